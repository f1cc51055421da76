//! `deep`: every call goes to its shadow, and std needs no marker.

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::io::{BufRead, Read, Write};
use std::num::NonZeroU8;
use std::rc::Rc;
use std::str::{FromStr, from_utf8};

use fallible_core::{Context, Cursor, Error, bail, ensure, fallible, plain};

use crate::finish;

struct Lexer<'a>(std::str::Split<'a, char>);

#[fallible(deep, strict)]
impl<'a> Lexer<'a> {
    fn new(text: &'a str) -> Self {
        Self(text.split(','))
    }

    fn checked(text: &'a str) -> Result<Self, Error> {
        ensure!(!text.is_empty(), "empty");
        Ok(Self::new(text))
    }

    fn ahead(&self) -> Option<&'a str> {
        self.0.clone().next()
    }

    fn next(&mut self) -> Result<&'a str, Error> {
        self.0.next().context("the end")
    }

    fn parse(&mut self) -> Result<u32, Error> {
        crate::number(self.next()?)
    }

    fn sum(mut self) -> Result<u32, Error> {
        Ok(self.parse()? + self.parse()?)
    }

    async fn later(&mut self) -> Result<u32, Error> {
        self.parse()
    }
}

#[test]
fn any_receiver_and_path() {
    #[fallible(deep, strict)]
    fn run(text: &str) -> Result<u32, Error> {
        let mut lexer = Lexer::checked(text)?;
        lexer.ahead().context("nothing")?;
        let lexer = &mut &mut lexer;
        lexer.next().context("first")?;
        let good = text.split(',').filter_map(|item| Lexer::new(item).parse().ok()).sum::<u32>();
        Ok(good + lexer.parse()? + Lexer::new(text).sum()?)
    }
    #[fallible(deep, strict)]
    async fn later(text: &str) -> Result<u32, Error> {
        Lexer::new(text).later().await
    }
    twins!(run, run_opt; ("1,2,x") => Some(8), ("") => None, ("1") => None, ("x,2") => None);
    twins!(|t| finish(later(t)), |t| finish(later_opt(t)); ("1") => Some(1), ("x") => None);
}

#[test]
fn lone_methods_trait_objects_and_pointers() {
    #[fallible]
    trait Source {
        fn get(&self) -> Result<u32, Error>;
    }
    struct Text(&'static str);
    impl Source for Text {
        #[fallible(deep)]
        fn get(&self) -> Result<u32, Error> {
            self.read()
        }
    }
    impl Text {
        #[fallible(deep)]
        fn read(&self) -> Result<u32, Error> {
            Self::unattached(self.0)
        }
        #[fallible(deep)]
        fn unattached(text: &str) -> Result<u32, Error> {
            crate::number(text)
        }
    }
    #[fallible(deep, strict)]
    fn run(object: &dyn Source, generic: &impl Source, shared: &Rc<Text>) -> Result<u32, Error> {
        Ok(object.get()? + generic.get()? + shared.read()?)
    }
    let [good, bad] = &["1", "x"].map(|text| Rc::new(Text(text)));
    twins!(run, run_opt;
        (&**good, &**good, good) => Some(3), (&**bad, &**good, good) => None,
        (&**good, &**bad, good) => None, (&**good, &**good, bad) => None,
    );
}

#[test]
fn std_needs_no_marker() {
    #[fallible(deep, strict)]
    fn numbers(bytes: &[u8], table: &BTreeMap<u8, u8>) -> Result<u32, Error> {
        let text = from_utf8(bytes).or_else(|_| std::str::from_utf8(&bytes[..1]))?;
        let (left, right) = text.split_once(':').context("no colon")?;
        let small: u8 = left.parse()?;
        let wide: u16 = u32::from_str_radix(right, 16)?.try_into()?;
        let narrow = NonZeroU8::new(u8::try_from(wide)?).context("zero")?;
        let found = table.get(&small).copied().context("not there")?;
        let digit = text.chars().next().and_then(|c| c.to_digit(10)).context("no digit")?;
        let again = u8::from_str(left)? + <u8 as FromStr>::from_str(left)?;
        let index = [1, 2].binary_search(&small).map_err(|_| Error::msg("unlisted"))?;
        let sum = found.checked_add(narrow.get()).context("big")? + again;
        Ok(digit + u32::from(sum) + u32::try_from(index)?)
    }
    #[fallible(deep)]
    fn copy(from: &mut impl BufRead, to: &mut Vec<u8>) -> anyhow::Result<String> {
        let (mut head, mut line) = ([0], String::new());
        from.read_exact(&mut head)?;
        from.read_line(&mut line)?;
        from.by_ref().take(1).read_to_end(to)?;
        to.write_all(&head)?;
        to.flush()?;
        line.write_char('!')?;
        write!(line, "{}", String::from_utf8(to.clone())?)?;
        Ok(line)
    }
    #[fallible(deep, strict)]
    fn minutes(text: &str) -> Result<u64, Error> {
        let mut cursor = Cursor::new(text);
        cursor.peek().context("empty")?;
        let hours = cursor.digits_between(1, 2)?;
        cursor.expect(b':')?;
        let minutes = cursor.digits(2)?;
        cursor.end()?;
        Ok(hours * 60 + minutes)
    }
    let table = &BTreeMap::from([(1, 5)]);
    twins!(numbers, numbers_opt;
        (b"1:a", table) => Some(18), (b"1:0", table) => None, (b"2:a", table) => None, (b"\xff", table) => None,
    );
    agree!(copy, copy_opt;
        (&mut &b"ab\ncd"[..], &mut Vec::new()) => Some("b\n!ca".to_owned()), (&mut &b""[..], &mut Vec::new()) => None,
    );
    twins!(minutes, minutes_opt; ("1:30") => Some(90), ("1.30") => None, ("") => None);
}

#[derive(Debug, PartialEq)]
struct Day(u32);

#[fallible(deep, strict)]
impl FromStr for Day {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::try_from(text.parse::<u32>()?)
    }
}

