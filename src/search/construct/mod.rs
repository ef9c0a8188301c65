//! First embeddings, built without any search: the constructions of the thesis.
//!
//! ```
//! use glpdraw::graph::families::Family;
//! use glpdraw::search::construct::{Construction, Pattern};
//! use glpdraw::{Host, Problem};
//!
//! let graph = Family::Mesh(vec![4, 4]).generate(1)?;
//! for construction in [Construction::Greedy, Construction::Pattern(Pattern::Zigzag)] {
//!     let layout = construction.build(&graph, Problem::on(Host::Grid), 1)?;
//!     println!("{construction:?}: bandwidth {}", layout.value());
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub(super) mod corner;
pub(super) mod levels;
mod pattern;
mod two_ends;
pub(super) mod urgency;

pub use pattern::Pattern;

use super::{Effort, Options, SearchError, Start, solve};
use crate::budget::{Meter, with_free_meter};
use crate::graph::{Adjacency, Graph};
use crate::layout::Layout;
use crate::problem::{Embedding, HostGraph, Problem, Topology};

/// A way to build an embedding in one pass. Each works on every host, and ties fall at random.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Construction {
    /// Each vertex in a random slot.
    Random,
    /// Next comes the vertex with the most neighbours placed, in the slot beside the placed
    /// vertices that keeps its edges shortest. It starts the algorithms for `cbs` and `2dbmp`.
    Greedy,
    /// Every second level of a breadth-first search side by side, then each other vertex far from
    /// its neighbours. It starts the algorithm for `cab`. A path or a grid takes the cycle's order.
    Levels,
    /// Next comes the vertex whose placed neighbours most outnumber its others, in the pattern's
    /// next slot. With [`Pattern::Sequential`] it starts the algorithm for `ccmp`.
    Pattern(Pattern),
}

impl Construction {
    /// Builds an embedding and scores it. Clusters are not kept together.
    ///
    /// # Errors
    /// If the host does not fit the graph.
    pub fn build(self, graph: &Graph, problem: Problem, seed: u64) -> Result<Layout, SearchError> {
        self.build_on(graph, problem, None, seed)
    }

    /// As [`build`](Self::build), on a host that may be a graph.
    pub(crate) fn build_on(
        self,
        graph: &Graph,
        problem: Problem,
        host_graph: Option<HostGraph>,
        seed: u64,
    ) -> Result<Layout, SearchError> {
        let topology = problem.host().topology(graph.vertex_count(), host_graph.as_ref())?;
        let mut options =
            Options { effort: Effort::None, clusters: false, host_graph, ..Options::default() };
        if graph.vertex_count() > 0 {
            let embedding =
                with_free_meter(seed, |meter| self.embed(&graph.adjacency(), &topology, meter));
            options.start = Some(Start::of(graph, &embedding));
        }
        solve(graph, problem, &options)
    }

    /// The graph must have a vertex.
    pub(super) fn embed(
        self,
        graph: &Adjacency,
        topology: &Topology,
        meter: &mut Meter,
    ) -> Embedding {
        let count = graph.vertex_count();
        let slots = match (self, topology.is_cycle()) {
            (Self::Random, _) => meter.random.permutation(topology.slot_count())[..count].to_vec(),
            (Self::Greedy, true) => two_ends::slots(graph, meter),
            (Self::Greedy, _) => {
                let first = meter.random.below(count) as u32;
                corner::Builder::new(topology, meter).construct(graph, first, meter)
            }
            (Self::Levels, _) => levels::slots(graph, meter),
            (Self::Pattern(pattern), _) => {
                let first = meter.random.below(count) as u32;
                let order = urgency::order(graph, first, urgency::Weights::EVEN, meter);
                let mut slots = vec![0; count];
                for (vertex, slot) in order.into_iter().zip(pattern.walk(topology)) {
                    slots[vertex as usize] = slot;
                }
                slots
            }
        };
        Embedding::new(topology, slots)
    }
}

/// The rows and columns of a host; one without two axes is one row of all its slots.
fn rows_and_columns(topology: &Topology) -> (u32, u32) {
    topology.rows_and_columns().unwrap_or((1, topology.slot_count() as u32))
}
