//! How clusters look: their areas and titles, and the colours that tell them apart.

use std::collections::BTreeSet;

use super::context::Context;
use super::label::{Ink, TextBlock};
use super::styled::Styled;
use crate::geometry::Outline;
use crate::graph::{Cluster, ClusterTree};
use crate::resolve::label::Align;
use crate::scene::{Font, Mark, Paint, Role, Stroke};
use crate::shape::fill;

/// The size of a band's title against the theme's font.
const BAND_TITLE_SIZE: f64 = 0.9;

/// The visible clusters that lie in no other visible one, in order of name.
pub(crate) fn outermost(context: &Context) -> Vec<Cluster> {
    let mut clusters = visible(context);
    clusters.retain(|cluster| cluster.parent.is_none());
    clusters.sort_by_key(|cluster| &context.graph.subgraphs[cluster.subgraph].name);
    clusters
}

/// The outermost clusters, to be shown by colour. Those within them are noted as not drawn.
pub(crate) fn coloured(context: &Context) -> Vec<Cluster> {
    if context.mapping.colours.is_some() {
        if !outermost(context).is_empty() {
            context.undrawn("clusters as colours, since the colours show data");
        }
        return Vec::new();
    }
    if visible(context).iter().any(|cluster| cluster.parent.is_some()) {
        context.undrawn("clusters within clusters");
    }
    outermost(context)
}

/// The clusters that are not invisible. A parent is the nearest of them, and comes first.
pub(crate) fn visible(context: &Context) -> Vec<Cluster> {
    if !context.graph.has_clusters() {
        return Vec::new();
    }
    let mut visible = Vec::new();
    // By cluster of the graph, the visible one that is it or holds it.
    let mut holders: Vec<Option<usize>> = Vec::new();
    for cluster in ClusterTree::of(context.graph).clusters {
        let parent = cluster.parent.and_then(|parent| holders[parent]);
        if context.cluster(cluster.subgraph).is_invisible {
            holders.push(parent);
        } else {
            holders.push(Some(visible.len()));
            visible.push(Cluster { parent, ..cluster });
        }
    }
    visible
}

/// A cluster's label where it stands on the ground.
pub(crate) fn label(style: Styled) -> Option<TextBlock> {
    let theme = &style.context.theme;
    TextBlock::of(style, &style.label, Ink::new(style, theme.font, theme.ground()))
}

/// The author's fill, if labels and edges in the theme's colours still show on it.
fn safe_fill(style: Styled) -> Option<Paint> {
    let theme = &style.context.theme;
    let ground = theme.ground();
    style.fill_paint().filter(|fill| {
        fill.is_dark() == ground.is_dark()
            && theme.text.dark.is_none()
            && theme.edge.paint.shows_on(fill.over(ground))
    })
}

/// The author's fill of a box. It was chosen for a light page, so a dark theme makes it a tint if its
/// inks would not show there.
fn box_fill(style: Styled) -> Option<Paint> {
    let (theme, own) = (&style.context.theme, style.fill_paint()?);
    let tint = own.tint_on(theme.ground(), 2.0 * theme.tint);
    Some(match theme.text.dark {
        Some(_) => Paint { colour: own.colour, dark: Some(tint.dark.unwrap_or(tint.colour)) },
        None if theme.ground().is_dark() && !style.context.own_ground => {
            safe_fill(style).unwrap_or(tint)
        }
        None => own,
    })
}

/// Whether the author left a cluster neither a border nor a fill that shows.
pub(crate) fn is_unpainted(style: Styled) -> bool {
    let ground = style.context.theme.ground();
    let is_blank = |paint: Paint| paint.over(ground) == ground;
    let has_no_border = style.line.colour.is_some_and(is_blank) || style.line.width == Some(0.0);
    has_no_border && style.fill_paint().is_none_or(is_blank)
}

/// A cluster's label where it stands within its box.
pub(crate) fn title(style: Styled) -> Option<TextBlock> {
    title_on(style, style.context.theme.font, box_fill(style), title_align(style))
}

/// A box's title stands at the left, out of the way of edges, unless the author says otherwise or there is
/// no box to have a corner.
pub(crate) fn title_align(style: Styled) -> Align {
    style.label_place[0].unwrap_or(if is_unpainted(style) { Align::Centre } else { Align::Start })
}

/// The same on a band. It is bold, since there it stands in a row with the labels of vertices.
pub(crate) fn band_title(style: Styled) -> Option<TextBlock> {
    let font = style.context.theme.font.scaled(BAND_TITLE_SIZE);
    title_on(style, Font { bold: true, ..font }, safe_fill(style), Align::Centre)
}

