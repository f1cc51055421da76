//! `duration`: its grammar, its messages, its value, and what jiff and humantime make of the same text.

use std::time::Duration as StdDuration;

use fallible_formats::ErrorKind;
use fallible_formats::chrono::TimeDelta;
use fallible_formats::duration::{self, Duration};
use fallible_tests::allocations::without_allocating;
use fallible_tests::properties::check_duration;
use fallible_tests::samples;
use fastrand::Rng;

use crate::{check_messages, check_table, kind};

#[track_caller]
fn check(table: &[(&str, &str)]) {
    check_table(|text| duration::parse(text).map(|value| value.to_string()), table);
}

fn value(text: &str) -> Duration {
    text.parse().unwrap()
}

#[test]
fn iso_8601() {
    check(&[
        ("P1Y2M3W4DT5H6M7.5S", "P1Y2M25DT5H6M7.5S"),
        ("P1M", "P1M"),
        ("pt90m", "PT1H30M"),
        ("PT36H", "PT36H"),
        ("P14M", "P1Y2M"),
        ("+PT0,5H", "PT30M"),
        ("-P1DT1S", "-P1DT1S"),
        ("\u{2212}P1W", "-P7D"),
        ("-P0D", "PT0S"),
        ("PT0000000000000000000000001S", "PT1S"),
        ("", "Empty"),
        ("P", "UnexpectedEnd"),
        ("PT", "UnexpectedEnd"),
        ("P1DT", "UnexpectedEnd"),
        ("PT1", "UnexpectedEnd"),
        ("P1H", "Unexpected H"),
        ("PT1D", "Unexpected D"),
        ("PT1HT1M", "Unexpected T"),
        ("PT1H3OM", "Unexpected O"),
        ("PT1S1M", "Unexpected 1M"),
        ("P1D1W", "Unexpected 1W"),
        ("PT-1S", "Unexpected -"),
        ("+-PT1S", "Unexpected -"),
        ("PT.5S", "Unexpected ."),
        ("PT1.S", "Unexpected S"),
        ("P1.0DT1H", "Unexpected T"),
    ]);
}

#[test]
fn with_names() {
    check(&[
        ("2h30m", "PT2H30M"),
        ("300ms", "PT0.3S"),
        ("1 year, 2 months,\t3 days", "P1Y2M3D"),
        ("1 Hour 5 MIN 2S", "PT1H5M2S"),
        ("-1h 30m", "-PT1H30M"),
        ("1s2ms3us4ns", "PT1.002003004S"),
        ("1\u{b5}s", "PT0.000001S"),
        ("1\u{3bc}s", "PT0.000001S"),
        ("1y 6mo", "P1Y6M"),
        ("1y 6min", "P1YT6M"),
        ("0", "UnexpectedEnd"),
        ("1h 30", "UnexpectedEnd"),
        ("1h ", "Unexpected"),
        ("1h -30m", "Unexpected -"),
        ("1 000s", "Unexpected 0"),
        ("1e3s", "Unexpected e"),
        ("1:30", "Unexpected :"),
        ("3 days ago", "Unexpected ago"),
        ("2 años", "Unexpected años"),
        ("1 pmilliseconds", "Unexpected pmilliseconds"),
        ("1h 1 hour", "Unexpected 1 hour"),
        ("1Ms", "Unexpected Ms"),
        ("1H30M", "Ambiguous M"),
        ("1y 6m", "Ambiguous m"),
        ("1,5s", "Ambiguous ,"),
    ]);
}

#[test]
fn every_documented_name_is_read() {
    for (names, one) in [
        ("y yr yrs year years", "P1Y"),
        ("mo mos month months", "P1M"),
        ("w wk wks week weeks", "P7D"),
        ("d day days", "P1D"),
        ("h hr hrs hour hours", "PT1H"),
        ("m min mins minute minutes", "PT1M"),
        ("s sec secs second seconds", "PT1S"),
        ("ms msec msecs milli millis millisecond milliseconds", "PT0.001S"),
        ("us usec usecs µs µsec µsecs micro micros microsecond microseconds", "PT0.000001S"),
        ("ns nsec nsecs nano nanos nanosecond nanoseconds", "PT0.000000001S"),
    ] {
        for name in names.split(' ') {
            assert_eq!(value(&format!("1{name}")), value(one), "{name}");
            let capitals = duration::parse_opt(format!("1{}", name.to_ascii_uppercase()));
            assert_eq!(capitals, (!matches!(name, "m" | "ms")).then(|| value(one)), "{name}");
        }
    }
}

