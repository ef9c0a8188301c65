//! An HTML image map for the PNG, as Graphviz's `-Tcmapx` writes it.

use super::markup::attribute;
use super::number::Spell;
use super::page::{POINTS_AN_INCH, polyline};
use crate::geometry::{Bounds, Point};
use crate::scene::{Area, Group, Link, Mark, Role, Scene};

/// How far from an edge's line a click still hits it, in points.
const EDGE_REACH: f64 = 3.0;

/// A `<map>` called `name` of the links and tooltips in the scene's PNG at `dpi` pixels an inch.
///
/// The opening tag, each area and the closing tag have a line each, as Sphinx expects.
pub fn cmapx(scene: &Scene, name: &str, dpi: f64) -> String {
    let zoom = scene.scale * dpi / POINTS_AN_INCH;
    let mut out = String::from("<map");
    attribute(&mut out, "id", name);
    attribute(&mut out, "name", name);
    out.put(">\n");
    // Of two areas that overlap the first wins, so what was painted last comes first.
    let mut area = |link: Option<&Link>, title: Option<&str>, polygon: Vec<Point>| {
        let Some(words) = title.or(link.map(|link| &*link.address)) else { return };
        out.put("<area shape=\"poly\"");
        if let Some(link) = link {
            attribute(&mut out, "href", &link.address);
            link.window.iter().for_each(|window| attribute(&mut out, "target", window));
        }
        attribute(&mut out, "title", title.unwrap_or_default());
        attribute(&mut out, "alt", words);
        let mut separator = " coords=\"";
        for point in polygon {
            out.put(separator).pair((point.x * zoom).round(), ",", (point.y * zoom).round());
            separator = ",";
        }
        out.put("\"/>\n");
    };
    for group in scene.groups.iter().rev() {
        for mark in group.marks.iter().rev() {
            if let Mark::Area(_, Area::Hotspot { link, tooltip }) = mark {
                area(link.as_deref().or(group.link.as_deref()), tooltip.as_deref(), polyline(mark));
            }
        }
        if group.link.is_none() && group.tooltip.is_none() {
            continue;
        }
        for polygon in polygons(group).filter(|polygon| polygon.len() > 2) {
            area(group.link.as_deref(), group.tooltip.as_deref(), polygon);
        }
    }
    let canvas = Bounds { min: Point::ORIGIN, max: Point { x: scene.width, y: scene.height } };
    area(scene.whole.link.as_deref(), scene.whole.tooltip.as_deref(), canvas.corners().into());
    out + "</map>\n"
}

/// A group's first mark, and its text.
fn polygons(group: &Group) -> impl Iterator<Item = Vec<Point>> {
    group.marks.iter().enumerate().filter_map(|(index, mark)| match (index, mark, group.role) {
        (0, Mark::Figure { .. }, Role::Edge(_)) => Some(ribbon(&polyline(mark))),
        (0, ..) | (_, Mark::Text(_), _) => Some(polyline(mark)),
        _ => None,
    })
}

/// The polygon that runs up one side of a line and down the other.
fn ribbon(line: &[Point]) -> Vec<Point> {
    let beside = |index: usize, side: f64| {
        let (before, after) =
            (line[index.saturating_sub(1)], line[(index + 1).min(line.len() - 1)]);
        line[index] + (after - before).unit().turned() * (side * EDGE_REACH)
    };
    let up = (0..line.len()).map(|index| beside(index, 1.0));
    up.chain((0..line.len()).rev().map(|index| beside(index, -1.0))).collect()
}
