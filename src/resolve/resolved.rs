//! A graph with all that its attributes, its data and the settings say of its picture.

use std::collections::BTreeSet;

use super::Styles;
use super::mapping::Mapping;
use super::weights::WeightScale;
use crate::error::DrawError;
use crate::geometry::{Point, point};
use crate::graph::{Graph, pair};
use crate::image::Images;
use crate::scene::Role;
use crate::settings::{ExactText, Labelled, Settings};
use crate::theme::{Labels, Theme};

/// In points. Graphviz's `margin` is also meant for paper, and a wide one would only shrink the text.
const WIDEST_MARGIN: f64 = 36.0;
/// In ems: enough for ink that strays from its box.
const SLIM_MARGIN: f64 = 0.2;

pub(crate) struct Resolved<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) settings: &'a Settings,
    /// The chosen theme, with the graph's own ground and margin and the settings' font.
    pub(crate) theme: Theme,
    pub(crate) styles: Styles,
    /// Whether the author chose the ground, and so the inks that suit it.
    pub(crate) own_ground: bool,
    /// The edges to highlight, lower vertex first.
    pub(crate) highlight: BTreeSet<(u32, u32)>,
    /// `None` unless the edges have weights to show, and those differ.
    pub(crate) weights: Option<WeightScale<'a>>,
    pub(crate) mapping: Mapping<'a>,
    pub(crate) images: Images,
    pub(crate) exact: Option<ExactText>,
    /// The graph's `size`, unless a width or a size of text was asked for.
    pub(crate) largest: Option<Point>,
}

impl<'a> Resolved<'a> {
    /// It finds each edge, column, layer or image that is named and cannot be had, before any long work.
    pub(crate) fn new(graph: &'a Graph, settings: &'a Settings) -> Result<Self, DrawError> {
        let mut theme = settings.theme.clone().unwrap_or_default();
        theme.labels = match settings.labels.unwrap_or_default() {
            Labelled::Auto => theme.labels,
            Labelled::All | Labelled::Hubs => theme.labels.filter(|&it| it != Labels::Hidden),
            Labelled::None => Some(Labels::Hidden),
        };
        theme.font.typeface = settings.font.unwrap_or(theme.font.typeface);
        let styles = Styles::of(graph, &theme)?;
        let exact = exact_text(graph, &styles, &theme, settings);
        theme.font.size = exact.map_or(theme.font.size, |exact| exact.em);
        let ground = styles.graph.look.fill_paint().map(|paint| paint.visible());
        ground.into_iter().for_each(|ground| theme.set_background(ground));
        // A figure that is set in a column has the document's own white space round it.
        let most_margin = exact.map_or(f64::MAX, |exact| SLIM_MARGIN * exact.em);
        theme.margin = theme.margin.min(most_margin).max(styles.graph.margin.min(WIDEST_MARGIN));
        let folder = settings.folder.as_ref().or(graph.provenance.folder.as_ref());
        let (allowed, listed) = (settings.images.as_ref(), &styles.graph.image_folders);
        Ok(Self {
            graph,
            settings,
            own_ground: ground.flatten().is_some(),
            highlight: highlighted(graph, &settings.highlight)?,
            weights: WeightScale::of(graph.shown_weights()),
            mapping: Mapping::new(graph, &styles, settings)?,
            images: Images::find(
                &styles.images,
                &settings.supplied_images,
                folder,
                allowed,
                listed,
            )?,
            exact,
            largest: styles
                .graph
                .largest
                .filter(|_| settings.width.or(settings.font_size).is_none()),
            theme,
            styles,
        })
    }

    /// The width and height of the page, in the drawing's points.
    pub(crate) fn page(&self) -> Point {
        self.exact.map_or(self.settings.page.unwrap_or_default().points(), |exact| exact.page)
    }

    /// Whether a thing is invisible or in no selected layer. No picture may tell anything of it.
    pub(crate) fn is_hidden(&self, role: Role) -> bool {
        self.styles.is_hidden(role)
    }

    /// A vertex's name, which is empty if it [is hidden](Self::is_hidden).
    pub(crate) fn shown_name(&self, vertex: usize) -> &'a str {
        if self.is_hidden(Role::Vertex(vertex as u32)) { "" } else { self.graph.name_of(vertex) }
    }
}

/// The median size of the vertices' text is the one that is printed as asked.
fn exact_text(
    graph: &Graph,
    styles: &Styles,
    theme: &Theme,
    settings: &Settings,
) -> Option<ExactText> {
    let wanted = settings.font_size?.points();
    let own = |vertex| styles.vertices[vertex].look.text.size.unwrap_or(theme.font.size);
    let mut sizes = Vec::from_iter((0..graph.vertex_count()).map(own));
    sizes.sort_by(f64::total_cmp);
    let em = sizes.get(sizes.len() / 2).copied().unwrap_or(theme.font.size);
    let Point { x: width, y: height } = settings.page.unwrap_or_default().points();
    let width = settings.width.map_or(width, |own| own.points().min(width));
    // A figure's sides are whole points.
    Some(ExactText {
        em,
        zoom: wanted / em,
        page: point(width.floor(), height.floor()) * (em / wanted),
        larger_page: settings.larger_page,
    })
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
