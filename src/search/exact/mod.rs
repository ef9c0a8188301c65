//! Searches that prove the optimum.

use super::run::Run;

/// Improves the run's best embedding and its bound, using at most `allowance` work.
pub(super) fn search(_run: &mut Run, _allowance: u64) {}
