//! The geometry of an embedding: the graph with its vertices in their slots.
//!
//! [`Elements`] holds what does not depend on position. A host places it and lays the edges, which
//! gives a [`Sketch`]; lettering finds room for the free labels. A sketch
//! in which things collide is tried again with more room.
//!
//! | Modules | Job |
//! |---|---|
//! | `slot_order`, `band`, `aside` | Which vertices stand together, and which beside the figure |
//! | `labelling`, `multiedge` | Shapes, dots or bare dots; the edges between two vertices |
//! | `sequence`, `feet`, `bundle` | What a cycle and a path share |
//! | `cycle`, `ring`, `chords`, `cycle_bands` | The cycle: its form, packing, edges and bands |
//! | `path`, `grid`, `tracks`, `wrap`, `network`, `host` | The other hosts, and the host's own marks |
//! | `sketch`, `loops`, `detour`, `ends` | Curves: loops, ways round vertices, and ports |
//! | `lettering`, `placer` | Free labels |

mod aside;
mod band;
mod bundle;
mod chords;
mod cycle;
mod cycle_bands;
mod detour;
mod ends;
mod feet;
mod grid;
mod host;
pub(crate) mod labelling;
pub(crate) mod lettering;
mod loops;
mod multiedge;
mod network;
mod path;
mod placer;
mod ring;
mod sequence;
pub(crate) mod sketch;
pub(crate) mod slot_order;
mod tracks;
mod wrap;

use std::collections::BTreeSet;

use super::host_plan::{self, SlotTable};
use crate::geometry::Point;
use crate::measure::context::Context;
use crate::measure::vertex::{self, Glyph};
use crate::problem::Topology;
use crate::theme::Labels;
use lettering::Lettering;
use multiedge::{Multiedge, Multiedges};
use sketch::Sketch;
use slot_order::SlotOrder;

/// The factors by which a figure is spread out until nothing collides.
const ROOMS: [f64; 10] = [1.0, 1.12, 1.27, 1.45, 1.75, 2.2, 3.0, 4.5, 8.0, 16.0];
/// Labels earn no more room than this, since all the text shrinks on the page in return.
const MOST_ROOM_FOR_LABELS: f64 = 2.2;
/// In shares of the size of the text: the cost of each factor e of room, and of a line through
/// every label. A label that touches a vertex or another label, and one with a leader, count as so
/// many of those.
const ROOM_COST: f64 = 0.08;
const STRUCK_COST: f64 = 1.2;
const CROWDED_AS_STRUCK: usize = 6;
const LED_AS_STRUCK: f64 = 0.4;
/// A figure with more edges than this is drawn once.
const MOST_RETRIED: usize = 5000;

/// The vertices and edges as they will look, before they have places.
pub(crate) struct Elements<'a> {
    pub(crate) context: &'a Context<'a>,
    pub(crate) labels: Labels,
    /// By vertex.
    pub(crate) glyphs: &'a [Glyph],
    multiedges: Multiedges,
    /// The vertices at which an edge names a port.
    ported: BTreeSet<u32>,
    /// The usual size of the vertices' text.
    font_size: f64,
    /// The scale of loops, fans and clearances: an em among shapes, and less among dots.
    pub(crate) unit: f64,
}

impl<'a> Elements<'a> {
    pub(crate) fn new(context: &'a Context, labels: Labels, glyphs: &'a [Glyph]) -> Self {
        let own_size =
            (labels == Labels::Inside).then(|| vertex::usual_font_size(glyphs)).flatten();
        let font_size = own_size.unwrap_or(context.theme.font.size);
        let multiedges = Multiedges::new(context, labels != Labels::Hidden);
        let mut ported = BTreeSet::new();
        for (index, edge) in context.graph.edges.iter().enumerate().filter(|_| own_size.is_some()) {
            let ends = context.styles.edges[index].ends.iter().zip([edge.source, edge.target]);
            ported.extend(ends.filter_map(|(end, vertex)| end.port.as_ref().and(Some(vertex))));
        }
        let mut elements =
            Self { context, labels, glyphs, multiedges, ported, font_size, unit: 0.0 };
        let plain = |(vertex, glyph): (usize, &Glyph)| {
            glyph.size().x / context.mapping.zoom(vertex).unwrap_or(1.0)
        };
        let dot = glyphs.iter().enumerate().map(plain).reduce(f64::min);
        elements.unit =
            dot.filter(|_| labels != Labels::Inside).map_or(elements.em(), |dot| 1.1 * dot);
        elements
    }

