//! The phases of a diagram, from a graph to its picture. Read this first.

use super::assemble::Engines;
use super::candidates::{Candidates, is_too_long};
use super::cells::Cell;
use super::grid::Grid;
use super::model::{DiagramModel, Part};
use super::page::{Layers, Remedy};
use super::settings::DiagramSettings;
use super::{anneal, cycles, edit, regular, rules};
use crate::budget::{Budget, Limit, Meter};
use crate::geometry::Point;
use crate::measure::sizes::Sizes;
use crate::monitor::Monitor;
use crate::random::Random;
use crate::resolve::Resolved;
use crate::text_size::CRAMPED;

/// This many rivals in a row may fail for each crossing of the best picture.
const RIVALS_A_CROSSING: u64 = 2;
/// A picture that the page shrinks by more than this counts as two crossings there.
const SHRUNK: f64 = 1.17;
/// And so do this many direct edges that are not straight.
const BENT_EDGES_A_CROSSING: u64 = 3;
/// In hundredths of a crossing, what a rival must gain to be worth leaving the file's order.
const FILE_ORDER: u64 = 50;

/// What a search may spend, in about nanoseconds.
#[derive(Clone, Copy)]
pub(crate) struct Work {
    /// On one ordering of the levels.
    pub(crate) ordering: u64,
    /// On the pictures of other orders.
    pub(crate) rivals: u64,
    pub(crate) annealing: u64,
    /// The most vertices of a diagram with a flow that is annealed for the page's sake.
    pub(crate) most_annealed: usize,
    pub(crate) seed: u64,
}

/// From a graph to what its diagram must say.
pub(crate) fn model(
    resolved: &Resolved,
    sizes: &Sizes,
    settings: DiagramSettings,
    part: Part,
) -> DiagramModel {
    let mut model = DiagramModel::read(resolved, sizes, settings, part);
    cycles::cut(&mut model);
    model.rules = rules::gather(&model);
    model
}

/// About the size of a model's drawing, from its layers in any order, with the remedies that they
/// need. O(n + m) for edges of bounded length.
pub(crate) fn estimated_size(model: &DiagramModel) -> Point {
    let budget = Budget::new(Limit::Work(u64::MAX), Monitor::default());
    let Some(mut layers) = Layers::new(model, Meter::new(&budget, Random::new(0), u64::MAX), 0)
    else {
        return model.likely_size() - model.frame;
    };
    for remedy in Remedy::ALL {
        if model.is_too_large(layers.size) {
            layers.apply(remedy);
        }
    }
    layers.size
}

/// From a model to cells and their pictures. Each step is taken only if those before it have not
/// given a good picture.
///
/// Without a flow, the layers of `guide`, which is the same graph with one, only start the annealing.
/// So does `hint`.
pub(crate) fn place<'a>(
    model: &'a DiagramModel,
    guide: &DiagramModel,
    hint: Option<Vec<Cell>>,
    (grid, budget): (&'a Grid, &'a Budget),
    work: Work,
) -> Candidates<'a> {
    let mut candidates = Candidates::new(model, grid, budget);
    if let Some(earlier) = &grid.before_edit {
        edit::offer(&mut candidates, earlier, work.annealing);
        if candidates.best().is_some() {
            return candidates;
        }
    }
    let resumed = grid.resumed(model);
    if let Some(cells) = &resumed {
        candidates.offer(anneal::with_clusters_apart(model, cells.clone()));
        if grid.is_fixed() || work.ordering == 0 && candidates.best().is_some() {
            return candidates;
        }
    }

    let meter = Meter::new(budget, Random::new(work.seed), u64::MAX);
    let is_hopeless = hint.as_ref().is_some_and(|cells| is_too_long(model, cells));
    let Some(mut layers) =
        (!is_hopeless).then(|| Layers::new(guide, meter, work.ordering)).flatten()
    else {
        candidates.exceeded_length_limit = true.into();
        return candidates;
    };
    let is_regular = regular::offer(&mut layers, &mut candidates);
    if !is_regular {
        fit_page(&mut layers, &mut candidates);
    }
    if layers.are_even() && model.flow.is_some() {
        try_other_orders(&mut layers, &mut candidates, work.rivals);
    }
    candidates.spent += layers.spent();
    if is_regular || layers.are_mostly_units() && candidates.best().is_some() && !grid.has_pins() {
        candidates.settle();
        return candidates;
    }

    // Levels that have had to wrap are not worth crossings of right-angled lines.
    let is_tangled = !layers.are_even()
        && !candidates.is_best_direct()
        && candidates.best().is_some_and(|best| best.summary.crossings > 0);
    let is_poor =
        (is_tangled || candidates.is_worth_folding()) && model.vertices.len() <= work.most_annealed;
    // The annealing would not keep lanes.
    if is_poor && !model.has_lanes
        || grid.has_pins()
        || model.flow.is_none()
        || candidates.best().is_none()
    {
        let given = Vec::from_iter(resumed.into_iter().chain(hint));
        candidates.engines = Engines::Routed;
        anneal::improve(&mut candidates, &given, &layers.cells, work.annealing, work.seed);
    }
    candidates.settle();
    candidates
}

/// Offers the plain layers, and while the text is too small, each remedy that promises a gain.
fn fit_page(layers: &mut Layers, candidates: &mut Candidates) {
    let model = candidates.model;
    for remedy in Remedy::ALL {
        if model.flow.is_some() && !model.is_too_large(layers.least_size()) {
            candidates.offer(layers.cells.clone());
        }
        // Shelves change no component, so they are worth it sooner.
        let is_cramped =
            remedy == Remedy::PackedComponents && candidates.best_text_size() < CRAMPED;
        let fits = candidates
            .best()
            .map_or(!model.is_too_large(layers.size), |_| candidates.has_good() && !is_cramped);
        // Without a flow, the annealing folds any graph but a sparse one better.
        let is_sparse = 10 * model.edges.len() <= 11 * model.vertices.len();
        if fits || !candidates.has_time() || model.flow.is_none() && !is_sparse {
            break;
        }
        layers.apply(remedy);
    }
    if model.flow.is_some() {
        candidates.offer(layers.cells.clone());
    }
}

/// Orders that tie in the levels differ once they are routed, so a good picture gets a few rivals
/// if it has crossings or the page shrinks it.
fn try_other_orders(layers: &mut Layers, candidates: &mut Candidates, work: u64) {
    let (limit, mut failures) = (candidates.spent + layers.spent() + work, 0);
    candidates.engines =
        if candidates.is_best_direct() { Engines::Direct } else { Engines::Routed };
    while let Some(best) =
        candidates.best().filter(|_| candidates.has_good() && candidates.has_time())
    {
        let is_shrunk =
            best.picture.as_ref().is_some_and(|it| candidates.model.shrink(it.size) > SHRUNK);
        let bent = best.picture.as_ref().map_or(0, |it| it.bent_edges()) as u64;
        let faults =
            best.summary.crossings + 2 * u64::from(is_shrunk) + bent / BENT_EDGES_A_CROSSING;
        if failures >= RIVALS_A_CROSSING * faults
            || candidates.spent + layers.spent() + best.work > limit
        {
            break;
        }
        let (value, Some(cells)) = (best.value, layers.in_another_order()) else { break };
        failures = if candidates.offer_below(cells, value.saturating_sub(FILE_ORDER)) {
            0
        } else {
            failures + 1
        };
    }
}
