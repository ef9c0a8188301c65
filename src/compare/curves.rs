//! How each run's best value fell with its work, as data and as a figure.

use super::style::{Cell, Columns};
use super::summary::REFERENCE;
use super::{Experiment, Row, Style};
use crate::Settings;
use crate::figure::{self, FigureError};
use crate::paint::views::{Course, GraphRuns, Plot};
use crate::write::{Format, Rendered};

/// Both need [`record_steps`](crate::search::Options::record_steps) in the experiment's options.
impl Experiment {
    /// A line for each improvement of each run, and one for its end: the graph, the algorithm, the
    /// seed, the work until then and the value. A solution from elsewhere has no seed, and neither it
    /// nor a construction has work.
    pub fn curves_as_csv(&self, rows: &[Row]) -> String {
        let headings = ["graph", "algorithm", "seed", "work", "value"].map(|it| (it.into(), 0));
        let columns = Columns { style: Style::Csv, headings: headings.into(), fields: 0 };
        let mut text = columns.head();
        for row in rows {
            for (name, outcome) in self.names().zip(&row.outcomes) {
                for (offset, course) in (0..).zip(&outcome.courses) {
                    let seed =
                        outcome.seconds.map(|_| self.options.seed.wrapping_add(offset).to_string());
                    for &(work, value) in course {
                        let work = (course.len() > 1).then(|| work.to_string());
                        let numbers = [seed.clone(), work, Some(value.to_string())];
                        let names = [row.name.clone(), name.clone()].map(Cell::Name).into_iter();
                        text += &columns.line(
                            names.chain(numbers.map(|it| Cell::Number(it.unwrap_or_default()))),
                        );
                    }
                }
            }
        }
        text
    }

    /// A picture with a panel for each graph and a curve for each run. Constructions, solutions from
    /// elsewhere and the reference are level lines. The settings give its theme, font and size.
    ///
    /// # Errors
    /// If the format is no picture, or cannot hold this one.
    pub fn plot(
        &self,
        rows: &[Row],
        settings: &Settings,
        format: Format,
    ) -> Result<Rendered, FigureError> {
        let runs = |row: &Row| {
            let courses =
                row.outcomes.iter().map(|outcome| outcome.courses.iter().map(searched).collect());
            let courses =
                courses.chain(row.reference.map(|value| vec![vec![(0, value)]])).collect();
            GraphRuns { name: row.name.clone(), bound: row.bound.to_f64(), courses }
        };
        let reference = rows.iter().any(|row| row.reference.is_some()).then(|| REFERENCE.into());
        let algorithms = self.names().chain(reference).collect();
        let plot =
            Plot { problem: self.problem, algorithms, graphs: rows.iter().map(runs).collect() };
        figure::chart(&plot, settings, format)
    }
}

/// Without the order that stood before any work, whose value would flatten every curve.
fn searched(course: &Course) -> Course {
    match &course[..] {
        [(0, _), rest @ ..] if rest.len() > 1 => rest.to_vec(),
        all => all.to_vec(),
    }
}
