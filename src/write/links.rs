//! Links as upright rectangles, which is all that PDF and PostScript can make a click act on.

use super::page::{EDGE_REACH, polyline};
use crate::geometry::Bounds;
use crate::scene::{Area, Group, Link, Mark, Role, Scene};

/// The most rectangles along one straight stretch of a line.
const MOST_STEPS: f64 = 16.0;

/// Each link with its tooltip and a rectangle. Later ones lie on top.
pub(super) fn all(scene: &Scene) -> Vec<(&Link, Option<&str>, Bounds)> {
    let mut links = Vec::new();
    for group in [&scene.whole].into_iter().chain(&scene.groups) {
        if let Some(link) = group.link.as_deref() {
            let is_whole = std::ptr::eq(group, &scene.whole);
            let covered = if is_whole { vec![scene.canvas()] } else { covered(scene, group) };
            links.extend(covered.into_iter().map(|it| (link, group.tooltip.as_deref(), it)));
        }
        for mark in &group.marks {
            if let Mark::Area(bounds, Area::Hotspot { link: Some(link), tooltip }) = mark {
                links.push((&**link, tooltip.as_deref(), *bounds));
            }
        }
    }
    links
}

/// One rectangle round a whole edge or band would cover its neighbours, so those get a row of small
/// ones along their line, and one for each line of their text.
fn covered(scene: &Scene, group: &Group) -> Vec<Bounds> {
    let is_box = scene.has_cluster_boxes && matches!(group.role, Role::Cluster(_));
    if is_box || matches!(group.role, Role::Vertex(_)) {
        return vec![Bounds::of_marks(&group.marks)];
    }
    let mut covered = Vec::new();
    let line = group.outline().map_or(Vec::new(), |_| polyline(&group.marks[0]));
    for (&from, &to) in line.iter().zip(line.iter().skip(1)) {
        let size = Bounds::of_points([from, to]).size();
        let steps = (size.x.min(size.y) / (2.0 * EDGE_REACH)).ceil().clamp(1.0, MOST_STEPS);
        let ends = |step: u32| [step, step + 1].map(|it| from.toward(to, f64::from(it) / steps));
        covered.extend((0..steps as u32).map(|it| Bounds::of_points(ends(it)).grown(EDGE_REACH)));
    }
    covered.extend(group.marks.iter().filter(|mark| mark.text().is_some()).map(Mark::bounds));
    covered
}
