// The start of each generated program: what the bodies call, and the comparison.
#![allow(warnings)]

use std::cell::RefCell;

use fallible_core::{Context, Error, Site, bail, ensure, fallible, opt, plain, shadow};

const ONE: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Effect {
    Note(u32),
    Release(u32),
    /// The shadow may leave this one out.
    ErrorBuilt(u32),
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

fn fault(id: u32) -> Error {
    record(Effect::ErrorBuilt(id));
    Error::msg(id)
}

fn fault_with(guard: Guard) -> Error {
    fault(guard.0)
}

fn ignore(_: &'static Site) {}

#[derive(Clone, Debug, PartialEq)]
pub struct State {
    position: u32,
}

#[fallible]
fn step(n: u32, state: &mut State) -> Result<u32, Error> {
    state.position = note(n, (state.position * 3 + n + 1) % 1009);
    ensure!(state.position % 5 != 0, fault(n));
    Ok(state.position % 17)
}

#[fallible]
fn pure(n: u32) -> Result<u32, Error> {
    if n % 6 == 5 { Err(fault(n)) } else { Ok(n / 2) }
}

#[fallible]
fn lend(n: &u32) -> Result<&u32, Error> {
    pure(*n).map(|_| n)
}

fn unannotated(n: u32) -> Result<u32, Error> {
    pure(note(n, n + 2))
}

#[fallible]
impl State {
    fn far(&mut self, n: u32) -> Result<u32, Error> {
        step(n + 2, self)
    }

    fn borrowing<'a>(&self, n: &'a u32) -> Result<&'a u32, Error> {
        lend(n)
    }
}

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

type Rich = fn(&mut State, u32) -> Result<u32, Error>;
type Case = (usize, Rich, Rich, fn(&mut State, u32) -> Option<u32>);

fn observe(x: u32, run: impl Fn(&mut State) -> Option<u32>) -> (Option<u32>, State, Vec<Effect>) {
    let mut state = State { position: x * 7 + 1 };
    (run(&mut state), state, EFFECTS.take())
}

fn main() {
    let (mut faults, mut successes, mut runs) = (0, 0, 0);
    for (number, bare, rich, shadow) in CASES {
        for x in 0..40 {
            let mut bare = observe(x, |state| bare(state, x).ok());
            let rich = observe(x, |state| rich(state, x).ok());
            let mut shadow = observe(x, |state| shadow(state, x));
            let is_kept = rich == bare;
            for (_, _, effects) in [&mut bare, &mut shadow] {
                effects.retain(|effect| !matches!(effect, Effect::ErrorBuilt(_)));
            }
            runs += 1;
            successes += usize::from(bare.0.is_some());
            if !is_kept || shadow != bare {
                eprintln!("case_{number}, x = {x}\n  bare {bare:?}\n  rich {rich:?}\n  shadow {shadow:?}");
                faults += 1;
                break;
            }
        }
    }
    assert_eq!(faults, 0, "bodies whose twins part");
    assert!((runs / 5..runs * 4 / 5).contains(&successes), "{successes} of {runs} runs succeed");
}
