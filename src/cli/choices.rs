//! The settings that either a flag or a `glp_` attribute of the graph can make. Flags win.
//!
//! No attribute names a file, so drawing a stranger's graph reads and writes nothing else.

use std::fmt::Display;

use anyhow::{Result, anyhow};
use glpdraw::diagram::{Edges, Flow, Page};
use glpdraw::draw::{Length, Theme, View};
use glpdraw::graph::Attributes;
use glpdraw::search::{Algorithm, Effort};
use glpdraw::{Host, Objective, Problem};

use super::values::{self, ALGORITHMS, BOOLEANS, EFFORTS, Goal, HostChoice};

pub const PREFIX: &str = "glp_";
/// What may follow the prefix.
pub const KEYS: [&str; 13] = [
    "host",
    "objective",
    "algorithm",
    "effort",
    "seed",
    "clusters",
    "page",
    "flow",
    "edges",
    "theme",
    "view",
    "width",
    "dpi",
];
/// The most slips of the hand between a key and one that it is taken for.
const MOST_SLIPS: usize = 2;

/// What one source says about the problem. If it names both parts, they go together.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Wish {
    host: Option<Host>,
    objective: Option<Objective>,
    /// Whether it asks for `--host auto`, and so names neither part.
    pub is_auto: bool,
}

impl Wish {
    pub fn new(host: Option<HostChoice>, goal: Option<Goal>) -> Result<Self> {
        let host = match (host, goal) {
            (Some(HostChoice::Auto), None) => return Ok(Self { is_auto: true, ..Self::default() }),
            (Some(HostChoice::Named(host)), _) => Some(host),
            // An objective leaves no choice: it has its usual host.
            _ => None,
        };
        let Some(Goal { objective, host: implied }) = goal else {
            return Ok(Self { host, ..Self::default() });
        };
        if let Some((host, implied)) = host.zip(implied)
            && host != implied
            && !(host.is_grid() && implied.is_grid())
        {
            return Err(anyhow!(
                "the objective's short name means {objective} on a {implied}, but the host is \
                 {host}; drop the host, or name the objective `{objective}`"
            ));
        }
        let host = host.or(implied);
        Problem::new(host.unwrap_or(usual_host(Some(objective))), objective)?;
        Ok(Self { host, objective: Some(objective), is_auto: false })
    }

    /// Fills the gaps from a weaker source, unless that would pose an undefined problem.
    pub fn or(self, weaker: Self) -> Self {
        if self.is_auto || self == Self::default() {
            return if self.is_auto { self } else { weaker };
        }
        let objective = self.objective.or(weaker.objective);
        let both = Self { host: self.host.or(weaker.host), objective, is_auto: false };
        if both.posed().is_some() { both } else { self }
    }

    /// Whether the user chose the objective: here, or for an earlier layout that supplies it.
    pub fn names_objective(self, earlier: Option<Problem>) -> bool {
        let is_unusual = |problem: Problem| problem != Problem::on(problem.host());
        self.objective.is_some() || earlier.is_some_and(is_unusual)
    }

    pub fn problem(self) -> Problem {
        self.posed().unwrap_or_default()
    }

    fn posed(self) -> Option<Problem> {
        let host = self.host.unwrap_or(usual_host(self.objective));
        self.objective.map_or(Some(Problem::on(host)), |goal| Problem::new(host, goal).ok())
    }

    /// An earlier layout's problem, on a larger grid if the graph has outgrown its own. A
    /// diagram's grid is always chosen anew.
    pub fn earlier(problem: Problem, vertices: usize) -> Self {
        let host = match problem.host() {
            _ if problem.objective() == Objective::Diagram => Host::Grid,
            Host::SizedGrid { rows, columns } if rows * columns < vertices.max(1) => Host::Grid,
            host => host,
        };
        Self { host: Some(host), objective: Some(problem.objective()), is_auto: false }
    }
}

fn usual_host(objective: Option<Objective>) -> Host {
    if objective == Some(Objective::Diagram) { Host::Grid } else { Host::Cycle }
}

