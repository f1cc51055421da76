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
fn a_plain_year_has_three_digits_or_more() {
    check(
        "%d-%b-%Y",
        &[
            ("12-AUG-20", "Unexpected 20"),
            ("12-AUG- 2", "Unexpected 2"),
            ("12-AUG-800", "0800-08-12"),
            ("12-AUG-0020", "0020-08-12"),
            ("12-AUG-+20", "0020-08-12"),
        ],
    );
    for pattern in ["%F", "%EY-%m-%d", "%0Y-%m-%d", "%G-%V-%u"] {
        check(pattern, &[("24-09-3", "Unexpected 24")]);
    }
    for pattern in ["%-Y-%m-%d", "%_Y-%m-%d"] {
        check(pattern, &[("20-08-12", "0020-08-12"), ("   2-08-12", "0002-08-12")]);
    }
}

#[test]
fn the_turn_of_the_century_can_be_set() {
    let from = |pattern, first| {
        Pattern::<NaiveDate>::with_defaults(pattern, Defaults::new().two_digit_years_from(first))
    };
    for (pattern, first, input, date) in [
        ("%y", 1950, "50", "1950-01-01"),
        ("%y", 1950, "49", "2049-01-01"),
        ("%y", 2000, "99", "2099-01-01"),
        ("%D", 1900, "02/28/00", "1900-02-28"),
        ("%y %j", 1801, "00 365", "1900-12-31"),
        ("%g-%V", 1900, "20-01", "1919-12-29"),
        ("%C%y", 1950, "2150", "2150-01-01"),
        ("%Y", 1950, "1849", "1849-01-01"),
    ] {
        assert_eq!(from(pattern, first).unwrap().parse(input).unwrap().to_string(), date);
    }
    assert_eq!(kind(from("%D", 1900).unwrap().parse("02/29/00")), ErrorKind::OutOfRange);
    for first in [i32::MIN, 262_100, i32::MAX] {
        assert_eq!(kind(from("%y", first)), ErrorKind::OutOfRange);
    }
    assert_eq!(Defaults::default(), Defaults::new().two_digit_years_from(1969));
}

#[test]
fn names_in_each_spelling() {
    for pattern in ["%a %d %b %Y", "%A %d %B %Y", "%Oa %Od %Oh %EY"] {
        check(
            pattern,
            &[
                ("Fri 13 Sep 2024", "2024-09-13"),
                ("Friday 13 September 2024", "2024-09-13"),
                ("tues 10 SEPT 2024", "2024-09-10"),
                ("Weds 1 May2024", "2024-05-01"),
                ("Thur 2 May 2024", "2024-05-02"),
                ("Thurs 2 May 2024", "2024-05-02"),
                ("Fri 13 Sap 2024", "Unexpected Sap"),
                ("Fri 13 Septe 2024", "Unexpected Septe"),
                ("Fri 13 septembre 2024", "Unexpected septembre"),
                ("Fri 13 déc. 2024", "Unexpected déc"),
                ("Fri 13 сентября 2024", "Unexpected сентября"),
                ("Montag 9 Sep 2024", "Unexpected Montag"),
                ("Monday 13 Sep 2024", "Inconsistent Monday"),
                ("Friday 13 Se", "UnexpectedEnd Se"),
            ],
        );
    }
    check("%Y %b", &[("2024 março", "Unexpected março"), ("2024 Mar!", "TrailingInput !")]);
}

#[test]
fn a_name_leaves_the_letters_of_what_follows() {
    for input in ["2024SEPT12", "2024SeptT12", "2024SEPTEMBERT12"] {
        check("%Y%bT%H", &[(input, "2024-09-01T12:00:00")]);
        check("%Y%BT%H", &[(input, "2024-09-01T12:00:00")]);
    }
    check("%Y%bT%a%d", &[("2024SEPTTUE10", "2024-09-10")]);
    check("%aday %F", &[("Friday 2024-09-13", "2024-09-13")]);
    check("%a%b%d%Y", &[("TueSep102024", "2024-09-10")]);
    check("%A%B%d%Y", &[("TuesdaySeptember102024", "2024-09-10")]);
    check("%Y%b%Z", &[("2024JunEST", "2024-06-01-05:00")]);
}

#[test]
fn modifiers_for_other_locales_change_nothing() {
    check("%Ec", &[("Fri Sep 13 12:55:00 2024", "2024-09-13T12:55:00")]);
    check("%Ex %EX%Ez", &[("09/13/24 12:55:00+02:00", "2024-09-13T12:55:00+02:00")]);
    check("%EC%Ey %-Om %Oe %OH:%OM:%OS", &[("2024 9  3 12:55:00", "2024-09-03T12:55:00")]);
}

