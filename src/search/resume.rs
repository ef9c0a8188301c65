//! Fitting an earlier placement to today's graph and host.

use super::free_slots::FreeSlots;
use super::model::NONE;
use super::numbering::Numbering;
use super::start::Start;
use crate::graph::{Adjacency, Graph};
use crate::problem::{Embedding, Host, Topology};

pub(super) struct Resumed {
    pub(super) embedding: Embedding,
    /// The vertices that the start placed, by slot, and their slots in `embedding`.
    pub(super) kept: Vec<(u32, u32)>,
}

/// Drops the vertices that have left, and puts each new one beside a neighbour.
pub(super) fn resume(
    start: &Start,
    graph: &Graph,
    numbering: &Numbering,
    adjacency: &Adjacency,
    topology: &Topology,
) -> Resumed {
    let vertex = |name: &str| graph.vertex(name).map(|vertex| numbering.of(vertex));
    let mut seen = vec![false; graph.vertex_count()];
    let mut old: Vec<_> =
        start.slots.iter().filter_map(|(name, slot)| Some((*slot, vertex(name)?))).collect();
    old.retain(|&(_, vertex)| !std::mem::replace(&mut seen[vertex as usize], true));
    old.sort_unstable();
    let mut slots = vec![NONE; graph.vertex_count()];
    let fits = old.last().is_none_or(|&(slot, _)| slot < topology.slot_count());
    // Slots without a host are this one's, if it has them.
    let old_host = start.host.or((fits && !start.is_order).then(|| topology.host()));
    let old_host = old_host.filter(|host| !host.is_line() && !topology.is_line());
    if let Some(slot_for) = old_host.and_then(|host| translation(host, topology)) {
        old.retain(|&(slot, _)| slot_for(slot).is_some());
        old.dedup_by_key(|&mut (slot, _)| slot);
        old.iter()
            .for_each(|&(slot, vertex)| slots[vertex as usize] = slot_for(slot).unwrap_or(NONE));
    } else {
        old.iter().zip(0..).for_each(|(&(_, vertex), slot)| slots[vertex as usize] = slot);
    }
    let newcomers = adjacency.newcomers(|vertex| slots[vertex as usize] != NONE);
    let mut embedding = if topology.is_line() {
        Embedding::from_order(topology, &insert(slots, &newcomers))
    } else {
        Embedding::new(topology, fill(slots, &newcomers, topology))
    };
    if old_host == Some(topology.host()) {
        start.routes.iter().for_each(|route| embedding.set_route(route.clone()));
    }
    for (source, target) in start
        .clockwise
        .iter()
        .filter_map(|(source, target)| Some((vertex(source)?, vertex(target)?)))
    {
        embedding.route_clockwise(source, target);
    }
    let kept =
        old.into_iter().map(|(_, vertex)| (vertex, embedding.slots[vertex as usize])).collect();
    Resumed { embedding, kept }
}

/// Gives the slot for an old host's, if there is one: the same position where the two have equally
/// many axes, and else the same number where they are of one kind.
fn translation(old: Host, topology: &Topology) -> Option<impl Fn(usize) -> Option<u32>> {
    let old_axes = old
        .topology(0, None)
        .ok()
        .filter(|old| old.axes().len() == topology.axes().len() && !old.axes().is_empty());
    let is_alike = old_axes.is_some() || old.parts().0 == topology.host().parts().0;
    is_alike.then_some(move |slot: usize| {
        let Some(old) = old_axes.as_ref().filter(|old| slot < old.slot_count()) else {
            return (slot < topology.slot_count()).then_some(slot as u32);
        };
        let position = old.position(slot as u32);
        let fits = topology.axes().iter().zip(position).all(|(axis, at)| at < axis.size);
        fits.then(|| topology.slot_at(&position))
    })
}

/// The order with each newcomer after its neighbour, or at the end.
fn insert(mut places: Vec<u32>, newcomers: &[(u32, Option<u32>)]) -> Vec<u32> {
    let mut order: Vec<_> =
        (0..places.len() as u32).filter(|&vertex| places[vertex as usize] != NONE).collect();
    for &(vertex, neighbour) in newcomers {
        places[vertex as usize] = neighbour.map_or(NONE, |other| places[other as usize]);
        order.push(vertex);
    }
    order.sort_by_key(|&vertex| places[vertex as usize]);
    order
}

/// The slots with each newcomer in an empty one near its neighbour.
fn fill(mut slots: Vec<u32>, newcomers: &[(u32, Option<u32>)], topology: &Topology) -> Vec<u32> {
    let mut free = FreeSlots::new(topology);
    slots.iter().filter(|&&slot| slot != NONE).for_each(|&slot| free.take(slot));
    for &(vertex, neighbour) in newcomers {
        let (near, _) = free.near(neighbour.map_or(0, |other| slots[other as usize]), 1);
        slots[vertex as usize] = near[0];
        free.take(near[0]);
    }
    slots
}
