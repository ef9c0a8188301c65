//! The terms of the estimate that depend on one or two cells, worked out once for a model.
//!
//! The estimate stands in for the cost of the picture, which takes a thousand times as long to
//! find.

use crate::geometry::Side;
use crate::measure::sizes::MIDDLE;
use crate::place::diagram::cells::Cell;
use crate::place::diagram::cost;
use crate::place::diagram::model::{DiagramEdge, DiagramModel};
use crate::settings::Edges;

/// In crossings: a step of an edge's length, an edge that cannot be straight, a port that faces
/// away from the other end, and a vertex in an edge's way.
const STEP: f32 = 0.18;
const BENT: f32 = 0.35;
const AVERTED_PORT: f32 = 0.45;
const BLOCKED: f32 = 0.65;
/// A quarter of the price of a broken rule, which no temperature pays.
const BROKEN_RULE: f32 = 256.0;
/// In ems, what a vertex adds to its track across the flow and along it, and for each edge.
const GAP_ACROSS: f64 = 1.2;
const GAP_ALONG: f64 = 2.3;
const GAP_AN_EDGE: f64 = 0.15;
/// The same across the flow, for each cycle a vertex.
const GAP_A_CYCLE: f64 = 1.0;

/// An edge between two different vertices.
pub(super) struct Span {
    pub(super) ends: [usize; 2],
    flow: Option<Side>,
    step: f32,
    bent: f32,
    /// The prices of pointing against the flow, and of lying across it.
    backward: f32,
    across: f32,
    /// By end, the sides that its port allows.
    sides: [Option<[bool; 4]>; 2],
    /// By end, where the line starts within its cell.
    pub(super) offsets: [[f32; 2]; 2],
    /// The price of each vertex in its way; 0 if it is invisible.
    pub(super) blocked: f32,
    /// The end whose line of the flow it runs along, if it is not straight.
    pub(super) runs_to: usize,
}

pub(super) struct Terms<'a> {
    pub(super) model: &'a DiagramModel,
    pub(super) spans: Vec<Span>,
    /// By vertex, its spans and its rules.
    pub(super) spans_at: Vec<Vec<usize>>,
    pub(super) rules_at: Vec<Vec<usize>>,
    /// By vertex, its width and height with its share of gaps and labels.
    pub(super) bulk: Vec<[f32; 2]>,
    /// The axis of the flow; y without one.
    pub(super) along: usize,
}

impl<'a> Terms<'a> {
    pub(super) fn new(model: &'a DiagramModel) -> Self {
        let along = model.along();
        let edges = model.edges.iter().filter(|edge| !edge.is_loop());
        let spans: Vec<Span> = edges.map(|edge| Span::new(model, edge)).collect();
        let mut spans_at = vec![Vec::new(); model.vertices.len()];
        let mut rules_at = spans_at.clone();
        for (index, span) in spans.iter().enumerate() {
            span.ends.iter().for_each(|&end| spans_at[end].push(index));
        }
        for (index, rule) in model.rules.all.iter().enumerate() {
            rule.ends.iter().for_each(|&end| rules_at[end].push(index));
        }
        Self { model, spans, spans_at, rules_at, bulk: bulk(model, along), along }
    }

    pub(super) fn span_cost(&self, span: &Span, cells: &[Cell]) -> f32 {
        let [tail, head] = span.ends.map(|end| cells[end]);
        let offset = [head[0] - tail[0], head[1] - tail[1]];
        let mut cost = span.step * (offset[0].abs() + offset[1].abs()) as f32;
        if offset[0] != 0 && offset[1] != 0 {
            cost += span.bent;
        }
        if let Some(flow) = span.flow {
            cost += match flow.sign() * offset[flow.axis()] {
                ..0 => span.backward,
                0 => span.across,
                _ => 0.0,
            };
        }
        for (sides, sign) in span.sides.iter().zip([1, -1]) {
            let faces = |side: Side| sign * side.sign() * offset[side.axis()] > 0;
            if sides
                .is_some_and(|sides| !Side::ALL.into_iter().any(|s| sides[s.index()] && faces(s)))
            {
                cost += AVERTED_PORT;
            }
        }
        cost
    }

