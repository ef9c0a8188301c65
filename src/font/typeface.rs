//! A family of faces: bundled, installed, or from a file.

use std::fmt;
use std::sync::{Mutex, OnceLock, PoisonError};

use read_fonts::types::NameId;

use super::face::Face;
use super::{installed, printable};

/// A family of fonts in which a figure is measured and drawn.
///
/// One that has been loaded stays in memory until the program ends, and loading it again takes no
/// more.
///
/// ```
/// use glpdraw::draw::{Options, Typeface};
///
/// let mut options = Options::default();
/// options.font = Some(Typeface::named("DejaVu Serif")?);
/// # Ok::<(), glpdraw::draw::FontError>(())
/// ```
#[derive(Clone, Copy)]
pub struct Typeface(&'static Members);

/// A font that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FontError {
    /// No family of this name is bundled or installed.
    #[error(
        "no font named `{name}` is installed; {}",
        nearest.as_ref().map_or("give a family that is, or a font file".into(), |it| format!("did you mean `{it}`?"))
    )]
    #[non_exhaustive]
    Unknown {
        /// The name that was asked for.
        name: String,
        /// An installed family with a name much like it.
        nearest: Option<String>,
    },
    /// The file of this name is damaged, or is no font.
    #[error("{0}: this is no TrueType or OpenType font, or it is damaged")]
    Damaged(String),
}

/// The kinds of typeface, of which one each is bundled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Generic {
    Sans,
    Serif,
    Mono,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Bundled,
    Installed,
    File,
}

/// The file and index of each style of a family: regular, italic, bold and both.
pub(super) type Styles = [(&'static [u8], u32); 4];

struct Members {
    name: &'static str,
    generic: Generic,
    origin: Origin,
    /// Regular, italic, bold and both. The bundled ones are parsed on first use.
    faces: [OnceLock<Face>; 4],
}

static BUNDLED: [Members; 3] = [
    Members::bundled("DejaVu Sans", Generic::Sans),
    Members::bundled("DejaVu Serif", Generic::Serif),
    Members::bundled("DejaVu Sans Mono", Generic::Mono),
];
static LOADED: Mutex<Vec<Typeface>> = Mutex::new(Vec::new());

impl Members {
    const fn bundled(name: &'static str, generic: Generic) -> Self {
        Self { name, generic, origin: Origin::Bundled, faces: [const { OnceLock::new() }; 4] }
    }
}

impl Typeface {
    /// A bundled family (`sans`, `serif`, `mono` or its DejaVu name), or else an installed one.
    /// Case, spaces and hyphens do not count.
    ///
    /// # Errors
    /// If there is none of that name, or its file is damaged.
    pub fn named(name: &str) -> Result<Self, FontError> {
        let generic = match &*plain_name(name) {
            "sans" | "sansserif" | "dejavusans" => Some(Generic::Sans),
            "serif" | "dejavuserif" => Some(Generic::Serif),
            "mono" | "monospace" | "dejavusansmono" => Some(Generic::Mono),
            _ => None,
        };
        if let Some(generic) = generic {
            return Ok(generic.into());
        }
        let (family, files) = installed::family(name)?;
        let is_same = |known: Self| {
            files.iter().enumerate().all(|(style, &(file, index))| {
                let face = known.face(style >= 2, style % 2 == 1);
                std::ptr::eq(face.file, file) && face.index == index
            })
        };
        loaded(is_same, || Self::new(Some(family), Origin::Installed, files))
            .ok_or_else(|| FontError::Damaged(printable(name)))
    }

    /// The first face in the bytes of a TrueType or OpenType file. `name` is for messages.
    ///
    /// # Errors
    /// If the bytes are no such font, or are damaged.
    pub fn from_bytes(bytes: Vec<u8>, name: &str) -> Result<Self, FontError> {
        let damaged = || FontError::Damaged(name.into());
        if !is_whole(&bytes) {
            return Err(damaged());
        }
        let is_same =
            |known: Self| known.origin() == Origin::File && known.face(false, false).file == bytes;
        loaded(is_same, || Self::new(None, Origin::File, [(&*bytes.clone().leak(), 0); 4]))
            .ok_or_else(damaged)
    }

    /// The name of the family.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    fn new(name: Option<&str>, origin: Origin, files: Styles) -> Option<Self> {
        let face = |style: usize| Face::new(files[style].0, files[style].1, style >= 2);
        let faces = [face(0)?, face(1)?, face(2)?, face(3)?];
        let own = || {
            let ids = [NameId::TYPOGRAPHIC_FAMILY_NAME, NameId::FAMILY_NAME];
            ids.into_iter().find_map(|id| faces[0].name(id)).unwrap_or_else(|| "Unnamed".into())
        };
        let name = &*printable(&name.map_or_else(own, String::from)).leak();
        let generic = Generic::of_name(name).unwrap_or(Generic::Sans);
        let members = Members { name, generic, origin, faces: faces.map(OnceLock::from) };
        Some(Self(Box::leak(Box::new(members))))
    }

    pub(crate) fn generic(self) -> Generic {
        self.0.generic
    }

    pub(crate) fn origin(self) -> Origin {
        self.0.origin
    }

    /// The nearest to a style that the family has.
    pub(crate) fn face(self, bold: bool, italic: bool) -> &'static Face {
        use dejavu::{sans, sans_mono as mono, serif};
        let style = 2 * usize::from(bold) + usize::from(italic);
        self.0.faces[style].get_or_init(|| {
            let files = match self.generic() {
                Generic::Sans => [sans::regular, sans::oblique, sans::bold, sans::bold_oblique],
                Generic::Serif => [serif::regular, serif::italic, serif::bold, serif::bold_italic],
                Generic::Mono => [mono::regular, mono::oblique, mono::bold, mono::bold_oblique],
            };
            Face::new(files[style](), 0, bold).expect("the bundled fonts are valid")
        })
    }
}

