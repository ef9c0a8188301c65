//! Folds a deep tree like an outline: whole subtrees that fit a width keep their shapes, and stand one
//! under the other, to the right of their parent's trunk.
//!
//! Unlike shelves, this suits two children, since each stands a little further right than the one
//! before. O(n h) for a height of h.

use super::plain::Plain;
use super::shelves;
use crate::place::diagram::layers::{Block, Seat};

/// In ems, the step from one child to the next: enough for a column of its own.
const INDENT: f64 = 1.0;
/// A tree that is still too wide after this many folds is no outline that anyone would follow.
const MOST_FOLDS: usize = 8;

struct Folder<'a> {
    plain: &'a Plain<'a>,
    /// By vertex.
    children: Vec<Vec<usize>>,
    seats: Vec<Seat>,
    width: f64,
}

/// `None` unless the graph is a forest whose edges all lead to the next level.
pub(super) fn folded(plain: &Plain, width: f64) -> Option<Block> {
    let (model, mut seats) = (plain.model, plain.whole.seats.clone());
    seats.sort_by_key(|seat| seat.vertex);
    let (mut children, mut is_root) = (vec![Vec::new(); seats.len()], vec![true; seats.len()]);
    for [parent, child] in model.edges.iter().filter(|it| !it.is_loop()).map(|edge| edge.ends) {
        (seats[child].level == seats[parent].level + 1).then_some(())?;
        std::mem::take(&mut is_root[child]).then_some(())?;
        children[parent].push(child);
    }
    children.iter_mut().for_each(|own| own.sort_by(|&a, &b| seats[a].at.total_cmp(&seats[b].at)));
    let folder = Folder { plain, children, seats, width };
    let roots = (0..is_root.len()).filter(|&vertex| is_root[vertex]);
    Some(shelves::of(&Vec::from_iter(roots.map(|root| folder.fold(root, 0))), width))
}

impl Folder<'_> {
    /// A subtree with its root in the first seat and in level 0.
    fn fold(&self, root: usize, folds: usize) -> Block {
        let (whole, model) = (self.as_it_is(root), self.plain.model);
        if whole.width <= self.width || folds == MOST_FOLDS {
            return whole;
        }
        let mut block = Block::of_vertex(model, root, self.plain.footprints[root][0]);
        let (left, mut last) = (block.width / 2.0 + INDENT * model.em, 0.0);
        for &child in &self.children[root] {
            let own = self.fold(child, folds + 1);
            let at = left.max(last + INDENT * model.em - own.seats[0].at);
            block.insert(&own, block.levels()[1] + 1, at);
            last = at + own.seats[0].at;
        }
        block
    }

    fn as_it_is(&self, root: usize) -> Block {
        let (mut seats, mut next) = (vec![self.seats[root]], 0);
        while let Some(&Seat { vertex, .. }) = seats.get(next) {
            seats.extend(self.children[vertex].iter().map(|&child| self.seats[child]));
            next += 1;
        }
        let half = |seat: &Seat| self.plain.footprints[seat.vertex][0] / 2.0;
        let low = seats.iter().map(|seat| seat.at - half(seat)).fold(f64::MAX, f64::min);
        let high = seats.iter().map(|seat| seat.at + half(seat)).fold(f64::MIN, f64::max);
        for seat in &mut seats {
            (seat.at, seat.level) = (seat.at - low, seat.level - self.seats[root].level);
        }
        Block { seats, width: high - low, ..Block::default() }
    }
}
