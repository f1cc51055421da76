//! Where a table or a file beside it goes.

use std::fs::File;
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use crate::message::Result;

pub(crate) enum Output {
    Direct(io::Stdout),
    /// It waits in a temporary file until it is whole, so that a failure writes nothing.
    HeldBack {
        file: File,
        destination: Option<PathBuf>,
    },
}

impl Output {
    pub(super) fn direct() -> Self {
        Self::Direct(io::stdout())
    }

    /// For the file at `destination`, or else for standard output.
    pub(crate) fn held_back(destination: Option<&Path>) -> Result<Self> {
        let file = tempfile::tempfile()
            .map_err(|error| format!("cannot make a temporary file: {error}"))?;
        Ok(Self::HeldBack { file, destination: destination.map(Path::to_owned) })
    }

    pub(crate) fn deliver(self) -> Result<()> {
        let (name, delivered) = match self {
            Self::Direct(mut output) => (None, output.flush()),
            Self::HeldBack { mut file, destination } => {
                file.rewind()?;
                let copied = match &destination {
                    Some(path) => {
                        File::create(path).and_then(|mut to| io::copy(&mut file, &mut to)).map(drop)
                    }
                    None => {
                        io::copy(&mut file, &mut io::stdout()).and_then(|_| io::stdout().flush())
                    }
                };
                (destination, copied)
            }
        };
        match delivered {
            Err(error) if !is_closed_pipe(&error) => {
                let name = name.unwrap_or_else(|| "standard output".into());
                Err(format!("{}: {error}", name.display()).into())
            }
            _ => Ok(()),
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Direct(output) => output.write(bytes),
            Self::HeldBack { file, .. } => file.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Direct(output) => output.flush(),
            Self::HeldBack { file, .. } => file.flush(),
        }
    }
}

pub(super) fn is_closed_pipe(error: &(dyn std::error::Error + 'static)) -> bool {
    let mut causes = std::iter::successors(Some(error), |error| error.source());
    causes.any(|cause| {
        cause.downcast_ref::<io::Error>().is_some_and(|it| it.kind() == io::ErrorKind::BrokenPipe)
    })
}
