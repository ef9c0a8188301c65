//! The problem that settings, a graph's attributes or an earlier layout ask for.

use super::values::{Goal, HostChoice};
use crate::{Host, Objective, Problem};

/// What one source says about the problem. If it names both parts, they go together.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Request {
    host: Option<Host>,
    /// The objectives, on some host that they are defined on.
    objectives: Option<Problem>,
    /// Whether it asks for `--host auto`, and so names neither part.
    pub(super) is_auto: bool,
}

impl Request {
    pub(super) fn new(host: Option<HostChoice>, goal: Option<&Goal>) -> Result<Self, String> {
        let host = match (host, goal) {
            (Some(HostChoice::Auto), None) => return Ok(Self { is_auto: true, ..Self::default() }),
            (Some(HostChoice::Named(host)), _) => Some(host),
            // An objective leaves no choice: it has its usual host.
            _ => None,
        };
        let Some(&Goal { ref objectives, host: implied }) = goal else {
            return Ok(Self { host, ..Self::default() });
        };
        let objective = objectives[0];
        if let Some((host, implied)) = host.zip(implied)
            && host != implied
            && !(host.is_grid() && implied.is_grid())
        {
            return Err(format!(
                "the objective's short name means {objective} on a {implied}, but the host is \
                 {host}; drop the host, or name the objective `{objective}`"
            ));
        }
        let host = host.or(implied);
        let first = Problem::new(host.unwrap_or(usual_host(objective)), objective);
        let problem = objectives[1..].iter().fold(first, |problem, &next| problem?.then(next));
        let problem = problem.map_err(|error| error.to_string())?;
        Ok(Self { host, objectives: Some(problem), is_auto: false })
    }

    /// An earlier layout's problem, on a larger host if the graph has outgrown its own. A diagram's
    /// grid is always chosen anew.
    pub(super) fn earlier(problem: Problem, vertices: usize) -> Self {
        let is_diagram = problem.objective() == Objective::Diagram;
        let host = if is_diagram { Host::Grid } else { problem.host().fitted(vertices) };
        Self { host: Some(host), objectives: Some(problem), is_auto: false }
    }

    /// Fills the gaps from a weaker source, unless that would pose an undefined problem.
    pub(super) fn or(self, weaker: Self) -> Self {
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

    pub(super) fn host(self) -> Option<Host> {
        self.host
    }

    pub(super) fn has_objective(self) -> bool {
        self.objectives.is_some()
    }

    /// As the two settings.
    pub(super) fn parts(self) -> (Option<HostChoice>, Option<Goal>) {
        let host = if self.is_auto { Some(HostChoice::Auto) } else { self.host.map(Into::into) };
        let goal = |it: Problem| Goal { objectives: it.objectives().collect(), host: None };
        (host, self.objectives.map(goal))
    }

    pub(super) fn problem(self) -> Problem {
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
