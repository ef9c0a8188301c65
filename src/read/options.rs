//! What a caller can tell the readers.

use super::Encoding;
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
    /// A vertex and its neighbours on each line.
    AdjacencyList,
    /// An adjacency or correlation matrix, as a table.
    Matrix,
    /// GraphML.
    GraphMl,
    /// The Graph Modelling Language.
    Gml,
    /// Node-link JSON, as NetworkX, D3 and Cytoscape have it.
    Json,
    /// A Pajek network.
    Pajek,
    /// The graph format of METIS and Chaco.
    Metis,
    /// Cytoscape's Simple Interaction Format.
    Sif,
    /// An xlsx or ods workbook, with a table on one of its sheets.
    Workbook,
}

/// Settles what cannot be told from a file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The format; by default it is told from the content, helped by the extension.
    pub format: Option<Format>,
    /// The encoding of a file without a byte-order mark; by default it is told from the content.
    pub encoding: Option<Encoding>,
    /// One graph of a file that has several: its name, or its number from 1.
    pub graph: Option<String>,
    /// The sheet of a workbook: its name, or its number from 1.
    pub sheet: Option<String>,
    /// Whether an edge list starts with a header (column names or counts) instead of an edge.
    pub header: Option<bool>,
    /// The source and target columns of an edge list: names from its header, or numbers from 1.
    pub columns: Option<(String, String)>,
    /// Gives the edges a direction, except in DOT, METIS and a Matrix Market file's triangle.
    pub directed: bool,
    /// Where the edges' weights are.
    pub weight: Weight,
    /// For a caller that computes with the weights: if some edges have one, an edge without is an
    /// error. DOT's `weight` and a matrix's values then count as weights too.
    pub needs_weights: bool,
    /// The decimal mark, for weights such as `1,200` that could have either.
    pub decimal_mark: Option<DecimalMark>,
    /// The words that stand for no vertex in a table. By default `NA` and its like do.
    pub missing: Option<Vec<String>>,
    /// The spellings that name one vertex in a table. By default numbers and dots are merged where
    /// the file shows that a program has respelled them.
    pub merge: Option<Vec<Merge>>,
    /// Keeps a Matrix Market file's entries as they were written, for
    /// [`write::matrix_market`](crate::write::matrix_market).
    pub keep_matrix: bool,
    /// Attributes that replace the defaults at the top level of a DOT file. A subgraph's defaults,
    /// and the attributes of one vertex or edge, come before them.
    pub defaults: Defaults,
}

/// Where the edges' weights are.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Weight {
    /// In a column called `weight`, `value` or `count`, or where the format keeps them.
    #[default]
    Usual,
    /// In the column or attribute with this name, or in the column with this number from 1.
    Named(String),
    /// The graph is to have none.
    None,
}

/// What parts a number from its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1,200.5`
    Point,
    /// `1.200,5`
    Comma,
}

/// Spellings that can name one vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Merge {
    /// `Paris` and `PARIS`. The vertex has the first.
    Case,
    /// `2.0` and `2`, or `1e+05` and `100000`. The vertex has the plain digits.
    Numbers,
    /// `East Asia` and `East.Asia`, as R heads a column. The vertex has the spelling without dots.
    Dots,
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
        put_under(&self.vertex, graph.vertex_attributes.iter_mut());
        put_under(&self.edge, graph.edges.iter_mut().map(|edge| &mut edge.attributes));
    }
}

fn put_under<'a>(defaults: &Attributes, lists: impl Iterator<Item = &'a mut Attributes>) {
    if defaults.as_slice().is_empty() {
        return;
    }
    for list in lists {
        let own = std::mem::replace(list, defaults.clone());
        own.as_slice().iter().for_each(|attribute| list.insert(attribute.clone()));
    }
}