#[test]
fn a_zone_that_is_dropped_need_not_be_unique() {
    fn check<T: Target + ToString>(pattern: &str, table: &[(&str, &str)]) {
        let pattern = Pattern::<T>::new(pattern).unwrap();
        check_table(|text| Ok(pattern.parse(text)?.to_string()), table);
    }
    let input = "2024-09-13 12:55 IST";
    check::<NaiveDate>("%F %R %Z", &[(input, "2024-09-13")]);
    check::<NaiveTime>("%F %R %Z", &[(input, "12:55:00")]);
    check::<NaiveDateTime>("%F %R %Z", &[(input, "2024-09-13 12:55:00")]);
    check::<DateTime<Utc>>("%F %R %Z", &[(input, "Ambiguous IST")]);
    let arabian = "2024-09-13 12:55 Arabian Standard Time";
    check::<DateTime<Utc>>("%F %R %Z", &[(arabian, "Ambiguous Arabian Standard Time")]);
    check::<Moment>("%F %R %Z (%Z)", &[(&format!("{arabian} (AST)"), "2024-09-13T12:55:00+03:00")]);
    check::<NaiveDate>("%F %Z", &[("2012-09-13 MSK", "2012-09-13")]);
    check::<NaiveTime>("%R %Z", &[("12:55 XYZ", "Unexpected XYZ")]);
    check::<NaiveTime>("%R %z %Z", &[("12:55 -0700 IST", "Inconsistent IST")]);
    check::<NaiveTime>("%R %Z %Z", &[("12:55 IST ist", "12:55:00")]);
    // The zone decides which time of day a count since 1970 is.
    check::<NaiveTime>("%s %Z", &[("0 IST", "Ambiguous IST"), ("0 JST", "09:00:00")]);
}

#[test]
fn the_shortest_inputs_are_read() {
    check("%-Y%m %d %H%M %S%.f%z", &[("1 1 1 1 1 1Z", "0001-01-01T01:01:01+00:00")]);
    check("%Y%b%I%p", &[("+1May1pm", "0001-05-01T13:00:00"), ("+1May1p", "UnexpectedEnd p")]);
    check("%F %T", &[("N/A", "Unexpected N"), ("-", "UnexpectedEnd")]);
    check("%F", &[("Fri, 13 Sep 2024", "Unexpected F"), ("\u{a0}2024-09-13", "2024-09-13")]);
    check("%b %Y", &[("2024-09-13", "Unexpected 2")]);
    check(" %b %Y", &[("Sep 2024", "2024-09-01"), (" Sep 2024", "2024-09-01")]);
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
            ("2024 MET DST", "2024-01-01+02:00"),
            ("2024 Etc/UTC", "2024-01-01+00:00"),
            ("2024 MSK", "2024-01-01+03:00"),
            ("2012 MSK", "Unsupported MSK"),
            ("2024 America/Los_Angeles", "Unsupported America/Los_Angeles"),
            ("2024 America/Argentina/La_Rioja x", "Unsupported America/Argentina/La_Rioja"),
            ("2024 N/A", "Unexpected N"),
        ],
    );
    check(
        "%Y %z %Z",
        &[("2024 +0530 IST", "2024-01-01+05:30"), ("2024 +0200 EST", "Inconsistent EST")],
    );
    check(
        "%Y %Z (%Z)",
        &[
            ("2024 IST (India Standard Time)", "2024-01-01+05:30"),
            ("2024 CET (JST)", "Inconsistent JST"),
        ],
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
    for pattern in ["%s%9N", "%s%N", "%s%f"] {
        check(pattern, &[("1726232100000000001", "2024-09-13T12:55:00.000000001+00:00")]);
    }
    check("%s.%N", &[("1726232100.5", "2024-09-13T12:55:00.500+00:00")]);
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
            ("%Y %E", "Unsupported %E"),
            ("%Y %OQ", "Unsupported %OQ"),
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
        ("%Y %B", "2024 Foo", r#"expected the name of a month (names are English), found "Foo""#),
        ("%b %Y", "déc. 2024", r#"expected the name of a month (names are English), found "déc""#),
        ("%b %Y", "mars 2024", r#"expected the name of a month (names are English), found "mars""#),
        (
            "%Y %Z",
            "2024 America/Los_Angeles",
            "expected a known zone such as UTC, found America/Los_Angeles, a zone that needs a database",
        ),
        ("%Y %b", "2024 09", "expected the name of a month, found '0'"),
        ("%v", "12-AUG-20", r#"expected 4 digits for the year (%y reads 2), found "20""#),
    ] {
        let compiled = Pattern::<Moment>::new(pattern).unwrap();
        crate::check_messages(
            &format!("invalid date for {pattern:?}"),
            |text| compiled.parse(text),
            &[(input, cause)],
        );
    }
}
