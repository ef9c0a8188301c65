//! The style of an edge.

use super::label::Label;
use super::look::{Handles, Look, TextStyle};
use super::values::{TooDeep, Values};
use crate::scene::Paint;
use crate::scene::facts::Direction;
use crate::shape::arrow::Arrow;
use crate::shape::fill::Colours;

/// The most levels that `minlen` may ask for.
const LONGEST_MINLEN: f64 = 100.0;
/// Edges that agree in these attributes look alike.
const OF_LINE: &str =
    "color pencolor fillcolor colorscheme style penwidth dir arrowhead arrowtail arrowsize";
/// Each compass point, and its direction on the two axes.
const COMPASS: [(&str, [i32; 2]); 10] = [
    ("n", [0, -1]),
    ("ne", [1, -1]),
    ("e", [1, 0]),
    ("se", [1, 1]),
    ("s", [0, 1]),
    ("sw", [-1, 1]),
    ("w", [-1, 0]),
    ("nw", [-1, -1]),
    ("c", [0, 0]),
    ("_", [0, 0]),
];

#[derive(Clone)]
pub(crate) struct EdgeStyle {
    pub(crate) look: Look,
    /// Those of a line in several colours.
    pub(crate) colours: Colours,
    pub(crate) direction: Direction,
    /// The factor on its arrowheads, and their fill.
    pub(crate) arrow_size: f64,
    pub(crate) arrow_fill: Option<Paint>,
    /// The tail and the head.
    pub(crate) ends: [End; 2],
    /// The text of the labels at its ends, where it differs from the others'.
    pub(crate) end_text: TextStyle,
    /// Those that its middle label has apart from its line.
    pub(crate) label_handles: Option<Box<Handles>>,
    /// Equal for edges whose lines and arrowheads look alike, and so may share a trunk.
    pub(crate) line_key: Vec<Option<Box<str>>>,
    /// Whether it has a say in a diagram's levels.
    pub(crate) constrains: bool,
    /// The least number of levels that it spans.
    pub(crate) minlen: Option<i32>,
    /// Whether `concentrate` has joined it to another, which is drawn for both.
    pub(crate) is_merged: bool,
}

#[derive(Clone)]
pub(crate) struct End {
    pub(crate) arrow: Arrow,
    pub(crate) label: Option<Label>,
    /// Those that its label has apart from the edge's line.
    pub(crate) handles: Option<Box<Handles>>,
    pub(crate) port: Option<Box<Port>>,
    /// If it is to stop at a cluster, the subgraphs of that name.
    pub(crate) clusters: Option<Vec<usize>>,
    /// Whether the line stops at the vertex's outline.
    pub(crate) is_clipped: bool,
}

/// `field`, `compass` or `field:compass`.
#[derive(Clone)]
pub(crate) struct Port {
    /// All of it, which a field may have for its name.
    pub(crate) whole: String,
    /// Empty for none.
    pub(crate) field: String,
    /// By axis: -1, 0 or 1.
    pub(crate) direction: [i32; 2],
}

impl EdgeStyle {
    pub(super) fn of(values: Values) -> Result<Self, TooDeep> {
        let (mut look, direction) = (Look::of(values)?, direction(values));
        let (of_line, mut of_label) = (Handles::of(values, "edge"), Handles::of(values, "label"));
        // `edgeURL` is for the line alone, and the labels then keep `URL`.
        let mut handles = *look.handles.unwrap_or_default();
        let kept = handles.link.clone().filter(|_| of_line.link.is_some());
        of_label.link = of_label.link.or(kept.clone());
        (handles.link, handles.tooltip) =
            (of_line.link.or(handles.link), of_line.tooltip.or(handles.tooltip));
        look.handles = handles.boxed();
        let end = |name: &str, has_arrow: bool| {
            let mut handles = Handles::of(values, name);
            let label = Label::of(values, &[name, "label"].concat())?;
            if label.is_none() && handles.link.is_some() {
                values.undrawn(&format!("{name}URL without its label"));
            }
            handles.link = handles.link.or(kept.clone());
            let subgraphs = values.resolver.graph.subgraphs.iter().enumerate();
            let named = |cluster| {
                subgraphs.filter(|(_, it)| it.name == cluster).map(|(at, _)| at).collect()
            };
            Ok(End {
                arrow: if has_arrow {
                    arrow(values, &["arrow", name].concat())
                } else {
                    Arrow::default()
                },
                label,
                handles: handles.boxed(),
                port: values.get(&[name, "port"].concat()).map(|text| Port::read(text).into()),
                clusters: values.get(&["l", name].concat()).map(named),
                is_clipped: !values.is_false(&[name, "clip"].concat()),
            })
        };
        if look.label.is_none() && Handles::of(values, "label").link.is_some() {
            values.undrawn("labelURL without its label");
        }
        let of_line =
            Vec::from_iter(OF_LINE.split(' ').map(|name| values.get(name).map(Into::into)));
        let used = of_line.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        Ok(Self {
            colours: values.get("color").map(|list| values.read_colours(list)).unwrap_or_default(),
            direction,
            arrow_size: values.number("arrowsize", 0.0..=20.0).unwrap_or(1.0),
            arrow_fill: (direction != Direction::None)
                .then(|| values.colour("fillcolor"))
                .flatten(),
            ends: [
                end("tail", matches!(direction, Direction::Back | Direction::Both))?,
                end("head", matches!(direction, Direction::Forward | Direction::Both))?,
            ],
            end_text: TextStyle::of(values, ["labelfontname", "labelfontsize", "labelfontcolor"]),
            label_handles: of_label.boxed(),
            line_key: of_line[..used].into(),
            constrains: values
                .one_of("constraint", &[("false", ()), ("no", ()), ("0", ())])
                .is_none(),
            minlen: values.number("minlen", 0.0..=LONGEST_MINLEN).map(|levels| levels as i32),
            is_merged: false,
            look,
        })
    }

    pub(crate) fn has_ports(&self) -> bool {
        self.ends.iter().any(|end| end.port.is_some())
    }
}

fn direction(values: Values) -> Direction {
    let usual = if values.resolver.graph.directed { Direction::Forward } else { Direction::None };
    match values.get("dir") {
        None => usual,
        Some("forward") => Direction::Forward,
        Some("back") => Direction::Back,
        Some("both") => Direction::Both,
        Some("none") => Direction::None,
        Some(other) => {
            values.undrawn(&format!("dir={other}"));
            usual
        }
    }
}

/// An unknown one is noted, and drawn as `normal`.
fn arrow(values: Values, attribute: &str) -> Arrow {
    let Some(name) = values.get(attribute) else { return Arrow::normal() };
    Arrow::named(name).unwrap_or_else(|| {
        values.undrawn(&format!("{attribute}={name}"));
        Arrow::normal()
    })
}

impl Port {
    fn read(text: &str) -> Self {
        let compass = |name: &str| COMPASS.iter().find(|(own, _)| *own == name).map(|own| own.1);
        let (field, last) = text.rsplit_once(':').unwrap_or(("", text));
        let (field, direction) =
            compass(last).map_or((text, [0; 2]), |direction| (field, direction));
        Self { whole: text.into(), field: field.into(), direction }
    }
}
