//! The graph as the entries of a matrix, for the views that show weights as areas.

use crate::graph::MatrixCell;
use crate::measure::context::Context;
use crate::scene::Role;

/// An edge, or a cell of the input's matrix that is none.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// The vertices of its row and its column.
    pub(super) ends: [usize; 2],
    /// `None` if it is missing. It is 1 in a graph that shows no weights.
    pub(super) weight: Option<f64>,
    pub(super) edge: Option<usize>,
}

impl Entry {
    pub(super) fn of_cell(context: &Context, cell: &MatrixCell) -> Self {
        let weight = if has_weights(context) { cell.value } else { Some(1.0) };
        Self { ends: cell.ends.map(|end| end as usize), weight, edge: None }
    }

    pub(super) fn is_diagonal(&self) -> bool {
        self.ends[0] == self.ends[1]
    }
}

pub(super) fn has_weights(context: &Context) -> bool {
    !context.graph.shown_weights().is_empty()
}

/// Those of the edges that are not hidden.
pub(super) fn edges(context: &Context) -> impl Iterator<Item = Entry> {
    let edges = context.graph.edges.iter().enumerate();
    edges.filter(|&(index, _)| !context.is_hidden(Role::Edge(index as u32))).map(|(index, edge)| {
        let weight = if has_weights(context) { context.graph.weight(index) } else { Some(1.0) };
        Entry { ends: [edge.source(), edge.target()], weight, edge: Some(index) }
    })
}

/// Those of a matrix's diagonal that the graph has no loops for.
pub(super) fn diagonal(context: &Context) -> impl Iterator<Item = Entry> {
    let cells = context.graph.cells.iter().filter(|cell| cell.is_diagonal());
    let cells = cells.filter(|cell| !context.is_hidden(Role::Vertex(cell.ends[0])));
    cells.map(|cell| Entry::of_cell(context, cell))
}
