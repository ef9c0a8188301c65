//! Building, measuring and moving the marks of a scene.

use super::{Group, Mark, Text};
use crate::geometry::{Bounds, Outline, Point};

impl Bounds {
    pub(crate) fn of_marks(marks: &[Mark]) -> Self {
        marks.iter().fold(Self::EMPTY, |all, mark| all.union(mark.bounds()))
    }

    /// The extent of the groups; a point at the origin if they hold nothing.
    pub(crate) fn of_groups(groups: &[Group]) -> Self {
        let all = groups.iter().fold(Self::EMPTY, |all, g| all.union(Self::of_marks(&g.marks)));
        if all.min.x <= all.max.x { all } else { Self::around(Point::ORIGIN, Point::ORIGIN) }
    }
}

impl Mark {
    pub(crate) fn text(&self) -> Option<&Text> {
        match self {
            Self::Text(text) => Some(text),
            Self::Figure { .. } | Self::Area(..) => None,
        }
    }

    /// The extent of the ink, or of the outline if that is not painted.
    pub(crate) fn bounds(&self) -> Bounds {
        match self {
            Self::Figure { outline, stroke, .. } => {
                outline.bounds().grown(stroke.map_or(0.0, |stroke| stroke.width / 2.0))
            }
            Self::Text(text) => Bounds::of_points(text.corners()),
            Self::Area(bounds, _) => *bounds,
        }
    }

    pub(crate) fn translate(&mut self, by: Point) {
        match self {
            Self::Figure { outline, .. } => outline.translate(by),
            Self::Text(text) => text.at = text.at + by,
            Self::Area(Bounds { min, max }, _) => (*min, *max) = (*min + by, *max + by),
        }
    }
}

/// Moves every mark of the groups.
pub(crate) fn translate(groups: &mut [Group], by: Point) {
    groups.iter_mut().flat_map(|group| &mut group.marks).for_each(|mark| mark.translate(by));
}

/// Scales every mark of the groups about the origin.
pub(crate) fn enlarge(groups: &mut [Group], zoom: f64) {
    groups.iter_mut().flat_map(|group| &mut group.marks).for_each(|mark| enlarge_mark(mark, zoom));
}

fn enlarge_mark(mark: &mut Mark, zoom: f64) {
    match mark {
        Mark::Area(Bounds { min, max }, _) => (*min, *max) = (*min * zoom, *max * zoom),
        Mark::Text(text) => {
            (text.at, text.width, text.font) =
                (text.at * zoom, text.width * zoom, text.font.scaled(zoom));
        }
        Mark::Figure { outline, stroke, .. } => {
            match outline {
                Outline::Ellipse { centre, radius_x, radius_y } => {
                    (*centre, *radius_x, *radius_y) =
                        (*centre * zoom, *radius_x * zoom, *radius_y * zoom);
                }
                Outline::Path(path) => path.iter_mut().for_each(|s| *s = s.map(|at| at * zoom)),
            }
            if let Some(stroke) = stroke {
                stroke.width *= zoom;
                stroke.dash = stroke.dash.map(|(dash, gap)| (dash * zoom, gap * zoom));
            }
        }
    }
}
