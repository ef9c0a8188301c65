//! Breaking ties: shorter edges (longer, for antibandwidth) at the same value.

use super::moves::crossings::Crossings;
use super::moves::guard::Guard;
use super::moves::heat::{Anneal, Schedule};
use super::moves::line::Line;
use super::moves::loads::{Aim, Loads};
use super::moves::swaps::{Penalty, Plan};
use crate::problem::{Embedding, Objective, Shape, evaluate};
use crate::search::budget::Meter;
use crate::search::instance::Instance;
use crate::search::run::Run;

/// More sweeps than this hardly shorten the edges further.
const MOST_SWEEPS: u64 = 400;
/// Keeps a large search that has reached its bound from lingering.
const MOST_WORK: u64 = 400_000_000;

/// Tidies the run's best embedding with the work that is left.
pub(in crate::search) fn tidy(run: &mut Run) {
    let instance = run.instance;
    let Some(best) = run.best().cloned() else { return };
    let best = gather(instance, &best)
        .filter(|it| instance.score(it).cost <= instance.score(&best).cost)
        .unwrap_or(best);
    run.offer(best.clone());
    let mut found = [best.clone(), best];
    let allowance = (run.remaining() / 2).min(MOST_SWEEPS * instance.sweep_work()).min(MOST_WORK);
    if allowance > 0 {
        run.round(&mut found, allowance, |embedding, task| {
            *embedding = shorten(instance, embedding.clone(), &mut task.meter)
        });
        found.into_iter().for_each(|embedding| run.offer(embedding));
    }
    if let Some(gathered) = run.best().and_then(|best| gather(instance, best)) {
        run.prefer(gathered);
    }
}

fn shorten(instance: &Instance, start: Embedding, meter: &mut Meter) -> Embedding {
    let Instance { graph, shape, objective, .. } = instance;
    let (guard, value) = (Guard::new(instance), instance.value(&start));
    let schedule = Schedule { hot: 0.8, cold: 0.1, work: meter.left() };
    let penalty = match objective {
        Objective::BandwidthSum | Objective::Diagram => return start,
        Objective::Bandwidth => Penalty::LengthUpTo(value as u32),
        Objective::Antibandwidth => Penalty::ShortfallFrom(value as u32),
        Objective::Cutwidth => {
            let mut loads = Loads::new(graph, guard.as_ref(), start, Aim::Tidy);
            loads.anneal(schedule, meter);
            return loads.into_best();
        }
        Objective::Crossings => {
            let line = Line::new(start.order(), matches!(shape, Shape::Cycle(_)));
            let mut crossings =
                Crossings::<true>::new(graph, guard.as_ref(), line, 1.0, [value, 0]);
            crossings.anneal(Schedule { hot: 0.0, cold: 0.0, ..schedule }, meter);
            return Embedding::from_order(*shape, &crossings.into_best());
        }
    };
    Plan::new(penalty, schedule, 0).run(graph, guard.as_ref(), &start, meter).best
}

/// The same order with each component in one piece; `None` if that does not apply.
fn gather(instance: &Instance, embedding: &Embedding) -> Option<Embedding> {
    let mut components = instance.graph.components();
    if components.len() < 2
        || instance.objective.maximises()
        || matches!(instance.shape, Shape::Grid { .. })
    {
        return None;
    }
    let count = embedding.slots.len() as u32;
    let loads = evaluate::loads(&instance.graph, embedding);
    let cut = match instance.shape {
        Shape::Cycle(_) => (0..count).min_by_key(|&gap| loads[gap as usize])? + 1,
        _ => 0,
    };
    let place = |&vertex: &u32| (embedding.slots[vertex as usize] + count - cut) % count;
    components.iter_mut().for_each(|component| component.sort_by_key(place));
    components.sort_by_key(|component| place(&component[component.len() / 2]));
    Some(Embedding::from_order(instance.shape, &components.concat()))
        .filter(|it| instance.rules.allow(it))
}
