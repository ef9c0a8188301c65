//! The coordinates against what they promise.

use crate::geometry::{Bounds, apart};
use crate::place::diagram::{assemble, samples};

fn are_apart(a: Bounds, b: Bounds) -> bool {
    (0..2).any(|axis| apart(a.span(axis), b.span(axis)) > 0.0)
}

#[test]
fn vertices_are_apart_and_within_their_own_clusters_alone() {
    for (dot, model) in samples::random_models(80, 14) {
        let picture = assemble::picture(&model, &samples::layered(&model));
        for vertex in 0..model.vertices.len() {
            let rect = picture.vertex_rect(&model, vertex);
            assert!(
                (0..vertex).all(|other| are_apart(rect, picture.vertex_rect(&model, other))),
                "{dot}"
            );
            for (cluster, &frame) in picture.clusters.iter().enumerate() {
                let is_member = model.tree.holds(cluster, vertex);
                assert!(
                    if is_member { frame.union(rect) == frame } else { are_apart(frame, rect) },
                    "{dot}"
                );
            }
        }
    }
}

#[test]
fn a_chain_is_straight_and_a_parent_stands_over_the_middle_of_its_children() {
    let (_, picture) = samples::pictured("digraph { node [shape=box]; a -> wider_name -> {c d} }");
    let [a, b, c, d] = picture.centres[..] else { panic!() };
    assert!(
        (a.x - b.x).abs() < 0.5 && (2.0 * b.x - c.x - d.x).abs() < 1.0,
        "{:?}",
        picture.centres
    );
    assert!(a.y < b.y && b.y < c.y && c.y == d.y);
}

#[test]
fn labels_touch_no_vertex_and_no_other_label() {
    let dot =
        "digraph { splines=ortho; edge [label=\"a label\"]; a -> {b c}; b -> c; c -> a; b -> b }";
    let (model, picture) = samples::pictured(dot);
    assert_eq!(picture.labels.len(), 5);
    let mut taken = Vec::from_iter((0..3).map(|vertex| picture.vertex_rect(&model, vertex)));
    for label in &picture.labels {
        assert!(taken.iter().all(|&other| are_apart(label.rect, other)), "{:?}", label.owner);
        taken.push(label.rect);
    }
}
