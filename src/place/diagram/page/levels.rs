//! Uneven levels that fit a width.

use super::plain::Plain;
use crate::place::diagram::layers::{self, Block, Seat};
use crate::place::diagram::model::rule::Kind;
use crate::place::diagram::model::{DiagramModel, Scope};

/// By vertex, whether a rank, an inner scope or an edge within its level holds it there.
fn held(model: &DiagramModel, scope: Scope, levels: &[i32]) -> Vec<bool> {
    let mut is_held =
        Vec::from_iter((0..levels.len()).map(|vertex| model.inner_scope(scope, vertex).is_some()));
    let flat = model.edges_in(scope).map(|it| it.1.ends).filter(|&[a, b]| levels[a] == levels[b]);
    let ranked = model.ranks.iter().flat_map(|rank| rank.vertices.iter().copied());
    ranked.chain(flat.flatten()).for_each(|vertex| is_held[vertex] = true);
    is_held
}

/// The seats by level, and within that in order.
fn sorted(block: &Block) -> Vec<Seat> {
    let mut seats = block.seats.clone();
    seats.sort_by(|a, b| a.level.cmp(&b.level).then(a.at.total_cmp(&b.at)));
    seats
}

/// By vertex, its level where every other leaf of each level that is too wide steps aside: a sink
/// to the next level, and a source to the one before. `None` if none does. O(n log n + m).
pub(super) fn staggered(plain: &Plain, width: f64) -> Option<Vec<i32>> {
    let &Plain { model, scope, ref whole, ref footprints, .. } = plain;
    let mut levels = vec![0; footprints.len()];
    whole.seats.iter().for_each(|seat| levels[seat.vertex] = seat.level);
    let (is_held, before) = (held(model, scope, &levels), levels.clone());
    // By vertex, whether it has an edge to a later level, and to an earlier one.
    let mut is_tied = vec![[false; 2]; levels.len()];
    for ends in model.edges_in(scope).filter_map(|pair| pair.1.ranked_ends()) {
        (0..2).for_each(|end| is_tied[ends[end]][end] = true);
    }
    for level in sorted(whole).chunk_by(|a, b| a.level == b.level) {
        let mut may_step = false;
        let is_wide =
            level.iter().map(|seat| footprints[seat.vertex][0]).sum::<f64>() > 0.7 * width;
        for vertex in level.iter().map(|seat| seat.vertex).filter(|_| is_wide) {
            let [later, earlier] = is_tied[vertex];
            let steps = may_step && !is_held[vertex] && later != earlier;
            levels[vertex] += i32::from(steps) * if later { -1 } else { 1 };
            may_step = !steps;
        }
    }
    (levels != before).then_some(levels)
}

/// By vertex, its level where each block in turn takes the first that its rules allow and that has
/// room for it (after Coffman and Graham, 1972). `None` if no block moves. O(n log n + m + n h) for h
/// levels.
pub(super) fn wrapped(plain: &Plain, blocks: &[Block], width: f64) -> Option<Vec<i32>> {
    /// The share of the width that is for vertices; edges pass in the rest.
    const FILLED: f64 = 0.8;
    let &Plain { model, scope, ref whole, .. } = plain;
    let before = layers::levels(model, scope, blocks);
    let (is_held, count) = (held(model, scope, &before), before.len());
    let (mut places, mut earlier) = (vec![0.0; count], vec![Vec::new(); count]);
    whole.seats.iter().for_each(|seat| places[seat.vertex] = seat.at);
    for (_, edge) in model.edges_in(scope) {
        edge.ranked_ends()
            .into_iter()
            .for_each(|[tail, head]| earlier[head].push((tail, edge.minlen.unwrap_or(1))));
    }
    for rule in model.rules.all.iter().filter(|rule| rule.flow == scope.flow) {
        match rule.kind {
            Kind::Extreme { is_strict } => {
                earlier[rule.ends[1]].push((rule.ends[0], is_strict.into()))
            }
            Kind::LaterChild => earlier[rule.ends[1]].push((rule.ends[0], 1)),
            _ => earlier[rule.ends[1]].extend(rule.orders().then_some((rule.ends[0], 0))),
        }
    }
    // The blocks that are held in one level move together, before the others.
    let key = |block: &Block| {
        let first = block.seats[0];
        (before[first.vertex] - first.level + block.levels()[0], !is_held[first.vertex])
    };
    let mut order = Vec::from_iter(blocks.iter().map(|block| (key(block), block)));
    order.sort_by(|a, b| {
        a.0.cmp(&b.0).then(places[a.1.seats[0].vertex].total_cmp(&places[b.1.seats[0].vertex]))
    });
    let (mut levels, mut used) = (before.clone(), Vec::<f64>::new());
    for together in order.chunk_by(|a, b| a.0 == b.0 && !a.0.1) {
        let ((first, _), blocks) = (together[0].0, || together.iter().map(|entry| entry.1));
        let vertices = || blocks().flat_map(|block| &block.seats).map(|seat| seat.vertex);
        let lags =
            vertices().flat_map(|it| earlier[it].iter().map(move |&(other, gap)| (it, other, gap)));
        let lag = lags
            .filter(|&(_, other, _)| levels[other] != before[other])
            .map(|(it, other, gap)| levels[other] + gap - before[it]);
        let depth = (vertices().map(|it| before[it]).max().unwrap_or(first) - first) as usize + 1;
        let (mut level, own) =
            ((first + lag.fold(0, i32::max)) as usize, blocks().map(|it| it.width).sum::<f64>());
        while used
            .iter()
            .skip(level)
            .take(depth)
            .any(|&taken| taken > 0.0 && taken + own > FILLED * width)
        {
            level += 1;
        }
        used.resize(used.len().max(level + depth), 0.0);
        used[level..level + depth].iter_mut().for_each(|taken| *taken += own);
        vertices().for_each(|vertex| levels[vertex] += level as i32 - first);
    }
    (levels != before).then_some(levels)
}

/// A graph that is one chain, in rows that run left and right by turns; `None` for any other.
pub(super) fn folded(plain: &Plain, width: f64) -> Option<Block> {
    let Plain { model, whole, footprints, .. } = plain;
    let seats = sorted(whole);
    let is_chain =
        seats.array_windows().all(|[a, b]| a.level < b.level) && model.tree.clusters.is_empty();
    let pitch = footprints.iter().map(|size| size[0]).reduce(f64::max).filter(|_| is_chain)?
        + 1.5 * model.em;
    let (columns, mut block) = (((width / pitch) as usize).max(1), Block::default());
    for (index, seat) in seats.iter().enumerate() {
        let (row, step) = (index / columns, index % columns);
        let column = if row % 2 == 0 { step } else { columns - 1 - step };
        block.insert(
            &Block::of_vertex(model, seat.vertex, pitch),
            row as i32,
            column as f64 * pitch,
        );
    }
    Some(block)
}
