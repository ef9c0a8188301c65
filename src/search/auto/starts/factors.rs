//! A graph as a Cartesian product of smaller ones: a mesh of two paths, a hypercube of single
//! edges.
//!
//! In a product, opposite edges of a square belong to one factor, and so do two edges that meet but
//! span no square, or several (Imrich and Klavžar, 2000). Those classes are taken for the factors,
//! and then checked. It costs O(degree³) a vertex, and gives up early on most other graphs.

use crate::budget::Meter;
use crate::graph::Adjacency;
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
fn edge_classes(graph: &Adjacency, meter: &mut Meter) -> Option<Classes> {
    if graph.max_degree() > MOST_DEGREE || graph.vertices().any(|vertex| graph.degree(vertex) < 2) {
        return None;
    }
    let mut classes = Classes((0..2 * graph.edge_count() as u32).collect());
    for vertex in graph.vertices() {
        let halves = || graph.neighbours(vertex).iter().copied().zip(graph.half_edges(vertex));
        for (a, to_a) in halves() {
            classes.join(to_a, graph.half_edge(a, vertex)?);
            for (b, to_b) in halves().filter(|&(b, _)| a < b) {
                let is_corner = |&&it: &&u32| {
                    it != vertex && graph.has_edge(b, it) && !graph.has_edge(vertex, it)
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
    let halves = |vertex| graph.neighbours(vertex).iter().copied().zip(graph.half_edges(vertex));
    let (mut coordinates, mut count) = (vec![NONE; graph.vertex_count()], 0);
    for root in graph.vertices() {
        if coordinates[root as usize] != NONE {
            continue;
        }
        let mut pending = vec![root];
        coordinates[root as usize] = count;
        while let Some(vertex) = pending.pop() {
            for (other, _) in halves(vertex).filter(|&(_, half)| !is_own(half)) {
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

/// Disjoint sets of half-edges, each pointing toward the least of its set.
struct Classes(Vec<u32>);

impl Classes {
    fn find(&mut self, mut half: usize) -> usize {
        while self.0[half] as usize != half {
            self.0[half] = self.0[self.0[half] as usize];
            half = self.0[half] as usize;
        }
        half
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b)] = a.min(b) as u32;
    }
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
            .flat_map(|(a, b)| inner.vertices().map(move |it| (a * size + it, b * size + it)));
        let within = outer
            .vertices()
            .flat_map(|it| inner.edges().map(move |(a, b)| (it * size + a, it * size + b)));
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
    use crate::graph::families::Family;
    use crate::search::construct::with_free_meter;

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
