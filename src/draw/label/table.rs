//! The tables of HTML-like labels.

use std::ops::Range;

use super::html::Content;
use super::lines::Align;
use super::markup::Element;
use super::{Ink, TextBlock};
use crate::draw::geometry::{Bounds, point};
use crate::draw::scene::{Mark, Outline, Paint, Point, Stroke};
use crate::draw::shape::rounded_box;
use crate::draw::style::Style;

/// The greatest border, padding, spacing or span, as Graphviz keeps these in a byte.
const LARGEST_SMALL: f64 = 255.0;
const LARGEST_SIDE: f64 = 7200.0;

pub(super) struct Table {
    pub(super) size: Point,
    frame: Frame,
    spacing: f64,
    /// The widths of the columns, and the heights of the rows.
    tracks: [Vec<f64>; 2],
    cells: Vec<Cell>,
}

struct Cell {
    /// Its columns and its rows.
    spans: [Range<usize>; 2],
    size: Point,
    frame: Frame,
    padding: f64,
    align: [Align; 2],
    content: Content,
}

/// The ground, border and port of a table or cell.
struct Frame {
    port: Option<String>,
    fill: Option<Paint>,
    border: Stroke,
    rounded: bool,
}

/// The attributes of an element.
#[derive(Clone, Copy)]
struct Tag<'a>(Style<'a>, &'a Element<'a>);

impl Tag<'_> {
    fn number(self, name: &str, largest: f64) -> Option<f64> {
        self.0.read_number(name, self.1.get(name)?, 0.0..=largest)
    }

    fn at_least(self, size: Point) -> Point {
        let side = |name| self.number(name, LARGEST_SIDE).unwrap_or(0.0);
        point(size.x.max(side("width")), size.y.max(side("height")))
    }

    /// Also makes the frame's fill the ground of `ink`.
    fn frame(self, mut border: Stroke, ink: &mut Ink) -> Frame {
        let Self(style, element) = self;
        border.width = self.number("border", LARGEST_SMALL).unwrap_or(border.width);
        border.paint = element
            .get("color")
            .and_then(|text| style.ink(text, ink.ground))
            .unwrap_or(border.paint);
        let fill = element.get("bgcolor").and_then(|text| style.read_colour(text)?.visible());
        ink.ground = fill.map_or(ink.ground, |fill| fill.over(ink.ground));
        if element.get("href").is_some() {
            style.context.undrawn("links in HTML labels");
        }
        let rounded =
            element.get("style").is_some_and(|list| list.to_ascii_lowercase().contains("rounded"));
        Frame { port: element.get("port").map(crate::entities::resolve), fill, border, rounded }
    }
}

impl Frame {
    fn draw(&self, room: Bounds, into: &mut TextBlock) {
        into.fields.extend(self.port.clone().map(|port| (port, room)));
        let stroke = (self.border.width > 0.0).then_some(self.border);
        let middle = room.grown(-self.border.width / 2.0);
        let outline =
            if self.rounded { rounded_box(middle) } else { Outline::polygon(middle.corners()) };
        if stroke.is_some() || self.fill.is_some() {
            into.marks.push(Mark::Figure { outline, fill: self.fill, stroke });
        }
    }
}

impl Table {
    pub(super) fn of(style: Style, element: &Element, mut ink: Ink) -> Self {
        let tag = Tag(style, element);
        let pen = style.stroke(style.context.theme.vertex, 1.0);
        let frame = tag.frame(Stroke { width: 1.0, dash: None, ..pen }, &mut ink);
        let width = tag.number("cellborder", LARGEST_SMALL).unwrap_or(frame.border.width);
        let cells = cells(tag, Stroke { width, ..frame.border }, ink);
        let spacing = tag.number("cellspacing", LARGEST_SMALL).unwrap_or(2.0);
        let tracks = [0, 1].map(|axis| tracks(&cells, axis, spacing));
        let [x, y] = tracks
            .each_ref()
            .map(|tracks| extent(tracks, spacing) + 2.0 * (spacing + frame.border.width));
        Self { size: tag.at_least(point(x, y)), frame, spacing, tracks, cells }
    }

    pub(super) fn draw(self, room: Bounds, into: &mut TextBlock) {
        self.frame.draw(room, into);
        let inner = room.grown(-self.frame.border.width - self.spacing);
        let lefts = starts(&self.tracks[0], inner.min.x..inner.max.x, self.spacing);
        let tops = starts(&self.tracks[1], inner.min.y..inner.max.y, self.spacing);
        for cell in self.cells {
            let [columns, rows] = cell.spans;
            let min = point(lefts[columns.start], tops[rows.start]);
            let max = point(lefts[columns.end] - self.spacing, tops[rows.end] - self.spacing);
            cell.frame.draw(Bounds { min, max }, into);
            let within = Bounds { min, max }.grown(-cell.frame.border.width - cell.padding);
            cell.content.draw(within, cell.align, into);
        }
    }
}

fn cells(Tag(style, table): Tag, border: Stroke, ink: Ink) -> Vec<Cell> {
    let padding = Tag(style, table).number("cellpadding", LARGEST_SMALL).unwrap_or(3.0);
    let rows: Vec<_> = children(style, table, "tr").collect();
    let mut cells = Vec::new();
    // For each column, the first row that no cell from above reaches into.
    let mut free_from: Vec<usize> = Vec::new();
    for (row, element) in rows.iter().enumerate() {
        let mut column = 0;
        for element in children(style, element, "td") {
            let tag = Tag(style, element);
            let span =
                |name| tag.number(name, LARGEST_SMALL).map_or(1, |span| span as usize).max(1);
            column += free_from.iter().skip(column).take_while(|&&free| free > row).count();
            let spans =
                [column..column + span("colspan"), row..rows.len().min(row + span("rowspan"))];
            column = spans[0].end;
            free_from.resize(free_from.len().max(column), 0);
            free_from[spans[0].clone()].fill(spans[1].end);
            cells.push(Cell::of(tag, spans, border, padding, ink));
        }
    }
    cells
}

fn children<'a>(
    style: Style,
    parent: &'a Element,
    name: &str,
) -> impl Iterator<Item = &'a Element<'a>> {
    parent.elements().filter(move |child| {
        if child.name != name {
            style.context.undrawn(&format!("<{}> in HTML tables", child.name));
        }
        child.name == name
    })
}

impl Cell {
    fn of(tag: Tag, spans: [Range<usize>; 2], border: Stroke, padding: f64, mut ink: Ink) -> Self {
        let frame = tag.frame(border, &mut ink);
        let padding = tag.number("cellpadding", LARGEST_SMALL).unwrap_or(padding);
        let content = Content::of(tag.0, tag.1, ink);
        let size = tag.at_least(content.size() + point(2.0, 2.0) * (padding + frame.border.width));
        let align =
            ["align", "valign"].map(|name| tag.1.get(name).map(Align::named).unwrap_or_default());
        Self { spans, size, frame, padding, align, content }
    }
}

/// The least sizes of the columns (axis 0) or rows. A spanning cell widens its tracks equally.
fn tracks(cells: &[Cell], axis: usize, spacing: f64) -> Vec<f64> {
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
