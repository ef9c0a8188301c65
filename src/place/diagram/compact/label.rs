//! A label, and the line that it stands on.

use crate::geometry::{Point, Side};

/// What a label belongs to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Owner {
    /// An edge, and which of its labels.
    Edge(usize, usize),
    Cluster(usize),
    Vertex(usize),
}

/// What draws a label along its line.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    /// Nothing: it takes the middle of its room.
    Free,
    /// A variable that its low (0) or high end keeps near.
    Beside(usize, usize),
    /// Two variables that it keeps halfway between.
    Between([usize; 2]),
}

#[derive(Clone, Copy)]
pub(in crate::place::diagram) struct Label {
    pub(in crate::place::diagram) owner: Owner,
    pub(super) size: Point,
    /// The variable of the line that it stands on, the side of that line, and the gap to it.
    pub(super) rail: usize,
    pub(in crate::place::diagram) side: Side,
    pub(super) gap: f64,
    pub(super) anchor: Anchor,
    /// The segment that it stands on, if it is an edge's.
    pub(in crate::place::diagram) segment: Option<usize>,
    /// Whether it stands beyond the tip of a loop, and so may be longer than its segment.
    pub(super) is_beyond_loop: bool,
}

impl Label {
    /// Its size with the gap to its line.
    pub(super) fn room(&self) -> Point {
        let mut room = self.size;
        room[self.side.axis()] += self.gap;
        room
    }
}
