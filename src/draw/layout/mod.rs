//! The layout view: the graph with its vertices in their slots.
//!
//! A [`Cast`] holds what does not depend on position. A host places it and routes the edges, which
//! gives a [`Sketch`]; lettering finds room for the free labels; inking makes the groups. A sketch
//! in which things collide is tried again with more room.

mod bundle;
mod cluster;
mod cycle;
mod detour;
mod grid;
mod host;
mod inking;
mod lettering;
mod path;
mod ring;
mod sketch;

use super::DrawError;
use super::accent::accented;
use super::context::Context;
use super::geometry::Bounds;
use super::scene::{Group, Paint, Point};
use super::theme::Labels;
use super::vertex::{Glyph, Look};
use crate::problem::{Embedding, Layout, Shape};
use bundle::Bundles;
use cluster::Band;
use lettering::Lettering;
use sketch::Sketch;

/// Beyond so many vertices no label could be read on a page: on a cycle, a path and a grid.
const MOST_LABELLED: [usize; 3] = [300, 160, 400];
/// Labels stay inside their shapes while the figure is at most so many ems wide, on a cycle and on
/// a path. In a column of 15 cm, their text is then at least 9 and 6 pt.
const WIDEST_INSIDE: [f64; 2] = [46.0, 70.0];
/// How much wider it may be to keep shapes that the author chose.
const SHAPED_ALLOWANCE: f64 = 2.2;
/// The factors by which a figure is spread out until nothing collides.
const ROOMS: [f64; 9] = [1.0, 1.2, 1.45, 1.75, 2.2, 3.0, 4.5, 8.0, 16.0];
/// Crowded labels earn no more room than this, since all the text shrinks on the page in return.
const MOST_ROOM_FOR_LABELS: f64 = 1.75;
/// A figure with more edges than this is drawn once.
const MOST_RETRIED: usize = 5000;

/// The vertices and edges as they will look, before they have places.
struct Cast<'a> {
    context: &'a Context<'a>,
    labels: Labels,
    /// By vertex.
    glyphs: &'a [Glyph],
    bundles: Bundles,
    /// The scale of loops, fans and clearances: an em among shapes, and less among dots.
    unit: f64,
}

impl<'a> Cast<'a> {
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

/// Who sits where.
struct Seating<'a> {
    embedding: &'a Embedding,
    /// The vertices in order of slot.
    order: Vec<u32>,
    bands: Vec<Band>,
    /// By slot, how many bands end between it and the next; empty if there are none.
    borders: Vec<u8>,
}

impl<'a> Seating<'a> {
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
    fn gap(&self, cast: &Cast, slot: usize, label_share: f64) -> f64 {
        let em = cast.em();
        let ems = match cast.labels {
            Labels::Inside if cast.context.graph.directed => 1.6,
            Labels::Inside => 1.2,
            Labels::Outside | Labels::Hidden => 0.1,
        };
        let bundle =
            cast.bundles.between(self.order[slot], self.order[(slot + 1) % self.order.len()]);
        let label = bundle.map_or(0.0, |bundle| bundle.label.x);
        let label = if label > 0.0 { label_share * (label + em).min(9.0 * em) } else { 0.0 };
        let borders = f64::from(self.borders.get(slot).copied().unwrap_or(0));
        (ems * em).max(label).max(borders * (cluster::PADDING * cast.unit + 0.45 * em))
    }
}

/// The graph in the slots of an embedding, which is the layout's own or a step toward it.
pub(crate) fn panel(
    context: &Context,
    layout: &Layout,
    embedding: &Embedding,
) -> Result<Vec<Group>, DrawError> {
    let mut clusters = cluster::visible(context);
    let seating = Seating::new(embedding, cluster::bands(context, &clusters, embedding)?);
    clusters.retain(|_| seating.bands.is_empty());
    let colours = cluster::colours(context, &clusters);
    let mut by_vertex = vec![None; if clusters.is_empty() { 0 } else { seating.order.len() }];
    for (cluster, &colour) in clusters.iter().zip(&colours) {
        cluster.vertices.iter().for_each(|&vertex| by_vertex[vertex as usize] = Some(colour));
    }
    let glyphs = glyphs(context, &seating, &by_vertex)?;
    let cast = Cast::new(context, &glyphs)?;
    let (sketch, lettering) = roomy(&cast, |room| match embedding.shape {
        Shape::Cycle(_) => cycle::sketch(&cast, &seating, room),
        Shape::Path(_) => path::sketch(&cast, &seating, room),
        Shape::Grid { rows, columns } => {
            grid::sketch(&cast, &seating, [columns as usize, rows as usize], room)
        }
    })?;
    let mut groups =
        inking::groups(sketch, lettering, &accented(context, layout.objective, embedding));
    if !clusters.is_empty() {
        groups.extend(cluster::legend(&cast, &clusters, &colours, Bounds::of_groups(&groups))?);
    }
    Ok(groups)
}

