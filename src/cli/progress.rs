//! A progress bar that appears on a terminal once a run has taken a second.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::report::Voice;

const DELAY: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(100);
const STEPS: u64 = 1000;
const TEMPLATE: &str = "{elapsed:>3} [{bar:30}] {percent:>3}% {wide_msg}";

/// The bar, which is cleared when this is dropped.
pub struct Progress(Option<Painter>);

struct Painter {
    /// Dropping it wakes the thread, so a short run does not wait for the next refresh.
    alive: mpsc::Sender<()>,
    thread: JoinHandle<()>,
}

impl Progress {
    /// Shows what `state` gives: the share that is done, from 0 to 1, and a few words.
    pub fn watch(voice: Voice, state: impl Fn() -> (f64, String) + Send + 'static) -> Self {
        if voice == Voice::Quiet || !io::stderr().is_terminal() {
            return Self(None);
        }
        let (alive, ended) = mpsc::channel();
        let thread = thread::Builder::new().spawn(move || paint(&ended, state));
        Self(thread.ok().map(|thread| Painter { alive, thread }))
    }
}

fn paint(ended: &mpsc::Receiver<()>, state: impl Fn() -> (f64, String)) {
    let style = ProgressStyle::with_template(TEMPLATE).expect("the template is valid");
    let bar = ProgressBar::with_draw_target(Some(STEPS), ProgressDrawTarget::hidden())
        .with_style(style.progress_chars("=> "));
    let mut pause = DELAY;
    while ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
        let (share, words) = state();
        bar.set_position((share * STEPS as f64) as u64);
        if pause == DELAY {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            pause = REFRESH;
        }
        bar.set_message(words);
    }
    bar.finish_and_clear();
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(Painter { alive, thread }) = self.0.take() {
            drop(alive);
            thread.join().ok();
        }
    }
}
