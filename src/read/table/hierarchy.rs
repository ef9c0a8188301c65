//! A table with a row for each vertex and a column for its parent, as in an organisation chart.
//!
//! Edges run from parent to child. The other columns belong to the vertices.

use std::borrow::Cow;

use foldhash::HashSet;

use super::header::warn_of_title;
use super::rows::Row;
use super::sample::{self, Sample};
use super::vocabulary::{self, HEADER_ROWS, MOST_COLUMNS, key};
use super::{body, cells, spellings, values, vertices};
use crate::read::builder::{Builder, is_same_name};
use crate::read::error::{Fault, Warnings};
use crate::read::{Options, Weight, numbers, scan};

/// What heads a column of parents, alone or with another word such as `id`.
const PARENTS: [&str; 10] = [
    "parent",
    "manager",
    "reportsto",
    "supervisor",
    "boss",
    "superior",
    "mgr",
    "childof",
    "partof",
    "ppid",
];
/// What heads a column of children, beside the headings of ids.
const CHILDREN: [&str; 3] = ["child", "employee", "subordinate"];
/// What stands for the parent of a root, unless a row has it as its id.
const NO_PARENT: [&str; 4] = ["0", "-1", "-", "none"];

pub(super) struct Hierarchy {
    /// The index of the header among the opening rows.
    header: usize,
    /// By column, with an empty one over R's row names.
    headings: Vec<String>,
    id: usize,
    parent: usize,
}

/// What a heading has beside its word for a parent: `id` of `Parent ID`.
fn beside_parent(heading: &str) -> Option<String> {
    let key = key(heading);
    PARENTS.iter().find_map(|word| vocabulary::beside(&key, word)).map(String::from)
}

/// Whether a row has a heading that plainly names the parent.
pub(super) fn names_parent(row: &Row) -> bool {
    row.filled().take(MOST_COLUMNS).any(is_plain_parent)
}

fn is_plain_parent(heading: &str) -> bool {
    beside_parent(heading).is_some_and(|rest| vocabulary::is_filler(&rest))
}

/// Whether a heading is `child`, `Employee ID` or the like.
fn is_child(heading: &str) -> bool {
    let key = key(heading);
    CHILDREN.iter().any(|word| vocabulary::beside(&key, word).is_some_and(vocabulary::is_filler))
}

/// An id as both columns spell it. pandas writes `1.0` in the one that has a gap.
fn plain(id: &str) -> Cow<'_, str> {
    spellings::digits(id).filter(|_| id.ends_with(".0")).map_or(id.into(), Cow::Owned)
}

impl Hierarchy {
    pub(super) fn recognise(sample: &Sample, options: &Options) -> Option<Self> {
        let rows = &sample.rows[..];
        let has_parent =
            |row: &Row| row.filled().take(MOST_COLUMNS).any(|it| beside_parent(it).is_some());
        let header = rows
            .iter()
            .take(HEADER_ROWS)
            .position(|row| row.filled().count() > 1 && has_parent(row))?;
        let (row, data) = (&rows[header], &rows[header + 1..]);
        let is_title = |above: &Row| {
            above.filled().count() < row.filled().count() || above.field(0).ends_with(':')
        };
        if options.header == Some(false) || data.is_empty() || !rows[..header].iter().all(is_title)
        {
            return None;
        }
        let shift = usize::from(data.iter().all(|it| it.fields.len() == row.fields.len() + 1));
        let names = row.fields.iter().map(|name| name.to_string());
        let headings: Vec<String> =
            std::iter::repeat_n(String::new(), shift).chain(names).collect();
        let [id, parent] = id_and_parent(&headings, row, data)?;
        // In a list of roles, `manager` is a vertex.
        let is_vertex = |own: usize| {
            [0, id, parent]
                .iter()
                .any(|&it| sample::column(data, it).any(|name| name == headings[own]))
        };
        let is_edge = is_vertex(id) || is_vertex(parent) || row.filled().any(scan::is_number);
        (options.header == Some(true) || !is_edge).then_some(Self { header, headings, id, parent })
    }

    pub(super) fn read(
        &self,
        sample: &Sample,
        builder: &mut Builder,
        warnings: &mut Warnings,
    ) -> Result<(), Fault> {
        sample.rows[..self.header].iter().for_each(|row| warn_of_title(sample, row, warnings));
        let (header, data) = (&sample.rows[self.header], &sample.rows[self.header + 1..]);
        let others = (0..self.headings.len()).filter(|it| ![self.id, self.parent].contains(it));
        let (of_edges, of_vertices): (Vec<usize>, Vec<usize>) =
            others.partition(|&column| self.is_of_edges(column, data, builder.options));
        let label = self.label(&of_vertices);
        let filled = data.iter().filter(|row| row.filled().count() > 1);
        let can_have_notes = !filled.map(|row| row.field(self.id)).any(cells::is_sentence);
        let left_out = |row: &Row| match row.field(self.id) {
            "" => Some("it has no id"),
            id if id == self.headings[self.id] => Some("it repeats the header"),
            id => {
                body::footer(id, row, can_have_notes).filter(|_| row.field(self.parent).is_empty())
            }
        };

        // The vertices come first, since a parent's row may follow its child's.
        let width = sample.width_under(header).max(self.headings.len());
        let (mut rows, mut row) = (sample.rows_under(header, usize::MAX), Row::default());
        while rows.next(&mut row)? {
            body::check_width(&row, width, sample)?;
            if let Some(reason) = left_out(&row) {
                body::warn_of_row(&row, reason, warnings);
                continue;
            }
            let known = builder.graph.vertex_count();
            let vertex = builder.vertex(&plain(row.field(self.id)), row.offset)?;
            if vertex as usize == known {
                let columns = of_vertices.iter().map(|&column| (column, &*self.headings[column]));
                vertices::set_values(vertex, &row, header, columns, builder);
                if !label.is_empty() {
                    let words: Vec<&str> = label.iter().map(|&column| row.field(column)).collect();
                    builder.set_of_vertex(vertex, "label", words.join(" ").trim(), row.offset);
                }
            }
        }

        let chosen = values::chosen_column(&self.headings, self.headings.len(), builder.options)?;
        let key = |&it: &usize| (it, builder.key(&self.headings[it], chosen == Some(it)));
        let keys: Vec<_> = of_edges.iter().map(key).collect();
        let mut rows = sample.rows_under(header, usize::MAX);
        while rows.next(&mut row)? {
            let (id, parent) = (plain(row.field(self.id)), plain(row.field(self.parent)));
            if left_out(&row).is_none() && parent != id && !self.is_no_parent(&parent, builder) {
                builder.edge(&parent, &id, row.offset)?;
                keys.iter().for_each(|&(column, key)| values::set(builder, key, &row, column));
            }
        }
        builder.graph.directed = true;
        builder.graph.provenance.is_hierarchy = true;
        Ok(())
    }

