//! A PNG or JPEG file cut down to its picture. The compressed pixels are copied as they are.
//!
//! Only the parts that are known to bear on the picture are kept, so a new kind of metadata is left
//! behind like the old ones.

use img_parts::jpeg::{Jpeg, JpegSegment, markers};
use img_parts::png::{Png, PngChunk};
use img_parts::{Bytes, DynImage, ImageEXIF, ImageICC};

use super::Orientation;
use crate::geometry::point;
use crate::scene::{Image, ImageKind};

/// Those of the pixels, of their colours, and of an animation.
const PNG_CHUNKS: [&[u8; 4]; 14] = [
    b"IHDR", b"PLTE", b"IDAT", b"IEND", b"tRNS", b"gAMA", b"cHRM", b"sRGB", b"iCCP", b"cICP",
    b"sBIT", b"acTL", b"fcTL", b"fdAT",
];
/// The length of JFIF's segment up to its thumbnail, and of Adobe's.
const JPEG_HEADER_BYTES: usize = 12;
/// Where the header of a JPEG's frame has its number of channels.
const CHANNELS_OFFSET: usize = 5;
/// A progressive JPEG has about ten, and the decoder takes no more than this.
const MOST_SCANS: usize = 100;

/// With its size in pixels, and whether TeX would copy nothing else from the file. `None` if it is
/// damaged or cut short: a viewer shows what there is of such a file, and fills the rest with grey.
pub(super) fn png(file: &Bytes) -> Option<(Image, bool)> {
    let (signature, mut rest) = (file.slice(..file.len().min(8)), file.slice(file.len().min(8)..));
    let mut png = Png::from_bytes(signature).ok()?;
    while png.chunks().last().is_none_or(|chunk| &chunk.kind() != b"IEND") {
        // Viewers pass over such a chunk if its checksum is wrong.
        let is_ancillary = rest.get(4)?.is_ascii_lowercase();
        match PngChunk::from_bytes(&mut rest) {
            Err(img_parts::Error::BadCRC) if is_ancillary => {}
            chunk => png.chunks_mut().push(chunk.ok()?),
        }
    }
    // XeTeX copies the XMP that this chunk may hold.
    let is_bare = png.chunk_by_type(*b"iTXt").is_none();
    let (orientation, (width, height)) = (Orientation::of_exif(png.exif()), png.dimensions()?);
    png.chunks_mut().retain(|chunk| PNG_CHUNKS.contains(&&chunk.kind()));
    let (size, profile) = (point(width.into(), height.into()), png.icc_profile());
    let image = Image::new(ImageKind::Png, png.encoder().bytes());
    Some((Image { size, orientation, profile, ..image }, is_bare))
}

/// As for [`png`].
pub(super) fn jpeg(file: &Bytes) -> Option<(Image, bool)> {
    let mut jpeg = every_scan(file)?;
    let (orientation, (width, height)) = (Orientation::of_exif(jpeg.exif()), jpeg.dimensions()?);
    *jpeg.segments_mut() = jpeg.segments().iter().filter_map(of_picture).collect();
    let (size, profile) = (point(width.into(), height.into()), jpeg.icc_profile());
    let is_cmyk = jpeg.segments().iter().any(|segment| {
        (markers::SOF0..=markers::SOF2).contains(&segment.marker())
            && segment.contents().get(CHANNELS_OFFSET) == Some(&4)
    });
    let has_plain_inks = is_cmyk && jpeg.segment_by_marker(markers::APP14).is_none();
    let bytes = [&jpeg.encoder().bytes()[..], &[markers::P, markers::EOI]].concat();
    let is_bare = bytes == *file;
    let image = Image::new(ImageKind::Jpeg, bytes.into());
    Some((Image { size, orientation, profile, has_plain_inks, ..image }, is_bare))
}

/// The segments up to the end of the first picture. `img_parts` stops at the first scan and takes
/// the rest of the file for its data, further segments and whatever follows the picture included.
fn every_scan(file: &Bytes) -> Option<Jpeg> {
    let (mut rest, mut segments) = (file.clone(), Vec::new());
    for _ in 0..=MOST_SCANS {
        let mut part = Jpeg::from_bytes(rest.clone()).ok()?;
        let scan = part.segments_mut().pop_if(|last| last.has_entropy());
        segments.append(part.segments_mut());
        let Some(scan) = scan else {
            *part.segments_mut() = segments;
            return part.segment_by_marker(markers::SOS).is_some().then_some(part);
        };
        let data = rest.slice(rest.len() - (scan.len_with_entropy() - scan.len())..);
        let is_marker = |&at: &usize| !matches!(data.get(at + 1), Some(0 | 0xd0..=0xd7 | 0xff));
        let end = memchr::memchr_iter(markers::P, &data).find(is_marker)?;
        let (header, own) = (scan.contents().clone(), data.slice(..end));
        segments.push(JpegSegment::new_with_entropy(markers::SOS, header, own));
        rest = [&[markers::P, markers::SOI], &data[end..]].concat().into();
    }
    None
}

/// As much of a segment as bears on the picture.
fn of_picture(segment: &JpegSegment) -> Option<JpegSegment> {
    let (marker, contents) = (segment.marker(), segment.contents());
    let header = |after: &[u8]| {
        let contents = [contents.get(..JPEG_HEADER_BYTES)?, after].concat();
        Some(JpegSegment::new_with_contents(marker, contents.into()))
    };
    match marker {
        // Its thumbnail becomes one of 0 by 0 pixels.
        markers::APP0 if contents.starts_with(b"JFIF\0") => header(&[0, 0]),
        markers::APP2 if contents.starts_with(b"ICC_PROFILE\0") => Some(segment.clone()),
        markers::APP14 if contents.starts_with(b"Adobe") => header(&[]),
        _ => (markers::SOF0..markers::APP0).contains(&marker).then(|| segment.clone()),
    }
}

impl Image {
    /// The file with its orientation as its only Exif tag, for where nothing else can turn it.
    pub(super) fn self_orienting(self) -> Bytes {
        match (self.orientation.exif(), DynImage::from_bytes(self.bytes.clone())) {
            (Some(exif), Ok(Some(mut file))) => {
                file.set_exif(Some(exif));
                file.encoder().bytes()
            }
            _ => self.bytes,
        }
    }
}
