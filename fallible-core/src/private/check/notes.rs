//! What the check says without failing a test.

use std::collections::BTreeSet;
use std::io::Write;
use std::panic::Location;
use std::string::String;
use std::sync::{Mutex, PoisonError};
use std::{format, io, mem};

use super::super::Outcome;
use crate::Site;

/// Why the twins of a function cannot be compared.
#[derive(Clone, Copy)]
pub enum Obstacle {
    /// It has the option `unchecked`.
    Unchecked,
    Function(&'static str),
    Argument(&'static str, &'static str),
}

/// Writes past the test harness, which shows what `eprintln!` prints only if a test fails.
fn note_once(text: String) {
    static NOTED: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    let mut noted = NOTED.lock().unwrap_or_else(PoisonError::into_inner);
    if !noted.contains(&text) {
        // A closed stream is no reason to fail.
        let _ = io::stderr().write_all(format!("fallible: {text}\n").as_bytes());
        noted.insert(text);
    }
}

pub fn not_compared(Site { function, file, line }: Site, obstacle: Obstacle) {
    let reason = match obstacle {
        Obstacle::Unchecked => return,
        Obstacle::Function(reason) => reason.into(),
        Obstacle::Argument(name, reason) => format!("`{name}` {reason}"),
    };
    note_once(format!("{file}:{line}: `{function}` was not compared with its shadow: {reason}"));
}

pub(super) fn ran_rich_twin(shadow: &str, Site { function, file, line }: Site) {
    note_once(format!(
        "{file}:{line}: shadow_builds_error: the shadow of `{shadow}` ran the original \
         `{function}`, which failed. It is spared where it is called directly, under `deep` or in \
         `shadow!`, and its error is only passed on or ignored"
    ));
}

/// As for `strict`, an error without a destructor costs nothing.
pub(super) fn is_costly<O: Outcome>(outcome: &O) -> bool {
    mem::needs_drop::<O::Error>() && outcome.__has_failed()
}

/// Sees a value that a shadow has evaluated as written.
#[track_caller]
pub fn observed<O: Outcome>(outcome: O) -> O {
    if is_costly(&outcome) {
        note_once(format!(
            "{}: shadow_builds_error: a shadow got an error here. Annotate the function or the \
             `FromStr` or `TryFrom` impl that makes it, and call that under `deep`. If a closure \
             makes it, move the `Err(..)` out of the closure. Or accept the cost with `plain!(..)`",
            Location::caller()
        ));
    }
    outcome
}
