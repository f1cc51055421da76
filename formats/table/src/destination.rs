//! What a path that is to be written leads to.

use std::io;
use std::path::{self, Path, PathBuf};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

pub(crate) enum Destination {
    /// The like of `/dev/stdout`.
    StandardOutput,
    /// A device, a pipe, or a file that the shell has opened. It cannot be replaced.
    Device(PathBuf),
    /// The path has no links, and the file need not exist yet.
    File(PathBuf),
}

impl Destination {
    /// `canonicalize` would fail for a new file, and would not say that it passed a descriptor.
    pub(crate) fn of(path: &Path) -> io::Result<Self> {
        let descriptors = Path::new("/dev/fd").canonicalize().ok();
        let mut path = path::absolute(path)?;
        for _ in 0..MOST_LINKS {
            let is_folder = path.is_dir() || path.to_string_lossy().ends_with(path::is_separator);
            let (false, Some(folder), Some(name)) = (is_folder, path.parent(), path.file_name())
            else {
                return Err(io::ErrorKind::IsADirectory.into());
            };
            let folder = folder.canonicalize()?;
            let file = folder.join(name);
            if descriptors.as_ref() == Some(&folder) {
                return Ok(if name == "1" { Self::StandardOutput } else { Self::Device(file) });
            }
            match file.read_link() {
                Ok(target) => path = folder.join(target),
                Err(_) if file.exists() && !file.is_file() => return Ok(Self::Device(file)),
                Err(_) => return Ok(Self::File(file)),
            }
        }
        Err(io::Error::other("its links go in a circle"))
    }
}
