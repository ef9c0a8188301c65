//! What a page tells of a graph beyond its picture: names, the weights and columns that the figure
//! shows, and those that the user names.

use std::collections::BTreeSet;

use serde::Serialize;

use super::context::{Context, shortened};
use super::label::{Ink, TextBlock};
use super::scene::{Mark, Role, Scene};
use super::style::Style;
use super::{DrawError, View, vertex};
use crate::diagram::LineLimit;
use crate::graph::{Attributes, ClusterTree, Graph};

/// Graphviz's attributes of vertices and edges. Any other is the user's data.
const GRAPHVIZ: &str = "URL _draw_ _hdraw_ _hldraw_ _ldraw_ _tdraw_ _tldraw_ area arrowhead arrowsize \
    arrowtail class color colorscheme comment constraint decorate dir distortion edgeURL edgehref \
    edgetarget edgetooltip fillcolor fixedsize fontcolor fontname fontsize gradientangle group headURL \
    head_lp headclip headhref headlabel headport headtarget headtooltip height href id image imagepos \
    imagescale label labelURL labelangle labeldistance labelfloat labelfontcolor labelfontname \
    labelfontsize labelhref labelloc labeltarget labeltooltip layer len lhead lp ltail margin minlen \
    nojustify ordering orientation penwidth peripheries pin pos rects regular root samehead sametail \
    samplepoints shape shapefile showboxes sides skew sortv style tailURL tail_lp tailclip tailhref \
    taillabel tailport tailtarget tailtooltip target texlbl tooltip vertices weight width xlabel xlp z";

/// Each list is by index, with `None` for what the figure does not show.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Facts {
    /// The last part of the name of the graph's file, if it has one.
    #[serde(skip)]
    pub(crate) file: Option<String>,
    vertices: Vec<Option<VertexFacts>>,
    edges: Vec<Option<EdgeFacts>>,
    /// By subgraph.
    clusters: Vec<Option<ClusterFacts>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
struct VertexFacts {
    id: String,
    /// Its label, or a table's heading.
    name: String,
    /// Its further words, which a search finds too.
    #[serde(skip_serializing_if = "String::is_empty")]
    text: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    data: Vec<[String; 2]>,
}

/// Its ends, arrow, weight, labels and data; a list is shorter in JSON than an object.
#[derive(Clone, Debug, PartialEq, Serialize)]
struct EdgeFacts([u32; 2], Arrow, Option<f64>, String, Vec<[String; 2]>);

#[derive(Clone, Debug, PartialEq, Serialize)]
struct ClusterFacts {
    name: String,
    vertices: Vec<u32>,
}

/// Which way an edge points.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(super) enum Arrow {
    #[serde(rename = "→")]
    Forward,
    #[serde(rename = "←")]
    Back,
    #[serde(rename = "↔")]
    Both,
    #[serde(rename = "–")]
    None,
}

impl Facts {
    pub(super) fn of(context: &Context) -> Result<Self, DrawError> {
        let graph = context.graph;
        let mut clusters = vec![None; graph.subgraphs.len()];
        for cluster in ClusterTree::of(graph).clusters {
            let style = Style::of_subgraph(context, cluster.subgraph);
            let name = lines(style, "label")?.join(" ");
            clusters[cluster.subgraph] = (!name.is_empty()
                && !context.is_hidden(Role::Cluster(cluster.subgraph as u32)))
            .then_some(ClusterFacts { name, vertices: cluster.vertices });
        }
        let file = graph.provenance.file.rsplit(['/', '\\']).next();
        Ok(Self {
            file: file.filter(|name| !name.is_empty() && !name.starts_with('<')).map(String::from),
            vertices: (0..graph.vertex_count())
                .map(|it| of_vertex(context, it))
                .collect::<Result<_, _>>()?,
            edges: (0..graph.edges.len())
                .map(|it| of_edge(context, it))
                .collect::<Result<_, _>>()?,
            clusters,
        })
    }

    /// As much as a scene shows: the labels of its vertices, and which are joined.
    pub(crate) fn of_scene(scene: &Scene) -> Self {
        let mut vertices = vec![None; scene.names.vertex_count() as usize];
        let mut edges = vec![None; scene.names.ends.len()];
        let is_painted =
            |mark: &Mark| !matches!(mark, Mark::Figure { fill: None, stroke: None, .. });
        for group in scene.groups.iter().filter(|group| group.marks.iter().any(is_painted)) {
            let lines = group.marks.iter().filter_map(Mark::text).map(|text| &*text.content);
            let (role, words) = (group.role, Vec::from_iter(lines).join(" "));
            if let Role::Vertex(vertex) = role {
                let id = String::from(scene.names.of_vertex(vertex).unwrap_or_default());
                let name = if words.is_empty() { id.clone() } else { words };
                vertices[vertex as usize] =
                    Some(VertexFacts { id, name, ..VertexFacts::default() });
            } else if let Role::Edge(edge) = role {
                let ends = scene.names.ends[edge as usize];
                edges[edge as usize] = Some(EdgeFacts(ends, Arrow::None, None, words, Vec::new()));
            }
        }
        Self { file: None, vertices, edges, clusters: Vec::new() }
    }
}

