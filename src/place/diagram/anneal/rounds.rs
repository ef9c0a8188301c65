//! The rounds of the search.
//!
//! The first anneals from every start, and the next reheat the best results. Where pictures are
//! cheap enough, the last rounds descend on the cost of the picture itself, one or two moves at a
//! time, which mends what the estimate cannot see. The runs of a round are parallel, and each has
//! its own random numbers and allowance, so the number of threads has no say.

use super::cooling;
use super::groups::{self, with_clusters_apart};
use super::placement::Placement;
use super::starts::{self, Initial};
use super::terms::Terms;
use crate::budget::Meter;
use crate::graph::ClusterTree;
use crate::parallel;
use crate::place::diagram::candidates::{Candidate, Candidates};
use crate::place::diagram::cells::Cell;
use crate::random::Random;

/// A later round of the annealing.
struct Reheat {
    /// Of the annealing's work.
    share: f64,
    temperature: f64,
    /// The number of the best results that it starts from.
    best: usize,
}

/// The first round's share of the annealing. Later ones are shorter, cooler and more choosy.
const FIRST_SHARE: f64 = 0.6;
const REHEATS: [Reheat; 2] = [
    Reheat { share: 0.24, temperature: 0.7, best: 3 },
    Reheat { share: 0.16, temperature: 0.4, best: 2 },
];
const RUNS_A_REHEAT: usize = 8;
/// The least work of a run of the annealing, in pictures.
const LEAST_RUN: f64 = 4.0;
/// The descent's share of all the work, if that pays for this many pictures a vertex.
const DESCENT_SHARE: f64 = 0.55;
const FEWEST_TRIALS: f64 = 1.5;
/// For each round of the descent, the number of the best results that its runs start from.
const DESCENTS: [usize; 4] = [2, 2, 1, 1];
const RUNS_A_DESCENT: usize = 2;
/// The mean rise in the estimate that a move may bring and still have its picture worked out.
const TRIAL_TEMPERATURE: f64 = 1.0;

pub(super) struct Search<'a, 'b> {
    terms: &'a Terms<'a>,
    candidates: &'a mut Candidates<'b>,
    components: ClusterTree,
    random: Random,
}

impl<'a, 'b> Search<'a, 'b> {
    pub(super) fn new(terms: &'a Terms, candidates: &'a mut Candidates<'b>, seed: u64) -> Self {
        Self {
            terms,
            candidates,
            components: groups::components(terms.model),
            random: Random::new(seed),
        }
    }

    /// Spends an amount of work. Under a time limit, it repeats the later rounds until that is up.
    pub(super) fn improve(&mut self, first: Vec<Initial>, work: f64) {
        let trials = FEWEST_TRIALS * self.candidates.grid.is_pinned.len() as f64;
        let descent = Some(DESCENT_SHARE * work).filter(|&own| own > trials * self.picture_work());
        let annealing = work - descent.unwrap_or(0.0);
        self.anneal(first, FIRST_SHARE * annealing);
        while !self.candidates.all.is_empty() {
            for Reheat { share, temperature, best } in REHEATS {
                let results = self.contenders(best).take(RUNS_A_REHEAT);
                let again = |found: &Candidate| {
                    starts::again(self.candidates.grid, &found.cells, temperature)
                };
                self.anneal(results.map(again).collect(), share * annealing);
            }
            if let Some(work) = descent {
                DESCENTS
                    .into_iter()
                    .for_each(|best| self.descend(best, work / DESCENTS.len() as f64));
            }
            if !self.candidates.budget.is_timed() || !self.candidates.has_time() {
                break;
            }
        }
    }

    /// The best few results, over and over, without those that are too far behind to catch up.
    fn contenders(&self, most: usize) -> impl Iterator<Item = &Candidate> {
        let limit = self.candidates.best().map_or(0, |best| best.value + best.value / 4);
        let broken = self.candidates.best().map_or(0, |best| best.rank().0);
        self.candidates
            .all
            .iter()
            .take(most)
            .filter(move |found| found.rank() <= (broken, limit))
            .cycle()
    }

    fn picture_work(&self) -> f64 {
        /// For each edge, until a picture is known.
        const GUESS: f64 = 3e5;
        self.candidates
            .best()
            .map_or(GUESS * self.terms.spans.len() as f64, |found| found.work as f64)
    }

