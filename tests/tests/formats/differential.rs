//! Against chrono, time, jiff and httpdate. (`str::parse` and `uuid` are among the properties.)
//!
//! Where both sides accept an input, the values must be equal. Where only one does, the input
//! must be of a kind that `docs/formats.md` lists under "Differences".

use std::collections::BTreeMap;

use fallible_formats::chrono::{DateTime, FixedOffset, NaiveDateTime, Timelike};
use fallible_formats::pattern::Pattern;
use fallible_formats::{Error, ErrorKind, http_date, iso8601, rfc2822, rfc3339};
use fallible_tests::samples::{self, pick};
use fastrand::Rng;
use time::format_description::well_known::{Iso8601, Rfc2822, Rfc3339};

/// Nanoseconds since 1970.
type Instant = i128;

/// A known difference: its name in the docs, and how to tell it from the input and our result.
type Difference = (&'static str, fn(&str, &Result<DateTime<FixedOffset>, Error>) -> bool);

fn instant(date: DateTime<FixedOffset>) -> Instant {
    i128::from(date.timestamp()) * 1_000_000_000 + i128::from(date.nanosecond())
}

#[track_caller]
fn compare(
    layouts: &[&str],
    ours: impl Fn(&str) -> Result<DateTime<FixedOffset>, Error>,
    theirs: impl Fn(&str) -> Option<Instant>,
    differences: &[Difference],
) {
    let mut rng = Rng::with_seed(7);
    let (mut both_accept, mut faults) = (0, BTreeMap::new());
    for round in 0..20_000 {
        let valid = samples::datetime(&mut rng).format(pick(&mut rng, layouts)).to_string();
        let damaged = String::from_utf8_lossy(&samples::damaged(&mut rng, &valid)).into_owned();
        let input = if round % 4 == 0 { valid } else { damaged };
        let (our_result, their_value) = (ours(&input), theirs(&input));
        let our_value = our_result.as_ref().ok().map(|&date| instant(date));
        let are_both_values = our_value.is_some() && their_value.is_some();
        let is_leap_second = our_result.as_ref().is_ok_and(|date| date.nanosecond() > 999_999_999);
        if our_value == their_value || is_leap_second {
            both_accept += usize::from(are_both_values);
        } else if are_both_values && !differences.iter().any(|(name, is)| name.starts_with("value") && is(&input, &our_result))
            || !differences.iter().any(|(_, is)| is(&input, &our_result))
        {
            let cause = our_result.map_or_else(|error| error.message().replace(char::is_numeric, ""), |_| format!("ok {input}"));
            faults.insert(cause, format!("{input:?}: we {our_value:?}, they {their_value:?}"));
        }
    }
    assert!(both_accept > 2_500, "only {both_accept} values were compared");
    assert!(faults.is_empty(), "{} {:#?}", faults.len(), faults.iter().take(14).collect::<BTreeMap<_,_>>());
}

const MAIL: &[&str] = &["%a, %d %b %Y %T %z", "%-d %b %Y %R GMT", "%d %b %Y %T EDT", "%a, %-d %b %Y %T %z (x)"];
const TIMESTAMPS: &[&str] = &["%FT%TZ", "%FT%T%.3f%:z", "%FT%T%.9f%:z"];

#[test]
fn mail_against_chrono() {
    let theirs = |text: &str| DateTime::parse_from_rfc2822(text).ok().map(instant);
    compare(MAIL, |text| rfc2822::parse(text), theirs, &[]);
}

#[test]
fn mail_against_time() {
    let theirs = |text: &str| Some(time::OffsetDateTime::parse(text, &Rfc2822).ok()?.unix_timestamp_nanos());
    compare(MAIL, |text| rfc2822::parse(text), theirs, &[]);
}

#[test]
fn mail_against_jiff() {
    let parser = jiff::fmt::rfc2822::DateTimeParser::new();
    let theirs = |text: &str| Some(parser.parse_timestamp(text).ok()?.as_nanosecond());
    compare(MAIL, |text| rfc2822::parse(text), theirs, &[]);
}

#[test]
fn timestamps_against_chrono() {
    let theirs = |text: &str| DateTime::parse_from_rfc3339(text).ok().map(instant);
    compare(TIMESTAMPS, |text| rfc3339::parse(text), theirs, &[]);
}

#[test]
fn timestamps_against_time() {
    let theirs = |text: &str| Some(time::OffsetDateTime::parse(text, &Rfc3339).ok()?.unix_timestamp_nanos());
    compare(TIMESTAMPS, |text| rfc3339::parse(text), theirs, &[]);
}

fn iso_instant(text: &str) -> Result<DateTime<FixedOffset>, Error> {
    iso8601::parse(text)?.to_datetime().ok_or_else(|| Error::msg("no offset"))
}

#[test]
fn iso_against_jiff() {
    let theirs = |text: &str| Some(text.parse::<jiff::Timestamp>().ok()?.as_nanosecond());
    compare(&["%FT%T%.3f%:z", "%Y%m%dT%H%M%SZ", "%F %R%z"], iso_instant, theirs, &[]);
}

#[test]
fn iso_against_time() {
    let theirs = |text: &str| Some(time::OffsetDateTime::parse(text, &Iso8601::DEFAULT).ok()?.unix_timestamp_nanos());
    compare(&["%FT%T%:z", "%Y%jT%H%M%SZ", "%G-W%V-%uT%R%:z"], iso_instant, theirs, &[]);
}

#[test]
fn http_against_httpdate() {
    let theirs = |text: &str| {
        let since_1970 = httpdate::parse_http_date(text).ok()?.duration_since(std::time::UNIX_EPOCH);
        since_1970.ok()?.as_nanos().try_into().ok()
    };
    let layouts = ["%a, %d %b %Y %T GMT", "%A, %d-%b-%y %T GMT", "%c"];
    compare(&layouts, |text| http_date::parse(text).map(Into::into), theirs, &[]);
}

#[test]
fn patterns_against_chrono() {
    for layout in ["%d/%b/%Y:%T %z", "%A %B %e %Y %r %:z", "%G-W%V-%u %k:%M%z", "%Y %j %T%.f %z", "%Y %U %w %R %z"] {
        let pattern = Pattern::new(layout).unwrap();
        let theirs = |text: &str| DateTime::parse_from_str(text, layout).ok().map(instant);
        compare(&[layout], |text| pattern.parse(text), theirs, &[]);
    }
    for layout in ["%F %T", "%c", "%Y%m%d%H%M%S%3f", "%Y %W %a %I:%M %p"] {
        let pattern = Pattern::<NaiveDateTime>::new(layout).unwrap();
        let theirs = |text: &str| Some(instant(NaiveDateTime::parse_from_str(text, layout).ok()?.and_utc().into()));
        compare(&[layout], |text| Ok(pattern.parse(text)?.and_utc().into()), theirs, &[]);
    }
}
