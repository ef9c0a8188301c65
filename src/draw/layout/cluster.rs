//! Clusters: as bands where each has consecutive slots, and otherwise by colour with a legend.

use std::collections::BTreeSet;

use super::Elements;
use super::sketch::{Sketch, Tag};
use crate::draw::DrawError;
use crate::draw::context::Context;
use crate::draw::geometry::{Bounds, point};
use crate::draw::label::{Ink, TextBlock};
use crate::draw::scene::{Group, Mark, Outline, Paint, Point, Role, Stroke};
use crate::draw::style::Style;
use crate::draw::theme::Labels;
use crate::graph::Cluster;
use crate::problem::Embedding;

/// The room between a band's border and what it holds, in units of [`Elements::unit`].
pub(super) const PADDING: f64 = 0.55;
/// A legend names no more clusters than this.
const LONGEST_LEGEND: usize = 24;

/// The visible top-level clusters. Those within them are noted as not drawn.
pub(in crate::draw) fn visible(context: &Context) -> Vec<Cluster> {
    let mut clusters = context.graph.clusters();
    let top: BTreeSet<usize> = clusters.iter().map(|cluster| cluster.subgraph).collect();
    let mut subgraphs = context.graph.subgraphs.iter().enumerate();
    if subgraphs
        .any(|(index, sub)| sub.is_cluster() && !sub.vertices.is_empty() && !top.contains(&index))
    {
        context.undrawn("clusters within clusters");
    }
    clusters.retain(|cluster| !Style::of_subgraph(context, cluster.subgraph).is_invisible());
    clusters
}

fn label(style: Style) -> Result<Option<TextBlock>, DrawError> {
    let theme = &style.context.theme;
    TextBlock::of(style, "label", Ink::new(style, theme.font, theme.ground()))
}

/// As in Graphviz, `bgcolor` fills a cluster whatever its style.
fn own_fill(style: Style) -> Option<Paint> {
    style.fill().or_else(|| style.colour("bgcolor"))
}

/// The author's fill, if labels and edges in the theme's colours still show on it.
fn safe_fill(style: Style) -> Option<Paint> {
    let theme = &style.context.theme;
    own_fill(style)
        .filter(|fill| fill.is_dark() == theme.ground().is_dark() && theme.text.dark.is_none())
}

/// Whether the author left a cluster neither a border nor a fill that shows.
pub(in crate::draw) fn is_unpainted(style: Style) -> bool {
    let ground = style.context.theme.ground();
    let is_blank = |paint: Paint| paint.over(ground) == ground;
    let border = style.colour("pencolor").or_else(|| style.colour("color"));
    let has_no_border = border.is_some_and(is_blank)
        || ["peripheries", "penwidth"]
            .iter()
            .any(|name| style.number(name, 0.0..=100.0) == Some(0.0));
    has_no_border && own_fill(style).is_none_or(is_blank)
}

/// A cluster's label where it stands within the cluster.
pub(in crate::draw) fn title(style: Style) -> Result<Option<TextBlock>, DrawError> {
    let theme = &style.context.theme;
    let ink = Ink::new(
        style,
        theme.font,
        safe_fill(style).map_or(theme.ground(), |fill| fill.over(theme.ground())),
    );
    // The author's colour was chosen for a fill that is now paler.
    let is_faded = own_fill(style) != safe_fill(style);
    TextBlock::of(style, "label", if is_faded { ink.in_theme_colour() } else { ink })
}

/// A cluster's area, in the author's colours or else in `colour`. Labels beside dots
/// (`has_shapes` false) need a paler ground than labels in shapes.
fn figure(style: Style, colour: Paint, outline: Outline, has_shapes: bool) -> Mark {
    let (theme, own) = (&style.context.theme, own_fill(style));
    let stroke = border(style, own.map_or(colour, |fill| fill.toward(theme.text, 0.3)));
    let fill = match (safe_fill(style), own) {
        (Some(fill), _) if has_shapes => fill,
        (_, Some(fill)) => fill.faded(2.0 * theme.tint),
        (_, None) => stroke.paint.faded(0.7 * theme.tint),
    };
    area(style, outline, fill.visible(), stroke)
}

/// A cluster's box in a diagram, within `depth` others. Without a fill of its own it is tinted, or
/// at every other depth cleared again, since a bare box would read as four more edges.
pub(in crate::draw) fn frame(style: Style, outline: Outline, depth: usize) -> Mark {
    let (theme, ground) = (&style.context.theme, style.context.theme.ground());
    let own = own_fill(style).filter(|fill| fill.over(ground) != ground);
    let fill = match own {
        Some(fill) => safe_fill(style).unwrap_or(fill.faded(2.0 * theme.tint)),
        None if is_unpainted(style) => ground.faded(0.0),
        None if depth % 2 == 1 => ground.faded(0.75),
        None => theme.muted.faded(0.55 * theme.tint),
    };
    let paint = own.map_or(theme.muted.faded(0.7), |fill| fill.toward(theme.text, 0.3));
    // Even a clear fill gives a link, a tooltip or a style sheet an area to act on.
    area(style, outline, Some(fill), border(style, paint))
}

fn border(style: Style, paint: Paint) -> Stroke {
    style.stroke(Stroke { paint, width: 0.7 * style.context.theme.vertex.width, dash: None }, 1.0)
}

fn area(style: Style, outline: Outline, fill: Option<Paint>, stroke: Stroke) -> Mark {
    let outlined = style.number("peripheries", 0.0..=20.0) != Some(0.0);
    Mark::Figure { outline, fill, stroke: stroke.visible().filter(|_| outlined) }
}

