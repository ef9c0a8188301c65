//! Vertices in rows and columns, and edges that bow round the vertices on their line.

use std::ops::Range;

use super::multiedge::Multiedge;
use super::sketch::Sketch;
use super::slot_order::SlotOrder;
use super::tracks::Tracks;
use super::{Elements, detour, host, wrap};
use crate::geometry::{Bounds, Cubic, Curve, Point, point, rounded_polyline};
use crate::place::host_plan::{Heading, HostLink, SlotTable};
use crate::theme::Labels;

/// In ems: the side of a grid of bare dots, and the limits of their pitch.
const BARE_SIDE: f64 = 50.0;
const BARE_PITCH: Range<f64> = 0.2..1.8;
/// The room between two rows or columns of shapes, in ems, and the least that shows an edge.
const GAP: f64 = 2.5;
const LEAST_GAP: f64 = 1.0;
/// Detours cost time and space for each slot passed. In a figure whose edges pass more slots than
/// this in all, and are a haze anyway, the long ones go straight over bare dots, or
/// through the channels between shapes.
const MOST_SLOTS_PASSED: u64 = 600_000;
const LONGEST_ALWAYS_ROUTED: u32 = 2;
/// How far a stub reaches beyond the table, in ems, and the most edges whose stubs bear names.
const STUB: f64 = 0.5;
const MOST_NAMED_STUBS: usize = 40;

/// The distance between bare dots.
pub(super) fn bare_pitch([columns, rows]: [usize; 2], em: f64) -> f64 {
    em * (BARE_SIDE / rows.max(columns).max(1) as f64).clamp(BARE_PITCH.start, BARE_PITCH.end)
}

/// The columns and the rows.
fn tracks(
    elements: &Elements,
    slot_order: &SlotOrder,
    table: &SlotTable,
    room: f64,
) -> [Tracks; 2] {
    let (em, [columns, rows]) = (elements.em(), table.size());
    let mut sizes = [vec![0.0_f64; columns], vec![0.0_f64; rows]];
    for (glyph, &slot) in elements.glyphs.iter().zip(&slot_order.embedding.slots) {
        let [column, row] = table.cell(slot);
        let size = match &glyph.beside {
            _ if elements.labels == Labels::Hidden => point(elements.unit, elements.unit),
            Some(label) => glyph.size() + label.size.scaled(point(0.8, 0.5)),
            None => glyph.size(),
        };
        sizes[0][column] = sizes[0][column].max(size.x);
        sizes[1][row] = sizes[1][row].max(size.y);
    }
    let label =
        elements.multiedges.labels.values().fold(Point::ORIGIN, |all, label| all.max(label.size));
    // Rows of wide shapes stand further apart, or slanting edges would graze them.
    let widest = sizes[0].iter().copied().fold(0.0, f64::max);
    let gaps = match elements.labels {
        Labels::Hidden => [bare_pitch([columns, rows], elements.spaced_em()) - elements.unit; 2],
        _ => {
            let spaced = elements.spaced_em();
            [label.x + em, (label.y + 2.0 * spaced).max(elements.context.spaced(0.4 * widest))]
                .map(|gap| gap.clamp((GAP * spaced).max(LEAST_GAP * em), 7.0 * em))
        }
    };
    [0, 1].map(|axis| Tracks::new(&sizes[axis], room * gaps[axis], em))
}

