//! Local moves, each with an incremental evaluator, and the annealing loop that drives them.
//!
//! On a cycle or path, [`sum`], [`loads`] and [`crossings`] *sift*: they walk a vertex past its
//! neighbours in the order, price every place on the way, and draw one. On any host, [`board`]
//! swaps two slots to lower a penalty on edge lengths.

pub(super) mod board;
pub(super) mod crossings;
pub(super) mod guard;
pub(super) mod heat;
pub(super) mod line;
pub(super) mod loads;
pub(super) mod metric;
pub(super) mod penalty;
pub(super) mod regroup;
mod sift;
pub(super) mod sum;
