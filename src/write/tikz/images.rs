//! The files that a TikZ picture includes.
//!
//! An image's own file serves if TeX can find it, shows it right and publishes nothing else of it.
//! Any other image travels within the picture, as a PDF in plain ASCII that TeX writes to a file
//! line by line. That needs no engine's own commands, and takes none of TeX's fixed memory.

use std::collections::BTreeMap;
use std::path::Component;

use crate::geometry::Point;
use crate::scene::{Image, ImageKind};
use crate::write::image::DAMAGED;
use crate::write::number::{Spell, checksum};
use crate::write::template::filled;

const CARRIED_IMAGES: &str = include_str!("../../../templates/carried_images.tex");

#[derive(Default)]
pub(super) struct Images {
    /// By the address of an image's bytes and its size: the name of its PDF, unless it has none.
    names: BTreeMap<(*const u8, [u32; 2]), Option<String>>,
    /// The PDFs by name.
    carried: BTreeMap<String, String>,
}

impl Images {
    /// The file to include for an image that is shown at a size.
    pub(super) fn file(&mut self, image: &Image, size: Point) -> Option<String> {
        let carry = || {
            let pdf = as_pdf(image, size)?;
            let name = format!("glpdraw-{}.pdf", checksum(pdf.as_bytes()));
            self.carried.insert(name.clone(), pdf);
            Some(name)
        };
        let key = (image.bytes.as_ptr(), [size.x, size.y].map(|side| side.round() as u32));
        own_file(image).or_else(|| self.names.entry(key).or_insert_with(carry).clone())
    }

    /// The TeX that writes the PDFs.
    pub(super) fn write(&self, out: &mut String) {
        if !self.carried.is_empty() {
            out.put(&filled(CARRIED_IMAGES, &[]));
        }
        for (name, pdf) in &self.carried {
            out.put("\\immediate\\openout\\glpfile=").put(name).put("\\relax\n");
            // An entry of the table of offsets must keep its length.
            for line in pdf.replace("\r\n", " \n").lines() {
                match line.strip_prefix('%') {
                    Some("%EOF") => out.put("\\glpcomment{\\csname @percentchar\\endcsname EOF}\n"),
                    Some(comment) => out.put("\\glpcomment{").put(comment).put("}\n"),
                    None => out.put("\\glpline{").put(line).put("}\n"),
                };
            }
            out.put("\\immediate\\closeout\\glpfile\n");
        }
    }

    pub(super) fn warning(&self) -> Option<String> {
        let why = if cfg!(feature = "pdf") {
            DAMAGED
        } else {
            "an image is left out: this glpdraw was built without the `pdf` feature"
        };
        self.names.values().any(Option::is_none).then(|| why.into())
    }
}

/// TeX knows a file by its extension, heeds neither orientation nor profile, and takes all inks to be
/// inverted. An absolute path would publish the author's folders, and work on no other machine.
fn own_file(image: &Image) -> Option<String> {
    let path = image.bare_file.as_ref()?;
    let is_safe = |c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '-' | '_');
    let parts = path
        .components()
        .filter(|part| *part != Component::CurDir)
        .map(|part| part.as_os_str().to_str().filter(|part| part.chars().all(is_safe)));
    let is_known = matches!(
        (image.kind, path.extension()?.to_str()?),
        (ImageKind::Png, "png" | "PNG") | (ImageKind::Jpeg, "jpg" | "jpeg" | "JPG" | "JPEG")
    );
    let is_plain =
        image.orientation.is_upright() && image.profile.is_none() && !image.has_plain_inks;
    let parts = parts.collect::<Option<Vec<_>>>().filter(|_| is_known && is_plain)?;
    Some(parts.join("/"))
}

#[cfg(feature = "pdf")]
use crate::write::pdf::of_image as as_pdf;

#[cfg(not(feature = "pdf"))]
fn as_pdf(_: &Image, _: Point) -> Option<String> {
    None
}
