//! The rows of a diagram, and what stands in each from left to right. A row is a level, or holds the
//! labels of the edges between two levels.

use crate::geometry::{Bounds, Point, Region, Side, point};
use crate::measure::sizes::MIDDLE;
use crate::place::diagram::cells::Cell;
use crate::place::diagram::model::{DiagramEdge, DiagramModel};
use crate::place::diagram::picture::Owner;
use crate::settings::Edges;

/// In ems, from a label to its own line.
pub(super) const LABEL_GAP: f64 = 0.3;
/// The greatest factor on the gaps, and the edges a vertex beyond the first at which it is reached.
const AIRIEST: f64 = 1.6;
const AIRIEST_DENSITY: f64 = 0.6;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Vertex(usize),
    /// The left (0) or right side of a cluster.
    Wall(usize, usize),
    /// Where an edge passes.
    Pass(usize),
}

#[derive(Clone, Copy)]
pub(super) struct Item {
    pub(super) kind: Kind,
    pub(super) row: usize,
    /// Its turn in the row.
    pub(super) place: usize,
    /// In columns until the edges are threaded, and then in points.
    pub(super) x: f64,
    /// What it takes to the left and to the right.
    pub(super) room: [f64; 2],
}

#[derive(Clone, Default)]
pub(super) struct Row {
    pub(super) items: Vec<usize>,
    /// The edges that lead from it to the next.
    pub(super) onward: Vec<usize>,
    pub(super) is_level: bool,
    pub(super) height: f64,
    /// That of its middle.
    pub(super) y: f64,
}

/// An edge between two levels.
#[derive(Clone)]
pub(super) struct Thread {
    /// One in each row, from the upper vertex to the lower.
    pub(super) items: Vec<usize>,
    /// The edge's ends (0 for its tail), the upper first.
    pub(super) order: [usize; 2],
    /// For each of those that has a port, how far that is from the middle of its vertex.
    pub(super) ports: [Option<f64>; 2],
    /// Half the width of each of those ports.
    pub(super) leeway: [f64; 2],
    pub(super) label: Option<Label>,
}

#[derive(Clone, Copy)]
pub(super) struct Label {
    /// The place where its edge passes it.
    pub(super) item: usize,
    pub(super) size: Point,
    /// Left (0) or right of its line.
    pub(super) side: usize,
    /// Whether lines must make room for it there. Otherwise it finds room among them.
    pub(super) is_pinned: bool,
}

/// An edge within a level.
#[derive(Clone, Copy)]
pub(super) struct Flat {
    pub(super) edge: usize,
    /// The vertices, the left first.
    pub(super) ends: [usize; 2],
    pub(super) shape: FlatShape,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum FlatShape {
    /// This far below the middle of the row.
    Straight(f64),
    /// Over (0) or under the row, and this far beyond it.
    Arc(usize, f64),
}

pub(super) struct Cluster {
    /// The first and the last.
    pub(super) rows: [usize; 2],
    /// The items of its sides in its first row. Those of each further row follow two later.
    pub(super) walls: [usize; 2],
    /// The size of its title, and the side that this stands at.
    pub(super) title: Option<(Point, Side)>,
    /// Whether lines keep out of the left end of that side.
    pub(super) reserves_title: bool,
}

pub(super) struct Rows<'a> {
    pub(super) model: &'a DiagramModel,
    flow: Side,
    /// The vertices come first, by their own numbers.
    pub(super) items: Vec<Item>,
    pub(super) rows: Vec<Row>,
    /// By vertex, its shape round the origin, and its loops with their side.
    pub(super) shapes: Vec<Region>,
    pub(super) loops: Vec<(Vec<usize>, usize)>,
    /// By edge.
    pub(super) threads: Vec<Option<Thread>>,
    pub(super) flats: Vec<Flat>,
    pub(super) clusters: Vec<Cluster>,
    /// The factor on the gaps across the flow.
    pub(super) spacing: f64,
    /// In about nanoseconds.
    pub(super) work: u64,
}

