//! `assert_agree!`, on twins that agree and on hand-written pairs that do not.

use std::cell::Cell;
use std::fmt::Display;
use std::panic::catch_unwind;

use fallible_core::{Error, assert_agree, fallible, shadow};

use crate::{finish, number, number_opt};

fn sign(text: &str) -> Result<i8, Error> {
    if text == "-" { Ok(-1) } else { Err(Error::msg("no sign")) }
}

/// Not a twin.
fn sign_opt(_: &str) -> Option<i8> {
    Some(1)
}

fn alarm(test: fn()) -> String {
    *catch_unwind(test).expect_err("an alarm").downcast().unwrap()
}

#[test]
fn it_names_the_call_and_the_difference() {
    assert_eq!(
        alarm(|| assert_agree!(sign("x"))),
        "the original and its shadow disagree on `sign(\"x\")`: the original fails and the shadow succeeds"
    );
    let message = alarm(|| assert_agree!(sign("-"), "in line {}", 3));
    assert!(message.ends_with("\n  in line 3"), "{message}");
    assert!(message.contains("Some(-1) in the original and Some(1) in the shadow"), "{message}");
}

#[test]
fn each_twin_gets_its_own_receiver_and_arguments() {
    struct Lexer(String);
    #[fallible(deep)]
    impl Lexer {
        fn take(&mut self, more: &mut dyn Iterator<Item = char>) -> Result<u32, Error> {
            self.0.extend(more);
            number(&self.0)
        }
    }
    let made = Cell::new(0);
    let lexer = || {
        made.set(made.get() + 1);
        Lexer("1".into())
    };
    assert_agree!(lexer().take(&mut "2".chars()));
    assert_eq!(made.get(), 2);
}

#[test]
fn it_takes_values_that_cannot_be_compared_futures_and_callbacks() {
    #[fallible(deep)]
    fn shown(text: &str) -> Result<impl Display, Error> {
        number(text)
    }
    #[fallible(deep)]
    async fn later(text: &str) -> Result<u32, Error> {
        number(text)
    }
    #[fallible(callback(item))]
    fn twice(text: &str, item: fn(&str) -> Result<u32, Error>) -> Result<u32, Error> {
        Ok(item(text)? * 2)
    }
    for text in ["1", "x"] {
        assert_agree!(shown(text));
        assert_agree!(twice(text, shadow!(number)));
        finish(async { assert_agree!(later(text).await) });
    }
}
