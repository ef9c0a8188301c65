//! Wraps like things in even rows, in reading order: twins, each as a copy of one shape, and the
//! members of a cluster that no edge holds. O((n + m) log n) beside the order of one twin.

use super::plain::Plain;
use super::{families, shelves};
use crate::budget::Meter;
use crate::place::diagram::layers::{self, Block};

/// The scope's blocks with each set that wraps as one; `None` if none does.
pub(super) fn wrapped(plain: &Plain, width: f64, meter: &mut Meter) -> Option<Vec<Block>> {
    let mut is_free = vec![false; plain.footprints.len()];
    for block in plain.blocks.iter().filter(|block| block.seats.len() == 1) {
        is_free[block.seats[0].vertex] = true;
    }
    for &vertex in plain.model.ranks.iter().flat_map(|rank| &rank.vertices) {
        is_free[vertex] = false;
    }
    let mut sets = Vec::from_iter(of_twins(plain, &is_free, width, meter));
    sets.extend(loose_members(plain, &is_free).iter().filter_map(|it| in_rows(plain, it, width)));
    sets.first()?;
    let mut is_taken = vec![false; is_free.len()];
    sets.iter().flat_map(|set| &set.seats).for_each(|seat| is_taken[seat.vertex] = true);
    sets.extend(plain.blocks.iter().filter(|block| !is_taken[block.seats[0].vertex]).cloned());
    sets.sort_by_cached_key(|block| block.seats.iter().map(|seat| seat.vertex).min());
    Some(sets)
}

/// The twins on shelves, unless one will do or none holds a twin.
fn of_twins(plain: &Plain, is_free: &[bool], width: f64, meter: &mut Meter) -> Option<Block> {
    let Plain { model, scope, blocks, footprints, whole, .. } = plain;
    // Shelves would cut across lanes, and trees wrap better as families, at any depth.
    let twins = Some(&model.twins).filter(|_| !model.has_lanes && !model.is_forest())?;
    twins.iter().flatten().all(|&vertex| is_free[vertex]).then_some(())?;
    let girth = |twin: &[usize]| twin.iter().map(|&vertex| footprints[vertex][0]).sum::<f64>();
    let widest = twins.iter().max_by(|a, b| girth(a).total_cmp(&girth(b)))?;
    let mut levels = vec![0; is_free.len()];
    whole.seats.iter().for_each(|seat| levels[seat.vertex] = seat.level);
    let shape = layers::part(model, *scope, blocks, &levels, widest, meter);
    let copy = |twin: &Vec<usize>| {
        let mut copy = shape.clone();
        for seat in &mut copy.seats {
            seat.vertex = twin[widest.partition_point(|&other| other < seat.vertex)];
        }
        copy
    };
    let holds_all =
        |&cluster: &usize| twins.iter().flatten().all(|&it| model.tree.holds(cluster, it));
    let cluster = model.tree.outward(model.tree.innermost[widest[0]]).find(holds_all);
    let shelves = || shelves::of(&Vec::from_iter(twins.iter().map(copy)), width);
    (shape.width <= width && shape.width * twins.len() as f64 > width).then(|| Block {
        cluster,
        is_family: true,
        ..shelves()
    })
}

/// By cluster, its own members that have no edges but those that stop at its box.
fn loose_members(Plain { model, .. }: &Plain, is_free: &[bool]) -> Vec<Vec<usize>> {
    let mut is_loose = is_free.to_vec();
    for edge in model.edges.iter().filter(|edge| !edge.is_loop()) {
        (0..2).for_each(|end| is_loose[edge.ends[end]] &= edge.stops[end].is_some());
    }
    let mut members = vec![Vec::new(); model.tree.clusters.len()];
    for vertex in (0..is_loose.len()).filter(|&vertex| is_loose[vertex]) {
        model.tree.innermost[vertex].into_iter().for_each(|own| members[own].push(vertex));
    }
    members
}

/// Vertices in columns, in as few rows as a width allows, whose lengths differ by one at most. `None`
/// if one row will do.
fn in_rows(plain: &Plain, vertices: &[usize], width: f64) -> Option<Block> {
    let footprints = || vertices.iter().map(|&vertex| plain.footprints[vertex]);
    let wanted = families::wanted_width(footprints().map(|size| size[0] * size[1]).sum(), width);
    let mean = footprints().map(|size| size[0]).sum::<f64>() / vertices.len() as f64;
    let count = vertices.len().div_ceil(((wanted / mean) as usize).max(1));
    (vertices.len() > 2 && count > 1).then_some(())?;
    let mut rest = vertices;
    let rows = (1..=count).rev().filter_map(|left| rest.split_off(..rest.len().div_ceil(left)));
    let (rows, mut block) = (Vec::from_iter(rows), Block::default());
    for column in 0..rows[0].len() {
        let own = || rows.iter().filter_map(|row| row.get(column).copied());
        let pitch = own().map(|vertex| plain.footprints[vertex][0]).fold(0.0, f64::max);
        let at = block.width;
        for (level, vertex) in (0..).zip(own()) {
            block.insert(&Block::of_vertex(plain.model, vertex, pitch), level, at);
        }
    }
    Some(Block { cluster: plain.model.tree.innermost[vertices[0]], is_family: true, ..block })
}
