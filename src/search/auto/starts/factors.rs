//! A graph as a Cartesian product of smaller ones: a mesh of two paths, a hypercube of single
//! edges.
//!
//! In a product, opposite edges of a square belong to one factor, and so do two edges that meet but
//! span no square, or several (Imrich and Klavžar, 2000). Those classes are taken for the factors,
//! and then checked. It costs O(degree³) a vertex, and gives up early on most other graphs.

use crate::budget::Meter;
use crate::graph::{Adjacency, DisjointSets};
use crate::search::model::NONE;

/// Denser graphs are not tried.
const MOST_DEGREE: usize = 32;

pub(in crate::search::auto) struct Factor {
    pub(in crate::search::auto) graph: Adjacency,
    /// By vertex of the product, its vertex in this factor.
    pub(in crate::search::auto) coordinates: Vec<u32>,
}

/// Two or more factors of a connected graph, or none.
pub(in crate::search::auto) fn factors(graph: &Adjacency, meter: &mut Meter) -> Vec<Factor> {
    let Some(mut classes) = edge_classes(graph, meter) else { return Vec::new() };
    let mut names: Vec<_> = graph.half_edges(0).map(|half| classes.find(half)).collect();
    names.sort_unstable();
    names.dedup();
    let of_half: Vec<_> = (0..2 * graph.edge_count()).map(|half| classes.find(half)).collect();
    meter.spend((60 * of_half.len() * names.len()) as u64);
    let found: Vec<_> =
        names.iter().map(|&name| factor(graph, |half| of_half[half] == name)).collect();
    let count = graph.vertex_count();
    let size = found.iter().map(|it| it.graph.vertex_count()).fold(1, usize::saturating_mul);
    let edges: usize =
        found.iter().map(|it| it.graph.edge_count() * (count / it.graph.vertex_count())).sum();
    let mut is_seen = vec![false; count];
    let is_new = |vertex: usize| {
        let index = found
            .iter()
            .fold(0, |index, it| index * it.graph.vertex_count() + it.coordinates[vertex] as usize);
        !std::mem::replace(&mut is_seen[index], true)
    };
    let is_product =
        found.len() > 1 && size == count && edges == graph.edge_count() && (0..count).all(is_new);
    if is_product { found } else { Vec::new() }
}

/// `None` as soon as all the edges of a vertex are in one class, since in a product each vertex has
/// edges of every factor.
fn edge_classes(graph: &Adjacency, meter: &mut Meter) -> Option<DisjointSets> {
    if graph.max_degree() > MOST_DEGREE || graph.vertices().any(|vertex| graph.degree(vertex) < 2) {
        return None;
    }
    let mut classes = DisjointSets::new(2 * graph.edge_count());
    for vertex in graph.vertices() {
        for (a, to_a) in graph.halves(vertex) {
            classes.join(to_a, graph.half_edge(a, vertex)?);
            for (b, to_b) in graph.halves(vertex).filter(|&(b, _)| a < b) {
                let is_corner = |&&other: &&u32| {
                    other != vertex && graph.has_edge(b, other) && !graph.has_edge(vertex, other)
                };
                let mut corners = graph.neighbours(a).iter().filter(is_corner);
                match (corners.next(), corners.next()) {
                    (Some(&corner), None) if !graph.has_edge(a, b) => {
                        classes.join(to_a, graph.half_edge(b, corner)?);
                        classes.join(to_b, graph.half_edge(a, corner)?);
                    }
                    _ => classes.join(to_a, to_b),
                }
                meter.spend(30 + 8 * graph.degree(a) as u64);
            }
        }
        let first = classes.find(graph.half_edges(vertex).start);
        if meter.is_exhausted() || graph.half_edges(vertex).all(|half| classes.find(half) == first)
        {
            return None;
        }
    }
    Some(classes)
}

/// The factor whose vertices are the pieces that the other classes' edges hold together.
fn factor(graph: &Adjacency, is_own: impl Fn(usize) -> bool + Copy) -> Factor {
    let (mut coordinates, mut count) = (vec![NONE; graph.vertex_count()], 0);
    for root in graph.vertices() {
        if coordinates[root as usize] != NONE {
            continue;
        }
        let mut pending = vec![root];
        coordinates[root as usize] = count;
        while let Some(vertex) = pending.pop() {
            for (other, _) in graph.halves(vertex).filter(|&(_, half)| !is_own(half)) {
                if std::mem::replace(&mut coordinates[other as usize], count) == NONE {
                    pending.push(other);
                }
            }
        }
        count += 1;
    }
    let edges = graph.edges().map(|(a, b)| (coordinates[a as usize], coordinates[b as usize]));
    Factor { graph: Adjacency::new(count as usize, edges), coordinates }
}

/// The product of some factors; the last one's coordinate changes fastest.
pub(in crate::search::auto) fn product(factors: &[&Factor]) -> Factor {
    let mut whole =
        Factor { graph: Adjacency::new(1, std::iter::empty()), coordinates: Vec::new() };
    for factor in factors {
        let (outer, inner) = (&whole.graph, &factor.graph);
        let size = inner.vertex_count() as u32;
        let across = outer
            .edges()
            .flat_map(|(a, b)| inner.vertices().map(move |own| (a * size + own, b * size + own)));
        let within = outer
            .vertices()
            .flat_map(|copy| inner.edges().map(move |(a, b)| (copy * size + a, copy * size + b)));
        let graph =
            Adjacency::new(outer.vertex_count() * inner.vertex_count(), across.chain(within));
        whole.graph = graph;
        whole.coordinates.resize(factor.coordinates.len(), 0);
        whole
            .coordinates
            .iter_mut()
            .zip(&factor.coordinates)
            .for_each(|(it, own)| *it = *it * size + own);
    }
    whole
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::with_free_meter;
    use crate::graph::families::Family;

    #[test]
    fn products_come_apart_and_other_graphs_do_not() {
        let sizes = |family: Family| {
            let graph = family.generate(1).unwrap().adjacency();
            let found = with_free_meter(1, |meter| factors(&graph, meter));
            let mut sizes: Vec<_> = found.iter().map(|it| it.graph.vertex_count()).collect();
            sizes.sort_unstable();
            sizes
        };
        assert_eq!(sizes(Family::Mesh(vec![5, 3, 4])), [3, 4, 5]);
        assert_eq!(sizes(Family::Torus(vec![3, 4])), [2, 2, 3]);
        assert_eq!(sizes(Family::Hypercube(5)), [2; 5]);
        assert_eq!(sizes(Family::Wheel(9)), [0; 0]);
    }
}
