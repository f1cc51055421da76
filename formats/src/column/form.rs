//! One way of writing dates, and the parser that reads it.

use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

use super::cell::{bare_number, is_bare_number};
use super::epoch::Epoch;
use crate::date::extent::{ANY_YEAR, Extent};
use crate::date::shortcut;
use crate::date::stamp::FromStamp;
use crate::lenient::{self, Options, standards};
use crate::pattern::{self, Defaults, Pattern};
use crate::wide::word;
use crate::{Moment, http_date, input, iso8601, rfc2822, rfc3339};

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a box would cost each row a load")]
pub(super) enum Form {
    Rfc3339,
    Iso8601,
    /// The usual form of an HTTP date.
    ImfFixdate,
    /// The obsolete form of an HTTP date.
    Rfc850,
    Rfc2822,
    Epoch(Epoch),
    Pattern(Pattern<Moment>),
}

#[fallible(deep, strict)]
impl Form {
    /// The narrower of two comes first.
    pub(super) const STANDARDS: [Self; 5] =
        [Self::Rfc3339, Self::Iso8601, Self::ImfFixdate, Self::Rfc850, Self::Rfc2822];

    /// The form that displays as `name`.
    #[fallible(skip)]
    pub(super) fn new(name: &str, options: &Options, extent: Extent) -> Result<Self, Error> {
        let (own, _) = Self::extent_of(name)?;
        ensure!(
            own == extent,
            kind = ErrorKind::Inconsistent,
            "invalid format: {name:?} reads a {}, not a {}",
            own.name(),
            extent.name()
        );
        if let Some(named) = Self::named(name) {
            return Ok(named);
        }
        let year =
            if extent == Extent::Time { Some(ANY_YEAR) } else { options.year.map(i32::from) };
        let mut defaults = Defaults::new().two_digit_years_from(options.latest_year() - 99);
        defaults.vocabulary = options.vocabulary;
        let defaults = year.map_or(defaults, |year| defaults.year(year));
        Ok(Self::Pattern(Pattern::with_defaults(name, defaults)?.with_zones(&options.zones)))
    }

    /// The extent of the form that displays as `name`, and whether it leaves the century open.
    #[fallible(skip)]
    pub(super) fn extent_of(name: &str) -> Result<(Extent, bool), Error> {
        if Self::named(name).is_some() { Ok((Extent::Date, false)) } else { pattern::extent(name) }
    }

    /// A standard or an epoch.
    pub(super) fn named(name: &str) -> Option<Self> {
        let mut all = Self::STANDARDS.into_iter().chain(Epoch::ALL.map(Self::Epoch));
        all.find(|form| form.name() == name)
    }

    pub(super) fn name(&self) -> &str {
        match self {
            Self::Rfc3339 => "RFC 3339",
            Self::Iso8601 => "ISO 8601",
            Self::ImfFixdate => "HTTP",
            Self::Rfc850 => "RFC 850",
            Self::Rfc2822 => "RFC 2822",
            Self::Epoch(epoch) => epoch.name(),
            Self::Pattern(pattern) => pattern.as_str(),
        }
    }

    /// A parser that someone chose may trust its input, but this one was only inferred. So it
    /// refuses a damaged value, and a standard gives way to `lenient`'s doubts.
    #[inline(always)]
    pub(super) fn read(&self, text: &[u8], options: &Options) -> Result<Moment, Error> {
        match self {
            Self::Rfc3339 => rfc3339::date_time(text),
            Self::Iso8601 => match text.get("2024-09-13".len()..) {
                Some([] | [_, _, _, b':', _, _, b':', ..]) => iso8601::moment(text),
                _ => rarer_iso_8601(text, options),
            },
            Self::ImfFixdate => imf_fixdate(text, options),
            Self::Rfc850 => http(text, options, "the weekday in full", u8::is_ascii_alphabetic),
            Self::Rfc2822 => mail(text, options),
            Self::Epoch(epoch) => epoch.read(text),
            Self::Pattern(pattern) => pattern.read_exact(text),
        }
    }

