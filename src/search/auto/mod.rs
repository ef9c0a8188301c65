//! The project's own engine.
//!
//! A [`Tournament`] runs jobs that the [`workshop`] puts together from shared [`starts`] and
//! [`moves`]. `docs/search.md` gives the reasons.

mod blockwise;
mod moves;
mod outerplanar;
mod starts;
mod tidy;
mod tournament;
mod workshop;

pub(super) use tidy::tidy;

use super::obey::obey;
use super::run::Run;
use crate::problem::Objective;
use tournament::Tournament;

/// Improves the run's best embedding on a share of the remaining work. With `resume`, the
/// result stays near that embedding unless another has a better value.
pub(super) fn search(run: &mut Run, mut share: f64, resume: bool) {
    let instance = run.instance;
    let Some(mut first) = run.best().cloned().filter(|_| !run.is_finished()) else { return };
    if instance.objective == Objective::Crossings && instance.rules.chain.is_empty() {
        if instance.rules.is_empty() {
            let joined = blockwise::search(run, &first, share, resume);
            return run.offer(joined);
        }
        // The best order without the rules is often a good one with them.
        let joined = blockwise::search(run, &first, share / 10.0, resume);
        if let Some(embedding) = obey(instance, joined, &mut run.random) {
            run.offer(embedding);
        }
        first = run.best().cloned().unwrap_or(first);
        share = share * 0.9 / (1.0 - share / 10.0);
    }
    let tournament = Tournament::new(run, instance, first, run.bound());
    let best = tournament.play(run, share, resume, |run, embedding| run.offer(embedding.clone()));
    if !resume {
        run.offer(best);
    }
}

pub(crate) fn knob(name: &str, default: f32) -> f32 {
    static KNOBS: std::sync::LazyLock<Vec<(String, f32)>> = std::sync::LazyLock::new(|| {
        std::env::var("K")
            .unwrap_or_default()
            .split(',')
            .filter_map(|pair| pair.split_once('='))
            .map(|(k, v)| (k.to_string(), v.parse().unwrap()))
            .collect()
    });
    KNOBS.iter().find(|(k, _)| k == name).map_or(default, |(_, v)| *v)
}
