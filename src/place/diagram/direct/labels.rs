//! The labels that have no place in a row find one among the finished lines: titles, those at the ends of
//! edges, and those of edges within a level. Then all is checked, since a corridor can be too narrow.

use super::Drawing;
use super::rows::{FlatShape, LABEL_GAP, Rows};
use crate::geometry::{Bounds, Curve, Point, Region, Side, SpatialIndex, on_axis};
use crate::measure::sizes::MIDDLE;
use crate::place::diagram::picture::{Lettering, Owner};

/// In ems: from a title to its cluster's side and to a line, and from a label to a line that is not its own.
const TITLE_INSET: f64 = 0.28;
const TITLE_GAP: f64 = 0.15;
const FOREIGN_GAP: f64 = 0.4;
/// The same for a label that has been given no room: at best, and rather than have lines bend for it.
const CLEAR_GAP: f64 = 1.05;
const LEAST_CLEAR_GAP: f64 = 0.72;
/// The places along its side that a title tries.
const TITLE_PLACES: u8 = 20;
/// In ems, how far from its end a label is tried, and the shares of the way at which a main one is.
const END_DISTANCES: [f64; 7] = [0.6, 0.9, 1.3, 1.7, 2.2, 2.8, 3.5];
const SHARES: [f64; 7] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.25, 0.75];

/// The box of a cluster's title at a share of the way along its side.
pub(super) fn title_at(rows: &Rows, cluster: usize, rect: Bounds, share: f64) -> Option<Bounds> {
    let (size, side) = rows.clusters[cluster].title?;
    let (inner, axis) = (rect.grown(-TITLE_INSET * rows.model.em), side.axis());
    let start = |axis: usize, share: f64| {
        let low = inner.min[axis] + share * (inner.size()[axis] - size[axis]);
        [low, low + size[axis]]
    };
    Some(Bounds::of_spans(on_axis(axis, start(axis, side.end() as f64), start(1 - axis, share))))
}

/// The share of the way along its side at which a cluster's title would like to stand.
pub(super) fn title_share(rows: &Rows, cluster: usize) -> f64 {
    let align = rows.model.titles[cluster].map_or(0.0, |title| title.align);
    let is_mirrored = rows.local(Point { x: 1.0, y: 0.0 }).y < 0.0;
    if is_mirrored { 1.0 - align } else { align }
}

/// Returns the owners of the labels that find no room; `None` if a line runs under a vertex.
pub(super) fn add(rows: &Rows, drawing: &mut Drawing) -> Option<Vec<Owner>> {
    let steps = Steps::new(rows, drawing);
    let struck = add_titles(rows, &steps, drawing);
    Some([struck, add_the_rest(rows, &steps, drawing)?].concat())
}

fn add_titles(rows: &Rows, steps: &Steps, drawing: &mut Drawing) -> Vec<Owner> {
    let mut struck = Vec::new();
    for cluster in (0..rows.clusters.len()).filter(|&it| rows.clusters[it].title.is_some()) {
        let wanted = title_share(rows, cluster);
        let mut shares =
            Vec::from_iter((0..=TITLE_PLACES).map(|it| f64::from(it) / f64::from(TITLE_PLACES)));
        shares.sort_by(|a, b| (a - wanted).abs().total_cmp(&(b - wanted).abs()));
        let mut rects = shares
            .into_iter()
            .filter_map(|it| title_at(rows, cluster, drawing.clusters[cluster], it));
        match rects.find(|&rect| steps.under(rect, TITLE_GAP * rows.model.em).next().is_none()) {
            Some(rect) => {
                drawing.labels.push(Lettering { owner: Owner::Cluster(cluster), rect, foot: None })
            }
            None => struck.push(Owner::Cluster(cluster)),
        }
    }
    struck
}

