//! Every form of signature, and the attributes on it.

use std::fmt::{self, Write};
use std::panic::Location;
use std::pin::Pin;
use std::rc::Rc;
use std::str::FromStr;

use fallible_core::{Context, Error, bail, ensure, fallible, plain};

use crate::{digit, digit_opt, finish};

#[test]
fn generics() {
    #[fallible]
    fn split<'a, T, const N: usize>(
        text: &'a str,
        skip: impl Fn(char) -> bool,
    ) -> Result<(T, &'a str), T::Err>
    where
        T: FromStr,
    {
        let (head, rest) = text.trim_matches(skip).split_at(N);
        Ok((head.parse()?, rest))
    }
    #[fallible]
    fn opaque_error(n: u8) -> Result<u8, impl fmt::Debug> {
        if n == 0 { Err("zero") } else { Ok(n) }
    }
    twins!(split::<u8, 1>, split_opt::<u8, 1>; (" 12", char::is_whitespace) => Some((1, "2")), ("x", char::is_whitespace) => None);
    twins!(opaque_error, opaque_error_opt; (0) => None, (1) => Some(1));
}

#[test]
fn aliases() {
    type PResult<'a, T> = std::result::Result<(&'a str, T), String>;
    type Result<T> = std::result::Result<(T, usize), Error>;
    type Parsed = std::io::Result<u8>;
    #[fallible]
    fn lead(text: &str) -> PResult<'_, u8> {
        Ok((&text[1..], digit(text.as_bytes()[0])?))
    }
    #[fallible]
    fn lead_shown(text: &str) -> PResult<'_, impl fmt::Display> {
        ensure!(!text.is_empty(), "empty");
        lead(text)
    }
    #[fallible]
    fn counted(byte: u8) -> Result<u8> {
        Ok((digit(byte)?, 1))
    }
    #[fallible]
    fn bare(n: u8) -> Parsed {
        if n == 0 { Err(std::io::Error::other("zero")) } else { Ok(n) }
    }
    #[fallible]
    fn show(out: &mut String) -> fmt::Result {
        write!(out, "{}", 1)
    }
    twins!(lead, lead_opt; ("1a") => Some(("a", 1)), ("a") => None);
    assert_eq!(lead_shown_opt("1a").map(|(_, n)| n.to_string()).as_deref(), Some("1"));
    twins!(counted, counted_opt; (b'1') => Some((1, 1)), (b'x') => None);
    twins!(bare, bare_opt; (0) => None, (1) => Some(1));
    agree!(show, show_opt; (&mut String::new()) => Some(()));
}

#[test]
fn const_functions() {
    #[fallible(strict)]
    const fn nibble(byte: u8) -> Result<u8, &'static str> {
        match byte {
            b'0'..=b'9' => Ok(byte - b'0'),
            _ => Err("not a digit"),
        }
    }
    #[fallible]
    const fn wrap<T>(value: T) -> Result<T, ()> {
        Ok(value)
    }
    #[fallible(strict)]
    const fn byte(pair: [u8; 2]) -> Result<u8, &'static str> {
        let high = match nibble(pair[0]) {
            Ok(high) => high,
            Err(error) => return Err(error),
        };
        if let Ok(low) = nibble(pair[1]) {
            return Ok(high * 16 + low);
        }
        if high == 0 { plain!(nibble(pair[1])) } else { nibble(pair[1]) }
    }
    const VALUES: [Option<u8>; 4] =
        [byte_opt(*b"12"), byte_opt(*b"x2"), byte_opt(*b"0x"), wrap_opt(1)];
    assert_eq!(VALUES, [Some(0x12), None, None, Some(1)]);
}

#[test]
fn async_functions() {
    macro_rules! attempt {
        ($result:expr) => {
            $result?
        };
    }
    #[fallible(strict)]
    async fn sum(bytes: &[u8]) -> Result<u8, Error> {
        let [first, rest @ ..] = bytes else { return Ok(0) };
        ensure!(*first != b'!', "{}", async { "bang" }.await);
        Ok(digit(*first)? + Box::pin(sum(rest)).await.context("later")?)
    }
    #[fallible]
    async fn twice(bytes: &[u8]) -> Result<u8, Error> {
        Ok(sum(bytes).await? + plain!(attempt!(sum(bytes).await)))
    }
    fn is_send<T: Send>(future: T) -> T {
        future
    }
    twins!(|b| finish(sum(b)), |b| finish(is_send(sum_opt(b))); (b"x") => None, (b"!") => None);
    agree!(|b| finish(twice(b)), |b| finish(twice_opt(b)); (b"12") => Some(6), (b"1x") => None);
}

