//! The strict date formats, by example.

use fallible_formats::{ErrorKind, cookie_date, http_date, iso8601, rfc2822, rfc3339};

use crate::{check_table, kind};

#[test]
fn mail() {
    check_table(
        |text| Ok(rfc2822::parse(text)?.to_rfc3339()),
        &[
            ("Tue, 1 Jul 2003 10:52:37 +0200", "2003-07-01T10:52:37+02:00"),
            ("tUE, 01 jul 2003 10:52 pdt", "2003-07-01T10:52:00-07:00"),
            (
                " (a(b\\))) Tue\t,(c)1Jul2003 10 (d) : 52:\n 37(e)gmt\r\n (f) ",
                "2003-07-01T10:52:37+00:00",
            ),
            ("1 Jul 2003 10:52:37UT", "2003-07-01T10:52:37+00:00"),
            ("1 Jul 2003 10:52:37 m", "2003-07-01T10:52:37+00:00"),
            ("1 Jul 2003 10:52 -0030 (Sommerzeit ä)", "2003-07-01T10:52:00-00:30"),
            ("1Jan00 00:00Z", "2000-01-01T00:00:00+00:00"),
            ("Sat,1Jan00 00:00Z", "2000-01-01T00:00:00+00:00"),
            ("Tue,  1 Jul 2003 10:52 +0200 (CEST)", "2003-07-01T10:52:00+02:00"),
            ("Wed, 31 Dec 2003 23:52:37 -0200", "2003-12-31T23:52:37-02:00"),
            ("Tue, 31 Feb 2003 10:52:37 +0200", "OutOfRange 31"),
            ("Tue,  0 Jul 2003 10:52:37 +0200", "OutOfRange 0"),
            ("1 Jan 49 00:00 +2359", "2049-01-01T00:00:00+23:59"),
            ("31 Dec 50 23:59 -2359", "1950-12-31T23:59:00-23:59"),
            ("1 Jan 000 00:00 Z", "1900-01-01T00:00:00+00:00"),
            ("1 Jan 0049 00:00 Z", "0049-01-01T00:00:00+00:00"),
            ("1 Jan 12345 00:00 Z", "+12345-01-01T00:00:00+00:00"),
            ("Sun, 01 Jan 2017 00:59:60 +0100", "2017-01-01T00:59:60+01:00"),
            ("Sat, 31 Dec 2016 23:59:60 +0100", "OutOfRange 60"),
            ("29 Feb 1900 00:00 GMT", "OutOfRange 29"),
            ("00 Jan 2024 00:00:00 GMT", "OutOfRange 00"),
            ("1 Jan 2024 24:00:00 GMT", "OutOfRange 24"),
            ("1 Jan 2024 00:61:00 GMT", "OutOfRange 61"),
            ("1 Jan 2024 00:00:00 +2400", "OutOfRange 24"),
            ("1 Jan 2024 00:00:00 +0060", "OutOfRange 60"),
            ("1 Jan 99999999999999 00:00 GMT", "OutOfRange 99999999999999"),
            ("Tue, 01 Jan 2024 00:00:00 GMT", "Inconsistent Tue"),
            ("1 January 2024 00:00 GMT", "Unexpected January"),
            ("Mon, 01 Foo 2024 00:00:00 GMT", "Unexpected Foo"),
            ("1 Jan 2024 00:00 CET", "Unexpected CET"),
            ("1 Jan 2024 00:00 J (no zone)", "Unexpected J"),
            ("1 Jan 2024 0:00 GMT", "Unexpected :"),
            ("1 Jan 2024 00:00+0100", "Unexpected +"),
            ("1 Jan 2024 00:00 +01:00", "Unexpected :"),
            ("1 Jan 2024\r\n00:00 GMT", "Unexpected"),
            ("1 Jan 2024 00:00 GMT (open", "UnexpectedEnd"),
            ("1 Jan 2024 00:00 GMT (quoted \\", "UnexpectedEnd"),
            ("1 Jan 2024 00:00 GMT)", "TrailingInput )"),
            ("1 Jan 2024 00:00 +01000", "TrailingInput 0"),
        ],
    );
}

