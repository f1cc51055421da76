//! Runs the program in a folder of its own.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

pub(crate) struct Folder(TempDir);

pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) table: String,
    pub(crate) report: String,
}

impl Folder {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.path(name)).ok()
    }

    /// The file is `in.csv`.
    pub(crate) fn run(&self, flags: &str, file: impl AsRef<[u8]>) -> Run {
        self.write("in.csv", file);
        let output = Command::new(env!("CARGO_BIN_EXE_fallible-table"))
            .args(flags.split_whitespace())
            .arg("in.csv")
            .current_dir(self.0.path())
            .output()
            .unwrap();
        let [table, report] =
            [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        Run { status: output.status.code().unwrap(), table, report }
    }
}

pub(crate) fn run(flags: &str, file: impl AsRef<[u8]>) -> Run {
    Folder::new().run(flags, file)
}

impl Run {
    #[track_caller]
    pub(crate) fn gives(&self, status: i32, table: &str) -> &Self {
        assert_eq!((self.status, &*self.table), (status, table), "{}", self.report);
        self
    }

    #[track_caller]
    pub(crate) fn says(&self, part: &str) -> &Self {
        assert!(self.report.contains(part), "{part:?} is not in:\n{}", self.report);
        self
    }

    #[track_caller]
    pub(crate) fn fails(&self, cause: &str) -> &Self {
        self.gives(2, "").says(cause)
    }
}
