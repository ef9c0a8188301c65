//! Make, Sphinx and mdBook.

use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::json;

use crate::common::{GLPDRAW, Sandbox, lacks, order};

/// A copy of `examples/docs-build`, without anything that was built there.
fn docs_build() -> Sandbox {
    let sandbox = Sandbox::new();
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/docs-build");
    let copy =
        format!("cp -R '{}'/. . && rm -f src/*.json src/*.svg src/*.pdf src/*.d", source.display());
    sandbox.shell(&copy).succeeds();
    sandbox
}

#[test]
fn the_makefile_builds_once_and_keeps_figures_stable() {
    if lacks("make") {
        return;
    }
    let sandbox = docs_build();
    let layout = || serde_json::from_str(&sandbox.text("src/services.json")).unwrap();
    sandbox.shell("make -j4").succeeds();
    assert!(sandbox.bytes("src/release.pdf").starts_with(b"%PDF"));
    sandbox.shell("make --question && make check").succeeds();
    let before = layout();

    let graph =
        sandbox.text("src/services.dot").replace("search -> stock", "search -> { stock x }");
    sandbox.shell("touch -t 200001010000 src/*").succeeds();
    sandbox.write("src/services.dot", graph);
    sandbox.shell("make check").exits(2).says("src/services.svg is out of date");
    assert!(!sandbox.shell("make -j4").succeeds().stdout.contains("release"));
    sandbox.shell("make --question && make check").succeeds();
    let after = layout();
    let old: Vec<_> = order(&after).into_iter().filter(|&name| name != "x").collect();
    assert_eq!(old, order(&before));
}

#[test]
fn the_mdbook_preprocessor_draws_its_own_blocks_only() {
    let sandbox = docs_build();
    let quoted = "````md\n```glpdraw\nnot a graph {\n```\n````\n";
    let content = format!("{quoted}\n```glpdraw\ndigraph {{ basket -> payment }}\n```\n");
    let chapter = json!({"Chapter": {"path": "shop.md", "content": content}});
    sandbox.write("book.json", json!([{}, {"items": [chapter]}]).to_string());
    let run = sandbox.shell(r#""$GLPDRAW" mdbook < book.json"#).succeeds();
    let book: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    let content = book["items"][0]["Chapter"]["content"].as_str().unwrap();
    assert!(content.starts_with(quoted) && !content.contains("basket ->"));
    assert_eq!(content.matches("](data:image/svg+xml;base64,").count(), 1);
}

#[test]
fn mdbook_expands_includes_first_and_gives_each_figure_a_paragraph() {
    if lacks("mdbook") {
        return;
    }
    let sandbox = docs_build();
    let block = "```glpdraw\ngraph { a }\n```";
    let [quoted, listed] = ["\n> ", "\n  "].map(|margin| block.replace('\n', margin));
    let more = format!("\nbefore\n{block}\n---\n> {quoted}\n> after\n\n- {listed}\n  within\n");
    sandbox.write("src/shop.md", sandbox.text("src/shop.md") + &more);
    sandbox.shell("make book").succeeds();
    let page = sandbox.text("book/shop.html");
    let pictures = Vec::from_iter(page.split("src=\"data:image/svg+xml;base64,").skip(1));
    let decoded =
        pictures.iter().map(|it| BASE64_STANDARD.decode(it.split('"').next().unwrap()).unwrap());
    assert!(
        decoded
            .into_iter()
            .any(|svg| String::from_utf8(svg).unwrap().contains(r#"data-id="build""#))
    );
    for part in ["<p>before</p>", "<hr>", "<p>after</p>\n</blockquote>", "<p>within</p>\n</li>"] {
        assert!(page.contains(part), "{part}");
    }
    sandbox.write("book.toml", sandbox.text("book.toml").replace("after =", "before ="));
    sandbox.shell("make book").exits(2).says("include is not expanded");
}

#[test]
fn the_recipes_for_pandoc_and_typst_work() {
    if lacks("pandoc") || lacks("typst") || lacks("pdftotext") {
        return;
    }
    let sandbox = docs_build();
    sandbox.shell("make notes.docx paper.pdf").succeeds();
    assert!(String::from_utf8_lossy(&sandbox.bytes("notes.docx")).contains(".png"));
    let page =
        sandbox.shell("pandoc notes.md --lua-filter glpdraw.lua --extract-media m && cat m/*.svg");
    assert!(page.succeeds().stdout.contains(">payment<"));
    for flags in [
        "-Tdot -o x.dot",
        "--output=x.svg",
        "-qO",
        "--theme /t.toml",
        "--vertices=../v.csv",
        "--images ..",
    ] {
        sandbox.write("bad.md", format!("```{{.glpdraw flags=\"{flags}\"}}\ngraph {{ a }}\n```\n"));
        sandbox.shell("pandoc bad.md --lua-filter glpdraw.lua").says("cannot have the flag");
    }
    assert!(sandbox.shell("pdftotext paper.pdf -").stdout.contains("build"));
}

#[test]
fn the_flags_of_dot_are_taken() {
    let sandbox = Sandbox::new();
    assert!(sandbox.run("-V").succeeds().stdout.contains(env!("CARGO_PKG_VERSION")));
    let flags = "-Kcirco -Glabel=Heading -Ncolor=#123456 -Ecolor=#abcdef -Gsplines";
    let svg = sandbox.pipe("digraph { a -> b }", &format!("{flags} -Tsvg")).succeeds().stdout;
    assert!([">Heading<", "#123456", "#abcdef"].iter().all(|sign| svg.contains(sign)), "{svg}");
}

#[test]
fn sphinx_builds_with_glpdraw_in_place_of_dot() {
    if lacks("sphinx-build") {
        return;
    }
    let sandbox = Sandbox::new();
    let settings = format!("extensions = ['sphinx.ext.graphviz']\ngraphviz_dot = '{GLPDRAW}'\n");
    sandbox.write("conf.py", settings);
    let figure = |page| format!(".. digraph:: g\n\n   a [URL=\"{page}.html\"]; a -> b\n\n");
    sandbox.write("index.rst", format!("Title\n=====\n\n{}{}", figure("one"), figure("two")));
    for (build, outputs) in [
        ("-b html . png", "png/_images/*.png"),
        ("-b html -D graphviz_output_format=svg . svg", "svg/_images/*.svg"),
        ("-b latex . latex", "latex/graphviz-*.pdf"),
    ] {
        let run = sandbox.shell(&format!("sphinx-build -qW {build} && ls {outputs}")).succeeds();
        assert_eq!(run.stdout.lines().count(), 2, "{build}");
    }
    let page = sandbox.text("png/index.html");
    let maps: Vec<_> = page.lines().filter(|line| line.starts_with("<map id=")).collect();
    assert!(maps.len() == 2 && maps[0] != maps[1] && page.contains("href=\"two.html\""), "{page}");
}