    /// Whether the rows are pairs of a parent and a child, in which a root needs no row of its own.
    fn has_pairs(&self) -> bool {
        key(&self.headings[self.id]).starts_with("child")
    }

    /// Only the weight belongs to an edge, unless a child has several rows.
    fn is_of_edges(&self, column: usize, data: &[Row], options: &Options) -> bool {
        let heading = &self.headings[column];
        let is_weight = match &options.weight {
            Weight::Named(name) => {
                is_same_name(name, heading) || scan::whole_number(name) == Some(column + 1)
            }
            _ => self.has_pairs() && is_same_name("weight", heading),
        };
        is_weight || (self.has_pairs() && !sample::is_distinct(data, self.id))
    }

    /// The columns to draw in a table without `label` or `name`, such as `task_name` beside `task_id`.
    fn label(&self, columns: &[usize]) -> Vec<usize> {
        let find = |name: &str| {
            columns.iter().copied().find(|&it| !name.is_empty() && key(&self.headings[it]) == name)
        };
        let id = key(&self.headings[self.id]);
        let Some(stem) = id.strip_suffix("id").filter(|_| find("label").or(find("name")).is_none())
        else {
            return Vec::new();
        };
        let choices: [&[&str]; 5] = [
            &[&format!("{stem}name")],
            &[stem],
            &["fullname"],
            &["firstname", "lastname"],
            &["title"],
        ];
        choices
            .iter()
            .find_map(|names| names.iter().map(|name| find(name)).collect())
            .unwrap_or_default()
    }

    fn is_no_parent(&self, name: &str, builder: &Builder) -> bool {
        let is_mark = match &builder.options.missing {
            Some(words) => words.iter().any(|word| word == name),
            None => {
                numbers::is_missing(name)
                    || (NO_PARENT.contains(&name) && !(name == "0" && self.has_pairs()))
            }
        };
        name.is_empty() || (is_mark && builder.graph.vertex(name).is_none())
    }
}

/// The columns of ids and of parents. The ids are where most of the parents come again. If none do
/// in the opening rows, the headings alone must show both columns.
fn id_and_parent(headings: &[String], header: &Row, data: &[Row]) -> Option<[usize; 2]> {
    let columns = || 0..headings.len().min(MOST_COLUMNS);
    let values: Vec<HashSet<_>> =
        columns().map(|it| sample::column(data, it).map(plain).collect()).collect();
    let (parents, others): (Vec<usize>, Vec<usize>) =
        columns().partition(|&column| beside_parent(&headings[column]).is_some());
    let is_headed = |&id: &usize| {
        let heading = &headings[id];
        is_child(heading) || vertices::is_id(heading) || key(heading).ends_with("id")
    };
    // Numbers such as ages match by chance, unless their heading or their place speaks for them.
    let merit = |&[id, parent]: &[usize; 2]| {
        let is_likely =
            is_headed(&id) || beside_parent(&headings[parent]) == Some(key(&headings[id]));
        let is_chance = !is_likely && id > 0 && others.len() > 1 && sample::is_numeric(data, id);
        let shared = values[parent].intersection(&values[id]).count();
        if is_chance { 0 } else { shared * (1 + usize::from(is_likely)) }
    };
    let has_ids = |&id: &usize| {
        is_child(&headings[id]) || others.len() == 1 || 2 * values[id].len() > data.len()
    };
    let ids = || {
        others
            .iter()
            .copied()
            .filter(|&id| !headings[id].is_empty() || others.len() == 1)
            .filter(has_ids)
    };
    let pairs = parents.iter().flat_map(|&parent| ids().map(move |id| [id, parent]));
    if let Some(best) = pairs.rev().max_by_key(merit).filter(|best| merit(best) > 0) {
        return Some(best);
    }
    let parent = parents.iter().copied().find(|&column| is_plain_parent(&headings[column]))?;
    let id = ids().find(is_headed).or_else(|| {
        ids()
            .find(|&id| sample::is_distinct(data, id) && (id == 0 || !sample::is_numeric(data, id)))
    })?;
    let has_other_ends = vocabulary::find_ends(header).is_some() && !is_child(&headings[id]);
    let is_alike = values[parent].is_empty()
        || sample::is_numeric(data, id) == sample::is_numeric(data, parent);
    (is_alike && !has_other_ends).then_some([id, parent])
}
