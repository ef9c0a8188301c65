//! Coordinates on one axis that best meet a list of weighted constraints.
//!
//! Minimising Σ weight × max(0, gap − (x[high] − x[low])) is the dual of a cheapest circulation
//! with one arc a constraint, which the network simplex method finds; the coordinates are its
//! potentials. Gansner and others place `dot`'s vertices likewise (*A technique for drawing directed
//! graphs*, 1993). All is in integers, so the result is exact and the same everywhere. It takes a
//! few pivots a variable in practice, each O(n) at worst.

/// Steps of a coordinate in one point.
const RESOLUTION: f64 = 16.0;
/// The weight of a constraint that no sum of others outweighs.
pub(super) const REQUIRED: i64 = 1 << 40;
const NONE: usize = usize::MAX;

/// That `high` lies `gap` or more beyond `low`.
#[derive(Clone, Copy)]
struct Constraint {
    low: usize,
    high: usize,
    gap: i64,
    weight: i64,
    flow: i64,
}

#[derive(Clone, Default)]
pub(super) struct SeparationConstraints(Vec<Constraint>);

impl SeparationConstraints {
    /// Each point by which `high - low` falls short of `gap` costs `weight`.
    pub(super) fn at_least(&mut self, low: usize, high: usize, gap: f64, weight: i64) {
        if low != high && weight > 0 {
            self.0.push(Constraint {
                low,
                high,
                gap: (gap * RESOLUTION).round() as i64,
                weight,
                flow: 0,
            });
        }
    }

    /// Each point by which `high - low` exceeds `gap` costs `weight`.
    pub(super) fn at_most(&mut self, low: usize, high: usize, gap: f64, weight: i64) {
        self.at_least(high, low, -gap, weight);
    }

    /// Each point by which `high - low` differs from `gap` costs `weight`.
    pub(super) fn exactly(&mut self, low: usize, high: usize, gap: f64, weight: i64) {
        self.at_least(low, high, gap, weight);
        self.at_most(low, high, gap, weight);
    }

    /// Draws the second of three variables to the middle of the others, which were two `gaps` from
    /// it when it last stood there. A middle is no difference of two coordinates, so this holds it at
    /// those gaps: with `weights` against a narrower one, and against a wider one.
    pub(super) fn between(&mut self, variables: [usize; 3], gaps: [f64; 2], weights: [i64; 2]) {
        for (&[low, high], gap) in variables.array_windows().zip(gaps) {
            self.at_least(low, high, gap, weights[0]);
            self.at_most(low, high, gap, weights[1]);
        }
    }

    /// The constraints that must be met, as their low and high variables and their gaps.
    pub(super) fn required(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let required = self.0.iter().filter(|constraint| constraint.weight == REQUIRED);
        required
            .map(|constraint| (constraint.low, constraint.high, constraint.gap as f64 / RESOLUTION))
    }

    /// Of all optima, takes the mean of the two in which some variables are nearest to either side of
    /// a frame. That is an optimum too, and it is symmetric if the constraints are.
    pub(super) fn solve_symmetrically(
        &self,
        coordinates: &mut [f64],
        frame: [usize; 2],
        variables: &[usize],
    ) -> u64 {
        let heavier = |&own: &Constraint| Constraint {
            weight: own.weight.saturating_mul(variables.len() as i64 + 1).min(REQUIRED),
            ..own
        };
        let mut work = 0;
        let [low, high] = frame.map(|side| {
            let (mut biased, mut at) =
                (Self(self.0.iter().map(heavier).collect()), coordinates.to_vec());
            variables.iter().for_each(|&variable| biased.exactly(side, variable, 0.0, 1));
            work += biased.solve(&mut at);
            at
        });
        coordinates
            .iter_mut()
            .zip(low.iter().zip(high))
            .for_each(|(own, (low, high))| *own = (low + high) / 2.0);
        work
    }

    /// Moves the coordinates to an optimum, and returns the work that it took.
    pub(super) fn solve(&self, coordinates: &mut [f64]) -> u64 {
        let mut tree = Basis::new(self.0.clone(), coordinates);
        let mut cursor = 0;
        while let Some(arc) = tree.entering(self.0.len(), &mut cursor) {
            tree.pivot(arc);
        }
        for (coordinate, node) in coordinates.iter_mut().zip(&tree.nodes) {
            *coordinate = node.potential as f64 / RESOLUTION;
        }
        tree.work
    }
}

#[derive(Clone, Copy)]
struct Node {
    potential: i64,
    parent: usize,
    /// The arc that joins it to its parent.
    arc: usize,
    depth: usize,
    first_child: usize,
    /// The siblings before and after it.
    siblings: [usize; 2],
}

/// A spanning tree of arcs that are met exactly, kept strongly feasible so that pivots never cycle.
struct Basis {
    arcs: Vec<Constraint>,
    /// The variables, and last a root that each starts as a child of.
    nodes: Vec<Node>,
    stack: Vec<usize>,
    work: u64,
}

impl Basis {
    fn new(mut arcs: Vec<Constraint>, coordinates: &[f64]) -> Self {
        let root = coordinates.len();
        let blank = Node {
            potential: 0,
            parent: NONE,
            arc: NONE,
            depth: 0,
            first_child: NONE,
            siblings: [NONE; 2],
        };
        let mut basis =
            Self { arcs: Vec::new(), nodes: vec![blank; root + 1], stack: Vec::new(), work: 0 };
        for (node, coordinate) in coordinates.iter().enumerate() {
            let potential = (coordinate * RESOLUTION).round() as i64;
            basis.nodes[node] = Node { potential, depth: 1, ..blank };
            basis.attach(node, root, arcs.len());
            arcs.push(Constraint {
                low: node,
                high: root,
                gap: -potential,
                weight: i64::MAX / 2,
                flow: 0,
            });
        }
        Self { arcs, ..basis }
    }

