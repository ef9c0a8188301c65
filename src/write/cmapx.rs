//! An HTML image map for the PNG, as Graphviz's `-Tcmapx` writes it.

use super::markup::Markup;
use super::number::{Spell, checksum};
use super::page::{EDGE_REACH, POINTS_AN_INCH, polyline};
use crate::geometry::Point;
use crate::scene::{Area, Group, Link, Mark, Role, Scene};

/// A `<map>` of the links and tooltips in the scene's PNG at `dpi` pixels an inch. Without a `name` it
/// is named after its areas, since the maps of one page need different names.
///
/// The opening tag, each area and the closing tag have a line each, as Sphinx expects.
pub(crate) fn cmapx(scene: &Scene, name: Option<&str>, dpi: f64) -> String {
    let (zoom, mut out) = (scene.scale * dpi / POINTS_AN_INCH, String::new());
    // Of two areas that overlap the first wins, so what was painted last comes first.
    let mut area = |link: Option<&Link>, title: Option<&str>, polygon: Vec<Point>| {
        let Some(words) = title.or(link.map(|link| &*link.address)) else { return };
        out.put("<area shape=\"poly\"");
        if let Some(link) = link {
            out.attribute("href", &link.address).optional("target", link.window.as_deref());
        }
        out.attribute("title", title.unwrap_or_default()).attribute("alt", words);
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
    area(
        scene.whole.link.as_deref(),
        scene.whole.tooltip.as_deref(),
        scene.canvas().corners().into(),
    );
    let name = name.map_or_else(|| format!("glpdraw-{}", checksum(out.as_bytes())), String::from);
    let mut map = String::from("<map");
    map.attribute("id", &name).attribute("name", &name);
    map + ">\n" + &out + "</map>\n"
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
