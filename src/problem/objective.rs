//! What a placement is judged by.

use std::{fmt, str::FromStr};

use super::ProblemError;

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
    /// The [diagram](crate::diagram) that reads best on a page. It needs a grid.
    Diagram,
}

impl Objective {
    /// Those that depend on the simple graph and the host alone.
    pub(crate) const CLASSIC: [Self; 5] =
        [Self::Crossings, Self::BandwidthSum, Self::Bandwidth, Self::Antibandwidth, Self::Cutwidth];

    /// Whether larger values are better, which holds for antibandwidth alone.
    pub fn maximises(self) -> bool {
        self == Self::Antibandwidth
    }

    /// A value as a cost: smaller is better for every objective.
    pub(crate) fn cost(self, value: u64) -> i64 {
        if self.maximises() { -(value as i64) } else { value as i64 }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Crossings => "crossings",
            Self::BandwidthSum => "bandwidth-sum",
            Self::Bandwidth => "bandwidth",
            Self::Antibandwidth => "antibandwidth",
            Self::Cutwidth => "cutwidth",
            Self::Diagram => "diagram",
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
        Self::CLASSIC
            .into_iter()
            .chain([Self::Diagram])
            .find(|objective| objective.name().eq_ignore_ascii_case(text))
            .ok_or_else(|| ProblemError::UnknownObjective(text.into()))
    }
}
