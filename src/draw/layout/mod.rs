//! The layout view: the graph with its vertices in their slots.
//!
//! [`Elements`] holds what does not depend on position. A host places it and routes the edges,
//! which gives a [`Sketch`]; lettering finds room for the free labels; inking makes the groups. A
//! sketch in which things collide is tried again with more room.

mod bundle;
pub(super) mod cluster;
mod cycle;
mod detour;
mod grid;
mod host;
mod inking;
mod labelling;
mod lettering;
mod network;
mod path;
mod placer;
mod ring;
mod signs;
mod sketch;
mod wrap;

use super::DrawError;
use super::accent::accented;
use super::context::Context;
use super::geometry::Bounds;
use super::host_plan::{self, Table};
use super::scene::{Group, Point};
use super::theme::Labels;
use super::vertex::Glyph;
use crate::problem::{Embedding, Layout};
use bundle::Bundles;
use cluster::Band;
use lettering::Lettering;
use sketch::Sketch;

/// The factors by which a figure is spread out until nothing collides.
const ROOMS: [f64; 9] = [1.0, 1.2, 1.45, 1.75, 2.2, 3.0, 4.5, 8.0, 16.0];
/// Labels that collide, and those that only have a line through them, earn no more room than this,
/// since all the text shrinks on the page in return.
const MOST_ROOM_FOR_CROWDED: f64 = 2.2;
const MOST_ROOM_FOR_STRUCK: f64 = 1.45;
/// So few dots can afford room for an arrowhead between each two.
const FEW_DOTS: usize = 80;
/// A figure with more edges than this is drawn once.
const MOST_RETRIED: usize = 5000;

/// The vertices and edges as they will look, before they have places.
struct Elements<'a> {
    context: &'a Context<'a>,
    labels: Labels,
    /// By vertex.
    glyphs: &'a [Glyph],
    bundles: Bundles,
    /// The scale of loops, fans and clearances: an em among shapes, and less among dots.
    unit: f64,
}

impl<'a> Elements<'a> {
    fn new(context: &'a Context, glyphs: &'a [Glyph]) -> Result<Self, DrawError> {
        let labels = glyphs.first().map_or(Labels::Inside, |glyph| glyph.labels);
        let dot = glyphs.iter().map(|glyph| glyph.size().x).fold(f64::MAX, f64::min);
        let unit = if labels == Labels::Inside { context.theme.font.size } else { 1.1 * dot };
        let bundles = Bundles::new(context, labels != Labels::Hidden)?;
        Ok(Self { context, labels, glyphs, bundles, unit })
    }

    fn em(&self) -> f64 {
        self.context.theme.font.size
    }

    fn is_labelled(&self) -> bool {
        self.labels != Labels::Hidden
    }
}

/// Which vertex is in which slot.
struct SlotOrder<'a> {
    embedding: &'a Embedding,
    /// The vertices in order of slot.
    order: Vec<u32>,
    bands: Vec<Band>,
    /// By slot, how many bands end between it and the next; empty if there are none.
    borders: Vec<u8>,
}

impl<'a> SlotOrder<'a> {
    fn new(embedding: &'a Embedding, bands: Vec<Band>) -> Self {
        let order = embedding.order();
        let mut borders = vec![0; if bands.is_empty() { 0 } else { order.len() }];
        for band in &bands {
            for after in [band.first, band.first + band.length] {
                borders[(after + order.len() - 1) % order.len()] += 1;
            }
        }
        Self { embedding, order, bands, borders }
    }

    /// The room between a slot of a cycle or path and the next. It holds an arrowhead, the
    /// borders of bands, and a share of the width of the label of an edge between the two.
    fn gap(&self, elements: &Elements, slot: usize, label_share: f64) -> f64 {
        let em = elements.em();
        let ems = match elements.labels {
            Labels::Inside if elements.context.graph.directed => 1.8,
            Labels::Inside => 1.3,
            Labels::Outside if elements.context.graph.directed && self.order.len() <= FEW_DOTS => {
                0.45
            }
            Labels::Outside | Labels::Hidden => 0.1,
        };
        let bundle =
            elements.bundles.between(self.order[slot], self.order[(slot + 1) % self.order.len()]);
        let label = bundle.filter(|bundle| bundle.label.x > 0.0).map_or(0.0, |bundle| {
            // A longer fan opens wider.
            let fan = 1.3 * bundle.strands.len().min(5) as f64 * em;
            (label_share * (bundle.label.x + em).min(9.0 * em)).max(fan + em)
        });
        let borders = f64::from(self.borders.get(slot).copied().unwrap_or(0));
        (ems * em).max(label).max(borders * (cluster::PADDING * elements.unit + 0.45 * em))
    }
}

