//! From `Moment` to the types of jiff and time.

use std::fmt::Display;

use fallible_formats::chrono::{DateTime, FixedOffset};
use fallible_formats::{Error, ErrorKind, Moment, time};
use jiff::{Timestamp, ZonedDateTime, civil};

fn converted<T: TryFrom<Moment, Error = Error> + Display>(text: &str) -> Result<String, ErrorKind> {
    let value = T::try_from(text.parse().unwrap());
    value.map(|value| value.to_string()).map_err(|error| error.kind())
}

#[test]
fn the_parts_carry_over() {
    let text = "2024-09-13T23:55:01.25-00:30";
    let converted = [
        converted::<civil::Date>,
        converted::<civil::Time>,
        converted::<civil::DateTime>,
        converted::<Timestamp>,
        converted::<ZonedDateTime>,
        converted::<time::Date>,
        converted::<time::Time>,
        converted::<time::PrimitiveDateTime>,
        converted::<time::OffsetDateTime>,
        converted::<time::UtcDateTime>,
    ];
    assert_eq!(
        converted.map(|convert| convert(text).unwrap()),
        [
            "2024-09-13",
            "23:55:01.25",
            "2024-09-13T23:55:01.25",
            "2024-09-14T00:25:01.25Z",
            "2024-09-13T23:55:01.25-00:30[-00:30]",
            "2024-09-13",
            "23:55:01.25",
            "2024-09-13 23:55:01.25",
            "2024-09-13 23:55:01.25 -00:30:00",
            "2024-09-14 0:25:01.25 +00",
        ]
    );
}

#[test]
fn a_part_that_is_missing_or_out_of_range_is_an_error() {
    let (ok, missing, beyond) = (None, Some(ErrorKind::Ambiguous), Some(ErrorKind::OutOfRange));
    for (text, [date, time, local, instant]) in [
        ("2024-09-13", [ok, missing, missing, missing]),
        ("2024-09-13+02:00", [ok, missing, missing, missing]),
        ("2024-09-13T12:55", [ok, ok, ok, missing]),
        ("2016-12-31T23:59:60Z", [ok, beyond, beyond, beyond]),
        ("+10000-01-01T00:00Z", [beyond, ok, beyond, beyond]),
        ("-100000-01-01T00:00Z", [beyond, ok, beyond, beyond]),
        ("9999-12-31T23:00-05:00", [ok, ok, ok, beyond]),
        ("-9999-01-01T00:00+05:00", [ok, ok, ok, beyond]),
        ("-0044-03-15T12:00+23:59:59", [ok, ok, ok, ok]),
    ] {
        let kinds = [
            converted::<civil::Date>(text),
            converted::<time::Date>(text),
            converted::<civil::Time>(text),
            converted::<time::Time>(text),
            converted::<civil::DateTime>(text),
            converted::<time::PrimitiveDateTime>(text),
            converted::<Timestamp>(text),
            converted::<ZonedDateTime>(text),
            converted::<time::UtcDateTime>(text),
        ];
        let expected = [date, date, time, time, local, local, instant, instant, instant];
        assert_eq!(kinds.map(Result::err), expected, "{text}");
    }
    let error = time::OffsetDateTime::try_from("2024-09-13T12:55".parse::<Moment>().unwrap());
    assert_eq!(
        error.unwrap_err().to_string(),
        "expected an offset from UTC, found none in 2024-09-13T12:55:00"
    );
}

#[test]
fn the_three_crates_agree_on_the_instant() {
    let rng = &mut fastrand::Rng::with_seed(13);
    for _ in 0..20_000 {
        let (seconds, nanos) =
            (rng.i64(-377_000_000_000..253_000_000_000), rng.u32(..1_000_000_000));
        let offset = rng.i32(-86_399..86_400);
        let instant = DateTime::from_timestamp(seconds, nanos).unwrap();
        let moment = Moment::from(instant.with_timezone(&FixedOffset::east_opt(offset).unwrap()));
        let expected = (i128::from(seconds) * 1_000_000_000 + i128::from(nanos), offset);

        let jiff = ZonedDateTime::try_from(moment).unwrap();
        assert_eq!((jiff.timestamp().as_nanosecond(), jiff.offset().seconds()), expected);
        let time = time::OffsetDateTime::try_from(moment).unwrap();
        assert_eq!((time.unix_timestamp_nanos(), time.offset().whole_seconds()), expected);
    }
}
