//! Many short jobs from varied starts, then fewer and longer ones from the best of them.

use super::jobs::JobContext;
use super::moves::windows;
use crate::budget::Reserve;
use crate::problem::{Embedding, Objective, evaluate, seating};
use crate::search::model::Model;
use crate::search::run::Run;

/// The rounds of a stage; each gets the same work, and half the jobs of the one before.
const ROUNDS: usize = 4;
const MOST_JOBS: u64 = 32;
/// The fewest sweeps that tell a good start from a bad one. Meeting a limit needs more than
/// sifting; so do long edges, and most of all antibandwidth on a line. Cutwidth gains more from
/// many starts.
const SHORTEST_JOB: u64 = 100;
const SHORTEST_LOAD_JOB: u64 = 50;
const SHORTEST_LIMIT_JOB: u64 = 300;
const SHORTEST_BIN_JOB: u64 = 1000;
const SHORTEST_SCATTERING_JOB: u64 = 3000;
/// A short first stage gives an early answer, which for easy graphs is the last. It takes this
/// part of the budget if that is enough for two jobs, and at most this many of the shortest.
const OPENING_PART: u64 = 24;
const OPENING_JOBS: u64 = 20;
/// Of a large graph's stage, the part that goes to rough orders; and the passes over the edges that a
/// multilevel job should have. With more, two jobs gain more than one.
const ROUGH_PART: u64 = 16;
const PASSES_A_LARGE_JOB: u64 = 600;
/// Beyond this many sweeps for each vertex, a new stage gains more than a longer one.
const LONGEST_STAGE: u64 = 1000;

#[derive(Clone)]
struct Entry {
    /// The cost, and then a finer measure of promise. Smaller is better.
    rank: (i64, i64),
    embedding: Embedding,
}

impl Entry {
    fn new(model: &Model, embedding: Embedding) -> Self {
        let (graph, score) = (&model.graph, model.score(&embedding));
        let value = score.value();
        let promise = match model.objective() {
            Objective::Cutwidth => {
                evaluate::loads(graph, &embedding).iter().filter(|&&load| load == value).count()
                    as i64
            }
            Objective::Bandwidth | Objective::Antibandwidth => evaluate::lengths(graph, &embedding)
                .filter(|&length| length == value.into())
                .count() as i64,
            Objective::SeatingMax => seating::errors(graph, &embedding)
                .into_iter()
                .filter(|&errors| errors == value.into())
                .count() as i64,
            _ => score.tie,
        };
        Self { rank: (score.cost, promise), embedding }
    }

    fn value(&self) -> u64 {
        self.rank.0.unsigned_abs()
    }
}

/// In units of work.
fn shortest_job(context: &JobContext) -> u64 {
    let sweeps = match context.model.objective() {
        Objective::Antibandwidth if context.model.topology.is_line() => SHORTEST_SCATTERING_JOB,
        Objective::Bandwidth | Objective::Antibandwidth => SHORTEST_LIMIT_JOB,
        Objective::BandwidthSum if context.has_long_edges => SHORTEST_BIN_JOB,
        Objective::Cutwidth if context.model.topology.is_line() => SHORTEST_LOAD_JOB,
        _ => SHORTEST_JOB,
    };
    sweeps * context.model.sweep_work()
}

/// Is told each embedding with a better value than all before it.
type Report<'a> = &'a mut dyn FnMut(&mut Run, &Embedding);

/// A search of one model, which may be a part of the run's.
pub(super) struct Tournament<'a> {
    context: JobContext<'a>,
    best: Entry,
    /// What the tournament leaves of the budget.
    reserve: Reserve,
    /// How many embeddings have been built from nothing.
    built: usize,
}

impl<'a> Tournament<'a> {
    /// `first` is an embedding that keeps the constraints, and `bound` a proven bound.
    pub(super) fn new(
        run: &mut Run,
        model: &'a Model,
        first: Embedding,
        bound: u64,
        reserve: Reserve,
    ) -> Self {
        let context =
            run.alone(run.left_above(reserve), |meter| JobContext::new(model, bound, meter));
        Self { context, best: Entry::new(model, first), reserve, built: 0 }
    }

    /// Runs stages until the bound or the reserve is reached. In a resumed run, the first stage
    /// stays near the first embedding; with a chain to keep in order, all do.
    pub(super) fn search(mut self, run: &mut Run, report: Report) -> Embedding {
        let model = self.context.model;
        let sweep = model.sweep_work();
        let opening = (run.left_above(self.reserve) / OPENING_PART)
            .min(OPENING_JOBS * shortest_job(&self.context));
        let has_chain = !model.constraints.chain.is_empty();
        let mut is_first = true;
        if run.resumed
            || self.context.scatters_in_bins
            || opening >= 2 * shortest_job(&self.context) && !self.context.is_large
        {
            self.stage(run, opening, run.resumed, report);
            is_first = false;
        }
        let longest = (sweep * LONGEST_STAGE).saturating_mul(model.graph.vertex_count() as u64);
        loop {
            let left = run.left_above(self.reserve);
            if self.is_at_bound() || left <= if is_first { 0 } else { SHORTEST_JOB * sweep } {
                return self.best.embedding;
            }
            self.stage(
                run,
                if left / 3 < longest / 2 { u64::MAX } else { longest },
                has_chain,
                report,
            );
            is_first = false;
        }
    }

