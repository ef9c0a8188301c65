//! Families as words: a name and its numbers.

use std::{fmt, str::FromStr};

use super::{Family, FamilyError};

/// How each family is written, and what it is.
const CATALOGUE: [(&str, &str); 20] = [
    ("path N", "N vertices in a line"),
    ("cycle N", "N vertices in a ring"),
    ("cycle-power N K", "a cycle, with an edge between vertices up to K apart"),
    ("wheel N", "a hub joined to a cycle; N vertices in all"),
    ("star LEAVES", "a centre and its leaves"),
    ("double-star LEAVES LEAVES", "two adjacent centres, each with its leaves"),
    ("caterpillar SPINE LEGS", "a path of SPINE vertices, each with LEGS leaves"),
    ("complete N", "N vertices, all adjacent"),
    ("complete-bipartite M N", "M independent vertices joined to N others"),
    ("complete-split M N", "a clique of M joined to N independent vertices"),
    ("cone M N", "a cycle of M joined to N independent vertices"),
    ("tree T DEPTH", "the full T-ary tree, with leaves DEPTH below the root"),
    ("mesh N N...", "a product of paths: two sizes for 2D, three for 3D"),
    ("torus N N...", "a product of cycles"),
    ("hypercube D", "the hypercube of dimension D"),
    ("hypercube-join D D", "two hypercubes, with every edge between them"),
    ("hamming N N...", "a product of complete graphs"),
    ("petersen", "the Petersen graph"),
    ("product FAMILY FAMILY...", "a Cartesian product, as in: product path 3 cycle 4"),
    ("random N EDGES", "a seeded random connected graph"),
];

fn name_in(usage: &str) -> &str {
    usage.split_once(' ').map_or(usage, |(name, _)| name)
}

/// The names of all families, for a message.
pub(super) fn list() -> String {
    CATALOGUE.map(|(usage, _)| name_in(usage)).join(", ")
}

impl Family {
    /// For each family, how it is written and what it is.
    pub fn catalogue() -> impl Iterator<Item = (&'static str, &'static str)> {
        CATALOGUE.into_iter()
    }

    fn from_numbers(name: &str, numbers: &[u64]) -> Option<Self> {
        Some(match (name, numbers) {
            ("path", &[n]) => Self::Path(n),
            ("cycle", &[n]) => Self::Cycle(n),
            ("cycle-power", &[n, power]) => Self::CyclePower(n, power),
            ("wheel", &[n]) => Self::Wheel(n),
            ("star", &[leaves]) => Self::Star(leaves),
            ("double-star", &[a, b]) => Self::DoubleStar(a, b),
            ("caterpillar", &[spine, legs]) => Self::Caterpillar(spine, legs),
            ("complete", &[n]) => Self::Complete(n),
            ("complete-bipartite", &[a, b]) => Self::CompleteBipartite(a, b),
            ("complete-split", &[a, b]) => Self::CompleteSplit(a, b),
            ("cone", &[a, b]) => Self::Cone(a, b),
            ("tree", &[children, depth]) => Self::Tree(children, depth),
            ("mesh", [_, _, ..]) => Self::Mesh(numbers.into()),
            ("torus", [_, _, ..]) => Self::Torus(numbers.into()),
            ("hypercube", &[dimension]) => Self::Hypercube(dimension),
            ("hypercube-join", &[a, b]) => Self::HypercubeJoin(a, b),
            ("hamming", [_, _, ..]) => Self::Hamming(numbers.into()),
            ("petersen", []) => Self::Petersen,
            ("random", &[vertices, edges]) => Self::Random(vertices, edges),
            _ => return None,
        })
    }

    fn from_words(words: &[&str]) -> Result<Self, FamilyError> {
        let (&name, rest) = words.split_first().unwrap_or((&"", &[]));
        let (usage, _) = Self::catalogue()
            .find(|(usage, _)| name_in(usage) == name)
            .ok_or_else(|| FamilyError::Unknown(name.into()))?;
        let family = if name == "product" {
            let factors = rest
                .chunk_by(|_, next| !next.starts_with(char::is_alphabetic))
                .map(Self::from_words)
                .collect::<Result<Vec<_>, _>>()?;
            (factors.len() >= 2).then_some(Self::Product(factors))
        } else {
            let numbers: Option<Vec<_>> = rest.iter().map(|word| word.parse().ok()).collect();
            numbers.and_then(|numbers| Self::from_numbers(name, &numbers))
        };
        family.ok_or_else(|| FamilyError::Numbers {
            given: words.join(" "),
            reason: format!("write `{usage}`, with whole numbers"),
        })
    }
}

impl FromStr for Family {
    type Err = FamilyError;

    fn from_str(text: &str) -> Result<Self, FamilyError> {
        Self::from_words(&text.to_ascii_lowercase().split_whitespace().collect::<Vec<_>>())
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Path(n) => words(f, "path", [n]),
            Self::Cycle(n) => words(f, "cycle", [n]),
            Self::CyclePower(n, power) => words(f, "cycle-power", [n, power]),
            Self::Wheel(n) => words(f, "wheel", [n]),
            Self::Star(leaves) => words(f, "star", [leaves]),
            Self::DoubleStar(a, b) => words(f, "double-star", [a, b]),
            Self::Caterpillar(spine, legs) => words(f, "caterpillar", [spine, legs]),
            Self::Complete(n) => words(f, "complete", [n]),
            Self::CompleteBipartite(a, b) => words(f, "complete-bipartite", [a, b]),
            Self::CompleteSplit(a, b) => words(f, "complete-split", [a, b]),
            Self::Cone(a, b) => words(f, "cone", [a, b]),
            Self::Tree(children, depth) => words(f, "tree", [children, depth]),
            Self::Mesh(sizes) => words(f, "mesh", sizes),
            Self::Torus(sizes) => words(f, "torus", sizes),
            Self::Hypercube(dimension) => words(f, "hypercube", [dimension]),
            Self::HypercubeJoin(a, b) => words(f, "hypercube-join", [a, b]),
            Self::Hamming(sizes) => words(f, "hamming", sizes),
            Self::Petersen => f.write_str("petersen"),
            Self::Product(factors) => words(f, "product", factors),
            Self::Random(vertices, edges) => words(f, "random", [vertices, edges]),
        }
    }
}

fn words(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    arguments: impl IntoIterator<Item = impl fmt::Display>,
) -> fmt::Result {
    f.write_str(name)?;
    arguments.into_iter().try_for_each(|argument| write!(f, " {argument}"))
}
