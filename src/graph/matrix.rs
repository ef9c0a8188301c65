//! The matrix that a graph came from, kept so that it can be shown and written in another order.

/// An entry of a square matrix that the graph's edges do not tell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct MatrixCell {
    /// The vertices of its row and its column.
    pub(crate) ends: [u32; 2],
    /// `None` if it is no finite number.
    pub(crate) value: Option<f64>,
}

impl MatrixCell {
    pub(crate) fn new((row, column): (u32, u32), value: f64) -> Self {
        Self { ends: [row, column], value: value.is_finite().then_some(value) }
    }

    pub(crate) fn is_diagonal(&self) -> bool {
        self.ends[0] == self.ends[1]
    }
}

/// What an entry above the diagonal is, given the one below it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Symmetry {
    /// Both are stored.
    #[default]
    General,
    Symmetric,
    Skew,
    Hermitian,
}

/// Row `i` is vertex `i`. So is column `i` of a square matrix; those of another follow its rows.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Matrix {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    /// `pattern`, `integer`, `real` or `complex`.
    pub(crate) field: &'static str,
    pub(crate) symmetry: Symmetry,
    /// Row and column from 0, and the value as it was written, with a space before each part.
    pub(crate) entries: Vec<(u32, u32, String)>,
}
