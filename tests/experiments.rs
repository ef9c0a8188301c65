//! The thesis's algorithms, `generate` and `compare`, end to end.

#![cfg(feature = "cli")]

#[allow(dead_code, reason = "the tests of the command use the rest")]
mod common;

use std::io::{BufRead, BufReader};
use std::thread;
use std::time::Duration;

use common::Sandbox;
use glpdraw::graph::families::Family;
use glpdraw::search::construct::{Construction, Pattern};
use glpdraw::search::{self, Algorithm, Effort, Monitor, Options};
use glpdraw::{Graph, Host, Layout, Objective, Problem, read};

const PROBLEMS: [&str; 4] = ["ccmp", "cab", "cbs", "2dbmp"];

fn family(words: &str) -> Graph {
    words.parse::<Family>().unwrap().generate(1).unwrap()
}

fn solve(graph: &Graph, problem: &str, change: impl FnOnce(&mut Options)) -> Layout {
    let mut options = Options::default();
    (options.algorithm, options.effort) = (Algorithm::Thesis, Effort::Quick);
    change(&mut options);
    search::solve(graph, Problem::from_short_name(problem).unwrap(), &options).unwrap()
}

fn assert_one_vertex_a_slot(layout: &Layout, graph: &Graph) {
    let mut slots: Vec<_> = layout.embedding().slots().collect();
    slots.sort_unstable();
    slots.dedup();
    assert_eq!(slots.len(), graph.vertex_count());
    assert!(slots.iter().all(|&slot| slot < layout.embedding().slot_count()));
}

/// Tiny, disconnected and edgeless graphs, and one with a hub.
fn awkward_graphs() -> Vec<Graph> {
    let texts = ["", "a", "a b c", "a--b", "a--b--c", "a--b c d e", "a--b c--d--e--c f a--a"];
    let parse = |body| {
        let text = format!("graph {{ {body} }}");
        read::from_bytes(text.as_bytes(), "g.dot", &read::Options::default()).unwrap().graph
    };
    texts.map(parse).into_iter().chain([family("wheel 9")]).collect()
}

#[test]
fn the_algorithms_reach_the_published_values() {
    for (problem, graph, value) in [
        ("ccmp", "complete-split 5 50", 68),
        ("ccmp", "hypercube-join 3 3", 21),
        ("cab", "cycle 15", 7),
        ("cab", "path 20", 9),
        ("cbs", "wheel 20", 120),
        ("cbs", "cycle-power 20 3", 120),
        ("2dbmp", "petersen", 2),
        ("2dbmp", "product path 4 cycle 5", 2),
    ] {
        let monitor = Monitor::default();
        let layout = thread::scope(|scope| {
            let search = scope.spawn(|| {
                solve(&family(graph), problem, |options| {
                    (options.effort, options.monitor) = (Effort::High, monitor.clone());
                })
            });
            // The rest of the budget would only make the test slow.
            while !search.is_finished() && monitor.best() != Some(value) {
                thread::sleep(Duration::from_millis(1));
            }
            monitor.stop();
            search.join().unwrap()
        });
        assert_eq!(layout.value(), value, "{problem} of {graph}");
    }
}

#[test]
fn the_algorithms_take_any_graph() {
    for (graph, problem) in awkward_graphs().iter().flat_map(|g| PROBLEMS.map(|p| (g, p))) {
        assert_one_vertex_a_slot(&solve(graph, problem, |_| {}), graph);
    }
}

#[test]
fn the_seed_changes_a_result_and_the_threads_do_not() {
    let graph = family("random 30 70");
    for problem in PROBLEMS {
        let with = |seed, threads| {
            solve(&graph, problem, |options| (options.seed, options.threads) = (seed, threads))
        };
        let layout = with(1, 1);
        assert_eq!(layout, with(1, 3), "{problem}");
        assert_ne!(layout.embedding(), with(2, 1).embedding(), "{problem}");
    }
}

#[test]
fn every_construction_fills_every_host() {
    let patterns = [Pattern::Sequential, Pattern::Alternating, Pattern::Diagonal, Pattern::Zigzag];
    let others = [Construction::Random, Construction::Greedy, Construction::Levels];
    let hosts = [Host::Cycle, Host::Path, Host::Grid, Host::SizedGrid { rows: 2, columns: 7 }];
    for construction in patterns.map(Construction::Pattern).into_iter().chain(others) {
        for (graph, host) in awkward_graphs().iter().flat_map(|g| hosts.map(|host| (g, host))) {
            let layout = construction.build(graph, Problem::on(host), 1).unwrap();
            assert_one_vertex_a_slot(&layout, graph);
        }
    }
}