/// A typeface that has been loaded before, or else a new one.
fn loaded(
    is_same: impl Fn(Typeface) -> bool,
    load: impl FnOnce() -> Option<Typeface>,
) -> Option<Typeface> {
    let mut all = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
    let known = all.iter().copied().find(|&known| is_same(known));
    known.or_else(|| load().inspect(|&new| all.push(new)))
}

/// Whether a font has outlines, and every table that it lists. One that is cut short would
/// otherwise draw blanks.
fn is_whole(file: &[u8]) -> bool {
    read_fonts::FontRef::from_index(file, 0).is_ok_and(|font| {
        let tags = || font.table_directory().table_records().iter().map(|table| table.tag());
        tags().all(|tag| font.table_data(tag).is_some())
            && tags().any(|tag| matches!(&tag.to_be_bytes(), b"glyf" | b"CFF " | b"CFF2"))
    })
}

/// A name in lower case, with its letters and digits alone.
pub(super) fn plain_name(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Generic {
    /// The kind that a font's name suggests.
    pub(crate) fn of_name(name: &str) -> Option<Self> {
        const MONO: [&str; 7] =
            ["mono", "courier", "consol", "menlo", "monaco", "code", "typewriter"];
        const SANS: [&str; 7] =
            ["sans", "helvetica", "arial", "verdana", "tahoma", "avant", "calibri"];
        const SERIF: [&str; 9] = [
            "serif", "times", "roman", "georgia", "palatino", "bookman", "century", "garamond",
            "cambria",
        ];
        // These hold the words of a typewriter face, and are none.
        let name = name.to_ascii_lowercase().replace("unicode", "").replace("monotype", "");
        let kinds = [(&MONO[..], Self::Mono), (&SANS, Self::Sans), (&SERIF, Self::Serif)];
        let found = kinds.iter().find(|(words, _)| words.iter().any(|word| name.contains(word)));
        found.map(|&(_, generic)| generic)
    }
}

impl From<Generic> for Typeface {
    fn from(generic: Generic) -> Self {
        Self(&BUNDLED[generic as usize])
    }
}

impl PartialEq for Typeface {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Typeface {}

impl std::hash::Hash for Typeface {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl fmt::Debug for Typeface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Typeface").field(&self.name()).finish()
    }
}
