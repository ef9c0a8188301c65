//! Hosts, objectives and embeddings, and the plain definition of each objective.
//!
//! A *problem* is a host and an objective. An *embedding* gives each vertex its own *slot* of the
//! host. An edge's *length* is the host distance between its ends. Objectives see the simple
//! undirected graph: no loops, and parallel or opposite edges count once.

mod embedding;
pub(crate) mod evaluate;
mod host;
mod layout;
mod objective;
mod topology;

use std::fmt;

pub use embedding::Embedding;
pub use host::Host;
pub use layout::Layout;
pub(crate) use layout::Step;
pub use objective::Objective;
pub(crate) use topology::{Axis, Symmetry, Topology};

/// A problem that cannot be posed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// The text names no host.
    #[error("unknown host `{0}`; use cycle, path, grid, or grid:RxC as in grid:4x6")]
    UnknownHost(String),
    /// The text names no objective.
    #[error(
        "unknown objective `{0}`; use crossings, bandwidth-sum, bandwidth, antibandwidth, \
         cutwidth or diagram, or a short name: cbs, minla, cbmp, bmp, 2dbmp, cab, abp, ccmp, cmp"
    )]
    UnknownObjective(String),
    /// The objective has no meaning on a grid.
    #[error(
        "{0} is not defined on a grid; use it on a cycle or a path, or use bandwidth, \
         bandwidth-sum or antibandwidth on the grid"
    )]
    NotOnGrid(Objective),
    /// A diagram was asked for on a cycle or a path.
    #[error("a diagram stands on a grid, not on a {0}; leave the host out, or use grid:RxC")]
    DiagramNeedsGrid(Host),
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
    /// The grid has more slots than the search will hold in memory.
    #[error(
        "a grid may have at most {} slots; use a smaller one, or plain `grid`",
        host::MOST_GRID_SLOTS
    )]
    GridTooLarge,
}

/// The names that the literature gives to the problems.
const SHORT_NAMES: [(&str, Host, Objective); 9] = [
    ("cbs", Host::Cycle, Objective::BandwidthSum),
    ("minla", Host::Path, Objective::BandwidthSum),
    ("cbmp", Host::Cycle, Objective::Bandwidth),
    ("bmp", Host::Path, Objective::Bandwidth),
    ("2dbmp", Host::Grid, Objective::Bandwidth),
    ("cab", Host::Cycle, Objective::Antibandwidth),
    ("abp", Host::Path, Objective::Antibandwidth),
    ("ccmp", Host::Cycle, Objective::Cutwidth),
    ("cmp", Host::Path, Objective::Cutwidth),
];

/// A host and an objective that is defined on it. The default is crossings on a cycle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Problem {
    host: Host,
    objective: Objective,
}

impl Problem {
    /// Pairs a host with an objective.
    ///
    /// # Errors
    /// Cutwidth and crossings are refused on a grid, where an edge has no single route, and a
    /// diagram on any other host.
    pub fn new(host: Host, objective: Objective) -> Result<Self, ProblemError> {
        if host.is_grid() && matches!(objective, Objective::Cutwidth | Objective::Crossings) {
            return Err(ProblemError::NotOnGrid(objective));
        }
        if objective == Objective::Diagram && !host.is_grid() {
            return Err(ProblemError::DiagramNeedsGrid(host));
        }
        Ok(Self { host, objective })
    }

    /// The host with its default objective: bandwidth on a grid, otherwise crossings.
    pub fn on(host: Host) -> Self {
        let objective = if host.is_grid() { Objective::Bandwidth } else { Objective::Crossings };
        Self { host, objective }
    }

    /// The problem with a short name such as `ccmp` or `2dbmp`, in any letter case.
    pub fn from_short_name(name: &str) -> Option<Self> {
        let &(_, host, objective) =
            SHORT_NAMES.iter().find(|(short, ..)| short.eq_ignore_ascii_case(name))?;
        Some(Self { host, objective })
    }

    /// The host.
    pub fn host(self) -> Host {
        self.host
    }

    /// The objective.
    pub fn objective(self) -> Objective {
        self.objective
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.host {
            Host::SizedGrid { rows, columns } => {
                write!(f, "{} on a {rows}x{columns} grid", self.objective)
            }
            host => write!(f, "{} on a {host}", self.objective),
        }
    }
}
