//! The terms that the cells alone decide: the flow, and the rules.

use crate::geometry::Side;
use crate::measure::sizes::Port;
use crate::place::diagram::cells::Cell;
use crate::place::diagram::model::rule::{Kind, Rule};
use crate::place::diagram::model::{DiagramEdge, DiagramModel};

/// A broken rule. No search trades one for a lower cost; pins and starts may break it.
const BROKEN_RULE: f64 = 2.5;
/// An edge across the flow.
const ACROSS: f64 = 2.0;
/// The share of the prices of the flow that an edge pays if it closes a cycle, and if it shows no
/// direction: with the same arrowhead at both ends, or with none between ports.
const CLOSING_SHARE: f64 = 0.25;
const TWO_WAY_SHARE: f64 = 0.4;
/// Two neighbouring children in different levels: the only two, and two of a family.
const UNEVEN_PAIR: f64 = 1.2;
const UNEVEN_IN_FAMILY: f64 = 0.4;

pub(super) fn cost(model: &DiagramModel, cells: &[Cell]) -> f64 {
    let off_flow = |edge: &DiagramEdge| match edge.advance(cells) {
        Some(..0) => flow_prices(model, edge)[0],
        Some(0) => flow_prices(model, edge)[1],
        _ => 0.0,
    };
    model
        .edges
        .iter()
        .map(off_flow)
        .chain(model.rules.all.iter().map(|&rule| of_rule(rule, cells)))
        .sum()
}

/// What an edge pays for pointing against the flow, and across it. The first grows with the graph,
/// as do the crossings that it could save. The second doubles where ports force a U-turn.
pub(in crate::place::diagram) fn flow_prices(model: &DiagramModel, edge: &DiagramEdge) -> [f64; 2] {
    let aside = 1 - model.along();
    let faces_aside =
        |port: &Port| [false, true].iter().any(|&end| port.on(Side::new(aside, end)).is_some());
    let turns = edge.size.ports.iter().flatten().filter(|port| !faces_aside(port)).count();
    let prices = [6.0 + model.edges.len() as f64 / 10.0, ACROSS * (1.0 + 0.5 * turns as f64)];
    let share = match edge.size.arrows {
        _ if edge.closes_cycle => CLOSING_SHARE,
        [tail, head] if tail == head && (tail > 0.0 || edge.size.ports != [None; 2]) => {
            TWO_WAY_SHARE
        }
        _ => 1.0,
    };
    prices.map(|price| share * price)
}

pub(in crate::place::diagram) fn of_rule(rule: Rule, cells: &[Cell]) -> f64 {
    match rule.kind {
        _ if !rule.holds(cells) => BROKEN_RULE,
        _ if !rule.orders() || rule.offsets(cells)[0] == 0 => 0.0,
        Kind::Family => UNEVEN_IN_FAMILY,
        _ => UNEVEN_PAIR,
    }
}
