//! The legend under a figure: what its colours, widths and sizes mean.

mod data;

use crate::geometry::{Bounds, Outline, Point, in_rows, point};
use crate::graph::Cluster;
use crate::measure::cluster;
use crate::measure::context::Context;
use crate::measure::edge::{Pen, sign_stroke};
use crate::measure::label::TextBlock;
use crate::resolve::weights::{self, WeightScale};
use crate::scene::marks::{enlarge, translate};
use crate::scene::{Group, Mark, Paint, Stroke};

/// A legend names no more clusters than this.
const MOST_CLUSTERS: usize = 24;
/// The size of its text against the theme's font.
const TEXT_SIZE: f64 = 0.85;
/// In ems: the room between entries, above the first row, and the width that a row may always take.
const GAP: Point = point(1.3, 0.45);
const DROP: f64 = 1.3;
const LEAST_WIDTH: f64 = 26.0;
/// In ems, so that a few pieces of ribbon fit in one row.
const WIDEST_RIBBON: f64 = 4.0;

fn group(marks: Vec<Mark>) -> Group {
    Group { classes: "legend".into(), marks, ..Group::default() }
}

pub(crate) struct Legend<'a> {
    context: &'a Context<'a>,
    /// Each starts a new row. An entry is a sample and its name.
    sections: Vec<Vec<Group>>,
}

impl<'a> Legend<'a> {
    pub(crate) fn new(context: &'a Context) -> Self {
        Self { context, sections: Vec::new() }
    }

    /// A swatch for each cluster: tinted as shapes are, or solid as dots are. A cluster has none if
    /// each of its vertices has a colour of its own.
    pub(crate) fn add_clusters(
        &mut self,
        clusters: &[Cluster],
        colours: &[Paint],
        is_tinted: bool,
    ) {
        let (context, theme) = (self.context, &self.context.theme);
        let shows_colour = |&vertex: &u32| {
            let style = context.vertex(vertex as usize);
            let has_own_line = style.line.colour.is_some();
            !(style.is_invisible || has_own_line && (style.fill.is_some() || !is_tinted))
        };
        let mut entries = Vec::new();
        for (cluster, &colour) in clusters.iter().zip(colours) {
            let style = context.cluster(cluster.subgraph);
            if !cluster.vertices.iter().any(shows_colour) {
                context.undrawn("clusters whose vertices all have colours of their own");
                continue;
            }
            if entries.len() == MOST_CLUSTERS {
                context.undrawn(&format!("the legend beyond {MOST_CLUSTERS} clusters"));
                break;
            }
            let name = || self.text(&context.graph.subgraphs[cluster.subgraph].name);
            let swatch = Mark::Figure {
                outline: Outline::circle(Point::ORIGIN, 0.4 * theme.font.size),
                fill: Some(if is_tinted { theme.cluster_fill(colour) } else { colour }),
                stroke: Some(Stroke { paint: colour, ..theme.vertex }),
            };
            let marks = self.entry(swatch, cluster::label(style).unwrap_or_else(name));
            entries.push(Group { marks, ..style.group() });
        }
        self.sections.push(entries);
    }

    /// Lines for a few weights and for the two signs, those of a seating plan, or the shades of lengths.
    pub(crate) fn add_weights(&mut self, pen: Pen) {
        let theme = &self.context.theme;
        let line = |stroke: Stroke| Mark::Figure {
            outline: Outline::polyline([Point::ORIGIN, point(1.8 * theme.font.size, 0.0)]),
            fill: None,
            stroke: Some(stroke),
        };
        if let Some(lengths) = pen.lengths {
            let bar = self.colour_bar(lengths, |share| pen.length_colour(share));
            self.sections.push(vec![self.heading(lengths.name), bar]);
        } else if self.context.shows_signs {
            let sides = [(1.0, "friends"), (-1.0, "enemies")];
            self.add(sides.map(|(sign, name)| (line(sign_stroke(theme, sign)), name.into())));
        } else {
            self.add_scale(self.context.weights, |weight| line(pen.weighted(weight)));
            if self.context.weights.is_some_and(|scale| scale.has_missing()) {
                self.add([(line(pen.unmeasured()), "no data".into())]);
            }
        }
    }

    /// The `sample` of a few weights, and of each sign if some weights are negative.
    pub(crate) fn add_scale(&mut self, scale: Option<WeightScale>, sample: impl Fn(f64) -> Mark) {
        if let Some(scale) = scale {
            self.add_samples(scale, &scale.samples(), sample);
        }
    }

