//! The search for a diagram.
//!
//! A picture takes a millisecond or more to work out, so the search anneals a quick estimate of its
//! cost (`terms`, `placement`), and works out the picture of each result. A first round starts from
//! levels folded into grids of several shapes. Later rounds reheat the best results, less each time.

mod anneal;
mod crossings;
mod frame;
mod groups;
mod layered;
mod moves;
mod placement;
mod terms;

use rayon::prelude::*;

use super::budget::{Budget, Limit, Meter};
use super::{Algorithm, Effort, Options, SearchError};
use crate::diagram::geometry::{Cell, CellRange, on_axis, without_empty_tracks};
use crate::diagram::model::Model;
use crate::diagram::picture::Picture;
use crate::diagram::{Settings, Sizes, Summary, cost};
use crate::graph::{ClusterTree, Graph};
use crate::problem::{Embedding, Layout, Objective, Problem, Shape, Step};
use crate::random::Random;
use frame::Frame;
use placement::Placement;
use terms::Terms;

/// Beyond these, a diagram is a haze that takes minutes to route.
pub(super) const MOST_VERTICES: usize = 3000;
pub(super) const MOST_EDGES: usize = 6000;

/// The shapes of the first round's grids: cells a vertex, and a factor on the tracks across the flow.
const SHAPES: [(f64, f64); 7] =
    [(2.2, 1.0), (1.7, 0.8), (3.0, 1.3), (1.5, 1.0), (2.6, 0.65), (2.0, 1.25), (3.5, 1.0)];
/// The temperature for levels as they are, and for folded ones.
const GENTLE: f64 = 0.25;
const HOT: f64 = 1.5;
/// The first round's share of the work, and each later one's share, temperature and number of the
/// best results that it starts from.
const FIRST_SHARE: f64 = 0.5;
const REHEATS: [(f64, f64, usize); 3] = [(0.22, 0.7, 3), (0.16, 0.45, 2), (0.12, 0.3, 1)];

/// A placement whose picture is known.
#[derive(Clone)]
struct Found {
    cells: Vec<Cell>,
    value: u64,
    summary: Summary,
    /// What its picture took to work out.
    work: u64,
}

/// One run of the annealing.
struct Job {
    cells: Vec<Cell>,
    grid: [i32; 2],
    temperature: f64,
}

struct Search<'a> {
    terms: &'a Terms<'a>,
    frame: &'a Frame,
    components: ClusterTree,
    budget: &'a Budget,
    random: Random,
    spent: u64,
    /// The best first.
    found: Vec<Found>,
    /// Each new best, with the work until then.
    records: Vec<(u64, Found)>,
}

pub(crate) fn fits_diagram(graph: &Graph) -> bool {
    graph.vertex_count() <= MOST_VERTICES && graph.edges.len() <= MOST_EDGES
}

pub(super) fn solve(
    graph: &Graph,
    problem: Problem,
    options: &Options,
) -> Result<Layout, SearchError> {
    let (vertices, edges) = (graph.vertex_count(), graph.edges().len());
    if !fits_diagram(graph) {
        return Err(SearchError::TooLargeForDiagram { vertices, edges });
    }
    if options.algorithm == Algorithm::Thesis && options.effort != Effort::None {
        return Err(SearchError::NotInThesis(problem));
    }
    let sizes = match &options.diagram.sizes {
        Some(sizes) if !sizes.are_of(graph) => return Err(SearchError::ForeignSizes),
        Some(sizes) => sizes,
        None => &Sizes::guessed(graph),
    };
    let settings = Settings::new(graph, &options.diagram);
    let attempt = |clustered| {
        let model = Model::new(graph, sizes, settings, clustered);
        let frame = Frame::new(graph, &model, problem.host(), options)?;
        Ok::<_, SearchError>(search(&model, &frame, options))
    };
    // Clusters give way to a stable start, to a placement that is not searched, and to a tight grid.
    let may_split = options.pins.is_empty() || options.stable || options.effort == Effort::None;
    match attempt(options.clusters)? {
        None if may_split => attempt(false)?,
        layout => layout,
    }
    .ok_or(SearchError::PinsSplitClusters)
}

