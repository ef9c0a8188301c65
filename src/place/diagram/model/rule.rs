//! A rule: a fact about the cells of two vertices, which a diagram must keep.

use crate::geometry::Side;
use crate::place::diagram::cells::Cell;

#[derive(Default)]
pub(in crate::place::diagram) struct Rules {
    pub(in crate::place::diagram) all: Vec<Rule>,
    /// Edges that meet a vertex in a given order, the most binding first.
    pub(in crate::place::diagram) fans: Vec<Fan>,
    /// What the file asks for and contradicts.
    pub(in crate::place::diagram) impossible: Vec<Rule>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::place::diagram) struct Rule {
    pub(in crate::place::diagram) kind: Kind,
    pub(in crate::place::diagram) ends: [usize; 2],
    pub(in crate::place::diagram) flow: Side,
}

/// Where the second vertex of a rule stands to the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::place::diagram) enum Kind {
    /// In its level.
    SameRank,
    /// In no earlier level, or if it `is_strict` in a later one, since one of them has the first
    /// or last rank.
    Extreme {
        is_strict: bool,
    },
    /// The same, since an edge leads there.
    Edge {
        is_strict: bool,
    },
    /// After it in reading order, as a child that the levels put later than the one before.
    LaterChild,
    /// After it across the flow: by `ordering`, by an edge within a level, by the places of two
    /// ports, or as the second of two children.
    Ordering,
    FlatEdge,
    Ports,
    TwoChildren,
    /// After it in reading order, as the next of more children.
    Family,
}

/// Edges at one vertex, in the order in which they must leave or enter it.
pub(in crate::place::diagram) struct Fan {
    pub(in crate::place::diagram) kind: Kind,
    /// 0 if they share their tail, 1 if their head.
    pub(in crate::place::diagram) hub: usize,
    pub(in crate::place::diagram) edges: Vec<usize>,
}

impl Rule {
    /// How many tracks the second end lies beyond the first, along the flow and across it.
    pub(in crate::place::diagram) fn offsets(self, cells: &[Cell]) -> [i32; 2] {
        let ([first, second], axis) = (self.ends.map(|end| cells[end]), self.flow.axis());
        [self.flow.sign() * (second[axis] - first[axis]), second[1 - axis] - first[1 - axis]]
    }

    /// By how many tracks cells miss it.
    pub(in crate::place::diagram) fn shortfall(self, cells: &[Cell]) -> i32 {
        let [along, across] = self.offsets(cells);
        match self.kind {
            Kind::SameRank => along.abs(),
            Kind::Extreme { is_strict } | Kind::Edge { is_strict } => {
                (i32::from(is_strict) - along).max(0)
            }
            Kind::Family | Kind::LaterChild => (1 - across.max(along)).max(0),
            _ => (1 - across).max(0),
        }
    }

    pub(in crate::place::diagram) fn holds(self, cells: &[Cell]) -> bool {
        self.shortfall(cells) == 0
    }

    /// Whether the file says it, and it does not only follow from the order of the statements.
    pub(in crate::place::diagram) fn is_stated(self) -> bool {
        !matches!(self.kind, Kind::LaterChild | Kind::TwoChildren | Kind::Family)
    }

    /// Whether it is about the order across the flow.
    pub(in crate::place::diagram) fn orders(self) -> bool {
        self.kind >= Kind::Ordering
    }
}
