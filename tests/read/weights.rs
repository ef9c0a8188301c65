//! Weights and further values of edges.

use glpdraw::read::{DecimalMark, Weight};

use crate::{File, file, outline};

fn by<'a>(name: &str, content: &'a str) -> File<'a> {
    file("in", content).with(|options| options.weight = Weight::Named(name.into()))
}

#[test]
fn the_usual_columns() {
    for heading in ["weight", "Value", "COUNT"] {
        file("in", &format!("from,to,{heading}\np,q,2\nq,r,\nr,s,NA\ns,t,-0.5\n")).has_weights(&[
            Some(2.0),
            None,
            None,
            Some(-0.5),
        ]);
    }
    file("in", "from,to,count,weight\np,q,2,3\n").weighs(&[3.0]);
    file("in", "from,to,year\np,q,1990\n").weighs(&[]);
    file("in", "from,to,value\np,q,high\n").is("p-q");
    file("in", "p q 2\nq r 3e1\n").weighs(&[2.0, 30.0]);
    file("in", "p sp 3 2\na 1 2 70\na 3 2 80\n").weighs(&[70.0, 80.0]);
    file("in", "p q {'kind': 'a, b', 'weight': np.float64(2.5)}\nq r {}\n")
        .has_weights(&[Some(2.5), None]);
}

#[test]
fn a_chosen_column() {
    let table = "from,to,weight,km\np,q,2,30\n";
    by("KM", table).weighs(&[30.0]);
    by("4", table).weighs(&[30.0]);
    by("miles", table).is_refused(None, "`weight`, `km`");
    file("in", table).with(|options| options.weight = Weight::None).weighs(&[]);
}

#[test]
fn further_columns_are_data_and_draw_nothing() {
    let graph = file("in", "from,to,style,label\np,q,invis,a\\n\n").read().graph;
    assert_eq!(graph.edge_data(0).collect::<Vec<_>>(), [("style", "invis"), ("label", "a\\n")]);
    assert_eq!(graph.edges()[0].attributes().iter().collect::<Vec<_>>(), [("label", "a\\\\n")]);
}

#[test]
fn decimal_commas_and_thousands() {
    let column = |values: &str| format!("from;to;weight\np;q;{}\n", values.replace('/', "\nq;r;"));
    for (values, expected) in [
        ("0,5/1.200", [0.5, 1200.0]),
        ("0.5/1,200", [0.5, 1200.0]),
        ("1,200/2,25", [1.2, 2.25]),
        ("1.234.567,5/1 200", [1234567.5, 1200.0]),
        ("1'200.5/−2", [1200.5, -2.0]),
    ] {
        file("in", &column(values)).weighs(&expected);
    }
    file("in", "from,to,weight\np,q,\"1,200\"\n").weighs(&[1200.0]);
    let doubtful = column("7/1,200");
    by("weight", &doubtful).is_refused(3, "--decimal");
    file("in", &doubtful).is_refused(3, "--decimal");
    for (mark, value) in [(DecimalMark::Point, 1200.0), (DecimalMark::Comma, 1.2)] {
        file("in", &doubtful)
            .with(|options| options.decimal_mark = Some(mark))
            .weighs(&[7.0, value]);
    }
    by("weight", &column("7/inf")).is_refused(3, "`inf` is not a number");
}

#[test]
fn matrix_market_values() {
    let general =
        "%%MatrixMarket matrix coordinate real general\n3 3 4\n1 1 9\n1 2 2\n2 1 3\n3 2 -4\n";
    file("in", general).weighs(&[5.0, -4.0]);
    file("in", general).with(|options| options.directed = true).weighs(&[2.0, 3.0, -4.0]);
    file("in", "%%MatrixMarket matrix coordinate complex general\n2 2 1\n1 2 3 4\n").weighs(&[5.0]);
}

#[test]
fn dot_attributes() {
    let text = "graph {\np -- q [weight=2 km=30]\nq -- r [time=soon]\n}";
    file("in", text).weighs(&[2.0]);
    by("km", text).has_weights(&[Some(30.0), None]);
    by("time", text).is_refused(3, "`soon` is not a number");
}

