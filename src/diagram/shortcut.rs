//! Straight and curved edges, made from the orthogonal ones.
//!
//! An edge goes straight if the way is clear, or else bows to the nearer side, and takes its label
//! along if that finds room. Failing both it keeps the course of its route, which is always clear,
//! and cuts what corners it can. Each edge is tested against the boxes near it, in O(n).

use super::Edges;
use super::model::{DiagramModel, Link};
use super::picture::{Corner, Lettering, Owner, Picture, without_straight_corners};
use super::sizes::MIDDLE;
use crate::geometry::{Bounds, Point, fillet};

/// In ems: from an edge to a vertex that it passes, to a label and to a line that runs its way, and
/// between two bows.
const CLEARANCE: f64 = 0.4;
const LABEL_CLEARANCE: f64 = 0.15;
const LINE_CLEARANCE: f64 = 0.1;
const BOW_STEP: f64 = 0.9;
/// The widest bow, in steps and against the distance between the ends.
const MOST_BOW_STEPS: i32 = 9;
const WIDEST_BOW: f64 = 0.45;
/// A corner is worth so many ems of length.
const CORNER_PRICE: f64 = 2.0;

pub(super) fn straighten(model: &DiagramModel, picture: &mut Picture) {
    let mut labels = vec![Vec::new(); model.links.len()];
    for (index, label) in picture.labels.iter().enumerate() {
        if let Owner::Link(link, _) = label.owner {
            labels[link].push(index);
        }
    }
    // The links between each two vertices stand together; those with labels come last, when they
    // can see where the other lines run.
    let pair = |link: usize| {
        let [tail, head] = model.links[link].ends;
        (tail.min(head), tail.max(head))
    };
    let mut links: Vec<_> =
        (0..labels.len()).filter(|&link| !picture.lines[link].is_empty()).collect();
    links.sort_by_key(|&link| pair(link));
    let mut bundles: Vec<_> = links.chunk_by(|&a, &b| pair(a) == pair(b)).collect();
    bundles.sort_by_key(|bundle| bundle.iter().any(|&link| !labels[link].is_empty()));
    let mut finished = Vec::new();
    for bundle in bundles {
        for (place, &link) in bundle.iter().enumerate() {
            let shaper = Shaper::new(model, picture, link, &labels[link], &finished);
            let (line, moved) = match shaper.bow(place as i32, bundle.len() as i32) {
                Some((points, moved)) => (shaper.rounded(points, true), moved),
                None => (shaper.rounded(shaper.cut_corners(bundle.len() > 1), false), None),
            };
            picture.work += (40 * model.vertices.len()
                + 5 * finished.len()
                + 300 * shaper.obstacles.len()
                + 60 * shaper.neighbours.len()) as u64;
            finished.extend(line.array_windows().map(|[a, b]| [a.at, b.at]));
            picture.lines[link] = line;
            if let Some(rect) = moved {
                picture.labels[labels[link][0]].rect = rect;
            }
        }
    }
}

/// One link among the things that it must keep clear of.
struct Shaper<'a> {
    model: &'a DiagramModel,
    picture: &'a Picture,
    index: usize,
    link: &'a Link,
    own_labels: Vec<Lettering>,
    /// The vertices, clusters and labels near it that are not its own, with their clearance.
    obstacles: Vec<Bounds>,
    /// The pieces of finished lines near it, which it must not run along.
    neighbours: Vec<[Point; 2]>,
}

