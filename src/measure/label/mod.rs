//! Labels: DOT's plain, record and HTML-like text, set as blocks of marks.

mod html;
mod lines;
mod plain;
mod record;
mod table;
mod wrap;

use super::context::{Context, SHORTEST_LINE};
use super::styled::Styled;
use crate::font::LineLimit;
use crate::geometry::{Bounds, Outline, Point, point};
use crate::resolve::label::{Align, Label};
use crate::resolve::look::TextStyle;
use crate::scene::{Area, Font, Mark, Paint, Part, Stroke};

/// The size of an edge's label against the theme's font.
const LESSER_SIZE: f64 = 0.85;

/// How text is set, and what it lies on.
#[derive(Clone, Copy)]
pub(crate) struct Ink {
    pub(crate) font: Font,
    /// The author's choice, if there is one.
    paint: Option<Paint>,
    ground: Paint,
    line_limit: LineLimit,
    /// Whether the text is in a cell of a record or a table.
    is_in_cell: bool,
    /// Whether it is black or white, whichever stands out more, unless markup gives it a colour.
    is_stark: bool,
    /// That of the lines of plain text whose breaks name none.
    pub(crate) align: Align,
}

impl Ink {
    /// `font` and the theme's text colour, changed by a thing's style.
    pub(crate) fn new(style: Styled, font: Font, ground: Paint) -> Self {
        let line_limit = style.context.fit.line_limit;
        Self {
            font,
            paint: None,
            ground,
            line_limit,
            is_in_cell: false,
            is_stark: false,
            align: Align::Centre,
        }
        .with(style, style.text)
    }

    /// For the labels of edges, and those beside vertices.
    pub(crate) fn lesser(style: Styled) -> Self {
        let theme = &style.context.theme;
        Self::new(style, theme.font.scaled(LESSER_SIZE), theme.ground())
    }

    pub(crate) fn with(self, style: Styled, text: TextStyle) -> Self {
        let paint = text.colour.map(|paint| style.ink(paint, self.ground));
        Self { font: text.applied_to(self.font), paint: paint.or(self.paint), ..self }
    }

    pub(crate) fn within(self, line_limit: LineLimit) -> Self {
        Self { line_limit, ..self }
    }

    /// Whichever stands out more from the ground.
    pub(crate) fn in_black_or_white(self) -> Self {
        Self { paint: None, is_stark: true, ..self }
    }

    pub(crate) fn in_theme_colour(self) -> Self {
        Self { paint: None, ..self }
    }

    fn paint(self, style: Styled) -> Paint {
        match self.paint {
            Some(own) => own.deepened_on(self.ground),
            None if self.is_stark => self.ground.opposite(),
            None => style.context.theme.text.legible_on(self.ground),
        }
    }
}

/// Marks that are centred on the origin.
#[derive(Clone, Debug, Default)]
pub(crate) struct TextBlock {
    pub(crate) size: Point,
    pub(crate) marks: Vec<Mark>,
    /// The fields and cells that have a port, by its name.
    pub(crate) fields: Vec<(String, Bounds)>,
    /// How its lines are aligned, if all alike.
    align: Align,
}

impl TextBlock {
    /// `None` if there is no label, or it shows nothing.
    pub(crate) fn of(style: Styled, label: &Option<Label>, ink: Ink) -> Option<Self> {
        Some(Self::of_label(style, label.as_ref()?, ink)).filter(|block| !block.marks.is_empty())
    }

    fn of_label(style: Styled, label: &Label, ink: Ink) -> Self {
        match label {
            Label::Plain(text) => Self::wrapped(style.context, plain::lines(style, text, ink), ink),
            Label::Html(spans) => html::block(style, spans, ink),
            Label::Record(field) => record::block(style, field, ink, None, Point::ORIGIN),
        }
    }

    /// The label of an edge's middle.
    pub(crate) fn of_edge(style: Styled) -> Option<Self> {
        style.label.as_ref().and_then(|_| Self::of(style, &style.label, Ink::lesser(style)))
    }

    /// The `xlabel` of a vertex or an edge that is not invisible.
    pub(crate) fn outer(style: Styled) -> Option<Self> {
        style.outer_label.as_ref().filter(|_| !style.is_invisible)?;
        Some(Self::of(style, &style.outer_label, Ink::lesser(style))?.marked_as(Part::External))
    }

    /// The label within a vertex. A record has `rule` between its fields, and fills at least `least`.
    pub(crate) fn within(style: Styled, ink: Ink, rule: Stroke, least: Point) -> Self {
        match &style.label {
            Some(Label::Record(field)) => record::block(style, field, ink, Some(rule), least),
            other => Self::of(style, other, ink).unwrap_or_default(),
        }
    }

