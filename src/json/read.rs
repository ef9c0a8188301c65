//! Reads a saved layout. Unknown keys are passed over, and all that can be worked out again
//! (value, bound, lengths) is, so a layout that a person or a script has edited still opens.

use std::borrow::Cow;

use foldhash::{HashMap, HashMapExt};
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::host::SavedHost;
use super::{FORMAT, JsonError};
use crate::layout::diagram::{SavedLine, SavedOutline};
use crate::problem::{Host, Problem};
use crate::search::{SavedDiagram, Start};

/// What a layout file gives a new search.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Saved {
    /// The placement, for [`Options::start`](crate::search::Options::start).
    pub start: Start,
    /// The problem that it was found for, if the file names its host or its objective. The other
    /// part is then the usual one.
    pub problem: Option<Problem>,
}

impl Saved {
    /// The names of the placed vertices.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.start.slots.iter().map(|(name, _)| name.as_str())
    }
}

/// The one key that every format has.
#[derive(Deserialize)]
#[serde(expecting = "an object with the key `format`")]
struct Version {
    format: u64,
}

#[derive(Deserialize)]
struct Document<'a> {
    host: Option<SavedHost>,
    objective: Option<String>,
    #[serde(default)]
    objectives: Vec<String>,
    #[serde(default)]
    weighted: bool,
    front: Option<IgnoredAny>,
    diagram: Option<serde_json::Value>,
    vertices: Vec<SavedVertex>,
    #[serde(default, borrow)]
    edges: Vec<SavedEdge<'a>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a vertex with an `id` and a `slot`")]
struct SavedVertex {
    id: String,
    slot: u32,
    outline: Option<Box<serde_json::Value>>,
}

#[derive(Deserialize)]
#[serde(expecting = "an edge with a `source` and a `target`")]
struct SavedEdge<'a> {
    #[serde(borrow)]
    source: Cow<'a, str>,
    #[serde(borrow)]
    target: Cow<'a, str>,
    clockwise: Option<bool>,
    route: Option<Box<[u32]>>,
    line: Option<Box<serde_json::Value>>,
}

/// Reads a layout that this or any earlier release wrote. `name` is the file's, for messages.
///
/// # Errors
/// If the text is no layout, or is one of a newer format.
pub fn read(text: &str, name: &str) -> Result<Saved, JsonError> {
    let Version { format } = parse(text, name)?;
    if format > FORMAT {
        return Err(JsonError::NewerFormat { name: name.into(), format });
    }
    parse::<Document>(text, name)?
        .into_saved()
        .map_err(|cause| JsonError::Invalid { name: name.into(), cause })
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str, name: &str) -> Result<T, JsonError> {
    serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        JsonError::Syntax { name: name.into(), line: error.line(), cause: cause.into() }
    })
}

