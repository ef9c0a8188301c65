//! Where text is broken into lines.

/// How long a line of a label may be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LineLimit {
    /// In ems, or in characters.
    pub(crate) most: f64,
    pub(crate) counts_characters: bool,
    /// Whether a name may break after `_`, `.`, `/`, `-` or `::`.
    pub(crate) splits_names: bool,
    /// Whether it also holds in records and tables, and for lines that are aligned to a side.
    pub(crate) covers_all: bool,
}

impl LineLimit {
    pub(crate) const NONE: Self = Self::ems(f64::INFINITY);

    pub(crate) const fn ems(most: f64) -> Self {
        Self { most, counts_characters: false, splits_names: false, covers_all: false }
    }

    pub(crate) fn characters(most: usize) -> Self {
        Self { counts_characters: true, covers_all: true, ..Self::ems(most as f64) }
    }
}
