//! HTML-like labels as a typed tree: text with changes of font, images and tables.

use std::ops::Range;

use super::label::Align;
use super::look::{Address, Dash, Handles, TextStyle};
use super::markup::{self, Element, Node};
use super::values::{TooDeep, Values};
use crate::entities;
use crate::image::Scaling;
use crate::scene::Paint;
use crate::shape::fill::{Fill, Spread};

/// The greatest border, padding, spacing or span, as Graphviz keeps these in a byte.
const LARGEST_SMALL: f64 = 255.0;
/// In points: the greatest width or height, and Graphviz's usual room between and within cells.
const LARGEST_SIDE: f64 = 7200.0;
const USUAL_SPACING: f64 = 2.0;
const USUAL_PADDING: f64 = 3.0;

#[derive(Clone)]
pub(crate) enum Span {
    /// With its white space, escapes and entities as they were written.
    Text(String),
    Break(Option<Align>),
    Styled(Change, Vec<Span>),
    Image(String, Scaling),
    Table(Box<Table>),
}

/// What an element does to the text within it.
#[derive(Clone, Copy)]
pub(crate) enum Change {
    Bold,
    Italic,
    /// By its index in [`Font::lines`](crate::scene::Font::lines).
    Line(usize),
    Subscript,
    Superscript,
    Font(TextStyle),
}

#[derive(Clone)]
pub(crate) struct Table {
    pub(crate) frame: Frame,
    pub(crate) cell_border: Option<f64>,
    pub(crate) spacing: f64,
    pub(crate) cells: Vec<Cell>,
}

#[derive(Clone)]
pub(crate) struct Cell {
    /// Its columns and its rows.
    pub(crate) spans: [Range<usize>; 2],
    pub(crate) frame: Frame,
    pub(crate) padding: f64,
    /// Of its content, across and down.
    pub(crate) align: [Align; 2],
    /// Of its lines of text.
    pub(crate) line_align: Align,
    pub(crate) is_fixed: bool,
    /// Whether a rule runs to its right, and below it.
    pub(crate) ruled: [bool; 2],
    pub(crate) content: Vec<Span>,
}

/// The ground, border, port and link of a table or cell.
#[derive(Clone)]
pub(crate) struct Frame {
    pub(crate) port: Option<String>,
    /// Its least width and height.
    pub(crate) size: [Option<f64>; 2],
    pub(crate) fill: Option<Fill>,
    pub(crate) border: Option<f64>,
    pub(crate) colour: Option<Paint>,
    pub(crate) dash: Option<Dash>,
    /// Clockwise from the top, the sides that have the border.
    pub(crate) sides: [bool; 4],
    pub(crate) is_rounded: bool,
    pub(crate) is_invisible: bool,
    pub(crate) handles: Option<Box<Handles>>,
}

impl Span {
    pub(super) fn has_table(&self) -> bool {
        match self {
            Self::Styled(_, spans) => spans.iter().any(Self::has_table),
            other => matches!(other, Self::Table(_)),
        }
    }
}

pub(super) fn spans(values: Values, text: &str) -> Result<Vec<Span>, TooDeep> {
    Ok(Tag { values, element: &markup::parse(text)? }.content())
}

/// An element, in the label of a thing with these values.
#[derive(Clone, Copy)]
struct Tag<'a> {
    values: Values<'a>,
    element: &'a Element<'a>,
}

