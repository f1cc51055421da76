//! Callees with std's names under `deep`. With `strict`, an annotated one still goes to its shadow.

#![deny(unused)]

use std::collections::HashMap;

use fallible_core::{Context, Error, bail, fallible};

use crate::{number, number_opt};

struct Reader<'a>(&'a str);

#[fallible(deep, strict)]
impl Reader<'_> {
    fn peek(&self) -> Result<&str, Error> {
        self.0.get(..1).context("empty")
    }

    fn take(&mut self, count: usize) -> Result<u32, Error> {
        let (head, rest) = self.0.split_at_checked(count).context("short")?;
        self.0 = rest;
        number(head)
    }

    fn recv(&mut self) -> Result<u32, Error> {
        self.take(1)
    }

    fn first(&self) -> Option<char> {
        self.0.chars().next()
    }
}

#[test]
fn methods_behind_references_and_fields() {
    struct Parser<'a> {
        reader: Box<Reader<'a>>,
    }
    #[fallible(deep, strict)]
    fn run(parser: &mut Parser<'_>, other: &mut Reader<'_>) -> Result<u32, Error> {
        let count = number(parser.reader.peek().context("count")?)? as usize;
        other.first().context("nothing")?;
        let all = [1, 2]
            .iter()
            .map(|_| number(other.peek().context("again")?))
            .sum::<Result<u32, _>>()?;
        Ok(all + parser.reader.take(count.min(9)).context("body")? + other.recv()?)
    }
    #[fallible(deep)]
    fn all(parser: &mut Parser<'_>) -> Result<u32, Error> {
        parser.reader.take(parser.reader.0.len()).context("all")
    }
    #[fallible(deep, strict)]
    fn borrowed<'a>(reader: &'a mut Reader<'_>) -> Result<&'a str, Error> {
        reader.peek().context("head")
    }
    for (one, other, expected) in
        [("25", "1", Some(28)), ("", "1", None), ("9", "1", None), ("1", "x", None)]
    {
        let [mut first, mut second] = [(); 2].map(|()| Parser { reader: Box::new(Reader(one)) });
        assert_eq!(run(&mut first, &mut Reader(other)).ok(), expected);
        let shadow = || run_opt(&mut second, &mut Reader(other));
        assert_eq!(fallible_tests::allocations::without_allocating(shadow), expected);
    }
    assert_eq!(all_opt(&mut Parser { reader: Box::new(Reader("12")) }), Some(12));
    assert_eq!((borrowed_opt(&mut Reader("ab")), borrowed_opt(&mut Reader(""))), (Some("a"), None));
}

#[test]
fn std_and_foreign_methods_stay_as_they_are() {
    #[repr(C, packed)]
    struct Header {
        kind: u8,
        length: u32,
    }
    #[fallible(deep)]
    fn run(
        header: &Header,
        table: &HashMap<String, u32>,
        json: &serde_json::Value,
    ) -> Result<u32, Error> {
        let length = header.length.checked_add(header.kind.into()).context("long")?;
        let listed = ["a"]
            .iter()
            .map(|key| table.get(*key).copied().context("unlisted"))
            .sum::<Result<u32, _>>()?;
        let cell = std::cell::RefCell::new(number("1"));
        if !cell.borrow().is_ok() {
            bail!("no number");
        }
        let outcome: Result<u32, Error> =
            Ok(length + listed + number(json.as_str().context("no text")?)?);
        let wrapped = (length > 0).then_some(outcome);
        wrapped.unwrap()
    }
    let table = &HashMap::from([("a".to_owned(), 10)]);
    let header = &Header { kind: 1, length: 2 };
    agree!(run, run_opt; (header, table, &"100".into()) => Some(113), (header, table, &1.into()) => None);
}

#[test]
fn a_trait_of_stds_is_not_imported() {
    #[fallible]
    trait Source {
        fn read(&mut self, to: &mut [u8]) -> Result<usize, Error>;
    }
    #[fallible]
    impl Source for &[u8] {
        fn read(&mut self, to: &mut [u8]) -> Result<usize, Error> {
            self.len().checked_sub(to.len()).context("short")
        }
    }
    #[fallible(deep, strict)]
    fn run(mut bytes: &[u8], other: &mut &[u8]) -> Result<usize, Error> {
        Ok(bytes.read(&mut [0; 2])? + other.read(&mut [])?)
    }
    twins!(run, run_opt; (b"abc", &mut &b"ab"[..]) => Some(3), (b"a", &mut &b""[..]) => None);
}

#[derive(Debug, PartialEq)]
struct Duration(u32);

#[fallible]
impl Duration {
    fn parse(text: impl AsRef<str>) -> Result<Self, Error> {
        number(text.as_ref()).map(Self)
    }
}

