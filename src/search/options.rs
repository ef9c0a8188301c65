//! What a caller can ask of a search.

use std::time::Duration;

use super::{Monitor, Start};
use crate::names::named_values;
use crate::problem::HostGraph;

/// The method of search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The project's own engine, which also proves the optimum where that is cheap.
    #[default]
    Auto,
    /// The published algorithm for `ccmp`, `cab`, `cbs` or `2dbmp`.
    Thesis,
    /// Branch and bound, which proves the optimum of a small graph.
    Exact,
}

named_values!(Algorithm, [("auto", Self::Auto), ("thesis", Self::Thesis), ("exact", Self::Exact)]);

/// A budget of counted work, scaled to the graph.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// No search: the input order, or the start, is scored as it is.
    None,
    /// A tenth of the normal work.
    Quick,
    /// Enough for a good picture, and short enough not to wait for.
    #[default]
    Normal,
    /// Ten times the normal work.
    High,
}

named_values!(
    Effort,
    [("none", Self::None), ("quick", Self::Quick), ("normal", Self::Normal), ("high", Self::High)]
);

impl Effort {
    /// The work, as a multiple of the normal. Without a search, the bound still takes a little.
    pub(crate) fn factor(self) -> f64 {
        match self {
            Self::None | Self::Quick => 0.1,
            Self::Normal => 1.0,
            Self::High => 10.0,
        }
    }
}

/// Where a pinned vertex stands. Slots, rows and columns count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// A slot of any host.
    Slot(usize),
    /// A row and a column of a grid, a torus or a cylinder.
    Cell(usize, usize),
}

/// The settings of a search. Equal settings give equal layouts, unless there is a time limit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The method.
    pub algorithm: Algorithm,
    /// How much work to do.
    pub effort: Effort,
    /// Search this long in place of `effort`. The result then depends on the machine.
    pub time_limit: Option<Duration>,
    /// The seed of every random choice.
    pub seed: u64,
    /// How many threads to use; 0 means one a core, and 1 starts none. It never changes the result.
    pub threads: usize,
    /// Keep each cluster in consecutive slots of a cycle or path, or in a box of its own in a
    /// diagram.
    pub clusters: bool,
    /// The host, where the problem's is [`Host::Graph`](crate::Host::Graph). Without it, that of
    /// `start` is taken.
    pub host_graph: Option<HostGraph>,
    /// An earlier placement to continue from.
    pub start: Option<Start>,
    /// Keep the vertices of `start` in their order (off a cycle or path, in their slots).
    pub stable: bool,
    /// Vertices, by name, that must stand in given places.
    pub pins: Vec<(String, Place)>,
    /// Record the improving embeddings, which the `steps` and `convergence` views draw.
    pub record_steps: bool,
    /// Lets another thread watch the search and stop it.
    pub monitor: Monitor,
}

impl Options {
    pub(super) fn given_host_graph(&self) -> Option<&HostGraph> {
        self.host_graph.as_ref().or_else(|| self.start.as_ref()?.host_graph.as_ref())
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::default(),
            effort: Effort::default(),
            time_limit: None,
            seed: 1,
            threads: 0,
            clusters: true,
            host_graph: None,
            start: None,
            stable: false,
            pins: Vec::new(),
            record_steps: false,
            monitor: Monitor::default(),
        }
    }
}