/// In each, the second of three edges has no weight, and is on line 3.
const WITH_A_GAP: [&str; 6] = [
    "from,to,weight\np,q,0.2\nq,r,NA\nr,s,0.4\n",
    "\np q 0.2\nq r\nr s 0.4\n",
    "[\n[\"p\", \"q\", 0.2],\n[\"q\", \"r\", null],\n[\"r\", \"s\", 0.4]]",
    "graph [\nedge [ source \"p\" target \"q\" weight 0.2 ]\nedge [ source \"q\" target \"r\" ]\n\
     edge [ source \"r\" target \"s\" weight 0.4 ] ]",
    "<graphml><graph>\n<edge source='p' target='q'><data key='weight'>0.2</data></edge>\n\
     <edge source='q' target='r'/>\n\
     <edge source='r' target='s'><data key='weight'>0.4</data></edge></graph></graphml>",
    "\np -- q [weight=0.2]\nq -- r\nr -- s [weight=0.4]\n",
];

#[test]
fn a_missing_weight_is_not_made_up() {
    for text in WITH_A_GAP {
        file("in", text).has_weights(&[Some(0.2), None, Some(0.4)]);
        file("in", text).with(|it| it.needs_weights = true).is_refused(3, "has no weight");
        let graph = file("in", text).read().graph;
        assert_eq!(graph, graph.clone());
        let (mut top, mut heavy) = (graph.clone(), graph);
        top.keep_heaviest(2);
        heavy.drop_lighter_than(0.3);
        assert_eq!([outline(&top), outline(&heavy)], ["p-q|r-s", "r-s"]);
    }
}

#[test]
fn a_matrix_market_value_can_be_missing() {
    let text = "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 nan\n2 3 4\n";
    file("in", text).has_weights(&[None, Some(4.0)]);
    file("in", text).with(|it| it.needs_weights = true).is_refused(3, "has no weight");
}

#[test]
fn only_dots_own_weight_has_a_default() {
    let text = "graph {\np -- q [weight=0.5 km=3]\nq -- r\n}";
    file("in", text).with(|it| it.needs_weights = true).weighs(&[0.5, 1.0]);
    by("km", text).with(|it| it.needs_weights = true).is_refused(3, "has no weight");
    let mut graph = file("in", text).read().graph;
    graph.keep_heaviest(1);
    assert_eq!(outline(&graph), "q-r");
}

#[test]
fn a_missing_weight_is_neither_listed_nor_drawn_as_measured() {
    let graph = file("in", WITH_A_GAP[0]).read().graph;
    let layout = crate::fuzz::input_order(&graph, glpdraw::Problem::default());
    let mut json = Vec::new();
    glpdraw::json::write(&graph, &layout, &mut json).unwrap();
    let json: serde_json::Value = serde_json::from_slice(&json).unwrap();
    let listed = [0, 1, 2].map(|edge| json["edges"][edge].get("weight").map(|it| it.to_string()));
    assert_eq!(listed, [Some("0.2".into()), None, Some("0.4".into())]);
    let scene = glpdraw::draw::scene(&graph, &layout, &Default::default()).unwrap();
    let svg = glpdraw::write::svg(&scene);
    assert!(svg.contains("no data"));
    assert_eq!(svg.matches("stroke-dasharray").count(), 2, "the edge, and its line in the legend");
}

#[test]
fn one_odd_cell_is_an_error() {
    for text in [
        "from,to,weight\np,q,500\nq,r,>5\n",
        "from,to,count\np,q,5\nq,r,>5\n",
        "p q 5\nq r 1\nr s >5\n",
    ] {
        let error = file("in", text).is_refused(3, "`>5` is not a number");
        assert!(error.hint(crate::as_flag).unwrap().contains("--weight none"));
        file("in", text).with(|it| it.weight = Weight::None).weighs(&[]);
    }
    file("in", "p q go\nq r stop\nr s 0\n").weighs(&[]);
}