#[test]
fn timestamps() {
    check_table(
        |text| Ok(rfc3339::parse(text)?.to_rfc3339()),
        &[
            ("0000-01-01t00:00:00z", "0000-01-01T00:00:00+00:00"),
            ("9999-12-31 23:59:59-23:59", "9999-12-31T23:59:59-23:59"),
            ("2024-02-29T12:00:00.5-00:30", "2024-02-29T12:00:00.500-00:30"),
            ("2024-02-29T12:00:00.12345678Z", "2024-02-29T12:00:00.123456780+00:00"),
            ("2024-02-29T12:00:00.99999999999999999999Z", "2024-02-29T12:00:00.999999999+00:00"),
            ("2016-12-31T18:59:60.5-05:00", "2016-12-31T18:59:60.500-05:00"),
            ("2016-12-31T23:59:60-05:00", "OutOfRange 60"),
            ("2023-02-29T12:00:00Z", "OutOfRange 29"),
            ("2023-02-29T12:00:00", "UnexpectedEnd"),
            ("2024-01-01T00:30:00+01:00", "2024-01-01T00:30:00+01:00"),
            ("2023-13-01T12:00:00Z", "OutOfRange 13"),
            ("2023-01-01_12:00:00Z", "Unexpected _"),
            ("2023-01-01_12:00:x0Z", "Unexpected _"),
            ("2023-01-01T12:00Z", "Unexpected Z"),
            ("2023-01-01T12:00:00.Z", "Unexpected Z"),
            ("2023-01-01T12:00:00+0130", "Unexpected 3"),
            ("2023-01-01T12:00:00\u{2212}01:00", "Unexpected \u{2212}"),
            ("2023-01-01T12:00:00Z[UTC]", "TrailingInput ["),
        ],
    );
}

#[test]
fn http() {
    check_table(
        |text| Ok(http_date::parse(text)?.to_rfc3339()),
        &[
            ("Thu, 01 Jan 1903 01:02:03 GMT", "1903-01-01T01:02:03+00:00"),
            ("Tuesday, 01-Jan-69 00:00:00 GMT", "2069-01-01T00:00:00+00:00"),
            ("Thursday, 01-Jan-70 00:00:00 GMT", "1970-01-01T00:00:00+00:00"),
            ("Fri Sep 13 12:55:00 2024", "2024-09-13T12:55:00+00:00"),
            ("Tue Sep 03 12:55:00 2024", "2024-09-03T12:55:00+00:00"),
            ("Sat, 31 Dec 2016 23:59:60 GMT", "2016-12-31T23:59:60+00:00"),
            ("Sat, 31 Dec 2016 22:59:60 GMT", "OutOfRange 60"),
            ("Mon, 13 Sep 2024 12:55:00 GMT", "Inconsistent Mon"),
            ("Monday, 13-Sep-24 12:55:00 GMT", "Inconsistent Monday"),
            ("fri, 13 Sep 2024 12:55:00 GMT", "Unexpected fri"),
            ("Fri, 13 SEP 2024 12:55:00 GMT", "Unexpected SEP"),
            ("Fri, 13 Sept 2024 12:55:00 GMT", "Unexpected Sept"),
            ("Fri, 13 Sep 2024 12:55:00 UTC", "Unexpected UTC"),
            ("Fri, 13 Sep 2024 12:55:00 +0000", "Unexpected +"),
            ("Fri, 13-Sep-2024 12:55:00 GMT", "Unexpected -"),
            ("Fri Sep 13 12:55:00 20245", "TrailingInput 5"),
        ],
    );
}

