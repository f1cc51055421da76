//! A `Result` that waits in a variable.

use fallible_core::{Context, Error, ErrorKind, fallible, shadow};

use crate::{number, number_opt};

struct Nested(u32);

#[fallible(deep, strict)]
impl Nested {
    fn item(&mut self, text: &str) -> Result<u32, Error> {
        Ok(number(text)? + self.0)
    }

    fn returned(&mut self, text: &str) -> Result<u32, Error> {
        self.0 += 1;
        let outcome = self.item(text);
        self.0 -= 1;
        outcome
    }

    fn passed_on(&mut self, text: &str) -> Result<u32, Error> {
        let outcome = self.item(text);
        self.0 = 10;
        Ok(outcome.context("in an item")? + self.0)
    }

    fn ignored(&mut self, text: &str) -> Result<u32, Error> {
        let outcome = self.item(text);
        if outcome.is_err() {
            self.0 = 20;
        }
        match outcome {
            Ok(value) => Ok(value),
            Err(_) => Ok(self.0),
        }
    }
}

#[test]
fn it_is_an_option_if_it_is_returned_passed_on_or_ignored() {
    twins!(Nested::returned, Nested::returned_opt;
        (&mut Nested(0), "1") => Some(2), (&mut Nested(0), "x") => None);
    twins!(Nested::passed_on, Nested::passed_on_opt;
        (&mut Nested(0), "1") => Some(11), (&mut Nested(0), "x") => None);
    twins!(Nested::ignored, Nested::ignored_opt;
        (&mut Nested(0), "1") => Some(1), (&mut Nested(0), "x") => Some(20));
}

#[test]
fn a_marker_makes_the_shadow_certain() {
    #[fallible(strict)]
    fn doubled(text: &str) -> Result<u32, Error> {
        let outcome = shadow!(number(text));
        outcome.map(|value| value * 2)
    }
    twins!(doubled, doubled_opt; ("4") => Some(8), ("x") => None);
}

#[test]
fn it_stays_as_written_if_anything_could_read_the_error() {
    fn is_overflow(outcome: &Result<u32, Error>) -> bool {
        outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::Overflow)
    }
    struct Reader;
    #[fallible(deep)]
    impl Reader {
        fn own(&self, text: &str) -> Result<u32, Error> {
            number(text)
        }

        fn lent(&self, text: &str) -> Result<u32, Error> {
            let outcome = self.own(text);
            if is_overflow(&outcome) { Ok(u32::MAX) } else { outcome }
        }

        fn printed(&self, text: &str) -> Result<u32, Error> {
            let outcome = self.own(text);
            if format!("{outcome:?}").starts_with("Err") { Ok(0) } else { outcome }
        }

        fn hidden(&self, text: &str) -> Result<u32, Error> {
            let outcome = self.own(text);
            let first = outcome.is_ok();
            let outcome = text.parse::<u8>();
            Ok(u32::from(first) + u32::from(outcome?))
        }
    }
    agree!(Reader::lent, Reader::lent_opt;
        (&Reader, "99999999999") => Some(u32::MAX), (&Reader, "x") => None);
    agree!(Reader::printed, Reader::printed_opt; (&Reader, "x") => Some(0), (&Reader, "1") => Some(1));
    agree!(Reader::hidden, Reader::hidden_opt; (&Reader, "2") => Some(3), (&Reader, "256") => None);
}

#[test]
fn its_name_may_be_used_again() {
    struct Node {
        left: u32,
    }
    struct Reader;
    #[fallible(deep, strict)]
    impl Reader {
        fn left(&self, text: &str) -> Result<u32, Error> {
            number(text)
        }

        fn rebound(&self, text: &str) -> Result<u32, Error> {
            let left = self.left(text);
            let left = left?;
            Ok(left + 1)
        }

        fn as_member(&self, text: &str) -> Result<u32, Error> {
            let left = self.left(text);
            Ok(Node { left: left? }.left + self.left("1")?)
        }
    }
    twins!(Reader::rebound, Reader::rebound_opt; (&Reader, "1") => Some(2), (&Reader, "x") => None);
    twins!(Reader::as_member, Reader::as_member_opt;
        (&Reader, "1") => Some(2), (&Reader, "x") => None);
}

#[test]
fn it_asks_for_no_shadow_and_no_type_that_the_written_code_did_not_need() {
    fn foreign(value: u32) -> Result<u32, Error> {
        Ok(value + 1)
    }
    struct Reader;
    #[fallible(deep)]
    impl Reader {
        #[fallible(callback(item))]
        fn apply(&self, item: fn(u32) -> Result<u32, Error>) -> Result<u32, Error> {
            item(1)
        }

        fn any_error<E>(&self) -> Result<u32, E> {
            Ok(10)
        }

        fn one(&self) -> Result<u32, Error> {
            Ok(1)
        }

        fn all(&self) -> Result<u32, Error> {
            let applied = self.apply(foreign);
            let stored = self.one();
            let sum = stored.and_then(foreign).unwrap_or(0) + applied?;
            let inferred = self.any_error();
            inferred.map(|value| value + sum)
        }
    }
    agree!(Reader::all, Reader::all_opt; (&Reader) => Some(14));
}

#[test]
fn in_an_impl_of_a_trait_an_inherent_method_may_come_first() {
    struct Reader;
    impl Reader {
        fn item(&self) -> Result<u32, Error> {
            Ok(1)
        }
    }
    #[fallible]
    trait Source {
        fn item(&self) -> Result<u32, Error>;
        fn outer(&self) -> Result<u32, Error>;
    }
    #[fallible]
    impl Source for Reader {
        fn item(&self) -> Result<u32, Error> {
            Ok(2)
        }

        fn outer(&self) -> Result<u32, Error> {
            let outcome = self.item();
            outcome.map(|value| value * 10)
        }
    }
    agree!(Reader::outer, Reader::outer_opt; (&Reader) => Some(10));
}
