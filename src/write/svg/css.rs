//! What an SVG needs CSS for: colours that follow the colour scheme, and a font that it carries.

use std::collections::{BTreeMap, BTreeSet};

use base64::prelude::{BASE64_STANDARD, Engine};
use svg::node::element::Style;

use super::web_font;
use crate::font::{Face, Generic, Origin, Typeface, needs_shaping};
use crate::scene::{Rgba, Scene, Text};
use crate::write::number::{Spell, checksum, hex, opacity};

/// In bytes, the largest font that is carried whole for a script that needs its rules.
const LARGEST_WHOLE_FONT: usize = 1 << 20;

/// A font that was given as a file.
struct CarriedFont {
    /// A checksum, since the figures of one page carry different parts of a font.
    name: String,
    /// Each with its subset.
    faces: Vec<(&'static Face, Vec<u8>)>,
    is_whole: bool,
}

pub(super) struct StyleSheet {
    /// The typeface that text inherits: the one that is not bundled, if there is one.
    pub(super) usual: Typeface,
    carried: Option<CarriedFont>,
    /// Each property with its light and dark colours.
    schemes: BTreeSet<(&'static str, [Rgba; 2])>,
}

impl StyleSheet {
    pub(super) fn new(scene: &Scene) -> Self {
        let usual = scene.own_typeface().unwrap_or(Generic::Sans.into());
        let is_carried = usual.origin() == Origin::File && usual.face(false, false).is_embeddable;
        let carried = is_carried.then(|| carried(scene, usual));
        Self { usual, carried, schemes: BTreeSet::new() }
    }

    /// Whether a line is in a font from a file that the SVG may not carry, or carries too
    /// little of. One that needs other fonts too is left to the reader's.
    pub(super) fn is_outlined(&self, text: &Text) -> bool {
        let is_own = || text.content.chars().all(|character| text.font.face().has(character));
        let is_carried = |font: &CarriedFont| font.is_whole || web_font::can_draw(text);
        text.font.typeface.origin() == Origin::File
            && is_own()
            && !self.carried.as_ref().is_some_and(is_carried)
    }

    /// Verdana and Georgia are the common fonts nearest to DejaVu in width.
    pub(super) fn font_family(&self, typeface: Typeface) -> String {
        let bundled = match typeface.generic() {
            Generic::Sans => "'DejaVu Sans',Verdana,sans-serif",
            Generic::Serif => "'DejaVu Serif',Georgia,serif",
            Generic::Mono => "'DejaVu Sans Mono',Menlo,monospace",
        };
        let name = typeface.name().replace('\\', r"\\").replace('\'', r"\'");
        match (typeface.origin(), &self.carried) {
            (Origin::Bundled, _) => bundled.into(),
            (_, Some(carried)) => format!("{},'{name}',{bundled}", carried.name),
            (_, None) => format!("'{name}',{bundled}"),
        }
    }

    /// The class that gives a property one colour in a light scheme and another in a dark one.
    pub(super) fn scheme_class(
        &mut self,
        property: &'static str,
        light: Rgba,
        dark: Rgba,
    ) -> String {
        self.schemes.insert((property, [light, dark]));
        class_name(property, [light, dark])
    }

    pub(super) fn element(&self) -> Option<Style> {
        let mut out = String::new();
        if let Some(CarriedFont { name, faces, .. }) = &self.carried {
            for (face, file) in faces {
                let weight = if face.is_bold { "bold" } else { "normal" };
                let style = if face.is_italic { "italic" } else { "normal" };
                out.put(&format!(
                    "@font-face{{font-family:{name};font-weight:{weight};font-style:{style};\
                     src:url(data:font/otf;base64,{})}}\n",
                    BASE64_STANDARD.encode(file)
                ));
            }
        }
        if !self.schemes.is_empty() {
            self.write_schemes(&mut out);
        }
        (!self.schemes.is_empty() || self.carried.is_some()).then(|| Style::new(out))
    }

    /// `light-dark` follows the page that the figure stands in, and in a file of its own the reader.
    /// A browser without it can follow only the reader.
    fn write_schemes(&self, out: &mut String) {
        out.put("@media (prefers-color-scheme:dark){\n");
        for &(property, colours @ [_, dark]) in &self.schemes {
            out.put(".").put(&class_name(property, colours)).put("{").put(property).put(":#");
            out.hex(dark).put(";").put(property).put("-opacity:").number(opacity(dark)).put("}\n");
        }
        out.put("}\n@supports (color:light-dark(red,red)){\n");
        out.put("svg.glpdraw:root{color-scheme:light dark}\n");
        for &(property, colours) in &self.schemes {
            let ([light, dark], class) = (colours.map(hex), class_name(property, colours));
            let value = format!("light-dark(#{light},#{dark})");
            out.put(&format!(".{class}{{{property}:{value};{property}-opacity:1}}\n"));
        }
        out.put("}");
    }
}

fn carried(scene: &Scene, typeface: Typeface) -> CarriedFont {
    let mut by_weight = BTreeMap::<bool, (&Face, Vec<&Text>)>::new();
    for text in scene.texts().filter(|text| text.font.typeface == typeface) {
        let face = text.font.face();
        by_weight.entry(face.is_bold).or_insert((face, Vec::new())).1.push(text);
    }
    let is_whole = by_weight.values().any(|(face, lines)| {
        face.file.len() <= LARGEST_WHOLE_FONT
            && lines.iter().any(|it| it.content.chars().any(needs_shaping))
    });
    let file = |(face, lines): (_, Vec<&Text>)| {
        Some((face, if is_whole { web_font::whole(face) } else { web_font::subset(face, &lines) }?))
    };
    let faces: Vec<_> = by_weight.into_values().filter_map(file).collect();
    let files = Vec::from_iter(faces.iter().flat_map(|(_, file)| file).copied());
    CarriedFont { name: format!("glp-{}", checksum(&files)), faces, is_whole }
}

fn class_name(property: &str, colours: [Rgba; 2]) -> String {
    let [light, dark] = colours.map(hex);
    format!("glp-dark-{property}-{dark}-{light}")
}