impl<'a> Rows<'a> {
    /// With no edge threaded yet. `cells` have no empty tracks.
    pub(super) fn new(model: &'a DiagramModel, cells: &[Cell]) -> Option<Self> {
        let flow = model.flow?;
        let (along, count) = (flow.axis(), cells.len());
        let last = cells.iter().map(|cell| cell[along]).max()?;
        let mut rows = Self {
            model,
            flow,
            items: Vec::new(),
            rows: vec![Row::default(); 2 * last as usize + 1],
            shapes: Vec::new(),
            loops: vec![(Vec::new(), along); count],
            threads: vec![None; model.edges.len()],
            flats: Vec::new(),
            clusters: Vec::new(),
            spacing: 1.0,
            work: 0,
        };
        for (vertex, cell) in cells.iter().enumerate() {
            let level = if flow.end() == 1 { cell[along] } else { last - cell[along] };
            let (row, size) = (2 * level as usize, rows.size(vertex));
            let item = rows.add(Kind::Vertex(vertex), row, f64::from(cell[1 - along]));
            rows.items[item].room = [size.x / 2.0; 2];
            rows.rows[row].is_level = true;
            rows.grow(row, size.y);
            rows.shapes.push(match &model.shapes[vertex] {
                &Region::Ellipse { centre, radii } => {
                    Region::Ellipse { centre: rows.local(centre), radii: rows.local(radii).abs() }
                }
                Region::Polygon(own) => {
                    Region::Polygon(own.iter().map(|&at| rows.local(at)).collect())
                }
            });
        }
        let label_rows = rows.drop_empty_rows(rows.label_rows());
        rows.add_walls();
        for (index, edge) in model.edges.iter().enumerate().filter(|it| it.1.size.is_visible) {
            rows.add_edge(index, edge, label_rows[index])?;
        }
        Some(rows)
    }

    /// From the page's axes to those of the rows.
    pub(super) fn local(&self, at: Point) -> Point {
        point(at[1 - self.flow.axis()], f64::from(self.flow.sign()) * at[self.flow.axis()])
    }

    pub(super) fn on_page(&self, at: Point) -> Point {
        Point::on_axis(self.flow.axis(), f64::from(self.flow.sign()) * at.y, at.x)
    }

    /// The factor by which the gaps should widen if the page has the room: more as there are more cycles.
    pub(super) fn airiness(&self) -> f64 {
        let (vertices, edges) =
            (self.shapes.len() as f64, self.threads.iter().flatten().count() as f64);
        1.0 + (AIRIEST - 1.0) * ((edges / vertices - 1.0) / AIRIEST_DENSITY).clamp(0.0, 1.0)
    }

    /// The side that labels and loops take where nothing else decides: the right, or on the page the top.
    pub(super) fn usual_side(&self) -> usize {
        self.flow.axis()
    }

    pub(super) fn size(&self, vertex: usize) -> Point {
        self.local(self.model.vertices[vertex].size).abs()
    }

    pub(super) fn label_size(&self, edge: usize, which: usize) -> Option<Point> {
        Some(self.local(self.model.edges[edge].size.labels[which]?).abs())
    }

    pub(super) fn centre(&self, item: usize) -> Point {
        point(self.items[item].x, self.rows[self.items[item].row].y)
    }

    pub(super) fn rect(&self, vertex: usize) -> Bounds {
        Bounds::around(self.centre(vertex), self.size(vertex))
    }

    /// What the page leaves for the drawing within its frame.
    pub(super) fn room(&self) -> Point {
        self.local(self.model.room() - self.model.frame).abs()
    }

    /// The least and the greatest x that an item takes.
    pub(super) fn extent(&self) -> [f64; 2] {
        self.items.iter().fold([f64::MAX, f64::MIN], |[left, right], item| {
            [left.min(item.x - item.room[0]), right.max(item.x + item.room[1])]
        })
    }

    /// The label that stands where an edge passes.
    pub(super) fn label_at(&self, item: usize) -> Option<Label> {
        let Kind::Pass(edge) = self.items[item].kind else { return None };
        self.threads[edge].as_ref()?.label.filter(|label| label.item == item)
    }

    /// The items of a thread in a row and in the next.
    pub(super) fn segment(&self, thread: &Thread, row: usize) -> [usize; 2] {
        let first = row - self.items[thread.items[0]].row;
        [thread.items[first], thread.items[first + 1]]
    }

    /// Numbers that rise from left to right with the ends of that segment, and tell ports apart.
    pub(super) fn spots(&self, thread: &Thread, row: usize) -> [f64; 2] {
        let (items, last) = (self.segment(thread, row), thread.items.len() - 1);
        [0, 1].map(|end| {
            let port = thread.ports[end].filter(|_| items[end] == thread.items[end * last]);
            self.items[items[end]].place as f64 + 1e-5 * port.unwrap_or(0.0)
        })
    }

    /// The item of a cluster's side in a row, if it reaches that.
    pub(super) fn wall(&self, cluster: usize, side: usize, row: usize) -> Option<usize> {
        let Cluster { rows: [first, last], walls, .. } = self.clusters[cluster];
        (first..=last).contains(&row).then(|| walls[side] + 2 * (row - first))
    }

