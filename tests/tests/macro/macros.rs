//! Macros in the body.

use std::fmt::Write;

use fallible_core::{Error, fallible, lazy, opt, plain};

use crate::{digit, digit_opt, number, number_opt};

macro_rules! next {
    ($items:expr) => {
        match $items.next() {
            Some(item) => item,
            None => return Err("nothing left".into()),
        }
    };
}

macro_rules! fail {
    ($($message:tt)*) => {
        return Err(format!($($message)*).into())
    };
}

#[test]
fn arguments_are_rewritten() {
    macro_rules! pairs {
        ($($key:expr => $value:expr),*) => { [$(($key, $value)),*] };
    }
    #[fallible(strict)]
    fn show(byte: u8) -> Result<String, Box<dyn std::error::Error>> {
        let list = vec![digit(byte)?; usize::from(digit(b'2')?)];
        let json = serde_json::json!({ "n": [digit(byte)?] });
        let mut text = format!("{list:?} {json} {n}", n = number("4")?);
        write!(text, " {:?} {}", pairs!(digit(byte)? => 1), stringify!(digit(byte)?))?;
        assert!(matches!(digit(byte)?, 0..=9) && digit(byte).is_ok());
        Ok(text)
    }
    let expected = r#"[1, 1] {"n":[1]} 4 [(1, 1)] digit(byte)?"#.to_owned();
    assert_eq!(show(b'1').ok().map(|text| text.replace(" ?", "?")), Some(expected));
    assert_eq!(show_opt(b'1'), show(b'1').ok());
    twins!(show, show_opt; (b'x') => None);
}

#[test]
fn plain_admits_macros_that_return() {
    macro_rules! attempt {
        ($result:expr) => {
            $result?
        };
    }
    #[fallible]
    fn run(text: &str) -> Result<(char, u8), Error> {
        let mut chars = text.chars();
        let first = plain!(next!(chars));
        let Some(second) = chars.next() else {
            plain!(fail!("only {first}"));
        };
        let scale = match first {
            '!' => {
                plain!(fail!("bang"));
            }
            '?' => plain!(fail!("what")),
            _ => 2,
        };
        if second == '0' {
            plain!(fail!("zero"));
        }
        plain!(next!(chars));
        if second == '1' {
            return plain!(Ok((next!(chars), 0)));
        }
        if second != '9' {
            return Ok((first, scale * plain!(attempt!(digit(u8::try_from(second)?)))));
        }
        plain!(fail!("nine"))
    }
    agree!(run, run_opt;
        ("a2.") => Some(('a', 4)), ("") => None, ("a") => None, ("!2.") => None, ("?2.") => None,
        ("a0.") => None, ("a2") => None, ("a1.z") => Some(('z', 0)), ("ax.") => None, ("a9.") => None,
    );
}

#[test]
fn a_plain_macro_may_lend_from_self() {
    struct Slots([u8; 2]);
    #[fallible]
    impl Slots {
        fn first(&mut self) -> Result<&mut u8, Error> {
            Ok(plain!(next!(self.0.iter_mut())))
        }
    }
    let mut slots = Slots([1, 2]);
    *slots.first_opt().unwrap() += 1;
    assert_eq!(slots.first().ok(), Some(&mut 2));
}

#[test]
fn plain_evaluates_errors() {
    #[fallible]
    fn counted(calls: &mut u8) -> Result<u8, Error> {
        plain!(digit(b'x').inspect_err(|_| *calls += 1))
    }
    let mut calls = 0;
    assert_eq!((counted_opt(&mut calls), calls), (None, 1));
}

#[test]
fn a_macro_may_be_the_result() {
    macro_rules! refuse {
        () => {
            Err("refused".into())
        };
    }
    macro_rules! crash {
        () => {
            panic!("crashed")
        };
    }
    #[fallible]
    fn run(n: u8) -> Result<u8, Error> {
        match n {
            0 => refuse!(),
            1 => crash!(),
            _ => Ok(n),
        }
    }
    agree!(run, run_opt; (0) => None, (2) => Some(2));
}

#[test]
fn opt_and_lazy_inside_a_body() {
    #[fallible(strict)]
    fn run(a: &str, b: &str) -> Result<u32, Error> {
        let optional = opt! { Ok(number(a)? + 1) };
        Ok(optional.unwrap_or(0) + lazy!(number(b))?)
    }
    twins!(run, run_opt; ("1", "5") => Some(7), ("x", "5") => Some(5), ("1", "x") => None);
}

#[test]
fn macros_listed_once_and_of_several_statements() {
    macro_rules! need {
        ($items:ident, $($wanted:pat),*) => {
            $(if !matches!($items.next(), Some($wanted)) { fail!("unexpected"); })*
        };
    }
    #[fallible(plain(next, need))]
    fn listed(text: &str) -> Result<char, Error> {
        let mut chars = text.chars();
        need!(chars, 'o', 'k');
        need! { chars, ':' }
        Ok(next!(chars))
    }
    #[fallible]
    fn marked(text: &str) -> Result<(), Error> {
        let mut chars = text.chars();
        plain!(need!(chars, 'o', 'k'));
        plain!({
            need!(chars, ':', '1');
        });
        Ok(())
    }
    agree!(listed, listed_opt; ("ok:1") => Some('1'), ("ok:") => None, ("on:1") => None, ("ok.1") => None);
    agree!(marked, marked_opt; ("ok:1") => Some(()), ("on:1") => None, ("ok:2") => None);
}
