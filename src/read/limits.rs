//! The stated limits, which are checked as the input is read and before a claim is acted on.

use super::error::{ErrorKind, Fault};
use crate::Graph;

/// A bound on some quantity of the input.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub(super) most: usize,
    described: &'static str,
}

pub(super) const VERTICES: Limit = Limit { most: 2_000_000, described: "2,000,000 vertices" };
pub(super) const EDGES: Limit = Limit { most: 20_000_000, described: "20,000,000 edges" };
pub(super) const BYTES: Limit = Limit { most: 1 << 30, described: "1 GiB of text" };
pub(super) const NESTING: Limit = Limit { most: 256, described: "256 levels of nesting" };
/// Scoped defaults and nested subgraphs let a short DOT file ask for any amount of memory.
pub(super) const DOT_STORAGE: Limit =
    Limit { most: 2 << 30, described: "2 GiB of memory for names, attributes and subgraphs" };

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

/// The vertex with this name, added if it is new and there is room.
#[inline]
pub(super) fn intern(graph: &mut Graph, name: &str, offset: usize) -> Result<u32, Fault> {
    let vertex = graph.intern(name);
    VERTICES.check(graph.vertex_count(), offset).map(|()| vertex)
}

/// Adds an edge, and its ends if they are new, if there is room.
#[inline]
pub(super) fn add_edge(
    graph: &mut Graph,
    source: &str,
    target: &str,
    offset: usize,
) -> Result<(), Fault> {
    let (source, target) = (intern(graph, source, offset)?, intern(graph, target, offset)?);
    graph.connect(source, target);
    EDGES.check(graph.edges.len(), offset)
}
