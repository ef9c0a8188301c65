//! Large cliques, and sets of cliques that share no vertex or no edge.
//!
//! Every clique lies among its first vertex in the peeling order and that vertex's later
//! neighbours, which are few. There it is found by branch and bound with greedy colouring.

use super::cores::Peeling;
use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::search::model::NONE;

type Set = u128;

/// The work that one neighbourhood may take before its best clique so far is used.
const MOST_WORK_AT_A_VERTEX: u64 = 200_000;

pub(super) struct Cliques<'a> {
    peeling: &'a Peeling,
    /// By vertex: its neighbours later in the order, latest first, less those used up.
    later: Vec<Vec<u32>>,
    /// Scratch space, all [`NONE`] between calls.
    local: Vec<u32>,
}

impl<'a> Cliques<'a> {
    pub(super) fn new(graph: &Adjacency, peeling: &'a Peeling) -> Self {
        let mut later = vec![Vec::new(); graph.vertex_count()];
        for (rank, &vertex) in peeling.order.iter().enumerate().rev() {
            for &other in graph.neighbours(vertex) {
                if (peeling.ranks[other as usize] as usize) < rank {
                    later[other as usize].push(vertex);
                }
            }
        }
        Self { peeling, later, local: vec![NONE; graph.vertex_count()] }
    }

    /// The largest clique that is found before the meter runs out.
    pub(super) fn largest(&mut self, meter: &mut Meter) -> Vec<u32> {
        let order = &self.peeling.order;
        let mut best = order[order.len() - self.peeling.last_clique..].to_vec();
        for &vertex in order.iter().rev() {
            best = self.starting_at(vertex, best.len() + 1, meter).unwrap_or(best);
        }
        best
    }

    /// The sizes of cliques without a common vertex: `largest`, its equals, and then any others.
    pub(super) fn vertex_disjoint(mut self, largest: &[u32], meter: &mut Meter) -> Vec<u64> {
        let mut taken = vec![false; self.later.len()];
        largest.iter().for_each(|&vertex| taken[vertex as usize] = true);
        let mut sizes = vec![largest.len() as u64];
        for least in [largest.len(), 2] {
            for &vertex in &self.peeling.order {
                self.later[vertex as usize].retain(|&other| !taken[other as usize]);
                if !taken[vertex as usize]
                    && let Some(clique) = self.starting_at(vertex, least, meter)
                {
                    clique.iter().for_each(|&member| taken[member as usize] = true);
                    sizes.push(clique.len() as u64);
                }
            }
        }
        sizes
    }

    /// The sizes, each at least `least`, of cliques without a common edge, and the other edges.
    pub(super) fn edge_disjoint(
        mut self,
        least: usize,
        meter: &mut Meter,
    ) -> (Vec<usize>, Adjacency) {
        let mut sizes = Vec::new();
        for &vertex in &self.peeling.order {
            while let Some(mut clique) = self.starting_at(vertex, least, meter) {
                clique.sort_unstable();
                for &member in &clique {
                    self.later[member as usize]
                        .retain(|other| clique.binary_search(other).is_err());
                }
                sizes.push(clique.len());
            }
        }
        let rest =
            self.later.iter().zip(0..).flat_map(|(later, a)| later.iter().map(move |&b| (a, b)));
        (sizes, Adjacency::new(self.later.len(), rest))
    }

    /// A large clique of `least` vertices or more, made of `first` and its later neighbours.
    fn starting_at(&mut self, first: u32, least: usize, meter: &mut Meter) -> Option<Vec<u32>> {
        let later = &self.later[first as usize];
        let later = &later[..later.len().min(Set::BITS as usize)];
        if later.len() + 1 < least || meter.is_exhausted() {
            return None;
        }
        let neighbours = vec![0; later.len()];
        let mut search = Search { neighbours, best: 0, to_beat: least as u32 - 2, work: 0 };
        later.iter().zip(0..).for_each(|(&vertex, index)| self.local[vertex as usize] = index);
        let mut scanned = 0;
        for (a, &vertex) in later.iter().enumerate() {
            scanned += 10 + self.later[vertex as usize].len() as u64;
            let others =
                self.later[vertex as usize].iter().map(|&other| self.local[other as usize]);
            for b in others.filter(|&b| b != NONE) {
                search.neighbours[a] |= 1 << b;
                search.neighbours[b as usize] |= 1 << a;
            }
        }
        later.iter().for_each(|&vertex| self.local[vertex as usize] = NONE);
        search.extend(0, Set::MAX >> (Set::BITS as usize - later.len()));
        meter.spend(3 * scanned + search.work);
        let members = (0..later.len()).filter(|index| search.best >> index & 1 == 1);
        (search.best != 0).then(|| members.map(|index| later[index]).chain([first]).collect())
    }
}

struct Search {
    neighbours: Vec<Set>,
    best: Set,
    to_beat: u32,
    work: u64,
}

impl Search {
    /// Recurses once for each vertex of the clique, so no deeper than a [`Set`] has bits.
    fn extend(&mut self, clique: Set, mut candidates: Set) {
        if candidates == 0 && clique.count_ones() > self.to_beat {
            (self.best, self.to_beat) = (clique, clique.count_ones());
        }
        while candidates != 0
            && self.work < MOST_WORK_AT_A_VERTEX
            && clique.count_ones() + self.colours(candidates) > self.to_beat
        {
            let vertex = candidates.trailing_zeros();
            candidates &= candidates - 1;
            self.extend(clique | 1 << vertex, candidates & self.neighbours[vertex as usize]);
        }
    }

    /// The colours of a greedy colouring; a clique has at most one vertex of each.
    fn colours(&mut self, mut uncoloured: Set) -> u32 {
        self.work += 20 + 4 * u64::from(uncoloured.count_ones());
        let mut colours = 0;
        while uncoloured != 0 {
            colours += 1;
            let mut free = uncoloured;
            while free != 0 {
                let vertex = free.trailing_zeros();
                uncoloured &= !(1 << vertex);
                free &= uncoloured & !self.neighbours[vertex as usize];
            }
        }
        colours
    }
}
