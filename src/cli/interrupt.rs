//! Ctrl-C. Once a search has begun, the first one ends it and lets the outputs be written. Any
//! other ends the program, and so does any under Make, which would take a worse figure as current.

use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use glpdraw::search::Monitor;

use super::{output, report, terminal};

/// `timeout` and other supervisors signal both a process and its group. No person presses a key
/// twice in this time, so such a pair counts once.
const ECHO: Duration = Duration::from_millis(100);

static SEARCH: Mutex<Option<Monitor>> = Mutex::new(None);
static FIRST: OnceLock<Instant> = OnceLock::new();

/// Takes over Ctrl-C.
pub fn listen() {
    // Without a handler Ctrl-C still ends the program, so a failure here is not worth refusing for.
    ctrlc::set_handler(handle).ok();
}

/// From now on, the first Ctrl-C stops this search, and the program exits with 130 when it is done.
pub fn stops(monitor: &Monitor) {
    if let Ok(mut search) = SEARCH.lock() {
        *search = Some(monitor.clone());
        if happened() {
            monitor.stop();
        }
    }
}

/// Whether Ctrl-C has stopped a search.
pub fn happened() -> bool {
    FIRST.get().is_some()
}

fn handle() {
    match (SEARCH.lock().as_deref(), FIRST.get()) {
        (_, Some(first)) if first.elapsed() < ECHO => {}
        (Ok(Some(monitor)), None) if std::env::var_os("MAKELEVEL").is_none() => {
            FIRST.get_or_init(Instant::now);
            monitor.stop();
        }
        _ => {
            terminal::clear();
            output::abandon_and_exit(report::INTERRUPTED)
        }
    }
}