#[test]
#[allow(unsafe_code)]
fn unsafe_and_raw() {
    #[fallible]
    unsafe fn r#type(pointer: *const u8) -> Result<u8, Error> {
        // SAFETY: the caller passes a readable pointer.
        unsafe { digit(*pointer) }
    }
    #[fallible]
    fn r#match(byte: u8) -> Result<u8, Error> {
        // SAFETY: the pointer is to a live local.
        unsafe { r#type(&raw const byte) }
    }
    twins!(r#match, match_opt; (b'1') => Some(1), (b'x') => None);
}

#[test]
fn receivers() {
    #[derive(Clone)]
    struct Byte(u8);
    impl Byte {
        #[fallible]
        fn by_ref(&self) -> Result<u8, Error> {
            digit(self.0)
        }
        #[fallible]
        fn by_value(mut self) -> Result<u8, Error> {
            self.0 += 1;
            self.by_ref()
        }
        #[fallible]
        fn shared(self: Rc<Self>) -> Result<u8, Error> {
            self.by_ref()
        }
        #[fallible]
        fn pinned(self: Pin<&mut Self>) -> Result<u8, Error> {
            Self::by_ref(&self)
        }
        #[fallible]
        fn unattached(byte: u8) -> Result<u8, Error> {
            digit(byte)
        }
    }
    assert_eq!(Byte(b'1').by_value_opt(), Some(2));
    assert_eq!(Rc::new(Byte(b'x')).shared_opt(), None);
    assert_eq!(Pin::new(&mut Byte(b'1')).pinned_opt(), Some(1));
    assert_eq!(Byte::unattached_opt(b'3'), Some(3));
}

#[test]
fn attributes_are_kept() {
    #[fallible]
    #[track_caller]
    #[inline]
    fn line() -> Result<u32, Error> {
        Ok(Location::caller().line())
    }
    #[fallible]
    #[cfg_attr(test, track_caller, doc = "Not copied.")]
    fn conditional_line() -> Result<u32, Error> {
        Ok(Location::caller().line())
    }
    struct Both;
    #[fallible]
    impl Both {
        #[cfg(test)]
        fn which() -> Result<u8, Error> {
            Ok(1)
        }
        #[cfg(not(test))]
        fn which() -> Result<u8, Error> {
            missing()
        }
    }
    assert_eq!((line_opt(), conditional_line_opt()), (Some(line!()), Some(line!())));
    assert_eq!(Both::which_opt(), Some(1));
}

#[test]
fn cfg_on_parameters_statements_and_arms() {
    #[fallible(strict)]
    fn run(#[cfg(not(test))] absent: Missing, #[cfg(test)] byte: u8) -> Result<u8, Error> {
        #![allow(clippy::single_match)]
        #[cfg(not(test))]
        bail!("{absent}");
        #[cfg(not(test))]
        missing(absent).context("gone")?;
        #[cfg(not(test))]
        missing(absent).ok();
        #[cfg(test)]
        ensure!(byte != b'0', "zero");
        match byte {
            #[cfg(not(test))]
            b'2' => return missing(),
            b'1' => bail!("one"),
            _ => {}
        }
        #[cfg(test)]
        {
            digit(byte)
        }
        #[cfg(not(test))]
        missing(absent).context("gone")
    }
    twins!(run, run_opt; (b'0') => None, (b'1') => None, (b'2') => Some(2));
}

#[test]
fn an_alias_called_result_with_two_parameters() {
    type Result<I, O> = std::result::Result<(I, O), Error>;
    #[fallible(strict)]
    fn lead(text: &str) -> Result<&str, u8> {
        ensure!(!text.is_empty(), "empty");
        Ok((&text[1..], digit(text.as_bytes()[0])?))
    }
    twins!(lead, lead_opt; ("1a") => Some(("a", 1)), ("a") => None, ("") => None);
}

#[test]
fn a_static_that_nothing_can_change() {
    #[fallible]
    fn run(byte: u8) -> Result<u8, &'static [u8]> {
        static WANTED: &[u8] = b"[>";
        static NAMES: Vec<String> = Vec::new();
        if WANTED.contains(&byte) && NAMES.is_empty() { Ok(byte) } else { Err(WANTED) }
    }
    twins!(run, run_opt; (b'>') => Some(b'>'), (b'x') => None);
}

