//! What a curve must keep clear of, and what it pays for the lines that it meets.

use std::cell::Cell;

use crate::geometry::{Bounds, Curve, Point, Region, SpatialIndex, crossing};
use crate::place::diagram::model::DiagramModel;
use crate::place::diagram::picture::Picture;

/// In ems, from an edge to a vertex that it passes, and the share of that to a label.
pub(super) const CLEARANCE: f64 = 0.45;
const LABEL_SHARE: f64 = 0.6;
/// In ems: the distance within which two lines that run the same way are one to the eye.
const MERGING_GAP: f64 = 0.12;
/// In ems: the distance within which they look crowded.
const CROWDING_GAP: f64 = 0.55;
/// The greatest sine of the angle between lines that run the same way.
const PARALLEL: f64 = 0.12;
/// In ems of length, the price of a crossing and of an em that is crowded.
const CROSSING_PRICE: f64 = 9.0;
const CROWDING_PRICE: f64 = 1.0;
/// In ems, from a label to its own line, and to any other.
const OWN_LINE_GAP: f64 = 0.22;
const OTHER_LINE_GAP: f64 = 0.6;
/// Comparing lines takes seconds among more edges than this.
const MOST_COMPARED: usize = 500;

pub(super) struct Obstacles<'a> {
    model: &'a DiagramModel,
    /// The vertices, and after them the clusters.
    bodies: SpatialIndex,
    /// The finished lines in straight steps, and each step with its edge.
    lines: SpatialIndex,
    steps: Vec<([Point; 2], usize)>,
    is_finished: Vec<bool>,
    /// In about nanoseconds.
    pub(super) work: Cell<u64>,
}

impl<'a> Obstacles<'a> {
    pub(super) fn new(model: &'a DiagramModel, picture: &Picture) -> Self {
        let body = |(vertex, &centre): (usize, &Point)| match model.vertices[vertex] {
            own if own.is_round => Region::Ellipse { centre, radii: own.size * 0.5 },
            own => Region::Polygon(Bounds::around(centre, own.size).corners().into()),
        };
        let clusters = picture.clusters.iter().map(|rect| Region::Polygon(rect.corners().into()));
        let bodies = SpatialIndex::of(
            picture.centres.iter().enumerate().map(body).chain(clusters).collect(),
        );
        let lines = SpatialIndex::new(bodies.area(), 2 * model.edges.len());
        Self {
            model,
            bodies,
            lines,
            steps: Vec::new(),
            is_finished: vec![false; model.edges.len()],
            work: Cell::new(0),
        }
    }

    /// Whether the edges are too many for each to look at the others.
    pub(super) fn is_hasty(&self) -> bool {
        self.model.edges.len() > MOST_COMPARED
    }

    pub(super) fn is_within(&self, vertex: usize, at: Point) -> bool {
        self.bodies.region(vertex as u32).contains(at)
    }

    pub(super) fn add_line(&mut self, edge: usize, curve: &Curve) {
        for step in self.visible_steps(edge, curve) {
            self.lines.insert(Region::Polygon(step.into()));
            self.steps.push((step, edge));
        }
        self.is_finished[edge] = true;
    }

    /// The part of an edge's curve that lies between its vertices.
    fn visible(&self, edge: usize, curve: &Curve) -> Curve {
        curve.between_ends(|end, at| self.is_within(self.model.edges[edge].ends[end], at))
    }

    fn visible_steps(&self, edge: usize, curve: &Curve) -> Vec<[Point; 2]> {
        let ends = self.model.edges[edge].ends;
        let is_hidden = |step: &[Point; 2]| {
            ends.iter().any(|&end| step.iter().all(|&at| self.is_within(end, at)))
        };
        self.visible(edge, curve)
            .chords(0.05 * self.model.em)
            .filter(|step| !is_hidden(step))
            .collect()
    }

    /// Whether a curve keeps a distance in ems from every vertex, cluster and label that is not its edge's.
    pub(super) fn is_clear(&self, picture: &Picture, edge: usize, curve: &Curve, ems: f64) -> bool {
        let (model, ends) = (self.model, self.model.edges[edge].ends);
        let is_own = |body: u32| match (body as usize).checked_sub(model.vertices.len()) {
            Some(cluster) => ends.iter().any(|&end| model.tree.holds(cluster, end)),
            None => ends.contains(&(body as usize)),
        };
        let (margin, near) = (LABEL_SHARE * ems * model.em, curve.bounds());
        let labels = picture.labels.iter().filter(|label| !label.is_of_edge(edge));
        let mut labels =
            labels.map(|label| label.rect.grown(margin)).filter(|rect| rect.meets(near));
        self.work.set(self.work.get() + 1500 + 5 * picture.labels.len() as u64);
        self.bodies.along(curve, ems * model.em).all(is_own)
            && !labels.any(|rect| curve.chords(margin / 4.0).any(|step| rect.meets_step(step)))
    }

