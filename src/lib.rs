//! Turns a graph into a figure: a diagram that fits the page, or a circle, a line or a grid on which
//! the vertices are placed to optimise a graph layout objective.
//!
//! [`Figure`] is the way in, and does all that the command does.
//!
//! ```
//! use glpdraw::{Figure, Graph, Settings, figure::HostChoice, write::Format};
//!
//! let mut graph = Graph::directed();
//! graph.add_edge("read", "search");
//! graph.add_edge("search", "draw").set("label", "layout");
//! let mut settings = Settings::default();
//! settings.host = Some(HostChoice::Auto);
//!
//! let figure = Figure::new(graph, &settings)?;
//! assert!(figure.layout().diagram().is_some() && figure.warnings().is_empty());
//! assert_eq!(figure.scene()?.vertices().count(), 3);
//! assert!(figure.render(Format::Svg)?.bytes.starts_with(b"<svg"));
//! # Ok::<(), glpdraw::figure::FigureError>(())
//! ```
//!
//! Its stages can be called one by one too. [`read`] gives a [`Graph`], [`search`] turns it and a
//! [`Problem`] into a [`Layout`], [`draw`] makes a scene of both, and [`write`](mod@write) serialises
//! the scene in a file format.

// In the order of the pipeline. Each imports only from those above it; `docs/architecture.md` has the map.
mod budget;
mod declare;
mod entities;
mod error;
mod geometry;
mod length;
mod lookup;
mod monitor;
mod names;
mod parallel;
mod random;
mod text_size;
mod warning;

pub mod graph;

#[cfg_attr(not(feature = "workbooks"), allow(unused, reason = "some helpers serve them alone"))]
pub mod read;

mod font;
mod image;
mod scene;
mod shape;
mod theme;

mod layout;
pub mod problem;

pub mod search;

pub mod json;
pub mod settings;

mod resolve;

mod measure;

mod place;

mod paint;

pub mod draw;
pub mod write;

pub mod figure;

pub mod compare;

pub use figure::Figure;
pub use graph::Graph;
pub use layout::{Diagram, Layout, TradeOff};
pub use problem::{Embedding, Host, HostGraph, Objective, Problem};
pub use settings::Settings;
pub use warning::Warning;
