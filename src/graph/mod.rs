//! The graph as its author wrote it: names, every edge with its direction, attributes, subgraphs.

mod adjacency;
mod attributes;
mod clusters;
pub mod families;

use std::ops::Range;

use foldhash::fast::RandomState;
use indexmap::IndexSet;

pub(crate) use adjacency::Adjacency;
pub(crate) use attributes::Attribute;
pub use attributes::Attributes;
pub(crate) use clusters::{Cluster, ClusterTree};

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
    names: IndexSet<Box<str>, RandomState>,
    /// By vertex, with the defaults of its scope applied.
    pub(crate) vertex_attributes: Vec<Attributes>,
    pub(crate) edges: Vec<Edge>,
    /// Named subgraphs and those with attributes; a parent comes before its children.
    pub(crate) subgraphs: Vec<Subgraph>,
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
}

impl Subgraph {
    pub(crate) fn is_cluster(&self) -> bool {
        self.name.get(..7).is_some_and(|start| start.eq_ignore_ascii_case("cluster"))
            || self.attributes.get("cluster") == Some("true")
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
        self.connect(source, target);
        &mut self.edges[index].attributes
    }

    /// Whether edges have a direction.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.names.len()
    }

    /// The names of the vertices, in the order of their numbers.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.names.iter().map(|name| &**name)
    }

    /// The number of the vertex with this name.
    pub fn vertex(&self, name: &str) -> Option<usize> {
        self.names.get_index_of(name)
    }

    /// Every edge, in input order.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The attributes of the graph itself.
    pub fn attributes(&self) -> &Attributes {
        &self.attributes
    }

    /// Whether any DOT cluster holds a vertex.
    pub fn has_clusters(&self) -> bool {
        self.subgraphs.iter().any(|subgraph| subgraph.is_cluster() && !subgraph.vertices.is_empty())
    }

    /// Whether any edge ends at a port.
    pub(crate) fn has_ports(&self) -> bool {
        let mut edges = self.edges.iter().map(|edge| &edge.attributes);
        edges.any(|edge| edge.get("headport").or(edge.get("tailport")).is_some())
    }

    pub(crate) fn name_of(&self, vertex: usize) -> &str {
        &self.names[vertex]
    }

    /// The number of the vertex with this name, which is added if it is new.
    pub(crate) fn intern(&mut self, name: &str) -> u32 {
        let vertex = self.vertex(name).unwrap_or_else(|| {
            self.vertex_attributes.push(Attributes::default());
            self.names.insert_full(name.into()).0
        });
        vertex as u32
    }

    pub(crate) fn reserve_vertices(&mut self, count: usize) {
        self.names.reserve(count);
        self.vertex_attributes.reserve(count);
    }

    /// Adds a vertex for each number, named by `prefix` and that number.
    pub(crate) fn add_numbered(&mut self, prefix: &str, numbers: Range<usize>) {
        self.reserve_vertices(numbers.len());
        for number in numbers {
            if self.names.insert(format!("{prefix}{number}").into()) {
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

    /// The top-level clusters, in order of name.
    pub(crate) fn clusters(&self) -> Vec<Cluster> {
        if !self.has_clusters() {
            return Vec::new();
        }
        let mut clusters = ClusterTree::of(self).clusters;
        clusters.retain(|cluster| cluster.parent.is_none());
        clusters.sort_by_key(|cluster| &self.subgraphs[cluster.subgraph].name);
        clusters
    }
}