#[fallible]
impl std::str::FromStr for Duration {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

mod env {
    #[fallible_core::fallible]
    pub(super) fn var(text: &str) -> Result<u32, fallible_core::Error> {
        crate::number(text)
    }
}

#[test]
fn types_and_modules_named_like_stds() {
    #[fallible(deep, strict)]
    fn own(way: u8, text: &str) -> Result<Duration, Error> {
        match way {
            0 => Duration::parse(text),
            1 => <Duration as std::str::FromStr>::from_str(text),
            2 => Some(text).map(str::parse).transpose()?.context("none"),
            _ => env::var(text).map(Duration),
        }
    }
    for way in 0..4 {
        twins!(own, own_opt; (way, "7") => Some(Duration(7)), (way, "x") => None);
    }
}

#[test]
fn stds_types_and_modules_and_a_generic_namesake() {
    use std::time::Duration;
    use std::{env, fs};
    struct Layout<T>(T);
    impl<T> Layout<T> {
        fn new(value: T) -> Result<Self, Error> {
            Ok(Self(value))
        }
    }
    #[fallible(deep)]
    fn run(seconds: f32) -> anyhow::Result<u64> {
        anyhow::ensure!(fs::read("no such file").is_err() && env::var(String::from("=")).is_err());
        Ok(Layout::new(Duration::try_from_secs_f32(seconds)?)?.0.as_secs())
    }
    agree!(run, run_opt; (2.5) => Some(2), (-1.0) => None);
}

#[test]
fn stds_inherent_method_hides_an_annotated_traits() {
    #[fallible]
    trait Settings {
        fn get(&self, key: &str) -> Result<&u32, Error>;
    }
    #[fallible]
    impl Settings for HashMap<String, u32> {
        fn get(&self, key: &str) -> Result<&u32, Error> {
            HashMap::get(self, &key.to_lowercase()).context("unset")
        }
    }
    #[fallible(deep)]
    fn run(table: &HashMap<String, u32>, key: &str) -> Result<u32, Error> {
        Ok(*table.get(key).context("unlisted")?)
    }
    let table = &HashMap::from([("a".to_owned(), 10)]);
    agree!(run, run_opt; (table, "a") => Some(10), (table, "A") => None);
    assert_eq!(Settings::get_opt(table, "A"), Some(&10));
}

#[test]
fn an_own_read_is_reached_behind_any_pointer_and_for_any_type() {
    #[fallible]
    trait Decode<T> {
        fn read(&mut self) -> Result<T, Error>;
    }
    #[fallible(deep)]
    impl Decode<u32> for &[u8] {
        fn read(&mut self) -> Result<u32, Error> {
            self.first().map(|&byte| byte.into()).context("empty")
        }
    }
    #[fallible]
    impl Decode<bool> for &[u8] {
        fn read(&mut self) -> Result<bool, Error> {
            Ok(true)
        }
    }
    #[fallible(deep, strict)]
    fn run(bytes: &[u8]) -> Result<(bool, u32), Error> {
        let mut guarded = std::mem::ManuallyDrop::new(bytes);
        Ok((guarded.read()?, guarded.read()?))
    }
    twins!(run, run_opt; (b"a") => Some((true, 97)), (b"") => None);
}

#[test]
fn values_borrow_as_long_as_in_the_rich_twin() {
    use std::ffi::CStr;
    #[fallible(deep)]
    fn head<'a>(reader: Option<&'a mut Reader<'_>>) -> Result<&'a str, Error> {
        let Some(reader) = reader else { bail!("no reader") };
        reader.peek().context("head")
    }
    #[fallible(deep)]
    fn name(bytes: &[u8]) -> anyhow::Result<&CStr> {
        Ok(CStr::from_bytes_until_nul(bytes)?)
    }
    assert_eq!((head_opt(Some(&mut Reader("ab"))), head_opt(None)), (Some("a"), None));
    agree!(name, name_opt; (b"a\0") => Some(c"a"), (b"a") => None);
}

#[test]
fn several_traits_or_impls_may_have_the_name() {
    #[fallible]
    trait Get<T> {
        fn get(&self) -> Result<T, Error>;
    }
    #[fallible]
    impl Get<u32> for Reader<'_> {
        fn get(&self) -> Result<u32, Error> {
            number(self.0)
        }
    }
    #[fallible]
    impl Get<bool> for Reader<'_> {
        fn get(&self) -> Result<bool, Error> {
            Ok(self.0.is_empty())
        }
    }
    #[fallible]
    trait Look {
        fn last(&self) -> Result<u32, Error>;
    }
    #[fallible]
    trait Pop {
        fn last(&mut self) -> Result<u32, Error>;
    }
    #[fallible]
    impl Look for Reader<'_> {
        fn last(&self) -> Result<u32, Error> {
            Ok(10)
        }
    }
    #[fallible]
    impl Pop for Reader<'_> {
        fn last(&mut self) -> Result<u32, Error> {
            Ok(1000)
        }
    }
    #[fallible(deep)]
    fn run(reader: &Reader<'_>) -> Result<u32, Error> {
        let first: u32 = match reader.get() {
            Ok(value) => value,
            Err(error) if error.span().is_some() => return Err(error),
            Err(_) => bail!("no place"),
        };
        let second: u32 = reader.get().context("second")?;
        Ok(first + second + reader.last().context("last")?)
    }
    agree!(run, run_opt; (&Reader("1")) => Some(12), (&Reader("x")) => None);
    assert_eq!(Pop::last_opt(&mut Reader("")), Some(1000));
}

