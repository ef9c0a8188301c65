//! Graphviz's JSON: subgraphs and vertices as `objects`, and `edges`, with attributes as strings.

use std::collections::BTreeSet;

use serde_json::{Map, Value, json};

use super::look::POSITIONS;
use super::value::{colour, dash_style, font_name};
use super::{Drawn, LABELS, data};
use crate::Graph;
use crate::geometry::{Bounds, Outline, Point, control_points};
use crate::graph::Attributes;
use crate::scene::{Anchor, Group, Mark, Part, Role, Scene};
use crate::write::number::{number, rounded};
use crate::write::page::POINTS_AN_INCH;

/// How much of a figure Graphviz's JSON holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum JsonDetail {
    /// The graph alone, as `-Tdot_json`.
    Graph,
    /// With positions and sizes, as `-Tjson0`.
    Positions,
    /// With the operations that draw it too, as `-Tjson`.
    Drawing,
}

type Object = Map<String, Value>;

/// The graph and its scene in Graphviz's JSON, in points.
pub(crate) fn json(graph: &Graph, scene: &Scene, detail: JsonDetail) -> String {
    let figure = Figure { drawn: Drawn::new(scene), detail };
    let (mut objects, first_vertex) = (subgraphs(graph, &figure), graph.subgraphs.len());
    for (vertex, name) in graph.names().enumerate() {
        let mut object =
            figure.object(&data::of_vertex(graph, vertex), Role::Vertex(vertex as u32));
        object.entry("label").or_insert(r"\N".into());
        set(&mut object, [("_gvid", json!(first_vertex + vertex)), ("name", json!(name))]);
        objects.push(object.into());
    }
    let mut edges = Vec::<Value>::new();
    for (index, edge) in graph.edges.iter().enumerate() {
        let mut object = figure.object(&data::of_edge(graph, index), Role::Edge(index as u32));
        let [tail, head] = [edge.source(), edge.target()].map(|end| first_vertex + end);
        set(&mut object, [("_gvid", index), ("tail", tail), ("head", head)]);
        edges.push(object.into());
    }

    let mut root = figure.object(&graph.attributes, Role::Title);
    let name = if graph.name.is_empty() { "%1" } else { &graph.name };
    set(&mut root, [("name", json!(name)), ("_subgraph_cnt", json!(first_vertex))]);
    set(&mut root, [("directed", graph.directed), ("strict", graph.strict)]);
    if detail != JsonDetail::Graph {
        set(&mut root, [("bb", figure.drawn.rectangle(scene.canvas()))]);
    }
    let of_graph = scene.groups.iter().filter(|it| matches!(it.role, Role::Host | Role::Note));
    of_graph.for_each(|group| figure.draw(&mut root, group));
    // Graphviz leaves out a list that is empty.
    set(
        &mut root,
        [("objects", objects), ("edges", edges)].into_iter().filter(|it| !it.1.is_empty()),
    );
    format!("{:#}\n", Value::from(root))
}

fn set<'a>(object: &mut Object, entries: impl IntoIterator<Item = (&'a str, impl Into<Value>)>) {
    object.extend(entries.into_iter().map(|(name, value)| (name.into(), value.into())));
}

/// Each lists its subgraphs, all the vertices within it, and the edges between those.
fn subgraphs(graph: &Graph, figure: &Figure) -> Vec<Value> {
    let all = &graph.subgraphs;
    let mut members =
        Vec::from_iter(all.iter().map(|own| BTreeSet::from_iter(own.vertices.clone())));
    for (index, parent) in
        all.iter().enumerate().rev().filter_map(|(at, own)| Some((at, own.parent?)))
    {
        let inner = members[index].clone();
        members[parent].extend(inner);
    }
    let subgraph = |(index, members): (usize, &BTreeSet<u32>)| {
        let own = &all[index];
        let name = if own.name.is_empty() { format!("%{}", index + 2) } else { own.name.clone() };
        let mut object = figure.object(&own.attributes, Role::Cluster(index as u32));
        set(&mut object, [("_gvid", json!(index)), ("name", json!(name))]);
        let is_within = |&edge: &usize| {
            [graph.edges[edge].source, graph.edges[edge].target]
                .iter()
                .all(|end| members.contains(end))
        };
        let lists: [(&str, Vec<usize>); 3] = [
            ("subgraphs", (0..all.len()).filter(|&it| all[it].parent == Some(index)).collect()),
            ("nodes", members.iter().map(|&vertex| all.len() + vertex as usize).collect()),
            ("edges", (0..graph.edges.len()).filter(is_within).collect()),
        ];
        set(&mut object, lists.into_iter().filter(|it| !it.1.is_empty()));
        object.into()
    };
    members.iter().enumerate().map(subgraph).collect()
}

struct Figure<'a> {
    drawn: Drawn<'a>,
    detail: JsonDetail,
}

