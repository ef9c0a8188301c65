//! Remedies for layers that are too large for the page, the least intrusive first.
//!
//! Each is tried for a few widths, and keeps the one whose estimated size fits best. Tighter gaps,
//! the cheapest remedy of all, are the compactor's.

mod families;
mod levels;
mod plain;
mod shelves;
mod stacks;
mod units;

use super::cells::Cell;
use super::layers::{self, Block, Start};
use super::model::DiagramModel;
use super::rules;
use crate::budget::Meter;
use crate::geometry::Point;
use plain::Plain;

/// The widths that are tried, against that of a page which the vertices would just fill.
const WIDTHS: [f64; 5] = [3.3, 2.3, 1.7, 1.3, 1.0];
/// The one of those that a small graph stretches to the page's own width.
const USUAL_WIDTH: f64 = WIDTHS[2];
/// A graph of more vertices takes a width from the middle without trying the others.
const MOST_TRIED_TWICE: usize = 1000;
/// A remedy is taken if it lets the text grow by this factor.
const LEAST_GAIN: f64 = 1.08;
/// A picture may be smaller than its layers' estimate, but hardly by more than this factor.
const LOOSEST_ESTIMATE: f64 = 1.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Remedy {
    /// Components go on shelves, in reading order. Each later remedy does this too.
    PackedComponents,
    /// Twins go on shelves, and a cluster's loose members in rows. So they do where families or levels
    /// wrap.
    WrappedUnits,
    /// Every other leaf of a wide level steps into the next.
    StaggeredLeaves,
    /// A wide family of trees goes on shelves under its parent.
    WrappedFamilies,
    /// As well, any vertex that its level has no room for moves on to one that has.
    WrappedLevels,
    /// A long chain runs to and fro.
    FoldedChain,
    /// The subtrees of a regular tree stand one under the other.
    StackedSubtrees,
}

impl Remedy {
    /// Those for a graph that is not regular.
    pub(super) const ALL: [Self; 6] = [
        Self::PackedComponents,
        Self::WrappedUnits,
        Self::StaggeredLeaves,
        Self::WrappedFamilies,
        Self::WrappedLevels,
        Self::FoldedChain,
    ];
    /// Those that treat like parts alike.
    pub(super) const IN_WHOLE_UNITS: [Self; 5] = [
        Self::PackedComponents,
        Self::WrappedUnits,
        Self::StaggeredLeaves,
        Self::WrappedFamilies,
        Self::StackedSubtrees,
    ];
}

/// The layers of a whole graph, with the best remedy so far.
pub(super) struct Layers<'a> {
    pub(super) cells: Vec<Cell>,
    /// About that of their picture.
    pub(super) size: Point,
    /// With the width that it is for. The plain layers are components on one endless shelf.
    remedy: (Remedy, f64),
    /// The number of vertices in the units that it wraps.
    in_units: usize,
    plain: Plain<'a>,
    meter: Meter<'a>,
    /// The work of one ordering.
    allowance: u64,
}

impl<'a> Layers<'a> {
    /// `None` without a flow, or if the edges are too long to order.
    pub(super) fn new(
        model: &'a DiagramModel,
        mut meter: Meter<'a>,
        allowance: u64,
    ) -> Option<Self> {
        let plain = Plain::new(model, &mut meter, allowance)?;
        let cells = layers::cells(model, plain.scope, &plain.whole);
        let size = plain.whole.size(plain.scope.flow, &plain.footprints);
        let remedy = (Remedy::PackedComponents, f64::INFINITY);
        Some(Self { cells, size, remedy, in_units: 0, plain, meter, allowance })
    }

    /// The least that their picture could measure.
    pub(super) fn least_size(&self) -> Point {
        self.size * (1.0 / LOOSEST_ESTIMATE)
    }

    pub(super) fn are_even(&self) -> bool {
        self.remedy.0 == Remedy::PackedComponents
    }

    /// Whether most vertices stand in wrapped units, which any further search would scramble.
    pub(super) fn are_mostly_units(&self) -> bool {
        2 * self.in_units > self.cells.len()
    }

    pub(super) fn spent(&self) -> u64 {
        self.meter.spent()
    }

    /// Takes a remedy at its best width, if that gains enough and breaks no rule. The widths are
    /// compared by drafts, which spend next to nothing on their order.
    pub(super) fn apply(&mut self, remedy: Remedy) {
        let Plain { model, scope, ref footprints, .. } = self.plain;
        let draft = |width: f64| {
            let block = self
                .meter
                .within(0, |meter| self.plain.with((remedy, width), Start::File, meter))?;
            Some((width, block.size(scope.flow, footprints)))
        };
        let drafts = self.plain.widths(remedy).into_iter().filter_map(draft);
        let best = drafts.min_by(|a, b| model.shrink(a.1).total_cmp(&model.shrink(b.1)));
        if let Some((width, size)) =
            best.filter(|draft| LEAST_GAIN * model.shrink(draft.1) < model.shrink(self.size))
            && let Some(cells) = self.ordered((remedy, width), Start::File)
            && rules::broken(model, &cells) <= rules::broken(model, &self.cells)
            && model.keeps_clusters(&cells)
        {
            let units = self.meter.within(0, |meter| self.plain.units((remedy, width), meter));
            let sets = units.iter().flatten().filter(|block| block.is_family);
            self.in_units = sets.map(|block| block.seats.len()).sum();
            (self.cells, self.size, self.remedy) = (cells, size, (remedy, width));
        }
    }

