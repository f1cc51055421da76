//! What must hold for every input. The seeded tests and the fuzz target both check it.

#![allow(clippy::missing_panics_doc, reason = "each function panics if a property fails")]

use std::fmt::Debug;
use std::str::FromStr;

use fallible_formats::chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Utc};
use fallible_formats::lenient::{DateOrder, Options};
use fallible_formats::number::{self, Number};
use fallible_formats::pattern::{Defaults, Pattern, Target};
use fallible_formats::{
    Error, Moment, Uuid, cookie_date, duration, http_date, iso8601, lenient, rfc2822, rfc3339, uuid,
};

/// Checks that the twins agree and that any error is fit to show, and returns the value.
fn twins<T: Debug>(input: &[u8], rich: Result<T, Error>, shadow: Option<T>) -> Option<T> {
    let shown = input.escape_ascii();
    // By `Debug`, since `DateTime`'s equality ignores the offset and NaN has none.
    assert_eq!(format!("{:?}", rich.as_ref().ok()), format!("{shadow:?}"), "twins on {shown}");
    if let Err(error) = rich {
        let (span, line) = (error.span().expect("an error has a span"), error.to_string());
        assert!(span.start <= span.end && span.end <= input.len(), "span {span:?} in {shown}");
        assert!(line.len() < 512 && line.ends_with('"'), "{line}");
        assert!(!line.contains(|c: char| c.is_control() || c == '\u{202e}'), "{line:?}");
        assert_eq!(error.report().to_string().lines().count(), 3, "report on {shown}");
    }
    shadow
}

/// The parsers of UUIDs and of every type of number.
pub fn check_uuids_and_numbers(input: &[u8]) {
    let id = twins(input, uuid::parse(input), uuid::parse_opt(input));
    let hyphenated = twins(input, uuid::parse_hyphenated(input), uuid::parse_hyphenated_opt(input));
    assert_eq!(id, Uuid::try_parse_ascii(&input.to_ascii_lowercase()).ok());
    assert_eq!(hyphenated, id.filter(|_| input.len() == 36));

    macro_rules! integers {
        ($($int:ty)*) => {$(
            check_number::<$int>(input);
            let radix = 2 + u32::from(input.last().copied().unwrap_or(0)) % 35;
            let value = twins(input, number::parse_radix(input, radix), number::parse_radix_opt(input, radix));
            assert_eq!(value, str::from_utf8(input).ok().and_then(|text| <$int>::from_str_radix(text, radix).ok()));
        )*};
    }
    integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
    check_number::<f32>(input);
    check_number::<f64>(input);
    check_number::<bool>(input);
}

/// Every parser of dates that takes no pattern.
pub fn check_dates(input: &[u8]) {
    let shown = input.escape_ascii();
    let loose = twins(input, lenient::parse(input), lenient::parse_opt(input));
    let http = twins(input, http_date::parse(input), http_date::parse_opt(input));
    let is_asctime = !input.ends_with(b"GMT");
    let strict = [
        twins(input, rfc2822::parse(input), rfc2822::parse_opt(input)).map(Moment::from),
        twins(input, rfc3339::parse(input), rfc3339::parse_opt(input)).map(Moment::from),
        twins(input, iso8601::parse(input), iso8601::parse_opt(input)),
        http.map(|date| if is_asctime { date.naive_utc().into() } else { date.into() }),
    ];
    // `lenient` may see a second reading and refuse. In mail, `10:00 p` is a zone and not PM.
    let is_military = strict[0].is_some() && loose.is_some_and(|moment| moment.offset().is_none());
    for moment in strict.into_iter().flatten() {
        assert!(is_military || loose.is_none_or(|loose| loose == moment), "lenient on {shown}");
        check_moment(moment);
    }
    if let Some(moment) = loose {
        check_moment(moment);
    }
    twins(input, cookie_date::parse(input), cookie_date::parse_opt(input));
    for year in [i32::MIN, 2026, i32::MAX] {
        let shadow = http_date::parse_with_current_year_opt(input, year);
        twins(input, http_date::parse_with_current_year(input, year), shadow);
    }
    for order in [DateOrder::DayFirst, DateOrder::MonthFirst, DateOrder::YearFirst] {
        let options = Options::new().order(order);
        twins(input, lenient::parse_with(input, options), lenient::parse_with_opt(input, options));
    }
}

/// A duration prints as text that is read back as the same value.
pub fn check_duration(input: &[u8]) {
    if let Some(value) = twins(input, duration::parse(input), duration::parse_opt(input)) {
        assert_eq!(value.to_string().parse().ok(), Some(value), "{}", input.escape_ascii());
    }
}

