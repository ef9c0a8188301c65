//! Regular graphs, whose shape says more than larger text would.
//!
//! A mesh without a flow takes its own rows and columns. With a flow, a mesh or a graph whose levels
//! are each of one kind keeps its plain layers while its text can be read at all, and is then folded
//! only in whole units, never by annealing.

use super::candidates::Candidates;
use super::cells::{Cell, CellRange};
use super::model::DiagramModel;
use super::page::{Layers, Remedy};
use crate::geometry::Point;
use crate::text_size::UNREADABLE;

/// A mesh whose one side is this many times the other gains by folding, if it cannot be read.
const STRIP: i32 = 5;

/// Offers the placements of a regular graph, and says whether those are all that is wanted.
pub(super) fn offer(layers: &mut Layers, candidates: &mut Candidates) -> bool {
    let (model, mesh) = (candidates.model, mesh(candidates.model));
    let size = |candidates: &Candidates| Some(candidates.best()?.picture.as_ref()?.size);
    let can_be_read = |size: Point| {
        model.text_size(size) >= UNREADABLE.min(0.97 * model.text_size(Point::ORIGIN))
    };
    if candidates.grid.given.is_some() || candidates.grid.has_pins() || model.has_lanes {
        return false;
    }
    if model.flow.is_none() {
        let Some(cells) = mesh.filter(|cells| model.keeps_clusters(cells)) else { return false };
        let [columns, rows] = CellRange::of(cells.iter().copied()).size();
        candidates.offer(cells.clone());
        if size(candidates).is_some_and(|size| model.shrink(size) > 1.0) {
            candidates.offer(cells.into_iter().map(|[x, y]| [y, x]).collect());
        }
        let is_strip = columns.max(rows) >= STRIP * columns.min(rows);
        return size(candidates).is_some_and(|size| !is_strip || can_be_read(size));
    }
    if mesh.is_none() && !has_uniform_levels(model, &layers.cells) {
        return false;
    }
    for remedy in Remedy::IN_WHOLE_UNITS {
        if can_be_read(layers.least_size()) {
            candidates.offer(layers.cells.clone());
        }
        // Components and twins keep their shapes on shelves, so that needs no more reason than usual.
        let keeps_shapes = matches!(remedy, Remedy::PackedComponents | Remedy::WrappedUnits);
        let will_do =
            candidates.has_good() || !keeps_shapes && size(candidates).is_some_and(can_be_read);
        if will_do || !candidates.has_time() {
            break;
        }
        layers.apply(remedy);
    }
    candidates.offer(layers.cells.clone());
    candidates.best().is_some()
}

/// Whether the vertices of each level have the same numbers of edges in and out, as in a complete
/// tree or the layers of a neural network. The last level of a deep tree need not be full. O(n log n + m).
fn has_uniform_levels(model: &DiagramModel, cells: &[Cell]) -> bool {
    let (sign, mut degrees) = (model.flow.map_or(1, |flow| flow.sign()), vec![[0; 2]; cells.len()]);
    for ends in model.edges.iter().filter_map(|edge| edge.ranked_ends()) {
        (0..2).for_each(|end| degrees[ends[end]][end] += 1);
    }
    let mut vertices = Vec::from_iter(cells.iter().map(|it| sign * it[model.along()]).zip(degrees));
    vertices.sort_unstable();
    let levels = Vec::from_iter(vertices.chunk_by(|a, b| a.0 == b.0));
    let is_uniform = |(index, level): (usize, &&[(i32, [i32; 2])])| {
        let is_over_leaves = index >= 2 && index + 2 == levels.len() && model.is_forest();
        // There, the middle one must be as full as any.
        let least = if is_over_leaves { level.len() / 2 } else { 0 };
        level[least] == level[level.len() - 1]
    };
    let wide = levels.iter().filter(|level| level.len() > 1).count();
    levels.len() > 2 && 2 * wide > levels.len() && levels.iter().enumerate().all(is_uniform)
}

/// By vertex, its cell if the graph is a mesh of two rows and columns at least, with the first
/// corner at the top left. Its distances from two corners give each vertex its cell. O(n log n + m).
fn mesh(model: &DiagramModel) -> Option<Vec<Cell>> {
    let graph = model.adjacency();
    let corners = Vec::from_iter(graph.vertices().filter(|&vertex| graph.degree(vertex) == 2));
    let &[first, a, b, c] = &corners[..] else { return None };
    let from_first = graph.depths([first]);
    (graph.components().len() == 1).then_some(())?;
    // The farthest corner is the opposite one. Of the other two, the earlier ends the first row.
    let farthest = [a, b, c].into_iter().max_by_key(|&corner| from_first[corner as usize])?;
    let second = [a, b, c].into_iter().find(|&corner| corner != farthest)?;
    let last_column = from_first[second as usize] as i32;
    let cell = |(&near, far): (&u32, u32)| {
        let column = (near as i32 - far as i32 + last_column) / 2;
        [column, near as i32 - column]
    };
    let cells = Vec::from_iter(from_first.iter().zip(graph.depths([second])).map(cell));
    let [columns, rows] = CellRange::of(cells.iter().copied()).size().map(|it| it as usize);
    let is_step = |(a, b): (u32, u32)| {
        let [a, b] = [a, b].map(|vertex| cells[vertex as usize]);
        (a[0] - b[0]).abs() + (a[1] - b[1]).abs() == 1
    };
    let is_full = std::collections::BTreeSet::from_iter(&cells).len() == cells.len()
        && cells.len() == columns * rows
        && graph.edge_count() + columns + rows == 2 * cells.len();
    (is_full && graph.edges().all(is_step)).then_some(cells)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::place::diagram::samples;

    #[test]
    fn a_mesh_is_told_from_its_likes() {
        let ladder = "a -- b -- c; d -- e -- f; a -- d; b -- e; c -- f";
        let cells = |more: &str| mesh(&samples::model(&format!("graph {{ {ladder}; {more} }}")));
        assert_eq!(cells(""), Some(vec![[0, 0], [1, 0], [2, 0], [0, 1], [1, 1], [2, 1]]));
        for more in ["g", "b -- g", "a -- e", "b -- g -- e; g -- h -- e; h -- b"] {
            assert_eq!(cells(more), None, "{more}");
        }
    }

    #[test]
    fn complete_trees_and_full_layers_have_uniform_levels() {
        let heap =
            |size: usize| String::from_iter((2..=size).map(|it| format!("{} -> {it};", it / 2)));
        for (statements, expected) in [
            (heap(15), true),
            (heap(28), true),
            ("{a b c} -> {d e f g} -> {h i}".into(), true),
            ("a -> b -> c -> d".into(), false),
            ("a -> {b c d}; b -> {e f}; c -> g".into(), false),
        ] {
            let model = samples::model(&format!("digraph {{ {statements} }}"));
            assert_eq!(
                has_uniform_levels(&model, &samples::layered(&model)),
                expected,
                "{statements}"
            );
        }
    }
}
