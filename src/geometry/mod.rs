//! Plane geometry, in points, with y running down. It knows nothing of graphs or themes.

mod bounds;
mod corners;
pub(crate) mod curve;
mod flow;
mod index;
mod outline;
mod point;
mod polygon;
mod region;
mod rows;
mod side;
mod spline;

pub(crate) use bounds::{Bounds, apart};
pub(crate) use corners::{fillet, rounded_corner, rounded_polyline};
pub(crate) use curve::{Cubic, Curve, control_points};
pub use flow::Flow;
pub(crate) use index::SpatialIndex;
pub(crate) use outline::{Outline, Segment};
pub(crate) use point::{Point, on_axis, point};
pub(crate) use polygon::{clipped, padded, wrapped};
pub(crate) use region::{Region, crossing};
pub(crate) use rows::{in_rows, rows};
pub(crate) use side::Side;
pub(crate) use spline::spline;
