//! Many short jobs from varied starts, then fewer and longer ones from the best of them.

use super::knob;
use super::workshop::Workshop;
use crate::problem::{Embedding, Objective, evaluate};
use crate::search::instance::Instance;
use crate::search::run::Run;

/// The rounds of a heat; each gets the same work, and half the jobs of the one before.
const ROUNDS: usize = 4;

#[derive(Clone)]
struct Entry {
    /// The cost, and then a finer measure of promise. Smaller is better.
    rank: (i64, i64),
    embedding: Embedding,
}

impl Entry {
    fn new(instance: &Instance, embedding: Embedding) -> Self {
        let (graph, score) = (&instance.graph, instance.score(&embedding));
        let value = score.value() as u32;
        let promise = match instance.objective {
            Objective::Cutwidth => {
                evaluate::loads(graph, &embedding).iter().filter(|&&load| load == value).count()
                    as i64
            }
            Objective::Bandwidth | Objective::Antibandwidth => {
                graph.edges().filter(|&(a, b)| embedding.length(a, b) == value).count() as i64
            }
            Objective::BandwidthSum | Objective::Crossings => score.tie,
        };
        Self { rank: (score.cost, promise), embedding }
    }

    fn value(&self) -> u64 {
        self.rank.0.unsigned_abs()
    }
}

/// A search of one instance, which may be a part of the run's.
pub(super) struct Tournament<'a> {
    workshop: Workshop<'a>,
    champion: Entry,
    /// The work of visiting every vertex once, roughly.
    sweep: u64,
    /// How many embeddings have been built from nothing.
    built: usize,
}

impl<'a> Tournament<'a> {
    /// `first` is an embedding that keeps the rules, and `bound` a proven bound.
    pub(super) fn new(run: &mut Run, instance: &'a Instance, first: Embedding, bound: u64) -> Self {
        let workshop = run.alone(run.remaining(), |meter| Workshop::new(instance, bound, meter));
        let sweep = instance.sweep_work();
        Self { workshop, champion: Entry::new(instance, first), sweep, built: 0 }
    }

    /// Runs heats on a share of the run's remaining work, and reports each better value. In a
    /// resumed run, the first heat stays near the first embedding.
    pub(super) fn play(
        mut self,
        run: &mut Run,
        share: f64,
        
        mut report: impl FnMut(&mut Run, &Embedding),
    ) -> Embedding {
        let reserve = (run.remaining() as f64 * (1.0 - share)) as u64;
        let count = self.workshop.instance.graph.vertex_count() as u64;
        let longest = self.sweep * count * knob("longest", 1000.0) as u64;
        let mut work =
            ((run.remaining() - reserve.min(run.remaining())) / 24).min(2000 * self.sweep);
        let mut near = run.resumed;
        if work < 200 * self.sweep && !near {
            work = longest;
        }
        loop {
            let left = run.remaining().saturating_sub(reserve);
            if self.is_won() || left == 0 || (self.built > 0 && left < 20 * self.sweep) {
                return self.champion.embedding;
            }
            let size = if left < work + work / 2 { left } else { work };
            near |= !self.workshop.instance.rules.chain.is_empty();
            self.heat(run, size, near, &mut report);
            (work, near) = (longest, false);
        }
    }

    fn is_won(&self) -> bool {
        self.champion.value() == self.workshop.goal
    }

    fn heat(
        &mut self,
        run: &mut Run,
        work: u64,
        near: bool,
        report: &mut impl FnMut(&mut Run, &Embedding),
    ) {
        let instance = self.workshop.instance;
        let reserve = run.remaining().saturating_sub(work);
        let most = knob("entrants", 32.0) as u64;
        let entrants = 1
            << (work / ROUNDS as u64 / (knob("least", 100.0) as u64 * self.sweep))
                .clamp(2, most)
                .ilog2();
        let mut pool = if near { vec![self.champion.clone()] } else { Vec::new() };
        for round in 0..ROUNDS {
            let count = run.width((entrants >> round).max(entrants.min(4)));
            let allowance =
                run.remaining().saturating_sub(reserve) / ((ROUNDS - round) * count) as u64;
            if round + 1 == ROUNDS {
                pool.push(self.champion.clone());
                pool.sort_by_key(|entry| entry.rank);
                pool.dedup_by(|a, b| a.embedding == b.embedding);
                pool.truncate(count / 2);
            }
            pool.truncate(count);
            let record = (self.built > 0).then(|| self.champion.value());
            let mut jobs: Vec<_> = (0..count).map(|index| (index, None)).collect();
            run.round(&mut jobs, allowance, |(index, entry), task| {
                let meter = &mut task.meter;
                let found = match pool.get(*index % pool.len().max(1)) {
                    Some(parent) => {
                        Some(self.workshop.improve(parent.embedding.clone(), record, false, meter))
                    }
                    None => self.workshop.build(self.built + *index, record, meter),
                };
                meter.spend(instance.scoring_work());
                *entry = found.map(|embedding| Entry::new(instance, embedding));
            });
            self.built += if pool.is_empty() { count } else { 0 };
            for (index, entry) in
                jobs.into_iter().filter_map(|(index, entry)| Some((index, entry?)))
            {
                if entry.rank.0 < self.champion.rank.0 {
                    report(run, &entry.embedding);
                }
                if entry.rank < self.champion.rank {
                    self.champion = entry.clone();
                }
                // A job's result takes its parent's place, so that one family cannot fill the pool.
                match pool.get_mut(index).filter(|_| round > 0) {
                    Some(parent) if entry.rank <= parent.rank => *parent = entry,
                    Some(_) => {}
                    None => pool.push(entry),
                }
            }
            pool.sort_by_key(|entry| entry.rank);
            if knob("trace", 0.0) > 0.0 {
                eprintln!(
                    "{round} {allowance} {:?}",
                    pool.iter().map(|e| e.value()).collect::<Vec<_>>()
                );
            }
            if self.is_won() || run.remaining() == 0 {
                return;
            }
        }
    }
}
