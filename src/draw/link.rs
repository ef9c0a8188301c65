//! Links, and which addresses a figure may hold.

use super::scene::{Area, Group, Link, Mark, Part, Role};
use super::style::{Style, inline, tooltip};
use crate::geometry::Bounds;

const SCHEMES: [&str; 3] = ["http", "https", "mailto"];

impl Style<'_> {
    /// The link of the attributes whose names start with `prefix`, as `headURL` and `headtarget` do.
    pub(super) fn link(self, prefix: &str) -> Option<Box<Link>> {
        let get = |name: &str| self.get(&[prefix, name].concat());
        self.link_to(get("URL").or_else(|| get("href"))?, get("target").or(self.get("target")))
    }

    /// `None`, with a note, unless the address is http, https, mailto or relative.
    pub(super) fn link_to(self, address: &str, window: Option<&str>) -> Option<Box<Link>> {
        let address = inline(self, address).trim().to_owned();
        if !is_safe(&address) {
            self.context.undrawn("links that are not http, https, mailto or relative");
            return None;
        }
        Some(Box::new(Link { address, window: window.map(|name| inline(self, name)) }))
    }
}

/// Gives the labels of an edge the links and tooltips that they have apart from its line.
pub(super) fn add_to_labels(style: Style, group: &mut Group) {
    let parts = [(Part::Label, "label"), (Part::Head, "head"), (Part::Tail, "tail")];
    for (part, prefix) in parts.into_iter().filter(|_| matches!(group.role, Role::Edge(_))) {
        let own = style.get(&[prefix, "tooltip"].concat()).map(|text| tooltip(style, text));
        // The group has `edgeURL`, if there is one, and the labels keep `URL`.
        let link = style.link(prefix).or_else(|| style.link("edge").and(style.link("")));
        if link.is_none() && own.is_none() {
            continue;
        }
        let texts = group.marks.iter().filter_map(Mark::text).filter(|text| text.part == part);
        let bounds = Bounds::of_points(texts.flat_map(|text| text.corners()));
        if bounds != Bounds::EMPTY {
            let (link, tooltip) = (link.or(group.link.clone()), own.or(group.tooltip.clone()));
            group.marks.push(Mark::Area(bounds, Area::Hotspot { link, tooltip }));
        } else if style.link(prefix).is_some() {
            style.context.undrawn(&format!("{prefix}URL without its label"));
        }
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
