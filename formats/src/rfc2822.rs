//! Dates in mail and RSS: RFC 5322 §3.3, which replaced RFC 2822, and the obsolete forms of §4.3.
//!
//! ```text
//! date-time = [ day-name "," ] day month year hour ":" minute [ ":" second ] zone
//! ```
//!
//! White space, folds (CRLF or a bare LF, then a space or a tab) and nested comments may stand
//! around any part, and letters may be in any case. Years 00 to 49 are 20xx; others of two or
//! three digits add 1900. The zone is `±hhmm`, `UT`, `GMT`, `UTC`, one of the eight US zones, or
//! a military letter, which the RFC reads as offset 0. A weekday must be the date's own.

use chrono::{DateTime, FixedOffset};
use fallible_core::{Cursor, Error, bail, ensure, fallible, shadow};

use crate::date::calendar::{self, DateParts, Stamp, TimeParts, UTC};
use crate::date::comment::{skip_cfws, skip_cfws_opt};
use crate::date::field::{Field, Part};
use crate::date::layout::Layout;
use crate::date::names::{MONTHS, WEEKDAYS};
use crate::date::{offset, reject_strictly, zones};
use crate::input;

/// Parses a mail date, or says what is wrong with it. [`parse_opt`] only says whether.
///
/// ```
/// use fallible_formats::{ErrorKind, rfc2822};
///
/// let date = rfc2822::parse("2 Apr 05 16:13 EST (late)")?;
/// assert_eq!(date.to_rfc3339(), "2005-04-02T16:13:00-05:00");
///
/// let error = rfc2822::parse("30 Feb 2024 12:55 GMT").unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::OutOfRange, Some(0..2)));
/// # Ok::<(), fallible_formats::Error>(())
/// ```
///
/// # Errors
///
/// If the input breaks the grammar, is an impossible date or time, or has the wrong weekday.
#[fallible(strict)]
#[inline]
pub fn parse(input: impl AsRef<[u8]>) -> Result<DateTime<FixedOffset>, Error> {
    parse_bytes(input.as_ref())
}

#[fallible(strict)]
fn parse_bytes(input: &[u8]) -> Result<DateTime<FixedOffset>, Error> {
    let stamp = date_time(input).map_err(|e| reject_strictly(e, "invalid RFC 2822 date", input))?;
    Ok(stamp.to_datetime())
}

/// All that comes before the zone.
#[derive(Clone, Copy)]
struct Local {
    weekday: Option<Part>,
    date: DateParts,
    time: TimeParts,
}

#[fallible(strict)]
#[inline(always)]
pub(crate) fn date_time(input: &[u8]) -> Result<Stamp, Error> {
    let mut cursor = shadow!(input::start(input))?;
    match usual_local(&mut cursor)? {
        Some(local) => with_zone(&mut cursor, local),
        None => any_date_time(input),
    }
}

/// The layouts of nearly all real mail, by whether there is a weekday and by the day's width.
static USUAL: [[Layout; 2]; 2] = [
    [Layout::sketch("DD bbb YYYY hh:mm:ss "), Layout::sketch("D bbb YYYY hh:mm:ss ")],
    [Layout::sketch("www, DD bbb YYYY hh:mm:ss "), Layout::sketch("www, D bbb YYYY hh:mm:ss ")],
];

/// Consumes a usual layout at once, or gives `None` for input that only the grammar can judge.
#[fallible(strict)]
#[inline(always)]
fn usual_local<'a>(cursor: &mut Cursor<'a>) -> Result<Option<Local>, Error> {
    let Some(start) = cursor.rest().first_chunk::<20>() else { return Ok(None) };
    let has_weekday = !start[0].is_ascii_digit();
    let is_short_day = !start[if has_weekday { 6 } else { 1 }].is_ascii_digit();
    let layout = &USUAL[usize::from(has_weekday)][usize::from(is_short_day)];
    let fitted = match layout.fit(cursor) {
        Ok(fitted) => fitted,
        // What fitted holds no comment, so no other reading could take this byte either.
        Err(misfit) if misfit > 0 && cursor.input().get(misfit).is_some_and(|&b| is_foreign(b)) => {
            bail!(layout.explain(cursor, misfit))
        }
        Err(_) => return Ok(None),
    };
    let weekday = has_weekday.then(|| shadow!(fitted.name(Field::Weekday))).transpose()?;
    let date = fitted.date(shadow!(fitted.name(Field::Month))?);
    Ok(Some(Local { weekday, date, time: fitted.time() }))
}

/// Whether the grammar has no use for `byte` outside a comment.
#[inline(always)]
fn is_foreign(byte: u8) -> bool {
    !(byte.is_ascii_alphanumeric() || b" \t\r\n(,:+-".contains(&byte))
}

