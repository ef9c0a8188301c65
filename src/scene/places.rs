//! Where a scene has its vertices and edges, for programs that draw or point at them.

use super::{Role, Scene};
use crate::geometry::{Outline, Point, control_points};

/// The upright box round a vertex's outline.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct VertexBox {
    /// The vertex's number in the [`Graph`](crate::Graph).
    pub vertex: usize,
    /// The x and y of its middle.
    pub centre: [f64; 2],
    /// Its width and height.
    pub size: [f64; 2],
}

/// The line of an edge, from its source to its target, without its arrowheads.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EdgeLine {
    /// The edge's index in [`Graph::edges`](crate::Graph::edges).
    pub edge: usize,
    /// Cubic Bézier curves: a start, and for each curve two control points and an end.
    pub points: Vec<[f64; 2]>,
}

/// Lengths are in points (1/72 inch) on the page, from the top left, with y running down.
impl Scene {
    /// Its width and height.
    pub fn size(&self) -> [f64; 2] {
        [self.width * self.scale, self.height * self.scale]
    }

    /// Each vertex, once for each panel that draws it, in painting order; hidden ones come last.
    pub fn vertices(&self) -> impl Iterator<Item = VertexBox> {
        self.groups.iter().chain(&self.hidden).filter_map(|group| {
            let Role::Vertex(vertex) = group.role else { return None };
            let bounds = group.outline()?.bounds();
            let [centre, size] = [bounds.centre(), bounds.size()].map(|it| self.on_page(it));
            Some(VertexBox { vertex: vertex as usize, centre, size })
        })
    }

    /// Each edge, once for each panel that draws it, in painting order. Of a ribbon it gives the
    /// outline.
    pub fn edges(&self) -> impl Iterator<Item = EdgeLine> {
        self.groups.iter().chain(&self.hidden).filter_map(|group| {
            let (Role::Edge(edge), Outline::Path(line)) = (group.role, group.outline()?) else {
                return None;
            };
            let points = control_points(line).into_iter().map(|it| self.on_page(it)).collect();
            Some(EdgeLine { edge: edge as usize, points })
        })
    }

    fn on_page(&self, point: Point) -> [f64; 2] {
        [point.x * self.scale, point.y * self.scale]
    }
}
