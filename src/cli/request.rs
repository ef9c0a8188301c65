//! The problem that flags, a graph's attributes or an earlier layout ask for.

use anyhow::{Result, anyhow};
use glpdraw::{Graph, Host, Objective, Problem};

use super::report::usage;
use super::values::{Goal, HostChoice};

/// What one source says about the problem. If it names both parts, they go together.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Request {
    host: Option<Host>,
    /// The objectives, on some host that they are defined on.
    objectives: Option<Problem>,
    /// Whether it asks for `--host auto`, and so names neither part.
    pub is_auto: bool,
}

impl Request {
    pub fn new(host: Option<HostChoice>, goal: Option<Goal>) -> Result<Self> {
        let host = match (host, &goal) {
            (Some(HostChoice::Auto), None) => return Ok(Self { is_auto: true, ..Self::default() }),
            (Some(HostChoice::Named(host)), _) => Some(host),
            // An objective leaves no choice: it has its usual host.
            _ => None,
        };
        let Some(Goal { objectives, host: implied }) = goal else {
            return Ok(Self { host, ..Self::default() });
        };
        let objective = objectives[0];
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
        let first = Problem::new(host.unwrap_or(usual_host(objective)), objective)?;
        let problem =
            objectives[1..].iter().try_fold(first, |problem, &next| problem.then(next))?;
        Ok(Self { host, objectives: Some(problem), is_auto: false })
    }

    /// An earlier layout's problem, on a larger host if the graph has outgrown its own. A diagram's
    /// grid is always chosen anew.
    pub fn earlier(problem: Problem, vertices: usize) -> Self {
        let is_diagram = problem.objective() == Objective::Diagram;
        let host = if is_diagram { Host::Grid } else { problem.host().fitted(vertices) };
        Self { host: Some(host), objectives: Some(problem), is_auto: false }
    }

    /// Fills the gaps from a weaker source, unless that would pose an undefined problem.
    pub fn or(self, weaker: Self) -> Self {
        if self.is_auto || self == Self::default() {
            return if self.is_auto { self } else { weaker };
        }
        let objectives = self.objectives.or(weaker.objectives);
        let both = Self { host: self.host.or(weaker.host), objectives, is_auto: false };
        // Cutwidth on a grid from two sources gives way too, as it did before it was defined.
        let is_routed_grid = |problem: Problem| {
            problem.host().is_grid() && problem.objective() == Objective::Cutwidth
        };
        let is_posed =
            |problem| !is_routed_grid(problem) || weaker.posed().is_some_and(is_routed_grid);
        if both.posed().is_some_and(is_posed) { both } else { self }
    }

    pub fn has_host(self) -> bool {
        self.host.is_some()
    }

    pub fn has_objective(self) -> bool {
        self.objectives.is_some()
    }

    /// Whether the user chose the objective: here, or for an earlier layout that supplies it.
    pub fn names_objective(self, earlier: Option<Problem>) -> bool {
        let is_unusual =
            |problem: Problem| problem.objective() != Problem::on(problem.host()).objective();
        self.has_objective() || earlier.is_some_and(is_unusual)
    }

    pub fn problem(self) -> Problem {
        self.posed().unwrap_or_default()
    }

    fn posed(self) -> Option<Problem> {
        match self.objectives {
            Some(problem) => {
                problem.with_host(self.host.unwrap_or(usual_host(problem.objective()))).ok()
            }
            None => Some(Problem::on(self.host.unwrap_or_default())),
        }
    }
}

fn usual_host(objective: Objective) -> Host {
    if objective == Objective::Diagram { Host::Grid } else { Host::Cycle }
}

/// The problem with weights and a front, if those are asked for. `None` is `--host auto`.
pub fn completed(
    problem: Option<Problem>,
    is_weighted: bool,
    wants_front: bool,
) -> Result<Option<Problem>> {
    match problem {
        None if is_weighted || wants_front => Err(usage(
            "--host auto chooses its own objective; name a host for --weighted or --pareto",
        )),
        None => Ok(None),
        Some(problem) => {
            let problem = if is_weighted { problem.weighted() } else { problem };
            Ok(Some(if wants_front { problem.pareto().map_err(usage)? } else { problem }))
        }
    }
}

/// Says so if the graph lacks the weights that a problem reads.
pub fn missing_weights(graph: &Graph, problem: Problem) -> Option<&'static str> {
    let mut weights = (0..graph.edges().len()).filter_map(|edge| graph.weight(edge));
    if !problem.reads_weights() || graph.edges().is_empty() {
        None
    } else if problem.objectives().any(Objective::reads_signs) {
        let why = "no edge has a negative weight, so there are no enemies; \
                   --weight names the column of signs";
        (!weights.any(|weight| weight < 0.0)).then_some(why)
    } else {
        weights
            .next()
            .is_none()
            .then_some("no edge has a weight, so each counts as 1; --weight names their column")
    }
}
