//! Every format shows an image upright and in its colours, and holds none of its metadata.

use base64::prelude::{BASE64_STANDARD, Engine};
use jpeg_encoder::{ColorType, Encoder};
use resvg::{tiny_skia::Pixmap, tiny_skia::Transform, usvg};

use crate::common::{Sandbox, lacks};

const SECRET: &str = "taken at home";
/// Of the top left, top right, bottom left and bottom right quarter.
const QUARTERS: [[u8; 3]; 4] = [[200, 100, 0], [0, 0, 255], [0, 150, 60], [90, 90, 90]];

/// The pixels of a picture of 64 by 48, from those of its quarters.
fn samples<const CHANNELS: usize>(quarters: [[u8; CHANNELS]; 4]) -> Vec<u8> {
    let quarter = |index: usize| usize::from(index % 64 >= 32) + 2 * usize::from(index / 64 >= 24);
    (0..64 * 48).flat_map(|index| quarters[quarter(index)]).collect()
}

/// With an orientation, and the secret after it.
fn exif(orientation: u8) -> Vec<u8> {
    let before = b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0";
    [&before[..], &[orientation], &[0; 6], SECRET.as_bytes()].concat()
}

fn jpeg(set: impl FnOnce(&mut Encoder<&mut Vec<u8>>)) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = Encoder::new(&mut bytes, 100);
    set(&mut encoder);
    encoder.encode(&samples(QUARTERS), 64, 48, ColorType::Rgb).unwrap();
    bytes
}

/// A progressive JPEG with the secret in Exif, XMP and IPTC data, in a comment between two scans,
/// and after its end.
fn photo(orientation: u8) -> Vec<u8> {
    let bytes = jpeg(|encoder| {
        encoder.set_progressive(true);
        encoder.add_app_segment(1, [b"Exif\0\0", &exif(orientation)[..]].concat()).unwrap();
        for (number, kind) in [(1, "http://ns.adobe.com/xap/1.0/"), (2, "MPF"), (13, "Photoshop")] {
            encoder.add_app_segment(number, format!("{kind}\0{SECRET}").into()).unwrap();
        }
    });
    let (first, last) = bytes.split_at(bytes.windows(2).rposition(|it| it == b"\xff\xda").unwrap());
    let comment = [b"\xff\xfe\0\x0f", SECRET.as_bytes()].concat();
    [first, &comment, last, SECRET.as_bytes(), b"\xff\xd9"].concat()
}

fn png(quarters: [[u8; 4]; 4], chunks: &[(&[u8; 4], &[u8])]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 64, 48);
    encoder.set_color(png::ColorType::Rgba);
    let mut writer = encoder.write_header().unwrap();
    for (kind, data) in chunks {
        writer.write_chunk(png::chunk::ChunkType(**kind), data).unwrap();
    }
    writer.write_image_data(&samples(quarters)).unwrap();
    drop(writer);
    bytes
}

fn opaque() -> [[u8; 4]; 4] {
    QUARTERS.map(|[red, green, blue]| [red, green, blue, u8::MAX])
}

/// Writes a figure that a picture fills, on a yellow vertex, in every format.
fn drawn(name: &str, picture: &[u8]) -> Sandbox {
    let vertex = "shape=box, style=filled, color=yellow, margin=0, imagescale=both, label=\"\"";
    let sandbox = Sandbox::with(&format!("graph {{ pad=0; a [{vertex}, image=\"{name}\"] }}"));
    sandbox.write(name, picture);
    let outputs = "-o o.svg -o o.html -o o.png -o o.pdf -o o.eps -o t.tex --standalone";
    let run = sandbox.run(&format!("in.dot --images . {outputs}")).succeeds();
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    sandbox
}

/// Checks the quarters as resvg, poppler, Ghostscript and pdflatex show them.
#[track_caller]
fn shows(sandbox: &Sandbox, quarters: [[u8; 3]; 4], formats: &[&str]) {
    let tree =
        usvg::Tree::from_data(&sandbox.bytes("o.svg"), &Default::default(), &Default::default());
    let size = tree.as_ref().unwrap().size().to_int_size();
    let mut svg = Pixmap::new(size.width(), size.height()).unwrap();
    resvg::render(&tree.unwrap(), Transform::identity(), &mut svg.as_mut());
    sandbox.write("svg.png", svg.encode_png().unwrap());
    let script = "cp o.png png.png && pdftoppm -png -singlefile o.pdf pdf \
        && gs -q -sDEVICE=png16m -dEPSCrop -o eps.png o.eps \
        && pdflatex -halt-on-error -interaction=batchmode t.tex && pdftoppm -png -singlefile t.pdf tikz";
    sandbox.shell(script).succeeds();
    for format in formats {
        let picture = Pixmap::decode_png(&sandbox.bytes(&format!("{format}.png"))).unwrap();
        for ([x, y], wanted) in [[2, 2], [3, 2], [2, 3], [3, 3]].into_iter().zip(quarters) {
            let pixel = picture.pixel(picture.width() * x / 5, picture.height() * y / 5).unwrap();
            let found = [pixel.red(), pixel.green(), pixel.blue()];
            let is_near = found.iter().zip(wanted).all(|(a, b)| a.abs_diff(b) <= 8);
            assert!(is_near, "{format}: {found:?} at {x}, {y}, and not {wanted:?}");
        }
    }
}

