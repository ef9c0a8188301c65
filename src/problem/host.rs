//! The kinds of host, their names and their sizes.

use std::{fmt, str::FromStr};

use super::topology::Tree;
use super::{Axis, HostGraph, ProblemError, Topology};

/// Twice the vertex limit of the readers, so any readable graph has room to spare.
pub(super) const MOST_SLOTS: usize = 4_000_000;

/// The graph whose slots the vertices are placed in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Host {
    /// A circle with one slot a vertex, numbered clockwise from the top.
    #[default]
    Cycle,
    /// A line with one slot a vertex, numbered from the left.
    Path,
    /// The smallest square grid that holds the graph; for a diagram, the grid that suits the page.
    Grid,
    /// A grid of a given size; slot `row * columns + column`.
    SizedGrid {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
    },
    /// The smallest square torus that holds the graph.
    Torus,
    /// A grid whose rows and columns are rings.
    SizedTorus {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
    },
    /// A grid whose rows are rings.
    Cylinder {
        /// The number of rings.
        rows: usize,
        /// The slots of a ring.
        columns: usize,
    },
    /// A grid in three dimensions; slot `(layer * rows + row) * columns + column`.
    Grid3d {
        /// The number of layers.
        layers: usize,
        /// The rows of a layer.
        rows: usize,
        /// The columns of a layer.
        columns: usize,
    },
    /// A grid in three dimensions whose axes are all rings.
    Torus3d {
        /// The number of layers.
        layers: usize,
        /// The rows of a layer.
        rows: usize,
        /// The columns of a layer.
        columns: usize,
    },
    /// The smallest hypercube that holds the graph.
    Hypercube,
    /// A host in which two slots are joined if their numbers differ in one bit.
    SizedHypercube {
        /// The number of bits.
        dimensions: usize,
    },
    /// A complete tree with one slot a vertex, numbered level by level from the root.
    Tree {
        /// The children of a slot; at least 2.
        arity: usize,
    },
    /// The [`HostGraph`] in [`search::Options::host_graph`](crate::search::Options::host_graph).
    Graph,
}

impl Host {
    /// Whether this is [`Grid`](Self::Grid) or [`SizedGrid`](Self::SizedGrid).
    pub(crate) fn is_grid(self) -> bool {
        matches!(self, Self::Grid | Self::SizedGrid { .. })
    }

    /// Whether this is a cycle or a path.
    pub fn is_line(self) -> bool {
        matches!(self, Self::Cycle | Self::Path)
    }

    /// The name of its kind, and the numbers that follow the name.
    pub(crate) fn parts(self) -> (&'static str, Vec<usize>) {
        match self {
            Self::Cycle => ("cycle", vec![]),
            Self::Path => ("path", vec![]),
            Self::Grid => ("grid", vec![]),
            Self::SizedGrid { rows, columns } => ("grid", vec![rows, columns]),
            Self::Grid3d { layers, rows, columns } => ("grid", vec![layers, rows, columns]),
            Self::Torus => ("torus", vec![]),
            Self::SizedTorus { rows, columns } => ("torus", vec![rows, columns]),
            Self::Torus3d { layers, rows, columns } => ("torus", vec![layers, rows, columns]),
            Self::Cylinder { rows, columns } => ("cylinder", vec![rows, columns]),
            Self::Hypercube => ("hypercube", vec![]),
            Self::SizedHypercube { dimensions } => ("hypercube", vec![dimensions]),
            Self::Tree { arity } => ("tree", vec![arity]),
            Self::Graph => ("graph", vec![]),
        }
    }

    /// The reverse of [`parts`](Self::parts), but for a host that is a graph.
    pub(crate) fn from_parts(kind: &str, numbers: &[usize]) -> Option<Self> {
        Some(match (kind, numbers) {
            ("cycle" | "circle", []) => Self::Cycle,
            ("path" | "line", []) => Self::Path,
            ("grid", []) => Self::Grid,
            ("grid", &[rows, columns]) => Self::SizedGrid { rows, columns },
            ("grid", &[layers, rows, columns]) => Self::Grid3d { layers, rows, columns },
            ("torus", []) => Self::Torus,
            ("torus", &[rows, columns]) => Self::SizedTorus { rows, columns },
            ("torus", &[layers, rows, columns]) => Self::Torus3d { layers, rows, columns },
            ("cylinder", &[rows, columns]) => Self::Cylinder { rows, columns },
            ("hypercube", []) => Self::Hypercube,
            ("hypercube", &[dimensions]) => Self::SizedHypercube { dimensions },
            ("tree", []) => Self::Tree { arity: 2 },
            ("tree", &[arity]) if arity >= 2 => Self::Tree { arity },
            _ => return None,
        })
    }

