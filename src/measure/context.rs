//! One way to measure a resolved graph, and what is noted while a figure is made that way.

use std::cell::Cell;
use std::ops::Deref;
use std::sync::Arc;

use super::styled::Styled;
use super::title;
use crate::Warning;
use crate::font::LineLimit;
use crate::geometry::Point;
use crate::resolve::Resolved;
use crate::resolve::notes::Notes;
use crate::scene::{FreePlacing, Image, Role};
use crate::settings::{Labelled, Page, Wrap};
use crate::text_size;
use crate::theme::Labels;

/// No line of at most this many ems is broken for the page's sake.
pub(crate) const SHORTEST_LINE: f64 = 7.0;

/// What can give so that a figure fits its page.
#[derive(Clone, Copy)]
pub(crate) struct Fit {
    pub(crate) line_limit: LineLimit,
    /// The factor, 1 at most, on the distances that only serve the look.
    pub(crate) spacing: f64,
    /// The share of the page that a host aims at, since it only estimates its size.
    pub(crate) page_share: f64,
    /// Whether only the figure's size is wanted, so that labels are not given more room.
    pub(crate) is_estimate: bool,
}

impl Fit {
    /// Without regard to the page.
    pub(crate) fn plain(resolved: &Resolved) -> Self {
        let line_limit = match resolved.settings.wrap {
            Some(Wrap::At(count)) => LineLimit::characters(count.get()),
            _ => LineLimit::NONE,
        };
        Self { line_limit, spacing: 1.0, page_share: 1.0, is_estimate: false }
    }
}

/// In ems, the widest lines that have been measured and could be broken.
#[derive(Clone, Copy, Default)]
pub(crate) struct WidestLines {
    pub(crate) between_words: f64,
    pub(crate) anywhere: f64,
}

pub(crate) struct Context<'a> {
    resolved: &'a Resolved<'a>,
    pub(crate) fit: Fit,
    /// The width and height that the margins and the graph's label add to a figure.
    pub(crate) frame: Point,
    /// Whether friends and enemies are drawn apart.
    pub(crate) shows_signs: bool,
    pub(crate) widest_lines: Cell<WidestLines>,
    /// Set if vertices lose their labels for want of room.
    pub(crate) hides_labels: Cell<bool>,
    /// Set if no panel shows the layout.
    pub(crate) free_placing: Cell<Option<FreePlacing>>,
    pub(crate) notes: Notes,
}

impl<'a> Deref for Context<'a> {
    type Target = Resolved<'a>;

    fn deref(&self) -> &Resolved<'a> {
        self.resolved
    }
}

impl<'a> Context<'a> {
    pub(crate) fn new(resolved: &'a Resolved<'a>, fit: Fit) -> Self {
        let mut context = Self {
            resolved,
            fit,
            frame: Point::ORIGIN,
            shows_signs: false,
            widest_lines: Cell::default(),
            hides_labels: Cell::new(false),
            free_placing: Cell::new(None),
            notes: resolved.styles.notes.clone(),
        };
        context.frame = title::frame(&context);
        context
    }

    pub(crate) fn styled(&'a self, role: Role) -> Styled<'a> {
        Styled { context: self, role, look: self.resolved.styles.look(role) }
    }

    pub(crate) fn vertex(&'a self, vertex: usize) -> Styled<'a> {
        self.styled(Role::Vertex(vertex as u32))
    }

    pub(crate) fn edge(&'a self, edge: usize) -> Styled<'a> {
        self.styled(Role::Edge(edge as u32))
    }

    pub(crate) fn cluster(&'a self, subgraph: usize) -> Styled<'a> {
        self.styled(Role::Cluster(subgraph as u32))
    }

    /// The size in CSS pixels, on the page, of text of `em` points in a figure of a size. Hosts choose
    /// their form by it, so text of an exact size counts as ample if it fits, and otherwise as cramped.
    pub(crate) fn text_size(&self, em: f64, figure: Point) -> f64 {
        let shrink = self.shrink(figure);
        match self.exact {
            Some(_) if shrink < 1.0 => (text_size::CRAMPED - 0.1) * shrink,
            Some(_) => text_size::AMPLE,
            None => text_size::pixels(em) * shrink,
        }
    }

    /// The factor, 1 at most, by which the page shrinks a figure of a size.
    pub(crate) fn shrink(&self, figure: Point) -> f64 {
        Page::shrink(self.page() * self.fit.page_share, figure + self.frame)
    }

    /// The width and height that a figure may take, if its text has an exact size.
    pub(crate) fn room(&self) -> Option<Point> {
        self.exact.map(|exact| exact.page - self.frame)
    }

    /// A factor on lesser text that keeps it readable in a large figure: 1 at least, and just 1 if
    /// text has an exact size.
    pub(crate) fn enlargement(&self, wanted: f64) -> f64 {
        if self.exact.is_some() { 1.0 } else { wanted.max(1.0) }
    }

    /// A distance in ems that only serves the look, and so narrows to fit the page.
    pub(crate) fn spaced(&self, ems: f64) -> f64 {
        ems * self.fit.spacing
    }

    /// The number of the first slot in the picture.
    pub(crate) fn first_slot(&self) -> usize {
        usize::from(self.settings.slots_from_one == Some(true))
    }

    /// As the picture shows it.
    pub(crate) fn slot_number(&self, slot: usize) -> String {
        (slot + self.first_slot()).to_string()
    }

    /// Which vertices the user wants labelled.
    pub(crate) fn labelled(&self) -> Labelled {
        self.settings.labels.unwrap_or_default()
    }

    /// Where labels stand if the panel has no reason of its own. Only dots can show sizes.
    pub(crate) fn labels(&self) -> Labels {
        match self.theme.labels {
            Some(Labels::Hidden) => Labels::Hidden,
            _ if self.mapping.sizes.is_some() => Labels::Outside,
            labels => labels.unwrap_or(Labels::Inside),
        }
    }

    /// Whether a panel labels all its vertices; `is_readable` says if a page could hold so many.
    pub(crate) fn labels_all(&self, is_readable: bool) -> bool {
        match self.labelled() {
            Labelled::Auto => is_readable && self.theme.labels != Some(Labels::Hidden),
            Labelled::All => true,
            Labelled::Hubs | Labelled::None => false,
        }
    }

    /// Notes that a panel names only `count` vertices, unless that was asked for.
    pub(crate) fn labels_only(&self, count: usize) {
        if self.labelled() == Labelled::Auto && self.theme.labels != Some(Labels::Hidden) {
            self.hides_labels.set(true);
            let all = self.graph.vertex_count();
            let kept = match count {
                0 => "none is shown".into(),
                1 => "the 1 hub keeps its own".into(),
                _ => format!("the {count} hubs keep theirs"),
            };
            let message = format!("{all} labels are too many to read, so {kept}");
            self.notes.remark(Warning::hinted(message, "{labels=all} shows every one"));
        }
    }

    /// The picture in a file; otherwise a note of why it is not drawn.
    pub(crate) fn image(&self, name: &str) -> Option<Arc<Image>> {
        self.images.get(name).map_err(|why| self.undrawn(&why)).ok()
    }

    /// Notes something that the author asked for and the figure does not show.
    pub(crate) fn undrawn(&self, what: &str) {
        self.notes.undrawn(what);
    }
}
