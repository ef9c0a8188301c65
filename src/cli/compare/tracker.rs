//! The progress of an experiment: a bar on a terminal, and a line for each graph in a log.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use glpdraw::compare::Experiment;

use super::graphs::GraphFile;
use crate::cli::progress::Progress;
use crate::cli::report::Voice;

pub struct Tracker {
    state: Arc<State>,
    voice: Voice,
    _bar: Progress,
}

struct State {
    /// By graph.
    labels: Vec<String>,
    /// On each graph.
    trials: u64,
    /// The trials that are over or were skipped, on all graphs.
    done: AtomicU64,
}

impl Tracker {
    pub fn new(experiment: &Experiment, files: &[GraphFile], voice: Voice) -> Self {
        let label = |(number, file): (usize, &GraphFile)| {
            format!("[{number}/{}] {}", files.len(), file.name.replace(char::is_control, " "))
        };
        let labels = (1..).zip(files).map(label).collect();
        let state = Arc::new(State { labels, trials: experiment.trials(), done: 0.into() });
        let watched = state.clone();
        Self { state, voice, _bar: Progress::watch(voice, move || watched.describe()) }
    }

    pub fn begin(&self, graph: usize) {
        self.state.done.store(graph as u64 * self.state.trials, Relaxed);
        if !io::stderr().is_terminal() {
            self.voice.tell(&self.state.labels[graph]);
        }
    }

    pub fn end_trial(&self) {
        self.state.done.fetch_add(1, Relaxed);
    }
}

impl State {
    fn describe(&self) -> (f64, String) {
        let (trials, all) = (self.trials, self.trials * self.labels.len() as u64);
        let done = self.done.load(Relaxed).min(all - 1);
        let label = &self.labels[(done / trials) as usize];
        (done as f64 / all as f64, format!("{label}, run {} of {trials}", done % trials + 1))
    }
}
