//! Chooses among the places where a label may stand, and remembers what is taken.

use super::loops::LABEL_GAP as GAP;
use super::sketch::Sketch;
use crate::geometry::{Bounds, Outline, Point, Region, SpatialIndex, point};
use crate::measure::label::TextBlock;
use crate::scene::{Mark, Stroke, Text};
use crate::shape::rounded_polygon;

/// What a place costs: for each vertex or label that it touches, for each line through its letters,
/// for a line that parts it from its edge, for one that grazes it, and for another edge so near that
/// it seems to own it.
const COLLISION_COST: usize = 1500;
const LINE_COST: usize = 300;
const PARTED_COST: usize = 130;
const GRAZE_COST: usize = 70;
const DOUBT_COST: usize = 25;
const DOUBT_DISTANCE: f64 = 2.6 * GAP;
/// In ems. A label that stands further from its edge has a dotted line to it.
const FURTHEST_UNLED: f64 = 0.9;
/// The opacity of the ground under a label that other lines must pass.
const VEIL: f64 = 0.8;
/// This many collisions or lines are as bad as any more.
const MOST_COUNTED: usize = 4;
/// Among more edges than this, a label has no hope of avoiding them.
const MOST_LINES: usize = 1500;
/// Labels that found no room are not avoided in turn beyond this number, which keeps the work
/// linear when thousands want one place.
const MOST_CROWDED_KEPT: usize = 200;

/// Where a label may stand.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// The point of the thing that it labels.
    pub(super) foot: Point,
    pub(super) centre: Point,
    /// In radians, clockwise.
    pub(super) angle: f64,
    /// Whether it lies on its own edge, which it then hides.
    pub(super) is_on_line: bool,
    /// How much worse it is than the first choice.
    pub(super) cost: usize,
}

impl Place {
    /// For a label of a size: just off a line through `foot`, on the side of a direction, and `distance` further.
    pub(super) fn off(foot: Point, direction: Point, distance: f64, size: Point) -> Self {
        let centre = Bounds::off(foot + direction * (GAP + distance), direction, size).centre();
        Self { foot, centre, angle: 0.0, is_on_line: false, cost: 0 }
    }
}

pub(super) struct Placer<'a> {
    pub(super) sketch: &'a Sketch<'a>,
    /// Built for the first label that needs them.
    obstacles: Option<Obstacles>,
    /// How many labels have a leader.
    pub(super) led: usize,
    /// How many labels touch a vertex or another label.
    pub(super) crowded: usize,
    /// The edge of each label that has a line through it.
    pub(super) struck: Vec<u32>,
}

struct Obstacles {
    labels: SpatialIndex,
    /// The edges in straight steps, and the edge of each step.
    lines: SpatialIndex,
    owners: Vec<u32>,
}

impl<'a> Placer<'a> {
    pub(super) fn new(sketch: &'a Sketch<'a>) -> Self {
        Self { sketch, obstacles: None, led: 0, crowded: 0, struck: Vec::new() }
    }

    /// Sets a label, perhaps that of an edge, at the cheapest of its places.
    pub(super) fn place(
        &mut self,
        label: TextBlock,
        edge: Option<u32>,
        places: impl Iterator<Item = Place>,
    ) -> Vec<Mark> {
        let sketch = self.sketch;
        let obstacles = self.obstacles.get_or_insert_with(|| Obstacles::of(sketch));
        let letters = letters(&label);
        let (mut least, mut best) = (usize::MAX, None);
        for place in places {
            if place.cost >= least {
                continue;
            }
            let corners = label.corners(place.centre, place.angle);
            let touched = sketch
                .vertex_index
                .under(&corners, GAP / 2.0)
                .chain(obstacles.labels.under(&corners, GAP));
            let mut cost = place.cost + COLLISION_COST * touched.take(MOST_COUNTED).count();
            if cost < least {
                cost += obstacles.line_cost(&corners, &letters, place, edge);
            }
            if cost < least {
                (least, best) = (cost, Some(place));
            }
        }
        let Some(place @ Place { centre, angle, is_on_line, .. }) = best else { return Vec::new() };
        let corners = label.corners(centre, angle);
        self.crowded += usize::from(least >= COLLISION_COST);
        let is_struck = least >= LINE_COST && edge.is_some();
        self.struck.extend(edge.filter(|_| is_struck));
        if least < COLLISION_COST || self.crowded <= MOST_CROWDED_KEPT {
            obstacles.labels.insert(Region::Polygon(corners.into()));
        }
        let ground = sketch.elements.context.theme.ground();
        let fill = Some(if is_on_line { ground } else { ground.faded(VEIL) });
        let ground = Mark::Figure { outline: rounded_polygon(&corners, GAP), fill, stroke: None };
        let leader = edge
            .filter(|_| obstacles.is_parted(place, edge, &corners, sketch.elements.em()))
            .map(|_| {
                let ends = [place.foot, Region::Polygon(corners.into()).nearest(place.foot)];
                let stroke = Stroke {
                    paint: sketch.elements.context.theme.muted,
                    width: 0.6,
                    dash: Some((1.2, 1.6)),
                };
                Mark::Figure { outline: Outline::polyline(ends), fill: None, stroke: Some(stroke) }
            });
        self.led += usize::from(leader.is_some());
        let is_veiled = is_struck && least < COLLISION_COST;
        (is_on_line || is_veiled)
            .then_some(ground)
            .into_iter()
            .chain(label.placed(centre, angle))
            .chain(leader)
            .collect()
    }
}

