//! What a diagram makes of ports, records and clusters.

use glpdraw::settings::Edges;

use crate::Figure;

fn drawn(dot: &str) -> Figure {
    let figure = Figure::diagram(dot, Some(Edges::Ortho));
    assert_eq!(figure.warnings, [""; 0]);
    figure
}

/// The points of the first outline in each group of a class.
fn outlines(figure: &Figure, class: &str) -> Vec<Vec<[f64; 2]>> {
    let first = |node: roxmltree::Node| {
        let path = node.children().find(|child| child.has_tag_name("path"))?;
        Some(path.attribute("d")?.into())
    };
    let points = |path: &String| {
        let numbers = path.split(|c: char| c.is_alphabetic() || c == ' ' || c == ',');
        let numbers: Vec<f64> = numbers.filter_map(|number| number.parse().ok()).collect();
        numbers.as_chunks().0.to_vec()
    };
    figure.within(class, first).iter().map(points).collect()
}

/// The least and the greatest coordinate on an axis.
fn extent(points: &[[f64; 2]], axis: usize) -> [f64; 2] {
    [f64::min, f64::max].map(|pick| points.iter().map(|at| at[axis]).reduce(pick).unwrap())
}

#[test]
fn an_edge_ends_at_its_field_or_cell() {
    let table = "shape=plain, label=<<table><tr><td port='p'>one</td></tr>\
        <tr><td port='q'>two</td></tr><tr><td port='r'>three</td></tr></table>>";
    for vertex in [r#"shape=record, label="<p>one|<q>two|<r>three""#, table] {
        for (port, row) in [("p", 0), ("q", 1), ("r:w", 2)] {
            let figure = drawn(&format!("graph {{ rankdir=LR; a -- b:{port}; b [{vertex}] }}"));
            let baseline: f64 = figure.values("vertex", "y")[1 + row].parse().unwrap();
            let end = outlines(&figure, "edge")[0].last().unwrap()[1];
            assert!((baseline - 10.0..baseline).contains(&end), "{port}: {end} by {baseline}");
        }
    }
}

#[test]
fn an_edge_never_leaves_through_the_field_of_another_port() {
    let figure = drawn(
        r#"digraph { a [shape=record, label="{1\n2\n3\n4\n5\n6|{<t>T|<f>F}}"]
           {rank=same; a:t -> yes} a:f -> no }"#,
    );
    let [left, right] = extent(&outlines(&figure, "vertex")[0], 0);
    let mut starts = Vec::from_iter(outlines(&figure, "edge").iter().map(|edge| edge[0][0]));
    starts.sort_by(f64::total_cmp);
    assert!(starts[0] < (left + right) / 2.0 && (left + right) / 2.0 < starts[1], "{starts:?}");
}

#[test]
fn a_list_stays_straight_when_pointers_come_from_above() {
    let figure = drawn(
        r#"digraph { rankdir=LR; node [shape=record]; x [label="{1|<next>}"]; y [label="{<d>2|}"]
           p -> x:n; q -> y:n; x:next -> y:d }"#,
    );
    let heights = Vec::from_iter(outlines(&figure, "edge").iter().map(|edge| extent(edge, 1)));
    assert_eq!(heights.iter().filter(|[top, bottom]| bottom - top < 0.1).count(), 1, "{heights:?}");
}

#[test]
fn the_page_never_merges_levels_that_invisible_edges_part() {
    let chain = Vec::from_iter((10..70).map(|it| format!("v{it}"))).join(" -> ");
    let figure = drawn(&format!("digraph {{ edge [style=invis]; {chain} }}"));
    let heights = figure.values("vertex", "y");
    let heights = Vec::from_iter(heights.iter().map(|y| y.parse::<f64>().unwrap()));
    assert_eq!(heights.len(), 60);
    assert!(heights.array_windows().all(|[above, below]| above + 10.0 < *below), "{heights:?}");
}

#[test]
fn an_edge_leaves_by_its_compass_point() {
    for (compass, axis, side) in [("w", 0, 0), ("e", 0, 1), ("n", 1, 0), ("s", 1, 1)] {
        let figure = drawn(&format!("digraph {{ node [shape=box]; a:{compass} -> b }}"));
        let border = extent(&outlines(&figure, "vertex")[0], axis)[side];
        assert!((outlines(&figure, "edge")[0][0][axis] - border).abs() < 1.5, "{compass}");
    }
}

#[test]
fn a_port_that_names_no_field_is_written_at_the_end() {
    assert_eq!(drawn("graph { sw1:eth0 -- sw2:eth7:n }").texts("edge"), ["eth0", "eth7"]);
}

#[test]
fn a_record_with_an_html_label_has_its_fields() {
    let dot = r#"digraph { a [shape=record, label=<{Name|size : int<br ALIGN="LEFT"/>|run()}>] }"#;
    for figure in [drawn(dot), Figure::of(dot)] {
        assert_eq!(figure.texts("vertex"), ["Name", "size : int", "run()"]);
    }
}

