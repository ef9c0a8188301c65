//! The tables of HTML-like labels.

use std::ops::Range;

use super::html::Content;
use super::{Ink, TextBlock};
use crate::geometry::{Bounds, Outline, Point, point};
use crate::measure::styled::Styled;
use crate::resolve::html::{Cell, Frame, Table};
use crate::resolve::label::Align;
use crate::scene::{Area, Mark, Stroke};
use crate::shape::{fill, rounded_box};

pub(super) struct SizedTable {
    pub(super) size: Point,
    border: Border,
    spacing: f64,
    /// The widths of the columns, and the heights of the rows.
    tracks: [Vec<f64>; 2],
    cells: Vec<SizedCell>,
}

struct SizedCell {
    /// Its columns and its rows.
    spans: [Range<usize>; 2],
    size: Point,
    border: Border,
    padding: f64,
    align: [Align; 2],
    /// Whether a rule runs to its right, and below it.
    ruled: [bool; 2],
    content: Content,
}

/// A frame with its border and its link worked out.
struct Border {
    frame: Frame,
    stroke: Stroke,
    hotspot: Option<Area>,
}

impl Border {
    /// Also makes the frame's fill the ground of `ink`.
    fn new(style: Styled, frame: &Frame, usual: Stroke, ink: &mut Ink) -> Self {
        let width = frame.border.unwrap_or(usual.width);
        let paint = frame.colour.map_or(usual.paint, |paint| style.ink(paint, ink.ground));
        ink.ground = frame.fill.as_ref().map_or(ink.ground, |fill| fill.paint.over(ink.ground));
        Self {
            frame: frame.clone(),
            stroke: Stroke {
                paint,
                width,
                dash: frame.dash.map(|dash| dash.lengths(width.max(1.0))),
            },
            hotspot: frame.handles.as_ref().and_then(|handles| style.hotspot(handles)),
        }
    }

    fn at_least(&self, size: Point) -> Point {
        size.max(Point::by_axis(|axis| self.frame.size[axis].unwrap_or(0.0)))
    }

    /// Draws it, and then what it holds. If it is invisible only the ports of both remain.
    fn draw(self, room: Bounds, into: &mut TextBlock, content: impl FnOnce(&mut TextBlock)) {
        let (Self { frame, hotspot, .. }, before) = (&self, into.marks.len());
        into.fields.extend(frame.port.clone().map(|port| (port, room)));
        let line = (self.stroke.width > 0.0).then_some(self.stroke);
        let stroke = line.filter(|_| frame.sides == [true; 4]);
        // The thin borders of cells that touch are one line.
        let middle = room.grown(-(self.stroke.width - 1.0).max(0.0) / 2.0);
        let corners = middle.corners();
        let outline =
            if frame.is_rounded { rounded_box(middle) } else { Outline::polygon(corners) };
        let paint = frame.fill.as_ref().and_then(|fill| fill.paint.visible());
        if stroke.is_some() || paint.is_some() {
            into.marks.extend(fill::filled(
                Mark::Figure { outline, fill: paint, stroke },
                frame.fill.as_ref(),
            ));
        }
        let sides = (0..4).filter(|&side| frame.sides[side] && stroke.is_none());
        into.marks.extend(
            sides.filter_map(|side| Some(rule([corners[side], corners[(side + 1) % 4]], line?))),
        );
        into.marks.extend(hotspot.clone().map(|hotspot| Mark::Area(room, hotspot)));
        content(into);
        into.marks.truncate(if frame.is_invisible { before } else { usize::MAX });
    }
}

fn rule(ends: [Point; 2], stroke: Stroke) -> Mark {
    Mark::Figure { outline: Outline::polyline(ends), fill: None, stroke: Some(stroke) }
}

impl SizedTable {
    pub(super) fn of(style: Styled, table: &Table, mut ink: Ink) -> Self {
        let pen = style.stroke(style.context.theme.vertex, 1.0);
        let border = Border::new(style, &table.frame, Stroke { width: 1.0, ..pen }, &mut ink);
        let of_cells =
            Stroke { width: table.cell_border.unwrap_or(border.stroke.width), ..border.stroke };
        let cells = Vec::from_iter(
            table.cells.iter().map(|cell| SizedCell::of(style, cell, of_cells, ink)),
        );
        let spacing = table.spacing;
        let tracks = [0, 1].map(|axis| tracks(&cells, axis, spacing));
        let size = Point::by_axis(|axis| {
            extent(&tracks[axis], spacing) + 2.0 * (spacing + border.stroke.width)
        });
        Self { size: border.at_least(size), border, spacing, tracks, cells }
    }

