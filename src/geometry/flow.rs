//! The way that a diagram runs.

use super::Side;
use crate::names::named_values;

/// The direction in which a diagram's edges should point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flow {
    /// As `rankdir=TB`.
    Down,
    /// As `rankdir=BT`.
    Up,
    /// As `rankdir=LR`.
    Right,
    /// As `rankdir=RL`.
    Left,
    /// Any direction.
    None,
}

named_values!(
    Flow,
    [
        ("down", Self::Down),
        ("up", Self::Up),
        ("right", Self::Right),
        ("left", Self::Left),
        ("none", Self::None)
    ]
);

impl Flow {
    /// The side that it points to.
    pub(crate) fn side(self) -> Option<Side> {
        match self {
            Self::Down => Some(Side::BOTTOM),
            Self::Up => Some(Side::TOP),
            Self::Right => Some(Side::RIGHT),
            Self::Left => Some(Side::LEFT),
            Self::None => None,
        }
    }
}
