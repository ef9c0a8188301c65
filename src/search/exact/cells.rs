//! The part of a host that a search needs, and its symmetries.

use super::sets::Cells;
use super::small::Small;
use crate::problem::{Axis, Embedding};

pub(super) const MOST_CELLS: usize = 2048;

/// The rows or the columns of a grid.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Side {
    /// The host's line for the grid's first.
    offset: u32,
    lines: u32,
    /// Whether the first vertex may be taken to lie on the middle line.
    floats: bool,
}

impl Side {
    /// Closing up an empty line lengthens no edge. So if short edges are the aim, no vertex need
    /// be further from the pins than there are other vertices, and without pins n lines are enough.
    fn new(small: &Small, side: u32, line_of: impl Fn(u32) -> u32) -> Self {
        let (model, count) = (small.model, small.count as u32);
        let whole = Self { offset: 0, lines: side, floats: false };
        if model.objective().maximises() || small.check.relates_vertices() {
            return whole;
        }
        let pinned = model.constraints.pins.iter().map(|&(_, slot)| line_of(slot));
        match pinned.clone().min().zip(pinned.max()) {
            Some((low, high)) => {
                let others = count - small.check.pins.len().min(small.count) as u32;
                let offset = low.saturating_sub(others);
                Self { offset, lines: side.min(high + others + 1) - offset, floats: false }
            }
            None => Self { lines: side.min(count), ..whole },
        }
    }

    /// With room for all the lines on either side of the first vertex, so that embeddings which
    /// differ by a shift are one.
    fn floating(self, floats: bool) -> Self {
        if floats { Self { lines: 2 * self.lines - 1, floats, ..self } } else { self }
    }

    /// The host's lines for the grid's.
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

/// Lets the axes with a line for each vertex float, if the grid stays small enough. On shorter
/// axes the sides of the host prune more than floating would save.
fn floated(small: &Small, rows: Side, columns: Side) -> (Side, Side) {
    let may_float = small.model.constraints.is_empty() && !small.model.objective().maximises();
    let float = |axis: Side| axis.floating(may_float && axis.lines as usize == small.count);
    let fits = float(rows).lines as usize * float(columns).lines as usize <= MOST_CELLS;
    if fits { (float(rows), float(columns)) } else { (rows, columns) }
}

/// Cells numbered row by row. A cycle or a path is one row, whose cells are its slots.
pub(super) struct CellGrid {
    rows: Side,
    columns: Side,
    host_columns: u32,
    /// The way along a row.
    across: Axis,
    /// The row and column of each cell.
    places: Vec<(u16, u16)>,
    /// The mirrorings and turns that keep the constraints, as the image of each cell.
    pub(super) symmetries: Vec<Vec<u16>>,
    /// Where the first vertex may be taken to stand, if sliding the grid narrows that.
    pub(super) anchors: Option<Vec<usize>>,
}

impl CellGrid {
    /// `None` if it would have too many cells.
    pub(super) fn new(small: &Small) -> Option<Self> {
        let (topology, check) = (&small.model.topology, &small.check);
        let whole = |lines| Side { offset: 0, lines, floats: false };
        let (rows, columns, host_columns) = match topology.rows_and_columns() {
            Some((rows, columns)) if !small.is_on_line() || small.model.objective().maximises() => {
                let down = Side::new(small, rows, |slot| slot / columns);
                let across = Side::new(small, columns, |slot| slot % columns);
                let (down, across) = floated(small, down, across);
                (down, across, columns)
            }
            _ => (whole(1), whole(small.count as u32), small.count as u32),
        };
        if rows.lines as usize * columns.lines as usize > MOST_CELLS {
            return None;
        }
        let (height, width) = (rows.lines as u16, columns.lines as u16);
        let places =
            (0..height).flat_map(|row| (0..width).map(move |column| (row, column))).collect();
        let cyclic = topology.is_cycle();
        let mut grid = Self {
            rows,
            columns,
            host_columns,
            across: if cyclic { Axis::ring(columns.lines) } else { Axis::path(columns.lines) },
            places,
            symmetries: Vec::new(),
            anchors: None,
        };
        if check.may_mirror() && (rows.lines == 1 || check.clusters.is_empty()) {
            grid.symmetries =
                (1..if rows == columns { 8 } else { 4 }).map(|kind| grid.images(kind)).collect();
        }
        if cyclic && check.may_rotate() {
            grid.anchors = Some(vec![0]);
        } else if rows.floats || columns.floats {
            let is_middle =
                |axis: Side, line: u16| !axis.floats || u32::from(line) == axis.lines / 2;
            let is_anchor = |&cell: &usize| {
                is_middle(rows, grid.places[cell].0) && is_middle(columns, grid.places[cell].1)
            };
            grid.anchors = Some((0..grid.len()).filter(is_anchor).collect());
        }
        Some(grid)
    }

    /// The bits of `kind` mirror the columns, mirror the rows, and swap rows with columns.
    fn images(&self, kind: u8) -> Vec<u16> {
        let (height, width) = (self.rows.lines as u16, self.columns.lines as u16);
        let image = |&(row, column): &(u16, u16)| {
            let mirrored = (width - 1 - column + u16::from(self.across.wraps())) % width;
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
        u32::from(a.0.abs_diff(b.0)) + self.across.distance(a.1.into(), b.1.into())
    }

    pub(super) fn cell_of(&self, slot: usize) -> usize {
        let (row, column) = (slot as u32 / self.host_columns, slot as u32 % self.host_columns);
        ((row - self.rows.offset) * self.columns.lines + column - self.columns.offset) as usize
    }

    /// The embedding in which each vertex has the first cell of its domain, if it keeps the
    /// constraints.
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
