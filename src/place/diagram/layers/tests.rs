//! The layers against what they promise.

use super::*;
use crate::place::diagram::samples::layered;
use crate::place::diagram::{rules, samples};

/// The graph in its levels, one for each component.
pub(super) fn layer_graphs(model: &DiagramModel) -> Vec<LayerGraph> {
    let scope = model.scopes[model.scopes.len() - 1];
    let blocks = samples::with_meter(|mut meter| blocks(model, scope, &mut meter)).unwrap();
    let homes = homes(&blocks, &levels(model, scope, &blocks));
    let components = split(model, scope, blocks.len(), &homes);
    components
        .iter()
        .map(|component| LayerGraph::new(model, scope, &blocks, &homes, component).0)
        .collect()
}

#[test]
fn every_vertex_has_a_cell_and_every_rule_and_cluster_holds() {
    for (dot, model) in samples::random_models(400, 24) {
        let mut cells = layered(&model);
        assert!(model.keeps_clusters(&cells) && rules::broken(&model, &cells) == 0, "{dot}");
        cells.sort_unstable();
        cells.dedup();
        assert_eq!(cells.len(), model.vertices.len(), "{dot}");
    }
}

#[test]
fn a_chain_has_one_column_and_a_parent_one_between_its_children() {
    let cells = layered(&samples::model("digraph { a -> b -> c -> {d e}; a -> c }"));
    let [a, b, c, d, e] = [0, 1, 2, 3, 4].map(|vertex| cells[vertex][0]);
    assert!(a == b && b == c && d < c && c < e, "{cells:?}");
}

#[test]
fn a_cluster_with_its_own_flow_is_one_block() {
    let dot = "digraph { subgraph cluster { rankdir=LR; a -> {b c} -> d } top -> a; d -> end }";
    let [a, b, c, d, top, end] = layered(&samples::model(dot))[..] else { panic!() };
    assert!(a[0] < b[0] && b[0] == c[0] && c[0] < d[0] && b[1] < c[1] && a[1] == d[1]);
    assert!(top[1] < a[1] && d[1] < end[1]);
}
