//! The layout view: the graph with its vertices in their slots.
//!
//! [`Elements`] holds what does not depend on position. A host places it and lays the edges, which
//! gives a [`Sketch`]; lettering finds room for the free labels; inking makes the groups. A sketch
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
//! | `lettering`, `placer`, `inking` | Free labels, and the finished marks |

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
mod inking;
mod labelling;
mod lettering;
mod loops;
mod multiedge;
mod network;
mod path;
mod placer;
mod ring;
mod sequence;
mod sketch;
mod slot_order;
mod tracks;
mod wrap;

use std::collections::BTreeSet;

use super::accent::accented;
use super::context::Context;
use super::host_plan::{self, SlotTable};
use super::legend::Legend;
use super::mapping::Measurements;
use super::scene::Group;
use super::style::Style;
use super::theme::Labels;
use super::vertex::{self, Glyph};
use super::{DrawError, cluster};
use crate::geometry::Point;
use crate::graph::{Cluster, Edge};
use crate::problem::{Embedding, Layout};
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
struct Elements<'a> {
    context: &'a Context<'a>,
    labels: Labels,
    /// By vertex.
    glyphs: &'a [Glyph],
    multiedges: Multiedges,
    /// The vertices at which an edge names a port.
    ported: BTreeSet<u32>,
    /// The usual size of the vertices' text.
    font_size: f64,
    /// The scale of loops, fans and clearances: an em among shapes, and less among dots.
    unit: f64,
}

impl<'a> Elements<'a> {
    fn new(context: &'a Context, labels: Labels, glyphs: &'a [Glyph]) -> Result<Self, DrawError> {
        let own_size =
            (labels == Labels::Inside).then(|| vertex::usual_font_size(glyphs)).flatten();
        let font_size = own_size.unwrap_or(context.theme.font.size);
        let multiedges = Multiedges::new(context, labels != Labels::Hidden)?;
        let mut ported = BTreeSet::new();
        for (index, edge) in context.graph.edges.iter().enumerate().filter(|_| own_size.is_some()) {
            let ends = ends::PORTS.into_iter().zip([edge.source, edge.target]);
            let style = Style::of_edge(context, index);
            ported.extend(ends.filter_map(|(name, vertex)| style.get(name).and(Some(vertex))));
        }
        let mut elements =
            Self { context, labels, glyphs, multiedges, ported, font_size, unit: 0.0 };
        let plain = |(vertex, glyph): (usize, &Glyph)| {
            glyph.size().x / context.mapping.zoom(vertex).unwrap_or(1.0)
        };
        let dot = glyphs.iter().enumerate().map(plain).reduce(f64::min);
        elements.unit =
            dot.filter(|_| labels != Labels::Inside).map_or(elements.em(), |dot| 1.1 * dot);
        Ok(elements)
    }

