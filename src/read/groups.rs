//! Makes clusters of the vertices that share a value.

use std::collections::{BTreeMap, BTreeSet};

use super::builder::no_such_value;
use super::error::Fault;
use super::{labels, numbers};
use crate::Graph;
use crate::graph::Subgraph;

/// A cluster with no vertices yet. `label` is DOT's text.
pub(super) fn cluster(name: &str, label: &str, parent: Option<usize>) -> Subgraph {
    let mut cluster = Subgraph { name: format!("cluster_{name}"), parent, ..Subgraph::default() };
    cluster.attributes.set("label", label);
    cluster
}

/// One cluster for each value of a column or attribute. They come before any that the graph has,
/// which keep only the vertices without a value.
pub(super) fn group_by(graph: &mut Graph, name: &str) -> Result<(), Fault> {
    let attributes = graph.vertex_attributes.iter();
    let mut values: Vec<Option<&str>> = attributes.clone().map(|own| own.get(name)).collect();
    graph.vertex_data.values(name).for_each(|(vertex, value)| values[vertex] = Some(value));
    if values.iter().all(Option::is_none) && !graph.vertex_data.column_names().any(|it| it == name)
    {
        let used: BTreeSet<_> = attributes.flat_map(|own| own.iter()).map(|it| it.0).collect();
        return Err(no_such_value("vertices", name, graph.vertex_data.column_names().chain(used)));
    }
    let mut members = BTreeMap::<&str, Vec<u32>>::new();
    for (vertex, value) in (0..).zip(values) {
        // `NA` may be North America, so it makes a group; as such it is plain to see.
        let is_value = |it: &&str| !it.is_empty() && (*it == "NA" || !numbers::is_missing(it));
        if let Some(value) = value.map(str::trim).filter(is_value) {
            members.entry(value).or_default().push(vertex);
        }
    }
    let group = |(value, vertices): (&str, _)| Subgraph {
        vertices,
        ..cluster(&format!("{name}_{value}"), &labels::literal(value), None)
    };
    let groups: Vec<Subgraph> = members.into_iter().map(group).collect();
    let parents = graph.subgraphs.iter_mut().filter_map(|subgraph| subgraph.parent.as_mut());
    parents.for_each(|parent| *parent += groups.len());
    graph.subgraphs.splice(0..0, groups);
    Ok(())
}
