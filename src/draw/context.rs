//! What every part of a drawing shares: the graph, the theme, and the warnings so far.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::sync::Arc;

use super::fit::Fit;
use super::image::Images;
use super::layers::Unselected;
use super::mapping::Mapping;
use super::scene::{FreePlacing, Image, Role};
use super::theme::Labels;
use super::weights::WeightScale;
use super::{DrawError, Labelled, Options, Theme, View, font};
use crate::Graph;
use crate::diagram::model::READABLE;
use crate::diagram::{ExactText, Page};
use crate::geometry::Point;

/// How many items a summary warning names before it counts the rest.
const ITEMS_NAMED: usize = 8;
/// How many characters of one item a warning shows.
const ITEM_LENGTH: usize = 80;
/// In CSS pixels, less than any host accepts before it turns to its remedies.
const CRAMPED_TEXT: f64 = 10.9;

pub(crate) struct Context<'a> {
    pub(crate) graph: &'a Graph,
    pub(super) options: &'a Options,
    /// The chosen theme; [`context`](super::context()) adapts it to the graph's `bgcolor`.
    pub(crate) theme: Theme,
    /// Whether the author chose the ground, and so the inks that suit it.
    pub(super) own_ground: bool,
    /// The edges to highlight, lower vertex first.
    pub(super) highlight: BTreeSet<(u32, u32)>,
    /// Whether the edges that decide the objective stand out.
    pub(super) accents_objective: bool,
    /// Whether friends and enemies are drawn apart.
    pub(super) shows_signs: bool,
    /// Whether a panel draws ports, and edges that stop at clusters.
    pub(super) draws_ends: bool,
    pub(super) is_diagram: bool,
    pub(super) fit: Fit,
    pub(super) exact: Option<ExactText>,
    /// See [`Outcome::widest_lines`](super::fit::Outcome::widest_lines).
    pub(super) widest_lines: Cell<[f64; 2]>,
    /// `None` unless the edges have weights to show, and those differ.
    pub(super) weights: Option<WeightScale<'a>>,
    pub(super) mapping: Mapping<'a>,
    images: Images,
    unselected: Unselected,
    /// Set if no panel shows the layout.
    pub(super) free_placing: Cell<Option<FreePlacing>>,
    /// The width and height that the margins and the graph's label add to a figure.
    pub(super) frame: Point,
    /// The graph's `size`, unless a width was asked for.
    pub(super) largest: Option<Point>,
    pub(super) hides_labels: Cell<bool>,
    undrawn: RefCell<BTreeSet<String>>,
    remarks: RefCell<BTreeSet<String>>,
    clamped: RefCell<BTreeSet<String>>,
    unmet: RefCell<BTreeSet<String>>,
}

impl<'a> Context<'a> {
    pub(super) fn new(graph: &'a Graph, options: &'a Options, fit: Fit) -> Result<Self, DrawError> {
        let mut theme = options.theme.clone();
        theme.labels = match options.labels {
            Labelled::Auto => theme.labels,
            Labelled::All | Labelled::Hubs => theme.labels.filter(|&it| it != Labels::Hidden),
            Labelled::None => Some(Labels::Hidden),
        };
        theme.font.typeface = options.font.unwrap_or(theme.font.typeface);
        let exact = ExactText::of(graph, options);
        theme.font.size = exact.map_or(theme.font.size, |exact| exact.em);
        let unselected = Unselected::of(graph)?;
        let is_hidden = |vertex| unselected.hides(graph, Role::Vertex(vertex as u32));
        let mapping = Mapping::new(graph, options, is_hidden)?;
        Ok(Self {
            graph,
            options,
            theme,
            own_ground: false,
            highlight: highlighted(graph, &options.highlight)?,
            accents_objective: !options.no_accent || options.views.contains(&View::Routes),
            shows_signs: false,
            draws_ends: options.views.is_empty() || options.views.contains(&View::Layout),
            is_diagram: false,
            fit,
            exact,
            widest_lines: Cell::default(),
            weights: WeightScale::of(graph.shown_weights()),
            mapping,
            images: Images::new(graph, options),
            unselected,
            free_placing: Cell::new(None),
            frame: Point::ORIGIN,
            largest: None,
            hides_labels: Cell::new(false),
            undrawn: RefCell::default(),
            remarks: RefCell::default(),
            clamped: RefCell::default(),
            unmet: RefCell::default(),
        })
    }

    /// The size in CSS pixels, on the page, of text of `em` points in a figure of a size. Hosts choose
    /// their form by it, so text of an exact size counts as ample if it fits, and otherwise as cramped.
    pub(super) fn text_size(&self, em: f64, figure: Point) -> f64 {
        let shrink = self.shrink(figure);
        match self.exact {
            Some(_) if shrink < 1.0 => CRAMPED_TEXT * shrink,
            Some(_) => READABLE,
            None => em / 0.75 * shrink,
        }
    }

    /// The factor, 1 at most, by which the page shrinks a figure of a size.
    pub(super) fn shrink(&self, figure: Point) -> f64 {
        let page = self.exact.map(|exact| exact.page * self.fit.page_share);
        Page::shrink(page.unwrap_or(self.options.page.points()), figure + self.frame)
    }

    /// The width and height that a figure may take, if its text has an exact size.
    pub(super) fn room(&self) -> Option<Point> {
        self.exact.map(|exact| exact.page - self.frame)
    }

