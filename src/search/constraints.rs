//! From what the caller asks (clusters, pins, a stable order) to the rules of an instance.

use super::instance::{Instance, NONE, Rules};
use super::numbering::Numbering;
use super::obey::obey;
use super::{Algorithm, Effort, Options, Place, SearchError};
use crate::graph::Graph;
use crate::problem::{Embedding, Shape};
use crate::random::Random;

/// Sets the instance's rules, and returns `wish` bent to them. `kept` is what a start placed.
///
/// Where demands conflict, pins come first, then a stable order, and then clusters. Clusters also
/// give way to an order that is not to be searched, and the thesis's algorithms know none.
pub(super) fn impose(
    instance: &mut Instance,
    graph: &Graph,
    numbering: &Numbering,
    options: &Options,
    wish: Embedding,
    kept: &[(u32, u32)],
) -> Result<Embedding, SearchError> {
    let is_grid = matches!(instance.shape, Shape::Grid { .. });
    let pins = pinned_slots(graph, |vertex| numbering.of(vertex), instance.shape, &options.pins)?;
    let mut rules = Rules { pins, ..Rules::default() };
    if options.stable {
        let (mut is_pinned, mut is_taken) =
            (vec![false; wish.slots.len()], vec![false; wish.slot_count()]);
        for &(vertex, slot) in &rules.pins {
            (is_pinned[vertex as usize], is_taken[slot as usize]) = (true, true);
        }
        let held = kept.iter().filter(|&&(vertex, _)| !is_pinned[vertex as usize]);
        if is_grid {
            rules.pins.extend(held.filter(|&&(_, slot)| !is_taken[slot as usize]));
        } else {
            rules.chain = held.map(|&(vertex, _)| vertex).collect();
        }
    }
    let is_searched = options.effort != Effort::None;
    if options.algorithm == Algorithm::Thesis && is_searched && !rules.is_empty() {
        return Err(SearchError::ThesisWithPins);
    }
    instance.rules = rules;
    let mut random = Random::new(options.seed);
    if options.clusters && !is_grid && !(options.algorithm == Algorithm::Thesis && is_searched) {
        instance.rules.clusters = clusters(graph, numbering);
        let may_bend = is_searched
            || instance.rules.clusters_are_whole(&wish)
            || (!kept.is_empty() && kept.len() < wish.slots.len());
        // Without a search, an earlier order is bent only to take in new vertices.
        let bent = may_bend.then(|| obey(instance, wish.clone(), &mut random)).flatten();
        let order =
            Rules { chain: kept.iter().map(|&(vertex, _)| vertex).collect(), ..Rules::default() };
        match bent.filter(|it| is_searched || !instance.rules.pins.is_empty() || order.allow(it)) {
            Some(embedding) => return Ok(embedding),
            None if is_searched && instance.rules.chain.is_empty() => {
                return Err(SearchError::PinsSplitClusters);
            }
            None => instance.rules.clusters.clear(),
        }
    }
    obey(instance, wish, &mut random).ok_or(SearchError::PinsSplitClusters)
}

/// The cluster of each vertex; empty without clusters.
fn clusters(graph: &Graph, numbering: &Numbering) -> Vec<u32> {
    let mut clusters = Vec::new();
    for cluster in graph.clusters() {
        clusters.resize(graph.vertex_count(), NONE);
        let members = cluster.vertices.iter().map(|&vertex| numbering.of(vertex as usize));
        // Named by its least member, so that the order of statements does not matter.
        let name = members.clone().min().unwrap_or(NONE);
        members.for_each(|member| clusters[member as usize] = name);
    }
    clusters
}

/// The pins as vertices and slots, by slot. `number` gives the search's number of a vertex.
pub(super) fn pinned_slots(
    graph: &Graph,
    number: impl Fn(usize) -> u32,
    shape: Shape,
    wanted: &[(String, Place)],
) -> Result<Vec<(u32, u32)>, SearchError> {
    let mut pins = Vec::new();
    for (name, place) in wanted {
        let vertex = graph.vertex(name).ok_or_else(|| SearchError::UnknownVertex(name.clone()))?;
        let slot = match (*place, shape) {
            (Place::Slot(slot), _) if slot < shape.slot_count() => slot,
            (Place::Cell(row, column), Shape::Grid { rows, columns })
                if row < rows as usize && column < columns as usize =>
            {
                row * columns as usize + column
            }
            _ => {
                return Err(SearchError::PinOutside {
                    vertex: name.clone(),
                    places: places(shape),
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

fn places(shape: Shape) -> String {
    match shape {
        Shape::Grid { rows, columns } => {
            format!("rows 0 to {} and columns 0 to {}", rows - 1, columns - 1)
        }
        _ => format!("slots 0 to {}", shape.slot_count() - 1),
    }
}
