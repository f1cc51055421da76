//! `--cfg fallible_check` finds the twins that no macro can see to part, and only those.

#![cfg(fallible_check)]
#![allow(clippy::unnecessary_wraps, clippy::trivially_copy_pass_by_ref)]

use std::cell::Cell;
use std::panic::{UnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use fallible_core::{Error, Site, bail, ensure, fallible};

fn alarm<T>(call: impl FnOnce() -> T + UnwindSafe) -> String {
    *catch_unwind(call).err().expect("an alarm").downcast().unwrap()
}

fn sign(text: &str) -> Result<i8, Error> {
    match text {
        "+" | "!" => Ok(1),
        "-" => Ok(-1),
        _ => bail!("no sign"),
    }
}

/// Not a twin.
fn sign_opt(text: &str) -> Option<i8> {
    assert_ne!(text, "!");
    Some(1)
}

#[test]
fn success_values_and_panics_are_compared() {
    #[fallible]
    fn entry((text, scale): (&str, i8), _: u8) -> Result<i8, Error> {
        Ok(sign(text)? * scale)
    }
    #[fallible]
    fn generic<T: AsRef<str> + Clone>(text: T) -> Result<i8, Error> {
        sign(text.as_ref())
    }
    assert_eq!(entry(("+", 2), 0).ok(), Some(2));
    assert_eq!(
        alarm(|| entry(("", 2), 0)),
        "the original and its shadow disagree on `entry`: the original fails and the shadow succeeds\n  \
         input: argument 1 = (\"\", 2), argument 2 = 0"
    );
    assert!(alarm(|| entry(("-", 2), 0)).contains("Some(-2) in the original and Some(2) in"));
    assert!(alarm(|| entry(("!", 2), 0)).contains("only the shadow panics"));
    assert!(alarm(|| generic("")).ends_with("input: text = (not Debug)"));
}

#[test]
fn state_is_compared() {
    #[derive(Clone, Debug, PartialEq)]
    struct Parser(usize);
    fn rewind(parser: &mut Parser) -> Error {
        parser.0 = 0;
        Error::msg("no")
    }
    #[fallible]
    impl Parser {
        fn item(&mut self, bytes: &mut [u8]) -> Result<&mut usize, Error> {
            self.0 += 1;
            bytes[0] += 1;
            if self.0 > 2 { Err(rewind(self)) } else { Ok(&mut self.0) }
        }
    }
    let (mut parser, mut bytes) = (Parser(0), [0]);
    assert_eq!(parser.item(&mut bytes).ok(), Some(&mut 1));
    assert_eq!((parser, bytes), (Parser(1), [1]));
    let message = alarm(|| Parser(5).item(&mut [0]).is_ok());
    assert!(message.contains("`self` is Parser(0) in the original and Parser(6)"), "{message}");
}

#[test]
fn no_false_alarms() {
    static TICKETS: AtomicU32 = AtomicU32::new(0);
    #[fallible]
    fn float(text: &str) -> Result<(f64, u8), Error> {
        Ok((text.parse()?, 1))
    }
    #[fallible]
    fn ticket() -> Result<u32, Error> {
        Ok(TICKETS.fetch_add(1, Relaxed))
    }
    #[fallible]
    fn address(bytes: &mut Vec<u8>) -> Result<usize, Error> {
        Ok(bytes.as_ptr().addr())
    }
    #[fallible]
    fn panics(text: &str) -> Result<u8, Error> {
        panic!("of its own: {text}")
    }
    assert!(float("NaN").unwrap().0.is_nan());
    assert!(ticket().is_ok() && address(&mut vec![1]).is_ok());
    assert_eq!(alarm(|| panics("x")), "of its own: x");
}

#[test]
fn shared_state_and_hooks_see_one_call() {
    static FAILURES: AtomicU32 = AtomicU32::new(0);
    fn count(_: &'static Site) {
        FAILURES.fetch_add(1, Relaxed);
    }
    #[fallible]
    fn bump(cell: &Cell<u8>) -> Result<u8, Error> {
        Ok(cell.replace(cell.get() + 1))
    }
    #[fallible]
    fn bump_atomic(atomic: &AtomicU32) -> Result<u32, Error> {
        Ok(atomic.fetch_add(1, Relaxed))
    }
    #[fallible(on_fail = count)]
    fn inner(n: u8) -> Result<u8, Error> {
        bail!("{n}")
    }
    #[fallible]
    fn outer(n: u8) -> Result<u8, Error> {
        inner(n)
    }
    assert_eq!(
        (bump(&Cell::new(0)).ok(), bump_atomic(&AtomicU32::new(0)).ok()),
        (Some(0), Some(0))
    );
    assert!(outer(1).is_err());
    assert_eq!(FAILURES.load(Relaxed), 1);
}

#[test]
fn recursion_stays_linear() {
    static CALLS: AtomicU32 = AtomicU32::new(0);
    #[fallible]
    fn nested(text: &str) -> Result<usize, Error> {
        CALLS.fetch_add(1, Relaxed);
        ensure!(!text.is_empty(), "empty");
        match text.strip_prefix('(') {
            Some(rest) => Ok(nested(rest)? + 1),
            None => Ok(0),
        }
    }
    assert_eq!(nested(&("(".repeat(99) + "x")).ok(), Some(99));
    assert_eq!(CALLS.load(Relaxed), 300);
}

#[test]
fn as_ref_and_generic_parsers_are_compared() {
    #[derive(Clone)]
    struct Parser<T>(T);
    #[fallible]
    impl<T: AsRef<str> + Clone> Parser<T> {
        fn own(&mut self) -> Result<i8, Error> {
            sign(self.0.as_ref())
        }
        fn named<S>(&self, text: S) -> Result<i8, Error>
        where
            S: AsRef<str>,
        {
            sign(text.as_ref())
        }
        fn opaque(&self, text: impl AsRef<str>) -> Result<impl Sized, Error> {
            sign(text.as_ref())
        }
    }
    #[fallible]
    fn free(text: impl AsRef<str>) -> Result<i8, Error> {
        sign(text.as_ref())
    }
    assert!(
        alarm(|| Parser("").own()).starts_with("the original and its shadow disagree on `own`")
    );
    assert!(alarm(|| Parser("+").named("x").is_ok()).ends_with("text = \"x\""));
    assert!(alarm(|| Parser("+").opaque("x").is_ok()).ends_with("text = \"x\""));
    assert!(alarm(|| free(String::new())).ends_with("input: text = \"\""));
}

#[test]
fn state_behind_a_type_parameter_is_not_shared_with_a_trial() {
    #[derive(Clone)]
    struct Log<'a, T>(&'a std::cell::RefCell<Vec<T>>);
    #[fallible]
    impl<T: Clone> Log<'_, T> {
        fn push(&self, item: T) -> Result<(), Error> {
            self.0.borrow_mut().push(item);
            Ok(())
        }
    }
    #[fallible]
    fn bump<C: Clone + std::ops::Deref<Target = AtomicU32>>(counter: C) -> Result<u32, Error> {
        Ok(counter.fetch_add(1, Relaxed))
    }
    let seen = std::cell::RefCell::default();
    Log(&seen).push(1).unwrap();
    assert_eq!((seen.into_inner(), bump(&AtomicU32::new(0)).ok()), (vec![1], Some(0)));
}

