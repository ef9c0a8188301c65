//! The terms that the cells alone decide: the flow, ranks, and the order of siblings.

use crate::diagram::cells::Cell;
use crate::diagram::model::{DiagramModel, Link};
use crate::diagram::sizes::Port;
use crate::geometry::Side;

/// An edge across the flow.
const ACROSS: f64 = 2.0;
/// The share of the prices of the flow that an edge pays if it closes a cycle, and if it shows no
/// direction: with the same arrowhead at both ends, or with none between ports.
const CLOSING_SHARE: f64 = 0.25;
const TWO_WAY_SHARE: f64 = 0.4;
/// A vertex outside the level that its rank gives it.
pub(crate) const OFF_RANK: f64 = 2.5;
/// Two children of one parent, next to each other by name, in different levels or in reverse order:
/// for the only two, and for two of so many that they must wrap.
const UNEVEN_SIBLINGS: [f64; 2] = [1.2, 0.3];
const REVERSED_SIBLINGS: [f64; 2] = [0.7, 0.2];

pub(super) fn cost(model: &DiagramModel, cells: &[Cell]) -> f64 {
    let off_flow = |link: &Link| match model.advance(link, cells) {
        Some(..0) => flow_prices(model, link)[0],
        Some(0) => flow_prices(model, link)[1],
        _ => 0.0,
    };
    model.links.iter().map(off_flow).sum::<f64>()
        + OFF_RANK * off_rank(model, cells) as f64
        + siblings(model).iter().map(|pair| pair.cost(model, cells)).sum::<f64>()
}

/// What a link pays for pointing against the flow, and across it. The first grows with the graph,
/// as do the crossings that it could save. The second doubles where ports force a U-turn.
pub(crate) fn flow_prices(model: &DiagramModel, link: &Link) -> [f64; 2] {
    let aside = 1 - model.along();
    let faces_aside =
        |port: &Port| [false, true].iter().any(|&end| port.on(Side::new(aside, end)).is_some());
    let turns = link.size.ports.iter().flatten().filter(|port| !faces_aside(port)).count();
    let prices = [6.0 + model.links.len() as f64 / 10.0, ACROSS * (1.0 + 0.5 * turns as f64)];
    let share = match link.size.arrows {
        _ if link.closes_cycle => CLOSING_SHARE,
        [tail, head] if tail == head && (tail > 0.0 || link.size.ports != [None; 2]) => {
            TWO_WAY_SHARE
        }
        _ => 1.0,
    };
    prices.map(|price| share * price)
}

/// The vertices that are not in one level with the next of their rank, and those of a first or last
/// rank that another stands before or after.
fn off_rank(model: &DiagramModel, cells: &[Cell]) -> usize {
    let Some(flow) = model.flow else { return 0 };
    let level = |vertex: usize| flow.sign() * cells[vertex][flow.axis()];
    let mut count = 0;
    for rank in &model.ranks {
        count += rank.vertices.array_windows().filter(|&&[a, b]| level(a) != level(b)).count();
        let outward = |vertex: usize| rank.extreme * level(vertex);
        let outermost = (0..cells.len()).map(outward).max();
        count += rank.vertices.iter().filter(|&&vertex| Some(outward(vertex)) != outermost).count();
    }
    count
}

/// Two vertices, next to each other by name, that hang from one vertex and from no other.
#[derive(Clone, Copy)]
pub(crate) struct Siblings {
    pub(crate) ends: [usize; 2],
    uneven: f64,
    reversed: f64,
}

pub(crate) fn siblings(model: &DiagramModel) -> Vec<Siblings> {
    let mut pairs = Vec::new();
    for hub in (0..2).filter(|_| model.flow.is_some()) {
        let mut counts = vec![0; model.vertices.len()];
        let flowing = || model.links.iter().filter(|link| link.flows);
        flowing().for_each(|link| counts[link.ends[1 - hub]] += 1);
        let mut hanging: Vec<_> =
            flowing().map(|link| (link.ends[hub], link.ends[1 - hub])).collect();
        hanging.retain(|&(_, child)| counts[child] == 1);
        hanging.sort_unstable();
        for family in hanging.chunk_by(|a, b| a.0 == b.0) {
            let price = |[two, many]: [f64; 2]| many + (two - many) / (family.len() - 1) as f64;
            pairs.extend(family.array_windows().map(|[a, b]| Siblings {
                ends: [a.1, b.1],
                uneven: price(UNEVEN_SIBLINGS),
                reversed: price(REVERSED_SIBLINGS),
            }));
        }
    }
    pairs
}

impl Siblings {
    pub(crate) fn cost(self, model: &DiagramModel, cells: &[Cell]) -> f64 {
        let [first, second] = self.ends.map(|end| cells[end]);
        let along = model.along();
        self.uneven * f64::from(first[along] != second[along])
            + self.reversed * f64::from(first[1 - along] > second[1 - along])
    }
}
