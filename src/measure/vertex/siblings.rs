//! Gives the siblings of one shape in a diagram one size, where that costs little.
//!
//! Along the flow it costs nothing, since a level is as long as its longest vertex. Across the flow the
//! whole family may grow by a small share. O(n log n + m).

use crate::geometry::{Flow, Point};
use crate::measure::context::Context;
use crate::shape::Form;

/// The most that a vertex grows by along the flow: in width, and in height, where an empty line shows more.
const MOST_ALONG: [f64; 2] = [2.1, 1.6];
/// The most that a family grows by across the flow, and the most members that it may then have.
const MOST_ACROSS: f64 = 1.13;
const MOST_MEMBERS: usize = 6;

/// The vertices that grow, each with its size. `own` has the form and size of those that may.
pub(super) fn sizes(context: &Context, own: &[Option<(&Form, Point)>]) -> Vec<(usize, Point)> {
    let flow = context.settings.flow.or(context.styles.graph.flow).and_then(Flow::side);
    let along = flow.map_or(1, |side| side.axis());
    let mut grown = Vec::new();
    for mut family in families(context) {
        while let Some(first) = family.iter().find_map(|&vertex| own[vertex]) {
            let is_alike = |vertex: &mut usize| own[*vertex].is_some_and(|it| it.0 == first.0);
            let alike = family.extract_if(.., is_alike).filter_map(|it| Some((it, own[it]?.1)));
            let alike = Vec::from_iter(alike);
            let largest = alike.iter().fold(Point::ORIGIN, |most, it| most.max(it.1));
            let is_cheap = [0, 1].map(|axis| {
                let mut sizes = alike.iter().map(|it| it.1[axis]);
                if axis == along {
                    sizes.all(|size| largest[axis] <= MOST_ALONG[axis] * size)
                } else {
                    let total = largest[axis] * alike.len() as f64;
                    alike.len() <= MOST_MEMBERS && total <= MOST_ACROSS * sizes.sum::<f64>()
                }
            });
            let size =
                |own: Point| Point::by_axis(|it| if is_cheap[it] { largest[it] } else { own[it] });
            grown.extend(alike.iter().map(|&(vertex, own)| (vertex, size(own))));
        }
    }
    grown
}

/// The children that have one parent, by parent; of the other vertices, those with one child, by child.
fn families(context: &Context) -> Vec<Vec<usize>> {
    let graph = context.graph;
    let mut neighbours = vec![[Vec::new(), Vec::new()]; graph.vertex_count()];
    for edge in graph.edges.iter().filter(|edge| edge.source != edge.target) {
        neighbours[edge.target()][0].push(edge.source());
        neighbours[edge.source()][1].push(edge.target());
    }
    let (mut families, mut is_taken) = (Vec::new(), vec![false; neighbours.len()]);
    for end in 0..2 {
        let only = |(vertex, both): (usize, &[Vec<usize>; 2])| {
            let first = *both[end].first().filter(|_| !is_taken[vertex])?;
            both[end].iter().all(|&other| other == first).then_some((first, vertex))
        };
        let mut pairs = Vec::from_iter(neighbours.iter().enumerate().filter_map(only));
        pairs.sort_unstable();
        for family in pairs.chunk_by(|a, b| a.0 == b.0).filter(|family| family.len() > 1) {
            family.iter().for_each(|&(_, vertex)| is_taken[vertex] = true);
            families.push(family.iter().map(|pair| pair.1).collect());
        }
    }
    families
}
