//! An output holds what its figure shows, and a book reads only itself.

use serde_json::json;

use crate::common::Sandbox;

const PICTURES: [&str; 5] = ["svg", "html", "cmapx", "tikz", "eps"];

#[test]
fn a_page_holds_the_columns_that_are_shown_or_named() {
    let sandbox = Sandbox::with("graph { ann [pay=91234]; ann -- bob [note=owes, weight=777] }");
    sandbox.write("e.csv", "source,target,note,weight\nann,bob,owes,777\n");
    sandbox.write("v.csv", "id,Team,pay\nann,north,91234\nbob,south,80000\n");
    let held = |flags: &str| {
        let page = sandbox.run(&format!("{flags} -Thtml")).succeeds().stdout;
        let data = page.split("<template").nth(1).unwrap().split("</template>").next().unwrap();
        Vec::from_iter(["north", "91234", "owes", "777"].into_iter().filter(|it| data.contains(it)))
    };
    assert_eq!(held("e.csv --vertices v.csv"), ["777"]);
    assert_eq!(held("e.csv --vertices v.csv --color-by team"), ["north", "777"]);
    assert_eq!(held("e.csv --vertices v.csv --show pay,note"), ["91234", "owes", "777"]);
    assert_eq!(held("in.dot"), [""; 0]);
    assert_eq!(held("in.dot --show all"), ["91234", "owes", "777"]);
    sandbox
        .run("in.dot --show salary -Thtml")
        .exits(1)
        .says("no column `salary`")
        .says("note, pay");
}

#[test]
fn nothing_hidden_is_in_any_picture() {
    let hidden = |how: &str| {
        let own = format!("{how}, tooltip=secret, URL=secret, id=secret, class=secret");
        format!(
            "digraph {{ layers=\"open:closed\"; layerselect=open; node [team=plain]; a -> b -> c -> d -> e -> f
             secret [{own}, team=secret, xlabel=secret]; a -> secret; secret -> e; a -> c [{own}, label=secret]
             subgraph cluster_x {{ graph [{own}, label=secret]; b }} }}"
        )
    };
    for how in ["style=invis", "layer=closed"] {
        let sandbox = Sandbox::with(&hidden(how));
        for flags in [
            "",
            "--host cycle --color-by team",
            "--host path --labels none",
            "--host torus:3x3",
            "--view chord,matrix,routes,input,steps",
            "--host grid --view layout,routes",
            "--host hypercube --view routes",
        ] {
            let outputs = PICTURES.map(|format| format!("-T{format} -o out.{format}")).join(" ");
            sandbox.run(&format!("in.dot {flags} {outputs}")).succeeds();
            for format in PICTURES {
                let text = sandbox.text(&format!("out.{format}"));
                assert!(!text.contains("secret"), "{how} {flags}: {format}");
            }
        }
    }
}

const LAYERED: &str = r#"digraph { layers="one:two:three"; node [shape=box]
    a; b [layer=one]; c [layer="two:all", label="a much longer label"]; d [layer="1,3"]; e
    a -> {b c d}; d -> e [layer=three, label=words]; subgraph cluster_c { label=Group; c } }"#;

#[test]
fn a_selection_of_layers_moves_nothing() {
    let sandbox = Sandbox::with(LAYERED);
    for host in ["auto", "cycle"] {
        let svg = |layers| {
            sandbox
                .run(&format!("in.dot --host {host} --strict -Glayerselect={layers}"))
                .succeeds()
                .stdout
        };
        let all = svg("all");
        for (layers, vertices, edges) in
            [("one", "abd", 2), ("2", "ac", 1), ("two:three", "acde", 3)]
        {
            let part = svg(layers);
            let ids = part.split("data-id=\"").skip(1).map(|rest| &rest[..1]);
            assert_eq!(
                (&*String::from_iter(ids), part.matches("class=\"edge").count()),
                (vertices, edges)
            );
            assert_eq!(part.contains("Group"), vertices.contains('c'));
            assert_eq!(part.lines().next(), all.lines().next());
            let mut texts = part.lines().filter(|line| line.starts_with("<text"));
            assert!(texts.all(|line| all.contains(line)), "{host} {layers}");
        }
    }
    sandbox.run("in.dot -Glayerselect=too").exits(1).says("one, two, three");
}

#[test]
fn a_trunk_is_whole_without_the_edges_of_other_layers() {
    let fan = "digraph { layers=\"x:y\"; node [shape=box]; a -> {b c d}; b [layer=x]; c [layer=x]; d [layer=y] }";
    let svg = Sandbox::with(fan).run("in.dot --edges ortho -Glayerselect=y").succeeds().stdout;
    assert!(
        svg.matches("class=\"edge").count() == 1 && !svg.contains("stroke-opacity=\"0\""),
        "{svg}"
    );
}

#[test]
fn dot_output_keeps_other_layers_for_its_reader() {
    let sandbox = Sandbox::with(LAYERED);
    sandbox.run("in.dot -Glayerselect=one -o out.dot").succeeds();
    let again = sandbox.run("out.dot -Glayerselect=all").succeeds().stdout;
    assert!(again.matches("class=\"edge").count() == 4 && again.contains("a much longer label"));
}

#[test]
fn a_book_reads_nothing_outside_itself() {
    let sandbox = Sandbox::new();
    std::fs::create_dir_all(sandbox.path("book/src/part")).unwrap();
    let picture = r#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>"#;
    for folder in ["", "book/src/part/"] {
        sandbox.write(&format!("{folder}v.csv"), "id,label\na,Alpha\n");
        sandbox.write(&format!("{folder}t.toml"), "text.size = 11");
        sandbox.write(&format!("{folder}i.svg"), picture);
    }
    let build = |standing: &str, flags: &str, image: &str| {
        let content = format!("```glpdraw {flags}\ngraph {{ a [image=\"{image}\"] }}\n```\n");
        let chapter = json!({"Chapter": {"path": "part/a.md", "content": content}});
        let book = json!([{"root": sandbox.path("book"), "config": {}}, {"items": [chapter]}]);
        sandbox.write("book.json", book.to_string());
        sandbox
            .shell(&format!("cd book && GLPDRAW_FLAGS='{standing}' glpdraw mdbook < ../book.json"))
    };
    build("", "--strict --vertices src/part/v.csv --theme src/part/t.toml", "i.svg").succeeds();
    for flags in [
        "--vertices ../v.csv",
        "--host-file ../in.dot",
        "--theme ../t.toml",
        "--start ../v.csv",
        "--font ../f.ttf",
        "--images ..",
    ] {
        build("", flags, "").exits(1).says("is not in the book");
    }
    build("", "", "../../../i.svg").exits(1).says("outside the folder");
    build("--theme ../t.toml --images=..", "--strict", "../../../i.svg").succeeds();
}
