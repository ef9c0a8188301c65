//! A diagram as its search leaves it: finished geometry, which is only painted.

use std::fmt;
use std::sync::Arc;

use crate::font::LineLimit;
use crate::geometry::{Bounds, Curve, Flow, Point};

/// What a reader would count in a diagram. It displays as in "2 crossings and 1 backward edge".
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Diagram {
    /// The points at which two lines cross.
    pub crossings: u64,
    /// The edges that point against the flow; `None` without a flow.
    pub backward: Option<u64>,
    pub(crate) flow: Flow,
    /// Whether its coordinates were made for straight lines and splines.
    pub(crate) is_direct: bool,
    /// What its labels were broken by.
    pub(crate) line_limit: LineLimit,
    /// What the file asks of its places, and they do not keep.
    pub(crate) unmet: Vec<String>,
    /// By edge of the graph.
    pub(crate) lines: Vec<SavedLine>,
    /// By vertex of the graph.
    pub(crate) outlines: Vec<SavedOutline>,
    pub(crate) geometry: Arc<Geometry>,
    /// That of each of the layout's steps.
    pub(crate) steps: Vec<Geometry>,
}

impl fmt::Display for Diagram {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = |count| if count == 1 { "" } else { "s" };
        write!(f, "{} crossing{}", self.crossings, plural(self.crossings))?;
        self.backward
            .map_or(Ok(()), |count| write!(f, " and {count} backward edge{}", plural(count)))
    }
}

/// What a diagram's places rest on in the look of an edge. Lengths are in hundredths of a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SavedLine {
    /// Equal for edges that may share a trunk.
    pub(crate) style: u32,
    pub(crate) width: u32,
    /// The lengths of the arrowheads at its source and its target.
    pub(crate) arrows: [u32; 2],
}

/// The same for a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SavedOutline {
    /// 0 for the theme's.
    pub(crate) width: u32,
    /// Of the vertex with that outline.
    pub(crate) size: [u32; 2],
}

/// Each list is in painting order. Indices are those of the [`Graph`](crate::Graph).
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Geometry {
    /// Each with its centre.
    pub(crate) vertices: Vec<(u32, Point)>,
    /// The vertices that only name a cluster, each with the centre of that. They are not drawn.
    pub(crate) cluster_names: Vec<(u32, Point)>,
    pub(crate) clusters: Vec<ClusterBox>,
    pub(crate) routes: Vec<Route>,
    /// For each trunk, the indices of the routes that share it, and whether each has it at its start.
    pub(crate) trunks: Vec<Vec<(usize, bool)>>,
    /// Each with its centre.
    pub(crate) labels: Vec<(LabelOwner, Point)>,
    /// The factor, 1 at least, by which it outgrows the room in which its text is ample.
    pub(crate) excess: f64,
    /// The size of its text on the page, in CSS pixels, and whether the page has made that too small.
    pub(crate) text_size: f64,
    pub(crate) is_too_large: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ClusterBox {
    pub(crate) subgraph: usize,
    /// The number of clusters round it.
    pub(crate) depth: usize,
    pub(crate) rect: Bounds,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Route {
    pub(crate) edge: usize,
    /// From within its source to within its target.
    pub(crate) curve: Curve,
    /// What it stops at there.
    pub(crate) stops: [Stop; 2],
    /// Where it is broken for another line to cross.
    pub(crate) gaps: Vec<Point>,
    /// The factor on its arrowheads, which shrink where they are crowded.
    pub(crate) arrow_scale: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stop {
    /// The outline of a vertex with this centre.
    Vertex(u32, Point),
    Cluster(Bounds),
    /// Nothing: it is not clipped.
    Inside,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum LabelOwner {
    Vertex(usize),
    /// With the label's place: at its tail, at its head, or in the middle.
    Edge(usize, usize),
    Subgraph(usize),
}