impl<'a> Shaper<'a> {
    fn new(
        model: &'a DiagramModel,
        picture: &'a Picture,
        index: usize,
        labels: &[usize],
        finished: &[[Point; 2]],
    ) -> Self {
        let (link, em) = (&model.links[index], model.em);
        let vertices = (0..model.vertices.len()).filter(|vertex| !link.ends.contains(vertex));
        let vertices = vertices.map(|v| picture.vertex_rect(model, v));
        let is_foreign = |&c: &usize| !link.ends.iter().any(|&end| model.tree.holds(c, end));
        let clusters = (0..picture.clusters.len()).filter(is_foreign).map(|c| picture.clusters[c]);
        let others = picture
            .labels
            .iter()
            .filter(|l| !matches!(l.owner, Owner::Link(own, _) if own == index));
        let mut obstacles: Vec<_> =
            vertices.chain(clusters).map(|rect| rect.grown(CLEARANCE * em)).collect();
        obstacles.extend(others.map(|label| label.rect.grown(LABEL_CLEARANCE * em)));
        let own_labels: Vec<_> = labels.iter().map(|&label| picture.labels[label]).collect();
        let points =
            picture.lines[index].iter().map(|corner| Bounds::of_points([corner.at, corner.at]));
        let widest = own_labels
            .iter()
            .map(|label| label.rect.size().x.max(label.rect.size().y))
            .fold(0.0, f64::max);
        let reach = f64::from(MOST_BOW_STEPS + 1) * BOW_STEP * em + widest;
        let near = points.reduce(Bounds::union).unwrap_or(Bounds::EMPTY).grown(reach);
        obstacles.retain(|rect| rect.meets(near));
        let neighbours = finished
            .iter()
            .copied()
            .filter(|&[a, b]| Bounds::of_points([a, b]).meets(near))
            .collect();
        Self { model, picture, index, link, own_labels, obstacles, neighbours }
    }

    fn is_clear(&self, points: &[Point]) -> bool {
        !points.array_windows().any(|&piece| self.obstacles.iter().any(|&rect| enters(piece, rect)))
    }

    fn is_apart(&self, points: &[Point]) -> bool {
        let room = LINE_CLEARANCE * self.model.em;
        let runs_along = |&own| self.neighbours.iter().any(|&other| run_together(own, other, room));
        !points.array_windows().any(runs_along)
    }

    /// The flattest clear bow between the two centres, and the new place of the label. Parallel
    /// edges take turns at the steps.
    fn bow(&self, place: i32, count: i32) -> Option<(Vec<Point>, Option<Bounds>)> {
        let Link { ends, stops, size, .. } = *self.link;
        if ends[0] == ends[1]
            || stops != [None; 2]
            || size.ports != [None; 2]
            || size.labels[..MIDDLE] != [None; 2]
        {
            return None;
        }
        let [from, to] = ends.map(|end| self.picture.centres[end]);
        let length = from.distance(to);
        let sign = if ends[0] < ends[1] { 1.0 } else { -1.0 };
        let aside = (to - from).turned() * (sign / length);
        let own = f64::from(place) - f64::from(count - 1) / 2.0;
        let steps = (0..=MOST_BOW_STEPS / count).flat_map(|step| [step, -step]).skip(1);
        let offsets = steps.map(|step| (own + f64::from(step * count)) * BOW_STEP * self.model.em);
        let offsets = offsets.filter(|offset| offset.abs() <= WIDEST_BOW * length);
        offsets.flat_map(|offset| [0.5, 0.3, 0.7].map(|share| (offset, share))).find_map(
            |(offset, share)| {
                let middle = from.toward(to, share);
                let points = [from, middle + aside * offset, to];
                let course = self.course(points, f64::MAX);
                if !self.is_clear(&course) || !self.is_apart(&points) {
                    return None;
                }
                match self.own_labels.first() {
                    Some(label) => {
                        Some((points.into(), Some(self.room_beside(&course, label.rect.size())?)))
                    }
                    None => Some((points.into(), None)),
                }
            },
        )
    }

    /// The way past one corner, as straight pieces.
    fn course(&self, [before, at, after]: [Point; 3], radius: f64) -> Vec<Point> {
        if self.model.settings.edges == Edges::Straight {
            return vec![before, at, after];
        }
        let bend = fillet([before, at, after], radius);
        [before]
            .into_iter()
            .chain((0..=8).map(|step| bend.at(f64::from(step) / 8.0)))
            .chain([after])
            .collect()
    }