#[test]
fn http_years_by_the_current_year() {
    let year =
        |text, now| http_date::parse_with_current_year(text, now).map(|date| date.to_rfc3339());
    assert!(year("Wednesday, 01-Jan-76 00:00:00 GMT", 2026).unwrap().starts_with("2076"));
    assert!(year("Thursday, 01-Jan-76 00:00:00 GMT", 2025).unwrap().starts_with("1976"));
    assert_eq!(kind(year("Thursday, 01-Jan-76 00:00:00 GMT", i32::MAX)), ErrorKind::OutOfRange);
}

#[test]
fn cookies() {
    check_table(
        |text| Ok(cookie_date::parse(text)?.to_rfc3339()),
        &[
            ("Wed, 09 Jun 2021 10:18:14 GMT", "2021-06-09T10:18:14+00:00"),
            ("1:2:3x 2021 JUNEau 9th PST", "2021-06-09T01:02:03+00:00"),
            ("Mon, 09-Jun-69 10:18:14 +0900", "2069-06-09T10:18:14+00:00"),
            ("09 Jun 70 10:18:14 11:11:11 Jul", "1970-06-09T10:18:14+00:00"),
            ("09 Jun 0069 10:18:14", "2069-06-09T10:18:14+00:00"),
            ("1 Jan 1601 0:0:0", "1601-01-01T00:00:00+00:00"),
            ("31 Dec 1600 0:0:0", "OutOfRange 1600"),
            ("31 Jun 2021 0:0:0", "OutOfRange 31"),
            ("31 Dec 2016 23:59:60", "OutOfRange 60"),
            ("31 Dec 2016 24:00:00", "OutOfRange 24"),
            ("9 Jun 20210 10:18:14", "UnexpectedEnd"),
            ("9 Jun 2021 10:18:140", "UnexpectedEnd"),
            ("9 Jun 2021 10:18", "UnexpectedEnd"),
            ("", "Empty"),
        ],
    );
}

#[test]
fn iso() {
    check_table(
        |text| Ok(iso8601::parse(text)?.to_string()),
        &[
            ("20240913", "2024-09-13"),
            ("2024001", "2024-01-01"),
            ("2024-366", "2024-12-31"),
            ("2025W011", "2024-12-30"),
            ("2024-09-13 12", "2024-09-13T12:00:00"),
            ("2024-09-13T12.51", "2024-09-13T12:30:36"),
            ("2024-09-13T12:55,25+01", "2024-09-13T12:55:15+01:00"),
            ("2024-09-13T23,999999999999", "2024-09-13T23:59:59.999996400"),
            ("20240913T125500.5\u{2212}05:30", "2024-09-13T12:55:00.500-05:30"),
            ("2024-09-13T12:55-0030", "2024-09-13T12:55:00-00:30"),
            ("2024-12-31T24:00:00.0Z", "2025-01-01T00:00:00+00:00"),
            ("2016-12-31T23:59:60", "2016-12-31T23:59:60"),
            ("2016-12-31T12:59:60", "OutOfRange 60"),
            ("2024-12-31T24:01", "OutOfRange 24"),
            ("2024-12-31T24.1", "OutOfRange 24"),
            ("2023-366", "OutOfRange 366"),
            ("2024-W53-1", "OutOfRange 53"),
            ("2024-W01-8", "OutOfRange 8"),
            ("2024-09", "UnexpectedEnd"),
            ("2024-W37", "UnexpectedEnd"),
            ("2024-0913", "Unexpected 1"),
            ("2024-09-13T1255", "Unexpected 5"),
            ("20240913T12:55", "Unexpected :"),
            ("2024-09-13Z", "TrailingInput Z"),
            ("2024-09-13-05:00", "TrailingInput -"),
            ("2024-09-13T12:55-04:56:02", "TrailingInput :"),
        ],
    );
}

