//! A call with one of std's names, or whose error a `match` examines, runs as written.
//!
//! Each case is compiled with and without `strict`, since only `strict` looks for a shadow there.

use fallible_core::{Context, Error, fallible, shadow};

use crate::{number, number_opt};

/// It has no destructor, so `strict` lets a shadow build it.
#[derive(Debug, thiserror::Error)]
enum Fault {
    #[error("empty")]
    Empty,
    #[error("no digit")]
    Digit,
}

impl Fault {
    fn as_text(&self) -> Result<&'static str, ()> {
        if matches!(self, Self::Empty) { Ok("empty") } else { Err(()) }
    }
}

#[fallible]
fn digits(text: impl AsRef<str>) -> Result<u32, Fault> {
    let text = text.as_ref();
    if text.is_empty() { Err(Fault::Empty) } else { text.parse().map_err(|_| Fault::Digit) }
}

#[fallible]
fn first<T: Copy>(items: &[T]) -> Result<T, Fault> {
    items.first().copied().ok_or(Fault::Empty)
}

/// Runs `body`, a function of `text`, under each of the `options`.
macro_rules! under {
    ([$($options:tt),+] |$text:ident| $body:tt $cases:tt) => {$(under!($options, $text, $body, $cases);)+};
    (($($option:tt)*), $text:ident, $body:tt, { $($case:tt)* }) => {{
        #[fallible($($option)*)]
        fn run($text: &str) -> Result<u32, &'static str> $body
        agree!(run, run_opt; $($case)*);
    }};
}

#[test]
fn a_generic_callee_may_borrow_from_a_loop() {
    under!([(), (deep), (strict), (deep, strict)] |text| {
        let mut total = 0;
        for line in text.split(';') {
            let line = line.to_lowercase();
            let word = match first(&line.split_whitespace().collect::<Vec<_>>()) {
                Ok(word) => word.to_owned(),
                Err(Fault::Empty) => return Err("no word"),
                Err(Fault::Digit) => return Err("no way"),
            };
            total += match digits(&word) {
                Ok(value) => value,
                Err(Fault::Empty) => return Err("empty"),
                Err(Fault::Digit) => return Err("no number"),
            };
        }
        Ok(total)
    } { ("1 a;2") => Some(3), ("1;") => None, ("x") => None });
}

#[test]
fn a_generic_callee_may_be_imported() {
    mod child {
        #[allow(clippy::wildcard_imports)]
        use super::*;

        #[fallible(deep, strict)]
        pub(super) fn run(text: &str) -> Result<u32, &'static str> {
            match digits(text) {
                Ok(value) => Ok(value),
                Err(Fault::Empty) => Err("empty"),
                Err(Fault::Digit) => Err("no number"),
            }
        }
    }
    twins!(child::run, child::run_opt; ("1") => Some(1), ("x") => None);
}

#[test]
fn a_function_of_stds_may_borrow_from_a_loop() {
    use std::fs;
    #[fallible(deep)]
    fn run(names: &[&str]) -> std::io::Result<usize> {
        let mut total = 0;
        for name in names {
            let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(name);
            total += usize::from(fs::read_to_string(&path)?.contains("[package]"));
        }
        Ok(total)
    }
    agree!(run, run_opt; (&["Cargo.toml"]) => Some(1), (&["no such file"]) => None);
}

#[test]
fn an_error_may_borrow_from_a_loop_whatever_its_variance() {
    use std::cell::Cell;
    #[fallible]
    fn word(text: &str) -> Result<u32, Cell<&str>> {
        text.parse().map_err(|_| Cell::new(text))
    }
    under!([(deep), (deep, strict)] |text| {
        let mut total = 0;
        for part in text.split(',') {
            let part = part.to_owned();
            total += match word(&part) {
                Ok(value) => value,
                Err(error) => return Err(if error.get().is_empty() { "empty" } else { "bad" }),
            };
        }
        Ok(total)
    } { ("1,2") => Some(3), ("1,x") => None });
}

