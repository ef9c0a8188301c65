//! What the opening rows of a table say about the rest.

/// Where the edges of a table are.
pub(super) struct TableStructure {
    /// The offset after any titles and header.
    pub(super) start: usize,
    pub(super) columns: [usize; 2],
    /// By column; empty without a header.
    pub(super) headings: Vec<String>,
    /// How many fields the header, or else the opening rows, lead one to expect.
    pub(super) width: usize,
    pub(super) doubt: Doubt,
}

/// What only the whole graph can confirm.
#[derive(Clone, Copy)]
pub(super) enum Doubt {
    None,
    /// The first row is taken for part of the graph for want of a sign that it is not.
    FirstRow,
    /// The row at this offset is taken for the header by its words alone.
    Header(usize),
}
