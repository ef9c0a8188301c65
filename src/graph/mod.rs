//! The graph as its author wrote it: names, every edge with its direction, attributes, subgraphs.

mod adjacency;
mod attributes;
mod clusters;
mod data;
mod disjoint_sets;
pub mod families;
mod matrix;
mod names;
mod thin;
mod traversal;

use std::borrow::Cow;
use std::ops::Range;

pub(crate) use adjacency::{Adjacency, Weight};
pub(crate) use attributes::Attribute;
pub use attributes::Attributes;
pub(crate) use clusters::{Cluster, ClusterTree};
pub(crate) use data::Data;
pub(crate) use disjoint_sets::DisjointSets;
pub(crate) use matrix::{Matrix, MatrixCell, Symmetry};
use names::Names;
pub(crate) use traversal::{UNREACHED, post_order};

/// A graph with loops and parallel edges. Vertices are numbered from 0 in order of first mention.
///
/// ```
/// let mut graph = glpdraw::Graph::undirected();
/// graph.add_edge("A", "B").set("color", "red");
/// graph.add_vertex("C").set("shape", "box");
/// assert_eq!((graph.vertex_count(), graph.edges().len()), (3, 1));
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Graph {
    /// The graph's id in DOT; empty if it has none.
    pub(crate) name: String,
    pub(crate) directed: bool,
    pub(crate) strict: bool,
    pub(crate) attributes: Attributes,
    names: Names,
    /// By vertex, with the defaults of its scope applied.
    pub(crate) vertex_attributes: Vec<Attributes>,
    pub(crate) edges: Vec<Edge>,
    /// Named subgraphs and those with attributes; a parent comes before its children.
    pub(crate) subgraphs: Vec<Subgraph>,
    /// If absent, an edge's weight is its attribute `weight`.
    pub(crate) weights: Option<Weights>,
    pub(crate) vertex_data: Data,
    pub(crate) edge_data: Data,
    /// Present if the reader was asked to keep it, until the edges change.
    pub(crate) matrix: Option<Box<Matrix>>,
    /// A matrix's diagonal where that makes no loops, and all of an unsymmetric one without direction.
    pub(crate) cells: Vec<MatrixCell>,
    pub(crate) provenance: Provenance,
}

/// Where a graph comes from. It has no say in whether two graphs are equal.
#[derive(Clone, Debug, Default)]
pub(crate) struct Provenance {
    /// The name that it was read under.
    pub(crate) file: String,
    /// The folder of its file, if the reader opened that.
    pub(crate) folder: Option<std::path::PathBuf>,
    /// Those of a reader that gave its caller the graph alone.
    pub(crate) warnings: Vec<crate::Warning>,
    /// Whether it was written in DOT, where a direction or a position is meant for the picture.
    pub(crate) is_dot: bool,
    /// Whether it is a table in which each row names its parent.
    pub(crate) is_hierarchy: bool,
}

impl PartialEq for Provenance {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// The weights that a reader found.
#[derive(Clone, Debug, Default)]
pub(crate) struct Weights {
    /// By edge, finite, or NaN where the input has none; empty if the graph is to have none.
    pub(crate) values: Vec<f64>,
    /// Whether they are a matrix's values, which nobody has asked for.
    pub(crate) is_hidden: bool,
}

impl PartialEq for Weights {
    fn eq(&self, other: &Self) -> bool {
        let [own, others] = [self, other]
            .map(|weights| weights.values.iter().map(|value| (!value.is_nan()).then_some(value)));
        self.is_hidden == other.is_hidden && own.eq(others)
    }
}

/// An edge of the input. Ports are kept as the attributes `tailport` and `headport`.
#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    pub(crate) source: u32,
    pub(crate) target: u32,
    /// With the defaults of its scope applied.
    pub(crate) attributes: Attributes,
}

impl Edge {
    /// The vertex that the edge leaves.
    pub fn source(&self) -> usize {
        self.source as usize
    }