#[test]
fn the_arguments_of_stds_methods_go_to_shadows() {
    #[fallible(deep, strict, callback(item))]
    fn sum(text: &str, item: impl Fn(&str) -> Result<u32, Error>) -> Result<u32, Error> {
        let mut total = 0_u32;
        for part in text.split('+') {
            total = total.checked_add(item(part)?).context("too large")?;
        }
        Ok(total)
    }
    #[fallible(deep, strict)]
    fn run(text: &str) -> Result<u32, Error> {
        let total = sum(text, shadow!(number))?;
        total.checked_mul(number(&text[..2])?).context("too large")
    }
    twins!(run, run_opt; ("10+2") => Some(120), ("1+2") => None, ("10+x") => None);
}

#[test]
fn the_arguments_of_a_method_without_a_shadow_go_to_shadows() {
    struct Sum(u32);
    impl Sum {
        fn add(&self, more: u32) -> Result<u32, Error> {
            self.0.checked_add(more).context("too large")
        }
        #[allow(dead_code, reason = "it is no twin of `add`")]
        fn add_opt(&self, _: u32) -> Option<u32> {
            Some(0)
        }
    }
    #[fallible]
    impl Sum {
        #[fallible(callback(item))]
        fn with(&self, text: &str, item: fn(&str) -> Result<u32, Error>) -> Result<u32, Error> {
            self.add(item(text)?)
        }
    }
    assert_eq!(Sum(1).with("2", number).ok(), Some(3));
    assert_eq!(["2", "x"].map(|text| Sum(1).with_opt(text, number_opt)), [Some(3), None]);
}

#[test]
fn a_traits_method_may_come_before_an_annotated_one() {
    #[derive(Clone, Copy)]
    struct Reader(u32);
    #[fallible]
    impl Reader {
        fn header(&mut self) -> Result<u32, Fault> {
            Ok(100)
        }
        #[allow(clippy::trivially_copy_pass_by_ref)]
        fn get(&self) -> Result<u32, Fault> {
            Ok(100)
        }
    }
    trait Earlier {
        fn header(&self) -> Result<u32, Fault>;
        fn get(self) -> Result<u32, Fault>;
    }
    impl Earlier for Reader {
        fn header(&self) -> Result<u32, Fault> {
            self.0.checked_sub(1).ok_or(Fault::Empty)
        }
        fn get(self) -> Result<u32, Fault> {
            self.0.checked_sub(2).ok_or(Fault::Digit)
        }
    }
    under!([(deep), (deep, strict)] |text| {
        let mut reader = Reader(0);
        reader.0 = text.parse().map_err(|_| "no number")?;
        match reader.header() {
            Ok(kind) => Ok(kind + reader.get().context("get").map_err(|_| "short")?),
            Err(Fault::Empty) => Err("empty"),
            Err(Fault::Digit) => Err("digit"),
        }
    } { ("5") => Some(7), ("1") => None, ("0") => None });
    assert_eq!((Reader(0).header_opt(), Reader(0).get_opt()), (Some(100), Some(100)));
}

#[test]
fn a_closure_in_the_subject_may_call_what_has_no_shadow() {
    fn roman(text: &str) -> Result<u32, ()> {
        if text == "X" { Ok(10) } else { Err(()) }
    }
    under!([()] |text| {
        match text.split(',').map(|part| {
            if let Ok(value) = roman(part) {
                return Ok(value);
            }
            shadow!(digits(part))
        }).sum::<Result<u32, Fault>>() {
            Ok(total) => Ok(total),
            Err(Fault::Empty) => Err("empty"),
            Err(Fault::Digit) => Err("no number"),
        }
    } { ("1,X") => Some(11), ("V") => None });
}

#[test]
fn an_arm_without_an_exit_leaves_the_subject_alone() {
    fn length(text: &str) -> Result<u32, std::convert::Infallible> {
        Ok(text.bytes().map(|_| 1).sum())
    }
    under!([(deep), (deep, strict)] |text| {
        Ok(text.split(' ').map(|part| match length(part) {
            Ok(length) => length,
            Err(never) => match never {},
        }).sum())
    } { ("ab c") => Some(3) });
}