#[test]
fn iso_years_with_a_sign() {
    check_table(
        |text| Ok(iso8601::parse(text)?.to_string()),
        &[
            ("+2024-09-13", "2024-09-13"),
            ("-0044-03-15T12:00Z", "-0044-03-15T12:00:00+00:00"),
            ("\u{2212}000001-12-31", "-0001-12-31"),
            ("+0000-02-29", "0000-02-29"),
            ("+12024-09-13", "+12024-09-13"),
            ("+012024-257", "+12024-09-13"),
            ("+012024-W37-5", "+12024-09-13"),
            ("+12024W375", "+12024-09-13"),
            ("-0000440315T1200", "-0044-03-15T12:00:00"),
            ("+0000002024-09-13", "2024-09-13"),
            ("+262141-12-31T23:59-23:59", "+262141-12-31T23:59:00-23:59"),
            ("-262141-01-01", "-262141-01-01"),
            ("+262142-01-01", "OutOfRange +262142"),
            ("-99999999999999-01-01", "OutOfRange -99999999999999"),
            ("-0001-02-29", "OutOfRange 29"),
            ("-000000-01-01", "Unexpected -000000"),
            ("+024-09-13", "Unexpected -"),
            ("12024-09-13", "Unexpected 12024"),
            // 13 September 2024, or day 913 of 20240.
            ("+20240913", "UnexpectedEnd"),
        ],
    );
}

#[test]
fn a_moment_never_guesses() {
    let east = fallible_formats::chrono::FixedOffset::east_opt(3600).unwrap();
    let [date, local, full] = ["2024-09-13", "2024-09-13T12:00", "2024-09-13T12:00-02"]
        .map(|text| iso8601::parse(text).unwrap());
    assert_eq!(
        (date.time(), local.offset(), date.to_datetime(), local.to_datetime()),
        (None, None, None, None)
    );
    assert_eq!(date.assume_utc().to_rfc3339(), "2024-09-13T00:00:00+00:00");
    assert_eq!(local.assume_offset(east).to_rfc3339(), "2024-09-13T12:00:00+01:00");
    assert_eq!(full.assume_offset(east).to_rfc3339(), "2024-09-13T12:00:00-02:00");
    assert_eq!(full.assume_utc().to_rfc3339(), "2024-09-13T14:00:00+00:00");
    assert_eq!(full.to_datetime(), Some(full.assume_offset(east)));
}

#[test]
fn input_that_is_cut_off_says_so() {
    fn check<T: std::fmt::Debug>(
        parse: fn(&str) -> Result<T, fallible_formats::Error>,
        whole: &str,
    ) {
        assert_eq!(kind(parse("")), ErrorKind::Empty);
        for (len, result) in (1..whole.len()).map(|len| (len, parse(&whole[..len]))) {
            let kind = result.err().map(|error| error.kind());
            assert!(
                matches!(kind, None | Some(ErrorKind::UnexpectedEnd)),
                "{:?}: {kind:?}",
                &whole[..len]
            );
        }
    }
    check(|text| rfc2822::parse(text), "Fri, 13 Sep 2024 12:55:00 +0100 (x)");
    check(|text| rfc2822::parse(text), "Fri, 13 Sep 2024 12:55:00 GMT");
    check(|text| rfc3339::parse(text), "2024-09-13T12:55:00.123+01:00");
    check(|text| http_date::parse(text), "Fri, 13 Sep 2024 12:55:00 GMT");
    check(|text| http_date::parse(text), "Friday, 13-Sep-24 12:55:00 GMT");
    check(|text| http_date::parse(text), "Tue Sep  3 12:55:00 2024");
    check(|text| iso8601::parse(text), "2024-09-13T12:55:00,5+01:00");
    check(
        |text| fallible_formats::uuid::parse(text),
        "urn:uuid:67e55044-10b1-426f-9247-bb680e5fe0c8",
    );
    check(|text| fallible_formats::uuid::parse(text), "{67e55044-10b1-426f-9247-bb680e5fe0c8}");
    check(|text| fallible_formats::uuid::parse(text), "67e55044-10b1-426f-9247-bb680e5fe0c8");
    check(|text| fallible_formats::uuid::parse(text), "67e5504410b1426f9247bb680e5fe0c8");
}
