//! The labels that have no fixed place, and the places that each may take.

use std::collections::BTreeMap;
use std::f64::consts::FRAC_PI_4;

use super::ends;
use super::placer::{Place, Placer};
use super::sketch::{Sketch, Tag};
use crate::geometry::{Curve, Point};
use crate::measure::edge;
use crate::measure::label::TextBlock;
use crate::scene::{Mark, Part};

/// Where along its edge a label may stand, best first.
const STATIONS: [f64; 11] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.1, 0.9];
/// What a label pays to lie on its own line, and to turn with it. Both are better than to have
/// another line through it.
const ON_LINE_COST: usize = 24;
const TURNED_COST: usize = 40;
/// The distances in ems at which a label may stand with a leader, and the least that this costs.
const FAR: [f64; 7] = [1.0, 1.6, 2.3, 3.1, 4.0, 5.2, 6.6];
const FAR_COST: usize = 90;
/// The most places along one edge.
const MOST_STATIONS: usize = 64;
/// What a tag pays for each step from its place. It would rather lie on a line than stray far.
const STRAY_COST: usize = 120;

/// The marks of the labels, by what they belong to.
#[derive(Default)]
pub(crate) struct Lettering {
    pub(crate) of_backdrop: Vec<Vec<Mark>>,
    pub(crate) of_vertices: BTreeMap<u32, Vec<Mark>>,
    pub(crate) of_edges: BTreeMap<u32, Vec<Mark>>,
    /// How many labels have a leader, and how many touch a vertex or another label.
    pub(crate) led: usize,
    pub(crate) crowded: usize,
    /// The edge of each label that has a line through it.
    pub(crate) struck: Vec<u32>,
}

impl Lettering {
    pub(crate) fn of(sketch: &Sketch) -> Self {
        let mut placer = Placer::new(sketch);
        let mut lettering = Self::default();
        for (_, tags) in &sketch.backdrop {
            lettering
                .of_backdrop
                .push(tags.iter().flat_map(|tag| of_tag(&mut placer, tag)).collect());
        }
        let is_labelled = sketch.elements.is_labelled();
        for (glyph, vertex) in sketch.elements.glyphs.iter().zip(0..) {
            if is_labelled || glyph.beside.is_some() {
                let marks = of_vertex(&mut placer, vertex);
                lettering.of_vertices.extend((!marks.is_empty()).then_some((vertex, marks)));
            }
        }
        if is_labelled {
            // A short edge has the fewest places to choose from, so it chooses first.
            let curves = sketch.curves.iter().zip(0..);
            let mut edges: Vec<_> =
                curves.filter_map(|(curve, edge)| Some((curve.as_ref()?, edge))).collect();
            edges.sort_by_cached_key(|(curve, _)| curve.length() as u64);
            for (curve, edge) in edges {
                let marks = of_edge(&mut placer, edge, curve);
                lettering.of_edges.extend((!marks.is_empty()).then_some((edge, marks)));
            }
        }
        Self { led: placer.led, crowded: placer.crowded, struck: placer.struck, ..lettering }
    }
}

/// Places that cost one more each.
fn ranked(places: impl Iterator<Item = Place>) -> impl Iterator<Item = Place> {
    places.enumerate().map(|(cost, place)| Place { cost, ..place })
}

fn of_tag(placer: &mut Placer, Tag { block, from, direction }: &Tag) -> Vec<Mark> {
    let step = placer.sketch.elements.em() / 2.0;
    let place = |out: u8, aside: i8| {
        let foot = *from + direction.turned() * (step * f64::from(aside));
        let cost = STRAY_COST * usize::from(out + aside.unsigned_abs());
        Place { cost, ..Place::off(foot, *direction, step * f64::from(out), block.size) }
    };
    let places = (0..12).flat_map(|out| [0, 1, -1, 3, -3].map(|aside| place(out, aside)));
    placer.place(block.clone(), None, places)
}

/// The label of a dot, and the `xlabel`.
fn of_vertex(placer: &mut Placer, vertex: u32) -> Vec<Mark> {
    let sketch = placer.sketch;
    let style = sketch.elements.context.vertex(vertex as usize);
    let mut marks = Vec::new();
    let mut free = Vec::new();
    match (sketch.elements.glyphs[vertex as usize].beside.clone(), sketch.beside.get(&vertex)) {
        (Some(label), Some(&(centre, angle))) => marks.extend(label.placed(centre, angle)),
        (label, _) => free.extend(label),
    }
    free.extend(TextBlock::outer(style));
    for label in free {
        let outward = sketch.outward[vertex as usize];
        let turns = [0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, 4.0];
        let round = turns.map(|eighths| outward.rotated(eighths * FRAC_PI_4));
        let near =
            round.map(|to| Place::off(sketch.region(vertex).extreme(to), to, 0.0, label.size));
        let (beyond, line) = (sketch.beyond(vertex), label.size.y);
        let far =
            [0.0, 1.0, 2.0, 3.0].map(|lines| Place::off(beyond, outward, lines * line, label.size));
        let places = ranked(near.into_iter().chain(far));
        marks.extend(placer.place(label.marked_as(Part::External), None, places));
    }
    marks
}

