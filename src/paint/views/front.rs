//! The trade-off between objectives: a plot of the front, and the figures at its ends and its knee.

use super::axis::Axis;
use super::caption;
use super::chart::Chart;
use super::marks::{filled, group, small_font, solid, stroked, text};
use super::panel::Panel;
use crate::geometry::{Outline, Point, point};
use crate::layout::{Layout, TradeOff};
use crate::measure::context::Context;
use crate::paint::embedding;
use crate::problem::Objective;
use crate::scene::{Anchor, Role};

/// `earlier` is the number of panels before these, from which their letters follow.
pub(super) fn panels(context: &Context, layout: &Layout, earlier: usize) -> Vec<Panel> {
    let alone = [TradeOff { values: layout.values.clone(), embedding: layout.embedding.clone() }];
    let members = if layout.front.is_empty() { &alone[..] } else { &layout.front };
    let objectives: Vec<_> = layout.problem.objectives().collect();
    let chosen = chosen(members, &objectives);
    let plots = objectives.len() - 1;
    let letters = ('a'..='z').cycle().skip(earlier + plots);
    let marked: Vec<_> = chosen.iter().copied().zip(letters).collect();
    let mut panels: Vec<_> =
        (1..=plots).map(|other| plot(context, layout, members, other, &marked)).collect();
    for member in chosen.into_iter().map(|index| &members[index]) {
        let groups = embedding::panel(context, layout, &member.embedding);
        let panel = Panel::new(groups, caption::values(layout.problem, &member.values));
        panels.push(Panel { value: Some(member.values[0]), ..panel });
    }
    panels
}

/// The best member for each objective, and the knee: the member that is nearest to being best in
/// all, with each objective measured against its range.
fn chosen(members: &[TradeOff], objectives: &[Objective]) -> Vec<usize> {
    let regrets = |(index, objective): (usize, &Objective)| {
        let sign = if objective.maximises() { -1.0 } else { 1.0 };
        let costs: Vec<_> =
            members.iter().map(|member| sign * member.values[index].to_f64()).collect();
        let (low, high) =
            costs.iter().fold((f64::MAX, f64::MIN), |(low, high), &it| (low.min(it), high.max(it)));
        costs
            .into_iter()
            .map(|cost| if high > low { (cost - low) / (high - low) } else { 0.0 })
            .collect()
    };
    let regrets: Vec<Vec<f64>> = objectives.iter().enumerate().map(regrets).collect();
    let mut chosen: Vec<_> =
        regrets.iter().filter_map(|own| own.iter().position(|&it| it == 0.0)).collect();
    let total = |member: usize| regrets.iter().map(|own| own[member]).sum::<f64>();
    let inner = (0..members.len()).filter(|member| !chosen.contains(member));
    chosen.extend(inner.min_by(|&a, &b| total(a).total_cmp(&total(b))));
    chosen.sort_unstable();
    chosen.dedup();
    chosen
}

/// The first objective across, and another one up.
fn plot(
    context: &Context,
    layout: &Layout,
    members: &[TradeOff],
    other: usize,
    marked: &[(usize, char)],
) -> Panel {
    let (theme, objectives) = (&context.theme, Vec::from_iter(layout.problem.objectives()));
    let values = |index: usize| members.iter().map(move |member| member.values[index].to_f64());
    let axis = |index: usize| {
        let is_whole = values(index).all(|value| value.fract() == 0.0);
        Axis::with_margin(
            values(index).fold(f64::MAX, f64::min),
            values(index).fold(0.0, f64::max),
            is_whole,
        )
    };
    let chart = Chart { context, across: axis(0), up: axis(other) };
    let points: Vec<_> = values(0).zip(values(other)).map(|(x, y)| chart.point(x, y)).collect();
    let (width, font) = (theme.edge.width, small_font(theme));
    let mut marks = Vec::new();
    if objectives.len() == 2 {
        // All that lies behind these steps is dominated.
        let steps = points.windows(2).flat_map(|pair| [point(pair[1].x, pair[0].y), pair[1]]);
        marks.push(stroked(
            Outline::polyline(points[..1].iter().copied().chain(steps)),
            solid(theme.edge.paint.faded(0.6), width),
        ));
    }
    let radius = if points.len() > 40 { 1.5 } else { 2.6 } * width;
    marks.extend(points.iter().map(|&at| filled(Outline::circle(at, radius), theme.dot)));
    // A letter stands on the better side of its point, where the steps never run, if there is room.
    let better = |index: usize| if objectives[index].maximises() { 1.0 } else { -1.0 };
    let aside = point(1.15 * better(0), -0.85 * better(other)) * font.size;
    let mut taken = points.clone();
    for &(member, letter) in marked {
        let places = [(1.0, 1.0), (-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)]
            .map(|(x, y)| points[member] + aside.scaled(point(x, y)));
        let is_free =
            |at: &&Point| taken.iter().all(|&other| (other - **at).length() > 1.3 * font.size);
        let at = *places.iter().find(is_free).unwrap_or(&places[0]);
        taken.push(at);
        marks.push(filled(Outline::circle(points[member], 3.4 * width), theme.accent));
        marks.push(text(&format!("({letter})"), at, Anchor::Middle, font, theme.text));
    }
    let names = [0, other].map(|index| caption::objective_name(layout.problem, objectives[index]));
    let groups = vec![
        group(Role::Note, "axis", chart.axes(&names[0], &names[1])),
        group(Role::Note, "front", marks),
    ];
    let count = if members.len() == 1 {
        "1 trade-off".into()
    } else {
        format!("{} trade-offs", members.len())
    };
    let proof = if caption::is_proven(layout) && layout.problem.is_pareto() {
        ", all that there are"
    } else {
        ""
    };
    Panel { can_grow: true, ..Panel::new(groups, count + proof) }
}
