//! Builds the graph for the readers of tables and data formats, with its weights and further
//! values.

use std::sync::LazyLock;

use super::error::{Fault, Warnings, listed, quoted};
use super::limits::{DATA, EDGES, VERTICES};
use super::numbers::{Convention, Numbers};
use super::{DecimalMark, Options, Weight};
use crate::Graph;
use crate::graph::{Attributes, Data, Weights};

/// The columns that hold weights unless the user names another, the likeliest first.
const USUAL_WEIGHTS: [&str; 3] = ["weight", "value", "count"];

/// For an edge without direction, or with both, in a directed graph. All such edges share one list.
pub(super) static NO_HEAD: LazyLock<Attributes> = LazyLock::new(|| with_dir("none"));
pub(super) static TWO_HEADS: LazyLock<Attributes> = LazyLock::new(|| with_dir("both"));

fn with_dir(value: &str) -> Attributes {
    let mut attributes = Attributes::default();
    attributes.set("dir", value);
    attributes
}

/// What becomes of the values in one column of edges.
#[derive(Clone, Copy, Default)]
pub(super) struct Key {
    /// Its place in the graph's data.
    column: Option<u32>,
    /// Its place among the candidates for weights.
    weight: Option<usize>,
}

pub(super) struct Builder<'a> {
    pub(super) graph: Graph,
    pub(super) options: &'a Options,
    pub(super) convention: Convention,
    /// Whether the values are a workbook's cells.
    pub(super) is_sheet: bool,
    /// One for each of [`USUAL_WEIGHTS`]; a column that the user names is the first.
    weights: [Numbers; 3],
    has_named_weights: bool,
    /// By edge, where it is; kept only if each must have a weight.
    offsets: Vec<usize>,
    /// By edge, whether it says that it has a direction; as short as can be.
    directions: Vec<Option<bool>>,
    /// Where the first value is that there was no room for.
    overflow: Option<usize>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(options: &'a Options) -> Self {
        Self {
            graph: Graph::undirected(),
            options,
            convention: Convention::Known(options.decimal_mark.unwrap_or(DecimalMark::Point)),
            is_sheet: false,
            offsets: Vec::new(),
            weights: Default::default(),
            has_named_weights: false,
            directions: Vec::new(),
            overflow: None,
        }
    }

    /// The vertex with this name, added if it is new and there is room.
    #[inline]
    pub(super) fn vertex(&mut self, name: &str, offset: usize) -> Result<u32, Fault> {
        let vertex = self.graph.intern(name);
        VERTICES.check(vertex as usize + 1, offset).map(|()| vertex)
    }

    #[inline]
    pub(super) fn connect(&mut self, source: u32, target: u32, offset: usize) -> Result<(), Fault> {
        self.graph.connect(source, target);
        if self.options.needs_weights {
            self.offsets.push(offset);
        }
        EDGES.check(self.graph.edges.len(), offset)
    }

    /// Adds an edge, and its ends if they are new.
    #[inline]
    pub(super) fn edge(&mut self, source: &str, target: &str, offset: usize) -> Result<(), Fault> {
        let (source, target) = (self.vertex(source, offset)?, self.vertex(target, offset)?);
        self.connect(source, target, offset)
    }

    /// The key of the column with this name. `is_chosen` if the user has named it by its number.
    pub(super) fn key(&mut self, name: &str, is_chosen: bool) -> Key {
        let weight = match &self.options.weight {
            Weight::Usual => USUAL_WEIGHTS.iter().position(|it| it.eq_ignore_ascii_case(name)),
            Weight::Named(wanted) => (is_chosen || is_same_name(wanted, name)).then_some(0),
            Weight::None => None,
        };
        self.has_named_weights |= weight.is_some();
        let is_kept =
            !(name.is_empty() || (weight.is_some() && name.eq_ignore_ascii_case("weight")));
        Key { column: is_kept.then(|| self.graph.edge_data.column(name)), weight }
    }

    /// The key of the one number that a format gives an edge, whatever the user calls it.
    pub(super) fn weight_key(&mut self) -> Key {
        self.has_named_weights = true;
        Key { column: None, weight: (self.options.weight != Weight::None).then_some(0) }
    }

    /// Gives the last edge a value.
    #[inline]
    pub(super) fn set(&mut self, key: Key, value: &str, offset: usize) {
        self.set_cell(key, value, false, offset);
    }

    /// The same for a cell that `is_exact` if a workbook stores it as a number.
    #[inline]
    pub(super) fn set_cell(&mut self, key: Key, value: &str, is_exact: bool, offset: usize) {
        let edge = self.graph.edges.len() - 1;
        if let Some(rank) = key.weight {
            self.weights[rank].set_cell(edge, value, is_exact, offset);
        }
        if let Some(column) = key.column
            && !keep(&mut self.graph.edge_data, edge as u32, column, value)
        {
            self.overflow.get_or_insert(offset);
        }
    }

    /// Gives the last edge a value by name.
    pub(super) fn set_named(&mut self, name: &str, value: &str, offset: usize) {
        let key = self.key(name, false);
        self.set(key, value, offset);
    }

    pub(super) fn set_of_vertex(&mut self, vertex: u32, name: &str, value: &str, offset: usize) {
        let column = self.graph.vertex_data.column(name);
        if !keep(&mut self.graph.vertex_data, vertex, column, value) {
            self.overflow.get_or_insert(offset);
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.overflow.is_some()
    }

    /// Says whether the last edge has a direction, whatever the graph's other edges have.
    pub(super) fn set_directed(&mut self, is_directed: bool) {
        self.directions.resize(self.graph.edges.len() - 1, None);
        self.directions.push(Some(is_directed));
    }

    pub(super) fn finish(mut self, warnings: &mut Warnings) -> Result<Graph, Fault> {
        self.settle_directions();
        self.settle_weights()?;
        Ok(self.into_graph(warnings))
    }

    /// For a caller that has added no edges.
    pub(super) fn into_graph(mut self, warnings: &mut Warnings) -> Graph {
        if let Some(offset) = self.overflow {
            warnings.add("data", offset, || {
                format!("from here on only weights are kept: the limit is {}", DATA.described)
            });
        }
        self.graph.vertex_data.sort();
        self.graph.edges.shrink_to_fit();
        self.graph
    }

    fn settle_directions(&mut self) {
        let (usual, graph) = (self.graph.directed, &mut self.graph);
        if self.options.directed {
            graph.directed = true;
        } else if !self.directions.is_empty() {
            self.directions.resize(graph.edges.len(), None);
            let directions = || self.directions.iter().map(|own| own.unwrap_or(usual));
            graph.directed = directions().any(|is_directed| is_directed);
            for (edge, is_directed) in graph.edges.iter_mut().zip(directions()) {
                if graph.directed && !is_directed {
                    edge.attributes = NO_HEAD.clone();
                }
            }
        }
    }

    fn settle_weights(&mut self) -> Result<(), Fault> {
        if let Weight::Named(name) = &self.options.weight
            && !self.has_named_weights
            && !self.graph.edges.is_empty()
        {
            return Err(no_such_value("edges", name, self.graph.edge_data.column_names()));
        }
        // A column `value` with no number in it holds something else.
        let mut candidates = std::mem::take(&mut self.weights).into_iter().enumerate();
        let found = candidates.find(|(rank, it)| it.has_number() || (*rank == 0 && it.has_fault()));
        let Some((_, numbers)) = found else { return Ok(()) };
        let values = numbers.finish(self.graph.edges.len(), self.convention).map_err(|fault| {
            fault.or_hint("correct it or leave it empty, name other weights with {weight}, or use {weight=none}")
        })?;
        self.graph.weights = Some(Weights { values, is_hidden: false });
        require_weights(&self.graph, &self.offsets)
    }
}

