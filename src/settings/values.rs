//! The values of settings, and their spellings.

use std::num::NonZeroUsize;
use std::str::FromStr;

use crate::names::{ValueError, named_values};
use crate::{Host, Objective, Problem};

/// A host, or the request to have one chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HostChoice {
    /// This one.
    Named(Host),
    /// A diagram or a circle, whichever reads better.
    Auto,
}

impl From<Host> for HostChoice {
    fn from(host: Host) -> Self {
        Self::Named(host)
    }
}

/// `auto`, or a host.
impl FromStr for HostChoice {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        if text.eq_ignore_ascii_case("auto") {
            return Ok(Self::Auto);
        }
        text.parse().map(Self::Named).map_err(|error| ValueError(format!("{error}, or auto")))
    }
}

/// A diagram, or one objective or several in order, with the host that a short name such as `ccmp` implies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Goal {
    /// None for a diagram.
    pub(crate) objectives: Vec<Objective>,
    pub(crate) host: Option<Host>,
}

impl Goal {
    /// Boxes in the rows and columns of a grid that fits the page, with edges routed between.
    pub const DIAGRAM: Self = Self { objectives: Vec::new(), host: None };
}

impl From<Objective> for Goal {
    fn from(objective: Objective) -> Self {
        Self { objectives: vec![objective], host: None }
    }
}

/// `diagram`, or names or short names, separated by commas.
impl FromStr for Goal {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let mut goal = Self::DIAGRAM;
        if text.split(',').any(|name| name.trim().eq_ignore_ascii_case("diagram")) {
            let is_alone = !text.contains(',');
            return is_alone
                .then_some(goal)
                .ok_or(ValueError("a diagram cannot be joined with objectives".into()));
        }
        for name in text.split(',').map(str::trim) {
            let short = Problem::from_short_name(name);
            let objective = short.map_or_else(|| name.parse(), |problem| Ok(problem.objective()));
            goal.objectives
                .push(objective.map_err(|error| ValueError(format!("{error}; or diagram")))?);
            if let Some(host) = short.map(Problem::host)
                && let Some(other) = goal.host.replace(host).filter(|&other| other != host)
            {
                let why = format!("one short name is for a {other}, and `{name}` is for a {host}");
                return Err(ValueError(why));
            }
        }
        Ok(goal)
    }
}

/// One panel of a figure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum View {
    /// The graph with its vertices in their slots.
    #[default]
    Layout,
    /// The host, and each edge's route along it.
    Routes,
    /// The graph itself, drawn freely.
    Input,
    /// The adjacency pattern before and after reordering.
    Matrix,
    /// Embeddings from the construction to the best one.
    Steps,
    /// The best value against work.
    Convergence,
    /// The [trade-offs](crate::Layout::front) between objectives, and the figures at the ends and
    /// the knee.
    Front,
    /// The second panel of [`Matrix`](Self::Matrix) alone.
    Reordered,
    /// The vertices as arcs of a circle, in order of slot, and the edges as ribbons as wide as
    /// their weights.
    Chord,
}

named_values!(
    View,
    [
        ("layout", Self::Layout),
        ("routes", Self::Routes),
        ("input", Self::Input),
        ("matrix", Self::Matrix),
        ("steps", Self::Steps),
        ("convergence", Self::Convergence),
        ("front", Self::Front),
        ("reordered", Self::Reordered),
        ("chord", Self::Chord)
    ]
);

/// The form of a diagram's edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edges {
    /// Level and upright stretches with rounded corners.
    Ortho,
    /// Straight where the way is clear, and otherwise a smooth curve.
    Curved,
    /// Straight where the way is clear, and otherwise a few straight stretches.
    Straight,
}

named_values!(
    Edges,
    [("ortho", Self::Ortho), ("curved", Self::Curved), ("straight", Self::Straight)]
);

/// The order of children and components, and where a cycle starts. A diagram without a flow always
/// goes by name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// That in which the graph first mentions its vertices.
    #[default]
    File,
    /// That of their names, with `n9` before `n10`, so that the order of statements has no say.
    Name,
}

named_values!(Order, [("file", Self::File), ("name", Self::Name)]);

/// Which vertices show their labels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Labelled {
    /// All, while they can be read on a page; beyond that the hubs, with a warning.
    #[default]
    Auto,
    /// All, however many there are.
    All,
    /// Those with the most edges, or the heaviest.
    Hubs,
    /// None: dots alone.
    None,
}

named_values!(
    Labelled,
    [("auto", Self::Auto), ("all", Self::All), ("hubs", Self::Hubs), ("none", Self::None)]
);

/// When a long label is broken into lines. The author's own breaks always stay.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wrap {
    /// Where the text then reads better on the page, or a fixed size demands it.
    #[default]
    Auto,
    /// Never.
    None,
    /// Between words, so that a line has at most so many characters.
    At(NonZeroUsize),
}

/// `auto`, `none` or a number of characters.
impl FromStr for Wrap {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        match &*text.to_ascii_lowercase() {
            "auto" => Ok(Self::Auto),
            "none" => Ok(Self::None),
            count => (count.parse().map(Self::At))
                .map_err(|_| ValueError("use auto, none or a number of characters".into())),
        }
    }
}