    /// Lines, with those broken that pass the limit. The context learns how wide they were.
    fn wrapped(context: &Context, lines: Vec<lines::Line>, ink: Ink) -> Self {
        let aligned = |mut lines: Vec<lines::Line>| {
            let are_several = lines.len() > 1;
            let centred =
                lines.iter_mut().filter(|line| are_several && line.align == Align::Centre);
            centred.for_each(|line| line.align = ink.align);
            lines
        };
        let lines = aligned(lines);
        let block = lines::block(&lines);
        let (limit, ems) = (ink.line_limit, block.size.x / ink.font.size);
        let mut widest = context.widest_lines.get();
        for (widest, splits_names) in
            [(&mut widest.between_words, false), (&mut widest.anywhere, true)]
        {
            let covers_all = splits_names && context.exact.is_some();
            let any = LineLimit { splits_names, covers_all, ..LineLimit::ems(SHORTEST_LINE) };
            if ems > widest.max(SHORTEST_LINE)
                && (covers_all || !ink.is_in_cell)
                && lines.iter().any(|line| wrap::can_break(line, any))
            {
                *widest = ems;
            }
        }
        context.widest_lines.set(widest);
        if ink.is_in_cell && !limit.covers_all || !limit.counts_characters && ems <= limit.most {
            return block;
        }
        lines::block(&aligned(wrap::all(lines, limit)))
    }

    /// The user's text, taken as it is, in lines of at most a width.
    pub(crate) fn paragraph(text: &str, font: Font, paint: Paint, width: f64) -> Self {
        let line = |text: &str| lines::Line::of(text.into(), font, paint, Align::Centre);
        lines::block(&wrap::all(
            text.lines().map(line).collect(),
            LineLimit::ems(width / font.size),
        ))
    }

    /// One line of our own text, taken as it is.
    pub(crate) fn line(text: String, font: Font, paint: Paint) -> Self {
        lines::block(&[lines::Line::of(text, font, paint, Align::Centre)])
    }

    /// Moves the lines of plain text that are aligned to a side outward, as if it were wider by `spare`.
    pub(crate) fn justify(&mut self, spare: f64) {
        for mark in &mut self.marks {
            if let Mark::Text(text) = mark {
                text.at.x += (text.anchor.share() - 0.5) * spare;
            }
        }
    }

    /// Those of some blocks that there are, one under the other.
    pub(crate) fn stacked(blocks: [Option<Self>; 2]) -> Option<Self> {
        blocks.into_iter().flatten().reduce(|upper, lower| {
            let size = point(upper.size.x.max(lower.size.x), upper.size.y + lower.size.y);
            let [up, down] = [-lower.size.y, upper.size.y].map(|y| point(0.0, y / 2.0));
            let marks = upper.placed(up, 0.0).chain(lower.placed(down, 0.0)).collect();
            Self { size, marks, ..Self::default() }
        })
    }

    pub(crate) fn marked_as(mut self, part: Part) -> Self {
        for mark in &mut self.marks {
            if let Mark::Text(text) = mark {
                text.part = part;
            }
        }
        self
    }

    /// Whether it is hardly wider than high, as two digits are, and so gains nothing by being turned.
    pub(crate) fn is_short(&self) -> bool {
        self.size.x <= 1.15 * self.size.y
    }

    /// Whether it holds more than text.
    pub(crate) fn is_table(&self) -> bool {
        self.marks.iter().any(|mark| !matches!(mark, Mark::Text(_) | Mark::Area(_, Area::Field)))
    }

    /// Its centre and angle if it runs outward from a point, never upside down.
    pub(crate) fn along_spoke(&self, from: Point, outward: Point) -> (Point, f64) {
        let reading = if outward.x < -1e-6 || outward.y > 1.0 - 1e-12 { -outward } else { outward };
        (from + outward * (self.size.x / 2.0), libm::atan2(reading.y, reading.x))
    }

    /// The corners of the block when it is [`placed`](Self::placed).
    pub(crate) fn corners(&self, centre: Point, angle: f64) -> [Point; 4] {
        Bounds::around(Point::ORIGIN, self.size).corners().map(|at| centre + at.rotated(angle))
    }

    /// The marks, turned clockwise by an angle in radians and moved to a centre.
    pub(crate) fn placed(self, centre: Point, angle: f64) -> impl Iterator<Item = Mark> {
        self.marks.into_iter().map(move |mut mark| {
            match &mut mark {
                Mark::Text(text) => {
                    (text.at, text.angle) = (text.at.rotated(angle), angle.to_degrees())
                }
                Mark::Figure { outline: Outline::Path(segments), .. } => {
                    segments.iter_mut().for_each(|s| *s = s.map(|at| at.rotated(angle)));
                }
                Mark::Area(bounds, _) => {
                    *bounds = Bounds::of_points(bounds.corners().map(|at| at.rotated(angle)))
                }
                Mark::Figure { .. } => {}
            }
            mark.translate(centre);
            mark
        })
    }
}
