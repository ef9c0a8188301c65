//! The graphs of a file that can have several, and the choice among them.

use super::error::{Fault, listed, quoted};
use super::limits::{EDGES, GRAPHS, VERTICES};
use super::scan;
use crate::Graph;

const CHOOSE: &str = "choose one with {graph}, by its name or its number from 1";

/// A reader announces each graph with [`begin`](Self::begin), and then either skips it or reads and
/// [adds](Self::add) it.
pub(super) struct Graphs<'a> {
    /// The name or number of the one that is wanted.
    wanted: Option<&'a str>,
    /// The name and offset of each so far.
    begun: Vec<(String, usize)>,
    /// Those that were read, with their indices.
    read: Vec<(usize, Graph)>,
    /// The limits hold for the whole file.
    vertices: usize,
    edges: usize,
}

impl<'a> Graphs<'a> {
    pub(super) fn new(wanted: Option<&'a str>) -> Self {
        Self { wanted, begun: Vec::new(), read: Vec::new(), vertices: 0, edges: 0 }
    }

    /// Notes that a graph starts at `offset`, and tells whether it is to be read.
    pub(super) fn begin(&mut self, name: &str, offset: usize) -> Result<bool, Fault> {
        self.begun.push((name.into(), offset));
        GRAPHS.check(self.begun.len(), offset)?;
        let number = Some(self.begun.len());
        Ok(self.wanted.is_none_or(|wanted| wanted == name || scan::whole_number(wanted) == number))
    }

    /// Adds the graph that began last.
    pub(super) fn add(&mut self, graph: Graph) -> Result<(), Fault> {
        let offset = self.begun.last().map_or(0, |&(_, offset)| offset);
        self.vertices += graph.vertex_count();
        self.edges += graph.edges.len();
        self.read.push((self.begun.len().saturating_sub(1), graph));
        VERTICES.check(self.vertices, offset)?;
        EDGES.check(self.edges, offset)
    }

    /// For a format that holds one graph.
    pub(super) fn add_only(&mut self, graph: Graph) -> Result<(), Fault> {
        if self.begin("", 0)? { self.add(graph) } else { Ok(()) }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.begun.is_empty()
    }

    /// All that were wanted, and at least one. A name comes before a number. With `one_only`, a second
    /// is an error.
    pub(super) fn finish(mut self, one_only: bool) -> Result<Vec<Graph>, Fault> {
        let is_named = |&(index, _): &(usize, Graph)| Some(&*self.begun[index].0) == self.wanted;
        if self.read.iter().any(is_named) {
            self.read.retain(is_named);
        }
        let count = self.begun.len();
        let names = listed(self.begun.iter().map(|(name, _)| &**name).filter(|it| !it.is_empty()));
        let hint = if names.is_empty() { CHOOSE.into() } else { format!("{CHOOSE}: {names}") };
        let second = self.read.get(1).map(|&(index, _)| self.begun[index].1);
        match (self.wanted, second) {
            (Some(wanted), _) if self.read.is_empty() => {
                let cause =
                    format!("there is no graph {} among the file's {count}", quoted(wanted));
                Err(Fault::whole(cause).hint(hint))
            }
            (Some(wanted), Some(offset)) => {
                let cause = format!("a second graph is called {}", quoted(wanted));
                Err(Fault::at(offset, cause).hint("give {graph} its number, from 1"))
            }
            (None, Some(offset)) if one_only => {
                let cause = format!("the second of {count} graphs starts here");
                Err(Fault::at(offset, cause).hint(hint))
            }
            _ => Ok(self.read.into_iter().map(|(_, graph)| graph).collect()),
        }
    }
}
