//! Straight and curved edges, made from the orthogonal ones.
//!
//! An edge goes straight if the way is clear. Otherwise it takes the cheapest of a few bows and of
//! its route pulled tight, which is always clear, and a curved one becomes a spline through the
//! corners of that. Its label goes along if it finds room, or else the edge passes the label. Short
//! edges choose first, so that long ones go round them.

mod obstacles;
mod taut;
#[cfg(test)]
mod tests;

use super::model::{DiagramEdge, DiagramModel};
use super::picture::{Owner, Picture, steps_of};
use crate::geometry::{Bounds, Cubic, Curve, Point, rounded_polyline, spline};
use crate::measure::sizes::MIDDLE;
use crate::settings::Edges;
use obstacles::{CLEARANCE, Obstacles, strikes};

/// In ems: the distance between two bows, and between the ends of parallel edges.
const BOW_STEP: f64 = 0.8;
const PARALLEL_STEP: f64 = 0.55;
/// The widest bow, in steps and against the distance between the ends.
const MOST_BOW_STEPS: i32 = 7;
const WIDEST_BOW: f64 = 0.25;
/// The same for an arc that must reach its label.
const DEEPEST_ARC: f64 = 0.55;
/// In ems of length: the price of not being straight, and of each em that a bow swings out.
const BOW_PRICE: f64 = 1.5;
const SWING_PRICE: f64 = 0.3;

/// The finished shape of an edge, and the place of its main label if that has moved.
struct Shape {
    curve: Curve,
    label: Option<Bounds>,
}

pub(super) fn shape_all(model: &DiagramModel, picture: &mut Picture) {
    let pair = |edge: usize| {
        let [tail, head] = model.edges[edge].ends;
        [tail.min(head), tail.max(head)]
    };
    let mut edges =
        Vec::from_iter((0..model.edges.len()).filter(|&edge| !picture.lines[edge].is_empty()));
    edges.sort_by_key(|&edge| pair(edge));
    let mut bundles = Vec::from_iter(edges.chunk_by_mut(|&a, &b| pair(a) == pair(b)));
    bundles.sort_by_cached_key(|bundle| {
        let (ends, is_labelled) =
            (pair(bundle[0]), |&edge: &usize| model.edges[edge].size.labels[MIDDLE].is_some());
        let [from, to] = ends.map(|end| picture.cells[end]);
        let steps = [0, 1].map(|axis| from[axis].abs_diff(to[axis]));
        (
            ends[0] != ends[1],
            bundle.iter().any(is_labelled),
            if model.flow.is_some() { steps[model.along()] } else { 0 },
            steps[0] + steps[1],
        )
    });
    let mut obstacles = Obstacles::new(model, picture);
    for bundle in bundles {
        // Parallel edges keep the order of their routes, and so the sides of their labels.
        let [from, to] = pair(bundle[0]).map(|end| picture.centres[end]);
        let side = |edge: usize| {
            picture.curve(edge).map_or(0.0, |curve| (to - from).cross(curve.along(0.5).0 - from))
        };
        bundle.sort_by(|&a, &b| side(a).total_cmp(&side(b)));
        for (place, &edge) in bundle.iter().enumerate() {
            let shaper = Shaper {
                model,
                picture,
                obstacles: &obstacles,
                index: edge,
                edge: &model.edges[edge],
            };
            let Shape { curve, label } = shaper.best(bundle, place);
            obstacles.add_line(edge, &curve);
            if let Some((own, rect)) = picture
                .labels
                .iter_mut()
                .find(|label| label.owner == Owner::Edge(edge, MIDDLE))
                .zip(label)
            {
                own.rect = rect;
            }
            picture.lines[edge] = steps_of(&curve, model.em);
            picture.splines[edge] = Some(curve);
        }
    }
    picture.work += obstacles.work.get();
}

/// One edge among the things that it must keep clear of.
struct Shaper<'a> {
    model: &'a DiagramModel,
    picture: &'a Picture,
    obstacles: &'a Obstacles<'a>,
    index: usize,
    edge: &'a DiagramEdge,
}