    /// The vertex that the edge enters.
    pub fn target(&self) -> usize {
        self.target as usize
    }

    /// The edge's attributes, defaults included.
    pub fn attributes(&self) -> &Attributes {
        &self.attributes
    }
}

/// A DOT subgraph.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Subgraph {
    /// Empty for an anonymous subgraph.
    pub(crate) name: String,
    /// Index of the enclosing subgraph.
    pub(crate) parent: Option<usize>,
    pub(crate) attributes: Attributes,
    /// Its vertices, each once, those of nested subgraphs included.
    pub(crate) vertices: Vec<u32>,
    /// Whether the graph's `clusterrank` keeps it from being a cluster.
    pub(crate) is_plain: bool,
}

impl Subgraph {
    pub(crate) fn is_cluster(&self) -> bool {
        let is_named =
            self.name.get(..7).is_some_and(|start| start.eq_ignore_ascii_case("cluster"));
        !self.is_plain && (is_named || self.attributes.is_true("cluster"))
    }
}

impl Graph {
    /// An empty undirected graph.
    pub fn undirected() -> Self {
        Self::default()
    }

    /// An empty directed graph.
    pub fn directed() -> Self {
        Self { directed: true, ..Self::default() }
    }

    /// Adds a vertex unless one has that name, and gives its attributes.
    pub fn add_vertex(&mut self, name: &str) -> &mut Attributes {
        let vertex = self.intern(name);
        &mut self.vertex_attributes[vertex as usize]
    }

    /// Adds an edge, and its ends if they are new, and gives the edge's attributes.
    pub fn add_edge(&mut self, source: &str, target: &str) -> &mut Attributes {
        let (source, target) = (self.intern(source), self.intern(target));
        let index = self.edges.len();
        self.matrix = None;
        self.connect(source, target);
        &mut self.edges[index].attributes
    }

