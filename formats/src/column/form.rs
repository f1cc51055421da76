//! One way of writing dates, and the parser that reads it.

use core::fmt;

use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

use super::cell::{bare_number, is_bare_number};
use crate::date::stamp::FromStamp;
use crate::pattern::Pattern;
use crate::wide::word;
use crate::{Moment, http_date, input, iso8601, rfc2822, rfc3339};

const CONTEXT: &str = "invalid date for";

#[derive(Clone, Debug)]
pub(super) enum Form {
    Rfc3339,
    Iso8601,
    /// The usual form of an HTTP date.
    ImfFixdate,
    /// The obsolete form of an HTTP date.
    Rfc850,
    Rfc2822,
    Pattern(Pattern<Moment>),
}

#[fallible(deep, strict)]
impl Form {
    /// The narrower of two comes first.
    pub(super) const STANDARDS: [Self; 5] =
        [Self::Rfc3339, Self::Iso8601, Self::ImfFixdate, Self::Rfc850, Self::Rfc2822];

    /// A parser that someone chose may trust its input, but this one was only inferred. So it also
    /// refuses what is legal to it where the writer may well have meant something else.
    #[inline(always)]
    pub(super) fn read(&self, text: &[u8]) -> Result<Moment, Error> {
        match self {
            Self::Rfc3339 => rfc3339::date_time(text),
            Self::Iso8601 => {
                check_iso_8601(text)?;
                iso8601::moment(text)
            }
            Self::ImfFixdate => http(text, "',' after the weekday", |&byte| byte == b','),
            Self::Rfc850 => http(text, "the weekday in full", u8::is_ascii_alphabetic),
            Self::Rfc2822 => {
                let moment = rfc2822::date_time(text)?;
                check_mail(text)?;
                Ok(moment)
            }
            Self::Pattern(pattern) => pattern.read_exact(text),
        }
    }

    /// Why this does not read `text`.
    #[cold]
    pub(super) fn explain(&self, text: &[u8]) -> Option<Error> {
        let error = self.read(text).err()?;
        Some(match self {
            Self::Pattern(pattern) => {
                input::reject(error, format_args!("{CONTEXT} {:?}", pattern.as_str()), text)
            }
            _ => input::reject(error, format_args!("{CONTEXT} {self}"), text),
        })
    }

    /// Whether this reads all that `other` does.
    pub(super) fn covers(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Iso8601, Self::Rfc3339) | (Self::Rfc2822, Self::ImfFixdate))
    }
}

/// To ISO 8601, `2024257` is a date, `14.30` is 14:18, and `09:00-17:00` has an offset.
#[fallible(deep, strict)]
#[inline(always)]
fn check_iso_8601(text: &[u8]) -> Result<(), Error> {
    const DATE_LEN: usize = "2024-09-13".len();
    match text.get(DATE_LEN..) {
        Some(
            [_, _, _, b':', _, _, b':', ..]
            | []
            | [b'T', _, _, b':', _, _]
            | [b'T', _, _, b':', _, _, b'+' | b'-' | b'Z', ..],
        ) => {}
        Some([b' ', time @ ..]) => ensure!(
            matches!(time, [_, _, b':', _, _] | [_, _, b':', _, _, b'+' | b'Z', ..]),
            at = DATE_LEN + 1..text.len(),
            kind = ErrorKind::Unexpected,
            "expected hh:mm or hh:mm:ss after the space"
        ),
        // `YYYYMMDDThhmmss`
        Some(_) if text[8] == b'T' && has_four_digits_at(text, 11) => {}
        Some(_) => check_fraction(text)?,
        None => ensure!(!is_bare_number(text), bare_number(text)),
    }
    Ok(())
}

#[fallible(deep, strict)]
#[inline(never)]
fn check_fraction(text: &[u8]) -> Result<(), Error> {
    if let Some(mark) = text.iter().position(|byte| matches!(byte, b'.' | b',')) {
        let time = text[..mark].iter().rev().filter(|&&byte| byte != b':');
        ensure!(
            time.take_while(|byte| byte.is_ascii_digit()).count() >= "hhmmss".len(),
            input::cursor_at(text, mark).unexpected("seconds before a fraction")
        );
    }
    Ok(())
}

/// To RFC 2822, the year `204` is 2104, and the `P` of `PM` or of `PST` is UTC.
#[fallible(deep, strict)]
#[inline(always)]
fn check_mail(text: &[u8]) -> Result<(), Error> {
    let day = if text.get(3) == Some(&b',') { "Fri, ".len() } else { 0 };
    let is_day_long = text.get(day + 1).is_some_and(u8::is_ascii_digit);
    if !has_four_digits_at(text, day + usize::from(is_day_long) + "1 Sep ".len()) {
        check_mail_year(text)?;
    }
    let text = text.trim_ascii_end();
    ensure!(
        !matches!(text, [.., b'0'..=b'9' | b' ', b'A'..=b'Y' | b'a'..=b'y']),
        at = text.len() - 1..text.len(),
        kind = ErrorKind::Ambiguous,
        "ambiguous: a lone letter may be a military zone, or a word cut short"
    );
    Ok(())
}

#[fallible(deep, strict)]
#[inline(never)]
fn check_mail_year(text: &[u8]) -> Result<(), Error> {
    let mut cursor = Cursor::new(text);
    let [_day, year] = [(); 2].map(|()| {
        cursor.take_while(|byte| !byte.is_ascii_digit());
        input::digits(&mut cursor).len()
    });
    ensure!(
        year != 3,
        at = cursor.position() - year..cursor.position(),
        kind = ErrorKind::Unexpected,
        "expected a year of 2 or 4 digits, found 3"
    );
    Ok(())
}

#[inline(always)]
fn has_four_digits_at(text: &[u8], start: usize) -> bool {
    text.get(start..start + 4).and_then(word::whole_number).is_some()
}

/// The fourth byte tells HTTP's forms apart. The third form, asctime, is in UTC only within HTTP.
#[fallible(deep, strict)]
#[inline(never)]
fn http(text: &[u8], expected: &str, is_fourth: impl Fn(&u8) -> bool) -> Result<Moment, Error> {
    let stamp = http_date::http_date(text, http_date::LATEST_YEAR)?;
    ensure!(text.get(3).is_some_and(is_fourth), input::cursor_at(text, 3).unexpected(expected));
    Ok(Moment::from_stamp(stamp))
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Rfc3339 => "RFC 3339",
            Self::Iso8601 => "ISO 8601",
            Self::ImfFixdate => "HTTP",
            Self::Rfc850 => "RFC 850",
            Self::Rfc2822 => "RFC 2822",
            Self::Pattern(pattern) => pattern.as_str(),
        })
    }
}
