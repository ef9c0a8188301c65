//! Crossings, by inserting the vertices one by one into a circular order.
//!
//! Inserting a vertex never changes which of the earlier edges cross. A path has the crossings
//! of the cycle that joins its ends, so one tree serves both hosts.

use std::cmp::Reverse;

use super::sets::{MOST_VERTICES, Set, first, has, members};
use super::small::Small;
use super::walk::SearchTree;
use crate::budget::Meter;
use crate::problem::Embedding;

/// A count of crossings for each gap; gap `g` follows position `g` of the order.
type ByGap = [i32; MOST_VERTICES];

#[derive(Clone)]
pub(super) struct Insertion<'a> {
    small: &'a Small<'a>,
    target: i32,
    /// By vertex: the neighbour before it in the order of insertion that comes last, if any.
    parents: Vec<Option<usize>>,
    /// By pair of gaps: the edges that separate them.
    between: Vec<ByGap>,
    /// By vertex still to insert.
    costs: Vec<ByGap>,
}

#[derive(Clone, Copy)]
pub(super) struct Circle {
    vertices: [u8; MOST_VERTICES],
    size: usize,
    crossings: i32,
    /// No completion has fewer crossings.
    bound: i32,
}

impl Circle {
    fn vertices(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        self.vertices[..self.size].iter().map(|&vertex| vertex.into())
    }

    fn position(&self, vertex: usize) -> Option<usize> {
        self.vertices().position(|other| other == vertex)
    }
}

impl<'a> Insertion<'a> {
    pub(super) fn new(small: &'a Small, target: u32) -> Self {
        let mut parents = vec![None; small.count];
        for &vertex in &small.order {
            let later = small.order.iter().skip_while(|&&other| other != vertex);
            for &other in later.filter(|&&other| has(small.neighbours[vertex], other)) {
                parents[other] = Some(vertex);
            }
        }
        let table = vec![[0; MOST_VERTICES]; small.count];
        Self { small, target: target as i32, parents, between: table.clone(), costs: table }
    }

    /// Counts the edges that separate each pair of gaps, and for each vertex still to insert and
    /// each gap, the crossings of its edges to the circle with the edges of the circle.
    fn measure(&mut self, circle: &Circle, placed: Set) {
        let (small, size) = (self.small, circle.size);
        let waiting = small.all & !placed;
        members(waiting).for_each(|vertex| self.costs[vertex][..size].fill(0));
        for position in 0..size {
            // The edges that leave the arc from the gap after this position to a later gap.
            let (mut arc, mut cut) = (0, 0);
            for (gap, other) in circle.vertices().enumerate().skip(position + 1) {
                cut += small.links(other, placed) as i32 - 2 * small.links(other, arc) as i32;
                arc |= 1 << other;
                (self.between[position][gap], self.between[gap][position]) = (cut, cut);
            }
            self.between[position][position] = 0;
        }
        for (position, vertex) in circle.vertices().enumerate() {
            if small.neighbours[vertex] & waiting == 0 {
                continue;
            }
            // An edge from the vertex crosses what one from the gap after it does, but for the
            // vertex's own edges.
            let (mut crossed, mut own) = (self.between[position], 0);
            for gap in (position + 1..size).chain(0..position) {
                own += i32::from(has(small.neighbours[vertex], circle.vertices[gap].into()));
                crossed[gap] -= own;
            }
            for other in members(small.neighbours[vertex] & waiting) {
                let costs = self.costs[other][..size].iter_mut();
                costs.zip(&crossed).for_each(|(cost, crossed)| *cost += crossed);
            }
        }
    }

    /// Adds to the next vertex's costs the least crossings of all later edges with the circle's.
    /// Of the edges among later vertices only those to parents count; they form a forest, so the
    /// best gaps follow by dynamic programming from its leaves. Returns the work done.
    fn look_ahead(&mut self, size: usize, placed: Set) -> u64 {
        let (next, mut elsewhere, mut work) = (self.small.order[size], 0, 0);
        for &vertex in self.small.order[size + 1..].iter().rev() {
            let costs = self.costs[vertex];
            let least = costs[..size].iter().copied().min().unwrap_or(0);
            let Some(parent) = self.parents[vertex].filter(|&parent| !has(placed, parent)) else {
                elsewhere += least;
                continue;
            };
            work += (size * (size + 8) / 3) as u64;
            for (total, between) in self.costs[parent][..size].iter_mut().zip(&self.between) {
                let routes = costs[..size].iter().zip(between).map(|(cost, edge)| cost + edge);
                *total += routes.min().unwrap_or(0);
            }
        }
        self.costs[next][..size].iter_mut().for_each(|cost| *cost += elsewhere);
        work
    }

