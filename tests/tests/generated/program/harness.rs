// The start of each generated program: what the bodies share, and the comparison.
#![allow(warnings)]

use std::cell::RefCell;

use fallible_core::{Site, bail, ensure, fallible, opt, plain, shadow};

const ONE: u32 = 1;

#[derive(Clone, Debug, PartialEq)]
enum Effect {
    Note(u32),
    Release(u32),
    /// The shadow may leave this one out.
    ErrorBuilt(u32),
    /// The message that a rich function returned.
    Failed(String),
}

thread_local!(static EFFECTS: RefCell<Vec<Effect>> = RefCell::default());

fn record(effect: Effect) {
    EFFECTS.with_borrow_mut(|all| all.push(effect));
}

fn note(id: u32, value: u32) -> u32 {
    record(Effect::Note(id));
    value
}

struct Guard(u32);

impl Guard {
    fn get(&self) -> &u32 {
        &self.0
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        record(Effect::Release(self.0));
    }
}

fn ignore(_: &'static Site) {}

macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}

macro_rules! twice {
    ($value:expr) => {
        $value * 2
    };
}

macro_rules! refuse {
    ($id:expr) => {
        Err(fault($id))
    };
}

/// An error without a destructor, which `strict` lets any shadow build.
mod lean_error {
    use std::fmt;

    #[derive(Debug)]
    pub struct Error;

    impl Error {
        pub fn msg(_: impl fmt::Display) -> Self {
            Self
        }

        pub fn context(self, _: impl fmt::Display) -> Self {
            self
        }

        pub fn code(&self) -> u32 {
            1
        }
    }

    impl fmt::Display for Error {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("lean")
        }
    }

    macro_rules! from {
        ($($other:ty),*) => {$(
            impl From<$other> for Error {
                fn from(_: $other) -> Self {
                    Self
                }
            }
        )*};
    }

    from!(&str, fallible_core::Error, std::num::TryFromIntError, std::str::Utf8Error);

    pub trait Context<T>: Sized {
        fn context(self, _: impl fmt::Display) -> Result<T, Error>;

        fn with_context<C: fmt::Display>(self, make: impl FnOnce() -> C) -> Result<T, Error> {
            self.context("").map_err(|error| error.context(make()))
        }
    }

    impl<T> Context<T> for Option<T> {
        fn context(self, _: impl fmt::Display) -> Result<T, Error> {
            self.ok_or(Error)
        }
    }

    impl<T, E> Context<T> for Result<T, E> {
        fn context(self, _: impl fmt::Display) -> Result<T, Error> {
            self.map_err(|_| Error)
        }
    }
}

/// A function's value, the state that it leaves, and its effects.
type Seen = (Option<u32>, u32, Vec<Effect>);

#[derive(Default)]
pub struct Counts {
    faults: usize,
    successes: usize,
    runs: usize,
}

impl Counts {
    /// `run` gives what the bare function, the rich twin and the shadow make of one input.
    fn compare(&mut self, number: usize, spares_errors: bool, run: impl Fn(u32) -> [Seen; 3]) {
        for x in 0..40 {
            let [mut bare, mut rich, mut shadow] = run(x);
            let is_same = rich == bare;
            for (_, _, effects) in [&mut bare, &mut rich, &mut shadow] {
                effects.retain(|effect| !matches!(effect, Effect::ErrorBuilt(_)));
            }
            let is_kept = if spares_errors { rich == bare } else { is_same };
            bare.2.retain(|effect| !matches!(effect, Effect::Failed(_)));
            self.runs += 1;
            self.successes += usize::from(bare.0.is_some());
            if !is_kept || shadow != bare {
                eprintln!("case_{number}, x = {x}\n  bare {bare:?}\n  rich {rich:?}\n  shadow {shadow:?}");
                self.faults += 1;
                return;
            }
        }
    }
}

fn main() {
    let mut counts = Counts::default();
    owning::compare_all(&mut counts);
    lean::compare_all(&mut counts);
    let Counts { faults, successes, runs } = counts;
    assert_eq!(faults, 0, "bodies whose twins disagree");
    assert!((runs / 5..runs * 4 / 5).contains(&successes), "{successes} of {runs} runs succeed");
}
