//! The tables of HTML-like labels.

use std::ops::Range;

use super::html::Content;
use super::lines::Align;
use super::markup::Element;
use super::{Ink, TextBlock};
use crate::draw::fill::{self, Spread};
use crate::draw::scene::{Area, Mark, Paint, Stroke};
use crate::draw::shape::rounded_box;
use crate::draw::style::{Style, tooltip};
use crate::geometry::{Bounds, Outline, Point, point};

/// The greatest border, padding, spacing or span, as Graphviz keeps these in a byte.
const LARGEST_SMALL: f64 = 255.0;
const LARGEST_SIDE: f64 = 7200.0;

pub(super) struct HtmlTable {
    pub(super) size: Point,
    frame: Frame,
    spacing: f64,
    /// The widths of the columns, and the heights of the rows.
    tracks: [Vec<f64>; 2],
    cells: Vec<HtmlCell>,
}

struct HtmlCell {
    /// Its columns and its rows.
    spans: [Range<usize>; 2],
    size: Point,
    frame: Frame,
    padding: f64,
    align: [Align; 2],
    /// Whether a rule runs to its right, and below it.
    ruled: [bool; 2],
    content: Content,
}

/// The ground, border, port and link of a table or cell.
struct Frame {
    port: Option<String>,
    fill: Option<Paint>,
    gradient: (Vec<(Paint, Option<f64>)>, Spread),
    border: Stroke,
    /// Clockwise from the top, the sides that have the border.
    sides: [bool; 4],
    rounded: bool,
    is_invisible: bool,
    hotspot: Option<Area>,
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
        let has_style =
            |name| element.get("style").is_some_and(|it| it.to_ascii_lowercase().contains(name));
        let unit = border.width.max(1.0);
        let dashes = [("dashed", (4.5 * unit, 2.8 * unit)), ("dotted", (unit, 2.0 * unit))];
        border.dash = dashes.into_iter().find(|dash| has_style(dash.0)).map(|dash| dash.1);
        let linear = Spread::Linear(self.number("gradientangle", 360.0).unwrap_or(0.0));
        let colours =
            element.get("bgcolor").map(|list| style.colour_list(list)).unwrap_or_default();
        let address = element.get("href").filter(|address| !address.trim().is_empty());
        let link = address.and_then(|address| style.link_to(address, element.get("target")));
        let tooltip = element.get("tooltip").or(element.get("title")).map(|it| tooltip(style, it));
        let sides = element.get("sides").map(str::to_ascii_lowercase);
        Frame {
            port: element.get("port").map(crate::entities::resolve),
            fill,
            gradient: (colours, if has_style("radial") { Spread::Radial } else { linear }),
            border,
            sides: ['t', 'r', 'b', 'l']
                .map(|side| sides.as_ref().is_none_or(|it| it.contains(side))),
            rounded: has_style("rounded"),
            is_invisible: has_style("invis"),
            hotspot: (link.is_some() || tooltip.is_some())
                .then_some(Area::Hotspot { link, tooltip }),
        }
    }
}

impl Frame {
    /// Draws it, and then what it holds. If it is invisible only the ports of both remain.
    fn draw(self, room: Bounds, into: &mut TextBlock, content: impl FnOnce(&mut TextBlock)) {
        let before = into.marks.len();
        into.fields.extend(self.port.map(|port| (port, room)));
        let line = (self.border.width > 0.0).then_some(self.border);
        let stroke = line.filter(|_| self.sides == [true; 4]);
        let middle = room.grown(-self.border.width / 2.0);
        let corners = middle.corners();
        let outline = if self.rounded { rounded_box(middle) } else { Outline::polygon(corners) };
        if stroke.is_some() || self.fill.is_some() {
            let figure = Mark::Figure { outline, fill: self.fill, stroke };
            let further = fill::over(&figure, &self.gradient.0, self.gradient.1);
            into.marks.extend(std::iter::once(figure).chain(further));
        }
        let sides = (0..4).filter(|&side| self.sides[side] && stroke.is_none());
        into.marks.extend(
            sides.filter_map(|side| Some(rule([corners[side], corners[(side + 1) % 4]], line?))),
        );
        into.marks.extend(self.hotspot.map(|hotspot| Mark::Area(room, hotspot)));
        content(into);
        into.marks.truncate(if self.is_invisible { before } else { usize::MAX });
    }
}

