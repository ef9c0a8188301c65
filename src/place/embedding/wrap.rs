//! Edges that go round the back of a torus or a cylinder: a stub that leaves the table at one side,
//! and another that comes in at the opposite side.

use super::multiedge::{Fan, Multiedge};
use super::sketch::{Sketch, Tag};
use super::{detour, host};
use crate::geometry::{Bounds, Cubic, Curve, Point, point};
use crate::resolve::notes::cut_to;

/// The most characters of the name at a stub's end.
const LONGEST_NAME: usize = 12;

/// The ends of the two stubs for a way in columns and rows, which end on `frame`.
pub(super) fn stub_ends(
    frame: Bounds,
    size: [usize; 2],
    ends: [Point; 2],
    way: [i64; 2],
) -> [Point; 2] {
    let way =
        point(way[0] as f64 / size[0] as f64, way[1] as f64 / size[1] as f64).scaled(frame.size());
    let exit = |from: Point, way: Point| {
        let share = |at: f64, step: f64, low: f64, high: f64| {
            if step == 0.0 {
                f64::INFINITY
            } else {
                (if step > 0.0 { high } else { low } - at) / step
            }
        };
        let across = share(from.x, way.x, frame.min.x, frame.max.x);
        from + way * across.min(share(from.y, way.y, frame.min.y, frame.max.y))
    };
    [exit(ends[0], way), exit(ends[1], -way)]
}

/// A multiedge's curves, each in two parts. With `is_routed` they go round the vertices in their way.
pub(super) fn curves(
    sketch: &Sketch,
    multiedge: Multiedge,
    exits: [Point; 2],
    is_routed: bool,
) -> Vec<Curve> {
    let [from, to] = multiedge.ends.map(|end| sketch.centres[end as usize]);
    // The two stubs of parallel edges stay as far apart as they start.
    let spacing = sketch.fan(multiedge, [from, to]).at_ends;
    let [leaving, arriving] = [[from, exits[0]], [exits[1], to]].map(|[from, to]| {
        let fan =
            Fan { from, to, count: multiedge.strands.len(), at_ends: spacing, at_middle: spacing };
        let found = is_routed.then(|| detour::along(sketch, multiedge, fan, 1.0, true)).flatten();
        found.unwrap_or_else(|| fan.bowed(0.0))
    });
    leaving
        .into_iter()
        .zip(arriving)
        .map(|(first, second)| Curve([first.0, second.0].concat()))
        .collect()
}

/// A link of the host in two parts.
pub(super) fn link(ends: [Point; 2], exits: [Point; 2]) -> Curve {
    Curve(vec![Cubic::line(ends[0], exits[0]), Cubic::line(exits[1], ends[1])])
}

/// At the end of each stub, the name of the vertex that it leads to.
pub(super) fn names(sketch: &Sketch, multiedge: Multiedge, exits: [Point; 2]) -> [Tag; 2] {
    let context = sketch.elements.context;
    [0, 1].map(|end| {
        let name = cut_to(LONGEST_NAME, context.shown_name(multiedge.ends[1 - end] as usize));
        let direction = (exits[end] - sketch.centres[multiedge.ends[end] as usize]).unit();
        host::tag(sketch.elements, name, exits[end], direction)
    })
}
