//! The part of a host that a search needs, its symmetries, and vertices partly placed on it.

use std::sync::Arc;

use super::sets::{Cells, Set, members};
use super::small::Small;
use crate::problem::{Embedding, Shape};

pub(super) const MOST_CELLS: usize = 2048;

/// The rows or the columns of a board.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Axis {
    /// The host's line for the board's first.
    offset: u32,
    lines: u32,
    /// Whether the first vertex may be taken to lie on the middle line.
    floats: bool,
}

impl Axis {
    /// Closing up an empty line lengthens no edge. So if short edges are the aim, no vertex need
    /// be further from the pins than there are other vertices, and without pins n lines are
    /// enough. Then the board has n - 1 lines on each side of the first vertex, to be closed up.
    fn new(small: &Small, side: u32, line_of: impl Fn(u32) -> u32) -> Self {
        let (instance, count) = (small.instance, small.count as u32);
        let whole = Self { offset: 0, lines: side, floats: false };
        if instance.objective.maximises() || small.guard.relates_vertices() {
            return whole;
        }
        let pinned = instance.rules.pins.iter().map(|&(_, slot)| line_of(slot));
        match pinned.clone().min().zip(pinned.max()) {
            Some((low, high)) => {
                let others = count - small.guard.pins.len().min(small.count) as u32;
                let offset = low.saturating_sub(others);
                Self { offset, lines: side.min(high + others + 1) - offset, floats: false }
            }
            None if side >= count => Self { offset: 0, lines: 2 * count - 1, floats: true },
            None => whole,
        }
    }

    /// The host's lines for the board's.
    fn on_host(self, lines: Vec<u32>) -> impl Iterator<Item = u32> {
        let mut used = lines.clone();
        used.sort_unstable();
        used.dedup();
        let closed_up = move |line| used.partition_point(|&other| other < line) as u32;
        lines
            .into_iter()
            .map(move |line| if self.floats { closed_up(line) } else { self.offset + line })
    }
}

/// Cells numbered row by row. A cycle or a path is one row, whose cells are its slots.
pub(super) struct Board {
    rows: Axis,
    columns: Axis,
    host_columns: u32,
    cyclic: bool,
    /// The row and column of each cell.
    places: Vec<(u16, u16)>,
    /// The mirrorings and turns that keep the rules, as the image of each cell.
    symmetries: Vec<Vec<u16>>,
    /// Where the first vertex may be taken to stand, if sliding the board narrows that.
    anchors: Option<Vec<usize>>,
}

impl Board {
    /// `None` if it would have too many cells.
    pub(super) fn new(small: &Small) -> Option<Self> {
        let (shape, guard) = (small.instance.shape, &small.guard);
        let whole = |lines| Axis { offset: 0, lines, floats: false };
        let (rows, columns, host_columns) = match shape {
            Shape::Grid { rows, columns }
                if !small.is_on_line() || small.instance.objective.maximises() =>
            {
                let down = Axis::new(small, rows, |slot| slot / columns);
                (down, Axis::new(small, columns, |slot| slot % columns), columns)
            }
            _ => (whole(1), whole(small.count as u32), small.count as u32),
        };
        if rows.lines as usize * columns.lines as usize > MOST_CELLS {
            return None;
        }
        let (height, width) = (rows.lines as u16, columns.lines as u16);
        let places =
            (0..height).flat_map(|row| (0..width).map(move |column| (row, column))).collect();
        let cyclic = matches!(shape, Shape::Cycle(_));
        let mut board = Self {
            rows,
            columns,
            host_columns,
            cyclic,
            places,
            symmetries: Vec::new(),
            anchors: None,
        };
        if guard.may_mirror() && (rows.lines == 1 || guard.clusters.is_empty()) {
            board.symmetries =
                (1..if rows == columns { 8 } else { 4 }).map(|kind| board.images(kind)).collect();
        }
        if cyclic && guard.may_rotate() {
            board.anchors = Some(vec![0]);
        } else if rows.floats || columns.floats {
            let is_middle =
                |axis: Axis, line: u16| !axis.floats || u32::from(line) == axis.lines / 2;
            let is_anchor = |&cell: &usize| {
                is_middle(rows, board.places[cell].0) && is_middle(columns, board.places[cell].1)
            };
            board.anchors = Some((0..board.len()).filter(is_anchor).collect());
        }
        Some(board)
    }

    /// The bits of `kind` mirror the columns, mirror the rows, and swap rows with columns.
    fn images(&self, kind: u8) -> Vec<u16> {
        let (height, width) = (self.rows.lines as u16, self.columns.lines as u16);
        let image = |&(row, column): &(u16, u16)| {
            let mirrored = (width - 1 - column + u16::from(self.cyclic)) % width;
            let column = if kind & 1 == 0 { column } else { mirrored };
            let row = if kind & 2 == 0 { row } else { height - 1 - row };
            if kind & 4 == 0 { row * width + column } else { column * width + row }
        };
        self.places.iter().map(image).collect()
    }

    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    #[inline]
    pub(super) fn distance(&self, a: usize, b: usize) -> u32 {
        let (a, b) = (self.places[a], self.places[b]);
        let distance = u32::from(a.0.abs_diff(b.0) + a.1.abs_diff(b.1));
        if self.cyclic { distance.min(self.columns.lines - distance) } else { distance }
    }

