//! Routes on a grid. Each runs in a lane above the row of its upper end, and then in one to the
//! right of the column of its lower end, so that it passes beside the slots on its way.

use std::collections::BTreeMap;

use super::lanes::Lanes;
use super::{RoutedEdge, Routes, WRITTEN_LANE};
use crate::geometry::{Curve, Outline, Point, point, rounded_polyline};
use crate::measure::vertex::{Glyph, GlyphStyle};
use crate::paint::views::marks::{group, line, solid, stroked};
use crate::scene::{Anchor, Group, Mark, Role, Stroke};
use crate::theme::Labels;

/// Up to so many slots along a side, vertices are labelled and slots are numbered.
const MOST_LABELLED: u32 = 10;
/// The longer side of a grid of dots alone, in ems.
const BARE_SIDE: f64 = 44.0;
/// From one lane to the next where no lengths are written in, and the most that all the lanes of
/// a row take, in ems.
const BARE_LANE: f64 = 0.35;
const WIDEST_CORRIDOR: f64 = 3.5;
/// Lengths make the lanes wide, which a grid feels in every row.
const MOST_WRITTEN_LANES: usize = 6;
/// How far a route moves along while it rises to its lane, against that rise.
const SLANT: f64 = 0.45;
/// The room that a length wants round its middle, in ems, and the most places tried for it.
const LENGTH_ROOM: f64 = 0.75;
const MOST_PLACES: f64 = 80.0;

/// A route's ends, the upper first, and its lanes where it has a level and an upright leg.
struct Legs {
    ends: [u32; 2],
    level: Option<usize>,
    upright: Option<usize>,
}

struct Grid<'a> {
    routes: &'a Routes<'a>,
    glyphs: Vec<Glyph>,
    rows: u32,
    columns: u32,
    pitch: Point,
    /// Half the size of the largest shape.
    half: Point,
    lane: f64,
    /// From the shapes to the first lane.
    gap: f64,
}

pub(super) fn groups(routes: &Routes, rows: u32, columns: u32) -> Vec<Group> {
    let (context, edge) = (routes.context, routes.theme().edge);
    let em = context.theme.font.size;
    let (legs, lanes) = legs(routes, columns);
    let labelled = routes.is_labelled(rows.max(columns) <= MOST_LABELLED);
    let written = labelled && routes.writes_lengths(lanes) && lanes <= MOST_WRITTEN_LANES;
    let lanes = lanes.max(1) as f64;
    let bare_pitch = context.spaced(BARE_SIDE) * em / f64::from(rows.max(columns));

    let mut look = GlyphStyle::new(context, if labelled { Labels::Inside } else { Labels::Hidden });
    look.dot_radius = look.dot_radius.min(0.16 * bare_pitch);
    let glyphs = look.glyphs(context);
    let larger = |a: Point, b: Point| point(a.x.max(b.x), a.y.max(b.y));
    let half = glyphs.iter().map(Glyph::size).fold(Point::ORIGIN, larger) * 0.5;
    let (lane, gap, pitch) = if labelled {
        let lane = em * if written { WRITTEN_LANE } else { BARE_LANE.min(WIDEST_CORRIDOR / lanes) };
        let corridor = (lanes - 1.0) * lane + context.spaced(2.1).max(1.5) * em;
        (lane, 0.6 * em, half * 2.0 + point(corridor, corridor))
    } else {
        let lane = (0.55 * bare_pitch / lanes).min(BARE_LANE * em);
        (lane, 0.08 * bare_pitch, point(bare_pitch, bare_pitch))
    };

    let grid = Grid { routes, glyphs, rows, columns, pitch, half, lane, gap };
    let mut groups = vec![group(Role::Host, "", if labelled { grid.host() } else { grid.rules() })];
    let curves: Vec<Curve> = legs.iter().map(|legs| grid.route(legs)).collect();
    let places = if written { length_places(&curves, pitch, em) } else { Vec::new() };
    let width = edge.width.min((0.4 * lane).max(0.3));
    groups.extend(routes.route_groups(&curves, &places, Stroke { width, ..edge }));
    let placed = grid.glyphs.iter().zip(&routes.layout.embedding.slots).enumerate();
    groups
        .extend(placed.map(|(vertex, (glyph, &slot))| glyph.group(context, vertex, grid.at(slot))));
    groups
}

/// The legs of each shown route, and the most lanes that a row or a column needs.
fn legs(routes: &Routes, columns: u32) -> (Vec<Legs>, usize) {
    let slots = &routes.layout.embedding.slots;
    let (mut by_row, mut by_column) = (BTreeMap::<_, Lanes>::new(), BTreeMap::<_, Lanes>::new());
    let legs = |link: &RoutedEdge| {
        let mut ends = [link.ends.0, link.ends.1];
        ends.sort_by_key(|&vertex| slots[vertex as usize]);
        let [(top, from), (bottom, to)] =
            ends.map(|vertex| slots[vertex as usize]).map(|slot| (slot / columns, slot % columns));
        // A corner lies above its slot and to the right of it, beside the next host edges.
        let corner = u32::from(top != bottom && from != to);
        let across = from.min(to)..from.max(to + corner);
        let down = top + 1 - corner..bottom + 1;
        Legs {
            ends,
            level: (from != to).then(|| by_row.entry(top).or_default().take(&[across])),
            upright: (top != bottom).then(|| by_column.entry(to).or_default().take(&[down])),
        }
    };
    let legs = routes.shown.iter().map(legs).collect();
    (legs, by_row.values().chain(by_column.values()).map(Lanes::count).max().unwrap_or(0))
}

