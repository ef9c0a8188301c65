//! Labels: DOT's plain, record and HTML-like text, set as blocks of marks.

mod escape;
mod html;
mod lines;
mod markup;
mod record;
mod table;
mod wrap;

use super::DrawError;
use super::context::{Context, shortened};
use super::fit::SHORTEST_LIMIT;
use super::scene::{Font, Mark, Paint, Part, Stroke};
use super::style::{Style, Subject, inline};
use crate::diagram::LineLimit;
use crate::geometry::{Bounds, Outline, Point, point};
pub(super) use markup::image_names;

/// The deepest nesting of record fields or HTML elements.
pub(super) const MOST_NESTING: usize = 256;

/// The size of an edge's label against the theme's font.
const LESSER_SIZE: f64 = 0.85;

/// A label that is nested past [`MOST_NESTING`].
#[derive(Debug)]
struct TooDeep;

/// How text is set, and what it lies on.
#[derive(Clone, Copy)]
pub(super) struct Ink {
    pub(super) font: Font,
    /// The author's choice, if there is one.
    paint: Option<Paint>,
    ground: Paint,
    line_limit: LineLimit,
    /// Whether the text is in a cell of a record or a table.
    is_in_cell: bool,
}

impl Ink {
    /// `font` and the theme's text colour, changed by `fontname`, `fontsize` and `fontcolor`.
    pub(super) fn new(style: Style, font: Font, ground: Paint) -> Self {
        let line_limit = style.context.fit.line_limit;
        Self { font, paint: None, ground, line_limit, is_in_cell: false }
            .with(style, ["fontname", "fontsize", "fontcolor"])
    }

    /// For the labels of edges, and those beside vertices.
    pub(super) fn lesser(style: Style) -> Self {
        let theme = &style.context.theme;
        Self::new(style, theme.font.scaled(LESSER_SIZE), theme.ground())
    }

    /// Changed by the attributes for a font's name, size and colour.
    pub(super) fn with(self, style: Style, [name, size, colour]: [&str; 3]) -> Self {
        let paint = style.get(colour).and_then(|text| style.ink(text, self.ground));
        Self { font: style.font(self.font, name, size), paint: paint.or(self.paint), ..self }
    }

    pub(super) fn within(self, line_limit: LineLimit) -> Self {
        Self { line_limit, ..self }
    }

    /// Whichever stands out more from the ground.
    pub(super) fn in_black_or_white(self) -> Self {
        Self { paint: Some(self.ground.opposite()), ..self }
    }

    pub(super) fn in_theme_colour(self) -> Self {
        Self { paint: None, ..self }
    }

    fn paint(self, style: Style) -> Paint {
        match self.paint {
            Some(own) => own.deepened_on(self.ground),
            None => style.context.theme.text.legible_on(self.ground),
        }
    }
}

/// Marks that are centred on the origin.
#[derive(Clone, Debug, Default)]
pub(super) struct TextBlock {
    pub(super) size: Point,
    pub(super) marks: Vec<Mark>,
    /// The fields and cells that have a port, by its name.
    pub(super) fields: Vec<(String, Bounds)>,
    /// How its lines are aligned, if all alike.
    align: lines::Align,
}

impl TextBlock {
    /// The label in an attribute; `None` if that is unset or shows nothing.
    pub(super) fn of(style: Style, attribute: &str, ink: Ink) -> Result<Option<Self>, DrawError> {
        let block = match style.attributes.find(attribute) {
            Some(label) if label.html => {
                html::block(style, &label.value, ink).map_err(|_| too_deep(style))?
            }
            Some(label) => Self::plain(style, &label.value, ink),
            None => return Ok(None),
        };
        Ok((!block.marks.is_empty()).then_some(block))
    }

    /// Text with DOT's escapes and entities.
    pub(super) fn plain(style: Style, text: &str, ink: Ink) -> Self {
        Self::wrapped(style.context, escape::lines(style, text, ink), ink)
    }

