//! Local moves, each with an incremental evaluator, and the annealing loop that drives them.
//!
//! On a cycle or path, [`sum`], [`loads`] and [`crossings`] *sift*: they walk a vertex past its
//! neighbours in the order, price every place on the way, and draw one. On any host, [`swaps`]
//! trades two slots to lower a penalty on edge lengths.

pub(super) mod anneal;
pub(super) mod crossings;
pub(super) mod loads;
pub(super) mod order;
pub(super) mod regroup;
mod sift;
pub(super) mod sum;
pub(super) mod swaps;
