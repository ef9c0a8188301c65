//! What a page tells of a graph beyond its picture: names, the weights and columns that the figure
//! shows, and those that the user names.

use std::collections::BTreeSet;

use crate::error::DrawError;
use crate::font::LineLimit;
use crate::graph::{Attributes, ClusterTree};
use crate::measure::context::Context;
use crate::measure::label::{Ink, TextBlock};
use crate::measure::styled::Styled;
use crate::measure::vertex;
use crate::resolve::Resolved;
use crate::resolve::label::Label;
use crate::resolve::notes::shortened;
use crate::scene::facts::{ClusterFacts, EdgeFacts, Facts, VertexFacts};
use crate::scene::{Mark, Role};
use crate::settings::View;

pub(super) fn of(context: &Context) -> Facts {
    let graph = context.graph;
    let mut clusters = vec![None; graph.subgraphs.len()];
    for cluster in ClusterTree::of(graph).clusters {
        let style = context.cluster(cluster.subgraph);
        let name = lines(style, &style.label).join(" ");
        clusters[cluster.subgraph] = (!name.is_empty() && !context.is_hidden(style.role))
            .then_some(ClusterFacts { name, vertices: cluster.vertices });
    }
    let file = graph.provenance.file.rsplit(['/', '\\']).next();
    Facts {
        file: file.filter(|name| !name.is_empty() && !name.starts_with('<')).map(String::from),
        vertices: (0..graph.vertex_count()).map(|it| of_vertex(context, it)).collect(),
        edges: (0..graph.edges.len()).map(|it| of_edge(context, it)).collect(),
        clusters,
    }
}

fn of_vertex(context: &Context, vertex: usize) -> Option<VertexFacts> {
    let (graph, style) = (context.graph, context.vertex(vertex));
    if context.is_hidden(Role::Vertex(vertex as u32)) {
        return None;
    }
    let (id, own) = (graph.name_of(vertex).to_owned(), &graph.vertex_attributes[vertex]);
    let mut words = vertex::unbroken_label(context, vertex);
    words.retain(|line| !line.is_empty());
    let has_cells = style.label.as_ref().is_some_and(Label::has_cells);
    let name = match words.first() {
        Some(_) if !has_cells => std::mem::take(&mut words).join(" "),
        Some(heading) if !words.contains(&id) => heading.clone(),
        _ => id.clone(),
    };
    words.extend(lines(style, &style.outer_label));
    let (options, show) = (context.settings, shown_columns(context));
    let mapped = || options.color_by.iter().chain(&options.size_by);
    let mut data = data(graph.vertex_data(vertex), own, &[&id, &name]);
    data.retain(|[name, _]| is_named(name, show) || mapped().any(|it| same_name(it, name)));
    Some(VertexFacts { id, name, text: words.join(" "), data })
}

fn of_edge(context: &Context, index: usize) -> Option<EdgeFacts> {
    let (graph, style) = (context.graph, context.edge(index));
    let (edge, show) = (&graph.edges[index], shown_columns(context));
    let shows_weight = !graph.shown_weights().is_empty() || is_named("weight", show);
    let weight = graph.weight(index).filter(|_| shows_weight);
    // As a line, an edge of no weight is still there to see.
    let is_area = |view: &View| matches!(view, View::Chord | View::Matrix | View::Reordered);
    let views = context.settings.views();
    let is_empty = context.weights.is_some_and(|scale| scale.measured(index) == Some(0.0));
    if context.is_hidden(Role::Edge(index as u32)) || is_empty && views.iter().all(is_area) {
        return None;
    }
    let own = &context.styles.edges[index];
    let labels = [&own.ends[0].label, &style.label, &style.outer_label, &own.ends[1].label];
    let label = labels.map(|label| lines(style, label)).concat().join(" ");
    let mut data = data(graph.edge_data(index), &edge.attributes, &[&label]);
    data.retain(|[name, _]| is_named(name, show));
    Some(EdgeFacts([edge.source, edge.target], own.direction, weight, label, data))
}

fn shown_columns<'a>(resolved: &Resolved<'a>) -> &'a [String] {
    resolved.settings.show.as_deref().unwrap_or_default()
}

/// Whether a column is among those that the user asked the page to show.
fn is_named(column: &str, show: &[String]) -> bool {
    show.iter().any(|name| name == "all" || same_name(name, column))
}

fn same_name(a: &str, b: &str) -> bool {
    a.to_lowercase() == b.to_lowercase()
}

/// Refuses a name to show that no column or attribute has.
pub(crate) fn check_names(resolved: &Resolved) -> Result<(), DrawError> {
    let (graph, show) = (resolved.graph, shown_columns(resolved));
    if show.is_empty() {
        return Ok(());
    }
    let lists = graph.vertex_attributes.iter().chain(graph.edges.iter().map(|it| &it.attributes));
    let mut known = BTreeSet::from_iter(lists.flat_map(Attributes::iter).map(|(name, _)| name));
    known.retain(|name| !Attributes::is_graphviz(name));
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
        let why = format!("there is no column `{}` to show; {others}", shortened(name));
        Err(DrawError::Data(why.into()))
    })
}

/// The columns and the user's own attributes, but for blanks and for the names that are `shown`.
fn data<'a>(
    columns: impl Iterator<Item = (&'a str, &'a str)>,
    attributes: &'a Attributes,
    shown: &[&str],
) -> Vec<[String; 2]> {
    let own = attributes.iter().filter(|(name, _)| !Attributes::is_graphviz(name));
    let is_told = |&(name, value): &(&str, &str)| {
        let is_name = ["id", "name", "label"].iter().any(|it| it.eq_ignore_ascii_case(name));
        !(value.trim().is_empty() || is_name && shown.contains(&value))
    };
    columns.chain(own).filter(is_told).map(|(name, value)| [name.into(), value.into()]).collect()
}

/// The lines of a label, as its author broke them.
pub(crate) fn lines(style: Styled, label: &Option<Label>) -> Vec<String> {
    let label = TextBlock::of(style, label, Ink::lesser(style).within(LineLimit::NONE));
    let texts = label.iter().flat_map(|label| &label.marks).filter_map(Mark::text);
    texts.map(|text| text.content.clone()).collect()
}