    /// What gaps are measured in: the size of the text, within limits that arrowheads set.
    pub(crate) fn em(&self) -> f64 {
        let usual = self.context.theme.font.size;
        self.font_size.clamp(0.75 * usual, 1.5 * usual)
    }

    /// What the distances are measured in that only serve the look.
    fn spaced_em(&self) -> f64 {
        self.context.spaced(self.em())
    }

    /// The size of the vertices' text on the page, in pixels, in a figure of a size.
    fn text_size(&self, figure: Point) -> f64 {
        self.context.text_size(self.font_size, figure)
    }

    pub(crate) fn is_labelled(&self) -> bool {
        self.labels != Labels::Hidden
    }

    fn has_ports(&self, multiedge: Multiedge) -> bool {
        multiedge.strands.iter().any(|it| self.context.styles.edges[it.edge as usize].has_ports())
    }

    /// How far a hub's dot stands out of a line of bare dots, so that edges pass it as they do those.
    fn hub_offset(&self, vertex: u32) -> f64 {
        let glyph = &self.glyphs[vertex as usize];
        let is_sized = self.context.mapping.sizes.is_some();
        let is_hub = !self.is_labelled() && (glyph.beside.is_some() || is_sized);
        if is_hub { (glyph.size().x - self.unit).max(0.0) / 2.0 } else { 0.0 }
    }
}

/// The graph in its slots.
pub(crate) fn on_host<'a>(
    elements: &'a Elements,
    order: &'a SlotOrder,
    topology: &Topology,
) -> (Sketch<'a>, Lettering) {
    match SlotTable::of(topology) {
        Some(table) => with_room(elements, |room| grid::sketch(elements, order, &table, room)),
        None if topology.is_cycle() => {
            let plan = cycle::Plan::new(elements, order);
            with_room(elements, |room| plan.sketch(room))
        }
        None if topology.is_path() => {
            let plan = path::Plan::new(elements, order);
            with_room(elements, |room| plan.sketch(room))
        }
        None => {
            let plan = host_plan::points(topology);
            with_room(elements, |room| network::sketch(elements, order, &plan, room))
        }
    }
}

/// The graph with its vertices at any centres.
pub(crate) fn at_centres<'a>(
    elements: &'a Elements,
    centres: Vec<Point>,
) -> (Sketch<'a>, Lettering) {
    let mut sketch = detour::sketch(elements, centres);
    ends::attach(&mut sketch);
    let lettering = Lettering::of(&sketch);
    (sketch, lettering)
}

/// The sketch with the fewest faults, and among those the one whose labels read best on the page.
fn with_room<'a>(elements: &Elements, draw: impl Fn(f64) -> Sketch<'a>) -> (Sketch<'a>, Lettering) {
    let attempt = |room: f64| {
        let mut sketch = draw(room);
        ends::attach(&mut sketch);
        let lettering = Lettering::of(&sketch);
        let text = elements.text_size(sketch.vertex_index.area().size());
        let base = ROOM_COST * libm::log(room) - libm::log(text);
        let trouble =
            lettering.struck.len() + CROWDED_AS_STRUCK * lettering.crowded + sketch.ports_missed;
        let share = (trouble as f64 + LED_AS_STRUCK * lettering.led as f64)
            / (elements.multiedges.labels.len() + 6) as f64;
        (base, (sketch.faults, base + STRUCK_COST * share), (sketch, lettering))
    };
    let (mut base, mut least, mut best) = attempt(ROOMS[0]);
    for &room in ROOMS[1..].iter().filter(|_| elements.multiedges.edge_count() <= MOST_RETRIED) {
        // More room costs more than the last, even if it leaves no label in trouble.
        let is_settled =
            elements.context.fit.is_estimate || base >= least.1 || room > MOST_ROOM_FOR_LABELS;
        if least.0 == 0 && is_settled {
            break;
        }
        let (next_base, cost, next) = attempt(room);
        base = next_base;
        if cost < least {
            (least, best) = (cost, next);
        }
    }
    best
}
