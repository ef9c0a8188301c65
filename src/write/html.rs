//! One page that holds the SVG and the means to explore it.

use super::markup::escape;
use super::number::Spell;
use super::svg;
use super::template::filled;
use crate::draw::scene::{Mark, Scene};

const PAGE: &str = include_str!("../../templates/html/page.html");
const STYLE: &str = include_str!("../../templates/html/page.css");
const SCRIPT: &str = include_str!("../../templates/html/page.js");

/// The scene as an HTML page that loads nothing. Pointing at a vertex lights its edges and
/// neighbours, a box finds names, and the figure pans and zooms. With the theme `auto` the page
/// follows the reader's colour scheme.
pub fn html(scene: &Scene) -> String {
    let mut title = String::new();
    escape(&mut title, &scene.title);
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
    let script = filled(SCRIPT, &[]);
    let figure = svg(scene);
    let texts = [
        ("title", &title),
        ("light", &light),
        ("dark", &dark),
        ("style", &style),
        ("script", &script),
        ("svg", &figure),
    ];
    let values = texts.map(|(name, value)| (name, value.as_str()));
    filled(PAGE, &[&values[..], &[("scheme", scheme)]].concat())
}