    fn is_at_bound(&self) -> bool {
        self.best.value() == self.context.goal
    }

    /// Spends at most `work`, from new starts or, if `near`, from the best.
    fn stage(&mut self, run: &mut Run, work: u64, near: bool, report: Report) {
        let (model, reserve) = (self.context.model, self.reserve);
        let until = run.spent.saturating_add(work);
        let left = |run: &Run| run.left_above(reserve).min(until.saturating_sub(run.spent));
        let shortest = shortest_job(&self.context);
        // A limit is met by one long job sooner than by two short ones.
        let is_limit = matches!(model.objective(), Objective::Bandwidth | Objective::Antibandwidth);
        let fewest = if is_limit { 2 } else { 4 };
        if self.context.is_large {
            return self.stage_of_large(run, &left, near, report);
        }
        let jobs = 1 << (left(run) / ROUNDS as u64 / shortest).clamp(2, MOST_JOBS).ilog2();
        let mut pool = if near { vec![self.best.clone()] } else { Vec::new() };
        for round in 0..ROUNDS {
            if self.is_at_bound() || left(run) == 0 {
                return;
            }
            let count = run.width((jobs >> round).max(jobs.min(fewest)));
            if round + 1 == ROUNDS {
                // The best of earlier stages joins only now, or it would crowd out the rest.
                pool.push(self.best.clone());
                pool.sort_by_key(|entry| entry.rank);
                pool.dedup_by(|a, b| a.embedding == b.embedding);
                pool.truncate(count.div_ceil(2));
            }
            pool.truncate(count);
            let work = if round == 0 && self.context.has_long_edges {
                left(run) / 8 * 5
            } else {
                left(run) / (ROUNDS - round) as u64
            };
            self.round(run, &mut pool, count, work / count as u64, report);
        }
    }

    /// A glance at two rough orders; then multilevel orders from nothing, unless it is to stay `near`
    /// the best; then V-cycles of the best.
    fn stage_of_large(
        &mut self,
        run: &mut Run,
        left: &dyn Fn(&Run) -> u64,
        near: bool,
        report: Report,
    ) {
        let (model, pass) = (self.context.model, self.context.level().pass_work());
        let jobs = |work: u64| (work / pass / PASSES_A_LARGE_JOB).clamp(1, MOST_JOBS);
        if !near && self.built == 0 {
            self.round(run, &mut Vec::new(), 2, left(run) / ROUGH_PART / 2, report);
        }
        if !near && !self.is_at_bound() && left(run) > 0 {
            let work = (left(run) / 2).max(left(run).min(PASSES_A_LARGE_JOB * pass));
            // An even number keeps two cores busy.
            let count = (jobs(work) & !1).max(1);
            self.round(run, &mut Vec::new(), count as usize, work / count, report);
        }
        // In windows one job fills the cores.
        let has_windows = windows::suit(model.objective(), model.graph.vertex_count());
        let count = if has_windows { 1 } else { run.width(2) };
        for rounds in (1..=jobs(left(run) / count as u64)).rev() {
            if self.is_at_bound() || left(run) == 0 {
                return;
            }
            let allowance = left(run) / rounds / count as u64;
            self.round(run, &mut vec![self.best.clone()], count, allowance, report);
        }
    }

    /// Runs jobs from the pool's entries in turn, or from nothing if it is empty.
    fn round(
        &mut self,
        run: &mut Run,
        pool: &mut Vec<Entry>,
        count: usize,
        allowance: u64,
        report: Report,
    ) {
        let (model, parents) = (self.context.model, pool.len());
        let record = (self.built > 0 || parents > 0).then(|| self.best.value());
        let mut jobs: Vec<_> = (0..count).map(|index| (index, None)).collect();
        run.round(&mut jobs, allowance, |(index, entry), task| {
            let meter = &mut task.meter;
            let found = match pool.get(*index % parents.max(1)) {
                _ if *index > 1 && meter.is_exhausted() => None,
                Some(parent) => Some(self.context.improve(parent.embedding.clone(), record, meter)),
                None => self.context.build(self.built + *index, record, meter),
            };
            meter.spend(model.scoring_work());
            *entry = found.map(|embedding| Entry::new(model, embedding));
        });
        self.built += if parents == 0 { count } else { 0 };
        for (index, entry) in jobs.into_iter().filter_map(|(index, entry)| Some((index, entry?))) {
            if entry.rank.0 < self.best.rank.0 {
                report(run, &entry.embedding);
            }
            if entry.rank < self.best.rank {
                self.best = entry.clone();
            }
            // A job's result takes its parent's place, so that one family cannot fill the pool.
            if index >= parents {
                pool.push(entry);
            } else if entry.rank <= pool[index].rank {
                pool[index] = entry;
            }
        }
        pool.sort_by_key(|entry| entry.rank);
        // An entry that is half as bad again as the best will not catch up.
        let best = pool.first().map_or(0, |entry| entry.rank.0);
        pool.retain(|entry| entry.rank.0 <= best + 1 + best.abs() / 2);
    }
}
