//! One page that holds the SVG and the means to explore it.

use serde_json::{Value, json};

use super::markup::Markup;
use super::number::{Spell, rounded};
use super::svg;
use super::template::filled;
use crate::scene::{Group, Mark, Role, Scene};

const PAGE: &str = include_str!("../../templates/html/page.html");
const STYLE: &str = include_str!("../../templates/html/page.css");
/// Each imports only from those before it.
const MODULES: [&str; 7] = [
    include_str!("../../templates/html/parts.js"),
    include_str!("../../templates/html/graph.js"),
    include_str!("../../templates/html/view.js"),
    include_str!("../../templates/html/light.js"),
    include_str!("../../templates/html/names.js"),
    include_str!("../../templates/html/panel.js"),
    include_str!("../../templates/html/page.js"),
];
/// Titles that tell one page from no other.
const USUAL_TITLES: [&str; 3] = ["Graph", "G", "g"];

/// The scene as an HTML page that loads nothing. Pointing at a vertex lights its edges and
/// neighbours, a panel lists them, a box finds names, and the figure pans and zooms. With the theme
/// `auto` the page follows the reader's colour scheme.
pub(crate) fn html(scene: &Scene) -> String {
    let facts = &scene.facts;
    let file = facts.file.as_ref().filter(|_| USUAL_TITLES.contains(&&*scene.title));
    let mut title = String::new();
    title.escaped(file.unwrap_or(&scene.title));
    let groups = Vec::from_iter(scene.groups.iter().map(drawn));
    let data = serde_json::to_string(&(facts, groups)).unwrap_or_default();
    let data = data.replace('<', r"\u003c").replace('&', r"\u0026");
    let has_dark = |mark: &Mark| match mark {
        Mark::Text(text) => text.paint.dark.is_some(),
        Mark::Figure { fill, .. } => fill.is_some_and(|fill| fill.dark.is_some()),
        Mark::Area(..) => false,
    };
    let scheme = match scene.background {
        Some(ground) if ground.dark.is_none() && ground.is_dark() => "dark",
        Some(ground) if ground.dark.is_none() => "light",
        _ if scene.groups.iter().flat_map(|group| &group.marks).any(has_dark) => "light dark",
        _ => "light",
    };
    let [light, dark] = [false, true].map(|is_dark| match scene.background {
        Some(ground) => {
            String::from("#").hex(ground.dark.filter(|_| is_dark).unwrap_or(ground.colour)).clone()
        }
        None => "Canvas".into(),
    });
    let style = filled(STYLE, &[]);
    let script = script();
    let figure = svg(scene);
    let texts = [
        ("title", &title),
        ("light", &light),
        ("dark", &dark),
        ("style", &style),
        ("script", &script),
        ("svg", &figure),
        ("data", &data),
    ];
    let values = texts.map(|(name, value)| (name, value.as_str()));
    filled(PAGE, &[&values[..], &[("scheme", scheme)]].concat())
}

/// The modules as one, since a page that loads nothing can import nothing.
fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines());
    let own = lines.filter(|line| !line.starts_with("import "));
    own.flat_map(|line| [line.trim_start_matches("export "), "\n"]).collect()
}

/// What a group of the SVG draws, as `Drawn` in `graph.js` has it.
fn drawn(group: &Group) -> Value {
    let place = |mark: usize| {
        let bounds = group.marks.get(mark)?.bounds();
        let sides = [bounds.min.x, bounds.min.y, bounds.size().x, bounds.size().y];
        Some(sides.map(rounded))
    };
    match group.role {
        Role::Vertex(vertex) => {
            let text =
                group.marks.iter().find_map(Mark::text).map_or(0.0, |it| it.font.size.round());
            let is_hollow = matches!(group.marks.first(), Some(Mark::Figure { fill: None, .. }));
            json!(["vertex", vertex, place(0), text, is_hollow])
        }
        Role::Row(vertex) => json!(["row", vertex, place(0), place(1), group.classes == "named"]),
        Role::Edge(edge) => json!(["edge", edge]),
        Role::Cluster(cluster) => json!(["cluster", cluster]),
        Role::Host | Role::Title | Role::Note => Value::Null,
    }
}