    pub(super) fn in_another_order(&mut self) -> Option<Vec<Cell>> {
        self.ordered(self.remedy, Start::Random)
    }

    fn ordered(&mut self, remedy: (Remedy, f64), start: Start) -> Option<Vec<Cell>> {
        let block =
            self.meter.within(self.allowance, |meter| self.plain.with(remedy, start, meter))?;
        Some(layers::cells(self.plain.model, self.plain.scope, &block))
    }
}

impl Plain<'_> {
    fn widths(&self, remedy: Remedy) -> Vec<f64> {
        let (room, along) = (self.model.room(), self.scope.flow.axis());
        let area: f64 = self.footprints.iter().map(|[across, along]| across * along).sum();
        let filled = (area * room[1 - along] / room[along]).sqrt();
        let unit = filled.max((room - self.model.frame)[1 - along] / USUAL_WIDTH);
        let mut widths = Vec::from(WIDTHS.map(|factor| factor * unit));
        widths.retain(|&width| width < self.whole.width || remedy == Remedy::FoldedChain);
        if self.footprints.len() > MOST_TRIED_TWICE && widths.len() > 1 {
            widths = vec![widths[widths.len() / 2 - 1]];
        }
        widths
    }

    /// The blocks with their units wrapped, if a remedy wraps any.
    fn units(&self, (remedy, width): (Remedy, f64), meter: &mut Meter) -> Option<Vec<Block>> {
        matches!(remedy, Remedy::WrappedUnits | Remedy::WrappedFamilies | Remedy::WrappedLevels)
            .then(|| units::wrapped(self, width, meter))?
    }

    /// With a remedy for a width; `None` if that does not apply.
    fn with(
        &self,
        (remedy, width): (Remedy, f64),
        start: Start,
        meter: &mut Meter,
    ) -> Option<Block> {
        let Self { model, scope, .. } = *self;
        let units = self.units((remedy, width), meter);
        let families = || families::wrapped(self, units.as_ref().unwrap_or(&self.blocks), width);
        let blocks = match remedy {
            Remedy::PackedComponents if start == Start::File => {
                return (self.components.len() > 1).then(|| shelves::of(&self.components, width));
            }
            Remedy::StackedSubtrees => return stacks::folded(self, width),
            Remedy::FoldedChain => return levels::folded(self, width),
            // It would only add crossings to a forest, which its families suit.
            Remedy::WrappedLevels if model.is_forest() => return None,
            Remedy::WrappedLevels => families().or(units),
            Remedy::WrappedFamilies => Some(families()?),
            Remedy::WrappedUnits => Some(units?),
            Remedy::PackedComponents | Remedy::StaggeredLeaves => None,
        };
        let blocks = blocks.as_ref().unwrap_or(&self.blocks);
        let levels = match remedy {
            Remedy::StaggeredLeaves => levels::staggered(self, width)?,
            Remedy::WrappedLevels => levels::wrapped(self, blocks, width)?,
            _ => layers::levels(model, scope, blocks),
        };
        let components = layers::components(model, scope, blocks, &levels, (start, width), meter)?;
        Some(shelves::of(&components, components.iter().map(|it| it.width).fold(width, f64::max)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::place::diagram::samples;

    #[test]
    fn each_remedy_lets_the_text_grow_and_keeps_the_rules() {
        let edges = |pair: fn(usize) -> [usize; 2]| {
            String::from_iter((1..90).map(pair).map(|[a, b]| format!("{a} -> {b};")))
        };
        let star = edges(|leaf| [0, leaf]);
        let diamonds =
            (0..30).map(|it| format!("hub -> a{it} -> {{b{it} c{it}}} -> d{it};")).collect();
        for (remedy, statements) in [
            (Remedy::PackedComponents, edges(|pair| [2 * pair, 2 * pair + 1])),
            (Remedy::WrappedUnits, format!("subgraph cluster {{ {} }}", edges(|it| [it, it]))),
            (Remedy::WrappedUnits, diamonds),
            (Remedy::StackedSubtrees, edges(|child| [(child - 1) / 2, child])),
            (Remedy::StaggeredLeaves, star.clone()),
            (Remedy::WrappedFamilies, star.clone()),
            (Remedy::WrappedFamilies, edges(|leaf| [leaf, 0])),
            (Remedy::WrappedLevels, star + &edges(|leaf| [leaf, 90 + leaf / 30])),
            (Remedy::FoldedChain, edges(|link| [link - 1, link])),
        ] {
            let model = samples::model(&format!("digraph {{ {statements} }}"));
            samples::with_meter(|meter| {
                let mut layers = Layers::new(&model, meter, 1_000_000).unwrap();
                let before = model.shrink(layers.size);
                layers.apply(remedy);
                assert!(1.4 * model.shrink(layers.size) < before, "{remedy:?}");
                assert_eq!(rules::broken(&model, &layers.cells), 0, "{remedy:?}");
            });
        }
    }
}
