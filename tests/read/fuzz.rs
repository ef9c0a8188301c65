//! A mutation loop from each parser through to SVG. docs/inputs.md says how to run it.

use std::time::{Duration, Instant};
use std::{env, fs, panic};

use glpdraw::read::{self, Format, Merge, ReadError, Reading, Weight};
use glpdraw::search::{self, Effort};
use glpdraw::{Graph, Host, Layout, Problem, draw, write};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use crate::workbooks;

/// A mutated count can declare a million vertices; drawing them would only slow the loop.
const LARGEST_DRAWN: usize = 300;

pub struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    pub fn below(&mut self, limit: usize) -> usize {
        (self.bits() % limit as u64) as usize
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }
}

/// A parser, and its corpus: sample files between lines of `====`, then words between `¦`.
pub struct Target {
    pub name: &'static str,
    /// `None` for a table of vertices.
    format: Option<Format>,
    corpus: &'static str,
}

macro_rules! targets {
    ($($name:literal: $format:expr),* $(,)?) => {
        [$(Target {
            name: $name,
            format: $format,
            corpus: include_str!(concat!("corpus/", $name, ".txt")),
        }),*]
    };
}

pub const TARGETS: [Target; 14] = targets![
    "dot": Some(Format::Dot),
    "mtx": Some(Format::MatrixMarket),
    "edges": Some(Format::EdgeList),
    "adjlist": Some(Format::AdjacencyList),
    "sif": Some(Format::Sif),
    "matrix": Some(Format::Matrix),
    "graphml": Some(Format::GraphMl),
    "gml": Some(Format::Gml),
    "json": Some(Format::Json),
    "pajek": Some(Format::Pajek),
    "metis": Some(Format::Metis),
    "xlsx": Some(Format::Workbook),
    "ods": Some(Format::Workbook),
    "vertices": None,
];

/// The graph to which a table of vertices is added.
const EDGES: &[u8] = b"a b\nb c\n1 2\n";

/// Words that trouble any parser.
const HAZARDS: [&str; 20] = [
    "\n",
    "\r",
    "\t",
    " ",
    "\"",
    "\\",
    "#",
    "%",
    "\u{feff}",
    "\u{a0}",
    "é",
    "中",
    "\u{202e}",
    "\u{1}",
    "0",
    "-1",
    "1e30",
    "NaN",
    "4294967296",
    "18446744073709551615",
];

pub struct Case {
    pub bytes: Vec<u8>,
    pub name: &'static str,
    pub options: read::Options,
    pub host: Host,
    pub holds_vertices: bool,
}

impl Target {
    /// The input of this number; the same on every run.
    pub fn case(&self, seed: u64) -> Case {
        let dice = &mut Dice::new(seed);
        let (samples, words) = self.corpus.rsplit_once("====\n").unwrap();
        let samples: Vec<&str> = samples.split("====\n").collect();
        let words: Vec<&str> = words.lines().flat_map(|line| line.split('¦')).collect();
        let mut bytes = dice.pick(&samples).as_bytes().to_vec();
        for _ in 0..1 << dice.below(4) {
            mutate(&mut bytes, &samples, &words, dice);
        }
        match self.name {
            "xlsx" => bytes = workbooks::xlsx(&[("One", &bytes)]),
            "ods" => bytes = workbooks::ods(&bytes),
            _ => {}
        }
        if self.format == Some(Format::Workbook) && dice.below(8) == 0 {
            mutate(&mut bytes, &samples, &words, dice);
        }
        match dice.below(40) {
            0 => bytes = crate::gzip(&bytes),
            1 => bytes = bytes.iter().flat_map(|&byte| [byte, 0]).collect(),
            _ => {}
        }
        let mut options = read::Options::default();
        options.format = self.format.filter(|_| dice.below(2) == 0);
        options.header = *dice.pick(&[None, None, None, None, Some(true), Some(false)]);
        options.directed = dice.below(4) == 0;
        if dice.below(8) == 0 {
            let mut column = || dice.pick(&["1", "2", "3", "from", "to"]).to_string();
            options.columns = Some((column(), column()));
        }
        let named = |name: &str| Weight::Named(name.into());
        let weights = [Weight::None, named("weight"), named("3")];
        options.weight = weights.into_iter().nth(dice.below(12)).unwrap_or_default();
        options.merge =
            (dice.below(8) == 0).then(|| vec![Merge::Case, Merge::Numbers, Merge::Dots]);
        let name = *dice.pick(&["in", "in.gv", "in.mtx", "in.csv", "in.tsv", "in.rnd"]);
        let host = *dice.pick(&[Host::Cycle, Host::Path, Host::Grid]);
        Case { bytes, name, options, host, holds_vertices: self.format.is_none() }
    }
}

