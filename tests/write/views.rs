//! What each view shows.

use roxmltree::Document;

use crate::common::{Sandbox, graph_of, tangle};
use crate::{count, of_class, sorted, texts};

const EVERY_VIEW: &str = "--view layout,routes,input,matrix,steps,convergence";

/// The SVG of the graph in the order of its file.
fn unsearched(sandbox: &Sandbox, flags: &str) -> String {
    sandbox.run(&format!("in.dot --effort none {flags}")).succeeds().stdout
}

#[test]
fn routes_give_the_loads_and_lengths_of_the_worked_example() {
    let routes = |flags| unsearched(&Sandbox::new(), &format!("--view routes --objective {flags}"));
    let cutwidth = routes("ccmp");
    assert_eq!(texts(&cutwidth, "load"), ["2", "2", "2", "2", "1"]);
    assert_eq!(texts(&cutwidth, "host"), ["0", "1", "2", "3", "4"]);
    assert_eq!((count(&cutwidth, "route"), count(&cutwidth, "route accent")), (7, 2));
    assert_eq!(texts(&routes("cmp"), "load"), ["3", "3", "3", "3"]);
    for (problem, lengths, caption) in [
        ("cab", "1111122", "antibandwidth 1"),
        ("cbs", "1111122", "bandwidth sum 9"),
        ("bmp", "1111224", "bandwidth 4"),
        ("2dbmp", "1112223", "bandwidth 3"),
    ] {
        let svg = routes(problem);
        assert_eq!(sorted(texts(&svg, "length")).concat(), lengths, "{problem}");
        assert!(texts(&svg, "caption")[0].starts_with(caption), "{problem}");
    }
}

#[test]
fn routes_count_parallel_edges_once_and_loops_not_at_all() {
    let sandbox = Sandbox::with("digraph { a -> b -> a -> a -> b -> c }");
    let svg = unsearched(&sandbox, "--view routes --objective cmp");
    assert_eq!(count(&svg, "route"), 2);
    assert_eq!(texts(&svg, "load"), ["1", "1"]);
}

#[test]
fn highlighted_edges_take_the_place_of_the_deciding_ones() {
    for host in ["cycle", "path", "grid"] {
        let flags = format!("--view routes --host {host} --highlight A,B --highlight E,D");
        let svg = unsearched(&Sandbox::new(), &(flags + " --objective bandwidth"));
        let svg = Document::parse(&svg).unwrap();
        let routes = of_class(&svg, "route accent");
        let colours: Vec<_> = routes
            .iter()
            .map(|route| route.first_element_child().unwrap().attribute("stroke"))
            .collect();
        assert!(colours.len() == 2 && colours[0] != colours[1], "{host}: {colours:?}");
    }
}

#[test]
fn a_highlighted_edge_has_one_colour_in_all_panels() {
    let svg = unsearched(&Sandbox::new(), "--view input,routes --highlight A,B --highlight D,E");
    let svg = Document::parse(&svg).unwrap();
    let lines = of_class(&svg, "accent").into_iter().map(|group| group.first_child().unwrap());
    let colours: Vec<_> = lines.map(|line| line.attribute("stroke")).collect();
    assert_eq!(colours, colours[..2].repeat(3));
}

#[test]
fn too_many_routes_become_a_profile_and_the_caption_says_so() {
    let ring: Vec<_> = (0..700).map(|v| format!("{v} -- {}", (v + 1) % 700)).collect();
    let svg = unsearched(&Sandbox::with(&graph_of(&ring)), "--view routes --objective bmp");
    assert_eq!((count(&svg, "profile"), count(&svg, "route")), (1, 1));
    assert_eq!(texts(&svg, "caption"), ["bandwidth 699; 1 of 700 routes drawn"]);
}

/// The centres of the vertices, in the order of the file.
fn centres(svg: &str) -> Vec<[f64; 2]> {
    let svg = Document::parse(svg).unwrap();
    let shapes = of_class(&svg, "vertex").into_iter().map(|v| v.first_element_child().unwrap());
    shapes.map(|shape| ["cx", "cy"].map(|n| shape.attribute(n).unwrap().parse().unwrap())).collect()
}

#[test]
fn a_small_directed_input_follows_rankdir() {
    for (direction, axis, sign) in
        [("TB", 1, 1.0), ("BT", 1, -1.0), ("LR", 0, 1.0), ("RL", 0, -1.0)]
    {
        let graph = format!("digraph {{ rankdir={direction} a -> b -> c -> d -> a -> c -> c }}");
        let centres = centres(&unsearched(&Sandbox::with(&graph), "--view input"));
        let onward = |pair: &[[f64; 2]]| sign * (pair[1][axis] - pair[0][axis]) > 30.0;
        assert!(centres.len() == 4 && centres.windows(2).all(onward), "{direction}: {centres:?}");
    }
}

