//! Vertices along a line, and edges as nested arcs: across the page with the arcs above, or down
//! it with the arcs to the left.
//!
//! Places are worked out for the first, with x along the line, and transposed for the second.

use std::f64::consts::FRAC_PI_2;

use super::band::{Band, Span};
use super::bundle::Hierarchy;
use super::feet::{self, Foot};
use super::multiedge::{Multiedge, Strand};
use super::sequence::{Item, Sequence, TitlePlace};
use super::sketch::{Sketch, Tag};
use super::slot_order::SlotOrder;
use super::{Elements, aside, host, loops};
use crate::geometry::{Bounds, Cubic, Curve, Outline, Point, point};
use crate::shape::rounded_box;
use crate::text_size::CRAMPED;
use crate::theme::Labels;

/// The length of a line of bare dots, in ems.
const BARE_LENGTH: f64 = 56.0;
/// The tallest arc against the length of the line, and against the width of the widest arc.
const TALLEST_BY_LENGTH: f64 = 0.27;
const TALLEST_BY_WIDTH: f64 = 0.4;
/// An arc's height grows as this power of its width. From one half up, arcs that share an end
/// do not cross.
const FLATTENING: f64 = 0.7;
/// The least height of an arc, in units of [`Elements::unit`].
const LOWEST: f64 = 1.1;
/// Labels up to this wide, in ems, stay level under their dots.
const WIDEST_LEVEL: f64 = 1.4;
/// Where text would be cramped across the page, the line runs down it if that gains this factor.
const LEAST_GAIN: f64 = 1.2;

/// The distance between bare dots.
pub(super) fn bare_pitch(slots: usize, em: f64) -> f64 {
    em * (BARE_LENGTH / slots.max(1) as f64).min(1.5)
}

/// The shortest line for some elements, from which sketches with more room are made.
pub(super) struct Plan<'a> {
    sequence: Sequence<'a>,
    is_vertical: bool,
    /// Whether the labels of dots are level.
    is_level: bool,
    /// By item, with x along the line.
    centres: Vec<Point>,
    /// How far the items reach toward the arcs, and away from them with their labels and bands.
    depths: [f64; 2],
    length: f64,
}

impl<'a> Plan<'a> {
    pub(super) fn new(elements: &'a Elements, slot_order: &'a SlotOrder) -> Self {
        let across = Self::along(elements, slot_order, false);
        let text = elements.text_size(across.size());
        let stays_level = elements.context.theme.host_shown && elements.context.exact.is_none();
        if !elements.is_labelled() || text >= CRAMPED || stays_level {
            return across;
        }
        let down = Self::along(elements, slot_order, true);
        // Level labels read better than those that are turned.
        let gain = if across.is_level { LEAST_GAIN } else { 1.0 / LEAST_GAIN };
        if elements.text_size(down.size()) >= gain * text { down } else { across }
    }

    fn along(elements: &'a Elements, slot_order: &'a SlotOrder, is_vertical: bool) -> Self {
        let place = if is_vertical { TitlePlace::First } else { TitlePlace::Off };
        let mut labels = elements.glyphs.iter().filter_map(|glyph| glyph.beside.as_ref());
        let is_level = is_vertical
            || elements.is_labelled() && labels.all(|it| it.size.x <= WIDEST_LEVEL * elements.em());
        let sequence = Sequence::new(elements, slot_order, |_| place);
        let mut plan = Self {
            sequence,
            is_vertical,
            is_level,
            centres: Vec::new(),
            depths: [0.0; 2],
            length: 0.0,
        };
        plan.place();
        plan
    }

    /// From the page to the line's own axes, and back.
    fn turned(&self, at: Point) -> Point {
        if self.is_vertical { at.transposed() } else { at }
    }

