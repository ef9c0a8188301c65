//! xlsx and ods files, which the tests pack themselves.

use std::io::{Cursor, Write};

use glpdraw::read::{self, Format, Options};

use crate::{attribute, file};

const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

fn zip(parts: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in parts {
        archive.start_file(name, stored).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A workbook of named sheets, each given as the XML of its rows. Its one shared string is `to`, its
/// style 1 is a date, and its style 2 a duration.
pub fn xlsx(sheets: &[(&str, &[u8])]) -> Vec<u8> {
    xlsx_with(sheets, "", "")
}

/// With more XML after the rows of each sheet, and after the list of sheets.
fn xlsx_with(sheets: &[(&str, &[u8])], after_rows: &str, settings: &str) -> Vec<u8> {
    let relation = |id: &str, kind: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{RELATIONS}/{kind}" Target="{target}"/>"#)
    };
    let (mut parts, mut names, mut relations) = (Vec::new(), String::new(), String::new());
    for (number, (name, rows)) in (1..).zip(sheets) {
        let target = format!("worksheets/sheet{number}.xml");
        names += &format!(r#"<sheet name="{name}" sheetId="{number}" r:id="r{number}"/>"#);
        relations += &relation(&format!("r{number}"), "worksheet", &target);
        let end = format!("</sheetData>{after_rows}</worksheet>");
        let content = [b"<worksheet><sheetData>", *rows, end.as_bytes()].concat();
        parts.push((format!("xl/{target}"), content));
    }
    let root = relation("r0", "officeDocument", "xl/workbook.xml");
    let styles = r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="46"/></cellXfs></styleSheet>"#;
    let fixed = [
        ("_rels/.rels", format!("<Relationships>{root}</Relationships>")),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{relations}</Relationships>")),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook xmlns:r="{RELATIONS}"><sheets>{names}</sheets>{settings}</workbook>"#
            ),
        ),
        ("xl/sharedStrings.xml", "<sst><si><t>to</t></si></sst>".into()),
        ("xl/styles.xml", styles.into()),
    ];
    parts.extend(fixed.map(|(name, content)| (name.into(), content.into())));
    zip(&parts)
}

/// A workbook, given as the XML of its tables.
pub fn ods(tables: &[u8]) -> Vec<u8> {
    zip(&[
        ("mimetype".into(), b"application/vnd.oasis.opendocument.spreadsheet".into()),
        ("META-INF/manifest.xml".into(), b"<manifest:manifest/>".into()),
        (
            "content.xml".into(),
            [b"<office:spreadsheet>", tables, b"</office:spreadsheet>"].concat(),
        ),
    ])
}

/// The XML of a table that has `|` between its cells. A cell that starts with `<` is XML already.
fn rows(table: &str) -> Vec<u8> {
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(_) => format!("<c><v>{text}</v></c>"),
        Err(_) if text.starts_with('<') => text.into(),
        Err(_) => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let row = |line: &str| format!("<row>{}</row>", line.split('|').map(cell).collect::<String>());
    table.lines().map(row).collect::<String>().into()
}

#[test]
fn cells_keep_their_text_and_numbers() {
    let book = xlsx(&[("One", &rows("from|to|weight\nNg, K.|7|1.125\n#tag|say \"hi\"|2"))]);
    file("in", &book).is("Ng, K.-7|#tag-say \"hi\"");
    file("in", &book).weighs(&[1.125, 2.0]);
    let dated = br#"<row><c s="1"><v>46027</v></c><c t="s"><v>0</v></c></row>"#;
    file("in", &xlsx(&[("One", dated)])).is("2026-01-05-to");
}

#[test]
fn the_sheets_of_edges_and_of_vertices_are_found() {
    let book =
        xlsx(&[("People", &rows("id|label\np|Pia\nq|Quin")), ("Ties", &rows("from|to\np|q"))]);
    file("in", &book).is("p-q");
    let both =
        file("in", &book).read().with_vertices(&book[..], "in", &Options::default()).unwrap();
    assert_eq!(attribute(&both.graph, "p", "label").as_deref(), Some("Pia"));
}

#[test]
fn another_sheet_is_named_or_chosen() {
    let book = xlsx(&[("May", &rows("from|to\np|q")), ("June", &rows("from|to\nq|r"))]);
    let sheet = |name: &str| file("in", &book).with(|options| options.sheet = Some(name.into()));
    file("in", &book).is_refused(None, "or on `June`\nhint: choose one with --sheet");
    sheet("june").is("q-r");
    sheet("2").is("q-r");
    sheet("July").is_refused(None, "`May`, `June`");
}

#[test]
fn errors_name_the_sheet_and_the_row() {
    let book = xlsx(&[("Ties", &rows("from|to|km\np|q|1\nq|r|far"))]);
    file("in", &book)
        .with(|options| options.weight = read::Weight::Named("km".into()))
        .is_refused(3, "in[Ties]:3: `far` is not a number");
    file("in", &book[..book.len() / 2]).is_refused(None, "cannot read the workbook");
    file("in", &zip(&[("a.txt".into(), vec![])])).is_refused(None, "zip archive");
    file("in", "p q").with(|it| it.format = Some(Format::Workbook)).is_refused(None, "no xlsx");
}