/// A time alone is what it would be after a date, and what it prints is read back.
pub fn check_time_of_day(input: &[u8]) {
    let shown = input.escape_ascii();
    let Some(alone) = twins(input, iso8601::parse_time(input), iso8601::parse_time_opt(input))
    else {
        return;
    };
    assert_eq!(alone.to_string().parse().ok(), Some(alone), "{shown}");
    let time = &input[usize::from(input[0].is_ascii_alphabetic())..];
    let after = |date: &[u8]| iso8601::parse_opt([date, time].concat());
    if let Some(moment) = after(b"2024-09-13T").or_else(|| after(b"20240913T")) {
        assert_eq!(
            (moment.time(), moment.offset()),
            (Some(alone.time()), alone.offset()),
            "{shown}"
        );
    } else {
        assert!(input.len() > 4000, "only the limit on length may refuse {shown} after a date");
    }
}

/// What it prints is read back. The conversion to an instant agrees with chrono's, and cannot overflow.
fn check_moment(moment: Moment) {
    assert_eq!(moment.to_string().parse::<Moment>().ok(), Some(moment));
    let local = moment.date().and_time(moment.time().unwrap_or(NaiveTime::MIN));
    for seconds in [-86_399, 0, 86_399] {
        let assumed = FixedOffset::east_opt(seconds).expect("under a day");
        let expected = local.and_local_timezone(moment.offset().unwrap_or(assumed)).single();
        assert_eq!(Some(moment.assume_offset(assumed)), expected, "{moment}");
    }
}

fn check_number<T: Number + FromStr + Debug>(input: &[u8]) {
    let shown = input.escape_ascii();
    let by_std =
        |bytes| format!("{:?}", str::from_utf8(bytes).ok().and_then(|t| t.parse::<T>().ok()));
    let value = twins(input, number::parse::<T>(input), number::parse_opt(input));
    assert_eq!(format!("{value:?}"), by_std(input), "std on {shown}");
    let prefix = twins(input, number::parse_prefix::<T>(input), number::parse_prefix_opt(input));
    assert_eq!(
        value.is_some(),
        prefix.as_ref().is_some_and(|(_, rest)| rest.is_empty()),
        "{shown}"
    );
    if let Some((value, rest)) = prefix {
        assert_eq!(
            format!("{:?}", Some(value)),
            by_std(&input[..input.len() - rest.len()]),
            "{shown}"
        );
    }
}

/// Compiling `pattern` for every target, and reading `input` with it.
pub fn check_pattern(pattern: &str, input: &[u8]) {
    fn check<T: Target + Debug>(pattern: &str, defaults: Defaults, input: &[u8]) -> Option<T> {
        let shadow = Pattern::<T>::with_defaults_opt(pattern, defaults);
        let compiled =
            twins(pattern.as_bytes(), Pattern::with_defaults(pattern, defaults), shadow)?;
        let whole = twins(input, compiled.parse(input), compiled.parse_opt(input));
        let prefix = twins(input, compiled.parse_prefix(input), compiled.parse_prefix_opt(input));
        let shown = input.escape_ascii();
        assert_eq!(
            whole.is_some(),
            prefix.as_ref().is_some_and(|(_, len)| *len == input.len()),
            "{shown}"
        );
        if let Some((value, len)) = prefix {
            assert_eq!(
                format!("{:?}", Some(value)),
                format!("{:?}", compiled.parse_opt(&input[..len])),
                "{shown}"
            );
            assert!(
                !matches!(input.split_at(len), ([.., b'0'..=b'9'], [b'0'..=b'9', ..])),
                "{shown}"
            );
        }
        whole
    }
    let east = FixedOffset::east_opt(3600).expect("under a day");
    for defaults in [Defaults::new(), Defaults::new().year(2024).offset(east)] {
        let moment =
            check::<Moment>(pattern, defaults, input).inspect(|&moment| check_moment(moment));
        assert_eq!(
            check::<NaiveDate>(pattern, defaults, input),
            moment.map(|moment| moment.date())
        );
        check::<NaiveTime>(pattern, defaults, input);
        check::<NaiveDateTime>(pattern, defaults, input);
        let fixed = check::<DateTime<FixedOffset>>(pattern, defaults, input);
        assert_eq!(
            check::<DateTime<Utc>>(pattern, defaults, input),
            fixed.map(|date| date.to_utc())
        );
    }
}
