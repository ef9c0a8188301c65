//! Which of the things in a tree of clusters must come before which.

use crate::graph::ClusterTree;

/// Items in a tree, and an acyclic graph among the children of each.
#[derive(Default)]
pub(super) struct Precedence {
    parents: Vec<Option<usize>>,
    /// By item, the siblings that must come before it, and after it.
    pub(super) neighbours: Vec<[Vec<usize>; 2]>,
}

impl Precedence {
    /// From the parent of each item.
    pub(super) fn new(parents: Vec<Option<usize>>) -> Self {
        Self { neighbours: vec![Default::default(); parents.len()], parents }
    }

    /// With the vertices as the first items, and their clusters after them.
    pub(super) fn of_vertices(tree: &ClusterTree) -> Self {
        let parents =
            tree.innermost.iter().copied().chain(tree.clusters.iter().map(|it| it.parent));
        Self::new(parents.map(|parent| Some(parent? + tree.innermost.len())).collect())
    }

    /// Puts one item before another, with the clusters that hold only one of them. Says whether
    /// that agrees with what is there already, and otherwise adds nothing. O(n) at worst.
    pub(super) fn add(&mut self, items: [usize; 2]) -> bool {
        let [mut first, mut second] = items
            .map(|item| Vec::from_iter(std::iter::successors(Some(item), |&it| self.parents[it])));
        while !first.is_empty() && first.last() == second.last() {
            first.pop();
            second.pop();
        }
        let (Some(&first), Some(&second)) = (first.last(), second.last()) else { return true };
        let (mut stack, mut seen) = (vec![second], std::collections::BTreeSet::new());
        while let Some(item) = stack.pop() {
            if item == first {
                return false;
            }
            stack.extend(self.neighbours[item][1].iter().filter(|&&next| seen.insert(next)));
        }
        if !self.neighbours[first][1].contains(&second) {
            self.neighbours[first][1].push(second);
            self.neighbours[second][0].push(first);
        }
        true
    }
}
