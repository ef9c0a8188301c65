//! Routes on a cycle or a path: stacked outside the host, with the graph's edges inside it.

use super::lanes::Lanes;
use super::track::Track;
use super::{RoutedEdge, Routes, WRITTEN_LANE};
use crate::geometry::{Curve, Outline, Point, point};
use crate::measure::label::TextBlock;
use crate::measure::vertex::{Glyph, GlyphStyle};
use crate::paint::views::marks::{faint, filled, group, line, small_font, solid, stroked};
use crate::problem::evaluate;
use crate::scene::{Anchor, Font, Group, Role, Stroke};
use crate::theme::Labels;

/// Labels stand in their shapes while these, side by side, take at most so many ems.
const MOST_INSIDE: f64 = 62.0;
/// Beyond so many vertices, dots stand alone.
const MOST_LABELLED: usize = 100;
/// The length of a host of dots alone, in ems.
const BARE_CYCLE: f64 = 100.0;
const BARE_PATH: f64 = 56.0;
const LEAST_RADIUS: f64 = 4.6;
/// From one lane to the next where no lengths are written in, and the depth that all the lanes
/// may take, in ems.
const BARE_LANE: f64 = 0.55;
const DEEPEST_STACK: f64 = 11.0;
/// The depth of the load profile in ems, and the most steps that it has.
const PROFILE_DEPTH: f64 = 5.0;
const PROFILE_STEPS: usize = 600;
/// Edges fade once there are more than so many.
const MOST_OPAQUE: f64 = 120.0;

struct Stack<'a> {
    routes: &'a Routes<'a>,
    track: Track,
    labels: Labels,
    glyphs: Vec<Glyph>,
    /// By host edge.
    loads: Vec<u64>,
    em: f64,
    /// Whether the labels beside dots are level.
    is_level: bool,
}

pub(super) fn groups(routes: &Routes) -> Vec<Group> {
    let stack = Stack::new(routes);
    let (host, mut base) = stack.host();
    let mut groups = vec![host];
    if !routes.is_complete() {
        groups.push(stack.profile(base));
        base += stack.profile_depth();
    }
    groups.extend(stack.edges());
    groups.extend(stack.route_lines(base));
    if !routes.measures_lengths() && stack.labels != Labels::Hidden {
        let middle = |slot: usize| stack.track.at(slot as f64 + 0.5, 0.0);
        let loads = stack.loads.iter().enumerate();
        groups.extend(loads.map(|(slot, &load)| {
            routes.number("load", routes.weighted.unit.value(load), middle(slot), None)
        }));
    }
    groups.extend((0..stack.glyphs.len()).map(|vertex| stack.vertex(vertex)));
    groups
}

/// The diameter of a circle that holds any of the glyphs.
fn widest(glyphs: &[Glyph]) -> f64 {
    let directions = [point(1.0, 0.0), point(0.0, 1.0), point(0.71, 0.71), point(-0.71, 0.71)];
    let reaches = glyphs.iter().flat_map(|glyph| directions.map(|way| glyph.region.reach(way)));
    2.0 * reaches.fold(0.0, f64::max)
}

