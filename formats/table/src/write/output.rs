//! Where a table or a file beside it goes.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::destination::Destination;
use crate::message::Result;

/// All but the first wait in a temporary file until they are whole, so a failure writes nothing.
pub(crate) enum Output {
    Direct,
    /// It is in the folder of the file that it will replace.
    Replacement {
        file: NamedTempFile,
        path: PathBuf,
    },
    /// For a device, or else for standard output.
    Copy {
        file: File,
        device: Option<PathBuf>,
    },
}

impl Output {
    /// For the file at `path`, or else for standard output.
    pub(crate) fn held_back(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path else { return Self::for_copying(None) };
        match Destination::of(path).map_err(|error| named(path, &error))? {
            Destination::StandardOutput => Self::for_copying(None),
            Destination::Device(device) => Self::for_copying(Some(device)),
            Destination::File(file) => {
                Ok(Self::replacement(file).map_err(|error| named(path, &error))?)
            }
        }
    }

    fn for_copying(device: Option<PathBuf>) -> Result<Self> {
        let file = tempfile::tempfile();
        let file = file.map_err(|error| format!("cannot make a temporary file: {error}"))?;
        Ok(Self::Copy { file, device })
    }

    fn replacement(path: PathBuf) -> io::Result<Self> {
        // Made like any other file, since the usual temporary one is for its owner alone. If the
        // program is killed, it stays behind, so its name says what it is.
        let file = tempfile::Builder::new()
            .prefix("fallible-table-")
            .suffix(".partial")
            .make_in(path.parent().unwrap_or(&path), |it| File::create_new(it))?;
        if let Ok(old) = fs::metadata(&path) {
            file.as_file().set_permissions(old.permissions())?;
        }
        Ok(Self::Replacement { file, path })
    }

    pub(crate) fn deliver(self) -> Result<()> {
        let (delivered, path) = match self {
            Self::Direct => (io::stdout().flush(), None),
            Self::Replacement { file, path } => {
                (file.persist(&path).map(drop).map_err(|it| it.error), Some(path))
            }
            Self::Copy { file, device: None } => (copy(file, io::stdout()), None),
            Self::Copy { file, device: Some(path) } => {
                let device = File::options().append(true).open(&path);
                (device.and_then(|device| copy(file, device)), Some(path))
            }
        };
        let path = path.unwrap_or_else(|| "standard output".into());
        Ok(unless_reader_left(delivered, ()).map_err(|error| named(&path, &error))?)
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Direct => unless_reader_left(io::stdout().write(bytes), bytes.len()),
            Self::Replacement { file, .. } => file.write(bytes),
            Self::Copy { file, .. } => file.write(bytes),
        }
    }

    /// Files have no buffer, and `deliver` flushes standard output.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn copy(mut file: File, mut to: impl Write) -> io::Result<()> {
    file.rewind()?;
    io::copy(&mut file, &mut to).and_then(|_| to.flush())
}

/// A reader such as `head` may leave early. The report and the status are still of the whole file.
fn unless_reader_left<T>(outcome: io::Result<T>, instead: T) -> io::Result<T> {
    outcome.or_else(|error| {
        if error.kind() == io::ErrorKind::BrokenPipe { Ok(instead) } else { Err(error) }
    })
}

fn named(path: &Path, error: &io::Error) -> String {
    format!("{}: cannot write: {error}", path.display())
}
