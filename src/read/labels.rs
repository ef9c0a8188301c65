//! Turns the labels and colours among a graph's data into the attributes that draw them.
//!
//! Data is no DOT, so `C:\new` and `&lt;` are escaped to be drawn as they are spelled.

use super::error::Fault;
use super::limits::BYTES;
use super::numbers;
use crate::Graph;
use crate::graph::Data;

/// The columns that can hold a vertex's label; a later one wins.
const VERTEX_LABELS: [&str; 2] = ["name", "label"];
const COLOURS: [&str; 2] = ["colour", "color"];

/// The label that shows `text`.
pub(super) fn literal(text: &str) -> String {
    text.replace('\\', "\\\\").replace('&', "&amp;")
}

/// By vertex, its label in the data.
pub(super) fn of_vertices(graph: &Graph) -> Vec<Option<&str>> {
    let mut labels = vec![None; graph.vertex_count()];
    given(&graph.vertex_data, &VERTEX_LABELS)
        .for_each(|(vertex, text)| labels[vertex] = Some(text));
    labels
}

fn given<'a>(data: &'a Data, columns: &'a [&str]) -> impl Iterator<Item = (usize, &'a str)> {
    let values = columns.iter().flat_map(|column| data.values(column));
    values.filter(|(_, text)| !text.trim().is_empty())
}

/// Labels and colours the vertices from their data, over whatever attributes they have.
pub(super) fn apply_to_vertices(graph: &mut Graph) {
    let mut attributes = std::mem::take(&mut graph.vertex_attributes);
    for ((name, label), own) in graph.names().zip(of_vertices(graph)).zip(&mut attributes) {
        if let Some(label) = label.filter(|&label| label != name || own.get("label").is_some()) {
            own.set("label", &literal(label));
        }
    }
    for (vertex, text) in colours(&graph.vertex_data) {
        let own = &mut attributes[vertex];
        match own.get("style").map(String::from) {
            Some(style) if style.contains("filled") => {}
            Some(style) => own.set("style", &format!("{style},filled")),
            None => own.set("style", "filled"),
        }
        own.set("fillcolor", &text);
    }
    graph.vertex_attributes = attributes;
}

pub(super) fn apply_to_edges(graph: &mut Graph) {
    for (edge, text) in given(&graph.edge_data, &["label"]) {
        if !numbers::is_missing(text) {
            graph.edges[edge].attributes.set("label", &literal(text));
        }
    }
    for (edge, text) in colours(&graph.edge_data) {
        graph.edges[edge].attributes.set("color", &text);
    }
}

/// The colours in DOT's spelling. A number is a category, and no colour.
fn colours(data: &Data) -> impl Iterator<Item = (usize, String)> {
    let is_colour = |text: &str| !numbers::is_missing(text) && !numbers::is_number(text);
    let found = given(data, &COLOURS).filter(move |(_, text)| is_colour(text));
    found.map(|(item, text)| (item, from_css(text).unwrap_or_else(|| text.into())))
}

/// `rgb(255, 128, 0)` or `rgba(...)` as `#ff8000`.
fn from_css(text: &str) -> Option<String> {
    let (_, channels) = text.strip_prefix("rgb")?.strip_suffix(')')?.split_once('(')?;
    let mut channels = channels.split(',').map(|channel| channel.trim().parse::<u8>().ok());
    let [red, green, blue] = [channels.next()??, channels.next()??, channels.next()??];
    Some(format!("#{red:02x}{green:02x}{blue:02x}"))
}

/// Gives the vertices from `first` on a label that spells their name, if DOT's escapes would change
/// it and they have no other label.
pub(super) fn spell_names(graph: &mut Graph, first: usize) -> Result<(), Fault> {
    let mut bytes = 0;
    for vertex in first..graph.vertex_count() {
        let name = graph.name_of(vertex);
        let has_escape = name.contains('\\') || (name.contains('&') && name.contains(';'));
        let shows_name =
            || graph.vertex_attributes[vertex].get("label").is_none_or(|it| it == "\\N");
        if has_escape && shows_name() {
            bytes += name.len() + "amp;".len() * name.matches(['\\', '&']).count();
            if bytes > BYTES.most {
                return Err(BYTES.exceeded());
            }
            let label = literal(name);
            graph.vertex_attributes[vertex].set("label", &label);
        }
    }
    Ok(())
}
