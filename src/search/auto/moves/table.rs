//! Swaps for the total length, priced from a table; for small hosts and dense graphs.
//!
//! The table holds what each vertex's edges would cost in each slot, so a swap is priced in O(1).
//! Only a swap that is taken changes the table, by one outer product. On a product of `N` axes a
//! distance is a sum over the axes, so the table needs a row for each position along an axis, not
//! for each slot (as in Taillard, 1991, and Paul, 2011, for quadratic assignment).

use crate::budget::Meter;
use crate::problem::Embedding;
use crate::random::Random;
use crate::search::annealing::{Anneal, NOISE_SIZE, Schedule, tolerances};
use crate::search::model::{Model, NONE};

const MOST_SLOTS: usize = 512;
/// The table pays if it has at most this many entries for each edge of a mean vertex.
const ENTRIES_A_DEGREE: usize = 1500;

/// Whether the table is quicker than pricing each swap edge by edge, and its entries fit 32 bits.
pub(in crate::search::auto) fn suits(model: &Model) -> bool {
    let (graph, topology) = (&model.graph, &model.topology);
    let (slots, vertices) = (topology.slot_count(), graph.vertex_count());
    let rows = match topology.axes() {
        axes @ ([_, _] | [_, _, _]) => axes.iter().map(|axis| axis.size as usize).sum(),
        _ => slots,
    };
    slots <= MOST_SLOTS.min(4 * vertices)
        && rows * slots * vertices <= ENTRIES_A_DEGREE * 2 * graph.edge_count()
        && graph.total_weight() * u64::from(topology.diameter()) < 1 << 29
}

/// Anneals from temperatures that are given as shares of the mean change of a swap, and returns the
/// best embedding.
pub(in crate::search::auto) fn anneal(
    model: &Model,
    start: &Embedding,
    schedule: Schedule,
    goal: u64,
    meter: &mut Meter,
) -> Embedding {
    match model.topology.axes().len() {
        2 => TableSearch::<2>::new(model, start, goal).run(schedule, meter),
        3 => TableSearch::<3>::new(model, start, goal).run(schedule, meter),
        _ => TableSearch::<1>::new(model, start, goal).run(schedule, meter),
    }
}

/// Each empty slot holds a further vertex without edges. With `N` of 1, a row is a slot.
struct TableSearch<'a, const N: usize> {
    model: &'a Model,
    count: usize,
    /// By vertex and vertex, and by slot and slot.
    weights: Vec<i32>,
    distances: Vec<i32>,
    /// By slot and row: the distance along the row's axis.
    along: Vec<i32>,
    /// By slot, where its rows begin in `costs`.
    rows_of: Vec<[u32; N]>,
    /// By row and vertex.
    costs: Vec<i32>,
    /// By vertex: its slot, that slot's rows, and its cost there.
    slots: Vec<u32>,
    rows: Vec<[u32; N]>,
    own: Vec<i32>,
    /// The vertices that are not pinned.
    movable: Vec<u32>,
    differences: Vec<i32>,
    total: i64,
    goal: i64,
    best: (i64, Vec<u32>),
}

impl<'a, const N: usize> TableSearch<'a, N> {
    fn new(model: &'a Model, start: &Embedding, goal: u64) -> Self {
        let (topology, count) = (&model.topology, model.topology.slot_count());
        let all = || 0..count as u32;
        let distances: Vec<_> =
            all().flat_map(|a| all().map(move |b| topology.distance(a, b) as i32)).collect();
        let (mut along, mut rows_of) = (Vec::new(), Vec::new());
        for slot in all().filter(|_| N > 1) {
            let (position, first) = (topology.position(slot), along.len());
            rows_of.push(std::array::from_fn(|index| {
                let (axis, row) = (topology.axes()[index], along.len() - first);
                along.extend((0..axis.size).map(|at| axis.distance(position[index], at) as i32));
                (row as u32 + position[index]) * count as u32
            }));
        }
        if N == 1 {
            (along, rows_of) =
                (distances.clone(), all().map(|slot| [slot * count as u32; N]).collect());
        }
        let occupants = start.occupants();
        let empty = all().filter(|&slot| occupants[slot as usize] == NONE);
        let slots: Vec<_> = start.slots.iter().copied().chain(empty).collect();
        let (width, mut weights) = (along.len() / count, vec![0; count * count]);
        let mut costs = vec![0; width * count];
        for vertex in model.graph.vertices().map(|vertex| vertex as usize) {
            for (other, weight) in model.graph.weighted_neighbours(vertex as u32) {
                weights[vertex * count + other as usize] = weight as i32;
            }
            let lengths = &along[slots[vertex] as usize * width..][..width];
            for (row, &length) in costs.chunks_exact_mut(count).zip(lengths) {
                row.iter_mut()
                    .zip(&weights[vertex * count..])
                    .for_each(|(cost, weight)| *cost += length * weight);
            }
        }
        let is_free =
            |vertex: &u32| model.constraints.pins.iter().all(|(pinned, _)| pinned != vertex);
        let total = crate::problem::evaluate::total_length(&model.graph, start) as i64;
        let mut search = Self {
            model,
            count,
            weights,
            distances,
            along,
            rows: slots.iter().map(|&slot| rows_of[slot as usize]).collect(),
            rows_of,
            costs,
            own: vec![0; count],
            movable: all().filter(is_free).collect(),
            differences: vec![0; count],
            total,
            goal: goal as i64,
            best: (total, slots.clone()),
            slots,
        };
        search.refresh_own_costs();
        search
    }

