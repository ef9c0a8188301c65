//! Vertices round a circle, or round the ellipse that gives their labels most room on the page.

use std::f64::consts::TAU;
use std::ops::Range;

use super::ring::{self, Packer, Packing, Ring};
use super::sequence::{Item, Sequence, TitlePlace};
use super::sketch::Sketch;
use super::slot_order::SlotOrder;
use super::{Elements, aside, chords, cycle_bands, host};
use crate::geometry::{Bounds, Outline, Point, point};
use crate::measure::label::TextBlock;
use crate::text_size::{AMPLE, COMFORTABLE, MODEST};
use crate::theme::Labels;

/// The limits of the radius of a circle of bare dots, in ems.
const BARE_RADIUS: Range<f64> = 8.0..21.0;
/// Shapes look best centred on a circle and evenly spaced. They are, up to this radius in ems, if
/// that leaves their text of a comfortable size on the page.
const LARGEST_EVEN: f64 = 14.0;
/// The heights of the ellipses that are tried, against their widths. Each series leads away from a circle.
const TALL_ASPECTS: &[f64] = &[1.3, 1.7, 2.2, 2.9, 3.8, 5.0];
const FLAT_ASPECTS: &[f64] = &[0.75, 0.55];
/// The shorter radius may shrink by this power of that ratio, since the longer adds room.
const NARROWING: f64 = 0.15;
/// Where the page has room to spare, a radius grows in steps of this factor.
const GROWTH: f64 = 1.08;
const MOST_GROWTH_STEPS: usize = 4;
/// The shares of the text's size that are paid for each factor e away from a circle, for tight
/// gaps, and for a first vertex that is not at the top.
const ASPECT_COST: f64 = 0.05;
const TIGHT_COST: f64 = 0.1;
const TURN_COST: f64 = 0.1;
/// Among more shapes than this, it does not matter which stand at the sides.
const MOST_TURNED: usize = 16;
/// Among more than this, three ellipses are enough to try.
const MOST_FITTED: usize = 150;
/// Up to this much more room may come from one axis alone.
const MOST_ROOM_ON_ONE_AXIS: f64 = 1.8;

/// The distance between bare dots.
pub(super) fn bare_pitch(slots: usize, em: f64) -> f64 {
    TAU * em * (slots as f64 / TAU).clamp(BARE_RADIUS.start, BARE_RADIUS.end) / slots.max(1) as f64
}

/// The least ring for some elements, from which sketches with more room are made.
pub(super) struct Plan<'a> {
    sequence: Sequence<'a>,
    /// For shapes: what packs them, and how unless they are evenly spaced.
    packer: Option<(Packer, Option<Packing>)>,
    ring: Ring,
    extent: Bounds,
}

impl<'a> Plan<'a> {
    pub(super) fn new(elements: &'a Elements, slot_order: &'a SlotOrder) -> Self {
        let count = slot_order.order.len();
        // A title stands above its vertices, so on the way up it comes last.
        let sequence = Sequence::new(elements, slot_order, |band| {
            match (2 * band.span.first + band.span.length) % (2 * count) {
                _ if elements.labels == Labels::Hidden || band.span.length == count => {
                    TitlePlace::Off
                }
                middle if middle > count => TitlePlace::Last,
                _ => TitlePlace::First,
            }
        });
        if elements.labels != Labels::Inside || count == 0 {
            let (ring, extent) = of_dots(&sequence, 1.0);
            return Self { sequence, packer: None, ring, extent };
        }
        let packer = Packer::new(&sequence);
        let (packing, (ring, extent)) = of_shapes(&sequence, &packer);
        Self { sequence, packer: Some((packer, packing)), ring, extent }
    }

    /// About the width and height of the figure.
    pub(super) fn size(&self) -> Point {
        with_asides(&self.sequence, self.extent).size
    }

    fn with_room(&self, room: f64) -> (Ring, Bounds) {
        let radii = self.ring.radii;
        match &self.packer {
            None if room == 1.0 => (self.ring.clone(), self.extent),
            None => of_dots(&self.sequence, room),
            Some((packer, None)) => packer.even(room * radii.x),
            Some((packer, Some(packing))) => {
                let grown = |by: &Point| {
                    let size = self.size() + (radii.scaled(*by) - radii) * 2.0;
                    self.sequence.elements.context.shrink(size)
                };
                let axes = [point(room * room, 1.0), point(1.0, room * room)];
                let axes = axes.into_iter().filter(|_| room <= MOST_ROOM_ON_ONE_AXIS);
                let by =
                    axes.chain([point(room, room)]).max_by(|a, b| grown(a).total_cmp(&grown(b)));
                packer.packed(radii.scaled(by.unwrap_or(point(room, room))), *packing)
            }
        }
    }