    /// What gaps are measured in: the size of the text, within limits that arrowheads set.
    fn em(&self) -> f64 {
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

    fn is_labelled(&self) -> bool {
        self.labels != Labels::Hidden
    }

    fn has_ports(&self, multiedge: Multiedge) -> bool {
        let styles =
            multiedge.strands.iter().map(|it| Style::of_edge(self.context, it.edge as usize));
        styles.into_iter().any(|style| ends::PORTS.iter().any(|name| style.get(name).is_some()))
    }

    /// How far a hub's dot stands out of a line of bare dots, so that edges pass it as they do those.
    fn hub_offset(&self, vertex: u32) -> f64 {
        let glyph = &self.glyphs[vertex as usize];
        let is_sized = self.context.mapping.sizes.is_some();
        let is_hub = !self.is_labelled() && (glyph.beside.is_some() || is_sized);
        if is_hub { (glyph.size().x - self.unit).max(0.0) / 2.0 } else { 0.0 }
    }
}

/// The graph in the slots of an embedding, which is the layout's own or a step toward it.
pub(crate) fn panel(
    context: &Context,
    layout: &Layout,
    embedding: &Embedding,
) -> Result<Vec<Group>, DrawError> {
    let topology = &embedding.topology;
    if context.options.bundle && (layout.diagram().is_some() || !topology.is_line()) {
        context.undrawn("bundles, which need a cycle or a path");
    }
    if let Some(summary) = layout.diagram() {
        return super::diagram::panel(context, layout, summary.settings, embedding);
    }
    let slot_order = SlotOrder::new(context, layout, embedding)?;
    let mut clusters =
        if slot_order.bands.is_empty() { cluster::coloured(context) } else { Vec::new() };
    let aside: BTreeSet<u32> = slot_order.asides.iter().flat_map(|it| it.vertices()).collect();
    clusters.retain(|cluster| !cluster.vertices.iter().any(|vertex| aside.contains(vertex)));
    let colours = cluster::colours(context, &clusters);
    let by_vertex = cluster::by_vertex(context, &clusters, &colours);
    let (labels, glyphs) = labelling::glyphs(context, &slot_order, &by_vertex)?;
    let elements = Elements::new(context, labels, &glyphs)?;
    let (sketch, lettering) = match SlotTable::of(topology) {
        Some(table) => {
            with_room(&elements, |room| grid::sketch(&elements, &slot_order, &table, room))
        }
        None if topology.is_cycle() => {
            let plan = cycle::Plan::new(&elements, &slot_order);
            with_room(&elements, |room| plan.sketch(room))
        }
        None if topology.is_path() => {
            let plan = path::Plan::new(&elements, &slot_order);
            with_room(&elements, |room| plan.sketch(room))
        }
        None => {
            let plan = host_plan::points(topology);
            with_room(&elements, |room| network::sketch(&elements, &slot_order, &plan, room))
        }
    }?;
    let mut pen = inking::pen(&sketch);
    let of_dots = if by_vertex.is_empty() { slot_order.colours() } else { by_vertex };
    if labels != Labels::Inside {
        pen.colours = &of_dots;
    }
    let lengths = (labels == Labels::Hidden && !topology.is_line())
        .then(|| lengths(context, embedding))
        .flatten();
    pen.lengths = lengths.as_ref();
    let accents = accented(context, layout.problem, embedding);
    let (mut groups, mut legend) =
        (inking::groups(sketch, lettering, pen, &accents), Legend::new(context));
    legend.add_clusters(&clusters, &colours, labels == Labels::Inside)?;
    legend.add_weights(pen);
    legend.put_under(&mut groups);
    Ok(groups)
}

/// The edges' lengths, if they differ and the lines have nothing else to show. Among bare dots they
/// are all that tells a good placement from a poor one.
fn lengths(context: &Context, embedding: &Embedding) -> Option<Measurements<'static>> {
    let length = |(index, edge): (usize, &Edge)| {
        let style = Style::of_edge(context, index);
        let is_plain = !style.is_invisible() && style.get("color").is_none();
        Some(f64::from(embedding.length(edge.source, edge.target)))
            .filter(|&it| is_plain && it > 0.0)
    };
    let is_free = context.weights.is_none()
        && !context.shows_signs
        && context.mapping.colours.is_none()
        && !context.graph.has_clusters()
        && embedding.topology.step() == 1;
    let lengths = is_free.then(|| context.graph.edges.iter().enumerate().map(length).collect())?;
    Some(Measurements::new("edge length", lengths)).filter(|it| it.low < it.high)
}

/// The graph with its vertices at any centres. The legend names the `clusters` whose colours they have.
pub(crate) fn free(
    context: &Context,
    glyphs: &[Glyph],
    centres: Vec<Point>,
    accents: &[bool],
    clusters: &[Cluster],
) -> Result<Vec<Group>, DrawError> {
    let labels = glyphs.first().map_or(Labels::Inside, |glyph| glyph.labels);
    let elements = Elements::new(context, labels, glyphs)?;
    let mut sketch = detour::sketch(&elements, centres);
    ends::attach(&mut sketch);
    let (lettering, pen) = (Lettering::of(&sketch)?, inking::pen(&sketch));
    let (mut groups, mut legend) =
        (inking::groups(sketch, lettering, pen, accents), Legend::new(context));
    legend.add_clusters(
        clusters,
        &cluster::colours(context, clusters),
        labels == Labels::Inside,
    )?;
    legend.add_weights(pen);
    legend.put_under(&mut groups);
    Ok(groups)
}

/// The sketch with the fewest faults, and among those the one whose labels read best on the page.
fn with_room<'a>(
    elements: &Elements,
    draw: impl Fn(f64) -> Sketch<'a>,
) -> Result<(Sketch<'a>, Lettering), DrawError> {
    let attempt = |room: f64| {
        let mut sketch = draw(room);
        ends::attach(&mut sketch);
        let lettering = Lettering::of(&sketch)?;
        let text = elements.text_size(sketch.vertex_index.area().size());
        let base = ROOM_COST * libm::log(room) - libm::log(text);
        let trouble =
            lettering.struck.len() + CROWDED_AS_STRUCK * lettering.crowded + sketch.ports_missed;
        let share = (trouble as f64 + LED_AS_STRUCK * lettering.led as f64)
            / (elements.multiedges.labels.len() + 6) as f64;
        Ok::<_, DrawError>((base, (sketch.faults, base + STRUCK_COST * share), (sketch, lettering)))
    };
    let (mut base, mut least, mut best) = attempt(ROOMS[0])?;
    for &room in ROOMS[1..].iter().filter(|_| elements.multiedges.edge_count() <= MOST_RETRIED) {
        // More room costs more than the last, even if it leaves no label in trouble.
        if least.0 == 0 && (base >= least.1 || room > MOST_ROOM_FOR_LABELS) {
            break;
        }
        let (next_base, cost, next) = attempt(room)?;
        base = next_base;
        if cost < least {
            (least, best) = (cost, next);
        }
    }
    Ok(best)
}
