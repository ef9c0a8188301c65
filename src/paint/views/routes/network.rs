//! Routes on any host, as in a plan of a network: each slot is a junction with its vertex beside
//! it. A route has a lane of its own along each link, crosses the junctions on its way, and ends in
//! a dot. Where there are too many for that, each link is as wide as its load.

use std::collections::BTreeMap;
use std::f64::consts::FRAC_PI_4;

use super::Routes;
use crate::geometry::{Bounds, Cubic, Curve, Outline, Point, point};
use crate::measure::vertex::{Glyph, GlyphStyle};
use crate::paint::views::marks::{filled, group, line, small_font, solid, stroked, text};
use crate::place::host_plan::{self, HostLink, SlotTable};
use crate::place::plane::stress::separate;
use crate::problem::evaluate;
use crate::scene::{Anchor, Group, Mark, Role, Stroke};
use crate::theme::Labels;

/// Up to so many slots, vertices are labelled; and up to so many routes on a link, each has a lane.
const MOST_LABELLED: usize = 64;
const MOST_LANES: usize = 8;
/// Beyond so many slots, links without a load are left out.
const MOST_IDLE_SHOWN: usize = 10_000;
/// In ems: from lane to lane, the width of the busiest link without lanes, and the longer side of a
/// picture without labels.
const LANE: f64 = 0.36;
const WIDEST_LINK: f64 = 0.6;
const BARE_SIDE: f64 = 46.0;
/// The angles in radians at which a link may leave its straight line to pass other slots.
const BOWS: [f64; 9] = [0.0, 0.3, -0.3, 0.45, -0.45, 0.62, -0.62, 0.8, -0.8];
/// The length of a link's stub, as a share of the distance between two slots.
const STUB: f64 = 0.62;

struct Network<'a> {
    routes: &'a Routes<'a>,
    table: Option<SlotTable<'a>>,
    /// By slot.
    points: Vec<Point>,
    pitch: Point,
    /// Of a junction.
    radius: f64,
    is_labelled: bool,
}

/// Also returns what the caption must add.
pub(super) fn groups(routes: &Routes) -> (Vec<Group>, Option<String>) {
    let (context, embedding) = (routes.context, &routes.layout.embedding);
    let (topology, em) = (&embedding.topology, context.theme.font.size);
    let loads = evaluate::loads(&routes.weighted.graph, embedding);
    // By link, the shown routes over it.
    let mut lanes: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
    for (index, link) in routes.shown.iter().enumerate() {
        embedding
            .hops(link.ends.0, link.ends.1)
            .iter()
            .for_each(|hop| lanes.entry(hop.link).or_default().push(index));
    }
    let most = lanes.values().map(Vec::len).max().unwrap_or(0);
    let is_labelled = routes.is_labelled(topology.slot_count() <= MOST_LABELLED);
    let has_lanes = is_labelled && routes.is_complete() && most <= MOST_LANES;

    let mut points = host_plan::points(topology);
    let extent = Bounds::of_points(points.iter().copied()).size();
    let bare_pitch = em * (context.spaced(BARE_SIDE) / extent.x.max(extent.y).max(1.0)).min(4.0);
    let mut look =
        GlyphStyle::new(context, if is_labelled { Labels::Inside } else { Labels::Hidden });
    look.dot_radius = look.dot_radius.min(0.12 * bare_pitch);
    let glyphs = look.glyphs(context);
    let radius = em * if has_lanes { (0.62 * LANE * most as f64).max(0.6) } else { 0.4 };
    let largest = glyphs.iter().map(Glyph::size).fold(point(em, em), Point::max);
    let clear = point(1.0, 1.0) * (2.0 * radius + 1.7 * em);
    let pitch = if is_labelled { largest + clear } else { point(bare_pitch, bare_pitch) };
    let table = SlotTable::of(topology);
    points
        .iter_mut()
        .for_each(|at| *at = at.scaled(pitch * if table.is_some() { 1.0 } else { 1.25 }));
    if is_labelled && table.is_none() {
        separate(&mut points, &vec![pitch; topology.slot_count()], 0.0);
    }
    let network = Network { routes, table, points, pitch, radius, is_labelled };

    let is_drawn = |link: HostLink| loads[link.number as usize] > 0 || network.is_shown_idle(link);
    let links: Vec<_> = host_plan::links(topology, is_drawn)
        .into_iter()
        .map(|it| (it, network.curve(it)))
        .collect();
    let mut groups = vec![group(Role::Host, "", network.host(&links, &loads))];
    if has_lanes {
        groups.extend(network.route_lines(&links, &lanes));
    } else {
        groups.push(network.load_lines(&links, &loads));
    }
    if is_labelled && !routes.measures_lengths() {
        let width = |link: HostLink| {
            if has_lanes { LANE * lanes[&link.number].len() as f64 } else { WIDEST_LINK }
        };
        // A lone line needs no number.
        let unwritten = u64::from(has_lanes && !routes.layout.problem.is_weighted());
        let written = links.iter().filter(|(link, _)| loads[link.number as usize] > unwritten);
        groups.extend(written.map(|(link, curve)| {
            network.load(loads[link.number as usize], curve, width(*link) * em)
        }));
    }
    groups.extend(network.vertices(&glyphs, &links));
    (groups, (!has_lanes).then(|| "width shows load".into()))
}

