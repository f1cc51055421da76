//! `pattern`, by example.

use fallible_formats::chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Utc};
use fallible_formats::pattern::{Defaults, Pattern, Target};
use fallible_formats::{ErrorKind, Moment};

use crate::{check_table, kind};

fn check(pattern: &str, table: &[(&str, &str)]) {
    let pattern = Pattern::<Moment>::new(pattern).unwrap();
    check_table(|text| Ok(pattern.parse(text)?.to_string()), table);
}

#[test]
fn numbers_and_names() {
    check(
        "%F %T",
        &[
            ("2024-09-13 12:55:00", "2024-09-13T12:55:00"),
            ("2024-9-3\u{a0} 1:2:3", "2024-09-03T01:02:03"),
            ("-0044-03-15 12:00:60", "-0044-03-15T12:00:60"),
            ("+12345-01-01 00:00:00", "+12345-01-01T00:00:00"),
            ("+999999-01-01 00:00:00", "OutOfRange +999999"),
            ("2024-02-30 12:55:00", "OutOfRange 30"),
            ("2024-02-03 24:00:00", "OutOfRange 24"),
            ("2024/09/13 12:55:00", "Unexpected /"),
            ("2024-09-13 12:55:001", "TrailingInput 1"),
            ("2024-09-13", "UnexpectedEnd"),
            ("", "Empty"),
        ],
    );
    check(
        "%A %^B %_d, %Y",
        &[("FRIDAY september 13, 2024", "2024-09-13"), ("Tue Sep  3, 2024", "2024-09-03")],
    );
    check("%d %b %Y", &[("13 September 2024", "Unexpected t"), ("13 Sap 2024", "Unexpected Sap")]);
    check("%Y", &[("2024", "2024-01-01")]);
    check("%Y%m %H", &[("202409 12", "2024-09-01T12:00:00")]);
    check("%D", &[("01/02/68", "2068-01-02"), ("01/02/69", "1969-01-02")]);
    check("%C %y", &[("18 69", "1869-01-01")]);
    check(
        "%F %r",
        &[
            ("2024-09-13 12:00:00 am", "2024-09-13T00:00:00"),
            ("2024-09-13 13:00:00 PM", "OutOfRange 13"),
        ],
    );
}

#[test]
fn weeks_and_ordinals() {
    check("%G-W%V", &[("2020-W53", "2020-12-28"), ("2021-W53", "OutOfRange 53")]);
    check("%g%V%a", &[("2501Tue", "2024-12-31")]);
    check(
        "%Y %U %w",
        &[
            ("2024 00 1", "2024-01-01"),
            ("2024 01 0", "2024-01-07"),
            ("2024 00 0", "OutOfRange 00"),
            ("2024 01 7", "OutOfRange 7"),
        ],
    );
    check("%Y %W %u", &[("2024 01 1", "2024-01-01"), ("2024 53 2", "2024-12-31")]);
    check("%Y%j", &[("2024366", "2024-12-31"), ("2023366", "OutOfRange 366")]);
}

#[test]
fn fractions() {
    let start = "2024-01-01T01:02:03";
    for (pattern, input, fraction) in [
        (".%f", ".5", ".500"),
        (".%N", ".1234567891", ".123456789"),
        (",%L", ",012", ".012"),
        ("%.f", "", ""),
        ("%.3f", "", ""),
        ("%.6f", ".000001", ".000001"),
        ("%9N", "000000001", ".000000001"),
    ] {
        check(
            &format!("%Y %T{pattern}"),
            &[(&format!("2024 01:02:03{input}"), &format!("{start}{fraction}"))],
        );
    }
    check(
        "%Y %T%.3f",
        &[("2024 01:02:03.12", "UnexpectedEnd"), ("2024 01:02:03.1234", "TrailingInput 4")],
    );
}

#[test]
fn offsets_and_zones() {
    check(
        "%Y %z",
        &[
            ("2024 -0030", "2024-01-01-00:30"),
            ("2024 \u{2212}01:30", "2024-01-01-01:30"),
            ("2024 Z", "2024-01-01+00:00"),
            ("2024 +01", "UnexpectedEnd"),
            ("2024 +2400", "OutOfRange 24"),
            ("2024 CET", "Unexpected CET"),
        ],
    );
    check("%Y %::z", &[("2024 +01:02:03", "2024-01-01+01:02:03")]);
    check(
        "%Y %Z",
        &[
            ("2024 JST", "2024-01-01+09:00"),
            ("2024 -03", "2024-01-01-03:00"),
            ("2024 GMT+01:00", "2024-01-01+01:00"),
            ("2024 IST", "Ambiguous IST"),
            ("2024 XYZ", "Unexpected XYZ"),
        ],
    );
    check(
        "%Y %z %Z",
        &[("2024 +0530 IST", "2024-01-01+05:30"), ("2024 +0200 EST", "Inconsistent EST")],
    );
    check(
        "%Y %Z%z",
        &[("2024 GMT+0200", "2024-01-01+02:00"), ("2024 CET+0100", "2024-01-01+01:00")],
    );
}

#[test]
fn timestamps() {
    check(
        "%s",
        &[("-1", "1969-12-31T23:59:59+00:00"), ("9999999999999", "OutOfRange 9999999999999")],
    );
    check(
        "%s%3f",
        &[("5", "1970-01-01T00:00:00.005+00:00"), ("-1500", "1969-12-31T23:59:58.500+00:00")],
    );
    check("%s%9N", &[("1726232100000000001", "2024-09-13T12:55:00.000000001+00:00")]);
    check("%s%.f %z", &[("1726232100.5 +0200", "2024-09-13T14:55:00.500+02:00")]);
    check("%s %Y", &[("0 1970", "1970-01-01T00:00:00+00:00"), ("0 1971", "Inconsistent 1971")]);
}