impl Shaper<'_> {
    /// For the edge at a place among some parallel ones.
    fn best(&self, bundle: &[usize], place: usize) -> Shape {
        let (count, before) = (bundle.len() as i32, bundle[..place].last());
        if self.edge.is_loop() {
            return Shape { curve: self.round_loop(), label: None };
        }
        let (mut best, mut least) = (None, f64::MAX);
        for (curve, price) in self.bows(place as i32, count) {
            if price + curve.length() >= least || !self.is_clear(&curve, CLEARANCE) {
                continue;
            }
            let Some(meeting) = self.obstacles.price(self.index, &curve) else { continue };
            let label = self.edge.size.labels[MIDDLE]
                .map(|size| self.obstacles.room_beside(self.picture, self.index, &curve, size));
            if price + curve.length() + meeting < least && label != Some(None) {
                least = price + curve.length() + meeting;
                let shape = Shape { curve, label: label.flatten() };
                if price == 0.0 && (meeting == 0.0 || self.is_short()) {
                    return shape;
                }
                best = Some(shape);
            }
        }
        if best.is_none() || self.is_short() {
            let shape = best.or_else(|| self.past_label()).or_else(|| self.alongside(*before?));
            return shape.unwrap_or_else(|| Shape {
                curve: self.smooth(&self.taut(count > 1)),
                label: None,
            });
        }
        let taut = self.taut(count > 1);
        best.filter(|_| least <= taut.price)
            .unwrap_or_else(|| Shape { curve: self.smooth(&taut), label: None })
    }

    /// One arc from centre to centre through the place that the route has beside its label.
    fn past_label(&self) -> Option<Shape> {
        let label =
            self.picture.labels.iter().find(|it| it.owner == Owner::Edge(self.index, MIDDLE))?;
        let [from, to] = self.edge.ends.map(|end| self.picture.centres[end]);
        let foot =
            label.foot.filter(|_| self.is_free() && self.model.settings.form == Edges::Curved)?;
        if (to - from).unit().cross(foot - from).abs() > DEEPEST_ARC * from.distance(to) {
            return None;
        }
        [1.0, 1.25]
            .into_iter()
            .map(|roundness| spline(&[from, foot, to], [None; 2], roundness))
            .find_map(|curve| {
                self.obstacles
                    .price(self.index, &curve)
                    .filter(|_| self.is_clear(&curve, CLEARANCE / 2.0))?;
                let moved = || {
                    self.obstacles.room_beside(self.picture, self.index, &curve, label.rect.size())
                };
                let label = if self.strikes_own(&curve) { Some(moved()?) } else { None };
                Some(Shape { curve, label })
            })
    }

    /// A line at a small distance from that of a parallel edge, unless a label is in the way.
    fn alongside(&self, other: usize) -> Option<Shape> {
        let mut line =
            self.picture.curve(other).filter(|_| self.is_free() && !self.edge.is_labelled())?;
        if self.model.edges[other].ends != self.edge.ends {
            line.reverse();
        }
        let is_good = |curve: &Curve| {
            let mut ends = [curve.start(), curve.end()].into_iter().zip(self.edge.ends);
            ends.all(|(at, end)| self.obstacles.is_within(end, at)) && self.is_usable(curve)
        };
        let curve = [1.0, -1.0]
            .into_iter()
            .map(|sign| line.offset(sign * PARALLEL_STEP * self.model.em))
            .find(is_good)?;
        Some(Shape { curve, label: None })
    }

    /// Whether neither end has a place or a label of its own.
    fn is_free(&self) -> bool {
        let DiagramEdge { stops, size, .. } = self.edge;
        *stops == [None; 2] && size.ports == [None; 2] && size.labels[..MIDDLE] == [None; 2]
    }

    /// Whether no way round could spare it a crossing, or the diagram has no flow to go round.
    fn is_short(&self) -> bool {
        let [from, to] = self.edge.ends.map(|end| self.picture.cells[end][self.model.along()]);
        self.model.flow.is_none() || from.abs_diff(to) <= 1
    }

    fn is_clear(&self, curve: &Curve, ems: f64) -> bool {
        self.obstacles.is_clear(self.picture, self.index, curve, ems)
    }

    /// Whether a curve keeps the least distance from everything, and runs along no finished line.
    fn is_usable(&self, curve: &Curve) -> bool {
        self.is_clear(curve, CLEARANCE / 2.0)
            && !self.strikes_own(curve)
            && self.obstacles.price(self.index, curve).is_some()
    }

    /// The lines from centre to centre with their prices, the flattest first; none if an end has a
    /// place of its own. Parallel edges take turns at the steps.
    fn bows(&self, place: i32, count: i32) -> impl Iterator<Item = (Curve, f64)> {
        let (ends, em, is_free) = (self.edge.ends, self.model.em, self.is_free());
        let [from, to] = ends.map(|end| self.picture.centres[end]);
        let (length, own) = (from.distance(to), f64::from(place) - f64::from(count - 1) / 2.0);
        let aside = (to - from).unit().turned() * if ends[0] < ends[1] { 1.0 } else { -1.0 };
        let [from, to] = [(from, ends[0]), (to, ends[1])].map(|(centre, end)| {
            let size = self.model.vertices[end].size;
            centre
                + aside
                    * (own * (PARALLEL_STEP * em).min(0.6 * size.x.min(size.y) / f64::from(count)))
        });
        let steps = (0..=MOST_BOW_STEPS / count)
            .flat_map(|step| [step, -step])
            .skip(1)
            .filter(move |_| is_free);
        let depths =
            steps.map(move |step| (step, (own / 2.0 + f64::from(step * count)) * BOW_STEP * em));
        depths.filter(move |bow| bow.1.abs() <= WIDEST_BOW * length).map(move |(step, depth)| {
            let knots = [from, from.toward(to, 0.5) + aside * depth, to];
            let curve = match self.model.settings.form {
                _ if depth == 0.0 => Cubic::line(from, to).into(),
                Edges::Straight => rounded_polyline(&knots.map(|at| (at, 0.4 * em))),
                _ => Cubic::bow(
                    from,
                    to,
                    2.0 * libm::atan(2.0 * (to - from).cross(aside * depth) / (length * length)),
                )
                .into(),
            };
            (curve, if step == 0 { 0.0 } else { BOW_PRICE * em + SWING_PRICE * depth.abs() })
        })
    }

    /// The roundest clear line through the corners of a taut route.
    fn smooth(&self, taut: &taut::Taut) -> Curve {
        const ROUNDNESSES: [f64; 4] = [1.0, 0.75, 0.5, 0.25];
        let (points, em) = (&taut.points, self.model.em);
        let [first, last] = [taut.fixed[0], points.len() - 1 - taut.fixed[1]];
        let way = |from: usize, to: usize| Some((points[to] - points[from]).unit());
        let ends = [
            (first > 0).then(|| way(first - 1, first)),
            (taut.fixed[1] > 0).then(|| way(last, last + 1)),
        ];
        let curve = |roundness: f64| {
            let line = |&[from, to]: &[Point; 2]| Cubic::line(from, to);
            let before = points[..=first].array_windows().map(line);
            let inner = spline(&points[first..=last], ends.map(Option::flatten), roundness).0;
            Curve(before.chain(inner).chain(points[last..].array_windows().map(line)).collect())
        };
        let is_curved = self.model.settings.form == Edges::Curved && first < last;
        let splines = ROUNDNESSES.into_iter().filter(|_| is_curved).map(curve);
        let cornered =
            |ems: f64| rounded_polyline(&Vec::from_iter(points.iter().map(|&at| (at, ems * em))));

        splines
            .chain([cornered(if is_curved { 1.0 } else { 0.4 })])
            .find(|curve| self.is_usable(curve))
            .unwrap_or_else(|| cornered(0.2))
    }

    /// Whether a curve runs over one of the edge's labels, or back into one of its vertices.
    fn strikes_own(&self, curve: &Curve) -> bool {
        /// In points: more than the chords stray from the curve.
        const MARGIN: f64 = 0.5;
        let labels = self.picture.labels.iter().filter(|label| label.is_of_edge(self.index));

        let returns = |vertex: usize| {
            let rect = self.picture.vertex_rect(self.model, vertex);
            let rest = curve.between_ends(|_, at| rect.grown(1.0).contains(at));
            !rect.contains(rest.start()) && strikes(&rest, rect)
        };
        labels.map(|label| label.rect.grown(MARGIN)).any(|rect| strikes(curve, rect))
            || self.edge.ends.into_iter().any(returns)
    }

    /// A loop on one side is a drop that reaches as far as its route.
    fn round_loop(&self) -> Curve {
        let (line, em) = (&self.picture.lines[self.index], self.model.em);
        let rect = self.picture.vertex_rect(self.model, self.edge.ends[0]);
        let outer =
            line.iter().position(|corner| !rect.contains(corner.at)).unwrap_or(0).max(1) - 1;
        let route =
            rounded_polyline(&Vec::from_iter(line.iter().map(|it| (it.at, it.radius * 3.0))));
        let [from, first, second, to, ..] = line[outer..] else { return route };
        let (out, along) = ((first.at - from.at).unit(), (second.at - first.at).unit());
        let [from, to] = [from, to].map(|it| it.at + out * (0.3 * rect.size().dot(out.abs())));
        let arm = |end: Point, corner: Point, sign: f64| {
            end.toward(corner, 4.0 / 3.0) + along * (sign * 0.9 * em)
        };
        let drop =
            Curve::from(Cubic([from, arm(from, first.at, -1.0), arm(to, second.at, 1.0), to]));
        let is_good = rect.contains(line[outer + 3].at) && self.is_clear(&drop, CLEARANCE / 2.0);
        let is_struck = || self.picture.labels.iter().any(|label| strikes(&drop, label.rect));
        if is_good && !is_struck() { drop } else { route }
    }
}
