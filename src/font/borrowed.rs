//! Warnings of characters that come from the machine's fonts, or from none.

use std::collections::{BTreeMap, BTreeSet};

use read_fonts::types::NameId;
use unicode_segmentation::UnicodeSegmentation;

use super::is_ignorable;
use super::typeset::{Purpose, Source, each_stretch, is_measured, is_square};
use crate::Warning;
use crate::scene::Scene;

/// How many characters a warning lists.
const SHOWN_CHARACTERS: usize = 8;

impl Scene {
    /// Of the installed fonts that the figure's sizes depend on.
    pub(crate) fn measuring_warnings(&self) -> Vec<Warning> {
        let (borrowed, _) = self.borrowed(Purpose::Measure);
        borrowed.iter().map(|(face, characters)| warning(characters, "measured", face)).collect()
    }

    /// Of the further fonts that drawing the glyphs depends on, and of what none has.
    pub(crate) fn drawing_warnings(&self) -> Vec<Warning> {
        let (borrowed, missing) = self.borrowed(Purpose::Draw(self.language));
        let boxes = (!missing.is_empty()).then(|| {
            let missing = list(&missing);
            let message = format!("no font has {missing}, drawn as boxes");
            Warning::hinted(message, "install one that does, or write SVG")
        });
        let borrowed = borrowed.iter().map(|(face, characters)| warning(characters, "drawn", face));
        borrowed.chain(boxes).collect()
    }

    /// The characters by the name of their face, and those that have none.
    fn borrowed(&self, purpose: Purpose) -> (BTreeMap<String, BTreeSet<char>>, BTreeSet<char>) {
        let (mut borrowed, mut missing) = (BTreeMap::<_, BTreeSet<_>>::new(), BTreeSet::new());
        let is_settled = |c: char| c.is_ascii() || purpose == Purpose::Measure && is_square(c);
        for text in self.texts().filter(|text| !text.content.chars().all(is_settled)) {
            each_stretch(text.font, &text.content, false, purpose, |stretch| {
                let part = &text.content[stretch.bytes];
                let is_new = |cluster: &&str| is_measured(cluster) == (purpose == Purpose::Measure);
                let shown = |c: &char| !is_ignorable(*c);
                match stretch.source {
                    Source::Installed(face) => {
                        let name = face.name(NameId::POSTSCRIPT_NAME).unwrap_or_default();
                        let new = part.graphemes(true).filter(is_new).flat_map(str::chars);
                        borrowed.entry(name).or_default().extend(new.filter(shown));
                    }
                    Source::Missing => missing.extend(part.chars().filter(shown)),
                    Source::Own(_) | Source::Fixed(_) => {}
                }
            });
        }
        borrowed.retain(|_, characters| !characters.is_empty());
        (borrowed, missing)
    }
}

fn warning(characters: &BTreeSet<char>, use_made: &str, face: &str) -> Warning {
    format!(
        "the bundled fonts lack {}, {use_made} in the system font {}; another machine may draw \
         them differently",
        list(characters),
        face.escape_debug()
    )
    .into()
}

fn list(characters: &BTreeSet<char>) -> String {
    let shown: String = characters.iter().take(SHOWN_CHARACTERS).collect();
    match characters.len().saturating_sub(SHOWN_CHARACTERS) {
        0 => format!("\"{shown}\""),
        more => format!("\"{shown}\" and {more} more characters"),
    }
}
