//! The panels that a figure can hold.

mod axis;
mod caption;
mod chart;
mod chord;
mod convergence;
mod entries;
mod figure;
mod front;
mod input;
mod marks;
mod matrix;
mod panel;
mod routes;
mod steps;

pub(crate) use convergence::{Course, GraphRuns, Plot, plot};
pub(crate) use figure::figure;
