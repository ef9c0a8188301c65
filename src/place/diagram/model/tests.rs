//! What a model reads from a graph.

use super::*;
use crate::place::diagram::samples;

#[test]
fn an_undirected_tree_hangs_from_its_first_vertex() {
    let model = samples::model("graph { a; b; c; d; b -- a; c -- b; b -- d }");
    let edges = Vec::from_iter(model.edges.iter().map(|edge| (edge.ends, edge.is_reversed)));
    assert_eq!(edges, [([0, 1], true), ([1, 2], true), ([1, 3], false)]);
}

#[test]
fn each_visible_edge_is_in_one_net_whose_edges_share_their_hub() {
    for (dot, model) in samples::random_models(100, 16) {
        let mut members = Vec::from_iter(model.nets.iter().flat_map(|net| net.edges.clone()));
        members.sort_unstable();
        assert!(members.into_iter().eq(0..model.edges.len()), "{dot}");
        for net in &model.nets {
            let hub = |&edge: &usize| model.edges[edge].ends[net.hub];
            assert!(net.edges.iter().all(|edge| hub(edge) == hub(&net.edges[0])), "{dot}");
        }
    }
}

#[test]
fn only_edges_of_one_style_share_a_trunk() {
    let model =
        samples::model("digraph { a -> b; a -> c; a -> d [color=red]; a -> e [style=invis] }");
    assert_eq!(Vec::from_iter(model.nets.iter().map(|net| &net.edges[..])), [&[0, 1][..], &[2]]);
}

#[test]
fn ranks_with_a_common_vertex_are_one() {
    let model = samples::model("digraph { a; b; c; d; {rank=same a b} {rank=sink b c} }");
    let [rank] = &model.ranks[..] else { panic!("{:?}", model.ranks) };
    assert_eq!(rank.vertices, [0, 1, 2]);
    assert!(rank.extreme.is_some_and(|extreme| extreme.is_last && extreme.is_exclusive));
}

#[test]
fn a_cluster_is_kept_unless_a_stranger_stands_in_its_block() {
    let model = samples::model("digraph { subgraph cluster { a; b } c }");
    assert!(model.keeps_clusters(&[[0, 0], [1, 1], [2, 0]]));
    assert!(!model.keeps_clusters(&[[0, 0], [1, 1], [1, 0]]));
}

#[test]
fn names_are_ordered_with_their_numbers() {
    assert!(natural_order("n9", "n10").is_lt() && natural_order("a10", "b2").is_lt());
}