    /// Pieces of ribbon for a few weights, under a `figure` in which a weight of 1 has a `width`. Where
    /// the weights' own ribbons are wide, the pieces stand for lighter ones.
    pub(crate) fn add_ribbons(
        &mut self,
        scale: WeightScale,
        width: f64,
        figure: &[Group],
        paint: impl Fn(f64) -> Paint,
    ) {
        let em = self.context.theme.font.size;
        // The pieces must not grow with the rest of the legend.
        let width = width / self.zoom(Bounds::of_groups(figure));
        let mut samples = scale.samples();
        if samples.iter().any(|weight| weight * width > WIDEST_RIBBON * em) {
            // A round number is at most 2.5 times the one below it.
            let heaviest = weights::round_above(WIDEST_RIBBON * em / width / 2.5);
            samples = vec![weights::round_above(heaviest / 5.0), heaviest];
        }
        self.add_samples(scale, &samples, |weight| {
            let piece = Bounds::around(Point::ORIGIN, point(weight.abs() * width, em));
            let outline = Outline::polygon(piece.corners());
            Mark::Figure { outline, fill: Some(paint(weight)), stroke: None }
        });
    }

    /// The `sample` of a weight that is missing, if one is.
    pub(crate) fn add_missing(&mut self, sample: Option<Mark>) {
        self.add(sample.map(|sample| (sample, "no data".into())));
    }

    fn add_samples(&mut self, scale: WeightScale, samples: &[f64], sample: impl Fn(f64) -> Mark) {
        let (middle, mut entries) = (samples[samples.len() / 2], Vec::new());
        if scale.has_range() {
            let sign = if scale.has_positives() { 1.0 } else { -1.0 };
            let signed = samples.iter().map(|magnitude| sign * magnitude);
            entries.extend(signed.map(|weight| (sample(weight), weights::written(weight))));
        }
        if scale.has_negatives && scale.has_positives() {
            if !scale.has_range() {
                entries.push((sample(middle), "positive".into()));
            }
            entries.push((sample(-middle), "negative".into()));
        }
        self.add(entries);
    }

    pub(crate) fn add(&mut self, entries: impl IntoIterator<Item = (Mark, String)>) {
        let section = entries.into_iter().map(|(sample, name)| self.named(sample, &name)).collect();
        self.sections.push(section);
    }

    fn named(&self, sample: Mark, name: &str) -> Group {
        group(self.entry(sample, self.text(name)))
    }

    /// The factor by which it grows under a figure.
    fn zoom(&self, figure: Bounds) -> f64 {
        self.context.enlargement(0.9 / self.context.shrink(figure.size()))
    }

    fn text(&self, text: &str) -> TextBlock {
        let theme = &self.context.theme;
        TextBlock::line(crate::font::printable(text), theme.font.scaled(TEXT_SIZE), theme.text)
    }

    fn entry(&self, sample: Mark, name: TextBlock) -> Vec<Mark> {
        let (bounds, gap) = (sample.bounds(), 0.45 * self.context.theme.font.size);
        let centre = point(bounds.max.x + gap + name.size.x / 2.0, bounds.centre().y);
        std::iter::once(sample).chain(name.placed(centre, 0.0)).collect()
    }

    /// Adds the legend to a figure, with what the colours and sizes of its vertices mean. It grows with one that the page shrinks, but for the widths of
    /// its lines, which must stay those of the figure.
    pub(crate) fn put_under(mut self, figure: &mut Vec<Group>) {
        self.add_data(figure);
        self.sections.retain(|section| !section.is_empty());
        if self.sections.is_empty() {
            return;
        }
        let bounds = Bounds::of_groups(figure);
        let zoom = self.zoom(bounds);
        let em = zoom * self.context.theme.font.size;
        let least =
            self.context.room().map_or(LEAST_WIDTH * em, |room| room.x.min(LEAST_WIDTH * em));
        let width = bounds.size().x.max(least);
        let mut top = bounds.max.y + DROP * em;
        for mut entries in self.sections {
            enlarge(&mut entries, zoom);
            for entry in &mut entries {
                if let Mark::Figure { fill: None, stroke: Some(line), .. } = &mut entry.marks[0] {
                    line.width /= zoom;
                }
            }
            let own: Vec<_> = entries.iter().map(|entry| Bounds::of_marks(&entry.marks)).collect();
            let sizes: Vec<_> = own.iter().map(|own| own.size()).collect();
            let (centres, size) = in_rows(&sizes, width, GAP * em);
            let corner = point(bounds.centre().x - size.x / 2.0, top);
            for ((entry, own), centre) in entries.chunks_mut(1).zip(own).zip(centres) {
                translate(entry, corner + centre - own.centre());
            }
            figure.append(&mut entries);
            top += size.y + GAP.y * em;
        }
    }
}
