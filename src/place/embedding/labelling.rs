//! Whether the labels of vertices stand inside shapes, beside dots or nowhere.

use super::aside::Aside;
use super::slot_order::SlotOrder;
use super::{Elements, cycle, grid, network, path};
use crate::measure::context::Context;
use crate::measure::hubs::hubs;
use crate::measure::vertex::{Glyph, GlyphStyle};
use crate::place::host_plan::SlotTable;
use crate::scene::Paint;
use crate::text_size::{COMFORTABLE, UNREADABLE};
use crate::theme::Labels;

/// What suits one kind of host.
struct Limits {
    /// Beyond this many vertices no label could be read on a page, and this many hubs keep theirs.
    most_labelled: usize,
    most_hubs: usize,
    /// The radius of a bare dot against the distance between two.
    dot_share: f64,
}

const CYCLE: Limits = Limits { most_labelled: 240, most_hubs: 40, dot_share: 0.35 };
const PATH: Limits = Limits { most_labelled: 150, most_hubs: 20, dot_share: 0.35 };
const GRID: Limits = Limits { most_labelled: 400, most_hubs: 12, dot_share: 0.15 };
const NETWORK: Limits = Limits { most_labelled: 130, ..GRID };

/// Dots take the place of shapes if they make the text larger. A few plain shapes, and those that the
/// author chose, are worth keeping unless it grows by these factors.
const GAIN_OVER_FEW: f64 = 1.15;
const GAIN_OVER_CHOSEN: f64 = 1.5;
const FEW: usize = 40;

/// The vertices as the theme asks for them, or as suits their number and size. `colours` is by
/// vertex, and empty unless clusters are shown by colour.
pub(crate) fn glyphs(
    context: &Context,
    slot_order: &SlotOrder,
    colours: &[Option<Paint>],
) -> (Labels, Vec<Glyph>) {
    let (count, em) = (slot_order.order.len(), context.spaced(context.theme.font.size));
    let topology = &slot_order.embedding.topology;
    let (limits, bare_pitch) = match SlotTable::of(topology) {
        Some(table) => (GRID, grid::bare_pitch(table.size(), em)),
        None if topology.is_cycle() => (CYCLE, cycle::bare_pitch(count, em)),
        None if topology.is_path() => (PATH, path::bare_pitch(count, em)),
        None => (NETWORK, network::bare_pitch(topology, em)),
    };
    let shapes = GlyphStyle { colours, ..GlyphStyle::new(context, Labels::Inside) };
    // Dots have the colours of their bands, which are too far from their labels to show alone.
    let of_bands = slot_order.colours();
    let dots = GlyphStyle {
        labels: Labels::Outside,
        colours: if of_bands.is_empty() { colours } else { &of_bands },
        ..shapes
    };
    // What stands aside keeps its shapes.
    let with_asides = |mut glyphs: Vec<Glyph>| {
        if !slot_order.asides.is_empty() {
            let whole = shapes.glyphs(context);
            for vertex in slot_order.asides.iter().flat_map(Aside::vertices) {
                glyphs[vertex as usize] = whole[vertex as usize].clone();
            }
        }
        glyphs
    };
    if !context.labels_all(count <= limits.most_labelled || context.theme.labels.is_some()) {
        let dot_radius = dots.dot_radius.min(limits.dot_share * bare_pitch);
        let bare = GlyphStyle { labels: Labels::Hidden, dot_radius, ..dots };
        let mut hubs = hubs(context, limits.most_hubs);
        hubs.retain(|hub| slot_order.asides.iter().flat_map(Aside::vertices).all(|it| it != *hub));
        let glyphs = bare.with_hubs(context, &hubs, topology.is_line());
        return (Labels::Hidden, with_asides(glyphs));
    }
    if context.labels() == Labels::Outside {
        return (Labels::Outside, dots.glyphs(context));
    }
    let mut inside = shapes.glyphs(context);
    // On a table or a network a label is as wide beside a dot as inside a shape.
    if !topology.is_line() {
        return (Labels::Inside, inside);
    }
    let text = |labels, glyphs: &[Glyph]| {
        let elements = Elements::new(context, labels, glyphs);
        elements.text_size(if topology.is_cycle() {
            cycle::Plan::new(&elements, slot_order).size()
        } else {
            path::Plan::new(&elements, slot_order).size()
        })
    };
    let (is_shaped, needs_shapes) =
        (inside.iter().any(|glyph| glyph.is_shaped), needs_shapes(context, &inside));
    let is_forced = context.theme.labels.is_some() || needs_shapes;
    if count > CYCLE.most_labelled {
        return if is_forced {
            (Labels::Inside, inside)
        } else {
            (Labels::Outside, with_asides(dots.glyphs(context)))
        };
    }
    if count <= FEW && text(Labels::Inside, &inside) >= COMFORTABLE {
        return (Labels::Inside, inside);
    }
    if !context.theme.host_shown {
        inside = GlyphStyle { is_compact: true, is_stacked: true, ..shapes }.glyphs(context);
    }
    if is_forced {
        return (Labels::Inside, inside);
    }
    let (outside, in_shapes) = (with_asides(dots.glyphs(context)), text(Labels::Inside, &inside));
    let plain_gain = if count <= FEW { GAIN_OVER_FEW } else { 1.0 };
    let (enough, gain) =
        if is_shaped { (UNREADABLE, GAIN_OVER_CHOSEN) } else { (COMFORTABLE, plain_gain) };
    if in_shapes >= enough || gain * in_shapes > text(Labels::Outside, &outside) {
        return (Labels::Inside, inside);
    }
    if is_shaped {
        context.undrawn("full-size shapes, for lack of room (theme key vertex.labels)");
    }
    (Labels::Outside, outside)
}

/// Records and tables cannot be taken out of their shapes, and labels of several lines must stay
/// upright if there are more than a few.
fn needs_shapes(context: &Context, glyphs: &[Glyph]) -> bool {
    let has_lines = |glyph: &&Glyph| {
        let mut texts = glyph.texts();
        texts
            .next()
            .is_some_and(|first| texts.any(|text| text.at.y > first.at.y + first.font.size / 2.0))
    };
    glyphs.iter().any(|glyph| glyph.has_cells || !glyph.fields.is_empty())
        || 10 * glyphs.iter().filter(has_lines).count() > context.graph.vertex_count()
}
