//! What can be compared, by name.

use std::{fmt, str::FromStr};

use crate::Problem;
use crate::search::Algorithm;
use crate::search::construct::{Construction, Pattern};

/// A way to embed a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// A search, which has the experiment's budget.
    Search(Algorithm),
    /// One construction, without any search.
    Construction(Construction),
}

const NAMES: [(&str, Method); 10] = [
    ("auto", Method::Search(Algorithm::Auto)),
    ("thesis", Method::Search(Algorithm::Thesis)),
    ("exact", Method::Search(Algorithm::Exact)),
    ("random", Method::Construction(Construction::Random)),
    ("greedy", Method::Construction(Construction::Greedy)),
    ("levels", Method::Construction(Construction::Levels)),
    ("sequential", Method::Construction(Construction::Pattern(Pattern::Sequential))),
    ("alternating", Method::Construction(Construction::Pattern(Pattern::Alternating))),
    ("diagonal", Method::Construction(Construction::Pattern(Pattern::Diagonal))),
    ("zigzag", Method::Construction(Construction::Pattern(Pattern::Zigzag))),
];

impl Method {
    /// The names that can be parsed.
    pub fn names() -> impl Iterator<Item = &'static str> {
        NAMES.into_iter().map(|(name, _)| name)
    }

    /// Whether it can be run on a problem. The thesis has algorithms for four problems only.
    pub fn solves(self, problem: Problem) -> bool {
        self != Self::Search(Algorithm::Thesis) || problem.is_in_thesis()
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES.iter().find(|(_, method)| method == self).map_or("", |(name, _)| name))
    }
}

/// Text that names no method.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown algorithm `{0}`; use one of {names}", names = NAMES.map(|(name, _)| name).join(", "))]
pub struct UnknownMethod(String);

impl FromStr for Method {
    type Err = UnknownMethod;

    fn from_str(text: &str) -> Result<Self, UnknownMethod> {
        let found = NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim()));
        found.map(|&(_, method)| method).ok_or_else(|| UnknownMethod(text.into()))
    }
}
