//! A table of vertices: a column of ids, and labels, groups and colours beside it.

use foldhash::HashSet;

use super::header::warn_of_title;
use super::rows::Row;
use super::sample::{self, Sample};
use super::{body, spellings, vocabulary};
use crate::Graph;
use crate::Warning;
use crate::read::builder::Builder;
use crate::read::error::{Fault, Warnings, quoted};
use crate::read::{Merge, numbers};

/// Headings of a column of ids, the likeliest first.
const IDS: [&str; 8] = ["id", "nodeid", "vertexid", "node", "vertex", "key", "name", "label"];
/// Headings that only a table of vertices has beside its ids.
const TRAITS: [&str; 8] =
    ["label", "name", "title", "group", "cluster", "community", "color", "colour"];

/// Whether a header has ids and a trait, each id is on one row, and no other column holds ids.
/// A column of numbers that all are ids may do so by chance, which is an error.
pub(super) fn is_table_of_vertices(rows: &[Row]) -> Result<bool, Fault> {
    let (header, data) = (&rows[title_count(rows)], &rows[title_count(rows) + 1..]);
    let Some(id) = id_heading(header) else { return Ok(false) };
    let ids: HashSet<&str> = sample::column(data, id).collect();
    let others = || (0..header.fields.len()).filter(|&column| column != id);
    let is_trait = |column: usize| TRAITS.contains(&&*vocabulary::key(header.field(column)));
    let holds_ids = |column: usize| {
        let mut cells = sample::column(data, column).peekable();
        !is_trait(column) && cells.peek().is_some() && cells.all(|cell| ids.contains(cell))
    };
    let has_shape = !data.is_empty()
        && ids.len() == data.len()
        && vocabulary::find_ends(header).is_none()
        && others().any(is_trait);
    match others().find(|&column| has_shape && holds_ids(column)) {
        Some(column) if sample::is_numeric(data, column) => {
            let [ids, others] = [id, column].map(|column| quoted(header.field(column)));
            let cause = format!(
                "{others} may hold the ends of edges from {ids}, or values of the vertices"
            );
            Err(Fault::at(header.offset, cause).hint(
                "name the ends with {columns}, or give the table with {vertices} beside a file of edges",
            ))
        }
        found => Ok(has_shape && found.is_none()),
    }
}

pub(super) fn is_id(heading: &str) -> bool {
    IDS.contains(&&*vocabulary::key(heading))
}

fn id_heading(header: &Row) -> Option<usize> {
    let keys: Vec<String> = header.fields.iter().map(|name| vocabulary::key(name)).collect();
    IDS.iter().find_map(|id| keys.iter().position(|key| key == id))
}

/// The rows of one cell above a wider one that heads ids.
fn title_count(rows: &[Row]) -> usize {
    let count = rows.iter().take_while(|row| row.filled().count() == 1).count();
    if rows.get(count).is_some_and(|row| id_heading(row).is_some()) { count } else { 0 }
}

/// A table of vertices that was given as the graph.
pub(super) fn read_alone(
    sample: &Sample,
    mut builder: Builder,
    warnings: &mut Warnings,
) -> Result<Graph, Fault> {
    read(sample, &mut builder, warnings)?;
    warnings.add("form", None, || {
        Warning::hinted(
            "this is read as a table of vertices, so the graph has no edges",
            "give it with {vertices} beside a file of edges, or use {columns} if it holds edges",
        )
    });
    Ok(builder.into_graph(warnings))
}

/// Adds a table to the builder's graph, with one warning for the ids that only one of them has.
pub(super) fn join(
    sample: &Sample,
    builder: &mut Builder,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let known = builder.graph.vertex_count();
    let is_listed = read(sample, builder, warnings)?;
    let graph = &builder.graph;
    let describe = |mut vertices: &mut dyn Iterator<Item = usize>, one: &str, many: &str| {
        let first = quoted(graph.name_of(vertices.next()?));
        Some(match Iterator::count(&mut vertices) {
            0 => format!("{first} {one}"),
            others => format!("{first} and {others} more {many}"),
        })
    };
    let unlisted = &mut (0..known).filter(|&vertex| !is_listed[vertex]);
    let parts = [
        describe(
            &mut (known..graph.vertex_count()),
            "is only in this table, and has no edges",
            "are only in this table, and have no edges",
        ),
        describe(
            unlisted,
            "is in the graph but not in this table",
            "are in the graph but not in this table",
        ),
    ];
    let message = parts.into_iter().flatten().collect::<Vec<_>>().join("; ");
    if !message.is_empty() {
        warnings.add("ids", None, || message);
    }
    Ok(())
}

