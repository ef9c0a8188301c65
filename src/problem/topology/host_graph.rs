//! Any connected graph as a host.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::sync::Arc;

use crate::graph::{Adjacency, Graph};
use crate::problem::{DecimalUnit, ProblemError, Value};

/// The table of distances then takes 64 MB.
pub(in crate::problem) const MOST_SLOTS: usize = 4096;
/// Slots times edges; the table then takes a few seconds to fill.
pub(in crate::problem) const MOST_STEPS: usize = 1_000_000_000;
/// No distance is more units than this.
const LONGEST: f64 = 2e9;

/// A graph whose vertices are the slots of a [`Host::Graph`](crate::Host::Graph), in their order.
///
/// An edge's weight is its length, 1 if it has none. Directions and loops are ignored, and of
/// parallel edges the shortest counts. The attribute `pos` places a slot in pictures. Clones are
/// cheap.
#[derive(Clone, PartialEq, Eq)]
pub struct HostGraph(Arc<Parts>);

#[derive(PartialEq, Eq)]
struct Parts {
    names: Vec<String>,
    /// By slot, the attribute `pos` as written.
    positions: Vec<Option<String>>,
    /// Weights are lengths.
    links: Adjacency<i64>,
    unit: DecimalUnit,
    /// Row by row.
    distances: Vec<u32>,
}

impl HostGraph {
    /// Works out all distances, by Dijkstra's algorithm from each slot.
    ///
    /// # Errors
    /// If the graph is not connected, has a length that is not positive, or is too large.
    pub fn new(graph: &Graph) -> Result<Self, ProblemError> {
        let count = graph.vertex_count();
        let links = graph.adjacency();
        if count > MOST_SLOTS || count * links.edge_count() > MOST_STEPS {
            return Err(ProblemError::HostGraphTooLarge {
                slots: count,
                edges: links.edge_count(),
            });
        }
        let name = |slot: u32| graph.name_of(slot as usize).to_string();
        if let [first, second, ..] = &links.components()[..] {
            return Err(ProblemError::HostNotConnected(name(first[0]), name(second[0])));
        }
        let mut lengths = vec![f64::INFINITY; 2 * links.edge_count()];
        for (index, edge) in graph.edges.iter().enumerate() {
            let length = graph.weight(index).unwrap_or(1.0);
            for half in links.halves_between(edge.source, edge.target) {
                if length <= 0.0 {
                    return Err(ProblemError::HostLength(name(edge.source), name(edge.target)));
                }
                lengths[half] = lengths[half].min(length);
            }
        }
        let longest_route = lengths.iter().copied().fold(0.0, f64::max) * count as f64;
        let total = lengths.iter().sum::<f64>() / 2.0;
        let unit = DecimalUnit::of(lengths.iter().copied(), total.min(longest_route), LONGEST);
        let in_units = |&length: &f64| unit.count(length);
        let links = links.with_weights(lengths.iter().map(in_units).collect());
        let position = |own: &crate::graph::Attributes| own.get("pos").map(String::from);
        Ok(Self(Arc::new(Parts {
            names: graph.names().map(String::from).collect(),
            positions: graph.vertex_attributes.iter().map(position).collect(),
            distances: links.vertices().flat_map(|slot| distances_from(&links, slot)).collect(),
            links,
            unit,
        })))
    }

    /// The names of the slots.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.names.iter().map(String::as_str)
    }

    pub(crate) fn position(&self, slot: usize) -> Option<&str> {
        self.0.positions[slot].as_deref()
    }

    /// Weights are lengths, in the [`unit`](Self::unit).
    pub(crate) fn links(&self) -> &Adjacency<i64> {
        &self.0.links
    }

    /// Each edge once, with its length.
    pub(crate) fn edges(&self) -> impl Iterator<Item = (u32, u32, Value)> {
        self.0.links.weighted_edges().map(|(a, b, length)| (a, b, self.0.unit.value(length)))
    }

    pub(super) fn unit(&self) -> DecimalUnit {
        self.0.unit
    }

    /// From one slot to each.
    #[inline]
    pub(super) fn distances(&self, slot: u32) -> &[u32] {
        let count = self.0.names.len();
        &self.0.distances[slot as usize * count..][..count]
    }

    pub(super) fn diameter(&self) -> u32 {
        self.0.distances.iter().copied().max().unwrap_or(0)
    }
}

impl fmt::Debug for HostGraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (names, links) = (&self.0.names, &self.0.links);
        f.debug_struct("HostGraph").field("names", names).field("links", links).finish()
    }
}

fn distances_from(links: &Adjacency<i64>, source: u32) -> Vec<u32> {
    let mut distances = vec![u32::MAX; links.vertex_count()];
    distances[source as usize] = 0;
    let mut queue = BinaryHeap::from([Reverse((0, source))]);
    while let Some(Reverse((distance, slot))) = queue.pop() {
        if distance > distances[slot as usize] {
            continue;
        }
        for (next, length) in links.weighted_neighbours(slot) {
            let onward = distance.saturating_add(length as u32);
            if onward < distances[next as usize] {
                distances[next as usize] = onward;
                queue.push(Reverse((onward, next)));
            }
        }
    }
    distances
}