    fn run(mut self, schedule: Schedule, meter: &mut Meter) -> Embedding {
        meter.spend((self.count * (self.costs.len() / 3 + 12 * self.count)) as u64);
        let all = 0..self.count;
        let changes = all
            .clone()
            .flat_map(|a| (0..a).map(move |b| (a, b)))
            .map(|(a, b)| self.price(a, b).abs());
        let mean =
            changes.map(i64::from).sum::<i64>() as f32 / (self.count * (self.count - 1) / 2) as f32;
        self.anneal(
            Schedule { hot: schedule.hot * mean, cold: schedule.cold * mean, ..schedule },
            meter,
        );
        self.best.1.truncate(self.model.graph.vertex_count());
        Embedding::new(&self.model.topology, self.best.1)
    }

    #[inline]
    fn cost(&self, vertex: usize, rows: [u32; N]) -> i32 {
        rows.iter().map(|&row| self.costs[row as usize + vertex]).sum()
    }

    fn refresh_own_costs(&mut self) {
        for vertex in 0..self.count {
            self.own[vertex] = self.cost(vertex, self.rows[vertex]);
        }
    }

    /// The table takes an edge between the two to shrink to nothing, so that is added back.
    #[inline]
    fn price(&self, a: usize, b: usize) -> i32 {
        let distance = self.distances[self.slots[a] as usize * self.count + self.slots[b] as usize];
        self.cost(a, self.rows[b]) - self.own[a] + self.cost(b, self.rows[a]) - self.own[b]
            + 2 * self.weights[a * self.count + b] * distance
    }

    /// Returns the work.
    fn swap(&mut self, a: usize, b: usize, change: i32) -> u64 {
        let (count, width) = (self.count, self.along.len() / self.count);
        let [of_a, of_b] = [a, b].map(|vertex| &self.weights[vertex * count..][..count]);
        self.differences.iter_mut().zip(of_a.iter().zip(of_b)).for_each(|(it, (a, b))| *it = a - b);
        let [from, to] =
            [a, b].map(|vertex| &self.along[self.slots[vertex] as usize * width..][..width]);
        let mut changed = 0;
        for (row, further) in
            self.costs.chunks_exact_mut(count).zip(to.iter().zip(from).map(|(to, from)| to - from))
        {
            if further != 0 {
                row.iter_mut()
                    .zip(&self.differences)
                    .for_each(|(cost, weight)| *cost += further * weight);
                changed += 1;
            }
        }
        self.slots.swap(a, b);
        [a, b]
            .into_iter()
            .for_each(|vertex| self.rows[vertex] = self.rows_of[self.slots[vertex] as usize]);
        self.refresh_own_costs();
        self.total += i64::from(change);
        if self.total < self.best.0 {
            self.best.0 = self.total;
            self.best.1.copy_from_slice(&self.slots);
        }
        (30 + changed * (6 + count / 4) + (1 + N) * count / 2) as u64
    }
}

impl<const N: usize> Anneal for TableSearch<'_, N> {
    fn vertex_count(&self) -> usize {
        self.movable.len()
    }

    /// Tries the swaps of a movable vertex with each later one.
    fn visit(&mut self, index: u32, temperature: f32, random: &mut Random) -> u64 {
        let (vertex, later) =
            (self.movable[index as usize] as usize, index as usize + 1..self.movable.len());
        let (noise, first) = (tolerances(), random.below(NOISE_SIZE));
        let mut work = 10 + 3 * later.len() as u64;
        for rank in later.filter(|_| vertex < self.model.graph.vertex_count()) {
            let other = self.movable[rank] as usize;
            let change = self.price(vertex, other);
            if (change as f32) < temperature * noise[(first + rank) % NOISE_SIZE] {
                work += self.swap(vertex, other, change);
            }
        }
        work
    }

    fn review(&mut self, _progress: f32) -> u64 {
        1
    }

    fn is_done(&self) -> bool {
        self.best.0 <= self.goal || self.movable.len() < 2
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Objective, samples::topologies};
    use crate::search::exact::samples;

    fn check<const N: usize>(model: &Model, random: &mut Random) {
        let mut search = TableSearch::<N>::new(model, &samples::scattered(model, random), 0);
        for vertex in model.graph.vertices().cycle().take(30) {
            search.visit(vertex, 10.0, random);
            let slots = search.slots[..model.graph.vertex_count()].to_vec();
            assert_eq!(search.total as u64, model.value(&Embedding::new(&model.topology, slots)));
        }
    }

    #[test]
    fn the_running_total_is_the_weighted_length() {
        let mut random = Random::new(1);
        for count in 2..14 {
            for topology in topologies(count, 2 * count, &mut random) {
                let model = Model::new(
                    samples::weighted(count, &mut random),
                    topology,
                    Objective::BandwidthSum,
                );
                match model.topology.axes().len() {
                    2 => check::<2>(&model, &mut random),
                    3 => check::<3>(&model, &mut random),
                    _ => check::<1>(&model, &mut random),
                }
            }
        }
    }
}
