//! Weights and the further values of a table or a data format, as DOT attributes.

use crate::Graph;
use crate::graph::Attributes;

/// Graphviz's attributes of vertices and edges. A value with such a name would change the drawing,
/// so it is written as `data_NAME`.
const RESERVED: &str = "URL area arrowhead arrowsize arrowtail class color colorscheme comment \
    constraint decorate dir distortion edgeURL edgehref edgetarget edgetooltip fillcolor fixedsize \
    fontcolor fontname fontsize gradientangle group headURL head_lp headclip headhref headlabel \
    headport headtarget headtooltip height href id image imagepos imagescale key label labelURL \
    labelangle labeldistance labelfloat labelfontcolor labelfontname labelfontsize labelhref labelloc \
    labeltarget labeltooltip layer len lhead lp ltail margin minlen nojustify ordering orientation \
    pencolor penwidth peripheries pin pos radius rects regular root samehead sametail samplepoints \
    shape shapefile showboxes sides skew sortv style tailURL tail_lp tailclip tailhref taillabel \
    tailport tailtarget tailtooltip target tooltip vertices weight width xlabel xlp z";

pub(super) fn of_vertex(graph: &Graph, vertex: usize) -> Attributes {
    with_data(graph.vertex_attributes[vertex].clone(), graph.vertex_data(vertex))
}

pub(super) fn of_edge(graph: &Graph, edge: usize) -> Attributes {
    let mut attributes = graph.edges[edge].attributes.clone();
    // A DOT file's own `weight` steers Graphviz, whichever attribute holds our weights.
    if let Some(weight) = graph.weight(edge).filter(|_| attributes.get("weight").is_none()) {
        attributes.set("weight", &weight.to_string());
    }
    with_data(attributes, graph.edge_data(edge))
}

fn with_data<'a>(
    mut attributes: Attributes,
    data: impl Iterator<Item = (&'a str, &'a str)>,
) -> Attributes {
    for (name, value) in data {
        let is_drawn = ["label", "color", "colour"].iter().any(|it| it.eq_ignore_ascii_case(name));
        if is_drawn {
            continue;
        }
        if RESERVED.split(' ').any(|reserved| reserved == name) {
            attributes.set(&format!("data_{name}"), value)
        } else {
            attributes.set(name, value)
        }
    }
    attributes
}