    pub(super) fn sketch(&self, room: f64) -> Sketch<'a> {
        let (sequence, (ring, extent)) = (&self.sequence, self.with_room(room));
        let (elements, slot_order) = (sequence.elements, sequence.slot_order);
        let asides = with_asides(sequence, extent);
        let centres = sequence.by_vertex(|item| ring.centres[item], &asides.centres, Point::ORIGIN);
        let mut outward = sequence.by_vertex(|item| ring.normal(item), &[], point(0.0, -1.0));
        for multiedge in elements.multiedges.loops().filter(|_| self.packer.is_some()) {
            let own = &mut outward[multiedge.ends[0] as usize];
            *own = ring::loop_direction(*own);
        }
        let mut sketch = Sketch::new(elements, centres, outward);
        sketch.hollow = true;
        if elements.labels == Labels::Inside {
            sketch.check_vertices();
        }
        chords::lay(&mut sketch, sequence, &ring);
        aside::draw(&mut sketch, &slot_order.asides, &asides);
        sketch.lay_loops();
        let mut labels = elements.glyphs.iter().filter_map(|glyph| glyph.beside.as_ref());
        sketch.label_dots(elements.is_labelled() && labels.all(TextBlock::is_short));
        cycle_bands::draw(&mut sketch, sequence, &ring);
        if slot_order.order.len() > 1 {
            let Point { x: radius_x, y: radius_y } = ring.radii;
            let line = Outline::Ellipse { centre: Point::ORIGIN, radius_x, radius_y };
            host::draw_line(&mut sketch, slot_order, line, TAU * radius_x);
        }
        sketch
    }
}

/// The asides, round a ring of an extent that its bands add to.
fn with_asides(sequence: &Sequence, extent: Bounds) -> aside::Placed {
    let SlotOrder { bands, asides, .. } = sequence.slot_order;
    let padding = bands.iter().map(|band| band.padding(sequence.elements)).fold(0.0, f64::max);
    let whole = bands.iter().filter(|band| band.span.length == sequence.slot_order.order.len());
    let titles: f64 = whole.filter_map(|band| Some(band.title.as_ref()?.size.y)).sum();
    let mut extent = extent.grown(padding);
    extent.min.y -= titles;
    aside::place(sequence.elements, asides, extent)
}

/// Room for the edges within. A label takes about that of two more edges.
fn least_radius(sequence: &Sequence) -> f64 {
    let (elements, vertices) = (sequence.elements, sequence.slot_order.order.len() as f64);
    let edges = (elements.multiedges.edge_count() + 2 * elements.multiedges.labels.len()) as f64;
    let labels = elements.glyphs.iter().filter_map(|glyph| glyph.beside.as_ref());
    // Long labels must not dwarf a circle of dots.
    let longest = labels.map(|label| label.size.x / elements.em()).fold(0.0, f64::max);
    let ems = match elements.labels {
        _ if vertices <= 2.0 => 2.5,
        Labels::Inside => (1.45 * edges.sqrt()).clamp(3.5, 16.0),
        _ => (1.9 * vertices.max(edges).sqrt()).max(0.6 * longest).clamp(6.0, 18.0),
    };
    elements.context.spaced(ems).max(2.5) * elements.em()
}

fn of_dots(sequence: &Sequence, room: f64) -> (Ring, Bounds) {
    let (elements, count) = (sequence.elements, sequence.len());
    let (mut steps, least) = match elements.labels {
        Labels::Hidden => (sequence.bare_steps(bare_pitch(count, elements.spaced_em())), 0.0),
        _ => (sequence.dot_steps(|label| label.y, point(0.6, 0.0)), least_radius(sequence)),
    };
    let longest = steps.iter().copied().fold(0.0, f64::max);
    if sequence.is_plain() && longest * count as f64 <= TAU * least {
        steps.fill(longest);
    }
    let length: f64 = steps.iter().sum();
    // A step is a chord, which among few dots is shorter than its arc.
    let radius = room * (length / TAU * (1.0 + 2.0 / (count * count).max(1) as f64)).max(least);
    let turn =
        |angle: &mut f64, step: &f64| Some(std::mem::replace(angle, *angle + TAU * step / length));
    let angles: Vec<f64> = steps.iter().scan(0.0, turn).collect();
    let mut extent = Bounds::around(Point::ORIGIN, point(radius, radius) * 2.0);
    let centre = |(item, &angle): (usize, &f64)| {
        let (spoke, mut distance) = (Point::on_dial(angle), radius);
        let label = match sequence.items[item] {
            Item::Vertex(vertex) => {
                distance += elements.hub_offset(vertex);
                elements.glyphs[vertex as usize].beside.as_ref()
            }
            Item::Title(_) => sequence.title(item),
        };
        if let Some(label) = label {
            let tip = spoke * (distance + elements.em() + label.size.x);
            extent = extent.union(Bounds::around(tip, spoke.turned().abs() * label.size.y));
        }
        spoke * distance
    };
    let centres = angles.iter().enumerate().map(centre).collect();
    (Ring { radii: point(radius, radius), angles, centres, is_lined: false }, extent)
}

