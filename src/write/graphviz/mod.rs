//! Formats in the form that Graphviz gives them, for programs that were written against it.

mod json;

use std::collections::BTreeSet;

pub use json::{JsonDetail, json};

use crate::Graph;
use crate::geometry::{Outline, Segment, point};
use crate::graph::Attributes;
use crate::scene::{Mark, Role, Scene};

/// The SVG of a graph's scene with Graphviz's handles beside ours: the class `node`, ids such as
/// `node1`, a `<title>` that names each vertex, edge and cluster, polygons as `<polygon>`, and every
/// group directly in that of the graph, whose origin is at the bottom.
pub fn svg(graph: &Graph, scene: &Scene) -> String {
    let mut scene = scene.clone();
    let prefix = match scene.whole.id.get_or_insert_with(|| "graph0".into()).as_str() {
        "graph0" => String::new(),
        own => format!("{own}_"),
    };
    let mut ids = BTreeSet::from_iter(scene.groups.iter().filter_map(|group| group.id.clone()));
    let (mut titles, link) = (Vec::new(), if graph.directed { "->" } else { "--" });
    for group in &mut scene.groups {
        group.marks.iter_mut().for_each(|mark| mark.translate(point(0.0, -scene.height)));
        let handle = match group.role {
            Role::Vertex(it) => scene.names.of_vertex(it).map(|name| ("node", it, name.into())),
            Role::Edge(it) => scene.names.of_edge(it).map(|ends| ("edge", it, ends.join(link))),
            Role::Cluster(it) => {
                graph.subgraphs.get(it as usize).map(|own| ("clust", it, own.name.clone()))
            }
            _ => None,
        };
        if let Role::Cluster(it) = group.role
            && let Some(Mark::Figure { outline, .. }) =
                group.marks.first_mut().filter(|_| scene.has_cluster_boxes)
            && graph.subgraphs.get(it as usize).is_some_and(|own| !is_rounded(&own.attributes))
        {
            // PlantUML finds a cluster's box only if it is a polygon.
            *outline = Outline::polygon(outline.bounds().corners());
        }
        if let Role::Edge(_) = group.role {
            group.marks.iter_mut().skip(1).for_each(put_tip_second);
        }
        titles.push(handle.map(|(kind, index, title)| {
            if kind == "node" {
                group.classes = format!("node {}", group.classes).trim_end().into();
            }
            // The author may have given that id to another.
            let id = format!("{prefix}{kind}{}", index + 1);
            group.id = group.id.take().or_else(|| ids.insert(id.clone()).then_some(id));
            title
        }));
    }
    super::svg::with_titles(&scene, &titles)
}

/// PlantUML takes an arrow's direction from the order of its triangle's corners.
fn put_tip_second(arrowhead: &mut Mark) {
    use Segment::{Close, Line, Move};
    if let Mark::Figure { outline: Outline::Path(corners), .. } = arrowhead
        && let [Move(tip), Line(right), Line(_), Close] = &mut corners[..]
    {
        std::mem::swap(tip, right);
    }
}

fn is_rounded(attributes: &Attributes) -> bool {
    attributes.get("style").is_some_and(|style| style.contains("rounded"))
}
