//! The words under a panel.

use crate::geometry::curve::{Curve, pieces};
use crate::geometry::{Point, crossing};
use crate::layout::Layout;
use crate::measure::context::Context;
use crate::problem::{Objective, Problem, Value};
use crate::scene::Group;

pub(super) fn objective_name(problem: Problem, objective: Objective) -> String {
    let name = match objective {
        Objective::Seating => "seating errors".into(),
        Objective::SeatingMax => "most errors at one seat".into(),
        _ => objective.to_string().replace('-', " "),
    };
    if problem.is_weighted() { format!("weighted {name}") } else { name }
}

/// Those of the first objectives, as in "cutwidth 2, 3 crossings".
pub(super) fn values(problem: Problem, values: &[Value]) -> String {
    let words = |(objective, &value): (Objective, &Value)| match objective {
        Objective::Crossings | Objective::Seating if !problem.is_weighted() => {
            let name = objective_name(problem, objective);
            format!(
                "{} {}",
                count(value),
                if value == 1.into() { name.trim_end_matches('s') } else { &name }
            )
        }
        _ => format!("{} {}", objective_name(problem, objective), count(value)),
    };
    problem.objectives().zip(values).map(words).collect::<Vec<_>>().join(", ")
}

/// The same for a layout, which may be a diagram.
pub(super) fn of_values(layout: &Layout, own: &[Value]) -> String {
    layout
        .problem()
        .map_or_else(|| format!("cost {}", count(own[0])), |problem| values(problem, own))
}

/// What a layout's first value measures.
pub(super) fn quantity(layout: &Layout) -> String {
    layout.problem().map_or("cost".into(), |problem| objective_name(problem, problem.objective()))
}

/// Whether no placement at all is better.
pub(super) fn is_proven(layout: &Layout) -> bool {
    layout.is_optimal() && !layout.keeps_clusters() && !layout.has_pins()
}

pub(super) fn result(layout: &Layout) -> String {
    if let Some(summary) = layout.diagram() {
        return summary.to_string();
    }
    values(layout.problem, &layout.values) + if is_proven(layout) { ", optimal" } else { "" }
}

/// The user's caption for a panel with a value, with its blanks filled in.
pub(super) fn filled(template: &str, layout: &Layout, value: Value) -> String {
    template
        .replace("{value}", &count(value))
        .replace("{objective}", &quantity(layout))
        .replace("{bound}", &count(layout.bound))
}

/// The same for a panel that shows no layout. Its value is the crossings of the lines that it draws.
pub(super) fn filled_by_picture(template: &str, context: &Context, groups: &[Group]) -> String {
    let value = if template.contains("{value}") { crossings(context, groups) } else { 0 };
    template
        .replace("{value}", &count(value))
        .replace("{objective}", "crossings")
        .replace("{bound}", "0")
}

/// The pairs of edges whose lines meet. It sweeps their straight steps from left to right, in the time
/// of a sort and of the pairs that overlap in x.
fn crossings(context: &Context, groups: &[Group]) -> u64 {
    /// How far a step may stray from its curve, in points.
    const TOLERANCE: f64 = 0.3;
    let shown = groups.iter().filter(|group| !context.is_hidden(group.role));
    let mut steps: Vec<(usize, [Point; 2])> = Vec::new();
    for (index, edge) in shown.filter_map(Group::edge).enumerate() {
        let rightward = |[a, b]: [Point; 2]| (index, if a.x <= b.x { [a, b] } else { [b, a] });
        steps.extend(Curve(pieces(edge.line).collect()).chords(TOLERANCE).map(rightward));
    }
    steps.sort_by(|a, b| a.1[0].x.total_cmp(&b.1[0].x));
    let mut pairs = foldhash::HashSet::default();
    for (at, &(own, step)) in steps.iter().enumerate() {
        let beside = steps[at + 1..].iter().take_while(|(_, other)| other[0].x <= step[1].x);
        let crossed = beside.filter(|&&(other, it)| other != own && crossing(step, it).is_some());
        pairs.extend(crossed.map(|&(other, _)| (own.min(other), own.max(other))));
    }
    pairs.len() as u64
}

/// A number with commas between its thousands, from five digits on.
pub(super) fn count(number: impl Into<Value>) -> String {
    let mut text = number.into().to_string();
    let whole = text.find('.').unwrap_or(text.len());
    if whole > 4 {
        for end in (1..whole).rev().skip(2).step_by(3) {
            text.insert(end, ',');
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_numbers_have_commas() {
        let texts = [0u64, 9999, 10_000, 123_456, 1_234_567].map(count);
        assert_eq!(texts, ["0", "9999", "10,000", "123,456", "1,234,567"]);
        assert_eq!(count(Value::new(123_456_789, -4)), "12,345.6789");
    }
}
