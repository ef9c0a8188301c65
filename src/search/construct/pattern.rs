//! Fixed orders in which to fill the slots of a host.

use super::rows_and_columns;
use crate::problem::{Host, ProblemError, Topology};

/// An order of the slots. A cycle or a path counts as a grid of one row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pattern {
    /// Clockwise round a cycle; row by row on a grid.
    Sequential,
    /// Slot 0, then the lowest and the highest free slot in turn: both ways round a cycle.
    Alternating,
    /// Diagonal by diagonal from the top left corner, each from the top down.
    Diagonal,
    /// Row by row, every second one from right to left.
    Zigzag,
}

impl Pattern {
    /// Every slot of the host for a number of vertices, in this pattern's order.
    ///
    /// ```
    /// use glpdraw::{Host, search::construct::Pattern};
    ///
    /// assert_eq!(Pattern::Alternating.slots(Host::Cycle, 5)?, [0, 1, 4, 2, 3]);
    /// assert_eq!(Pattern::Diagonal.slots(Host::Grid, 9)?, [0, 1, 3, 2, 4, 6, 5, 7, 8]);
    /// assert_eq!(Pattern::Zigzag.slots(Host::Grid, 9)?, [0, 1, 2, 5, 4, 3, 6, 7, 8]);
    /// # Ok::<(), glpdraw::problem::ProblemError>(())
    /// ```
    ///
    /// # Errors
    /// If the host does not fit that many vertices.
    pub fn slots(self, host: Host, vertices: usize) -> Result<Vec<usize>, ProblemError> {
        Ok(self
            .walk(&host.topology(vertices, None)?)
            .into_iter()
            .map(|slot| slot as usize)
            .collect())
    }

    pub(super) fn walk(self, topology: &Topology) -> Vec<u32> {
        let (rows, columns) = rows_and_columns(topology);
        let count = rows * columns;
        let mut slots: Vec<u32> = (0..count).collect();
        match self {
            Self::Sequential => {}
            Self::Alternating => slots.sort_by_key(|&slot| slot.min(count - slot)),
            Self::Diagonal => slots.sort_by_key(|&slot| slot / columns + slot % columns),
            Self::Zigzag => {
                let odd_rows = slots.chunks_mut(columns.max(1) as usize).skip(1).step_by(2);
                odd_rows.for_each(<[u32]>::reverse);
            }
        }
        slots
    }
}
