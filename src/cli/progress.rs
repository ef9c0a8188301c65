//! A line of progress that appears on a terminal once a run has taken a second.

use std::io::{self, IsTerminal};
use std::sync::LazyLock;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::interrupt;
use super::report::Voice;
use super::terminal::{aside, shown};

const DELAY: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(100);
const STEPS: u64 = 1000;
const BAR: &str = "{elapsed:>3} [{bar:30}] {percent:>3}% {wide_msg}";
const WORDS_ALONE: &str = "{elapsed:>3} {wide_msg}";

/// When the run's first stage began.
static BEGAN: LazyLock<Instant> = LazyLock::new(Instant::now);

/// The line, which is cleared when this is dropped.
pub struct Progress(Option<Painter>);

struct Painter {
    /// Dropping it wakes the thread, so a short run does not wait for the next refresh.
    alive: mpsc::Sender<()>,
    thread: JoinHandle<()>,
}

impl Progress {
    /// Shows what `state` gives: the share that is done, from 0 to 1, and a few words.
    pub fn watch(voice: Voice, state: impl Fn() -> (f64, String) + Send + 'static) -> Self {
        Self::start(voice, BAR, state)
    }

    /// Names work whose end cannot be foreseen.
    pub fn stage(voice: Voice, words: &'static str) -> Self {
        Self::start(voice, WORDS_ALONE, move || (0.0, words.into()))
    }

    fn start(
        voice: Voice,
        template: &'static str,
        state: impl Fn() -> (f64, String) + Send + 'static,
    ) -> Self {
        LazyLock::force(&BEGAN);
        if voice == Voice::Quiet || !io::stderr().is_terminal() {
            return Self(None);
        }
        let (alive, ended) = mpsc::channel();
        let thread = thread::Builder::new().spawn(move || {
            let pause = || DELAY.saturating_sub(BEGAN.elapsed()).max(REFRESH);
            while ended.recv_timeout(pause()) == Err(RecvTimeoutError::Timeout) {
                paint(template, state());
            }
            aside(|| ());
        });
        Self(thread.ok().map(|thread| Painter { alive, thread }))
    }
}

fn paint(template: &str, (share, words): (f64, String)) {
    let words = if interrupt::happened() { "finishing; Ctrl-C again quits".into() } else { words };
    let position = (share * STEPS as f64) as u64;
    let mut shown = shown();
    let bar = shown.get_or_insert_with(|| {
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        ProgressBar::new(STEPS)
            .with_style(style.progress_chars("=> "))
            .with_elapsed(BEGAN.elapsed())
    });
    bar.set_position(position);
    bar.set_message(words);
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(Painter { alive, thread }) = self.0.take() {
            drop(alive);
            thread.join().ok();
        }
    }
}