impl Figure<'_> {
    /// The author's attributes, with the places and the drawing of what has a role.
    fn object(&self, attributes: &Attributes, role: Role) -> Object {
        let (mut object, has_places) = (Object::new(), self.detail != JsonDetail::Graph);
        let is_stale = |name: &str| has_places && POSITIONS.contains(&name);
        set(&mut object, attributes.iter().filter(|(name, _)| !is_stale(name)));
        if let Some(group) = self.drawn.group(role).filter(|_| has_places) {
            self.place(&mut object, group);
            self.draw(&mut object, group);
        }
        object
    }

    fn place(&self, object: &mut Object, group: &Group) {
        let drawn = &self.drawn;
        let inches = |side: f64| ((side / POINTS_AN_INCH * 1e4).round() / 1e4).to_string();
        // A vertex's label has no place of its own.
        for (part, _, key) in &LABELS[usize::from(matches!(group.role, Role::Vertex(_)))..] {
            set(object, group.label_bounds(*part).map(|it| (*key, drawn.point(it.centre()))));
        }
        if let Some(edge) = group.edge() {
            set(object, [("pos", drawn.splines(&edge))]);
        } else if let Some(vertex) = group.vertex() {
            let (centre, size) = (vertex.bounds.centre(), vertex.bounds.size());
            set(
                object,
                [
                    ("pos", drawn.point(centre)),
                    ("width", inches(size.x)),
                    ("height", inches(size.y)),
                ],
            );
            let fields = Vec::from_iter(group.fields().map(|field| drawn.rectangle(field)));
            set(object, (!fields.is_empty()).then(|| ("rects", fields.join(" "))));
        } else {
            set(object, [("bb", drawn.rectangle(Bounds::of_marks(&group.marks)))]);
            if let Some(size) = group.label_bounds(Part::Label).map(|label| label.size()) {
                set(object, [("lwidth", inches(size.x)), ("lheight", inches(size.y))]);
            }
        }
    }

    fn point(&self, at: Point) -> [f64; 2] {
        [at.x, self.drawn.scene.height - at.y].map(rounded)
    }

    /// Shapes go to `_draw_`, and text to `_ldraw_`. An edge's arrowheads and the labels at its ends
    /// have keys of their own.
    fn draw(&self, object: &mut Object, group: &Group) {
        let Some(edge) = group.edge() else {
            let key = |mark: &Mark| if mark.text().is_some() { "_ldraw_" } else { "_draw_" };
            return group.marks.iter().for_each(|mark| self.add(object, key(mark), mark));
        };
        let outline = Outline::Path(edge.line.into());
        self.add(object, "_draw_", &Mark::Figure { outline, fill: None, stroke: edge.stroke });
        let [at_tail, at_head] = edge.arrowheads;
        for (key, marks) in
            [("_draw_", edge.further_lines), ("_tdraw_", at_tail), ("_hdraw_", at_head)]
        {
            marks.iter().for_each(|mark| self.add(object, key, mark));
        }
        for mark in edge.labels {
            let key = match mark.text().map(|text| text.part) {
                Some(Part::Head) => "_hldraw_",
                Some(Part::Tail) => "_tldraw_",
                _ => "_ldraw_",
            };
            self.add(object, key, mark);
        }
    }

    fn add(&self, object: &mut Object, key: &str, mark: &Mark) {
        if self.detail == JsonDetail::Drawing
            && let operations @ [_, ..] = &self.operations(mark)[..]
            && let Some(list) = object.entry(key).or_insert(json!([])).as_array_mut()
        {
            list.extend_from_slice(operations);
        }
    }

    /// In the terms of xdot, where a capital fills what its small letter outlines.
    fn operations(&self, mark: &Mark) -> Vec<Value> {
        let paint = |op: &str, paint| json!({"op": op, "grad": "none", "color": colour(paint)});
        let (outline, fill, stroke) = match mark {
            Mark::Area(..) | Mark::Figure { fill: None, stroke: None, .. } => return Vec::new(),
            Mark::Figure { outline, fill, stroke } => (outline, *fill, *stroke),
            Mark::Text(text) => {
                let align = match text.anchor {
                    Anchor::Start => "l",
                    Anchor::Middle => "c",
                    Anchor::End => "r",
                };
                let (at, width) = (self.point(text.at), rounded(text.width));
                return vec![
                    json!({"op": "F", "size": rounded(text.font.size), "face": font_name(text.font)}),
                    paint("c", Some(text.paint)),
                    json!({"op": "T", "pt": at, "align": align, "width": width, "text": text.content}),
                ];
            }
        };
        let width = format!("setlinewidth({})", number(stroke.map_or(0.0, |it| it.width)));
        let mut operations =
            Vec::from([dash_style(stroke), &width].map(|it| json!({"op": "S", "style": it})));
        operations.push(paint("c", stroke.map(|it| it.paint)));
        operations.extend(fill.map(|_| paint("C", fill)));
        let op = |small: &str| if fill.is_some() { small.to_uppercase() } else { small.into() };
        operations.push(match *outline {
            Outline::Ellipse { centre, radius_x, radius_y } => {
                let [x, y] = self.point(centre);
                json!({"op": op("e"), "rect": [x, y, rounded(radius_x), rounded(radius_y)]})
            }
            Outline::Path(ref path) => {
                json!({"op": op("b"), "points": Vec::from_iter(control_points(path).into_iter().map(|at| self.point(at)))})
            }
        });
        operations
    }
}
