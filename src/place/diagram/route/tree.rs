//! The route of one net on the lattice.

use crate::geometry::Side;
use crate::place::diagram::cells::Cell;

/// One node of a tree.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Branch {
    pub(super) at: Cell,
    /// The branch before it, and the direction from there to here; `None` at the hub.
    pub(super) parent: Option<(usize, Side)>,
    /// The edge that ends here.
    pub(super) edge: Option<usize>,
    /// What a further edge pays to run along the tree from here to the hub.
    pub(super) toll: i32,
}

/// A parent comes before its children. The first branch is the hub.
pub(super) type Tree = Vec<Branch>;
