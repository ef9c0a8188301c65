//! Plane geometry, in points, with y running down. It knows nothing of graphs or themes.

mod bounds;
pub(crate) mod curve;
mod index;
mod marks;
mod point;
mod polygon;
mod region;
mod rows;

pub(crate) use bounds::Bounds;
pub(crate) use curve::{Cubic, Curve};
pub(crate) use index::SpatialIndex;
pub(crate) use marks::{enlarge, translate};
pub(crate) use point::point;
pub(crate) use polygon::{clipped, padded, wrapped};
pub(crate) use region::Region;
pub(crate) use rows::in_rows;
