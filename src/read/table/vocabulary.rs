//! The words by which headers name their columns.

use super::rows::Row;

/// A header is looked for among this many opening rows.
pub(super) const HEADER_ROWS: usize = 20;
/// Bytes of the longest column name worth comparing, and how many columns are compared.
const LONGEST_NAME: usize = 60;
pub(super) const MOST_COLUMNS: usize = 200;

const SOURCES: [&str; 9] =
    ["source", "src", "from", "origin", "origen", "origem", "origine", "quelle", "von"];
const TARGETS: [&str; 12] = [
    "target",
    "tgt",
    "trg",
    "dst",
    "dest",
    "destination",
    "to",
    "destino",
    "cible",
    "ziel",
    "nach",
    "destinazione",
];
/// Pairs that head columns, but that could name the ends of an edge as well.
const ROLES: [(&str, &str); 31] = [
    ("before", "after"),
    ("mentor", "mentee"),
    ("exporter", "importer"),
    ("who", "whom"),
    ("source", "sink"),
    ("parent", "child"),
    ("tail", "head"),
    ("start", "end"),
    ("caller", "callee"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("follower", "followee"),
    ("follower", "followed"),
    ("citing", "cited"),
    ("subject", "object"),
    ("predecessor", "successor"),
    ("manager", "employee"),
    ("package", "dependency"),
    ("ego", "alter"),
    ("node", "neighbor"),
    ("node", "neighbour"),
    ("row", "col"),
    ("u", "v"),
    ("i", "j"),
    ("desde", "hasta"),
    ("de", "para"),
    ("van", "naar"),
    ("od", "do"),
    ("fra", "til"),
    ("från", "till"),
    ("откуда", "куда"),
];
/// Words that can stand beside `source` or `to` without casting doubt on it.
const FILLERS: [&str; 7] = ["", "id", "node", "nodeid", "name", "nodename", "vertex"];
/// Columns that say something about an edge, and so are not one of its ends.
const PROPERTIES: &str = "weight value cost distance length count score capacity amount rating \
    duration frequency strength label type kind relation relationship interaction status note notes \
    comment description color colour time timestamp date datetime year month day";
/// What the vertices of everyday tables are, as a heading calls them.
const THINGS: &str = "id name node vertex item entity person people user member friend contact \
    author coauthor actor character student teacher employee customer supplier buyer seller donor \
    recipient player team club group company product movie film book paper article page link url \
    word term tag topic category skill project task module package course class file city country state station \
    airport place gene protein drug disease species predator prey winner loser left right first second";
const INDEXES: [&str; 6] = ["", "index", "unnamed0", "edge", "edgeid", "no"];
/// The names of a spreadsheet's row of sums.
const TOTALS: [&str; 4] = ["total", "totals", "sum", "grandtotal"];

/// The source and target columns that a header names.
#[derive(Clone, Copy)]
pub(super) struct NamedEnds {
    pub(super) columns: [usize; 2],
    /// Whether the names are ones that hardly anything but a header has.
    pub(super) is_plain: bool,
}

/// In lower case, and without spaces or punctuation.
pub(super) fn key(name: &str) -> String {
    let name = &name[..name.floor_char_boundary(LONGEST_NAME)];
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub(super) fn is_property(name: &str) -> bool {
    is_among(&key(name), PROPERTIES)
}

fn is_among(key: &str, words: &str) -> bool {
    words.split(' ').any(|word| word == key)
}

/// Whether a key can stand beside `source` or `parent` without casting doubt on it.
pub(super) fn is_filler(key: &str) -> bool {
    FILLERS.contains(&key)
}

/// Whether a name is a word for one end of an edge, such as `target`.
pub(super) fn is_end(name: &str) -> bool {
    let key = key(name);
    SOURCES.contains(&&*key) || TARGETS.contains(&&*key)
}

/// Whether a name is an everyday heading, such as `person`, `user_id` or `date`.
pub(super) fn is_heading(name: &str) -> bool {
    let lower = name[..name.floor_char_boundary(LONGEST_NAME)].to_lowercase();
    let mut words = lower.split([' ', '_', '#', '%']).filter(|word| !word.is_empty()).peekable();
    let is_known =
        |word: &str| is_among(word, THINGS) || is_among(word, PROPERTIES) || is_end(word);
    lower.ends_with("_id")
        || lower.ends_with(" id")
        || (words.peek().is_some() && words.all(is_known))
}

/// Whether a row names the ends, or has two headings.
pub(super) fn heads_columns(row: &Row) -> bool {
    find_ends(row).is_some()
        || row.filled().take(MOST_COLUMNS).filter(|it| is_heading(it)).count() > 1
}

pub(in crate::read) fn is_total(name: &str) -> bool {
    TOTALS.contains(&&*key(name))
}

pub(super) fn is_index(name: &str) -> bool {
    INDEXES.contains(&&*key(name))
}

/// What a row lacks that names one end and otherwise only properties.
pub(super) fn missing_end(row: &Row) -> Option<&'static str> {
    let mut others = row.filled().filter(|name| !is_property(name)).map(key);
    let only = others.next().filter(|_| others.next().is_none() && row.filled().count() > 1)?;
    [(&SOURCES[..], "target"), (&TARGETS[..], "source")]
        .into_iter()
        .find_map(|(words, missing)| words.contains(&&*only).then_some(missing))
}

pub(super) fn has_plain_ends(row: &Row) -> bool {
    find_ends(row).is_some_and(|ends| ends.is_plain)
}

pub(super) fn find_ends(row: &Row) -> Option<NamedEnds> {
    let keys: Vec<String> = row.fields.iter().take(MOST_COLUMNS).map(|name| key(name)).collect();
    let plain = |words: &[&str]| {
        FILLERS.iter().find_map(|filler| {
            keys.iter().position(|key| words.iter().any(|word| beside(key, word) == Some(filler)))
        })
    };
    if let (Some(source), Some(target)) = (plain(&SOURCES), plain(&TARGETS)) {
        return Some(NamedEnds { columns: [source, target], is_plain: true });
    }
    // `from_city` goes with `to_city`, and `parent_id` with `child_id`.
    let pairs = SOURCES.iter().flat_map(|&source| TARGETS.map(|target| (source, target)));
    let matched = pairs.chain(ROLES).find_map(|(source, target)| {
        keys.iter().enumerate().find_map(|(first, key)| {
            let rest = beside(key, source).filter(|rest| source.len() > 1 || rest.is_empty())?;
            let second = keys.iter().position(|key| beside(key, target) == Some(rest))?;
            // An arc leaves its tail in graph theory, but its head in a knowledge graph.
            Some(if source == "tail" && second < first { [second, first] } else { [first, second] })
        })
    });
    let numbered = || {
        keys.iter().enumerate().find_map(|(first, key)| {
            let second = format!("{}{}", stem(key)?, if key.ends_with('1') { '2' } else { 'b' });
            Some([first, keys.iter().position(|key| *key == second)?])
        })
    };
    matched.or_else(numbered).map(|columns| NamedEnds { columns, is_plain: false })
}

/// `gene` of `gene1` or `genea`, the first of a numbered pair of columns.
pub(super) fn stem(key: &str) -> Option<&str> {
    let stem = key.strip_suffix('1').or_else(|| key.strip_suffix('a').filter(|it| it.len() > 2))?;
    stem.ends_with(char::is_alphabetic).then_some(stem)
}

/// What stands after or before `word`.
pub(super) fn beside<'a>(key: &'a str, word: &str) -> Option<&'a str> {
    key.strip_prefix(word).or_else(|| key.strip_suffix(word))
}
