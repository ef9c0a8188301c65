//! Why a problem cannot be posed.

use super::topology::host_graph;
use super::{Host, MOST_OBJECTIVES, Objective, host};

/// A problem that cannot be posed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// The text names no host.
    #[error(
        "unknown host `{0}`; use cycle, path, grid, grid:RxC as in grid:4x6, grid:AxBxC, torus, \
         torus:RxC, torus:AxBxC, cylinder:RxC, hypercube, hypercube:D, tree, tree:T"
    )]
    UnknownHost(String),
    /// The text names no objective.
    #[error(
        "unknown objective `{0}`; use crossings, bandwidth-sum, bandwidth, antibandwidth, \
         cutwidth, seating, seating-max or diagram, or a short name: cbs, minla, cbmp, bmp, 2dbmp, \
         cab, abp, ccmp, cmp, minsa, cminsa, cmmsa"
    )]
    UnknownObjective(String),
    /// The objective has no meaning on a grid.
    #[error(
        "{0} is not defined on a grid; use it on a cycle or a path, or use bandwidth, \
         bandwidth-sum, antibandwidth or cutwidth on the grid"
    )]
    NotOnGrid(Objective),
    /// The objective has no meaning on this host, which is no cycle, path or flat grid.
    #[error(
        "{0} is not defined on a {host}; use it on a cycle or a path, or use bandwidth, \
         bandwidth-sum, antibandwidth or cutwidth there",
        host = .1.description("x")
    )]
    NotOnHost(Objective, Host),
    /// The objectives repeat or are too many.
    #[error("name up to {MOST_OBJECTIVES} different objectives")]
    BadCombination,
    /// Trade-offs were asked for with one objective.
    #[error("a Pareto front needs two or three objectives, as in bandwidth,bandwidth-sum")]
    FrontOfOne,
    /// The grid has fewer slots than the graph has vertices.
    #[error(
        "a {rows}x{columns} grid is too small for {vertices} vertices; use grid:{rows}x{}, or \
         plain `grid` for the smallest square",
        vertices.div_ceil(*rows.max(&1))
    )]
    GridTooSmall {
        /// The grid's rows.
        rows: usize,
        /// The grid's columns.
        columns: usize,
        /// The graph's vertices.
        vertices: usize,
    },
    /// Another host has fewer slots than the graph has vertices.
    #[error(
        "the {} is too small: it has {slots} slots, and the graph has {vertices} vertices",
        host.description("x")
    )]
    #[non_exhaustive]
    HostTooSmall {
        /// The host.
        host: Host,
        /// The host's slots.
        slots: usize,
        /// The graph's vertices.
        vertices: usize,
    },
    /// The grid has more slots than the search will hold in memory.
    #[error(
        "a grid may have at most {} slots; use a smaller one, or plain `grid`",
        host::MOST_SLOTS
    )]
    GridTooLarge,
    /// Another host has more slots than the search will hold in memory.
    #[error(
        "the {} is too large for memory: a host may have at most {} slots",
        .0.description("x"),
        host::MOST_SLOTS
    )]
    HostTooLarge(Host),
    /// The distances of a host graph would take too much memory or time.
    #[error(
        "the host is too large, with {slots} vertices and {edges} edges: all its distances are \
         kept in memory, so it may have {} vertices, and vertices times edges may be {}",
        host_graph::MOST_SLOTS,
        host_graph::MOST_STEPS
    )]
    #[non_exhaustive]
    HostGraphTooLarge {
        /// The host's vertices.
        slots: usize,
        /// The host's edges.
        edges: usize,
    },
    /// No path joins these two vertices of a host graph.
    #[error("the host is not connected: no path joins {0:?} and {1:?}")]
    HostNotConnected(String, String),
    /// The edge between these two vertices of a host graph has a length of 0 or less.
    #[error(
        "the host's edge between {0:?} and {1:?} needs a length above 0; its weight is its length"
    )]
    HostLength(String, String),
    /// The host is [`Host::Graph`], and neither the options nor the start hold one.
    #[error("the host is to be a graph, but none was given")]
    NoHostGraph,
}
