//! The search that serves every model: any host, any objectives, any constraints.
//!
//! It asks one question: is there an embedding whose costs are all within given limits? Each
//! objective is a [`Term`](terms::Term) that counts edges in and out one at a time, so the same
//! [`Evaluator`] prices the moves of [`anneal()`] and the partial embeddings of the exact search.

mod anneal;
mod evaluator;
mod router;
mod terms;
#[cfg(test)]
mod tests;

pub(super) use anneal::{Aim, anneal};
pub(super) use evaluator::Evaluator;
