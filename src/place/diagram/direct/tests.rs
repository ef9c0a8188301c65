use super::*;
use crate::place::diagram::cost;
use crate::place::diagram::samples::{layered, model, random_models};

fn drawn(dot: &str) -> (DiagramModel, Picture) {
    let model = model(dot);
    let picture = picture(&model, &layered(&model), Finish::Relaxed).unwrap();
    (model, picture)
}

fn is_straight(picture: &Picture, edge: usize) -> bool {
    picture.lines[edge].len() == 2
}

#[test]
fn a_chain_is_one_straight_line() {
    let (_, picture) = drawn("digraph { a -> a_long_name -> c -> d }");
    assert!(picture.centres.iter().all(|at| (at.x - picture.centres[0].x).abs() < 1e-6));
    assert!((0..3).all(|edge| is_straight(&picture, edge)));
}

#[test]
fn a_fan_is_mirrored_about_its_parent() {
    let (_, picture) = drawn("digraph { r -> {a b c d} }");
    let middle = picture.centres[0].x;
    for (left, right) in [(0, 3), (1, 2)] {
        for end in 0..2 {
            let [left, right] = [left, right].map(|edge| picture.lines[edge][end].at);
            assert!((left.x + right.x - 2.0 * middle).abs() < 0.1, "{left:?} {right:?}");
            assert!((left.y - right.y).abs() < 0.1);
        }
    }
}

#[test]
fn long_edges_from_one_vertex_nest() {
    let (model, picture) = drawn("digraph { a -> b -> c -> d -> e; a -> {c d e} }");
    assert_eq!(cost::crossings(&model, &picture).len(), 0);
}

#[test]
fn a_two_way_pair_is_two_parallel_lines() {
    let (model, picture) = drawn("digraph { a -> b -> a }");
    let [there, back] = [0, 1].map(|edge| [0, 1].map(|end| picture.lines[edge][end].at.x));
    assert!((there[0] - there[1]).abs() < 0.1 && (back[0] - back[1]).abs() < 0.1);
    assert!((there[0] - back[0]).abs() > 0.6 * model.em);
}

#[test]
fn arrowheads_that_crowd_one_side_shrink() {
    let (_, picture) = drawn("digraph { {a b} -> y; {c d e f g h i j k l m n} -> z }");
    assert_eq!(picture.arrow_scales[..2], [1.0; 2]);
    assert!(picture.arrow_scales[2..].iter().all(|&scale| scale < 1.0));
}

#[test]
fn a_port_that_faces_away_is_left_to_the_router() {
    let model = model("digraph { a:n -> b }");
    assert!(picture(&model, &layered(&model), Finish::Relaxed).is_none());
}

#[test]
fn random_graphs_keep_their_vertices_apart_and_in_their_clusters() {
    let mut count = 0;
    for (dot, model) in random_models(120, 14) {
        let cells = model.with_empty_clusters(&layered(&model)).to_vec();
        let Some(picture) = picture(&model, &cells, Finish::Relaxed) else { continue };
        count += 1;
        let rects = Vec::from_iter((0..cells.len()).map(|it| picture.vertex_rect(&model, it)));
        for (vertex, &rect) in rects.iter().enumerate() {
            assert!(!rects[..vertex].iter().any(|other| other.meets(rect)), "{dot}");
            for (cluster, &frame) in picture.clusters.iter().enumerate() {
                assert_eq!(frame.meets(rect), model.tree.holds(cluster, vertex), "{dot}");
            }
        }
        assert!(picture.splines.iter().all(Option::is_some), "{dot}");
    }
    assert!(count >= 110, "only {count} could be drawn");
}

#[test]
fn a_group_stays_in_one_lane() {
    let (_, picture) = drawn(
        "digraph { node [group=main]; m1 -> m2 -> m3; node [group=side]; s1 -> s2 -> s3 -> s4
           m1 -> s1; s2 -> m2; s4 -> m3 }",
    );
    let (main, side) = picture.centres.split_at(3);
    assert!([main, side].iter().all(|lane| lane.iter().all(|at| (at.x - lane[0].x).abs() < 0.1)));
}

#[test]
fn an_edge_that_stops_at_a_cluster_has_its_label_outside() {
    let (_, picture) = drawn(
        "digraph { subgraph cluster { b -> c -> d } a -> b [style=invis]; a -> d [lhead=cluster, label=into] }",
    );
    assert!(picture.labels[0].rect.max.y < picture.clusters[0].min.y);
}

#[test]
fn a_line_does_not_bend_for_an_invisible_vertex() {
    let (model, picture) =
        drawn("digraph { b [style=invis]; a -> c; edge [style=invis, weight=9]; a -> b -> c }");
    assert!(is_straight(&picture, model.edges.iter().position(|it| it.size.is_visible).unwrap()));
}
