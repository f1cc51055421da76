//! Who races on what.

use std::time::UNIX_EPOCH;

use chrono::format::{Parsed, StrftimeItems};
use chrono::{DateTime, FixedOffset, NaiveDateTime, SubsecRound, TimeZone};
use fallible_formats::pattern::Pattern;
use fallible_formats::{Moment, Uuid, http_date, lenient, number, rfc2822, rfc3339};
use fallible_tests::samples::{self, pick};
use fastrand::Rng;
use time::format_description::well_known::{Rfc2822, Rfc3339};
use time::macros::format_description;
use time::{OffsetDateTime, PrimitiveDateTime};
use uuid_simd::UuidExt;

use crate::race::{Answer, Inputs, Race};

const MAIL: &str = "%a, %d %b %Y %T %z";
const SHORT_DAY_MAIL: &str = "%a, %-d %b %Y %T %z";
const NAMED_MAIL: &str = "%a, %d %b %Y %T ZONE";
const ALL_MAIL: &[&str] =
    &[MAIL, SHORT_DAY_MAIL, NAMED_MAIL, "%-d %b %Y %T %z", "%a, %-d %b %Y %T ZONE"];
const ALL_TIMESTAMPS: &[&str] = &[
    "%FT%TZ",
    "%FT%T%.3fZ",
    "%FT%T%.6fZ",
    "%FT%T%.9fZ",
    "%FT%T%:z",
    "%FT%T%.3f%:z",
    "%FT%T%.6f%:z",
    "%FT%T%.9f%:z",
];
const ALL_HTTP: &[&str] = &["%a, %d %b %Y %T GMT", "%A, %d-%b-%y %T GMT", "%a %b %e %T %Y"];
const APACHE: &str = "%d/%b/%Y:%H:%M:%S %z";

