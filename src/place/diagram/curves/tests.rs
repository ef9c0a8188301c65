//! Straight and curved edges against what they promise.

use crate::place::diagram::{assemble, samples};
use crate::settings::Edges;

#[test]
fn a_line_joins_its_ends_and_passes_under_no_other_vertex() {
    for (index, (dot, mut model)) in samples::random_models(60, 12).enumerate() {
        model.settings.form = [Edges::Curved, Edges::Straight][index / 12 % 2];
        let picture = assemble::picture(&model, &samples::layered(&model));
        for (number, edge) in model.edges.iter().enumerate() {
            let curve = picture.curve(number).unwrap();
            let [tail, head] = edge.ends.map(|end| picture.vertex_rect(&model, end));
            assert!(tail.contains(curve.start()) && head.contains(curve.end()), "{dot}");
            for other in (0..model.vertices.len()).filter(|other| !edge.ends.contains(other)) {
                // The vertices are ellipses, so a line may cut the corners of their boxes.
                let radii = model.vertices[other].size * 0.5;
                let shape =
                    crate::geometry::Region::Ellipse { centre: picture.centres[other], radii };
                assert!(!curve.chords(0.1).any(|step| shape.meets_step(step, 0.0)), "{dot}");
            }
        }
    }
}

#[test]
fn an_edge_is_straight_unless_a_vertex_is_in_its_way() {
    let model = samples::model("digraph { splines=curved; a -> b -> c; a -> c }");
    let picture = assemble::picture(&model, &[[0, 0], [0, 1], [0, 2]]);
    for (number, edge) in model.edges.iter().enumerate() {
        let is_straight = picture.curve(number).unwrap().bulge().length() < 0.01;
        assert_eq!(is_straight, edge.ends != [0, 2], "{:?}", edge.ends);
    }
}

#[test]
fn parallel_edges_keep_apart() {
    let (model, picture) = samples::pictured("digraph { splines=curved; a -> b; a -> b; b -> a }");
    let [a, b, c] = [0, 1, 2].map(|edge| picture.curve(edge).unwrap().along(0.5).0);
    assert!(a.distance(b).min(b.distance(c)).min(a.distance(c)) > 0.4 * model.em);
}
