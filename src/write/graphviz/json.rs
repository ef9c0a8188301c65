//! Graphviz's JSON: subgraphs and vertices as `objects`, and `edges`, with attributes as strings.

use std::collections::BTreeSet;

use serde_json::{Map, Value, json};

use crate::Graph;
use crate::geometry::{Bounds, Outline, Point, control_points};
use crate::graph::Attributes;
use crate::scene::marks::DrawnEdge;
use crate::scene::{Anchor, Group, Mark, Part, Role, Scene};
use crate::write::WriteError;
use crate::write::dot::value::{colour, dash_style, font_name, number};
use crate::write::dot::{Drawn, Stylist, data};
use crate::write::page::POINTS_AN_INCH;

/// How much of a figure Graphviz's JSON holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum JsonDetail {
    /// The graph alone, as `-Tdot_json`.
    Graph,
    /// With positions and sizes, as `-Tjson0`.
    Positions,
    /// With the operations that draw it too, as `-Tjson`.
    Drawing,
}

type Object = Map<String, Value>;

/// The graph and its scene in Graphviz's JSON, in points with y running up.
///
/// # Errors
/// If the scene is not the layout view of this graph alone.
pub fn json(graph: &Graph, scene: &Scene, detail: JsonDetail) -> Result<String, WriteError> {
    let drawn = Drawn::new(graph, scene)?;
    let (figure, mut stylist) = (Figure { scene, detail }, Stylist::new(scene));
    let (mut objects, first_vertex) = (subgraphs(graph, &figure), graph.subgraphs.len());
    for (vertex, marks) in drawn.vertices.into_iter().enumerate() {
        let own = data::of_vertex(graph, vertex);
        let mut object = object(&own, first_vertex + vertex, Some(graph.name_of(vertex)));
        object.entry("label").or_insert(r"\N".into());
        if let Some(outline) = marks.first().filter(|_| figure.has_positions()) {
            let Mark::Figure { outline, .. } = outline else { continue };
            let (centre, size) = (outline.bounds().centre(), outline.bounds().size());
            object.insert("pos".into(), figure.pair(centre).into());
            for (name, side) in [("width", size.x), ("height", size.y)] {
                object.insert(
                    name.into(),
                    ((side / POINTS_AN_INCH * 1e4).round() / 1e4).to_string().into(),
                );
            }
        }
        figure.draw(&mut object, marks);
        objects.push(object.into());
    }
    let mut edges = Vec::<Value>::new();
    for (index, (edge, group)) in graph.edges.iter().zip(drawn.edges).enumerate() {
        let mut object = object(&data::of_edge(graph, index), index, None);
        for (name, end) in [("tail", edge.source()), ("head", edge.target())] {
            object.insert(name.into(), (first_vertex + end).into());
        }
        if figure.has_positions() {
            let look = stylist.edge(&edge.attributes, group);
            let places = ["pos", "lp", "xlp", "head_lp", "tail_lp"].into_iter();
            object.extend(places.filter_map(|name| Some((name.into(), look.get(name)?.into()))));
        }
        group
            .and_then(Group::edge)
            .into_iter()
            .for_each(|edge| figure.draw_edge(&mut object, edge));
        edges.push(object.into());
    }

    let mut root =
        object(&graph.attributes, 0, Some(if graph.name.is_empty() { "%1" } else { &graph.name }));
    root.remove("_gvid");
    let facts = [("directed", json!(graph.directed)), ("strict", json!(graph.strict))];
    root.extend(
        facts
            .into_iter()
            .chain([("_subgraph_cnt", json!(first_vertex))])
            .map(|(it, value)| (it.into(), value)),
    );
    figure.frame(
        &mut root,
        Bounds { min: Point::ORIGIN, max: Point { x: scene.width, y: scene.height } },
    );
    let of_graph =
        scene.groups.iter().filter(|it| matches!(it.role, Role::Host | Role::Title | Role::Note));
    figure.draw(&mut root, &Vec::from_iter(of_graph.flat_map(|group| group.marks.clone())));
    // Graphviz leaves out a list that is empty.
    for (name, list) in
        [("objects", objects), ("edges", edges)].into_iter().filter(|it| !it.1.is_empty())
    {
        root.insert(name.into(), list.into());
    }
    Ok(format!("{:#}\n", Value::from(root)))
}

fn object(attributes: &Attributes, id: usize, name: Option<&str>) -> Object {
    let mut object =
        Object::from_iter(attributes.iter().map(|(name, value)| (name.into(), value.into())));
    object.insert("_gvid".into(), id.into());
    object.extend(name.map(|name| ("name".into(), name.into())));
    object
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
        let mut object = object(&own.attributes, index, Some(&name));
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
        object.extend(
            lists
                .into_iter()
                .filter(|it| !it.1.is_empty())
                .map(|(it, list)| (it.into(), list.into())),
        );
        if let Some(group) =
            figure.scene.groups.iter().find(|it| it.role == Role::Cluster(index as u32))
        {
            figure.frame(&mut object, Bounds::of_marks(&group.marks));
            figure.draw(&mut object, &group.marks);
        }
        object.into()
    };
    members.iter().enumerate().map(subgraph).collect()
}

struct Figure<'a> {
    scene: &'a Scene,
    detail: JsonDetail,
}

impl Figure<'_> {
    fn has_positions(&self) -> bool {
        self.detail != JsonDetail::Graph
    }

    fn point(&self, at: Point) -> [f64; 2] {
        [at.x, self.scene.height - at.y].map(rounded)
    }

    fn pair(&self, at: Point) -> String {
        self.point(at).map(number).join(",")
    }

    fn frame(&self, object: &mut Object, bounds: Bounds) {
        let [_, top_right, _, bottom_left] = bounds.corners().map(|corner| self.pair(corner));
        object.extend(
            self.has_positions()
                .then(|| ("bb".into(), format!("{bottom_left},{top_right}").into())),
        );
    }

    /// Shapes go to `_draw_`, and text to `_ldraw_`.
    fn draw(&self, object: &mut Object, marks: &[Mark]) {
        marks.iter().for_each(|it| {
            self.add(object, if it.text().is_some() { "_ldraw_" } else { "_draw_" }, it)
        });
    }

    /// The arrowheads and the labels at each end have keys of their own.
    fn draw_edge(&self, object: &mut Object, edge: DrawnEdge) {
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

fn rounded(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}