    /// A broken rule costs more the further it is from holding, which leads the way back.
    pub(super) fn rule_cost(&self, rule: usize, cells: &[Cell]) -> f32 {
        match self.model.rules.all[rule].shortfall(cells) {
            0 => cost::of_rule(self.model.rules.all[rule], cells) as f32,
            tracks => BROKEN_RULE * (3 + tracks) as f32,
        }
    }
}

impl Span {
    fn new(model: &DiagramModel, edge: &DiagramEdge) -> Self {
        let (net, hub) =
            edge.net.map_or((1, 0), |net| (model.nets[net].edges.len(), model.nets[net].hub));
        let weight = edge.stiffness() as f32 * if edge.size.is_visible { 1.0 } else { 0.6 };
        // A trunk's bends and detours are shared.
        let share = (0.3 + 0.7 / (net as f32).sqrt()).powi(2) * weight;
        let [backward, across] = cost::flow_prices(model, edge);
        let along = model.along();
        let label =
            edge.size.labels[MIDDLE].map_or(0.0, |size| (size[1 - along] - size[along]).max(0.0));
        let offset = |end: usize| {
            // No three vertices are quite in line, so an edge passes each on one side or the other.
            let scatter = |prime: usize| ((edge.ends[end] * prime) % 61) as f32 / 1024.0;
            let mut offset = [scatter(23), scatter(37)];
            for side in Side::ALL {
                if let Some([low, high]) = edge.size.ports[end].and_then(|port| port.on(side)) {
                    let size = model.vertices[edge.ends[end]].size[1 - side.axis()];
                    offset[1 - side.axis()] = (0.3 * (low + high) / size.max(1.0)) as f32;
                }
            }
            offset
        };
        let is_ortho = model.settings.form == Edges::Ortho;
        Self {
            ends: edge.ends,
            flow: edge.flow,
            step: STEP * weight * cost::length_share(net) as f32,
            backward: backward as f32,
            bent: if is_ortho { BENT * share } else { 0.0 },
            across: (across + 0.05 * label / model.em) as f32,
            sides: edge.size.ports.map(|port| Some(port?.0.map(|span| span.is_some()))),
            offsets: [0, 1].map(offset),
            blocked: f32::from(edge.size.is_visible) * BLOCKED * if is_ortho { share } else { 1.6 },
            runs_to: 1 - hub,
        }
    }
}

/// An edge's label is charged to its end with the fewer edges, and a loop to the side of its
/// vertex.
fn bulk(model: &DiagramModel, along: usize) -> Vec<[f32; 2]> {
    let mut degrees = vec![0_u32; model.vertices.len()];
    model.edges.iter().flat_map(|edge| edge.ends).for_each(|end| degrees[end] += 1);
    let mut labels = vec![[0.0_f64; 2]; degrees.len()];
    let mut loops = vec![0.0; degrees.len()];
    for edge in &model.edges {
        let ([tail, head], label) = (edge.ends, edge.size.labels[MIDDLE].unwrap_or_default());
        if tail == head {
            loops[tail] += 1.5 * model.em + label[1 - along];
        } else {
            let own = &mut labels[if degrees[tail] < degrees[head] { tail } else { head }];
            own[along] = own[along].max(label[along]);
            own[1 - along] += label[1 - along];
        }
    }
    // Edges beyond those of a tree run long ways with the flow, in lanes between the vertices.
    let passing = GAP_A_CYCLE
        * (model.edges.len() as f64 / degrees.len().max(1) as f64 - 1.0).clamp(0.0, 3.0);
    let bulk = |vertex: usize| {
        let mut size = model.vertices[vertex].size;
        size[along] += labels[vertex][along];
        size[1 - along] = (size[1 - along] + loops[vertex])
            .max(size[1 - along] / 2.0 + labels[vertex][1 - along]);
        let depth = model.tree.outward(model.tree.innermost[vertex]).count().min(3) as f64;
        let traffic = GAP_AN_EDGE * f64::from(degrees[vertex].min(12)) + 0.6 * depth;
        let gap = |axis: usize| match model.settings.form {
            Edges::Ortho if axis == along => GAP_ALONG + traffic,
            Edges::Ortho => GAP_ACROSS + traffic + passing,
            _ => 2.0,
        };
        // Whole points, so that sums of them are exact.
        [0, 1].map(|axis| (size[axis] + gap(axis) * model.em).round() as f32)
    };
    (0..degrees.len()).map(bulk).collect()
}