#[test]
fn constructions_beat_chance_at_what_they_are_for() {
    let graph = family("mesh 8 8");
    let value = |construction: Construction, host, objective| {
        construction.build(&graph, Problem::new(host, objective).unwrap(), 1).unwrap().value()
    };
    for host in [Host::Cycle, Host::Path, Host::Grid] {
        let total = |construction| value(construction, host, Objective::BandwidthSum);
        assert!(3 * total(Construction::Greedy) < 2 * total(Construction::Random), "{host}");
    }
    let shortest = |construction| value(construction, Host::Cycle, Objective::Antibandwidth);
    assert!(shortest(Construction::Levels) > 3 * shortest(Construction::Random));
}

#[test]
fn generated_graphs_read_back_in_every_format() {
    let sandbox = Sandbox::new();
    for (words, vertices, edges) in [
        ("path 1", 1, 0),
        ("path 2", 2, 1),
        ("complete-split 5 50", 55, 260),
        ("hypercube-join 2 4", 20, 100),
        ("cone 10 15", 25, 160),
        ("mesh 2 3 4", 24, 46),
        ("random 12 20 --seed 5", 12, 20),
    ] {
        for format in ["dot", "mtx", "edges"] {
            let text = sandbox.run(&format!("generate {words} -T {format}")).succeeds().stdout;
            let read = read::from_bytes(text.as_bytes(), "-", &read::Options::default()).unwrap();
            let counts = (read.graph.vertex_count(), read.graph.edges().len());
            assert_eq!(counts, (vertices, edges), "{words} as {format}");
            assert!(read.warnings.is_empty() || edges == 0, "{:?}", read.warnings);
        }
    }
    let seeded = |seed| sandbox.run(&format!("generate random 9 12 --seed {seed}")).stdout;
    assert!(seeded(1) == seeded(1) && seeded(1) != seeded(2));
    sandbox.run("generate cycle 3 -o c.mtx").succeeds();
    assert!(sandbox.text("c.mtx").ends_with("symmetric\n% cycle 3\n3 3 3\n2 1\n3 1\n3 2\n"));
}

#[test]
fn generate_says_what_would_work() {
    let sandbox = Sandbox::new();
    sandbox.run("generate ring 5").exits(2).says("use one of path, cycle");
    sandbox.run("generate torus 5").exits(2).says("write `torus N N...`");
    sandbox.run("generate random 5 11").exits(2).says("from 4 to 10 edges");
    sandbox.run("generate hypercube 99").exits(2).says("more than 2000000 vertices");
    sandbox.run("generate petersen -o p.svg").exits(2).says("unknown extension");
    assert_eq!(sandbox.files(), ["in.dot"]);
}

/// Holds three graphs, whose least cyclic bandwidth sums are 6, 15 and 9.
fn laboratory() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run("generate cycle 6 -o ring.dot").succeeds();
    sandbox.run("generate complete 5 -o =k_5.mtx").succeeds();
    sandbox.write("known.csv", "graph,value\nring,8\n=k_5.mtx,10\nin,9\n");
    sandbox
}

const GRAPHS: &str = "compare ring.dot =k_5.mtx in.dot --objective cbs --effort quick";

/// The lines of a report without their times, which are the numbers with three decimals.
fn untimed(csv: &str) -> Vec<String> {
    let is_time = |field: &&str| field.split_once('.').is_some_and(|(_, end)| end.len() == 3);
    let strip =
        |line: &str| line.split(',').filter(|field| !is_time(field)).collect::<Vec<_>>().join(",");
    csv.lines().map(|line| strip(line).trim_end_matches(',').into()).collect()
}

#[test]
fn compare_reports_graphs_summary_and_test() {
    let flags = "--algorithm thesis --seeds 2 --reference known.csv -T csv";
    let run = laboratory().run(&format!("{GRAPHS} {flags}")).succeeds().says("[3/3] in");
    let lines = untimed(&run.stdout);
    let without_bound = |line: &String| {
        let mut fields: Vec<_> = line.split(',').collect();
        fields.remove(3);
        fields.join(",")
    };
    assert_eq!(
        lines[..4].iter().map(without_bound).collect::<Vec<_>>(),
        [
            "graph,vertices,edges,reference,thesis best,thesis mean,thesis (s)",
            "ring,6,6,8,6,6.00",
            "'=k_5,5,10,10,15,15.00",
            "in,5,7,9,9,9.00",
        ]
    );
    assert_eq!(
        lines[4..],
        [
            "",
            "algorithm,graphs,average,deviation %,best,time (s)",
            "thesis,3,10.00,16.67,2",
            "reference,3,9.00,11.11,2",
            "",
            "test,graphs,statistic,p",
            "Wilcoxon: thesis v. reference,3,1.00,1.0000",
        ]
    );
}

