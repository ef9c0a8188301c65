//! One search in progress: its best embedding, its bound, and rounds of parallel tasks.
//!
//! A round is a fixed list of seeded tasks whose finds are merged in list order, so the number of
//! threads never shows in the result.

use super::model::{Model, Score};
use crate::budget::{Budget, Meter, Reserve};
use crate::layout::Step;
use crate::parallel;
use crate::problem::Embedding;
use crate::random::Random;

/// The most steps kept; beyond it every second one is dropped.
const MOST_STEPS: usize = 256;

pub(crate) struct Run<'a> {
    pub(crate) model: &'a Model,
    pub(crate) random: Random,
    pub(super) budget: &'a Budget,
    pub(super) spent: u64,
    /// What was spent on the bound, before the search began.
    pub(super) spent_before: u64,
    pub(super) bound: u64,
    pub(super) best: Option<(Score, Embedding)>,
    /// Whether the best embedding descends from the caller's start, and so wins any tie in value.
    pub(super) resumed: bool,
    /// `None` unless steps are recorded.
    pub(super) steps: Option<Vec<Step>>,
    /// Whether the monitor is told its best value.
    is_watched: bool,
}

/// One job of a round.
pub(crate) struct Task<'a> {
    pub(crate) meter: Meter<'a>,
    model: &'a Model,
    bound: u64,
    recording: bool,
    /// Ever better finds; only the last unless steps are recorded.
    finds: Vec<Step>,
}

impl<'a> Run<'a> {
    /// `bound` is a proven bound on the model's value.
    pub(crate) fn new(model: &'a Model, budget: &'a Budget, seed: u64, bound: u64) -> Self {
        Self {
            model,
            random: Random::new(seed),
            budget,
            spent: 0,
            spent_before: 0,
            bound,
            best: None,
            resumed: false,
            steps: None,
            is_watched: true,
        }
    }

    /// A run for another objective, which goes on with this one's budget.
    pub(super) fn for_part<'b>(&mut self, model: &'b Model, bound: u64) -> Run<'b>
    where
        'a: 'b,
    {
        Run {
            spent: self.spent,
            is_watched: false,
            ..Run::new(model, self.budget, self.random.bits(), bound)
        }
    }

    /// The work left; an estimate under a time limit.
    pub(crate) fn remaining(&self) -> u64 {
        self.budget.remaining(self.spent)
    }

    /// What is to be left after a stage that takes a share of the remaining work.
    pub(crate) fn reserve_after(&self, share: f64) -> Reserve {
        Reserve((1.0 - self.budget.progress(self.spent)) * (1.0 - share))
    }

    /// The work left before a reserve is reached.
    pub(crate) fn left_above(&self, Reserve(kept): Reserve) -> u64 {
        let left = 1.0 - self.budget.progress(self.spent);
        if left > kept { (self.remaining() as f64 * (1.0 - kept / left)) as u64 } else { 0 }
    }

    pub(crate) fn best(&self) -> Option<&Embedding> {
        self.best.as_ref().map(|(_, embedding)| embedding)
    }

    pub(crate) fn best_value(&self) -> Option<u64> {
        self.best.as_ref().map(|(score, _)| score.value())
    }

    pub(crate) fn bound(&self) -> u64 {
        self.bound
    }

    /// Takes a newly proven bound if it is tighter.
    pub(crate) fn prove(&mut self, bound: u64) {
        let objective = self.model.objective();
        if objective.cost(bound) > objective.cost(self.bound) {
            self.bound = bound;
        }
    }

    pub(crate) fn is_optimal(&self) -> bool {
        self.best_value() == Some(self.bound)
    }

    /// Whether the bound is reached or the budget is spent.
    pub(crate) fn is_finished(&self) -> bool {
        self.is_optimal() || self.remaining() == 0
    }

    /// Takes an embedding if it keeps the constraints and is the best so far.
    pub(crate) fn offer(&mut self, embedding: Embedding) {
        self.offer_at(self.spent, embedding);
    }

    fn offer_at(&mut self, work: u64, embedding: Embedding) {
        let score = self.model.score(&embedding);
        let holds = |best: &Score| *best <= score || (self.resumed && best.cost == score.cost);
        if self.best.as_ref().is_some_and(|(best, _)| holds(best))
            || !self.model.constraints.allow(&embedding)
        {
            return;
        }
        let value = score.value();
        if let Some(steps) = &mut self.steps
            && steps.last().is_none_or(|last| last.value != value)
        {
            push_step(steps, Step { work, value, embedding: embedding.clone() });
        }
        if self.is_watched {
            self.budget.monitor.set_best(value);
        }
        self.best = Some((score, embedding));
    }

    /// Takes an embedding that keeps the constraints in place of the best, unless its value is
    /// worse.
    pub(crate) fn prefer(&mut self, embedding: Embedding) {
        self.offer(embedding.clone());
        let score = self.model.score(&embedding);
        if self.best_value() == Some(score.value()) {
            self.best = Some((score, embedding));
        }
    }

    /// How many tasks to run where `wanted` are planned: under a time limit, one a thread at least.
    pub(crate) fn width(&self, wanted: usize) -> usize {
        if self.budget.is_timed() {
            wanted.next_multiple_of(parallel::thread_count())
        } else {
            wanted
        }
    }

    /// Does one job on this thread, with an allowance of work.
    pub(crate) fn alone<T>(&mut self, allowance: u64, job: impl FnOnce(&mut Meter) -> T) -> T {
        let mut meter = Meter::new(self.budget, self.random.fork(), allowance);
        let result = job(&mut meter);
        self.spent += meter.spent();
        result
    }

    /// Runs `job` once for each state, in parallel, with an allowance of work for each, and then
    /// takes what the tasks offered. The states can carry a search from round to round.
    pub(crate) fn round<State: Send>(
        &mut self,
        states: &mut [State],
        allowance: u64,
        job: impl Fn(&mut State, &mut Task<'a>) + Sync,
    ) {
        let randoms: Vec<_> = states.iter().map(|_| self.random.fork()).collect();
        let (budget, model, bound) = (self.budget, self.model, self.bound);
        let recording = self.steps.is_some();
        let tasks = parallel::map(states.iter_mut().zip(randoms), |(state, random)| {
            let meter = Meter::new(budget, random, allowance);
            let mut task = Task { meter, model, bound, recording, finds: Vec::new() };
            job(state, &mut task);
            task
        });
        for task in tasks {
            for find in task.finds {
                self.offer_at(self.spent + find.work, find.embedding);
            }
            self.spent += task.meter.spent().max(1);
        }
    }
}

impl Task<'_> {
    /// Reports an embedding with this value. It is built only if it is the task's best yet.
    pub(crate) fn offer(&mut self, value: u64, embedding: impl FnOnce() -> Embedding) {
        let objective = self.model.objective();
        if self.finds.last().is_some_and(|last| objective.cost(last.value) <= objective.cost(value))
        {
            return;
        }
        if !self.recording {
            self.finds.clear();
        }
        let embedding = embedding();
        debug_assert_eq!(self.model.value(&embedding), value);
        push_step(&mut self.finds, Step { work: self.meter.spent(), value, embedding });
    }

    /// Whether the task has reached the bound or spent its allowance.
    #[inline]
    pub(crate) fn is_finished(&self) -> bool {
        self.meter.is_exhausted() || self.finds.last().is_some_and(|last| last.value == self.bound)
    }
}

fn push_step(steps: &mut Vec<Step>, step: Step) {
    if steps.len() >= MOST_STEPS {
        let mut keep = false;
        steps.retain(|_| {
            keep = !keep;
            keep
        });
    }
    steps.push(step);
}
