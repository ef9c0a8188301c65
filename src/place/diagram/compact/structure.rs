//! What the cells say of levels, families and components, which holds for all passes.

use crate::place::diagram::model::{DiagramEdge, DiagramModel};

pub(super) struct Structure {
    /// Whether the placement is in layers: no edge that could follow the flow lies across it, and
    /// children share their level.
    pub(super) is_even: bool,
    /// By vertex, its edges to the next level and those from the one before.
    pub(super) neighbours: Vec<[Vec<usize>; 2]>,
    /// The vertices of each two components that stand side by side.
    pub(super) components: Vec<[Vec<u32>; 2]>,
}

impl Structure {
    pub(super) fn new(model: &DiagramModel, cells: &[[i32; 2]]) -> Self {
        let mut neighbours = vec![[Vec::new(), Vec::new()]; cells.len()];
        for (index, edge) in model.edges.iter().enumerate() {
            // An edge that closes a cycle is the way back, and goes round.
            if edge.advance(cells) == Some(1) && !edge.turns_at_port() && !model.changes_lane(edge)
            {
                (0..2).for_each(|end| neighbours[edge.ends[end]][end].push(index));
            }
        }
        let is_sideways =
            |edge: &DiagramEdge| edge.advance(cells) == Some(0) && edge.minlen != Some(0);
        let is_even = model.flow.is_some()
            && !model.edges.iter().any(is_sideways)
            && model.rules.all.iter().all(|rule| !rule.orders() || rule.offsets(cells)[0] == 0);
        let across = |vertex: &u32| cells[*vertex as usize][1 - model.along()];
        let mut parts = model.adjacency().components();
        parts.retain(|part| part.len() > 1 && is_even);
        parts.sort_by_key(|part| part.iter().map(across).min());
        let pairs = parts
            .array_windows()
            .filter(|[a, b]| a.iter().map(across).max() < b.iter().map(across).min());
        Self { is_even, neighbours, components: pairs.cloned().collect() }
    }

    /// Whether the next level's neighbours of a vertex (`end` 0), or those of the level before, have
    /// no other on its side.
    pub(super) fn is_family(&self, model: &DiagramModel, vertex: usize, end: usize) -> bool {
        let others = self.neighbours[vertex][end].iter().map(|&it| model.edges[it].ends[1 - end]);
        let mut back = others.flat_map(|other| &self.neighbours[other][1 - end]);
        back.all(|&edge| model.edges[edge].ends[end] == vertex)
    }
}