impl<'a> Stack<'a> {
    fn new(routes: &'a Routes) -> Self {
        let (context, embedding) = (routes.context, &routes.layout.embedding);
        let (em, slots) = (context.theme.font.size, embedding.slot_count());
        let is_cycle = embedding.topology.is_cycle();
        let mut loads = evaluate::loads(&routes.weighted.graph, embedding);
        loads.truncate(if slots < 2 { 0 } else { slots });

        let bare_pitch = context.spaced(if is_cycle { BARE_CYCLE } else { BARE_PATH }) * em
            / slots.max(1) as f64;
        let mut look = GlyphStyle::new(context, context.labels());
        let is_bare = !routes.is_labelled(slots <= MOST_LABELLED);
        if is_bare {
            look.labels = Labels::Hidden;
            look.dot_radius = look.dot_radius.min(0.35 * bare_pitch);
        }
        let mut glyphs = look.glyphs(context);
        // About so much of a page's width goes round a ring, or along a line, beside the gaps.
        let on_page = context.room().map(|room| room.x * if is_cycle { 1.6 } else { 0.62 });
        let most_inside = on_page.unwrap_or(f64::MAX).min(MOST_INSIDE * em);
        if look.labels == Labels::Inside && widest(&glyphs) * slots as f64 > most_inside {
            look.labels = Labels::Outside;
            glyphs = look.glyphs(context);
        }

        let written = loads.iter().filter(|_| !routes.measures_lengths() && !is_bare);
        let longest = written
            .map(|&load| routes.weighted.unit.value(load).to_string())
            .max_by_key(String::len);
        let bold = Font { bold: true, ..small_font(&context.theme) };
        let number = longest.map_or(0.0, |load| bold.width(&load) + 0.6 * em);
        let pitch = match look.labels {
            Labels::Inside => {
                widest(&glyphs)
                    + (number + context.spaced(em)).max(context.spaced(1.8).max(1.0) * em)
            }
            _ if is_bare => bare_pitch,
            _ => {
                let heights = glyphs.iter().flat_map(|glyph| &glyph.beside).map(|l| l.size.y);
                heights.fold(widest(&glyphs) + number, f64::max).max(1.5 * em)
            }
        };
        // Long labels would dwarf a small ring.
        let labels = glyphs.iter().flat_map(|glyph| &glyph.beside);
        let least_radius = labels.map(|label| 1.2 * label.size.x).fold(LEAST_RADIUS * em, f64::max);
        let least_radius = context.spaced(least_radius).max(2.5 * em);
        let track =
            if is_cycle { Track::ring(slots, pitch, least_radius) } else { Track::Line { pitch } };
        let mut labels = glyphs.iter().flat_map(|glyph| &glyph.beside);
        let is_level = labels.all(TextBlock::is_short);
        Self { routes, track, labels: look.labels, glyphs, loads, em, is_level }
    }

    fn slot(&self, vertex: usize) -> f64 {
        f64::from(self.routes.layout.embedding.slots[vertex])
    }

    /// The heights between which a vertex's label stands, if it is outside.
    fn label_span(&self, vertex: usize) -> (f64, f64) {
        let glyph = &self.glyphs[vertex];
        let rim = glyph.region.reach(self.track.outward(self.slot(vertex)));
        let start = rim + 0.35 * self.em;
        let depth = |size: Point| if self.is_level { size.x.max(size.y) } else { size.x };
        glyph.beside.as_ref().map_or((rim, rim), |label| (start, start + depth(label.size)))
    }

    fn vertex(&self, vertex: usize) -> Group {
        let (glyph, slot) = (&self.glyphs[vertex], self.slot(vertex));
        let mut group = glyph.group(self.routes.context, vertex, self.track.at(slot, 0.0));
        if let Some(label) = glyph.beside.clone() {
            let ((start, end), outward) = (self.label_span(vertex), self.track.outward(slot));
            let reading = if outward.x < 1e-6 { -outward } else { outward };
            let centre = self.track.at(slot, (start + end) / 2.0);
            group.marks.extend(label.placed(
                centre,
                if self.is_level { 0.0 } else { libm::atan2(reading.y, reading.x) },
            ));
        }
        group
    }

    /// The dashed host with its slot numbers, and the height from which routes rise.
    fn host(&self) -> (Group, f64) {
        let (theme, track, em) = (self.routes.theme(), self.track, self.em);
        let vertices = 0..self.glyphs.len();
        let rim = vertices.clone().map(|vertex| self.label_span(vertex).1).fold(0.0, f64::max);
        let mut marks = Vec::new();
        if self.labels == Labels::Hidden {
            let whole = track.along(0.0, self.loads.len() as f64, 0.0);
            marks.push(stroked(whole.outline(), theme.host));
            return (group(Role::Host, "", marks), rim + 0.4 * em);
        }
        let order = self.routes.layout.embedding.order();
        for slot in 0..self.loads.len() {
            let ends = [slot, (slot + 1) % order.len()].map(|slot| order[slot] as usize);
            let edge = self.between(track.along(slot as f64, slot as f64 + 1.0, 0.0), ends);
            marks.push(stroked(edge.outline(), theme.host));
        }
        let font = self.routes.slot_font();
        let room = font.width(&order.len().to_string()).max(font.size) / 2.0 + 0.25 * em;
        for vertex in vertices {
            let (slot, label_end) = (self.slot(vertex), self.label_span(vertex).1);
            if rim - label_end > 0.8 * em {
                let spoke = [label_end + 0.3 * em, rim].map(|height| track.at(slot, height));
                marks.push(line(spoke[0], spoke[1], faint(theme)));
            }
            let at = track.at(slot, rim + room);
            marks.push(self.routes.slot_number(slot as usize, at, Anchor::Middle));
        }
        (group(Role::Host, "", marks), rim + 2.0 * room)
    }

