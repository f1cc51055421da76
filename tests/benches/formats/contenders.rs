//! Who races: each function enters one of our parsers, and then its peers.

use std::time::UNIX_EPOCH;

use chrono::format::{Parsed, StrftimeItems};
use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime};
use fallible_formats::pattern::Pattern;
use fallible_formats::{Moment, Uuid, http_date, lenient, number, rfc2822, rfc3339};
use jiff::fmt::temporal;
use time::format_description::BorrowedFormatItem;
use time::format_description::well_known::{Rfc2822, Rfc3339};
use time::macros::format_description;
use time::{OffsetDateTime, PrimitiveDateTime};
use uuid_simd::UuidExt;

use crate::inputs::{bits, nanos};
use crate::race::{Answer, Race};

const OURS: &str = "fallible";
static JIFF_ISO: temporal::DateTimeParser = temporal::DateTimeParser::new();

fn local_nanos(date: NaiveDateTime) -> Answer {
    nanos(date.and_utc())
}

fn moment_nanos(moment: Option<Moment>) -> Option<Answer> {
    Some(nanos(moment?.assume_utc()))
}

fn time_nanos(date: Result<OffsetDateTime, time::error::Parse>) -> Option<Answer> {
    date.ok().map(OffsetDateTime::unix_timestamp_nanos)
}

fn time_local_nanos(date: Result<PrimitiveDateTime, time::error::Parse>) -> Option<Answer> {
    time_nanos(date.map(PrimitiveDateTime::assume_utc))
}

fn jiff_nanos(date: Result<jiff::Timestamp, jiff::Error>) -> Option<Answer> {
    date.ok().map(jiff::Timestamp::as_nanosecond)
}

fn jiff_local_nanos(date: Result<jiff::civil::DateTime, jiff::Error>) -> Option<Answer> {
    jiff_nanos(date.and_then(|date| jiff::tz::Offset::UTC.to_timestamp(date)))
}

fn speedate_nanos(date: Result<speedate::DateTime, speedate::ParseError>) -> Option<Answer> {
    let date = date.ok()?;
    Some(Answer::from(date.timestamp_tz() * 1_000_000 + i64::from(date.time.microsecond)) * 1000)
}

fn iso8601_timestamp(race: &mut Race) {
    race.enter("iso8601-timestamp", iso8601_timestamp::Timestamp::parse, |date| {
        Some(date?.assume_utc().unix_timestamp_nanos())
    });
}

pub(crate) fn our_iso(race: &mut Race) {
    race.enter(OURS, |text| fallible_formats::iso8601::parse_opt(text), moment_nanos);
}

pub(crate) fn our_lenient(race: &mut Race) {
    race.enter(OURS, |text| lenient::parse_opt(text), moment_nanos);
}

pub(crate) fn our_date_pattern(race: &mut Race) {
    let pattern = Pattern::<NaiveDate>::new("%Y-%m-%d").unwrap();
    race.enter(OURS, move |text| pattern.parse_opt(text), |date| Some(local_nanos(date?.into())));
}

pub(crate) fn our_local_pattern(race: &mut Race, layout: &Layout) {
    let pattern = Pattern::<NaiveDateTime>::new(layout.strftime).unwrap();
    race.enter(OURS, move |text| pattern.parse_opt(text), |date| date.map(local_nanos));
}

pub(crate) fn strict_mail(race: &mut Race, name: &'static str) {
    race.enter(name, |text| rfc2822::parse_opt(text), |date| date.map(nanos));
}

pub(crate) fn strict_timestamps(race: &mut Race, name: &'static str) {
    race.enter(name, |text| rfc3339::parse_opt(text), |date| date.map(nanos));
}

fn jiff_mail(race: &mut Race) {
    static PARSER: jiff::fmt::rfc2822::DateTimeParser = jiff::fmt::rfc2822::DateTimeParser::new();
    race.enter("jiff", |text| PARSER.parse_timestamp(text), jiff_nanos);
}