#[test]
fn the_largest_antibandwidth_is_the_best_and_ranks_first() {
    let sandbox = Sandbox::new();
    sandbox.run("generate cycle 15 -o ring.dot").succeeds();
    let flags = "--objective cab --algorithm thesis,sequential,zigzag --only summary -T csv";
    let lines = untimed(&sandbox.run(&format!("compare ring.dot {flags}")).succeeds().stdout);
    assert_eq!(lines[1..3], ["thesis,1,7.00,0.00,1,1.00", "sequential,1,1.00,85.71,0,2.50"]);
    assert_eq!(lines[6], "Friedman: thesis v. sequential v. zigzag,1,2.00,0.3679");
}

#[test]
fn compare_writes_each_format_and_carries_on_past_bad_files() {
    let sandbox = laboratory();
    sandbox.write("bad.dot", "graph { a -- }");
    let run = sandbox.run(&format!("{GRAPHS} bad.dot gone.dot ring.dot -o t.md -o t.tex -o t.txt"));
    run.exits(1).says("bad.dot").says("cannot read gone.dot").says("2 of 6 graphs");
    let (markdown, latex) = (sandbox.text("t.md"), sandbox.text("t.tex"));
    assert!(markdown.contains("| =k\\_5 ") && markdown.contains(" **15** |"), "{markdown}");
    assert!(latex.contains("=k\\_5 ") && latex.contains(" \\textbf{15} &"), "{latex}");
    assert_eq!(latex.matches("\\end{tabular}").count(), 3);
    assert!(sandbox.text("t.txt").contains("Wilcoxon: auto v. thesis       4"));
}

#[test]
fn compare_refuses_before_it_runs_and_loses_nothing() {
    let sandbox = laboratory();
    sandbox.run("compare in.dot --algorithm thesis").exits(2).says("no algorithm for crossings");
    sandbox.run("compare in.dot --algorithm tabu").exits(2).says("use one of auto, thesis");
    sandbox.run("compare in.dot --algorithm auto,auto").exits(2).says("twice");
    sandbox.run("compare in.dot --seeds 0").exits(2).says("the number of seeds");
    sandbox.run("compare in.dot -o t.xls").exits(2).says("unknown extension");
    sandbox.run("compare in.dot -o in.dot -T csv").exits(2).says("never overwritten");
    sandbox.run("compare in.dot --reference known.csv -o known.csv").exits(2).says("an input");
    sandbox.run("compare gone.dot -o known.csv").exits(1).says("1 of 1 graphs");
    assert!(sandbox.text("known.csv").starts_with("graph,value\n"));
}

/// The second graph is standard input, which stays open until the first row has been seen.
#[test]
fn a_row_is_written_before_the_next_graph_is_read() {
    let sandbox = Sandbox::new();
    let mut child = sandbox.command("compare in.dot - -o t.csv -o - -q").spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.nth(2).unwrap().starts_with("in "));
    assert!(sandbox.text("t.csv").contains("\nin,5,7,"));
    drop(child.stdin.take());
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

/// The ring in an order whose cyclic bandwidth sum is 8, and the worked example in its best.
fn with_solutions() -> Sandbox {
    let sandbox = laboratory();
    std::fs::create_dir(sandbox.path("found")).unwrap();
    sandbox.write("found/ring.order", "2\n1\n3\n4\n5\n6\n");
    sandbox.run("in.dot --objective cbs -o found/in.json").succeeds();
    sandbox
}

const OURS_AND_MINE: &str =
    "compare ring.dot in.dot --objective cbs --algorithm auto --solutions mine=found";

#[test]
fn solutions_from_elsewhere_are_scored_ranked_and_tested() {
    let run = with_solutions().run(&format!("{OURS_AND_MINE} --columns best -T csv")).succeeds();
    assert_eq!(
        untimed(&run.stdout),
        [
            "graph,auto,mine",
            "ring,6,8",
            "in,9,9",
            "",
            "algorithm,graphs,average,deviation %,best",
            "auto,2,7.50,0.00,2",
            "mine,2,8.50,16.67,1",
            "",
            "test,graphs,statistic,p",
            "Wilcoxon: auto v. mine,2,0.00,1.0000",
        ]
    );
}