#[test]
fn a_fraction_is_exact_or_refused() {
    check(&[
        ("1.5 years", "P1Y6M"),
        ("P0.25Y", "P3M"),
        ("2.0d", "P2D"),
        ("1.001us", "PT0.000001001S"),
        ("0.0000000000025h", "PT0.000000009S"),
        ("1.50000000000000000000000000000s", "PT1.5S"),
        ("1.1y", "OutOfRange 1.1y"),
        ("1.5 months", "OutOfRange 1.5 months"),
        ("P0.5D", "OutOfRange 0.5D"),
        ("1.5w", "OutOfRange 1.5w"),
        ("1.5ns", "OutOfRange 1.5ns"),
        ("PT0.0000000001S", "OutOfRange 0.0000000001S"),
    ]);
}

#[test]
fn the_limits() {
    check(&[
        ("P4294967295M4294967295D", "P357913941Y3M4294967295D"),
        ("P357913941Y4M", "Overflow 4M"),
        ("613566757w", "Overflow 613566757w"),
        ("18446744073709551615.999999999s", "PT5124095576030431H15.999999999S"),
        ("18446744073709551615s 1000ms", "Overflow 1000ms"),
        ("18446744073709551615h", "Overflow 18446744073709551615h"),
        ("18446744073709551616ns", "Overflow 18446744073709551616"),
    ]);
    assert_eq!(kind(duration::parse("0".repeat(4096) + "s")), ErrorKind::TooLong);
}