fn title_on(style: Styled, font: Font, fill: Option<Paint>, align: Align) -> Option<TextBlock> {
    let ground = style.context.theme.ground();
    let mut ink = Ink::new(style, font, fill.map_or(ground, |fill| fill.over(ground)));
    ink.align = align;
    // The author's colour was chosen for a fill that is now paler.
    let is_faded = style.fill_paint() != fill;
    TextBlock::of(style, &style.label, if is_faded { ink.in_theme_colour() } else { ink })
}

/// A cluster's band, in the author's colours or else in `colour`. Labels beside dots
/// (`has_shapes` false) need a paler ground than labels in shapes.
pub(crate) fn band(style: Styled, colour: Paint, outline: Outline, has_shapes: bool) -> Vec<Mark> {
    let (theme, own) = (&style.context.theme, style.fill_paint());
    let stroke = border(style, own.map_or(colour, |fill| fill.toward(theme.text, 0.3)));
    let fill = match (safe_fill(style), own) {
        (Some(fill), _) if has_shapes => fill,
        (_, Some(fill)) => fill.tint_on(theme.ground(), 2.0 * theme.tint),
        (_, None) => stroke.paint.faded(0.7 * theme.tint),
    };
    area(style, outline, fill.visible(), stroke)
}

/// A cluster's box, within `depth` others. Without a fill of its own it is tinted, or
/// at every other depth cleared again, since a bare box would read as four more edges.
pub(crate) fn frame(style: Styled, outline: Outline, depth: usize) -> Vec<Mark> {
    let (theme, ground) = (&style.context.theme, style.context.theme.ground());
    let own = style.fill_paint().filter(|fill| fill.over(ground) != ground);
    let fill = match own.and(box_fill(style)) {
        Some(fill) => fill,
        None if is_unpainted(style) => {
            style.fill_paint().filter(|_| theme.text.dark.is_none()).unwrap_or(ground.faded(0.0))
        }
        // A border in the colour of the page is meant to vanish, which it would not on a tint.
        None if holds_unpainted(style) => ground.faded(0.0),
        None if depth % 2 == 1 => ground.faded(0.75),
        None => theme.muted.faded(0.55 * theme.tint),
    };
    let paint = own.map_or(theme.muted.faded(0.7), |fill| fill.toward(theme.text, 0.3));
    // Even a clear fill gives a link, a tooltip or a style sheet an area to act on.
    area(style, outline, Some(fill), border(style, paint))
}

fn holds_unpainted(style: Styled) -> bool {
    let subgraphs = style.context.graph.subgraphs.iter().enumerate();
    let mut inner = subgraphs.filter(|(_, own)| {
        own.is_cluster()
            && own.parent.is_some_and(|parent| style.role == Role::Cluster(parent as u32))
    });
    inner.any(|(index, _)| is_unpainted(style.context.cluster(index)))
}

fn border(style: Styled, paint: Paint) -> Stroke {
    style.stroke(Stroke { paint, width: 0.7 * style.context.theme.vertex.width, dash: None }, 1.0)
}

fn area(style: Styled, outline: Outline, fill: Option<Paint>, stroke: Stroke) -> Vec<Mark> {
    let figure = Mark::Figure { outline, fill, stroke: stroke.visible() };
    // A fill that had to be made paler stays plain.
    fill::filled(figure, style.fill.as_ref().filter(|own| Some(own.paint) == fill))
}

/// By cluster: the author's colours if they tell all the clusters apart, otherwise the palette's.
pub(crate) fn colours(context: &Context, clusters: &[Cluster]) -> Vec<Paint> {
    let own = |cluster: &Cluster| {
        let style = context.cluster(cluster.subgraph);
        let colour = style.line.colour.or(style.fill_paint())?;
        colour.visible().filter(|&colour| colour.legible_on(context.theme.ground()) == colour)
    };
    let own: Vec<Paint> = clusters.iter().filter_map(own).collect();
    if own.iter().collect::<BTreeSet<_>>().len() == clusters.len() {
        return own;
    }
    if clusters.len() > context.theme.palette.len() {
        context.undrawn("a colour of its own for each cluster (the palette repeats)");
    }
    (0..clusters.len()).map(|number| context.theme.colour(number)).collect()
}

/// By vertex, the colour of its cluster; empty without clusters.
pub(crate) fn by_vertex(
    context: &Context,
    clusters: &[Cluster],
    colours: &[Paint],
) -> Vec<Option<Paint>> {
    let mut by_vertex =
        vec![None; if clusters.is_empty() { 0 } else { context.graph.vertex_count() }];
    for (cluster, &colour) in clusters.iter().zip(colours) {
        cluster.vertices.iter().for_each(|&vertex| by_vertex[vertex as usize] = Some(colour));
    }
    by_vertex
}
