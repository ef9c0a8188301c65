//! Makes clusters of the vertices that share a value.

use std::collections::BTreeMap;

use super::column::VertexColumn;
use super::error::{Fault, Warnings, quoted};
use super::labels;
use crate::Graph;
use crate::Warning;
use crate::graph::Subgraph;

/// Up to so many whole numbers may be the codes of classes, and so may any that so many vertices
/// share on average.
const MOST_CODES: usize = 12;
const FEWEST_MEMBERS: usize = 3;

/// A cluster with no vertices yet. `label` is DOT's text.
pub(super) fn cluster(name: &str, label: &str, parent: Option<usize>) -> Subgraph {
    let mut cluster = Subgraph { name: format!("cluster_{name}"), parent, ..Subgraph::default() };
    cluster.attributes.set("label", label);
    cluster
}

/// One cluster for each value of a column or attribute. They come before any that the graph has,
/// which keep only the vertices without a value.
pub(super) fn group_by(
    graph: &mut Graph,
    name: &str,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let column = VertexColumn::find(graph, name)?;
    let mut members = BTreeMap::<&str, Vec<u32>>::new();
    for (vertex, value) in (0..).zip(&column.0) {
        value.iter().for_each(|value| members.entry(value).or_default().push(vertex));
    }
    if let Some(warning) = measurements(name, &column, members.len()) {
        warnings.add("measurements", None, || warning);
    }
    if let Some(warning) = spellings(name, members.keys()) {
        warnings.add("spellings", None, || warning);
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

/// A warning if the values are numbers that hardly group: they have fractions, or are many.
fn measurements(name: &str, column: &VertexColumn, groups: usize) -> Option<Warning> {
    let numbers = column.numbers(None).ok().filter(|_| column.is_numeric())?;
    let numbers = || numbers.iter().flatten();
    let is_fine = groups > MOST_CODES || numbers().any(|number| number.fract() != 0.0);
    (is_fine && FEWEST_MEMBERS * groups > numbers().count()).then(|| {
        let message = format!("{} holds measurements, which make {groups} groups", quoted(name));
        Warning::hinted(message, "{color-by} shows them on a scale")
    })
}

/// A warning if values differ only by case.
fn spellings<'a>(name: &str, values: impl Iterator<Item = &'a &'a str>) -> Option<String> {
    let mut first = BTreeMap::new();
    let pairs =
        values.filter_map(|value| Some((first.insert(value.to_lowercase(), value)?, value)));
    let pairs: Vec<_> = pairs.collect();
    let [one, other] = pairs.first().map(|pair| [quoted(pair.0), quoted(pair.1)])?;
    let more = if pairs.len() > 1 {
        format!(" (and {} more like them)", pairs.len() - 1)
    } else {
        String::new()
    };
    Some(format!(
        "{one} and {other} in {} differ only by case, and are two groups{more}",
        quoted(name)
    ))
}
