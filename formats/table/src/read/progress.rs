//! How far a pass has come, shown on a terminal once it has taken a while.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Seek, Write};
use std::time::{Duration, Instant};

const INTERVAL: Duration = Duration::from_millis(250);

/// What a pass over the file is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Task {
    Checking,
    Surveying,
    Writing,
}

pub(super) struct Progress<'a> {
    file: &'a File,
    length: u64,
    task: &'static str,
    due: Option<Instant>,
    shown: usize,
}

impl<'a> Progress<'a> {
    /// Reads `file` from its start.
    pub(super) fn new(mut file: &'a File, task: Task) -> io::Result<Self> {
        file.rewind()?;
        // Rows that scroll by are progress enough, and would be garbled.
        let is_scrolling = task == Task::Writing && io::stdout().is_terminal();
        let due = (io::stderr().is_terminal() && !is_scrolling).then(|| Instant::now() + INTERVAL);
        let task = match task {
            Task::Checking => "checking",
            Task::Surveying => "surveying",
            Task::Writing => "writing",
        };
        Ok(Self { file, length: file.metadata()?.len().max(1), task, due, shown: 0 })
    }
}

impl Read for Progress<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.due.is_some_and(|due| due <= Instant::now()) {
            let text =
                format!("{} {}%", self.task, self.file.stream_position()? * 100 / self.length);
            let _ = write!(io::stderr(), "\r{text}");
            (self.due, self.shown) = (Some(Instant::now() + INTERVAL), text.len());
        }
        self.file.read(buffer)
    }
}

impl Drop for Progress<'_> {
    fn drop(&mut self) {
        if self.shown > 0 {
            let _ = write!(io::stderr(), "\r{}\r", " ".repeat(self.shown));
        }
    }
}