    /// What an item covers with its loops and label, about its centre and on the line's axes.
    fn extent(&self, item: usize) -> Bounds {
        let elements = self.sequence.elements;
        let Item::Vertex(vertex) = self.sequence.items[item] else {
            let size = self.sequence.title(item).map_or(Point::ORIGIN, |title| title.size);
            return Bounds::around(Point::ORIGIN, self.turned(size));
        };
        let glyph = &elements.glyphs[vertex as usize];
        let mut extent = Bounds::around(Point::ORIGIN, self.turned(glyph.size()));
        if let Some(own) =
            elements.multiedges.between(vertex, vertex).filter(|_| elements.is_labelled())
        {
            let outward = self.turned(point(0.0, 1.0));
            let curves = loops::curves(elements, own, (&glyph.region, Point::ORIGIN), outward);
            let hull = loops::hull(elements, own, &curves).into_iter().map(|at| self.turned(at));
            extent = extent.union(Bounds::of_points(hull));
        }
        if let Some(label) = &glyph.beside {
            extent.max.y += if self.is_level { self.turned(label.size).y } else { label.size.x };
        }
        extent
    }

    fn steps(&self) -> Vec<f64> {
        let (sequence, along) = (&self.sequence, self.turned(point(1.0, 0.0)));
        let (count, em) = (sequence.len(), sequence.elements.em());
        match sequence.elements.labels {
            Labels::Hidden => sequence.bare_steps(bare_pitch(count, sequence.elements.spaced_em())),
            Labels::Outside if self.is_level && !self.is_vertical => {
                sequence.dot_steps(|_| (WIDEST_LEVEL + 0.2) * em, along)
            }
            Labels::Outside => sequence.dot_steps(|label| label.y, along),
            Labels::Inside => {
                let step = |item: usize| {
                    let gap = sequence.gap(item).along(along, 1.0);
                    self.extent(item).max.x + gap - self.extent((item + 1) % count).min.x
                };
                (0..count).map(step).collect()
            }
        }
    }

    fn place(&mut self) {
        let (sequence, mut steps) = (&self.sequence, self.steps());
        let (elements, bands) = (sequence.elements, &sequence.slot_order.bands);
        let mut titles = 0.0_f64;
        for (band, span) in
            bands.iter().zip(&sequence.spans).rev().filter(|_| self.has_titles_under())
        {
            // A title that is longer than its band keeps the neighbours away.
            let Some(title) = &band.title else { continue };
            let last = span.first + span.length - 1;
            let own = steps[span.first..last].iter().sum::<f64>() + self.extent(last).max.x
                - self.extent(span.first).min.x;
            let lack = (title.size.x - own).max(0.0) / 2.0;
            span.first.checked_sub(1).into_iter().chain([last]).for_each(|it| steps[it] += lack);
            titles = titles.max(title.size.y * band.padding(elements) / Band::step(elements));
        }
        let (mut x, mut all, mut centres) = (0.0, Bounds::EMPTY, Vec::with_capacity(steps.len()));
        for (item, step) in steps.into_iter().enumerate() {
            let extent = self.extent(item);
            let y = match sequence.items[item] {
                Item::Vertex(vertex) if elements.labels != Labels::Inside => {
                    elements.hub_offset(vertex)
                }
                _ if self.is_vertical => -extent.min.y,
                _ => 0.0,
            };
            centres.push(point(x, y));
            all =
                all.union(Bounds { min: extent.min + point(x, y), max: extent.max + point(x, y) });
            x += step;
        }
        if !centres.is_empty() {
            let padding = bands.iter().map(|band| band.padding(elements)).fold(0.0, f64::max);
            centres.iter_mut().for_each(|at| at.x += padding - all.min.x);
            self.depths = [-all.min.y, all.max.y + padding + titles];
            self.length = all.size().x + 2.0 * padding;
        }
        self.centres = centres;
    }

    fn has_titles_under(&self) -> bool {
        !self.is_vertical && self.sequence.elements.is_labelled()
    }

    /// The width of the widest arc, and the height of the tallest.
    fn largest_arc(&self, room: f64) -> [f64; 2] {
        let ends =
            self.sequence.elements.multiedges.links().filter_map(|link| self.sequence.ends(link));
        let widths = ends.map(|[a, b]| (self.centres[a].x - self.centres[b].x).abs());
        let widest = room * widths.fold(0.0, f64::max);
        [widest, (TALLEST_BY_LENGTH * room * self.length).min(TALLEST_BY_WIDTH * widest)]
    }

