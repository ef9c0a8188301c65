//! The numbering of vertices that the search works in.
//!
//! It follows from names and edges alone, so the order of an input's statements never shows in
//! the result. It is breadth-first, which keeps neighbours near each other in memory.

use crate::graph::{Adjacency, Graph, inverse};
use crate::parallel;
use crate::problem::Embedding;

pub(super) struct Numbering {
    /// The graph's vertices by name, numbers first and in their natural order.
    pub(super) by_name: Vec<u32>,
    /// The search's number for each of the graph's vertices.
    numbers: Vec<u32>,
}

impl Numbering {
    /// Also returns the graph in the new numbering.
    pub(super) fn new(graph: &Graph) -> (Self, Adjacency) {
        let count = graph.vertex_count();
        let digits = |name: &str| {
            if name.bytes().all(|byte| byte.is_ascii_digit()) { name.len() } else { usize::MAX }
        };
        // Most names differ within their first bytes, which spares a look at the text.
        let head = |name: &str| {
            u64::from_be_bytes(std::array::from_fn(|at| *name.as_bytes().get(at).unwrap_or(&0)))
        };
        let mut keys: Vec<_> =
            graph.names().zip(0..).map(|(name, it)| (digits(name), head(name), it)).collect();
        let name = |vertex: u32| graph.name_of(vertex as usize);
        parallel::sort_unstable_by(&mut keys, |a, b| {
            (a.0, a.1).cmp(&(b.0, b.1)).then_with(|| name(a.2).cmp(name(b.2)))
        });
        let by_name: Vec<u32> = keys.into_iter().map(|(.., vertex)| vertex).collect();
        let ranks = inverse(&by_name);
        let edges = graph.edges().iter().map(|edge| (ranks[edge.source()], ranks[edge.target()]));
        let ranked = Adjacency::new(count, edges);
        let visits = inverse(&ranked.components().concat());
        let numbered = Adjacency::new(
            count,
            ranked.edges().map(|(a, b)| (visits[a as usize], visits[b as usize])),
        );
        let numbers = ranks.iter().map(|&rank| visits[rank as usize]).collect();
        (Self { by_name, numbers }, numbered)
    }

    /// The graph's own numbering, for a run that only scores the order of the input.
    pub(super) fn given(graph: &Graph) -> (Self, Adjacency) {
        let numbers: Vec<u32> = (0..graph.vertex_count() as u32).collect();
        (Self { by_name: numbers.clone(), numbers }, graph.adjacency())
    }

    #[inline]
    pub(super) fn of(&self, vertex: usize) -> u32 {
        self.numbers[vertex]
    }

    /// An embedding of the search's vertices as one of the graph's.
    pub(super) fn outward(&self, embedding: Embedding) -> Embedding {
        Embedding {
            slots: self.numbers.iter().map(|&number| embedding.slots[number as usize]).collect(),
            ..embedding
        }
    }

    /// An embedding of the graph's vertices as one of the search's.
    pub(super) fn inward(&self, embedding: Embedding) -> Embedding {
        let slot = |vertex: u32| embedding.slots[vertex as usize];
        Embedding { slots: inverse(&self.numbers).into_iter().map(slot).collect(), ..embedding }
    }
}