/// `None` if no placement was found that keeps the clusters.
fn search(model: &Model, frame: &Frame, options: &Options) -> Option<Layout> {
    let size = (model.vertices.len() + model.links.len()).clamp(20, 5000) as f64;
    let work = 3.2e8 * libm::pow(size / 45.0, 0.95) * options.effort.factor();
    let is_searched = options.effort != Effort::None && frame.is_pinned.contains(&false);
    let limit = options.time_limit.map_or(Limit::Work(work as u64), Limit::Time);
    let (budget, terms) = (Budget::new(limit, options.monitor.clone()), Terms::new(model));
    let mut search = Search {
        terms: &terms,
        frame,
        components: groups::components(model),
        budget: &budget,
        random: Random::new(options.seed),
        spent: 0,
        found: Vec::new(),
        records: Vec::new(),
    };
    let resumed = frame.resumed(&terms);
    let is_taken_as_it_is = !is_searched && !frame.earlier.contains(&None);
    if resumed.as_ref().is_some_and(|(cells, _)| is_taken_as_it_is && !model.keeps_clusters(cells))
    {
        return None;
    }
    let mut jobs =
        Vec::from_iter(resumed.map(|(cells, grid)| Job { cells, grid, temperature: GENTLE }));
    jobs.extend(search.first_jobs());
    search.keep(search.judge(jobs[0].cells.clone()));
    if is_searched {
        search.round(jobs, FIRST_SHARE * work);
        while !search.found.is_empty() {
            for (share, temperature, best) in REHEATS {
                search.round(search.reheats(temperature, best), share * work);
            }
            if !budget.is_timed() || budget.is_cut_off() {
                break;
            }
        }
    }
    search.into_layout(options)
}