fn rule(ends: [Point; 2], stroke: Stroke) -> Mark {
    Mark::Figure { outline: Outline::polyline(ends), fill: None, stroke: Some(stroke) }
}

impl HtmlTable {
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
        let Self { frame, spacing, tracks, cells, .. } = self;
        let (inner, pen) =
            (room.grown(-frame.border.width - spacing), Stroke { width: 1.0, ..frame.border });
        let lefts = starts(&tracks[0], inner.min.x..inner.max.x, spacing);
        let tops = starts(&tracks[1], inner.min.y..inner.max.y, spacing);
        // By row, the column after its last cell.
        let mut ends = vec![0; tracks[1].len()];
        for [columns, rows] in cells.iter().map(|cell| cell.spans.clone()) {
            ends[rows].iter_mut().for_each(|end| *end = columns.end.max(*end));
        }
        frame.draw(room, into, |into| {
            let mut rules = Vec::new();
            for HtmlCell {
                spans: [columns, rows], frame, padding, align, content, ruled, ..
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
                let within = own.grown(-frame.border.width - padding);
                frame.draw(own, into, |into| content.draw(within, align, into));
            }
            into.marks.extend(rules.into_iter().map(|ends| rule(ends, pen)));
        });
    }
}

fn cells(Tag(style, table): Tag, border: Stroke, ink: Ink) -> Vec<HtmlCell> {
    let padding = Tag(style, table).number("cellpadding", LARGEST_SMALL).unwrap_or(3.0);
    let rows = children(style, table, ["tr", "hr"]);
    let everywhere = ["columns", "rows"].map(|name| table.get(name) == Some("*"));
    let mut cells = Vec::new();
    // For each column, the first row that no cell from above reaches into.
    let mut free_from: Vec<usize> = Vec::new();
    for (row, (element, _)) in rows.iter().enumerate() {
        let mut column = 0;
        for (element, is_ruled) in children(style, element, ["td", "vr"]) {
            let tag = Tag(style, element);
            let span =
                |name| tag.number(name, LARGEST_SMALL).map_or(1, |span| span as usize).max(1);
            column += free_from.iter().skip(column).take_while(|&&free| free > row).count();
            let spans =
                [column..column + span("colspan"), row..rows.len().min(row + span("rowspan"))];
            column = spans[0].end;
            free_from.resize(free_from.len().max(column), 0);
            free_from[spans[0].clone()].fill(spans[1].end);
            let ruled = [everywhere[0] || is_ruled, everywhere[1] || rows[spans[1].end - 1].1];
            cells.push(HtmlCell { ruled, ..HtmlCell::of(tag, spans, border, padding, ink) });
        }
    }
    cells
}

/// The rows or cells of an element, each with whether a rule follows it.
fn children<'a>(
    style: Style,
    parent: &'a Element,
    [name, rule]: [&str; 2],
) -> Vec<(&'a Element<'a>, bool)> {
    let mut children = Vec::new();
    for child in parent.elements() {
        if child.name == name {
            children.push((child, false));
        } else if child.name == rule {
            children.last_mut().into_iter().for_each(|last| last.1 = true);
        } else {
            style.context.undrawn(&format!("<{}> in HTML tables", child.name));
        }
    }
    children
}

impl HtmlCell {
    fn of(tag: Tag, spans: [Range<usize>; 2], border: Stroke, padding: f64, mut ink: Ink) -> Self {
        let frame = tag.frame(border, &mut ink);
        let padding = tag.number("cellpadding", LARGEST_SMALL).unwrap_or(padding);
        let content = Content::of(tag.0, tag.1, ink);
        // An image shrinks to a fixed size, but text does not.
        let is_fixed = tag.1.get("fixedsize").is_some_and(|it| it.eq_ignore_ascii_case("true"));
        let shrinks = is_fixed
            && matches!(content, Content::Image(..))
            && tag.1.get("width").and(tag.1.get("height")).is_some();
        let least = if shrinks { Point::ORIGIN } else { content.size() };
        let size = tag.at_least(least + point(2.0, 2.0) * (padding + frame.border.width));
        let align =
            ["align", "valign"].map(|name| tag.1.get(name).map(Align::named).unwrap_or_default());
        Self { spans, size, frame, padding, align, ruled: [false; 2], content }
    }
}

/// The least sizes of the columns (axis 0) or rows. A spanning cell widens its tracks equally.
fn tracks(cells: &[HtmlCell], axis: usize, spacing: f64) -> Vec<f64> {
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