mod uuid {
    pub(super) use super::digits as parse;
}

#[test]
fn a_module_may_have_the_name_of_a_dependency() {
    mod record {
        #[allow(clippy::wildcard_imports)]
        use super::*;

        #[fallible(deep)]
        pub(super) fn run(text: &str) -> Result<u32, &'static str> {
            match uuid::parse(text) {
                Ok(value) => Ok(value),
                Err(Fault::Empty) => Err("empty"),
                Err(Fault::Digit) => Err("no number"),
            }
        }
    }
    twins!(record::run, record::run_opt; ("1") => Some(1), ("x") => None);
}

#[test]
fn a_callee_in_the_same_block_or_in_the_marker_goes_to_its_shadow() {
    struct Lexer(&'static str);
    #[fallible(deep)]
    impl Lexer {
        fn peek(&self) -> Result<u32, Error> {
            number(self.0)
        }
        fn run(&self, other: &Self) -> Result<u32, Error> {
            let sum = self.peek().context("one")? + shadow!(other.peek()).context("other")?;
            match self.peek().map(|value| value + sum) {
                Ok(value) => Ok(value),
                Err(error) if error.span().is_some() => Err(error),
                Err(error) => Err(error.at(0)),
            }
        }
    }
    let (one, bad) = (&Lexer("1"), &Lexer("x"));
    twins!(Lexer::run, Lexer::run_opt; (one, one) => Some(3), (bad, one) => None, (one, bad) => None);
}

#[test]
fn a_trait_of_io_that_is_not_imported_does_not_take_the_call() {
    struct Inner(bool);
    #[fallible]
    impl Inner {
        fn flush(&mut self) -> std::io::Result<()> {
            if self.0 { Ok(()) } else { Err(std::io::ErrorKind::Other.into()) }
        }
    }
    struct Outer(Inner);
    impl Outer {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            Ok(bytes.len() * 10)
        }
    }
    impl std::ops::Deref for Outer {
        type Target = Inner;
        fn deref(&self) -> &Inner {
            &self.0
        }
    }
    impl std::ops::DerefMut for Outer {
        fn deref_mut(&mut self) -> &mut Inner {
            &mut self.0
        }
    }
    impl std::io::Write for Outer {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            Ok(bytes.len())
        }
        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }
    #[fallible(deep)]
    fn run(out: &mut Outer) -> std::io::Result<usize> {
        out.flush()?;
        out.write(b"ab")
    }
    agree!(run, run_opt; (&mut Outer(Inner(true))) => Some(20), (&mut Outer(Inner(false))) => None);
}

#[test]
fn a_generic_read_on_a_buffer_of_stds() {
    #[fallible]
    trait Decode<T> {
        fn read(&self, at: usize) -> Result<T, Error>;
    }
    #[fallible]
    impl Decode<u8> for [u8] {
        fn read(&self, at: usize) -> Result<u8, Error> {
            self.get(at).copied().context("short")
        }
    }
    #[fallible]
    impl Decode<bool> for [u8] {
        fn read(&self, at: usize) -> Result<bool, Error> {
            Ok(at < self.len())
        }
    }
    #[fallible(deep)]
    fn run(mut bytes: &[u8]) -> Result<u8, Error> {
        bytes = bytes.trim_ascii();
        bytes.read(1)
    }
    agree!(run, run_opt; (b" ab") => Some(b'b'), (b" a") => None);
}

#[test]
fn under_strict_a_closure_in_the_subject_goes_to_shadows() {
    #[fallible(strict)]
    fn run(text: &str) -> Result<u32, &'static str> {
        match digits("1")
            .and_then(|one| Ok(number(text).ok().map_or(one, |it| it + 1)).and(digits(text)))
        {
            Ok(value) => Ok(value),
            Err(Fault::Empty) => Err("empty"),
            Err(Fault::Digit) => Err("no number"),
        }
    }
    twins!(run, run_opt; ("7") => Some(7), ("x") => None);
}

