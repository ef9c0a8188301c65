//! The settings that a graph makes in its `glp_` attributes.
//!
//! No attribute names a file, so drawing a stranger's graph reads and writes nothing else.

use super::FigureError;
use crate::Warning;
use crate::graph::Attributes;
use crate::settings::Settings;
use crate::settings::request::Request;

const PREFIX: &str = "glp_";
/// The greatest edit distance between a key and one that it is taken for.
const MOST_EDITS: usize = 2;

impl Settings {
    /// Takes what is still open from a graph's attributes, as [`Figure::new`](super::Figure::new) does.
    ///
    /// # Errors
    /// If an attribute that is needed cannot be used.
    pub fn or_attributes(mut self, attributes: &Attributes) -> Result<Self, FigureError> {
        let request = self.request().map_err(FigureError::conflict)?;
        // The graph's host and objective are read apart, since they may not go with those asked for.
        (self.host, self.objective) = (None, None);
        // A time limit stands in for the effort, so it too wins over the attribute.
        self.effort = self.effort.or(self.time_limit.map(|_| Default::default()));
        let is_settled = |name| match name {
            "host" => request.host.is_some(),
            "objective" => request.task.is_some(),
            _ => false,
        };
        for setting in Self::ALL.iter().filter(|setting| !is_settled(setting.name)) {
            let Some(name) = setting.attribute else { continue };
            if let Some(text) = attributes.get(name).filter(|text| !text.is_empty()) {
                (setting.fill)(&mut self, text.trim())
                    .map_err(|why| refusal(setting.name, format!("{name}={text:?}: {why}")))?;
            }
        }
        if let (None, Some(dpi)) =
            (self.dpi, attributes.get("dpi").or(attributes.get("resolution")))
        {
            // Graphviz takes 0 for its default, so a value that cannot be used is no error.
            self.set("dpi", dpi).ok();
        }
        let of_graph = Request::new(self.host, self.objective.as_ref());
        let of_graph = of_graph.map_err(|why| FigureError::Attribute(why.into()))?;
        (self.host, self.objective) = request.or(of_graph).parts();
        Ok(self)
    }
}

/// For an attribute that is no value of its setting.
fn refusal(setting: &str, why: String) -> FigureError {
    FigureError::Attribute(match setting {
        "theme" => Warning::hinted(why, "a theme file needs {theme}"),
        _ => why.into(),
    })
}

/// A warning for each `glp_` attribute that means nothing. A later release may know it.
pub(super) fn unknown(attributes: &Attributes) -> impl Iterator<Item = Warning> {
    let known =
        || Settings::ALL.iter().filter_map(|setting| setting.attribute?.strip_prefix(PREFIX));
    let keys = attributes.iter().filter_map(|(name, _)| name.strip_prefix(PREFIX));
    keys.filter(move |&key| known().all(|known| known != key)).map(move |key| {
        let edits = |known: &&str| strsim::osa_distance(&key.to_lowercase(), known);
        let hint = match known().min_by_key(edits) {
            Some(known) if edits(&known) <= MOST_EDITS => format!("did you mean {PREFIX}{known}?"),
            _ => format!("a graph can set {PREFIX} with {}", Vec::from_iter(known()).join(", ")),
        };
        Warning::hinted(format!("{PREFIX}{key} is ignored"), hint)
    })
}