impl Search<'_> {
    /// The levels as they are, if they are not too wide, and folded into grids that suit the page.
    fn first_jobs(&self) -> Vec<Job> {
        let (terms, along) = (self.terms, self.terms.along);
        let (levels, natural) = without_empty_tracks(&layered::layered(terms));
        let count = levels.len().max(1) as f64;
        let room = terms.model.room();
        let fill = |axis: usize| {
            terms.bulk.iter().map(|bulk| f64::from(bulk[axis])).sum::<f64>().max(1.0) / room[axis]
        };
        let job = |wanted: [i32; 2], temperature: f64| {
            let grid = self.frame.grid(wanted);
            let scale =
                |cell: &Cell| [0, 1].map(|a| cell[a] * grid[a].min(natural[a]) / natural[a]);
            let scaled: Vec<Cell> = levels.iter().map(scale).collect();
            Job { cells: self.frame.fit(&scaled, grid), grid, temperature }
        };
        let folded = SHAPES.iter().map(|&(density, stretch)| {
            let across = ((density * count * fill(along) / fill(1 - along)).sqrt() * stretch)
                .clamp(2.0, count + 1.0)
                .round();
            let enough = (density * count / across).ceil();
            let levels = f64::from(natural[along] + 1).clamp(enough, 2.0 * enough);
            job(on_axis(along, levels as i32, across as i32), HOT)
        });
        let is_narrow = f64::from(natural[0] * natural[1]) <= 12.0 * count;
        let unfolded = is_narrow.then(|| job(natural.map(|tracks| tracks + 1), GENTLE));
        unfolded.into_iter().chain(folded).collect()
    }

    /// Jobs from the best results, each with a free track on every side.
    fn reheats(&self, temperature: f64, best: usize) -> Vec<Job> {
        let job = |found: &Found| {
            let (mut cells, used) = self.frame.trimmed(found.cells.clone());
            if self.frame.given.is_none() && !self.frame.has_pins() {
                cells.as_flattened_mut().iter_mut().for_each(|track| *track += 1);
            }
            Job { cells, grid: self.frame.grid(used.map(|tracks| tracks + 2)), temperature }
        };
        self.found.iter().take(best).cycle().take(SHAPES.len() + 1).map(job).collect()
    }

    /// Runs in parallel as many of the jobs as an amount of work can do justice to.
    fn round(&mut self, mut jobs: Vec<Job>, work: f64) {
        /// The least work of one run, against that of one picture.
        const LEAST_RUN: f64 = 4.0;
        let picture = self.found.first().map_or(0, |found| found.work);
        let affordable = (work / (LEAST_RUN * picture as f64 + 1.0)) as usize;
        if (affordable == 0 && work < picture as f64) || self.budget.is_cut_off() {
            return;
        }
        jobs.truncate((affordable / 2 * 2).max(2));
        let each = (work / jobs.len() as f64)
            .min(self.budget.remaining(0) as f64 / jobs.len() as f64) as u64;
        let allowance = each.saturating_sub(picture).max(each / 2);
        let meters: Vec<_> =
            jobs.iter().map(|_| Meter::new(self.budget, self.random.fork(), u64::MAX)).collect();
        let run = |(job, mut meter): (Job, Meter)| {
            if meter.is_exhausted() || self.budget.is_cut_off() {
                return (None, 0);
            }
            let mut placement = Placement::new(self.terms, &self.components, job.grid, job.cells);
            anneal::anneal(
                &mut placement,
                &self.frame.is_pinned,
                job.temperature,
                allowance,
                &mut meter,
            );
            let found = self.judge(placement.cells);
            meter.spend(found.as_ref().map_or(0, |found| found.work));
            (found, meter.spent())
        };
        let results: Vec<_> = jobs.into_par_iter().zip(meters).with_max_len(1).map(run).collect();
        for (found, work) in results {
            self.spent += work;
            self.keep(found);
        }
    }

    /// A placement with its clusters pushed apart, and its picture's cost; `None` if the frame
    /// does not allow that or the placement is known.
    fn judge(&self, mut cells: Vec<Cell>) -> Option<Found> {
        let model = self.terms.model;
        if !model.keeps_clusters(&cells) {
            groups::separate(&model.tree, &mut cells);
        }
        let cells = self.frame.trimmed(cells).0;
        if !self.frame.allows(&cells) || self.found.iter().any(|found| found.cells == cells) {
            return None;
        }
        let picture = Picture::new(model, &cells);
        let (value, summary) = cost::measure(model, &cells, &picture);
        Some(Found { cells, value, summary, work: picture.work })
    }

    fn keep(&mut self, found: Option<Found>) {
        let Some(found) = found.filter(|new| self.found.iter().all(|old| old.cells != new.cells))
        else {
            return;
        };
        let place = self.found.partition_point(|earlier| earlier.value <= found.value);
        if place == 0 {
            self.budget.monitor.set_best(found.value);
            self.records.push((self.spent, found.clone()));
        }
        self.found.insert(place, found);
    }

    fn into_layout(self, options: &Options) -> Option<Layout> {
        let (model, best) = (self.terms.model, self.found.first()?);
        let embedding = |found: &Found| {
            let used =
                CellRange::of(found.cells.iter().copied()).0.map(|[_, last]| last.max(-1) + 1);
            let [columns, rows] = self.frame.given.unwrap_or(used).map(|tracks| tracks as u32);
            let mut slots = vec![0; found.cells.len()];
            for (&vertex, &[x, y]) in model.originals.iter().zip(&found.cells) {
                slots[vertex as usize] = y as u32 * columns + x as u32;
            }
            Embedding::new(Shape::Grid { rows, columns }, slots)
        };
        let records = self.records.iter().filter(|_| options.record_steps);
        let step = |(work, found): &(u64, Found)| Step {
            work: *work,
            value: found.value,
            embedding: embedding(found),
        };
        Some(Layout {
            objective: Objective::Diagram,
            embedding: embedding(best),
            value: best.value,
            bound: 0,
            clustered: !model.tree.clusters.is_empty(),
            pinned: self.frame.has_pins(),
            steps: records.map(step).collect(),
            work: self.spent,
            diagram: Some(best.summary),
        })
    }
}