#[test]
fn a_faulty_solution_is_an_error_and_a_faulty_start_a_warning() {
    let sandbox = with_solutions();
    let fault = "lacks 4 of the 6 vertices";
    sandbox.write("found/ring.order", "1\n2\n");
    sandbox.run(OURS_AND_MINE).exits(1).says("ring.order").says(fault).says("1 of 2 graphs");
    sandbox.run("ring.dot --start found/ring.order --effort none -T json").succeeds().says(fault);
    sandbox.write("found/ring.order", "1\n2\n3\n4\n5\n6\n7\n");
    sandbox.run(OURS_AND_MINE).exits(1).says(r#"has "7", which the graph lacks"#);
    sandbox.write("found/ring.order", "1\n2\n3\n4\n5\n6\n6\n");
    sandbox.run(OURS_AND_MINE).exits(1).says("ring.order").says("1 of 2 graphs");
    sandbox.run("in.dot --host grid -o found/in.json").succeeds();
    sandbox.run(OURS_AND_MINE).exits(1).says("in.json").says("is for the host grid");
    sandbox.run(&format!("{OURS_AND_MINE} =k_5.mtx")).exits(1).says("there is neither");
    sandbox.run("compare in.dot --solutions auto=found").exits(2).says("another column");
    sandbox.run("compare in.dot --solutions mine=lost").exits(2).says("no folder lost");
}

#[test]
fn graphs_of_one_name_share_no_solution_and_no_reference() {
    let sandbox = Sandbox::new();
    for folder in ["a", "b", "found", "found/a", "found/b"] {
        std::fs::create_dir(sandbox.path(folder)).unwrap();
    }
    for file in ["a/g.dot", "b/g.dot", "b/g.mtx"] {
        sandbox.run(&format!("generate path 4 -o {file}")).succeeds();
    }
    let compare = "compare a/g.dot ./b/g.dot b/g.mtx --objective minla --algorithm auto -T csv \
        --only graphs --columns reference,best --solutions mine=found --reference known.csv";
    sandbox.write("known.csv", "g,9\ng.dot,8\na/g,7\ng.mtx,6\n");
    sandbox.write("found/g.order", "1\n2\n3\n4\n");
    sandbox.run(compare).exits(1).says("g.dot.order").says("3 of 3 graphs");

    sandbox.write("found/a/g.order", "1\n3\n2\n4\n");
    sandbox.write("found/b/g.dot.order", "2\n1\n3\n4\n");
    sandbox.write("found/g.mtx.order", "2\n4\n1\n3\n");
    let run = sandbox.run(compare).succeeds().says(r#"no value for "./b/g.dot""#);
    let rows = Vec::from_iter(run.stdout.lines().skip(1).map(|row| row.trim_end_matches(',')));
    assert_eq!(rows, ["a/g.dot,7,3,5", "./b/g.dot,,3,4", "b/g.mtx,6,3,7"]);
    sandbox.run(&format!("{compare} -o found/a/g.order")).exits(2).says("also an input");
}

#[test]
fn one_of_a_file_s_graphs_is_compared() {
    let sandbox = Sandbox::with("graph { a -- b } graph { c -- d -- e }");
    let compare = "compare in.dot --algorithm auto --columns vertices -T csv --only graphs";
    sandbox.run(compare).exits(1).says("--graph");
    assert!(sandbox.run(&format!("{compare} --graph 2")).succeeds().stdout.contains("\nin,3"));
}

#[test]
fn booktabs_puts_an_algorithm_over_its_columns() {
    let flags = "--seeds 2 --columns vertices,best,mean --booktabs --only graphs -T latex";
    let latex = with_solutions().run(&format!("{OURS_AND_MINE} {flags}")).succeeds().stdout;
    let latex = latex.split_whitespace().collect::<Vec<_>>().join(" ");
    let head = r"\toprule & & \multicolumn{2}{c}{auto} & \\ \cmidrule(lr){3-4} graph & vertices";
    assert!(latex.contains(head) && latex.contains(r"& best & mean & mine \\ \midrule"), "{latex}");
    assert!(latex.contains(r"ring & 6 & \textbf{6} & 6.00 & 8 \\"), "{latex}");
}

#[test]
fn every_curve_falls_over_a_range_of_work_to_the_value_in_the_table() {
    let sandbox = Sandbox::new();
    sandbox.run("generate random 40 90 -o g.dot").succeeds();
    let flags = "--effort quick --columns best --only graphs -T csv --curves c.csv --curves c.svg";
    let table = sandbox.run(&format!("compare g.dot --objective cbs {flags}")).succeeds().stdout;
    let (curves, picture) = (sandbox.text("c.csv"), sandbox.text("c.svg"));
    assert!(curves.starts_with("graph,algorithm,seed,work,value\n"));
    let values = table.lines().nth(1).unwrap().split(',').skip(1);
    for (name, value) in ["auto", "thesis"].into_iter().zip(values) {
        let start = format!("g,{name},1,");
        let lines = curves.lines().filter_map(|line| line.strip_prefix(&start)?.split_once(','));
        let course: Vec<(u64, u64)> =
            lines.map(|(work, value)| (work.parse().unwrap(), value.parse().unwrap())).collect();
        assert!(course.is_sorted_by(|a, b| a.0 <= b.0 && a.1 >= b.1), "{course:?}");
        let [first, .., improved, last] = course[..] else { panic!("{course:?}") };
        assert!(improved.0 > 2 * first.0, "{course:?}");
        assert_eq!(last.1.to_string(), value);
        assert!(picture.contains(&format!(">{name}</text>")));
    }
}
