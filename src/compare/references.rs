//! Values from elsewhere, such as a paper's, read from CSV.

use std::collections::BTreeMap;
use std::path::Path;

use crate::problem::{Host, Objective, Problem};
use crate::warning::{Warning, as_field};

const NAME_HEADINGS: [&str; 4] = ["graph", "instance", "name", "file"];
const VALUE_HEADINGS: [&str; 3] = ["reference", "value", "best"];

/// A value for each of some graphs, by name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct References {
    /// Each with the line that it stands on.
    values: BTreeMap<String, (f64, usize)>,
}

/// A table of reference values that cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.worded(as_field))]
pub struct ReferenceError {
    file: String,
    line: usize,
    cause: Warning,
}

impl ReferenceError {
    /// All that it displays, with `reference-column` as `spell` words it, as for a [`Warning`].
    pub fn worded(&self, spell: impl Fn(&str, Option<&str>) -> String) -> String {
        format!("{}: line {}: {}", self.file, self.line, self.cause.worded(spell))
    }
}

/// Which field of a record holds what.
struct Fields {
    name: usize,
    value: usize,
    host: Option<usize>,
    objective: Option<usize>,
}

impl References {
    /// Reads the values for a problem from a table separated by commas, semicolons or tabs.
    ///
    /// Two columns, of names and values, need no header. Otherwise the header names `graph` and
    /// `reference` (or the `reference_column`), and may name `host` and `objective`, which must then
    /// match. A `host` also matches the name of the `host_file`, with or without its folders and
    /// extension.
    ///
    /// # Errors
    /// If a column is missing, a value is no number, or a graph has two different values.
    pub fn parse(
        text: &str,
        file: &str,
        problem: Problem,
        host_file: Option<&str>,
        reference_column: Option<&str>,
    ) -> Result<Self, ReferenceError> {
        let (problem, column) = ((problem, host_file), reference_column);
        let mut references = Self::default();
        let mut fields = None;
        for (line, record) in records(text) {
            let fail = |cause| ReferenceError { file: file.into(), line, cause };
            if let Some(fields) = &fields {
                references.add(&record, line, fields, problem).map_err(fail)?;
            } else if record.len() == 2 && number(&record[1]).is_some() && column.is_none() {
                let plain =
                    fields.insert(Fields { name: 0, value: 1, host: None, objective: None });
                references.add(&record, line, plain, problem).map_err(fail)?;
            } else {
                fields = Some(Fields::of_header(&record, column).map_err(fail)?);
            }
        }
        Ok(references)
    }

    /// The value of the graph with this name.
    pub fn get(&self, name: &str) -> Option<f64> {
        self.values.get(name).map(|&(value, _)| value)
    }

    fn add(
        &mut self,
        record: &[String],
        line: usize,
        fields: &Fields,
        problem: (Problem, Option<&str>),
    ) -> Result<(), Warning> {
        let field = |index: usize| record.get(index).map_or("", String::as_str);
        let (name, text) = (field(fields.name), field(fields.value));
        let host = fields.host.map(field).filter(|host| !host.is_empty());
        let objective = fields.objective.map(field).filter(|objective| !objective.is_empty());
        if matches!(text, "" | "-" | "NA") || !is_for(problem, host, objective) {
            return Ok(());
        }
        let value = number(text).ok_or_else(|| {
            format!("{text:?} is no value; write a number such as 1250 or 12.5, or nothing")
        })?;
        // An apostrophe keeps a name as text in a spreadsheet.
        let name = name.strip_prefix('\'').unwrap_or(name);
        match *self.values.entry(name.into()).or_insert((value, line)) {
            (earlier, at) if earlier != value => {
                Err(format!("{name:?} has the value {value} here, but {earlier} on line {at}")
                    .into())
            }
            _ => Ok(()),
        }
    }
}

impl Fields {
    fn of_header(header: &[String], column: Option<&str>) -> Result<Self, Warning> {
        let at = |wanted: &str| header.iter().position(|own| own.eq_ignore_ascii_case(wanted));
        let any = |wanted: &[&str]| wanted.iter().find_map(|wanted| at(wanted));
        let name = any(&NAME_HEADINGS).unwrap_or(0);
        let value = match column {
            Some(column) => at(column),
            None => any(&VALUE_HEADINGS).or((header.len() == 2).then(|| 1 - name)),
        };
        let value = value.ok_or_else(|| {
            Warning::hinted(
                format!("no column is named `{}`", column.unwrap_or(VALUE_HEADINGS[0])),
                format!("pick one of {} with {{reference-column}}", header.join(", ")),
            )
        })?;
        Ok(Self { name, value, host: at("host"), objective: at("objective") })
    }
}

