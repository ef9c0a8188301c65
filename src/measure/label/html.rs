//! HTML-like labels: text with changes of font, or a table.

use std::sync::Arc;

use super::lines::{Line, Run};
use super::table::SizedTable;
use super::{Ink, TextBlock};
use crate::geometry::{Bounds, Point, point};
use crate::image::Scaling;
use crate::measure::styled::Styled;
use crate::resolve::html::{Change, Span};
use crate::resolve::label::Align;
use crate::resolve::look::FONT_SIZES;
use crate::scene::{Area, Image, Mark};

/// The size of a subscript or superscript, and how far each moves, in ems.
const SCRIPT_SIZE: f64 = 0.7;
const SUPERSCRIPT_RISE: f64 = 0.33;
const SUBSCRIPT_RISE: f64 = -0.1;

pub(super) fn block(style: Styled, spans: &[Span], ink: Ink) -> TextBlock {
    let content = Content::of(style, spans, Align::Centre, ink);
    if let Content::Text(block) = content {
        return block;
    }
    let mut block = TextBlock { size: content.size(), ..TextBlock::default() };
    content.draw(Bounds::around(Point::ORIGIN, block.size), [Align::Centre; 2], &mut block);
    block
}

/// What a label or a cell holds.
pub(super) enum Content {
    Text(TextBlock),
    Table(Box<SizedTable>),
    Image(Arc<Image>, Scaling),
}

impl Content {
    /// `align` is that of the lines whose breaks name none.
    pub(super) fn of(style: Styled, spans: &[Span], align: Align, ink: Ink) -> Self {
        // Spaces alone are how an author gives an empty cell a width.
        if let [Span::Text(spaces)] = spans
            && !spaces.is_empty()
            && spaces.bytes().all(|byte| byte == b' ')
        {
            let size = point(ink.font.width(spaces), ink.font.size);
            return Self::Text(TextBlock { size, ..TextBlock::default() });
        }
        let mut flow = Flow { style, align, lines: Vec::new(), line: Line::default(), other: None };
        spans.iter().for_each(|span| flow.add(span, ink, 0.0));
        if flow.line.runs.iter().any(|run| !run.text.trim_matches(' ').is_empty()) {
            flow.break_line(ink, align);
        }
        match flow.other {
            Some(other) => {
                if !flow.lines.is_empty() {
                    style.context.undrawn("text beside an HTML table or image");
                }
                other
            }
            None => Self::Text(TextBlock::wrapped(style.context, flow.lines, ink)),
        }
    }

    pub(super) fn size(&self) -> Point {
        match self {
            Self::Text(block) => block.size,
            Self::Table(table) => table.size,
            Self::Image(image, _) => image.size,
        }
    }

    /// A table fills the room; text is aligned in it, across and down.
    pub(super) fn draw(self, room: Bounds, [across, down]: [Align; 2], into: &mut TextBlock) {
        match self {
            Self::Table(table) => table.draw(room, into),
            Self::Image(image, scaling) => {
                let size = image.fitted(room.size().max(Point::ORIGIN), scaling);
                into.marks
                    .push(Mark::Area(Bounds::around(room.centre(), size), Area::Image(image)));
            }
            Self::Text(block) => {
                let spare = room.size() - block.size;
                let shift = Point { x: across.shift(spare.x), y: down.shift(spare.y) };
                into.marks.extend(block.placed(room.centre() + shift, 0.0));
            }
        }
    }
}

/// Gathers text into lines.
struct Flow<'a> {
    style: Styled<'a>,
    align: Align,
    lines: Vec<Line>,
    line: Line,
    /// A table or an image, which takes the place of any text.
    other: Option<Content>,
}

impl Flow<'_> {
    fn add(&mut self, span: &Span, mut ink: Ink, mut rise: f64) {
        let style = self.style;
        match span {
            Span::Text(text) => self.text(text, ink, rise),
            Span::Break(align) => self.break_line(ink, align.unwrap_or(self.align)),
            Span::Table(_) | Span::Image(..) if self.other.is_some() => {
                style.context.undrawn("a second HTML table or image beside the first");
            }
            Span::Table(table) => {
                let ink = Ink { is_in_cell: true, ..ink };
                self.other = Some(Content::Table(SizedTable::of(style, table, ink).into()));
            }
            Span::Image(name, scaling) => {
                self.other = style.context.image(name).map(|image| Content::Image(image, *scaling));
            }
            Span::Styled(change, spans) => {
                let mut script = |by: f64| {
                    rise += ink.font.size * by;
                    ink.font.size = (ink.font.size * SCRIPT_SIZE).max(*FONT_SIZES.start());
                };
                match *change {
                    Change::Subscript => script(SUBSCRIPT_RISE),
                    Change::Superscript => script(SUPERSCRIPT_RISE),
                    Change::Bold => ink.font.bold = true,
                    Change::Italic => ink.font.italic = true,
                    Change::Line(index) => ink.font.lines[index] = true,
                    Change::Font(text) => ink = ink.with(style, text),
                }
                spans.iter().for_each(|span| self.add(span, ink, rise));
            }
        }
    }

    /// As in Graphviz, spaces are kept, so that code can be indented. White space that holds a line
    /// break only sets out the markup: it is one space, and none at the start of a line.
    fn text(&mut self, text: &str, ink: Ink, rise: f64) {
        let mut kept = String::new();
        for run in
            text.as_bytes().chunk_by(|a, b| a.is_ascii_whitespace() == b.is_ascii_whitespace())
        {
            let is_first =
                kept.is_empty() && self.line.runs.last().is_none_or(|it| it.text.ends_with(' '));
            match str::from_utf8(run).unwrap_or_default() {
                space if space.contains(['\n', '\r']) => kept.extend((!is_first).then_some(' ')),
                space
                    if is_first
                        && self.lines.is_empty()
                        && space == text
                        && space.trim().is_empty() => {}
                run => kept.push_str(run),
            }
        }
        let text = kept.replace('\t', " ");
        if !text.is_empty() {
            let text = crate::entities::resolve(
                &self.style.subject().with_names(&text).replace(r"\\", r"\"),
            );
            self.line.runs.push(Run { text, font: ink.font, paint: ink.paint(self.style), rise });
        }
    }

    fn break_line(&mut self, ink: Ink, align: Align) {
        let mut line = std::mem::take(&mut self.line);
        match line.runs.last_mut() {
            Some(run) => run.text.truncate(run.text.trim_end_matches(' ').len()),
            None => line = Line::of(String::new(), ink.font, ink.paint(self.style), align),
        }
        self.lines.push(Line { align, ..line });
    }
}
