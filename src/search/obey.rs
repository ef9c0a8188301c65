//! Bending an embedding to the rules of its instance.

use std::collections::VecDeque;

use super::instance::{Instance, NONE};
use crate::problem::{Embedding, Shape};
use crate::random::Random;

/// Fitting clusters between pins is a packing problem; it is tried for about this many slots.
const MOST_PACKED_SLOTS: usize = 1 << 16;

/// An embedding near `wish` that keeps the rules, if one is found. The chain must be in order.
pub(super) fn obey(
    instance: &Instance,
    mut wish: Embedding,
    random: &mut Random,
) -> Option<Embedding> {
    let rules = &instance.rules;
    if rules.allow(&wish) {
        return Some(wish);
    }
    if let Shape::Grid { .. } = instance.shape {
        let mut occupants = wish.occupants();
        for &(vertex, pin) in &rules.pins {
            let (from, other) = (wish.slots[vertex as usize], occupants[pin as usize]);
            occupants.swap(from as usize, pin as usize);
            if let Some(slot) = wish.slots.get_mut(other as usize) {
                *slot = from;
            }
            wish.slots[vertex as usize] = pin;
        }
        return Some(wish);
    }
    let mut units = units(instance, wish.order());
    for attempt in 0..2 + MOST_PACKED_SLOTS / wish.slots.len() {
        let packed = pack(instance, &units, (attempt > 0).then_some(&mut *random));
        let embedding = packed.map(|order| Embedding::from_order(instance.shape, &order));
        if let Some(embedding) = embedding.filter(|it| rules.allow(it)) {
            return Some(embedding);
        } else if attempt == 0 && rules.chain.is_empty() {
            units.sort_by_key(|unit| std::cmp::Reverse(unit.len()));
        } else if attempt % 2 == 0 && rules.chain.is_empty() {
            random.shuffle(&mut units);
        }
    }
    None
}

/// The order as clusters and single vertices, each cluster where its middle member was.
fn units(instance: &Instance, mut order: Vec<u32>) -> Vec<Vec<u32>> {
    let rules = &instance.rules;
    let cluster = |vertex: u32| rules.cluster_of(vertex);
    let mut is_chained = vec![false; order.len()];
    rules.chain.iter().for_each(|&vertex| is_chained[vertex as usize] = true);
    if let Shape::Cycle(_) = instance.shape {
        // Begin where no cluster is cut.
        let guides = if rules.chain.is_empty() { &order } else { &rules.chain };
        let first =
            guides.windows(2).find(|pair| cluster(pair[0]) != cluster(pair[1])).map(|pair| pair[1]);
        let begin = order.iter().position(|&vertex| Some(vertex) == first).unwrap_or(0);
        order.rotate_left(begin);
    }
    let mut members = vec![Vec::new(); rules.clusters.len()];
    let mut units = Vec::new();
    for (place, &vertex) in order.iter().enumerate() {
        match members.get_mut(cluster(vertex) as usize) {
            Some(places) => places.push(place),
            None => units.push((place, vec![vertex])),
        }
    }
    for places in members.into_iter().filter(|places| !places.is_empty()) {
        let chained = places.iter().find(|&&place| is_chained[order[place] as usize]);
        let anchor = *chained.unwrap_or(&places[places.len() / 2]);
        units.push((anchor, places.into_iter().map(|place| order[place]).collect()));
    }
    units.sort_unstable();
    units.into_iter().map(|(_, unit)| unit).collect()
}

/// Lays the units with pins over their pins, and the others in turn wherever they fit next.
fn pack(
    instance: &Instance,
    units: &[Vec<u32>],
    mut random: Option<&mut Random>,
) -> Option<Vec<u32>> {
    let count = instance.graph.vertex_count();
    let cyclic = matches!(instance.shape, Shape::Cycle(_));
    let mut pins = vec![NONE; count];
    instance.rules.pins.iter().for_each(|&(vertex, slot)| pins[vertex as usize] = slot);
    let is_pinned = |vertex: &u32| pins[*vertex as usize] != NONE;
    // A cycle is filled from the first pinned unit on, which turns it to meet that pin.
    let lead = units.iter().position(|unit| cyclic && unit.iter().any(is_pinned)).unwrap_or(0);
    let (mut order, mut origin, mut waiting) = (vec![NONE; count], None, VecDeque::new());
    for unit in units[lead..].iter().chain(&units[..lead]) {
        let Some(index) = unit.iter().position(is_pinned) else {
            waiting.push_back(unit);
            continue;
        };
        let pin = pins[unit[index] as usize] as usize;
        let fits = |before: usize| {
            let inside = |&vertex: &u32| {
                (pins[vertex as usize] as usize + count + before - pin) % count < unit.len()
            };
            (cyclic || (before <= pin && pin - before + unit.len() <= count))
                && unit.iter().filter(|vertex| is_pinned(vertex)).all(inside)
        };
        let wanted = random.as_mut().map_or(index, |random| random.below(unit.len()));
        let before = (wanted..unit.len()).chain((0..wanted).rev()).find(|&before| fits(before))?;
        let begin = (pin + count - before) % count;
        origin.get_or_insert(begin);
        let slots = (begin..begin + unit.len()).map(|slot| slot % count);
        if slots.clone().any(|slot| order[slot] != NONE) {
            return None;
        }
        unit.iter()
            .filter(|vertex| is_pinned(vertex))
            .for_each(|&vertex| order[pins[vertex as usize] as usize] = vertex);
        let mut loose = unit.iter().filter(|vertex| !is_pinned(vertex));
        for slot in slots {
            if order[slot] == NONE {
                order[slot] = *loose.next()?;
            }
        }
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