    /// The first gap to try. The first vertex never moves, the other twins come in their order
    /// of insertion, and the third vertex, if it and the second have no twins, settles the mirror.
    fn first_gap(&self, circle: &Circle) -> usize {
        let Small { twins, order, check, .. } = self.small;
        let twins_of_next = twins[order[circle.size]];
        if circle.size == 2
            && check.may_mirror()
            && (twins_of_next | twins[order[1]]) & !(1 << order[0]) == 0
        {
            return 1;
        }
        circle.vertices[..circle.size]
            .iter()
            .rposition(|&v| has(twins_of_next, v.into()))
            .unwrap_or(0)
    }

    /// False only if every completion breaks a constraint, however it is turned.
    fn may_keep_constraints(&self, circle: &Circle) -> bool {
        let (check, size) = (&self.small.check, circle.size);
        let is_whole = |&cluster: &Set| {
            let inside = circle.vertices().zip(0..).filter(|&(vertex, _)| has(cluster, vertex));
            let positions: Set = inside.map(|(_, position)| 1 << position).sum();
            let turned = (positions << 1 | positions >> (size - 1)) & first(size);
            (positions & !turned).count_ones() <= 1
        };
        let chain = check.chain.iter().filter_map(|&vertex| circle.position(vertex));
        let falls = chain.clone().zip(chain.cycle().skip(1)).filter(|(a, b)| a > b).count();
        // Two pinned vertices have no more vertices between them than slots.
        let pins =
            check.pins.iter().filter_map(|&(vertex, slot)| Some((circle.position(vertex)?, slot)));
        let count = self.small.count;
        let has_room = |(a, b): ((usize, usize), (usize, usize))| {
            (b.0 + size - a.0) % size <= (b.1 + count - a.1) % count
        };
        falls <= 1
            && check.clusters.iter().all(is_whole)
            && pins.clone().zip(pins.cycle().skip(1)).all(has_room)
    }

    /// A turn of the full circle that keeps the constraints.
    fn embedding(&self, circle: &Circle) -> Option<Embedding> {
        let count = circle.size;
        let positions: Vec<_> = (0..count).filter_map(|vertex| circle.position(vertex)).collect();
        (0..count).find_map(|turn| {
            self.small
                .embedding(positions.iter().map(|position| ((position + turn) % count) as u32))
        })
    }
}

impl SearchTree for Insertion<'_> {
    type Node = Circle;

    fn root(&self) -> Circle {
        let vertices = [self.small.order[0] as u8; MOST_VERTICES];
        Circle { vertices, size: 1, crossings: 0, bound: 0 }
    }

    fn shared_depth(&self) -> Option<u32> {
        Some(6)
    }

    fn expand(
        &mut self,
        circle: Circle,
        children: &mut Vec<Circle>,
        meter: &mut Meter,
    ) -> Option<Embedding> {
        let (small, size) = (self.small, circle.size);
        if size == small.count {
            meter.spend((size * (50 + 10 * size)) as u64);
            return self.embedding(&circle);
        }
        let (next, placed) = (small.order[size], circle.vertices().map(|vertex| 1 << vertex).sum());
        self.measure(&circle, placed);
        let own = self.costs[next];
        let work = self.look_ahead(size, placed);
        meter.spend(work + (size * (4 * size + 4 * small.count)) as u64);
        let siblings = children.len();
        for (gap, own) in own[..size].iter().enumerate().skip(self.first_gap(&circle)) {
            let (crossings, bound) =
                (circle.crossings + own, circle.crossings + self.costs[next][gap]);
            if bound > self.target {
                continue;
            }
            let mut child = Circle { vertices: circle.vertices, size: size + 1, crossings, bound };
            child.vertices.copy_within(gap + 1..size, gap + 2);
            child.vertices[gap + 1] = next as u8;
            meter.spend(20 + 2 * small.check.work());
            if self.may_keep_constraints(&child) {
                children.push(child);
            }
        }
        children[siblings..].sort_by_key(|child| Reverse(child.bound));
        None
    }
}
