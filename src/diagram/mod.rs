//! Diagrams: boxes in the rows and columns of a grid that fits a page, with edges routed between.
//!
//! Pose [`Objective::Diagram`](crate::Objective::Diagram) on a grid, and give the search the
//! [`Sizes`] of what will be drawn:
//!
//! ```
//! use glpdraw::{Graph, Host, Objective, Problem, diagram, draw, search};
//!
//! let mut graph = Graph::directed();
//! graph.add_edge("read", "search");
//! graph.add_edge("search", "draw").set("label", "layout");
//! let look = draw::Options::default();
//! let mut options = search::Options::default();
//! options.diagram.flow = Some(diagram::Flow::Right);
//! options.diagram.sizes = Some(draw::sizes(&graph, &look)?);
//! let layout = search::solve(&graph, Problem::new(Host::Grid, Objective::Diagram)?, &options)?;
//! assert_eq!(layout.diagram().map(|summary| summary.crossings), Some(0));
//! let scene = draw::scene(&graph, &layout, &look)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// This module defines the objective: the picture that a placement gives, in plain numbers, and its
// cost. The search calls it to compare placements, and `draw` to paint the one that won.
//
//   model      the graph as a diagram sees it; `nets` says which edges may share a trunk, and
//              `acyclic` where the graph starts
//   route/     each edge's way through the channels, cut into segments, and their order
//   compact/   coordinates for vertices, clusters, segments and labels
//   picture    the lines of the edges; `shortcut` makes them straight or curved
//   cost/      what the picture costs
//
// An *axis* is 0 for x and 1 for y. A *track* is a row or a column, and a *channel* the room
// between two. A *link* is an edge, and a *net* a set of links that may share a trunk.

mod acyclic;
pub(crate) mod cells;
mod compact;
pub(crate) mod cost;
pub(crate) mod model;
mod nets;
pub(crate) mod picture;
mod route;
mod settings;
mod shortcut;
pub(crate) mod sizes;

pub use cost::Summary;
pub(crate) use settings::Settings;
pub use settings::{Edges, Flow, Options, Page, SettingError};
pub use sizes::Sizes;