#[test]
fn the_vertices_of_an_input_keep_apart() {
    let star: Vec<_> = (1..60).map(|leaf| format!("0 -- {leaf}")).collect();
    // Far too dense for layers.
    let dense = (0..36).flat_map(|a| (0..a).map(move |b| format!("{b} -> {a}")));
    for graph in [graph_of(&star), format!("di{}", graph_of(&dense.collect::<Vec<_>>()))] {
        let centres = centres(&unsearched(&Sandbox::with(&graph), "--view input"));
        for (index, a) in centres.iter().enumerate() {
            let apart = |b: &[f64; 2]| (a[0] - b[0]).hypot(a[1] - b[1]) > 35.0;
            assert!(centres[..index].iter().all(apart), "vertex {index}");
        }
    }
}

#[test]
fn the_matrix_shows_both_orders_with_their_values() {
    let sandbox = Sandbox::new();
    sandbox.write("order.txt", "B\nA\nC\nE\nD\n");
    let svg = unsearched(&sandbox, "--view matrix --objective bmp --start order.txt");
    let captions = ["(a) input order: bandwidth 4", "(b) reordered: bandwidth 2"];
    assert_eq!(texts(&svg, "caption"), captions);
    let names = texts(&svg, "axis").concat();
    assert!(["AABBCCDDEEBBAACCEEDD", "AABBCCDDEEDDEECCAABB"].contains(&&*names), "{names}");
}

/// The row and column of each square of a small matrix view, from 1.
fn filled_cells(svg: &str, size: usize) -> Vec<[usize; 2]> {
    let svg = Document::parse(svg).unwrap();
    let corners = |class| {
        let paths = of_class(&svg, class).into_iter().flat_map(|group| group.children());
        let starts = paths.filter_map(|it| it.attribute("d")).flat_map(|d| d.split('M').skip(1));
        Vec::from_iter(starts.map(|start| {
            let numbers = start.split(|c: char| !c.is_ascii_digit() && c != '.');
            Vec::from_iter(numbers.filter_map(|number| number.parse::<f64>().ok()).take(2))
        }))
    };
    // The first two rules start on the left and on the top edge, one row and one column in.
    let rules = corners("axis");
    let (left, top, pitch) = (rules[0][0], rules[1][1], rules[1][0] - rules[0][0]);
    let place = |offset: f64| ((offset / pitch) as usize + 1).min(size);
    sorted(corners("matrix").iter().map(|at| [place(at[1] - top), place(at[0] - left)]).collect())
}

#[test]
fn the_matrix_shows_the_entries_that_are_stored() {
    let cells = |file: &str| {
        let flags = "--view reordered --effort none";
        filled_cells(&Sandbox::new().pipe(file, flags).succeeds().stdout, 3)
    };
    let head = "%%MatrixMarket matrix coordinate real";
    let symmetric = format!("{head} symmetric\n3 3 3\n1 1 4\n2 1 -1\n3 3 2\n");
    assert_eq!(cells(&symmetric), [[1, 1], [1, 2], [2, 1], [3, 3]]);
    let general = format!("{head} general\n3 3 3\n1 2 5\n2 2 1\n3 2 2\n");
    assert_eq!(cells(&general), [[1, 2], [2, 2], [3, 2]]);
    let correlations = ",a,b,c\na,1,0.5,0\nb,0.5,1,0\nc,0,0,1\n";
    assert_eq!(cells(correlations), [[1, 1], [1, 2], [2, 1], [2, 2], [3, 3]]);
}

#[test]
fn a_chord_s_arc_is_its_row_s_sum_and_its_legend_is_small() {
    let table = ",a,b,c\na,60,10,10\nb,10,0,70\nc,10,70,0\n";
    let whole = "%%MatrixMarket matrix array real general\n3 3\n60 10 10 10 0 70 10 70 0\n";
    for file in [table, whole] {
        let svg = Sandbox::new().pipe(file, "--view chord --weight value").succeeds().stdout;
        assert_eq!(texts(&svg, "axis"), ["10", "20", "30", "40", "50", "60", "70", "80"].repeat(3));
        let svg = Document::parse(&svg).unwrap();
        let side = |name| {
            svg.root_element().attribute(name).unwrap().trim_end_matches("pt").parse::<f64>()
        };
        assert!(side("height").unwrap() < 1.2 * side("width").unwrap());
    }
}

