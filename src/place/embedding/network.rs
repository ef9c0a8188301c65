//! Vertices on a tree or a host graph, with edges that bow round the vertices in their way.

use super::sketch::Sketch;
use super::slot_order::SlotOrder;
use super::{Elements, detour, host};
use crate::geometry::{Bounds, Cubic, Point, point};
use crate::place::host_plan;
use crate::place::plane::stress::separate;
use crate::problem::Topology;

/// In ems: the visible length of a usual link, and the least room between two shapes.
const LINK_ROOM: f64 = 2.6;
const SHAPE_ROOM: f64 = 1.2;
/// In ems: the longer side of a picture of bare dots, and the most that its usual link takes.
const BARE_SIDE: f64 = 50.0;
const LONGEST_BARE_LINK: f64 = 3.0;
/// Shapes are pushed apart on a host with at most this many slots.
const MOST_SEPARATED: usize = 600;

/// About the distance between bare dots.
pub(super) fn bare_pitch(topology: &Topology, em: f64) -> f64 {
    em * (0.5 * BARE_SIDE / (topology.slot_count() as f64).sqrt()).min(LONGEST_BARE_LINK)
}

/// `plan` is from [`host_plan::points`].
pub(super) fn sketch<'a>(
    elements: &'a Elements,
    slot_order: &SlotOrder,
    plan: &[Point],
    room: f64,
) -> Sketch<'a> {
    let (em, embedding) = (elements.em(), slot_order.embedding);
    let mut sizes = vec![point(em, em); plan.len()];
    for (glyph, slot) in elements.glyphs.iter().zip(embedding.slots()) {
        sizes[slot] =
            glyph.size() + glyph.beside.as_ref().map_or(Point::ORIGIN, |label| label.size);
    }
    let link_room = elements.context.spaced(LINK_ROOM).max(SHAPE_ROOM);
    let pitch = if elements.is_labelled() {
        let total = embedding.slots().fold(Point::ORIGIN, |sum, slot| sum + sizes[slot]);
        (total * (1.0 / elements.glyphs.len().max(1) as f64) + point(link_room, link_room) * em)
            * room
    } else {
        let extent = Bounds::of_points(plan.iter().copied()).size();
        point(1.0, 1.0)
            * elements.spaced_em()
            * (BARE_SIDE / extent.x.max(extent.y).max(1.0)).min(LONGEST_BARE_LINK)
    };
    let mut points: Vec<_> = plan.iter().map(|at| at.scaled(pitch)).collect();
    if elements.is_labelled() && points.len() <= MOST_SEPARATED {
        separate(&mut points, &sizes, SHAPE_ROOM * em);
    }
    let mut sketch = detour::sketch(elements, embedding.slots().map(|slot| points[slot]).collect());
    let line = |link: host_plan::HostLink| {
        Some(Cubic::line(points[link.ends[0] as usize], points[link.ends[1] as usize]).into())
    };
    host::draw_links(&mut sketch, slot_order, |slot| points[slot as usize], line, Vec::new());
    sketch
}