    /// The part of a curve outside the shapes at its ends.
    fn between(&self, mut curve: Curve, [first, last]: [usize; 2]) -> Curve {
        let (start, end) = (curve.start(), curve.end());
        curve.cut_start(|at| self.glyphs[first].region.contains(at - start));
        curve.cut_end(|at| self.glyphs[last].region.contains(at - end));
        curve
    }

    fn edges(&self) -> impl Iterator<Item = Group> {
        let (links, embedding) = (&self.routes.links, &self.routes.layout.embedding);
        let weight = (MOST_OPAQUE / links.len() as f64).sqrt().clamp(0.1, 1.0);
        let edge = self.routes.theme().edge;
        let plain = solid(edge.paint.faded(weight.max(0.3)), edge.width * weight.max(0.35));
        let (accented, others): (Vec<&RoutedEdge>, _) =
            links.iter().partition(|l| l.accent.is_some());
        others.into_iter().chain(accented).map(move |link| {
            let (a, b) = link.ends;
            let ends = if embedding.clockwise(a, b) { [a, b] } else { [b, a] }.map(|v| v as usize);
            let chord = self.track.chord(self.slot(ends[0]), f64::from(link.length));
            link.group(Role::Edge(link.edge), "", &self.between(chord, ends), plain)
        })
    }

    fn route_lines(&self, base: f64) -> Vec<Group> {
        let (routes, em, slots) = (self.routes, self.em, self.glyphs.len() as u32);
        let mut lanes = Lanes::default();
        let take = |link: &RoutedEdge| {
            let (from, length) = routes.layout.embedding.arc(link.ends.0, link.ends.1);
            let to = from + length;
            ([from, to].map(f64::from), lanes.take(&[from..to, 0..to.saturating_sub(slots)]))
        };
        let taken: Vec<_> = routes.shown.iter().map(take).collect();
        let written = routes.writes_lengths(lanes.count()) && self.labels != Labels::Hidden;
        let bare = BARE_LANE.min(DEEPEST_STACK / lanes.count().max(1) as f64);
        let bare = bare * routes.context.fit.spacing.max(0.5);
        let pitch = em * if written { WRITTEN_LANE } else { bare };
        let (mut curves, mut places) = (Vec::new(), Vec::new());
        for (ends, lane) in taken {
            let height = base + 0.6 * em + lane as f64 * pitch;
            curves.push(self.track.bracket(ends, base, height, 0.6 * em));
            // Over a host edge, since routes rise over the slots.
            let middle = ((ends[0] + ends[1] - 1.0) / 2.0).floor() + 0.5;
            places.extend(written.then(|| self.track.at(middle, height)));
        }
        let edge = routes.theme().edge;
        let plain = Stroke { width: edge.width.min(0.3 * pitch), ..edge };
        routes.route_groups(&curves, &places, plain)
    }

    fn profile_depth(&self) -> f64 {
        self.routes.context.spaced(PROFILE_DEPTH) * self.em
    }

    /// The outline that all the routes would have, pressed together: the load of each host edge.
    fn profile(&self, base: f64) -> Group {
        let heaviest = self.loads.iter().copied().max().unwrap_or(1);
        let step = self.loads.len().div_ceil(PROFILE_STEPS);
        let (mut top, mut bottom): (Vec<Point>, Vec<Point>) = Default::default();
        for (loads, first) in self.loads.chunks(step).zip((0..).step_by(step)) {
            let share = loads.iter().copied().max().unwrap_or(0) as f64 / heaviest.max(1) as f64;
            for place in [first, first + loads.len()].map(|slot| slot as f64) {
                top.push(self.track.at(place, base + share * self.profile_depth()));
                bottom.push(self.track.at(place, base));
            }
        }
        let outline = Outline::polygon(top.into_iter().chain(bottom.into_iter().rev()));
        group(
            Role::Note,
            "profile",
            vec![filled(outline, self.routes.theme().edge.paint.faded(0.4))],
        )
    }
}