const ALL: [&str; 5] = ["svg", "png", "pdf", "eps", "tikz"];

fn lacks_a_program() -> bool {
    ["pdflatex", "pdftoppm", "gs"].into_iter().any(lacks)
}

/// Whether a file has the secret: as it is, in hexadecimal lines, or in data addresses at any depth.
fn tells(file: &[u8]) -> bool {
    let text = String::from_utf8_lossy(file);
    let hex = String::from_iter(SECRET.bytes().map(|byte| format!("{byte:02x}")));
    let digits = text.replace("}\n\\glpline{", "").replace('\n', "").to_lowercase();
    let mut inner = text.split("base64,").skip(1).filter_map(|it| it.split('"').next());
    text.contains(SECRET)
        || digits.contains(&hex)
        || inner.any(|data| tells(&BASE64_STANDARD.decode(data).unwrap()))
}

#[track_caller]
fn keeps_the_secret(sandbox: &Sandbox) {
    for name in ["o.svg", "o.html", "o.png", "o.pdf", "o.eps", "t.tex", "t.pdf"] {
        assert!(!tells(&sandbox.bytes(name)), "{name}");
    }
}

#[test]
fn a_photo_stands_upright_without_its_metadata_or_a_second_encoding() {
    if lacks_a_program() {
        return;
    }
    let places = ["0123", "1032", "3210", "2301", "0213", "2031", "3120", "1302"];
    let pixels = jpeg(|encoder| encoder.set_progressive(true));
    for (orientation, places) in (1..).zip(places) {
        let sandbox = drawn("photo.jpg", &photo(orientation));
        let quarter = |at: usize| QUARTERS[usize::from(places.as_bytes()[at] - b'0')];
        shows(&sandbox, [0, 1, 2, 3].map(quarter), &ALL);
        keeps_the_secret(&sandbox);
        assert!(sandbox.text("o.svg").contains(&BASE64_STANDARD.encode(&pixels)));
        for name in ["o.pdf", "t.pdf", "o.eps"] {
            assert!(String::from_utf8_lossy(&sandbox.bytes(name)).contains("/DCTDecode"), "{name}");
        }
    }
}

#[test]
fn a_png_keeps_its_transparency_and_loses_its_text() {
    if lacks_a_program() {
        return;
    }
    let (text, xmp) =
        (format!("Comment\0{SECRET}"), format!("XML:com.adobe.xmp\0\0\0\0\0{SECRET}"));
    let chunks = [(b"tEXt", text.as_bytes()), (b"iTXt", xmp.as_bytes()), (b"eXIf", &exif(3))];
    let quarters = [[0, 0, 255, 255], [0, 0, 0, 0], [0, 0, 0, 128], [200, 0, 0, 255]];
    let sandbox = drawn("logo.png", &[&png(quarters, &chunks), SECRET.as_bytes()].concat());
    shows(&sandbox, [[200, 0, 0], [127, 127, 0], [255, 255, 0], [0, 0, 255]], &ALL);
    keeps_the_secret(&sandbox);
}

#[test]
fn an_svg_loses_what_its_editor_left_and_the_metadata_of_its_photos() {
    if lacks_a_program() {
        return;
    }
    let drawing = format!(
        r##"<?xml version="1.0"?><!-- {SECRET} --><?xpacket {SECRET}?>
        <svg xmlns="http://www.w3.org/2000/svg" xmlns:ed="urn:editor" ed:file='{SECRET}' content="{SECRET}"
          xmlns:l="http://www.w3.org/1999/xlink" width="48" height="64">
        <title>{SECRET}</title><metadata><p>{SECRET}</p></metadata><ed:view><g id="{SECRET}"/></ed:view>
        <defs><image id="photo" width="48" height="64" l:href="data:image/jpeg;base64,&#10;{}"/></defs>
        <a href="file:///{SECRET}"><use l:href="#photo"/></a></svg>"##,
        BASE64_STANDARD.encode(photo(6))
    );
    let sandbox = drawn("drawing.svg", drawing.as_bytes());
    // resvg by itself turns no photo.
    shows(&sandbox, [2, 0, 3, 1].map(|at| QUARTERS[at]), &ALL[1..]);
    keeps_the_secret(&sandbox);
}

