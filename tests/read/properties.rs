//! Seeded properties: what is written reads back, and nothing that is read causes a panic.

use glpdraw::Graph;
use glpdraw::read::{self, Reading};

use crate::fuzz::{self, Dice};
use crate::{as_dot, file, outline};

/// Pieces that mean something to one reader or another.
const PIECES: [&str; 30] = [
    "a", "B", "7", "07", "-1.5", " ", "\t", "\n", "\"", "\\", "\\N", ",", ";", ":", "#", "%", "//",
    "/*", "->", "--", "{", "}", "[", "<", ">", "&", "+", "node", "é", "中",
];

fn awkward_text(dice: &mut Dice) -> String {
    (0..=dice.below(4)).map(|_| *dice.pick(&PIECES)).collect()
}

fn random_graph(dice: &mut Dice) -> Graph {
    let mut graph = if dice.below(2) == 0 { Graph::directed() } else { Graph::undirected() };
    let names: Vec<String> = (0..=dice.below(8)).map(|_| awkward_text(dice)).collect();
    for name in &names {
        graph.add_vertex(name).set("comment", &awkward_text(dice));
    }
    for _ in 0..=dice.below(12) {
        let (source, target) = (dice.pick(&names), dice.pick(&names));
        graph.add_edge(source, target).set("comment", &awkward_text(dice));
    }
    graph
}

fn comments(graph: &mut Graph) -> Vec<Option<String>> {
    let names: Vec<String> = graph.names().map(String::from).collect();
    let mut lists: Vec<_> = names.iter().map(|name| graph.add_vertex(name).clone()).collect();
    lists.extend(graph.edges().iter().map(|edge| edge.attributes().clone()));
    lists.iter().map(|list| list.get("comment").map(String::from)).collect()
}

#[test]
fn any_graph_written_as_dot_reads_back_the_same() {
    for seed in 0..200 {
        let mut graph = random_graph(&mut Dice::new(seed));
        let text = as_dot(&graph);
        let mut again = file("out", &text).read().graph;
        assert!(again.names().eq(graph.names()), "{text}");
        assert_eq!(outline(&again), outline(&graph), "{text}");
        assert_eq!(comments(&mut again), comments(&mut graph), "{text}");
    }
}

#[test]
fn any_edges_written_as_a_quoted_table_read_back_the_same() {
    for seed in 0..600 {
        let graph = random_graph(&mut Dice::new(seed));
        let separator = [",", ";", "\t", " "][seed as usize % 4];
        // Before a quote, a backslash may be R's escape.
        let names: Vec<_> = graph.names().map(|name| name.replace('\\', "/")).collect();
        let cell = |vertex: usize| format!("\"{}\"", names[vertex].replace('"', "\"\""));
        let (mut text, mut expected) = (format!("from{separator}to\n"), Graph::undirected());
        for edge in graph.edges() {
            text += &format!("{}{separator}{}\n", cell(edge.source()), cell(edge.target()));
            expected.add_edge(&names[edge.source()], &names[edge.target()]);
        }
        assert_eq!(outline(&file("out", &text).read().graph), outline(&expected), "{text}");
    }
}

/// Words of headers, then names that could be taken for something else.
const WORDS: [&str; 16] = [
    "from", "to", "source", "target", "total", "weight", "id", "label", "#p", "#q", "p", "q",
    "Oak", "NA", "u", "v",
];

/// Rows of a title, of two words, or of no names; each but a title may have a third field.
fn awkward_rows(dice: &mut Dice) -> Vec<Vec<String>> {
    let (count, has_third) = (2 + dice.below(7), dice.below(2) == 0);
    let row = |index: usize| {
        let (number, word) =
            (format!("{index}.5"), |dice: &mut Dice| dice.pick(&WORDS).to_string());
        let mut fields = match dice.below(16) {
            0 | 1 => return vec![format!("Title{index}")],
            2 | 3 => vec![String::new(), String::new(), number],
            4 => vec![word(dice), word(dice), "weight".into()],
            _ => vec![word(dice), word(dice), number],
        };
        fields.truncate(2 + usize::from(has_third));
        fields
    };
    (0..count).map(row).collect()
}

