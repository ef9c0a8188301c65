//! Routes as straight segments that are joined to each other and to their ends.

use super::lattice::Lattice;
use super::tree::Tree;
use crate::geometry::Side;
use crate::place::diagram::model::DiagramModel;
use crate::place::diagram::model::nets::Net;

/// What an edge can end at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::place::diagram) enum Body {
    Vertex(usize),
    Cluster(usize),
}

/// The end of an edge, or of all the edges of a trunk, on the side of a body.
#[derive(Clone, Copy, Debug)]
pub(in crate::place::diagram) struct End {
    pub(in crate::place::diagram) body: Body,
    pub(in crate::place::diagram) side: Side,
    pub(in crate::place::diagram) edge: usize,
    /// 0 for the edge's tail, 1 for its head.
    pub(in crate::place::diagram) end: usize,
    pub(in crate::place::diagram) segment: usize,
    /// Where it lies along its segment, in half lines.
    pub(super) place: i32,
}

impl End {
    /// The interval, from the centre of its vertex, in which it must meet the side.
    pub(in crate::place::diagram) fn span(&self, model: &DiagramModel) -> Option<[f64; 2]> {
        let Body::Vertex(vertex) = self.body else { return None };
        let reach = model.vertices[vertex].reach[1 - self.side.axis()];
        let port = model.edges[self.edge].size.ports[self.end];
        Some(port.and_then(|port| port.on(self.side)).unwrap_or([-reach, reach]))
    }
}

/// What a segment meets, by index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::place::diagram) enum Joint {
    Segment(usize),
    End(usize),
}

pub(in crate::place::diagram) struct Segment {
    /// The axis on which it has one coordinate: 0 if it is upright.
    pub(in crate::place::diagram) axis: usize,
    pub(in crate::place::diagram) line: i32,
    /// Its place among the segments of its line, between 0 and 1.
    pub(in crate::place::diagram) rank: f64,
    pub(in crate::place::diagram) net: usize,
    /// The edges that run along it.
    pub(in crate::place::diagram) edges: Vec<usize>,
    /// The first is the one toward the hub.
    pub(in crate::place::diagram) joints: Vec<Joint>,
}

pub(in crate::place::diagram) struct Wiring {
    pub(in crate::place::diagram) segments: Vec<Segment>,
    pub(in crate::place::diagram) ends: Vec<End>,
    /// By edge, from tail to head: an end, the segments, and the other end. Empty if invisible.
    pub(in crate::place::diagram) routes: Vec<Vec<Joint>>,
}

impl Wiring {
    pub(super) fn new(model: &DiagramModel, lattice: &Lattice, trees: &[Tree]) -> Self {
        let routes = vec![Vec::new(); model.edges.len()];
        let mut wiring = Self { segments: Vec::new(), ends: Vec::new(), routes };
        for (net, tree) in trees.iter().enumerate() {
            wiring.add_tree(model, lattice, net, tree);
        }
        wiring
    }

