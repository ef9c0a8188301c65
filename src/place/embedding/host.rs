//! The host behind the graph: its edges in dashes, and its slots with their numbers.

use super::Elements;
use super::sketch::{Sketch, Tag};
use super::slot_order::SlotOrder;
use super::tracks::Tracks;
use crate::geometry::{Curve, Outline, Point, point};
use crate::measure::label::TextBlock;
use crate::place::host_plan::{self, HostLink};
use crate::scene::{Group, Mark, Role, Stroke};

/// Beyond this many slots their numbers are clutter, and the empty ones are not marked.
const MOST_NUMBERED: usize = 100;
const MOST_MARKED: usize = 2500;
/// The size of a slot's number against the theme's font.
const NUMBER_SIZE: f64 = 0.72;
/// The band of a link: its width in the elements' units, and its opacity.
const BAND_WIDTH: f64 = 0.45;
const BAND_OPACITY: f64 = 0.13;
/// In points. Dots that are closer than this fade from sight, and a line stands in for them.
const FINEST_PITCH: f64 = 1.6;

pub(super) fn is_shown(elements: &Elements) -> bool {
    elements.context.theme.host_shown && elements.is_labelled()
}

/// The circle or line through the slots, of a given length.
pub(super) fn draw_line(
    sketch: &mut Sketch,
    slot_order: &SlotOrder,
    outline: Outline,
    length: f64,
) {
    let theme = &sketch.elements.context.theme;
    let slots = slot_order.order.len();
    let stroke = match is_shown(sketch.elements) {
        true => theme.host,
        false if length < FINEST_PITCH * slots as f64 => {
            Stroke { paint: theme.dot, width: 0.9, dash: None }
        }
        false => return,
    };
    let numbered = slot_order.order.iter().enumerate().filter(|_| slots <= MOST_NUMBERED);
    let number = |(slot, &vertex): (usize, &u32)| {
        tag(
            sketch.elements,
            sketch.elements.context.slot_number(slot),
            sketch.beyond(vertex),
            sketch.outward[vertex as usize],
        )
    };
    let tags = numbered.map(number).collect();
    add(sketch, vec![Mark::Figure { outline, fill: None, stroke: Some(stroke) }], tags);
}

/// The empty slots of a grid, and its lines and numbers if the theme shows the host.
pub(super) fn draw_lattice(
    sketch: &mut Sketch,
    slot_order: &SlotOrder,
    [columns, rows]: &[Tracks; 2],
) {
    let (elements, slots) = (sketch.elements, slot_order.embedding.slot_count());
    let theme = &elements.context.theme;
    if slots == 0 || slots > MOST_MARKED {
        return;
    }
    let width = columns.middles.len();
    let at = |slot: usize| point(columns.middles[slot % width], rows.middles[slot / width]);
    let mut marks = Vec::new();
    if is_shown(elements) {
        let across = (0..slots).step_by(width).map(|first| [first, first + width - 1]);
        let down = (0..width).map(|first| [first, slots - width + first]);
        let lines = across.chain(down).map(|ends| Outline::polyline(ends.map(at)));
        marks.extend(lines.map(|outline| Mark::Figure {
            outline,
            fill: None,
            stroke: Some(theme.host),
        }));
    }
    let (empty, tags) = slot_marks(sketch, slot_order, at);
    marks.extend(empty);
    if !marks.is_empty() {
        add(sketch, marks, tags);
    }
}

/// The links for which there is a curve, as pale bands that edges can lie on, or dashed if the
/// theme shows the host. Without them a reader could not tell what the host is.
pub(super) fn draw_links(
    sketch: &mut Sketch,
    slot_order: &SlotOrder,
    at: impl Fn(u32) -> Point,
    curve: impl Fn(HostLink) -> Option<Curve>,
    mut tags: Vec<Tag>,
) {
    let (elements, topology) = (sketch.elements, &slot_order.embedding.topology);
    let theme = &elements.context.theme;
    let mut marks = Vec::new();
    if topology.slot_count() <= MOST_MARKED {
        let band = Stroke {
            paint: theme.muted.faded(BAND_OPACITY),
            width: BAND_WIDTH * elements.unit,
            dash: None,
        };
        let stroke = Some(if is_shown(elements) { theme.host } else { band });
        let curves = host_plan::links(topology, |link| link.is_essential(topology))
            .into_iter()
            .filter_map(curve);
        marks.extend(curves.map(|curve| Mark::Figure {
            outline: curve.outline(),
            fill: None,
            stroke,
        }));
        let (empty, numbers) = slot_marks(sketch, slot_order, |slot| at(slot as u32));
        marks.extend(empty);
        tags.extend(numbers);
    }
    add(sketch, marks, tags);
}

/// A dot for each empty slot, and each slot's number if the theme shows the host.
fn slot_marks(
    sketch: &Sketch,
    slot_order: &SlotOrder,
    at: impl Fn(usize) -> Point,
) -> (Vec<Mark>, Vec<Tag>) {
    let (elements, slots) = (sketch.elements, slot_order.embedding.slot_count());
    let (theme, mut marks) = (&elements.context.theme, Vec::new());
    let mut tenants = vec![None; slots];
    slot_order.embedding.slots().zip(0..).for_each(|(slot, vertex)| tenants[slot] = Some(vertex));
    let mut tags = Vec::new();
    let corner = point(-1.0, -1.0).unit();
    for (slot, tenant) in tenants.into_iter().enumerate() {
        if tenant.is_none() {
            let fill = if is_shown(elements) { theme.host.paint } else { theme.muted.faded(0.3) };
            let outline =
                Outline::circle(at(slot), (0.16 * elements.em()).min(0.3 * elements.unit));
            marks.push(Mark::Figure { outline, fill: Some(fill), stroke: None });
        }
        if is_shown(elements) && slots <= MOST_NUMBERED {
            let from = tenant
                .map_or(at(slot) + corner * 2.0, |vertex| sketch.region(vertex).extreme(corner));
            tags.push(tag(elements, elements.context.slot_number(slot), from, corner));
        }
    }
    (marks, tags)
}

pub(super) fn tag(elements: &Elements, text: String, from: Point, direction: Point) -> Tag {
    let theme = &elements.context.theme;
    let block = TextBlock::line(text, theme.font.scaled(NUMBER_SIZE), theme.muted);
    Tag { block, from, direction }
}

fn add(sketch: &mut Sketch, marks: Vec<Mark>, tags: Vec<Tag>) {
    sketch.add_backdrop(Group { role: Role::Host, marks, ..Group::default() }, Vec::new(), tags);
}
