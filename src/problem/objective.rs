//! What a placement is judged by.

use std::fmt;
use std::str::FromStr;

use super::{DecimalUnit, ProblemError, Topology};

/// The quantity to optimise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Objective {
    /// The fewest pairs of crossing edges.
    #[default]
    Crossings,
    /// The least total edge length.
    BandwidthSum,
    /// The least longest edge.
    Bandwidth,
    /// The greatest shortest edge.
    Antibandwidth,
    /// The least load on the busiest host edge.
    Cutwidth,
    /// The fewest errors in all. An edge joins friends, or enemies if its weight is negative, and
    /// an error is an enemy who sits between a vertex and a friend.
    Seating,
    /// The fewest errors of the vertex that has the most.
    SeatingMax,
}

impl Objective {
    pub(crate) const ALL: [Self; 7] = [
        Self::Crossings,
        Self::BandwidthSum,
        Self::Bandwidth,
        Self::Antibandwidth,
        Self::Cutwidth,
        Self::Seating,
        Self::SeatingMax,
    ];

    /// Whether larger values are better, which holds for antibandwidth alone.
    pub fn maximises(self) -> bool {
        self == Self::Antibandwidth
    }

    /// Whether it tells friends from enemies.
    pub(crate) fn reads_signs(self) -> bool {
        matches!(self, Self::Seating | Self::SeatingMax)
    }

    /// Whether it counts pairs of edges along a line. It is then defined only on a cycle or path,
    /// and each pair costs the product of its weights.
    pub(crate) fn counts_pairs(self) -> bool {
        self == Self::Crossings || self.reads_signs()
    }

    /// How many weights are multiplied in each of its terms.
    pub(crate) fn weight_power(self) -> u32 {
        1 + u32::from(self.counts_pairs())
    }

    /// What a value of 1 stands for, given the unit of the weights.
    pub(crate) fn unit(self, weights: DecimalUnit, topology: &Topology) -> DecimalUnit {
        let lengths = if self == Self::Cutwidth { 0 } else { topology.length_unit().exponent };
        DecimalUnit { exponent: self.weight_power() as i32 * weights.exponent + lengths }
    }

    /// A value as a cost: smaller is better for every objective.
    pub(crate) fn cost(self, value: u64) -> i64 {
        if self.maximises() { -(value as i64) } else { value as i64 }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Crossings => "crossings",
            Self::BandwidthSum => "bandwidth-sum",
            Self::Bandwidth => "bandwidth",
            Self::Antibandwidth => "antibandwidth",
            Self::Cutwidth => "cutwidth",
            Self::Seating => "seating",
            Self::SeatingMax => "seating-max",
        }
    }
}

impl fmt::Display for Objective {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Objective {
    type Err = ProblemError;

    fn from_str(text: &str) -> Result<Self, ProblemError> {
        Self::ALL
            .into_iter()
            .find(|objective| objective.name().eq_ignore_ascii_case(text))
            .ok_or_else(|| ProblemError::UnknownObjective(text.into()))
    }
}