/// The whole grammar.
#[fallible(strict)]
#[inline(never)]
fn any_date_time(input: &[u8]) -> Result<Stamp, Error> {
    let cursor = &mut Cursor::new(input);
    skip_cfws(cursor)?;
    let local =
        Local { weekday: day_of_week(cursor)?, date: date(cursor)?, time: time_of_day(cursor)? };
    with_zone(cursor, local)
}

/// `[ day-name "," ]`
#[fallible(strict)]
fn day_of_week(cursor: &mut Cursor<'_>) -> Result<Option<Part>, Error> {
    let first = cursor.peek().filter(u8::is_ascii_alphanumeric);
    if first.ok_or_else(|| cursor.unexpected("a weekday or a day"))?.is_ascii_digit() {
        return Ok(None);
    }
    let weekday = shadow!(WEEKDAYS.read_short(cursor))?;
    skip_cfws(cursor)?;
    shadow!(Field::Weekday.then(cursor, b','))?;
    skip_cfws(cursor)?;
    Ok(Some(weekday))
}

/// `day month year`
#[fallible(strict)]
fn date(cursor: &mut Cursor<'_>) -> Result<DateParts, Error> {
    let day = shadow!(Field::Day.read_up_to_two(cursor, 1))?;
    skip_cfws(cursor)?;
    let month = shadow!(MONTHS.read_short(cursor))?;
    skip_cfws(cursor)?;
    let year = shadow!(Field::Year.read(cursor, 2, usize::MAX))?;
    let year = match year.len() {
        2 => calendar::expand_year(year, 2049),
        3 => year.with_value(year.value + 1900),
        _ => year,
    };
    shadow!(Field::Year.check(year))?;
    skip_cfws(cursor)?;
    Ok(DateParts { year, month, day })
}

/// `hour ":" minute [ ":" second ]`
#[fallible(strict)]
fn time_of_day(cursor: &mut Cursor<'_>) -> Result<TimeParts, Error> {
    let hour = shadow!(Field::Hour.read_two(cursor))?;
    skip_cfws(cursor)?;
    shadow!(Field::Hour.then(cursor, b':'))?;
    skip_cfws(cursor)?;
    let minute = shadow!(Field::Minute.read_two(cursor))?;
    skip_cfws(cursor)?;
    let mut second = Part::default();
    if cursor.eat(b':') {
        skip_cfws(cursor)?;
        second = shadow!(Field::Second.read_two(cursor))?;
    }
    Ok(TimeParts { hour, minute, second, nanos: 0 })
}

/// Consumes the zone and what may follow it, then checks the fields.
#[fallible(strict)]
#[inline(always)]
fn with_zone(cursor: &mut Cursor<'_>, local: Local) -> Result<Stamp, Error> {
    skip_cfws(cursor)?;
    let offset = zone(cursor)?;
    skip_cfws(cursor)?;
    cursor.end()?;
    let stamp = shadow!(Stamp::new(local.date, local.time, offset))?;
    if let Some(weekday) = local.weekday {
        shadow!(calendar::check_weekday(stamp.date, weekday))?;
    }
    Ok(stamp)
}

/// `(FWS ("+" / "-") 4DIGIT) / obs-zone`
#[fallible(strict)]
#[inline(always)]
fn zone(cursor: &mut Cursor<'_>) -> Result<FixedOffset, Error> {
    if offset::is_next(cursor, offset::Style::Mail) {
        let previous = cursor.input().get(cursor.position().wrapping_sub(1));
        ensure!(
            matches!(previous, Some(b' ' | b'\t')),
            cursor.unexpected("a space before the offset")
        );
        return shadow!(offset::read(cursor, offset::Style::Mail));
    }
    let start = cursor.clone();
    let offset = match input::letters(cursor) {
        [b'J' | b'j'] => None,
        [_] | [b'U' | b'u', b'T' | b't'] => Some(UTC),
        name @ [_, _, _] => zones::of_mail(name),
        _ => None,
    };
    offset
        .ok_or_else(|| input::unexpected_word(&start, "an offset such as +0100, GMT or a US zone"))
}

#[cfg(test)]
mod tests {
    use super::{any_date_time, date_time};

    #[test]
    fn the_usual_layouts_agree_with_the_grammar() {
        let samples = [
            "Fri, 13 Sep 2024 12:55:00 +0130",
            "Sun, 1 Jan 2017 00:59:60 +0100 (x)",
            "29 Feb 2024 23:59:59 EST",
            "1 Mar 1999 01:02:03 -0000",
        ];
        for sample in samples {
            for (place, byte) in (0..sample.len()).flat_map(|at| (0..=255).map(move |b| (at, b))) {
                let (mut replaced, mut inserted) =
                    (sample.as_bytes().to_vec(), sample.as_bytes().to_vec());
                replaced[place] = byte;
                inserted.insert(place, byte);
                for input in [&replaced[..], &inserted, &replaced[..=place]] {
                    assert_eq!(
                        date_time(input).ok(),
                        any_date_time(input).ok(),
                        "{}",
                        input.escape_ascii()
                    );
                }
            }
        }
    }
}
