//! Packs shapes round an ellipse.
//!
//! Each shape stands just outside the ellipse, behind the tangent at its own point, so the inside
//! is free for the edges. From the first shape on, each goes as close to those before it as their
//! gap allows, and bisection finds the least ellipse on which the last still clears the first. Two
//! shapes are apart if they are apart in one of 16 directions. One packing takes O(n).

use std::f64::consts::{PI, TAU};

use super::loops;
use super::sequence::{Gap, Item, Sequence};
use crate::geometry::{Bounds, Point, Region, point};

const DIRECTIONS: usize = 16;
/// How many of the shapes before it one is tested against.
const LOOK_BACK: usize = 4;
const BISECTIONS: usize = 10;
/// The least ellipse is found to within this factor, by this many guesses and then by bisection.
const PRECISION: f64 = 1.005;
const GUESSES: usize = 6;
/// Among more shapes than these, no single one decides the size of the ring.
pub(super) const FEW: usize = 24;
/// The share of its width by which the label of an edge widens a level gap.
const LABEL_SHARE: f64 = 0.8;

/// How far something reaches in each direction.
type Reach = [f64; DIRECTIONS];

/// The items in their places, round the origin.
#[derive(Clone)]
pub(super) struct Ring {
    pub(super) radii: Point,
    /// By item, in radians clockwise from the top of the circle that the ellipse is stretched from.
    /// They rise, by less than a full turn in all.
    pub(super) angles: Vec<f64>,
    pub(super) centres: Vec<Point>,
    /// Whether the shapes stand outside the ellipse, and are not centred on it.
    pub(super) is_lined: bool,
}

impl Ring {
    pub(super) fn at(&self, angle: f64) -> Point {
        Point::on_dial(angle).scaled(self.radii)
    }

    /// An item's point of the ellipse.
    pub(super) fn anchor(&self, item: usize) -> Point {
        self.at(self.angles[item])
    }

    pub(super) fn normal(&self, item: usize) -> Point {
        normal(self.radii, Point::on_dial(self.angles[item]))
    }

    /// An item's angle, where items are counted on past the last.
    pub(super) fn angle(&self, item: usize) -> f64 {
        self.angles[item % self.angles.len()] + TAU * (item / self.angles.len()) as f64
    }
}

fn normal(radii: Point, spoke: Point) -> Point {
    if radii.x == radii.y { spoke } else { spoke.scaled(radii.transposed()).unit() }
}

fn direction(index: usize) -> Point {
    Point::on_dial(TAU * index as f64 / DIRECTIONS as f64)
}

fn nearest_direction(to: Point) -> usize {
    (libm::atan2(to.x, -to.y).rem_euclid(TAU) / TAU * DIRECTIONS as f64).round() as usize
        % DIRECTIONS
}

/// The direction of the loops of a shape that faces outward in another.
pub(super) fn loop_direction(outward: Point) -> Point {
    direction(nearest_direction(outward))
}

/// One item, centred on the origin.
struct Outline {
    region: Region,
    half: Point,
    /// One, or with loops one for each direction that they may point in.
    reaches: Vec<Reach>,
    /// The gap before the next item in each direction: in any case, and for a straight edge.
    gap: (Reach, Reach),
    /// Whether that gap takes its share of the room that is left; one beside a title does not.
    stretches: bool,
}

#[derive(Clone, Copy)]
struct Seat<'a> {
    angle: f64,
    centre: Point,
    reach: &'a Reach,
}

/// What a packing may vary.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Packing {
    /// Whether gaps are too small for edges, so that those between neighbours turn inward.
    pub(super) is_tight: bool,
    /// The angle of the first item.
    pub(super) start: f64,
}

pub(super) struct Packer {
    outlines: Vec<Outline>,
    directions: [Point; DIRECTIONS],
}