impl Document<'_> {
    fn into_saved(self) -> Result<Saved, String> {
        let checked = self.host.as_ref().map(SavedHost::checked).transpose()?;
        let (host, slot_count) = checked.as_ref().map(|it| (it.host, it.slots)).unzip();
        let slot_of = self.slots_by_name(slot_count.flatten())?;
        let clockwise = match host {
            Some(Host::Cycle) => {
                self.diameters(&slot_of, slot_count.flatten().unwrap_or(slot_of.len()))
            }
            _ => Vec::new(),
        };
        // An objective from a later release does not keep the placement from being used.
        let objective = self.objective.as_ref().and_then(|name| name.parse().ok());
        let posed = |host, objective: Option<_>| Problem::new(host, objective?).ok();
        let problem = match (host, objective) {
            (Some(host), _) => Some(posed(host, objective).unwrap_or(Problem::on(host))),
            (None, _) => {
                [Host::Cycle, Host::Grid].into_iter().find_map(|host| posed(host, objective))
            }
        };
        let is_diagram = self.objective.as_deref() == Some("diagram");
        let problem = problem.map(|problem| self.extended(problem)).filter(|_| !is_diagram);
        let flow = self.diagram.as_ref().and_then(|it| it.get("flow")?.as_str()?.parse().ok());
        let names = |edge: &SavedEdge| (edge.source.to_string(), edge.target.to_string());
        let line = |edge: &SavedEdge| {
            let [style, width, tail, head]: [u32; 4] =
                Deserialize::deserialize(edge.line.as_deref()?).ok()?;
            Some(SavedLine { style, width, arrows: [tail, head] })
        };
        let outline = |vertex: &SavedVertex| {
            let [width, x, y]: [u32; 3] =
                Deserialize::deserialize(vertex.outline.as_deref()?).ok()?;
            Some((vertex.id.clone(), SavedOutline { width, size: [x, y] }))
        };
        let diagram = is_diagram.then(|| SavedDiagram {
            flow,
            crossings: self.diagram.as_ref().and_then(|it| it.get("crossings")?.as_u64()),
            is_direct: self.diagram.as_ref().and_then(|it| it.get("direct")?.as_bool())
                == Some(true),
            edges: self.edges.iter().map(names).collect(),
            lines: self.edges.iter().map(line).collect(),
            outlines: self.vertices.iter().filter_map(outline).collect(),
        });
        let routes = self.edges.into_iter().filter_map(|edge| Some(edge.route?.into())).collect();
        let slots =
            self.vertices.into_iter().map(|vertex| (vertex.id, vertex.slot as usize)).collect();
        Ok(Saved {
            start: Start {
                problem,
                host_graph: checked.and_then(|it| it.graph),
                clockwise,
                routes,
                diagram,
                ..Start::on(host, slots)
            },
            problem,
        })
    }

    /// With the further objectives that this release knows, and with weights and a front.
    fn extended(&self, first: Problem) -> Problem {
        let further = self.objectives.iter().skip(1).filter_map(|name| name.parse().ok());
        let problem = further.fold(first, |problem, next| problem.then(next).unwrap_or(problem));
        let problem = if self.weighted { problem.weighted() } else { problem };
        problem.pareto().ok().filter(|_| self.front.is_some()).unwrap_or(problem)
    }

    /// Each vertex's slot, if each vertex has one and it is its own.
    fn slots_by_name(&self, slot_count: Option<usize>) -> Result<HashMap<&str, u32>, String> {
        let mut slot_of = HashMap::with_capacity(self.vertices.len());
        let mut occupant = HashMap::with_capacity(self.vertices.len());
        for SavedVertex { id, slot, .. } in &self.vertices {
            if let Some(count) = slot_count.filter(|&count| *slot as usize >= count) {
                return Err(format!(
                    "{id:?} is in slot {slot}, but the host has {count} slots, counted from 0"
                ));
            }
            if slot_of.insert(id.as_str(), *slot).is_some() {
                return Err(format!("{id:?} is listed twice"));
            }
            if let Some(other) = occupant.insert(*slot, id) {
                return Err(format!("{other:?} and {id:?} are both in slot {slot}"));
            }
        }
        Ok(slot_of)
    }

    /// The edges between opposite slots, each from the end that it leaves clockwise.
    fn diameters(&self, slot_of: &HashMap<&str, u32>, slot_count: usize) -> Vec<(String, String)> {
        let diameter = |edge: &SavedEdge| {
            let (source, target) = (&*edge.source, &*edge.target);
            let apart = slot_of.get(source)?.abs_diff(*slot_of.get(target)?) as usize;
            let (first, last) = if edge.clockwise? { (source, target) } else { (target, source) };
            (2 * apart == slot_count).then(|| (first.into(), last.into()))
        };
        self.edges.iter().filter_map(diameter).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn on_a_square(rest: &str) -> Result<Saved, JsonError> {
        read(&format!(r#"{{"format": 1, "host": {{"kind": "cycle", "slots": 4}},{rest}}}"#), "l")
    }

    #[test]
    fn only_diameters_keep_their_routes() {
        let saved = on_a_square(
            r#""vertices": [{"id": "a", "slot": 0}, {"id": "b", "slot": 1}, {"id": "c", "slot": 2}],
               "edges": [{"source": "a", "target": "b", "clockwise": true},
                         {"source": "a", "target": "c", "clockwise": false},
                         {"source": "a", "target": "gone", "clockwise": true}]"#,
        );
        assert_eq!(saved.unwrap().start.clockwise, [("c".into(), "a".into())]);
    }

    #[test]
    fn later_keys_and_objectives_are_passed_over() {
        let rest =
            r#""objective": "profile", "new": [], "vertices": [{"id": "a", "slot": 3, "x": 1}]"#;
        let saved = on_a_square(rest).unwrap();
        assert_eq!(
            (saved.start.slots, saved.problem),
            (vec![("a".into(), 3)], Some(Problem::default()))
        );
    }

    #[test]
    fn faults_are_named() {
        for (vertices, message) in [
            (r#"{"id": "a", "slot": 4}"#, "slot 4, but the host has 4 slots"),
            (r#"{"id": "a", "slot": 0}, {"id": "a", "slot": 1}"#, r#""a" is listed twice"#),
            (r#"{"id": "a", "slot": 0}, {"id": "b", "slot": 0}"#, "both in slot 0"),
            ("\n\n{\"id\": \"a\"}", "l: line 3: not a glpdraw layout: missing field `slot`"),
        ] {
            let error = on_a_square(&format!(r#""vertices": [{vertices}]"#)).unwrap_err();
            assert!(error.to_string().contains(message), "{error}");
        }
    }
}
