//! What a caller can tell the readers.

use std::str::FromStr;

use super::Encoding;
use crate::Graph;
use crate::declare::Kind::{List, Switch, Value};
use crate::declare::{Outcome, declare, opposite, switch, value};
use crate::graph::Attributes;
use crate::names::{Names, ValueError, named_values};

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

named_values!(
    Format,
    [
        ("dot", Self::Dot),
        ("mtx", Self::MatrixMarket),
        ("edges", Self::EdgeList),
        ("adjlist", Self::AdjacencyList),
        ("matrix", Self::Matrix),
        ("graphml", Self::GraphMl),
        ("gml", Self::Gml),
        ("json", Self::Json),
        ("pajek", Self::Pajek),
        ("metis", Self::Metis),
        ("sif", Self::Sif),
        ("xlsx", Self::Workbook),
        ("ods", Self::Workbook)
    ]
);

const INPUT: &str = "Input";

declare! {
    /// Settles what cannot be told from a file.
    #[derive(Clone, Debug, Default)]
    #[non_exhaustive]
    pub struct Options {
        /// The format; by default it is told from the content, helped by the extension.
        #[setting("from", Value("FORMAT"), INPUT, value,
            "dot, mtx, edges, adjlist, matrix, graphml, gml, json, pajek, metis, sif, xlsx or ods \
             [default: by content]")]
        #[words(Format::NAMES)]
        pub format: Option<Format>,
        /// One graph of a file that has several: its name, or its number from 1.
        #[setting("graph", Value("N|NAME"), INPUT, value,
            "One graph of a file that has several, by name or number")]
        pub graph: Option<String>,
        /// Where the edges' weights are.
        #[setting("weight", Value("NAME"), INPUT, weight,
            "The weights' column or attribute, or none [default: weight, value, count]")]
        pub weight: Weight,
        /// Whether an edge list starts with a header (column names or counts) instead of an edge.
        #[setting("header", Switch, INPUT, switch, "An edge list's first row names its columns")]
        #[setting("no-header", Switch, INPUT, opposite, "An edge list's first row is an edge")]
        pub header: Option<bool>,
        /// The source and target columns of an edge list: names from its header, or numbers from 1.
        #[setting("columns", Value("A,B"), INPUT, columns,
            "An edge list's source and target, by name or number")]
        pub columns: Option<(String, String)>,
        /// Gives the edges a direction, except in DOT, METIS and a Matrix Market file's triangle.
        #[setting("directed", Switch, INPUT, switch,
            "The edges of a table, a matrix or a data format have a direction")]
        pub directed: bool,
        /// The sheet of a workbook: its name, or its number from 1.
        #[setting("sheet", Value("NAME"), INPUT, value, "A workbook's sheet, by name or number")]
        pub sheet: Option<String>,
        /// The encoding of a file without a byte-order mark; by default it is told from the content.
        #[setting("encoding", Value("NAME"), INPUT, value,
            "Such as windows-1251 or shift_jis [default: by content]")]
        pub encoding: Option<Encoding>,
        /// The decimal mark, for weights such as `1,200` that could have either.
        #[setting("decimal", Value("MARK"), INPUT, value,
            "point or comma, for a weight such as 1,200")]
        #[words(DecimalMark::NAMES)]
        pub decimal_mark: Option<DecimalMark>,
        /// The words that stand for no vertex in a table. By default `NA` and its like do.
        #[setting("missing", List("WORD,..."), INPUT, missing,
            "Words such as NA that stand for no vertex in a table, or none")]
        pub missing: Option<Vec<String>>,
        /// The spellings that name one vertex in a table. By default numbers and dots are merged
        /// where the file shows that a program has respelled them.
        #[setting("merge", List("KIND,..."), INPUT, merge,
            "Spellings that are one vertex in a table: case, numbers, dots or none")]
        #[words(&["case", "numbers", "dots", "none"])]
        pub merge: Option<Vec<Merge>>,

        /// For a caller that computes with the weights: if some edges have one, an edge without is an
        /// error. DOT's `weight` and a matrix's values then count as weights too.
        pub needs_weights: bool,
        /// Keeps a Matrix Market file's entries as they were written, for
        /// [`Format::Mtx`](crate::write::Format::Mtx).
        pub keep_matrix: bool,
        /// Attributes that replace the defaults at the top level of a DOT file. A subgraph's
        /// defaults, and the attributes of one vertex or edge, come before them.
        pub defaults: Defaults,
    }
}

fn weight(field: &mut Weight, text: &str) -> Outcome {
    text.parse().map(|weight| *field = weight)
}

fn columns(field: &mut Option<(String, String)>, text: &str) -> Outcome {
    match text.split(',').map(str::trim).collect::<Vec<_>>()[..] {
        [source, target] if !source.is_empty() && !target.is_empty() => {
            *field = Some((source.into(), target.into()));
            Ok(())
        }
        _ => Err(ValueError("give two columns by name or number, as in from,to or 2,3".into())),
    }
}

fn missing(field: &mut Option<Vec<String>>, text: &str) -> Outcome {
    let words = text.split(',').filter(|&word| word != "none");
    field.get_or_insert_default().extend(words.map(String::from));
    Ok(())
}

fn merge(field: &mut Option<Vec<Merge>>, text: &str) -> Outcome {
    let names = Names(&[
        ("case", Some(Merge::Case)),
        ("numbers", Some(Merge::Numbers)),
        ("dots", Some(Merge::Dots)),
        ("none", None),
    ]);
    let kinds = text.split(',').map(|name| names.parse(name)).collect::<Result<Vec<_>, _>>()?;
    field.get_or_insert_default().extend(kinds.into_iter().flatten());
    Ok(())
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

/// A name or a number, or `none`.
impl FromStr for Weight {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        match text.trim() {
            "" => Err(ValueError("give a column or attribute by name, or none".into())),
            "none" => Ok(Self::None),
            name => Ok(Self::Named(name.into())),
        }
    }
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

named_values!(DecimalMark, [("point", Self::Point), ("comma", Self::Comma)]);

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