#[test]
fn a_missing_weight_has_no_width_no_shade_and_no_value() {
    let table = "source,target,weight\na,b,40\nb,c,NA\nc,a,80\n";
    let drawn = |flags| Sandbox::new().pipe(table, flags).succeeds().stdout;
    let chord = drawn("--view chord");
    // The arcs of a, b and c are 120, 40 and 80 long.
    let ticks = texts(&chord, "axis");
    let reaching = |weight| ticks.iter().filter(|number| *number == weight).count();
    assert_eq!(["40", "80", "120", "130"].map(reaching), [3, 2, 1, 0]);
    assert_eq!(chord.matches("stroke-dasharray").count(), 2);
    let matrix = drawn("--view reordered");
    let hollow = |svg: &Document| {
        let cells = of_class(svg, "matrix").into_iter().flat_map(|group| group.children());
        cells.filter(|cell| cell.has_attribute("stroke")).count()
    };
    assert_eq!(hollow(&Document::parse(&matrix).unwrap()), 2);
    for svg in [&chord, &matrix] {
        assert!(texts(svg, "legend").contains(&"no data".into()));
    }
    assert!(drawn("--effort none -Tmtx").ends_with("2 1 40\n3 1 80\n3 2 NaN\n"));
}

#[test]
fn a_written_matrix_keeps_what_repeats_add_up_to() {
    let written = |file: &str| Sandbox::new().pipe(file, "--effort none -Tmtx").succeeds().stdout;
    let head = "%%MatrixMarket matrix coordinate real symmetric";
    let repeated = format!("{head}\n3 3 4\n2 1 1\n2 1 1\n3 2 5\n3 3 nan\n");
    assert_eq!(written(&repeated.replace("nan", "NA")), repeated);
    assert_eq!(written("graph { a -- b -- a; b -- c }"), format!("{head}\n3 3 2\n2 1 2\n3 2 1\n"));
    let correlations = format!("{head}\n2 2 3\n1 1 1\n2 1 0.5\n2 2 1\n");
    assert_eq!(written(",a,b\na,1,0.5\nb,0.5,1\n"), correlations);
}

#[test]
fn steps_improve_and_end_at_the_result() {
    let sandbox = Sandbox::with(&graph_of(&tangle(40)));
    for algorithm in ["auto", "thesis"] {
        let flags = format!("in.dot --objective cbs --effort quick --algorithm {algorithm}");
        let svg = sandbox.run(&format!("{flags} --view steps")).succeeds().stdout;
        let value = |caption: &String| caption.rsplit(' ').next().unwrap().parse().unwrap();
        let values: Vec<u64> = texts(&svg, "caption").iter().map(value).collect();
        assert!(values.len() > 1 && values.is_sorted_by(|a, b| a > b), "{algorithm}: {values:?}");
        assert_eq!(sandbox.layout(&flags)["value"], values[values.len() - 1]);
    }
}

#[test]
fn panels_are_lettered_and_an_id_stays_unique() {
    let sandbox = Sandbox::with("graph { a [id=first] a -- b -- c }");
    let svg = unsearched(&sandbox, "--view input,layout,routes");
    let captions = ["(a) input graph", "(b) 0 crossings, optimal", "(c) 0 crossings, optimal"];
    assert_eq!(texts(&svg, "caption"), captions);
    assert_eq!(svg.matches("id=\"first\"").count(), 1);
}

#[test]
fn every_view_draws_every_size_of_graph_inside_the_canvas() {
    let (medium, large) = (tangle(45).join(" "), tangle(260).join(" "));
    for body in ["", "a", "a -- a", "a -- b", "a b c", "a -- b c -- d e", &medium, &large] {
        let sandbox = Sandbox::with(&format!("graph {{ {body} }}"));
        for problem in ["ccmp", "cab", "minla", "2dbmp"] {
            let svg = unsearched(&sandbox, &format!("--objective {problem} {EVERY_VIEW}"));
            assert_eq!(count(&svg, "caption"), 7, "{problem}: {body}");
            let svg = Document::parse(&svg).unwrap();
            let canvas = svg.root_element().attribute("viewBox").unwrap().split(' ').skip(2);
            for (side, names) in canvas.zip([["x", "cx"], ["y", "cy"]]) {
                let inside = 1.0..side.parse::<f64>().unwrap();
                let places = svg.descendants().flat_map(|node| names.map(|n| node.attribute(n)));
                for place in places.flatten() {
                    assert!(inside.contains(&place.parse().unwrap()), "{problem}: {body}");
                }
            }
        }
    }
}

#[test]
fn every_view_gives_the_same_bytes_again() {
    let run = |threads| {
        let sandbox = Sandbox::with(&graph_of(&tangle(14)));
        let outputs = "-o o.svg -o o.png -o o.pdf -o o.tex --dpi 30";
        let search = format!("--objective cbs --effort quick --threads {threads}");
        sandbox.run(&format!("in.dot {search} {EVERY_VIEW} {outputs}")).succeeds();
        sandbox.files().iter().map(|file| sandbox.bytes(file)).collect::<Vec<_>>()
    };
    assert!(run(1) == run(3));
}
