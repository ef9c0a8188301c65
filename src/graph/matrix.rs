//! The Matrix Market file that a graph came from, kept so that it can be written in another order.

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