/// The rows that have given the graph nothing. A row of two names needs an edge, unless the table is
/// one of vertices.
fn unread<'a>(rows: &'a [Vec<String>], reading: &Reading) -> Vec<&'a Vec<String>> {
    let Reading { graph, warnings, .. } = reading;
    let names: Vec<&str> = graph.names().collect();
    let mut edges: Vec<_> = graph.edges().iter().map(|it| [it.source(), it.target()]).collect();
    let has_pairs = !warnings.iter().any(|it| it.message().contains("table of vertices, so"));
    let is_unread = |row: &&Vec<String>| {
        let has = |vertex: &usize| row.iter().any(|field| field == names[*vertex]);
        let is_pair =
            row.iter().take(2).filter(|it| WORDS.contains(&it.as_str()) && *it != "NA").count() > 1;
        let edge = edges
            .iter()
            .position(|ends| is_pair && ends.iter().all(has))
            .map(|at| edges.remove(at));
        let is_vertex = !(is_pair && has_pairs) && (0..names.len()).any(|vertex| has(&vertex));
        edge.is_none() && !is_vertex && !row.concat().is_empty()
    };
    rows.iter().filter(is_unread).collect()
}

/// The lines that a warning says are not read.
fn lines_counted(warning: &str) -> usize {
    let outcomes = ["row is left out", "as a title", "as a comment", "as a header"];
    let more = warning.rsplit_once("(and ").and_then(|it| it.1.split(' ').next()?.parse().ok());
    usize::from(outcomes.iter().any(|words| warning.contains(words))) * (1 + more.unwrap_or(0))
}

#[test]
fn a_table_is_refused_with_a_flag_or_each_line_is_read_or_counted() {
    let mut read = 0;
    for seed in 0..4000 {
        let dice = &mut Dice::new(seed);
        let (separator, rows) = (*dice.pick(&[" ", ",", "\t", ";", "|"]), awkward_rows(dice));
        let text = rows.iter().map(|row| row.join(separator) + "\n").collect::<String>();
        let reading = match read::from_bytes(text.as_bytes(), "in", &Default::default()) {
            Ok(reading) => reading,
            Err(error) => {
                let is_settled = error.line().is_some()
                    && error.hint(crate::as_flag).is_some_and(|it| it.contains("--"));
                assert!(is_settled || error.cause().contains("empty"), "{text}{error}");
                continue;
            }
        };
        let (unread, warnings) = (unread(&rows, &reading), &reading.warnings);
        // One header needs no warning, if its words are a header's.
        let is_header = |row: &&Vec<String>| {
            row.iter().any(|it| WORDS[..8].contains(&&**it))
                || WORDS[14..].iter().all(|word| row.iter().any(|it| it == word))
        };
        let has_header = unread.iter().any(is_header);
        let counted: usize = warnings.iter().map(|warning| lines_counted(warning.message())).sum();
        assert!(
            unread.len() <= counted + usize::from(has_header),
            "{text}{unread:?}\n{warnings:#?}"
        );
        read += 1;
    }
    assert!(read > 3000, "only {read} tables were read");
}

#[test]
fn no_bytes_cause_a_panic() {
    for target in &fuzz::TARGETS {
        let drawn = (0..1000).filter(|&seed| target.case(seed).run()).count();
        assert!(drawn > 50, "only {drawn} inputs of {} reached the drawing", target.name);
    }
    for seed in 0..1000 {
        let mut dice = Dice::new(seed);
        let bytes = (0..dice.below(40)).map(|_| dice.bits() as u8).collect();
        fuzz::Case { bytes, ..fuzz::TARGETS[0].case(seed) }.run();
    }
}
