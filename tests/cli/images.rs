//! Images, TeX labels, and reading our own DOT.

use base64::prelude::{BASE64_STANDARD, Engine};
use jpeg_encoder::{ColorType, Encoder};

use crate::common::Sandbox;

const RED: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40"><rect width="40" height="40" fill="red"/></svg>"#;

/// The places of the pixels that are near a colour, in a PNG without an alpha channel.
fn places_of(png: &[u8], colour: [u8; 3], tolerance: u8) -> Vec<(usize, usize)> {
    let mut reader = png::Decoder::new(std::io::Cursor::new(png)).read_info().unwrap();
    let mut samples = vec![0; reader.output_buffer_size().unwrap()];
    let width = reader.next_frame(&mut samples).unwrap().width as usize;
    let is_near = |pixel: &[u8]| pixel.iter().zip(colour).all(|(a, b)| a.abs_diff(b) <= tolerance);
    let found = samples.chunks(3).enumerate().filter(|(_, pixel)| is_near(pixel));
    found.map(|(index, _)| (index % width, index / width)).collect()
}

fn has_red(png: &[u8]) -> bool {
    places_of(png, [255, 0, 0], 0).len() > 200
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
        let tikz = sandbox.run("in.dot --images pictures -Ttikz").succeeds().stdout;
        assert!(tikz.contains("\\includegraphics"));
        sandbox.pipe(&sandbox.text("in.dot"), "").exits(1).says("no folder").says("--images");
    }
}

#[test]
fn no_image_comes_from_outside_the_folder() {
    let sandbox = with_pictures();
    let outside = sandbox.path("outside.svg").display().to_string().replace('\\', "/");
    #[cfg(unix)]
    std::os::unix::fs::symlink(&outside, sandbox.path("pictures/link.svg")).unwrap();
    // One out there that is missing gets the same answer, so that a graph learns nothing of it.
    let link = if cfg!(unix) { "link.svg" } else { &outside };
    for name in ["../outside.svg", "../none.svg", "none/../../outside.svg", &outside, link] {
        sandbox.write("pictures/in.dot", format!("graph {{ a [image=\"{name}\"] }}"));
        sandbox
            .run("pictures/in.dot")
            .exits(1)
            .says("outside the folder pictures;")
            .says("--images");
    }
    sandbox.write("in.dot", "graph { a [image=\"outside.svg\"] }");
    assert!(
        !sandbox
            .run("in.dot --images pictures")
            .succeeds()
            .says("missing")
            .stdout
            .contains("<image")
    );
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
fn names_count_from_the_graph_s_folder() {
    let sandbox = with_pictures();
    for (file, graph, flags) in [
        ("pictures/in.dot", "a [image=\"red.svg\"]", ""),
        ("pictures/in.dot", "a [image=\"../outside.svg\"]", "--images ."),
        ("in.dot", "imagepath=\"none:pictures\"; a [image=\"red.svg\"]", ""),
    ] {
        sandbox.write(file, format!("graph {{ {graph} }}"));
        assert!(
            sandbox.run(&format!("{file} {flags} --strict")).succeeds().stdout.contains("<image")
        );
    }
    let graph = glpdraw::read::from_path(sandbox.path("in.dot")).unwrap();
    assert_eq!(glpdraw::Figure::new(graph, &Default::default()).unwrap().warnings(), []);
}

#[test]
fn no_output_replaces_an_image_even_one_that_is_not_drawn() {
    let sandbox = with_pictures();
    let before = sandbox.bytes("pictures/red.png");
    let label = r#"<<table><tr><td><img src="new.png"/></td></tr></table>>"#;
    sandbox.write(
        "pictures/in.dot",
        format!("graph {{ a [image=\"red.png\"]; a -- b [label={label}] }}"),
    );
    for flags in [
        "-o pictures/red.png",
        "--labels none -o ./pictures/red.png",
        "-o pictures/new.png",
        "-o o.svg --depfile pictures/red.png",
    ] {
        sandbox.run(&format!("pictures/in.dot {flags}")).exits(1).says("never overwritten");
    }
    assert_eq!(sandbox.bytes("pictures/red.png"), before);
    sandbox.run("pictures/in.dot -o o.svg --depfile o.d").succeeds().says("missing: new.png");
    assert!(
        sandbox
            .text("o.d")
            .starts_with("o.svg: pictures/in.dot pictures/new.png pictures/red.png\n")
    );
}

const ORANGE: [u8; 3] = [200, 100, 0];
const BLUE: [u8; 3] = [0, 0, 255];

/// A JPEG of 64 by 48 pixels, with one colour in its top left quarter and another in the rest.
fn jpeg(
    kind: ColorType,
    corner: &[u8],
    rest: &[u8],
    set: fn(&mut Encoder<&mut Vec<u8>>),
) -> Vec<u8> {
    let pixel = |index: usize| if index % 64 < 32 && index / 64 < 24 { corner } else { rest };
    let mut bytes = Vec::new();
    let mut encoder = Encoder::new(&mut bytes, 100);
    set(&mut encoder);
    encoder.encode(&Vec::from_iter((0..64 * 48).map(pixel)).concat(), 64, 48, kind).unwrap();
    bytes
}

/// Draws a vertex with this picture as `out.png`, `out.pdf` and `out.svg`. Gives the messages too.
fn drawn(picture: &[u8]) -> (Sandbox, String) {
    let sandbox = Sandbox::with(r#"graph { a [shape=none, label="", image=picture] }"#);
    sandbox.write("picture", picture);
    let run = sandbox.run("in.dot --images . -o out.png -o out.pdf -o out.svg").succeeds();
    (sandbox, run.stderr)
}

/// Draws a picture without a warning, and with most of a quarter in one colour and the rest in another.
#[track_caller]
fn shows(picture: &[u8], corner: [u8; 3], rest: [u8; 3]) -> Sandbox {
    let (sandbox, messages) = drawn(picture);
    assert!(!messages.contains("warning"), "{messages}");
    let counts = [corner, rest].map(|it| places_of(&sandbox.bytes("out.png"), it, 6).len());
    assert!(counts[0] > 600 && counts[1] > 2000, "{counts:?}");
    sandbox
}

fn pdf_has_jpeg(sandbox: &Sandbox) -> bool {
    String::from_utf8_lossy(&sandbox.bytes("out.pdf")).contains("/DCTDecode")
}

#[test]
fn a_jpeg_has_its_colours_however_it_stores_them() {
    let (orange, blue) = ([0, 128, 255, 55], [255, 255, 0, 0]);
    let cmyk = jpeg(ColorType::Cmyk, &orange, &blue, |_| {});
    for picture in [
        &cmyk,
        &jpeg(ColorType::CmykAsYcck, &orange, &blue, |_| {}),
        &jpeg(ColorType::Rgb, &ORANGE, &BLUE, |encoder| encoder.set_progressive(true)),
    ] {
        assert!(pdf_has_jpeg(&shows(picture, ORANGE, BLUE)));
    }
    shows(&jpeg(ColorType::Luma, &[40], &[150], |_| {}), [40; 3], [150; 3]);

    // The encoder inverts the inks, and says so in a segment that is spoiled here.
    let mut plain = jpeg(ColorType::Cmyk, &orange.map(|ink| !ink), &blue.map(|ink| !ink), |_| {});
    let at = plain.windows(5).position(|word| word == b"Adobe").unwrap();
    plain[at] = b'x';
    assert!(!pdf_has_jpeg(&shows(&plain, ORANGE, BLUE)));

    let within = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="64" height="48"><image href="data:image/jpeg;base64,{}"/></svg>"#,
        BASE64_STANDARD.encode(&cmyk)
    );
    shows(within.as_bytes(), ORANGE, BLUE);
}

#[test]
fn a_photograph_is_set_upright() {
    let picture = jpeg(ColorType::Rgb, &ORANGE, &BLUE, |encoder| {
        // One tag: orientation 6, a quarter turn clockwise.
        let exif = b"Exif\0\0II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0";
        encoder.add_app_segment(1, exif.into()).unwrap();
    });
    let sandbox = shows(&picture, ORANGE, BLUE);
    let [orange, blue] = [ORANGE, BLUE].map(|it| places_of(&sandbox.bytes("out.png"), it, 6));
    let ((left, top), (right, bottom)) = (blue[0], blue[blue.len() - 1]);
    assert!(bottom - top > right - left + 10, "it is not taller than wide");
    assert!(orange.iter().all(|&(x, y)| 2 * x >= left + right && 2 * y <= top + bottom));
    assert!(pdf_has_jpeg(&sandbox));
}

fn grey_png(side: u32, depth: png::BitDepth, samples: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, side, side);
    encoder.set_depth(depth);
    encoder.write_header().unwrap().write_image_data(samples).unwrap();
    bytes
}