    /// How many of an edge's ends a cluster holds.
    pub(super) fn ends_within(&self, edge: usize, cluster: usize) -> usize {
        let ends = self.model.edges[edge].ends.into_iter();
        ends.filter(|&end| self.model.tree.holds(cluster, end)).count()
    }

    /// Whether an edge should keep out of a cluster. One that must be straight goes through.
    pub(super) fn avoids(&self, edge: usize, cluster: usize) -> bool {
        self.model.frames[cluster].is_drawn
            && self.model.settings.form != Edges::Straight
            && self.ends_within(edge, cluster) == 0
    }

    /// Makes lines keep out of the places of some labels, or of `all` those of edges. Says whether that
    /// changes anything.
    pub(super) fn reserve(&mut self, owners: &[Owner], all: bool) -> bool {
        let titles = self.clusters.iter_mut().enumerate();
        let titles = titles
            .filter(|it| owners.contains(&Owner::Cluster(it.0)))
            .map(|it| &mut it.1.reserves_title);
        let labels = self
            .threads
            .iter_mut()
            .enumerate()
            .filter(|it| all || owners.contains(&Owner::Edge(it.0, MIDDLE)));
        let labels = labels.filter_map(|it| Some(&mut it.1.as_mut()?.label.as_mut()?.is_pinned));
        titles.chain(labels).map(|flag| std::mem::replace(flag, true)).filter(|was| !was).count()
            > 0
    }

    pub(super) fn renumber(&mut self, row: usize) {
        for (place, &item) in self.rows[row].items.iter().enumerate() {
            self.items[item].place = place;
        }
    }

    fn add(&mut self, kind: Kind, row: usize, x: f64) -> usize {
        self.items.push(Item { kind, row, place: 0, x, room: [0.0; 2] });
        self.items.len() - 1
    }

    pub(super) fn grow(&mut self, row: usize, height: f64) {
        self.rows[row].height = self.rows[row].height.max(height);
    }

    /// By edge, the row of its label: near its middle, where it adds least to the size. Short edges
    /// have no choice, and go first.
    fn label_rows(&self) -> Vec<Option<usize>> {
        /// What a point of height costs against one of width, a row's width as such, and in ems a row
        /// off the middle.
        const HEIGHT: f64 = 1.5;
        const LOAD: f64 = 0.1;
        const OFF_MIDDLE: f64 = 1.0;
        /// Next to an end, where edges crowd and would have to swerve, a point of its width costs this too.
        const BESIDE_END: f64 = 2.0;
        let (model, mut sizes) = (self.model, vec![Point::ORIGIN; self.rows.len()]);
        for item in &self.items {
            let width = sizes[item.row].x + 2.0 * item.room[0] + model.em;
            sizes[item.row] = point(width, self.rows[item.row].height);
        }
        let span = |edge: usize| {
            // One that stops at a cluster has its label outside that.
            let own = &model.edges[edge];
            let [a, b] = [0, 1].map(|end| {
                let members =
                    own.stops[end].iter().flat_map(|&it| &model.tree.clusters[it].vertices);
                let rows = members
                    .map(|&it| it as usize)
                    .chain([own.ends[end]])
                    .map(|it| self.items[it].row);
                rows.fold([usize::MAX, 0], |[first, last], row| [first.min(row), last.max(row)])
            });
            a[1].min(b[1]) + 1..a[0].max(b[0])
        };
        let mut edges = Vec::from_iter(0..model.edges.len());
        edges.sort_by_key(|&edge| span(edge).len());
        let mut chosen = vec![None; edges.len()];
        for edge in edges {
            let Some(size) = self.label_size(edge, MIDDLE) else { continue };
            let widest = sizes.iter().map(|own| own.x).fold(0.0, f64::max);
            let middle = (span(edge).start + span(edge).end - 1) as f64 / 2.0;
            let price = |row: usize| {
                (sizes[row].x + size.x - widest).max(0.0)
                    + LOAD * sizes[row].x
                    + HEIGHT * (size.y - sizes[row].y).max(0.0)
                    + OFF_MIDDLE * model.em * (row as f64 - middle).abs()
                    + BESIDE_END
                        * size.x
                        * f64::from(row == span(edge).start || row + 1 == span(edge).end)
            };
            chosen[edge] = span(edge).min_by(|&a, &b| price(a).total_cmp(&price(b)));
            if let Some(row) = chosen[edge] {
                sizes[row] = point(sizes[row].x + size.x + model.em, sizes[row].y.max(size.y));
            }
        }
        chosen
    }

