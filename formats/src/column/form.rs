//! One way of writing dates, and the parser that reads it.

use core::fmt;

use chrono::{Datelike, Timelike};
use fallible_core::{Error, fallible, shadow};

use super::cell::is_bare_number;
use crate::date::stamp::FromStamp;
use crate::pattern::Pattern;
use crate::{Moment, http_date, iso8601, rfc2822, rfc3339};

#[derive(Clone, Debug)]
pub(super) enum Form {
    Rfc3339,
    Iso8601,
    /// The usual form of an HTTP date.
    ImfFixdate,
    /// The obsolete form of an HTTP date.
    Rfc850,
    Rfc2822,
    Pattern(Pattern<Moment>, Widths),
}

/// A pattern takes numbers with digits missing. This tells a whole value from one cut short.
#[derive(Clone, Copy, Debug)]
pub(super) enum Widths {
    /// Numbers touch, as in `20240913`, so a value must have this length.
    Fixed(usize),
    /// A value ends with this separator and two digits.
    EndsInPairAfter(u8),
    Free,
}

#[fallible(strict)]
impl Form {
    /// The narrower of two comes first.
    pub(super) const STANDARDS: [Self; 5] =
        [Self::Rfc3339, Self::Iso8601, Self::ImfFixdate, Self::Rfc850, Self::Rfc2822];

    /// The value counts only if [`is_sure`](Self::is_sure) agrees.
    #[inline(always)]
    pub(super) fn read(&self, text: &[u8]) -> Result<Moment, Error> {
        match self {
            Self::Rfc3339 => shadow!(rfc3339::date_time(text)),
            Self::Iso8601 => shadow!(iso8601::moment(text)),
            Self::ImfFixdate | Self::Rfc850 => {
                shadow!(http_date::http_date(text, http_date::LATEST_YEAR)).map(Moment::from_stamp)
            }
            Self::Rfc2822 => shadow!(rfc2822::date_time(text)),
            Self::Pattern(pattern, _) => shadow!(pattern.parse(text)),
        }
    }

    /// A parser that someone chose may trust its input, but this one was only inferred. So it is
    /// not believed where its reading is legal and the writer may well have meant another.
    #[inline(always)]
    pub(super) fn is_sure(&self, text: &[u8], moment: Moment) -> bool {
        match self {
            Self::Rfc3339 | Self::Rfc2822 => true,
            Self::Iso8601 => match text.get("YYYY-MM-DD".len()..) {
                // To ISO 8601, `14.30` is 14:18, and `09:00-17:00` has an offset.
                Some([b' ', time @ ..]) => {
                    matches!(time, [_, _, b':', _, _] | [_, _, b':', _, _, b':', ..])
                }
                Some(_) => true,
                None => !is_bare_number(text),
            },
            Self::ImfFixdate => text.get(3) == Some(&b','),
            // The third form, asctime, has no zone outside HTTP.
            Self::Rfc850 => text.get(3).is_some_and(u8::is_ascii_alphabetic),
            Self::Pattern(_, widths) => {
                // A pattern takes second 60 in any minute.
                let is_leap = moment.time().is_some_and(|time| time.nanosecond() >= 1_000_000_000);
                !is_leap && widths.fit(text, moment)
            }
        }
    }

    pub(super) fn read_surely(&self, text: &[u8]) -> Option<Moment> {
        self.read_opt(text).filter(|&moment| self.is_sure(text, moment))
    }

    /// Why this does not read `text`.
    #[cold]
    pub(super) fn explain(&self, text: &[u8]) -> Option<Error> {
        let error = self.read(text).err()?;
        Some(match self {
            Self::Pattern(..) => error,
            _ => error.context(format_args!("invalid date for {self}")).with_input(text),
        })
    }

    /// Whether this reads all that `other` does.
    pub(super) fn covers(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Iso8601, Self::Rfc3339) | (Self::Rfc2822, Self::ImfFixdate))
    }
}

impl Widths {
    #[inline(always)]
    fn fit(self, text: &[u8], moment: Moment) -> bool {
        let has_whole_year = (1000..=9999).contains(&moment.date().year());
        match self {
            Self::Fixed(len) => text.len() == len,
            Self::EndsInPairAfter(separator) => {
                has_whole_year && !matches!(*text, [.., before, _] if before == separator)
            }
            Self::Free => has_whole_year,
        }
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Rfc3339 => "RFC 3339",
            Self::Iso8601 => "ISO 8601",
            Self::ImfFixdate => "HTTP",
            Self::Rfc850 => "RFC 850",
            Self::Rfc2822 => "RFC 2822",
            Self::Pattern(pattern, _) => pattern.as_str(),
        })
    }
}