    /// In points of length, what a curve pays for the finished lines; `None` if it runs along one.
    pub(super) fn price(&self, edge: usize, curve: &Curve) -> Option<f64> {
        let (em, mut price, mut hidden) = (self.model.em, 0.0, 0.0);
        for step in if self.is_hasty() { Vec::new() } else { self.visible_steps(edge, curve) } {
            let mut near = Vec::from_iter(self.lines.near_step(step, CROWDING_GAP * em));
            near.sort_unstable();
            near.dedup();
            self.work.set(self.work.get() + 1000 + 60 * near.len() as u64);
            for (other, owner) in near.into_iter().map(|step| self.steps[step as usize]) {
                let ends = self.model.edges[owner].ends;
                let is_fan =
                    self.model.edges[edge].ends.iter().filter(|end| ends.contains(end)).count()
                        == 1;
                hidden += run_together(
                    step,
                    other,
                    MERGING_GAP * em,
                    if is_fan { 0.01 } else { PARALLEL },
                );
                price += CROSSING_PRICE * em * f64::from(crossing(step, other).is_some())
                    + CROWDING_PRICE * run_together(step, other, CROWDING_GAP * em, PARALLEL);
            }
        }
        (hidden < 3.0 * MERGING_GAP * em).then_some(price)
    }

    /// A place for a label near the middle of its curve that is clearly nearest to that.
    pub(super) fn room_beside(
        &self,
        picture: &Picture,
        edge: usize,
        curve: &Curve,
        size: Point,
    ) -> Option<Bounds> {
        let (model, em, shown) = (self.model, self.model.em, self.visible(edge, curve));
        // The outer side of a bow first; of a straight line, the side that the route had it on.
        let (middle, heading) = shown.along(0.5);
        let earlier = picture.labels.iter().find(|label| label.is_of_edge(edge))?.rect;
        let bulge = shown.bulge();
        let outward = if bulge.length() > 0.5 { bulge } else { earlier.centre() - middle };
        let outer = heading.cross(outward).signum();
        let places = [0.5, 0.4, 0.6, 0.3, 0.7]
            .into_iter()
            .flat_map(|share| [(share, outer), (share, -outer)]);
        let mut rects = places.map(|(share, sign)| {
            let (foot, heading) = shown.along(share);
            let aside = heading.turned() * sign;
            Bounds::off(
                foot + aside * (OWN_LINE_GAP * em + model.edges[edge].size.width / 2.0),
                aside,
                size,
            )
        });
        rects.find(|&rect| {
            let wide = rect.grown(OTHER_LINE_GAP * em);
            let is_cut = |cluster: &Bounds| {
                cluster.meets(rect) && cluster.union(rect.grown(2.0)) != *cluster
            };
            // An edge that is not shaped yet may have to keep its route.
            let mut routes = picture
                .lines
                .iter()
                .enumerate()
                .filter(|&(it, _)| it != edge && !self.is_finished[it]);
            let mut labels = picture.labels.iter().filter(|label| label.rect != earlier);
            self.work.set(self.work.get() + 2000 + 30 * model.edges.len() as u64);
            !self
                .bodies
                .under(&rect.corners(), OWN_LINE_GAP * em)
                .any(|body| (body as usize) < model.vertices.len())
                && !picture.clusters.iter().any(is_cut)
                && !labels.any(|other| other.rect.meets(wide))
                && !strikes(&shown, rect)
                && self.lines.under(&wide.corners(), 0.0).next().is_none()
                && !routes.any(|(_, line)| {
                    line.array_windows()
                        .any(|[a, b]| rect.grown(OWN_LINE_GAP * em).meets_step([a.at, b.at]))
                })
        })
    }
}

/// Whether a curve enters a box, to within a quarter of a point.
pub(super) fn strikes(curve: &Curve, rect: Bounds) -> bool {
    curve.chords(0.25).any(|step| rect.meets_step(step))
}

/// For how long one step stays within a distance of another, at an angle of at most a sine.
fn run_together([from, to]: [Point; 2], other: [Point; 2], room: f64, sine: f64) -> f64 {
    let (length, along) = (from.distance(to), (to - from).unit());
    let [first, last] = other.map(|at| [(at - from).dot(along), along.cross(at - from)]);
    let slope = (last[1] - first[1]) / (last[0] - first[0]);
    if slope.is_nan() || slope.abs() > sine {
        return 0.0;
    }
    let [low, high] = [first[0].min(last[0]).max(0.0), first[0].max(last[0]).min(length)];
    // The stretch on which the other is within the distance.
    let (meeting, reach) = (first[0] - first[1] / slope, room / slope.abs());
    if slope.abs() < 1e-6 {
        (high - low).max(0.0) * f64::from(first[1].abs() < room)
    } else {
        (high.min(meeting + reach) - low.max(meeting - reach)).max(0.0)
    }
}
