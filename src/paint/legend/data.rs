//! The legend of data: a colour bar or swatches, and dots of a few sizes, each after its title.

use super::{Legend, TEXT_SIZE, group};
use crate::geometry::{Bounds, Outline, Point, point};
use crate::measure::label::TextBlock;
use crate::resolve::mapping::{Colours, Measurements, missing_colour, scale_colour};
use crate::resolve::weights::{round_above, written_in_full};
use crate::scene::{Font, Group, Mark, Paint, Role, Stroke};

/// In ems: the bar, a tick under it, the room between two numbers, and the radius of a swatch.
const BAR: Point = point(11.0, 0.7);
const TICK: f64 = 0.22;
const NUMBER_GAP: f64 = 0.7;
const SWATCH: f64 = 0.4;
/// The bar is made of so many flat steps, which every format can draw and no eye can count.
const STEPS: usize = 48;

impl Legend<'_> {
    pub(super) fn add_data(&mut self, figure: &[Group]) {
        let (context, theme) = (self.context, &self.context.theme);
        let is_shown = |&vertex: &usize| !context.is_hidden(Role::Vertex(vertex as u32));
        let vertices = || (0..context.graph.vertex_count()).filter(is_shown);
        if let Some(colours) = &context.mapping.colours {
            let mut section = match colours {
                Colours::Scale(scale) => {
                    let bar = self.colour_bar(scale, |share| scale_colour(theme, share));
                    vec![self.heading(scale.name), bar]
                }
                Colours::Palette(palette) => {
                    let entries = palette.words.iter().enumerate().map(|(index, word)| {
                        self.named(self.swatch(palette.colour(theme, index), theme.vertex), word)
                    });
                    std::iter::once(self.heading(palette.name)).chain(entries).collect()
                }
            };
            section.extend(self.missing(vertices().filter(|&it| colours.is_missing(it)).count()));
            self.sections.push(section);
        }
        let Some(sizes) = &context.mapping.sizes else { return };
        // The dots themselves give the scale. It must not grow with the rest of the legend.
        let largest = figure.iter().find_map(|group| match (group.role, group.marks.first()?) {
            (Role::Vertex(vertex), dot @ Mark::Figure { outline: Outline::Ellipse { .. }, .. }) => {
                let share = sizes.radius_share(sizes.values[vertex as usize]?);
                Some(dot.bounds().size().x / 2.0 / share / self.zoom(Bounds::of_groups(figure)))
            }
            _ => None,
        });
        let Some(largest) = largest else {
            return context.undrawn("sizes, which this view has no dots for");
        };
        let paint = if context.mapping.colours.is_some() { theme.muted } else { theme.dot };
        let mut section = vec![self.heading(sizes.name)];
        section.extend(size_samples(sizes).into_iter().map(|value| {
            let outline = Outline::circle(Point::ORIGIN, largest * sizes.radius_share(value));
            self.named(
                Mark::Figure { outline, fill: Some(paint), stroke: None },
                &written_in_full(value),
            )
        }));
        section.extend(self.missing(vertices().filter(|&it| sizes.values[it].is_none()).count()));
        self.sections.push(section);
    }

    pub(super) fn heading(&self, name: &str) -> Group {
        let theme = &self.context.theme;
        let font = Font { bold: true, ..theme.font.scaled(TEXT_SIZE) };
        group(TextBlock::line(name.into(), font, theme.text).marks)
    }

    fn swatch(&self, fill: Paint, stroke: Stroke) -> Mark {
        let outline = Outline::circle(Point::ORIGIN, SWATCH * self.context.theme.font.size);
        Mark::Figure { outline, fill: Some(fill), stroke: Some(stroke) }
    }

    fn missing(&self, count: usize) -> Option<Group> {
        let theme = &self.context.theme;
        let swatch = self.swatch(missing_colour(theme), theme.vertex.broken());
        (count > 0).then(|| self.named(swatch, &format!("NA ({count})")))
    }

    /// A bar of the `colour` of each share, with round numbers under it.
    pub(super) fn colour_bar(&self, scale: &Measurements, colour: impl Fn(f64) -> Paint) -> Group {
        let (theme, em) = (&self.context.theme, self.context.theme.font.size);
        if scale.low == scale.high {
            return self.named(self.swatch(colour(0.5), theme.vertex), &written_in_full(scale.low));
        }
        let size = BAR * em;
        let step = |index: usize| {
            // Each runs on under the next, so that no seam shows.
            let [from, to] = [index, (index + 2).min(STEPS)].map(|it| it as f64 / STEPS as f64);
            let area = Bounds { min: point(from * size.x, 0.0), max: point(to * size.x, size.y) };
            let fill = Some(colour(index as f64 / (STEPS - 1) as f64));
            Mark::Figure { outline: Outline::polygon(area.corners()), fill, stroke: None }
        };
        let mut marks: Vec<Mark> = (0..STEPS).map(step).collect();
        let line = Stroke { paint: theme.muted, width: theme.host.width, dash: None };
        let width = |number: &str| self.text(number).size.x / em + NUMBER_GAP;
        for (value, number) in ticks(scale, |number| width(number) / BAR.x) {
            let (foot, number) = (point(scale.share(value) * size.x, size.y), self.text(&number));
            let tip = foot + point(0.0, TICK * em);
            marks.push(Mark::Figure {
                outline: Outline::polyline([foot, tip]),
                fill: None,
                stroke: Some(line),
            });
            let centre = tip + point(0.0, number.size.y / 2.0);
            marks.extend(number.placed(centre, 0.0));
        }
        group(marks)
    }
}

/// The finest round values whose numbers stand clear of each other, or else the two ends. `room` is
/// the share of the bar that a number needs.
fn ticks(scale: &Measurements, room: impl Fn(&str) -> f64) -> Vec<(f64, String)> {
    let is_whole = scale.values.iter().flatten().all(|value| value.fract() == 0.0);
    let range = scale.high - scale.low;
    let with_step = |parts: u8| {
        let step = round_above(range / f64::from(parts)).max(f64::from(is_whole));
        let first = (scale.low / step - 1e-9).ceil();
        let values = (0..=parts).map(|index| (first + f64::from(index)) * step + 0.0);
        let values = values.filter(|&value| value <= scale.high + 1e-9 * step);
        let ticks = Vec::from_iter(values.map(|value| (value, written_in_full(value))));
        (ticks.len() > 1 && ticks.iter().all(|(_, number)| room(number) <= step / range))
            .then_some(ticks)
    };
    let ends = || [scale.low, scale.high].map(|value| (value, written_in_full(value))).into();
    (2..=7).rev().find_map(with_step).unwrap_or_else(ends)
}

/// The least value, the greatest, and a round one between them.
fn size_samples(sizes: &Measurements) -> Vec<f64> {
    let (low, high) = (sizes.low, sizes.high);
    let step = round_above((high - low) / 8.0);
    let middle = ((low + 0.35 * (high - low)) / step).round() * step;
    let is_whole = sizes.values.iter().flatten().all(|value| value.fract() == 0.0);
    let mut samples = vec![low, if is_whole { middle.round() } else { middle }, high];
    samples.retain(|it| it.is_finite());
    samples.dedup();
    samples
}
