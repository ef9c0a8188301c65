//! Routes for a placement's edges, without coordinates yet.
//!
//! After Wybrow, Marriott and Stuckey, *Orthogonal connector routing* (2009): shortest paths with
//! prices on bends and crossings, and then an order for the segments that share a line.

mod lattice;
mod order;
mod paths;
mod prices;
mod tree;
mod wiring;

pub(super) use lattice::Lattice;
pub(super) use wiring::{Body, End, Joint, Wiring};

use super::model::DiagramModel;
use crate::diagram::cells::Cell;

/// Routes every visible link. Adds what that took, in about nanoseconds, to `work`.
pub(super) fn route(model: &DiagramModel, cells: &[Cell], work: &mut u64) -> (Lattice, Wiring) {
    let lattice = Lattice::new(model, cells);
    let trees = paths::trees(model, &lattice, work);
    let mut wiring = Wiring::new(model, &lattice, &trees);
    order::order(model, &mut wiring, work);
    (lattice, wiring)
}
