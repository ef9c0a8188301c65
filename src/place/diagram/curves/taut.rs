//! A route pulled tight: the cheapest clear way through some of its points. O(p²) tests for p points.

use super::Shaper;
use super::obstacles::CLEARANCE;
use crate::geometry::{Bounds, Cubic, Curve, Point};
use crate::place::diagram::picture::{Corner, without_straight_corners};

/// A corner is worth this many ems of length.
const CORNER_PRICE: f64 = 2.0;
/// In ems, the distance between the points of a route, and how many a stretch has at most.
const SPACING: f64 = 2.0;
const MOST_PARTS: f64 = 5.0;
/// In ems, how far a line runs straight out of a port, at least.
const LEAST_LEAD: f64 = 0.3;
/// A step may skip this many points, which bounds the work for a long route.
const MOST_SKIPPED: usize = 30;

pub(super) struct Taut {
    pub(super) points: Vec<Point>,
    /// At the tail and at the head, the number of steps that stay as the route has them.
    pub(super) fixed: [usize; 2],
    /// Its length, with its corners and crossings.
    pub(super) price: f64,
}

impl Shaper<'_> {
    pub(super) fn taut(&self, is_parallel: bool) -> Taut {
        let (points, leads) = self.waypoints(is_parallel);
        let mut best = vec![(0.0, 0); points.len()];
        for next in 1..points.len() {
            best[next] = (f64::MAX, next - 1);
            let passed = (0..next).rev().take(MOST_SKIPPED).position(|point| points[point].1);
            for earlier in next - passed.map_or(next.min(MOST_SKIPPED), |it| it + 1)..next {
                let step = Curve::from(Cubic::line(points[earlier].0, points[next].0));
                let cost = best[earlier].0 + step.length() + CORNER_PRICE * self.model.em;
                let is_route = earlier + 1 == next;
                if cost < best[next].0
                    && (is_route || self.is_clear(&step, CLEARANCE) && !self.strikes_own(&step))
                {
                    let meeting = self.obstacles.price(self.index, &step);
                    let cost = cost
                        + meeting.unwrap_or(if is_route { 10.0 * self.model.em } else { f64::MAX });
                    best[next] = if cost < best[next].0 { (cost, earlier) } else { best[next] };
                }
            }
        }
        let back =
            std::iter::successors(Some(points.len() - 1), |&at| (at > 0).then(|| best[at].1));
        let mut kept = Vec::from_iter(back);
        kept.reverse();
        // The corners between the two leads; a lead's last point stays, to give the way on.
        let corners = kept[leads[0]..kept.len() - leads[1]]
            .iter()
            .map(|&point| Corner { at: points[point].0, radius: 0.0 });
        let inner = without_straight_corners(corners.collect()).into_iter().map(|corner| corner.at);
        let (before, after) = (&points[..leads[0]], &points[points.len() - leads[1]..]);
        let line = before.iter().map(|it| it.0).chain(inner).chain(after.iter().map(|it| it.0));
        Taut { points: line.collect(), fixed: leads, price: best[points.len() - 1].0 }
    }

    /// Points along the route, each with whether the line must pass it, and at either end the number
    /// of steps that lead out of a port.
    fn waypoints(&self, is_parallel: bool) -> (Vec<(Point, bool)>, [usize; 2]) {
        let (line, edge, em) = (&self.picture.lines[self.index], self.edge, self.model.em);
        let labels = self.picture.labels.iter().filter(|label| label.is_of_edge(self.index));
        let feet = Vec::from_iter(labels.filter_map(|label| label.foot));
        let mut points = Vec::new();
        for [from, to] in line.array_windows().map(|[a, b]| [a.at, b.at]) {
            let piece = Bounds::of_points([from, to]).grown(0.01);
            let mut within =
                Vec::from_iter(feet.iter().filter(|&&at| piece.contains(at)).map(|&at| (at, true)));
            let parts = (from.distance(to) / (SPACING * em))
                .min(if self.obstacles.is_hasty() { 1.0 } else { MOST_PARTS })
                .ceil();
            within.extend(
                (0..parts as u8).map(|part| (from.toward(to, f64::from(part) / parts), false)),
            );
            within.sort_by(|a, b| from.distance(a.0).total_cmp(&from.distance(b.0)));
            points.extend(within);
        }
        points.extend(line.last().map(|last| (last.at, true)));
        let mut leads = [0; 2];
        for (end, lead) in leads.iter_mut().enumerate() {
            let shape = self.picture.vertex_rect(self.model, edge.ends[end]);
            let within = points.iter().take_while(|(at, _)| shape.contains(*at)).count();
            if (1..points.len()).contains(&within) && edge.size.ports[end].is_some() {
                // The line leaves as its route does, and is free from the outline on.
                let (inside, outside) = (points[within - 1].0, points[within].0);
                let border =
                    Point::by_axis(|axis| outside[axis].clamp(shape.min[axis], shape.max[axis]));
                let length = (0.5 * edge.size.arrows[end]).max(LEAST_LEAD * em);
                let passed = points[within..]
                    .iter()
                    .take_while(|point| !point.1 && point.0.distance(border) < length + 1.0)
                    .count();
                points.splice(
                    within..within + passed,
                    [(border + (outside - inside).unit() * length, true)],
                );
                points[..within].iter_mut().for_each(|point| point.1 = true);
                *lead = within;
            } else if within > 1 && is_parallel {
                points[..2].iter_mut().for_each(|point| point.1 = true);
                points.remove(0);
            }
            points.reverse();
        }
        let fits = leads[0] + leads[1] < points.len();
        (points, leads.map(|lead| lead * usize::from(fits)))
    }
}
