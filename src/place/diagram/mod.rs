//! Diagrams: boxes in the rows and columns of a grid that fits a page, with edges routed between.

// `solve` reads the options and gives a layout. Start with `phases`, which calls the rest in order.
// Each has tests of its own, and no two modules import each other.
//
//   From a graph to a model
//     model/     vertices, edges, clusters and ranks, and which edges may share a trunk
//     cycles     the edges that may point back
//     rules      what is never given up; `precedence` keeps their orders free of contradiction
//   From a model to cells
//     layers/    `levels`, then the order within them, then columns
//     page/      remedies for layers whose text is too small
//     regular    meshes and complete trees, which keep their shape while they can be read
//     anneal/    the last remedy, and the whole search without a flow; `grid` holds the pins
//     edit/      in place of all those, an earlier diagram with what is new put in
//   From cells to a `picture`, by `assemble`, in one of two ways
//     direct/    straight lines and splines between levels, with coordinates of their own; or else
//     route/     each edge's way through the channels, cut into segments, and their order
//     compact/   coordinates for vertices, clusters, segments and labels
//     curves/    straight lines and splines in place of the routes, where `direct` does not serve
//     cost/      the price of the picture, by which `candidates` keeps the best
//
// A picture depends on the cells alone, so a layout file need hold nothing more but its form and
// the `saved_lines`. A `legend` is a diagram of its own, which is set beside the rest at the end.
//
// An *axis* is 0 for x and 1 for y. A *track* is a row or a column, a *level* a track across the
// flow, and a *channel* the room between two tracks. A *net* is a set of edges that may share a trunk.

mod anneal;
mod assemble;
mod candidates;
mod cells;
mod compact;
mod cost;
mod curves;
mod cycles;
mod direct;
mod edit;
mod geometry;
mod grid;
mod layers;
mod legend;
mod levels;
mod model;
mod page;
mod phases;
mod picture;
mod precedence;
mod regular;
mod route;
mod rules;
#[cfg(test)]
mod samples;
mod saved_lines;
mod settings;
mod simplex;
mod solve;

pub(crate) use saved_lines::restore_lines;
pub(crate) use settings::flow;
pub(crate) use solve::{Request, estimated_text_size, fits, solve, with_other_sizes};
