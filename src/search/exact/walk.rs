//! Depth-first search of a tree of partial embeddings, shared among a fixed number of tasks.

use crate::budget::Meter;
use crate::problem::Embedding;
use crate::search::run::Run;

/// The tasks that share a tree. The number is fixed so that threads never change a result.
const TASKS: usize = 4;
/// A tree that takes less work than this is not worth sharing.
const WORK_ALONE: u64 = 500_000;
/// The most work of a task between two looks at whether another has found an embedding.
const LONGEST_ROUND: u64 = 20_000_000;

/// Partial embeddings that lead to an embedding as good as some target, if there is one.
pub(super) trait SearchTree: Clone + Send {
    type Node: Send;

    fn root(&self) -> Self::Node;

    /// The depth of the subtrees that are dealt out to the tasks; `None` for one task alone.
    ///
    /// Every task expands the nodes above this depth, so their children must not depend on what
    /// the task has seen before.
    fn shared_depth(&self) -> Option<u32>;

    /// Pushes the node's children, the most promising last. At a leaf that meets the target and
    /// keeps the constraints, returns its embedding.
    fn expand(
        &mut self,
        node: Self::Node,
        children: &mut Vec<Self::Node>,
        meter: &mut Meter,
    ) -> Option<Embedding>;
}

/// Whether an embedding meets the target.
pub(super) enum Answer {
    Yes(Embedding),
    No,
    Unknown,
}

/// Searches a tree until the run has spent `until`.
pub(super) fn walk<T: SearchTree>(run: &mut Run, tree: T, until: u64) -> Answer {
    if tree.shared_depth().is_none() {
        return walk_with(run, &tree, 1, until);
    }
    match walk_with(run, &tree, 1, until.min(run.spent + WORK_ALONE)) {
        Answer::Unknown => walk_with(run, &tree, TASKS, until),
        answer => answer,
    }
}

fn walk_with<T: SearchTree>(run: &mut Run, tree: &T, tasks: usize, until: u64) -> Answer {
    let mut walkers: Vec<_> = (0..tasks).map(|index| Walker::new(tree, index, tasks)).collect();
    let mut round = WORK_ALONE;
    while !walkers.is_empty() {
        if run.spent >= until || run.remaining() == 0 {
            return Answer::Unknown;
        }
        let share = (until - run.spent).div_ceil(walkers.len() as u64);
        run.round(&mut walkers, round.min(share), |walker, task| walker.advance(&mut task.meter));
        if let Some(embedding) = walkers.iter_mut().find_map(|walker| walker.found.take()) {
            return Answer::Yes(embedding);
        }
        walkers.retain(|walker| !walker.stack.is_empty());
        round = (2 * round).min(LONGEST_ROUND);
    }
    Answer::No
}

/// One task's walk, which can be resumed.
struct Walker<T: SearchTree> {
    tree: T,
    /// The nodes still to expand, and their depths.
    stack: Vec<T::Node>,
    depths: Vec<u32>,
    tasks: usize,
    /// How many subtrees go to other tasks before this one's next.
    turn: usize,
    found: Option<Embedding>,
}

impl<T: SearchTree> Walker<T> {
    fn new(tree: &T, turn: usize, tasks: usize) -> Self {
        let (stack, depths) = (vec![tree.root()], vec![0]);
        Self { tree: tree.clone(), stack, depths, tasks, turn, found: None }
    }

    fn advance(&mut self, meter: &mut Meter) {
        let shared_depth = self.tree.shared_depth();
        while self.found.is_none() && !meter.is_exhausted() {
            let Some((node, depth)) = self.stack.pop().zip(self.depths.pop()) else { return };
            if Some(depth) == shared_depth {
                let mine = self.turn == 0;
                self.turn = if mine { self.tasks } else { self.turn } - 1;
                if !mine {
                    continue;
                }
            }
            self.found = self.tree.expand(node, &mut self.stack, meter);
            self.depths.resize(self.stack.len(), depth + 1);
        }
    }
}