pub(crate) fn mail(race: &mut Race) {
    strict_mail(race, OURS);
    race.enter("time", |text| OffsetDateTime::parse(text, &Rfc2822), time_nanos);
    race.enter("chrono", DateTime::parse_from_rfc2822, |date| date.ok().map(nanos));
    jiff_mail(race);
}

pub(crate) fn rich_mail(race: &mut Race) {
    race.enter(OURS, |text| rfc2822::parse(text), |date| date.ok().map(nanos));
    jiff_mail(race);
}

pub(crate) fn rich_timestamps(race: &mut Race) {
    race.enter(OURS, |text| rfc3339::parse(text), |date| date.ok().map(nanos));
    race.enter("jiff", |text| JIFF_ISO.parse_timestamp(text), jiff_nanos);
}

pub(crate) fn rich_iso(race: &mut Race) {
    race.enter(OURS, |text| fallible_formats::iso8601::parse(text), |date| moment_nanos(date.ok()));
    race.enter("jiff", |text| JIFF_ISO.parse_datetime(text), jiff_local_nanos);
}

pub(crate) fn timestamps(race: &mut Race) {
    strict_timestamps(race, OURS);
    timestamp_peers(race);
}

pub(crate) fn timestamp_peers(race: &mut Race) {
    race.enter("time", |text| OffsetDateTime::parse(text, &Rfc3339), time_nanos);
    race.enter("chrono", DateTime::parse_from_rfc3339, |date| date.ok().map(nanos));
    race.enter("jiff", |text| JIFF_ISO.parse_timestamp(text), jiff_nanos);
    race.enter("speedate", speedate::DateTime::parse_str_rfc3339, speedate_nanos);
    iso8601_timestamp(race);
}

/// Each peer's quickest way to read `2024-09-13`.
pub(crate) fn date_peers(race: &mut Race) {
    let description = format_description!("[year]-[month]-[day]");
    race.enter(
        "time",
        move |text| time::Date::parse(text, description),
        |date| time_local_nanos(date.map(time::Date::midnight)),
    );
    race.enter("chrono", str::parse::<NaiveDate>, |date| {
        Some(local_nanos(date.ok()?.and_time(NaiveTime::MIN)))
    });
    race.enter(
        "jiff",
        |text| JIFF_ISO.parse_date(text),
        |date| jiff_local_nanos(date.map(Into::into)),
    );
    race.enter("speedate", speedate::Date::parse_str_rfc3339, |date| {
        Some(Answer::from(date.ok()?.timestamp()) * 1_000_000_000)
    });
    iso8601_timestamp(race);
}

/// Each peer's quickest way to read `2024-09-13 12:55:00`.
pub(crate) fn local_peers(race: &mut Race) {
    time_and_chrono(race, &SQL);
    race.enter("jiff", |text| JIFF_ISO.parse_datetime(text), jiff_local_nanos);
    race.enter("speedate", speedate::DateTime::parse_str_rfc3339, speedate_nanos);
    iso8601_timestamp(race);
}

pub(crate) fn http(race: &mut Race) {
    race.enter(OURS, |text| http_date::parse_opt(text), |date| date.map(nanos));
    race.enter("httpdate", httpdate::parse_http_date, |date| {
        date.ok()?.duration_since(UNIX_EPOCH).ok()?.as_nanos().try_into().ok()
    });
}

/// A layout without an offset, in both notations.
pub(crate) struct Layout {
    pub(crate) strftime: &'static str,
    description: &'static [BorrowedFormatItem<'static>],
}

