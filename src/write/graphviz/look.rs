//! Our attributes for one object, and how they merge with the author's.

use super::quote;
use super::value::{colour, font_name};
use crate::graph::Attributes;
use crate::read::{ADDED, ORIGINAL};
use crate::scene::{Stroke, Text};
use crate::write::number::number;

/// Those that every vertex or edge has, or that do no harm where they are not needed: so they
/// can be defaults.
const SHARED: [&str; 12] = [
    "shape",
    "style",
    "color",
    "fillcolor",
    "penwidth",
    "fontname",
    "fontsize",
    "fontcolor",
    "fixedsize",
    "width",
    "height",
    "arrowsize",
];
/// What an earlier layout may have left, here and in the output of Graphviz.
pub(super) const POSITIONS: [&str; 8] =
    ["pos", "lp", "xlp", "head_lp", "tail_lp", "bb", "rects", "_background"];

struct Setting {
    name: &'static str,
    value: String,
    /// Whether it replaces the author's value, which is then kept as `original_NAME`.
    forced: bool,
}

#[derive(Default)]
pub(super) struct Look(Vec<Setting>);

impl Look {
    /// Sets an attribute unless the author did.
    pub(super) fn suggest(&mut self, name: &'static str, value: impl Into<String>) {
        self.0.push(Setting { name, value: value.into(), forced: false });
    }

    /// Sets an attribute that the picture depends on.
    pub(super) fn force(&mut self, name: &'static str, value: impl Into<String>) {
        self.0.retain(|setting| setting.name != name);
        self.0.push(Setting { name, value: value.into(), forced: true });
    }

    /// Lists the attributes so far that the author did not have, so that our reader can drop them.
    pub(super) fn list_added(&mut self, author: &Attributes) {
        let is_ours = |name: &&str| author.find(name).is_none() || POSITIONS.contains(name);
        let names =
            self.0.iter().map(|setting| setting.name).filter(is_ours).filter(|&it| it != "pos");
        self.force(ADDED, Vec::from_iter(names).join(" "));
    }

    /// Makes invisible what is in another layer or was merged with another, but only for Graphviz.
    pub(super) fn hide(&mut self, author: &Attributes) {
        if !author.is_invisible() {
            self.force("style", "invis");
            self.list_added(author);
        }
    }

    pub(super) fn stroke(&mut self, stroke: Option<Stroke>) {
        self.suggest("color", colour(stroke.map(|stroke| stroke.paint)));
        self.suggest("penwidth", number(stroke.map_or(0.0, |stroke| stroke.width)));
    }

    pub(super) fn font(&mut self, text: Option<&Text>) {
        if let Some(text) = text {
            self.suggest("fontname", font_name(text.font));
            self.suggest("fontsize", number(text.font.size));
            self.suggest("fontcolor", colour(Some(text.paint)));
        }
    }

    /// The part that can serve as defaults for objects of its kind.
    pub(super) fn shared(&self) -> Self {
        let shared = self.0.iter().filter(|setting| SHARED.contains(&setting.name));
        Self(shared.map(|setting| Setting { value: setting.value.clone(), ..*setting }).collect())
    }

    fn find(&self, name: &str) -> Option<&Setting> {
        self.0.iter().find(|setting| setting.name == name)
    }

    /// Appends ` [...]`: the author's attributes, then those of ours that are not defaults.
    pub(super) fn write(&self, out: &mut String, author: &Attributes, defaults: &Self) {
        let mut separator = " [";
        let mut assign = |name: &str, value: &str, html: bool| {
            out.push_str(std::mem::replace(&mut separator, ", "));
            quote::id(out, name);
            out.push('=');
            if html { out.extend(["<", value, ">"]) } else { quote::id(out, value) }
        };
        for theirs in author.as_slice() {
            let (name, value) = (&*theirs.name, &*theirs.value);
            if POSITIONS.contains(&name) {
                continue;
            }
            if !self.find(name).is_some_and(|ours| ours.forced && ours.value != value) {
                assign(name, value, theirs.html);
            } else if author.find(&[ORIGINAL, name].concat()).is_none() {
                assign(&[ORIGINAL, name].concat(), value, theirs.html);
            }
        }
        for ours in &self.0 {
            let written = author.get(ours.name).is_some_and(|theirs| {
                !POSITIONS.contains(&ours.name) && (!ours.forced || theirs == ours.value)
            });
            let default =
                defaults.find(ours.name).is_some_and(|default| default.value == ours.value);
            if !written && !default {
                assign(ours.name, &ours.value, false);
            }
        }
        out.push_str(if separator == ", " { "];\n" } else { " [];\n" });
    }
}
