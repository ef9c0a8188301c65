//! Files that have no name until they are complete, so that not even `kill -9` strands one.
//! Only Linux has them, and not on every file system.

use std::fs::File;
use std::io;
use std::path::Path;

/// A nameless file in this folder, if the system can make one and name it later.
#[cfg(target_os = "linux")]
pub fn create(folder: &Path) -> Option<File> {
    use std::os::unix::fs::OpenOptionsExt;
    let flag = rustix::fs::OFlags::TMPFILE.bits().cast_signed();
    let file = File::options().write(true).custom_flags(flag).open(folder).ok()?;
    Path::new(&descriptor(&file)).exists().then_some(file)
}

/// Gives such a file a name that is still free.
#[cfg(target_os = "linux")]
pub fn link(file: &File, name: &Path) -> io::Result<()> {
    use rustix::fs::{AtFlags, CWD, linkat};
    Ok(linkat(CWD, descriptor(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
}

#[cfg(target_os = "linux")]
fn descriptor(file: &File) -> String {
    format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(file))
}

#[cfg(not(target_os = "linux"))]
pub fn create(_: &Path) -> Option<File> {
    None
}

#[cfg(not(target_os = "linux"))]
pub fn link(_: &File, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
