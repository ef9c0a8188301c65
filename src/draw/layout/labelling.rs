//! Whether the labels of vertices stand inside shapes, beside dots or nowhere.

use super::{Elements, SlotOrder, cycle, grid, network, path};
use crate::Host;
use crate::draw::DrawError;
use crate::draw::context::Context;
use crate::draw::geometry::Bounds;
use crate::draw::host_plan::Table;
use crate::draw::scene::Paint;
use crate::draw::theme::Labels;
use crate::draw::vertex::{Glyph, GlyphStyle};

/// What suits one kind of host.
struct Limits {
    /// Beyond so many vertices no label could be read on a page.
    most_labelled: usize,
    /// Labels stay inside while the figure is at most so many ems wide, without and with shapes
    /// that the author chose. At 46 ems, text in a column of 15 cm is 9 pt.
    widest_inside: [f64; 2],
    /// The radius of a bare dot against the distance between two.
    dot_share: f64,
}

const CYCLE: Limits = Limits { most_labelled: 300, widest_inside: [46.0, 100.0], dot_share: 0.35 };
const PATH: Limits = Limits { most_labelled: 150, widest_inside: [64.0, 84.0], dot_share: 0.35 };
/// On a grid a label is as wide beside a dot as inside a shape.
const GRID: Limits =
    Limits { most_labelled: 400, widest_inside: [f64::INFINITY; 2], dot_share: 0.15 };
const NETWORK: Limits = Limits { most_labelled: 130, ..GRID };

/// Shapes give way to dots only if that makes the figure narrower by this factor.
const LEAST_GAIN: f64 = 1.15;

/// The vertices as the theme asks for them, or as suits their number and size. `colours` is by
/// vertex, and empty unless clusters are shown by colour.
pub(super) fn glyphs(
    context: &Context,
    slot_order: &SlotOrder,
    colours: &[Option<Paint>],
) -> Result<Vec<Glyph>, DrawError> {
    let (count, em) = (slot_order.order.len(), context.theme.font.size);
    let topology = &slot_order.embedding.topology;
    let (limits, bare_pitch) = match Table::of(topology) {
        Some(table) => (GRID, grid::bare_pitch(table.size(), em)),
        None if topology.is_cycle() => (CYCLE, cycle::bare_pitch(count, em)),
        None if topology.is_path() => (PATH, path::bare_pitch(count, em)),
        None => (NETWORK, network::bare_pitch(topology, em)),
    };
    let look = |labels| {
        let mut look = GlyphStyle { colours, ..GlyphStyle::new(context, labels) };
        if labels == Labels::Hidden {
            look.dot_radius = look.dot_radius.min(limits.dot_share * bare_pitch);
        }
        look.glyphs(context)
    };
    if let Some(labels) = context.theme.labels {
        return look(labels);
    }
    if count > limits.most_labelled {
        if has_own_labels(context) {
            let most = limits.most_labelled;
            context.undrawn(&format!("labels of over {most} vertices (theme key vertex.labels)"));
        }
        return look(Labels::Hidden);
    }
    let inside = look(Labels::Inside)?;
    let shaped = inside.iter().any(|glyph| glyph.is_shaped);
    let inside_width = width(context, slot_order, &inside)?;
    // A record or a table cannot be taken out of its shape.
    if inside_width <= limits.widest_inside[usize::from(shaped)] * em
        || inside.iter().any(|glyph| glyph.has_cells)
    {
        return Ok(inside);
    }
    let outside = look(Labels::Outside)?;
    if inside_width <= LEAST_GAIN * width(context, slot_order, &outside)? {
        return Ok(inside);
    }
    if shaped {
        context.undrawn("full-size shapes, for lack of room (theme key vertex.labels)");
    }
    Ok(outside)
}

fn has_own_labels(context: &Context) -> bool {
    let of_edges = context.graph.edges.iter().map(|edge| &edge.attributes);
    let mut all = context.graph.vertex_attributes.iter().chain(of_edges);
    all.any(|own| own.get("label").is_some_and(|label| !["", r"\N"].contains(&label)))
}

/// About the width that the vertices and their labels take.
fn width(context: &Context, slot_order: &SlotOrder, glyphs: &[Glyph]) -> Result<f64, DrawError> {
    let elements = || Elements::new(context, glyphs);
    let (centres, beside) = match slot_order.embedding.host() {
        Host::Cycle => {
            let labels = glyphs.iter().filter_map(|glyph| glyph.beside.as_ref());
            let longest = labels.map(|label| label.size.x).fold(0.0, f64::max);
            (cycle::place(&elements()?, slot_order, 1.0).centres, 2.0 * longest)
        }
        Host::Path => (path::place(&elements()?, slot_order, 1.0), 0.0),
        _ => return Ok(0.0),
    };
    let boxes = glyphs.iter().zip(centres).map(|(glyph, at)| Bounds::around(at, glyph.size()));
    Ok(boxes.fold(Bounds::EMPTY, Bounds::union).size().x + beside)
}