    /// A place for a label near the middle of a course that no other line comes near.
    fn room_beside(&self, course: &[Point], size: Point) -> Option<Bounds> {
        let (model, picture) = (self.model, self.picture);
        let ends = self.link.ends.map(|end| picture.vertex_rect(model, end));
        let last = (course.len() - 1) as f64;
        let places =
            [0.5, 0.4, 0.6, 0.3, 0.7].into_iter().flat_map(|share| [(share, 1.0), (share, -1.0)]);
        let mut rects = places.map(|(share, sign): (f64, f64)| {
            let piece = (share * last) as usize;
            let [a, b] = [course[piece], course[piece + 1]];
            let normal = (a - b).turned().unit() * sign;
            let depth =
                (size[0] * normal[0].abs() + size[1] * normal[1].abs()) / 2.0 + 0.25 * model.em;
            let foot = a.toward(b, (share * last).fract());
            Bounds::around(foot + normal * depth, size)
        });
        let others = picture.lines.iter().enumerate().filter(|&(link, _)| link != self.index);
        let near = course
            .iter()
            .map(|&at| Bounds::around(at, size))
            .reduce(Bounds::union)?
            .grown(size[0] + size[1]);
        let mut pieces = Vec::new();
        for (_, line) in others {
            let turns = line.array_windows().flat_map(|[a, b, c]| {
                Vec::from_iter(self.course([a.at, b.at, c.at], b.radius).array_windows().copied())
            });
            let straight = line.array_windows().map(|[a, b]| [a.at, b.at]);
            if straight.clone().any(|[a, b]| Bounds::of_points([a, b]).meets(near)) {
                pieces.extend(straight.chain(turns));
            }
        }
        rects.find(|&rect| {
            let own = picture
                .clusters
                .iter()
                .all(|&cluster| !cluster.meets(rect) || cluster.union(rect) == cluster);
            own && !self.obstacles.iter().chain(&ends).any(|other| other.meets(rect))
                && !course.array_windows().any(|&piece| enters(piece, rect))
                && !pieces.iter().any(|&piece| enters(piece, rect.grown(0.7 * model.em)))
        })
    }

    /// The shortest clear way through some of the route's points, and past all its labels.
    fn cut_corners(&self, is_parallel: bool) -> Vec<Point> {
        let points = self.waypoints(is_parallel);
        let mut best = vec![(0.0, 0); points.len()];
        for next in 1..points.len() {
            best[next] = (f64::MAX, next - 1);
            for earlier in (0..next).rev() {
                let piece = [points[earlier].0, points[next].0];
                let cost =
                    best[earlier].0 + piece[0].distance(piece[1]) + CORNER_PRICE * self.model.em;
                let is_clear =
                    || self.is_clear(&piece) && !self.strikes_own(&piece) && self.is_apart(&piece);
                if cost < best[next].0 && (earlier + 1 == next || is_clear()) {
                    best[next] = (cost, earlier);
                }
                if points[earlier].1 {
                    break;
                }
            }
        }
        let back =
            std::iter::successors(Some(points.len() - 1), |&at| (at > 0).then(|| best[at].1));
        let mut line: Vec<_> = back.map(|at| points[at].0).collect();
        line.reverse();
        line
    }

    /// Whether a way runs over one of the link's labels, or right through one of its vertices.
    fn strikes_own(&self, points: &[Point]) -> bool {
        let tips = [points[0], points[points.len() - 1]];
        let vertices = self.link.ends.map(|end| self.picture.vertex_rect(self.model, end));
        let passed =
            vertices.into_iter().filter(|rect| !tips.iter().any(|&tip| rect.contains(tip)));
        let mut rects = passed.chain(self.own_labels.iter().map(|label| label.rect));
        rects.any(|rect| points.array_windows().any(|&piece| enters(piece, rect.grown(1.0))))
    }

