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

/// A workbook of named sheets, each given as the XML of its rows. Its one shared string is `to`, and
/// its style 1 is a date.
pub fn xlsx(sheets: &[(&str, &[u8])]) -> Vec<u8> {
    let relation = |id: &str, kind: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{RELATIONS}/{kind}" Target="{target}"/>"#)
    };
    let (mut parts, mut names, mut relations) = (Vec::new(), String::new(), String::new());
    for (number, (name, rows)) in (1..).zip(sheets) {
        let target = format!("worksheets/sheet{number}.xml");
        names += &format!(r#"<sheet name="{name}" sheetId="{number}" r:id="r{number}"/>"#);
        relations += &relation(&format!("r{number}"), "worksheet", &target);
        let content = [b"<worksheet><sheetData>", *rows, b"</sheetData></worksheet>"].concat();
        parts.push((format!("xl/{target}"), content));
    }
    let root = relation("r0", "officeDocument", "xl/workbook.xml");
    let styles =
        r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#;
    let fixed = [
        ("_rels/.rels", format!("<Relationships>{root}</Relationships>")),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{relations}</Relationships>")),
        (
            "xl/workbook.xml",
            format!(r#"<workbook xmlns:r="{RELATIONS}"><sheets>{names}</sheets></workbook>"#),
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

/// The XML of a table that has `|` between its cells.
fn rows(table: &str) -> Vec<u8> {
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(_) => format!("<c><v>{text}</v></c>"),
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
    file("in", &book).is_guessed("p-q", "not `June`; choose one with --sheet");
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
