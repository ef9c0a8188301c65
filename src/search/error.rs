//! Why a search cannot be run.

use crate::problem::{Problem, ProblemError};

/// A search that cannot be run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// The host does not fit the graph.
    #[error(transparent)]
    Problem(#[from] ProblemError),
    /// The thesis has no algorithm for the problem.
    #[error(
        "the thesis has no algorithm for {0}; it covers ccmp, cab, cbs and 2dbmp, and `auto` covers every problem"
    )]
    NotInThesis(Problem),
    /// The thesis's algorithms were asked for a diagram.
    #[error("the thesis has no algorithm for a diagram; it covers ccmp, cab, cbs and 2dbmp")]
    DiagramNotInThesis,
    /// The thesis's algorithms were asked to keep pins or a stable order.
    #[error("the thesis's algorithms cannot hold vertices in place; `auto` and `exact` can")]
    ThesisWithPins,
    /// A pin names a vertex that the graph lacks.
    #[error("cannot pin {0:?}: the graph has no such vertex")]
    UnknownVertex(String),
    /// A pin names a place that the host lacks.
    #[error("cannot pin {vertex:?} there: the host has {places}")]
    #[non_exhaustive]
    PinOutside {
        /// The vertex's name.
        vertex: String,
        /// The places that there are, in words.
        places: String,
    },
    /// A vertex is pinned to two places.
    #[error("{0:?} is pinned to two places")]
    PinnedTwice(String),
    /// Two vertices are pinned to one place.
    #[error("{0:?} and {1:?} are pinned to the same place")]
    SharedPin(String, String),
    /// No way was found to keep both the pins and the clusters.
    #[error(
        "found no way to keep each cluster together around the pins; move a pin, or turn clusters off"
    )]
    PinsSplitClusters,
    /// The graph is too large to route as a diagram.
    #[error(
        "a diagram holds at most {} vertices and {} edges, and this graph \
         has {vertices} and {edges}", most[0], most[1]
    )]
    #[non_exhaustive]
    TooLargeForDiagram {
        /// The graph's vertices.
        vertices: usize,
        /// The graph's edges.
        edges: usize,
        /// The most of each that a diagram holds.
        most: [usize; 2],
    },
    /// No placement was found whose edges are short enough to route as a diagram.
    #[error("this graph's edges are too many and too long to route as a diagram")]
    TooTangledForDiagram,
    /// The routes for cutwidth might not fit in memory.
    #[error(
        "cutwidth on this host keeps a route for each edge, and {edges} routes of up to {hops} links \
         are too large for memory; bandwidth-sum also keeps routes short, and holds any graph"
    )]
    #[non_exhaustive]
    TooLargeToRoute {
        /// The graph's edges.
        edges: usize,
        /// The links of a long route.
        hops: usize,
    },
}
