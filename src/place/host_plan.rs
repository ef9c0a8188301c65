//! Where the slots of a host stand in a picture, for hosts that are no lines.

use std::f64::consts::TAU;
use std::ops::Range;

use super::plane::stress;
use crate::geometry::{Bounds, Point, point};
use crate::graph::Adjacency;
use crate::problem::{Host, HostGraph, Topology};

/// More layers than this stand in several rows.
const MOST_LAYERS_IN_A_ROW: usize = 4;
/// A tree with more leaves than this grows outward from its root, and not downward.
const MOST_LEAVES_IN_A_ROW: usize = 10;
/// A host graph up to this size is drawn with its lengths, in this many rounds.
const MOST_MEASURED: usize = 400;
const MEASURING_ROUNDS: usize = 60;

/// A product of axes as a table: a 3-D grid has its layers side by side, and a hypercube has Gray
/// codes along both sides, as a Karnaugh map has.
pub(crate) struct SlotTable<'a> {
    topology: &'a Topology,
    /// The columns and rows of one layer, and how many layers stand in each direction.
    layer: [usize; 2],
    layers: [usize; 2],
}

impl<'a> SlotTable<'a> {
    /// `None` for a host without axes.
    pub(crate) fn of(topology: &'a Topology) -> Option<Self> {
        let sizes: Vec<_> = topology.axes().iter().map(|axis| axis.size as usize).collect();
        let (layer, count) = match (topology.host(), &sizes[..]) {
            (Host::SizedHypercube { dimensions }, _) => {
                ([1 << dimensions.div_ceil(2), 1 << (dimensions / 2)], 1)
            }
            (_, &[layers, rows, columns]) => ([columns, rows], layers),
            (_, &[rows, columns]) => ([columns, rows], 1),
            _ => return None,
        };
        let is_one_row = count <= MOST_LAYERS_IN_A_ROW && count * layer[0] <= 4 * layer[1].max(4);
        let balanced =
            (count * (layer[1] + 1)).div_ceil(layer[0] + 1).isqrt().clamp(1, count.max(1));
        let across = if is_one_row { count.max(1) } else { balanced };
        Some(Self { topology, layer, layers: [across, count.div_ceil(across)] })
    }

    /// The columns and rows, with an empty one between two layers.
    pub(crate) fn size(&self) -> [usize; 2] {
        [0, 1].map(|axis| (self.layers[axis] * (self.layer[axis] + 1)).saturating_sub(1))
    }

    /// A slot's column and row.
    pub(crate) fn cell(&self, slot: u32) -> [usize; 2] {
        let (slot, [columns, rows]) = (slot as usize, self.layer);
        let (cell, layer) = ([slot % columns, slot / columns % rows], slot / columns / rows);
        if self.is_hypercube() {
            return cell.map(|code| (0..usize::BITS).fold(0, |place, shift| place ^ code >> shift));
        }
        let block = [layer % self.layers[0], layer / self.layers[0]];
        [0, 1].map(|axis| cell[axis] + block[axis] * (self.layer[axis] + 1))
    }

    /// By axis, the columns and the rows of a slot's layer.
    pub(crate) fn layer_cells(&self, slot: u32) -> [Range<usize>; 2] {
        [0, 1].map(|axis| {
            let first = self.cell(slot)[axis] / (self.layer[axis] + 1) * (self.layer[axis] + 1);
            first..first + self.layer[axis]
        })
    }

    pub(crate) fn is_hypercube(&self) -> bool {
        matches!(self.topology.host(), Host::SizedHypercube { .. })
    }

    /// The columns plus the rows between two slots' cells.
    pub(crate) fn cells_apart(&self, ends: [u32; 2]) -> usize {
        let [a, b] = ends.map(|slot| self.cell(slot));
        a[0].abs_diff(b[0]) + a[1].abs_diff(b[1])
    }

    /// The columns and the rows from one slot to another by the shortest way, which on a ring may
    /// leave their layer; `None` if it stays inside, or they are in different layers.
    pub(crate) fn way_round(&self, from: u32, to: u32) -> Option<[i64; 2]> {
        let &[.., down, across] = self.topology.axes() else { return None };
        if self.is_hypercube() || self.layer_cells(from) != self.layer_cells(to) {
            return None;
        }
        let place = |slot: u32| [0, 1].map(|axis| self.cell(slot)[axis] % (self.layer[axis] + 1));
        let ([a, b], axes) = ([from, to].map(place), [across, down]);
        let direct = [0, 1].map(|axis| b[axis] as i64 - a[axis] as i64);
        let shortest = [0, 1].map(|axis| {
            let distance = i64::from(axes[axis].distance(a[axis] as u32, b[axis] as u32));
            if distance == direct[axis].abs() {
                direct[axis]
            } else {
                -direct[axis].signum() * distance
            }
        });
        (shortest != direct).then_some(shortest)
    }

    /// What stands above a cell (axis 0) or to the left of it (axis 1): each layer's number, or a
    /// hypercube's bits.
    pub(crate) fn headings(&self, first_layer: usize) -> Vec<Heading> {
        let [columns, rows] = self.layer;
        if self.is_hypercube() {
            let bits = |axis: usize, place: usize| {
                let width = self.layer[axis].ilog2() as usize;
                let cell = if axis == 0 { [place, 0] } else { [0, place] };
                Heading { text: format!("{:0width$b}", place ^ place >> 1), cells: [cell; 2], axis }
            };
            let axes = (0..2).filter(|&axis| self.layer[axis] > 1);
            return axes
                .flat_map(|axis| (0..self.layer[axis]).map(move |place| bits(axis, place)))
                .collect();
        }
        let firsts = (0..self.topology.slot_count()).step_by((columns * rows).max(1)).enumerate();
        let of_layer = |(layer, first): (usize, usize)| {
            let cells = [first, first + columns - 1].map(|slot| self.cell(slot as u32));
            Heading { text: format!("layer {}", first_layer + layer), cells, axis: 0 }
        };
        firsts.filter(|_| self.topology.axes().len() == 3).map(of_layer).collect()
    }
}