#[test]
#[rustfmt::skip]
fn indentation_decides_nothing() {
struct Day(u8);
impl Day {
#[fallible]
fn parse(byte: u8) -> Result<Day, Error> { Ok(Day(digit(byte)?)) }
}
assert_eq!(Day::parse_opt(b'1').map(|day| day.0), Some(1));
}

#[test]
fn keep_copies_an_attribute_macro() {
    #[fallible(keep(recursive::recursive))]
    #[recursive::recursive]
    fn depth(text: &[u8]) -> Result<usize, Error> {
        match text {
            [b'(', rest @ ..] => Ok(std::hint::black_box(depth(rest)?) + 1),
            _ => Ok(0),
        }
    }
    agree!(depth, depth_opt; (&vec![b'('; 300_000]) => Some(300_000));
}

mod library {
    pub(super) struct Url(pub(super) &'static str);

    #[fallible_core::fallible(deep, vis = pub(self))]
    impl Url {
        pub(super) fn port(&self) -> Result<u32, fallible_core::Error> {
            crate::number(self.0)
        }

        #[fallible(vis = pub(crate))]
        fn twice(&self) -> Result<u32, fallible_core::Error> {
            Ok(self.port()? * 2)
        }
    }
}

#[test]
fn vis_sets_the_shadows_visibility() {
    trait Extension {
        fn port_opt(&self) -> &'static str {
            "not hidden"
        }
    }
    impl Extension for library::Url {}
    let url = library::Url("4");
    assert_eq!(
        (url.port().ok(), url.port_opt(), url.twice_opt()),
        (Some(4), "not hidden", Some(8))
    );
}

#[test]
fn cfg_may_remove_a_generic_parameter() {
    struct Lexer;
    #[fallible(deep)]
    impl Lexer {
        fn size<#[cfg(any())] Log, #[cfg(test)] T, #[cfg_attr(test, cfg(any()))] const N: usize>(
            &self,
            text: &str,
            #[cfg(any())] log: Log,
        ) -> Result<usize, Error> {
            Ok(size_of::<T>() + text.parse::<usize>()?)
        }
    }
    #[fallible]
    trait Decode<#[cfg(any())] Log> {
        fn decode<#[cfg(any())] Extra>(&self, text: &str) -> Result<usize, Error>;
    }
    impl Decode for Lexer {
        fn decode(&self, text: &str) -> Result<usize, Error> {
            self.size::<u16>(text)
        }
    }
    #[fallible(deep)]
    fn run(text: &str) -> Result<usize, Error> {
        Ok(Lexer.size::<u32>(text)? + Lexer.decode(text)?)
    }
    twins!(run, run_opt; ("1") => Some(8), ("x") => None);
}

#[test]
fn cfg_may_keep_a_parameter_of_a_trait_with_a_supertrait() {
    #[fallible]
    trait Base {
        fn one(&self) -> Result<u8, Error> {
            Ok(1)
        }
    }
    #[fallible]
    trait Sub<#[cfg(test)] T>: Base {
        fn two(&self) -> Result<u8, Error> {
            Ok(self.one()? + 1)
        }
    }
    impl Base for () {}
    impl Sub<u8> for () {}
    assert_eq!(().two_opt(), Some(2));
}

#[test]
fn track_caller_sees_one_place_in_both_twins() {
    type Place = &'static std::panic::Location<'static>;
    struct Lexer;
    #[fallible]
    impl Lexer {
        #[track_caller]
        fn mark(&self) -> Result<Place, Error> {
            Ok(std::panic::Location::caller())
        }
        #[track_caller]
        fn parse(&self) -> Result<Place, Error> {
            self.mark()
        }
        #[track_caller]
        fn flush(&self) -> Result<Place, Error> {
            self.mark()
        }
        #[track_caller]
        fn make() -> Result<Place, Error> {
            Ok(std::panic::Location::caller())
        }
    }
    #[fallible]
    impl Lexer {
        fn marks(&self) -> Result<[Place; 2], Error> {
            Ok([self.mark()?, Self::make()?])
        }
    }
    #[fallible(deep)]
    fn run(lexer: &Lexer) -> Result<[Place; 5], Error> {
        let marked = fallible_core::shadow!(lexer.mark())?;
        Ok([marked, lexer.mark()?, lexer.parse()?, lexer.flush()?, Lexer::make()?])
    }
    assert_eq!(Lexer.marks_opt(), Lexer.marks().ok());
    assert_eq!(run_opt(&Lexer), run(&Lexer).ok());
}
