//! The seating problem: errors are enemies who sit between a vertex and its friends.

use super::{Axis, Embedding};
use crate::graph::{Adjacency, Weight};

/// Which way the shortest route from one slot of a line to another runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    /// Clockwise, or to the right.
    Forward = 0,
    Backward = 1,
    /// Both ways round a cycle.
    Opposite = 2,
}

impl Direction {
    #[inline]
    pub(crate) fn of(line: Axis, from: u32, to: u32) -> Self {
        let distance = line.distance(from, to);
        if line.wraps() && 2 * distance == line.size {
            Self::Opposite
        } else if (from < to) == (distance == from.abs_diff(to)) {
            Self::Forward
        } else {
            Self::Backward
        }
    }
}

/// For each vertex, its pairs of a friend and an enemy who is strictly between the two, each pair
/// counted by the product of its weights. An opposite friend is reached past the fewer enemies.
/// O(m log m).
pub(crate) fn errors<W: Weight>(graph: &Adjacency<W>, embedding: &Embedding) -> Vec<u128> {
    let line = embedding.topology.axes()[0];
    let of_vertex = |vertex: u32| {
        let slot = |vertex: u32| embedding.slots[vertex as usize];
        let mut nearest_first: Vec<_> = graph.halves(vertex).collect();
        nearest_first.sort_unstable_by_key(|&(other, _)| line.distance(slot(vertex), slot(other)));
        let (mut enemies, mut errors) = ([0u128; 3], 0);
        for (other, half) in nearest_first {
            let weight = u128::from(graph.weight(half));
            match (graph.sign(half), Direction::of(line, slot(vertex), slot(other))) {
                (1, Direction::Opposite) => errors += weight * enemies[0].min(enemies[1]),
                (1, direction) => errors += weight * enemies[direction as usize],
                (-1, direction) => enemies[direction as usize] += weight,
                _ => {}
            }
        }
        errors
    };
    graph.vertices().map(of_vertex).collect()
}

/// One vertex's errors, kept up to date as its neighbours come and go. Weights are signed.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    /// Without those of an opposite friend.
    errors: i64,
    /// By [`Direction`], the magnitudes of their weights.
    friends: [i64; 3],
    enemies: [i64; 3],
}

impl Tally {
    #[inline]
    pub(crate) fn errors(&self) -> i64 {
        self.errors + self.friends[2] * self.enemies[0].min(self.enemies[1])
    }

    #[inline]
    pub(crate) fn add(&mut self, errors: i64) {
        self.errors += errors;
    }

    /// Counts a neighbour in (`sign` is 1) or out (-1). `paired` is the weight of the others in its
    /// direction that it makes errors with.
    #[inline]
    pub(crate) fn count(&mut self, direction: Direction, weight: i64, paired: i64, sign: i64) {
        let group = if weight > 0 { &mut self.friends } else { &mut self.enemies };
        group[direction as usize] += sign * weight.abs();
        self.errors += sign * weight.abs() * paired;
    }

    /// As [`count`](Self::count), for the farthest neighbour in its direction.
    #[inline]
    pub(crate) fn count_farthest(&mut self, direction: Direction, weight: i64, sign: i64) {
        let is_behind_enemies = weight > 0 && direction != Direction::Opposite;
        let paired = if is_behind_enemies { self.enemies[direction as usize] } else { 0 };
        self.count(direction, weight, paired, sign);
    }

    /// The nearest neighbour forward, or else backward, becomes the nearest on the other side.
    #[inline]
    pub(crate) fn turn_nearest(&mut self, was_forward: bool, weight: i64) {
        let sides = [Direction::Backward, Direction::Forward];
        let [from, to] = [was_forward, !was_forward].map(|forward| sides[usize::from(forward)]);
        for (direction, sign) in [(from, -1), (to, 1)] {
            let paired = if weight < 0 { self.friends[direction as usize] } else { 0 };
            self.count(direction, weight, paired, sign);
        }
    }
}
