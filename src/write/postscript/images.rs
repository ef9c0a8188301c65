//! Images in PostScript. The data of each is written once, as a stream that can be read again.

use std::collections::BTreeMap;

use crate::geometry::{Point, point};
use crate::scene::{Image, Paint};
use crate::write::image::{DAMAGED, Frame};
use crate::write::number::Spell;

/// An image as PostScript reads it.
struct Encoded {
    data: Vec<u8>,
    /// The code that paints it on the unit square, from the stream `source`.
    painter: String,
}

pub(super) struct Images {
    /// From the scene's points to those of the page.
    scale: f64,
    /// By the address of an image's bytes, its size and what it lies on: its number, unless it could
    /// not be encoded.
    numbers: BTreeMap<(*const u8, [u32; 2], Paint), Option<usize>>,
}

impl Images {
    pub(super) fn new(scale: f64) -> Self {
        Self { scale, numbers: BTreeMap::new() }
    }

    /// Its translucent pixels are mixed with the `backdrop`.
    pub(super) fn paste(&mut self, out: &mut String, image: &Image, frame: Frame, backdrop: Paint) {
        if frame.is_empty() {
            return;
        }
        let (size, next) = (frame.size() * self.scale.max(1.0), self.numbers.len());
        let key =
            (image.bytes.as_ptr(), [size.x, size.y].map(|side| side.round() as u32), backdrop);
        let define = || {
            let Encoded { data, painter } = encoded(image, size, backdrop)?;
            out.put(&format!(
                "/d{next} currentfile /ASCIIHexDecode filter /ReusableStreamDecode filter\n"
            ));
            super::hex_lines(out, &data);
            out.put(&format!(
                ">\ndef /i{next} {{/source d{next} def source 0 setfileposition\n{painter}}} def\n"
            ));
            Some(next)
        };
        if let Some(number) = *self.numbers.entry(key).or_insert_with(define) {
            out.put("gsave [");
            frame.matrix(point(1.0, 1.0)).into_iter().for_each(|it| _ = out.number(it).put(" "));
            out.put(&format!("] concat i{number} grestore\n"));
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.numbers.values().all(Option::is_none)
    }

    pub(super) fn warning(&self) -> Option<String> {
        let why = if cfg!(any(feature = "png", feature = "pdf")) {
            DAMAGED
        } else {
            "images are left out: this glpdraw was built without the `png` feature"
        };
        self.numbers.values().any(Option::is_none).then(|| why.into())
    }
}

/// A JPEG as it is, unless its colours need a profile; anything else as pixels for a size in points.
#[cfg(any(feature = "png", feature = "pdf"))]
fn encoded(image: &Image, size: Point, backdrop: Paint) -> Option<Encoded> {
    use std::io::Write;

    use crate::write::image::PIXELS_A_POINT;
    use crate::write::raster;

    /// A pixel of less opacity is masked out, so that what lies under it shows.
    const FAINTEST: u8 = 8;

    let layout = |width: usize, height: usize, decode: &str| {
        format!(
            "/ImageType 1 /Width {width} /Height {height} /BitsPerComponent 8 /Decode [{decode}] \
             /ImageMatrix [{width} 0 0 {height} 0 0]"
        )
    };
    let pixels = raster::pixels(image, size * PIXELS_A_POINT)?;
    let jpeg = raster::usual_jpeg(image);
    if let Some([width, height, channels]) = jpeg.filter(|it| it[2] == 4 || image.profile.is_none())
    {
        let (space, decode) = match channels {
            1 => ("Gray", "0 1"),
            3 => ("RGB", "0 1 0 1 0 1"),
            _ => ("CMYK", "1 0 1 0 1 0 1 0"),
        };
        let layout = layout(width, height, decode);
        let painter = format!(
            "/Device{space} setcolorspace\n<< {layout}\n/DataSource source /DCTDecode filter >> image"
        );
        return Some(Encoded { data: image.bytes.to_vec(), painter });
    }
    let (width, height) = (pixels.width() as usize, pixels.height() as usize);
    let mut samples = pixels.take_demultiplied();
    // Each pixel has its mask first, and is painted where that is 0.
    for pixel in samples.as_chunks_mut().0 {
        let [red, green, blue, _] = Paint::from(*pixel).over(backdrop).colour;
        *pixel = [if pixel[3] < FAINTEST { u8::MAX } else { 0 }, red, green, blue];
    }
    let mut packer = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(&samples).ok()?;
    let (mask, colours) = (layout(width, height, "0 1"), layout(width, height, "0 1 0 1 0 1"));
    let painter = format!(
        "/DeviceRGB setcolorspace << /ImageType 3 /InterleaveType 1\n/MaskDict << {mask} >>\n\
         /DataDict << {colours}\n/DataSource source /FlateDecode filter >> >> image"
    );
    Some(Encoded { data: packer.finish().ok()?, painter })
}

#[cfg(not(any(feature = "png", feature = "pdf")))]
fn encoded(_: &Image, _: Point, _: Paint) -> Option<Encoded> {
    None
}
