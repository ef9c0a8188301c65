//! Diagrams that keep their shape on a tight page.

use crate::common::Sandbox;
use crate::places::Places;

fn names(prefix: &str, numbers: impl Iterator<Item = usize>) -> String {
    Vec::from_iter(numbers.map(|number| format!("{prefix}{number}"))).join(" ")
}

#[test]
fn a_complete_tree_and_a_mesh_are_not_folded_while_they_can_be_read() {
    let tight = "in.dot --objective diagram --font-size 11pt --page 7x6cm";
    let tree = String::from_iter((1..13).map(|child| format!("v{} -> v{child};", (child - 1) / 3)));
    let at = Places::of(
        &Sandbox::with(&format!("digraph {{ node [shape=circle, label=x] {tree} }}")),
        tight,
    );
    assert!(at.are_in_line(1, &names("v", 4..13)) && at.rise(1, "v0 v1 v4"));
    let rows = (0..18).filter(|it| it % 6 > 0).map(|it| format!("v{} -- v{it};", it - 1));
    let mesh = String::from_iter(rows.chain((6..18).map(|it| format!("v{} -- v{it};", it - 6))));
    let at = Places::of(&Sandbox::with(&format!("graph {{ {mesh} }}")), tight);
    let row_axis = usize::from(at.are_in_line(1, "v0 v1"));
    assert!((0..3).all(|row| at.are_in_line(row_axis, &names("v", 6 * row..6 * row + 6))));
    assert!((0..6).all(|first| at.are_in_line(1 - row_axis, &names("v", (first..18).step_by(6)))));
}

#[test]
fn the_page_that_a_warning_names_holds_the_figure() {
    let sandbox = Sandbox::with(
        "digraph { intake -> {sorting weighing labelling storing} -> dispatch -> {road rail river}
            sorting -> returns -> intake; weighing -> {customs insurance} }",
    );
    for host in ["--objective diagram", "--host cycle"] {
        let command = format!("in.dot {host} --effort quick --font-size 10pt -o o.svg --page");
        let warning = sandbox.run(&format!("{command} 4x3cm")).stderr;
        let page = warning.split("fits a page of ").nth(1).unwrap().lines().next().unwrap();
        sandbox.run(&format!("{command} {page} --strict")).succeeds();
    }
}

#[test]
fn a_legend_has_no_say_in_the_rest() {
    let graph = "fetch -> {unpack verify scan index} -> install; verify -> report";
    let alone =
        Places::of(&Sandbox::with(&format!("digraph {{ {graph} }}")), "in.dot --edges ortho");
    for legend in [
        "subgraph cluster_key { done -> waiting; failed; skipped; running; unknown; cancelled }",
        "subgraph cluster_0 { note [label=\"A long note on the day and the machine of this run\"] }",
    ] {
        let sandbox = Sandbox::with(&format!("digraph {{ {legend} {graph} }}"));
        assert!(
            alone.are_as_in(&Places::of(&sandbox, "in.dot --edges ortho --strict")),
            "{legend}"
        );
    }
}

#[test]
fn twins_wrap_as_units_of_one_shape() {
    let twin = |it| format!("hub -> a{it} -> {{b{it} c{it} d{it}}}; {{b{it} c{it}}} -> e{it};");
    let twins = String::from_iter((0..9).map(twin));
    let sandbox =
        Sandbox::with(&format!("digraph {{ node [shape=box, label=component] {twins} }}"));
    let at = Places::of(&sandbox, "in.dot --edges ortho");
    let shape = |it: usize, axis: usize| {
        let centres = at.on(axis, &format!("a{it} b{it} c{it} d{it} e{it}"));
        Vec::from_iter(centres.iter().map(|centre| centre - centres[0]))
    };
    for (twin, axis) in (1..9).flat_map(|twin| [(twin, 0), (twin, 1)]) {
        let (first, own) = (shape(0, axis), shape(twin, axis));
        assert!(first.iter().zip(&own).all(|(a, b)| (a - b).abs() < 4.0), "{first:?} {own:?}");
    }
    assert!(at.rise(1, "a0 a8"));
}

#[test]
fn loose_members_wrap_in_even_rows_in_reading_order() {
    let members = names("worker", 10..33);
    let graph =
        format!("digraph {{ subgraph cluster_pool {{ {members} }} queue -> cluster_pool }}");
    let at = Places::of(&Sandbox::with(&graph), "in.dot");
    let members = Vec::from_iter(members.split(' '));
    let rows = Vec::from_iter(members.chunk_by(|a, b| at.are_in_line(1, &format!("{a} {b}"))));
    assert!(rows.len() > 1 && rows.iter().all(|row| row.len().abs_diff(rows[0].len()) <= 1));
    assert!(rows.iter().all(|row| at.rise(0, &row.join(" "))));
    assert!(at.rise(1, &Vec::from_iter(rows.iter().map(|row| row[0])).join(" ")));
}
