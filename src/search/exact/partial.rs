//! Vertices partly placed on a grid, and branching that tries symmetric placements once.

use std::sync::Arc;

use super::cells::CellGrid;
use super::sets::{Cells, Set, first, members};
use super::small::Small;

/// The cells that each vertex may still take.
#[derive(Clone)]
pub(super) struct Partial<const WORDS: usize> {
    pub(super) domains: Vec<Cells<WORDS>>,
    /// The vertices that were branched on.
    pub(super) chosen: Set,
    /// The grid's symmetries that move none of them.
    symmetries: Set,
}

/// A node of a tree: a partial placement, and the vertex and cell to add to it.
pub(super) struct Choice<const WORDS: usize> {
    parent: Arc<Partial<WORDS>>,
    pub(super) placing: Option<(usize, usize)>,
}

impl<const WORDS: usize> Choice<WORDS> {
    pub(super) fn root(small: &Small, grid: &CellGrid) -> Self {
        let mut domains = vec![(0..grid.len()).collect::<Cells<WORDS>>(); small.count];
        for &(vertex, slot) in &small.check.pins {
            domains[vertex] = domains[vertex].and([grid.cell_of(slot)].into_iter().collect());
        }
        let symmetries = first(grid.symmetries.len());
        Self { parent: Arc::new(Partial { domains, chosen: 0, symmetries }), placing: None }
    }

    /// Makes the choice, and returns the vertices whose domains it narrowed.
    ///
    /// Among the vertex and its twins, and the images of a solution, take the one that gives the
    /// vertex the smallest cell. So the twins keep out of cells with a smaller image. That does not
    /// hold for an anchored first vertex, whose cells are narrowed by sliding instead.
    pub(super) fn make(self, small: &Small, grid: &CellGrid) -> (Partial<WORDS>, Set) {
        let mut partial = Arc::unwrap_or_clone(self.parent);
        let Some((vertex, cell)) = self.placing else { return (partial, small.all) };
        let anchored = partial.chosen == 0 && grid.anchors.is_some();
        let twins = if anchored { 0 } else { small.twins[vertex] & !partial.chosen };
        if twins != 0 {
            let earlier = partial.domains[vertex].iter();
            let earlier =
                earlier.filter(|&other| partial.least_image(grid, other) < cell).collect();
            members(twins)
                .for_each(|twin| partial.domains[twin] = partial.domains[twin].without(earlier));
        }
        partial.domains[vertex] = [cell].into_iter().collect();
        partial.chosen |= 1 << vertex;
        let moving = members(partial.symmetries)
            .filter(|&kind| usize::from(grid.symmetries[kind][cell]) != cell);
        partial.symmetries -= moving.map(|kind| 1 << kind).sum::<Set>();
        (partial, twins | 1 << vertex)
    }
}

impl<const WORDS: usize> Partial<WORDS> {
    fn least_image(&self, grid: &CellGrid, cell: usize) -> usize {
        members(self.symmetries)
            .map(|kind| grid.symmetries[kind][cell].into())
            .fold(cell, usize::min)
    }

    /// Pushes a choice for each cell of a vertex that is not the image of a smaller one. Those
    /// with the least `price` come last.
    pub(super) fn branch(
        self,
        grid: &CellGrid,
        vertex: usize,
        price: impl Fn(usize) -> i32,
        children: &mut Vec<Choice<WORDS>>,
    ) {
        let mut cells = self.domains[vertex];
        if let Some(anchors) = grid.anchors.as_ref().filter(|_| self.chosen == 0) {
            cells = cells.and(anchors.iter().copied().collect());
        }
        let (parent, siblings) = (Arc::new(self), children.len());
        let cells = cells.iter().filter(|&cell| parent.least_image(grid, cell) == cell);
        children.extend(
            cells.map(|cell| Choice { parent: parent.clone(), placing: Some((vertex, cell)) }),
        );
        let key = |choice: &Choice<WORDS>| choice.placing.map(|(_, cell)| (price(cell), cell));
        children[siblings..].sort_unstable_by_key(|choice| std::cmp::Reverse(key(choice)));
    }
}
