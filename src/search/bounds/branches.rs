//! A lower bound on the cutwidth of a spanning forest, from branches that must overlap.
//!
//! It holds on a cycle too: a tree's routes unroll onto a line, where no load is greater.

use std::cmp::Reverse;

use crate::graph::Adjacency;

/// What is known of a subtree together with the edge above it.
#[derive(Clone, Copy)]
struct Branch {
    width: u64,
    /// How many branches within it, none within another, are known to be that wide.
    witnesses: u64,
}

/// Each branch is at its widest over some host edge. Of three such host edges, the middle one is
/// also passed by the path between the other two branches. Of 2j + 1 for branches that meet at a
/// vertex, the middle one is passed by j other branches (Chung, Makedon, Sudborough and Turner).
pub(super) fn bound(graph: &Adjacency) -> u64 {
    let mut ranks = vec![0; graph.vertex_count()];
    let mut below = vec![Vec::<Branch>::new(); graph.vertex_count()];
    let mut bound = 0;
    for component in graph.components().into_iter().filter(|component| component.len() > 1) {
        component.iter().zip(0u32..).for_each(|(&vertex, rank)| ranks[vertex as usize] = rank);
        for &vertex in component.iter().rev() {
            let branch = joined(std::mem::take(&mut below[vertex as usize]));
            bound = bound.max(branch.width);
            // In breadth-first order, the earliest neighbour is the parent.
            let parent = graph.neighbours(vertex).iter().min_by_key(|&&it| ranks[it as usize]);
            if let Some(&parent) = parent.filter(|_| vertex != component[0]) {
                below[parent as usize].push(branch);
            }
        }
    }
    bound
}

fn joined(mut branches: Vec<Branch>) -> Branch {
    branches.sort_unstable_by_key(|branch| Reverse(branch.width));
    let Some(&Branch { width, .. }) = branches.first() else {
        return Branch { width: 1, witnesses: 1 };
    };
    let witnesses = branches.iter().filter(|it| it.width == width).map(|it| it.witnesses).sum();
    let overlaps = branches.iter().step_by(2).zip(0..).map(|(branch, j)| branch.width + j);
    match overlaps.fold(width + u64::from(witnesses >= 3), u64::max) {
        wider if wider > width => Branch { width: wider, witnesses: 1 },
        _ => Branch { width, witnesses },
    }
}
