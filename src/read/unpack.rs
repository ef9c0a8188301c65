//! Gets at the bytes of the text: bounded reading, gzip, and refusal of other containers.

use std::borrow::Cow;
use std::io::{self, Read};

use flate2::bufread::MultiGzDecoder;

use super::error::{ErrorKind, Fault};
use super::limits::BYTES;

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";
/// A download can wrap a `.gz` file in gzip once more; no ordinary file has further layers.
const GZIP_LAYERS: usize = 2;
const FIRST_READ: usize = 1 << 16;

const UNPACK: &str = "unpack it first; only gzip is read directly";
const SAVE_AS_CSV: &str = "unpack an archive first; save a spreadsheet as CSV";
pub(super) const GIVE_A_GRAPH: &str = "the input must be DOT, Matrix Market or an edge list";

/// Offset, magic bytes, description and hint.
const BINARY_FORMATS: [(usize, &[u8], &str, &str); 13] = [
    (0, b"PK\x03\x04", "a zip archive or a spreadsheet", SAVE_AS_CSV),
    (0, b"\xd0\xcf\x11\xe0", "an Office document", "save the sheet as CSV"),
    (4, b"1AY&SY", "bzip2 data", UNPACK),
    (0, b"\xfd7zXZ", "xz data", UNPACK),
    (0, b"\x28\xb5\x2f\xfd", "Zstandard data", UNPACK),
    (0, b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (257, b"ustar\0", "a tar archive", UNPACK),
    (257, b"ustar  \0", "a tar archive", UNPACK),
    (0, b"\x89PNG", "a PNG image", GIVE_A_GRAPH),
    (0, b"\xff\xd8\xff", "a JPEG image", GIVE_A_GRAPH),
    (0, b"%PDF-", "a PDF document", GIVE_A_GRAPH),
    (0, b"MATLAB 5.0 MAT", "a MATLAB file", "save the matrix as Matrix Market"),
    (0, b"\x93NUMPY", "a NumPy array", "save the matrix with scipy.io.mmwrite"),
];

/// Reads to the end, or to one byte past the limit, and never reserves more than that.
pub(super) fn read_to_limit(mut reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    loop {
        let room = bytes.len().max(FIRST_READ).min(BYTES.most + 1 - bytes.len());
        bytes.try_reserve_exact(room)?;
        let count = reader.by_ref().take(room as u64).read_to_end(&mut bytes)?;
        if count < room || bytes.len() > BYTES.most {
            bytes.shrink_to_fit();
            return Ok(bytes);
        }
    }
}

pub(super) fn unpack(mut bytes: Cow<'_, [u8]>) -> Result<Cow<'_, [u8]>, Fault> {
    for _ in 0..GZIP_LAYERS {
        if bytes.starts_with(GZIP_MAGIC) && bytes.len() <= BYTES.most {
            bytes = read_to_limit(MultiGzDecoder::new(&*bytes)).map_err(gzip_fault)?.into();
        }
    }
    if bytes.len() > BYTES.most {
        return Err(BYTES.exceeded());
    }
    for (offset, magic, described, hint) in BINARY_FORMATS {
        if bytes.get(offset..).is_some_and(|rest| rest.starts_with(magic)) {
            let fault = Fault::whole(format!("this is {described}, not a graph in text form"));
            return Err(fault.kind(ErrorKind::Unsupported).hint(hint));
        }
    }
    Ok(bytes)
}

fn gzip_fault(error: io::Error) -> Fault {
    match error.kind() {
        io::ErrorKind::UnexpectedEof => Fault::whole("the gzip data is cut short"),
        _ => Fault::whole(format!("cannot unpack the gzip data: {error}")),
    }
}