#[test]
fn a_rich_twin_that_a_shadow_runs_is_compared() {
    #[fallible]
    fn inner(text: &str) -> Result<i8, Error> {
        sign(text)
    }
    #[fallible]
    fn outer(text: &str) -> Result<usize, Error> {
        Ok(text.split(',').flat_map(inner).count())
    }
    assert!(alarm(|| outer("+,x")).starts_with("the original and its shadow disagree on `inner`"));
}

#[test]
fn an_order_that_varies_is_no_difference() {
    #[fallible]
    fn tags(text: &str) -> Result<Vec<&str>, Error> {
        Ok(text.split(',').collect::<std::collections::HashSet<_>>().into_iter().collect())
    }
    assert!((0..500).all(|_| tags("a,b").unwrap().len() == 2));
}

#[test]
fn a_provided_method_may_fall_back_on_its_rich_twin() {
    #[fallible]
    trait Read {
        fn read(&self) -> Result<u8, Error> {
            Ok(1)
        }
    }
    impl Read for u8 {}
    assert_eq!(0.read().ok(), Some(1));
}

/// The next test runs this one and reads what it prints.
#[test]
fn subject_of_the_notes() {
    struct Lexer;
    #[fallible(deep)]
    fn token(_lexer: &mut Lexer) -> Result<u8, Error> {
        bail!("no token")
    }
    #[fallible(deep)]
    fn list(item: fn(&mut Lexer) -> Result<u8, Error>) -> Result<u8, Error> {
        let accepted = fallible_core::plain!(sign("")).unwrap_or(0);
        Ok(item(&mut Lexer)? + accepted.cast_unsigned())
    }
    assert_eq!([list_opt(token), list_opt(token), list(token).ok()], [None; 3]);
}

#[test]
fn each_note_is_printed_once_past_the_harness() {
    let mut test = std::process::Command::new(std::env::current_exe().unwrap());
    let printed = String::from_utf8(test.arg("subject_of_the_notes").output().unwrap().stderr);
    let printed = printed.unwrap();
    let notes: Vec<&str> =
        printed.lines().map(|line| line.splitn(3, ": ").last().unwrap()).collect();
    let expected = [
        "`token` was not compared with its shadow: `_lexer` points to something that is not known",
        "shadow_builds_error: the shadow of `list` ran the original `token`, which failed",
        "shadow_builds_error: a shadow got an error here",
    ];
    assert_eq!(notes.len(), expected.len(), "{printed}");
    assert!(notes.iter().zip(expected).all(|(note, start)| note.starts_with(start)), "{printed}");
    assert!(printed.lines().all(|line| line.starts_with(concat!("fallible: ", file!(), ":"))));
}

#[test]
fn an_unchecked_function_runs_once() {
    #[fallible(unchecked)]
    fn enter(depth: &std::sync::Arc<AtomicU32>) -> Result<u32, Error> {
        Ok(depth.fetch_add(1, Relaxed))
    }
    let depth = std::sync::Arc::default();
    assert_eq!((enter(&depth).ok(), depth.load(Relaxed)), (Some(0), 1));
    fallible_core::assert_agree!(enter(&std::sync::Arc::default()));
}

#[test]
fn shadow_ignored_does_not_hide_a_shadow_that_is_no_twin() {
    #[fallible(deep, shadow_ignored)]
    fn is_signed(text: &str) -> Result<bool, Error> {
        Ok(sign(text).is_ok())
    }
    assert!(alarm(|| is_signed("x")).contains("Some(false) in the original and Some(true) in"));
}