    fn cell_of(&self, slot: usize) -> usize {
        let (row, column) = (slot as u32 / self.host_columns, slot as u32 % self.host_columns);
        ((row - self.rows.offset) * self.columns.lines + column - self.columns.offset) as usize
    }

    /// The embedding in which each vertex has the first cell of its domain, if it keeps the rules.
    pub(super) fn embedding<const WORDS: usize>(
        &self,
        small: &Small,
        domains: &[Cells<WORDS>],
    ) -> Option<Embedding> {
        let places = domains.iter().filter_map(|domain| Some(self.places[domain.iter().next()?]));
        let (rows, columns) =
            places.map(|(row, column)| (u32::from(row), u32::from(column))).unzip();
        let places = self.rows.on_host(rows).zip(self.columns.on_host(columns));
        small.embedding(places.map(|(row, column)| row * self.host_columns + column))
    }
}

/// The cells that each vertex may still take.
#[derive(Clone)]
pub(super) struct Partial<const WORDS: usize> {
    pub(super) domains: Vec<Cells<WORDS>>,
    /// The vertices that were branched on.
    pub(super) chosen: Set,
    /// The board's symmetries that move none of them.
    symmetries: Set,
}

/// A node of a tree: a partial placement, and the vertex and cell to add to it.
pub(super) struct Choice<const WORDS: usize> {
    parent: Arc<Partial<WORDS>>,
    pub(super) placing: Option<(usize, usize)>,
}

impl<const WORDS: usize> Choice<WORDS> {
    pub(super) fn root(small: &Small, board: &Board) -> Self {
        let mut domains = vec![(0..board.len()).collect::<Cells<WORDS>>(); small.count];
        for &(vertex, slot) in &small.guard.pins {
            domains[vertex] = domains[vertex].and([board.cell_of(slot)].into_iter().collect());
        }
        let symmetries = super::sets::first(board.symmetries.len());
        Self { parent: Arc::new(Partial { domains, chosen: 0, symmetries }), placing: None }
    }

    /// Makes the choice, and returns the vertices whose domains it narrowed.
    ///
    /// Among the vertex and its twins, and the images of a solution, take the one that gives the
    /// vertex the smallest cell. So the twins keep out of cells with a smaller image. That does not
    /// hold for an anchored first vertex, whose cells are narrowed by sliding instead.
    pub(super) fn make(self, small: &Small, board: &Board) -> (Partial<WORDS>, Set) {
        let mut partial = Arc::unwrap_or_clone(self.parent);
        let Some((vertex, cell)) = self.placing else { return (partial, small.all) };
        let anchored = partial.chosen == 0 && board.anchors.is_some();
        let twins = if anchored { 0 } else { small.twins[vertex] & !partial.chosen };
        if twins != 0 {
            let earlier = partial.domains[vertex].iter();
            let earlier =
                earlier.filter(|&other| partial.least_image(board, other) < cell).collect();
            members(twins)
                .for_each(|twin| partial.domains[twin] = partial.domains[twin].without(earlier));
        }
        partial.domains[vertex] = [cell].into_iter().collect();
        partial.chosen |= 1 << vertex;
        let moving = members(partial.symmetries)
            .filter(|&kind| usize::from(board.symmetries[kind][cell]) != cell);
        partial.symmetries -= moving.map(|kind| 1 << kind).sum::<Set>();
        (partial, twins | 1 << vertex)
    }
}

impl<const WORDS: usize> Partial<WORDS> {
    fn least_image(&self, board: &Board, cell: usize) -> usize {
        members(self.symmetries)
            .map(|kind| board.symmetries[kind][cell].into())
            .fold(cell, usize::min)
    }

    /// Pushes a choice for each cell of a vertex that is not the image of a smaller one. Those
    /// with the least `price` come last.
    pub(super) fn branch(
        self,
        board: &Board,
        vertex: usize,
        price: impl Fn(usize) -> i32,
        children: &mut Vec<Choice<WORDS>>,
    ) {
        let mut cells = self.domains[vertex];
        if let Some(anchors) = board.anchors.as_ref().filter(|_| self.chosen == 0) {
            cells = cells.and(anchors.iter().copied().collect());
        }
        let (parent, siblings) = (Arc::new(self), children.len());
        let cells = cells.iter().filter(|&cell| parent.least_image(board, cell) == cell);
        children.extend(
            cells.map(|cell| Choice { parent: parent.clone(), placing: Some((vertex, cell)) }),
        );
        let key = |choice: &Choice<WORDS>| choice.placing.map(|(_, cell)| (price(cell), cell));
        children[siblings..].sort_unstable_by_key(|choice| std::cmp::Reverse(key(choice)));
    }
}