    fn add_tree(&mut self, model: &DiagramModel, lattice: &Lattice, net: usize, tree: &Tree) {
        let Net { hub, ref edges } = model.nets[net];
        let (mut children, mut endings) = (vec![0; tree.len()], vec![[0; 4]; tree.len()]);
        for branch in tree {
            let Some((parent, side)) = branch.parent else { continue };
            children[parent] += 1;
            endings[parent][side.index()] += usize::from(branch.edge.is_some());
        }
        // By branch: the segment that reaches it, and the one that crosses that segment there.
        let mut reaching = vec![0; tree.len()];
        let mut crossbars = vec![None; tree.len()];
        // Two fixed ports are seldom level, so a straight edge between them needs a step.
        let needs_step = edges.len() == 1
            && model.edges[edges[0]].size.ports.iter().all(Option::is_some)
            && tree.iter().all(|branch| (0..2).any(|axis| branch.at[axis] == tree[0].at[axis]));
        for (index, branch) in tree.iter().enumerate() {
            let Some((parent, side)) = branch.parent else { continue };
            let (at, axis) = (tree[parent].at, 1 - side.axis());
            reaching[index] = match tree[parent].parent {
                None => {
                    let segment = self.add_segment(axis, at[axis], net, None);
                    self.add_end(model, lattice, (edges[0], hub), side, segment);
                    segment
                }
                Some((before, heading)) => {
                    // A fork next to the hub is cut, so that the hub can stand between its ends.
                    let is_cut = before == 0 && (children[parent] > 1 || needs_step);
                    // Edges to two ports on one side each need a segment of their own.
                    let is_twin = branch.edge.is_some() && endings[parent][side.index()] > 1;
                    if side == heading && !is_cut && !is_twin {
                        reaching[parent]
                    } else if side != heading && is_twin {
                        self.add_segment(axis, at[axis], net, Some(reaching[parent]))
                    } else {
                        let (along, stem) = (heading.axis(), Some(reaching[parent]));
                        let bar = *crossbars[parent]
                            .get_or_insert_with(|| self.add_segment(along, at[along], net, stem));
                        if axis == along {
                            bar
                        } else {
                            self.add_segment(axis, at[axis], net, Some(bar))
                        }
                    }
                }
            };
            if let Some(edge) = branch.edge {
                let end =
                    self.add_end(model, lattice, (edge, 1 - hub), side.opposite(), reaching[index]);
                self.add_route(edge, end, hub);
            }
        }
    }

    fn add_segment(&mut self, axis: usize, line: i32, net: usize, stem: Option<usize>) -> usize {
        let index = self.segments.len();
        let joints = stem.map(Joint::Segment).into_iter().collect();
        self.segments.push(Segment { axis, line, rank: 0.5, net, edges: Vec::new(), joints });
        if let Some(stem) = stem {
            self.segments[stem].joints.push(Joint::Segment(index));
        }
        index
    }

    fn add_end(
        &mut self,
        model: &DiagramModel,
        lattice: &Lattice,
        (edge, end): (usize, usize),
        side: Side,
        segment: usize,
    ) -> usize {
        let vertex = model.edges[edge].ends[end];
        let (body, line) = match model.edges[edge].stops[end] {
            Some(cluster) => {
                (Body::Cluster(cluster), lattice.clusters[cluster].0[side.axis()][side.end()])
            }
            None => (Body::Vertex(vertex), lattice.vertices[vertex][side.axis()]),
        };
        self.ends.push(End { body, side, edge, end, segment, place: 2 * line + side.sign() });
        self.segments[segment].joints.push(Joint::End(self.ends.len() - 1));
        self.ends.len() - 1
    }

    /// Follows an edge from its far end back to the hub.
    fn add_route(&mut self, edge: usize, far_end: usize, hub: usize) {
        let mut route = vec![Joint::End(far_end), Joint::Segment(self.ends[far_end].segment)];
        while let Some(&Joint::Segment(segment)) = route.last() {
            self.segments[segment].edges.push(edge);
            route.push(self.segments[segment].joints[0]);
        }
        if hub == 0 {
            route.reverse();
        }
        self.routes[edge] = route;
    }

    /// The segments that a segment meets.
    pub(in crate::place::diagram) fn legs(
        &self,
        segment: usize,
    ) -> impl Iterator<Item = usize> + Clone {
        self.segments[segment].joints.iter().filter_map(|&joint| match joint {
            Joint::Segment(leg) => Some(leg),
            Joint::End(_) => None,
        })
    }

    /// The ends that a segment has.
    pub(in crate::place::diagram) fn ends_of(&self, segment: usize) -> impl Iterator<Item = &End> {
        self.segments[segment].joints.iter().filter_map(|&joint| match joint {
            Joint::End(end) => Some(&self.ends[end]),
            Joint::Segment(_) => None,
        })
    }

    /// Where a joint lies along the segments that have it, in half lines.
    pub(super) fn place(&self, joint: Joint) -> i32 {
        match joint {
            Joint::Segment(segment) => 2 * self.segments[segment].line,
            Joint::End(end) => self.ends[end].place,
        }
    }
}