#[test]
fn what_strict_proved_of_a_callee_stays_true() {
    struct Reader<'a>(&'a str);
    #[fallible(deep, strict)]
    impl Reader<'_> {
        fn token(&mut self) -> Result<u32, Fault> {
            number(self.0).map_err(|_| Fault::Digit)
        }
    }
    #[fallible(deep, strict)]
    fn run(text: &str) -> Result<u32, &'static str> {
        let mut reader = Reader(text);
        match reader.token() {
            Ok(value) => Ok(value),
            Err(Fault::Empty) => Err("empty"),
            Err(Fault::Digit) => Err("no number"),
        }
    }
    twins!(run, run_opt; ("1") => Some(1), ("x") => None);
}

#[test]
fn a_future_does_not_hold_the_rich_twins() {
    struct Reader;
    #[fallible]
    impl Reader {
        async fn recv(&self) -> Result<u32, std::rc::Rc<u8>> {
            Err(std::rc::Rc::new(std::future::ready(0).await))
        }
    }
    #[fallible(deep, strict)]
    async fn run(reader: &Reader) -> Result<u32, std::rc::Rc<u8>> {
        reader.recv().await
    }
    fn sent<T: Send>(value: T) -> T {
        value
    }
    assert_eq!(crate::finish(sent(run_opt(&Reader))), crate::finish(run(&Reader)).ok());
}

#[test]
fn a_traits_method_may_give_another_type_than_the_annotated_one() {
    struct Reader(u32);
    #[fallible]
    impl Reader {
        fn header(&mut self) -> Result<u8, Fault> {
            Ok(1)
        }
    }
    trait Earlier {
        fn header(&self) -> Result<u32, Fault>;
    }
    impl Earlier for Reader {
        fn header(&self) -> Result<u32, Fault> {
            Ok(self.0)
        }
    }
    under!([(deep), (deep, strict)] |text| {
        let mut reader = Reader(0);
        reader.0 += text.bytes().map(|_| 1).sum::<u32>();
        match reader.header() {
            Ok(kind) => Ok(kind),
            Err(Fault::Empty) => Err("empty"),
            Err(Fault::Digit) => Err("digit"),
        }
    } { ("ab") => Some(2) });
    assert_eq!(Reader(0).header_opt(), Some(1));
}

#[test]
fn arms_that_run_may_call_what_has_no_shadow() {
    under!([(deep), (deep, strict)] |text| {
        match digits(text) {
            Ok(value) => Ok(value),
            Err(fault) => if let Ok(text) = fault.as_text() { Err(text) } else { Err("other") },
        }
    } { ("1") => Some(1), ("") => None, ("x") => None });
}

mod words {
    #[fallible_core::fallible]
    pub(super) fn all<T: Copy>(items: &[T]) -> Result<impl Iterator<Item = T>, super::Fault> {
        if items.is_empty() { Err(super::Fault::Empty) } else { Ok(items.iter().copied()) }
    }
}

#[test]
fn an_imported_generic_callee_may_return_an_impl_trait() {
    mod child {
        #[allow(clippy::wildcard_imports)]
        use super::{Fault, words::*};

        #[fallible_core::fallible(strict)]
        pub(super) fn run(items: &[u32]) -> Result<u32, &'static str> {
            match all(items) {
                Ok(items) => Ok(items.sum()),
                Err(Fault::Empty) => Err("empty"),
                Err(Fault::Digit) => Err("no way"),
            }
        }
    }
    agree!(child::run, child::run_opt; (&[1, 2]) => Some(3), (&[]) => None);
}

#[test]
fn the_condition_of_a_loop_may_borrow_what_its_body_changes() {
    under!([(deep), (strict), (deep, strict)] |text| {
        let (mut text, mut rounds) = (text.to_owned(), 0);
        'dots: while let Some(at) = match first(&[text.as_str()]) {
            Ok(text) => text.rfind('.'),
            Err(Fault::Empty) => return Err("empty"),
            Err(Fault::Digit) => return Err("no way"),
        } {
            text.truncate(at);
            if text.is_empty() {
                break 'dots;
            }
            rounds += 1;
        }
        Ok(rounds)
    } { ("a.b.c") => Some(2), (".b") => Some(0) });
}
