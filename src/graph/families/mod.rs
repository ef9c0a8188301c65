//! Generated families of graphs.
//!
//! ```
//! use glpdraw::graph::families::Family;
//!
//! let prism: Family = "product cycle 5 path 2".parse()?;
//! let graph = prism.generate(1)?;
//! assert_eq!((graph.vertex_count(), graph.edges().len()), (10, 15));
//! # Ok::<(), glpdraw::graph::families::FamilyError>(())
//! ```

mod names;
mod random;
mod recipe;

use super::Graph;
use crate::random::Random;
use recipe::Recipe;

const MOST_VERTICES: u64 = 2_000_000;
const MOST_EDGES: u64 = 20_000_000;

/// A family of simple undirected graphs, with the numbers that pick one of them.
///
/// It is parsed from, and displayed as, a name followed by the numbers: `mesh 4 6`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// A path with this number of vertices.
    Path(u64),
    /// A cycle with this number of vertices, at least 3.
    Cycle(u64),
    /// `(n, k)`: a cycle of `n` vertices, with an edge between any two at most `k` apart.
    CyclePower(u64, u64),
    /// A cycle and a hub joined to all of it; the number of vertices in all, at least 4.
    Wheel(u64),
    /// A centre with this number of leaves.
    Star(u64),
    /// Two adjacent centres, each with its number of leaves.
    DoubleStar(u64, u64),
    /// `(spine, legs)`: a path of `spine` vertices, each with `legs` leaves.
    Caterpillar(u64, u64),
    /// This number of vertices, all adjacent.
    Complete(u64),
    /// Two independent sets of these sizes, with every edge between them.
    CompleteBipartite(u64, u64),
    /// A clique and an independent set of these sizes, with every edge between them.
    CompleteSplit(u64, u64),
    /// A cycle and an independent set of these sizes, with every edge between them.
    Cone(u64, u64),
    /// `(t, depth)`: the full tree with `t` children a vertex and leaves `depth` below the root.
    Tree(u64, u64),
    /// The product of paths of these sizes.
    Mesh(Vec<u64>),
    /// The product of cycles of these sizes.
    Torus(Vec<u64>),
    /// The hypercube of this dimension.
    Hypercube(u64),
    /// Two hypercubes of these dimensions, with every edge between them.
    HypercubeJoin(u64, u64),
    /// The product of complete graphs of these sizes.
    Hamming(Vec<u64>),
    /// The Petersen graph.
    Petersen,
    /// The Cartesian product of these graphs.
    Product(Vec<Family>),
    /// `(vertices, edges)`: a random spanning tree, with further edges drawn uniformly.
    Random(u64, u64),
}

/// A graph that cannot be generated.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FamilyError {
    /// The name is that of no family.
    #[error("unknown family `{0}`; use one of {names}", names = names::list())]
    Unknown(String),
    /// The numbers pick no graph of the family.
    #[error("`{given}` names no graph: {reason}")]
    Numbers {
        /// The family and its numbers.
        given: String,
        /// What is wrong with them.
        reason: String,
    },
    /// The graph is larger than any that can be read.
    #[error("`{given}` has more than {limit} {counted}, the most that a graph may have")]
    TooLarge {
        /// The family and its numbers.
        given: String,
        /// The limit that it passes.
        limit: u64,
        /// `vertices` or `edges`.
        counted: &'static str,
    },
}

impl Family {
    /// Builds the graph, with vertices named `1` to `n`. Only a random graph uses the seed.
    ///
    /// # Errors
    /// If the numbers pick no graph, or one over the size limits; nothing is built then.
    pub fn generate(&self, seed: u64) -> Result<Graph, FamilyError> {
        let recipe = self.recipe()?;
        let size = recipe.size();
        for (count, limit, counted) in
            [(size.vertices, MOST_VERTICES, "vertices"), (size.edges, MOST_EDGES, "edges")]
        {
            if count > limit {
                return Err(FamilyError::TooLarge { given: self.to_string(), limit, counted });
            }
        }
        let mut graph = Graph::undirected();
        graph.name = self.to_string();
        graph.add_numbered("", 1..size.vertices as usize + 1);
        let mut edges = recipe.edges(&mut Random::new(seed));
        edges.sort_unstable();
        for (source, target) in edges {
            graph.connect(source, target);
        }
        Ok(graph)
    }

