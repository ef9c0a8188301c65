//! Breaking ties: shorter edges (longer, for antibandwidth) at the same value.

use super::moves::crossings;
use super::moves::loads::{Aim, LoadSearch};
use super::moves::order::Order;
use super::moves::swaps::{Penalty, SwapPlan};
use crate::budget::Meter;
use crate::problem::{Embedding, Objective, evaluate};
use crate::search::annealing::{Anneal, Schedule};
use crate::search::constraints::MoveFilter;
use crate::search::general;
use crate::search::model::{Model, NO_LIMIT};
use crate::search::run::Run;

/// More sweeps than this hardly shorten the edges further.
const MOST_SWEEPS: u64 = 400;
/// Keeps a large search that has reached its bound from lingering.
const MOST_WORK: u64 = 400_000_000;

/// Tidies the run's best embedding on a share of the work that is left.
pub(in crate::search) fn tidy(run: &mut Run, share: f64) {
    let model = run.model;
    let Some(best) = run.best().cloned() else { return };
    let best = gather(model, &best)
        .filter(|other| model.score(other).cost <= model.score(&best).cost)
        .unwrap_or(best);
    run.offer(best.clone());
    let mut found = [best.clone(), best];
    let allowance = ((run.remaining() as f64 * share) as u64 / 2)
        .min(MOST_SWEEPS * model.sweep_work())
        .min(MOST_WORK);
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
    let schedule =
        Schedule { hot: 0.8 * model.unit(), cold: 0.1 * model.unit(), work: meter.left() };
    let penalty = match objective {
        Objective::Cutwidth if !topology.is_line() => return shorten_routes(model, start, meter),
        Objective::Bandwidth => Penalty::LengthUpTo(value),
        Objective::Antibandwidth => Penalty::ShortfallFrom(value),
        Objective::Cutwidth => {
            let mut loads = LoadSearch::new(graph, filter.as_ref(), start, Aim::Tidy);
            loads.anneal(schedule, meter);
            return loads.into_best();
        }
        Objective::Crossings => {
            let line = Order::new(start.order(), topology.is_cycle());
            let frozen = (Schedule { hot: 0.0, cold: 0.0, ..schedule }, 1.0);
            let order =
                crossings::anneal::<true>(graph, filter.as_ref(), line, frozen, [value, 0], meter);
            return Embedding::from_order(topology, &order);
        }
        _ => return start,
    };
    SwapPlan::new(penalty, schedule, 0).run(model, filter.as_ref(), &start, meter).best
}

/// Takes the total length as a second objective.
fn shorten_routes(model: &Model, mut best: Embedding, meter: &mut Meter) -> Embedding {
    let both =
        Model { objectives: vec![Objective::Cutwidth, Objective::BandwidthSum], ..model.clone() };
    let [load, length, _] = both.costs(&best);
    let aim = general::Aim {
        limits: [load, length - 1, NO_LIMIT],
        minimised_objective: 1,
        goal: 0,
        reports_all: false,
    };
    general::anneal(&both, &best.clone(), aim, meter, &mut |_, embedding| best = embedding);
    best
}

/// The same order with each component in one piece; `None` if that does not apply.
fn gather(model: &Model, embedding: &Embedding) -> Option<Embedding> {
    let mut components = model.graph.components();
    if components.len() < 2 || model.objective().maximises() || !model.topology.is_line() {
        return None;
    }
    let count = embedding.slots.len() as u32;
    let loads = evaluate::loads(&model.graph, embedding);
    let cut = if model.topology.is_cycle() {
        (0..count).min_by_key(|&gap| loads[gap as usize])? + 1
    } else {
        0
    };
    let place = |&vertex: &u32| (embedding.slots[vertex as usize] + count - cut) % count;
    components.iter_mut().for_each(|component| component.sort_by_key(place));
    components.sort_by_key(|component| place(&component[component.len() / 2]));
    Some(Embedding::from_order(&model.topology, &components.concat()))
        .filter(|order| model.constraints.allow(order))
}
