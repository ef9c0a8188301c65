//! Breaking ties: shorter edges (longer, for antibandwidth) at the same value.

use super::moves::anneal::{Anneal, Schedule};
use super::moves::crossings::CrossingSearch;
use super::moves::loads::{Aim, LoadSearch};
use super::moves::order::Order;
use super::moves::swaps::{Penalty, SwapPlan};
use crate::problem::{Embedding, Objective, evaluate};
use crate::search::budget::Meter;
use crate::search::constraints::MoveFilter;
use crate::search::model::Model;
use crate::search::run::Run;

/// More sweeps than this hardly shorten the edges further.
const MOST_SWEEPS: u64 = 400;
/// Keeps a large search that has reached its bound from lingering.
const MOST_WORK: u64 = 400_000_000;

/// Tidies the run's best embedding with the work that is left.
pub(in crate::search) fn tidy(run: &mut Run) {
    let model = run.model;
    let Some(best) = run.best().cloned() else { return };
    let best = gather(model, &best)
        .filter(|it| model.score(it).cost <= model.score(&best).cost)
        .unwrap_or(best);
    run.offer(best.clone());
    let mut found = [best.clone(), best];
    let allowance = (run.remaining() / 2).min(MOST_SWEEPS * model.sweep_work()).min(MOST_WORK);
    if allowance > 0 {
        run.round(&mut found, allowance, |embedding, task| {
            *embedding = shorten(model, embedding.clone(), &mut task.meter)
        });
        found.into_iter().for_each(|embedding| run.offer(embedding));
    }
    if let Some(gathered) = run.best().and_then(|best| gather(model, best)) {
        run.prefer(gathered);
    }
}

fn shorten(model: &Model, start: Embedding, meter: &mut Meter) -> Embedding {
    let (Model { graph, topology, .. }, objective) = (model, model.objective());
    let (filter, value) = (MoveFilter::new(model), model.value(&start));
    let schedule = Schedule { hot: 0.8, cold: 0.1, work: meter.left() };
    let penalty = match objective {
        Objective::BandwidthSum | Objective::Diagram => return start,
        Objective::Bandwidth => Penalty::LengthUpTo(value as u32),
        Objective::Antibandwidth => Penalty::ShortfallFrom(value as u32),
        Objective::Cutwidth => {
            let mut loads = LoadSearch::new(graph, filter.as_ref(), start, Aim::Tidy);
            loads.anneal(schedule, meter);
            return loads.into_best();
        }
        Objective::Crossings => {
            let line = Order::new(start.order(), topology.is_cycle());
            let mut crossings =
                CrossingSearch::<true>::new(graph, filter.as_ref(), line, 1.0, [value, 0]);
            crossings.anneal(Schedule { hot: 0.0, cold: 0.0, ..schedule }, meter);
            return Embedding::from_order(topology, &crossings.into_best());
        }
    };
    SwapPlan::new(penalty, schedule, 0).run(graph, filter.as_ref(), &start, meter).best
}

/// The same order with each component in one piece; `None` if that does not apply.
fn gather(model: &Model, embedding: &Embedding) -> Option<Embedding> {
    let mut components = model.graph.components();
    if components.len() < 2 || model.objective().maximises() || !model.topology.is_line() {
        return None;
    }
    let count = embedding.slots.len() as u32;
    let loads = evaluate::loads(&model.graph, embedding);
    let cut = match model.topology.is_cycle() {
        true => (0..count).min_by_key(|&gap| loads[gap as usize])? + 1,
        false => 0,
    };
    let place = |&vertex: &u32| (embedding.slots[vertex as usize] + count - cut) % count;
    components.iter_mut().for_each(|component| component.sort_by_key(place));
    components.sort_by_key(|component| place(&component[component.len() / 2]));
    Some(Embedding::from_order(&model.topology, &components.concat()))
        .filter(|it| model.constraints.allow(it))
}
