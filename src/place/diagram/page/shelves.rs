//! Blocks in rows, as words are in a paragraph. O(k log w) for k blocks and a width of w.

use crate::geometry;
use crate::place::diagram::layers::Block;

/// The blocks in as few rows as a width allows, with the rows as even as can be.
pub(super) fn of(blocks: &[Block], width: f64) -> Block {
    let rows = |width: f64| geometry::rows(blocks, width, 0.0, |block| block.width);
    let (fewest, mut limits) = (rows(width).len(), [0.0, width]);
    if fewest <= 1 {
        return Block::side_by_side(blocks);
    }
    while limits[1] - limits[0] > 1.0 {
        let middle = (limits[0] + limits[1]) / 2.0;
        limits[usize::from(rows(middle).len() == fewest)] = middle;
    }
    let (mut whole, mut level) = (Block::default(), 0);
    for row in rows(limits[1]) {
        let row = Block::side_by_side(row);
        let [first, last] = row.levels();
        whole.insert(&row, level - first, 0.0);
        level += last - first + 1;
    }
    whole
}

/// The same, but that neighbours stand one under the other as far as the tallest block reaches.
pub(super) fn with_stacks(blocks: &[Block], width: f64) -> Block {
    let depth = |block: &Block| block.levels()[1] + 1;
    let (tallest, mut stacks) =
        (blocks.iter().map(depth).max().unwrap_or(0), Vec::<(Block, i32)>::new());
    for block in blocks {
        match stacks.last_mut().filter(|(_, levels)| levels + depth(block) <= tallest) {
            Some((stack, levels)) => {
                stack.insert(block, *levels, 0.0);
                *levels += depth(block);
            }
            None => stacks.push((block.clone(), depth(block))),
        }
    }
    let (flat, stacked) =
        (of(blocks, width), of(&Vec::from_iter(stacks.into_iter().map(|stack| stack.0)), width));
    if depth(&stacked) < depth(&flat) { stacked } else { flat }
}