/// The even circle if it reads well, or else the packing that does best on the page.
fn of_shapes(sequence: &Sequence, packer: &Packer) -> (Option<Packing>, (Ring, Bounds)) {
    let (elements, slot_order, count) = (sequence.elements, sequence.slot_order, sequence.len());
    let (em, least) = (elements.em(), least_radius(sequence));
    let text = |extent: Bounds| elements.text_size(with_asides(sequence, extent).size);
    let is_simple = sequence.is_plain() && !elements.context.settings.bundle();
    if count == 1 || is_simple && count <= MOST_FITTED {
        let ample = (1.0 + 2.1 * (count as f64).sqrt()).min(16.0) * elements.spaced_em();
        let even = packer.even(if count > 2 { ample.max(1.1 * least) } else { least });
        let is_small = even.0.radii.x <= (LARGEST_EVEN * em).max(1.1 * least).max(ample);
        let reads = text(even.1) >= COMFORTABLE.min(elements.text_size(Point::ORIGIN));
        // A figure of the host must show the host as it is.
        if count == 1 || is_small && (reads || elements.context.theme.host_shown) {
            return (None, even);
        }
    }
    // In a column, height costs the reader more than tight gaps do.
    let is_exact = elements.context.exact.is_some();
    let tight_cost = if is_exact { 0.05 * TIGHT_COST } else { TIGHT_COST };
    let cost = |packing: Packing, aspect: f64| {
        ASPECT_COST * libm::log(aspect).abs()
            + tight_cost * f64::from(packing.is_tight)
            + TURN_COST * f64::from(packing.start != 0.0)
    };
    let merit = |text: f64| libm::log(text.min(AMPLE));
    let fitted = |packing: Packing, aspect: f64| {
        let radii = point(1.0, aspect)
            * (least / aspect.min(1.0) * libm::exp(-NARROWING * libm::log(aspect).abs()));
        let packed = packer.packed(radii, packing);
        (merit(text(packed.1)) - cost(packing, aspect), packing, packed)
    };
    let aspects =
        if count > MOST_FITTED { [&TALL_ASPECTS[..2], &[]] } else { [TALL_ASPECTS, FLAT_ASPECTS] };
    let plain = Packing { is_tight: false, start: 0.0 };
    let (mut best, unshrunk) = (fitted(plain, 1.0), merit(elements.text_size(Point::ORIGIN)));
    let plain_circle = best.0;
    let mut consider = |packing: Packing| {
        // A packing is made only if text of full size would pay for its cost.
        let mut score = |aspect: f64| {
            let other =
                (unshrunk - cost(packing, aspect) > best.0).then(|| fitted(packing, aspect))?;
            let score = other.0;
            if score > best.0 {
                best = other;
            }
            Some(score)
        };
        let circle = if packing == plain { Some(plain_circle) } else { score(1.0) };
        for series in aspects {
            let mut last = circle;
            for &aspect in series {
                let next = score(aspect);
                // With many shapes the score has one peak.
                if count > ring::FEW && next < last {
                    break;
                }
                last = next;
            }
        }
        text(best.2.1)
    };
    if consider(plain) < MODEST || is_exact {
        let may_turn = count <= MOST_TURNED && !slot_order.is_fixed;
        let turns = if may_turn { 8 } else { 1 };
        let packings = (0..turns).flat_map(|eighth| {
            [false, true].map(|is_tight| Packing { is_tight, start: TAU * f64::from(eighth) / 8.0 })
        });
        packings.skip(1).for_each(|packing| _ = consider(packing));
    }
    let (_, packing, packed) = best;
    (Some(packing), grown(packed, is_exact, |radii| packer.packed(radii, packing), text))
}

/// A ring that takes the room which the page has to spare. Its extent grows about as its radii do,
/// so only the last is packed.
fn grown(
    (ring, extent): (Ring, Bounds),
    keeps_aspect: bool,
    pack: impl Fn(Point) -> (Ring, Bounds),
    text: impl Fn(Bounds) -> f64,
) -> (Ring, Bounds) {
    let (wanted, by) = (0.99 * text(extent).min(AMPLE), GROWTH);
    let mut tries = vec![ring.radii];
    let ways =
        if keeps_aspect { vec![point(by, by)] } else { vec![point(by, 1.0), point(1.0, by)] };
    for step in ways.repeat(MOST_GROWTH_STEPS) {
        let radii = tries[tries.len() - 1].scaled(step);
        let more = radii - ring.radii;
        if text(Bounds { min: extent.min - more, max: extent.max + more }) >= wanted {
            tries.push(radii);
        }
    }
    let mut wider = tries[1..].iter().rev().map(|&radii| pack(radii));
    wider.find(|wider| text(wider.1) >= wanted).unwrap_or((ring, extent))
}
