//! Encodings, line ends, gzip, and telling the format.

use glpdraw::read::{self, ErrorKind, Format};

use crate::{file, gzip};

const SAMPLES: [(&str, &str); 3] = [
    ("graph {\n Köln -- Nîmes // x\n}\n", "Köln-Nîmes"),
    ("from,to\nKöln,Nîmes\n", "Köln-Nîmes"),
    ("%%MatrixMarket matrix coordinate pattern general\n% Köln\n2 2 1\n1 2\n", "1-2"),
];

fn windows_1252(text: &str) -> Vec<u8> {
    encoding_rs::WINDOWS_1252.encode(text).0.into()
}

#[test]
fn every_format_in_every_encoding_with_any_line_end() {
    for (sample, expected) in SAMPLES {
        for end in ["\n", "\r\n", "\r"] {
            let plain = sample.replace('\n', end);
            for text in [format!("\u{feff}{plain}"), plain.clone()] {
                file("in", &text).is(expected);
                file("in", &gzip(text.as_bytes())).is(expected);
            }
            for unit in [u16::to_le_bytes, u16::to_be_bytes] {
                let marked = format!("\u{feff}{plain}");
                file("in", &Vec::from_iter(marked.encode_utf16().flat_map(unit))).is(expected);
            }
            file("in", &windows_1252(&plain)).is_guessed(expected, "not UTF-8");
        }
    }
}

#[test]
fn charsets() {
    file("in", &windows_1252("graph { charset=\"latin-1\" Köln }")).is("Köln");
    file("in", b"graph { charset=big5 \xa4\xa4 }").is("中");
    file("in", b"\xcc\xe8\xf0 x")
        .with(|options| options.defaults.graph.set("charset", "windows-1251"))
        .is("Мир-x");
}

#[test]
fn code_pages_are_detected_and_named() {
    for (name, edge) in [
        ("Windows-1251", "Москва-Казань"),
        ("Windows-1250", "Gdańsk-Łódź"),
        ("Windows-1254", "Ağrı-Muş"),
        ("KOI8-U", "Москва-Казань"),
        ("GBK", "北京-广州市越秀区"),
        ("Big5", "台北-高雄"),
        ("Shift_JIS", "東京-さいたま"),
        ("EUC-JP", "東京-さいたま"),
        ("EUC-KR", "서울-부산"),
    ] {
        let text = format!("from,to\n{}\n", edge.replace('-', ","));
        let bytes = encoding_rs::Encoding::for_label(name.as_bytes()).unwrap().encode(&text).0;
        file("in", &bytes).is_guessed(edge, &format!("read as {name}; name the encoding"));
        file("in", &bytes).with(|options| options.encoding = name.parse().ok()).is(edge);
    }
    file("in", b"p q\nq \xff\n")
        .with(|options| options.encoding = "utf-8".parse().ok())
        .is_refused(None, "line 2 is not valid UTF-8");
}

#[test]
fn a_charset_in_a_url_is_text() {
    let text = "graph { Köln [URL=\"http://example.org/?charset=big5\"] }";
    file("in", &windows_1252(text)).is_guessed("Köln", "Windows-1252");
}

#[test]
fn zeros_after_gzip_are_padding() {
    file("in", &[gzip(b"p q\n"), gzip(b"q r\n"), vec![0; 700]].concat()).is("p-q|q-r");
}

#[test]
fn content_outweighs_the_extension() {
    for (sample, expected) in SAMPLES {
        file("in.csv", sample).is(expected);
    }
    file("in.mtx", SAMPLES[0].0).is("Köln-Nîmes");
    file("in.dot", "p q\n").is_guessed("p-q", "--from");
    file("in.dot", "p q\n").with(|options| options.format = Some(Format::EdgeList)).is("p-q");
    file("in", "graph tree\ntree leaf\n").is("graph-tree|tree-leaf");
    file("in", "[[Home]] [[Help]]\n").is("[[Home]]-[[Help]]");
}

#[test]
fn other_formats_are_refused_by_name() {
    let others: [(&[u8], &str); 6] = [
        (b"<network>\n<link a=\"1\" b=\"2\"/>\n</network>", "XML"),
        (b"<?xml version=\"1.0\"?>\n<gexf>\n</gexf>", "GEXF"),
        (b"{\"name\": \"app\"}", "JSON"),
        (b"graph TD\n p --> q", "Mermaid"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0", "binary"),
    ];
    for (content, name) in others {
        assert_eq!(file("in", content).is_refused(None, name).kind(), ErrorKind::Unsupported);
    }
}

#[test]
fn damaged_and_missing_files() {
    file("in", " \n").is_refused(None, "empty");
    file("in", "p q\nq r\0\n").is_refused(None, "line 2 has a NUL");
    let packed = gzip(b"p q\nq r\n");
    file("in.gz", &packed[..packed.len() - 5]).is_refused(None, "cut short");
    let folder = env!("CARGO_TARGET_TMPDIR");
    assert!(read::from_path(folder).unwrap_err().cause().contains("folder"));
    assert_eq!(read::from_path(format!("{folder}/none")).unwrap_err().kind(), ErrorKind::Io);
}

#[test]
fn names_that_only_look_alike_stay_apart_with_a_warning() {
    file("in", "Köln Ko\u{308}ln").is_guessed("Köln-Ko\u{308}ln", "two vertices");
    file("in", "a b,a\u{a0}b").is_guessed("a b-a\u{a0}b", "no-break space");
    file("in", "Koln Ko\u{308}ln").is("Koln-Ko\u{308}ln");
}

#[test]
fn text_that_is_not_decoded_is_refused() {
    let text = "from,to\nKöln,Nîmes\n";
    let unmarked = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    file("in", &unmarked).is_refused(None, "save it as UTF-8");
    file("in", &unmarked).with(|it| it.encoding = "utf-16le".parse().ok()).is("Köln-Nîmes");
    let wide = format!("\u{feff}{text}");
    let wide = Vec::from_iter(wide.chars().flat_map(|it| u32::from(it).to_le_bytes()));
    file("in", &wide).is_refused(None, "save it as UTF-8");
    file("in", b"K\xc3\xb6ln p\np N\xeemes\n").is_refused(None, "line 2 is not UTF-8");
}
