//! Compares an output with its file as it is made, so that neither is held in memory.

use std::io::{self, BufRead, Write};

use super::Content;

/// Whether `file` holds exactly this content.
pub fn matches(file: impl BufRead, content: &Content) -> io::Result<bool> {
    let mut comparison = Comparison { file, same: true };
    content(&mut comparison)?;
    Ok(comparison.same && comparison.file.fill_buf()?.is_empty())
}

struct Comparison<File> {
    file: File,
    same: bool,
}

impl<File: BufRead> Write for Comparison<File> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut rest = bytes;
        while self.same && !rest.is_empty() {
            let found = self.file.fill_buf()?;
            let count = found.len().min(rest.len());
            self.same = count > 0 && found[..count] == rest[..count];
            self.file.consume(count);
            rest = &rest[count..];
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
