//! Adjacency lists, SIF, METIS and matrices, none of which is a list of pairs.

use glpdraw::read::Format;

use crate::{File, file};

fn from(format: Format, content: &str) -> File<'_> {
    file("in", content).with(|options| options.format = Some(format))
}

#[test]
fn adjacency_lists() {
    let star = "p-q|p-r|p-s|q-r";
    file("in.adjlist", "p q r s\nq r\n").is(star);
    file("in", "p: q, r, s\nq: p, r\nr: p, q\ns: p\n").is(star);
    file("in", "p q r s\nq r\nr\ns\n").is(star);
    file("in", "1 2 3 4\n2 3 4\n3 4\n").is("1-2|1-3|1-4|2-3|2-4|3-4");
    from(Format::AdjacencyList, "p q\nq p\n").with(|options| options.directed = true).is("p>q|q>p");
    file("in", "1 2 3\n2 3\n").is_refused(1, "--from adjlist");
    from(Format::EdgeList, "1 2 3\n2 3\n").is("1-2|2-3");
}

#[test]
fn sif() {
    file("in.sif", "p binds q r\ns\n").is("p-q|p-r|s");
    file("in.sif", "Gene A\tbinds to\tq\n").is("Gene A-q");
    file("in", "p likes q\nq likes r\n").is("p-q|q-r");
    file("in.sif", "p binds q\nq binds\n").is_refused(2, "has no target");
}

#[test]
fn metis() {
    file("in", "% note\n4 2\n2\n1 3\n2\n\n").is("1-2|2-3|4");
    file("in.graph", "3 2 011\n5 2 7\n5 1 7 3 8\n5 2 8\n").weighs(&[7.0, 8.0]);
    from(Format::Metis, "3 2\n2\n1 4\n2\n").is_refused(3, "`4` is outside 1 to 3");
    from(Format::Metis, "3 2\n2\n").is_refused(2, "1 of the 3 vertices");
    from(Format::Metis, "3 2\n2\n3\n2 1\n").is_guessed("1-2|2-3|3-1", "2 edges are declared");
}

#[test]
fn matrices() {
    file("in", ",p,q\np,0,1\nq,1,0\n").is("p-q");
    file("in", ",p,q\np,0,2\nq,3,0\n").is("p>q|q>p");
    file("in", ",p,q\np,0,2\nq,3,0\n").weighs(&[2.0, 3.0]);
    file("in", "\"Elm.Row\" \"q\"\n\"Elm Row\" 0 2\n\"q\" 0 0\n").is("Elm Row>q");
    file("in", ",p,q,r\np,,,\nq,4,,\nr,0,5,\n").is("q-p|r-q");
    file("in", "0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n").is("1-2|2-3|3-4");
    from(Format::Matrix, ",x,y\np,1,0\nq,1,1\n").is("p-x|q-x|q-y");
    from(Format::Matrix, ",p,q\np,0,1\nq,1,0,1\n").is_refused(3, "more cells");
    from(Format::Matrix, ",p,q\np,0,1\nq,much,0\n").is_refused(3, "`much` is not a number");
}

#[test]
fn matrices_from_spreadsheets() {
    file("in", ",P,Q\np,0,1\nq,1,0\n").is("p-q");
    file("in", ",p,q,Total\np,0,1,1\nq,1,0,1\nTotal,1,1,2\n")
        .is_guessed("p-q", "in:4: this row is left out");
    file("in", ",p,q,r\np,0,1,0\nq,1,0,#DIV/0!\nr,0,0,0\n").is_refused(3, "not a number");
    file("in", ",p,q,r\np,0,1,0\nq,0,0,0\nrr,1,0,0\n").is_guessed("p>q|rr>p|r", "`rr` names a row");
}

#[test]
fn a_correlation_matrix_has_no_loops() {
    let matrix = file("in", ",p,q,r\np,1,-0.5,0.25\nq,-0.5,1,0\nr,0.25,0,1\n");
    matrix.is("p-q|p-r");
    matrix.weighs(&[-0.5, 0.25]);
}

#[test]
fn what_stands_round_a_matrix() {
    let ring = "p>q|q>r|r>p";
    for units in [",km,km,km", "unit,(m),(s),%", ",-,-,-", "unit,-,1000 t,-"] {
        let text = format!(",p,q,r\n{units}\np,0,2,0\nq,0,0,3\nr,4,0,0\n");
        file("in", &text).is_guessed(ring, "in:2: this row is left out");
        file("in", &text).weighs(&[2.0, 3.0, 4.0]);
    }
    for text in [
        "p,q,r,name\n0,2,0,p\n0,0,3,q\n4,0,0,r\n",
        "p,q,r,\n0,2,0,p\n0,0,3,q\n4,0,0,r\n",
        "0,2,0,p\n0,0,3,q\n4,0,0,r\n",
        ",name,p,q,r\n0,p,0,2,0\n1,q,0,0,3\n2,r,4,0,0\n",
        ",p,q,r\n,0,2,0\n,0,0,3\n,4,0,0\n",
    ] {
        file("in", text).is(ring);
        file("in", text).weighs(&[2.0, 3.0, 4.0]);
    }
    file("in", ",North,North,South\n,p,q,r\np,0,2,0\nq,0,0,3\nr,4,0,0\n").is_guessed(ring, "title");
    file("in", ",x,y\n,kg,kg\np,2,0\nq,3,4\n").is_guessed("p-x|q-x|q-y", "left out");
}

#[test]
fn a_matrix_never_becomes_a_list_of_its_numbers() {
    file("in", "0 1 0\n1 0 1\n0 1 0\n").is("1-2|2-3");
    file("in", "guest,x,y,z\np,1,0,1\nq,0,1,0\n").is("p-x|p-z|q-y");
    file("in", ",p,q\np,0%,5%\nq,7%,0%\n").is_refused(2, "`0%` is not a number");
    file("in", ",side,p,q\np,left,0,1\nq,right,1,0\n").is_guessed("p-q", "`side` is left out");
    file("in", "1,2,3,id\n0,5,0,1\n5,0,3,2\n0,3,0,3\n").is("1-2|2-3");
    for table in [
        "guest,x,y,z\np,5,0,2\nq,0,3,0\n",
        "x,y,z,guest\n5,0,2,p\n0,3,0,q\n",
        "0.9,0.1,0\n0.2,0.7,0.1\n0,0.4,0.6\n",
        "1 0 0 1 1\n0 1 1 0 1\n",
    ] {
        file("in", table).is_refused(1, "--from matrix");
    }
    from(Format::Matrix, "x,y,z,guest\n5,0,2,p\n0,3,0,q\n").is("p-x|p-z|q-y");
}
