//! What a caller can tell the readers.

use crate::Graph;
use crate::graph::Attributes;

/// An input format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Graphviz's language.
    Dot,
    /// A sparse or dense matrix.
    MatrixMarket,
    /// One edge a line: plain text, CSV, DIMACS and their relatives.
    EdgeList,
}

/// Settles what cannot be told from a file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The format; by default it is told from the content, helped by the extension.
    pub format: Option<Format>,
    /// Whether an edge list starts with a header (column names or counts) instead of an edge.
    pub header: Option<bool>,
    /// The source and target columns of an edge list: names from its header, or numbers from 1.
    pub columns: Option<(String, String)>,
    /// Gives a direction to the edges of an edge list or a general matrix. DOT states its own.
    pub directed: bool,
    /// Attributes that hold unless the file sets them.
    pub defaults: Defaults,
}

/// Default attributes, as Graphviz's `-G`, `-N` and `-E` give them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Defaults {
    /// For the graph. `charset` names the encoding of a file that is not Unicode.
    pub graph: Attributes,
    /// For every vertex.
    pub vertex: Attributes,
    /// For every edge.
    pub edge: Attributes,
}

impl Defaults {
    /// For a graph from a format that has no defaults of its own.
    pub(super) fn apply_to(&self, graph: &mut Graph) {
        graph.attributes = self.graph.clone();
        graph.vertex_attributes.fill(self.vertex.clone());
        if self.edge.as_slice().is_empty() {
            return;
        }
        for edge in &mut graph.edges {
            let own = std::mem::replace(&mut edge.attributes, self.edge.clone());
            own.as_slice().iter().for_each(|attribute| edge.attributes.insert(attribute.clone()));
        }
    }
}