/// A name, and how to make its race. Making one takes a while, so only those that run are made.
pub(crate) type Row = (String, &'static str, Box<dyn Fn() -> Race + Send + Sync>);

pub(crate) fn all() -> Vec<Row> {
    let mut rows = Rows(Vec::new());
    rows.dates("rfc2822, two-digit day", &[MAIL], mail);
    rows.dates("rfc2822, shortest day", &[SHORT_DAY_MAIL], mail);
    rows.dates("rfc2822, named zone", &[NAMED_MAIL], mail);
    rows.dates("rfc2822, mixed", ALL_MAIL, mail);
    for (index, layout) in ALL_TIMESTAMPS.chunks(1).enumerate() {
        let name = format!("rfc3339, {}, {} digits", ["Z", "offset"][index / 4], index % 4 * 3);
        rows.dates(&name, layout, timestamps);
    }
    rows.dates("rfc3339, mixed", ALL_TIMESTAMPS, timestamps);
    rows.dates("http_date, IMF-fixdate", &ALL_HTTP[..1], http);
    rows.dates("http_date, mixed", ALL_HTTP, http);
    rows.dates("pattern, Apache", &[APACHE], apache);
    rows.dates("pattern, %F %T", &["%F %T"], sql);
    for (form, name) in ["hyphenated", "simple", "braced", "URN", "mixed"].into_iter().enumerate() {
        rows.pair(&format!("uuid, {name}"), move |rng| uuid(rng, form), uuids);
    }
    rows.pair("u64, 1 to 15 digits", integer, integers);
    rows.dates("rfc2822, rich error", &[MAIL], rich_mail);
    rows.one(
        "lenient on rfc2822",
        "valid",
        || Inputs::valid(|rng| date(rng, &[MAIL])),
        |race| {
            enter_lenient(race);
            race.enter("strict", |text| rfc2822::parse_opt(text), |date| date.map(nanos));
        },
    );
    rows.one(
        "lenient on rfc3339",
        "valid",
        || Inputs::valid(|rng| date(rng, &["%FT%T%.3f%:z"])),
        |race| {
            enter_lenient(race);
            race.enter("strict", |text| rfc3339::parse_opt(text), |date| date.map(nanos));
        },
    );
    let parsers: [(&str, Enter); 6] = [
        ("rfc2822", mail),
        ("rfc3339", timestamps),
        ("http_date", http),
        ("pattern", apache),
        ("uuid", uuids),
        ("u64", integers),
    ];
    for (name, enter) in parsers {
        rows.one(&format!("{name}, unrelated text"), "invalid", Inputs::unrelated, enter);
    }
    rows.0
}

type Enter = fn(&mut Race);

struct Rows(Vec<Row>);

impl Rows {
    fn one(
        &mut self,
        name: &str,
        column: &'static str,
        inputs: impl Fn() -> Inputs + Send + Sync + 'static,
        enter: Enter,
    ) {
        let row = name.to_owned();
        let make = move || {
            let mut race = Race::new(&row, column, inputs());
            enter(&mut race);
            race
        };
        self.0.push((name.to_owned(), column, Box::new(make)));
    }

    fn pair(
        &mut self,
        name: &str,
        value: impl Fn(&mut Rng) -> (String, Answer) + Copy + Send + Sync + 'static,
        enter: Enter,
    ) {
        self.one(name, "valid", move || Inputs::valid(value), enter);
        self.one(name, "invalid", move || Inputs::valid(value).invalid(), enter);
    }

    fn dates(&mut self, name: &str, layouts: &'static [&str], enter: Enter) {
        self.pair(name, move |rng| date(rng, layouts), enter);
    }
}

/// A random date in one of `layouts`, where `ZONE` stands for a random zone of mail.
fn date(rng: &mut Rng, layouts: &[&str]) -> (String, Answer) {
    let (layout, mut date) = (pick(rng, layouts), samples::datetime(rng));
    let (zone, hours) =
        pick(rng, &[("GMT", 0), ("EST", -5), ("EDT", -4), ("CST", -6), ("MDT", -6), ("PST", -8)]);
    if !layout.contains('z') {
        let hours = if layout.contains("ZONE") { hours } else { 0 };
        date = date.with_timezone(&FixedOffset::east_opt(hours * 3600).unwrap());
    }
    if layout.contains("%y") {
        date = DateTime::from_timestamp(date.timestamp() % 3_000_000_000, 0).unwrap().into();
    }
    let digits = [3, 6, 9].into_iter().find(|digits| layout.contains(&format!("{digits}f")));
    let text = date.format(&layout.replace("ZONE", zone)).to_string();
    (text, nanos(date.trunc_subsecs(digits.unwrap_or(0))))
}

fn uuid(rng: &mut Rng, form: usize) -> (String, Answer) {
    let form = if form < 4 { form } else { rng.usize(..4) };
    let text = samples::uuid_text(rng, form);
    let answer = bits(Uuid::parse_str(&text).unwrap());
    (text, answer)
}

fn integer(rng: &mut Rng) -> (String, Answer) {
    let least = 10_u64.pow(rng.u32(0..15));
    let value = rng.u64(least..least * 10);
    (value.to_string(), value.into())
}

#[allow(clippy::needless_pass_by_value, reason = "it is given to `map`")]
fn nanos(date: DateTime<impl TimeZone>) -> Answer {
    date.timestamp_nanos_opt().map_or(0, Answer::from)
}

fn bits(id: Uuid) -> Answer {
    id.as_u128().cast_signed()
}

fn time_nanos(date: Result<OffsetDateTime, time::error::Parse>) -> Option<Answer> {
    date.ok().map(OffsetDateTime::unix_timestamp_nanos)
}

fn jiff_nanos(date: Result<jiff::Timestamp, jiff::Error>) -> Option<Answer> {
    date.ok().map(jiff::Timestamp::as_nanosecond)
}

fn enter_lenient(race: &mut Race) {
    race.enter(
        "fallible",
        |text| lenient::parse_opt(text),
        |moment: Option<Moment>| moment?.to_datetime().map(nanos),
    );
}

fn enter_jiff_mail(race: &mut Race) {
    static PARSER: jiff::fmt::rfc2822::DateTimeParser = jiff::fmt::rfc2822::DateTimeParser::new();
    race.enter("jiff", |text| PARSER.parse_timestamp(text), jiff_nanos);
}

fn mail(race: &mut Race) {
    race.enter("fallible", |text| rfc2822::parse_opt(text), |date| date.map(nanos));
    race.enter("time", |text| OffsetDateTime::parse(text, &Rfc2822), time_nanos);
    race.enter("chrono", DateTime::parse_from_rfc2822, |date| date.ok().map(nanos));
    enter_jiff_mail(race);
}

fn rich_mail(race: &mut Race) {
    race.enter("fallible", |text| rfc2822::parse(text), |date| date.ok().map(nanos));
    enter_jiff_mail(race);
}

fn timestamps(race: &mut Race) {
    static PARSER: jiff::fmt::temporal::DateTimeParser = jiff::fmt::temporal::DateTimeParser::new();
    race.enter("fallible", |text| rfc3339::parse_opt(text), |date| date.map(nanos));
    race.enter("time", |text| OffsetDateTime::parse(text, &Rfc3339), time_nanos);
    race.enter("chrono", DateTime::parse_from_rfc3339, |date| date.ok().map(nanos));
    race.enter("jiff", |text| PARSER.parse_timestamp(text), jiff_nanos);
    race.enter("speedate", speedate::DateTime::parse_str_rfc3339, |date| {
        let micros = |date: speedate::DateTime| {
            date.timestamp_tz() * 1_000_000 + i64::from(date.time.microsecond)
        };
        date.ok().map(|date| Answer::from(micros(date)) * 1000)
    });
}

fn http(race: &mut Race) {
    race.enter("fallible", |text| http_date::parse_opt(text), |date| date.map(nanos));
    race.enter("httpdate", httpdate::parse_http_date, |date| {
        date.ok()?.duration_since(UNIX_EPOCH).ok()?.as_nanos().try_into().ok()
    });
}

/// chrono with its pattern compiled once too.
fn chrono_parser(pattern: &'static str) -> impl Fn(&str) -> chrono::ParseResult<Parsed> {
    let items = StrftimeItems::new(pattern).parse().unwrap();
    move |text| {
        let mut parsed = Parsed::new();
        chrono::format::parse(&mut parsed, text, items.iter()).map(|()| parsed)
    }
}

fn apache(race: &mut Race) {
    let (ours, by_chrono) =
        (Pattern::<DateTime<FixedOffset>>::new(APACHE).unwrap(), chrono_parser(APACHE));
    let description = format_description!(
        "[day]/[month repr:short]/[year]:[hour]:[minute]:[second] [offset_hour sign:mandatory][offset_minute]"
    );
    race.enter("fallible", move |text| ours.parse_opt(text), |date| date.map(nanos));
    race.enter("time", move |text| OffsetDateTime::parse(text, description), time_nanos);
    race.enter("chrono", move |text| by_chrono(text)?.to_datetime(), |date| date.ok().map(nanos));
    race.enter("jiff", |text| jiff::Timestamp::strptime(APACHE, text), jiff_nanos);
}

fn sql(race: &mut Race) {
    let (ours, by_chrono) =
        (Pattern::<NaiveDateTime>::new("%F %T").unwrap(), chrono_parser("%F %T"));
    let description = format_description!("[year]-[month]-[day] [hour]:[minute]:[second]");
    let as_utc = |date: NaiveDateTime| nanos(date.and_utc());
    race.enter("fallible", move |text| ours.parse_opt(text), |date| date.map(as_utc));
    race.enter(
        "time",
        move |text| PrimitiveDateTime::parse(text, description),
        |date| time_nanos(date.map(PrimitiveDateTime::assume_utc)),
    );
    race.enter(
        "chrono",
        move |text| by_chrono(text)?.to_naive_datetime_with_offset(0),
        |date| date.ok().map(as_utc),
    );
    race.enter(
        "jiff",
        |text| jiff::civil::DateTime::strptime("%F %T", text),
        |date| jiff_nanos(date.and_then(|date| jiff::tz::Offset::UTC.to_timestamp(date))),
    );
}

fn uuids(race: &mut Race) {
    race.enter("fallible", |text| fallible_formats::uuid::parse_opt(text), |id| id.map(bits));
    race.enter("uuid-simd", |text| Uuid::parse(text), |id| id.ok().map(bits));
    race.enter("uuid", Uuid::try_parse, |id| id.ok().map(bits));
}

fn integers(race: &mut Race) {
    race.enter("fallible", |text| number::parse_opt::<u64>(text), |value| value.map(Answer::from));
    race.enter("std", str::parse::<u64>, |value| value.ok().map(Answer::from));
}
