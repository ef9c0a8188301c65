//! Fitting an earlier placement to today's graph and host.

use std::collections::VecDeque;

use super::model::NONE;
use super::numbering::Numbering;
use super::start::Start;
use crate::graph::{Adjacency, Graph};
use crate::problem::{Embedding, Host, Topology};

/// How far from its neighbour a new vertex looks for a free cell, before it takes any.
const SEARCH_RADIUS: i64 = 12;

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
    if let (Some((rows, columns)), Some(Host::SizedGrid { columns: old_columns, .. })) =
        (topology.rows_and_columns(), old_host)
    {
        let cell = |slot: usize| (slot / old_columns.max(1), slot % old_columns.max(1));
        old.retain(|&(slot, _)| cell(slot).0 < rows as usize && cell(slot).1 < columns as usize);
        old.dedup_by_key(|&mut (slot, _)| slot);
        old.iter().for_each(|&(slot, vertex)| {
            slots[vertex as usize] = cell(slot).0 as u32 * columns + cell(slot).1 as u32
        });
    } else {
        old.iter().zip(0..).for_each(|(&(_, vertex), slot)| slots[vertex as usize] = slot);
    }
    let newcomers = newcomers(adjacency, &slots);
    let mut embedding = match topology.rows_and_columns() {
        Some((rows, columns)) => {
            Embedding::new(topology, fill_cells(slots, &newcomers, (rows.into(), columns.into())))
        }
        None => Embedding::from_order(topology, &insert(slots, &newcomers)),
    };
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

/// The vertices without a slot, breadth first, each with an earlier neighbour or [`NONE`].
fn newcomers(graph: &Adjacency, slots: &[u32]) -> Vec<(u32, u32)> {
    let mut reached: Vec<_> = slots.iter().map(|&slot| slot != NONE).collect();
    let mut queue: VecDeque<_> =
        graph.vertices().filter(|&vertex| reached[vertex as usize]).collect();
    let (mut found, mut roots) = (Vec::new(), graph.vertices());
    loop {
        while let Some(vertex) = queue.pop_front() {
            for &other in graph.neighbours(vertex) {
                if !std::mem::replace(&mut reached[other as usize], true) {
                    found.push((other, vertex));
                    queue.push_back(other);
                }
            }
        }
        let Some(root) = roots.find(|&root| !std::mem::replace(&mut reached[root as usize], true))
        else {
            return found;
        };
        found.push((root, NONE));
        queue.push_back(root);
    }
}

/// The order with each newcomer after its neighbour, or at the end.
fn insert(mut places: Vec<u32>, newcomers: &[(u32, u32)]) -> Vec<u32> {
    let mut order: Vec<_> =
        (0..places.len() as u32).filter(|&vertex| places[vertex as usize] != NONE).collect();
    for &(vertex, neighbour) in newcomers {
        places[vertex as usize] = places.get(neighbour as usize).copied().unwrap_or(NONE);
        order.push(vertex);
    }
    order.sort_by_key(|&vertex| places[vertex as usize]);
    order
}

/// The slots with each newcomer in a free cell near its neighbour.
fn fill_cells(
    mut slots: Vec<u32>,
    newcomers: &[(u32, u32)],
    (rows, columns): (i64, i64),
) -> Vec<u32> {
    let mut taken = vec![false; (rows * columns) as usize];
    slots.iter().filter(|&&slot| slot != NONE).for_each(|&slot| taken[slot as usize] = true);
    let mut any = 0..rows * columns;
    for &(vertex, neighbour) in newcomers {
        let centre = slots.get(neighbour as usize).map_or(0, |&slot| i64::from(slot));
        let ring = |radius: i64| {
            (-radius..=radius)
                .flat_map(move |down| [(down, radius - down.abs()), (down, down.abs() - radius)])
        };
        let near = (1..=SEARCH_RADIUS)
            .flat_map(ring)
            .map(|(down, right)| (centre / columns + down, centre % columns + right))
            .filter(|(row, column)| (0..rows).contains(row) && (0..columns).contains(column))
            .map(|(row, column)| row * columns + column);
        let slot = near
            .chain(any.by_ref())
            .find(|&slot| !std::mem::replace(&mut taken[slot as usize], true));
        slots[vertex as usize] = slot.unwrap_or(0) as u32;
    }
    slots
}
