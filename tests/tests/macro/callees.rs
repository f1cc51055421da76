//! A call goes to a shadow only if that is the callee's twin.

use std::ops::Deref;

use fallible_core::{Error, Site, bail, fallible, shadow};

use crate::{number, number_opt};

mod hex {
    #[fallible_core::fallible]
    pub(super) fn number(text: &str) -> Result<u32, fallible_core::Error> {
        Ok(u32::from_str_radix(text, 16)?)
    }
}

#[test]
fn names_in_the_body_do_not_mislead() {
    #[fallible(strict)]
    fn imported(text: &str) -> Result<u32, Error> {
        use self::hex::number;
        number(text)
    }
    #[fallible(strict)]
    fn renamed(text: &str) -> Result<u32, Error> {
        use crate::callees::hex::number as read;
        read(text)
    }
    #[fallible(strict)]
    fn variable(text: &str) -> Result<u32, Error> {
        let number_opt = |_: &str| Some(1);
        Ok(number(text)? + number_opt(text).unwrap_or(0))
    }
    #[fallible(strict)]
    fn item(text: &str) -> Result<u32, Error> {
        use self::hex::number_opt;
        Ok(number(text)? + number_opt(text).unwrap_or(0))
    }
    twins!(imported, imported_opt; ("10") => Some(16), ("x") => None);
    twins!(renamed, renamed_opt; ("10") => Some(16), ("x") => None);
    twins!(variable, variable_opt; ("10") => Some(11), ("x") => None);
    agree!(item, item_opt; ("10") => Some(26), ("a") => None);
}

struct Parser(&'static str);

#[fallible]
impl Parser {
    fn word(&self) -> Result<&'static str, Error> {
        if self.0.is_empty() { bail!("no word") } else { Ok(self.0) }
    }

    fn letters(&self) -> Result<impl Iterator<Item = char>, Error> {
        Ok(self.word()?.chars())
    }

    fn initial<'a>(&self, text: &'a str) -> Result<&'a str, Error> {
        text.get(..self.word()?.len()).ok_or_else(|| Error::msg("short"))
    }

    #[fallible(name = ty_fast)]
    fn ty(&self) -> Result<&'static str, Error> {
        self.word()
    }

    /// A parser's own "optional type".
    fn ty_opt(&self) -> Option<&'static str> {
        self.0.strip_prefix(':')
    }

    fn cast(&self) -> Result<&'static str, Error> {
        shadow!(self.ty())?;
        Self::ty(self)
    }
}

#[fallible(strict)]
impl Parser {
    fn length(&self) -> Result<usize, Error> {
        Ok(Self::word(self)?.len() + self.letters()?.count())
    }

    fn borrows_temporary(&self) -> Result<usize, Error> {
        Ok(self.initial(&self.0.repeat(2))?.len())
    }
}

#[test]
fn methods_of_another_impl_are_known_by_their_marks() {
    twins!(Parser::length, Parser::length_opt; (&Parser("ab")) => Some(4), (&Parser("")) => None);
    agree!(Parser::borrows_temporary, Parser::borrows_temporary_opt; (&Parser("ab")) => Some(2));
}

#[fallible(deep, strict)]
impl Parser {
    fn elsewhere(&self, other: &Self) -> Result<usize, Error> {
        Ok(self.ty()?.len() + other.ty()?.len())
    }
}

#[test]
fn callers_follow_a_name() {
    #[fallible(strict, name = depth_fast)]
    fn depth(text: &str) -> Result<u32, Error> {
        match text.strip_prefix('(') {
            Some(rest) => Ok(depth(rest)? + 1),
            None => number(text),
        }
    }
    assert_eq!(Parser("u8").ty_opt(), None);
    twins!(Parser::cast, Parser::cast_opt; (&Parser("u8")) => Some("u8"), (&Parser("")) => None);
    twins!(Parser::elsewhere, Parser::elsewhere_opt; (&Parser("u8"), &Parser("a")) => Some(3));
    twins!(depth, depth_fast; ("((1") => Some(3), ("(x") => None);
}

#[test]
fn a_namesake_is_not_taken_for_a_shadow() {
    #[fallible]
    trait Named {
        fn name(&self) -> Result<&'static str, Error>;
    }
    struct Wrapper(Parser);
    impl Deref for Wrapper {
        type Target = Parser;
        fn deref(&self) -> &Parser {
            &self.0
        }
    }
    impl Wrapper {
        fn word(&self) -> Result<&'static str, Error> {
            Ok("own word")
        }
        fn name(&self) -> Result<&'static str, Error> {
            Ok("own name")
        }
        fn label(&self) -> Result<&'static str, Error> {
            Ok("label")
        }
        fn label_opt(&self) -> Option<&'static str> {
            None
        }
    }
    #[fallible]
    impl Named for Wrapper {
        fn name(&self) -> Result<&'static str, Error> {
            Ok(&self.name()?[4..])
        }
    }
    #[fallible(strict)]
    impl Wrapper {
        fn all(&self) -> Result<[&'static str; 5], Error> {
            Ok([self.word()?, self.name()?, self.label()?, Self::label(self)?, self.cast()?])
        }

        #[fallible(deep)]
        fn deep(&self) -> Result<&'static str, Error> {
            self.word()
        }
    }
    let wrapper = &Wrapper(Parser("inner"));
    agree!(Wrapper::all, Wrapper::all_opt; (wrapper) => Some(["own word", "own name", "label", "label", "inner"]));
    agree!(Wrapper::deep, Wrapper::deep_opt; (wrapper) => Some("own word"));
    agree!(Named::name, Named::name_opt; (wrapper) => Some("name"));
}

#[test]
fn a_twin_with_an_opaque_value_of_its_own_is_still_called() {
    struct Text(&'static str);
    impl Text {
        fn bytes(&self) -> Result<impl Iterator<Item = u8>, Error> {
            Ok(self.0.bytes())
        }
        fn bytes_opt(&self) -> Option<impl Iterator<Item = u8>> {
            Some(self.0.bytes())
        }
        #[fallible(strict)]
        fn count(&self) -> Result<usize, Error> {
            Ok(self.bytes()?.count())
        }
    }
    twins!(Text::count, Text::count_opt; (&Text("ab")) => Some(2));
}

#[test]
fn a_parameter_cannot_capture_the_hook() {
    fn hook(_: &'static Site) {}
    #[fallible(on_fail = hook)]
    fn run(hook: fn(&'static Site), text: &str) -> Result<u32, Error> {
        let _ = hook;
        number(text)
    }
    twins!(run, run_opt; (|_| panic!("the parameter was called"), "x") => None);
}