pub(super) fn sketch<'a>(
    elements: &'a Elements,
    slot_order: &SlotOrder,
    table: &SlotTable,
    room: f64,
) -> Sketch<'a> {
    let (size, slots) = (table.size(), &slot_order.embedding.slots);
    let cell = |vertex: u32| table.cell(slots[vertex as usize]);
    let way_round = |multiedge: Multiedge| {
        table.way_round(slots[multiedge.ends[0] as usize], slots[multiedge.ends[1] as usize])
    };
    // In cells, as it is drawn.
    let length = |multiedge: Multiedge| {
        let direct = table.cells_apart(multiedge.ends.map(|end| slots[end as usize]));
        way_round(multiedge).map_or(direct, |[x, y]| (x.abs() + y.abs()) as usize) as u32
    };
    let passed: u64 =
        elements.multiedges.links().map(|multiedge| u64::from(length(multiedge) - 1)).sum();
    // The more edges pass each slot, the wider the gaps.
    let traffic = (passed as f64 / (2 * elements.glyphs.len() + 1) as f64).sqrt().clamp(1.0, 1.7);
    let tracks = tracks(
        elements,
        slot_order,
        table,
        if elements.is_labelled() { room * traffic } else { room },
    );
    let cells = (0..elements.glyphs.len() as u32).map(cell);
    let centres =
        cells.map(|[column, row]| point(tracks[0].middles[column], tracks[1].middles[row]));
    let centres: Vec<Point> = centres.collect();
    let middle = point(tracks[0].channels[size[0]], tracks[1].channels[size[1]]) * 0.5;
    let corner = |&at: &Point| {
        point((at.x - middle.x + 1e-6).signum(), (at.y - middle.y - 1e-6).signum()).unit()
    };
    let outward = centres.iter().map(corner).collect();
    let mut sketch = Sketch::new(elements, centres, outward);

    let is_crammed = passed > MOST_SLOTS_PASSED;
    sketch.edges_on_top = is_crammed && !elements.is_labelled();
    let stub_ends = |slot: u32, ends: [Point; 2], way: [i64; 2]| {
        let [columns, rows] = table.layer_cells(slot);
        let corner =
            |column: usize, row: usize| point(tracks[0].channels[column], tracks[1].channels[row]);
        let frame =
            Bounds { min: corner(columns.start, rows.start), max: corner(columns.end, rows.end) };
        let frame = frame.grown(if elements.is_labelled() { STUB * elements.em() } else { 0.0 });
        wrap::stub_ends(frame, [columns.len(), rows.len()], ends, way)
    };
    let is_named = elements.is_labelled()
        && elements.multiedges.links().filter_map(way_round).count() <= MOST_NAMED_STUBS;
    let mut tags = Vec::new();
    for multiedge in elements.multiedges.links() {
        let [from, to] = multiedge.ends.map(|end| sketch.centres[end as usize]);
        let [a, b] = multiedge.ends.map(cell);
        let curves = if let Some(way) = way_round(multiedge) {
            let exits = stub_ends(slots[multiedge.ends[0] as usize], [from, to], way);
            tags.extend(
                is_named.then(|| wrap::names(&sketch, multiedge, exits)).into_iter().flatten(),
            );
            wrap::curves(&sketch, multiedge, exits, !is_crammed)
        } else if is_crammed && length(multiedge) > LONGEST_ALWAYS_ROUTED {
            if sketch.edges_on_top {
                sketch.fan(multiedge, [from, to]).bowed(0.0)
            } else {
                through_channels(multiedge, &tracks, a, b)
            }
        } else {
            // Bows along one line take turns at its sides, by length, starting with the outer.
            let outer = (to - from).cross(from - middle + point(1e-3, -2e-3)).signum();
            let side =
                if length(multiedge) % 2 == 0 || length(multiedge) == 1 { outer } else { -outer };
            let hides_host = host::is_shown(elements) && (a[0] == b[0] || a[1] == b[1]);
            let found = detour::find(&sketch, multiedge, side, !hides_host);
            found.unwrap_or_else(|| through_channels(multiedge, &tracks, a, b))
        };
        sketch.lay(multiedge, curves);
    }
    sketch.turn_loops();
    sketch.lay_loops();
    if slot_order.embedding.topology.is_grid() {
        host::draw_lattice(&mut sketch, slot_order, &tracks);
        return sketch;
    }
    let centre =
        |[column, row]: [usize; 2]| point(tracks[0].middles[column], tracks[1].middles[row]);
    for Heading { text, cells, axis } in
        table.headings(elements.context.first_slot()).into_iter().filter(|_| elements.is_labelled())
    {
        let middle = centre(cells[0]).toward(centre(cells[1]), 0.5);
        let border = [1, 0].map(|it| tracks[it].channels[cells[0][it]] + tracks[it].gap / 4.0);
        let (from, direction) = [
            (point(middle.x, border[0]), point(0.0, -1.0)),
            (point(border[1], middle.y), point(-1.0, 0.0)),
        ][axis];
        tags.push(host::tag(elements, text, from, direction));
    }
    // Links between cells that are far apart would only be clutter.
    let curve = |HostLink { ends, .. }| {
        let centres = ends.map(|slot| centre(table.cell(slot)));
        match table.way_round(ends[0], ends[1]) {
            Some(way) => Some(wrap::link(centres, stub_ends(ends[0], centres, way))),
            None => {
                (table.cells_apart(ends) == 1).then(|| Cubic::line(centres[0], centres[1]).into())
            }
        }
    };
    host::draw_links(&mut sketch, slot_order, |slot| centre(table.cell(slot)), curve, tags);
    sketch
}

/// The last resort, which is always clear: along a gap between rows, then one between columns.
fn through_channels(
    multiedge: Multiedge,
    tracks: &[Tracks; 2],
    from: [usize; 2],
    to: [usize; 2],
) -> Vec<Curve> {
    let centre = |cell: [usize; 2]| point(tracks[0].middles[cell[0]], tracks[1].middles[cell[1]]);
    let curve = |edge: u32| {
        // Steps of the golden ratio spread the edges evenly over the lanes of a channel.
        let lane = ((f64::from(edge) * 0.618_034).fract() - 0.5) / 2.0;
        let channel = |axis: usize, near: [usize; 2], far: [usize; 2]| {
            tracks[axis].channels[near[axis] + usize::from(far[axis] > near[axis])]
                + lane * tracks[axis].gap
        };
        let (x, y) = (channel(0, to, from), channel(1, from, to));
        let turns = [point(channel(0, from, to), y), point(x, y), point(x, channel(1, to, from))];
        let mut points = [&[centre(from)], &turns[..], &[centre(to)]].concat();
        points.dedup();
        let radius = 0.6 * tracks[0].gap.min(tracks[1].gap);
        rounded_polyline(&Vec::from_iter(points.into_iter().map(|at| (at, radius))))
    };
    multiedge.strands.iter().map(|strand| curve(strand.edge)).collect()
}