/// `None` where nothing was chosen.
#[derive(Clone)]
pub struct Choices {
    pub wish: Wish,
    pub algorithm: Option<Algorithm>,
    pub effort: Option<Effort>,
    pub seed: Option<u64>,
    pub clusters: Option<bool>,
    pub page: Option<Page>,
    pub flow: Option<Flow>,
    pub edges: Option<Edges>,
    pub theme: Option<Theme>,
    pub views: Option<Vec<View>>,
    pub width: Option<Length>,
    pub dpi: Option<f64>,
}

impl Choices {
    /// Takes what is still open from the graph's attributes.
    pub fn or_attributes(self, attributes: &Attributes) -> Result<Self> {
        let unless = |chosen: bool| Source(Some(attributes).filter(|_| !chosen));
        let host = unless(self.wish.host.is_some()).get("host", values::host)?;
        let goal = unless(self.wish.objective.is_some()).get("objective", values::goal)?;
        let source = unless(false);
        let graphviz_dpi = attributes.get("dpi").and_then(|text| values::dpi(text).ok());
        Ok(Self {
            wish: self.wish.or(Wish::new(host, goal)?),
            algorithm: source.fill(self.algorithm, "algorithm", |text| ALGORITHMS.parse(text))?,
            effort: source.fill(self.effort, "effort", |text| EFFORTS.parse(text))?,
            seed: source.fill(self.seed, "seed", str::parse)?,
            clusters: source.fill(self.clusters, "clusters", |text| BOOLEANS.parse(text))?,
            page: source.fill(self.page, "page", values::page)?,
            flow: source.fill(self.flow, "flow", str::parse)?,
            edges: source.fill(self.edges, "edges", str::parse)?,
            theme: source.fill(self.theme, "theme", built_in_theme)?,
            views: source.fill(self.views, "view", |list| {
                list.split(',').map(|name| name.trim().parse()).collect()
            })?,
            width: source.fill(self.width, "width", str::parse)?,
            dpi: source.fill(self.dpi, "dpi", values::dpi)?.or(graphviz_dpi),
        })
    }
}

/// A warning for each `glp_` attribute that means nothing. A later release may know it.
pub fn unknown_attributes(attributes: &Attributes) -> impl Iterator<Item = String> {
    let keys = attributes.iter().filter_map(|(name, _)| name.strip_prefix(PREFIX));
    keys.filter(|key| !KEYS.contains(key)).map(|key| {
        let slips = |known: &&str| strsim::osa_distance(&key.to_lowercase(), known);
        let hint = match KEYS.into_iter().min_by_key(slips) {
            Some(known) if slips(&known) <= MOST_SLIPS => format!("did you mean {PREFIX}{known}?"),
            _ => format!("a graph can set {PREFIX} with {}", KEYS.join(", ")),
        };
        format!("{PREFIX}{key} is ignored; {hint}")
    })
}

/// The attributes to look in, if any.
struct Source<'a>(Option<&'a Attributes>);

impl Source<'_> {
    fn get<T, E: Display>(&self, key: &str, parse: fn(&str) -> Result<T, E>) -> Result<Option<T>> {
        debug_assert!(KEYS.contains(&key));
        let text = self.0.and_then(|attributes| attributes.get(&format!("{PREFIX}{key}")));
        text.filter(|text| !text.is_empty())
            .map(|text| parse(text.trim()).map_err(|why| anyhow!("{PREFIX}{key}={text:?}: {why}")))
            .transpose()
    }

    fn fill<T, E: Display>(
        &self,
        chosen: Option<T>,
        key: &str,
        parse: fn(&str) -> Result<T, E>,
    ) -> Result<Option<T>> {
        chosen.map_or_else(|| self.get(key, parse), |chosen| Ok(Some(chosen)))
    }
}

fn built_in_theme(name: &str) -> Result<Theme, String> {
    Theme::built_in(name)
        .ok_or_else(|| format!("use one of {}; a theme file needs --theme", values::themes()))
}