    fn recipe(&self) -> Result<Recipe, FamilyError> {
        let refuse = |reason: String| FamilyError::Numbers { given: self.to_string(), reason };
        let least = |number: u64, least: u64| {
            (number >= least)
                .then_some(number)
                .ok_or_else(|| refuse(format!("{number} is too small; it must be {least} or more")))
        };
        let path = |n| least(n, 1).map(Recipe::path);
        let cycle = |n| least(n, 3).map(|n| Recipe::CyclePower(n, 1));
        let complete = |n| least(n, 1).map(|n| Recipe::CyclePower(n, n));
        let independent = |n| least(n, 1).map(|n| Recipe::CyclePower(n, 0));
        let product = |sizes: &[u64], factor: &dyn Fn(u64) -> Result<Recipe, FamilyError>| {
            sizes.iter().map(|&n| factor(n)).collect::<Result<_, _>>().map(Recipe::Product)
        };
        Ok(match *self {
            Self::Path(n) => path(n)?,
            Self::Cycle(n) => cycle(n)?,
            Self::CyclePower(n, power) => Recipe::CyclePower(least(n, 3)?, least(power, 1)?),
            Self::Wheel(n) => path(1)?.join(cycle(least(n, 4)? - 1)?),
            Self::Star(leaves) => path(1)?.join(independent(leaves)?),
            Self::DoubleStar(first, second) => Recipe::DoubleStar(first, second),
            Self::Caterpillar(spine, legs) => Recipe::Caterpillar(least(spine, 1)?, legs),
            Self::Complete(n) => complete(n)?,
            Self::CompleteBipartite(a, b) => independent(a)?.join(independent(b)?),
            Self::CompleteSplit(a, b) => complete(a)?.join(independent(b)?),
            Self::Cone(a, b) => cycle(a)?.join(independent(b)?),
            Self::Tree(children, depth) => Recipe::full_tree(least(children, 1)?, depth),
            Self::Mesh(ref sizes) => product(sizes, &path)?,
            Self::Torus(ref sizes) => product(sizes, &cycle)?,
            Self::Hypercube(dimension) => Recipe::hypercube(dimension),
            Self::HypercubeJoin(a, b) => Recipe::hypercube(a).join(Recipe::hypercube(b)),
            Self::Hamming(ref sizes) => product(sizes, &complete)?,
            Self::Petersen => Recipe::Petersen,
            Self::Product(ref factors) => {
                Recipe::Product(factors.iter().map(Self::recipe).collect::<Result<_, _>>()?)
            }
            Self::Random(n, edges) => {
                let (fewest, most) = (least(n, 1)? - 1, recipe::pairs(n));
                if !(fewest..=most).contains(&edges) {
                    return Err(refuse(format!(
                        "a connected graph of {n} vertices has from {fewest} to {most} edges"
                    )));
                }
                Recipe::Random(n, edges)
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_size_that_is_checked_is_the_size_that_is_built() {
        let mut built = 0;
        for (usage, _) in Family::catalogue() {
            let name = usage.split(' ').next().unwrap();
            let pairs = (0..8).flat_map(|a| (0..6).map(move |b| format!("{a} {b}")));
            let others = ["", "1", "4", "7", "3 4 5", "petersen random 4 5"].map(String::from);
            for numbers in pairs.chain(others) {
                let Ok(family) = format!("{name} {numbers}").parse::<Family>() else { continue };
                assert_eq!(family.to_string().parse().as_ref(), Ok(&family));
                let Ok(graph) = family.generate(1) else { continue };
                let (size, simple) = (family.recipe().unwrap().size(), graph.adjacency());
                assert_eq!(size.edges as usize, graph.edges().len(), "{family}");
                assert_eq!(size.edges as usize, simple.edge_count(), "{family}");
                assert_eq!(simple.components().len(), 1, "{family}");
                built += 1;
            }
        }
        assert!(built > 300);
    }
}
