//! The ways to choose the vertices of half a cycle so that few edges leave it.

use super::sets::{Set, first, members};
use super::small::Small;

/// The first vertices of the order, each inside or outside a window of `n / 2` slots.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub(super) inside: Set,
    outside: Set,
    /// The edges between the two sides.
    pub(super) cut: i32,
    /// The slots that the window can begin at, given the pins. Without pins one is enough.
    pub(super) origins: Set,
}

impl Split {
    pub(super) fn root(small: &Small) -> Self {
        let origins = if small.check.may_rotate() { 1 } else { first(small.count) };
        Self { inside: 0, outside: 0, cut: 0, origins }
    }

    pub(super) fn decided(&self) -> usize {
        (self.inside | self.outside).count_ones() as usize
    }

    /// The sides that the next vertex can take with a cut of at most `widest`, the better last.
    pub(super) fn children(self, small: &Small, widest: i32) -> impl Iterator<Item = Self> {
        let Self { inside, outside, cut, origins } = self;
        let links = |vertex, set| small.links(vertex, set) as i32;
        // Each vertex on neither side adds its edges to one of the two.
        let open = members(small.all & !inside & !outside);
        let added: i32 = open.map(|vertex| links(vertex, inside).min(links(vertex, outside))).sum();
        let (vertex, half) = (small.order[self.decided()], small.count / 2);
        // Half a turn swaps the sides of an even cycle, and the first twins take the inside.
        let may_be_out = outside.count_ones() as usize + half < small.count
            && !(self.decided() == 0 && small.count.is_multiple_of(2));
        let may_be_in = (inside.count_ones() as usize) < half && small.twins[vertex] & outside == 0;
        let (mut origins_in, mut origins_out) = (origins, origins);
        for &(_, slot) in small.check.pins.iter().filter(|pin| pin.0 == vertex) {
            let holding = small.check.arc((slot + small.count + 1 - half) % small.count, half);
            (origins_in, origins_out) = (origins_in & holding, origins_out & !holding);
        }
        let (cut_in, cut_out) = (cut + links(vertex, outside), cut + links(vertex, inside));
        let mut sides = [
            (
                may_be_in,
                Self { inside: inside | 1 << vertex, outside, cut: cut_in, origins: origins_in },
            ),
            (
                may_be_out,
                Self { inside, outside: outside | 1 << vertex, cut: cut_out, origins: origins_out },
            ),
        ];
        if cut_in < cut_out {
            sides.reverse();
        }
        sides.into_iter().filter_map(move |(allowed, side)| {
            (allowed && side.origins != 0 && side.cut.max(cut + added) <= widest).then_some(side)
        })
    }
}