#[fallible(deep, strict)]
impl TryFrom<u32> for Day {
    type Error = Error;

    fn try_from(day: u32) -> Result<Self, Error> {
        if (1..=31).contains(&day) { Ok(Self(day)) } else { bail!("no day {day}") }
    }
}

#[fallible(deep, strict, name = try_from_text_opt)]
impl TryFrom<&str> for Day {
    type Error = Error;

    fn try_from(text: &str) -> Result<Self, Error> {
        text.parse()
    }
}

#[test]
fn formatting() {
    struct Shown;
    #[fallible(deep, strict)]
    impl std::fmt::Debug for Shown {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("a ")?;
            1.fmt(f)?;
            f.debug_list().entry(&2).finish()
        }
    }
    struct ByShadow;
    impl std::fmt::Debug for ByShadow {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            Shown.fmt_opt(f).ok_or(std::fmt::Error)
        }
    }
    assert_eq!(format!("{Shown:?}, {ByShadow:?}"), "a 1[2], a 1[2]");
}

#[test]
fn an_annotated_conversion_wins() {
    #[fallible(deep, strict)]
    fn run(way: u8, text: &str) -> Result<Day, Error> {
        let inferred = || text.parse::<Day>().ok();
        Ok(match way {
            0 => text.parse()?,
            1 => text.parse::<Day>().context("day")?,
            2 => Day::from_str(text)?,
            3 => FromStr::from_str(text)?,
            4 => Day::try_from(text)?,
            5 => text.try_into()?,
            6 => text.parse::<u32>().map_err(Error::from).and_then(Day::try_from)?,
            7 => Some(text).map(Day::from_str).transpose()?.context("none")?,
            _ => inferred().context("none")?,
        })
    }
    #[fallible(deep)]
    fn generic<T: FromStr>(text: &str) -> Result<T, T::Err> {
        T::from_str(text).and(text.parse())
    }
    for way in 0..9 {
        twins!(run, run_opt; (way, "7") => Some(Day(7)), (way, "32") => None, (way, "x") => None);
    }
    agree!(generic::<Day>, generic_opt::<Day>; ("7") => Some(Day(7)), ("32") => None);
}

#[test]
fn a_callee_without_a_shadow_takes_plain() {
    #[fallible(deep)]
    fn run(text: &str) -> anyhow::Result<u32> {
        Ok(plain!(serde_json::from_str(text))?)
    }
    agree!(run, run_opt; ("1") => Some(1), ("x") => None);
}
