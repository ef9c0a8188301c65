//! A first placement of a forest that is too wide for its levels.
//!
//! Each subtree is a block of cells with its root in the first level, and the blocks of its children
//! are packed below it within a width. An edge can then run between the blocks, so nothing need
//! cross. O(n w²) for a width of w.

use super::layered::Forest;
use super::terms::Terms;
use crate::diagram::cells::Cell;
use crate::geometry::on_axis;

/// A family wraps once it is wider than this factor on the side of a square of its area.
const WIDEST: f64 = 1.7;

/// `width` is the most tracks across the flow.
pub(super) fn packed(terms: &Terms, forest: &Forest, width: usize) -> Vec<Cell> {
    let count = forest.children.len();
    let mut order = forest.roots.clone();
    for next in 0..count {
        order.extend(&forest.children[order[next]]);
    }
    // By vertex: its block's width and depth, and the block's corner within that of its parent.
    let (mut sizes, mut corners) = (vec![[1, 1]; count], vec![[0, 0]; count]);
    for &vertex in order.iter().rev() {
        let [across, depth] = pack(&forest.children[vertex], width, &sizes, &mut corners);
        sizes[vertex] = [across.max(1), depth + 1];
    }
    let depth = pack(&forest.roots, width, &sizes, &mut corners)[1];
    for &vertex in &order {
        let [across, level] = corners[vertex];
        for &child in &forest.children[vertex] {
            corners[child] = [corners[child][0] + across, corners[child][1] + level + 1];
        }
    }
    let is_reversed = forest.is_from_sinks != terms.model.flow.is_some_and(|flow| flow.end() == 0);
    let cell = |(&[across, level], size): (&[usize; 2], &[usize; 2])| {
        let level = if is_reversed { depth - 1 - level } else { level };
        on_axis(terms.along, level as i32, (across + (size[0] - 1) / 2) as i32)
    };
    corners.iter().zip(&sizes).map(cell).collect()
}

/// Puts each block in turn as near the first level as it fits, and returns the size of them all.
fn pack(
    blocks: &[usize],
    most: usize,
    sizes: &[[usize; 2]],
    corners: &mut [[usize; 2]],
) -> [usize; 2] {
    let own = || blocks.iter().map(|&block| sizes[block]);
    let area: usize = own().map(|[across, depth]| across * depth).sum();
    let wanted = ((WIDEST * (area as f64).sqrt()).ceil() as usize).max(most / 2).min(most);
    let mut skyline = vec![0; own().map(|size| size[0]).fold(wanted, usize::max)];
    let mut size = [0, 0];
    for &block in blocks {
        let [across, depth] = sizes[block];
        let levels = skyline.windows(across).map(|under| under.iter().copied().max().unwrap_or(0));
        let (level, first) = levels.zip(0..).min().unwrap_or_default();
        skyline[first..first + across].fill(level + depth);
        corners[block] = [first, level];
        size = [size[0].max(first + across), size[1].max(level + depth)];
    }
    size
}
