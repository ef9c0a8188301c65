//! Graphviz's `plain` format: a line for each vertex and edge, in inches, with y running up.

use super::WriteError;
use super::dot::value::{colour, dash_style};
use super::dot::{Drawn, quote};
use super::number::Spell;
use super::page::POINTS_AN_INCH;
use crate::Graph;
use crate::geometry::{Bounds, Point, control_points};
use crate::scene::marks::DrawnEdge;
use crate::scene::{Group, Mark, Part, Scene, Text};

/// The places of the vertices and the curves of the edges, as `dot -Tplain` writes them.
///
/// # Errors
/// If the scene is not the layout view of this graph alone.
pub fn plain(graph: &Graph, scene: &Scene) -> Result<String, WriteError> {
    let Drawn { vertices, edges } = Drawn::new(graph, scene)?;
    let pair = |x: f64, y: f64| {
        format!(" {} {}", decimal(x / POINTS_AN_INCH), decimal(y / POINTS_AN_INCH))
    };
    let place = |at: Point| pair(at.x, scene.height - at.y);
    let mut out = format!("graph {}{}\n", decimal(scene.scale), pair(scene.width, scene.height));
    for ((name, marks), own) in graph.names().zip(vertices).zip(&graph.vertex_attributes) {
        let Some(Mark::Figure { outline, fill, stroke }) = marks.first() else { continue };
        let bounds = outline.bounds();
        let unshown = || {
            own.find("label")
                .map(|it| &*it.value)
                .filter(|&it| it != r"\N")
                .unwrap_or(name)
                .to_owned()
        };
        quote::word(out.put("node "), name);
        out.put(&place(bounds.centre())).put(&pair(bounds.size().x, bounds.size().y)).put(" ");
        quote::word(&mut out, &label(marks).map_or_else(unshown, |label| label.0));
        let style = if own.is_invisible() {
            "invis"
        } else if fill.is_some() {
            "filled"
        } else {
            dash_style(*stroke)
        };
        let shape = own.get("shape").filter(|it| !it.is_empty()).unwrap_or("ellipse");
        quote::word(out.put(" ").put(style).put(" "), shape);
        out.put(" ").put(&colour(stroke.map(|it| it.paint))).put(" ").put(&colour(*fill)).put("\n");
    }
    for (edge, group) in graph.edges.iter().zip(edges) {
        let Some(DrawnEdge { line, stroke, labels, .. }) = group.and_then(Group::edge) else {
            continue;
        };
        quote::word(out.put("edge "), graph.name_of(edge.source()));
        quote::word(out.put(" "), graph.name_of(edge.target()));
        let points = control_points(line);
        out.put(" ").number(points.len() as f64).extend(points.into_iter().map(place));
        if let Some((text, centre)) = label(labels) {
            quote::word(out.put(" "), &text);
            out.put(&place(centre));
        }
        out.put(" ").put(if stroke.is_some() { dash_style(stroke) } else { "invis" });
        out.put(" ").put(&colour(stroke.map(|it| it.paint))).put("\n");
    }
    Ok(out + "stop\n")
}

/// The lines of a label joined by `\n`, and its centre.
fn label(marks: &[Mark]) -> Option<(String, Point)> {
    let texts = || marks.iter().filter_map(Mark::text).filter(|text| text.part == Part::Label);
    let lines: Vec<_> = texts().map(|text| text.content.replace('\\', r"\\")).collect();
    let centre = Bounds::of_points(texts().flat_map(Text::corners)).centre();
    (!lines.is_empty()).then(|| (lines.join(r"\n"), centre))
}

/// To five places, without trailing zeros.
fn decimal(value: f64) -> f64 {
    (value * 1e5).round() / 1e5 + 0.0
}