    /// Keeps the levels and the rows of these labels, and gives the labels' new rows.
    fn drop_empty_rows(&mut self, labels: Vec<Option<usize>>) -> Vec<Option<usize>> {
        let mut kept = Vec::from_iter(labels.iter().flatten().copied());
        kept.extend(self.items.iter().map(|item| item.row));
        kept.sort_unstable();
        kept.dedup();
        let renumbered = |row: usize| kept.partition_point(|&other| other < row);
        self.items.iter_mut().for_each(|item| item.row = renumbered(item.row));
        self.rows = kept.iter().map(|&row| self.rows[row].clone()).collect();
        labels.into_iter().map(|row| row.map(renumbered)).collect()
    }

    /// Then puts each row in order.
    fn add_walls(&mut self) {
        let tree = &self.model.tree;
        for (index, cluster) in tree.clusters.iter().enumerate() {
            let members = cluster.vertices.iter().map(|&vertex| self.items[vertex as usize]);
            let block = Bounds::of_points(members.map(|item| point(item.x, item.row as f64)));
            let (rows, first) = (block.span(1).map(|row| row as usize), self.items.len());
            // An outer cluster's side stands further out, and none reaches the next column's.
            let out = 0.1 + 0.3 / tree.outward(Some(index)).count() as f64;
            for row in rows[0]..=rows[1] {
                self.add(Kind::Wall(index, 0), row, block.min.x - out);
                self.add(Kind::Wall(index, 1), row, block.max.x + out);
            }
            let title = self.model.titles[index].map(|title| {
                let way = self.local(point(0.0, f64::from(title.side.sign())));
                (self.local(title.size).abs(), Side::new(self.flow.axis(), way.x + way.y > 0.0))
            });
            self.clusters.push(Cluster {
                rows,
                walls: [first, first + 1],
                title,
                reserves_title: false,
            });
        }
        let mut order = Vec::from_iter(0..self.items.len());
        order.sort_by(|&a, &b| self.items[a].x.total_cmp(&self.items[b].x));
        order.into_iter().for_each(|item| self.rows[self.items[item].row].items.push(item));
        (0..self.rows.len()).for_each(|row| self.renumber(row));
    }

    fn add_edge(&mut self, index: usize, edge: &DiagramEdge, label: Option<usize>) -> Option<()> {
        let [tail, head] = edge.ends.map(|end| self.items[end]);
        if edge.stops != [None; 2] && edge.size.labels[MIDDLE].is_some() && label.is_none() {
            return None;
        }
        if tail.row == head.row {
            if edge.size.ports != [None; 2] || edge.size.inner_ends != [None; 2] {
                return None;
            }
            if edge.is_loop() {
                self.loops[edge.ends[0]].0.push(index);
            } else {
                let ends = if tail.place < head.place { [0, 1] } else { [1, 0] };
                let ends = ends.map(|end| edge.ends[end]);
                self.flats.push(Flat { edge: index, ends, shape: FlatShape::Straight(0.0) });
            }
            return Some(());
        }
        let order = if tail.row < head.row { [0, 1] } else { [1, 0] };
        let (mut ports, mut leeway) = ([None; 2], [0.0; 2]);
        for (end, side) in [self.flow, self.flow.opposite()].into_iter().enumerate() {
            if let Some(port) = edge.size.ports[order[end]] {
                let [low, high] = port.on(side)?;
                (ports[end], leeway[end]) = (Some((low + high) / 2.0), (high - low) / 2.0);
            }
        }
        let [upper, lower] = order.map(|end| edge.ends[end]);
        let mut thread = Thread { items: vec![upper], order, ports, leeway, label: None };
        for row in self.items[upper].row + 1..self.items[lower].row {
            let item = self.add(Kind::Pass(index), row, 0.0);
            self.items[item].room = [edge.size.width / 2.0; 2];
            thread.items.push(item);
            if let Some(size) = self.label_size(index, MIDDLE).filter(|_| label == Some(row)) {
                thread.label =
                    Some(Label { item, size, side: self.usual_side(), is_pinned: false });
                self.grow(row, size.y);
            }
        }
        thread.items.push(lower);
        self.threads[index] = Some(thread);
        Some(())
    }

    /// How far an edge within a level reaches over and under its row, with its label.
    pub(super) fn depth(&self, flat: &Flat) -> [f64; 2] {
        let FlatShape::Arc(side, depth) = flat.shape else { return [0.0; 2] };
        let label = self.label_size(flat.edge, MIDDLE);
        let depth = depth + label.map_or(0.0, |size| size.y + LABEL_GAP * self.model.em);
        if side == 0 { [depth, 0.0] } else { [0.0, depth] }
    }

    pub(super) fn outer_label_side(&self, vertex: usize) -> usize {
        let (loops, side) = &self.loops[vertex];
        if loops.is_empty() { 0 } else { 1 - side }
    }
}