fn of_vertex(context: &Context, vertex: usize) -> Result<Option<VertexFacts>, DrawError> {
    let (graph, style) = (context.graph, Style::of_vertex(context, vertex));
    if context.is_hidden(Role::Vertex(vertex as u32)) {
        return Ok(None);
    }
    let (id, own) = (graph.name_of(vertex).to_owned(), &graph.vertex_attributes[vertex]);
    let mut words = vertex::unbroken_label(context, vertex)?;
    words.retain(|line| !line.is_empty());
    let is_table =
        own.find("label").is_some_and(|it| it.html && it.value.to_lowercase().contains("<table"));
    let has_cells =
        is_table || own.is_record(&style.get("shape").unwrap_or("").to_ascii_lowercase());
    let name = match words.first() {
        Some(_) if !has_cells => std::mem::take(&mut words).join(" "),
        Some(heading) if !words.contains(&id) => heading.clone(),
        _ => id.clone(),
    };
    words.extend(lines(style, "xlabel")?);
    let options = context.options;
    let mapped = || options.color_by.iter().chain(&options.size_by);
    let mut data = data(graph.vertex_data(vertex), own, &[&id, &name]);
    data.retain(|[name, _]| {
        is_named(name, &options.show) || mapped().any(|it| same_name(it, name))
    });
    Ok(Some(VertexFacts { id, name, text: words.join(" "), data }))
}

fn of_edge(context: &Context, index: usize) -> Result<Option<EdgeFacts>, DrawError> {
    let (graph, style) = (context.graph, Style::of_edge(context, index));
    let (edge, show) = (&graph.edges[index], &context.options.show);
    let shows_weight = !graph.shown_weights().is_empty() || is_named("weight", show);
    let weight = graph.weight(index).filter(|_| shows_weight);
    // As a line, an edge of no weight is still there to see.
    let is_area = |view: &View| matches!(view, View::Chord | View::Matrix | View::Reordered);
    let views = &context.options.views;
    let is_empty = context.weights.is_some_and(|scale| scale.weight(index) == 0.0);
    if context.is_hidden(Role::Edge(index as u32))
        || is_empty && !views.is_empty() && views.iter().all(is_area)
    {
        return Ok(None);
    }
    let mut words = Vec::new();
    for attribute in ["taillabel", "label", "xlabel", "headlabel"] {
        words.extend(lines(style, attribute)?);
    }
    let label = words.join(" ");
    let mut data = data(graph.edge_data(index), &edge.attributes, &[&label]);
    data.retain(|[name, _]| is_named(name, show));
    Ok(Some(EdgeFacts([edge.source, edge.target], arrow(style), weight, label, data)))
}

/// Whether a column is among those that the user asked the page to show.
fn is_named(column: &str, show: &[String]) -> bool {
    show.iter().any(|name| name == "all" || same_name(name, column))
}

fn same_name(a: &str, b: &str) -> bool {
    a.to_lowercase() == b.to_lowercase()
}

/// Refuses a name to show that no column or attribute has.
pub(super) fn check_names(graph: &Graph, show: &[String]) -> Result<(), DrawError> {
    if show.is_empty() {
        return Ok(());
    }
    let lists = graph.vertex_attributes.iter().chain(graph.edges.iter().map(|it| &it.attributes));
    let mut known = BTreeSet::from_iter(lists.flat_map(Attributes::iter).map(|(name, _)| name));
    known.retain(|name| is_users(name));
    known.extend(graph.vertex_data.column_names().chain(graph.edge_data.column_names()));
    let is_known =
        |name: &str| known.iter().chain(&["all", "weight"]).any(|it| same_name(it, name));
    show.iter().find(|name| !is_known(name)).map_or(Ok(()), |name| {
        let known = shortened(&Vec::from_iter(known.iter().copied()).join(", "));
        let others = if known.is_empty() {
            "the graph has none".into()
        } else {
            format!("there are {known}")
        };
        Err(DrawError::Data(format!("there is no column `{}` to show; {others}", shortened(name))))
    })
}

fn is_users(attribute: &str) -> bool {
    !GRAPHVIZ.split(' ').any(|known| known == attribute)
}

/// The columns and the user's own attributes, but for blanks and for the names that are `shown`.
fn data<'a>(
    columns: impl Iterator<Item = (&'a str, &'a str)>,
    attributes: &'a Attributes,
    shown: &[&str],
) -> Vec<[String; 2]> {
    let own = attributes.iter().filter(|(name, _)| is_users(name));
    let is_told = |&(name, value): &(&str, &str)| {
        let is_name = ["id", "name", "label"].iter().any(|it| it.eq_ignore_ascii_case(name));
        !(value.trim().is_empty() || is_name && shown.contains(&value))
    };
    columns.chain(own).filter(is_told).map(|(name, value)| [name.into(), value.into()]).collect()
}

pub(super) fn arrow(edge: Style) -> Arrow {
    match edge.get("dir") {
        Some("forward") => Arrow::Forward,
        Some("back") => Arrow::Back,
        Some("both") => Arrow::Both,
        None if edge.context.graph.directed => Arrow::Forward,
        _ => Arrow::None,
    }
}

/// The lines of the label in an attribute, as its author broke them.
pub(super) fn lines(style: Style, attribute: &str) -> Result<Vec<String>, DrawError> {
    let label = TextBlock::of(style, attribute, Ink::lesser(style).within(LineLimit::NONE))?;
    let texts = label.iter().flat_map(|label| &label.marks).filter_map(Mark::text);
    Ok(texts.map(|text| text.content.clone()).collect())
}