    /// Anneals from as many of the starts as an amount of work can do justice to.
    fn anneal(&mut self, mut starts: Vec<Initial>, work: f64) {
        let picture = self.picture_work();
        if work < picture && !self.candidates.all.is_empty() && !self.candidates.budget.is_timed() {
            return;
        }
        let affordable = (work / (LEAST_RUN * picture + 1.0)) as usize;
        starts.truncate((affordable / 2 * 2).max(2));
        // Half of the time that is left goes to the later rounds, and to the error in counted work;
        // more while the time of a picture is unknown.
        let left =
            self.candidates.budget.time_left().map_or(work, |left| {
                left.as_nanos() as f64 * parallel::thread_count() as f64 / 2.0
            });
        let left = if self.candidates.best().is_none() && self.candidates.budget.is_timed() {
            left / 3.0
        } else {
            left
        };
        let each = work.min(left) / starts.len() as f64;
        let allowance = (each - picture).max(each / 2.0) as u64;
        self.run(starts, |search, start, meter| {
            let (temperature, mut placement) = (start.temperature, search.placement(start));
            cooling::anneal(
                &mut placement,
                &search.candidates.grid.is_pinned,
                temperature,
                allowance,
                meter,
            );
            search.result(placement.cells, meter)
        });
    }

    /// From the best results, takes every trial move whose picture is no worse.
    fn descend(&mut self, best: usize, work: f64) {
        let results = self.contenders(best).take(RUNS_A_DESCENT).cloned().collect();
        let allowance = (work / RUNS_A_DESCENT as f64) as u64;
        self.run(results, |search, mut current: Candidate, meter| {
            let mut tried: Vec<Candidate> = Vec::new();
            while meter.spent() < allowance && search.candidates.has_time() {
                let start =
                    starts::again(search.candidates.grid, &current.cells, TRIAL_TEMPERATURE);
                let mut placement = search.placement(start);
                cooling::nudge(
                    &mut placement,
                    &search.candidates.grid.is_pinned,
                    TRIAL_TEMPERATURE,
                    meter,
                );
                let cells = search.candidates.grid.trimmed(placement.cells).0;
                let is_new = tried.iter().all(|known| known.cells != cells);
                meter.spend(2000 + 10 * (tried.len() + search.candidates.all.len()) as u64);
                let Some(mut found) = is_new.then(|| search.judge(cells)).flatten() else {
                    continue;
                };
                meter.spend(found.work);
                if found.rank() <= current.rank() {
                    current = found.clone();
                } else {
                    found.picture = None;
                }
                tried.push(found);
            }
            tried
        });
    }

    fn judge(&self, cells: Vec<Cell>) -> Option<Candidate> {
        let is_wanted = self.candidates.has_time() || self.candidates.best().is_none();
        is_wanted.then(|| self.candidates.judge(with_clusters_apart(self.terms.model, cells)))?
    }

    fn result(&self, cells: Vec<Cell>, meter: &mut Meter) -> Vec<Candidate> {
        Vec::from_iter(self.judge(cells).inspect(|found| meter.spend(found.work)))
    }

    fn placement(&self, start: Initial) -> Placement<'_> {
        Placement::new(self.terms, &self.components, start.grid, start.cells)
    }

    /// Runs a job on each input in parallel, and keeps the results in the order of the inputs.
    fn run<Input: Send>(
        &mut self,
        inputs: Vec<Input>,
        job: impl Fn(&Self, Input, &mut Meter) -> Vec<Candidate> + Sync,
    ) {
        let meters: Vec<_> = inputs
            .iter()
            .map(|_| Meter::new(self.candidates.budget, self.random.fork(), u64::MAX))
            .collect();
        let run = |(input, mut meter): (Input, Meter)| {
            if self.candidates.has_time() {
                (job(self, input, &mut meter), meter.spent())
            } else {
                (Vec::new(), 0)
            }
        };
        for (found, work) in parallel::map(inputs.into_iter().zip(meters), run) {
            self.candidates.spent += work;
            found.into_iter().for_each(|found| self.candidates.keep(found));
        }
    }
}
