//! Matrix Market files.

use crate::file;

fn matrix(kind: &str, body: &str) -> String {
    format!("%%MatrixMarket matrix {kind}\n{body}")
}

#[test]
fn coordinates_give_one_edge_a_pair() {
    for (kind, body) in [
        ("pattern symmetric", "4 4 3\n2 1\n3 3\n2 3\n"),
        ("integer general", "4 4 3\n2 1 7\n1 2 7\n2 3 0\n"),
        ("real skew-symmetric", "4 4 2\n2 1 -1.5D-3\n2 3 NaN\n"),
        ("complex hermitian", "4 4 2\n2 1 0 1\n2 3 1 0\n"),
    ] {
        file("m", &matrix(&format!("coordinate {kind}"), body)).is("2-1|2-3|4");
    }
    let general = matrix("coordinate pattern general", "2 2 3\n1 2\n2 1\n1 2\n");
    file("m", &general).with(|options| options.directed = true).is("1>2|2>1");
    file("m", &matrix("coordinate pattern general", "1 3 2\n1 1\n1 3\n")).is("r1-c1|r1-c3|c2");
}

#[test]
fn arrays_give_an_edge_for_each_non_zero() {
    for (kind, body) in [
        ("real general", "3 3\n5\n0\n2\n0\n5\n0.0\n2\n-0\n5\n"),
        ("integer symmetric", "3 3\n5 0 2\n5 0\n5\n"),
        ("real skew-symmetric", "3 3\n0\n2\n0\n"),
        ("complex hermitian", "3 3\n5 0\n0 0\n0 2\n5 0\n0 0\n5 0\n"),
    ] {
        file("m", &matrix(&format!("array {kind}"), body)).is("3-1|2");
    }
}

#[test]
fn repeats_add_up_and_a_symmetric_matrix_counts_each_pair_once() {
    let general = |body| matrix("coordinate real general", body);
    file("m", &general("2 2 2\n1 2 5\n1 2 -3\n")).weighs(&[2.0]);
    file("m", &general("3 3 4\n2 1 5\n1 2 5\n3 2 -1\n2 3 -1\n")).weighs(&[5.0, -1.0]);
    file("m", &general("3 3 3\n2 1 5\n1 2 5\n3 2 -1\n")).weighs(&[10.0, -1.0]);
    file("m", &matrix("coordinate real symmetric", "2 2 2\n2 1 5\n2 1 -3\n")).weighs(&[2.0]);
}

#[test]
fn banner_case_and_spacing_are_free() {
    for banner in [
        "%%matrixmarket MATRIX Coordinate Pattern General",
        " % MatrixMarket matrix",
        "\u{1b}[1m%%MatrixMarket matrix",
        "",
    ] {
        let content = format!("{banner}\r\n%\r\n\r\n  3\t3   2 \r\n 1  2\r\n% x\r\n\r\n2.0 3e0");
        file("m.MTX", &content).is("1-2|2-3");
    }
}

#[test]
fn counts_and_ranges_are_strict() {
    let refused = |body: &str, line, words| {
        file("m", &matrix("coordinate real general", body)).is_refused(line, words);
    };
    refused("3 3 2\n1 2 1\n", 3, "1 of the 2 entries");
    refused("3 3 1\n1 2 1\n2 3 1\n", 4, "more entries");
    refused("30 30 2\n1 2 1\n2 1", 4, "cut short");
    refused("3 3 1\n1 4 1\n", 3, "column `4` is outside 1 to 3");
    refused("3 3 2\n1 2 1\n4 1 1\n", 4, "row `4` is outside");
    refused("3 3 2\n1 2 1\n1\n2 1\n", 4, "no column");
    refused("3 3 2\n1 2 1\n18446744073709551617 2 1\n", 4, "outside");
    refused("3 3 1\n0 1 1\n", 3, "from 1");
    refused("3 3 1\n1.5 2 1\n", 3, "expected a row number");
    refused("3 3 1\n1 2 x\n", 3, "expected a number");
    refused("3 3\n", 2, "rows columns entries");
    refused("", 1, "before the size");
    file("m", &matrix("array real general", "2 2\n1\n2\n3\n")).is_refused(5, "3 of the 4");
    file("m", &matrix("coordinate real symmetric", "2 3 0\n")).is_refused(2, "2 by 3");
}
