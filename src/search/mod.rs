//! Finds a good embedding of a graph for a problem.

mod auto;
mod blocks;
mod bounds;
mod budget;
mod constraints;
pub mod construct;
mod diagram;
mod error;
mod exact;
mod instance;
mod monitor;
mod numbering;
mod obey;
mod options;
mod orient;
mod resume;
mod run;
mod solve;
mod start;
#[cfg(test)]
mod tests;
mod thesis;

pub(crate) use diagram::fits_diagram;
pub use error::SearchError;
pub use monitor::Monitor;
pub use options::{Algorithm, Effort, Options, Place};
pub use solve::solve;
pub use start::Start;
