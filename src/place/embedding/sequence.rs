//! What stands along a cycle or path, and how much room each thing needs before the next.

use super::Elements;
use super::band::{Band, Span};
use super::multiedge::Multiedge;
use super::slot_order::SlotOrder;
use crate::geometry::{Point, point};
use crate::measure::label::TextBlock;
use crate::theme::Labels;

/// In ems, the room between shapes: with nothing between them, with an undirected and a directed
/// edge, with a port that an edge must reach, and between components.
const BARE_GAP: f64 = 0.45;
const LINE_GAP: f64 = 1.1;
const ARROW_GAP: f64 = 1.8;
const PORT_GAP: f64 = 1.7;
const COMPONENT_GAP: f64 = 2.2;
/// The same between labelled dots. Up to `FEW_DOTS` can afford an arrowhead between each two.
const DOT_GAP: f64 = 0.1;
const DOT_EDGE_GAP: f64 = 0.45;
const DOT_COMPONENT_GAP: f64 = 1.2;
const FEW_DOTS: usize = 80;
/// In ems, the most that a label widens a gap.
const WIDEST_LABEL: f64 = 9.0;
/// In ems, the least distance between the labels of two hubs.
const HUB_PITCH: f64 = 1.2;
/// Gaps take at most this share of a line of bare dots.
const MOST_GAP_SHARE: f64 = 0.15;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Item {
    Vertex(u32),
    /// That of a band, by its index.
    Title(u32),
}

/// Where the title of a band stands among its vertices.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TitlePlace {
    First,
    Last,
    /// It takes no place on the line.
    Off,
}

pub(super) struct Sequence<'a> {
    pub(super) elements: &'a Elements<'a>,
    pub(super) slot_order: &'a SlotOrder<'a>,
    pub(super) items: Vec<Item>,
    /// By band, its items.
    pub(super) spans: Vec<Span>,
    /// By vertex, its item; `u32::MAX` for one that stands aside.
    places: Vec<u32>,
    /// By item, the room that borders of bands take before and after it; empty without bands.
    borders: Vec<[f64; 2]>,
    /// The items after which a component ends, in rising order.
    parts: Vec<usize>,
}

/// The room between two neighbours.
#[derive(Clone, Copy, Default)]
pub(super) struct Gap {
    /// What they need in any case.
    pub(super) least: f64,
    /// What a straight edge between them needs, and the size of its label.
    edge: f64,
    label: Point,
}

impl Gap {
    /// With a straight edge that runs in a direction, and a share of its label beside it.
    pub(super) fn along(self, direction: Point, label_share: f64) -> f64 {
        let label = self.label.scaled(point(label_share, 1.0)).dot(direction.abs());
        self.least.max(self.edge).max(if label > 0.0 { label + 0.6 * self.edge } else { 0.0 })
    }
}

impl<'a> Sequence<'a> {
    pub(super) fn new(
        elements: &'a Elements,
        slot_order: &'a SlotOrder,
        title_place: impl Fn(&Band) -> TitlePlace,
    ) -> Self {
        let SlotOrder { order, bands, .. } = slot_order;
        // Each end of a band, as its place, its side, its rank there, and the band.
        let ends = bands.iter().enumerate().flat_map(|(index, band)| {
            [(band.span.first, 0, index, index), (band.span.last(order.len()), 1, !index, index)]
        });
        let mut ends: Vec<_> = ends.collect();
        ends.sort_unstable();
        let mut ends = ends.into_iter().peekable();
        let (mut items, mut parts) = (Vec::with_capacity(order.len()), Vec::new());
        let mut places = vec![u32::MAX; elements.glyphs.len()];
        let mut limits = vec![[0; 2]; bands.len()];
        for (place, &vertex) in order.iter().enumerate() {
            for (side, wanted) in [TitlePlace::First, TitlePlace::Last].into_iter().enumerate() {
                if side == 1 {
                    places[vertex as usize] = items.len() as u32;
                    items.push(Item::Vertex(vertex));
                }
                while let Some((.., band)) = ends.next_if(|end| (end.0, end.1) == (place, side)) {
                    let has_title =
                        bands[band].title.is_some() && title_place(&bands[band]) == wanted;
                    let before = items.len();
                    items.extend(has_title.then_some(Item::Title(band as u32)));
                    limits[band][side] = if side == 0 { before } else { items.len() - 1 };
                }
            }
            parts.extend((slot_order.parts.get(place) == Some(&true)).then(|| items.len() - 1));
        }
        let count = items.len();
        let mut borders = vec![[0.0_f64; 2]; if bands.is_empty() { 0 } else { count }];
        let span = |(band, [first, last]): (&Band, [usize; 2])| {
            for (side, item) in [first, last].into_iter().enumerate() {
                borders[item][side] = borders[item][side].max(band.padding(elements));
            }
            Span { first, length: (last + count - first) % count + 1 }
        };
        let spans = bands.iter().zip(limits).map(span).collect();
        Self { elements, slot_order, items, spans, places, borders, parts }
    }

