//! The vertices and labels of a diagram as they will look, and their sizes as plain numbers.

use std::collections::BTreeSet;

use super::cluster;
use super::context::Context;
use super::edge::{self, Pen};
use super::label::TextBlock;
use super::ports::{self, Attachment};
use super::sizes::{EdgeSize, Frame, MIDDLE, Sizes, Title, VertexSize};
use super::styled::Styled;
use super::vertex::{self, Glyph, GlyphStyle};
use crate::geometry::{Region, Side, point};
use crate::resolve::label::Align;
use crate::scene::Paint;

/// Factors on arrowheads, which say more in a diagram than on a circle, and on hollow ones, whose
/// form has a meaning that must show.
const ARROW_ZOOM: f64 = 1.1;
const HOLLOW_ZOOM: f64 = 1.35;

pub(crate) struct Parts<'a> {
    pub(crate) sizes: Sizes,
    pub(crate) glyphs: Vec<Glyph>,
    pub(crate) pen: Pen<'a>,
    pub(crate) vertex_labels: Vec<Option<TextBlock>>,
    /// By edge: at the tail, at the head, and in the middle.
    pub(crate) edge_labels: Vec<[Option<TextBlock>; 3]>,
    /// By subgraph.
    pub(crate) titles: Vec<Option<TextBlock>>,
}

impl<'a> Parts<'a> {
    /// `colours` is by vertex, and empty unless clusters are shown by colour.
    pub(crate) fn new(context: &'a Context, colours: &[Option<Paint>]) -> Self {
        let (graph, theme) = (context.graph, &context.theme);
        let look = GlyphStyle::new(context, context.labels());
        let glyphs = GlyphStyle { colours, is_compact: true, ..look }.glyphs(context);
        let em = vertex::usual_font_size(&glyphs).unwrap_or(theme.font.size);
        let mut pen = Pen::new(context);
        pen.arrow_zoom = ARROW_ZOOM * (em / theme.font.size).clamp(0.8, 1.5);
        pen.hollow_zoom = HOLLOW_ZOOM;
        let frame = |subgraph: usize| {
            let style = context.cluster(subgraph);
            let padding = context.styles.subgraphs[subgraph].padding.unwrap_or(0.0);
            Frame { padding, is_drawn: !style.is_invisible && !cluster::is_unpainted(style) }
        };
        let sizes = Sizes {
            em,
            frame: context.frame,
            line_limit: context.fit.line_limit,
            vertices: Vec::new(),
            shapes: glyphs.iter().map(|glyph| glyph.region.clone()).collect(),
            edges: Vec::new(),
            titles: Vec::new(),
            frames: (0..graph.subgraphs.len()).map(frame).collect(),
        };
        let mut parts = Self {
            sizes,
            glyphs,
            pen,
            vertex_labels: Vec::new(),
            edge_labels: Vec::new(),
            titles: Vec::new(),
        };
        (0..graph.vertex_count())
            .for_each(|vertex| parts.add_vertex(context.vertex(vertex), vertex));
        // In an order that owes nothing to that of the statements.
        let keys = context.styles.edges.distinct().iter().map(|style| &style.line_key);
        let keys = Vec::from_iter(BTreeSet::from_iter(keys));
        for edge in 0..graph.edges.len() {
            let own = &context.styles.edges[edge].line_key;
            parts.add_edge(context, edge, keys.partition_point(|&other| other < own) as u64);
        }
        (0..graph.subgraphs.len()).for_each(|subgraph| parts.add_title(context.cluster(subgraph)));
        parts
    }

    fn add_vertex(&mut self, style: Styled, vertex: usize) {
        let glyph = &self.glyphs[vertex];
        let label = TextBlock::stacked([glyph.beside.clone(), TextBlock::outer(style)]);
        let (size, reach) = (glyph.size(), ports::reach(glyph, self.sizes.em));
        self.sizes.vertices.push(VertexSize {
            size,
            reach,
            has_loop: false,
            is_round: matches!(glyph.region, Region::Ellipse { .. }),
            is_diamond: ports::is_diamond(glyph),
            is_visible: !style.is_invisible && !glyph.is_blank(),
            label: label.as_ref().map(|own| own.size),
        });
        self.vertex_labels.push(label);
    }

    fn add_edge(&mut self, context: &Context, edge: usize, look: u64) {
        let (style, ends) = (context.edge(edge), &context.graph.edges[edge]);
        let mut labels = [None, None, None];
        let is_visible = !style.is_invisible;
        let mut size = EdgeSize { is_visible, style: look, ..EdgeSize::default() };
        if is_visible {
            self.sizes.vertices[ends.source()].has_loop |= ends.source == ends.target;
            for (end, vertex) in [ends.source(), ends.target()].into_iter().enumerate() {
                let (own, name) =
                    (&context.styles.edges[edge].ends[end], context.graph.name_of(vertex));
                let Attachment { port, centre, name } = ports::attachment(
                    own.port.as_deref(),
                    name,
                    &self.glyphs[vertex],
                    self.sizes.em,
                );
                size.inner_ends[end] = (!own.is_clipped).then_some(centre);
                (size.ports[end], labels[end]) = (port, edge::end_label(context, edge, end, name));
            }
            labels[MIDDLE] =
                TextBlock::stacked([TextBlock::of_edge(style), TextBlock::outer(style)]);
            let (stroke, arrows) = self.pen.measure(edge);
            (size.width, size.is_dashed, size.arrows) =
                (stroke.width, stroke.dash.is_some(), arrows);
            size.labels = labels.each_ref().map(|label| label.as_ref().map(|own| own.size));
        }
        self.sizes.edges.push(size);
        self.edge_labels.push(labels);
    }

    fn add_title(&mut self, style: Styled) {
        let block = cluster::title(style).filter(|_| !style.is_invisible);
        let side = if style.label_place[1] == Some(Align::End) { Side::BOTTOM } else { Side::TOP };
        let align = 0.5 + cluster::title_align(style).shift(1.0);
        let padding = point(0.4 * self.sizes.em, 0.0);
        self.sizes.titles.push(block.as_ref().map(|block| Title {
            size: block.size + padding,
            side,
            align,
        }));
        self.titles.push(block);
    }
}
