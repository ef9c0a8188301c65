//! The host behind the graph: its edges in dashes, and its slots with their numbers.

use super::grid::Tracks;
use super::sketch::{Sketch, Tag};
use super::{Cast, Seating};
use crate::draw::curve::Curve;
use crate::draw::geometry::point;
use crate::draw::host_plan::{self, Link};
use crate::draw::label::Block;
use crate::draw::scene::{Group, Mark, Outline, Point, Role, Stroke};

/// Beyond so many slots their numbers are clutter, and the empty ones are not marked.
const MOST_NUMBERED: usize = 100;
const MOST_MARKED: usize = 2500;
/// The size of a slot's number against the theme's font.
const NUMBER_SIZE: f64 = 0.72;
/// The band of a link: its width in the cast's units, and its opacity.
const BAND_WIDTH: f64 = 0.45;
const BAND_OPACITY: f64 = 0.13;
/// In points. Dots that are closer than this fade from sight, and a line stands in for them.
const FINEST_PITCH: f64 = 1.6;

pub(super) fn is_shown(cast: &Cast) -> bool {
    cast.context.theme.host_shown && cast.is_labelled()
}

/// The circle or line through the slots, of a given length.
pub(super) fn draw_line(sketch: &mut Sketch, seating: &Seating, outline: Outline, length: f64) {
    let theme = &sketch.cast.context.theme;
    let slots = seating.order.len();
    let stroke = match is_shown(sketch.cast) {
        true => theme.host,
        false if length < FINEST_PITCH * slots as f64 => {
            Stroke { paint: theme.dot, width: 0.9, dash: None }
        }
        false => return,
    };
    let numbered = seating.order.iter().enumerate().filter(|_| slots <= MOST_NUMBERED);
    let number = |(slot, &vertex): (usize, &u32)| {
        tag(sketch.cast, slot.to_string(), sketch.beyond(vertex), sketch.outward[vertex as usize])
    };
    let tags = numbered.map(number).collect();
    add(sketch, vec![Mark::Figure { outline, fill: None, stroke: Some(stroke) }], tags);
}

/// The empty slots of a grid, and its lines and numbers if the theme shows the host.
pub(super) fn draw_lattice(sketch: &mut Sketch, seating: &Seating, [columns, rows]: &[Tracks; 2]) {
    let (cast, slots) = (sketch.cast, seating.embedding.slot_count());
    let theme = &cast.context.theme;
    if slots == 0 || slots > MOST_MARKED {
        return;
    }
    let width = columns.middles.len();
    let at = |slot: usize| point(columns.middles[slot % width], rows.middles[slot / width]);
    let mut marks = Vec::new();
    if is_shown(cast) {
        let across = (0..slots).step_by(width).map(|first| [first, first + width - 1]);
        let down = (0..width).map(|first| [first, slots - width + first]);
        let lines = across.chain(down).map(|ends| Outline::polyline(ends.map(at)));
        marks.extend(lines.map(|outline| Mark::Figure {
            outline,
            fill: None,
            stroke: Some(theme.host),
        }));
    }
    let (empty, tags) = slot_marks(sketch, seating, at);
    marks.extend(empty);
    if !marks.is_empty() {
        add(sketch, marks, tags);
    }
}

/// The links for which there is a curve, as pale bands that edges can lie on, or dashed if the
/// theme shows the host. Without them a reader could not tell what the host is.
pub(super) fn draw_links(
    sketch: &mut Sketch,
    seating: &Seating,
    at: impl Fn(u32) -> Point,
    curve: impl Fn(Link) -> Option<Curve>,
    mut tags: Vec<Tag>,
) {
    let (cast, topology) = (sketch.cast, &seating.embedding.topology);
    let theme = &cast.context.theme;
    let mut marks = Vec::new();
    if topology.slot_count() <= MOST_MARKED {
        let band = Stroke {
            paint: theme.muted.faded(BAND_OPACITY),
            width: BAND_WIDTH * cast.unit,
            dash: None,
        };
        let stroke = Some(if is_shown(cast) { theme.host } else { band });
        let curves = host_plan::links(topology, |link| link.is_essential(topology))
            .into_iter()
            .filter_map(curve);
        marks.extend(curves.map(|curve| Mark::Figure {
            outline: curve.outline(),
            fill: None,
            stroke,
        }));
        let (empty, numbers) = slot_marks(sketch, seating, |slot| at(slot as u32));
        marks.extend(empty);
        tags.extend(numbers);
    }
    add(sketch, marks, tags);
}

/// A dot for each empty slot, and each slot's number if the theme shows the host.
fn slot_marks(
    sketch: &Sketch,
    seating: &Seating,
    at: impl Fn(usize) -> Point,
) -> (Vec<Mark>, Vec<Tag>) {
    let (cast, slots) = (sketch.cast, seating.embedding.slot_count());
    let (theme, mut marks) = (&cast.context.theme, Vec::new());
    let mut tenants = vec![None; slots];
    seating.embedding.slots().zip(0..).for_each(|(slot, vertex)| tenants[slot] = Some(vertex));
    let mut tags = Vec::new();
    let corner = point(-1.0, -1.0).unit();
    for (slot, tenant) in tenants.into_iter().enumerate() {
        if tenant.is_none() {
            let fill = if is_shown(cast) { theme.host.paint } else { theme.muted.faded(0.3) };
            let outline = Outline::circle(at(slot), (0.16 * cast.em()).min(0.3 * cast.unit));
            marks.push(Mark::Figure { outline, fill: Some(fill), stroke: None });
        }
        if is_shown(cast) && slots <= MOST_NUMBERED {
            let from = tenant
                .map_or(at(slot) + corner * 2.0, |vertex| sketch.region(vertex).extreme(corner));
            tags.push(tag(cast, slot.to_string(), from, corner));
        }
    }
    (marks, tags)
}

pub(super) fn tag(cast: &Cast, text: String, from: Point, direction: Point) -> Tag {
    let theme = &cast.context.theme;
    let block = Block::line(text, theme.font.scaled(NUMBER_SIZE), theme.muted);
    Tag { block, from, direction }
}

fn add(sketch: &mut Sketch, marks: Vec<Mark>, tags: Vec<Tag>) {
    sketch.backdrop.push((Group { role: Role::Host, marks, ..Group::default() }, tags));
}
