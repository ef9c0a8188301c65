//! The host: where vertices can stand, and how far apart two slots are.

use std::{fmt, str::FromStr};

use super::ProblemError;

/// Twice the vertex limit of the readers, so any readable graph has room to spare.
pub(super) const MOST_GRID_SLOTS: usize = 4_000_000;

/// The graph whose slots the vertices are placed in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Host {
    /// A circle with one slot a vertex, numbered clockwise from the top.
    #[default]
    Cycle,
    /// A line with one slot a vertex, numbered from the left.
    Path,
    /// The smallest square grid that holds the graph; for a diagram, the grid that suits the page.
    Grid,
    /// A grid of a given size; slot `row * columns + column`.
    SizedGrid {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
    },
}

impl Host {
    /// Whether this is a grid of either kind.
    pub fn is_grid(self) -> bool {
        matches!(self, Self::Grid | Self::SizedGrid { .. })
    }

    /// The host at the size that it has for so many vertices.
    pub(crate) fn shape(self, vertices: usize) -> Result<Shape, ProblemError> {
        let (rows, columns) = match self {
            Self::Cycle => return Ok(Shape::Cycle(vertices as u32)),
            Self::Path => return Ok(Shape::Path(vertices as u32)),
            Self::Grid => {
                let side = vertices.checked_sub(1).map_or(0, |rest| rest.isqrt() + 1);
                (side, side)
            }
            Self::SizedGrid { rows, columns } => (rows, columns),
        };
        if rows.max(1).saturating_mul(columns.max(1)) > MOST_GRID_SLOTS {
            Err(ProblemError::GridTooLarge)
        } else if rows * columns < vertices {
            Err(ProblemError::GridTooSmall { rows, columns, vertices })
        } else {
            Ok(Shape::Grid { rows: rows as u32, columns: columns as u32 })
        }
    }
}

impl fmt::Display for Host {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cycle => f.write_str("cycle"),
            Self::Path => f.write_str("path"),
            Self::Grid => f.write_str("grid"),
            Self::SizedGrid { rows, columns } => write!(f, "grid:{rows}x{columns}"),
        }
    }
}

impl FromStr for Host {
    type Err = ProblemError;

    fn from_str(text: &str) -> Result<Self, ProblemError> {
        let sized = |name: &str| {
            let (rows, columns) = name.strip_prefix("grid:")?.split_once(['x', '×'])?;
            let side = |text: &str| text.trim().parse().ok().filter(|&side: &usize| side > 0);
            Some(Self::SizedGrid { rows: side(rows)?, columns: side(columns)? })
        };
        match text.to_ascii_lowercase().as_str() {
            "cycle" | "circle" => Ok(Self::Cycle),
            "path" | "line" => Ok(Self::Path),
            "grid" => Ok(Self::Grid),
            name => sized(name).ok_or_else(|| ProblemError::UnknownHost(text.into())),
        }
    }
}

/// A host of known size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Cycle(u32),
    Path(u32),
    Grid { rows: u32, columns: u32 },
}

impl Shape {
    pub(crate) fn host(self) -> Host {
        match self {
            Self::Cycle(_) => Host::Cycle,
            Self::Path(_) => Host::Path,
            Self::Grid { rows, columns } => {
                Host::SizedGrid { rows: rows as usize, columns: columns as usize }
            }
        }
    }

    pub(crate) fn slot_count(self) -> usize {
        match self {
            Self::Cycle(slots) | Self::Path(slots) => slots as usize,
            Self::Grid { rows, columns } => rows as usize * columns as usize,
        }
    }

    #[inline]
    pub(crate) fn distance(self, a: u32, b: u32) -> u32 {
        match self {
            Self::Cycle(slots) => a.abs_diff(b).min(slots - a.abs_diff(b)),
            Self::Path(_) => a.abs_diff(b),
            Self::Grid { columns, .. } => {
                (a / columns).abs_diff(b / columns) + (a % columns).abs_diff(b % columns)
            }
        }
    }

    /// The greatest distance between two slots.
    pub(crate) fn diameter(self) -> u32 {
        match self {
            Self::Cycle(slots) => slots / 2,
            Self::Path(slots) => slots.saturating_sub(1),
            Self::Grid { rows, columns } => (rows + columns).saturating_sub(2),
        }
    }
}
