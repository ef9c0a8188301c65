//! The rounds of the search.
//!
//! The first anneals from every start, and the next reheat the best results. Where pictures are
//! cheap enough, the last rounds descend on the cost of the picture itself, one or two moves at a
//! time, which mends what the estimate cannot see. The runs of a round are parallel, and each has
//! its own random numbers and allowance, so the number of threads has no say.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rayon::prelude::*;

use super::frame::Frame;
use super::placement::Placement;
use super::starts::{self, Initial};
use super::terms::Terms;
use super::{anneal, groups};
use crate::budget::{Budget, Meter};
use crate::diagram::cells::Cell;
use crate::diagram::picture::Picture;
use crate::diagram::{Summary, cost};
use crate::graph::ClusterTree;
use crate::random::Random;

/// The first round's share of the annealing, and each reheat's share, temperature and number of the
/// best results that it starts from.
const FIRST_SHARE: f64 = 0.6;
const REHEATS: [(f64, f64, usize); 2] = [(0.24, 0.7, 3), (0.16, 0.4, 2)];
const RUNS_A_REHEAT: usize = 8;
/// The least work of a run of the annealing, in pictures.
const LEAST_RUN: f64 = 4.0;
/// The descent's share of all the work, if that pays for so many pictures a vertex.
const DESCENT_SHARE: f64 = 0.55;
const FEWEST_TRIALS: f64 = 1.5;
/// For each round of the descent, the number of the best results that its runs start from.
const DESCENTS: [usize; 4] = [2, 2, 1, 1];
const RUNS_A_DESCENT: usize = 2;
/// The mean rise in the estimate that a move may bring and still have its picture worked out.
const TRIAL_TEMPERATURE: f64 = 1.0;

/// In cells, the most length of all edges that can be routed in a few seconds.
const MOST_LENGTH: u64 = 75_000;

/// A placement whose picture is known.
#[derive(Clone)]
pub(super) struct Found {
    pub(super) cells: Vec<Cell>,
    pub(super) value: u64,
    pub(super) summary: Summary,
    /// What its picture took to work out.
    work: u64,
}

pub(super) struct Search<'a> {
    terms: &'a Terms<'a>,
    frame: &'a Frame,
    components: ClusterTree,
    budget: &'a Budget,
    random: Random,
    pub(super) spent: u64,
    /// The best first.
    found: Vec<Found>,
    /// Each new best, with the work until then.
    pub(super) records: Vec<(u64, Found)>,
    /// Whether a placement was passed over for the length of its edges.
    pub(super) met_tangle: AtomicBool,
}

impl<'a> Search<'a> {
    pub(super) fn new(terms: &'a Terms, frame: &'a Frame, budget: &'a Budget, seed: u64) -> Self {
        let (components, random) = (groups::components(terms.model), Random::new(seed));
        let (found, records, met_tangle) = Default::default();
        Self { terms, frame, components, budget, random, spent: 0, found, records, met_tangle }
    }

    /// Works out the picture of a start as it is.
    pub(super) fn offer(&mut self, start: &Initial) {
        if let Some(found) = self.judge(start.cells.clone()) {
            self.keep(found);
        }
    }

    /// Pushing the clusters of a large start apart gives a sprawl that is slow to route, and poor.
    fn is_worth_a_picture(&self, start: &Initial) -> bool {
        const FEW_VERTICES: usize = 60;
        start.cells.len() <= FEW_VERTICES || self.terms.model.keeps_clusters(&start.cells)
    }

    pub(super) fn best(&self) -> Option<&Found> {
        self.found.first()
    }

    /// Spends an amount of work. Under a time limit, it repeats the later rounds until that is up.
    pub(super) fn improve(&mut self, first: Vec<Initial>, work: f64) {
        if self.is_worth_a_picture(&first[0]) {
            self.offer(&first[0]);
        }
        // The estimate misjudges trunks, so annealing may spoil a start that has many.
        let orderly = first[1..]
            .iter()
            .filter(|start| start.is_orderly() && self.is_worth_a_picture(start))
            .cloned()
            .collect();
        self.run(orderly, |search, start: Initial, meter| search.result(start.cells, meter));
        let trials = FEWEST_TRIALS * self.frame.is_pinned.len() as f64;
        let descent = Some(DESCENT_SHARE * work).filter(|&own| own > trials * self.picture_work());
        let annealing = work - descent.unwrap_or(0.0);
        self.anneal(first, FIRST_SHARE * annealing);
        while !self.found.is_empty() {
            for (share, temperature, best) in REHEATS {
                let results = self.contenders(best).take(RUNS_A_REHEAT);
                let again = |found: &Found| starts::again(self.frame, &found.cells, temperature);
                self.anneal(results.map(again).collect(), share * annealing);
            }
            if let Some(work) = descent {
                DESCENTS
                    .into_iter()
                    .for_each(|best| self.descend(best, work / DESCENTS.len() as f64));
            }
            if !self.budget.is_timed() || self.budget.is_cut_off() {
                break;
            }
        }
    }