#[test]
fn lhead_and_ltail_stop_an_edge_at_the_box() {
    let figure = drawn(
        "graph { rankdir=TB; subgraph cluster_1 { a } subgraph cluster_2 { b }
         a -- b [ltail=cluster_1, lhead=cluster_2] }",
    );
    let (boxes, [top, bottom]) =
        (outlines(&figure, "cluster"), extent(&outlines(&figure, "edge")[0], 1));
    assert!((top - extent(&boxes[0], 1)[1]).abs() < 1.0);
    assert!((bottom - extent(&boxes[1], 1)[0]).abs() < 1.0);
}

#[test]
fn a_vertex_belongs_to_the_first_cluster_that_declares_it() {
    let figure = drawn(
        "digraph { node [shape=box]; subgraph cluster_z { label=first; a }
         subgraph cluster_a { label=second; a; b } a -> b }",
    );
    let [top, bottom] = extent(&outlines(&figure, "vertex")[0], 1);
    let holds =
        |outline: &Vec<_>| matches!(extent(outline, 1), [low, high] if low < top && bottom < high);
    assert_eq!(figure.texts("cluster"), ["first", "second"]);
    assert_eq!(Vec::from_iter(outlines(&figure, "cluster").iter().map(holds)), [true, false]);
}

#[test]
fn html_text_has_one_backslash_for_two_and_no_rise_on_a_line_of_its_own() {
    let baselines =
        |label: &str| drawn(&format!("graph {{ a [label=<{label}>] }}")).values("vertex", "y");
    assert_eq!(baselines("<sup>x</sup>"), baselines("<sub>x</sub>"));
    assert_eq!(drawn(r"graph { a [label=<\\0>] }").texts("vertex"), [r"\0"]);
}

#[test]
fn text_that_would_glare_takes_a_deeper_shade() {
    let fill = |colour| {
        drawn(&format!("graph {{ a -- b [label=x, fontcolor={colour}] }}"))
            .values("edge", "fill")
            .pop()
    };
    assert_eq!([fill("green"), fill("red")].map(Option::unwrap), ["#008c00", "#ff0000"]);
}

#[test]
fn an_unclipped_edge_starts_within_its_field_and_on_top_of_it() {
    let figure = drawn(
        r#"digraph { rankdir=LR; a [shape=record, label="{1|<n>}"]; a:n -> b [tailclip=false] }"#,
    );
    let ([left, right], start) =
        (extent(&outlines(&figure, "vertex")[0], 0), outlines(&figure, "edge")[0][0][0]);
    assert!((left + right) / 2.0 < start && start < right - 3.0, "{start} in {left} to {right}");
    assert!(figure.svg.find("class=\"edge") > figure.svg.rfind("class=\"vertex"));
}

