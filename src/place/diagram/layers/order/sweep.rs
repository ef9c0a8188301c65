//! One sweep: each level in turn is sorted by where its items' neighbours stand in the level before
//! (Sugiyama, Tagawa and Toda, 1981), cluster by cluster (Forster, 2002). O(m log m).

use super::{Sequence, Sorter};
use crate::graph::post_order;
use crate::place::diagram::layers::graph::{Content, ROOT};

/// The places that a point of a port's offset counts as; enough to break a tie.
const A_POINT: f64 = 0.001;

impl Sorter<'_> {
    pub(super) fn sweep(&self, sequence: &Sequence, is_down: bool) -> Sequence {
        let (items, rules) = (&self.graph.items, &self.graph.precedence.neighbours);
        let (count, levels) = (items.len(), self.rows.len());
        // By item: its first place and its number of places in the last level, and the sum and the
        // weight of the places that draw it.
        let (mut firsts, mut sizes, mut pulls) =
            (vec![0.0; count], vec![0.0_f64; count], vec![[0.0; 2]; count]);
        let (mut lefts, mut is_waiting) = (vec![Vec::new(); count], vec![false; count]);
        for level in (0..levels).map(|step| if is_down { step } else { levels - 1 - step }) {
            let mut row = self.rows[level].clone();
            row.sort_unstable_by_key(|&item| (items[item].parent, sequence.places[item][0]));
            row.iter().for_each(|&item| pulls[item] = [0.0; 2]);
            let gap = 3 * level + if is_down { 0 } else { 2 };
            for &item in row.iter().rev() {
                let middle = |item: usize| firsts[item] + sizes[item] / 2.0;
                if items[item].levels[usize::from(!is_down)] != level {
                    pulls[item] = [middle(item), 1.0];
                    continue;
                }
                let halves =
                    self.halves[item].iter().filter(|_| items[item].content != Content::Cluster);
                for half in halves.filter(|half| half.gap == gap) {
                    let (place, weight) =
                        (middle(half.other) + A_POINT * half.offset, half.weight as f64);
                    pulls[item] = [pulls[item][0] + weight * place, pulls[item][1] + weight];
                }
                let (own, parent) = (pulls[item], items[item].parent);
                pulls[parent] = [0, 1].map(|part| pulls[parent][part] + own[part]);
            }
            row.iter().for_each(|&item| sizes[item] = 0.0);
            for &item in row.iter().rev() {
                sizes[item] = sizes[item].max(1.0);
                sizes[items[item].parent] += sizes[item];
            }
            for siblings in row.chunk_by_mut(|&a, &b| items[a].parent == items[b].parent) {
                sort_by_pull(siblings, &pulls);
                siblings.iter().for_each(|&item| is_waiting[item] = true);
                let sorted = post_order(siblings, &mut is_waiting, |item| &rules[item][0]);
                let mut next = firsts[items[sorted[0]].parent];
                sorted.iter().for_each(|&item| (firsts[item], next) = (next, next + sizes[item]));
                sorted.array_windows().for_each(|&[left, right]| lefts[right].push(left));
            }
        }
        let mut all = Vec::from_iter(ROOT + 1..count);
        all.sort_unstable_by_key(|&item| sequence.places[item][0]);
        self.sequence(&post_order(&all, &mut vec![true; count], |item| &lefts[item]))
    }
}

/// Items that nothing draws stay where they are.
fn sort_by_pull(items: &mut [usize], pulls: &[[f64; 2]]) {
    let is_drawn = |item: &usize| pulls[*item][1] > 0.0;
    let mut drawn = Vec::from_iter(items.iter().copied().filter(is_drawn));
    let mean = |item: usize| pulls[item][0] / pulls[item][1];
    drawn.sort_by(|&a, &b| mean(a).total_cmp(&mean(b)));
    items
        .iter_mut()
        .filter(|item| is_drawn(item))
        .zip(drawn)
        .for_each(|(place, item)| *place = item);
}
