//! Each recipe of `docs/recipes.md` does what it says.

use std::fs;

use crate::common::Sandbox;
use crate::places::Places;

/// The recipe's graph must be in the page as it is in its file, and give no warning.
fn recipe(name: &str) -> (Sandbox, Places) {
    let path = format!("{}/examples/recipes/{name}.dot", env!("CARGO_MANIFEST_DIR"));
    let graph = fs::read_to_string(path).unwrap();
    assert!(include_str!("../../docs/recipes.md").contains(&graph), "{name}");
    let sandbox = Sandbox::with(&graph);
    let places = Places::of(&sandbox, "in.dot --strict");
    (sandbox, places)
}

#[test]
fn vertices_stand_side_by_side_in_line_and_at_one_width() {
    let (_, at) = recipe("beside");
    assert!(at.are_in_line(1, "api cache") && at.rise(0, "api cache"));
    let (_, at) = recipe("align");
    assert!(at.are_in_line(0, "build test release") && at.are_in_line(1, "release docs"));
    let (_, at) = recipe("width");
    assert!(at.0.values().all(|[left, _, right, _]| (right - left - 1.8 * 72.0).abs() < 0.5));
}

#[test]
fn an_edge_comes_in_from_the_left() {
    let (sandbox, at) = recipe("left");
    let plain = sandbox.run("in.dot -Tplain").stdout;
    let edge = plain.lines().find(|line| line.starts_with("edge settings")).unwrap();
    let last_x: f64 = edge.rsplit(' ').nth(3).unwrap().parse().unwrap();
    assert!(72.0 * last_x <= at.0["compiler"][0] + 1.0, "{edge}");
}

#[test]
fn a_marked_path_moves_nothing() {
    let (sandbox, at) = recipe("marked");
    let marked = "in.dot --highlight shop,billing --highlight billing,database";
    assert!(at.are_as_in(&Places::of(&sandbox, marked)));
}

#[test]
fn lanes_touch_and_a_legend_stands_aside() {
    let (_, at) = recipe("lanes");
    assert!((0.0..1.0).contains(&(at.0["cluster_t"][2] - at.0["cluster_o"][0])));
    let (_, at) = recipe("legend");
    assert!(at.rise(0, "release cluster_legend"));
}
