//! The layers without a remedy, which every remedy starts from.

use crate::budget::Meter;
use crate::place::diagram::layers::{self, Block, Start, footprints};
use crate::place::diagram::model::{DiagramModel, Scope};

pub(super) struct Plain<'a> {
    pub(super) model: &'a DiagramModel,
    /// That of the whole graph.
    pub(super) scope: Scope,
    pub(super) footprints: Vec<[f64; 2]>,
    /// One for each vertex or inner scope.
    pub(super) blocks: Vec<Block>,
    pub(super) components: Vec<Block>,
    /// The components side by side.
    pub(super) whole: Block,
}

impl<'a> Plain<'a> {
    /// `None` without a flow, or if the edges are too long to order.
    pub(super) fn new(model: &'a DiagramModel, meter: &mut Meter, allowance: u64) -> Option<Self> {
        let scope = *model.scopes.last()?;
        let blocks = meter.within(allowance, |meter| layers::blocks(model, scope, meter))?;
        let (levels, start) = (layers::levels(model, scope, &blocks), (Start::File, f64::INFINITY));
        let components = meter.within(allowance, |meter| {
            layers::components(model, scope, &blocks, &levels, start, meter)
        })?;
        let (whole, footprints) = (Block::side_by_side(&components), footprints(model, scope.flow));
        Some(Self { model, scope, footprints, blocks, components, whole })
    }
}
