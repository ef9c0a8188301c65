//! The few shapes and operations that every family is made of. A recipe knows its size before it
//! builds anything.

use super::random;
use crate::graph::pair;
use crate::random::Random;

/// A number of doublings after which any count has saturated.
const SATURATING_DEPTH: u64 = 64;

#[derive(Clone)]
pub(super) enum Recipe {
    /// Vertices in a ring, and how far an edge may reach: 0 for no edges, `n` for all.
    CyclePower(u64, u64),
    /// A tree filled level by level.
    Tree {
        children: u64,
        vertices: u64,
    },
    DoubleStar(u64, u64),
    Caterpillar(u64, u64),
    Petersen,
    Random(u64, u64),
    Join(Box<Recipe>, Box<Recipe>),
    Product(Vec<Recipe>),
}

/// Counts that saturate.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) vertices: u64,
    pub(super) edges: u64,
}

impl Size {
    fn of_tree(vertices: u64) -> Self {
        Self { vertices, edges: vertices - 1 }
    }

    fn join(self, other: Self) -> Self {
        let between = self.vertices.saturating_mul(other.vertices);
        Self {
            vertices: self.vertices.saturating_add(other.vertices),
            edges: self.edges.saturating_add(other.edges).saturating_add(between),
        }
    }

    fn product(self, other: Self) -> Self {
        let copies = |of: Self, by: Self| of.edges.saturating_mul(by.vertices);
        Self {
            vertices: self.vertices.saturating_mul(other.vertices),
            edges: copies(self, other).saturating_add(copies(other, self)),
        }
    }
}

/// The number of pairs among some vertices.
pub(super) fn pairs(vertices: u64) -> u64 {
    vertices.saturating_mul(vertices.saturating_sub(1)) / 2
}

impl Recipe {
    pub(super) fn path(vertices: u64) -> Self {
        Self::Tree { children: 1, vertices }
    }

    pub(super) fn full_tree(children: u64, depth: u64) -> Self {
        if children == 1 {
            return Self::path(depth.saturating_add(1));
        }
        let deepen = |count: u64, _| count.saturating_mul(children).saturating_add(1);
        Self::Tree { children, vertices: (0..depth.min(SATURATING_DEPTH)).fold(1, deepen) }
    }

    pub(super) fn hypercube(dimension: u64) -> Self {
        Self::Product(vec![Self::path(2); dimension.min(SATURATING_DEPTH) as usize])
    }

    pub(super) fn join(self, other: Self) -> Self {
        Self::Join(Box::new(self), Box::new(other))
    }

    pub(super) fn size(&self) -> Size {
        match *self {
            Self::CyclePower(vertices, reach) => {
                Size { vertices, edges: vertices.saturating_mul(reach).min(pairs(vertices)) }
            }
            Self::Tree { vertices, .. } => Size::of_tree(vertices),
            Self::DoubleStar(a, b) => Size::of_tree(a.saturating_add(b).saturating_add(2)),
            Self::Caterpillar(spine, legs) => {
                Size::of_tree(spine.saturating_mul(legs.saturating_add(1)))
            }
            Self::Petersen => Size { vertices: 10, edges: 15 },
            Self::Random(vertices, edges) => Size { vertices, edges },
            Self::Join(ref a, ref b) => a.size().join(b.size()),
            Self::Product(ref factors) => {
                factors.iter().map(Self::size).fold(Size::of_tree(1), Size::product)
            }
        }
    }

    /// Each edge once, smaller end first. The size must be within the limits.
    pub(super) fn edges(&self, random: &mut Random) -> Vec<(u32, u32)> {
        let size = self.size();
        let n = size.vertices as u32;
        let tree = |parent: &dyn Fn(u32) -> u32| (1..n).map(|v| (parent(v), v)).collect();
        match *self {
            Self::CyclePower(_, reach) => (1..=reach.min(size.vertices / 2) as u32)
                .flat_map(|step| {
                    let distinct = if 2 * step == n { step } else { n };
                    (0..distinct).map(move |v| pair(v, (v + step) % n))
                })
                .collect(),
            Self::Tree { children, .. } => tree(&|v| (u64::from(v - 1) / children) as u32),
            Self::DoubleStar(first, _) => tree(&|v| u32::from(v >= first as u32 + 2)),
            Self::Caterpillar(spine, legs) => {
                let (spine, legs) = (spine as u32, legs as u32);
                tree(&|v| if v < spine { v - 1 } else { (v - spine) / legs })
            }
            Self::Petersen => (0..5)
                .flat_map(|v| [pair(v, (v + 1) % 5), (v, v + 5), pair(v + 5, (v + 2) % 5 + 5)])
                .collect(),
            Self::Random(_, edges) => random::connected(n, edges as usize, random),
            Self::Join(ref a, ref b) => {
                let first = a.size().vertices as u32;
                let mut edges = a.edges(random);
                edges.extend(b.edges(random).into_iter().map(|(u, v)| (u + first, v + first)));
                edges.extend((0..first).flat_map(|u| (first..n).map(move |v| (u, v))));
                edges
            }
            Self::Product(ref factors) => product_edges(factors, n, random),
        }
    }
}

/// Vertices are numbered as the digits of a number are: the last factor changes fastest.
fn product_edges(factors: &[Recipe], vertices: u32, random: &mut Random) -> Vec<(u32, u32)> {
    let mut edges = Vec::new();
    let mut block = vertices;
    for factor in factors {
        let stride = block / factor.size().vertices as u32;
        for (u, v) in factor.edges(random) {
            let copies = (0..vertices).step_by(block as usize).flat_map(|at| at..at + stride);
            edges.extend(copies.map(|copy| (copy + u * stride, copy + v * stride)));
        }
        block = stride;
    }
    edges
}