impl Grid<'_> {
    fn at(&self, slot: u32) -> Point {
        let (row, column) = (slot / self.columns, slot % self.columns);
        point(f64::from(column) * self.pitch.x, f64::from(row) * self.pitch.y)
    }

    /// The host of a large grid: a thin line for each row and column.
    fn rules(&self) -> Vec<Mark> {
        let (host, columns) = (self.routes.theme().host, self.columns);
        let pen = solid(host.paint.faded(0.3), host.width.min(0.08 * self.pitch.x));
        let rows = (0..self.rows).map(|row| [row * columns, row * columns + columns - 1]);
        let columns = (0..columns).map(|column| [column, (self.rows - 1) * columns + column]);
        rows.chain(columns).map(|[from, to]| line(self.at(from), self.at(to), pen)).collect()
    }

    /// The dashed host edges, a ring for each empty slot, and the slot numbers.
    fn host(&self) -> Vec<Mark> {
        let theme = self.routes.theme();
        let (em, slots) = (theme.font.size, self.rows * self.columns);
        let mut glyph_at = vec![None; slots as usize];
        for (glyph, &slot) in self.glyphs.iter().zip(&self.routes.layout.embedding.slots) {
            glyph_at[slot as usize] = Some(glyph);
        }
        let ring = 0.3 * em;
        let rim = |slot: u32, way: Point| {
            self.at(slot) + way * glyph_at[slot as usize].map_or(ring, |g| g.region.reach(way))
        };
        let mut marks = Vec::new();
        for slot in 0..slots {
            let right = (slot + 1, point(1.0, 0.0), (slot + 1) % self.columns > 0);
            let below = (slot + self.columns, point(0.0, 1.0), slot + self.columns < slots);
            for (next, way, _) in [right, below].into_iter().filter(|&(.., exists)| exists) {
                marks.push(line(rim(slot, way), rim(next, -way), theme.host));
            }
            if glyph_at[slot as usize].is_none() {
                let pen = Stroke { dash: None, ..theme.host };
                marks.push(stroked(Outline::circle(self.at(slot), ring), pen));
            }
            // No route of its own leaves a slot to the lower left.
            let way = point(-1.0, 1.0).unit();
            let corner = glyph_at[slot as usize].map_or(way * ring, |g| g.region.extreme(way));
            let at = self.at(slot) + corner + point(-0.1 * em, 0.45 * em);
            marks.push(self.routes.slot_number(slot as usize, at, Anchor::End));
        }
        marks
    }

    fn route(&self, legs: &Legs) -> Curve {
        let slots = &self.routes.layout.embedding.slots;
        let [from, to] = legs.ends.map(|vertex| self.at(slots[vertex as usize]));
        let beside = |half: f64, lane: usize| half + self.gap + lane as f64 * self.lane;
        let rise = legs.level.map(|lane| beside(self.half.y, lane));
        let shift = legs.upright.map(|lane| beside(self.half.x, lane));
        let onward = (to.x - from.x).signum();
        let run = |rise: f64| (SLANT * rise).min(0.3 * self.pitch.x);
        let drop = |shift: f64| (SLANT * shift).min(0.3 * self.pitch.y);
        let bends = match (rise, shift) {
            (Some(rise), None) => {
                vec![from + point(run(rise), -rise), to + point(-run(rise), -rise)]
            }
            (Some(rise), Some(shift)) => {
                let corner = point(to.x + shift, from.y - rise);
                let room = (corner.x - from.x).abs() / 2.0;
                let up = from + point(onward * run(rise).min(room), -rise);
                vec![up, corner, to + point(shift, -drop(shift))]
            }
            (None, shift) => {
                let shift = shift.unwrap_or_default();
                vec![from + point(shift, drop(shift)), to + point(shift, -drop(shift))]
            }
        };
        let corners = [&[from], &bends[..], &[to]].concat().into_iter().map(|at| (at, self.gap));
        let mut curve = rounded_polyline(&Vec::from_iter(corners));
        let [first, last] = legs.ends.map(|vertex| &self.glyphs[vertex as usize].region);
        curve.cut_start(|at| first.contains(at - from));
        curve.cut_end(|at| last.contains(at - to));
        curve
    }
}

/// For each route, the point near its middle that is clear of the other routes, of the host's
/// lines and of the lengths placed before. It compares all pairs, of which there are few.
fn length_places(routes: &[Curve], pitch: Point, em: f64) -> Vec<Point> {
    let dotted = |route: &Curve| -> Vec<Point> {
        let steps = (route.length() / (0.3 * em)).ceil().clamp(2.0, MOST_PLACES);
        (1..steps as usize).map(|step| route.along(step as f64 / steps).0).collect()
    };
    let routes: Vec<Vec<Point>> = routes.iter().map(dotted).collect();
    let mut places: Vec<Point> = Vec::new();
    for (index, own) in routes.iter().enumerate() {
        let room = |at: Point| {
            let others = routes[..index].iter().chain(&routes[index + 1..]).flatten();
            let lines = others.map(|&other| (other - at).length());
            let lengths = places.iter().map(|&other| (other - at).length() * 0.7);
            let host = [(at.x, pitch.x), (at.y, pitch.y)];
            let host = host.map(|(at, pitch)| (at - pitch * (at / pitch).round()).abs());
            lines.chain(lengths).chain(host).fold(LENGTH_ROOM * em, f64::min)
        };
        let mut tried: Vec<(usize, &Point)> = own.iter().enumerate().collect();
        tried.sort_by_key(|(step, _)| step.abs_diff(own.len() / 2));
        let tried = tried.into_iter().map(|(_, &at)| (room(at), at));
        let best = tried.min_by(|a, b| b.0.total_cmp(&a.0));
        places.push(best.unwrap_or_default().1);
    }
    places
}
