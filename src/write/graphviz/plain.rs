//! Graphviz's `plain` format: a line for each vertex and edge, in inches.

use super::value::{colour, dash_style};
use super::{Drawn, quote};
use crate::Graph;
use crate::geometry::{Point, control_points};
use crate::scene::{DrawnEdge, DrawnVertex, Group, Part, Role, Scene};
use crate::write::number::Spell;
use crate::write::page::POINTS_AN_INCH;

/// The places of the vertices and the curves of the edges, as `dot -Tplain` writes them, or
/// `with_ports` as `-Tplain-ext`.
pub(crate) fn plain(graph: &Graph, scene: &Scene, with_ports: bool) -> String {
    let drawn = Drawn::new(scene);
    let pair = |x: f64, y: f64| {
        format!(" {} {}", decimal(x / POINTS_AN_INCH), decimal(y / POINTS_AN_INCH))
    };
    let place = |at: Point| pair(at.x, scene.height - at.y);
    let mut out = format!("graph {}{}\n", decimal(scene.scale), pair(scene.width, scene.height));
    for ((name, own), vertex) in graph.names().zip(&graph.vertex_attributes).zip(0..) {
        let Some(group) = drawn.group(Role::Vertex(vertex)) else { continue };
        let Some(DrawnVertex { bounds, fill, stroke }) = group.vertex() else { continue };
        let unshown = own.get("label").filter(|&label| label != r"\N").unwrap_or(name);
        quote::word(out.put("node "), name);
        out.put(&place(bounds.centre())).put(&pair(bounds.size().x, bounds.size().y)).put(" ");
        quote::word(&mut out, label(group).as_ref().map_or(unshown, |label| &label.0));
        let style = match fill {
            _ if drawn.hidden.contains(&group.role) => "invis",
            Some(_) => "filled",
            None => dash_style(stroke),
        };
        let shape = own.get("shape").filter(|it| !it.is_empty()).unwrap_or(&scene.usual_shape);
        quote::word(out.put(" ").put(style).put(" "), shape);
        out.put(" ").put(&colour(stroke.map(|it| it.paint))).put(" ").put(&colour(fill)).put("\n");
    }
    for (edge, index) in graph.edges.iter().zip(0..) {
        let Some(group) = drawn.group(Role::Edge(index)) else { continue };
        let Some(DrawnEdge { line, stroke, .. }) = group.edge() else { continue };
        out.put("edge");
        for (end, port) in [(edge.source(), "tailport"), (edge.target(), "headport")] {
            quote::word(out.put(" "), graph.name_of(end));
            if let Some(port) = edge.attributes.get(port).filter(|it| with_ports && !it.is_empty())
            {
                quote::word(out.put(":"), port);
            }
        }
        let points = control_points(line);
        out.put(" ").number(points.len() as f64).extend(points.into_iter().map(place));
        if let Some((text, centre)) = label(group) {
            quote::word(out.put(" "), &text);
            out.put(&place(centre));
        }
        out.put(" ").put(if stroke.is_some() { dash_style(stroke) } else { "invis" });
        out.put(" ").put(&colour(stroke.map(|it| it.paint))).put("\n");
    }
    out + "stop\n"
}

/// The lines of a label joined by `\n`, and its centre.
fn label(group: &Group) -> Option<(String, Point)> {
    let lines = group.lines(Part::Label).map(|text| text.content.replace('\\', r"\\"));
    Some((Vec::from_iter(lines).join(r"\n"), group.label_bounds(Part::Label)?.centre()))
}

/// To five places, without trailing zeros.
fn decimal(value: f64) -> f64 {
    (value * 1e5).round() / 1e5 + 0.0
}