#[test]
fn fields_that_contradict_each_other() {
    check("%a %F", &[("Mon 2024-09-13", "Inconsistent Mon")]);
    check("%F %j", &[("2024-09-13 257", "2024-09-13"), ("2024-09-13 258", "Inconsistent 258")]);
    check("%F %d", &[("2024-09-13 14", "Inconsistent 14")]);
    check("%F %y", &[("2024-09-13 25", "Inconsistent 25")]);
    check("%F %V", &[("2024-09-13 38", "Inconsistent 38")]);
    check("%Y %H %p", &[("2024 13 AM", "Inconsistent AM")]);
    check("%Y %H %I", &[("2024 13 02", "Inconsistent 02")]);
    check("%Y %z %z", &[("2024 +0100 +0200", "Inconsistent +0200")]);
}

#[test]
fn targets_and_defaults() {
    fn read<T: Target + ToString>(pattern: &str, defaults: Defaults, input: &str) -> String {
        Pattern::<T>::with_defaults(pattern, defaults).unwrap().parse(input).unwrap().to_string()
    }
    let (none, input) = (Defaults::new(), "2024-09-13T23:30:00-02:00");
    assert_eq!(read::<NaiveDate>("%+", none, input), "2024-09-13");
    assert_eq!(read::<NaiveTime>("%+", none, input), "23:30:00");
    assert_eq!(read::<NaiveDateTime>("%+", none, input), "2024-09-13 23:30:00");
    assert_eq!(read::<DateTime<Utc>>("%+", none, input), "2024-09-14 01:30:00 UTC");
    assert_eq!(read::<NaiveDateTime>("%F", none, "2024-09-13"), "2024-09-13 00:00:00");
    assert_eq!(read::<NaiveTime>("%a %b %e %R", none, "Mon Feb 29 01:02"), "01:02:00");

    let both = Defaults::new().year(2023).offset(FixedOffset::east_opt(3600).unwrap());
    assert_eq!(
        read::<DateTime<FixedOffset>>("%b %e %R", both, "Sep  3 01:02"),
        "2023-09-03 01:02:00 +01:00"
    );
    assert_eq!(read::<DateTime<FixedOffset>>("%+", both, input), "2024-09-13 23:30:00 -02:00");
    let syslog = Pattern::<NaiveDate>::with_defaults("%b %e", both).unwrap();
    assert_eq!(kind(syslog.parse("Feb 29")), ErrorKind::OutOfRange);
    assert_eq!(
        kind(Pattern::<NaiveDate>::with_defaults("%j", none.year(i32::MAX))),
        ErrorKind::OutOfRange
    );
}

#[test]
fn bad_patterns_are_refused_when_compiled() {
    check_table(
        |pattern| Pattern::<Moment>::new(pattern).map(|_| "compiles".into()),
        &[
            ("", "Empty"),
            ("%Y %Q", "Unsupported %Q"),
            ("%Y %é", "Unsupported %é"),
            ("%Y %.4f", "Unsupported %.4f"),
            ("%Y %", "UnexpectedEnd %"),
            ("%Y %-", "UnexpectedEnd %-"),
            ("%m-%d", "Unsupported %m-%d"),
            ("%F %I:%M", "Unsupported %I"),
            ("%F %p", "Unsupported %p"),
            ("%F %M", "Unsupported %M"),
            ("%F %H %S", "Unsupported %S"),
            ("%F %R%.f", "Unsupported %.f"),
            ("%Y-W%V-%u", "Unsupported %V"),
            ("%G-%m-%d", "Unsupported %G"),
            ("%Y %U", "Unsupported %U"),
            ("%Y-%m %a", "Unsupported %a"),
            ("%C", "Unsupported %C"),
        ],
    );
    assert_eq!(kind(Pattern::<NaiveTime>::new("%F")), ErrorKind::Unsupported);
    assert_eq!(kind(Pattern::<DateTime<Utc>>::new("%F %T")), ErrorKind::Unsupported);
}

#[test]
fn messages() {
    crate::check_messages(
        "invalid pattern",
        Pattern::<Moment>::new,
        &[
            ("%Y %Q", "expected a known specifier (or %% for a percent sign), found %Q"),
            ("%F %I", "%I needs AM or PM (%p)"),
            ("%m", "the result needs a year (%Y or %y) or a default one"),
        ],
    );
    for (pattern, input, cause) in [
        ("%F %T", "2024/09/13 12:55:00", "expected '-' after the year, found '/'"),
        ("%Y年%m月", "2024>09月..", "expected '年' after the year, found '>'"),
        (
            "%F %j",
            "2024-09-13 001",
            "expected the day of the year to be 257 for 2024-09-13, found 1",
        ),
        ("%F %d", "2024-09-13 14", "expected the day from byte 8 again, found a different one"),
        ("%Y %H %p", "2024 13 AM", "expected PM for 13:00:00, found AM"),
        ("%Y %B", "2024 Foo", r#"expected the name of a month, found "Foo""#),
    ] {
        let compiled = Pattern::<Moment>::new(pattern).unwrap();
        crate::check_messages(
            &format!("invalid date for {pattern:?}"),
            |text| compiled.parse(text),
            &[(input, cause)],
        );
    }
}