#[test]
fn a_generic_read_where_stds_cannot_be_meant() {
    struct Wrapper<T>(T);
    #[fallible]
    trait Decode<T> {
        fn read(&self, at: usize) -> Result<T, Error>;
    }
    macro_rules! decode {
        ($($ty:ty: $($value:ty)*;)*) => {$($(
            #[fallible]
            impl Decode<$value> for $ty {
                fn read(&self, at: usize) -> Result<$value, Error> {
                    <$value>::try_from(at).ok().context("far")
                }
            }
        )*)*};
    }
    decode!([u8]: u8 u16; Wrapper<u8>: u8 u16;);
    #[fallible(deep, strict)]
    fn run(at: usize, vector: &mut Vec<u8>, own: &mut Wrapper<u8>) -> Result<[u8; 2], Error> {
        vector.push(own.0);
        own.0 = own.read(at)?;
        Ok([vector.read(at)?, own.0])
    }
    #[fallible(deep, strict)]
    fn shared(bytes: &[u8], at: usize) -> Result<u8, Error> {
        bytes.read(at)
    }
    agree!(run, run_opt; (1, &mut vec![], &mut Wrapper(0)) => Some([1, 1]), (256, &mut vec![], &mut Wrapper(0)) => None);
    twins!(shared, shared_opt; (b"", 1) => Some(1), (b"", 256) => None);
}

#[test]
fn an_unannotated_function_of_a_namesake_may_return_anything() {
    struct File<T = u8>(T);
    impl<T: std::str::FromStr> File<T> {
        fn value<V: std::str::FromStr>(text: &str, _: Option<T>) -> Result<V, Error> {
            text.parse().ok().context("unreadable")
        }
        fn pair(text: &str) -> Result<(Self, usize), Error> {
            Ok((Self(Self::value(text, None)?), text.len()))
        }
    }
    #[fallible(deep)]
    fn unnamed(text: &str) -> Result<u16, Error> {
        let (file, _): (File<u16>, _) = File::pair(text)?;
        Ok(file.0)
    }
    #[fallible(deep)]
    fn named(text: &str) -> Result<File, Error> {
        let (_, _): (File<i8>, _) = File::pair(text)?;
        let value = File::value(text, Some(true))?;
        Ok(File(value))
    }
    agree!(unnamed, unnamed_opt; ("300") => Some(300), ("x") => None);
    assert_eq!(["1", "200"].map(|text| named_opt(text).map(|file| file.0)), [Some(1), None]);
}

#[test]
fn the_inherent_shadow_of_a_traits_method_is_not_taken_for_a_namesakes() {
    trait Peek {
        fn peek(&self) -> Result<u32, Error>;
    }
    struct Source(u32);
    impl Source {
        fn peek(&self) -> Result<u32, Error> {
            self.0.checked_sub(1).context("empty")
        }
    }
    #[fallible(inherent)]
    impl Peek for Source {
        fn peek(&self) -> Result<u32, Error> {
            Ok(100)
        }
    }
    #[fallible(deep)]
    fn run(source: &Source) -> Result<u32, Error> {
        source.peek().context("head")
    }
    agree!(run, run_opt; (&Source(2)) => Some(1), (&Source(0)) => None);
    assert_eq!([Source(0).peek_opt(), Peek::peek(&Source(0)).ok()], [Some(100); 2]);
}

#[test]
fn debug_is_not_taken_for_an_annotated_display() {
    use std::fmt::{self, Debug, Formatter};
    #[derive(Debug)]
    struct Word;
    #[fallible]
    impl fmt::Display for Word {
        fn fmt(&self, to: &mut Formatter<'_>) -> fmt::Result {
            to.write_str("displayed")
        }
    }
    #[fallible(deep)]
    fn show(word: &Word, to: &mut Formatter<'_>) -> fmt::Result {
        word.fmt(to)
    }
    struct ByShadow;
    impl Debug for ByShadow {
        fn fmt(&self, to: &mut Formatter<'_>) -> fmt::Result {
            show_opt(&Word, to).ok_or(fmt::Error)
        }
    }
    assert_eq!(format!("{ByShadow:?}"), "Word");
}