/// The graph with its vertices at any centres. An edge that finds no way round the vertices goes
/// straight.
pub(crate) fn free(
    context: &Context,
    glyphs: &[Glyph],
    centres: Vec<Point>,
    accents: &[bool],
) -> Result<Vec<Group>, DrawError> {
    let cast = Cast::new(context, glyphs)?;
    let middle = Bounds::of_points(centres.iter().copied()).centre();
    let outward = centres.iter().map(|&at| (at - middle).unit()).collect();
    let mut sketch = Sketch::new(&cast, centres, outward);
    let routed = cast.is_labelled() && cast.bundles.edge_count() <= MOST_RETRIED;
    for bundle in cast.bundles.links() {
        let found = routed.then(|| detour::find(&sketch, bundle, 1.0, true)).flatten();
        let straight =
            || sketch.fan(bundle, bundle.ends.map(|end| sketch.centres[end as usize])).bowed(0.0);
        let curves = found.unwrap_or_else(straight);
        sketch.lay(bundle, curves);
    }
    sketch.turn_loops();
    sketch.lay_loops();
    let lettering = Lettering::of(&sketch)?;
    Ok(inking::groups(sketch, lettering, accents))
}

/// The vertices with their labels inside, beside or nowhere: as the theme says, or as suits their
/// number and size.
fn glyphs(
    context: &Context,
    seating: &Seating,
    colours: &[Option<Paint>],
) -> Result<Vec<Glyph>, DrawError> {
    let (count, em) = (seating.order.len(), context.theme.font.size);
    let (most_labelled, bare_radius) = match seating.embedding.shape {
        Shape::Cycle(_) => (MOST_LABELLED[0], 0.3 * cycle::bare_pitch(count, em)),
        Shape::Path(_) => (MOST_LABELLED[1], 0.3 * path::bare_pitch(count, em)),
        Shape::Grid { rows, columns } => {
            (MOST_LABELLED[2], 0.15 * grid::bare_pitch(rows, columns, em))
        }
    };
    let look = |labels| {
        let mut look = Look { colours, ..Look::new(context, labels) };
        if labels == Labels::Hidden {
            look.dot_radius = look.dot_radius.min(bare_radius);
        }
        look.glyphs(context)
    };
    if let Some(labels) = context.theme.labels {
        return look(labels);
    }
    if count > most_labelled {
        let attributes = context.graph.vertex_attributes.iter();
        let mut attributes =
            attributes.chain(context.graph.edges.iter().map(|edge| &edge.attributes));
        if attributes.any(|own| own.get("label").is_some_and(|label| !["", r"\N"].contains(&label)))
        {
            context.undrawn(&format!("labels on more than {most_labelled} vertices (a theme's vertex.labels brings them back)"));
        }
        return look(Labels::Hidden);
    }
    let inside = look(Labels::Inside)?;
    if fits_inside(&Cast::new(context, &inside)?, seating) {
        Ok(inside)
    } else {
        look(Labels::Outside)
    }
}

fn fits_inside(cast: &Cast, seating: &Seating) -> bool {
    // A record or a table is its label, and on a grid a level label is as wide beside a dot.
    let (centres, widest) = match seating.embedding.shape {
        _ if cast.glyphs.iter().any(|glyph| glyph.has_cells) || cast.glyphs.len() <= 3 => {
            return true;
        }
        Shape::Grid { .. } => return true,
        Shape::Cycle(_) => (cycle::place(cast, seating, 1.0).centres, WIDEST_INSIDE[0]),
        Shape::Path(_) => (path::place(cast, seating, 1.0), WIDEST_INSIDE[1]),
    };
    let boxes = cast.glyphs.iter().zip(centres).map(|(glyph, at)| Bounds::around(at, glyph.size()));
    let width = boxes.fold(Bounds::EMPTY, Bounds::union).size().x;
    let shaped = cast.glyphs.iter().any(|glyph| glyph.is_shaped);
    width <= widest * cast.em() * if shaped { SHAPED_ALLOWANCE } else { 1.0 }
}

/// The first sketch in which nothing collides, or else the one with the fewest collisions.
fn roomy<'a>(
    cast: &Cast,
    draw: impl Fn(f64) -> Sketch<'a>,
) -> Result<(Sketch<'a>, Lettering), DrawError> {
    let attempt = |room: f64| {
        let sketch = draw(room);
        Lettering::of(&sketch).map(|lettering| (sketch, lettering))
    };
    let trouble = |(sketch, lettering): &(Sketch, Lettering)| {
        (sketch.faults, lettering.crowded + lettering.struck / 4)
    };
    let mut best = attempt(ROOMS[0])?;
    for &room in &ROOMS[1..] {
        let (faults, crowded) = trouble(&best);
        let is_worth_it = faults > 0 || crowded > 0 && room <= MOST_ROOM_FOR_LABELS;
        if !is_worth_it || cast.bundles.edge_count() > MOST_RETRIED {
            break;
        }
        let next = attempt(room)?;
        if trouble(&next) < (faults, crowded - crowded / 4) {
            best = next;
        }
    }
    Ok(best)
}