fn add_the_rest(rows: &Rows, steps: &Steps, drawing: &mut Drawing) -> Option<Vec<Owner>> {
    let (model, em, mut homeless) = (rows.model, rows.model.em, Vec::new());
    let shapes =
        rows.shapes.iter().enumerate().map(|(vertex, shape)| shape.moved(rows.centre(vertex)));
    let bodies = SpatialIndex::of(shapes.collect());
    for (edge, line) in model.edges.iter().zip(&drawing.lines) {
        let is_in_the_way = |vertex: u32| {
            model.vertices[vertex as usize].is_visible && !edge.ends.contains(&(vertex as usize))
        };
        let mut steps = line.iter().flat_map(|line| line.chords(0.25));
        if steps.any(|step| bodies.under(&step, 0.12 * em).any(is_in_the_way)) {
            return None;
        }
    }
    let is_free = |label: &Lettering, others: &[Lettering], gap: f64| {
        let (rect, cuts) = (label.rect, |cluster: &Bounds| {
            cluster.meets(label.rect.grown(gap / 4.0))
                && cluster.union(label.rect.grown(gap / 4.0)) != *cluster
        });
        !steps.under(rect, gap).any(|edge| !label.is_of_edge(edge))
            && steps.under(rect, 0.0).next().is_none()
            && bodies.under(&rect.corners(), gap / 3.0).next().is_none()
            && !drawing.clusters.iter().any(cuts)
            && !others.iter().any(|other| other.rect.meets(rect.grown(gap)))
    };
    let mut labels = Vec::new();
    let mut wanted = Vec::new();
    // A label that has not been given room takes only a place that leaves no doubt whose it is.
    let gap = |owner: Owner| match owner {
        Owner::Edge(edge, MIDDLE)
            if rows.threads[edge]
                .as_ref()
                .and_then(|it| it.label)
                .is_some_and(|it| !it.is_pinned) =>
        {
            Some(CLEAR_GAP * em)
        }
        _ => None,
    };
    drawing.labels.sort_by_key(|label| gap(label.owner).is_some());
    for &label in &drawing.labels {
        match label.owner {
            _ if is_free(&label, &labels, gap(label.owner).unwrap_or(0.0)) => labels.push(label),
            Owner::Edge(edge, which) => wanted.push((edge, which)),
            Owner::Vertex(vertex) => {
                let (body, size) = (rows.rect(vertex).grown(LABEL_GAP * em), label.rect.size());
                let around =
                    Side::ALL.map(|side| Point::on_axis(side.axis(), side.sign().into(), 0.0));
                let corners = [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]]
                    .map(|[x, y]| Point { x, y });
                let mut places = around.into_iter().chain(corners).map(|way| {
                    let centre = body.centre() + way.scaled(body.size() + size) * 0.5;
                    Lettering { rect: Bounds::around(centre, size), ..label }
                });
                let found = places.find(|place| is_free(place, &labels, 0.0));
                homeless.extend(found.is_none().then_some(label.owner));
                labels.extend(found);
            }
            Owner::Cluster(_) => homeless.push(label.owner),
        }
    }
    wanted.extend(rows.flats.iter().map(|flat| (flat.edge, MIDDLE)));
    wanted.extend((0..model.edges.len()).flat_map(|edge| [(edge, 0), (edge, 1)]));
    for (edge, which) in wanted {
        let Some((size, line)) = rows.label_size(edge, which).zip(drawing.lines[edge].as_ref())
        else {
            continue;
        };
        let ends = model.edges[edge].ends.map(|end| bodies.region(end as u32));
        let shown = line.between_ends(|end, at| ends[end].contains(at));
        let owner = Owner::Edge(edge, which);
        let find = |gap: f64| {
            let places = places(rows, edge, which, &shown, size);
            places
                .map(|rect| Lettering { owner, rect, foot: None })
                .find(|it| is_free(it, &labels, gap))
        };
        let least = if gap(owner).is_some() { LEAST_CLEAR_GAP } else { FOREIGN_GAP };
        let found = find(CLEAR_GAP * em).or_else(|| find(least * em));
        homeless.extend(found.is_none().then_some(owner));
        labels.extend(found);
    }
    drawing.labels = labels;
    Some(homeless)
}

/// Beside the visible part of a line, the best first.
fn places(
    rows: &Rows,
    edge: usize,
    which: usize,
    line: &Curve,
    size: Point,
) -> impl Iterator<Item = Bounds> {
    let (em, own, length) = (rows.model.em, rows.model.edges[edge].size, line.length());
    let shares = match which {
        MIDDLE => SHARES,
        _ => END_DISTANCES.map(|ems| (which as f64 - (ems * em / length).min(0.5)).abs()),
    };
    let gap =
        own.width / 2.0 + (LABEL_GAP * em).max(own.arrows.get(which).map_or(0.0, |it| 0.36 * it));
    // The outer side: of a pair within a level, of a bow, or of a slanting end.
    let flat = rows.flats.iter().find(|flat| flat.edge == edge).map(|flat| flat.shape);
    let outward = match flat {
        Some(FlatShape::Straight(offset)) => Point { x: 0.0, y: offset - 0.01 },
        _ if which == MIDDLE => line.bulge(),
        _ => Point { x: (line.end() - line.start()).x * (1.0 - 2.0 * which as f64) + 0.01, y: 0.0 },
    };
    shares.into_iter().flat_map(move |share| {
        let (foot, heading) = line.along(share);
        let aside = heading.turned() * heading.cross(outward).signum();
        [aside, aside * -1.0].map(|way| Bounds::off(foot + way * gap, way, size))
    })
}

/// The lines in straight steps, each with its edge.
struct Steps(SpatialIndex, Vec<usize>);

impl Steps {
    fn new(rows: &Rows, drawing: &Drawing) -> Self {
        let has_text = !drawing.labels.is_empty()
            || !drawing.clusters.is_empty()
            || rows.model.edges.iter().any(|edge| edge.is_labelled());
        let lines = drawing.lines.iter().enumerate().filter(|_| has_text);
        let steps = lines.flat_map(|(edge, line)| {
            line.iter()
                .flat_map(|it| it.chords(0.25))
                .map(move |step| (Region::Polygon(step.into()), edge))
        });
        let (regions, edges) = steps.unzip();
        Self(SpatialIndex::of(regions), edges)
    }

    /// The edges within a distance of a box.
    fn under(&self, rect: Bounds, gap: f64) -> impl Iterator<Item = usize> {
        let found = Vec::from_iter(self.0.under(&rect.corners(), gap));
        found.into_iter().map(|step| self.1[step as usize])
    }
}
