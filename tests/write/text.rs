//! The size, the font, the breaks and the words of a figure's text.

use roxmltree::Document;

use crate::common::{EXAMPLE, Sandbox, lacks};
use crate::{of_class, texts};

const CENTIMETRE: f64 = 72.0 / 2.54;
const SENTENCE: &str = "A customer asks for a refund through the web form, attaches a photograph of \
    the damaged parcel, and says which items were broken";

/// The width and height of an SVG, and the median size of its vertices' text, in printed points.
fn printed(svg: &str) -> [f64; 3] {
    let svg = Document::parse(svg).unwrap();
    let root = |name| svg.root_element().attribute(name).unwrap();
    let [width, height] =
        ["width", "height"].map(|name| root(name).trim_end_matches("pt").parse::<f64>().unwrap());
    let scale = width / root("viewBox").split(' ').nth(2).unwrap().parse::<f64>().unwrap();
    let inner = of_class(&svg, "vertex").into_iter().flat_map(|vertex| vertex.descendants());
    let mut sizes: Vec<f64> =
        inner.filter_map(|it| it.attribute("font-size")?.parse().ok()).collect();
    sizes.sort_by(f64::total_cmp);
    [width, height, scale * sizes[sizes.len() / 2]]
}

fn svg_of(graph: &str, flags: &str) -> String {
    Sandbox::new().pipe(graph, flags).succeeds().stdout
}

#[test]
fn every_host_and_view_fits_a_column_at_one_size_of_text() {
    let sandbox = Sandbox::new();
    sandbox.run("generate petersen -o petersen.dot").succeeds();
    sandbox.run("generate mesh 4 6 -o mesh.dot").succeeds();
    sandbox.write("small.dot", "digraph { node [fontsize=8]; commit -> build -> test -> deploy }");
    sandbox
        .write("long.dot", format!("digraph {{ rankdir=LR; a [label=\"{SENTENCE}\"]; a -> b }}"));
    for figure in [
        "small.dot --host auto",
        "long.dot --host auto",
        "long.dot",
        "mesh.dot",
        "mesh.dot --host grid",
        "mesh.dot --view chord",
        "petersen.dot --host path",
        "petersen.dot --host tree",
        "petersen.dot --host torus --view layout,routes",
        "petersen.dot --objective ccmp --theme thesis --view input,routes",
        "petersen.dot --objective cmp --view routes,reordered,convergence",
    ] {
        let run = sandbox.run(&format!("{figure} --effort quick --font-size 9pt --page 8.4x20cm"));
        let [width, height, text] = printed(&run.stdout);
        assert!(width <= 8.4 * CENTIMETRE && height <= 20.0 * CENTIMETRE, "{figure}");
        assert!((text - 9.0).abs() < 0.01, "{figure}: {text} pt");
        assert!(!run.stderr.contains("warning"), "{figure}: {}", run.stderr);
    }
}

#[test]
fn a_figure_that_cannot_fit_shrinks_and_gives_the_size_that_it_reached() {
    let ring = Sandbox::new().run("generate cycle 120").stdout;
    let run = Sandbox::new().pipe(&ring, "--font-size 12pt --page 6x6cm").succeeds();
    let [width, _, text] = printed(&run.stdout);
    assert!(width <= 6.0 * CENTIMETRE);
    run.says(&format!("with text of 12 pt, so its text is {} pt", (10.0 * text).floor() / 10.0));
}

#[test]
fn a_width_only_limits_a_figure_whose_text_has_a_size() {
    let [width, _, text] = printed(&svg_of("graph { a -- b }", "--font-size 10pt --width 15cm"));
    assert!(width < 5.0 * CENTIMETRE && (text - 10.0).abs() < 0.01);
}

