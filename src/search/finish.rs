//! From a finished run to the caller's layout: the graph's own numbering, and exact values.

use super::model::Model;
use super::numbering::Numbering;
use super::orient;
use super::run::Run;
use super::scaling::Scaling;
use super::several::Front;
use crate::layout::{Layout, Step, TradeOff};
use crate::problem::{DecimalUnit, Embedding, Objective, Problem, Value, evaluate};

pub(super) struct Finish {
    pub(super) problem: Problem,
    pub(super) numbering: Numbering,
    /// `None` if the problem reads no weights.
    pub(super) scaling: Option<Scaling>,
}

impl Finish {
    /// `embedding` is the run's best, as it is to be shown.
    pub(super) fn layout(&self, run: Run, embedding: Embedding, front: Option<Front>) -> Layout {
        let (model, objective) = (run.model, self.problem.objective());
        let (values, places) = (
            self.values(model, &embedding),
            Vec::from_iter((0..).zip(embedding.slots.iter().copied())),
        );
        // Other embeddings are turned to look like the result.
        let alike = |other: Embedding| orient::aligned(model, other, &places);
        let step = |step: Step| {
            let value = self.values(model, &step.embedding)[0];
            let shown = if value == values[0] { embedding.clone() } else { alike(step.embedding) };
            Step {
                work: step.work.saturating_sub(run.spent_before),
                value,
                embedding: self.numbering.outward(shown),
            }
        };
        let steps = run.steps.unwrap_or_default().into_iter().map(step).collect();
        let is_faithful = self.scaling.as_ref().is_none_or(Scaling::is_faithful);
        let is_settled = front.as_ref().is_some_and(|front| front.open.is_empty() && is_faithful);
        let others =
            front.into_iter().flat_map(|front| front.members).skip(1).map(|it| alike(it.embedding));
        let members = std::iter::once(embedding.clone()).chain(others);
        Layout {
            bound: match &self.scaling {
                Some(scaling) => scaling.bound(objective, &model.topology, run.bound),
                None => objective.unit(DecimalUnit::default(), &model.topology).value(run.bound),
            },
            front: if model.is_pareto { self.trade_offs(model, members) } else { Vec::new() },
            is_rest_proven: values.len() == 1 || is_settled || model.graph.edge_count() == 0,
            clustered: !model.constraints.clusters.is_empty(),
            pinned: model.constraints.holds_vertices(),
            steps,
            work: run.spent - run.spent_before,
            ..Layout::new(self.problem, self.numbering.outward(embedding), values)
        }
    }

    fn values(&self, model: &Model, embedding: &Embedding) -> Vec<Value> {
        let value =
            |&objective: &Objective| match &self.scaling {
                Some(scaling) => scaling.exact.value(objective, embedding),
                None => objective
                    .unit(DecimalUnit::default(), &model.topology)
                    .value(evaluate::value(objective, &model.graph, embedding)),
            };
        model.objectives.iter().map(value).collect()
    }

    /// Rounded weights may have hidden that one member dominates another. The first always stays.
    fn trade_offs(&self, model: &Model, members: impl Iterator<Item = Embedding>) -> Vec<TradeOff> {
        let member = |found: Embedding| TradeOff {
            values: self.values(model, &found),
            embedding: self.numbering.outward(found),
        };
        let dominates = |a: &TradeOff, b: &TradeOff| {
            let mut pairs = a.values.iter().zip(&b.values).zip(&model.objectives);
            pairs.all(|((a, b), objective)| if objective.maximises() { a >= b } else { a <= b })
        };
        let mut front: Vec<TradeOff> = Vec::new();
        for member in members.map(member) {
            if !front.iter().any(|kept| dominates(kept, &member)) {
                front.push(member);
            }
        }
        front
    }
}
