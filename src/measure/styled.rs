//! One thing's style as it is drawn in a theme: its inks, its strokes and its links.

use std::ops::Deref;

use super::context::Context;
use crate::resolve::look::{Address, Handles, Look};
use crate::resolve::names::Subject;
use crate::scene::{Area, Group, Link, Paint, Role, Stroke};

const SCHEMES: [&str; 3] = ["http", "https", "mailto"];

/// The graph, a cluster, a vertex or an edge, with its look.
#[derive(Clone, Copy)]
pub(crate) struct Styled<'a> {
    pub(crate) context: &'a Context<'a>,
    pub(crate) role: Role,
    pub(crate) look: &'a Look,
}

impl Deref for Styled<'_> {
    type Target = Look;

    fn deref(&self) -> &Look {
        self.look
    }
}

impl<'a> Styled<'a> {
    pub(crate) fn subject(self) -> Subject<'a> {
        Subject::of(self.context.graph, self.role)
    }

    /// An author's colour for lines or text, on a ground that the theme may have made dark.
    pub(crate) fn ink(self, paint: Paint, ground: Paint) -> Paint {
        let theme = &self.context.theme;
        let is_themed =
            !self.context.own_ground && [theme.ground(), theme.vertex_fill].contains(&ground);
        if is_themed { paint.lifted_from(ground) } else { paint }
    }

    /// The theme's stroke, changed by its line's style. `zoom` scales the widths.
    pub(crate) fn stroke(self, usual: Stroke, zoom: f64) -> Stroke {
        let paint = self.line.colour.map(|paint| self.ink(paint, self.context.theme.ground()));
        self.line.stroke(usual, paint, zoom)
    }

    /// An empty group with its classes, id, tooltip and link.
    pub(crate) fn group(self) -> Group {
        let Some(handles) = &self.handles else {
            return Group { role: self.role, ..Group::default() };
        };
        Group {
            role: self.role,
            classes: handles.classes.clone(),
            id: handles.id.as_ref().map(|id| self.subject().inline(id).replace(' ', "_")),
            tooltip: handles.tooltip.as_ref().map(|text| self.subject().tooltip(text)),
            link: handles.link.as_ref().and_then(|address| self.link(address)),
            ..Group::default()
        }
    }

    /// A part of it with a link or a tooltip of its own.
    pub(crate) fn hotspot(self, handles: &Handles) -> Option<Area> {
        let link = handles.link.as_ref().and_then(|address| self.link(address));
        let tooltip = handles.tooltip.as_ref().map(|text| self.subject().tooltip(text));
        (link.is_some() || tooltip.is_some()).then_some(Area::Hotspot { link, tooltip })
    }

    /// `None`, with a note, unless the address is http, https, mailto or relative.
    fn link(self, Address { url, window }: &Address) -> Option<Box<Link>> {
        let address = self.subject().inline(url).trim().to_owned();
        if !is_safe(&address) {
            self.context.undrawn("links that are not http, https, mailto or relative");
            return None;
        }
        Some(Box::new(Link {
            address,
            window: window.as_ref().map(|name| self.subject().inline(name)),
        }))
    }
}

fn is_safe(address: &str) -> bool {
    // Browsers skip some white space and read `\` as `/`; two slashes name another machine.
    let address: String = address.chars().filter(|c| !c.is_whitespace()).collect();
    if address.chars().take(2).filter(|c| matches!(c, '/' | '\\')).count() == 2 {
        return false;
    }
    let head = address.split(['/', '\\', '?', '#']).next().unwrap_or("");
    head.split_once(':')
        .is_none_or(|(scheme, _)| SCHEMES.iter().any(|known| known.eq_ignore_ascii_case(scheme)))
}

#[cfg(test)]
mod tests {
    use super::is_safe;

    #[test]
    fn only_web_mail_and_relative_addresses_pass() {
        let web = ["https://example.org/a:b", "MAILTO:a@example.org"];
        for address in web.into_iter().chain(["../a.html#x:y", "/a", "#top", r"\ref a::B"]) {
            assert!(is_safe(address), "{address}");
        }
        for address in
            ["javascript:f()", "java script:f()", "data:text/html,a", "file:///a", "//a", r"\\a\b"]
        {
            assert!(!is_safe(address), "{address}");
        }
    }
}
