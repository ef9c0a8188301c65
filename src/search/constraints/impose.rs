//! From what the caller asks (clusters, pins, a stable order) to the constraints of a model.

use super::{Clusters, Constraints, repair};
use crate::graph::{Cluster, ClusterTree, Graph};
use crate::problem::{Embedding, Topology};
use crate::random::Random;
use crate::search::model::Model;
use crate::search::numbering::Numbering;
use crate::search::{Algorithm, Effort, Options, Place, SearchError};

/// Sets the model's constraints, and returns `preferred` repaired to keep them. `kept` is what a
/// start placed.
///
/// Where demands conflict, pins come first, then a stable order, and then clusters from the
/// outermost in. Clusters also give way to an order that is not to be searched, and the
/// thesis's algorithms know none.
pub(in crate::search) fn impose(
    model: &mut Model,
    graph: &Graph,
    numbering: &Numbering,
    options: &Options,
    preferred: Embedding,
    kept: &[(u32, u32)],
) -> Result<Embedding, SearchError> {
    let is_line = model.topology.is_line();
    let pins = pinned_slots(graph, |vertex| numbering.of(vertex), &model.topology, &options.pins)?;
    let mut constraints = Constraints { pins, ..Constraints::default() };
    if options.stable {
        let (mut is_pinned, mut is_taken) =
            (vec![false; preferred.slots.len()], vec![false; preferred.slot_count()]);
        for &(vertex, slot) in &constraints.pins {
            (is_pinned[vertex as usize], is_taken[slot as usize]) = (true, true);
        }
        let held = kept.iter().filter(|&&(vertex, _)| !is_pinned[vertex as usize]);
        if !is_line {
            constraints.pins.extend(held.filter(|&&(_, slot)| !is_taken[slot as usize]));
        } else {
            constraints.chain = held.map(|&(vertex, _)| vertex).collect();
        }
    }
    let is_searched = options.effort != Effort::None;
    if options.algorithm == Algorithm::Thesis && is_searched && !constraints.is_empty() {
        return Err(SearchError::ThesisWithPins);
    }
    model.constraints = constraints;
    let mut random = Random::new(options.seed);
    if options.clusters && is_line && !(options.algorithm == Algorithm::Thesis && is_searched) {
        let order = Constraints {
            chain: kept.iter().map(|&(vertex, _)| vertex).collect(),
            ..Constraints::default()
        };
        for clusters in choices_of_clusters(graph, numbering) {
            let may_repair = is_searched
                || clusters.are_whole(&preferred)
                || (!kept.is_empty() && kept.len() < preferred.slots.len());
            model.constraints.clusters = clusters;
            // Without a search, an earlier order is changed only to take in new vertices.
            let repaired =
                may_repair.then(|| repair(model, preferred.clone(), &mut random)).flatten();
            if let Some(embedding) = repaired
                .filter(|it| is_searched || !model.constraints.pins.is_empty() || order.allow(it))
            {
                return Ok(embedding);
            }
        }
        if is_searched && model.constraints.chain.is_empty() {
            return Err(SearchError::PinsSplitClusters);
        }
        model.constraints.clusters = Clusters::default();
    }
    repair(model, preferred, &mut random).ok_or(SearchError::PinsSplitClusters)
}

/// All the clusters; and then, if some are nested, the outermost alone.
fn choices_of_clusters(graph: &Graph, numbering: &Numbering) -> Vec<Clusters> {
    let tree = ClusterTree::of(graph);
    let numbered =
        |cluster: &Cluster| cluster.vertices.iter().map(|&it| numbering.of(it as usize)).collect();
    let all = Clusters::new(graph.vertex_count(), tree.clusters.iter().map(numbered).collect());
    let outer = tree.clusters.iter().filter(|cluster| cluster.parent.is_none());
    let outer =
        all.is_nested().then(|| Clusters::new(graph.vertex_count(), outer.map(numbered).collect()));
    std::iter::once(all).chain(outer).collect()
}

/// The pins as vertices and slots, by slot. `number` gives the search's number of a vertex.
pub(crate) fn pinned_slots(
    graph: &Graph,
    number: impl Fn(usize) -> u32,
    topology: &Topology,
    wanted: &[(String, Place)],
) -> Result<Vec<(u32, u32)>, SearchError> {
    let mut pins = Vec::new();
    for (name, place) in wanted {
        let vertex = graph.vertex(name).ok_or_else(|| SearchError::UnknownVertex(name.clone()))?;
        let slot = match (*place, topology.rows_and_columns()) {
            (Place::Slot(slot), _) if slot < topology.slot_count() => slot,
            (Place::Cell(row, column), Some((rows, columns)))
                if row < rows as usize && column < columns as usize =>
            {
                row * columns as usize + column
            }
            _ => {
                return Err(SearchError::PinOutside {
                    vertex: name.clone(),
                    places: places(topology),
                });
            }
        };
        pins.push((number(vertex), slot as u32, name));
    }
    pins.sort_unstable();
    pins.dedup();
    if let Some(pair) = pins.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(SearchError::PinnedTwice(pair[0].2.clone()));
    }
    pins.sort_by_key(|&(_, slot, _)| slot);
    if let Some(pair) = pins.windows(2).find(|pair| pair[0].1 == pair[1].1) {
        return Err(SearchError::SharedPin(pair[0].2.clone(), pair[1].2.clone()));
    }
    Ok(pins.into_iter().map(|(vertex, slot, _)| (vertex, slot)).collect())
}

fn places(topology: &Topology) -> String {
    match topology.rows_and_columns() {
        Some((rows, columns)) => {
            format!("rows 0 to {} and columns 0 to {}", rows - 1, columns - 1)
        }
        None => format!("slots 0 to {}", topology.slot_count() - 1),
    }
}
