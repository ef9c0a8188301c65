//! The settings that a graph makes in its `glp_` attributes.
//!
//! No attribute names a file, so drawing a stranger's graph reads and writes nothing else.

use std::fmt::Display;

use super::FigureError;
use crate::font::Typeface;
use crate::graph::Attributes;
use crate::names::Names;
use crate::settings::Settings;
use crate::settings::request::Request;
use crate::theme::Theme;

const PREFIX: &str = "glp_";
const BOOLEANS: Names<bool> =
    Names(&[("true", true), ("false", false), ("yes", true), ("no", false)]);
const FIRST_SLOTS: Names<bool> = Names(&[("0", false), ("1", true)]);
/// The greatest edit distance between a key and one that it is taken for.
const MOST_EDITS: usize = 2;

impl Settings {
    /// What may follow `glp_` in the name of an attribute.
    pub const KEYS: &[&str] = &[
        "host",
        "objective",
        "algorithm",
        "effort",
        "seed",
        "clusters",
        "page",
        "flow",
        "edges",
        "order",
        "theme",
        "view",
        "labels",
        "bundle",
        "width",
        "dpi",
        "font",
        "font_size",
        "wrap",
        "caption",
        "title",
        "first_slot",
        "color_by",
        "size_by",
        "show",
    ];

    /// Takes what is still open from a graph's attributes, as [`Figure::new`](super::Figure::new) does.
    ///
    /// # Errors
    /// If an attribute that is needed cannot be used.
    pub fn or_attributes(self, attributes: &Attributes) -> Result<Self, FigureError> {
        let request = self.request().map_err(FigureError::Conflict)?;
        let unless = |chosen: bool| Source(Some(attributes).filter(|_| !chosen));
        let host = unless(request.host.is_some()).get("host", str::parse)?;
        let goal = unless(request.task.is_some()).get("objective", str::parse)?;
        let of_graph = Request::new(host, goal.as_ref()).map_err(FigureError::Attribute)?;
        let (host, objective) = request.or(of_graph).parts();
        let source = unless(false);
        let graphviz_dpi = attributes.get("dpi").or(attributes.get("resolution"));
        // A time limit stands in for the effort, so it too wins over the attribute.
        let effort = self.effort.or(self.time_limit.map(|_| Default::default()));
        Ok(Self {
            host,
            objective,
            algorithm: source.fill(self.algorithm, "algorithm", str::parse)?,
            effort: source.fill(effort, "effort", str::parse)?,
            seed: source.fill(self.seed, "seed", str::parse)?,
            clusters: source.fill(self.clusters, "clusters", |text| BOOLEANS.parse(text))?,
            page: source.fill(self.page, "page", str::parse)?,
            flow: source.fill(self.flow, "flow", str::parse)?,
            edges: source.fill(self.edges, "edges", str::parse)?,
            order: source.fill(self.order, "order", str::parse)?,
            theme: source.fill(self.theme, "theme", built_in_theme)?,
            views: source.fill(self.views, "view", |list| {
                list.split(',').map(|name| name.trim().parse()).collect()
            })?,
            labels: source.fill(self.labels, "labels", str::parse)?,
            bundle: source.fill(self.bundle, "bundle", |text| BOOLEANS.parse(text))?,
            width: source.fill(self.width, "width", str::parse)?,
            dpi: source.fill(self.dpi, "dpi", dpi)?.or_else(|| dpi(graphviz_dpi?).ok()),
            font: source.fill(self.font, "font", Typeface::named)?,
            font_size: source.fill(self.font_size, "font_size", str::parse)?,
            wrap: source.fill(self.wrap, "wrap", str::parse)?,
            captions: source.fill(self.captions, "caption", |list| {
                list.split('|').map(|caption| caption.trim().parse()).collect()
            })?,
            title: source.fill(self.title, "title", str::parse)?,
            color_by: source.fill(self.color_by, "color_by", str::parse)?,
            size_by: source.fill(self.size_by, "size_by", str::parse)?,
            show: source.fill(self.show, "show", |list| {
                list.split(',').map(|name| name.trim().parse()).collect()
            })?,
            slots_from_one: source
                .fill(self.slots_from_one, "first_slot", |text| FIRST_SLOTS.parse(text))?,
            ..self
        })
    }
}

/// A warning for each `glp_` attribute that means nothing. A later release may know it.
pub(super) fn unknown(attributes: &Attributes) -> impl Iterator<Item = String> {
    let keys = attributes.iter().filter_map(|(name, _)| name.strip_prefix(PREFIX));
    keys.filter(|key| !Settings::KEYS.contains(key)).map(|key| {
        let edits = |known: &&&str| strsim::osa_distance(&key.to_lowercase(), known);
        let hint = match Settings::KEYS.iter().min_by_key(edits) {
            Some(known) if edits(&known) <= MOST_EDITS => format!("did you mean {PREFIX}{known}?"),
            _ => format!("a graph can set {PREFIX} with {}", Settings::KEYS.join(", ")),
        };
        format!("{PREFIX}{key} is ignored; {hint}")
    })
}

/// The attributes to look in, if any.
struct Source<'a>(Option<&'a Attributes>);

impl Source<'_> {
    fn get<T, E: Display>(
        &self,
        key: &str,
        parse: fn(&str) -> Result<T, E>,
    ) -> Result<Option<T>, FigureError> {
        debug_assert!(Settings::KEYS.contains(&key));
        let text = self.0.and_then(|attributes| attributes.get(&format!("{PREFIX}{key}")));
        text.filter(|text| !text.is_empty())
            .map(|text| {
                parse(text.trim())
                    .map_err(|why| FigureError::Attribute(format!("{PREFIX}{key}={text:?}: {why}")))
            })
            .transpose()
    }

    fn fill<T, E: Display>(
        &self,
        chosen: Option<T>,
        key: &str,
        parse: fn(&str) -> Result<T, E>,
    ) -> Result<Option<T>, FigureError> {
        chosen.map_or_else(|| self.get(key, parse), |chosen| Ok(Some(chosen)))
    }
}

fn built_in_theme(name: &str) -> Result<Theme, String> {
    let themes = || Vec::from_iter(Theme::names()).join(", ");
    Theme::built_in(name)
        .ok_or_else(|| format!("use one of {}; a theme file needs --theme", themes()))
}

fn dpi(text: &str) -> Result<f64, &'static str> {
    let dpi = text.parse().ok().filter(|&dpi: &f64| dpi > 0.0 && dpi.is_finite());
    dpi.ok_or("give a positive number of dots an inch, such as 150")
}
