//! The parser of one form of a format: a standard, an epoch or a pattern.

use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

use crate::column::cell::{bare_number, is_bare_number};
use crate::column::epoch::Epoch;
use crate::date::extent::{ANY_YEAR, Extent};
use crate::date::shortcut;
use crate::date::stamp::FromStamp;
use crate::lenient::for_column::layout::Standard;
use crate::lenient::{Options, standards};
use crate::pattern::{Defaults, Pattern};
use crate::wide::word;
use crate::{Moment, bare, input, lenient, pattern};

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a box would cost each row a load")]
pub(crate) enum DateParser {
    Rfc3339,
    Iso8601,
    ImfFixdate,
    Rfc850,
    Rfc2822,
    Epoch(Epoch),
    Pattern(Pattern<Moment>),
}

#[fallible(deep, strict)]
impl DateParser {
    /// Where one standard reads all that another does, the narrower comes first.
    const STANDARDS: [(Standard, Self); 5] = [
        (Standard::Rfc3339, Self::Rfc3339),
        (Standard::Iso8601, Self::Iso8601),
        (Standard::ImfFixdate, Self::ImfFixdate),
        (Standard::Rfc850, Self::Rfc850),
        (Standard::Rfc2822, Self::Rfc2822),
    ];

    /// Compiles the form that displays as `name`.
    #[fallible(skip)]
    pub(crate) fn new(name: &str, options: &Options, extent: Extent) -> Result<Self, Error> {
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
        let standards = Self::STANDARDS.into_iter().map(|(_, parser)| parser);
        let mut all = standards.chain(Epoch::ALL.map(Self::Epoch));
        all.find(|parser| parser.name() == name)
    }

    /// The standard that reads `text`, if one does.
    pub(crate) fn standard_of(text: &[u8], options: &Options) -> Option<Standard> {
        let standards: &[(Standard, Self)] = const { &Self::STANDARDS };
        standards.iter().find(|(_, parser)| parser.read_opt(text, options).is_some()).map(|it| it.0)
    }

    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Rfc3339 => Standard::Rfc3339.name(),
            Self::Iso8601 => Standard::Iso8601.name(),
            Self::ImfFixdate => Standard::ImfFixdate.name(),
            Self::Rfc850 => Standard::Rfc850.name(),
            Self::Rfc2822 => Standard::Rfc2822.name(),
            Self::Epoch(epoch) => epoch.name(),
            Self::Pattern(pattern) => pattern.as_str(),
        }
    }

    /// Reads more strictly than the public parser of the same form, since nobody has vouched for
    /// the input. It refuses a damaged value, and one in which `lenient` would see a second
    /// reading.
    #[inline(always)]
    pub(crate) fn read(&self, text: &[u8], options: &Options) -> Result<Moment, Error> {
        match self {
            Self::Rfc3339 => bare::rfc3339(text),
            Self::Iso8601 => match text.get("2024-09-13".len()..) {
                Some([] | [_, _, _, b':', _, _, b':', ..]) => bare::iso8601(text),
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
    pub(crate) fn read_by_shortcut(&self, text: &[u8], options: &Options) -> Option<Moment> {
        match self {
            Self::Rfc3339 => shortcut::moment(text).filter(|moment| moment.offset().is_some()),
            Self::Iso8601 => shortcut::moment(text).filter(|moment| moment.offset().is_none()),
            Self::Pattern(pattern) => pattern.read_fixed_date(text),
            // A zone's name may be in doubt, so only an offset in digits takes the shortcut.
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

#[fallible(deep, strict)]
#[inline(never)]
fn rarer_iso_8601(text: &[u8], options: &Options) -> Result<Moment, Error> {
    ensure!(!is_bare_number(text), bare_number(text));
    let moment = bare::iso8601(text)?;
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
        return bare::rfc2822(text);
    }
    rarer_mail(text, options)
}

/// To RFC 2822 the year `204` is 2104, but it has more likely lost a digit.
#[fallible(deep, strict)]
#[inline(never)]
fn rarer_mail(text: &[u8], options: &Options) -> Result<Moment, Error> {
    bare::rfc2822::<Moment>(text)?;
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
    ensure!(moment.offset().is_some(), input::cursor_at(text, text.len()).unexpected("a zone"));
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
    let stamp = bare::http_date(text, options.latest_year.map(i32::from))?;
    ensure!(text.get(3).is_some_and(is_fourth), input::cursor_at(text, 3).unexpected(expected));
    Ok(Moment::from_stamp(stamp))
}
