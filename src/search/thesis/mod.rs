//! The four published algorithms of the thesis.

use super::SearchError;
use super::run::Run;

pub(super) fn search(_run: &mut Run) -> Result<(), SearchError> {
    Ok(())
}
