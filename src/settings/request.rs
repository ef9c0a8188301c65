//! What settings, a graph's attributes or an earlier layout ask to be solved.

use super::values::{Goal, HostChoice};
use crate::search::Start;
use crate::{Host, Objective, Problem};

/// What is solved.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Task {
    Embedding(Problem),
    /// On a grid, which may have a size.
    Diagram(Host),
}

impl Task {
    fn host(self) -> Host {
        match self {
            Self::Embedding(problem) => problem.host(),
            Self::Diagram(host) => host,
        }
    }

    /// The same on another host, if it is defined there.
    fn on(self, host: Host) -> Result<Self, String> {
        match self {
            Self::Embedding(problem) => {
                problem.with_host(host).map(Self::Embedding).map_err(|it| it.to_string())
            }
            Self::Diagram(_) if host.is_grid() => Ok(Self::Diagram(host)),
            Self::Diagram(_) => {
                Err(format!("a diagram needs a grid, but the host is {host}; drop the host"))
            }
        }
    }
}

/// What one source says of the task. If it names both parts, they go together.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Request {
    pub(crate) host: Option<Host>,
    /// The diagram or the objectives, on that host or else on their usual one.
    pub(crate) task: Option<Task>,
    /// Whether it leaves the choice to the pictures, and so names neither part.
    pub(crate) is_auto: bool,
}

impl Request {
    pub(crate) fn new(host: Option<HostChoice>, goal: Option<&Goal>) -> Result<Self, String> {
        let host = match (host, goal) {
            (Some(HostChoice::Auto), None) => return Ok(Self { is_auto: true, ..Self::default() }),
            (Some(HostChoice::Named(host)), _) => Some(host),
            // An objective leaves no choice: it has its usual host.
            _ => None,
        };
        let Some(&Goal { ref objectives, host: implied }) = goal else {
            return Ok(Self { host, ..Self::default() });
        };
        let [objective, further @ ..] = &objectives[..] else {
            let task = Task::Diagram(Host::Grid).on(host.unwrap_or(Host::Grid))?;
            return Ok(Self { host, task: Some(task), is_auto: false });
        };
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
        let first = Problem::new(host.unwrap_or_default(), *objective);
        let problem = further.iter().fold(first, |problem, &next| problem?.then(next));
        let task = Task::Embedding(problem.map_err(|error| error.to_string())?);
        Ok(Self { host, task: Some(task), is_auto: false })
    }

    /// An earlier layout's task, on a larger host if the graph has outgrown its own. A diagram's grid is
    /// always chosen anew.
    pub(crate) fn earlier(start: Option<&Start>, vertices: usize) -> Self {
        let task = start.and_then(|start| match start.problem {
            _ if start.diagram.is_some() => Some(Task::Diagram(Host::Grid)),
            problem => Task::Embedding(problem?).on(problem?.host().fitted(vertices)).ok(),
        });
        Self { host: task.map(Task::host), task, is_auto: false }
    }

    /// Fills the gaps from a weaker source, unless that would pose an undefined problem.
    pub(crate) fn or(self, weaker: Self) -> Self {
        if self.is_auto || self == Self::default() {
            return if self.is_auto { self } else { weaker };
        }
        let (host, Some(task)) = (self.host.or(weaker.host), self.task.or(weaker.task)) else {
            return self;
        };
        // Cutwidth on a grid must be asked for in one place, since it is far slower than either alone.
        let is_routed_grid = |task| matches!(task, Task::Embedding(it) if it.host().is_grid() && it.objective() == Objective::Cutwidth);
        let joined = task.on(host.unwrap_or(task.host())).ok();
        let joined =
            joined.filter(|&it| !is_routed_grid(it) || weaker.task.is_some_and(is_routed_grid));
        joined.map_or(self, |task| Self { host, task: Some(task), is_auto: false })
    }

    /// As the two settings.
    pub(crate) fn parts(self) -> (Option<HostChoice>, Option<Goal>) {
        let host = if self.is_auto { Some(HostChoice::Auto) } else { self.host.map(Into::into) };
        let goal = |task| match task {
            Task::Embedding(problem) => {
                Goal { objectives: problem.objectives().collect(), host: None }
            }
            Task::Diagram(_) => Goal::DIAGRAM,
        };
        (host, self.task.map(goal))
    }
}
