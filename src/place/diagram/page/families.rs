//! Wraps the wide families of trees that hang from a graph, or that it hangs from.
//!
//! Each tree is a block with its root in the first level, and those of one parent go on shelves in
//! their order. One trunk reaches them all between the blocks, so nothing need cross. O(n h) for
//! trees of height h.

use super::plain::Plain;
use super::shelves;
use crate::place::diagram::layers::Block;
use crate::place::diagram::model::{DiagramModel, Scope};

/// A family takes the whole width if that is less than this factor on the side of a square of its
/// area. Otherwise it takes a share that lets two stand side by side.
const SQUARE: f64 = 2.0;
const NARROW: f64 = 0.48;

/// The share of a width for blocks of an area that wrap together.
pub(super) fn wanted_width(area: f64, width: f64) -> f64 {
    width * if SQUARE * area.sqrt() > width { 1.0 } else { NARROW }
}

/// Some blocks with each family that wraps as one; `None` if none does.
pub(super) fn wrapped(plain: &Plain, blocks: &[Block], width: f64) -> Option<Vec<Block>> {
    let &Plain { model, scope, ref footprints, .. } = plain;
    let mut by_vertex: Vec<Option<Block>> = vec![None; model.vertices.len()];
    for block in blocks.iter().filter(|block| block.seats.len() == 1) {
        by_vertex[block.seats[0].vertex] = Some(block.clone());
    }
    let mut families = Vec::new();
    for hub in 0..2 {
        let forest = Forest::new(model, scope, hub, &by_vertex);
        let mut wrapper = Wrapper { model, footprints, width, trees: vec![None; by_vertex.len()] };
        for &vertex in &forest.bottom_up {
            wrapper.grow(vertex, &forest.children[vertex]);
        }
        for parent in (0..by_vertex.len()).filter(|&vertex| wrapper.trees[vertex].is_none()) {
            let is_run = |a: &usize, b: &usize| {
                [a, b].iter().all(|&&child| wrapper.trees[child].is_some())
                    && model.tree.innermost[*a] == model.tree.innermost[*b]
            };
            for run in forest.children[parent]
                .chunk_by(is_run)
                .filter(|run| wrapper.trees[run[0]].is_some())
            {
                let mut family = wrapper.family(run);
                if family.is_wrapped {
                    family.block.seats.iter().for_each(|seat| by_vertex[seat.vertex] = None);
                    if hub == 1 {
                        family.block.turn_over();
                    }
                    families.push(Block {
                        cluster: model.tree.innermost[run[0]],
                        is_family: true,
                        ..family.block
                    });
                }
            }
        }
    }
    families.first()?;
    families.extend(
        by_vertex
            .into_iter()
            .flatten()
            .chain(blocks.iter().filter(|block| block.seats.len() > 1).cloned()),
    );
    families.sort_by_cached_key(|block| block.seats.iter().map(|seat| seat.vertex).min());
    Some(families)
}

/// The vertices whose edges all lead to one parent or to trees of their own.
struct Forest {
    /// By vertex, those that have no other parent, in order.
    children: Vec<Vec<usize>>,
    /// The vertices of the trees, each after its children.
    bottom_up: Vec<usize>,
}

