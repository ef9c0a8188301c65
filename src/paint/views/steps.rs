//! Embeddings from the search's first to its best.

use super::caption;
use super::figure::at_step;
use super::panel::Panel;
use crate::layout::Layout;
use crate::measure::context::Context;
use crate::problem::Value;

/// As in the thesis: the construction, two on the way, and the best.
const MOST_PANELS: usize = 4;

pub(super) fn panels(context: &Context, layout: &Layout) -> Vec<Panel> {
    let panel = |step: Option<usize>| {
        let value = step.map_or(layout.values[0], |step| layout.steps[step].value);
        Panel {
            value: Some(value),
            ..Panel::new(at_step(context, layout, step), caption::of_values(layout, &[value]))
        }
    };
    earlier(layout).into_iter().map(Some).chain([None]).map(panel).collect()
}

/// The indices of the first step, and of those whose values best divide the way from it to the final
/// value.
fn earlier(layout: &Layout) -> Vec<usize> {
    let steps = &layout.steps;
    let others = || (0..steps.len()).filter(|&index| steps[index].value != layout.values[0]);
    // By ratio, since most of a large fall comes at once.
    let level = |value: Value| libm::log(value.to_f64() + 1.0);
    let mut chosen: Vec<usize> = Vec::new();
    for panel in 0..MOST_PANELS - 1 {
        let Some(first) = others().next().map(|index| &steps[index]) else { break };
        let share = panel as f64 / (MOST_PANELS - 1) as f64;
        let wanted = level(first.value) * (1.0 - share) + level(layout.values[0]) * share;
        let miss = |&index: &usize| (level(steps[index].value) - wanted).abs();
        let unused = others().filter(|index| !chosen.contains(index));
        chosen.extend(unused.min_by(|a, b| miss(a).total_cmp(&miss(b))));
    }
    chosen.sort_unstable();
    chosen
}