    /// Whether edges have a direction.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.names.set.len()
    }

    /// The names of the vertices, in the order of their numbers.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.names.set.iter().map(|name| &**name)
    }

    /// The number of the vertex with this name.
    pub fn vertex(&self, name: &str) -> Option<usize> {
        self.names.set.get_index_of(name)
    }

    /// Every edge, in input order.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The weight of the edge with this index: from the input's weights or, in a graph without
    /// those, from the edge's attribute `weight`. It is `None` where the input gives none.
    pub fn weight(&self, edge: usize) -> Option<f64> {
        match &self.weights {
            Some(weights) => weights.values.get(edge).copied().filter(|weight| !weight.is_nan()),
            None => {
                let text = self.edges.get(edge)?.attributes.get("weight")?;
                text.trim().parse().ok().filter(|weight: &f64| weight.is_finite())
            }
        }
    }

    /// What an edge adds to a sum of weights. One whose weight is missing from the input's weights
    /// adds nothing. Any other without a weight adds 1, as in DOT.
    pub fn counted_weight(&self, edge: usize) -> f64 {
        self.weight(edge).unwrap_or(if self.lacks_weight(edge) { 0.0 } else { 1.0 })
    }

    /// Whether the input has weights, and none for this edge.
    pub(crate) fn lacks_weight(&self, edge: usize) -> bool {
        self.weights.as_ref().and_then(|it| it.values.get(edge)).is_some_and(|it| it.is_nan())
    }

    /// By edge, the weights of a table or a data format, or those that were asked for by name. A
    /// missing one is NaN.
    pub(crate) fn shown_weights(&self) -> &[f64] {
        self.weights.as_ref().filter(|it| !it.is_hidden).map_or(&[], |weights| &weights.values)
    }

    /// The names and values that a table or a data format gave a vertex. They are no attributes.
    pub fn vertex_data(&self, vertex: usize) -> impl Iterator<Item = (&str, &str)> {
        self.vertex_data.of(vertex)
    }

    /// The names and values that a table or a data format gave the edge with this index.
    pub fn edge_data(&self, edge: usize) -> impl Iterator<Item = (&str, &str)> {
        self.edge_data.of(edge)
    }

    /// The attributes of the graph itself.
    pub fn attributes(&self) -> &Attributes {
        &self.attributes
    }

    /// Whether any DOT cluster holds a vertex.
    pub fn has_clusters(&self) -> bool {
        self.subgraphs.iter().any(|subgraph| subgraph.is_cluster() && !subgraph.vertices.is_empty())
    }

    /// Whether it has edges and no cycle, but for loops and parallel edges, in either direction.
    pub(crate) fn is_forest(&self) -> bool {
        let adjacency = self.adjacency();
        (1..self.vertex_count()).contains(&adjacency.edge_count())
            && adjacency.edge_count() + adjacency.components().len() == self.vertex_count()
    }

    pub(crate) fn name_of(&self, vertex: usize) -> &str {
        &self.names.set[vertex]
    }

    /// The number of the vertex with this name, which is added if it is new.
    #[inline]
    pub(crate) fn intern(&mut self, name: &str) -> u32 {
        let vertex = self.names.intern(name);
        if vertex as usize == self.vertex_attributes.len() {
            self.vertex_attributes.push(Attributes::default());
        }
        vertex
    }

    /// Gives every vertex a new name. Those with one name become one vertex, and those with none,
    /// which must have no edges, are dropped.
    pub(crate) fn rename(&mut self, mut new_name: impl FnMut(usize, &str) -> Option<Cow<str>>) {
        let old_names = std::mem::take(&mut self.names).set;
        let old_attributes = std::mem::take(&mut self.vertex_attributes);
        let mut numbers = Vec::with_capacity(old_names.len());
        for (old, (name, attributes)) in old_names.iter().zip(old_attributes).enumerate() {
            let number = new_name(old, name).map(|name| self.names.intern(&name));
            if number == Some(self.vertex_attributes.len() as u32) {
                self.vertex_attributes.push(attributes);
            }
            numbers.push(number);
        }
        let renumber = |old: &mut u32| numbers[*old as usize].map(|new| *old = new).is_some();
        for edge in &mut self.edges {
            renumber(&mut edge.source);
            renumber(&mut edge.target);
        }
        self.subgraphs.iter_mut().for_each(|subgraph| subgraph.vertices.retain_mut(renumber));
        self.cells.retain_mut(|cell| cell.ends.iter_mut().all(renumber));
        self.vertex_data.renumber(&numbers);
    }

    pub(crate) fn reserve_vertices(&mut self, count: usize) {
        self.names.set.reserve(count);
        self.vertex_attributes.reserve(count);
    }

    /// Adds a vertex for each number, named by `prefix` and that number.
    pub(crate) fn add_numbered(&mut self, prefix: &str, numbers: Range<usize>) {
        self.reserve_vertices(numbers.len());
        let mut digits = itoa::Buffer::new();
        for number in numbers {
            if self.names.set.insert([prefix, digits.format(number)].concat().into()) {
                self.vertex_attributes.push(Attributes::default());
            }
        }
    }

    pub(crate) fn connect(&mut self, source: u32, target: u32) {
        self.edges.push(Edge { source, target, attributes: Attributes::default() });
    }

    /// The simple undirected graph that the objectives see.
    pub(crate) fn adjacency(&self) -> Adjacency {
        Adjacency::new(
            self.vertex_count(),
            self.edges.iter().map(|edge| (edge.source, edge.target)),
        )
    }
}

/// By vertex, its place in an order of all the vertices; or the other way round.
pub(crate) fn inverse(permutation: &[u32]) -> Vec<u32> {
    let mut inverse = vec![0; permutation.len()];
    permutation.iter().zip(0..).for_each(|(&item, index)| inverse[item as usize] = index);
    inverse
}

/// The ends of an edge, lower vertex first.
pub(crate) fn pair(a: u32, b: u32) -> (u32, u32) {
    (a.min(b), a.max(b))
}
