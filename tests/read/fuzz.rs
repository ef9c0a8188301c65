//! A mutation loop from each parser through to SVG. docs/inputs.md says how to run it.

use std::time::{Duration, Instant};
use std::{env, fs, panic};

use glpdraw::read::{self, Format};
use glpdraw::search::{self, Effort};
use glpdraw::{Graph, Host, Layout, Problem, draw, write};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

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
    name: &'static str,
    format: Format,
    corpus: &'static str,
}

pub const TARGETS: [Target; 3] = [
    Target { name: "dot", format: Format::Dot, corpus: include_str!("corpus/dot.txt") },
    Target { name: "mtx", format: Format::MatrixMarket, corpus: include_str!("corpus/mtx.txt") },
    Target { name: "edges", format: Format::EdgeList, corpus: include_str!("corpus/edges.txt") },
];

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
        match dice.below(40) {
            0 => bytes = crate::gzip(&bytes),
            1 => bytes = bytes.iter().flat_map(|&byte| [byte, 0]).collect(),
            _ => {}
        }
        let mut options = read::Options::default();
        options.format = (dice.below(2) == 0).then_some(self.format);
        options.header = *dice.pick(&[None, None, None, None, Some(true), Some(false)]);
        options.directed = dice.below(4) == 0;
        if dice.below(8) == 0 {
            let mut column = || dice.pick(&["1", "2", "3", "from", "to"]).to_string();
            options.columns = Some((column(), column()));
        }
        let name = *dice.pick(&["in", "in.gv", "in.mtx", "in.csv", "in.tsv", "in.rnd"]);
        Case { bytes, name, options, host: *dice.pick(&[Host::Cycle, Host::Path, Host::Grid]) }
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
    /// Panics on a fault, and tells whether the input got as far as SVG.
    pub fn run(&self) -> bool {
        let graph = match read::from_bytes(&self.bytes, self.name, &self.options) {
            Ok(reading) => reading.graph,
            Err(error) => {
                let message = error.to_string();
                assert!(message.starts_with(self.name));
                assert!(!message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
                return false;
            }
        };
        if graph.vertex_count().max(graph.edges().len()) > LARGEST_DRAWN {
            return false;
        }
        let layout = input_order(&graph, Problem::on(self.host));
        let Ok(scene) = draw::scene(&graph, &layout, &draw::Options::default()) else {
            return false;
        };
        let svg = write::svg(&scene);
        let document = roxmltree::Document::parse(&svg).expect("the SVG is well-formed");
        for element in document.descendants() {
            assert_ne!(element.tag_name().name(), "script");
            for name in ["d", "x", "y", "cx", "cy", "viewBox", "transform", "stroke-width"] {
                let value = element.attribute(name).unwrap_or_default();
                assert!(!value.contains("NaN") && !value.contains("inf"), "{name}={value}");
            }
        }
        true
    }
}

#[test]
#[ignore = "runs for minutes"]
fn mutation_loop() {
    let number = |name, default| env::var(name).map_or(default, |value| value.parse().unwrap());
    let (seconds, first) = (number("FUZZ_SECONDS", 600), number("FUZZ_SEED", 0));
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