pub(crate) struct Heading {
    pub(crate) text: String,
    /// It stands over the middle of these two.
    pub(crate) cells: [[usize; 2]; 2],
    pub(crate) axis: usize,
}

/// By slot, a point; the usual link is about 1 long.
pub(crate) fn points(topology: &Topology) -> Vec<Point> {
    let slots = 0..topology.slot_count() as u32;
    match (SlotTable::of(topology), topology.host_graph()) {
        (Some(table), _) => {
            slots.map(|slot| table.cell(slot)).map(|[x, y]| point(x as f64, y as f64)).collect()
        }
        (None, Some(graph)) => of_graph(topology, graph),
        (None, None) => of_tree(topology),
    }
}

/// Each of the wanted links once.
pub(crate) fn links(topology: &Topology, is_wanted: impl Fn(HostLink) -> bool) -> Vec<HostLink> {
    let mut links = Vec::new();
    for slot in 0..topology.slot_count() as u32 {
        topology.hops(slot, |hop| {
            let link = HostLink { ends: [slot, hop.slot], number: hop.link };
            links.extend((slot < hop.slot && is_wanted(link)).then_some(link));
        });
    }
    links
}

#[derive(Clone, Copy)]
pub(crate) struct HostLink {
    /// The lower slot first.
    pub(crate) ends: [u32; 2],
    pub(crate) number: u32,
}

impl HostLink {
    /// Whether it is the only shortest route between its ends. A table of distances, taken as a
    /// host, has many other links.
    pub(crate) fn is_essential(self, topology: &Topology) -> bool {
        let mut has_rival = false;
        topology
            .hops_toward(self.ends[0], self.ends[1], |hop| has_rival |= hop.link != self.number);
        !has_rival
    }
}

/// Leaves are evenly spaced, and a parent stands in the middle of its children.
fn of_tree(topology: &Topology) -> Vec<Point> {
    let Some(tree) = topology.tree().filter(|tree| tree.slots > 0) else { return Vec::new() };
    let (mut places, mut leaves, mut pending) = (vec![0.0; tree.slots as usize], 0, vec![0]);
    while let Some(slot) = pending.pop() {
        places[slot as usize] = leaves as f64;
        leaves += usize::from(tree.children(slot).is_empty());
        pending.extend(tree.children(slot).rev());
    }
    for slot in (0..tree.slots).rev() {
        if let Some(last) = tree.children(slot).next_back() {
            places[slot as usize] =
                (places[tree.children(slot).start as usize] + places[last as usize]) / 2.0;
        }
    }
    let depth = |slot: u32| f64::from(topology.distance(0, slot));
    let height = depth(tree.slots - 1);
    // The leaves that are one level up must have room too.
    let ring = (0.75 * leaves as f64 / TAU / (height - 0.5).max(1.0)).max(1.0);
    let at = |(slot, place): (u32, f64)| {
        if leaves <= MOST_LEAVES_IN_A_ROW {
            point(0.85 * place, depth(slot))
        } else {
            Point::on_dial(TAU * (place + 0.5) / leaves as f64) * (ring * depth(slot))
        }
    };
    (0..).zip(places).map(at).collect()
}

/// By `pos` if every slot has one, and else so that distances on the page follow the host's.
fn of_graph(topology: &Topology, graph: &HostGraph) -> Vec<Point> {
    let position = |slot: usize| {
        let mut numbers = graph.position(slot)?.trim_end_matches('!').split(',');
        let mut number = || numbers.next()?.trim().parse().ok().filter(|it: &f64| it.abs() < 1e12);
        // Graphviz's y runs up.
        Some(point(number()?, -number()?))
    };
    let given: Option<Vec<_>> = (0..topology.slot_count()).map(position).collect();
    let links = links(topology, |link| link.is_essential(topology)).into_iter();
    let essential: Vec<(u32, u32)> = links.map(|link| link.ends.into()).collect();
    let median_link = |points: &[Point]| {
        let length = |(a, b): (u32, u32)| (points[a as usize] - points[b as usize]).length();
        let mut lengths: Vec<_> = essential.iter().copied().map(length).collect();
        lengths.sort_by(f64::total_cmp);
        lengths.get(lengths.len() / 2).copied().filter(|&length| length > 1e-9)
    };
    let points = given
        .filter(|points| median_link(points).is_some())
        .unwrap_or_else(|| by_stress(topology, &essential));
    let (zoom, corner) =
        (1.0 / median_link(&points).unwrap_or(1.0), Bounds::of_points(points.iter().copied()).min);
    points.into_iter().map(|at| (at - corner) * zoom).collect()
}

/// Starts from the links alone, and then moves each slot to where its distances would put it.
fn by_stress(topology: &Topology, links: &[(u32, u32)]) -> Vec<Point> {
    let (count, step) = (topology.slot_count(), f64::from(topology.step()));
    let mut points = stress::centres(&Adjacency::new(count, links.iter().copied()));
    let rounds = if step > 1.0 && count <= MOST_MEASURED { MEASURING_ROUNDS } else { 0 };
    let distance = |a: usize, b: usize| f64::from(topology.distance(a as u32, b as u32)) / step;
    stress::relax(&mut points, &Vec::from_iter(0..count), rounds, 1.0, distance);
    points
}
