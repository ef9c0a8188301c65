//! The machine's own fonts. They are listed when a family is asked for by name, or a character is
//! in none of the figure's fonts, and a file is read only if it is used.

use std::cell::RefCell;
use std::sync::{LazyLock, OnceLock};

use foldhash::HashMap;
use fontdb::{Database, FaceInfo, Stretch, Style};
use read_fonts::collections::int_set::IntSet;
use read_fonts::types::Tag;
use read_fonts::{FontRef, TableProvider};

use super::face::{Face, WEIGHTS};
use super::language::Language;
use super::typeface::{FontError, Generic, Styles, plain_name};
use super::typeset::Wanted;
use super::{is_ignorable, printable};

/// The tables of colour glyphs, and those of plain outlines.
const COLOUR_TABLES: [&[u8; 4]; 3] = [b"CBDT", b"sbix", b"COLR"];
const OUTLINE_TABLES: [&[u8; 4]; 3] = [b"glyf", b"CFF ", b"CFF2"];
/// Of a family that is cut for several sizes, the one for body text, in points.
const BODY_SIZE: u32 = 10;
/// How alike two names must be, from 0 to 1, for one to be suggested in place of the other.
const ALIKE: f64 = 0.7;

struct InstalledFace {
    info: FaceInfo,
    generic: Generic,
    language: Option<Language>,
    /// Its characters, and whether it has colour glyphs; `None` if it can draw nothing.
    coverage: OnceLock<Option<(IntSet<u32>, bool)>>,
    file: OnceLock<Option<&'static [u8]>>,
    /// Regular and bold, which differ in a variable font.
    faces: [OnceLock<Option<Face>>; 2],
}

/// In the order of their names, so that the order of a folder's files has no say.
static INSTALLED: LazyLock<(Database, Vec<InstalledFace>)> = LazyLock::new(|| {
    let mut database = Database::new();
    database.load_system_fonts();
    let mut faces: Vec<_> = database.faces().cloned().map(InstalledFace::new).collect();
    faces.sort_by(|a, b| a.info.post_script_name.cmp(&b.info.post_script_name));
    (database, faces)
});

type Choices = HashMap<Wanted, HashMap<String, Option<&'static Face>>>;
thread_local!(static CHOSEN: RefCell<Choices> = RefCell::default());

impl InstalledFace {
    fn new(info: FaceInfo) -> Self {
        let family = info.families.first().map_or("", |(name, _)| name);
        let generic = if info.monospaced { Some(Generic::Mono) } else { Generic::of_name(family) };
        Self {
            generic: generic.unwrap_or(Generic::Sans),
            language: Language::of_font(family),
            info,
            coverage: OnceLock::new(),
            file: OnceLock::new(),
            faces: Default::default(),
        }
    }

    fn families(&self) -> impl Iterator<Item = &str> {
        self.info.families.iter().map(|(name, _)| name.as_str())
    }

    /// How far it is from a style; the least is the best.
    fn distance(&self, bold: bool, italic: bool) -> (u16, bool, u16) {
        let FaceInfo { stretch, style, weight, .. } = self.info;
        let width = stretch.to_number().abs_diff(Stretch::Normal.to_number());
        let weight = weight.0.abs_diff(WEIGHTS[usize::from(bold)] as u16);
        (width, (style != Style::Normal) != italic, weight)
    }

    fn coverage(&self) -> Option<&(IntSet<u32>, bool)> {
        let read = |file: &[u8], index| {
            let font = FontRef::from_index(file, index).ok()?;
            let has = |tags: [&[u8; 4]; 3]| {
                tags.iter().any(|&tag| font.table_data(Tag::new(tag)).is_some())
            };
            let (_, _, map) = font.cmap().ok()?.best_subtable()?;
            let mapped = map.iter().filter(|(_, glyph)| glyph.to_u32() != 0);
            (has(COLOUR_TABLES) || has(OUTLINE_TABLES))
                .then(|| (mapped.map(|(character, _)| character).collect(), has(COLOUR_TABLES)))
        };
        self.coverage.get_or_init(|| INSTALLED.0.with_face_data(self.info.id, read)?).as_ref()
    }

    fn file(&self) -> Option<&'static [u8]> {
        let read = |file: &[u8], _| &*file.to_vec().leak();
        *self.file.get_or_init(|| INSTALLED.0.with_face_data(self.info.id, read))
    }

    fn face(&self, bold: bool) -> Option<&Face> {
        let parse = || Face::new(self.file()?, self.info.index, bold);
        self.faces[usize::from(bold)].get_or_init(parse).as_ref()
    }
}

/// The name and styles of the family that has a name, or of the face that has it.
pub(super) fn family(name: &str) -> Result<(&'static str, Styles), FontError> {
    let (all, wanted) = (&INSTALLED.1, plain_name(name));
    let is_named = |face: &&InstalledFace| face.families().any(|it| plain_name(it) == wanted);
    let mut members: Vec<_> = all.iter().filter(is_named).collect();
    if members.is_empty() {
        members.extend(all.iter().find(|face| plain_name(&face.info.post_script_name) == wanted));
    }
    let Some(family) = members.first().and_then(|face| face.families().next()) else {
        let likeness =
            |family: &str| strsim::normalized_damerau_levenshtein(&plain_name(family), &wanted);
        let alike = all.iter().flat_map(InstalledFace::families).filter(|it| likeness(it) >= ALIKE);
        let nearest = alike.max_by(|a, b| likeness(a).total_cmp(&likeness(b))).map(printable);
        return Err(FontError::Unknown { name: printable(name), nearest });
    };
    let style = |bold, italic| {
        let nearest = members.iter().min_by_key(|face| {
            // As in LMRoman10-Regular.
            let name = &face.info.post_script_name;
            let size = name.split(|c: char| !c.is_ascii_digit()).find_map(|it| it.parse().ok());
            let is_slanted = face.info.style == Style::Oblique;
            (face.distance(bold, italic), BODY_SIZE.abs_diff(size.unwrap_or(BODY_SIZE)), is_slanted)
        });
        let found = nearest.and_then(|face| Some((face.file()?, face.info.index)));
        found.ok_or_else(|| FontError::Damaged(printable(name)))
    };
    Ok((
        family,
        [style(false, false)?, style(false, true)?, style(true, false)?, style(true, true)?],
    ))
}

/// The face that best suits a character with its marks, among those that have them all.
pub(super) fn fallback(cluster: &str, wanted: Wanted) -> Option<&'static Face> {
    CHOSEN.with_borrow_mut(|chosen| {
        let chosen = chosen.entry(wanted).or_default();
        if let Some(&known) = chosen.get(cluster) {
            return known;
        }
        *chosen.entry(cluster.into()).or_insert(search(cluster, wanted))
    })
}

fn search(cluster: &str, wanted: Wanted) -> Option<&'static Face> {
    let mut faces: Vec<_> = INSTALLED.1.iter().collect();
    faces.sort_by_key(|face| {
        let distance = face.distance(wanted.bold, wanted.italic);
        (face.language != wanted.language, face.generic != wanted.generic, distance)
    });
    let find = |in_colour: bool| {
        let suits = |(characters, is_colour): &(IntSet<u32>, bool)| {
            *is_colour == in_colour
                && cluster.chars().all(|c| is_ignorable(c) || characters.contains(c.into()))
        };
        let suited = faces.iter().filter(|face| face.coverage().is_some_and(suits));
        suited.into_iter().find_map(|face| face.face(wanted.bold))
    };
    find(wanted.is_emoji).or_else(|| find(!wanted.is_emoji))
}
