//! The stated limits, which are checked as the input is read and before a claim is acted on.

use super::error::{ErrorKind, Fault};

/// A bound on some quantity of the input.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub(super) most: usize,
    pub(super) described: &'static str,
}

pub(super) const VERTICES: Limit = Limit { most: 2_000_000, described: "2,000,000 vertices" };
pub(super) const EDGES: Limit = Limit { most: 20_000_000, described: "20,000,000 edges" };
pub(super) const GRAPHS: Limit = Limit { most: 100_000, described: "100,000 graphs" };
pub(super) const BYTES: Limit = Limit { most: 1 << 30, described: "1 GiB of text" };
pub(super) const NESTING: Limit = Limit { most: 256, described: "256 levels of nesting" };
/// Scoped defaults and nested subgraphs let a short DOT file ask for any amount of memory.
pub(super) const DOT_STORAGE: Limit =
    Limit { most: 2 << 30, described: "2 GiB of memory for names, attributes and subgraphs" };

/// A few bytes of DOT can stand for a long name or label any number of times. Each vertex and edge
/// may add [`REPEATED_TEXT_EACH`] more, so that `\N` and `\E` suit a graph of any size.
pub(super) const REPEATED_TEXT: Limit = Limit {
    most: 1 << 20,
    described: "1 MiB, and 256 bytes a vertex or edge, of text that escapes and defaults repeat",
};
pub(super) const REPEATED_TEXT_EACH: usize = 256;
pub(super) const VALUES_OF_ONE: Limit =
    Limit { most: 100_000, described: "100,000 values of one vertex or edge" };
pub(super) const DATA: Limit = Limit { most: 1 << 30, described: "1 GiB of further values" };
pub(super) const SHEET_CELLS: Limit =
    Limit { most: 1 << 29, described: "512 MiB of memory for the cells of an ods file" };

impl Limit {
    #[cold]
    pub(super) fn exceeded(self) -> Fault {
        Fault::whole(format!("the input is past the limit of {}", self.described))
            .kind(ErrorKind::Limit)
    }

    /// Refuses an amount past the limit, blaming the text at `offset`.
    #[inline]
    pub(super) fn check(self, amount: usize, offset: usize) -> Result<(), Fault> {
        if amount > self.most { Err(self.exceeded().offset(offset)) } else { Ok(()) }
    }
}
