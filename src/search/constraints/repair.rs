//! Changing an embedding as little as is easy, so that it keeps the constraints.

use std::collections::VecDeque;

use super::Clusters;
use crate::problem::Embedding;
use crate::random::Random;
use crate::search::model::{Model, NONE};

/// Fitting clusters between pins is a packing problem; it is tried for about this many slots.
const MOST_PACKED_SLOTS: usize = 1 << 16;

/// An embedding near `preferred` that keeps the constraints, if one is found. The chain must be in
/// order.
pub(in crate::search) fn repair(
    model: &Model,
    mut preferred: Embedding,
    random: &mut Random,
) -> Option<Embedding> {
    let constraints = &model.constraints;
    if constraints.allow(&preferred) {
        return Some(preferred);
    }
    if !model.topology.is_line() {
        let mut occupants = preferred.occupants();
        for &(vertex, pin) in &constraints.pins {
            let (from, other) = (preferred.slots[vertex as usize], occupants[pin as usize]);
            occupants.swap(from as usize, pin as usize);
            if let Some(slot) = preferred.slots.get_mut(other as usize) {
                *slot = from;
            }
            preferred.slots[vertex as usize] = pin;
        }
        return Some(preferred);
    }
    let mut units = units(model, preferred.order());
    let mut pins = vec![None; preferred.slots.len()];
    constraints.pins.iter().for_each(|&(vertex, slot)| pins[vertex as usize] = Some(slot as usize));
    let (pin_of, cyclic) = (|vertex: u32| pins[vertex as usize], model.topology.is_cycle());
    for attempt in 0..2 + MOST_PACKED_SLOTS / preferred.slots.len() {
        let packed = pack(
            &constraints.clusters,
            &units,
            &pin_of,
            cyclic,
            (attempt > 0).then_some(&mut *random),
        );
        let embedding = packed.map(|order| Embedding::from_order(&model.topology, &order));
        if let Some(embedding) = embedding.filter(|packed| constraints.allow(packed)) {
            return Some(embedding);
        } else if attempt == 0 && constraints.chain.is_empty() {
            units.sort_by_key(|unit| std::cmp::Reverse(unit.len()));
        } else if attempt % 2 == 0 && constraints.chain.is_empty() {
            random.shuffle(&mut units);
        }
    }
    None
}

/// The order as outermost clusters and single vertices, each cluster, nested ones too,
/// where its middle member was.
fn units(model: &Model, mut order: Vec<u32>) -> Vec<Vec<u32>> {
    let constraints = &model.constraints;
    let cluster = |vertex: u32| constraints.clusters.outermost(vertex);
    let mut is_chained = vec![false; order.len()];
    constraints.chain.iter().for_each(|&vertex| is_chained[vertex as usize] = true);
    if model.topology.is_cycle() {
        // Begin where no cluster is cut.
        let guides = if constraints.chain.is_empty() { &order } else { &constraints.chain };
        let first =
            guides.windows(2).find(|pair| cluster(pair[0]) != cluster(pair[1])).map(|pair| pair[1]);
        let begin = order.iter().position(|&vertex| Some(vertex) == first).unwrap_or(0);
        order.rotate_left(begin);
    }
    let mut members = vec![Vec::new(); constraints.clusters.len()];
    for (place, &vertex) in order.iter().enumerate() {
        constraints.clusters.outward(vertex).for_each(|own| members[own as usize].push(place));
    }
    let anchor = |places: &Vec<usize>| {
        let chained = places.iter().find(|&&place| is_chained[order[place] as usize]);
        *chained.unwrap_or(&places[places.len() / 2])
    };
    let anchors: Vec<_> = members.iter().map(anchor).collect();
    let mut places: Vec<_> = (0..order.len()).collect();
    places.sort_by_cached_key(|&place| {
        let clusters = constraints.clusters.outward(order[place]).map(|own| anchors[own as usize]);
        let mut key: Vec<_> = std::iter::once(place).chain(clusters).collect();
        key.reverse();
        key
    });
    let order: Vec<_> = places.into_iter().map(|place| order[place]).collect();
    let are_together = |&a: &u32, &b: &u32| constraints.clusters.shared(a, b) != NONE;
    order.chunk_by(are_together).map(Vec::from).collect()
}

/// Lays the units with pins over their pins, and the others in turn wherever they fit next. The
/// inside of a cluster with pins is packed in the same way.
fn pack(
    clusters: &Clusters,
    units: &[Vec<u32>],
    pin_of: &dyn Fn(u32) -> Option<usize>,
    cyclic: bool,
    mut random: Option<&mut Random>,
) -> Option<Vec<u32>> {
    let count: usize = units.iter().map(Vec::len).sum();
    let is_pinned = |&vertex: &u32| pin_of(vertex).is_some();
    // A cycle is filled from the first pinned unit on, which turns it to meet that pin.
    let lead = units.iter().position(|unit| cyclic && unit.iter().any(is_pinned)).unwrap_or(0);
    let (mut order, mut origin, mut waiting) = (vec![NONE; count], None, VecDeque::new());
    for unit in units[lead..].iter().chain(&units[..lead]) {
        let Some(index) = unit.iter().position(is_pinned) else {
            waiting.push_back(unit);
            continue;
        };
        let pin = pin_of(unit[index])?;
        let fits = |before: usize| {
            let is_inside = |other: usize| (other + count + before - pin) % count < unit.len();
            (cyclic || (before <= pin && pin - before + unit.len() <= count))
                && unit.iter().filter_map(|&vertex| pin_of(vertex)).all(is_inside)
        };
        let wanted = random.as_mut().map_or(index, |random| random.below(unit.len()));
        let before = (wanted..unit.len()).chain((0..wanted).rev()).find(|&before| fits(before))?;
        let begin = (pin + count - before) % count;
        origin.get_or_insert(begin);
        let slots = (begin..begin + unit.len()).map(|slot| slot % count);
        if slots.clone().any(|slot| order[slot] != NONE) {
            return None;
        }
        let cluster = clusters.shared(unit[0], unit[unit.len() - 1]);
        let children: Vec<_> = unit
            .chunk_by(|&a, &b| clusters.is_split_between(cluster, a, b))
            .map(Vec::from)
            .collect();
        let pin_inside = |vertex: u32| pin_of(vertex).map(|pin| (pin + count - begin) % count);
        let inside = match unit.len() {
            1 => unit.clone(),
            _ => pack(clusters, &children, &pin_inside, false, random.as_deref_mut())?,
        };
        slots.zip(inside).for_each(|(slot, vertex)| order[slot] = vertex);
    }
    let origin = origin.filter(|_| cyclic).unwrap_or(0);
    order.rotate_left(origin);
    for mut gap in
        order.chunk_by_mut(|a, b| (*a == NONE) == (*b == NONE)).filter(|run| run[0] == NONE)
    {
        while !gap.is_empty() {
            let unit = waiting.remove(waiting.iter().position(|unit| unit.len() <= gap.len())?)?;
            gap[..unit.len()].copy_from_slice(unit);
            gap = &mut gap[unit.len()..];
        }
    }
    order.rotate_right(origin);
    Some(order)
}
