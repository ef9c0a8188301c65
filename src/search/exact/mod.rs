//! Searches that prove the optimum.

#[cfg(test)]
pub(super) mod samples;

use super::run::Run;

/// Improves the run's best embedding and its bound, using at most `allowance` work.
pub(super) fn search(_run: &mut Run, _allowance: u64) {}

/// Whether a proof is likely within the allowance.
pub(super) fn is_worth_trying(_instance: &super::instance::Instance, _allowance: u64) -> bool {
    false
}