    /// Lines, with those broken that pass the limit. The context learns how wide they were.
    fn wrapped(context: &Context, lines: Vec<lines::Line>, ink: Ink) -> Self {
        let block = lines::block(&lines);
        let (limit, ems) = (ink.line_limit, block.size.x / ink.font.size);
        let mut widest = context.widest_lines.get();
        for (widest, splits_names) in widest.iter_mut().zip([false, true]) {
            let covers_all = splits_names && context.exact.is_some();
            let any = LineLimit { splits_names, covers_all, ..LineLimit::ems(SHORTEST_LIMIT) };
            if ems > widest.max(SHORTEST_LIMIT)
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
        lines::block(&wrap::all(lines, limit))
    }

    /// The user's text, taken as it is, in lines of at most a width.
    pub(super) fn paragraph(text: &str, font: Font, paint: Paint, width: f64) -> Self {
        let line = |text: &str| lines::Line::of(text.into(), font, paint, lines::Align::Centre);
        lines::block(&wrap::all(
            text.lines().map(line).collect(),
            LineLimit::ems(width / font.size),
        ))
    }

    /// One line of our own text, taken as it is.
    pub(super) fn line(text: String, font: Font, paint: Paint) -> Self {
        lines::block(&[lines::Line::of(text, font, paint, lines::Align::Centre)])
    }

    /// The fields of a record and the rules between them, filling at least `least`.
    pub(super) fn record(
        style: Style,
        ink: Ink,
        rule: Option<Stroke>,
        least: Point,
    ) -> Result<Self, DrawError> {
        record::block(style, Ink { is_in_cell: true, ..ink }, rule, least)
            .map_err(|_| too_deep(style))
    }

    /// Those of some blocks that there are, one under the other.
    pub(super) fn stacked(blocks: [Option<Self>; 2]) -> Option<Self> {
        blocks.into_iter().flatten().reduce(|upper, lower| {
            let size = point(upper.size.x.max(lower.size.x), upper.size.y + lower.size.y);
            let [up, down] = [-lower.size.y, upper.size.y].map(|y| point(0.0, y / 2.0));
            let marks = upper.placed(up, 0.0).chain(lower.placed(down, 0.0)).collect();
            Self { size, marks, ..Self::default() }
        })
    }

    pub(super) fn marked_as(mut self, part: Part) -> Self {
        for mark in &mut self.marks {
            if let Mark::Text(text) = mark {
                text.part = part;
            }
        }
        self
    }

    /// Whether it is hardly wider than high, as two digits are, and so gains nothing by being turned.
    pub(super) fn is_short(&self) -> bool {
        self.size.x <= 1.15 * self.size.y
    }

    /// Whether it holds more than text.
    pub(super) fn is_table(&self) -> bool {
        self.marks.iter().any(|mark| mark.text().is_none())
    }

    /// Its centre and angle if it runs outward from a point, never upside down.
    pub(super) fn along_spoke(&self, from: Point, outward: Point) -> (Point, f64) {
        let reading = if outward.x < -1e-6 || outward.y > 1.0 - 1e-12 { -outward } else { outward };
        (from + outward * (self.size.x / 2.0), libm::atan2(reading.y, reading.x))
    }

    /// The corners of the block when it is [`placed`](Self::placed).
    pub(super) fn corners(&self, centre: Point, angle: f64) -> [Point; 4] {
        Bounds::around(Point::ORIGIN, self.size).corners().map(|at| centre + at.rotated(angle))
    }

    /// The marks, turned clockwise by an angle in radians and moved to a centre.
    pub(super) fn placed(self, centre: Point, angle: f64) -> impl Iterator<Item = Mark> {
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

fn too_deep(style: Style) -> DrawError {
    let (kind, name) = match style.subject {
        Subject::Graph(name) => ("graph", name.into()),
        Subject::Vertex(name) => ("vertex", name.into()),
        Subject::Edge(_) => ("edge", inline(style, r"\E")),
    };
    DrawError::NestedTooDeeply(format!("{kind} `{}`", shortened(&name)))
}
