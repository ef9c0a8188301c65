//! Starts on a host that is a product of paths and rings.

use super::axes::Axes;
use super::factors::Factor;
use crate::problem::{Embedding, Topology};
use crate::random::Random;

/// Random ways to share out factors and axes that are tried.
const TRIES: usize = 400;

/// Some of the host's axes, by index, taken as one line that winds through them. Consecutive places
/// are neighbours, as in a Gray code.
#[derive(Clone, Default)]
pub(in crate::search::auto) struct Snake(pub(in crate::search::auto) Vec<usize>);

impl Snake {
    pub(in crate::search::auto) fn len(&self, topology: &Topology) -> usize {
        self.0.iter().map(|&index| topology.axes()[index].size as usize).product()
    }

    /// Whether its last place is beside its first.
    pub(in crate::search::auto) fn is_closed(&self, topology: &Topology) -> bool {
        let first = self.0.first().map(|&index| topology.axes()[index]);
        first.is_some_and(|axis| {
            (axis.wraps() || axis.size == 2) && (self.0.len() == 1 || axis.size % 2 == 0)
        })
    }

    /// What a place along it adds to a slot's number.
    pub(in crate::search::auto) fn offset(&self, topology: &Topology, mut place: u32) -> u32 {
        let axes = topology.axes();
        let along = |&index: &usize| {
            let (size, stride) =
                (axes[index].size, axes[index + 1..].iter().map(|axis| axis.size).product::<u32>());
            let at = place % size;
            place /= size;
            stride * if place.is_multiple_of(2) { at } else { size - 1 - at }
        };
        self.0.iter().rev().map(along).sum()
    }
}

/// Groups of factors, each with a snake that holds their product; as many groups as were found to
/// fit, and none if no two do.
pub(in crate::search::auto) fn share_axes<'a>(
    factors: &'a [Factor],
    topology: &Topology,
    random: &mut Random,
) -> Vec<(Vec<&'a Factor>, Snake)> {
    let axes = topology.axes().len();
    for count in (2..=factors.len().min(axes)).rev() {
        for _ in 0..TRIES {
            let mut groups = vec![(Vec::new(), Snake::default()); count];
            for (rank, index) in random.permutation(axes).into_iter().enumerate() {
                groups[if rank < count { rank } else { random.below(count) }]
                    .1
                    .0
                    .push(index as usize);
            }
            // Each factor goes to the group with the most room left.
            let mut room: Vec<_> = groups.iter().map(|(_, snake)| snake.len(topology)).collect();
            for factor in
                random.permutation(factors.len()).into_iter().map(|index| &factors[index as usize])
            {
                let widest = (0..count).max_by_key(|&group| room[group]).unwrap_or(0);
                room[widest] /= factor.graph.vertex_count();
                groups[widest].0.push(factor);
            }
            if !room.contains(&0) {
                groups.retain(|(own, _)| !own.is_empty());
                return groups;
            }
        }
    }
    Vec::new()
}

/// Halves the host again and again, and the vertices with it by the graph's main axes, the longest
/// of those along the longest of the host's. O(n log slots).
pub(in crate::search::auto) fn bisect(axes: &Axes, topology: &Topology) -> Embedding {
    let whole: Vec<_> = topology.axes().iter().map(|axis| 0..axis.size).collect();
    let mut by_size: Vec<_> = (0..whole.len()).collect();
    by_size.sort_by_key(|&index| std::cmp::Reverse(whole[index].len()));
    let mut slots = vec![0; axes.coordinates.len()];
    let mut vertices: Vec<_> = (0..slots.len()).collect();
    let mut pending = vec![(&mut vertices[..], whole)];
    while let Some((members, mut part)) = pending.pop() {
        let longest =
            by_size.iter().copied().enumerate().rev().max_by_key(|&(_, index)| part[index].len());
        let Some((rank, index)) =
            longest.filter(|&(_, index)| part[index].len() > 1 && !members.is_empty())
        else {
            let position: Vec<_> = part.iter().map(|range| range.start).collect();
            members.iter().for_each(|&vertex| slots[vertex] = topology.slot_at(&position));
            continue;
        };
        let (size, mut far_part) = (part[index].len(), part.clone());
        let key = |vertex: usize| axes.coordinates[vertex][rank % axes.coordinates[vertex].len()];
        members.sort_unstable_by(|&a, &b| key(a).total_cmp(&key(b)).then(a.cmp(&b)));
        let (near, far) = members.split_at_mut((members.len() * (size / 2) + size / 2) / size);
        part[index].end = part[index].start + size as u32 / 2;
        far_part[index].start = part[index].end;
        pending.extend([(near, part), (far, far_part)]);
    }
    Embedding::new(topology, slots)
}