    /// Reads only rows that are in no doubt, and that no other form could claim.
    #[inline(always)]
    pub(super) fn read_by_shortcut(&self, text: &[u8], options: &Options) -> Option<Moment> {
        match self {
            Self::Rfc3339 => shortcut::moment(text).filter(|moment| moment.offset.is_some()),
            Self::Iso8601 => shortcut::moment(text).filter(|moment| moment.offset.is_none()),
            Self::Pattern(pattern) => pattern.read_fixed_date(text),
            // The name of a zone would have to be looked at.
            Self::Rfc2822 => text.last()?.is_ascii_digit().then(|| mail_opt(text, options))?,
            Self::ImfFixdate => imf_fixdate_opt(text, options),
            Self::Rfc850 | Self::Epoch(_) => None,
        }
    }

    /// Why this does not read `text`.
    #[cold]
    pub(super) fn explain(&self, text: &[u8], options: &Options, what: &str) -> Option<Error> {
        let (error, name) = (self.read(text, options).err()?, self.name());
        Some(match self {
            Self::Pattern(_) => {
                input::reject(error, format_args!("invalid {what} for {name:?}"), text)
            }
            _ => input::reject(error, format_args!("invalid {what} for {name}"), text),
        })
    }
}

/// Whether the form named `wide` reads all that the one named `narrow` does.
pub(super) fn covers(wide: &str, narrow: &str, options: &Options) -> bool {
    let plain = |name: &str| name.replace("%B", "%b").replace("%A", "%a").replace("%:z", "%z");
    matches!((wide, narrow), ("ISO 8601", "RFC 3339") | ("RFC 2822", "HTTP"))
        || [plain(narrow), plain(narrow).replace("%z", "%#z")].contains(&plain(wide))
        // In other languages a month takes its own dot.
        || options.vocabulary.is_some() && plain(narrow).replace("%b.", "%b") == plain(wide)
}

#[fallible(deep, strict)]
#[inline(never)]
fn rarer_iso_8601(text: &[u8], options: &Options) -> Result<Moment, Error> {
    ensure!(!is_bare_number(text), bare_number(text));
    let moment = iso8601::moment(text)?;
    ensure!(standards::is_clear_iso(text, moment), {
        let message = "expected a time with seconds, which has no second reading";
        let unclear = || Error::new(ErrorKind::Unexpected, message).at(0..text.len());
        lenient::read(text, options).err().unwrap_or_else(unclear)
    });
    Ok(moment)
}

#[fallible(deep, strict)]
#[inline(always)]
fn mail(text: &[u8], options: &Options) -> Result<Moment, Error> {
    let day = if text.get(3) == Some(&b',') { "Fri, ".len() } else { 0 };
    let year =
        day + usize::from(text.get(day + 1).is_some_and(u8::is_ascii_digit)) + "1 Sep ".len();
    let has_full_year = text.get(year..year + 4).and_then(word::whole_number).is_some();
    let uncommented = standards::without_zone_comment(text).unwrap_or(text);
    if has_full_year && standards::is_plain_mail(uncommented, options) {
        return rfc2822::date_time(text);
    }
    rarer_mail(text, options)
}

/// To RFC 2822 the year `204` is 2104, but it has more likely lost a digit.
#[fallible(deep, strict)]
#[inline(never)]
fn rarer_mail(text: &[u8], options: &Options) -> Result<Moment, Error> {
    rfc2822::date_time::<Moment>(text)?;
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
    let (moment, _) = lenient::read(text, &Options { vocabulary: None, ..*options })?;
    ensure!(moment.offset.is_some(), input::cursor_at(text, text.len()).unexpected("a zone"));
    Ok(moment)
}

#[fallible(deep, strict)]
#[inline(always)]
fn imf_fixdate(text: &[u8], options: &Options) -> Result<Moment, Error> {
    http(text, options, "',' after the weekday", |&byte| byte == b',')
}

/// The fourth byte tells HTTP's forms apart. The third form, asctime, is in UTC only within HTTP.
#[fallible(deep, strict)]
#[inline(never)]
fn http(
    text: &[u8],
    options: &Options,
    expected: &str,
    is_fourth: impl Fn(&u8) -> bool,
) -> Result<Moment, Error> {
    let stamp =
        http_date::http_date(text, options.latest_year.map_or(http_date::LATEST_YEAR, i32::from))?;
    ensure!(text.get(3).is_some_and(is_fourth), input::cursor_at(text, 3).unexpected(expected));
    Ok(Moment::from_stamp(stamp))
}