    /// The best few results, over and over, without those that are too far behind to catch up.
    fn contenders(&self, most: usize) -> impl Iterator<Item = &Found> {
        let limit = self.best().map_or(0, |best| best.value + best.value / 4);
        self.found.iter().take(most).filter(move |found| found.value <= limit).cycle()
    }

    fn picture_work(&self) -> f64 {
        /// For each edge, until a picture is known.
        const GUESS: f64 = 3e5;
        self.best().map_or(GUESS * self.terms.spans.len() as f64, |found| found.work as f64)
    }

    /// Anneals from as many of the starts as an amount of work can do justice to.
    fn anneal(&mut self, mut starts: Vec<Initial>, work: f64) {
        let picture = self.picture_work();
        if work < picture && !self.found.is_empty() && !self.budget.is_timed() {
            return;
        }
        let affordable = (work / (LEAST_RUN * picture + 1.0)) as usize;
        starts.truncate((affordable / 2 * 2).max(2));
        let each = work.min(self.budget.remaining(0) as f64) / starts.len() as f64;
        let allowance = (each - picture).max(each / 2.0) as u64;
        self.run(starts, |search, start, meter| {
            let (temperature, mut placement) = (start.temperature, search.placement(start));
            anneal::anneal(&mut placement, &search.frame.is_pinned, temperature, allowance, meter);
            search.result(placement.cells, meter)
        });
    }

    /// From the best results, takes every trial move whose picture is no worse.
    fn descend(&mut self, best: usize, work: f64) {
        let results = self.contenders(best).take(RUNS_A_DESCENT).cloned().collect();
        let allowance = (work / RUNS_A_DESCENT as f64) as u64;
        self.run(results, |search, mut current: Found, meter| {
            let mut tried: Vec<Found> = Vec::new();
            while meter.spent() < allowance && !meter.is_exhausted() {
                let start = starts::again(search.frame, &current.cells, TRIAL_TEMPERATURE);
                let mut placement = search.placement(start);
                anneal::nudge(&mut placement, &search.frame.is_pinned, TRIAL_TEMPERATURE, meter);
                let cells = search.frame.trimmed(placement.cells).0;
                let is_new = tried.iter().all(|known| known.cells != cells);
                meter.spend(2000 + 10 * (tried.len() + search.found.len()) as u64);
                let Some(found) = is_new.then(|| search.judge(cells)).flatten() else { continue };
                meter.spend(found.work);
                if found.value <= current.value {
                    current = found.clone();
                }
                tried.push(found);
            }
            tried
        });
    }

    fn result(&self, cells: Vec<Cell>, meter: &mut Meter) -> Vec<Found> {
        Vec::from_iter(self.judge(cells).inspect(|found| meter.spend(found.work)))
    }

    fn placement(&self, start: Initial) -> Placement<'_> {
        Placement::new(self.terms, &self.components, start.grid, start.cells)
    }

    /// Runs a job on each input in parallel, and keeps the results in the order of the inputs.
    fn run<Input: Send>(
        &mut self,
        inputs: Vec<Input>,
        job: impl Fn(&Self, Input, &mut Meter) -> Vec<Found> + Sync,
    ) {
        let meters: Vec<_> =
            inputs.iter().map(|_| Meter::new(self.budget, self.random.fork(), u64::MAX)).collect();
        let run = |(input, mut meter): (Input, Meter)| match self.budget.is_cut_off() {
            true => (Vec::new(), 0),
            false => (job(self, input, &mut meter), meter.spent()),
        };
        let results: Vec<_> = inputs.into_par_iter().zip(meters).with_max_len(1).map(run).collect();
        for (found, work) in results {
            self.spent += work;
            found.into_iter().for_each(|found| self.keep(found));
        }
    }

    /// A placement with its clusters pushed apart, and its picture's cost; `None` if the frame
    /// does not allow that, or the placement is known or too tangled.
    fn judge(&self, mut cells: Vec<Cell>) -> Option<Found> {
        let model = self.terms.model;
        if !model.keeps_clusters(&cells) {
            groups::separate(&model.tree, &mut cells);
        }
        let cells = self.frame.trimmed(cells).0;
        if !self.frame.allows(&cells) || self.knows(&cells) {
            return None;
        }
        if self.terms.total_length(&cells) > MOST_LENGTH {
            self.met_tangle.store(true, Relaxed);
            return None;
        }
        let picture = Picture::new(model, &cells);
        let (value, summary) = cost::measure(model, &cells, &picture);
        Some(Found { cells, value, summary, work: picture.work })
    }

    fn knows(&self, cells: &[Cell]) -> bool {
        self.found.iter().any(|found| found.cells == cells)
    }

    fn keep(&mut self, found: Found) {
        /// Enough to spare most repeated pictures, and few enough to look through.
        const MOST_KEPT: usize = 500;
        if self.knows(&found.cells) {
            return;
        }
        let place = self.found.partition_point(|earlier| earlier.value <= found.value);
        if place == 0 {
            self.budget.monitor.set_best(found.value);
            self.records.push((self.spent, found.clone()));
        }
        self.found.insert(place, found);
        self.found.truncate(MOST_KEPT);
    }
}
