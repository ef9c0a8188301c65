//! The outlines of vertices, and how large each must be to hold a label.

pub(crate) mod arrow;
pub(crate) mod fill;
mod signs;

use std::f64::consts::{FRAC_PI_2, PI, SQRT_2, TAU};

use crate::geometry::{Bounds, Cubic, Curve, Outline, Point, Segment, fillet, point};
use signs::Pointer;

/// The size in points of a rounded corner, a folded one, or a tab.
const CORNER: f64 = 7.0;
const STADIUM_CORNER: f64 = 15.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Form {
    Ellipse,
    Box,
    /// A box with round ends, which holds a long label in less room than an ellipse.
    Stadium,
    Cylinder,
    Note,
    Folder,
    Tab,
    Box3d,
    Component,
    Egg,
    Pointer(Pointer),
    /// A sign over the label, or without one a line under it. Neither has an outline.
    Sign(Option<signs::Lines>),
    /// Clockwise corners that span the square from -0.5 to 0.5, and the height of the label in it.
    Polygon(Vec<Point>, f64),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Shape {
    pub(crate) form: Form,
    /// As wide as it is high.
    pub(crate) regular: bool,
    pub(crate) rounded: bool,
    /// Whether short lines cut off its corners.
    pub(crate) has_diagonals: bool,
    /// How many outlines are drawn.
    pub(crate) peripheries: usize,
    /// Whether it is a filled dot without a label.
    pub(crate) is_point: bool,
    /// Whether it has no least size.
    pub(crate) is_tight: bool,
    /// Whether it is an upright parallelogram or trapezium.
    pub(crate) is_slanted: bool,
}

/// What changes a polygon.
#[derive(Clone, Copy)]
pub(crate) struct Warp {
    /// In degrees, counter-clockwise.
    pub(crate) orientation: f64,
    /// These are for `shape=polygon` alone.
    pub(crate) sides: usize,
    pub(crate) skew: f64,
    pub(crate) distortion: f64,
}

impl Shape {
    pub(crate) const BOX: Self = Self {
        form: Form::Box,
        regular: false,
        rounded: false,
        has_diagonals: false,
        peripheries: 1,
        is_point: false,
        is_tight: false,
        is_slanted: false,
    };

    /// One of Graphviz's, by its name in lower case.
    pub(crate) fn named(name: &str, warp: Warp) -> Option<Self> {
        let (form, regular, peripheries) = form(name, warp)?;
        Some(Self {
            form,
            regular,
            rounded: name == "mrecord",
            has_diagonals: matches!(name, "msquare" | "mdiamond" | "mcircle"),
            peripheries,
            is_point: name == "point",
            is_tight: name == "plain",
            is_slanted: matches!(name, "parallelogram" | "trapezium" | "invtrapezium")
                && warp.orientation == 0.0,
        })
    }

    /// Whether it is an ellipse, a circle or a point, with nothing added.
    pub(crate) fn is_plain_ellipse(&self) -> bool {
        self.form == Form::Ellipse && self.peripheries < 2 && !self.has_diagonals
    }

    /// Whether it is a note or bare text, as a remark on a figure is.
    pub(crate) fn is_remark(&self) -> bool {
        self.form == Form::Note || self.form == Form::Box && self.peripheries == 0
    }

    /// The least size, no less than `least`, that holds a label of size `text`.
    pub(crate) fn fit(&self, text: Point, least: Point) -> Point {
        let size = match &self.form {
            _ if text == Point::ORIGIN => text,
            Form::Ellipse if self.regular => point(text.length(), 0.0),
            Form::Ellipse if text.length() <= least.x.min(least.y) => least,
            Form::Ellipse => {
                // A long label gets a taller ellipse, which keeps it from being pointed.
                let height = least.y.max(text.y * SQRT_2 + 0.03 * text.x);
                point(text.x / (1.0 - (text.y / height) * (text.y / height)).sqrt(), height)
            }
            Form::Polygon(corners, label) => {
                let side = text.x.max(text.y);
                let aspect =
                    point(side, if self.regular { side } else { text.y.max(text.x / 3.5) });
                aspect * enlargement(corners, *label, point(text.x / aspect.x, text.y / aspect.y))
            }
            Form::Egg => text.scaled(point(1.6, 1.6)),
            Form::Pointer(own) => text + point(Pointer::HEAD, 2.0 * own.barb),
            Form::Sign(Some(_)) => point(text.x.max(2.0 * signs::HEIGHT), text.y + signs::HEIGHT),
            Form::Box | Form::Sign(None) => text,
            Form::Stadium => text + point(CORNER / 2.0, 0.0),
            Form::Cylinder => text + point(0.0, 2.0 * CORNER),
            Form::Note | Form::Component => text + point(CORNER, 0.0),
            Form::Folder | Form::Tab | Form::Box3d => text + point(CORNER, CORNER) * 0.6,
        };
        let size = point(size.x.max(least.x), size.y.max(least.y));
        if self.regular { point(1.0, 1.0) * size.x.max(size.y) } else { size }
    }

    /// Makes the slanting sides of a parallelogram or trapezium as steep for a wide text as for a
    /// short one, and gives the size that then holds the text.
    pub(crate) fn steepen(&mut self, text: Point, least: Point) -> Point {
        /// The width of a slanting side against its height.
        const SLANT: f64 = 0.4;
        let height = text.y.max(least.y);
        let size = point((text.x + 2.0 * SLANT * height).max(least.x), height);
        if let Form::Polygon(corners, _) = &mut self.form {
            let inner = 0.5 - SLANT * height / size.x;
            corners
                .iter_mut()
                .filter(|at| at.x.abs() < 0.49)
                .for_each(|at| at.x = inner.copysign(at.x));
        }
        size
    }

    /// Whether its inside is about its bounding box.
    pub(crate) fn is_boxy(&self) -> bool {
        !matches!(self.form, Form::Ellipse | Form::Egg | Form::Polygon(..))
    }

    /// Where the label's centre stands, from the shape's.
    pub(crate) fn label_offset(&self, size: Point) -> Point {
        match self.form {
            Form::Polygon(_, label) => point(0.0, label * size.y),
            Form::Cylinder => point(0.0, lid(size) / 2.0),
            Form::Folder | Form::Tab => point(0.0, notch(size) * 0.3),
            Form::Box3d => point(-0.3, 0.3) * notch(size),
            Form::Component => point(notch(size) / 2.0, 0.0),
            Form::Egg => point(0.0, 0.04 * size.y),
            Form::Pointer(own) => point(-own.way * Pointer::HEAD / 2.5, 0.0),
            Form::Sign(Some(_)) => point(0.0, signs::HEIGHT / 2.0),
            Form::Ellipse | Form::Box | Form::Stadium | Form::Note | Form::Sign(None) => {
                Point::ORIGIN
            }
        }
    }

    /// The size of an outline that lies about `distance` outside one of `size`.
    pub(crate) fn grown(&self, size: Point, distance: f64) -> Point {
        let Form::Polygon(corners, _) = &self.form else {
            return size + point(2.0, 2.0) * distance;
        };
        let scaled = |at: Point| point(at.x * size.x, at.y * size.y);
        let apothems = sides(corners).map(|(a, b)| scaled(a).cross(scaled(b - a).unit()));
        let apothem = apothems.sum::<f64>() / corners.len() as f64;
        size * (1.0 + distance / apothem.max(distance).max(1e-6))
    }

    /// Centred on the origin.
    pub(crate) fn outline(&self, size: Point) -> Outline {
        let frame = Bounds::around(Point::ORIGIN, size);
        let [a, b, c, d] = frame.corners();
        let (right, down) = (point(notch(size), 0.0), point(0.0, notch(size)));
        let low = down * 0.6;
        let corners = match &self.form {
            Form::Ellipse => {
                return Outline::Ellipse { centre: Point::ORIGIN, radius_x: c.x, radius_y: c.y };
            }
            Form::Cylinder => return cylinder(size),
            Form::Stadium => return rounded_polygon(&frame.corners(), STADIUM_CORNER),
            Form::Polygon(corners, _) => {
                corners.iter().map(|at| point(at.x * size.x, at.y * size.y)).collect()
            }
            Form::Egg => return closed([signs::egg(size)]),
            Form::Pointer(own) => own.corners(size),
            Form::Box | Form::Component | Form::Sign(_) => vec![a, b, c, d],
            Form::Note => vec![a, b - right, b + down, c, d],
            Form::Folder => vec![
                a + low,
                b - right * 3.0 + low,
                b - right * 2.5,
                b - right * 0.5,
                b + low,
                c,
                d,
            ],
            Form::Tab => vec![a, a + right * 2.0, a + right * 2.0 + low, b + low, c, d],
            Form::Box3d => vec![a + low, a + right * 0.6, b, c - low, c - right * 0.6, d],
        };
        if self.rounded { rounded_polygon(&corners, CORNER) } else { Outline::polygon(corners) }
    }

    /// The lines within the outline.
    pub(crate) fn details(&self, size: Point) -> Vec<Outline> {
        let [a, b, c, d] = Bounds::around(Point::ORIGIN, size).corners();
        let (right, down) = (point(notch(size), 0.0), point(0.0, notch(size)));
        let near = b + (down - right) * 0.6;
        match self.form {
            Form::Cylinder => vec![half_ellipse(size, a.y + lid(size), FRAC_PI_2).outline()],
            Form::Note => vec![Outline::polyline([b - right, b - right + down, b + down])],
            Form::Tab => vec![Outline::polyline([a + down * 0.6, a + down * 0.6 + right * 2.0])],
            Form::Box3d => vec![
                Outline::polyline([a + down * 0.6, near, c - right * 0.6]),
                Outline::polyline([near, b]),
            ],
            Form::Component => [-0.2, 0.2]
                .map(|height| {
                    Bounds::around(point(a.x, height * size.y) + right * 0.5, right + down * 0.6)
                })
                .map(|plug| Outline::polygon(plug.corners()))
                .into(),
            Form::Sign(Some(lines)) => signs::outlines(lines, size),
            Form::Sign(None) => vec![Outline::polyline([d, c])],
            Form::Ellipse if self.has_diagonals => {
                let chord = |y: f64| [-0.33, 0.33].map(|x| point(x, y).scaled(size));
                [-0.375, 0.375].map(|y| Outline::polyline(chord(y))).into()
            }
            Form::Box if self.has_diagonals => diagonals(&[a, b, c, d]),
            Form::Polygon(ref corners, _) if self.has_diagonals => {
                diagonals(&Vec::from_iter(corners.iter().map(|at| at.scaled(size))))
            }
            _ => Vec::new(),
        }
    }
}

/// A short line across each corner of a polygon.
fn diagonals(corners: &[Point]) -> Vec<Outline> {
    let across = |index: usize| {
        let bend = fillet([0, 1, 2].map(|step| corners[(index + step) % corners.len()]), CORNER);
        Outline::polyline([bend.start(), bend.end()])
    };
    (0..corners.len()).map(across).collect()
}

/// The form, whether it is regular, and its peripheries.
fn form(name: &str, warp: Warp) -> Option<(Form, bool, usize)> {
    let turn = -warp.orientation.to_radians();
    let sided = |sides: usize| polygon(regular_polygon(sides), turn, 0.0);
    let drawn = |corners: &[(f64, f64)], label: f64| {
        let upturned = if name.starts_with("inv") { PI } else { 0.0 };
        polygon(corners.iter().map(|&(x, y)| point(x, y)).collect(), turn + upturned, label)
    };
    let form = match name {
        "ellipse" | "oval" => Form::Ellipse,
        "egg" => Form::Egg,
        "box" | "rect" | "rectangle" | "square" if turn != 0.0 => {
            return Some((sided(4), name == "square", 1));
        }
        "underline" => Form::Sign(None),
        "circle" | "mcircle" | "point" => return Some((Form::Ellipse, true, 1)),
        "doublecircle" => return Some((Form::Ellipse, true, 2)),
        "box" | "rect" | "rectangle" | "record" | "mrecord" => Form::Box,
        "square" | "msquare" => return Some((Form::Box, true, 1)),
        "plaintext" | "plain" | "none" => return Some((Form::Box, false, 0)),
        "cylinder" => Form::Cylinder,
        "note" => Form::Note,
        "folder" => Form::Folder,
        "tab" => Form::Tab,
        "box3d" => Form::Box3d,
        "component" => Form::Component,
        "diamond" | "mdiamond" => drawn(&[(0., -1.), (1., 0.), (0., 1.), (-1., 0.)], 0.0),
        "triangle" | "invtriangle" => drawn(&[(0., -1.), (1., 1.), (-1., 1.)], 0.24),
        "trapezium" | "invtrapezium" => drawn(&[(-0.6, -1.), (0.6, -1.), (1., 1.), (-1., 1.)], 0.0),
        "parallelogram" => drawn(&[(-0.6, -1.), (1., -1.), (0.6, 1.), (-1., 1.)], 0.0),
        "house" | "invhouse" => {
            drawn(&[(0., -1.), (1., -0.3), (1., 1.), (-1., 1.), (-1., -0.3)], 0.14)
        }
        "pentagon" => sided(5),
        "hexagon" => sided(6),
        "septagon" => sided(7),
        "octagon" => sided(8),
        "doubleoctagon" => return Some((sided(8), false, 2)),
        "tripleoctagon" => return Some((sided(8), false, 3)),
        "star" => return Some((polygon(star(), turn, 0.053), true, 1)),
        "polygon" => polygon(warped_polygon(warp), turn, 0.0),
        _ => Pointer::named(name)
            .map(Form::Pointer)
            .or(signs::named(name).map(Some).map(Form::Sign))?,
    };
    Some((form, false, 1))
}

/// Standing on a side.
fn regular_polygon(sides: usize) -> Vec<Point> {
    (0..sides).map(|side| Point::on_dial(PI + TAU * (side as f64 + 0.5) / sides as f64)).collect()
}

fn warped_polygon(Warp { sides, skew, distortion, .. }: Warp) -> Vec<Point> {
    // A projective warp keeps the polygon convex, and so keeps room for the label.
    let taper = 0.6 * distortion / (1.0 + distortion.abs());
    let warp = |at: Point| {
        point(at.x - skew.clamp(-2.0, 2.0) * at.y / 2.0, at.y) * (1.0 / (1.0 + taper * at.y))
    };
    regular_polygon(sides.max(3)).into_iter().map(warp).collect()
}

fn star() -> Vec<Point> {
    let corner = |index: u8| {
        Point::on_dial(f64::from(index) * PI / 5.0) * [1.0, 0.5][usize::from(index % 2)]
    };
    (0..10).map(corner).collect()
}

fn polygon(mut corners: Vec<Point>, turn: f64, label: f64) -> Form {
    corners.iter_mut().for_each(|at| *at = at.rotated(turn));
    let bounds = Bounds::of_points(corners.iter().copied());
    let (centre, size) = (bounds.centre(), bounds.size());
    corners
        .iter_mut()
        .for_each(|at| *at = point((at.x - centre.x) / size.x, (at.y - centre.y) / size.y));
    Form::Polygon(corners, label * libm::cos(turn))
}

fn sides(corners: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    corners.iter().copied().zip(corners.iter().copied().cycle().skip(1))
}

/// The factor by which a polygon must grow until a box at the height `label` clears each side.
fn enlargement(corners: &[Point], label: f64, text: Point) -> f64 {
    /// A turned triangle can have its centre on a side.
    const LEAST_ROOM: f64 = 0.1;
    let factor = |(a, b): (Point, Point)| {
        let outward = -(b - a).unit().turned();
        let room = (a - point(0.0, label)).dot(outward).max(LEAST_ROOM);
        (text.x * outward.x.abs() + text.y * outward.y.abs()) / 2.0 / room
    };
    sides(corners).map(factor).fold(0.0, f64::max)
}

fn notch(size: Point) -> f64 {
    CORNER.min(size.x.min(size.y) / 4.0)
}

/// Half the height of a cylinder's lid.
fn lid(size: Point) -> f64 {
    0.65 * notch(size)
}

/// Half of a cylinder's lid, clockwise from an angle, about the height `y`.
fn half_ellipse(size: Point, y: f64, from: f64) -> Curve {
    let flatten = |at: Point| point(at.x * size.x / 2.0, y + at.y * lid(size));
    Curve(
        Curve::arc(Point::ORIGIN, 1.0, from, from + PI)
            .0
            .iter()
            .map(|piece| Cubic(piece.0.map(flatten)))
            .collect(),
    )
}

fn cylinder(size: Point) -> Outline {
    let y = size.y / 2.0 - lid(size);
    closed([half_ellipse(size, -y, -FRAC_PI_2), half_ellipse(size, y, FRAC_PI_2)])
}

/// Curves joined by straight lines into a loop.
pub(crate) fn closed(curves: impl IntoIterator<Item = Curve>) -> Outline {
    let mut segments = Vec::new();
    for curve in curves {
        let reach = if segments.is_empty() { Segment::Move } else { Segment::Line };
        segments.push(reach(curve.start()));
        segments.extend(curve.0.iter().map(|&Cubic([_, a, b, to])| Segment::Cubic(a, b, to)));
    }
    segments.push(Segment::Close);
    Outline::Path(segments)
}

pub(crate) fn rounded_polygon(corners: &[Point], radius: f64) -> Outline {
    let corner = |index: usize| [0, 1, 2].map(|step| corners[(index + step) % corners.len()]);
    closed((0..corners.len()).map(|index| fillet(corner(index), radius).into()))
}

pub(crate) fn rounded_box(bounds: Bounds) -> Outline {
    rounded_polygon(&bounds.corners(), CORNER)
}
