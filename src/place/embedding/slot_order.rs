//! Which vertex is in which slot, and which belong together.

use super::aside::{self, Aside};
use super::band::{self, Band};
use crate::graph::DisjointSets;
use crate::layout::Layout;
use crate::measure::context::Context;
use crate::problem::{Embedding, Objective};
use crate::scene::Paint;

pub(crate) struct SlotOrder<'a> {
    pub(crate) embedding: &'a Embedding,
    /// The vertices in order of slot, without those that stand aside.
    pub(crate) order: Vec<u32>,
    pub(crate) asides: Vec<Aside>,
    pub(crate) bands: Vec<Band>,
    /// By place in the order, whether a component ends there; empty if that is not shown.
    pub(crate) parts: Vec<bool>,
    /// Whether the slots mean more than their order, so that the first must stay at the top.
    pub(crate) is_fixed: bool,
}

impl<'a> SlotOrder<'a> {
    pub(crate) fn new(context: &Context, layout: &Layout, embedding: &'a Embedding) -> Self {
        let is_fixed = layout.has_pins() || context.theme.host_shown;
        let (asides, bands, parts) = (Vec::new(), Vec::new(), Vec::new());
        let mut this = Self { embedding, order: embedding.order(), asides, bands, parts, is_fixed };
        if !embedding.topology.is_line() {
            return this;
        }
        let components = components(context);
        // Any other objective counts the slots between two vertices.
        if !is_fixed && layout.problem.objectives().all(|own| own == Objective::Crossings) {
            this.asides = aside::find(context, &this.order, &components);
            let aside: Vec<u32> = this.asides.iter().flat_map(Aside::vertices).collect();
            this.order.retain(|vertex| !aside.contains(vertex));
        }
        this.bands = band::bands(context, &this.order, embedding.topology.is_cycle());
        if !is_fixed {
            this.parts = component_ends(&this.order, &components, embedding.topology.is_cycle());
        }
        this
    }

    /// By vertex, the colour of its band; empty without bands.
    pub(crate) fn colours(&self) -> Vec<Option<Paint>> {
        let mut colours =
            vec![None; if self.bands.is_empty() { 0 } else { self.embedding.slots.len() }];
        for band in self.bands.iter().filter(|band| band.parent.is_none()) {
            for place in band.span.places(self.order.len()) {
                colours[self.order[place] as usize] = Some(band.colour);
            }
        }
        colours
    }
}

/// By vertex, the lowest vertex of its component.
fn components(context: &Context) -> Vec<u32> {
    let count = context.graph.vertex_count();
    let mut sets = DisjointSets::new(count);
    context.graph.edges.iter().for_each(|edge| sets.join(edge.source(), edge.target()));
    (0..count).map(|vertex| sets.find(vertex) as u32).collect()
}

/// The places where a component that stands in one piece meets another. Lone vertices in a row
/// count as one.
fn component_ends(order: &[u32], components: &[u32], is_cycle: bool) -> Vec<bool> {
    let of = |place: usize| components[order[place % order.len()] as usize] as usize;
    let (mut sizes, mut runs) = (vec![0_u32; components.len()], vec![0_u32; components.len()]);
    for place in 0..order.len() {
        sizes[of(place)] += 1;
        runs[of(place)] +=
            u32::from(of(place) != of(place + 1) || !is_cycle && place + 1 == order.len());
    }
    let is_piece = |place: usize| sizes[of(place)] > 1 && runs[of(place)] == 1;
    let ends =
        |place: usize| of(place) != of(place + 1) && (is_piece(place) || is_piece(place + 1));
    (0..order.len()).map(ends).collect()
}
