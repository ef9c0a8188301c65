//! The cells of a grid, and blocks of them.

/// A column and a row.
pub(crate) type Cell = [i32; 2];

/// A block of cells: its first and last track on each axis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct CellRange(pub(crate) [[i32; 2]; 2]);

impl CellRange {
    /// The least block that holds some cells; without any, one that overlaps nothing.
    pub(crate) fn of(cells: impl IntoIterator<Item = Cell>) -> Self {
        let empty = [[i32::MAX / 2, i32::MIN / 2]; 2];
        Self(cells.into_iter().fold(empty, |range, cell| {
            [0, 1].map(|axis| [range[axis][0].min(cell[axis]), range[axis][1].max(cell[axis])])
        }))
    }

    /// The number of cells in both.
    pub(crate) fn overlap(self, other: Self) -> i32 {
        let shared = |[a, b]: [i32; 2], [c, d]: [i32; 2]| (b.min(d) - a.max(c) + 1).max(0);
        shared(self.0[0], other.0[0]) * shared(self.0[1], other.0[1])
    }

    /// Columns and rows.
    pub(crate) fn size(self) -> [i32; 2] {
        self.0.map(|[first, last]| (last - first + 1).max(0))
    }
}

/// The same placement without its empty rows and columns, and the number of those that are left.
pub(crate) fn without_empty_tracks(cells: &[Cell]) -> (Vec<Cell>, [i32; 2]) {
    let used = [0, 1].map(|axis| {
        let mut tracks: Vec<i32> = cells.iter().map(|cell| cell[axis]).collect();
        tracks.sort_unstable();
        tracks.dedup();
        tracks
    });
    let rank = |cell: &Cell| [0, 1].map(|a| used[a].partition_point(|&t| t < cell[a]) as i32);
    (cells.iter().map(rank).collect(), used.each_ref().map(|tracks| tracks.len() as i32))
}
