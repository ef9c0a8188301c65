//! The tables of an experiment: one of the graphs, one of the methods, and one of the test.

use super::style::{Cell, Columns};
use super::summary::{REFERENCE, Standing, Summary, Test};
use super::{Experiment, Row, Style};

/// The room for a value in the table of graphs, whose head is written before any is known.
const VALUE_WIDTH: usize = 8;

/// The columns of the summary, which is wider than the table of graphs of a lone method.
const SUMMARY_COLUMNS: usize = 6;

/// A p below this is written as a power of ten.
const SMALL_P: f64 = 1e-4;

/// Spells an experiment piece by piece, so that a row can be shown as soon as it is known.
///
/// A whole report is [`head`](Self::head), each [`row`](Self::row), [`end`](Self::end),
/// [`gap`](Self::gap) and [`summary`](Self::summary). The first three, or the last, can stand alone.
pub struct Table<'a> {
    experiment: &'a Experiment,
    has_references: bool,
    graphs: Columns,
}

impl<'a> Table<'a> {
    /// A table with room for the graphs of these names, and a column for references if wanted.
    pub fn new<'n>(
        experiment: &'a Experiment,
        style: Style,
        names: impl IntoIterator<Item = &'n str>,
        has_references: bool,
    ) -> Self {
        let widths = names.into_iter().map(|name| width(style, Cell::Name(name.into())));
        let mut headings = vec![("graph".into(), widths.max().unwrap_or(0))];
        let mut add = |heading: String| headings.push((heading, VALUE_WIDTH));
        let shared = ["vertices", "edges", "bound"].into_iter();
        shared.chain(has_references.then_some(REFERENCE)).for_each(|text| add(text.into()));
        let parts: &[&str] =
            if experiment.seeds.get() > 1 { &[" best", " mean", " (s)"] } else { &["", " (s)"] };
        for method in &experiment.methods {
            parts.iter().for_each(|part| add(format!("{method}{part}")));
        }
        let fields = headings.len().max(SUMMARY_COLUMNS);
        Self { experiment, has_references, graphs: Columns { style, headings, fields } }
    }

    /// The beginning of the table of graphs.
    pub fn head(&self) -> String {
        self.graphs.head()
    }

    /// The line of one graph.
    pub fn row(&self, row: &Row) -> String {
        let best_known = self.experiment.best_known(row);
        let value = |value: f64| match value.to_string() {
            text if value == best_known => Cell::Best(text),
            text => Cell::Number(text),
        };
        let mut cells = vec![Cell::Name(row.name.clone())];
        cells.extend([number(row.vertices), number(row.edges), number(row.bound)]);
        cells.extend(self.has_references.then(|| row.reference.map_or(number(""), value)));
        for outcome in &row.outcomes {
            cells.push(value(outcome.best));
            cells.extend((self.experiment.seeds.get() > 1).then(|| decimal(outcome.mean, 2)));
            cells.push(decimal(outcome.seconds, 3));
        }
        self.graphs.line(cells)
    }

    /// The end of the table of graphs.
    pub fn end(&self) -> &'static str {
        self.graphs.end()
    }

    /// What parts one table from the next.
    pub fn gap(&self) -> &'static str {
        if self.graphs.style == Style::Latex { "\\par\\bigskip\n" } else { "\n" }
    }

    /// Each method's average, deviation, number of best values and time, and then the test.
    pub fn summary(&self, rows: &[Row]) -> String {
        let Summary { standings, test } = Summary::new(self.experiment, rows);
        let ranked = standings.iter().any(|standing| standing.rank.is_some());
        let headings: [_; SUMMARY_COLUMNS] =
            ["algorithm", "graphs", "average", "deviation %", "best", "time (s)"];
        let headings: Vec<_> = headings.into_iter().chain(ranked.then_some("mean rank")).collect();
        let mut text = self.whole(&headings, standings.iter().map(standing_cells).collect());
        if let Some(test) = test {
            text += self.gap();
            text += &self.whole(&["test", "graphs", "statistic", "p"], vec![test_cells(&test)]);
        }
        text
    }

    /// A table whose lines are all known, so that its columns can fit them.
    fn whole(&self, headings: &[&str], lines: Vec<Vec<Cell>>) -> String {
        let Columns { style, fields, .. } = self.graphs;
        let widest = |index| {
            let cells = lines.iter().filter_map(|line| line.get(index).cloned());
            cells.map(|cell| width(style, cell)).max().unwrap_or(0)
        };
        let headings = (0..).zip(headings).map(|(at, &text)| (text.into(), widest(at))).collect();
        let columns = Columns { style, headings, fields };
        let lines = lines.into_iter().map(|mut line| {
            line.resize(columns.headings.len(), number(""));
            columns.line(line)
        });
        columns.head() + &lines.collect::<String>() + columns.end()
    }
}

fn standing_cells(standing: &Standing) -> Vec<Cell> {
    let mut cells = vec![
        Cell::Name(standing.name.clone()),
        number(standing.graphs),
        decimal(standing.average, 2),
        decimal(standing.deviation, 2),
        number(standing.best),
    ];
    cells.extend(standing.seconds.map(|seconds| decimal(seconds, 3)));
    cells.extend(standing.rank.map(|rank| decimal(rank, 2)));
    cells
}

fn test_cells(Test { name, between, graphs, verdict }: &Test) -> Vec<Cell> {
    let p = verdict.p;
    vec![
        Cell::Name(format!("{name}: {}", between.join(" v. "))),
        number(graphs),
        decimal(verdict.statistic, 2),
        if p < SMALL_P { number(format!("{p:.2e}")) } else { decimal(p, 4) },
    ]
}

fn number(value: impl ToString) -> Cell {
    Cell::Number(value.to_string())
}

fn decimal(value: f64, places: usize) -> Cell {
    number(format!("{value:.places$}"))
}

fn width(style: Style, cell: Cell) -> usize {
    style.spell(cell).chars().count()
}
