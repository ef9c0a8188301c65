//! Points, rectangles and cells, indexed by axis so that one piece of code serves x and y.

/// In points, with y running down.
pub(crate) type Xy = [f64; 2];

/// A column and a row.
pub(crate) type Cell = [i32; 2];

/// How far a cubic's control point stands toward the corner that it rounds into a quarter circle.
pub(crate) const QUARTER: f64 = 0.5523;

/// One of the four sides of a box, or the direction out of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Side(u8);

impl Side {
    pub(crate) const LEFT: Self = Self(0);
    pub(crate) const RIGHT: Self = Self(1);
    pub(crate) const TOP: Self = Self(2);
    pub(crate) const BOTTOM: Self = Self(3);
    pub(crate) const ALL: [Self; 4] = [Self::LEFT, Self::RIGHT, Self::TOP, Self::BOTTOM];

    pub(crate) fn new(axis: usize, is_high: bool) -> Self {
        Self(2 * axis as u8 + u8::from(is_high))
    }

    /// Its place in [`ALL`](Self::ALL).
    pub(crate) fn index(self) -> usize {
        self.0.into()
    }

    /// The axis that runs out of this side.
    pub(crate) fn axis(self) -> usize {
        self.index() / 2
    }

    /// 0 toward lower coordinates, 1 toward higher ones.
    pub(crate) fn end(self) -> usize {
        self.index() % 2
    }

    pub(crate) fn sign(self) -> i32 {
        2 * self.end() as i32 - 1
    }

    pub(crate) fn opposite(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// An upright rectangle: its least and greatest coordinate on each axis.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Rect(pub(crate) [[f64; 2]; 2]);

impl Rect {
    pub(crate) fn around(centre: Xy, size: Xy) -> Self {
        Self([0, 1].map(|axis| [-0.5, 0.5].map(|half| centre[axis] + half * size[axis])))
    }

    pub(crate) fn spanning(a: Xy, b: Xy) -> Self {
        Self([0, 1].map(|axis| [a[axis].min(b[axis]), a[axis].max(b[axis])]))
    }

    pub(crate) fn centre(self) -> Xy {
        self.0.map(|[low, high]| (low + high) / 2.0)
    }

    pub(crate) fn size(self) -> Xy {
        self.0.map(|[low, high]| high - low)
    }

    pub(crate) fn grown(self, margin: f64) -> Self {
        Self(self.0.map(|[low, high]| [low - margin, high + margin]))
    }

    pub(crate) fn union(self, other: Self) -> Self {
        let join = |[a, b]: [f64; 2], [c, d]: [f64; 2]| [a.min(c), b.max(d)];
        Self([0, 1].map(|axis| join(self.0[axis], other.0[axis])))
    }

    pub(crate) fn holds(self, at: Xy) -> bool {
        self.meets(Self::spanning(at, at))
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        (0..2).all(|axis| apart(self.0[axis], other.0[axis]) <= 0.0)
    }
}

/// The room between two intervals; negative if they overlap.
pub(crate) fn apart(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[1]).max(b[0] - a[1])
}

/// The pair with `along` on an axis and `across` on the other.
pub(crate) fn on_axis<T>(axis: usize, along: T, across: T) -> [T; 2] {
    if axis == 0 { [along, across] } else { [across, along] }
}

pub(crate) fn distance(a: Xy, b: Xy) -> f64 {
    let [x, y] = [a[0] - b[0], a[1] - b[1]];
    (x * x + y * y).sqrt()
}

pub(crate) fn toward(a: Xy, b: Xy, fraction: f64) -> Xy {
    [0, 1].map(|axis| a[axis] + fraction * (b[axis] - a[axis]))
}

/// Where two straight pieces cross. A point on a line counts as left of it, so that a path which
/// crosses exactly at one of its corners does so once.
pub(crate) fn crossing([a, b]: [Xy; 2], [c, d]: [Xy; 2]) -> Option<Xy> {
    let turn = |p: Xy, q: Xy, r: Xy| (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
    let differ = |one: f64, other: f64| (one < 0.0) != (other < 0.0);
    let (from, to) = (turn(c, d, a), turn(c, d, b));
    (differ(from, to) && differ(turn(a, b, c), turn(a, b, d)))
        .then(|| toward(a, b, from / (from - to)))
}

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
