//! `engines.py`, which runs polars and `DuckDB`.
//!
//! They take part if `FALLIBLE_PYTHON` names a Python that has them, as `engines.sh` arranges.

use std::cell::RefCell;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

pub(crate) struct Python {
    process: Child,
    output: RefCell<BufReader<ChildStdout>>,
}

impl Python {
    pub(crate) fn start(arguments: &[&str]) -> Option<Self> {
        let mut process = Command::new(std::env::var_os("FALLIBLE_PYTHON")?)
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/columns/engines.py"))
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("FALLIBLE_PYTHON should name a Python");
        Some(Self { output: BufReader::new(process.stdout.take().unwrap()).into(), process })
    }

    /// The seconds of processor time that a pass of the engine takes.
    pub(crate) fn run(&self, engine: &str) -> f64 {
        self.send(engine);
        self.receive().parse().unwrap()
    }

    pub(crate) fn send(&self, lines: &str) {
        writeln!(self.process.stdin.as_ref().unwrap(), "{lines}").unwrap();
    }

    pub(crate) fn receive(&self) -> String {
        self.output.borrow_mut().by_ref().lines().next().expect("engines.py has stopped").unwrap()
    }
}

impl Drop for Python {
    /// Waiting closes the script's input, which ends it.
    fn drop(&mut self) {
        let _ = self.process.wait();
    }
}
