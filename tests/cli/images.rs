//! Images, TeX labels, and reading our own DOT.

use crate::common::Sandbox;

const RED: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40"><rect width="40" height="40" fill="red"/></svg>"#;

/// For a PNG without an alpha channel.
fn has_red(png: &[u8]) -> bool {
    let mut reader = png::Decoder::new(std::io::Cursor::new(png)).read_info().unwrap();
    let mut samples = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut samples).unwrap();
    samples.chunks(3).filter(|pixel| pixel == &[255, 0, 0]).count() > 200
}

fn with_pictures() -> Sandbox {
    let sandbox = Sandbox::with("graph { bgcolor=red; a }");
    std::fs::create_dir(sandbox.path("pictures")).unwrap();
    sandbox.run("in.dot -o pictures/red.png").succeeds();
    sandbox.write("pictures/red.svg", RED);
    sandbox.write("outside.svg", RED);
    sandbox
}

#[test]
fn images_are_embedded_in_every_format_that_can_hold_them() {
    let sandbox = with_pictures();
    for attributes in [
        "image=\"red.png\"",
        "image=\"pictures/red.svg\"",
        "label=<<table><tr><td><img src=\"red.svg\"/></td></tr></table>>",
    ] {
        sandbox.write("in.dot", format!("graph {{ a [shape=box, {attributes}] }}"));
        let run =
            sandbox.run("in.dot --images pictures -o out.svg -o out.png -o out.pdf").succeeds();
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
        assert!(
            sandbox.text("out.svg").contains("href=\"data:image/")
                && has_red(&sandbox.bytes("out.png"))
        );
        assert!(String::from_utf8_lossy(&sandbox.bytes("out.pdf")).contains("/Subtype /Image"));
        sandbox.run("in.dot --images pictures -Ttikz").succeeds().says("cannot hold images");
        assert!(
            !sandbox.run("in.dot").succeeds().says("without --images").stdout.contains("<image")
        );
    }
}

#[test]
fn no_image_comes_from_outside_the_folder() {
    let sandbox = with_pictures();
    let outside = sandbox.path("outside.svg").display().to_string().replace('\\', "/");
    #[cfg(unix)]
    std::os::unix::fs::symlink(&outside, sandbox.path("pictures/link.svg")).unwrap();
    for name in ["../outside.svg", "outside.svg", &outside, "link.svg", "none.png"] {
        sandbox.write("in.dot", format!("graph {{ a [image=\"{name}\"] }}"));
        let run = sandbox.run("in.dot --images pictures").succeeds().says("is not in the folder");
        assert!(!run.stdout.contains("<image"));
    }
    let inner =
        format!("<image href=\"{outside}\" width=\"40\" height=\"40\"/><rect fill=\"none\" ");
    sandbox
        .write("pictures/nested.svg", RED.replace(" fill=\"red\"", "").replace("<rect ", &inner));
    sandbox.write("pictures/cut.png", &sandbox.bytes("pictures/red.png")[..70]);
    for name in ["nested.svg", "cut.png"] {
        sandbox.write("in.dot", format!("graph {{ a [image=\"{name}\"] }}"));
        sandbox.run("in.dot --images pictures -o out.png -o out.pdf").succeeds().says("damaged");
        assert!(!has_red(&sandbox.bytes("out.png")));
    }
}

#[test]
fn tex_reaches_tikz_only_when_asked() {
    let sandbox =
        Sandbox::with(r#"graph { a [label=plain, texlbl="$\alpha_1$"]; a -- b [texlbl="$w$"] }"#);
    let [without, with] =
        ["", "--tex-labels"].map(|it| sandbox.run(&format!("in.dot -Ttikz {it}")).stdout);
    assert!(without.contains("{plain}") && !without.contains("alpha"));
    assert!(with.contains(r"{$\alpha_1$%") && with.contains("{$w$%") && !with.contains("{plain}"));
}

#[test]
fn our_own_dot_draws_the_same_labels_again() {
    let sandbox = Sandbox::with(
        "graph { a [label=First]; b [shape=box]; c [shape=point]; a -- b [label=on]; b -- c }",
    );
    sandbox.write("dots.toml", "vertex.labels = 'outside'");
    for flags in ["--theme dots.toml", "--labels none", ""] {
        sandbox.run(&format!("in.dot {flags} -o out.dot")).succeeds();
        let run = sandbox.run("out.dot").succeeds();
        assert!([">First<", ">b<", ">on<"].iter().all(|it| run.stdout.contains(it)), "{flags}");
        assert!(!run.stdout.contains(">c<") && !run.stderr.contains("warning"), "{}", run.stderr);
    }
}
