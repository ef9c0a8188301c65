//! Finds room for the labels that have no fixed place.

use std::collections::BTreeMap;
use std::f64::consts::FRAC_PI_4;

use super::bundle::lesser_ink;
use super::sketch::{Sketch, Tag};
use crate::draw::DrawError;
use crate::draw::curve::Curve;
use crate::draw::geometry::point;
use crate::draw::label::Block;
use crate::draw::region::{Field, Region};
use crate::draw::scene::{Mark, Part, Point};
use crate::draw::style::Style;

/// The room round a label, in points.
const GAP: f64 = 2.5;
/// Where along its edge a label may stand, best first.
const STATIONS: [f64; 11] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.1, 0.9];
/// What a place costs for each vertex or label that it touches, and for each line through it.
/// Each step down the list of places costs 1.
const COLLISION_COST: usize = 1000;
const LINE_COST: usize = 40;
/// So many collisions or lines are as bad as any more.
const MOST_COUNTED: usize = 4;
/// Among more edges than this, a label has no hope of avoiding them.
const MOST_LINES: usize = 1500;
/// Labels that found no room are not avoided in turn beyond this number, which keeps the work
/// linear when thousands want one place.
const MOST_CROWDED_KEPT: usize = 200;

/// The marks of the labels, by what they belong to.
#[derive(Default)]
pub(super) struct Lettering {
    pub(super) of_backdrop: Vec<Vec<Mark>>,
    pub(super) of_vertices: BTreeMap<u32, Vec<Mark>>,
    pub(super) of_edges: BTreeMap<u32, Vec<Mark>>,
    /// How many labels touch a vertex or another label.
    pub(super) crowded: usize,
    /// How many labels have a line through them.
    pub(super) struck: usize,
}

impl Lettering {
    pub(super) fn of(sketch: &Sketch) -> Result<Self, DrawError> {
        let mut placer = Placer { sketch, fields: None, crowded: 0, struck: 0 };
        let mut lettering = Self::default();
        for (_, tags) in &sketch.backdrop {
            lettering.of_backdrop.push(tags.iter().flat_map(|tag| placer.tag(tag)).collect());
        }
        if sketch.cast.is_labelled() {
            for vertex in 0..sketch.centres.len() as u32 {
                let marks = placer.vertex(vertex)?;
                lettering.of_vertices.extend((!marks.is_empty()).then_some((vertex, marks)));
            }
            // A short edge has the fewest places to choose from, so it chooses first.
            let curves = sketch.curves.iter().zip(0..);
            let mut edges: Vec<_> =
                curves.filter_map(|(curve, edge)| Some((curve.as_ref()?, edge))).collect();
            edges.sort_by_cached_key(|(curve, _)| curve.length() as u64);
            for (curve, edge) in edges {
                let marks = placer.edge(edge, curve)?;
                lettering.of_edges.extend((!marks.is_empty()).then_some((edge, marks)));
            }
        }
        Ok(Self { crowded: placer.crowded, struck: placer.struck, ..lettering })
    }
}

struct Placer<'a> {
    sketch: &'a Sketch<'a>,
    /// The labels so far and the lines of the edges; built for the first label that needs them.
    fields: Option<(Field, Field)>,
    crowded: usize,
    struck: usize,
}

