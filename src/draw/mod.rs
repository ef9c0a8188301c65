//! Turns a graph and its layout into a [`Scene`]: all the geometry of a figure.

pub(crate) mod scene;
mod views;

pub use scene::Scene;
pub use views::View;