impl<'a> Tag<'a> {
    fn get(self, name: &str) -> Option<&'a str> {
        self.element.get(name)
    }

    fn number(self, name: &str, largest: f64) -> Option<f64> {
        self.values.read_number(name, self.get(name)?, 0.0..=largest)
    }

    fn align(self, name: &str) -> Option<Align> {
        // `text` leaves each line to its own break.
        self.get(name).map(|it| {
            if it.eq_ignore_ascii_case("text") { Align::Centre } else { Align::named(it) }
        })
    }

    fn content(self) -> Vec<Span> {
        let span = |node: &'a Node| match node {
            Node::Text(text) => Span::Text(self.values.with_label(text)),
            Node::Element(element) => Self { element, ..self }.span(),
        };
        self.element.children.iter().map(span).collect()
    }

    fn span(self) -> Span {
        let change = match self.element.name.as_str() {
            "br" => return Span::Break(self.align("align")),
            "table" => return Span::Table(self.table().into()),
            "img" => {
                let name = self.values.image(&entities::resolve(self.get("src").unwrap_or("")));
                return Span::Image(name, Scaling::named(self.get("scale").unwrap_or("")));
            }
            "u" => Change::Line(0),
            "s" => Change::Line(1),
            "o" => Change::Line(2),
            "b" => Change::Bold,
            "i" => Change::Italic,
            "sub" => Change::Subscript,
            "sup" => Change::Superscript,
            "font" => {
                let texts = ["face", "point-size", "color"].map(|name| self.get(name));
                Change::Font(TextStyle::read(self.values, "point-size", texts))
            }
            name => {
                self.values.undrawn(&format!("<{name}> in HTML labels"));
                Change::Font(TextStyle::default())
            }
        };
        Span::Styled(change, self.content())
    }

    fn table(self) -> Table {
        let padding = self.number("cellpadding", LARGEST_SMALL).unwrap_or(USUAL_PADDING);
        let rows = self.children("tr", "hr");
        let everywhere = ["columns", "rows"].map(|name| self.get(name) == Some("*"));
        let mut cells = Vec::new();
        // For each column, the first row that no cell from above reaches into.
        let mut free_from: Vec<usize> = Vec::new();
        for (row, (tag, _)) in rows.iter().enumerate() {
            let mut column = 0;
            for (tag, is_ruled) in tag.children("td", "vr") {
                let span =
                    |name| tag.number(name, LARGEST_SMALL).map_or(1, |span| span as usize).max(1);
                column += free_from.iter().skip(column).take_while(|&&free| free > row).count();
                let spans =
                    [column..column + span("colspan"), row..rows.len().min(row + span("rowspan"))];
                column = spans[0].end;
                free_from.resize(free_from.len().max(column), 0);
                free_from[spans[0].clone()].fill(spans[1].end);
                cells.push(Cell {
                    ruled: [everywhere[0] || is_ruled, everywhere[1] || rows[spans[1].end - 1].1],
                    spans,
                    frame: tag.frame(),
                    padding: tag.number("cellpadding", LARGEST_SMALL).unwrap_or(padding),
                    align: ["align", "valign"].map(|name| tag.align(name).unwrap_or_default()),
                    line_align: tag.align("balign").unwrap_or_default(),
                    is_fixed: tag
                        .get("fixedsize")
                        .is_some_and(|it| it.eq_ignore_ascii_case("true")),
                    content: tag.content(),
                });
            }
        }
        Table {
            frame: self.frame(),
            cell_border: self.number("cellborder", LARGEST_SMALL),
            spacing: self.number("cellspacing", LARGEST_SMALL).unwrap_or(USUAL_SPACING),
            cells,
        }
    }

    /// Its rows or cells, each with whether a rule follows it.
    fn children(self, name: &str, rule: &str) -> Vec<(Self, bool)> {
        let mut children = Vec::new();
        for element in self.element.elements() {
            if element.name == name {
                children.push((Self { element, ..self }, false));
            } else if element.name == rule {
                children.last_mut().into_iter().for_each(|last| last.1 = true);
            } else {
                self.values.undrawn(&format!("<{}> in HTML tables", element.name));
            }
        }
        children
    }

    fn frame(self) -> Frame {
        let values = self.values;
        let [style, sides] =
            ["style", "sides"].map(|name| self.get(name).map(str::to_ascii_lowercase));
        let has_style = |name: &str| style.as_ref().is_some_and(|style| style.contains(name));
        let spread = || match self.number("gradientangle", 360.0) {
            _ if has_style("radial") => Spread::Radial,
            angle => Spread::Linear(angle.unwrap_or(0.0)),
        };
        let template = |name| self.get(name).map(|text| values.with_label(text));
        let url = template("href").filter(|url| !url.trim().is_empty());
        let handles = Handles {
            link: url.map(|url| Address { url, window: template("target") }),
            tooltip: template("tooltip").or_else(|| template("title")),
            ..Handles::default()
        };
        Frame {
            port: self.get("port").map(entities::resolve),
            size: ["width", "height"].map(|name| self.number(name, LARGEST_SIDE)),
            fill: self.get("bgcolor").and_then(|text| values.read_fill(text, spread)),
            border: self.number("border", LARGEST_SMALL),
            colour: self.get("color").and_then(|text| values.read_colour(text)),
            dash: Dash::of(has_style),
            sides: ['t', 'r', 'b', 'l']
                .map(|side| sides.as_ref().is_none_or(|it| it.contains(side))),
            is_rounded: has_style("rounded"),
            is_invisible: has_style("invis"),
            handles: handles.boxed(),
        }
    }
}