#[test]
fn a_colour_profile_counts_in_every_format() {
    if lacks_a_program() {
        return;
    }
    let mut swapped = moxcms::ColorProfile::new_srgb();
    std::mem::swap(&mut swapped.red_colorant, &mut swapped.blue_colorant);
    swapped.cicp = None;
    let profile = swapped.encode().unwrap();
    let sandbox = drawn("wide.jpg", &jpeg(|encoder| encoder.add_icc_profile(&profile).unwrap()));
    shows(&sandbox, QUARTERS.map(|[red, green, blue]| [blue, green, red]), &ALL[1..]);
}

#[test]
fn tikz_includes_a_file_by_its_path_only_where_tex_can() {
    if lacks_a_program() {
        return;
    }
    for (name, picture, is_by_path) in [
        ("my_logo-1.2.png", png(opaque(), &[]), true),
        ("plain.JPG", jpeg(|_| {}), true),
        ("50% of #1 {é}~$.png", png(opaque(), &[]), false),
        ("misnamed.jpg", png(opaque(), &[]), false),
    ] {
        let sandbox = drawn(name, &picture);
        assert_eq!(sandbox.text("t.tex").contains(&format!("]{{{name}}}")), is_by_path, "{name}");
        shows(&sandbox, QUARTERS, &ALL);
    }
}

#[test]
fn postscript_and_tikz_hold_an_image_once() {
    let sandbox = Sandbox::with(r#"graph { node [image="p.jpg", label=""]; a -- b -- c }"#);
    sandbox.write("p.jpg", photo(1));
    sandbox.run("in.dot --images . -o o.eps -o o.tex").succeeds();
    let count = |file: &str, word: &str| sandbox.text(file).matches(word).count();
    assert_eq!([count("o.eps", "/DCTDecode"), count("o.eps", " concat i0 ")], [1, 3]);
    assert_eq!([count("o.tex", "/DCTDecode"), count("o.tex", "\\includegraphics")], [1, 3]);
}

#[test]
fn an_image_in_many_places_is_held_once() {
    let drawing = r#"<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"><rect width="40" height="30" fill="red"/></svg>"#;
    for (name, file) in [("p.jpg", photo(6)), ("p.svg", drawing.into())] {
        let vertices = String::from_iter((1..6).map(|side| format!("{side} [width={side}]; ")));
        let sandbox = Sandbox::with(&format!(
            "graph {{ node [shape=box, label=\"\", imagescale=both, image=\"{name}\"]; {vertices} }}"
        ));
        sandbox.write(name, file);
        sandbox.run("in.dot --images . -o o.svg -o o.html -o o.pdf").succeeds();
        for page in ["o.svg", "o.html"].map(|file| sandbox.text(file)) {
            assert_eq!([";base64,", "<use "].map(|it| page.matches(it).count()), [1, 5]);
        }
        let pdf = String::from_utf8_lossy(&sandbox.bytes("o.pdf")).into_owned();
        assert_eq!(pdf.matches("/Subtype /Image").count() - pdf.matches("/SMask").count(), 1);
    }
}

#[test]
fn a_shared_image_stands_upright_in_each_place() {
    let vertex = "shape=box, label=\"\", imagescale=both, image=\"p.jpg\"";
    let sandbox = Sandbox::with(&format!("graph {{ node [{vertex}]; a [width=2]; b }}"));
    sandbox.write("p.jpg", photo(6));
    sandbox.run("in.dot --images . --host path -o o.svg -o o.png").succeeds();
    let own = Pixmap::decode_png(&sandbox.bytes("o.png")).unwrap();
    let tree =
        usvg::Tree::from_data(&sandbox.bytes("o.svg"), &Default::default(), &Default::default());
    let mut svg = Pixmap::new(own.width(), own.height()).unwrap();
    resvg::render(&tree.unwrap(), Transform::identity(), &mut svg.as_mut());
    // The middles of the quarters of both pictures, in hundredths of the figure.
    for (x, y) in [23, 57, 81, 90].into_iter().flat_map(|x| [(x, 33), (x, 67)]) {
        let [ours, theirs] = [&own, &svg].map(|it| {
            let pixel = it.pixel(x * own.width() / 100, y * own.height() / 100).unwrap();
            [pixel.red(), pixel.green(), pixel.blue()]
        });
        let is_near = |colour: &[u8; 3]| (0..3).all(|at| colour[at].abs_diff(theirs[at]) < 8);
        assert!(is_near(&ours) && QUARTERS.iter().any(is_near), "{ours:?} {theirs:?}");
    }
}