/// Refuses the first edge whose weight is missing, among those that have an offset.
pub(super) fn require_weights(graph: &Graph, offsets: &[usize]) -> Result<(), Fault> {
    let missing = (0..offsets.len()).find(|&edge| graph.lacks_weight(edge));
    missing.map_or(Ok(()), |edge| Err(no_weight(offsets[edge])))
}

pub(super) fn no_weight(offset: usize) -> Fault {
    Fault::at(offset, "this edge has no weight, and the layout needs one for each")
        .hint("give it one, name other weights with {weight}, or use {weight=none}")
}

/// Stores a value that is not empty, and tells whether there was room.
#[inline]
fn keep(data: &mut Data, item: u32, column: u32, value: &str) -> bool {
    let has_room = data.bytes() + value.len() <= DATA.most;
    if has_room && !value.is_empty() {
        data.push(item, column, value);
    }
    has_room
}

/// Whether two names of columns differ at most in letter case.
pub(super) fn is_same_name(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|name| name.trim().chars().flat_map(char::to_lowercase));
    a.eq(b)
}

/// For a name from `--weight` or `--group-by` that the vertices or edges lack.
pub(super) fn no_such_value<'n>(
    owners: &str,
    name: &str,
    known: impl IntoIterator<Item = &'n str>,
) -> Fault {
    let fault = Fault::whole(format!("the {owners} have no column or attribute {}", quoted(name)));
    match listed(known) {
        known if known.is_empty() => fault,
        known => fault.hint(format!("they have {known}")),
    }
}
