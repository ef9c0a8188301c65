//! Where a diagram has put things, as Graphviz's JSON tells it.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::common::Sandbox;

/// By name, the left, top, right and bottom of each vertex and cluster, in points from the top left.
pub struct Places(pub BTreeMap<String, [f64; 4]>);

impl Places {
    /// Of a run that must succeed.
    #[track_caller]
    pub fn of(sandbox: &Sandbox, arguments: &str) -> Self {
        let run = sandbox.run(&format!("{arguments} -Tjson0")).succeeds();
        let graph: Value = serde_json::from_str(&run.stdout).unwrap();
        let numbers = |text: &Value| {
            Some(Vec::from_iter(text.as_str()?.split(',').map(|it| it.parse::<f64>().unwrap())))
        };
        let height = numbers(&graph["bb"]).unwrap()[3];
        let place = |object: &Value| {
            let sides = numbers(&object["bb"]).or_else(|| {
                let at = numbers(&object["pos"])?;
                let [x, y] = ["width", "height"].map(|it| 36.0 * numbers(&object[it]).unwrap()[0]);
                Some(vec![at[0] - x, at[1] - y, at[0] + x, at[1] + y])
            })?;
            let name = object["name"].as_str()?.to_owned();
            Some((name, [sides[0], height - sides[3], sides[2], height - sides[1]]))
        };
        Self(graph["objects"].as_array().unwrap().iter().filter_map(place).collect())
    }

    /// The centres of some things on an axis, which is 0 for x.
    pub fn on(&self, axis: usize, names: &str) -> Vec<f64> {
        names.split(' ').map(|name| self.0[name][axis].midpoint(self.0[name][axis + 2])).collect()
    }

    pub fn rise(&self, axis: usize, names: &str) -> bool {
        self.on(axis, names).is_sorted_by(|a, b| a + 5.0 < *b)
    }

    pub fn are_in_line(&self, axis: usize, names: &str) -> bool {
        self.on(axis, names).is_sorted_by(|a, b| (a - b).abs() < 1.0)
    }

    /// Whether all of these stand as they do in another figure, wherever its corner is.
    pub fn are_as_in(&self, other: &Self) -> bool {
        let names = Vec::from_iter(self.0.keys().map(String::as_str)).join(" ");
        (0..2).all(|axis| {
            let shifts = self.on(axis, &names).into_iter().zip(other.on(axis, &names));
            Vec::from_iter(shifts.map(|(a, b)| a - b)).is_sorted_by(|a, b| (a - b).abs() < 0.6)
        })
    }
}
