//! PostScript, with text as outlines so that it needs no font. It is of level 2, or 3 with images.

mod images;

use super::glyphs::{self, Ink};
use super::number::Spell;
use super::page::{ellipse, page_scale};
use super::{Rendered, links};
use crate::Warning;
use crate::geometry::{Bounds, Outline, Point, Segment};
use crate::scene::{Group, Mark, Paint, Role, Scene, Stroke};
use images::Images;

/// Short names for the operators, in a dictionary that leaves the including document's alone.
const PROLOG: &str = "8 dict begin
/m {moveto} bind def /l {lineto} bind def /c {curveto} bind def /z {closepath} bind def
/k {3 {255 div 3 1 roll} repeat setrgbcolor} bind def
/f {k gsave fill grestore} bind def /s {k 0 setdash setlinewidth stroke} bind def
/n {newpath} bind def
1 setlinejoin
";
const WITHOUT_PDFMARK: &str =
    "/pdfmark where {pop} {userdict /pdfmark /cleartomark load put} ifelse\n";
/// A line may have 255 characters.
const BYTES_A_LINE: usize = 64;

/// The scene as one page of its own size: an EPS figure if `encapsulated`, and otherwise a document.
/// PostScript has no translucency, so such a colour is mixed with the ground.
pub(crate) fn postscript(scene: &Scene, encapsulated: bool) -> Rendered {
    let mut warnings = scene.drawing_warnings();
    let scale = page_scale(scene, &mut warnings);
    let [width, height] =
        [scene.width, scene.height].map(|side| (side * scale - 1e-6).ceil().max(1.0));
    let (kind, paper) = if encapsulated {
        (" EPSF-3.0", String::new())
    } else {
        (
            "",
            format!("%%BeginSetup\n<< /PageSize [{width} {height}] >> setpagedevice\n%%EndSetup\n"),
        )
    };
    let white = Paint::from([u8::MAX; 4]);
    let ground = scene.background.map_or(white, |own| own.over(white));
    let (outline, mut out) = (Outline::polygon(scene.canvas().corners()), String::new());
    figure(&mut out, &outline, scene.background, None, white);
    let mut images = Images::new(scale);
    let is_box = |group: &&Group| scene.has_cluster_boxes && matches!(group.role, Role::Cluster(_));
    let boxes = Vec::from_iter(scene.groups.iter().filter(is_box));
    for group in &scene.groups {
        glyphs::paint(&group.marks, scene.language, |ink| match ink {
            Ink::Figure(outline, fill, stroke) => figure(&mut out, outline, fill, stroke, ground),
            Ink::Image(image, frame) => {
                let centre = frame.origin + (frame.across + frame.down) * 0.5;
                let under = boxes.iter().chain([&group]).rev().find_map(|it| fill_at(it, centre));
                images.paste(&mut out, image, frame, under.map_or(ground, |it| it.over(ground)));
            }
        });
    }
    warnings.extend(images.warning().map(Warning::from));
    let level = if images.is_empty() { 2 } else { 3 };
    let links = link_marks(scene, scale, height);
    // Doxygen reads the page's box.
    let file = format!(
        "%!PS-Adobe-3.0{kind}\n%%Creator: glpdraw\n%%BoundingBox: 0 0 {width} {height}\n\
         %%LanguageLevel: {level}\n%%Pages: 1\n%%EndComments\n{paper}%%Page: 1 1\n\
         %%PageBoundingBox: 0 0 {width} {height}\ngsave {PROLOG}0 {height} translate {scale} -{scale} scale\n\
         {out}end grestore\n{links}showpage\n%%EOF\n"
    );
    Rendered { bytes: file.into_bytes(), warnings }
}

/// The links, for a program that makes a PDF of the page. Any other passes over them.
fn link_marks(scene: &Scene, scale: f64, height: f64) -> String {
    let mut out = String::new();
    for (link, _, Bounds { min, max }) in links::all(scene) {
        out.put("[ /Rect [").pair(min.x * scale, " ", height - max.y * scale).put(" ");
        out.pair(max.x * scale, " ", height - min.y * scale).put("] /Border [0 0 0]\n");
        hex_lines(out.put("/Action << /Subtype /URI /URI <\n"), link.address.as_bytes());
        out.put("> >> /Subtype /Link /ANN pdfmark\n");
    }
    if out.is_empty() { out } else { [WITHOUT_PDFMARK, &out].concat() }
}

fn hex_lines(out: &mut String, bytes: &[u8]) {
    for line in bytes.chunks(BYTES_A_LINE) {
        let digits = line.iter().flat_map(|byte| [byte >> 4, byte & 0xf]);
        out.extend(digits.filter_map(|digit| char::from_digit(digit.into(), 16)));
        out.push('\n');
    }
}

/// The last fill of a group whose box holds a point.
fn fill_at(group: &Group, at: Point) -> Option<Paint> {
    group.marks.iter().rev().find_map(|mark| match mark {
        Mark::Figure { fill, .. } if mark.bounds().contains(at) => fill.and_then(Paint::visible),
        _ => None,
    })
}

fn figure(
    out: &mut String,
    outline: &Outline,
    fill: Option<Paint>,
    stroke: Option<Stroke>,
    ground: Paint,
) {
    let fill = fill.and_then(Paint::visible);
    let stroke = stroke.filter(|it| it.width > 0.0 && it.paint.visible().is_some());
    if fill.is_none() && stroke.is_none() {
        return;
    }
    out.put("n\n");
    match *outline {
        Outline::Path(ref segments) => path(out, segments),
        Outline::Ellipse { centre, radius_x, radius_y } => {
            if let Outline::Path(segments) = ellipse(centre, radius_x, radius_y).outline() {
                path(out, &[&segments[..], &[Segment::Close]].concat());
            }
        }
    }
    let paint = |out: &mut String, paint: Paint, operator: &str| {
        let [red, green, blue, _] = paint.over(ground).colour;
        out.put(&format!("{red} {green} {blue} {operator}\n"));
    };
    fill.into_iter().for_each(|fill| paint(out, fill, "f"));
    if let Some(stroke) = stroke {
        // No length may round to 0, which means a hairline or an invalid dash.
        out.number(stroke.width.max(0.01)).put(" [");
        stroke.dash.into_iter().for_each(|(dash, gap)| _ = out.pair(dash.max(0.01), " ", gap));
        paint(out.put("] "), stroke.paint, "s");
    }
}

fn path(out: &mut String, segments: &[Segment]) {
    for segment in segments {
        let (points, operator): (&[Point], _) = match *segment {
            Segment::Move(to) => (&[to], "m\n"),
            Segment::Line(to) => (&[to], "l\n"),
            Segment::Cubic(first, second, to) => (&[first, second, to], "c\n"),
            Segment::Close => (&[], "z\n"),
        };
        points.iter().for_each(|at| _ = out.pair(at.x, " ", at.y).put(" "));
        out.put(operator);
    }
}
