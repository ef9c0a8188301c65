//! Coarsening: a graph of about half the size, whose vertices stand for pairs.

use super::pairing;
use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::search::auto::moves::level::Level;
use crate::search::auto::moves::order::Order;
use crate::search::model::NONE;

pub(super) struct Coarse {
    /// An edge weighs as much as those that it stands for.
    graph: Adjacency,
    volumes: Vec<i32>,
    /// The finer vertices of each vertex; the second is [`NONE`] for a lone one.
    pairs: Vec<[u32; 2]>,
    /// The vertex for each finer vertex.
    parents: Vec<u32>,
}

impl Coarse {
    /// It pairs vertices that are near each other: in an order, if there is one.
    pub(super) fn new(fine: Level, line: Option<&Order>, meter: &mut Meter) -> Self {
        let mates = pairing::mates(fine, line, meter);
        meter.spend((150 * fine.len() + 25 * fine.weights.len()) as u64);
        let pairs = fine.graph.vertices().zip(mates).filter(|(vertex, mate)| vertex < mate);
        Self::merge(fine, pairs.map(Into::into).collect())
    }

    pub(super) fn level(&self) -> Level<'_> {
        Level { graph: &self.graph, weights: &self.graph.weights, volumes: &self.volumes }
    }

    fn merge(fine: Level, pairs: Vec<[u32; 2]>) -> Self {
        let mut parents = vec![0; fine.len()];
        for (&pair, parent) in pairs.iter().zip(0..) {
            members(pair).for_each(|member| parents[member as usize] = parent);
        }
        let graph = Adjacency::from_rows(pairs.len(), |parent, row| {
            let links = members(pairs[parent as usize]).flat_map(|member| fine.links(member));
            row.extend(links.map(|(other, weight)| (parents[other as usize], weight)));
        });
        let volumes =
            pairs.iter().map(|&pair| members(pair).map(|it| fine.volume(it)).sum()).collect();
        Self { graph, volumes, pairs, parents }
    }

    /// The coarse order that follows a finer one: each pair stands where its larger member does.
    pub(super) fn shrink(&self, fine: Level, line: &Order) -> Order {
        let stands_for_pair = |&&vertex: &&u32| {
            let pair = self.pairs[self.parents[vertex as usize] as usize];
            members(pair).max_by_key(|&member| fine.volume(member)) == Some(vertex)
        };
        let order = line.order.iter().filter(stands_for_pair).map(|&it| self.parents[it as usize]);
        Order::new(order.collect(), line.cyclic)
    }

    /// The finer order that follows a coarse one, with each pair the better way round.
    pub(super) fn expand(&self, fine: Level, line: &Order) -> Order {
        let mut order = Vec::with_capacity(fine.len());
        for (slot, &parent) in line.order.iter().enumerate() {
            let pull = |vertex: u32| -> i64 {
                let side = |other: u32| {
                    line.offset(slot, line.slot(self.parents[other as usize])).signum()
                };
                fine.links(vertex).map(|(other, weight)| i64::from(weight * side(other))).sum()
            };
            let [a, b] = self.pairs[parent as usize];
            let is_turned = b != NONE
                && pull(a) * i64::from(fine.volume(b)) > pull(b) * i64::from(fine.volume(a));
            order.extend(members(if is_turned { [b, a] } else { [a, b] }));
        }
        Order::new(order, line.cyclic)
    }
}

fn members(pair: [u32; 2]) -> impl Iterator<Item = u32> {
    pair.into_iter().filter(|&member| member != NONE)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::{Budget, Limit};
    use crate::random::Random;
    use crate::search::exact::samples;

    #[test]
    fn a_coarse_level_keeps_every_vertex_and_the_weight_between_its_pairs() {
        let budget = Budget::new(Limit::Work(u64::MAX), Default::default());
        let meter = &mut Meter::new(&budget, Random::new(1), u64::MAX);
        for count in 2..60 {
            let graph = samples::weighted(count, &mut meter.random);
            let fine = Level::finest(&graph, &graph.weights);
            let line = Order::new(meter.random.permutation(count), count % 3 == 0);
            let coarse = Coarse::new(fine, Some(&line).filter(|_| count % 2 == 0), meter);
            assert_eq!(coarse.volumes.iter().sum::<i32>(), count as i32);
            for (a, b) in coarse.graph.vertices().flat_map(|a| (0..a).map(move |b| (a, b))) {
                let [own, others] = [a, b].map(|parent| coarse.pairs[parent as usize]);
                let between = |x| members(others).map(|y| graph.weight_between(x, y)).sum::<u64>();
                assert_eq!(
                    coarse.graph.weight_between(a, b),
                    members(own).map(between).sum::<u64>()
                );
            }
            let mut order = coarse.expand(fine, &coarse.shrink(fine, &line)).order;
            order.sort_unstable();
            assert!(order.into_iter().eq(graph.vertices()));
        }
    }
}
