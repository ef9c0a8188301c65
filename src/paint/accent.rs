//! Which edges stand out.

use crate::graph::{Edge, pair};
use crate::measure::context::Context;
use crate::problem::{Embedding, Objective, Problem, WeightedGraph, evaluate};
use crate::settings::View;

/// By edge: whether it is highlighted or, if none is, whether it decides the first objective.
///
/// No edge decides a sum, and an accent on most of the edges would say nothing. In a seating plan
/// the accent is for enemies.
pub(crate) fn accented(context: &Context, problem: Problem, embedding: &Embedding) -> Vec<bool> {
    let edges = &context.graph.edges;
    // The accent explains an objective, so it is for those who chose one.
    let is_wanted = context.settings.objective.is_some()
        || problem.objective() != Problem::on(problem.host()).objective()
        || context.settings.views().contains(&View::Routes);
    if !context.highlight.is_empty() || context.shows_signs || !is_wanted {
        return highlighted(context);
    }
    let weighted = problem.is_weighted().then(|| WeightedGraph::of(context.graph, problem).graph);
    let length = |edge: &Edge| {
        let weight = weighted.as_ref().map_or(1, |it| it.weight_between(edge.source, edge.target));
        u128::from(weight) * u128::from(embedding.length(edge.source, edge.target))
    };
    let lengths = edges.iter().map(length).filter(|&length| length > 0);
    let of_length =
        |wanted: Option<u128>| edges.iter().map(|edge| Some(length(edge)) == wanted).collect();
    let mut deciding: Vec<bool> = match problem.objective() {
        Objective::Bandwidth => of_length(lengths.max()),
        Objective::Antibandwidth => of_length(lengths.min()),
        Objective::Cutwidth => over_busiest(context, problem, embedding),
        _ => vec![false; edges.len()],
    };
    if 2 * deciding.iter().filter(|&&decides| decides).count() > edges.len() {
        deciding.fill(false);
    }
    deciding
}

/// By edge, whether it was picked by name.
pub(crate) fn highlighted(context: &Context) -> Vec<bool> {
    let is_picked = |edge: &Edge| context.highlight.contains(&pair(edge.source, edge.target));
    context.graph.edges.iter().map(is_picked).collect()
}

/// The edges that are routed over the first of the busiest host edges.
fn over_busiest(context: &Context, problem: Problem, embedding: &Embedding) -> Vec<bool> {
    let loads = evaluate::loads(&WeightedGraph::of(context.graph, problem).graph, embedding);
    let heaviest = loads.iter().max();
    let busiest = loads.iter().position(|load| Some(load) == heaviest).unwrap_or(0);
    let slots = embedding.slot_count();
    let passes = |edge: &Edge| {
        if !embedding.topology.is_line() {
            return embedding
                .hops(edge.source, edge.target)
                .iter()
                .any(|hop| hop.link as usize == busiest);
        }
        let (first, length) = embedding.arc(edge.source, edge.target);
        (busiest + slots - first as usize) % slots < length as usize
    };
    context.graph.edges.iter().map(passes).collect()
}