    /// In words, without an article: `4x6 torus`.
    pub(crate) fn description(self, times: &str) -> String {
        let (kind, numbers) = self.parts();
        match self {
            Self::SizedHypercube { dimensions } => format!("{dimensions}-dimensional {kind}"),
            Self::Tree { arity: 2 } => "binary tree".into(),
            Self::Tree { arity } => format!("{arity}-ary {kind}"),
            Self::Graph => "host graph".into(),
            _ if numbers.is_empty() => kind.into(),
            _ => format!("{} {kind}", joined(&numbers, times)),
        }
    }

    /// The host at the size that it has for a number of vertices. `graph` is for
    /// [`Graph`](Self::Graph).
    pub(crate) fn topology(
        self,
        vertices: usize,
        graph: Option<&HostGraph>,
    ) -> Result<Topology, ProblemError> {
        let side = vertices.checked_sub(1).map_or(0, |rest| rest.isqrt() + 1);
        let sized = |host: Self| host.topology(vertices, None);
        // Each axis as its size, and whether it is a ring.
        let axes = match self {
            Self::Cycle => return Ok(Topology::cycle(vertices as u32)),
            Self::Path => return Ok(Topology::path(vertices as u32)),
            Self::Grid => return sized(Self::SizedGrid { rows: side, columns: side }),
            Self::Torus => return sized(Self::SizedTorus { rows: side, columns: side }),
            Self::Hypercube => {
                let dimensions = vertices.next_power_of_two().ilog2().max(1) as usize;
                return sized(Self::SizedHypercube { dimensions });
            }
            Self::Tree { arity: ..2 } => return Err(ProblemError::UnknownHost(self.to_string())),
            Self::Tree { arity } => {
                let arity = arity.min(MOST_SLOTS) as u32;
                return Ok(Topology::of_tree(Tree { slots: vertices as u32, arity }));
            }
            Self::Graph => {
                let topology = Topology::of_graph(graph.ok_or(ProblemError::NoHostGraph)?);
                return self.check_room(topology.slot_count(), vertices).map(|()| topology);
            }
            Self::SizedGrid { rows, columns } => vec![(rows, false), (columns, false)],
            Self::SizedTorus { rows, columns } => vec![(rows, true), (columns, true)],
            Self::Cylinder { rows, columns } => vec![(rows, false), (columns, true)],
            Self::Grid3d { layers, rows, columns } => {
                [layers, rows, columns].map(|size| (size, false)).into()
            }
            Self::Torus3d { layers, rows, columns } => {
                [layers, rows, columns].map(|size| (size, true)).into()
            }
            Self::SizedHypercube { dimensions } => vec![(2, false); dimensions.min(64)],
        };
        if axes.iter().map(|&(size, _)| size.max(1)).fold(1, usize::saturating_mul) > MOST_SLOTS {
            let is_grid = self.is_grid();
            return Err(if is_grid {
                ProblemError::GridTooLarge
            } else {
                ProblemError::HostTooLarge(self)
            });
        }
        self.check_room(axes.iter().map(|&(size, _)| size).product(), vertices)?;
        // A ring of two would join its slots twice.
        let axis = |(size, is_ring): (usize, bool)| {
            if is_ring && size > 2 { Axis::ring(size as u32) } else { Axis::path(size as u32) }
        };
        Ok(Topology::product(self, &Vec::from_iter(axes.into_iter().map(axis))))
    }

    fn check_room(self, slots: usize, vertices: usize) -> Result<(), ProblemError> {
        match self {
            _ if slots >= vertices => Ok(()),
            Self::SizedGrid { rows, columns } => {
                Err(ProblemError::GridTooSmall { rows, columns, vertices })
            }
            host => Err(ProblemError::HostTooSmall { host, slots, vertices }),
        }
    }

    /// This host if it holds a number of vertices, or else the one of its kind that takes its size from
    /// the graph, if there is such a kind.
    pub(crate) fn fitted(self, vertices: usize) -> Self {
        let (kind, sizes) = self.parts();
        let is_outgrown = sizes.len() < 3 && self.topology(vertices.max(1), None).is_err();
        Self::from_parts(kind, &[]).filter(|_| is_outgrown).unwrap_or(self)
    }
}

fn joined(numbers: &[usize], separator: &str) -> String {
    numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(separator)
}

impl fmt::Display for Host {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.parts() {
            (kind, numbers) if numbers.is_empty() => f.write_str(kind),
            (kind, numbers) => write!(f, "{kind}:{}", joined(&numbers, "x")),
        }
    }
}

impl FromStr for Host {
    type Err = ProblemError;

    fn from_str(text: &str) -> Result<Self, ProblemError> {
        let name = text.to_ascii_lowercase();
        let host = match name.split_once(':') {
            None => Self::from_parts(&name, &[]),
            Some((kind, sizes)) => {
                let size = |text: &str| text.trim().parse().ok().filter(|&size: &usize| size > 0);
                let sizes: Option<Vec<_>> = sizes.split(['x', '×']).map(size).collect();
                sizes.and_then(|sizes| Self::from_parts(kind, &sizes))
            }
        };
        host.ok_or_else(|| ProblemError::UnknownHost(text.into()))
    }
}