impl Forest {
    /// A parent is at the end `hub` of its edges. Only the vertices that have a block are free.
    fn new(model: &DiagramModel, scope: Scope, hub: usize, blocks: &[Option<Block>]) -> Self {
        let mut is_free = Vec::from_iter(blocks.iter().map(Option::is_some));
        for &vertex in model.ranks.iter().flat_map(|rank| &rank.vertices) {
            is_free[vertex] = false;
        }
        let (mut parents, mut waiting) = (vec![None; blocks.len()], vec![0; blocks.len()]);
        for (_, edge) in model.edges_in(scope) {
            let [parent, child] = [hub, 1 - hub].map(|end| edge.ends[end]);
            let is_plain =
                edge.ranked_ends() == Some(edge.ends) && edge.minlen.is_none() && !edge.is_in_lane;
            is_free[child] &= is_plain
                && parents[child].is_none()
                && !model.orderings[parent][hub]
                && edge.size.ports[hub].is_none();
            (parents[child], waiting[parent]) = (Some(parent), waiting[parent] + 1);
        }
        let mut children = vec![Vec::new(); blocks.len()];
        let mut bottom_up = Vec::new();
        for (child, parent) in
            parents.iter().enumerate().filter_map(|(child, parent)| Some((child, (*parent)?)))
        {
            children[parent].extend(is_free[child].then_some(child));
            bottom_up.extend((is_free[child] && waiting[child] == 0).then_some(child));
        }
        // A child that is no tree parts its siblings, since it must stand between them.
        for fan in model.rules.fans.iter().filter(|fan| fan.hub == hub) {
            for [parent, child] in
                fan.edges.iter().map(|&edge| [hub, 1 - hub].map(|end| model.edges[edge].ends[end]))
            {
                children[parent].extend((!is_free[child]).then_some(child));
            }
        }
        children.iter_mut().for_each(|own| own.sort_unstable());
        let mut next = 0;
        while let Some(&child) = bottom_up.get(next) {
            next += 1;
            let Some(parent) = parents[child]
                .filter(|&parent| model.tree.innermost[parent] == model.tree.innermost[child])
            else {
                continue;
            };
            waiting[parent] -= 1;
            bottom_up.extend(
                (waiting[parent] == 0 && is_free[parent] && parents[parent].is_some())
                    .then_some(parent),
            );
        }
        Self { children, bottom_up }
    }
}

#[derive(Clone, Default)]
struct Tree {
    block: Block,
    area: f64,
    is_wrapped: bool,
}

struct Wrapper<'a> {
    model: &'a DiagramModel,
    footprints: &'a [[f64; 2]],
    width: f64,
    /// By root.
    trees: Vec<Option<Tree>>,
}

impl Wrapper<'_> {
    /// Sets a vertex over the trees of its children, which it uses up.
    fn grow(&mut self, vertex: usize, children: &[usize]) {
        let (family, [width, height]) = (self.family(children), self.footprints[vertex]);
        children.iter().for_each(|&child| self.trees[child] = Some(Tree::default()));
        let mut block = Block::default();
        let first = family.block.seats.iter().filter(|seat| seat.level == 0).map(|seat| seat.at);
        let is_alone = first.clone().count() == 1;
        let middle = first
            .clone()
            .reduce(f64::min)
            .zip(first.reduce(f64::max))
            .map_or(0.0, |(a, b)| (a + b) / 2.0);
        // Over one subtree, the trunk to those under it would have to cross that.
        let is_stack = children.len() > 2 && is_alone && family.block.width > 2.0 * width;
        let middle = if is_stack { -self.model.em } else { middle };
        block.insert(
            &Block::of_vertex(self.model, vertex, width),
            0,
            (middle - width / 2.0).max(0.0),
        );
        block.insert(&family.block, 1, (width / 2.0 - middle).max(0.0));
        self.trees[vertex] = Some(Tree { block, area: family.area + width * height, ..family });
    }

    /// The trees of some children. Two stay left and right.
    fn family(&self, children: &[usize]) -> Tree {
        let trees = || children.iter().filter_map(|&child| self.trees[child].as_ref());
        let (area, total) =
            (trees().map(|it| it.area).sum::<f64>(), trees().map(|it| it.block.width).sum::<f64>());
        let wanted = wanted_width(area, self.width);
        let wraps = children.len() > 2 && total > wanted;
        let blocks = Vec::from_iter(trees().map(|tree| tree.block.clone()));
        let widest = blocks.iter().map(|block| block.width).fold(wanted, f64::max);
        let block = if wraps {
            shelves::with_stacks(&blocks, widest)
        } else {
            Block::side_by_side(&blocks)
        };
        Tree { block, area, is_wrapped: wraps || trees().any(|tree| tree.is_wrapped) }
    }
}
