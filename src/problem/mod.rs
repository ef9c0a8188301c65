//! Hosts, objectives and embeddings, and the plain definition of each objective.
//!
//! A *problem* is a host and an objective. An *embedding* gives each vertex its own *slot* of the
//! host. An edge's *length* is the host distance between its ends. Objectives see the simple
//! undirected graph: no loops, and parallel or opposite edges count once. In a
//! [weighted](Problem::weighted) problem their weights add up.

mod embedding;
mod error;
pub(crate) mod evaluate;
mod host;
mod objective;
#[cfg(test)]
pub(crate) mod samples;
pub(crate) mod seating;
mod topology;
mod value;
mod weights;

use std::fmt;

pub use embedding::Embedding;
pub use error::ProblemError;
pub use host::Host;
pub use objective::Objective;
pub use topology::HostGraph;
pub(crate) use topology::{Axis, Hop, Symmetry, Topology, Tree};
pub(crate) use value::DecimalUnit;
pub use value::Value;
pub(crate) use weights::WeightedGraph;

use crate::Warning;

pub(crate) const MOST_OBJECTIVES: usize = 3;

/// The names that the literature gives to the problems.
const SHORT_NAMES: [(&str, Host, Objective); 12] = [
    ("cbs", Host::Cycle, Objective::BandwidthSum),
    ("minla", Host::Path, Objective::BandwidthSum),
    ("cbmp", Host::Cycle, Objective::Bandwidth),
    ("bmp", Host::Path, Objective::Bandwidth),
    ("2dbmp", Host::Grid, Objective::Bandwidth),
    ("cab", Host::Cycle, Objective::Antibandwidth),
    ("abp", Host::Path, Objective::Antibandwidth),
    ("ccmp", Host::Cycle, Objective::Cutwidth),
    ("cmp", Host::Path, Objective::Cutwidth),
    ("minsa", Host::Path, Objective::Seating),
    ("cminsa", Host::Cycle, Objective::Seating),
    ("cmmsa", Host::Cycle, Objective::SeatingMax),
];

/// A host, and up to three objectives that are defined on it. The default is crossings on a cycle.
///
/// ```
/// use glpdraw::{Objective, Problem};
///
/// let problem = Problem::new("torus:4x6".parse()?, Objective::Cutwidth)?;
/// let problem = problem.then(Objective::BandwidthSum)?.weighted();
/// assert_eq!(problem.to_string(), "weighted cutwidth, then bandwidth-sum on a 4x6 torus");
/// # Ok::<(), glpdraw::problem::ProblemError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Problem {
    host: Host,
    objective: Objective,
    further: [Option<Objective>; MOST_OBJECTIVES - 1],
    is_weighted: bool,
    is_pareto: bool,
}

impl Problem {
    /// Pairs a host with an objective.
    ///
    /// # Errors
    /// Crossings and seating need a cycle or a path.
    pub fn new(host: Host, objective: Objective) -> Result<Self, ProblemError> {
        match objective.counts_pairs() && !host.is_line() {
            true if host.is_grid() => Err(ProblemError::NotOnGrid(objective)),
            true => Err(ProblemError::NotOnHost(objective, host)),
            false => Ok(Self { host, objective, ..Self::default() }),
        }
    }

    /// The host with its default objective: crossings on a cycle or path, otherwise bandwidth.
    pub fn on(host: Host) -> Self {
        let objective = if host.is_line() { Objective::Crossings } else { Objective::Bandwidth };
        Self { host, objective, ..Self::default() }
    }

    /// The problem with a short name such as `ccmp` or `2dbmp`, in any letter case.
    pub fn from_short_name(name: &str) -> Option<Self> {
        let &(_, host, objective) =
            SHORT_NAMES.iter().find(|(short, ..)| short.eq_ignore_ascii_case(name))?;
        Some(Self { host, objective, ..Self::default() })
    }

    /// Adds an objective, which decides between embeddings that tie in the earlier ones.
    ///
    /// # Errors
    /// As [`new`](Self::new), and if it would be a fourth or a repeat.
    pub fn then(mut self, objective: Objective) -> Result<Self, ProblemError> {
        let count = self.objectives().count();
        if count == MOST_OBJECTIVES || self.objectives().any(|own| own == objective) {
            return Err(ProblemError::BadCombination);
        }
        self.further[count - 1] = Some(Self::new(self.host, objective)?.objective);
        Ok(self)
    }

    /// Makes the magnitudes of the edges' [weights](crate::Graph::weight) count. They multiply
    /// lengths, add up to loads, and a crossing or a seating error costs the product of two.
    #[must_use]
    pub fn weighted(self) -> Self {
        Self { is_weighted: true, ..self }
    }

    /// Asks for every trade-off between the objectives, in [`Layout::front`](crate::Layout::front).
    ///
    /// # Errors
    /// If there is only one objective.
    pub fn pareto(self) -> Result<Self, ProblemError> {
        match self.objectives().count() {
            1 => Err(ProblemError::FrontOfOne),
            _ => Ok(Self { is_pareto: true, ..self }),
        }
    }

    /// The same objectives on another host.
    pub(crate) fn with_host(self, host: Host) -> Result<Self, ProblemError> {
        self.objectives().try_for_each(|objective| Self::new(host, objective).map(drop))?;
        Ok(Self { host, ..self })
    }

    /// The host.
    pub fn host(self) -> Host {
        self.host
    }

    /// The first objective.
    pub fn objective(self) -> Objective {
        self.objective
    }

    /// All the objectives, in order of priority.
    pub fn objectives(self) -> impl Iterator<Item = Objective> + Clone {
        std::iter::once(self.objective).chain(self.further.into_iter().flatten())
    }

    /// Whether it is [`weighted`](Self::weighted).
    pub fn is_weighted(self) -> bool {
        self.is_weighted
    }

    /// Whether it asks for the [`pareto`](Self::pareto) front.
    pub fn is_pareto(self) -> bool {
        self.is_pareto
    }

    /// Whether the weights count, by their magnitudes or their signs.
    pub fn reads_weights(self) -> bool {
        self.is_weighted || self.objectives().any(Objective::reads_signs)
    }

    /// A warning, if a graph lacks the weights that it reads.
    pub fn missing_weights(self, graph: &crate::Graph) -> Option<Warning> {
        let mut weights = (0..graph.edges().len()).filter_map(|edge| graph.weight(edge));
        if !self.reads_weights() || graph.edges().is_empty() {
            None
        } else if self.objectives().any(Objective::reads_signs) {
            let why = "no edge has a negative weight, so there are no enemies";
            let has_enemies = weights.any(|weight| weight < 0.0);
            (!has_enemies).then(|| Warning::hinted(why, "{weight} names the column of signs"))
        } else {
            let why = "no edge has a weight, so each counts as 1";
            weights.next().is_none().then(|| Warning::hinted(why, "{weight} names their column"))
        }
    }

    /// Whether the search chooses each edge's route among many.
    pub(crate) fn is_routed(self) -> bool {
        !self.host.is_line() && self.objectives().any(|own| own == Objective::Cutwidth)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.objectives().map(|objective| objective.to_string()).collect();
        let names = names.join(if self.is_pareto { " against " } else { ", then " });
        let weighted = if self.is_weighted { "weighted " } else { "" };
        write!(f, "{weighted}{names} on a {}", self.host.description("x"))
    }
}