#[test]
fn a_png_has_its_tones_at_any_depth_and_size() {
    let samples = [[40, 0].repeat(64 * 16), [150, 0].repeat(64 * 48)].concat();
    shows(&grey_png(64, png::BitDepth::Sixteen, &samples), [40; 3], [150; 3]);

    // One column in eight is white, which from afar is an even grey.
    let (sandbox, _) = drawn(&grey_png(512, png::BitDepth::One, &[1; 64 * 512]));
    sandbox.run("in.dot --images . --dpi 6 -o out.png").succeeds();
    assert!(places_of(&sandbox.bytes("out.png"), [32; 3], 6).len() > 800);
}

#[test]
fn a_damaged_image_is_left_out_with_a_warning() {
    let whole = jpeg(ColorType::Rgb, &ORANGE, &BLUE, |_| {});
    let mut flipped = grey_png(8, png::BitDepth::Eight, &[7; 64]);
    let at = flipped.windows(4).position(|word| word == b"IDAT").unwrap();
    flipped[at + 8] ^= 1;
    for picture in [&whole[..whole.len() - 30], &flipped] {
        let (sandbox, messages) = drawn(picture);
        assert!(messages.contains("damaged or cut short: picture"), "{messages}");
        assert!(!sandbox.text("out.svg").contains("<image") && !pdf_has_jpeg(&sandbox));
    }
    let ends_early = [&whole[..whole.len() - 30], b"\xff\xd9"].concat();
    let lacks_part = RED.replace("<rect", r#"<image href="other.png"/><rect"#);
    for picture in [&ends_early, lacks_part.as_bytes()] {
        let (_, messages) = drawn(picture);
        assert!(messages.contains("was left out"), "{messages}");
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