#[test]
fn a_traits_method_is_called_by_the_path_of_a_namesake() {
    use std::io::Write;
    type File = Vec<u8>;
    type Layout = std::ops::Range<u32>;
    #[fallible]
    trait Check {
        fn check(&self) -> Result<u32, Error>;
    }
    #[fallible]
    impl Check for Layout {
        fn check(&self) -> Result<u32, Error> {
            Ok(self.end)
        }
    }
    #[fallible(deep)]
    fn run(file: &mut File, layout: &mut Layout) -> anyhow::Result<u32> {
        File::write_all(file, b"a")?;
        file.flush()?;
        Ok(Layout::next(layout).context("empty")? + Layout::check(layout)?)
    }
    agree!(run, run_opt; (&mut vec![], &mut (1..5)) => Some(6), (&mut vec![], &mut (0..0)) => None);
}

#[test]
fn an_import_in_the_body_hides_the_type_of_the_signature() {
    mod generic {
        pub(super) struct Duration<T>(pub(super) T);
        impl<T: std::str::FromStr> Duration<T> {
            pub(super) fn parse(text: &str) -> Result<Self, T::Err> {
                text.parse().map(Self)
            }
        }
    }
    #[fallible(deep)]
    fn run(base: &Duration, text: &str) -> Result<u32, std::num::ParseIntError> {
        use generic::Duration;
        let Duration::<u32>(more) = Duration::parse(text)?;
        Ok(base.0 + more)
    }
    agree!(run, run_opt; (&Duration(1), "2") => Some(3), (&Duration(1), "x") => None);
}

#[test]
fn only_stds_own_buffers_are_taken_for_them() {
    use std::io;
    struct Cursor<T>(T);
    struct Bits<T>(T);
    macro_rules! case {
        ($($method:ident on $ty:ty = $value:expr;)*) => {$({
            #[fallible]
            trait Own<T> {
                fn $method(&mut self, at: u32) -> Result<T, Error>;
            }
            #[fallible]
            impl<'a> Own<u8> for $ty {
                fn $method(&mut self, at: u32) -> Result<u8, Error> {
                    u8::try_from(at).ok().context("far")
                }
            }
            #[fallible]
            impl<'a> Own<bool> for $ty {
                fn $method(&mut self, _: u32) -> Result<bool, Error> {
                    Ok(true)
                }
            }
            #[fallible(deep, strict)]
            fn run<'a>(source: &mut $ty, at: u32) -> Result<u8, Error> {
                source.$method(at)
            }
            twins!(run, run_opt; (&mut $value, 1) => Some(1), (&mut $value, 256) => None);
        })*};
    }
    case! {
        read on Cursor<&'a u8> = Cursor(&0);
        read on Bits<io::Cursor<&'a [u8]>> = Bits(io::Cursor::new(&[][..]));
        read on &'a mut [u8] = &mut [][..];
        write on io::Cursor<&'a [u8]> = io::Cursor::new(&[][..]);
    }
}

#[test]
fn an_unannotated_function_of_a_namesake_borrows_its_argument_again() {
    struct Layout(u32);
    impl Layout {
        fn now(reader: &mut Reader<'_>) -> Result<Self, Error> {
            reader.recv().map(Self)
        }
        async fn later(reader: &mut Reader<'_>) -> Result<Self, Error> {
            std::future::ready(Self::now(reader)).await
        }
    }
    #[fallible(deep)]
    async fn run(reader: &mut Reader<'_>) -> Result<Layout, Error> {
        let (first, second) = (Layout::now(reader)?, Layout::later(reader).await?);
        Ok(Layout(first.0 + second.0 + reader.recv()?))
    }
    let sum = |text| crate::finish(run_opt(&mut Reader(text))).map(|layout| layout.0);
    assert_eq!(["123", "1x3"].map(sum), [Some(6), None]);
}

#[test]
fn an_iterators_own_method_comes_first() {
    struct Digits(std::ops::Range<u32>);
    impl Iterator for Digits {
        type Item = u32;
        fn next(&mut self) -> Option<u32> {
            self.0.next()
        }
    }
    #[fallible]
    impl Digits {
        fn last(&self) -> Result<u32, Error> {
            self.0.end.checked_add(100).context("too long")
        }
    }
    #[fallible(deep)]
    fn run(end: u32) -> Result<u32, Error> {
        let digits = Digits(0..end);
        digits.last().context("no digits")
    }
    agree!(run, run_opt; (3) => Some(2), (0) => None);
    assert_eq!(Digits(0..3).last_opt(), Some(103));
}
