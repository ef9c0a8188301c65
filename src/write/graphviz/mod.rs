//! The formats in which Graphviz describes a graph with its places. They count y upward.

mod background;
mod data;
mod dot;
mod json;
mod look;
mod plain;
pub(super) mod quote;
mod stylist;
mod value;

use std::collections::BTreeSet;

pub(crate) use dot::dot;
pub(crate) use json::{JsonDetail, json};
pub(crate) use plain::plain;

use super::number::Spell;
use crate::geometry::{Bounds, Point, Segment, control_points};
use crate::scene::{DrawnEdge, Group, Part, Role, Scene};

/// The attribute of each label, and that of its position.
const LABELS: [(Part, &str, &str); 4] = [
    (Part::Label, "label", "lp"),
    (Part::External, "xlabel", "xlp"),
    (Part::Head, "headlabel", "head_lp"),
    (Part::Tail, "taillabel", "tail_lp"),
];

/// A scene of the layout view, with its groups by what they draw.
struct Drawn<'a> {
    scene: &'a Scene,
    groups: foldhash::HashMap<Role, &'a Group>,
    hidden: BTreeSet<Role>,
}

impl<'a> Drawn<'a> {
    fn new(scene: &'a Scene) -> Self {
        // A cluster's entry in a legend comes after its own group.
        let groups = scene.groups.iter().chain(&scene.hidden).rev();
        let groups = groups.map(|group| (group.role, group)).collect();
        Self { scene, groups, hidden: scene.hidden.iter().map(|group| group.role).collect() }
    }

    /// `None` for an edge that was merged with another, and for a subgraph that is no cluster.
    fn group(&self, role: Role) -> Option<&'a Group> {
        self.groups.get(&role).copied()
    }

    fn point(&self, at: Point) -> String {
        std::mem::take(String::new().pair(at.x, ",", self.scene.height - at.y))
    }

    /// From the bottom left to the top right.
    fn rectangle(&self, bounds: Bounds) -> String {
        let [_, top_right, _, bottom_left] = bounds.corners().map(|corner| self.point(corner));
        format!("{bottom_left},{top_right}")
    }

    /// An edge's `pos`. One round the back of a torus has two splines.
    fn splines(&self, edge: &DrawnEdge) -> String {
        let splines = edge.line.chunk_by(|_, next| !matches!(next, Segment::Move(_)));
        let splines = Vec::from_iter(splines.map(control_points));
        let spline = |(index, points): (usize, &Vec<Point>)| {
            let start = points.first().zip(edge.tips[0]).filter(|_| index == 0);
            let end = points.last().zip(edge.tips[1]).filter(|_| index + 1 == splines.len());
            let tips = [("s", start), ("e", end)].into_iter().filter_map(|(prefix, tip)| {
                tip.map(|(&base, way)| format!("{prefix},{}", self.point(base + way)))
            });
            Vec::from_iter(tips.chain(points.iter().map(|&at| self.point(at)))).join(" ")
        };
        Vec::from_iter(splines.iter().enumerate().map(spline)).join(";")
    }
}
