//! PostScript of level 2, with text as outlines so that it needs no font.

use super::Rendered;
use super::glyphs::{self, GlyphPart};
use super::number::Spell;
use super::page::{ellipse, page_scale, painted};
use crate::draw::scene::{Area, Mark, Paint, Scene};
use crate::geometry::{Bounds, Outline, Point, Segment, point};

/// Short names for the operators, in a dictionary that leaves the including document's alone.
const PROLOG: &str = "8 dict begin
/m {moveto} bind def /l {lineto} bind def /c {curveto} bind def /z {closepath} bind def
/k {3 {255 div 3 1 roll} repeat setrgbcolor} bind def
/f {k gsave fill grestore} bind def /s {k 0 setdash setlinewidth stroke} bind def
/n {newpath} bind def
1 setlinejoin
";

/// The scene as one page of its own size: an EPS figure if `encapsulated`, and otherwise a document.
/// PostScript has no translucency, so such a colour is mixed with the ground.
pub fn postscript(scene: &Scene, encapsulated: bool) -> Rendered {
    let mut warnings = scene.drawing_warnings();
    let scale = page_scale(scene, &mut warnings);
    let [width, height] =
        [scene.width, scene.height].map(|side| (side * scale - 1e-6).ceil().max(1.0));
    let (kind, paper) = match encapsulated {
        true => (" EPSF-3.0", String::new()),
        false => (
            "",
            format!("%%BeginSetup\n<< /PageSize [{width} {height}] >> setpagedevice\n%%EndSetup\n"),
        ),
    };
    // Doxygen reads the page's box.
    let mut out = format!(
        "%!PS-Adobe-3.0{kind}\n%%Creator: glpdraw\n%%BoundingBox: 0 0 {width} {height}\n\
         %%LanguageLevel: 2\n%%Pages: 1\n%%EndComments\n{paper}%%Page: 1 1\n\
         %%PageBoundingBox: 0 0 {width} {height}\ngsave {PROLOG}0 {height} translate {scale} -{scale} scale\n"
    );
    let white = Paint::from([u8::MAX; 4]);
    let ground = scene.background.map_or(white, |own| own.over(white));
    let canvas = Bounds { min: Point::ORIGIN, max: point(scene.width, scene.height) };
    let outline = Outline::polygon(canvas.corners());
    figure(&mut out, &Mark::Figure { outline, fill: scene.background, stroke: None }, white);
    let mut has_bitmaps = false;
    for mark in scene.groups.iter().flat_map(|group| painted(&group.marks)) {
        match &*mark {
            Mark::Text(text) => {
                glyphs::parts(text, scene.language).iter().for_each(|part| match part {
                    GlyphPart::Outline(mark) => figure(&mut out, mark, ground),
                    GlyphPart::Bitmap(..) => has_bitmaps = true,
                })
            }
            Mark::Area(_, area) => has_bitmaps |= matches!(area, Area::Image(_)),
            mark => figure(&mut out, mark, ground),
        }
    }
    let left_out =
        "images, and emoji that are bitmaps, are left out of PostScript; write PDF for them";
    warnings.extend(has_bitmaps.then(|| left_out.into()));
    Rendered { bytes: (out + "end grestore\nshowpage\n%%EOF\n").into_bytes(), warnings }
}

fn figure(out: &mut String, mark: &Mark, ground: Paint) {
    let Mark::Figure { outline, fill, stroke } = mark else { return };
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
