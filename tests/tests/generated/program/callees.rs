// What the bodies call. A program has this twice, each time with another `Error`.

use std::convert::Infallible;
use std::str::from_utf8;

#[derive(Clone, Debug, PartialEq)]
pub struct State {
    position: u32,
}

fn fault(id: u32) -> Error {
    record(Effect::ErrorBuilt(id));
    Error::msg(id)
}

fn fault_with(guard: Guard) -> Error {
    fault(guard.0)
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

#[fallible]
fn first<T: Copy>(items: &[T]) -> Result<T, Error> {
    items.first().copied().context("empty")
}

#[fallible]
fn length(text: impl AsRef<str>) -> Result<u32, Error> {
    pure(text.as_ref().bytes().map(u32::from).sum())
}

fn sure(n: u32) -> Result<u32, Infallible> {
    Ok(n)
}

#[fallible(callback(item))]
fn apply(n: u32, item: impl Fn(u32) -> Result<u32, Error>) -> Result<u32, Error> {
    n.checked_add(item(n)?).context("too large")
}

/// It has the name of a module of std's, and no shadow.
mod fs {
    use super::*;

    pub fn read(path: impl AsRef<str>) -> Result<u32, Error> {
        unannotated(path.as_ref().len() as u32)
    }
}

/// Its methods have std's names.
#[derive(Clone, Copy)]
struct Reader(u32);

#[fallible]
impl Reader {
    fn peek(&self, n: u32) -> Result<u32, Error> {
        pure(self.0 + n)
    }

    fn recv(&mut self) -> Result<u32, Error> {
        self.0 += 1;
        pure(self.0)
    }

    fn get(&self) -> Result<u32, Error> {
        Ok(50)
    }

    fn header(&mut self) -> Result<u32, Error> {
        Ok(60)
    }
}

/// On a variable, Rust finds these before the inherent methods.
trait Earlier: Sized {
    fn get(self) -> Result<u32, Error>;
    fn header(&self) -> Result<u32, Error>;
}

impl Earlier for Reader {
    fn get(self) -> Result<u32, Error> {
        pure(self.0)
    }

    fn header(&self) -> Result<u32, Error> {
        pure(self.0 + 1)
    }
}

type Rich = fn(&mut State, u32) -> Result<u32, Error>;
/// The flag is set under `shadow_ignored`.
type Case = (usize, bool, Rich, Rich, fn(&mut State, u32) -> Option<u32>);

pub fn compare_all(counts: &mut Counts) {
    for &(number, spares_errors, bare, rich, shadow) in CASES {
        let run = |x: u32, function: &dyn Fn(&mut State) -> Option<u32>| {
            let mut state = State { position: x * 7 + 1 };
            (function(&mut state), state.position, EFFECTS.take())
        };
        counts.compare(number, spares_errors, |x| {
            let report = |error: Error| record(Effect::Failed(error.to_string()));
            let [bare, rich] =
                [bare, rich].map(|function| run(x, &|it| function(it, x).map_err(report).ok()));
            [bare, rich, run(x, &|it| shadow(it, x))]
        });
    }
}
