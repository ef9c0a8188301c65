//! Gets at the bytes of the text: bounded reading, gzip, and refusal of other containers.

use std::borrow::Cow;
use std::io::{self, Read};

use flate2::bufread::GzDecoder;

use super::error::{ErrorKind, Fault};
use super::limits::BYTES;

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";
/// A download can wrap a `.gz` file in gzip once more; no ordinary file has further layers.
const GZIP_LAYERS: usize = 2;
const FIRST_READ: usize = 1 << 16;

pub(super) const UNPACK: &str = "unpack it first; only gzip is read directly";
pub(super) const GIVE_A_GRAPH: &str = "give a graph file, such as DOT, GraphML or an edge list";

/// Offset, magic bytes, description and hint.
const BINARY_FORMATS: [(usize, &[u8], &str, &str); 12] = [
    (0, b"\xd0\xcf\x11\xe0", "an old or encrypted Office document", "save it as xlsx or CSV"),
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
            bytes = read_to_limit(Members(GzDecoder::new(&bytes))).map_err(gzip_fault)?.into();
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

/// The members of a gzip file, one after another. Tapes and block devices pad them with zeros.
struct Members<'a>(GzDecoder<&'a [u8]>);

impl Read for Members<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.0.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let rest = *self.0.get_ref();
            let Some(next) = rest.iter().position(|&byte| byte != 0) else { return Ok(0) };
            self.0 = GzDecoder::new(&rest[next..]);
        }
    }
}

fn gzip_fault(error: io::Error) -> Fault {
    match error.kind() {
        io::ErrorKind::UnexpectedEof => Fault::whole("the gzip data is cut short"),
        _ => Fault::whole(format!("cannot unpack the gzip data: {error}")),
    }
}