#[test]
fn ods_repeats_cells_within_a_limit() {
    let table = |rows: u32, columns: u32| {
        let cell = format!(
            r#"<table:table-cell office:value-type="float" office:value="7" table:number-columns-repeated="{columns}"/>"#
        );
        let row = format!(
            r#"<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>"#
        );
        ods(format!(r#"<table:table table:name="One">{row}</table:table>"#).as_bytes())
    };
    file("in", &table(2, 2)).is("7-7|7-7");
    file("in", &table(1_000_000, 16_000)).is_refused(None, "512 MiB");
}

/// An xlsx file with one table, and merged ranges such as `A2:A3 B1:C1`.
fn merged(table: &str, ranges: &str) -> Vec<u8> {
    let ranges = ranges.split(' ').map(|range| format!(r#"<mergeCell ref="{range}"/>"#));
    let after_rows = format!("<mergeCells>{}</mergeCells>", String::from_iter(ranges));
    xlsx_with(&[("One", &rows(table))], &after_rows, "")
}

/// An ods file with one table. A cell is a word, `^` if it is covered, or attributes, `>` and content.
fn ods_table(table: &str) -> Vec<u8> {
    let cell = |text: &str| match text {
        "^" => "<table:covered-table-cell/>".into(),
        _ if text.contains('>') => format!("<table:table-cell {text}</table:table-cell>"),
        _ => format!(r#"<table:table-cell office:string-value="{text}"/>"#),
    };
    let row = |line: &str| {
        format!(
            "<table:table-row>{}</table:table-row>",
            String::from_iter(line.split('|').map(cell))
        )
    };
    let rows = String::from_iter(table.lines().map(row));
    ods(format!(r#"<table:table table:name="One">{rows}</table:table>"#).as_bytes())
}

#[test]
fn every_cell_of_a_merged_range_has_its_value() {
    let book = merged("from|to|weight\nNg, K.|q|1\n|r|2\nhidden|s\nt||3", "A2:A4 C3:C4 B4:B5");
    file("in", &book).is("Ng, K.-q|Ng, K.-r|Ng, K.-s|t-s");
    file("in", &book).weighs(&[1.0, 2.0, 2.0, 3.0]);
    let matrix = merged("|p|q|r\np|0|2|\nq|0|0|3\nr|4|0|0", "C2:D2");
    file("in", &matrix).is("p>q|p>r|q>r|r>p");
    file("in", &matrix).weighs(&[2.0, 2.0, 3.0, 4.0]);
    let tall = r#"office:string-value="p" table:number-rows-spanned="2">"#;
    let wide = r#"office:string-value="s" table:number-columns-spanned="2">"#;
    file("in", &ods_table(&format!("from|to|kind\n{tall}|q\n^|r\n{wide}|^|own"))).is("p-q|p-r|s-s");
}

#[test]
fn merging_for_looks_adds_no_edges() {
    let titled = merged("Our ties\n\nfrom|to\np|q", "A1:B2");
    file("in", &titled).is_guessed("p-q", "`Our ties` is read as a title");
    let large = merged("from||to\n\np||q\n\nq||r", "A1:B2 C1:D2 A3:B4 C3:D4 A5:B5 C5:XFD1048576");
    file("in", &large).is("p-q|q-r");
    let summed = merged("from|to|weight\np|q|2\nTotal||2", "A3:B3");
    file("in", &summed).is_guessed("p-q", "it holds totals");
    let parted = merged("from|to\nNorth\np|q", "A2:B2");
    file("in", &parted).is_guessed("p-q", "`North` in A2 is left out");
}

#[test]
fn merged_headings_stand_over_the_header() {
    let list = merged("Tie||weight\nfrom|to\np|q|4", "A1:B1 C1:C2");
    file("in", &list).is_guessed("p-q", "title");
    file("in", &list).weighs(&[4.0]);
    let matrix = merged("Trips\n|p|q|r\np|0|1|0\nq|0|0|1\nr|1|0|0", "A1:D1");
    file("in", &matrix).is_guessed("p>q|q>r|r>p", "`Trips` in A1 is left out");
    let grouped = merged("|North||South\n|p|q|r\np|0|1|0\nq|0|0|1\nr|1|0|0", "B1:C1");
    file("in", &grouped).is_guessed("p>q|q>r|r>p", "`North` in B1 is left out");
    let sided = merged("||To\n||p|q|r\nFrom|p|0|1|0\n|q|0|0|1\n|r|1|0|0", "C1:E1 A3:A5");
    file("in", &sided)
        .is_guessed("p>q|q>r|r>p", "`To` in C1 is left out: it stands outside the matrix (and 1");
    file("in", &merged("from|to|via\np|q|s\n|r|s\nr|p|s\ns|p|q", "A2:A3")).is("p-q|p-r|r-p|s-p");
}

#[test]
fn a_formula_without_a_value_is_named() {
    let book = |table: &str| xlsx(&[("One", &rows(&table.replace('=', "<c><f>A9</f><v/></c>")))]);
    file("in", &book("from|to\np|q\nr|=")).is_guessed("p-q|r", "formula in B3 has no saved value");
    file("in", &book("from|to\n=|=")).is_refused(None, "formulas with no saved value, from A2");
    file("in", &book("=|=")).is_refused(None, "formulas with no saved value, from A1");
    let far = br#"<row><c><v>1</v></c><c><v>2</v></c><c r="AB1"><f t="shared" si="0"/></c></row>"#;
    file("in", &xlsx(&[("One", far)])).is_guessed("1-2", "formula in AB1");
    let blank = rows("from|to\np|q|<c t=\"str\"><f>A9</f><v></v></c>");
    file("in", &xlsx(&[("One", &blank)])).is("p-q");

    let in_ods = |content| ods_table(&format!("from|to\np|q\nr|table:formula=\"of:=1\">{content}"));
    file("in", &in_ods("")).is_guessed("p-q|r", "formula in B3 has no saved value");
    file("in", &in_ods("<text:p/>")).is("p-q|r");
}

#[test]
fn a_zero_that_was_never_worked_out_is_no_weight() {
    let table = rows("from|to|weight\np|q|<c><f>1+4</f><v>0</v></c>");
    file("in", &xlsx(&[("One", &table)])).is("p-q");
    let book = xlsx_with(&[("One", &table)], "", r#"<calcPr fullCalcOnLoad="1"/>"#);
    file("in", &book).is_guessed("p-q", "formula in C2 has no saved value");
    file("in", &book).has_weights(&[None]);
}

#[test]
fn error_cells_are_named() {
    let book =
        |error| xlsx(&[("One", &rows(&format!("from|to\np|q\nr|<c t=\"e\"><v>{error}</v></c>")))]);
    file("in", &book("#N/A")).is_guessed("p-q|r", "B3 holds the formula error `#N/A`");
    file("in", &book("#REF!")).is_refused(3, "`#REF!` may be a name");
}

#[test]
fn times_that_differ_are_different_names() {
    let name = |book: Vec<u8>| file("in", &book).read().graph.names().next().unwrap().to_string();
    let in_xlsx = |style: u8, days: &str, settings: &str| {
        let table = rows(&format!("from|to\n<c s=\"{style}\"><v>{days}</v></c>|q"));
        name(xlsx_with(&[("One", &table)], "", settings))
    };
    for (days, expected) in [
        ("46027.5", "2026-01-05 12:00"),
        ("46027.5000115741", "2026-01-05 12:00:01"),
        ("46027.0003472222", "2026-01-05 00:00:30"),
        ("46027.50000289352", "2026-01-05 12:00:00.25"),
        ("46027.50000000463", "2026-01-05 12:00:00.0004"),
        ("46027.99999999999", "2026-01-06"),
        ("0.500011574074074", "12:00:01"),
    ] {
        assert_eq!(in_xlsx(1, days, ""), expected);
    }
    assert_eq!(in_xlsx(1, "1.5", r#"<workbookPr date1904="1"/>"#), "1904-01-02 12:00");
    assert_eq!(in_xlsx(2, "1.500011574", ""), "1.500011574");
    for (value, expected) in [
        (r#"date-value="2026-01-05T12:00:00.25""#, "2026-01-05 12:00:00.25"),
        (r#"date-value="2026-01-05T00:00:00""#, "2026-01-05"),
        (r#"time-value="PT36H00M01S""#, "36:00:01"),
    ] {
        assert_eq!(name(ods_table(&format!("from|to\noffice:{value}>|q"))), expected);
    }
}

#[test]
fn numbers_in_text_cells_read_as_a_tables_do() {
    let book = |table: &str| {
        let text = table.replace('(', r#"<c t="inlineStr"><is><t>"#).replace(')', "</t></is></c>");
        xlsx(&[("One", &rows(&text))])
    };
    let list = book("from|to|weight\np|q|(2,5)\nq|r|(1.200)\nr|s|1.125");
    file("in", &list).weighs(&[2.5, 1200.0, 1.125]);
    file("in", &book("|p|q\np|1.125|(2,5)\nq|(1.200)|0")).weighs(&[1.125, 2.5, 1200.0]);
    let open = book("from|to|weight\np|q|(1,200)\nq|r|1.125");
    file("in", &open).is_refused(2, "--decimal");
    file("in", &open)
        .with(|it| it.decimal_mark = Some(read::DecimalMark::Comma))
        .weighs(&[1.2, 1.125]);
}

#[test]
fn a_sheet_of_notes_is_passed_over() {
    let book = xlsx(&[("Notes", &rows("Read me\nFerries in May")), ("Data", &rows("p|q\nq|r"))]);
    file("in", &book).is("p-q|q-r");
}
