//! The panels that a figure can hold.

mod axis;
mod caption;
mod chart;
mod chord;
mod convergence;
mod entries;
mod figure;
mod front;
mod given;
mod input;
mod marks;
mod matrix;
mod panel;
mod routes;
mod steps;

use std::{fmt, str::FromStr};

pub(crate) use convergence::{Course, GraphRuns, Plot};
pub(super) use figure::figure;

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

impl View {
    const ALL: [Self; 9] = [
        Self::Layout,
        Self::Routes,
        Self::Input,
        Self::Matrix,
        Self::Steps,
        Self::Convergence,
        Self::Front,
        Self::Reordered,
        Self::Chord,
    ];

    /// Whether the view draws the course of the search, so that the layout must come from one
    /// with [`record_steps`](crate::search::Options::record_steps) set.
    pub fn needs_steps(self) -> bool {
        matches!(self, Self::Steps | Self::Convergence)
    }

    fn name(self) -> &'static str {
        match self {
            Self::Layout => "layout",
            Self::Routes => "routes",
            Self::Input => "input",
            Self::Matrix => "matrix",
            Self::Steps => "steps",
            Self::Convergence => "convergence",
            Self::Front => "front",
            Self::Reordered => "reordered",
            Self::Chord => "chord",
        }
    }
}

impl fmt::Display for View {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Text that names no view.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown view `{0}`; use one of {views}", views = View::ALL.map(View::name).join(", "))]
pub struct UnknownView(String);

impl FromStr for View {
    type Err = UnknownView;

    fn from_str(text: &str) -> Result<Self, UnknownView> {
        Self::ALL
            .into_iter()
            .find(|view| view.name().eq_ignore_ascii_case(text.trim()))
            .ok_or_else(|| UnknownView(text.into()))
    }
}
