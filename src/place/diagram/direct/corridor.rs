//! Draws each edge between levels, within the corridor that its places in the rows give it.
//!
//! A corridor's sides are the vertices, clusters and labels beside those places, and the finished lines
//! that the edge does not cross. Short edges go first and leave room for the others, so long ones nest
//! round them. Each bent line is then drawn again among all the rest. O(m) for each edge and row.

use super::across::{self, BETWEEN_LABELS};
use super::fit;
use super::labels::{title_at, title_share};
use super::limits::{Corridor, OVER_VERTEX, Obstacle, Shape, x_at};
use super::relax::relaxed;
use super::rows::{Kind, Label, Rows, Thread};
use super::spline::Fit;
use super::{Drawing, Finish};
use crate::geometry::{Bounds, Point, point};
use crate::measure::sizes::MIDDLE;
use crate::place::diagram::picture::{Lettering, Owner};
use crate::settings::Edges;

/// In ems, from a line to a vertex, to a cluster's side, and to another edge's label.
const CLEARANCE: f64 = 0.62;
const WALL_GAP: f64 = 0.6;
const FOREIGN_LABEL_GAP: f64 = 1.05;
/// The share of the gap between their places that two lines keep.
const LINE_SHARE: f64 = 0.85;
/// The share of the room for other edges beside a cluster that they also need over and under it.
const ABOVE: f64 = 0.6;
/// In ems, between parallel edges.
const PAIR_GAP: f64 = 0.55;
/// Two lines from one vertex keep at least this share of the distance between their ends.
const END_SHARE: f64 = 0.8;
/// In ems, what a bent line adds to its gaps where there is room.
const EASE: f64 = 1.0;
/// The lines on either side that an edge looks out for between two rows.
const NEAREST: usize = 3;

struct Drawer<'a> {
    rows: &'a Rows<'a>,
    clusters: &'a [Bounds],
    /// By edge, its tail and its head.
    ends: &'a [[Point; 2]],
    /// By vertex, round the origin.
    outlines: Vec<Vec<Point>>,
    /// By edge, once it is drawn.
    lines: Vec<Option<Fit>>,
    /// By edge; until it is drawn, beside its place.
    labels: Vec<Option<Bounds>>,
}

pub(super) fn draw(rows: &Rows, ends: &[[Point; 2]], finish: Finish, drawing: &mut Drawing) {
    let (model, em) = (rows.model, rows.model.em);
    let at_first = |thread: &Option<Thread>| {
        let label = thread.as_ref()?.label?;
        Some(beside(rows, label, rows.items[label.item].x))
    };
    let mut drawer = Drawer {
        rows,
        clusters: &drawing.clusters,
        ends,
        outlines: rows.shapes.iter().map(|shape| shape.border()).collect(),
        lines: rows.threads.iter().map(|_| None).collect(),
        labels: rows.threads.iter().map(at_first).collect(),
    };
    let mut threads = Vec::from_iter(
        rows.threads.iter().enumerate().filter_map(|(edge, it)| Some((edge, it.as_ref()?))),
    );
    // Of two that go round one thing, the inner is the shorter.
    let length = |thread: &Thread| {
        thread
            .items
            .array_windows()
            .map(|&[a, b]| rows.centre(a).distance(rows.centre(b)))
            .sum::<f64>()
    };
    threads.sort_by_cached_key(|(_, thread)| (thread.items.len(), length(thread) as u64));
    let (frame, is_smooth) = (frame(rows), model.settings.form != Edges::Straight);
    for &(edge, thread) in threads.iter().chain(&threads) {
        if drawer.lines[edge].as_ref().is_some_and(|line| line.points.len() == 2) {
            continue;
        }
        let guide = match drawer.lines[edge].take() {
            Some(line) => line.points,
            None => guide(rows, thread, thread.order.map(|end| ends[edge][end])),
        };
        let obstacles = drawer.obstacles(edge, thread, Bounds::of_points(guide.iter().copied()));
        let corridor = Corridor {
            obstacles: &obstacles,
            ends: [guide[0].y, guide[guide.len() - 1].y],
            frame,
            em,
        };
        let mut line = fit::line(&guide, em, is_smooth, &|y| corridor.limits(y));
        if is_smooth && finish == Finish::Relaxed {
            line = relaxed(line, em, &|y| corridor.limits(y));
        }
        drawer.labels[edge] = thread.label.map(|label| {
            let span = beside(rows, label, 0.0).span(1);
            let xs = [0.0, 0.25, 0.5, 0.75, 1.0]
                .map(|it| x_at(&line.points, span[0] + it * label.size.y));
            let x = xs.into_iter().reduce([f64::min, f64::max][label.side]).unwrap_or(xs[0]);
            beside(rows, label, x)
        });
        drawer.lines[edge] = Some(line);
    }
    let Drawer { lines, labels, .. } = drawer;
    for ((edge, line), label) in lines.into_iter().enumerate().zip(labels) {
        let Some((mut line, thread)) = line.zip(rows.threads[edge].as_ref()) else { continue };
        if thread.order[0] == 1 {
            line.curve.reverse();
        }
        let stop =
            |end: usize| model.edges[edge].stops[end].map(|it| drawing.clusters[it].grown(-1.0));
        drawing.lines[edge] =
            Some(line.curve.between_ends(|end, at| stop(end).is_some_and(|it| it.contains(at))));
        let owner = Owner::Edge(edge, MIDDLE);
        drawing.labels.extend(label.map(|rect| Lettering { owner, rect, foot: None }));
    }
}

