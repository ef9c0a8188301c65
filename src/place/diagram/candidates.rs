//! The placements whose pictures are known, the best first.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use super::assemble::Engines;
use super::cells::{Cell, CellRange};
use super::grid::Grid;
use super::model::{DiagramEdge, DiagramModel};
use super::picture::Picture;
use super::route::{MOST_LENGTH, MOST_LENGTH_WITH_FLOW};
use super::{assemble, cost, rules};
use crate::budget::Budget;
use crate::place::diagram::cost::Summary;
use crate::text_size::UNREADABLE;

/// A placement whose picture is known.
#[derive(Clone)]
pub(crate) struct Candidate {
    pub(crate) cells: Vec<Cell>,
    /// The number of rules that it breaks, which counts before its value.
    broken: usize,
    is_readable: bool,
    pub(crate) value: u64,
    pub(crate) summary: Summary,
    /// Kept only while it may be the best.
    pub(crate) picture: Option<Arc<Picture>>,
    /// What its picture took to work out.
    pub(super) work: u64,
    engines: Engines,
}

impl Candidate {
    /// The less, the better.
    pub(super) fn rank(&self) -> (usize, u64) {
        (self.broken, self.value)
    }
}

pub(crate) struct Candidates<'a> {
    pub(super) model: &'a DiagramModel,
    pub(super) grid: &'a Grid,
    pub(super) budget: &'a Budget,
    pub(super) all: Vec<Candidate>,
    /// Those that draw the next placements.
    pub(super) engines: Engines,
    pub(crate) spent: u64,
    /// Each new best, with the work until then.
    pub(crate) records: Vec<(u64, Candidate)>,
    pub(crate) exceeded_length_limit: AtomicBool,
}

impl<'a> Candidates<'a> {
    pub(super) fn new(model: &'a DiagramModel, grid: &'a Grid, budget: &'a Budget) -> Self {
        let (all, records, exceeded_length_limit) = Default::default();
        Self {
            model,
            grid,
            budget,
            all,
            engines: Engines::Both,
            spent: 0,
            records,
            exceeded_length_limit,
        }
    }

    pub(crate) fn best(&self) -> Option<&Candidate> {
        self.all.first()
    }

    /// Whether one keeps the rules and can be read on the page. The best may still be another.
    pub(super) fn has_good(&self) -> bool {
        self.all.iter().any(|own| own.broken == 0 && own.is_readable)
    }

    /// Whether it is worth giving up the levels: the best breaks a rule, or it cannot be read and could be
    /// once it is folded. Edges between ports that face along the flow would have to double back.
    pub(super) fn is_worth_folding(&self) -> bool {
        /// Folding seldom makes text larger by more than this factor.
        const MOST_GAIN: f64 = 2.6;
        let (model, Some(best)) = (self.model, self.best()) else { return true };
        let faces_flow = |edge: &&DiagramEdge| {
            edge.size.ports[0].zip(edge.flow).is_some_and(|(port, flow)| port.on(flow).is_some())
        };
        let is_directed_by_ports =
            3 * model.edges.iter().filter(faces_flow).count() > model.edges.len();
        let gains = self.best_text_size() * MOST_GAIN >= UNREADABLE && !is_directed_by_ports;
        !self.has_good() && (best.broken > 0 || gains || model.zoom.is_some())
    }

    /// In CSS pixels on the page; 0 without a best.
    pub(super) fn best_text_size(&self) -> f64 {
        let picture = self.best().and_then(|best| best.picture.as_ref());
        picture.map_or(0.0, |picture| self.model.text_size(picture.size))
    }

    pub(super) fn is_best_direct(&self) -> bool {
        self.best().and_then(|best| best.picture.as_ref()).is_some_and(|picture| picture.is_direct)
    }

    /// Draws the best in both forms if it was drawn in one, since that is what its cells will give when
    /// they are read back.
    pub(super) fn settle(&mut self) {
        self.engines = Engines::Both;
        if self.model.settings.is_open()
            && self.best().is_some_and(|it| it.engines != Engines::Both)
        {
            let best = self.all.remove(0);
            self.records.pop();
            let both = self.judge(best.cells.clone());
            self.keep(both.unwrap_or(best));
        }
    }

    /// Whether a time limit leaves room for one more picture.
    pub(super) fn has_time(&self) -> bool {
        /// Counted work is only about the time.
        const MARGIN: u64 = 2;
        let picture = Duration::from_nanos(self.best().map_or(0, |best| MARGIN * best.work));
        !self.budget.is_cut_off() && self.budget.time_left().is_none_or(|left| left > picture)
    }

    /// Works out the picture of a placement as it is.
    pub(super) fn offer(&mut self, cells: Vec<Cell>) {
        self.offer_below(cells, u64::MAX);
    }

    /// The same, but keeps it only if its value is less than a limit, and says whether it was.
    pub(super) fn offer_below(&mut self, cells: Vec<Cell>, limit: u64) -> bool {
        let found = self.judge(cells).inspect(|candidate| self.spent += candidate.work);
        found
            .filter(|candidate| candidate.value < limit)
            .map(|candidate| self.keep(candidate))
            .is_some()
    }

    /// A placement with its picture; `None` if it splits a cluster, the grid does not allow it, it
    /// breaks more rules than the best, or it is known or too long to route.
    pub(super) fn judge(&self, cells: Vec<Cell>) -> Option<Candidate> {
        let (model, cells) = (self.model, self.grid.trimmed(cells).0);
        if !self.grid.allows(&cells)
            || self.knows(&cells)
            || !model.keeps_clusters(&model.with_empty_clusters(&cells))
        {
            return None;
        }
        if is_too_long(model, &cells) {
            self.exceeded_length_limit.store(true, Relaxed);
            return None;
        }
        let broken = rules::broken(model, &cells);
        if self.best().is_some_and(|best| best.broken < broken) {
            return None;
        }
        let picture = assemble::picture_by(self.engines, model, &cells);
        let (value, summary) = cost::measure(model, &picture);
        Some(Candidate {
            cells,
            broken,
            is_readable: !model.is_too_large(picture.size),
            value,
            summary,
            work: picture.work,
            engines: self.engines,
            picture: Some(Arc::new(picture)),
        })
    }

    fn knows(&self, cells: &[Cell]) -> bool {
        self.all.iter().any(|known| known.cells == cells)
    }

    pub(super) fn keep(&mut self, candidate: Candidate) {
        /// Enough to spare most repeated pictures, and few enough to look through.
        const MOST_KEPT: usize = 500;
        if self.knows(&candidate.cells) {
            return;
        }
        let place = self.all.partition_point(|earlier| earlier.rank() <= candidate.rank());
        if place == 0 {
            self.budget.monitor.set_best(candidate.value);
            self.records.push((self.spent, Candidate { picture: None, ..candidate.clone() }));
        }
        self.all.insert(place, candidate);
        self.all.truncate(MOST_KEPT);
        self.all.iter_mut().skip(place.max(1)).take(1).for_each(|beaten| beaten.picture = None);
    }
}

/// Whether the edges are too long to route. A trunk counts as the width and height of its ends.
pub(super) fn is_too_long(model: &DiagramModel, cells: &[Cell]) -> bool {
    let ends = |edges: &[usize]| {
        CellRange::of(edges.iter().flat_map(|&edge| model.edges[edge].ends).map(|end| cells[end]))
    };
    model.nets.iter().map(|net| ends(&net.edges).size().iter().sum::<i32>() as u64).sum::<u64>()
        > if model.flow.is_some() { MOST_LENGTH_WITH_FLOW } else { MOST_LENGTH }
}