impl Packer {
    pub(super) fn new(sequence: &Sequence) -> Self {
        let (elements, directions) = (sequence.elements, std::array::from_fn(direction));
        let outline = |item: usize| {
            let (region, multiedge) = match sequence.items[item] {
                Item::Vertex(vertex) => (
                    elements.glyphs[vertex as usize].region.clone(),
                    elements.multiedges.between(vertex, vertex),
                ),
                Item::Title(_) => {
                    let size = sequence.title(item).map_or(Point::ORIGIN, |title| title.size);
                    (Region::Polygon(Bounds::around(Point::ORIGIN, size).corners().into()), None)
                }
            };
            let own: Reach = directions.map(|to| region.reach(to));
            let with_loops = |multiedge, toward| {
                let curves = loops::curves(elements, multiedge, (&region, Point::ORIGIN), toward);
                let hull = Region::Polygon(loops::hull(elements, multiedge, &curves));
                std::array::from_fn(|index| own[index].max(hull.reach(directions[index])))
            };
            let reaches =
                multiedge.map_or(vec![own], |it| directions.map(|to| with_loops(it, to)).into());
            let gap: Gap = sequence.gap(item);
            let stretches = !sequence.is_title_gap(item);
            let gap = ([gap.least; DIRECTIONS], directions.map(|to| gap.along(to, LABEL_SHARE)));
            Outline { half: region.bounds().size() * 0.5, region, reaches, gap, stretches }
        };
        Self { outlines: (0..sequence.len()).map(outline).collect(), directions }
    }