pub(crate) const SQL: Layout = Layout {
    strftime: "%F %T",
    description: format_description!("[year]-[month]-[day] [hour]:[minute]:[second]"),
};
pub(crate) const PROSE: Layout = Layout {
    strftime: "%B %-d, %Y %-I:%M %p",
    description: format_description!(
        "[month repr:long] [day padding:none], [year] [hour repr:12 padding:none]:[minute] [period]"
    ),
};
pub(crate) const SPREADSHEET: Layout = Layout {
    strftime: "%-m/%-d/%Y %-H:%M",
    description: format_description!(
        "[month padding:none]/[day padding:none]/[year] [hour padding:none]:[minute]"
    ),
};
pub(crate) const ASCTIME: Layout = Layout {
    strftime: "%a %b %e %T %Y",
    description: format_description!(
        "[weekday repr:short] [month repr:short] [day padding:space] [hour]:[minute]:[second] [year]"
    ),
};
pub(crate) const APACHE: &str = "%d/%b/%Y:%H:%M:%S %z";

/// chrono with its pattern compiled once too.
fn chrono_parser(pattern: &'static str) -> impl Fn(&str) -> chrono::ParseResult<Parsed> {
    let items = StrftimeItems::new(pattern).parse().unwrap();
    move |text| {
        let mut parsed = Parsed::new();
        chrono::format::parse(&mut parsed, text, items.iter()).map(|()| parsed)
    }
}

fn time_and_chrono(race: &mut Race, layout: &Layout) {
    let (description, by_chrono) = (layout.description, chrono_parser(layout.strftime));
    race.enter("time", move |text| PrimitiveDateTime::parse(text, description), time_local_nanos);
    race.enter(
        "chrono",
        move |text| by_chrono(text)?.to_naive_datetime_with_offset(0),
        |date| date.ok().map(local_nanos),
    );
}

pub(crate) fn jiff_pattern(race: &mut Race, layout: &Layout) {
    let pattern = layout.strftime;
    race.enter(
        "jiff",
        move |text| jiff::civil::DateTime::strptime(pattern, text),
        jiff_local_nanos,
    );
}

pub(crate) fn local_pattern(race: &mut Race, layout: &Layout) {
    our_local_pattern(race, layout);
    time_and_chrono(race, layout);
    jiff_pattern(race, layout);
}

pub(crate) fn apache(race: &mut Race) {
    let (ours, by_chrono) =
        (Pattern::<DateTime<FixedOffset>>::new(APACHE).unwrap(), chrono_parser(APACHE));
    let description = format_description!(
        "[day]/[month repr:short]/[year]:[hour]:[minute]:[second] [offset_hour sign:mandatory][offset_minute]"
    );
    race.enter(OURS, move |text| ours.parse_opt(text), |date| date.map(nanos));
    race.enter("time", move |text| OffsetDateTime::parse(text, description), time_nanos);
    race.enter("chrono", move |text| by_chrono(text)?.to_datetime(), |date| date.ok().map(nanos));
    race.enter("jiff", |text| jiff::Timestamp::strptime(APACHE, text), jiff_nanos);
}

pub(crate) fn uuids(race: &mut Race) {
    race.enter(OURS, |text| fallible_formats::uuid::parse_opt(text), |id| id.map(bits));
    // The portable path races only the scalar peers.
    if !cfg!(fallible_portable) {
        race.enter("uuid-simd", |text| Uuid::parse(text), |id| id.ok().map(bits));
    }
    race.enter("uuid", Uuid::try_parse, |id| id.ok().map(bits));
}

pub(crate) fn integers(race: &mut Race) {
    race.enter(OURS, |text| number::parse_opt::<u64>(text), |value| value.map(Answer::from));
    race.enter("std", str::parse::<u64>, |value| value.ok().map(Answer::from));
}

pub(crate) fn floats(race: &mut Race) {
    let answer = |value: f64| Answer::from(value.to_bits());
    race.enter(OURS, |text| number::parse_opt::<f64>(text), |value| value.map(answer));
    race.enter("std", str::parse::<f64>, |value| value.ok().map(answer));
    race.enter("fast-float2", |text| fast_float2::parse(text), |value| value.ok().map(answer));
}