    /// A factor on lesser text that keeps it readable in a large figure: 1 at least, and just 1 if
    /// text has an exact size.
    pub(super) fn enlargement(&self, wanted: f64) -> f64 {
        if self.exact.is_some() { 1.0 } else { wanted.max(1.0) }
    }

    /// A distance in ems that only serves the look, and so narrows to fit the page.
    pub(super) fn spaced(&self, ems: f64) -> f64 {
        ems * self.fit.spacing
    }

    /// As the picture shows it.
    pub(super) fn slot_number(&self, slot: usize) -> String {
        (slot + usize::from(self.options.slots_from_one)).to_string()
    }

    /// Notes something about the figure that the user should know.
    pub(super) fn remark(&self, remark: String) {
        self.remarks.borrow_mut().insert(remark);
    }

    /// Where labels stand if the panel has no reason of its own. Only dots can show sizes.
    pub(super) fn labels(&self) -> Labels {
        match self.theme.labels {
            Some(Labels::Hidden) => Labels::Hidden,
            _ if self.mapping.sizes.is_some() => Labels::Outside,
            labels => labels.unwrap_or(Labels::Inside),
        }
    }

    /// Whether a panel labels all its vertices; `is_readable` says if a page could hold so many.
    pub(super) fn labels_all(&self, is_readable: bool) -> bool {
        match self.options.labels {
            Labelled::Auto => is_readable && self.theme.labels != Some(Labels::Hidden),
            Labelled::All => true,
            Labelled::Hubs | Labelled::None => false,
        }
    }

    /// Notes that a panel names only so many vertices, unless that was asked for.
    pub(super) fn labels_only(&self, count: usize) {
        if self.options.labels == Labelled::Auto && self.theme.labels != Some(Labels::Hidden) {
            self.hides_labels.set(true);
            let all = self.graph.vertex_count();
            let kept = match count {
                0 => "none is shown".into(),
                1 => "the 1 hub keeps its own".into(),
                _ => format!("the {count} hubs keep theirs"),
            };
            self.remark(format!(
                "{all} labels are too many to read, so {kept}; --labels all shows every one"
            ));
        }
    }

    /// The picture in a file; otherwise a note of why it is not drawn.
    pub(super) fn image(&self, name: &str) -> Option<Arc<Image>> {
        self.images.get(name).map_err(|why| self.undrawn(&why)).ok()
    }

    /// Whether a thing is invisible or in no selected layer. No picture may tell anything of it.
    pub(super) fn is_hidden(&self, role: Role) -> bool {
        self.unselected.hides(self.graph, role)
    }

    /// A vertex's name, which is empty if it [is hidden](Self::is_hidden).
    pub(super) fn shown_name(&self, vertex: usize) -> &'a str {
        if self.is_hidden(Role::Vertex(vertex as u32)) { "" } else { self.graph.name_of(vertex) }
    }

    /// Notes something that the author asked for and the figure does not show.
    pub(super) fn undrawn(&self, what: &str) {
        self.undrawn.borrow_mut().insert(shortened(what));
    }

    /// Notes something that the file asks of a diagram's places, and that they do not keep.
    pub(super) fn unmet(&self, what: &str) {
        self.unmet.borrow_mut().insert(cut_to(2 * ITEM_LENGTH, what));
    }

    pub(super) fn clamped(&self, what: &str) {
        self.clamped.borrow_mut().insert(shortened(what));
    }

    pub(super) fn into_warnings(self) -> Vec<String> {
        let summaries = [
            summary("values out of range were clamped or ignored", self.clamped.into_inner()),
            summary("not drawn", self.undrawn.into_inner()),
            summary("the diagram cannot keep", self.unmet.into_inner()),
        ];
        let remarks = self.remarks.into_inner().into_iter().chain(self.mapping.warnings);
        summaries.into_iter().flatten().chain(remarks).collect()
    }
}

/// Text that is fit for a message.
pub(super) fn shortened(text: &str) -> String {
    cut_to(ITEM_LENGTH, text)
}

/// Printable text of at most so many characters, with an ellipsis if it had more.
pub(super) fn cut_to(length: usize, text: &str) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => font::printable(&text[..end]) + "…",
        None => font::printable(text),
    }
}

fn summary(heading: &str, items: BTreeSet<String>) -> Option<String> {
    let rest = items.len().saturating_sub(ITEMS_NAMED);
    let mut named: Vec<_> = items.into_iter().take(ITEMS_NAMED).collect();
    if rest > 0 {
        named.push(format!("and {rest} more"));
    }
    (!named.is_empty()).then(|| format!("{heading}: {}", named.join(", ")))
}

/// The ends of an edge, lower vertex first.
pub(super) fn pair(a: u32, b: u32) -> (u32, u32) {
    (a.min(b), a.max(b))
}

fn highlighted(
    graph: &Graph,
    names: &[(String, String)],
) -> Result<BTreeSet<(u32, u32)>, DrawError> {
    let ends =
        |(a, b): &(String, String)| Some(pair(graph.vertex(a)? as u32, graph.vertex(b)? as u32));
    let wanted: BTreeSet<_> = names.iter().filter_map(ends).collect();
    let pairs = graph.edges.iter().map(|edge| pair(edge.source, edge.target));
    let found: BTreeSet<_> = pairs.filter(|ends| wanted.contains(ends)).collect();
    match names.iter().find(|names| !ends(names).is_some_and(|ends| found.contains(&ends))) {
        Some((a, b)) => Err(DrawError::NoSuchEdge(a.clone(), b.clone())),
        None => Ok(found),
    }
}