    fn seat(&self, item: usize, radii: Point, angle: f64, is_lined: bool) -> Seat<'_> {
        let (Outline { region, half, reaches, .. }, spoke) =
            (&self.outlines[item], Point::on_dial(angle));
        let (outward, mut centre) = (normal(radii, spoke), spoke.scaled(radii));
        if is_lined {
            // A wide shape slides along the tangent, as the ellipse within it would roll.
            let tip = Region::Ellipse { centre: Point::ORIGIN, radii: *half }.extreme(outward);
            centre = centre + tip + outward * (region.reach(-outward) - tip.dot(outward));
        }
        let reach = &reaches[if reaches.len() > 1 { nearest_direction(outward) } else { 0 }];
        Seat { angle, centre, reach }
    }

    /// Whether a seat keeps its gap, and `slack` more, from that of an item `steps` before it.
    fn is_apart(
        &self,
        (item, before): (usize, Seat),
        seat: Seat,
        steps: usize,
        is_tight: bool,
        slack: f64,
    ) -> bool {
        let ((least, along), offset) = (&self.outlines[item].gap, seat.centre - before.centre);
        let slack = if self.outlines[item].stretches { slack } else { 0.0 };
        // Those that are nearer the other way round have been tested that way.
        let is_far = seat.angle < before.angle && before.angle - seat.angle < 0.99 * PI;
        let gaps = if steps == 1 && !is_tight { along } else { least };
        // Opposite directions share a product, and no test needs a branch.
        let is_apart_along = |index: usize| {
            let (back, distance) = (index + DIRECTIONS / 2, offset.dot(self.directions[index]));
            (distance - before.reach[index] - seat.reach[back] >= gaps[index] + slack)
                | (-distance - before.reach[back] - seat.reach[index] >= gaps[back] + slack)
        };
        is_far || (0..DIRECTIONS / 2).fold(false, |found, index| found | is_apart_along(index))
    }

    /// Whether a seat clears the last of some seats, for an item that comes `skipped` after the next.
    fn clears(
        &self,
        seats: &[Seat],
        seat: Seat,
        skipped: usize,
        is_tight: bool,
        slack: f64,
    ) -> bool {
        let count = self.outlines.len();
        let before =
            seats.iter().copied().enumerate().rev().zip(skipped + 1..=LOOK_BACK.min(count - 1));
        before
            .into_iter()
            .all(|(before, steps)| self.is_apart(before, seat, steps, is_tight, slack))
    }

    fn closes(&self, seats: &[Seat], is_tight: bool, slack: f64) -> bool {
        let mut first = seats.iter().take(LOOK_BACK).enumerate();
        first.all(|(skipped, &seat)| self.clears(seats, seat, skipped, is_tight, slack))
    }

    fn pack(&self, radii: Point, packing: Packing, slack: f64) -> Option<Vec<Seat<'_>>> {
        let stride = TAU / (3 * self.outlines.len().max(8)) as f64;
        let mut seats = vec![self.seat(0, radii, packing.start, true)];
        for item in 1..self.outlines.len() {
            let free = |angle: f64| {
                let seat = self.seat(item, radii, angle, true);
                self.clears(&seats, seat, 0, packing.is_tight, slack).then_some(seat)
            };
            let mut taken = seats[item - 1].angle;
            let mut seat = loop {
                match free(taken + stride) {
                    Some(seat) => break seat,
                    None if taken > packing.start + TAU => return None,
                    None => taken += stride,
                }
            };
            for _ in 0..BISECTIONS - 3 {
                let middle = (taken + seat.angle) / 2.0;
                match free(middle) {
                    Some(nearer) => seat = nearer,
                    None => taken = middle,
                }
            }
            seats.push(seat);
        }
        let is_within = seats[seats.len() - 1].angle < packing.start + TAU;
        (is_within && self.closes(&seats, packing.is_tight, slack)).then_some(seats)
    }

    /// The least ellipse that holds the shapes, of these radii or a multiple, and their extent. What
    /// room is left is shared among the gaps.
    pub(super) fn packed(&self, radii: Point, packing: Packing) -> (Ring, Bounds) {
        let count = self.outlines.len();
        // Many shapes need about the share of the ellipse that they fill.
        let filled = |seats: &Vec<Seat>| {
            let turn = (seats[count - 1].angle - packing.start) / TAU;
            (count > FEW).then(|| turn * count as f64 / (count - 1) as f64)
        };
        let (scale, mut seats) = least(|scale| self.pack(radii * scale, packing, 0.0), filled);
        let radii = radii * scale;
        let (mut slack, mut most) = (0.0, TAU * radii.x.max(radii.y) / seats.len() as f64);
        // A large ring that had to grow has next to none.
        for _ in 0..if scale > 1.0 && seats.len() > FEW { 0 } else { BISECTIONS } {
            let middle = (slack + most) / 2.0;
            match self.pack(radii, packing, middle) {
                Some(wider) => (slack, seats) = (middle, wider),
                None => most = middle,
            }
        }
        self.ring(radii, &seats, true)
    }

    /// The least circle of at least a radius on which the shapes stand centred and evenly spaced.
    pub(super) fn even(&self, radius: f64) -> (Ring, Bounds) {
        let count = self.outlines.len();
        let radii = point(radius, radius) * f64::from(count > 1);
        let attempt = |scale: f64| {
            let seat =
                |item| self.seat(item, radii * scale, TAU * item as f64 / count as f64, false);
            let seats: Vec<Seat> = (0..count).map(seat).collect();
            let clears = |item| self.clears(&seats[..item], seats[item], 0, false, 0.0);
            ((1..count).all(clears) && self.closes(&seats, false, 0.0)).then_some(seats)
        };
        let (scale, seats) = least(attempt, |_| None);
        self.ring(radii * scale, &seats, false)
    }

    fn ring(&self, radii: Point, seats: &[Seat], is_lined: bool) -> (Ring, Bounds) {
        let extent = seats.iter().fold(Bounds::around(Point::ORIGIN, radii * 2.0), |all, seat| {
            let [up, right, down, left] = [0, 1, 2, 3].map(|it| seat.reach[it * DIRECTIONS / 4]);
            all.union(Bounds {
                min: seat.centre - point(left, up),
                max: seat.centre + point(right, down),
            })
        });
        let (angles, centres) = seats.iter().map(|seat| (seat.angle, seat.centre)).unzip();
        (Ring { radii, angles, centres, is_lined }, extent)
    }
}

/// About the least scale, from 1 up, at which something can be done. A large one must do. `needed`
/// may guess from a success what share of its scale is enough; a few tries then stand in for bisection.
fn least<T>(attempt: impl Fn(f64) -> Option<T>, needed: impl Fn(&T) -> Option<f64>) -> (f64, T) {
    let (mut low, mut scale) = (1.0, 1.0);
    let mut found = loop {
        match attempt(scale) {
            Some(found) => break found,
            None => (low, scale) = (scale, 2.0 * scale),
        }
    };
    let mut guesses = 0..GUESSES;
    while scale > PRECISION * low {
        let middle = match guesses.next().and_then(|_| needed(&found)) {
            Some(share) => {
                (scale * share).min(scale / PRECISION.sqrt()).max(low * PRECISION.sqrt())
            }
            None => (low + scale) / 2.0,
        };
        match attempt(middle) {
            Some(less) => (scale, found) = (middle, less),
            None => low = middle,
        }
    }
    (scale, found)
}
