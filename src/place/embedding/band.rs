//! Clusters whose vertices stand together on a cycle or path.

use super::Elements;
use super::sketch::{Sketch, Tag};
use crate::geometry::{Outline, Region};
use crate::graph::Cluster;
use crate::measure::cluster;
use crate::measure::context::Context;
use crate::measure::label::TextBlock;
use crate::scene::{Mark, Paint};
use crate::theme::Labels;

/// The room between a band's border and what it holds, in ems: among shapes, and among dots.
const SHAPE_PADDING: f64 = 0.45;
const DOT_PADDING: f64 = 0.22;

/// Consecutive places. On a cycle they may run on past the last.
#[derive(Clone, Copy, Default)]
pub(crate) struct Span {
    pub(crate) first: usize,
    pub(crate) length: usize,
}

impl Span {
    /// Its places among `count`, in order.
    pub(crate) fn places(self, count: usize) -> impl Iterator<Item = usize> + Clone {
        (self.first..self.first + self.length).map(move |place| place % count)
    }

    pub(crate) fn last(self, count: usize) -> usize {
        (self.first + self.length - 1) % count
    }
}

pub(crate) struct Band {
    pub(crate) subgraph: usize,
    /// The band that holds it, which comes earlier.
    pub(crate) parent: Option<usize>,
    /// How many levels of bands it holds.
    height: u32,
    /// That of the outermost band round it.
    pub(crate) colour: Paint,
    pub(crate) title: Option<TextBlock>,
    /// In the order of the vertices.
    pub(crate) span: Span,
}

/// The bands of the vertices in an order; none unless each outermost cluster stands together.
pub(crate) fn bands(context: &Context, order: &[u32], is_cycle: bool) -> Vec<Band> {
    let clusters = cluster::visible(context);
    let mut places = vec![None; if clusters.is_empty() { 0 } else { context.graph.vertex_count() }];
    for (place, &vertex) in order.iter().enumerate().filter(|_| !clusters.is_empty()) {
        places[vertex as usize] = Some(place);
    }
    let is_on_line = |cluster: &Cluster| {
        cluster.vertices.first().is_some_and(|&vertex| places[vertex as usize].is_some())
    };
    let mut outermost = cluster::outermost(context);
    outermost.retain(is_on_line);
    let mut bands: Vec<Band> = Vec::new();
    // By cluster, the band that is it or holds it.
    let mut holders: Vec<Option<usize>> = Vec::new();
    for cluster in &clusters {
        let parent = cluster.parent.and_then(|parent| holders[parent]);
        holders.push(parent);
        if !is_on_line(cluster) {
            continue;
        }
        let own = cluster.vertices.iter().filter_map(|&vertex| places[vertex as usize]).collect();
        let Some(span) = span(own, order.len(), is_cycle) else {
            if parent.is_none() {
                return Vec::new();
            }
            context.undrawn("inner clusters that the order takes apart");
            continue;
        };
        let number = outermost.iter().position(|it| it.subgraph == cluster.subgraph).unwrap_or(0);
        let colour = parent.map_or(context.theme.colour(number), |band| bands[band].colour);
        let title = cluster::band_title(context.cluster(cluster.subgraph));
        holders.pop();
        holders.push(Some(bands.len()));
        bands.push(Band { subgraph: cluster.subgraph, parent, height: 0, colour, title, span });
    }
    for index in (0..bands.len()).rev() {
        if let Some(parent) = bands[index].parent {
            bands[parent].height = bands[parent].height.max(bands[index].height + 1);
        }
    }
    bands
}

fn span(mut places: Vec<usize>, count: usize, is_cycle: bool) -> Option<Span> {
    places.sort_unstable();
    let runs: Vec<&[usize]> = places.chunk_by(|a, b| a + 1 == *b).collect();
    let first = match &runs[..] {
        [[first, ..]] => *first,
        [[0, ..], end] if is_cycle && end.ends_with(&[count - 1]) => end[0],
        _ => return None,
    };
    Some(Span { first, length: places.len() })
}

impl Band {
    /// The room between one border and the next within it.
    pub(crate) fn step(elements: &Elements) -> f64 {
        elements.em() * if elements.labels == Labels::Inside { SHAPE_PADDING } else { DOT_PADDING }
    }

    /// The room between its border and its vertices.
    pub(crate) fn padding(&self, elements: &Elements) -> f64 {
        Self::step(elements) * f64::from(self.height + 1)
    }

    /// Adds the band to the backdrop, with its title as marks or as a tag.
    pub(crate) fn draw(
        &self,
        sketch: &mut Sketch,
        outline: Outline,
        title: Vec<Mark>,
        tag: Option<Tag>,
    ) {
        let style = sketch.elements.context.cluster(self.subgraph);
        let mut group = style.group();
        let has_shapes = sketch.elements.labels == Labels::Inside;
        sketch.cluster_regions.insert(self.subgraph, Region::of(&outline));
        group.marks.extend(cluster::band(style, self.colour, outline, has_shapes));
        sketch.add_backdrop(group, title, tag.into_iter().collect());
    }
}