impl Network<'_> {
    /// In a table, only the links to the next cell and those round the back are.
    fn is_shown_idle(&self, link: HostLink) -> bool {
        let is_plain = |table: &SlotTable| {
            table.cells_apart(link.ends) == 1
                || table.way_round(link.ends[0], link.ends[1]).is_some()
        };
        self.points.len() <= MOST_IDLE_SHOWN
            && link.is_essential(&self.routes.layout.embedding.topology)
            && self.table.as_ref().is_none_or(is_plain)
    }

    /// From the link's lower slot: two stubs if it goes round the back, and else the flattest bow
    /// that passes the other slots.
    fn curve(&self, link: HostLink) -> Curve {
        let [from, to] = link.ends.map(|slot| self.points[slot as usize]);
        if let Some(way) =
            self.table.as_ref().and_then(|it| it.way_round(link.ends[0], link.ends[1]))
        {
            let stub = point(way[0] as f64, way[1] as f64).scaled(self.pitch) * STUB;
            return Curve(vec![Cubic::line(from, from + stub), Cubic::line(to - stub, to)]);
        }
        let is_clear = |bow: &Cubic| {
            let others = || self.points.iter().filter(|&&at| at != from && at != to);
            (1..24)
                .map(|step| bow.at(f64::from(step) / 24.0))
                .all(|at| others().all(|&it| (it - at).length() > 1.7 * self.radius))
        };
        let bows = BOWS.map(|angle| Cubic::bow(from, to, angle));
        let is_long =
            self.table.is_some() && (to - from).length() > 1.01 * self.pitch.x.max(self.pitch.y);
        let clear = self.is_labelled.then(|| bows.into_iter().find(is_clear)).flatten();
        clear.unwrap_or(bows[usize::from(is_long)]).into()
    }

    /// The links that no route takes, the junctions, and the headings of a table.
    fn host(&self, links: &[(HostLink, Curve)], loads: &[u64]) -> Vec<Mark> {
        let (theme, font) = (self.routes.theme(), small_font(self.routes.theme()));
        let pen = if self.is_labelled {
            Stroke { paint: theme.host.paint.faded(0.6), ..theme.host }
        } else {
            solid(theme.host.paint.faded(0.25), theme.host.width.min(0.08 * self.pitch.x))
        };
        let idle = links.iter().filter(|(link, _)| loads[link.number as usize] == 0);
        let mut marks: Vec<_> = idle.map(|(_, curve)| stroked(curve.outline(), pen)).collect();
        for &at in self.points.iter().filter(|_| self.is_labelled) {
            let (outline, stroke) = (
                Outline::circle(at, self.radius),
                Some(solid(theme.host.paint.faded(0.5), theme.host.width)),
            );
            marks.push(Mark::Figure { outline, fill: Some(theme.ground()), stroke });
        }
        for heading in self
            .table
            .iter()
            .flat_map(|table| table.headings(self.routes.context.first_slot()))
            .filter(|_| self.pitch.x > 2.0 * font.size)
        {
            let [a, b] = heading.cells.map(|[x, y]| point(x as f64, y as f64).scaled(self.pitch));
            let (away, anchor) =
                [(point(0.0, -0.95), Anchor::Middle), (point(-0.55, 0.0), Anchor::End)]
                    [heading.axis];
            marks.push(text(
                &heading.text,
                a.toward(b, 0.5) + away.scaled(self.pitch),
                anchor,
                font,
                theme.muted,
            ));
        }
        marks
    }

    fn route_lines(
        &self,
        links: &[(HostLink, Curve)],
        lanes: &BTreeMap<u32, Vec<usize>>,
    ) -> Vec<Group> {
        let (routes, embedding) = (self.routes, &self.routes.layout.embedding);
        let (edge, lane) = (routes.theme().edge, LANE * routes.theme().font.size);
        let by_number: BTreeMap<_, _> =
            links.iter().map(|(link, curve)| (link.number, (link, curve))).collect();
        let mut curves = Vec::new();
        for (index, shown) in routes.shown.iter().enumerate() {
            let mut pieces: Vec<Cubic> = Vec::new();
            for hop in embedding.hops(shown.ends.0, shown.ends.1) {
                let ((link, curve), sharers) = (by_number[&hop.link], &lanes[&hop.link]);
                let rank = sharers.partition_point(|&other| other < index) as f64
                    - (sharers.len() - 1) as f64 / 2.0;
                let beside = |piece: &Cubic| {
                    let shift = (piece.end() - piece.start()).unit().turned() * (rank * lane);
                    Cubic(piece.0.map(|at| at + shift))
                };
                let mut own = Curve(curve.0.iter().map(beside).collect());
                let [from, to] = link.ends.map(|slot| self.points[slot as usize]);
                own.cut_start(|at| (at - from).length() < self.radius);
                own.cut_end(|at| (at - to).length() < self.radius);
                if hop.slot == link.ends[0] {
                    own.reverse();
                }
                pieces.extend(pieces.last().map(|&last| crossing(last, own.0[0])));
                pieces.extend(own.0);
            }
            curves.push(Curve(pieces));
        }
        let mut groups = routes.route_groups(&curves, &[], edge);
        let dots = routes.shown.iter().zip(&curves).flat_map(|(link, curve)| {
            [curve.start(), curve.end()].map(|at| {
                filled(Outline::circle(at, 0.42 * lane), link.accent.unwrap_or(edge.paint))
            })
        });
        groups.push(group(Role::Note, "ends", dots.collect()));
        groups
    }

    /// The number beside a link that is drawn so wide: below a level one and to the left of an
    /// upright one, away from the vertices.
    fn load(&self, load: u64, curve: &Curve, width: f64) -> Group {
        let (theme, load) = (self.routes.theme(), self.routes.weighted.unit.value(load));
        let (at, heading) =
            Curve::from(curve.0[0]).along(if curve.0.len() > 1 { 0.75 } else { 0.5 });
        let aside = heading.turned() * heading.turned().dot(point(-1.0, 1.01)).signum();
        let half = point(small_font(theme).width(&load.to_string()) / 2.0, 0.0)
            + point(0.2, 0.5) * theme.font.size;
        self.routes.number("load", load, at + aside * (width / 2.0 + half.dot(aside.abs())), None)
    }

    /// The busiest links have the accent, unless most are the busiest.
    fn load_lines(&self, links: &[(HostLink, Curve)], loads: &[u64]) -> Group {
        let (theme, heaviest) = (self.routes.theme(), loads.iter().copied().max().unwrap_or(0));
        let widest = (WIDEST_LINK * theme.font.size).min(0.22 * self.pitch.x);
        let mut loaded: Vec<_> = links
            .iter()
            .map(|(link, curve)| (loads[link.number as usize], curve))
            .filter(|it| it.0 > 0)
            .collect();
        loaded.sort_by_key(|&(load, _)| load);
        let is_rare = 2 * loaded.iter().filter(|it| it.0 == heaviest).count() <= loaded.len();
        let has_accent = is_rare && !self.routes.measures_lengths();
        let mark = |(load, curve): (u64, &Curve)| {
            let paint = if load == heaviest && has_accent {
                theme.accent
            } else {
                theme.edge.paint.faded(0.7)
            };
            stroked(
                curve.outline(),
                solid(paint, widest * (load as f64 / heaviest as f64).max(0.08)),
            )
        };
        group(Role::Note, "loads", loaded.into_iter().map(mark).collect())
    }

    /// Each vertex beside its junction, where the links leave most room, and each slot's number.
    fn vertices(&self, glyphs: &[Glyph], links: &[(HostLink, Curve)]) -> Vec<Group> {
        let (routes, embedding) = (self.routes, &self.routes.layout.embedding);
        let (context, em) = (routes.context, routes.theme().font.size);
        let placed = glyphs.iter().zip(embedding.slots()).enumerate();
        if !self.is_labelled {
            return placed
                .map(|(vertex, (glyph, slot))| glyph.group(context, vertex, self.points[slot]))
                .collect();
        }
        let mut taken = vec![Vec::new(); self.points.len()];
        for (link, curve) in links {
            taken[link.ends[0] as usize].push(curve.along(0.0).1);
            taken[link.ends[1] as usize].push(-curve.along(1.0).1);
        }
        let mut freest = |slot: usize, preferred: Point| {
            let crowding = |way: &Point| {
                taken[slot].iter().map(|it| it.dot(*way)).fold(0.0, f64::max)
                    - 0.02 * way.dot(preferred)
            };
            let ways = (0..16).map(|step| Point::on_dial(FRAC_PI_4 / 2.0 * f64::from(step)));
            let best = ways
                .min_by(|a, b| crowding(a).total_cmp(&crowding(b)))
                .filter(|_| self.table.is_none());
            taken[slot].push(best.unwrap_or(preferred));
            best.unwrap_or(preferred)
        };
        let (mut marks, mut groups) = (Vec::new(), Vec::new());
        for (vertex, (glyph, slot)) in placed {
            let way = freest(slot, point(1.0, -1.0).unit());
            let (rim, foot) = (
                self.points[slot] + way * self.radius,
                self.points[slot] + way * (self.radius + 0.45 * em),
            );
            marks.push(line(
                rim,
                foot,
                solid(routes.theme().vertex.paint, routes.theme().host.width),
            ));
            groups.push(glyph.group(context, vertex, foot - glyph.region.extreme(-way)));
        }
        // A hypercube's headings give its slots.
        let is_numbered = !self.table.as_ref().is_some_and(SlotTable::is_hypercube);
        for (slot, &at) in self.points.iter().enumerate().filter(|_| is_numbered) {
            let way = freest(slot, point(-1.0, -1.0).unit());
            marks.push(routes.slot_number(
                slot,
                at + way * (self.radius + 0.6 * em),
                Anchor::Middle,
            ));
        }
        groups.insert(0, group(Role::Note, "slots", marks));
        groups
    }
}

/// The smooth way across a junction, from the end of one piece to the start of the next.
fn crossing(before: Cubic, after: Cubic) -> Cubic {
    let (from, to) = (before.end(), after.start());
    let reach = 0.4 * (to - from).length();
    let [leaving, arriving] = [from - before.0[2], after.0[1] - to].map(|way| way.unit() * reach);
    Cubic([from, from + leaving, to - arriving, to])
}
