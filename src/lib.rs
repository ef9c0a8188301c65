//! Draws a graph on a circle, a line or a grid, placed to optimise a graph layout objective.
//!
//! Data moves one way: [`read`] gives a [`Graph`], [`search`] turns it and a [`Problem`] into a
//! [`Layout`], [`draw`] makes a scene of both, and [`write`](mod@write) serialises the scene in
//! a file format.

mod budget;
mod entities;
mod geometry;
mod lookup;
mod monitor;
mod random;

pub mod graph;

pub mod read;

pub mod problem;

pub mod diagram;

pub mod search;

pub mod draw;

pub mod write;

pub mod json;

pub mod choose;

pub mod compare;

pub use graph::Graph;
pub use problem::{Embedding, Host, HostGraph, Layout, Objective, Problem};