    fn slack(&self, arc: &Constraint) -> i64 {
        self.nodes[arc.high].potential - self.nodes[arc.low].potential - arc.gap
    }

    /// The arc that is furthest from optimal in the next block of arcs that has any.
    fn entering(&mut self, count: usize, cursor: &mut usize) -> Option<usize> {
        let block = count.isqrt() / 2 + 8;
        let mut best = (0, None);
        for seen in 1..=count {
            let arc = &self.arcs[*cursor];
            let violation = if arc.flow == 0 { -self.slack(arc) } else { self.slack(arc) };
            if violation > best.0 {
                best = (violation, Some(*cursor));
            }
            *cursor = if *cursor + 1 == count { 0 } else { *cursor + 1 };
            if best.1.is_some() && seen >= block {
                self.work += 3 * seen as u64;
                break;
            }
        }
        best.1
    }

    /// Sends flow round the cycle that an arc closes, and swaps it for the arc that fills up.
    fn pivot(&mut self, entering: usize) {
        let arc = self.arcs[entering];
        let ends = if arc.flow == 0 { [arc.low, arc.high] } else { [arc.high, arc.low] };
        // Flow runs down the tree to the first end, and up from the second.
        let is_with_flow =
            |arc: &Constraint, node: usize, up: usize| (arc.low == node) == (up == 1);
        let mut limits = [(i64::MAX, NONE); 2];
        let mut climbing = ends;
        while climbing[0] != climbing[1] {
            let up = usize::from(self.nodes[climbing[1]].depth > self.nodes[climbing[0]].depth);
            let node = climbing[up];
            let own = &self.arcs[self.nodes[node].arc];
            let room = if is_with_flow(own, node, up) { own.weight - own.flow } else { own.flow };
            if room < limits[up].0 || (up == 1 && room == limits[up].0) {
                limits[up] = (room, node);
            }
            climbing[up] = self.nodes[node].parent;
            self.work += 8;
        }
        let amount = arc.weight.min(limits[0].0).min(limits[1].0);
        if amount > 0 {
            self.arcs[entering].flow += if arc.flow == 0 { amount } else { -amount };
            for (up, mut node) in ends.into_iter().enumerate() {
                while node != climbing[0] {
                    let own = &mut self.arcs[self.nodes[node].arc];
                    own.flow += if is_with_flow(own, node, up) { amount } else { -amount };
                    node = self.nodes[node].parent;
                }
            }
        }
        // The last arc to fill, going round from the apex, leaves the tree.
        let up = match limits {
            [_, (room, _)] if room == amount => 1,
            _ if arc.weight == amount => return,
            _ => 0,
        };
        let shift = if ends[up] == arc.low { self.slack(&arc) } else { -self.slack(&arc) };
        self.rehang(ends[up], limits[up].1, ends[1 - up], entering);
        self.shift(ends[up], shift);
    }

    /// Makes `node` the top of the subtree of `top`, and hangs it from `parent`.
    fn rehang(&mut self, mut node: usize, top: usize, mut parent: usize, mut arc: usize) {
        loop {
            let old = self.nodes[node];
            match old.siblings[0] {
                NONE => self.nodes[old.parent].first_child = old.siblings[1],
                before => self.nodes[before].siblings[1] = old.siblings[1],
            }
            if old.siblings[1] != NONE {
                self.nodes[old.siblings[1]].siblings[0] = old.siblings[0];
            }
            self.attach(node, parent, arc);
            if node == top {
                return;
            }
            (node, parent, arc) = (old.parent, node, old.arc);
        }
    }

    fn attach(&mut self, node: usize, parent: usize, arc: usize) {
        let next = std::mem::replace(&mut self.nodes[parent].first_child, node);
        if next != NONE {
            self.nodes[next].siblings[0] = node;
        }
        self.nodes[node] = Node { parent, arc, siblings: [NONE, next], ..self.nodes[node] };
    }

    /// Moves a subtree, and renews its depths.
    fn shift(&mut self, top: usize, by: i64) {
        self.stack.push(top);
        while let Some(node) = self.stack.pop() {
            self.nodes[node].potential += by;
            self.nodes[node].depth = self.nodes[self.nodes[node].parent].depth + 1;
            let mut child = self.nodes[node].first_child;
            while child != NONE {
                self.stack.push(child);
                child = self.nodes[child].siblings[1];
            }
            self.work += 7;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn the_optimum_is_that_of_trying_every_placement() {
        let mut random = Random::new(3);
        for _ in 0..200 {
            let mut constraints = SeparationConstraints::default();
            for _ in 0..random.below(12) {
                let gap = random.below(5) as f64 - 2.0;
                constraints.at_least(
                    random.below(4),
                    random.below(4),
                    gap,
                    1 + random.below(5) as i64,
                );
            }
            let cost = |x: [f64; 4]| -> f64 {
                let lack =
                    |d: &Constraint| (d.gap as f64 / RESOLUTION - x[d.high] + x[d.low]).max(0.0);
                constraints
                    .0
                    .iter()
                    .map(|constraint| constraint.weight as f64 * lack(constraint))
                    .sum()
            };
            let placement = |code: i32| [6, code % 13, code / 13 % 13, code / 169].map(f64::from);
            let least = (0..13 * 169).map(|code| cost(placement(code))).fold(f64::MAX, f64::min);
            let mut found = [(); 4].map(|()| random.below(9) as f64);
            constraints.solve(&mut found);
            assert_eq!(cost(found), least);
        }
    }
}
