//! Weights and further values of edges.

use glpdraw::read::{DecimalMark, Weight};

use crate::{File, file};

fn by<'a>(name: &str, content: &'a str) -> File<'a> {
    file("in", content).with(|options| options.weight = Weight::Named(name.into()))
}

#[test]
fn the_usual_columns() {
    for heading in ["weight", "Value", "COUNT"] {
        file("in", &format!("from,to,{heading}\np,q,2\nq,r,\nr,s,NA\ns,t,-0.5\n"))
            .weighs(&[2.0, 1.0, 1.0, -0.5]);
    }
    file("in", "from,to,count,weight\np,q,2,3\n").weighs(&[3.0]);
    file("in", "from,to,year\np,q,1990\n").weighs(&[]);
    file("in", "from,to,value\np,q,high\n").is("p-q");
    file("in", "p q 2\nq r 3e1\n").weighs(&[2.0, 30.0]);
    file("in", "p sp 3 2\na 1 2 70\na 3 2 80\n").weighs(&[70.0, 80.0]);
    file("in", "p q {'kind': 'a, b', 'weight': np.float64(2.5)}\nq r {}\n").weighs(&[2.5, 1.0]);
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
    file("in", &doubtful).is_guessed("p-q|q-r", "in:3: the weights are left out");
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
    by("km", text).weighs(&[30.0, 1.0]);
    by("time", text).is_refused(3, "`soon` is not a number");
}
