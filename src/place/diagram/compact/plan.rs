//! The coordinates of everything in a diagram, as numbered variables on each axis.

use super::label::Label;
use super::structure::Structure;
use crate::geometry::{Bounds, Point, Side, on_axis, point};
use crate::place::diagram::model::DiagramModel;
use crate::place::diagram::route::{Body, End, Joint, Lattice, Wiring};

/// The distance between two lines of the lattice at the start; far more than any gap.
const LINE: f64 = 10_000.0;
/// The variables of the frame round the whole drawing.
pub(super) const FRAME: [usize; 2] = [0, 1];
/// In ems: the room in which ends fan out from a side that is too short for them.
const FAN_DEPTH: f64 = 1.6;

/// A vertex has a centre and a footprint. The footprint holds the vertex and all its ends, and is
/// larger than the vertex only where those need more room than a side has.
pub(in crate::place::diagram) struct Plan<'a> {
    pub(in crate::place::diagram) model: &'a DiagramModel,
    pub(super) lattice: &'a Lattice,
    pub(in crate::place::diagram) wiring: &'a Wiring,
    pub(super) structure: Structure,
    pub(in crate::place::diagram) labels: Vec<Label>,
    /// By axis and variable.
    pub(super) at: [Vec<f64>; 2],
    /// By axis, whether a pass has replaced the coordinates of the lattice.
    pub(super) is_real: [bool; 2],
    /// By axis, the factor on the least gaps.
    pub(super) spacing: Point,
    /// Whether the passes that are left only centre parents.
    pub(super) is_settled: bool,
    /// The ends, in order of body and side.
    ends: Vec<&'a End>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(model: &'a DiagramModel, lattice: &'a Lattice, wiring: &'a Wiring) -> Self {
        let at = [0, 1].map(|axis| {
            let on = |line: i32, share: f64| (f64::from(line) + share) * LINE;
            let mut at = vec![0.0; FRAME.len()];
            for lines in &lattice.vertices {
                at.extend([0.1, 0.9, 0.5].map(|share| on(lines[axis], share)));
            }
            for range in &lattice.clusters {
                at.extend([on(range.0[axis][0], 0.02), on(range.0[axis][1], 0.98)]);
            }
            at.extend(wiring.segments.iter().map(|s| on(s.line, 0.2 + 0.6 * s.rank)));
            at
        });
        let mut ends: Vec<&End> = wiring.ends.iter().collect();
        ends.sort_by_key(|end| (end.body, end.side));
        let (labels, is_real, spacing) = (Vec::new(), [false; 2], point(1.0, 1.0));
        let structure = Structure::new(model, &lattice.cells);
        Self {
            model,
            lattice,
            wiring,
            structure,
            labels,
            at,
            is_real,
            spacing,
            is_settled: false,
            ends,
        }
    }

    /// The variables of the low and the high side of a footprint or a cluster.
    pub(super) fn sides(&self, body: Body) -> [usize; 2] {
        let first = match body {
            Body::Vertex(vertex) => 3 * vertex,
            Body::Cluster(cluster) => 3 * self.model.vertices.len() + 2 * cluster,
        };
        [first, first + 1].map(|offset| FRAME.len() + offset)
    }

    pub(super) fn centre(&self, vertex: usize) -> usize {
        FRAME.len() + 3 * vertex + 2
    }

    pub(super) fn segment(&self, segment: usize) -> usize {
        self.sides(Body::Cluster(self.lattice.clusters.len()))[0] + segment
    }

    pub(super) fn label_sides(&self, label: usize) -> [usize; 2] {
        let first = self.segment(self.wiring.segments.len()) + 2 * label;
        [first, first + 1]
    }

    /// The variable of a joint, on the axis along the segments that have it.
    pub(super) fn joint(&self, joint: Joint) -> usize {
        match joint {
            Joint::Segment(segment) => self.segment(segment),
            Joint::End(end) => {
                let End { body, side, .. } = self.wiring.ends[end];
                self.sides(body)[side.end()]
            }
        }
    }

    fn rect(&self, sides: [usize; 2]) -> Bounds {
        Bounds::of_spans([0, 1].map(|axis| sides.map(|side| self.at[axis][side])))
    }

    pub(in crate::place::diagram) fn body_rect(&self, body: Body) -> Bounds {
        self.rect(self.sides(body))
    }

    /// With the gap between the label and its line.
    pub(super) fn label_rect(&self, label: usize) -> Bounds {
        self.rect(self.label_sides(label))
    }

    /// The box of a label's text.
    pub(in crate::place::diagram) fn text_rect(&self, index: usize) -> Bounds {
        let (Label { side, gap, .. }, mut rect) = (self.labels[index], self.label_rect(index));
        rect[side.opposite()] += f64::from(side.sign()) * gap;
        rect
    }

    pub(super) fn frame(&self) -> Bounds {
        self.rect(FRAME)
    }

    pub(in crate::place::diagram) fn centre_of(&self, vertex: usize) -> Point {
        Point::by_axis(|axis| self.at[axis][self.centre(vertex)])
    }

    /// The one coordinate of a segment.
    pub(in crate::place::diagram) fn position(&self, segment: usize) -> f64 {
        self.at[self.wiring.segments[segment].axis][self.segment(segment)]
    }

    pub(super) fn segment_rect(&self, segment: usize) -> Bounds {
        let own = &self.wiring.segments[segment];
        let joints = own.joints.iter().map(|&joint| self.at[1 - own.axis][self.joint(joint)]);
        let extent =
            joints.fold([f64::MAX, f64::MIN], |[low, high], at| [low.min(at), high.max(at)]);
        Bounds::of_spans(on_axis(own.axis, [self.position(segment); 2], extent))
    }

    pub(super) fn border_rect(&self, body: Body, side: Side) -> Bounds {
        let mut rect = self.body_rect(body);
        rect[side.opposite()] = rect[side];
        rect
    }

    pub(in crate::place::diagram) fn size(&self) -> Point {
        self.frame().size()
    }

    /// The extent on an axis up to which the text on the page does not shrink any further.
    pub(super) fn allowed(&self, axis: usize) -> f64 {
        let other = if self.is_real[1 - axis] { self.size()[1 - axis] } else { 0.0 };
        self.model.room()[axis] * self.model.shrink(Point::on_axis(axis, 0.0, other))
            - self.model.frame[axis]
    }

    /// `nodesep` (0) or `ranksep` on an axis. It narrows with the other gaps, but never widens.
    pub(super) fn given_gap(&self, which: usize, axis: usize) -> Option<f64> {
        self.model.gaps[which].map(|gap| gap * self.spacing[axis].min(1.0).powi(2))
    }

    /// The weights against a family that is narrower than in the last pass, and wider. At first it
    /// may shrink; once the gaps are final it may rather grow, as its children centre themselves.
    pub(super) fn centring(&self, weight: i64, is_family: bool) -> [i64; 2] {
        if self.is_settled && is_family {
            [2 * weight, weight / 4]
        } else {
            [0, weight / if self.structure.is_even && is_family { 2 } else { 1 }]
        }
    }

    /// The ends on each side of a body that has any.
    pub(in crate::place::diagram) fn ends_by_side(&self) -> impl Iterator<Item = &[&'a End]> {
        self.ends.chunk_by(|a, b| (a.body, a.side) == (b.body, b.side))
    }

    pub(in crate::place::diagram) fn ends_on(&self, body: Body, side: Side) -> &[&'a End] {
        let from =
            &self.ends[self.ends.partition_point(|end| (end.body, end.side) < (body, side))..];
        &from[..from.partition_point(|end| (end.body, end.side) == (body, side))]
    }

    /// How far an end's segment runs outside the interval in which it must meet its vertex.
    pub(in crate::place::diagram) fn overhang(&self, end: &End) -> f64 {
        let (Body::Vertex(vertex), Some([low, high])) = (end.body, end.span(self.model)) else {
            return 0.0;
        };
        let offset = self.position(end.segment) - self.centre_of(vertex)[1 - end.side.axis()];
        let overhang = offset - offset.clamp(low, high);
        if overhang.abs() > 0.25 { overhang } else { 0.0 }
    }

    /// Whether an end gets room to fan out. A curve without a label needs none.
    pub(in crate::place::diagram) fn may_fan(&self, end: &End) -> bool {
        let edge = &self.model.edges[end.edge];
        !self.model.is_guide(edge) || edge.is_labelled()
    }

    /// Whether an end must fan out, and its vertex has no room for that on its side.
    pub(super) fn lacks_room_to_fan(&self, end: &End) -> bool {
        let (Body::Vertex(vertex), axis) = (end.body, end.side.axis()) else { return false };
        let depth = (self.body_rect(end.body)[end.side] - self.centre_of(vertex)[axis]).abs();
        let room = depth - self.model.vertices[vertex].size[axis] / 2.0;
        self.may_fan(end) && self.overhang(end) != 0.0 && room < self.fan_depth() / 2.0
    }

    pub(in crate::place::diagram) fn fan_depth(&self) -> f64 {
        FAN_DEPTH * self.model.em
    }
}
