//! What stands between the edge operators of one statement.

use std::ops::Range;

use super::lexer::Token;
use super::store::Store;
use crate::graph::Subgraph;
use crate::read::error::Fault;

/// A vertex at the end of an edge.
#[derive(Clone, Copy)]
pub(super) struct Endpoint {
    pub(super) vertex: u32,
    /// Index into [`Ends::ports`].
    pub(super) port: Option<u32>,
}

pub(super) enum End {
    /// A list of vertices, as a range of [`Ends::endpoints`].
    Vertices(Range<u32>),
    /// The vertices of a subgraph that the graph does not keep, likewise.
    Group(Range<u32>),
    /// Index into the graph's subgraphs.
    Subgraph(usize),
}

#[derive(Default)]
pub(super) struct Ends<'a> {
    pub(super) ends: Vec<End>,
    pub(super) endpoints: Vec<Endpoint>,
    pub(super) ports: Vec<Token<'a>>,
    /// How many of the endpoints belong to an end already.
    closed: u32,
}

impl<'a> Ends<'a> {
    pub(super) fn clear(&mut self) {
        self.ends.clear();
        self.endpoints.clear();
        self.ports.clear();
        self.closed = 0;
    }

    #[inline]
    pub(super) fn add(
        &mut self,
        vertex: u32,
        port: Option<Token<'a>>,
        store: &mut Store,
        offset: usize,
    ) -> Result<(), Fault> {
        let endpoint = Endpoint { vertex, port: port.as_ref().map(|_| self.ports.len() as u32) };
        if let Some(port) = port {
            store.push(&mut self.ports, port, offset)?;
        }
        store.push(&mut self.endpoints, endpoint, offset)
    }

    /// Makes an end of the vertices added since the last one.
    #[inline]
    pub(super) fn close(
        &mut self,
        end: impl FnOnce(Range<u32>) -> End,
        store: &mut Store,
        offset: usize,
    ) -> Result<(), Fault> {
        let start = std::mem::replace(&mut self.closed, self.endpoints.len() as u32);
        store.push(&mut self.ends, end(start..self.closed), offset)
    }

    #[inline]
    pub(super) fn endpoint(&self, end: &End, index: usize, subgraphs: &[Subgraph]) -> Endpoint {
        match end {
            End::Vertices(range) | End::Group(range) => {
                self.endpoints[range.start as usize + index]
            }
            &End::Subgraph(kept) => {
                Endpoint { vertex: subgraphs[kept].vertices[index], port: None }
            }
        }
    }
}

impl End {
    #[inline]
    pub(super) fn len(&self, subgraphs: &[Subgraph]) -> usize {
        match self {
            Self::Vertices(range) | Self::Group(range) => range.len(),
            &Self::Subgraph(kept) => subgraphs[kept].vertices.len(),
        }
    }
}
