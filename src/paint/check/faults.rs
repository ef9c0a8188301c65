//! What is wrong with a scene, found by plain geometry that shares no code with the drawing.

use crate::Graph;
use crate::geometry::{Outline, Point, Segment};
use crate::scene::{Mark, Part, Role, Scene};

/// Straight steps for each curved piece.
const STEPS: u8 = 24;
/// In points: the rounding of a coordinate when it is written.
const SLACK: f64 = 0.01;

/// A polyline and its extent.
pub(super) struct Line {
    pub(super) points: Vec<Point>,
    min: Point,
    max: Point,
}

impl Line {
    pub(super) fn of(mark: &Mark) -> Self {
        let points = match mark {
            Mark::Text(text) => [&text.corners()[..], &text.corners()[..1]].concat(),
            Mark::Figure { outline, .. } => flattened(outline),
            Mark::Area(bounds, _) => flattened(&Outline::polygon(bounds.corners())),
        };
        let extreme = |pick: fn(f64, f64) -> f64| {
            let pick = |a: Point, b: &Point| Point { x: pick(a.x, b.x), y: pick(a.y, b.y) };
            points.iter().fold(points[0], pick)
        };
        Self { min: extreme(f64::min), max: extreme(f64::max), points }
    }

    fn is_near(&self, [a, b]: [Point; 2]) -> bool {
        self.min.x <= a.x.max(b.x)
            && a.x.min(b.x) <= self.max.x
            && self.min.y <= a.y.max(b.y)
            && a.y.min(b.y) <= self.max.y
    }

    /// For a closed line.
    fn holds(&self, at: Point) -> bool {
        let is_passed = |&&[a, b]: &&[Point; 2]| {
            (a.y > at.y) != (b.y > at.y) && at.x < a.x + (at.y - a.y) / (b.y - a.y) * (b.x - a.x)
        };
        self.points.array_windows().filter(is_passed).count() % 2 == 1
    }

    /// Whether another line enters this closed one.
    pub(super) fn is_entered_by(&self, other: &Self) -> bool {
        let parts = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
            (b - a).cross(c - a) * (b - a).cross(d - a) < 0.0
        };
        let enters = |&step: &[Point; 2]| {
            self.holds(step[0])
                || self.points.array_windows().any(|&side| parts(side, step) && parts(step, side))
        };
        self.is_near([other.min, other.max])
            && other.points.array_windows().filter(|&&step| self.is_near(step)).any(enters)
    }

    /// The other line may touch this one from within.
    pub(super) fn encloses(&self, other: &Self) -> bool {
        let middle = other.min.toward(other.max, 0.5);
        other.points.iter().all(|&at| self.holds(at + (middle - at).unit() * SLACK))
    }

    pub(super) fn overlaps(&self, other: &Self) -> bool {
        self.is_entered_by(other) || other.is_entered_by(self)
    }
}

fn flattened(outline: &Outline) -> Vec<Point> {
    let fractions = || (1..=STEPS).map(|step| f64::from(step) / f64::from(STEPS));
    match *outline {
        Outline::Ellipse { centre, radius_x, radius_y } => {
            let turns = [0.0].into_iter().chain(fractions()).map(|t| t * std::f64::consts::TAU);
            turns
                .map(|turn| centre + Point { x: radius_x * turn.cos(), y: radius_y * turn.sin() })
                .collect()
        }
        Outline::Path(ref segments) => {
            let mut points: Vec<Point> = Vec::new();
            for &segment in segments {
                match segment {
                    Segment::Move(to) | Segment::Line(to) => points.push(to),
                    Segment::Close => points.push(points[0]),
                    Segment::Cubic(b, c, d) => {
                        let a = points[points.len() - 1];
                        let parabola =
                            |a: Point, b: Point, c, t| a.toward(b, t).toward(b.toward(c, t), t);
                        points.extend(
                            fractions()
                                .map(|t| parabola(a, b, c, t).toward(parabola(b, c, d, t), t)),
                        );
                    }
                }
            }
            points
        }
    }
}

/// The outline of each vertex and each line of its labels.
fn vertex_areas(scene: &Scene) -> Vec<(u32, &Mark, Line)> {
    let mut areas = Vec::new();
    for group in &scene.groups {
        let Role::Vertex(vertex) = group.role else { continue };
        let texts = group.marks.iter().filter(|mark| matches!(mark, Mark::Text(_)));
        areas.extend(
            group.marks[..1].iter().chain(texts).map(|mark| (vertex, mark, Line::of(mark))),
        );
    }
    areas
}

/// Overlapping shapes or vertex labels, labels that stick out of their shapes, marks outside the
/// canvas, and edges under a vertex that is not their end.
pub(super) fn faults(graph: &Graph, scene: &Scene) -> Vec<String> {
    let name = |vertex: u32| graph.name_of(vertex as usize);
    let mut faults = Vec::new();
    let areas = vertex_areas(scene);
    for (index, (vertex, mark, area)) in areas.iter().enumerate() {
        for (other, other_mark, other_area) in &areas[index + 1..] {
            let is_within = matches!((mark, other_mark), (Mark::Figure { .. }, Mark::Text(text)) if text.part == Part::Label);
            if vertex != other && area.overlaps(other_area) {
                faults.push(format!("{} overlaps {}", name(*vertex), name(*other)));
            } else if vertex == other && is_within && !area.encloses(other_area) {
                faults.push(format!("the label of {} sticks out", name(*vertex)));
            }
        }
    }
    let on_canvas = |at: &Point| {
        (-SLACK..scene.width + SLACK).contains(&at.x)
            && (-SLACK..scene.height + SLACK).contains(&at.y)
    };
    for group in &scene.groups {
        if !group.marks.iter().all(|mark| Line::of(mark).points.iter().all(on_canvas)) {
            faults.push(format!("{:?} leaves the canvas", group.role));
        }
        let (Role::Edge(edge), [mark @ Mark::Figure { stroke: Some(_), .. }, ..]) =
            (group.role, &group.marks[..])
        else {
            continue;
        };
        let (edge, line) = (&graph.edges[edge as usize], Line::of(mark));
        for (vertex, mark, area) in &areas {
            let is_end = [edge.source, edge.target].contains(vertex);
            if !is_end && matches!(mark, Mark::Figure { .. }) && area.is_entered_by(&line) {
                faults.push(format!(
                    "{} to {} passes under {}",
                    name(edge.source),
                    name(edge.target),
                    name(*vertex)
                ));
            }
        }
    }
    faults
}

/// How many lines of edge labels touch a vertex or the label of another edge.
pub(super) fn crowded_edge_labels(scene: &Scene) -> usize {
    let mut labels = Vec::new();
    for group in scene.groups.iter().filter(|group| matches!(group.role, Role::Edge(_))) {
        let texts = group.marks.iter().filter(|mark| matches!(mark, Mark::Text(_)));
        labels.extend(texts.map(|mark| (group.role, Line::of(mark))));
    }
    let vertices = vertex_areas(scene);
    let is_crowded = |(edge, label): &&(Role, Line)| {
        vertices.iter().any(|(.., area)| area.overlaps(label))
            || labels.iter().any(|(other, area)| other != edge && area.overlaps(label))
    };
    labels.iter().filter(is_crowded).count()
}
