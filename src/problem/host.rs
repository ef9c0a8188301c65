//! The host: its kinds, their names and their sizes.

use std::{fmt, str::FromStr};

use super::{ProblemError, Topology};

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
    pub(crate) fn topology(self, vertices: usize) -> Result<Topology, ProblemError> {
        let (rows, columns) = match self {
            Self::Cycle => return Ok(Topology::cycle(vertices as u32)),
            Self::Path => return Ok(Topology::path(vertices as u32)),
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
            Ok(Topology::grid(rows as u32, columns as u32))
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
