//! System fonts, which are read only for characters that the bundled ones lack.

use std::collections::BTreeSet;

use rustybuzz::ttf_parser::Face;

use super::typeset::Typesetter;
use crate::draw::scene::{Mark, Scene};

/// How many characters a warning lists.
const SHOWN_CHARACTERS: usize = 8;

/// The system fonts that a scene needs, and what to tell the user about them.
#[derive(Default)]
pub(super) struct SpareFonts {
    files: Vec<(Vec<u8>, u32)>,
    pub(super) warnings: Vec<String>,
}

impl SpareFonts {
    pub(super) fn for_scene(scene: &Scene) -> Self {
        let mut spare = Self::default();
        let mut missing = missing_characters(scene);
        if missing.is_empty() {
            return spare;
        }
        let mut system = fontdb::Database::new();
        system.load_system_fonts();
        // The order of a folder's files has no say, and plain faces come first.
        let mut faces: Vec<_> = system.faces().collect();
        faces.sort_by_key(|face| {
            let weight = face.weight.0.abs_diff(fontdb::Weight::NORMAL.0);
            (face.style != fontdb::Style::Normal, weight, face.monospaced, &face.post_script_name)
        });
        for face in faces {
            if missing.is_empty() {
                break;
            }
            system.with_face_data(face.id, |data, index| {
                spare.borrow_from(&face.post_script_name, data, index, &mut missing);
            });
        }
        if !missing.is_empty() {
            spare.warnings.push(format!(
                "no font has {}, drawn as boxes; install one that does, or write SVG",
                list(&missing)
            ));
        }
        spare
    }

    /// Keeps a face if it has outlines for some of the missing characters.
    fn borrow_from(&mut self, name: &str, data: &[u8], index: u32, missing: &mut BTreeSet<char>) {
        let Ok(face) = Face::parse(data, index) else { return };
        let outlined = |character: &char| {
            face.glyph_index(*character).is_some_and(|glyph| {
                character.is_whitespace() || face.glyph_bounding_box(glyph).is_some()
            })
        };
        let found: BTreeSet<char> = missing.extract_if(.., outlined).collect();
        if !found.is_empty() {
            self.files.push((data.to_vec(), index));
            self.warnings.push(format!(
                "the bundled fonts lack {}, drawn in the system font {}; another machine may \
                 draw them differently",
                list(&found),
                name.escape_debug()
            ));
        }
    }

    pub(super) fn typesetter(&self) -> Typesetter<'_> {
        Typesetter::new(self.files.iter().map(|(data, index)| (data.as_slice(), *index)))
    }
}

fn missing_characters(scene: &Scene) -> BTreeSet<char> {
    let bundled = Typesetter::new([]);
    let mut missing = BTreeSet::new();
    for mark in scene.groups.iter().flat_map(|group| &group.marks) {
        if let Mark::Text(text) = mark {
            let lacked = |&c: &char| !c.is_ascii() && bundled.face_with(text.font, c).is_none();
            missing.extend(text.content.chars().filter(lacked));
        }
    }
    missing
}

fn list(characters: &BTreeSet<char>) -> String {
    let shown: String = characters.iter().take(SHOWN_CHARACTERS).collect();
    match characters.len().saturating_sub(SHOWN_CHARACTERS) {
        0 => format!("{shown:?}"),
        more => format!("{shown:?} and {more} more characters"),
    }
}
