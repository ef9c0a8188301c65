//! Builds a placement in layers that keeps every rule: levels, then the order within them, then
//! coordinates, each component by itself.

mod block;
mod coordinates;
mod graph;
mod order;
#[cfg(test)]
mod tests;

pub(super) use block::{Block, Seat, footprints};

pub(super) use order::Start;

use super::cells::Cell;
use super::model::{DiagramModel, Scope};
use super::route::MOST_LENGTH_WITH_FLOW;
use crate::budget::Meter;
use crate::graph::Adjacency;
use graph::{Component, Home, LayerGraph};

/// A block for each vertex of a scope, but one for each of its inner scopes, which is laid out here.
pub(super) fn blocks(model: &DiagramModel, scope: Scope, meter: &mut Meter) -> Option<Vec<Block>> {
    let footprints = footprints(model, scope.flow);
    let leaders = model.vertices_in(scope).filter(|&vertex| model.leader(scope, vertex) == vertex);
    let block = |vertex: usize| {
        let cluster = model.inner_scope(scope, vertex);
        let Some(&inner) =
            model.scopes.iter().find(|inner| cluster.is_some() && inner.cluster == cluster)
        else {
            return Some(Block::of_vertex(model, vertex, footprints[vertex][0]));
        };
        let own = blocks(model, inner, meter)?;
        let whole = Block::side_by_side(&components(
            model,
            inner,
            &own,
            &levels(model, inner, &own),
            (Start::File, f64::INFINITY),
            meter,
        )?);
        let around = cluster.and_then(|own| model.tree.clusters[own].parent);
        Some(Block {
            cluster: around,
            ..Block::of_cells(&whole.cells(model, inner.flow), scope.flow, &footprints)
        })
    };
    leaders.map(block).collect()
}

/// By vertex, its level, with each block as it is.
pub(super) fn levels(model: &DiagramModel, scope: Scope, blocks: &[Block]) -> Vec<i32> {
    let mut anchors = Vec::from_iter((0..model.vertices.len()).map(|vertex| (vertex, 0)));
    for Block { seats, .. } in blocks {
        seats
            .iter()
            .for_each(|seat| anchors[seat.vertex] = (seats[0].vertex, seat.level - seats[0].level));
    }
    super::levels::assign(model, scope, &anchors, &model.rules.fans, &[])
}

/// Lays out the blocks of a scope in their levels, and gives each component as one block, in the
/// vertices' order. They share the meter's allowance by size. `None` if the edges are too long.
pub(super) fn components(
    model: &DiagramModel,
    scope: Scope,
    blocks: &[Block],
    levels: &[i32],
    (start, width): (Start, f64),
    meter: &mut Meter,
) -> Option<Vec<Block>> {
    let homes = homes(blocks, levels);
    let ends = model.edges_in(scope).map(|(_, edge)| edge.ends.map(|end| homes[end]));
    let ends = ends.filter(|ends| ends.iter().all(|end| !blocks[end.0].is_family));
    if ends.map(|[tail, head]| u64::from(tail.1.abs_diff(head.1))).sum::<u64>()
        > MOST_LENGTH_WITH_FLOW
    {
        return None;
    }
    let (allowance, edges) = (meter.left(), model.edges.len().max(1) as u64);
    let lay_out = |component: &Component| {
        let (graph, first_level) = LayerGraph::new(model, scope, blocks, &homes, component);
        let share = allowance / edges * component.edges.len() as u64;
        let sequence = meter.within(share, |meter| order::order(&graph, start, meter));
        coordinates::place(model, &graph, &sequence, blocks, first_level, width)
    };
    Some(split(model, scope, blocks.len(), &homes).iter().map(lay_out).collect())
}

/// Lays out some vertices, in rising order and each a block, as if there were no others.
pub(super) fn part(
    model: &DiagramModel,
    scope: Scope,
    blocks: &[Block],
    levels: &[i32],
    vertices: &[usize],
    meter: &mut Meter,
) -> Block {
    let homes = homes(blocks, levels);
    let is_within = |ends: [usize; 2]| ends.iter().all(|end| vertices.binary_search(end).is_ok());
    let component = Component {
        blocks: vertices.iter().map(|&vertex| homes[vertex].0).collect(),
        edges: model.edges_in(scope).filter(|it| is_within(it.1.ends)).map(|it| it.0).collect(),
        rules: model
            .rules
            .all
            .iter()
            .filter(|rule| rule.orders() && is_within(rule.ends))
            .collect(),
        fans: model.rules.fans.iter().collect(),
    };
    let (graph, first_level) = LayerGraph::new(model, scope, blocks, &homes, &component);
    let sequence = meter.within(meter.left() / 2, |meter| order::order(&graph, Start::File, meter));
    coordinates::place(model, &graph, &sequence, blocks, first_level, f64::INFINITY)
}

fn homes(blocks: &[Block], levels: &[i32]) -> Vec<Home> {
    let mut homes: Vec<Home> = vec![(usize::MAX, 0, 0.0); levels.len()];
    for (index, Block { seats, width, .. }) in blocks.iter().enumerate() {
        seats.iter().for_each(|seat| {
            homes[seat.vertex] = (index, levels[seat.vertex], seat.at - width / 2.0)
        });
    }
    homes
}

/// The parts of a scope that no edge, cluster or rank joins.
fn split<'a>(
    model: &'a DiagramModel,
    scope: Scope,
    blocks: usize,
    homes: &[Home],
) -> Vec<Component<'a>> {
    let mut pairs = Vec::from_iter(model.edges_in(scope).map(|(_, edge)| edge.ends));
    for cluster in model.tree.clusters.iter().filter(|cluster| cluster.parent == scope.cluster) {
        pairs.extend(cluster.vertices.array_windows().map(|pair| pair.map(|it| it as usize)));
    }
    for rank in model.ranks.iter().filter(|rank| rank.scope == scope) {
        pairs.extend(rank.vertices.array_windows());
    }
    pairs.extend(model.lane_order().into_iter().filter(|_| scope.cluster.is_none()));
    let joined = pairs.iter().map(|&[a, b]| (homes[a].0 as u32, homes[b].0 as u32));
    let mut parts = Adjacency::new(blocks, joined).components();
    parts.iter_mut().for_each(|part| part.sort_unstable());
    parts.sort_unstable();
    let (mut components, mut part_of) = (vec![Component::default(); parts.len()], vec![0; blocks]);
    for (index, part) in parts.iter().enumerate() {
        components[index].blocks.extend(part.iter().map(|&block| block as usize));
        part.iter().for_each(|&block| part_of[block as usize] = index);
    }
    let part = |vertex: usize| part_of[homes[vertex].0];
    model
        .edges_in(scope)
        .for_each(|(index, edge)| components[part(edge.ends[0])].edges.push(index));
    for rule in
        model.rules.all.iter().filter(|it| it.orders() && model.scope_of(&it.ends) == Some(scope))
    {
        components[part(rule.ends[0])].rules.push(rule);
    }
    for fan in &model.rules.fans {
        if let Some(edge) =
            fan.edges.first().map(|&it| &model.edges[it]).filter(|edge| edge.scope == Some(scope))
        {
            components[part(edge.ends[0])].fans.push(fan);
        }
    }
    components
}

/// By vertex, its cell in a block that holds them all.
pub(super) fn cells(model: &DiagramModel, scope: Scope, whole: &Block) -> Vec<Cell> {
    let mut cells = vec![[0; 2]; model.vertices.len()];
    whole.cells(model, scope.flow).into_iter().for_each(|(vertex, cell)| cells[vertex] = cell);
    cells
}