#[test]
fn long_labels_break_where_the_page_gains_and_keep_their_words() {
    let graph =
        format!(r#"digraph {{ a [label="{SENTENCE}\nend"]; a -> b [label="{SENTENCE}"] }}"#);
    for host in ["auto", "cycle", "path", "grid"] {
        let svg = svg_of(&graph, &format!("--host {host}"));
        let (vertex, edge) = (texts(&svg, "vertex"), texts(&svg, "edge"));
        assert!(printed(&svg)[0] <= 800.0, "{host}");
        assert_eq!(vertex.join(" "), format!("{SENTENCE} end b"));
        assert!(vertex.contains(&"end".into()), "the author's break stays");
        assert!(edge.len() > 1 && edge.join(" ") == SENTENCE);
    }
    assert_eq!(texts(&svg_of(&graph, "--wrap none"), "edge"), [SENTENCE]);
    assert!(texts(&svg_of(&graph, "--wrap 15"), "edge").iter().all(|line| line.len() <= 15));
    let short = svg_of(r#"digraph { "a label of several words" -> b }"#, "--host auto");
    assert_eq!(texts(&short, "vertex"), ["a label of several words", "b"]);
}

#[test]
fn a_name_is_split_only_if_it_could_not_be_read_whole() {
    let graph = r#"digraph { "some_crate::with_a_long::module_path::Type" -> b }"#;
    assert_eq!(texts(&svg_of(graph, "--host auto --page 12x12cm"), "vertex").len(), 2);
    let lines = texts(&svg_of(graph, "--host auto --page 4x12cm"), "vertex");
    assert!(lines.len() > 2 && lines.concat() == "some_crate::with_a_long::module_path::Typeb");
}

#[test]
fn a_label_breaks_to_fit_a_fixed_size() {
    let graph =
        r#"graph { a [shape=box fixedsize=true width=1.2 height=1 label="one two three four"] }"#;
    assert_eq!(texts(&svg_of(graph, ""), "vertex"), ["one two", "three four"]);
    assert!(svg_of(graph, "-Tplain").contains(" 1.2 1 "));
}

#[test]
fn dot_output_has_the_lines_of_the_picture_and_gives_back_the_label() {
    let dot = svg_of(r#"graph { a [label="one two three four"] }"#, "--wrap 10 -Tdot");
    assert!(dot.contains(r#"label="one two\nthree four""#), "{dot}");
    assert_eq!(texts(&svg_of(&dot, ""), "vertex"), ["one two three four"]);
}

#[test]
fn the_parts_of_a_right_to_left_line_stand_from_right_to_left() {
    let svg = svg_of("graph { a [label=<אחד <b>שתיים</b> PDF שלוש>] }", "");
    assert_eq!(texts(&svg, "vertex"), ["שלוש", "PDF", "שתיים", "אחד"]);
    assert!(svg.contains(r#"direction="ltr""#));
    assert_eq!(svg.matches(r#"direction="rtl""#).count(), 3);
}

#[test]
fn an_svg_states_the_language_of_its_ideographs() {
    assert!(svg_of("graph { 说话 }", "").contains(r#"xml:lang="zh-Hans""#));
    assert!(!svg_of(EXAMPLE, "").contains("xml:lang"));
}

#[test]
fn a_font_file_is_measured_embedded_and_carried() {
    let sandbox = Sandbox::with("graph { AVATAR -- b; b [fontname=Courier] }");
    sandbox.write("own.ttf", dejavu::serif_condensed::regular());
    sandbox.run("in.dot --font own.ttf -o o.svg -o o.pdf -o o.dot -o o.tex").succeeds();
    let (svg, usual) = (sandbox.text("o.svg"), sandbox.run("in.dot --font serif").stdout);
    assert_ne!(printed(&svg), printed(&usual));
    assert!(svg.contains("DejaVu Serif") && svg.contains("DejaVu Sans Mono"));
    assert!(String::from_utf8_lossy(&sandbox.bytes("o.pdf")).contains("DejaVuSerifCondensed"));
    assert!(sandbox.text("o.tex").contains(r"\fontspec{DejaVu Serif"));

    let subset = carried_font(&svg);
    assert!(subset.len() < dejavu::serif_condensed::regular().len() / 10);
    let subset = harfrust::Font::new(subset, 0).unwrap();
    let has = |character: char| subset.charmap().map_unicode(character).is_some();
    assert!("AVTR".chars().all(has) && !has('b'));
}

fn carried_font(svg: &str) -> Vec<u8> {
    let data = svg.split("base64,").nth(1).unwrap().split(')').next().unwrap();
    base64::Engine::decode(&base64::prelude::BASE64_STANDARD, data).unwrap()
}

/// Of each glyph of a line.
fn advances(file: Vec<u8>, line: &str) -> Vec<i32> {
    let (font, mut buffer) = (harfrust::Font::new(file, 0).unwrap(), harfrust::Buffer::default());
    buffer.push_str(line);
    buffer.guess_segment_properties();
    harfrust::shape(&harfrust::ShaperFont::new(&font), &mut buffer, harfrust::ShapeOptions::new())
        .unwrap();
    buffer.glyph_positions().iter().map(|glyph| glyph.x_advance).collect()
}

#[test]
fn a_carried_font_keeps_its_ligatures_and_stays_small_with_accents() {
    let whole = dejavu::sans_condensed::regular();
    let svg = |label: &str, file: &[u8]| {
        let sandbox = Sandbox::with(&format!("graph {{ \"{label}\" }}"));
        sandbox.write("own.ttf", file);
        sandbox.run("in.dot --font own.ttf --wrap none").succeeds().stdout
    };
    let line = "AVA office fit cafe\u{301}";
    let (composed, stacked) = (svg(line, whole), svg("q\u{301}\u{323}", whole));
    assert!(advances(whole.into(), line).len() < line.chars().count() - 1, "it has ligatures");
    assert_eq!(advances(carried_font(&composed), line), advances(whole.into(), line));
    assert_eq!([&composed, &stacked].map(|it| it.matches("<path").count()), [0, 3]);
    assert!([&composed, &stacked].iter().all(|it| carried_font(it).len() < whole.len() / 10));

    // Joined letters get the whole of a small font, and outlines in place of a large one.
    let (small, large) = (svg("سلام", whole), svg("سلام", &[whole, &[0; 1 << 20]].concat()));
    assert!(carried_font(&small).len() > whole.len() / 2 && !small.contains("<path"));
    assert!(carried_font(&large).len() < whole.len() / 10 && large.contains("<path"));
    assert_eq!(texts(&large, "vertex"), ["سلام"]);
}

#[test]
fn tex_joins_no_characters_into_others() {
    let labels = ["--force", "a---b", "<<x>>", "1,,2"];
    let sandbox = Sandbox::with(&format!("graph {{ \"{}\" }}", labels.join("\" \"")));
    sandbox.run("in.dot -o t.tex --standalone").succeeds();
    for engine in
        ["pdflatex", "lualatex"].into_iter().filter(|it| !lacks(it) && !lacks("pdftotext"))
    {
        sandbox.shell(&format!("{engine} -halt-on-error -interaction=batchmode t.tex")).succeeds();
        let text = sandbox.shell("pdftotext -raw t.pdf -").succeeds().stdout;
        assert!(labels.iter().all(|label| text.contains(label)), "{engine}: {text}");
    }
}

/// DejaVu Serif with another `fsType`.
fn font_on_terms(terms: u16) -> Vec<u8> {
    let mut file = dejavu::serif::regular().to_vec();
    let font = read_fonts::FontRef::new(&file).unwrap();
    let mut tables = font.table_directory().table_records().iter();
    let at = tables.find(|table| table.tag() == "OS/2").unwrap().offset() as usize + 8;
    file[at..at + 2].copy_from_slice(&terms.to_be_bytes());
    file
}

#[test]
fn a_font_that_forbids_embedding_is_drawn_as_outlines_that_can_be_searched() {
    let sandbox = Sandbox::with("graph { AVATAR }");
    for (terms, is_embedded) in
        [(0x2, false), (0x100, false), (0x208, false), (0x4, true), (0x8, true), (0xa, true)]
    {
        sandbox.write("own.ttf", font_on_terms(terms));
        sandbox.run("in.dot --font own.ttf -o o.svg -o o.html -o o.pdf -o o.tex").succeeds();
        for (file, sign) in [
            ("o.svg", "@font-face"),
            ("o.html", "@font-face"),
            ("o.pdf", "DejaVuSerif"),
            ("o.tex", "fontspec"),
        ] {
            let has_font = String::from_utf8_lossy(&sandbox.bytes(file)).contains(sign);
            assert_eq!(has_font, is_embedded, "{file} on the terms {terms:#x}");
        }
        let svg = sandbox.text("o.svg");
        assert_eq!(svg.matches("<path").count(), if is_embedded { 0 } else { "AVATAR".len() });
        assert_eq!(texts(&svg, "vertex"), ["AVATAR"]);
        if !lacks("pdftotext") {
            assert_eq!(sandbox.shell("pdftotext o.pdf -").stdout.trim(), "AVATAR");
        }
    }
}

#[test]
fn a_font_that_cannot_be_used_is_an_error() {
    let (sandbox, whole) = (Sandbox::with(EXAMPLE), dejavu::serif::regular());
    sandbox.write("cut.ttf", &whole[..whole.len() / 2]);
    sandbox.write("text.otf", "no font");
    for file in ["cut.ttf", "text.otf"] {
        sandbox.run(&format!("in.dot --font {file}")).exits(1).says(&format!("{file}: this is no"));
    }
    sandbox.run("in.dot --font gone.ttf").exits(1).says("cannot read gone.ttf");
    sandbox.run("in.dot --font Nonesuch").exits(1).says("no font named `Nonesuch` is installed");
    // An attribute never names a file.
    sandbox.write("own.ttf", whole);
    sandbox.run("in.dot -Gglp_font=own.ttf").exits(1).says("no font named `own.ttf`");
}

#[test]
fn installed_fonts_fill_in_for_the_bundled_ones() {
    let has = |sandbox: &Sandbox, family: &str| {
        let listed = sandbox.program("fc-list").arg(family).output().unwrap();
        assert!(
            !listed.stdout.is_empty() || std::env::var_os("CI").is_none(),
            "{family} is missing"
        );
        !listed.stdout.is_empty()
    };
    let sandbox = Sandbox::with(r#"graph { node [shape=box]; "विद्यार्थी की परीक्षा" }"#);
    if lacks("fc-list") || !has(&sandbox, "Lohit Devanagari") || !has(&sandbox, "Noto Color Emoji")
    {
        return;
    }
    let run = sandbox.run("in.dot").says("measured in the system font");
    assert!(printed(&run.stdout)[0] < 170.0, "21 characters are 9 or 10 ems");
    sandbox.pipe("graph { \"🚀\" }", "--theme print -o o.png").says("drawn in the system font");
    let picture = tiny_skia::Pixmap::decode_png(&sandbox.bytes("o.png")).unwrap();
    assert!(picture.pixels().iter().any(|it| it.red().abs_diff(it.blue()) > 100), "it has colour");
}

#[test]
fn captions_and_the_title_are_the_users() {
    let captions = |settings: &str, flags: &str| {
        let graph = EXAMPLE.replace('{', &format!("{{ {settings};"));
        texts(&svg_of(&graph, &format!("--objective ccmp {flags}")), "caption")
    };
    let own = r#"glp_caption="grafo | {objective} {value} de {bound} {x}""#;
    assert_eq!(captions(own, "--view input,routes"), ["(a) grafo", "(b) cutwidth 2 de 2 {x}"]);
    assert_eq!(captions(own, "--view input,routes --caption="), ["(a)", "(b)"]);
    assert_eq!(captions(own, "--view input,routes --caption none"), [""; 0]);
    assert_eq!(captions(own, "--caption {value}"), ["2"]);
    let sandbox = Sandbox::with(r#"graph { label=old; a -- b }"#);
    sandbox.run("in.dot --caption a --caption b").says("captions beyond the first 1");
    let svg = sandbox.run(r"in.dot --title <R&D>\N").stdout;
    assert_eq!(texts(&svg, "title"), [r"<R&D>\N"]);
    assert!(svg.contains(r"<title>&lt;R&amp;D&gt;\N</title>"));
}

#[test]
fn slots_count_from_one_in_the_picture_alone() {
    for flags in ["--view routes", "--theme thesis", "--theme thesis --host path"] {
        let numbers =
            crate::sorted(texts(&svg_of(EXAMPLE, &format!("{flags} --first-slot 1")), "host"));
        assert_eq!(numbers, ["1", "2", "3", "4", "5"], "{flags}");
    }
    assert_eq!(svg_of(EXAMPLE, "-Tjson --first-slot 1"), svg_of(EXAMPLE, "-Tjson"));
}

#[test]
fn ids_are_unique_and_the_description_names_the_edges() {
    let graph = "digraph { id=fig; subgraph cluster_a { a [label=start id=x] } work [id=x]
        a -> work [label=go]; a -> work [dir=back]; work -> a [style=invis] }";
    let svg = svg_of(graph, "--host auto");
    let svg = Document::parse(&svg).unwrap();
    assert_eq!(Vec::from_iter(svg.descendants().filter_map(|it| it.attribute("id"))), ["fig", "x"]);
    let description = svg.descendants().find(|it| it.has_tag_name("desc")).unwrap().text().unwrap();
    assert!(description.ends_with(" Edges: start to work (go); work to start."), "{description}");
}
