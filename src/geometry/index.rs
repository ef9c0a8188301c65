//! Finding the regions near a shape or a curve.

use super::Point;
use super::bounds::Bounds;
use super::curve::Curve;
use super::region::Region;

/// Regions filed by the square cells that they touch, numbered in order of insertion.
pub(crate) struct SpatialIndex {
    regions: Vec<(Bounds, Region)>,
    area: Bounds,
    cell: f64,
    columns: usize,
    cells: Vec<Vec<u32>>,
}

impl SpatialIndex {
    /// An empty index with about `cells` cells. Regions may also lie outside `area`.
    pub(crate) fn new(area: Bounds, cells: usize) -> Self {
        let (size, cells) = (area.size(), cells.max(1) as f64);
        let cell = (size.x * size.y / cells).sqrt().max(size.x.max(size.y) / cells).max(1e-6);
        let (columns, rows) = ((size.x / cell) as usize + 1, (size.y / cell) as usize + 1);
        Self { regions: Vec::new(), area, cell, columns, cells: vec![Vec::new(); columns * rows] }
    }

    pub(crate) fn of(regions: Vec<Region>) -> Self {
        let area = regions.iter().map(Region::bounds).reduce(Bounds::union);
        let mut index =
            Self::new(area.unwrap_or(Bounds::around(Point::ORIGIN, Point::ORIGIN)), regions.len());
        regions.into_iter().for_each(|region| index.insert(region));
        index
    }

    pub(crate) fn insert(&mut self, region: Region) {
        let bounds = region.bounds();
        for cell in self.cells_under(bounds) {
            self.cells[cell].push(self.regions.len() as u32);
        }
        self.regions.push((bounds, region));
    }

    /// For an index made [`of`](Self::of) regions, their extent.
    pub(crate) fn area(&self) -> Bounds {
        self.area
    }

    pub(crate) fn region(&self, number: u32) -> &Region {
        &self.regions[number as usize].1
    }

    fn cells_under(&self, bounds: Bounds) -> impl Iterator<Item = usize> + use<> {
        let (columns, rows) = (self.columns, self.cells.len() / self.columns);
        let [(left, top), (right, bottom)] = [bounds.min, bounds.max].map(|at| {
            let at = (at - self.area.min) * (1.0 / self.cell);
            ((at.x as usize).min(columns - 1), (at.y as usize).min(rows - 1))
        });
        (top..bottom + 1).flat_map(move |row| row * columns + left..row * columns + right + 1)
    }

    /// The regions whose bounds meet these; some may come more than once.
    fn near(&self, bounds: Bounds) -> impl Iterator<Item = u32> {
        let filed = self.cells_under(bounds).flat_map(|cell| &self.cells[cell]).copied();
        filed.filter(move |&number| self.regions[number as usize].0.meets(bounds))
    }

    /// The regions within `margin` of a convex, clockwise polygon; some may come more than once.
    pub(crate) fn under(&self, corners: &[Point], margin: f64) -> impl Iterator<Item = u32> {
        let bounds = Bounds::of_points(corners.iter().copied()).grown(margin);
        self.near(bounds).filter(move |&number| self.region(number).meets_polygon(corners, margin))
    }

    /// The regions whose bounds come near a straight step, each with the part of the step that
    /// they are near; some may come more than once.
    fn near_parts(
        &self,
        [from, to]: [Point; 2],
        margin: f64,
    ) -> impl Iterator<Item = (u32, [Point; 2])> {
        let parts = ((to - from).length() / self.cell).ceil().max(1.0);
        let at = move |part: usize| from.toward(to, part as f64 / parts);
        let steps = (0..parts as usize).map(move |part| [at(part), at(part + 1)]);
        steps.flat_map(move |step| {
            self.near(Bounds::of_points(step).grown(margin)).map(move |number| (number, step))
        })
    }

    /// The regions that may be within `margin` of a straight step; some may come more than once.
    pub(crate) fn near_step(&self, step: [Point; 2], margin: f64) -> impl Iterator<Item = u32> {
        self.near_parts(step, margin).map(|(number, _)| number)
    }

    /// The regions within `margin` of a curve; some may come more than once.
    pub(crate) fn along(&self, curve: &Curve, margin: f64) -> impl Iterator<Item = u32> {
        let near = curve.chords(margin / 4.0).flat_map(move |step| self.near_parts(step, margin));
        near.filter(move |&(number, step)| self.region(number).meets_step(step, margin))
            .map(|hit| hit.0)
    }

    /// Whether a curve keeps `margin` from every region but those of its two ends.
    pub(crate) fn is_clear(&self, curve: &Curve, ends: [u32; 2], margin: f64) -> bool {
        self.along(curve, margin).all(|number| ends.contains(&number))
    }
}
