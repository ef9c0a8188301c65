//! The room that each part of a graph takes, as plain numbers.

use crate::font::LineLimit;
use crate::geometry::{Point, Region, Side, point};

/// The sizes of a graph's vertices, labels and ports in one theme.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sizes {
    /// The median size of the vertices' text, in points. Gaps scale with it.
    pub(crate) em: f64,
    /// The width and height that the margins and the graph's label add.
    pub(crate) frame: Point,
    /// What the labels were broken by.
    pub(crate) line_limit: LineLimit,
    pub(crate) vertices: Vec<VertexSize>,
    /// By vertex, what it covers round the origin.
    pub(crate) shapes: Vec<Region>,
    pub(crate) edges: Vec<EdgeSize>,
    /// By subgraph.
    pub(crate) titles: Vec<Option<Title>>,
    pub(crate) frames: Vec<Frame>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct VertexSize {
    pub(crate) size: Point,
    /// By axis, how far from the centre an edge may meet the outline.
    pub(crate) reach: Point,
    /// Whether it is an ellipse.
    pub(crate) is_round: bool,
    pub(crate) is_diamond: bool,
    pub(crate) is_visible: bool,
    pub(crate) has_loop: bool,
    /// The size of its `xlabel`.
    pub(crate) label: Option<Point>,
}

impl VertexSize {
    /// Whether edges can meet only a narrow part of its extent on an axis, as with a diamond. A
    /// loop needs one of its tips, so then the others are no better than its sides.
    pub(crate) fn is_pointed(self, axis: usize) -> bool {
        self.reach[axis] < 0.2 * self.size[axis] && !self.has_loop
    }

    /// What holds the place of an empty cluster.
    pub(crate) fn placeholder(em: f64) -> Self {
        Self {
            size: point(2.0 * em, em),
            reach: point(em, em / 2.0),
            is_round: false,
            is_diamond: false,
            is_visible: false,
            has_loop: false,
            label: None,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct EdgeSize {
    pub(crate) is_visible: bool,
    pub(crate) is_dashed: bool,
    /// Equal for edges whose lines and arrowheads look alike.
    pub(crate) style: u64,
    pub(crate) width: f64,
    /// The lengths of the arrowheads at the tail and the head.
    pub(crate) arrows: [f64; 2],
    pub(crate) ports: [Option<Port>; 2],
    /// For an end that is not clipped, where it lies from the centre of its vertex.
    pub(crate) inner_ends: [Option<Point>; 2],
    /// At the tail, at the head, and in the [`MIDDLE`].
    pub(crate) labels: [Option<Point>; 3],
}

impl EdgeSize {
    pub(crate) fn reverse(&mut self) {
        self.arrows.reverse();
        self.ports.reverse();
        self.inner_ends.reverse();
        self.labels.swap(0, 1);
    }
}

/// The index of an edge's main label.
pub(crate) const MIDDLE: usize = 2;

/// Where an edge may end: for each side that it may use, an interval measured from the centre.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Port(pub(crate) [Option<[f64; 2]>; 4]);

impl Port {
    pub(crate) fn on(self, side: Side) -> Option<[f64; 2]> {
        self.0[side.index()]
    }

    /// Without the sides that it fills on a vertex of a size, if it has others: an edge there seems
    /// to mean the whole vertex. The side that the flow `leads_to` stays.
    pub(crate) fn without_whole_sides(self, size: Point, leads_to: Option<Side>) -> Self {
        /// An end keeps from the corners, so a field that fills a side leaves it about this share.
        const WHOLE: f64 = 0.6;
        let is_kept = |side: Side, [low, high]: [f64; 2]| {
            high - low < WHOLE * size[1 - side.axis()] || Some(side) == leads_to
        };
        let kept = Self(Side::ALL.map(|side| self.on(side).filter(|&span| is_kept(side, span))));
        if kept == Self::default() { self } else { kept }
    }
}

/// The label of a cluster.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Title {
    pub(crate) size: Point,
    /// The top or the bottom.
    pub(crate) side: Side,
    /// Where it would like to stand, from 0 at the left to 1 at the right.
    pub(crate) align: f64,
}

/// The box of a cluster.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Frame {
    /// The room that its author wants round its members, in points.
    pub(crate) padding: f64,
    /// Whether it has a border or a fill that shows.
    pub(crate) is_drawn: bool,
}