/// The graph in the slots of an embedding, which is the layout's own or a step toward it.
pub(crate) fn panel(
    context: &Context,
    layout: &Layout,
    embedding: &Embedding,
) -> Result<Vec<Group>, DrawError> {
    if let Some(summary) = layout.diagram() {
        return super::diagram::panel(context, layout, summary.settings, embedding);
    }
    let mut clusters = cluster::visible(context);
    let slot_order = SlotOrder::new(embedding, cluster::bands(context, &clusters, embedding)?);
    clusters.retain(|_| slot_order.bands.is_empty());
    let colours = cluster::colours(context, &clusters);
    let by_vertex = cluster::by_vertex(context, &clusters, &colours);
    let glyphs = labelling::glyphs(context, &slot_order, &by_vertex)?;
    let elements = Elements::new(context, &glyphs)?;
    let topology = &embedding.topology;
    let (sketch, lettering) = match Table::of(topology) {
        Some(table) => retry_with_more_space(&elements, |room| {
            grid::sketch(&elements, &slot_order, &table, room)
        }),
        None if topology.is_cycle() => {
            retry_with_more_space(&elements, |room| cycle::sketch(&elements, &slot_order, room))
        }
        None if topology.is_path() => {
            retry_with_more_space(&elements, |room| path::sketch(&elements, &slot_order, room))
        }
        None => {
            let plan = host_plan::points(topology);
            retry_with_more_space(&elements, |room| {
                network::sketch(&elements, &slot_order, &plan, room)
            })
        }
    }?;
    let mut groups =
        inking::groups(sketch, lettering, &accented(context, layout.problem, embedding));
    if !clusters.is_empty() {
        let (figure, is_tinted) = (Bounds::of_groups(&groups), elements.labels == Labels::Inside);
        groups.extend(cluster::legend(context, is_tinted, &clusters, &colours, figure)?);
    }
    if context.shows_signs {
        groups.push(signs::legend(&context.theme, Bounds::of_groups(&groups)));
    }
    Ok(groups)
}

/// The graph with its vertices at any centres.
pub(crate) fn free(
    context: &Context,
    glyphs: &[Glyph],
    centres: Vec<Point>,
    accents: &[bool],
) -> Result<Vec<Group>, DrawError> {
    let elements = Elements::new(context, glyphs)?;
    let sketch = Sketch::with_detours(&elements, centres);
    let lettering = Lettering::of(&sketch)?;
    Ok(inking::groups(sketch, lettering, accents))
}

/// The first sketch in which nothing collides, or else the one with the fewest collisions.
fn retry_with_more_space<'a>(
    elements: &Elements,
    draw: impl Fn(f64) -> Sketch<'a>,
) -> Result<(Sketch<'a>, Lettering), DrawError> {
    let attempt = |room: f64| {
        let sketch = draw(room);
        Lettering::of(&sketch).map(|lettering| (sketch, lettering))
    };
    let mut best = attempt(ROOMS[0])?;
    for &room in ROOMS[1..].iter().filter(|_| elements.bundles.edge_count() <= MOST_RETRIED) {
        let trouble = |(sketch, lettering): &(Sketch, Lettering)| {
            let counted = |count: usize, most_room: f64| if room <= most_room { count } else { 0 };
            let labels = 4 * counted(lettering.crowded, MOST_ROOM_FOR_CROWDED)
                + counted(lettering.struck, MOST_ROOM_FOR_STRUCK);
            (sketch.faults, labels)
        };
        let (faults, labels) = trouble(&best);
        if (faults, labels) == (0, 0) {
            break;
        }
        // More room must help a third of the labels that are in trouble.
        let next = attempt(room)?;
        if trouble(&next) < (faults, labels - labels / 3) {
            best = next;
        }
    }
    Ok(best)
}