/// The box of a label whose line passes at an x.
fn beside(rows: &Rows, label: Label, x: f64) -> Bounds {
    let offset = rows.items[label.item].room[label.side] - label.size.x / 2.0;
    let centre = point(x + offset * (2.0 * label.side as f64 - 1.0), rows.centre(label.item).y);
    Bounds::around(centre, label.size)
}

fn guide(rows: &Rows, thread: &Thread, [from, to]: [Point; 2]) -> Vec<Point> {
    let passes = thread.items[1..thread.items.len() - 1].iter().flat_map(|&item| {
        let reach = 0.3 * rows.rows[rows.items[item].row].height;
        [-reach, reach].map(|y| rows.centre(item) + point(0.0, y))
    });
    [from].into_iter().chain(passes).chain([to]).collect()
}

/// The values of x between which lines may spread without shrinking the text.
fn frame(rows: &Rows) -> [f64; 2] {
    let [left, right] = rows.extent();
    let spare = ((rows.room().x - (right - left)) / 2.0).max(0.0);
    [left - spare, right + spare]
}

impl Drawer<'_> {
    fn line_gap(&self) -> f64 {
        LINE_SHARE * across::LINE_GAP * self.rows.spacing * self.rows.model.em
    }

    /// Those of an edge whose line lies about within some bounds.
    fn obstacles(&self, edge: usize, thread: &Thread, near: Bounds) -> Vec<Obstacle<'_>> {
        let (rows, mut obstacles) = (self.rows, Vec::new());
        let near = near.grown(8.0 * rows.model.em).span(0);
        for (step, &item) in thread.items.iter().enumerate() {
            for side in 0..2 {
                self.add_row(edge, thread, (step, side), near, &mut obstacles);
            }
            if step + 1 < thread.items.len() {
                self.add_walls(edge, rows.segment(thread, rows.items[item].row), &mut obstacles);
            }
        }
        self.add_lines(edge, thread, &mut obstacles);
        if let Some(label) = thread.label.filter(|label| label.is_pinned) {
            obstacles.extend(self.room_for_label(label, &obstacles));
        }
        obstacles
    }

    /// What stands in a row on one side of an edge, with room for the edges between that are yet to come.
    fn add_row<'a>(
        &'a self,
        edge: usize,
        thread: &Thread,
        (step, side): (usize, usize),
        near: [f64; 2],
        obstacles: &mut Vec<Obstacle<'a>>,
    ) {
        let (rows, em) = (self.rows, self.rows.model.em);
        let (own, is_end) = (rows.items[thread.items[step]], step % (thread.items.len() - 1) == 0);
        let row = &rows.rows[own.row];
        // It keeps off the sides of its ends' clusters too, but for where it leaves them.
        let is_kept_by = |cluster: usize| {
            rows.model.frames[cluster].is_drawn
                && rows.ends_within(edge, cluster) > usize::from(is_end)
        };
        let mut reserved = rows.model.edges[edge].size.width / 2.0;
        for distance in 1..=[own.place, row.items.len() - 1 - own.place][side] {
            let item = rows.items
                [row.items[[own.place - distance.min(own.place), own.place + distance][side]]];
            let facing = item.x + [item.room[1], -item.room[0]][side];
            let mut upright = |x: f64, span: [f64; 2], gap: f64| {
                obstacles.push(Obstacle {
                    side,
                    span,
                    gap: gap * em + reserved,
                    ease: EASE * em,
                    shape: Shape::Upright(x),
                });
            };
            let of_row = [-0.5, 0.5].map(|share| row.y + share * row.height);
            match item.kind {
                Kind::Vertex(vertex) if !rows.model.vertices[vertex].is_visible => {}
                Kind::Vertex(vertex) => {
                    let rect = rows.rect(vertex);
                    if item.room[1 - side] > rect.size().x / 2.0 + 0.1 {
                        let label =
                            rows.model.vertices[vertex].label.map(|it| rows.local(it).y.abs());
                        let loops = rows.loops[vertex]
                            .0
                            .iter()
                            .filter_map(|&it| rows.label_size(it, MIDDLE));
                        let height = loops.map(|size| size.y).chain(label).fold(1.4 * em, f64::max);
                        upright(
                            facing,
                            [-0.5, 0.5].map(|it| row.y + it * (height + 0.6 * em)),
                            CLEARANCE,
                        );
                    }
                    obstacles.push(Obstacle {
                        side,
                        span: rect.grown(OVER_VERTEX * em).span(1),
                        gap: CLEARANCE * em + reserved,
                        ease: EASE * em,
                        shape: Shape::Outline(&self.outlines[vertex], rect.centre()),
                    });
                }
                Kind::Wall(cluster, _) if rows.avoids(edge, cluster) || is_kept_by(cluster) => {
                    upright(facing, of_row, WALL_GAP);
                }
                Kind::Wall(..) => {}
                Kind::Pass(other) => {
                    let label = self.labels[other].filter(|_| {
                        rows.label_at(row.items[item.place]).is_some_and(|it| it.is_pinned)
                    });
                    if let Some(rect) = label {
                        let span = rect.grown(0.35 * em).span(1);
                        upright(rect.span(0)[1 - side], span, FOREIGN_LABEL_GAP);
                        reserved = 0.0;
                    }
                    if self.lines[other].is_none() && !is_end {
                        reserved += self.line_gap();
                    }
                }
            }
            if !(near[0]..near[1]).contains(&facing) && matches!(item.kind, Kind::Vertex(_)) {
                break;
            }
        }
    }

    /// Between two rows, an edge keeps to its side of the clusters that it need not enter or leave there.
    fn add_walls(&self, edge: usize, ends: [usize; 2], obstacles: &mut Vec<Obstacle>) {
        let (rows, em) = (self.rows, self.rows.model.em);
        let between = ends.map(|item| rows.centre(item).y);
        for (index, (cluster, rect)) in rows.clusters.iter().zip(self.clusters).enumerate() {
            // At either row that the cluster reaches, how many of its sides are left of the edge.
            let places = ends.map(|item| {
                let own = rows.items[item];
                let [left, right] = [0, 1].map(|side| rows.wall(index, side, own.row));
                Some(
                    [left?, right?]
                        .iter()
                        .filter(|&&wall| rows.items[wall].place < own.place)
                        .count(),
                )
            });
            let mut add = |side: usize, x: f64, rect: Bounds| {
                let reserved = ends
                    .map(|item| self.reserved(item, index, side))
                    .into_iter()
                    .fold(0.0, f64::max);
                let [from, to] = rect.grown(0.6 * WALL_GAP * em + ABOVE * reserved).span(1);
                let span = [from.max(between[0]), to.min(between[1])];
                obstacles.push(Obstacle {
                    side,
                    span,
                    gap: WALL_GAP * em + reserved,
                    ease: EASE * em,
                    shape: Shape::Upright(x),
                });
            };
            // One that will enter further on keeps out until then.
            let keeps_out = rows.avoids(edge, index)
                || rows.model.frames[index].is_drawn && rows.ends_within(edge, index) == 1;
            // One that passes a row of the cluster leaves its title the place that this would like.
            let passes = |end: usize| {
                places[end] == Some(1) && matches!(rows.items[ends[end]].kind, Kind::Pass(_))
            };
            if let Some((_, side)) =
                cluster.title.filter(|it| it.1.axis() == 0 && (passes(0) || passes(1)))
                && let Some(title) = title_at(rows, index, *rect, title_share(rows, index))
            {
                add(side.end(), title.span(0)[1 - side.end()], title);
            }
            match places {
                [Some(1), Some(1)] if rows.model.frames[index].is_drawn => {
                    (0..2).for_each(|side| add(side, rect.span(0)[side], *rect))
                }
                [Some(0), Some(0) | None] | [None, Some(0)] if keeps_out => {
                    add(1, rect.min.x, *rect);
                }
                [Some(2), Some(2) | None] | [None, Some(2)] if keeps_out => {
                    add(0, rect.max.x, *rect);
                }
                [Some(1), None] | [None, Some(1)] if cluster.reserves_title => {
                    let title = title_at(rows, index, *rect, 0.0);
                    title.into_iter().for_each(|title| add(0, title.max.x, title));
                }
                _ => {}
            }
        }
    }

    /// The room for the edges that are yet to come between an item and a cluster on one side of it.
    fn reserved(&self, item: usize, cluster: usize, side: usize) -> f64 {
        let (rows, own) = (self.rows, self.rows.items[item]);
        let Some(wall) = rows.wall(cluster, 1 - side, own.row) else { return 0.0 };
        let places = [rows.items[wall].place, own.place];
        let between =
            rows.rows[own.row].items.get(places[side] + 1..places[1 - side]).unwrap_or(&[]);
        let is_to_come = |&&it: &&usize| matches!(rows.items[it].kind, Kind::Pass(edge) if self.lines[edge].is_none());
        self.line_gap() * between.iter().filter(is_to_come).count() as f64
    }

    /// The nearest finished lines that the edge does not cross.
    fn add_lines<'a>(&'a self, edge: usize, thread: &Thread, obstacles: &mut Vec<Obstacle<'a>>) {
        let (rows, last) = (self.rows, thread.items.len() - 1);
        // By edge: whether it is ever left of this one, ever right, and ever among the nearest.
        let mut seen = vec![[false; 3]; self.lines.len()];
        for row in thread.items[..last].iter().map(|&item| rows.items[item].row) {
            let (own, mut sides) = (rows.spots(thread, row), [Vec::new(), Vec::new()]);
            for &other in rows.rows[row].onward.iter().filter(|&&other| self.lines[other].is_some())
            {
                let Some(theirs) = rows.threads[other].as_ref().map(|it| rows.spots(it, row))
                else {
                    continue;
                };
                let [upper, lower] = [0, 1].map(|end| theirs[end] - own[end]);
                let is_twin = upper == 0.0 && lower == 0.0;
                seen[other][0] |= upper.min(lower) < 0.0 || is_twin && other < edge;
                seen[other][1] |= upper.max(lower) > 0.0 || is_twin && other > edge;
                sides[usize::from(seen[other][1])].push(((upper + lower).abs(), other));
            }
            for mut side in sides {
                side.retain(|it| seen[it.1][0] != seen[it.1][1]);
                side.sort_by(|a, b| a.0.total_cmp(&b.0));
                side.iter().take(NEAREST).for_each(|it| seen[it.1][2] = true);
            }
        }
        for (other, [is_left, is_right, is_near]) in seen.into_iter().enumerate() {
            let line = self.lines[other].as_ref().filter(|_| is_near && is_left != is_right);
            let Some((line, theirs)) = line.zip(rows.threads[other].as_ref()) else { continue };
            let span = [line.points[0].y, line.points[line.points.len() - 1].y];
            let shared = [0, 1].map(|end| {
                let own = self.ends[edge][thread.order[end]];
                let apart = (own.x - x_at(&line.points, own.y)) * if is_right { -1.0 } else { 1.0 };
                (thread.items[end * last] == theirs.items[end * (theirs.items.len() - 1)])
                    .then_some([span[end], END_SHARE * apart.max(0.0)])
            });
            let widths = [edge, other].map(|it| rows.model.edges[it].size.width);
            // Parallel edges start apart.
            let are_parallel = !shared.contains(&None);
            let shared = if are_parallel { [None; 2] } else { shared };
            let gap = if are_parallel { PAIR_GAP * rows.model.em } else { self.line_gap() }
                + (widths[0] + widths[1] - 2.0).max(0.0) / 2.0;
            obstacles.push(Obstacle {
                side: is_right.into(),
                span,
                gap,
                ease: EASE * rows.model.em * f64::from(!are_parallel),
                shape: Shape::Line(&line.points, shared),
            });
        }
    }

    /// A label is upright, so all along it the line keeps its width from the nearest thing on that side.
    fn room_for_label<'a>(&self, label: Label, obstacles: &[Obstacle]) -> Option<Obstacle<'a>> {
        let (rows, em, side) = (self.rows, self.rows.model.em, label.side);
        let (own, span) = (rows.items[label.item], beside(rows, label, 0.0).span(1));
        let (sign, row) = (1.0 - 2.0 * side as f64, &rows.rows[own.row].items);
        let ys = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| span[0] + share * label.size.y);
        let solid =
            obstacles.iter().filter(|it| it.side == side && !matches!(it.shape, Shape::Line(..)));
        let solid = solid.flat_map(|it| {
            ys.iter().filter(|&&y| it.span[0] <= y && y <= it.span[1]).map(|&y| it.limit(y, em))
        });
        let passing = [&row[..own.place], &row[own.place + 1..]][side].iter().flat_map(|&item| {
            let Kind::Pass(other) = rows.items[item].kind else { return [-sign * f64::MAX; 5] };
            if let Some(rect) = self.labels[other]
                .filter(|_| rows.label_at(item).is_some_and(|it| it.side != side && it.is_pinned))
            {
                return [rect.span(0)[1 - side] + sign * BETWEEN_LABELS * em; 5];
            }
            let xs = self.lines[other].as_ref().map(|line| ys.map(|y| x_at(&line.points, y)));
            xs.unwrap_or([rows.items[item].x; 5]).map(|x| x + sign * FOREIGN_LABEL_GAP * em)
        });
        let x = solid.chain(passing).reduce([f64::max, f64::min][side])?;
        Some(Obstacle { side, span, gap: own.room[side], ease: 0.0, shape: Shape::Upright(x) })
    }
}
