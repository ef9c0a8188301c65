//! Runs every method with every seed on one graph.

use std::num::NonZeroU32;
use std::time::{Duration, Instant};

use super::Method;
use crate::paint::views::Course;
use crate::problem::Value;
use crate::search::{self, Options, SearchError};
use crate::{Graph, Problem};

/// The methods to compare, and the terms on which they meet. Of several objectives, the first is
/// compared.
#[derive(Clone, Debug)]
pub struct Experiment {
    pub(super) problem: Problem,
    pub(super) methods: Vec<Method>,
    /// The names of algorithms that ran elsewhere, whose columns follow the methods'. Each row must be
    /// [given their values](Row::add_solution), in this order.
    pub solutions: Vec<String>,
    /// How many seeds each method gets, counted up from that of `options`. One at first.
    pub seeds: NonZeroU32,
    /// The budget, threads and monitor of every search. Clusters are off at first, since only
    /// some methods keep them.
    pub options: Options,
}

/// One run of one method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trial {
    /// The method.
    pub method: Method,
    /// Its seed.
    pub seed: u64,
    /// The value that it reached, as [`Layout::value`](crate::Layout::value) gives it.
    pub value: u64,
    /// The bound that it proved, likewise.
    pub bound: u64,
    /// The value before it is rounded.
    pub exact_value: Value,
    exact_bound: Value,
    /// The wall-clock time that it took.
    pub time: Duration,
}

/// All the trials on one graph.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub(super) name: String,
    pub(super) vertices: usize,
    /// Of the simple undirected graph.
    pub(super) edges: usize,
    /// The tightest of any trial.
    pub(super) bound: Value,
    /// By method, and then by solution from elsewhere.
    pub(super) outcomes: Vec<Outcome>,
    /// A value from elsewhere to hold the methods against.
    pub reference: Option<f64>,
}

/// How one method did on one graph, over all seeds.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Outcome {
    pub(super) best: f64,
    pub(super) mean: f64,
    /// Of one run, on average; unknown for a value from elsewhere.
    pub(super) seconds: Option<f64>,
    /// By seed.
    pub(super) courses: Vec<Course>,
}

impl Outcome {
    pub(super) fn given(value: f64) -> Self {
        Self { best: value, mean: value, seconds: None, courses: vec![vec![(0, value)]] }
    }
}

impl Row {
    /// Takes the [score](Experiment::score) of the next of [`Experiment::solutions`].
    pub fn add_solution(&mut self, value: Value) {
        self.outcomes.push(Outcome::given(value.to_f64()));
    }
}

impl Experiment {
    /// An experiment with one seed and the default budget.
    ///
    /// # Errors
    /// If a method does not [solve](Method::solves) the problem.
    pub fn new(problem: Problem, methods: Vec<Method>) -> Result<Self, SearchError> {
        if !methods.iter().all(|method| method.solves(problem)) {
            return Err(SearchError::NotInThesis(problem));
        }
        let options = Options { clusters: false, ..Options::default() };
        Ok(Self { problem, methods, solutions: Vec::new(), seeds: NonZeroU32::MIN, options })
    }

    /// Of the methods, and then of the solutions from elsewhere.
    pub(super) fn names(&self) -> impl Iterator<Item = String> {
        self.methods.iter().map(Method::to_string).chain(self.solutions.iter().cloned())
    }

    /// The number of trials on each graph.
    pub fn trials(&self) -> u64 {
        self.methods.len() as u64 * u64::from(self.seeds.get())
    }

    /// Runs the trials one after another, and shows each to `observe` as it ends. Once the
    /// monitor of the options is stopped, each method ends after one hasty trial.
    ///
    /// # Errors
    /// If the host does not fit the graph.
    pub fn run(
        &self,
        name: &str,
        graph: &Graph,
        mut observe: impl FnMut(&Trial),
    ) -> Result<Row, SearchError> {
        let objective = self.problem.objective();
        let (mut bounds, mut outcomes) = (Vec::new(), Vec::new());
        for &method in &self.methods {
            let (mut trials, mut courses) = (Vec::new(), Vec::new());
            for offset in 0..self.seeds.get() {
                let (trial, course) =
                    self.trial(graph, method, self.options.seed.wrapping_add(offset.into()))?;
                observe(&trial);
                bounds.push(trial.exact_bound);
                trials.push(trial);
                courses.push(course);
                if self.options.monitor.is_stopped() {
                    break;
                }
            }
            let values = trials.iter().map(|trial| trial.exact_value.to_f64());
            outcomes.push(Outcome {
                best: values.clone().reduce(self.better()).unwrap_or(0.0),
                mean: mean(values),
                seconds: Some(mean(trials.iter().map(|trial| trial.time.as_secs_f64()))),
                courses,
            });
        }
        Ok(Row {
            name: name.into(),
            vertices: graph.vertex_count(),
            edges: graph.adjacency().edge_count(),
            bound: bounds
                .into_iter()
                .reduce(if objective.maximises() { Value::min } else { Value::max })
                .unwrap_or_default(),
            outcomes,
            reference: None,
        })
    }

    fn trial(
        &self,
        graph: &Graph,
        method: Method,
        seed: u64,
    ) -> Result<(Trial, Course), SearchError> {
        let began = Instant::now();
        let layout = match method {
            Method::Search(algorithm) => {
                let options = Options { algorithm, seed, ..self.options.clone() };
                search::solve(graph, self.problem, &options)?
            }
            Method::Construction(construction) => {
                construction.build_on(graph, self.problem, self.options.host_graph.clone(), seed)?
            }
        };
        let time = began.elapsed();
        let trial = Trial {
            method,
            seed,
            value: layout.value(),
            bound: layout.bound(),
            exact_value: layout.values[0],
            exact_bound: layout.bound,
            time,
        };
        Ok((trial, layout.course()))
    }

    fn better(&self) -> fn(f64, f64) -> f64 {
        if self.problem.objective().maximises() { f64::max } else { f64::min }
    }

    /// The best value known for a graph: of any trial, or the reference.
    pub(super) fn best_known(&self, row: &Row) -> f64 {
        let values = row.outcomes.iter().map(|outcome| outcome.best).chain(row.reference);
        values.reduce(self.better()).unwrap_or(0.0)
    }
}

/// The mean; 0 of no numbers.
pub(super) fn mean(numbers: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = numbers.len().max(1) as f64;
    numbers.fold(0.0, |sum, number| sum + number) / count
}