/// Whether a record's host and objective, where it has them, are those of the problem. One that is not
/// known here is another problem's.
fn is_for(
    (problem, host_file): (Problem, Option<&str>),
    host: Option<&str>,
    objective: Option<&str>,
) -> bool {
    let short = objective.and_then(Problem::from_short_name);
    let is_host = |name: &str| {
        let stem = |path: &str| Path::new(path).file_stem().map(ToOwned::to_owned);
        name.parse::<Host>()
            .map_or(host_file.is_some_and(|it| stem(it) == stem(name)), |it| it == problem.host())
    };
    let is_objective = |name: &str| {
        short.map(Problem::objective).or(name.parse::<Objective>().ok())
            == Some(problem.objective())
    };
    host.map_or(short.is_none_or(|short| short.host() == problem.host()), is_host)
        && objective.is_none_or(is_objective)
}

fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|&value: &f64| value.is_finite() && value.is_sign_positive())
}

/// The records that are neither empty nor comments, each with its line. None spans two lines.
fn records(text: &str) -> impl Iterator<Item = (usize, Vec<String>)> {
    let lines = (1..).zip(text.lines());
    let lines = lines.filter(|(_, line)| !line.starts_with('#') && !line.starts_with("sep="));
    let first = lines.clone().map(|(_, line)| line).find(|line| !line.trim().is_empty());
    let unquoted: String = first.unwrap_or("").split('"').step_by(2).collect();
    let delimiter = [b'\t', b';'].into_iter().find(|&mark| unquoted.contains(char::from(mark)));
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).delimiter(delimiter.unwrap_or(b',')).trim(csv::Trim::All);
    lines.filter_map(move |(number, line)| {
        let record = builder.from_reader(line.as_bytes()).into_records().next()?.ok()?;
        let fields: Vec<_> = record.iter().map(String::from).collect();
        fields.iter().any(|field| !field.is_empty()).then_some((number, fields))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str, column: Option<&str>) -> Result<References, String> {
        let problem = Problem::from_short_name("ccmp").unwrap();
        References::parse(text, "r.csv", problem, None, column).map_err(|error| error.to_string())
    }

    #[test]
    fn tables_are_read_as_people_keep_them() {
        for text in [
            "a,7\nb,\n",
            "sep=;\nInstance;ccw\n\n;\n\"a\"; 7.0\nb;-\n",
            "# from a paper\nn\tValue\tgraph\n5\t7\t'a\n5\t7\ta\n",
            "graph,objective,reference\na,cab,1\na,cmp,2\na,CCMP,7\nb,cbs,3\n",
            "graph,host,objective,best\na,path,cutwidth,9\na,cycle,cutwidth,7\n",
            "graph,host,objective,best\na,plant.mtx,cutwidth,9\nb,cycle,profile,x\na,,ccmp,7\n",
        ] {
            let references = parse(text, None).unwrap();
            assert_eq!((references.get("a"), references.get("b")), (Some(7.0), None), "{text}");
        }
        assert_eq!(parse("graph,reference,ts\na,1,2\n", Some("TS")).unwrap().get("a"), Some(2.0));
    }

    #[test]
    fn a_row_may_name_the_file_of_its_host() {
        let text = "graph,host,value\na,other.mtx,1\na,plant.mtx,2\nb,plant,3\nc,cycle,4\n";
        let problem = (Problem::on(Host::Graph), Some("hosts/plant.mtx"));
        let references = References::parse(text, "r.csv", problem.0, problem.1, None).unwrap();
        assert_eq!(["a", "b", "c"].map(|name| references.get(name)), [Some(2.0), Some(3.0), None]);
    }

    #[test]
    fn a_bad_table_is_refused_with_its_line() {
        for (text, expected) in [
            ("a,1\n\nb,x\n", "r.csv: line 3: \"x\" is no value"),
            ("a,1\nb,NaN\n", "line 2: \"NaN\" is no value"),
            ("a,1\na,2\n", "line 2: \"a\" has the value 2 here, but 1 on line 1"),
            ("graph,ts,ma\n", "line 1: no column is named `reference`; pick one of graph, ts, ma"),
        ] {
            let error = parse(text, None).unwrap_err();
            assert!(error.contains(expected), "{error}");
        }
    }
}
