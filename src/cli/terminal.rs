//! The one line of progress on the terminal, which messages and Ctrl-C must get out of the way.

use std::sync::{Mutex, MutexGuard, PoisonError};

use indicatif::ProgressBar;

/// The line that is on the terminal.
static SHOWN: Mutex<Option<ProgressBar>> = Mutex::new(None);

pub fn shown() -> MutexGuard<'static, Option<ProgressBar>> {
    SHOWN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Prints with the line lifted from the terminal; the next refresh brings it back.
pub fn aside<T>(print: impl FnOnce() -> T) -> T {
    let mut shown = shown();
    if let Some(bar) = shown.take() {
        bar.finish_and_clear();
    }
    print()
}

/// Takes the line off the terminal, unless another thread is stuck in printing.
pub fn clear() {
    if let Ok(Some(bar)) = SHOWN.try_lock().as_deref() {
        bar.finish_and_clear();
    }
}
