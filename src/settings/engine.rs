//! Graphviz's programs, and what is drawn in place of each.

use crate::names::named_values;

/// A program of Graphviz to stand in for. As there, the graph's `layout` comes before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// A diagram or a circle, whichever reads better.
    Dot,
    /// A circle.
    Circo,
    /// Pinned vertices keep their places. Without any it is drawn as `dot`, with a warning.
    Neato,
    /// As `neato`.
    Fdp,
    /// As `neato`.
    Sfdp,
    /// As `neato`.
    Twopi,
    /// As `neato`.
    Osage,
    /// As `neato`.
    Patchwork,
    /// Each vertex has its position already.
    Nop,
}

named_values!(
    Engine,
    [
        ("dot", Self::Dot),
        ("circo", Self::Circo),
        ("neato", Self::Neato),
        ("fdp", Self::Fdp),
        ("sfdp", Self::Sfdp),
        ("twopi", Self::Twopi),
        ("osage", Self::Osage),
        ("patchwork", Self::Patchwork),
        ("nop", Self::Nop),
        ("nop1", Self::Nop),
        ("nop2", Self::Nop),
    ]
);