    fn asides(&self, room: f64) -> aside::Placed {
        let min = point(0.0, -self.depths[0] - self.largest_arc(room)[1]);
        let extent = Bounds {
            min: self.turned(min),
            max: self.turned(point(room * self.length, self.depths[1])),
        };
        aside::place(self.sequence.elements, &self.sequence.slot_order.asides, extent)
    }

    /// About the width and height of the figure.
    pub(super) fn size(&self) -> Point {
        self.asides(1.0).size
    }

    fn centre(&self, item: usize, room: f64) -> Point {
        self.centres[item].scaled(point(room, 1.0))
    }

    pub(super) fn sketch(&self, room: f64) -> Sketch<'a> {
        let (sequence, asides) = (&self.sequence, self.asides(room));
        let (elements, slot_order) = (sequence.elements, sequence.slot_order);
        let centre = |item: usize| self.turned(self.centre(item, room));
        let centres = sequence.by_vertex(centre, &asides.centres, Point::ORIGIN);
        let outward = sequence.by_vertex(|_| self.turned(point(0.0, 1.0)), &[], point(0.0, -1.0));
        let mut sketch = Sketch::new(elements, centres, outward);
        sketch.hollow = true;
        self.lay_edges(&mut sketch, room);
        aside::draw(&mut sketch, &slot_order.asides, &asides);
        sketch.lay_loops();
        sketch.label_dots(self.is_level);
        self.draw_bands(&mut sketch, room);
        if let [first, .., last] = slot_order.order[..] {
            let ends = [first, last].map(|vertex| sketch.centres[vertex as usize]);
            host::draw_line(&mut sketch, slot_order, Outline::polyline(ends), room * self.length);
        }
        sketch
    }

    /// Each band is a box round its vertices, the bands within it and its title.
    fn draw_bands(&self, sketch: &mut Sketch, room: f64) {
        let (sequence, elements) = (&self.sequence, self.sequence.elements);
        let (bands, step) = (&sequence.slot_order.bands, Band::step(elements));
        let mut frames = vec![Bounds::EMPTY; bands.len()];
        let mut titles = vec![Vec::new(); bands.len()];
        for (index, band) in bands.iter().enumerate().rev() {
            let hull = |item: usize| match sequence.items[item] {
                Item::Vertex(vertex) if elements.is_labelled() => {
                    Bounds::of_points(sketch.hull(vertex))
                }
                Item::Vertex(vertex) => sketch.region(vertex).bounds(),
                Item::Title(_) => Bounds::around(
                    self.turned(self.centre(item, room)),
                    self.turned(self.extent(item).size()),
                ),
            };
            let mut frame = sequence.spans[index]
                .places(sequence.len())
                .map(hull)
                .fold(frames[index], Bounds::union);
            if let Some(title) = band.title.clone().filter(|_| elements.is_labelled()) {
                let under = point(frame.centre().x, frame.max.y + (step + title.size.y) / 2.0);
                let centre = sequence
                    .title_item(index)
                    .map_or(under, |item| self.turned(self.centre(item, room)));
                frame = frame.union(Bounds::around(centre, title.size));
                titles[index] = title.placed(centre, 0.0).collect();
            }
            frames[index] = frame.grown(step);
            if let Some(parent) = band.parent {
                frames[parent] = frames[parent].union(frames[index]);
            }
        }
        for ((band, frame), title) in bands.iter().zip(frames).zip(titles) {
            let (from, direction) = (point(frame.centre().x, frame.max.y + 2.0), point(0.0, 1.0));
            let tag = band.title.clone().filter(|_| title.is_empty()).map(|block| Tag {
                block,
                from,
                direction,
            });
            band.draw(sketch, rounded_box(frame), title, tag);
        }
    }

    fn lay_edges(&self, sketch: &mut Sketch, room: f64) {
        let (sequence, elements) = (&self.sequence, self.sequence.elements);
        let mut arcs = Vec::new();
        for multiedge in elements.multiedges.links() {
            let Some(ends) = sequence.ends(multiedge) else { continue };
            // A straight edge would hide the host's own.
            let may_be_straight = ends[0].abs_diff(ends[1]) == 1
                && !elements.context.theme.host_shown
                && sequence.may_be_straight(multiedge);
            let straight = || sketch.straight(multiedge, sketch.facing(multiedge.ends));
            match may_be_straight.then(straight).flatten() {
                Some(curves) => sketch.lay(multiedge, curves),
                None => arcs.push((multiedge, ends)),
            }
        }
        let (feet, [widest, tallest]) = (self.feet(sketch, &arcs), self.largest_arc(room));
        let height = |width: f64| {
            let least = if elements.is_labelled() { LOWEST * elements.unit } else { 0.0 };
            (tallest * libm::pow(width / widest, FLATTENING))
                .min(width / 2.0)
                .max(least + 0.02 * width)
        };
        // Arcs spring from above the tallest shape, so that they clear all the others.
        let springing = if elements.labels == Labels::Inside { -self.depths[0] } else { 0.0 };
        let hierarchy = elements.context.settings.bundle().then(|| {
            Hierarchy::new(sequence, false, |span: Span| {
                let [from, to] =
                    [span.first, span.first + span.length - 1].map(|it| self.centre(it, room).x);
                point((from + to) / 2.0, springing - 1.4 * height(to - from))
            })
        });
        for (multiedge, ends) in arcs {
            let step = (0.6 * elements.unit + self.turned(multiedge.label).y)
                .min(8.0 * elements.unit / multiedge.strands.len() as f64);
            let strand = |(rank, strand): (usize, &Strand)| {
                let offsets = feet.get(strand.edge as usize).copied().unwrap_or_default();
                let feet =
                    [0, 1].map(|end| self.centre(ends[end], room) + point(offsets[end], 0.0));
                let tops = feet.map(|foot| point(foot.x, springing));
                let mut curve = match &hierarchy {
                    Some(hierarchy) => hierarchy.curve(ends, tops, rank, false),
                    None => arch(tops, height((tops[1].x - tops[0].x).abs()) + step * rank as f64),
                };
                if feet[0].y > springing {
                    curve.0.insert(0, Cubic::line(feet[0], tops[0]));
                }
                curve.0.extend((feet[1].y > springing).then(|| Cubic::line(tops[1], feet[1])));
                curve.mapped(|at| self.turned(at))
            };
            sketch.lay(multiedge, multiedge.strands.iter().enumerate().map(strand).collect());
        }
    }

    /// By edge, how far along the line from the centres of its ends its arc stands on them.
    fn feet(&self, sketch: &Sketch, arcs: &[(Multiedge, [usize; 2])]) -> Vec<[f64; 2]> {
        let mut all = Vec::new();
        for (multiedge, ends) in arcs.iter().filter(|_| sketch.elements.labels == Labels::Inside) {
            for (lane, strand) in multiedge.strands.iter().enumerate() {
                all.extend([0, 1].map(|end| {
                    // The wider an arc, the nearer to the middle it stands.
                    let reach = self.centres[ends[1 - end]].x - self.centres[ends[end]].x;
                    let rank = 1.0 / (reach + (1e-3 * lane as f64).copysign(reach));
                    Foot { vertex: multiedge.ends[end], rank, edge: strand.edge, end }
                }));
            }
        }
        let width = |vertex: u32| {
            let centre = sketch.centres[vertex as usize];
            let reach = |x: f64| sketch.region(vertex).exit(centre, self.turned(point(x, 0.0)));
            1.7 * reach(1.0).min(reach(-1.0))
        };
        feet::offsets(all, sketch.curves.len(), feet::SPACING * sketch.elements.unit, width)
    }
}

/// Half an ellipse on two points that are level.
fn arch([from, to]: [Point; 2], height: f64) -> Curve {
    Curve::arc(Point::ORIGIN, 1.0, -FRAC_PI_2, FRAC_PI_2)
        .mapped(|at| from.toward(to, (1.0 + at.x) / 2.0) + point(0.0, at.y * height))
}