fn of_edge(placer: &mut Placer, edge: u32, curve: &Curve) -> Vec<Mark> {
    let sketch = placer.sketch;
    let (context, edge_index) = (sketch.elements.context, edge as usize);
    let (style, ends) = (context.edge(edge_index), &context.styles.edges[edge_index].ends);
    if style.label.is_none()
        && style.outer_label.is_none()
        && ends.iter().all(|end| end.label.is_none() && end.port.is_none())
    {
        return Vec::new();
    }
    let at_end =
        |end| edge::end_label(context, edge_index, end, ends::port(sketch, edge_index, end).1);
    let labels = [
        (at_end(0), Part::Tail),
        (at_end(1), Part::Head),
        (sketch.elements.multiedges.labels.get(&edge).cloned(), Part::Label),
        (TextBlock::outer(style), Part::External),
    ];
    let mut marks = Vec::new();
    for (label, part) in labels {
        let Some(label) = label else { continue };
        let ends = &sketch.elements.context.graph.edges[edge as usize];
        let regions = [ends.source, ends.target].map(|vertex| sketch.region(vertex));
        let shown = curve.between_ends(|end, at| regions[end].contains(at));
        let places = places_along(&shown, label.size, part, sketch.elements.em());
        let is_free = matches!(part, Part::Label | Part::External) && ends.source != ends.target;
        let others =
            if is_free { places_on(&shown, &label, sketch.elements.em()) } else { Vec::new() };
        let far = places_far(&shown, label.size, part, sketch.elements.em());
        marks.extend(placer.place(
            label,
            Some(edge),
            ranked(places.into_iter()).chain(others).chain(far),
        ));
    }
    marks
}

/// Places on both sides of a curve, the outside of a bend first; then a little further off.
fn places_along(curve: &Curve, label: Point, part: Part, em: f64) -> Vec<Place> {
    let from_end = |steps: f64| (steps * 0.45 * em / curve.length()).min(0.5);
    let stations = match part {
        Part::Tail => [1.0, 2.0, 3.0, 4.0, 6.0].map(from_end).to_vec(),
        Part::Head => [1.5, 2.5, 3.5, 4.5, 6.0].map(|steps| 1.0 - from_end(steps)).to_vec(),
        Part::Label | Part::External | Part::Port => STATIONS.to_vec(),
    };
    let across = curve.along(0.5).1.turned();
    let bulge = curve.bulge().dot(across);
    // A straight edge has its label above it, or to its right.
    let side = if bulge.abs() > 0.1 { bulge } else { 0.01 * across.x - across.y }.signum();
    let beside = |fraction: f64, distance: f64| {
        let (at, heading) = curve.along(fraction);
        [side, -side].map(|side| Place::off(at, heading.turned() * side, distance, label))
    };
    let near = stations.iter().flat_map(|&fraction| beside(fraction, 0.0));
    near.chain(stations[..3].iter().flat_map(|&at| beside(at, 0.4 * em))).collect()
}

/// Places on a curve, level or turned with it, and turned beside it; from the middle outward.
fn places_on(curve: &Curve, label: &TextBlock, em: f64) -> Vec<Place> {
    let length = curve.length();
    let count = ((length / (0.5 * em)) as usize).min(MOST_STATIONS);
    let mut places = Vec::new();
    for step in 0..count {
        let offset = step.div_ceil(2) as f64 / count as f64;
        let fraction = if step % 2 == 0 { 0.5 + offset } else { 0.5 - offset };
        let ((foot, heading), cost) = (curve.along(fraction), (20.0 * offset) as usize);
        // The ends of the line must show.
        let spare = length * (0.5 - offset) - 0.9 * em;
        let on =
            Place { foot, centre: foot, angle: 0.0, is_on_line: true, cost: cost + ON_LINE_COST };
        let hidden = (label.size.x / heading.x.abs()).min(label.size.y / heading.y.abs());
        places.extend((hidden / 2.0 < spare).then_some(on));
        if label.size.y > 2.6 * em || label.is_table() || label.size.x / 2.0 > spare {
            continue;
        }
        let [from, to] =
            [-0.5, 0.5].map(|side| curve.along(fraction + side * label.size.x / length).0);
        let reading = (to - from).unit() * if to.x < from.x { -1.0 } else { 1.0 };
        let (middle, angle) = (from.toward(to, 0.5), libm::atan2(reading.y, reading.x));
        let (sag, across) = ((foot - middle).dot(reading.turned()), reading.turned());
        if sag.abs() < 0.3 * em {
            let turned = Place { angle, cost: cost + TURNED_COST, ..on };
            places.extend([-1.0, 1.0].map(|side: f64| {
                let distance = (side * sag).max(0.0) + label.size.y / 2.0 + 1.0;
                Place { centre: middle + across * (side * distance), is_on_line: false, ..turned }
            }));
            places.push(Place {
                centre: middle.toward(foot, 0.6),
                cost: turned.cost + 4,
                ..turned
            });
        }
    }
    places
}

/// Places round some points of a curve, for a label that finds no room beside it.
fn places_far(curve: &Curve, label: Point, part: Part, em: f64) -> impl Iterator<Item = Place> {
    let fractions: &[f64] = match part {
        Part::Tail => &[0.08],
        Part::Head => &[0.92],
        Part::Label | Part::External | Part::Port => &[0.5, 0.3, 0.7],
    };
    FAR.into_iter().flat_map(move |ems| {
        fractions.iter().flat_map(move |&fraction| {
            let (foot, cost) = (curve.along(fraction).0, FAR_COST + (6.0 * ems) as usize);
            let directions = (0..16).map(|step| Point::on_dial(f64::from(step) * FRAC_PI_4 / 2.0));
            directions.map(move |to| Place { cost, ..Place::off(foot, to, ems * em, label) })
        })
    })
}
