//! The cost prefers what a reader would.

use super::*;
use crate::place::diagram::cells::Cell;
use crate::place::diagram::{assemble, samples};

fn measured(dot: &str, cells: &[Cell]) -> (u64, Summary) {
    let model = samples::model(dot);
    measure(&model, &assemble::picture(&model, cells))
}

#[test]
fn a_crossing_is_counted_and_costs_more() {
    let dot = "digraph { splines=ortho; a; b; c; d; a -> c; b -> d }";
    let (plain, summary) = measured(dot, &[[0, 0], [1, 0], [0, 1], [1, 1]]);
    let (crossed, crossed_summary) = measured(dot, &[[0, 0], [1, 0], [1, 1], [0, 1]]);
    assert_eq!((summary.crossings, crossed_summary.crossings), (0, 1));
    assert!(crossed >= plain + 100, "{plain} {crossed}");
}

#[test]
fn an_edge_costs_least_with_the_flow_and_most_against_it() {
    let [with, across, against] =
        [[1, 2], [2, 1], [1, 0]].map(|head| measured("digraph { a -> b }", &[[1, 1], head]));
    assert!(with.0 < across.0 && across.0 < against.0);
    assert_eq!([with, across, against].map(|(_, summary)| summary.backward), [0, 0, 1].map(Some));
}

#[test]
fn size_costs_little_until_the_page_shrinks_the_text() {
    let model = samples::model("digraph { a -> b }");
    let costs = [0.5, 0.9, 1.3, 2.0, 5.0].map(|scale| size_cost(&model, model.room() * scale));
    assert!(costs.is_sorted() && costs[1] < 2.0 && costs[2] > 4.0, "{costs:?}");
}
