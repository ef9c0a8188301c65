//! One vertex under two spellings: `2` and pandas's `2.0`, `100000` and R's `1e+05`, `East Asia` and
//! R's `East.Asia`, or `Paris` and `PARIS`. They are merged where the table shows it or the user
//! asks, and otherwise get a warning.

use std::borrow::Cow;
use std::collections::BTreeMap;

use foldhash::HashMap;

use crate::Graph;
use crate::Warning;
use crate::read::Merge;
use crate::read::error::{Warnings, quoted};
use crate::read::scan;

/// A double holds every whole number of this many digits.
const EXACT_DIGITS: usize = 15;

pub(super) fn merge(graph: &mut Graph, given: Option<&[Merge]>, warnings: &mut Warnings) {
    let has_respelled = graph.names().any(|name| digits(name).is_some());
    if has_respelled && given.map_or_else(|| is_respelled(graph), |it| it.contains(&Merge::Numbers))
    {
        graph.rename(|_, name| Some(digits(name).map_or(name.into(), Cow::Owned)));
    }
    if given.is_none_or(|kinds| kinds.contains(&Merge::Dots)) {
        merge_dotted(graph, given.is_some(), warnings);
    }
    match given {
        Some(kinds) if kinds.contains(&Merge::Case) => {
            let mut first = HashMap::<String, String>::default();
            graph.rename(|_, name| {
                Some(first.entry(name.to_lowercase()).or_insert_with(|| name.into()).clone().into())
            });
        }
        Some(_) => {}
        None => {
            warn(graph, "case", lower_case, warnings);
            warn(graph, "numbers", digits, warnings);
        }
    }
}

/// The plain digits of a whole number that is written with a point or an exponent.
pub(super) fn digits(name: &str) -> Option<String> {
    let is_numeral = name.bytes().all(|byte| b"0123456789.eE+-".contains(&byte));
    // `2e1` is likelier a code, and `1.10` a version.
    let is_respelled = name.ends_with(".0") || name.contains("e+") || name.contains("E+");
    let value: f64 = (is_numeral && is_respelled).then(|| name.parse().ok())??;
    let digits = format!("{value}");
    (value.fract() == 0.0 && digits.len() <= EXACT_DIGITS).then_some(digits)
}

/// What R makes of a name to head a column, if that differs: `East.Asia` of `East Asia`, `X1` of `1`.
pub(super) fn dotted(name: &str) -> Option<String> {
    let is_kept = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
    let prefix = if name.starts_with(|c: char| c.is_alphabetic() || c == '.') { "" } else { "X" };
    let respelled = name.chars().map(|c| if is_kept(c) { c } else { '.' });
    (!prefix.is_empty() || !name.chars().all(is_kept))
        .then(|| prefix.chars().chain(respelled).collect())
}

/// A matrix that R has turned into rows has its own names at one end of each edge, and R's at the
/// other. Unless it `is_asked`, only such names are merged.
fn merge_dotted(graph: &mut Graph, is_asked: bool, warnings: &mut Warnings) {
    if !graph.names().any(|name| name.contains('.') || name.starts_with('X')) {
        return;
    }
    let twin = |(own, name)| Some((graph.vertex(&dotted(name)?)?, own));
    let originals: BTreeMap<usize, usize> = graph.names().enumerate().filter_map(twin).collect();
    let Some((&first_twin, &first)) = originals.first_key_value() else { return };
    // By vertex: whether it is a source, and a target.
    let mut ends = vec![[false; 2]; graph.vertex_count()];
    for edge in &graph.edges {
        (ends[edge.source()][0], ends[edge.target()][1]) = (true, true);
    }
    let sides = [ends[first], ends[first_twin]];
    // Many a graph has an `X1` beside a `1`; in R's, no number is left at that end.
    let is_consistent =
        |(vertex, name): (usize, &str)| dotted(name).is_none() || ends[vertex] == sides[0];
    let is_melted =
        matches!(sides, [[true, false], [false, true]] | [[false, true], [true, false]])
            && originals.keys().all(|&twin| ends[twin] == sides[1])
            && graph.names().enumerate().all(is_consistent)
            && (originals.len() > 1 || graph.name_of(first_twin).contains('.'));
    if !is_asked && !is_melted && graph.name_of(first_twin).contains('.') {
        let [own, twin] = [first, first_twin].map(|vertex| graph.name_of(vertex));
        originals.iter().for_each(|_| warn_of_pair("dots", [own, twin], warnings));
    }
    if is_asked || is_melted {
        let name = |(twin, own)| (twin, graph.name_of(own).to_string());
        let mut names: HashMap<usize, String> = originals.into_iter().map(name).collect();
        graph.rename(|vertex, name| Some(names.remove(&vertex).map_or(name.into(), Cow::Owned)));
    }
}

fn lower_case(name: &str) -> Option<String> {
    name.contains(char::is_uppercase).then(|| name.to_lowercase())
}

/// Whether all names are whole numbers, and those not in plain digits are as a program writes them:
/// a whole column with `.0` beside one without, every name with an exponent, or R's round numbers.
fn is_respelled(graph: &Graph) -> bool {
    let is_plain = |name: &str| scan::whole_number(name.trim_start_matches('-')).is_some();
    if !graph.names().all(|name| is_plain(name) || digits(name).is_some()) {
        return false;
    }
    let has_point: Vec<bool> = graph.names().map(|name| name.ends_with(".0")).collect();
    if !has_point.contains(&true) {
        // Excel writes `1.23457E+11` for a number that it has rounded.
        return !graph.names().any(|name| name.contains('E'));
    }
    let mut ends = graph.edges.iter().map(|it| (has_point[it.source()], has_point[it.target()]));
    ends.next().is_some_and(|first| first.0 != first.1 && ends.all(|other| other == first))
}

/// Warns of names that have one `usual` form, which is absent for a name that is in that form.
fn warn(
    graph: &Graph,
    kind: &'static str,
    usual: fn(&str) -> Option<String>,
    warnings: &mut Warnings,
) {
    let mut seen = HashMap::<String, &str>::default();
    for (name, form) in graph.names().filter_map(|name| Some((name, usual(name)?))) {
        let plain = graph.vertex(&form).map(|it| graph.name_of(it)).filter(|&it| it != name);
        if let Some(other) = seen.insert(form, name).or(plain) {
            warn_of_pair(kind, [other, name], warnings);
        }
    }
}

fn warn_of_pair(kind: &'static str, names: [&str; 2], warnings: &mut Warnings) {
    warnings.count(kind, None, || {
        let [first, second] = names.map(quoted);
        let hint = format!("use {{merge={kind}}} if they are one, else {{merge=none}}");
        Warning::hinted(format!("{first} and {second} are two vertices"), hint)
    });
}
