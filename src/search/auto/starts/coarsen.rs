//! Coarsening: a graph of about half the size, whose vertices stand for pairs.
//!
//! A move in the coarse graph carries a whole region, so annealing level by level, coarsest first,
//! undoes folds and twists that moves of single vertices cannot (as in Safro, Ron and Brandt,
//! 2006).

use crate::graph::Adjacency;
use crate::random::Random;
use crate::search::model::NONE;

pub(in crate::search::auto) struct Coarse {
    pub(in crate::search::auto) graph: Adjacency,
    /// By half-edge: how many edges of the original graph it stands for.
    pub(in crate::search::auto) weights: Vec<i32>,
    /// The finer vertices of each vertex; the second is [`NONE`] for a lone one.
    pairs: Vec<[u32; 2]>,
    /// The vertex for each finer vertex.
    parents: Vec<u32>,
}

impl Coarse {
    /// Pairs each vertex along its heaviest free edge, and then the rest by shared neighbours, so
    /// that the pairs stay about equal in size.
    pub(in crate::search::auto) fn new(
        graph: &Adjacency,
        weights: &[i32],
        random: &mut Random,
    ) -> Self {
        let mut mates = vec![NONE; graph.vertex_count()];
        let mut visits = random.permutation(graph.vertex_count());
        visits.sort_by_key(|&vertex| graph.degree(vertex).min(3));
        for &vertex in &visits {
            if mates[vertex as usize] != NONE {
                continue;
            }
            let edges = graph.neighbours(vertex).iter().zip(&weights[graph.half_edges(vertex)]);
            let free = edges.filter(|&(&other, _)| mates[other as usize] == NONE);
            if let Some((.., other)) =
                free.map(|(&other, &weight)| (weight, random.bits(), other)).max()
            {
                (mates[vertex as usize], mates[other as usize]) = (other, vertex);
            }
        }
        let isolated: Vec<_> =
            graph.vertices().filter(|&vertex| graph.degree(vertex) == 0).collect();
        for group in visits.iter().map(|&hub| graph.neighbours(hub)).chain([&isolated[..]]) {
            let mut waiting = None;
            for &vertex in group {
                if mates[vertex as usize] == NONE
                    && let Some(other) = waiting.replace(vertex)
                {
                    (mates[vertex as usize], mates[other as usize], waiting) =
                        (other, vertex, None);
                }
            }
        }
        let pairs = graph.vertices().zip(mates).filter(|(vertex, mate)| vertex < mate);
        Self::merge(graph, weights, pairs.map(Into::into).collect())
    }

    fn merge(fine: &Adjacency, fine_weights: &[i32], pairs: Vec<[u32; 2]>) -> Self {
        let members = |pair: [u32; 2]| pair.into_iter().filter(|&member| member != NONE);
        let mut parents = vec![0; fine.vertex_count()];
        for (&pair, parent) in pairs.iter().zip(0..) {
            members(pair).for_each(|member| parents[member as usize] = parent);
        }
        let edges = fine.edges().map(|(a, b)| (parents[a as usize], parents[b as usize]));
        let graph = Adjacency::new(pairs.len(), edges);
        let (mut weights, mut sums) =
            (Vec::with_capacity(2 * graph.edge_count()), vec![0; pairs.len()]);
        for (&pair, parent) in pairs.iter().zip(0..) {
            for member in members(pair) {
                for (&other, &weight) in
                    fine.neighbours(member).iter().zip(&fine_weights[fine.half_edges(member)])
                {
                    sums[parents[other as usize] as usize] += weight;
                }
            }
            sums[parent as usize] = 0;
            weights.extend(
                graph
                    .neighbours(parent)
                    .iter()
                    .map(|&other| std::mem::take(&mut sums[other as usize])),
            );
        }
        Self { graph, weights, pairs, parents }
    }

    /// The coarse order that follows a finer one.
    pub(in crate::search::auto) fn shrink(&self, order: &[u32]) -> Vec<u32> {
        let parents = order.iter().map(|&vertex| (vertex, self.parents[vertex as usize]));
        parents
            .filter(|&(vertex, parent)| self.pairs[parent as usize][0] == vertex)
            .map(|(_, parent)| parent)
            .collect()
    }

    /// The finer order that follows a coarse one.
    pub(in crate::search::auto) fn expand(&self, order: &[u32]) -> Vec<u32> {
        order
            .iter()
            .flat_map(|&parent| self.pairs[parent as usize])
            .filter(|&vertex| vertex != NONE)
            .collect()
    }
}
