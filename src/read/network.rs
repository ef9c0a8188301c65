//! What the formats that list vertices and then edges have in common: GraphML, GML, JSON and Pajek.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::builder::Builder;
use super::error::{Fault, Warnings, quoted};
use super::limits::NESTING;
use super::{Options, groups, labels};
use crate::Graph;

/// A graph whose vertices are known by their ids, and may be declared after their edges.
pub(super) struct Network<'a> {
    pub(super) builder: Builder<'a>,
    /// By vertex: `None` once it is declared, and until then where an edge first names it.
    undeclared: Vec<Option<usize>>,
    /// A vertex, the id of the group that holds it, and where that is said.
    memberships: Vec<(u32, String, usize)>,
}

impl<'a> Network<'a> {
    pub(super) fn new(options: &'a Options) -> Self {
        Self { builder: Builder::new(options), undeclared: Vec::new(), memberships: Vec::new() }
    }

    pub(super) fn declare(
        &mut self,
        id: &str,
        offset: usize,
        warnings: &mut Warnings,
    ) -> Result<u32, Fault> {
        let vertex = self.mention(id, offset)?;
        if self.undeclared[vertex as usize].take().is_none() {
            warnings.count("repeated id", offset, || {
                format!("{} is declared again, and read as the same vertex", quoted(id))
            });
        }
        Ok(vertex)
    }

    fn mention(&mut self, id: &str, offset: usize) -> Result<u32, Fault> {
        let vertex = self.builder.vertex(id, offset)?;
        self.undeclared.resize(self.builder.graph.vertex_count(), Some(offset));
        Ok(vertex)
    }

    pub(super) fn edge(&mut self, source: &str, target: &str, offset: usize) -> Result<(), Fault> {
        let (source, target) = (self.mention(source, offset)?, self.mention(target, offset)?);
        self.builder.connect(source, target, offset)
    }

    /// Puts a vertex into the vertex with the id `group`, which becomes a cluster.
    pub(super) fn put_in(&mut self, vertex: u32, group: &str, offset: usize) {
        self.memberships.push((vertex, group.into(), offset));
    }

    /// If the format's `ids_are_numbers`, the vertices take their labels for names, provided that
    /// each has its own.
    pub(super) fn finish(
        self,
        ids_are_numbers: bool,
        warnings: &mut Warnings,
    ) -> Result<Graph, Fault> {
        let mut graph = self.builder.finish(warnings)?;
        // A file may well have edges alone.
        if self.undeclared.contains(&None) {
            for (name, offset) in graph.names().zip(self.undeclared).filter(|it| it.1.is_some()) {
                warnings.count("undeclared", offset, || {
                    format!("{} is not among the nodes, and is added as a vertex", quoted(name))
                });
            }
        }
        let is_only_group = add_clusters(&mut graph, &self.memberships)?;
        let labels = labels::of_vertices(&graph);
        let kept = labels.iter().zip(&is_only_group).filter(|(_, is_group)| !**is_group);
        let mut seen = HashSet::default();
        let renames = ids_are_numbers
            && kept.into_iter().all(|(label, _)| label.is_some_and(|it| seen.insert(it)));
        if renames || is_only_group.contains(&true) {
            let own = |label: &Option<&str>| label.filter(|_| renames).map(String::from);
            let mut names: Vec<Option<String>> = labels.iter().map(own).collect();
            graph.rename(|vertex, id| {
                (!is_only_group[vertex]).then(|| names[vertex].take().map_or(id.into(), Cow::Owned))
            });
        }
        Ok(graph)
    }
}

/// Makes a cluster of each vertex that holds others. One that has edges stays a vertex too, within
/// its own cluster. Tells by vertex whether it is now only a cluster.
fn add_clusters(
    graph: &mut Graph,
    memberships: &[(u32, String, usize)],
) -> Result<Vec<bool>, Fault> {
    let mut is_only_group = vec![false; graph.vertex_count()];
    let known = |(vertex, id, offset): &(u32, String, usize)| {
        Some((*vertex as usize, (graph.vertex(id)?, *offset)))
    };
    let holder: HashMap<usize, (usize, usize)> = memberships.iter().filter_map(known).collect();
    if holder.is_empty() {
        return Ok(is_only_group);
    }
    let is_group: HashSet<usize> = holder.values().map(|&(group, _)| group).collect();
    is_group.iter().for_each(|&group| is_only_group[group] = true);
    for edge in &graph.edges {
        (is_only_group[edge.source()], is_only_group[edge.target()]) = (false, false);
    }
    let labels = labels::of_vertices(graph);
    let (mut clusters, mut cluster_of) = (Vec::new(), HashMap::default());
    for vertex in 0..graph.vertex_count() {
        let mut groups = Vec::from_iter(is_group.get(&vertex).copied());
        // Groups that hold each other nest without end, and so meet the limit too.
        while let Some(&(group, offset)) = holder.get(groups.last().unwrap_or(&vertex)) {
            groups.push(group);
            NESTING.check(groups.len(), offset)?;
        }
        let mut outer = None;
        for group in groups.into_iter().rev() {
            let index = *cluster_of.entry(group).or_insert_with(|| {
                let id = graph.name_of(group);
                clusters.push(groups::cluster(
                    id,
                    &labels::literal(labels[group].unwrap_or(id)),
                    outer,
                ));
                clusters.len() - 1
            });
            clusters[index].vertices.push(vertex as u32);
            outer = Some(index);
        }
    }
    graph.subgraphs = clusters;
    Ok(is_only_group)
}