/// Reads the rows, and tells by vertex whether it has one.
fn read(
    sample: &Sample,
    builder: &mut Builder,
    warnings: &mut Warnings,
) -> Result<Vec<bool>, Fault> {
    let finder = Finder::new(builder);
    let titles = title_count(&sample.rows);
    sample.rows[..titles].iter().for_each(|row| warn_of_title(sample, row, warnings));
    let (first, below) = (&sample.rows[titles], &sample.rows[titles + 1..]);
    // R writes row names, and no heading over them.
    let is_shifted =
        !below.is_empty() && below.iter().all(|row| row.fields.len() == first.fields.len() + 1);
    let shift = usize::from(is_shifted);
    let headed = id_heading(first).map(|column| column + shift);
    let matches = |column: usize| {
        let known = sample::column(below, column).filter_map(|id| finder.find(&builder.graph, id));
        known.collect::<HashSet<u32>>().len()
    };
    // Ids under their heading are preferred to a column of numbers that happens to match as well.
    let best = (0..sample::widest(below)).rev().max_by_key(|&column| matches(column)).unwrap_or(0);
    let id = headed.filter(|&column| 2 * matches(column) >= matches(best)).unwrap_or(best);
    let has_header = is_shifted
        || id_heading(first).is_some_and(|column| column == id)
        || finder.find(&builder.graph, first.field(id)).is_none();
    if has_header && headed.is_none() && !first.field(id).is_empty() && !is_shifted {
        warnings.add("header", first.offset, || {
            format!("{} is read as the header", quoted(sample.spelling(first)))
        });
    }
    let heading = |column: usize| match column.checked_sub(shift) {
        Some(column) if has_header => first.field(column).to_string(),
        _ if has_header => String::new(),
        _ if column == id + 1 => "label".into(),
        _ => (column + 1).to_string(),
    };
    let headings: Vec<String> = (0..sample::widest(&sample.rows)).map(heading).collect();

    let mut is_listed = vec![false; builder.graph.vertex_count()];
    let mut rows = sample.rows_from(if has_header { first.end } else { first.offset });
    (rows.last_column, rows.has_header) = (headings.len(), has_header);
    let width = if has_header { sample.width_under(first) + shift } else { headings.len() };
    let mut row = Row::default();
    while rows.next(&mut row)? {
        let (name, offset) = (row.field(id), row.offset);
        if name.is_empty() {
            body::warn_of_row(&row, "it has no id", warnings);
            continue;
        }
        let vertex =
            finder.find(&builder.graph, name).map_or_else(|| builder.vertex(name, offset), Ok)?;
        is_listed.resize(builder.graph.vertex_count(), false);
        if std::mem::replace(&mut is_listed[vertex as usize], true) {
            warnings.count("repeated id", offset, || {
                format!("this row is left out: {} has one already", quoted(name))
            });
            continue;
        }
        body::check_width(&row, width, sample)?;
        let columns = headings.iter().map(String::as_str).enumerate();
        set_values(vertex, &row, first, columns.filter(|&(column, _)| column != id), builder);
    }
    Ok(is_listed)
}

/// Gives a vertex the fields of its row in these columns, under their headings.
pub(super) fn set_values<'h>(
    vertex: u32,
    row: &Row,
    header: &Row,
    columns: impl Iterator<Item = (usize, &'h str)>,
    builder: &mut Builder,
) {
    for (column, heading) in columns.filter(|&(column, _)| column < row.fields.len()) {
        let value = row.field(column);
        // R quotes its text, and leaves a missing value bare.
        let is_absent = numbers::is_missing(value) && !row.is_quoted(column) && header.is_quoted(0);
        if !heading.is_empty() && !is_absent {
            builder.set_of_vertex(vertex, heading, value, row.offset);
        }
    }
}

/// Finds the vertex for an id, also where one of the two files has respelled it.
struct Finder {
    /// The vertices whose names are not in their usual form, by that form.
    respelled: foldhash::HashMap<String, u32>,
    ignores_case: bool,
    is_exact: bool,
}

impl Finder {
    fn new(builder: &Builder) -> Self {
        let merge = builder.options.merge.as_deref();
        let mut finder = Self {
            respelled: Default::default(),
            ignores_case: merge.is_some_and(|kinds| kinds.contains(&Merge::Case)),
            is_exact: merge.is_some_and(<[Merge]>::is_empty),
        };
        let names = builder.graph.names().zip(0..);
        finder.respelled =
            names.filter_map(|(name, vertex)| Some((finder.usual(name)?, vertex))).collect();
        finder
    }

    fn usual(&self, name: &str) -> Option<String> {
        let digits = spellings::digits(name).filter(|_| !self.is_exact);
        digits.or_else(|| self.ignores_case.then(|| name.to_lowercase()))
    }

    fn find(&self, graph: &Graph, id: &str) -> Option<u32> {
        let exact = |name: &str| graph.vertex(name).map(|vertex| vertex as u32);
        exact(id).or_else(|| {
            let usual = self.usual(id);
            let usual = usual.as_deref().unwrap_or(id);
            exact(usual).or_else(|| self.respelled.get(usual).copied())
        })
    }
}