/// A cluster in consecutive slots.
pub(super) struct Band {
    subgraph: usize,
    label: Option<TextBlock>,
    colour: Paint,
    pub(super) first: usize,
    pub(super) length: usize,
}

/// The bands in order of slot; none unless every cluster has consecutive slots.
pub(super) fn bands(
    context: &Context,
    clusters: &[Cluster],
    embedding: &Embedding,
) -> Result<Vec<Band>, DrawError> {
    let mut bands = Vec::new();
    for (number, cluster) in clusters.iter().enumerate() {
        let Some(first) = first_slot(cluster, embedding) else { return Ok(Vec::new()) };
        let label = label(Style::of_subgraph(context, cluster.subgraph))?;
        let (subgraph, length) = (cluster.subgraph, cluster.vertices.len());
        bands.push(Band { subgraph, label, colour: context.theme.colour(number), first, length });
    }
    bands.sort_by_key(|band| band.first);
    Ok(bands)
}

/// Where a cluster starts, if its slots are consecutive.
fn first_slot(cluster: &Cluster, embedding: &Embedding) -> Option<usize> {
    let mut slots: Vec<u32> =
        cluster.vertices.iter().map(|&vertex| embedding.slots[vertex as usize]).collect();
    slots.sort_unstable();
    let runs: Vec<&[u32]> = slots.chunk_by(|a, b| a + 1 == *b).collect();
    let (topology, last) = (&embedding.topology, embedding.slot_count() as u32 - 1);
    match &runs[..] {
        [[first, ..]] if topology.is_line() => Some(*first as usize),
        [[0, ..], end] if topology.is_cycle() && end.ends_with(&[last]) => Some(end[0] as usize),
        _ => None,
    }
}

impl Band {
    pub(super) fn padding(&self, elements: &Elements) -> f64 {
        PADDING * if elements.is_labelled() { elements.unit } else { 0.5 * elements.em() }
    }

    /// Adds the band to the backdrop, with its label in a direction from a point of its border.
    pub(super) fn draw(
        &self,
        sketch: &mut Sketch,
        outline: Outline,
        from: Point,
        direction: Point,
    ) {
        let style = Style::of_subgraph(sketch.elements.context, self.subgraph);
        let mut group = style.group(Role::Cluster(self.subgraph as u32));
        group.marks.push(figure(
            style,
            self.colour,
            outline,
            sketch.elements.labels == Labels::Inside,
        ));
        let tag =
            self.label.clone().map(|block| Tag { block, from: from + direction * 2.0, direction });
        sketch.backdrop.push((group, tag.into_iter().collect()));
    }
}

/// By cluster: the author's colours if they tell all the clusters apart, otherwise the palette's.
pub(in crate::draw) fn colours(context: &Context, clusters: &[Cluster]) -> Vec<Paint> {
    let own = |cluster: &Cluster| {
        let style = Style::of_subgraph(context, cluster.subgraph);
        let colour = style
            .colour("pencolor")
            .or_else(|| style.colour("color"))
            .or_else(|| own_fill(style))?;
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
pub(in crate::draw) fn by_vertex(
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

/// A swatch and a name for each cluster: to the right of a figure, or under a wide one. Swatches
/// are tinted as shapes are, or solid as dots are.
pub(in crate::draw) fn legend(
    context: &Context,
    is_tinted: bool,
    clusters: &[Cluster],
    colours: &[Paint],
    figure: Bounds,
) -> Result<Vec<Group>, DrawError> {
    let (theme, em) = (&context.theme, context.theme.font.size);
    let is_wide = figure.size().x > 1.6 * figure.size().y.max(12.0 * em);
    let mut groups = Vec::new();
    let mut pen = Point::ORIGIN;
    if clusters.len() > LONGEST_LEGEND {
        context.undrawn(&format!("the legend beyond {LONGEST_LEGEND} clusters"));
    }
    let mut line_height = 0.0_f64;
    for (cluster, &colour) in clusters.iter().zip(colours).take(LONGEST_LEGEND) {
        let style = Style::of_subgraph(context, cluster.subgraph);
        let name = || {
            TextBlock::line(
                context.graph.subgraphs[cluster.subgraph].name.clone(),
                theme.font,
                theme.text,
            )
        };
        let label = label(style)?.unwrap_or_else(name);
        let size = label.size.max(point(0.0, em)) + point(1.4 * em, 0.0);
        if !is_wide || pen.x + size.x > figure.size().x {
            pen = point(0.0, pen.y + std::mem::take(&mut line_height));
        }
        let middle = pen.y + size.y / 2.0;
        let fill = if is_tinted { theme.cluster_fill(colour) } else { colour };
        let outline = Outline::circle(point(pen.x + 0.45 * em, middle), 0.45 * em);
        let mut group = style.group(Role::Cluster(cluster.subgraph as u32));
        group.marks.push(Mark::Figure {
            outline,
            fill: Some(fill),
            stroke: Some(Stroke { paint: colour, ..theme.vertex }),
        });
        let centre = point(pen.x + size.x - label.size.x / 2.0, middle);
        group.marks.extend(label.placed(centre, 0.0));
        groups.push(group);
        pen.x += size.x + 1.5 * em;
        line_height = line_height.max(size.y + 0.45 * em);
    }
    let own = Bounds::of_groups(&groups);
    let direction = if is_wide { point(0.0, 1.0) } else { point(1.0, 0.0) };
    let distance = (figure.size() + own.size()).dot(direction) / 2.0 + 1.8 * em;
    crate::draw::geometry::translate(
        &mut groups,
        figure.centre() + direction * distance - own.centre(),
    );
    Ok(groups)
}