impl Obstacles {
    fn of(sketch: &Sketch) -> Self {
        let elements = sketch.elements;
        let curves = || {
            sketch.curves.iter().zip(0..).filter_map(|(curve, edge)| Some((curve.as_ref()?, edge)))
        };
        let area = curves()
            .fold(sketch.vertex_index.area(), |area, (curve, _)| area.union(curve.bounds()));
        let area = area.grown(4.0 * elements.em());
        let mut labels =
            SpatialIndex::new(area, sketch.centres.len() + elements.multiedges.labels.len());
        for (&vertex, &(centre, angle)) in &sketch.beside {
            if let Some(label) = &elements.glyphs[vertex as usize].beside {
                labels.insert(Region::Polygon(label.corners(centre, angle).into()));
            }
        }
        sketch.titles.iter().for_each(|&title| labels.insert(Region::Polygon(title.into())));
        let avoided = Some(elements.multiedges.edge_count())
            .filter(|&count| count <= MOST_LINES)
            .unwrap_or(0);
        let (mut lines, mut owners) = (SpatialIndex::new(area, 8 * avoided), Vec::new());
        for (curve, edge) in curves().take(avoided) {
            for step in curve.chords(GAP / 4.0) {
                lines.insert(Region::Polygon(step.into()));
                owners.push(edge);
            }
        }
        Self { labels, lines, owners }
    }

    /// Whether a label stands so far from its edge, or so beyond another, that it needs a leader.
    fn is_parted(&self, place: Place, edge: Option<u32>, corners: &[Point], em: f64) -> bool {
        let near = Region::Polygon(corners.into()).nearest(place.foot);
        let (distance, way) = ((near - place.foot).length(), [place.foot, near]);
        let is_crossed =
            || self.lines.under(&way, 0.0).any(|step| Some(self.owners[step as usize]) != edge);
        !place.is_on_line && distance > 0.5 * em && (distance > FURTHEST_UNLED * em || is_crossed())
    }

    /// For a label with these corners in its place, and with `letters` about the origin.
    fn line_cost(
        &self,
        corners: &[Point],
        letters: &[Bounds],
        place: Place,
        edge: Option<u32>,
    ) -> usize {
        let is_foreign = |step: u32| Some(self.owners[step as usize]) != edge;
        let strikes = |&step: &u32| !place.is_on_line || is_foreign(step);
        if self.lines.under(corners, 0.0).any(|step| strikes(&step)) {
            let mut through = Vec::new();
            for line in letters {
                let corners = line.corners().map(|at| place.centre + at.rotated(place.angle));
                let steps = self.lines.under(&corners, 0.5).filter(strikes).take(2 * MOST_COUNTED);
                through.extend(steps.map(|step| self.owners[step as usize]));
            }
            through.sort_unstable();
            through.dedup();
            LINE_COST * through.len().min(MOST_COUNTED) + GRAZE_COST
        } else if edge.is_none() || place.is_on_line {
            0
        } else if self.lines.under(&[place.foot, place.centre], 0.0).any(is_foreign) {
            PARTED_COST
        } else {
            DOUBT_COST * usize::from(self.lines.under(corners, DOUBT_DISTANCE).any(is_foreign))
        }
    }
}

/// The box of the small letters of each line of a label; of a table, all of it.
fn letters(label: &TextBlock) -> Vec<Bounds> {
    if label.is_table() {
        return vec![Bounds::around(Point::ORIGIN, label.size)];
    }
    let line = |text: &Text| {
        let Bounds { min, max } = Bounds::of_points(text.corners());
        Bounds {
            min: point(min.x, text.at.y - 0.62 * text.font.size),
            max: point(max.x, text.at.y),
        }
    };
    label.marks.iter().filter_map(Mark::text).map(line).collect()
}