impl Placer<'_> {
    fn tag(&mut self, Tag { block, from, direction }: &Tag) -> Vec<Mark> {
        let step = self.sketch.cast.em() / 2.0;
        let first = off(*from, *direction, block);
        let places = (0..12).flat_map(|out| {
            [0.0, 1.5, -1.5].map(|aside| {
                first + (*direction * f64::from(out) + direction.turned() * aside) * step
            })
        });
        self.place(block.clone(), places)
    }

    /// The label of a dot, and the `xlabel`.
    fn vertex(&mut self, vertex: u32) -> Result<Vec<Mark>, DrawError> {
        let sketch = self.sketch;
        let style = Style::of_vertex(sketch.cast.context, vertex as usize);
        let mut marks = Vec::new();
        let mut free = Vec::new();
        match (sketch.cast.glyphs[vertex as usize].beside.clone(), sketch.beside.get(&vertex)) {
            (Some(label), Some(&(centre, angle))) => marks.extend(label.placed(centre, angle)),
            (label, _) => free.extend(label),
        }
        if !style.is_invisible() {
            free.extend(Block::of(style, "xlabel", lesser_ink(style))?);
        }
        for label in free {
            let outward = sketch.outward[vertex as usize];
            let turns = [0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, 4.0];
            let round = turns.map(|eighths| outward.rotated(eighths * FRAC_PI_4));
            let near = round.map(|to| off(sketch.region(vertex).extreme(to), to, &label));
            let far = off(sketch.beyond(vertex), outward, &label);
            marks
                .extend(self.place(label.marked_as(Part::External), near.into_iter().chain([far])));
        }
        Ok(marks)
    }

    fn edge(&mut self, edge: u32, curve: &Curve) -> Result<Vec<Mark>, DrawError> {
        let sketch = self.sketch;
        let style = Style::of_edge(sketch.cast.context, edge as usize);
        if style.attributes.as_slice().is_empty() {
            return Ok(Vec::new());
        }
        let ink = lesser_ink(style);
        let end_ink = ink.with(style, ["labelfontname", "labelfontsize", "labelfontcolor"]);
        let labels = [
            (Block::of(style, "taillabel", end_ink)?, Part::Tail),
            (Block::of(style, "headlabel", end_ink)?, Part::Head),
            (sketch.cast.bundles.labels.get(&edge).cloned(), Part::Label),
            (Block::of(style, "xlabel", ink)?, Part::External),
        ];
        let mut marks = Vec::new();
        for (label, part) in labels {
            let Some(label) = label else { continue };
            let ends = &sketch.cast.context.graph.edges[edge as usize];
            let mut shown = curve.clone();
            shown.cut_start(|at| sketch.region(ends.source).contains(at));
            shown.cut_end(|at| sketch.region(ends.target).contains(at));
            let places = places_along(&shown, &label, part, sketch.cast.em());
            marks.extend(self.place(label.marked_as(part), places));
        }
        Ok(marks)
    }

    /// Sets a label at the cheapest of its places.
    fn place(&mut self, label: Block, places: impl IntoIterator<Item = Point>) -> Vec<Mark> {
        let sketch = self.sketch;
        let (labels, lines) = self.fields.get_or_insert_with(|| fields(sketch));
        let mut best = (usize::MAX, Point::ORIGIN);
        for (rank, centre) in places.into_iter().enumerate() {
            if rank >= best.0 {
                break;
            }
            let corners = label.corners(centre, 0.0);
            let touched =
                sketch.field.under(&corners, GAP / 2.0).chain(labels.under(&corners, GAP));
            let mut cost = rank + COLLISION_COST * touched.take(MOST_COUNTED).count();
            if cost < best.0 {
                cost += LINE_COST * lines.under(&corners, 0.0).take(MOST_COUNTED).count();
                best = if cost < best.0 { (cost, centre) } else { best };
            }
        }
        let (cost, centre) = best;
        self.crowded += usize::from(cost >= COLLISION_COST);
        self.struck += usize::from(cost >= LINE_COST);
        if cost < COLLISION_COST || self.crowded <= MOST_CROWDED_KEPT {
            labels.insert(Region::Polygon(label.corners(centre, 0.0).into()));
        }
        label.placed(centre, 0.0).collect()
    }
}

/// The labels that the host has placed, and the lines of the edges.
fn fields(sketch: &Sketch) -> (Field, Field) {
    let cast = sketch.cast;
    let curves = || sketch.curves.iter().flatten();
    let area = curves().fold(sketch.field.area(), |area, curve| area.union(curve.bounds()));
    let area = area.grown(4.0 * cast.em());
    let mut labels = Field::new(area, sketch.centres.len() + cast.bundles.labels.len());
    for (&vertex, &(centre, angle)) in &sketch.beside {
        if let Some(label) = &cast.glyphs[vertex as usize].beside {
            labels.insert(Region::Polygon(label.corners(centre, angle).into()));
        }
    }
    let avoided = if cast.bundles.edge_count() <= MOST_LINES { MOST_LINES } else { 0 };
    let mut lines = Field::new(area, 8 * avoided.min(cast.bundles.edge_count()));
    for curve in curves().take(avoided) {
        curve.chords(GAP / 4.0).for_each(|step| lines.insert(Region::Polygon(step.into())));
    }
    (labels, lines)
}

/// The centre of a label that stands just off a line through `from`, on the side of `direction`.
fn off(from: Point, direction: Point, label: &Block) -> Point {
    // Sliding along the line brings the label's nearest corner, and not its middle, to the point.
    let slide =
        label.size.scaled(point(direction.x.clamp(-0.5, 0.5), direction.y.clamp(-0.5, 0.5)));
    let lack = label.size.dot(direction.abs()) / 2.0 - slide.dot(direction);
    from + slide + direction * (lack + GAP)
}

/// Places on both sides of a curve, the outside of a bend first; then the same further off.
fn places_along(curve: &Curve, label: &Block, part: Part, em: f64) -> Vec<Point> {
    let from_end = |steps: f64| (steps * 0.45 * em / curve.length()).min(0.5);
    let stations = match part {
        Part::Tail => [1.0, 2.0, 3.0, 4.0, 6.0].map(from_end).to_vec(),
        Part::Head => [1.5, 2.5, 3.5, 4.5, 6.0].map(|steps| 1.0 - from_end(steps)).to_vec(),
        Part::Label | Part::External => STATIONS.to_vec(),
    };
    let (middle, heading) = curve.along(0.5);
    let bulge = (middle - curve.start().toward(curve.end(), 0.5)).dot(heading.turned());
    // A straight edge has its label above it, or to its right.
    let lean =
        if bulge.abs() > 0.1 { bulge } else { 0.01 * heading.turned().x - heading.turned().y };
    let sides = [lean.signum(), -lean.signum()];
    let beside = |fraction: f64, distance: f64| {
        let (at, heading) = curve.along(fraction);
        sides.map(|side| heading.turned() * side).map(|to| off(at + to * distance, to, label))
    };
    let near = stations.iter().flat_map(|&fraction| beside(fraction, 0.0));
    let far = [0.4, 0.8, 1.3]
        .into_iter()
        .flat_map(|ems| stations[..2].iter().flat_map(move |&at| beside(at, ems * em)));
    near.chain(far).collect()
}
