//! Finds a good embedding of a graph for a problem. [`solve()`] is the way in.
//!
//! # Map
//!
//! | Module | Job |
//! |---|---|
//! | `solve`, `finish` | The steps of a whole search, in order; read these first |
//! | `options`, `start`, `error` | What a caller gives and gets |
//! | `model`, `numbering`, `scaling` | The problem as the algorithms see it |
//! | `constraints` | Clusters, pins and a stable order |
//! | `resume`, `free_slots` | Fitting a start to the graph |
//! | `orient`, `direction`, `heavy_edges` | Choosing among equally good results: which way round, fewest backward edges, short heavy edges |
//! | `effort`, `run` | The work to spend, parallel jobs and the best embedding so far |
//! | `auto` | The default engine: a tournament of annealing jobs |
//! | `general` | Annealing for any model, where `auto` has no tuned move |
//! | `several` | Several objectives, in order or as a Pareto front |
//! | `annealing` | The loop and the random draws that all annealing shares |
//! | `bounds`, `exact` | Proofs |
//! | `blocks` | Biconnected blocks, over which crossings add up |
//! | `thesis`, [`construct`] | The published algorithms and their first embeddings |
//!
//! # Glossary
//!
//! | Word | Meaning |
//! |---|---|
//! | slot | A vertex of the host; it holds at most one vertex of the graph |
//! | topology | A host of known size: its slots, distances and symmetries |
//! | line | A cycle or a path, where an embedding is an *order* of the vertices |
//! | length | The host distance between an edge's ends |
//! | link, hop | An edge of the host; one link of a route |
//! | load | The weight of the routes over one link |
//! | model | A graph, a topology, objectives and constraints |
//! | value, cost | An objective's result; as a cost, less is always better |
//! | bound, goal | A value that is proven not to be beatable; a job stops at it |
//! | limit, overshoot | A value to be met, and by how much an edge or a load misses it |
//! | chain | The vertices that must keep their order |
//! | work | Counted effort, about a nanosecond a unit |
//! | job | One short search on one thread |
//! | round, stage | Jobs that run side by side; four rounds from new starts to one winner |
//! | sweep | One try at moving each vertex |
//! | sift | To walk a vertex along a line, price each place, and draw one |
//! | ridge | The rise in cost that a sift walks over before it turns back |
//! | half-edge | An edge as one of its ends lists it |

mod annealing;
mod auto;
mod blocks;
mod bounds;
mod constraints;
pub mod construct;
mod direction;
mod effort;
mod error;
mod exact;
mod finish;
mod free_slots;
mod general;
mod heavy_edges;
mod model;
mod numbering;
mod options;
mod orient;
mod resume;
mod run;
mod scaling;
mod several;
mod solve;
mod start;
#[cfg(test)]
mod tests;
mod thesis;

pub use crate::monitor::Monitor;
pub(crate) use constraints::pinned_slots;
pub use error::SearchError;
pub use options::{Algorithm, Effort, Options, Place};
pub(crate) use solve::scored;
pub use solve::solve;
pub(crate) use start::SavedDiagram;
pub use start::Start;