    /// Points along the route, and whether the line must pass each.
    fn waypoints(&self, is_parallel: bool) -> Vec<(Point, bool)> {
        let (line, link) = (&self.picture.lines[self.index], self.link);
        let is_loop = link.ends[0] == link.ends[1];
        let mut points = Vec::new();
        for [from, to] in line.array_windows().map(|[a, b]| [a.at, b.at]) {
            let (piece, length) = (Bounds::of_points([from, to]).grown(0.01), from.distance(to));
            let beside = self.own_labels.iter().filter_map(|label| label.stretch).flatten();
            let mut within: Vec<_> =
                beside.filter(|&at| piece.contains(at)).map(|at| (at, true)).collect();
            let parts = (length / (3.0 * self.model.em)).min(6.0).ceil();
            within.extend(
                (0..parts as u8).map(|part| (from.toward(to, f64::from(part) / parts), is_loop)),
            );
            within.sort_by(|a, b| from.distance(a.0).total_cmp(&from.distance(b.0)));
            points.extend(within);
        }
        points.extend(line.last().map(|last| (last.at, true)));
        for end in 0..2 {
            if is_parallel || link.size.ports[end].is_some() || link.stops[end].is_some() {
                // The line leaves as its route does.
                let vertex = link.ends[end];
                let shape = self.picture.vertex_rect(self.model, vertex);
                let within = points.iter().take_while(|(at, _)| shape.contains(*at)).count();
                points.iter_mut().take(within + 1).for_each(|point| point.1 = true);
            }
            points.reverse();
        }
        points
    }

    /// Gives each corner the widest turn that is clear.
    fn rounded(&self, points: Vec<Point>, is_bow: bool) -> Vec<Corner> {
        let em = self.model.em;
        let mut line = without_straight_corners(
            points.into_iter().map(|at| Corner { at, radius: 0.0 }).collect(),
        );
        for index in 1..line.len().saturating_sub(1) {
            let corner = [line[index - 1].at, line[index].at, line[index + 1].at];
            let is_clear = |&radius: &f64| {
                let course = self.course(corner, radius);
                let turn = &course[1..course.len() - 1];
                self.is_clear(turn) && (is_bow || !self.strikes_own(turn))
            };
            let is_inside = self
                .link
                .ends
                .iter()
                .any(|&end| self.picture.vertex_rect(self.model, end).contains(corner[1]));
            let radii = [f64::MAX, 4.0 * em, 2.0 * em, em, 0.4 * em];
            let skipped =
                if self.model.settings.edges == Edges::Curved { 0 } else { radii.len() - 1 };
            if is_bow || !is_inside {
                line[index].radius =
                    radii.into_iter().skip(skipped).find(is_clear).unwrap_or(0.1 * em);
            }
        }
        line
    }
}

/// Whether a straight piece has a point within a rectangle.
fn enters([from, to]: [Point; 2], rect: Bounds) -> bool {
    let (centre, size) = (rect.centre(), rect.size());
    let step = [to[0] - from[0], to[1] - from[1]];
    let aside = (step[0] * (centre[1] - from[1]) - step[1] * (centre[0] - from[0])).abs();
    Bounds::of_points([from, to]).meets(rect)
        && 2.0 * aside <= step[0].abs() * size[1] + step[1].abs() * size[0]
}

/// Whether one piece stays within a distance of another for several times that distance.
fn run_together([from, to]: [Point; 2], other: [Point; 2], room: f64) -> bool {
    let length = from.distance(to).max(1e-9);
    let unit = [to[0] - from[0], to[1] - from[1]].map(|part| part / length);
    let [first, last] = other.map(|at| {
        let offset = [at[0] - from[0], at[1] - from[1]];
        [offset[0] * unit[0] + offset[1] * unit[1], offset[1] * unit[0] - offset[0] * unit[1]]
    });
    let shared = (last[0].clamp(0.0, length) - first[0].clamp(0.0, length)).abs();
    shared > 3.0 * room && first[1].abs().max(last[1].abs()) < room
}