#[test]
fn messages() {
    check_messages(
        "invalid duration",
        |text| duration::parse(text),
        &[
            ("x", "expected a number or 'P', found 'x'"),
            ("1h and 5m", r#"expected a number, found "and""#),
            ("1.s", "expected digits for the fraction, found 's'"),
            ("PT1D", "expected 'H', 'M' or 'S' after the number, found 'D'"),
            (
                "P1H",
                "expected 'Y', 'M', 'W' or 'D' after the number (a time starts with 'T'), found 'H'",
            ),
            ("2 moons", r#"expected a unit such as h, min, s or ms, found "moons""#),
            ("1h,5m", "expected a space after ',', found '5'"),
            ("1.5h2m", "expected the end after a unit with a fraction, found '2'"),
            ("5M", r#"expected "mo" or "min", found "M", which may be either"#),
            ("1,500s", "expected '.' or a unit, found ',', which may mark a fraction or thousands"),
            ("1h2h", "expected each unit once, found hours again"),
            ("1s2h", "expected larger units first, found hours after seconds"),
            ("1.5w", "expected a whole number of days, found a fraction of one"),
            ("4294967296d", "expected at most 4294967295 days in all, found more"),
            (
                "9999999999999999h",
                "expected at most 18446744073709551615 seconds in all, found more",
            ),
            (
                "99999999999999999999s",
                r#"expected a number up to 18446744073709551615, found "99999999999999999999""#,
            ),
        ],
    );
}

#[test]
fn only_a_fixed_length_converts() {
    let by_std = |text| StdDuration::try_from(value(text)).map_err(|error| error.to_string());
    assert_eq!(by_std("0d 48h 1ns"), Ok(StdDuration::new(172_800, 1)));
    assert_eq!(by_std("-0s"), Ok(StdDuration::ZERO));
    for (text, message) in [
        ("1y", "expected a duration of fixed length, found P1Y: months vary"),
        (
            "1d",
            "expected a duration of fixed length, found P1D: a day is not always 24 hours without `assume_24_hour_days`",
        ),
        ("-1s", "expected a duration that is not negative, found -PT1S"),
    ] {
        assert_eq!(by_std(text), Err(message.into()));
    }
    assert_eq!(StdDuration::try_from(Duration::from(StdDuration::MAX)).unwrap(), StdDuration::MAX);

    assert_eq!(TimeDelta::try_from(value("-1.5s")).unwrap(), TimeDelta::milliseconds(-1500));
    assert_eq!(TimeDelta::try_from(value("-9223372036854775807ms")).unwrap(), TimeDelta::MIN);
    assert_eq!(kind(TimeDelta::try_from(value("9223372036854775808ms"))), ErrorKind::OutOfRange);
    assert_eq!(kind(TimeDelta::try_from(value("1w"))), ErrorKind::Ambiguous);
    assert_eq!(value("-1mo 2d 1h").assume_24_hour_days(), value("-1mo 49h"));
}

#[test]
fn serde_has_the_three_forms() {
    #[derive(Debug, serde::Deserialize, serde::Serialize)]
    struct Limits {
        #[serde(with = "fallible_formats::serde::duration")]
        read: Duration,
        #[serde(default, with = "fallible_formats::serde::duration::option")]
        write: Option<Duration>,
        #[serde(default, with = "fallible_standards::serde::duration::or_none")]
        idle: Option<Duration>,
    }
    let again = |json| serde_json::to_string(&serde_json::from_str::<Limits>(json)?);
    assert_eq!(
        again(r#"{"read": "90s", "write": "1 week", "idle": 30}"#).unwrap(),
        r#"{"read":"PT1M30S","write":"P7D","idle":null}"#
    );
    let error = again(r#"{"read": "1s", "write": "5M"}"#).unwrap_err().to_string();
    assert!(error.starts_with("invalid duration: expected \"mo\" or \"min\""), "{error}");
}

/// Valid and damaged durations.
fn texts(seed: u64) -> impl Iterator<Item = String> {
    let mut rng = Rng::with_seed(seed);
    (0..30_000).map(move |_| {
        let text = samples::duration_text(&mut rng);
        if rng.bool() {
            text
        } else {
            String::from_utf8_lossy(&samples::damaged(&mut rng, &text)).into()
        }
    })
}

#[test]
fn the_twins_agree_and_the_shadow_does_not_allocate() {
    for text in texts(1) {
        check_duration(text.as_bytes());
        without_allocating(|| duration::parse_opt(&text));
    }
}

fn parts(value: Duration) -> (i64, i64, i128) {
    (value.months(), value.days(), value.clock_nanoseconds())
}

fn parts_by_jiff(text: &str) -> Option<(i64, i64, i128)> {
    let span: jiff::Span = text.parse().ok()?;
    let clock = jiff::SignedDuration::try_from(span.years(0).months(0).weeks(0).days(0)).unwrap();
    Some((
        i64::from(span.get_years()) * 12 + i64::from(span.get_months()),
        i64::from(span.get_weeks()) * 7 + i64::from(span.get_days()),
        clock.as_nanos(),
    ))
}

#[test]
fn jiff_reads_the_same() {
    let mut both = 0;
    for text in texts(2) {
        match (duration::parse(&text), parts_by_jiff(&text)) {
            (Ok(ours), Some(theirs)) => {
                assert_eq!(parts(ours), theirs, "{text}");
                both += 1;
            }
            // Whatever we print, jiff reads too, within its range.
            (Ok(ours), None) => {
                let theirs = parts_by_jiff(&ours.to_string());
                let is_huge = ours.months().abs() > 200_000 || ours.days().abs() > 7_000_000;
                let is_huge = is_huge || ours.clock_nanoseconds().abs() > 6 * 10_i128.pow(20);
                assert!(is_huge || theirs == Some(parts(ours)), "{text}");
            }
            // jiff also reads `1:30:00`, a bare `P`, white space at the end, and `1.5ns` as `1ns`.
            (Err(error), Some(_)) => assert!(
                matches!(error.kind(), ErrorKind::Ambiguous | ErrorKind::OutOfRange)
                    || text.contains(':')
                    || text.ends_with(['P', ' ', '\t', '\n', '\r', '\x0c']),
                "{error}"
            ),
            (Err(_), None) => {}
        }
    }
    assert!(both > 10_000, "{both}");
}

#[test]
fn humantime_reads_the_same_and_we_read_what_it_prints() {
    let mut both = 0;
    for text in texts(3) {
        let ours = duration::parse_opt(&text).map(Duration::assume_24_hour_days);
        let ours = ours.and_then(|ours| StdDuration::try_from(ours).ok());
        if let (Some(ours), Ok(theirs)) = (ours, humantime::parse_duration(&text)) {
            assert_eq!(ours, theirs, "{text}");
            both += 1;
        }
    }
    assert!(both > 1_000, "{both}");

    let mut rng = Rng::with_seed(4);
    for _ in 0..2_000 {
        let length = StdDuration::new(rng.u64(..30 * 86_400), rng.u32(..1_000_000_000));
        let text = humantime::format_duration(length).to_string();
        assert_eq!(value(&text).assume_24_hour_days(), length.into(), "{text}");
    }
}