#[test]
fn a_port_that_only_names_its_vertex_is_not_written() {
    assert_eq!(drawn(r#"digraph { a -> gap [headport="gap:c"] }"#).texts("edge"), [""; 0]);
}

#[test]
fn end_labels_stand_at_their_ends() {
    for ends in ["digraph { a -> b", "graph { b; a -- b"] {
        let figure = drawn(&format!("{ends} [label=m, taillabel=t, headlabel=h] }}"));
        let (texts, heights) = (figure.texts("edge"), figure.values("edge", "y"));
        let mut order =
            Vec::from_iter(heights.iter().map(|y| y.parse::<f64>().unwrap() as i32).zip(texts));
        order.sort();
        let expected = if ends.starts_with("digraph") { "tmh" } else { "hmt" };
        assert_eq!(String::from_iter(order.into_iter().map(|it| it.1)), expected);
    }
}

#[test]
fn splines_none_draws_no_edge_but_keeps_the_levels() {
    let figure = drawn("digraph { splines=none; node [shape=box]; a -> b [label=x] }");
    assert!(outlines(&figure, "edge").is_empty() && figure.texts("edge").is_empty());
    let [a, b] = [0, 1].map(|vertex| extent(&outlines(&figure, "vertex")[vertex], 1));
    assert!(a[1] < b[0]);
}

#[test]
fn nodesep_ranksep_and_minlen_set_the_gaps() {
    let gaps = |attributes: &str| {
        let figure = drawn(&format!("digraph {{ node [shape=box]; {attributes}; r -> {{a b}} }}"));
        let [r, a, b] = [0, 1, 2].map(|vertex| outlines(&figure, "vertex")[vertex].clone());
        [extent(&b, 0)[0] - extent(&a, 0)[1], extent(&a, 1)[0] - extent(&r, 1)[1]]
    };
    let [across, along] = gaps("nodesep=1; ranksep=\"1.5 equally\"");
    assert!((across - 72.0).abs() < 2.0 && (along - 108.0).abs() < 2.0, "{across}, {along}");
    assert!(
        gaps("nodesep=0.1")[0] < 9.0
            && gaps("edge [minlen=3]")[1] > 2.0 * gaps("edge [minlen=1]")[1]
    );
}

#[test]
fn a_trunk_is_painted_once_and_each_edge_keeps_its_whole_line() {
    for (dot, end) in [("digraph { r -> {a b c d} }", 0), ("digraph { {a b c d} -> r }", 1)] {
        let figure = drawn(dot);
        let lines = outlines(&figure, "edge");
        let tip = |line: &Vec<[f64; 2]>| line[end * (line.len() - 1)];
        assert!(lines.iter().all(|line| tip(line) == tip(&lines[0])));
        let [x, y] = tip(&lines[0]);
        let painted = figure.within("edge", |node| {
            let is_line =
                node.attribute("fill").is_none() && node.attribute("stroke-opacity") != Some("0");
            Some(node.attribute("d").filter(|_| is_line)?.into())
        });
        assert_eq!(painted.len(), 4);
        assert_eq!(
            painted.iter().filter(|line| line.contains(&format!("{x} {y}"))).count(),
            1,
            "{dot}"
        );
    }
}

#[test]
fn a_loop_at_a_port_keeps_its_size_on_the_circle() {
    for port in ["e", "n", "sw"] {
        let figure = Figure::of(&format!(
            "digraph {{ node [shape=box]; b:{port} -> b:{port}; a -> b -> c }}"
        ));
        let line = outlines(&figure, "edge").into_iter().find(|it| {
            let [first, last] = [it[0], it[it.len() - 1]];
            (first[0] - last[0]).abs() + (first[1] - last[1]).abs() < 30.0
        });
        assert!(
            [0, 1]
                .map(|axis| extent(line.as_ref().unwrap(), axis))
                .iter()
                .all(|[low, high]| high - low > 8.0),
            "{port}"
        );
    }
}

#[test]
fn corner_ports_are_corners() {
    let figure = drawn("digraph { node [shape=box]; parent:sw -> left; parent:se -> right }");
    let [left, right] = extent(&outlines(&figure, "vertex")[0], 0);
    let starts = Vec::from_iter(outlines(&figure, "edge").iter().map(|edge| edge[0][0]));
    assert!((starts[0] - left).abs() < 4.0 && (starts[1] - right).abs() < 4.0, "{starts:?}");
}

#[test]
fn branches_leave_a_diamond_at_its_tips() {
    let figure = drawn("digraph { a [shape=diamond, label=\"which way?\"]; a -> {b c d} }");
    let tips = &outlines(&figure, "vertex")[0];
    for start in outlines(&figure, "edge").iter().map(|edge| edge[0]) {
        let is_near = |tip: &[f64; 2]| (tip[0] - start[0]).hypot(tip[1] - start[1]) < 2.0;
        assert!(tips.iter().any(is_near), "{start:?} among {tips:?}");
    }
}

#[test]
fn one_of_two_crossing_lines_has_a_gap() {
    let broken = |dot: &str| {
        let lines = drawn(dot).values("edge", "d");
        lines.iter().filter(|line| line.matches('M').count() > 1).count()
    };
    assert_eq!(broken("digraph { a -> x [color=red]; a -> y; b -> y [color=blue] }"), 0);
    let square = "a -> x [color=red]; a -> y; b -> y [color=blue]; b -> x [color=green]";
    assert_eq!(broken(&format!("digraph {{ {square} }}")), 1);
}

#[test]
fn siblings_of_about_one_size_get_one() {
    let figure =
        drawn("digraph { node [shape=box]; a -> {checking building an_altogether_longer} }");
    let width = |outline: &Vec<[f64; 2]>| extent(outline, 0)[1] - extent(outline, 0)[0];
    let widths = Vec::from_iter(outlines(&figure, "vertex").iter().map(width));
    assert!(widths[1] > widths[2] + 5.0, "{widths:?}");
    let figure = drawn("digraph { node [shape=box]; a -> {checking building} }");
    let widths = Vec::from_iter(outlines(&figure, "vertex").iter().map(width));
    assert!((widths[1] - widths[2]).abs() < 0.1, "{widths:?}");
}

#[test]
fn an_outer_label_stays_at_its_vertex_beside_that_of_an_edge() {
    let figure = drawn(
        "digraph { node [shape=point]; b [xlabel=name]; a -> {g b} [label=metadata]; b -> e; g -> h }",
    );
    let [label, vertex] =
        ["x", "cx"].map(|it| figure.values("vertex", it)[0].parse::<f64>().unwrap());
    let [half_label, radius, em] = [17.5, 3.8, 14.0];
    assert!((label - vertex).abs() < half_label + radius + em, "{label} is far from {vertex}");
}

#[test]
fn the_lines_of_a_title_keep_to_its_side() {
    let figure = drawn(r#"digraph { subgraph cluster { label="A long first line\nshort"; a } }"#);
    let starts = figure.values("cluster", "x");
    assert_eq!(starts[0], starts[1]);
    assert!(!figure.values("cluster", "text-anchor").contains(&"middle".into()));
}