    pub(super) fn draw(self, room: Bounds, into: &mut TextBlock) {
        let Self { border, spacing, tracks, cells, .. } = self;
        let (inner, pen) =
            (room.grown(-border.stroke.width - spacing), Stroke { width: 1.0, ..border.stroke });
        let lefts = starts(&tracks[0], inner.min.x..inner.max.x, spacing);
        let tops = starts(&tracks[1], inner.min.y..inner.max.y, spacing);
        // By row, the column after its last cell.
        let mut ends = vec![0; tracks[1].len()];
        for [columns, rows] in cells.iter().map(|cell| cell.spans.clone()) {
            ends[rows].iter_mut().for_each(|end| *end = columns.end.max(*end));
        }
        border.draw(room, into, |into| {
            let mut rules = Vec::new();
            for SizedCell {
                spans: [columns, rows], border, padding, align, content, ruled, ..
            } in cells
            {
                let min = point(lefts[columns.start], tops[rows.start]);
                let own = Bounds {
                    min,
                    max: point(lefts[columns.end] - spacing, tops[rows.end] - spacing),
                };
                let [_, b, c, d] = own.grown(spacing / 2.0).corners();
                rules.extend((ruled[0] && columns.end < tracks[0].len()).then_some([b, c]));
                let right =
                    if columns.end == ends[rows.end - 1] { inner.max.x + spacing } else { c.x };
                rules.extend(
                    (ruled[1] && rows.end < tracks[1].len()).then_some([d, point(right, c.y)]),
                );
                let within = own.grown(-border.stroke.width - padding);
                border.draw(own, into, |into| content.draw(within, align, into));
            }
            into.marks.extend(rules.into_iter().map(|ends| rule(ends, pen)));
        });
    }
}

impl SizedCell {
    fn of(style: Styled, cell: &Cell, usual: Stroke, mut ink: Ink) -> Self {
        let &Cell { padding, align, ruled, .. } = cell;
        let border = Border::new(style, &cell.frame, usual, &mut ink);
        let content = Content::of(style, &cell.content, cell.line_align, ink);
        // An image shrinks to a fixed size, but text does not.
        let shrinks = cell.is_fixed
            && matches!(content, Content::Image(..))
            && !cell.frame.size.contains(&None);
        let least = if shrinks { Point::ORIGIN } else { content.size() };
        let size = border.at_least(least + point(2.0, 2.0) * (padding + border.stroke.width));
        Self { spans: cell.spans.clone(), size, border, padding, align, ruled, content }
    }
}

/// The least sizes of the columns (axis 0) or rows. A spanning cell widens its tracks equally.
fn tracks(cells: &[SizedCell], axis: usize, spacing: f64) -> Vec<f64> {
    let mut tracks = vec![0.0; cells.iter().map(|cell| cell.spans[axis].end).max().unwrap_or(0)];
    let mut narrowest_first: Vec<_> = cells.iter().collect();
    narrowest_first.sort_by_key(|cell| cell.spans[axis].len());
    for cell in narrowest_first {
        let spanned = &mut tracks[cell.spans[axis].clone()];
        let lack = [cell.size.x, cell.size.y][axis] - extent(spanned, spacing);
        let share = lack.max(0.0) / spanned.len() as f64;
        spanned.iter_mut().for_each(|track| *track += share);
    }
    tracks
}

fn extent(tracks: &[f64], spacing: f64) -> f64 {
    tracks.iter().sum::<f64>() + spacing * tracks.len().saturating_sub(1) as f64
}

/// Where each track starts when they are stretched to fill the room, and where one more would.
fn starts(tracks: &[f64], room: Range<f64>, spacing: f64) -> Vec<f64> {
    let share = (room.end - room.start - extent(tracks, spacing)) / tracks.len() as f64;
    let mut starts = vec![room.start];
    for (index, track) in tracks.iter().enumerate() {
        starts.push(starts[index] + track + share + spacing);
    }
    starts
}