fn mutate(bytes: &mut Vec<u8>, samples: &[&str], words: &[&str], dice: &mut Dice) {
    let at = dice.below(bytes.len() + 1);
    let span = at..bytes.len().min(at + dice.below(12));
    // Changing a whole word keeps the syntax sound more often, and so reaches the drawing.
    let is_break = |byte: &u8| !byte.is_ascii_alphanumeric() && *byte != b'.';
    let start = bytes[..at].iter().rposition(is_break).map_or(0, |before| before + 1);
    let end = bytes[at..].iter().position(is_break).map_or(bytes.len(), |after| at + after);
    let (range, new) = match dice.below(12) {
        0 => (span, Vec::new()),
        1 => (at..bytes.len().min(at + 1), vec![dice.bits() as u8]),
        2 => (at..at, bytes[span].repeat(1 << dice.below(9))),
        3 => {
            let other = dice.pick(samples).as_bytes();
            (at..bytes.len(), other[dice.below(other.len() + 1)..].to_vec())
        }
        4 => (at..at, dice.pick(&HAZARDS).as_bytes().to_vec()),
        5 | 6 => (start..end, dice.pick(&HAZARDS).as_bytes().to_vec()),
        7 | 8 => (start..start, dice.pick(words).as_bytes().to_vec()),
        _ => (start..end, dice.pick(words).as_bytes().to_vec()),
    };
    bytes.splice(range, new);
}

pub fn input_order(graph: &Graph, problem: Problem) -> Layout {
    let mut options = search::Options::default();
    (options.effort, options.threads) = (Effort::None, 1);
    search::solve(graph, problem, &options).unwrap()
}

impl Case {
    fn read(&self) -> Result<Reading, ReadError> {
        if !self.holds_vertices {
            return read::from_bytes(&self.bytes, self.name, &self.options);
        }
        let edges = read::from_bytes(EDGES, "edges", &read::Options::default())?;
        let reading = edges.with_vertices(&self.bytes[..], self.name, &self.options)?;
        Ok(reading.clone().grouped_by("group").unwrap_or(reading))
    }

    /// Panics on a fault, and tells whether the input got as far as SVG.
    pub fn run(&self) -> bool {
        let graph = match self.read() {
            Ok(reading) => reading.graph,
            Err(error) => {
                let message = error.to_string();
                assert!(message.starts_with(self.name));
                assert!(!message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
                return false;
            }
        };
        assert!((0..graph.edges().len()).filter_map(|edge| graph.weight(edge)).all(f64::is_finite));
        if graph.vertex_count().max(graph.edges().len()) > LARGEST_DRAWN {
            return false;
        }
        let layout = input_order(&graph, Problem::on(self.host));
        let Ok(scene) = draw::scene(&graph, &layout, &draw::Options::default()) else {
            return false;
        };
        assert!(has_finite_numbers(&scene), "{scene:?}");
        let svg = write::svg(&scene);
        let document = roxmltree::Document::parse(&svg).expect("the SVG is well-formed");
        assert!(document.descendants().all(|element| element.tag_name().name() != "script"));
        true
    }
}

/// Looks at a value's debug form outside its strings, since the writers spell any number as digits.
fn has_finite_numbers(value: &impl std::fmt::Debug) -> bool {
    let text = format!("{value:?}").replace("\\\\", "").replace("\\\"", "");
    let mut words =
        text.split('"').step_by(2).flat_map(|part| part.split(|c: char| !c.is_alphabetic()));
    words.all(|word| word != "NaN" && word != "inf")
}

#[test]
fn numbers_that_are_not_finite_are_told_from_text() {
    assert!(has_finite_numbers(&("NaN \" inf \\", 1.5)));
    for number in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert!(!has_finite_numbers(&("a \" \\", [number])));
    }
}

#[test]
#[ignore = "runs for minutes"]
fn mutation_loop() {
    let number = |name, default| env::var(name).map_or(default, |value| value.parse().unwrap());
    let (seconds, first) = (number("FUZZ_SECONDS", 300), number("FUZZ_SEED", 0));
    let mut failures = Vec::new();
    for target in
        TARGETS.iter().filter(|it| env::var("FUZZ").ok().is_none_or(|name| name == it.name))
    {
        let (started, mut seed, mut drawn) = (Instant::now(), first, 0);
        let mut slowest = (Duration::ZERO, first);
        while started.elapsed().as_secs() < seconds && failures.len() < 20 {
            let (case, began) = (target.case(seed), Instant::now());
            match panic::catch_unwind(|| case.run()) {
                Ok(was_drawn) => drawn += u64::from(was_drawn),
                Err(_) => {
                    let path = format!(
                        "{}/{}-{seed}-{}",
                        env!("CARGO_TARGET_TMPDIR"),
                        target.name,
                        case.name
                    );
                    fs::write(&path, &case.bytes).unwrap();
                    failures.push(path);
                }
            }
            slowest = slowest.max((began.elapsed(), seed));
            seed += 1;
        }
        println!("{}: {} inputs, {drawn} drawn; slowest {slowest:?}", target.name, seed - first);
    }
    assert_eq!(failures, [""; 0]);
}