    pub(super) fn len(&self) -> usize {
        self.items.len()
    }

    /// Whether there are vertices alone, with no borders or gaps between components.
    pub(super) fn is_plain(&self) -> bool {
        self.spans.is_empty() && self.parts.is_empty()
    }

    /// The items of the ends of a multiedge, unless they stand aside.
    pub(super) fn ends(&self, multiedge: Multiedge) -> Option<[usize; 2]> {
        let ends = multiedge.ends.map(|end| self.places[end as usize]);
        (ends[0] != u32::MAX).then(|| ends.map(|item| item as usize))
    }

    pub(super) fn title(&self, item: usize) -> Option<&'a TextBlock> {
        let Item::Title(band) = self.items[item] else { return None };
        self.slot_order.bands[band as usize].title.as_ref()
    }

    /// The item that is the title of a band.
    pub(super) fn title_item(&self, band: usize) -> Option<usize> {
        let ends = [self.spans[band].first, self.spans[band].last(self.len())];
        ends.into_iter().find(|&item| self.items[item] == Item::Title(band as u32))
    }

    /// Whether the gap after an item lies between a title and what it names.
    pub(super) fn is_title_gap(&self, item: usize) -> bool {
        let is_title_at = |item: usize, is_first: bool| matches!(self.items[item], Item::Title(band) if (self.spans[band as usize].first == item) == is_first);
        is_title_at(item, true) || is_title_at((item + 1) % self.len(), false)
    }

    /// By vertex, a value that is given by item, or else by `others`, or else `usual`.
    pub(super) fn by_vertex(
        &self,
        of_item: impl Fn(usize) -> Point,
        others: &[(u32, Point)],
        usual: Point,
    ) -> Vec<Point> {
        let of = |&item: &u32| if item == u32::MAX { usual } else { of_item(item as usize) };
        let mut values: Vec<Point> = self.places.iter().map(of).collect();
        others.iter().for_each(|&(vertex, value)| values[vertex as usize] = value);
        values
    }

    /// The room that borders of bands take before and after an item.
    pub(super) fn borders(&self, item: usize) -> [f64; 2] {
        self.borders.get(item).copied().unwrap_or_default()
    }

    /// Whether the edges between two neighbours may run straight from one to the other.
    pub(super) fn may_be_straight(&self, multiedge: Multiedge) -> bool {
        let is_fan = multiedge.strands.len() > 2 && multiedge.label.x > 0.0;
        self.elements.labels != Labels::Inside || !is_fan && !self.elements.has_ports(multiedge)
    }

    /// The gap between an item and the next.
    pub(super) fn gap(&self, item: usize) -> Gap {
        let (elements, next) = (self.elements, (item + 1) % self.len());
        let (em, is_directed) = (elements.em(), elements.context.graph.directed);
        let is_part = self.parts.binary_search(&item).is_ok();
        let vertices = [item, next].map(|item| match self.items[item] {
            Item::Vertex(vertex) => Some(vertex),
            Item::Title(_) => None,
        });
        let has_ports = vertices.iter().flatten().any(|vertex| elements.ported.contains(vertex));
        let edge_gap = if is_directed { ARROW_GAP } else { LINE_GAP };
        let (least, edge) = match elements.labels {
            Labels::Inside if is_part => (COMPONENT_GAP, 0.0),
            Labels::Inside if vertices.contains(&None) => (BARE_GAP / 2.0, 0.0),
            Labels::Inside => (if has_ports { PORT_GAP } else { BARE_GAP }, edge_gap),
            _ if is_part => (DOT_COMPONENT_GAP, 0.0),
            Labels::Outside if is_directed && self.len() <= FEW_DOTS => {
                (DOT_EDGE_GAP, DOT_EDGE_GAP)
            }
            Labels::Outside => (DOT_GAP, DOT_EDGE_GAP),
            Labels::Hidden => (0.0, 0.0),
        };
        let borders = self.borders(item)[1] + self.borders(next)[0];
        let least = if borders > 0.0 { borders + least.max(0.35) * em } else { least * em };
        let multiedge = match vertices {
            [Some(a), Some(b)] if edge > 0.0 && a != b => elements.multiedges.between(a, b),
            _ => None,
        };
        match multiedge.filter(|&multiedge| self.may_be_straight(multiedge)) {
            Some(Multiedge { label, .. }) if elements.labels == Labels::Inside || label.x > 0.0 => {
                Gap {
                    least,
                    edge: edge * em,
                    label: point(label.x.min(WIDEST_LABEL * em), label.y),
                }
            }
            _ => Gap { least, ..Gap::default() },
        }
    }

    /// For labelled dots, the distance from each item to the next. `width` is the room that a
    /// label of a size takes on the line, which runs in a direction.
    pub(super) fn dot_steps(&self, width: impl Fn(Point) -> f64, direction: Point) -> Vec<f64> {
        let width = |item: usize| match self.items[item % self.len()] {
            Item::Vertex(vertex) => {
                let glyph = &self.elements.glyphs[vertex as usize];
                let label = glyph.beside.as_ref().map_or(Point::ORIGIN, |label| label.size);
                width(label).max(self.elements.em()).max(glyph.size().length())
            }
            Item::Title(_) => self.title(item % self.len()).map_or(0.0, |title| title.size.y),
        };
        let step =
            |item| (width(item) + width(item + 1)) / 2.0 + self.gap(item).along(direction, 0.7);
        (0..self.len()).map(step).collect()
    }

    /// For bare dots, the distance from each item to the next, which are usually `pitch` apart.
    /// Larger dots, and the labels of hubs, get the room that they need.
    pub(super) fn bare_steps(&self, pitch: f64) -> Vec<f64> {
        let count = self.len();
        let mut steps: Vec<f64> = (0..count).map(|item| self.gap(item).least).collect();
        let share = (MOST_GAP_SHARE * pitch * count as f64 / steps.iter().sum::<f64>()).min(1.0);
        steps.iter_mut().for_each(|step| *step = pitch + share * *step);
        let hub = |item: usize| {
            let Item::Vertex(vertex) = self.items[item] else { return None };
            let glyph = &self.elements.glyphs[vertex as usize];
            let height = glyph.beside.as_ref()?.size.y.max(HUB_PITCH * self.elements.em());
            Some((item, height))
        };
        let hubs: Vec<_> = (0..count).filter_map(hub).collect();
        for (item, &own) in self.items.iter().enumerate() {
            let Item::Vertex(vertex) = own else { continue };
            let dot = self.elements.glyphs[vertex as usize].size().x;
            for side in [item + count - 1, item] {
                steps[side % count] += (dot - 0.7 * pitch).max(0.0) / 2.0;
            }
        }
        for (&(from, own), &(to, next)) in hubs.iter().zip(hubs.iter().cycle().skip(1)) {
            let between = Span { first: from, length: (to + count - from - 1) % count + 1 };
            let distance: f64 = between.places(count).map(|item| steps[item]).sum();
            let stretch = ((own + next) / 2.0 / distance).max(1.0);
            between.places(count).for_each(|item| steps[item] *= stretch);
        }
        steps
    }
}
