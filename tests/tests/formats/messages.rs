//! The wording of errors.

use fallible_formats::{Error, cookie_date, http_date, iso8601, number, rfc2822, rfc3339, uuid};

use crate::check_messages;

#[test]
fn the_whole_line() {
    assert_eq!(
        rfc2822::parse("Fri >>13 Sep 2024 12:55:00 GMT").unwrap_err().to_string(),
        r#"invalid RFC 2822 date: expected ',' after the weekday, found '>' at byte 4 in "Fri >>13 Sep 2024 12:55:00 GMT""#,
    );
}

#[test]
fn mail() {
    check_messages(
        "invalid RFC 2822 date",
        |text| rfc2822::parse(text),
        &[
            (
                "Fri, 13 S>p 2024 12:55:00 GMT",
                r#"expected a three-letter month such as "Jan", found '>'"#,
            ),
            (
                "Fri, 13>Sep 2024 12:55:00 GMT",
                r#"expected a three-letter month such as "Jan", found '>'"#,
            ),
            ("Fri, 13 Sep 2024 12:5>:00 GMT", "expected 2 digits for the minute, found '>'"),
            (
                "Fri, 13 Sep 2024 12:55:00 >0100",
                "expected an offset such as +0100, GMT or a US zone, found '>'",
            ),
            (
                "Fri, 13 Sep 2024 12:55:00 GM>",
                "expected an offset such as +0100, GMT or a US zone, found '>'",
            ),
            (
                "Mon, 13 Sep 2024 12:55:00 GMT",
                "expected the weekday of 2024-09-13, which is Friday, found Monday",
            ),
            (
                "13 July 2024 12:55 GMT",
                r#"expected a three-letter month such as "Jan", found "July""#,
            ),
            (
                "13 Sep 2024 12:55 CEST",
                r#"expected an offset such as +0100, GMT or a US zone, found "CEST""#,
            ),
            (
                "13 Sep 2024 12:55",
                "expected an offset such as +0100, GMT or a US zone, found the end of the input",
            ),
            ("13 Sep 2024 12:55 GMT\n", r"expected the end of the input, found '\n'"),
            ("13 Sep 2024 12:55+0100", "expected a space before the offset, found '+'"),
            ("123 Sep 2024 12:55 GMT", r#"expected at most 2 digits for the day, found "123""#),
            ("13 Sep 2 12:55 GMT", "expected at least 2 digits for the year, found ' '"),
            ("30 Feb 2024 12:55 GMT", "expected the day to be 1 to 29 in February 2024, found 30"),
            (
                "13 Sep 2024 12:55:60 GMT",
                "expected the second to be 0 to 59 (60 only at 23:59 UTC), found 60",
            ),
            ("13 Sep 2024 12:55 +2500", "expected the offset's hours to be 0 to 23, found 25"),
            (
                "13 Sep 2024 12:55 GMT (x",
                "expected ')' to close the comment from byte 22, found the end of the input",
            ),
        ],
    );
}

#[test]
fn other_standards() {
    check_messages(
        "invalid RFC 3339 date",
        |text| rfc3339::parse(text),
        &[
            ("2024-9-13T12:55:00Z", "expected 2 digits for the month, found '-'"),
            ("2024-09-13", "expected 'T' or a space after the day, found the end of the input"),
            (
                "2024-09-13T12:55:00",
                "expected 'Z' or an offset such as +01:00, found the end of the input",
            ),
            ("2024-09-13T12:55:00+0100", "expected ':' after the offset's hours, found '0'"),
            ("2024-09-13T12:55:00.Z", "expected digits for the fraction, found 'Z'"),
            ("2024-09-13T12:55:00.1>3Z", "expected 'Z' or an offset such as +01:00, found '>'"),
            ("2024-13-13T12:55:00Z", "expected the month to be 1 to 12, found 13"),
        ],
    );
    check_messages(
        "invalid HTTP date",
        |text| http_date::parse(text),
        &[
            (
                "fri, 13 Sep 2024 12:55:00 GMT",
                r#"expected the weekday in the letter case of "Fri", found "fri""#,
            ),
            (
                "Fri, 13 July 2024 12:55:00 GMT",
                r#"expected a three-letter month such as "Jan", found "July""#,
            ),
            ("Fri, 13 Sep 2024 12:55:00 UTC", r#"expected the zone "GMT", found "UTC""#),
            (
                "not a date",
                r#"expected a three-letter weekday such as "Mon" (names are English), found "not""#,
            ),
            (
                "Fri, 13 Xyz 24",
                r#"expected a three-letter month such as "Jan" (names are English), found "Xyz""#,
            ),
            (
                "Frixay, 13-Sep-24 12:55:00 GMT",
                r#"expected a weekday such as "Mon" or "Monday" (names are English), found "Frixay""#,
            ),
        ],
    );
    check_messages(
        "invalid cookie date",
        |text| cookie_date::parse(text),
        &[
            ("13 Sep 2024", "expected a time such as 12:55:00, found the end of the input"),
            ("13 Sep 1024 1:1:1", "expected the year to be 1601 to 9999, found 1024"),
        ],
    );
    check_messages(
        "invalid ISO 8601 date",
        |text| iso8601::parse(text),
        &[
            ("2024/09/13", "expected '-' after the year, found '/'"),
            ("2024-09-13T1255", "expected ':' in the time, as the date has '-', found '5'"),
            (
                "12024-09-13",
                r#"expected 4 digits for the year, or a sign before more, found "12024""#,
            ),
            ("+20240913T12", "expected '-' after a year with a sign, found 'T'"),
            ("2021-W53-1", "expected the week to be 1 to 52 in 2021, found 53"),
            ("2023-366", "expected the day of the year to be 1 to 365 in 2023, found 366"),
            ("2024-09-13T24:30", "expected the hour to be 0 to 23 (24 only in 24:00:00), found 24"),
        ],
    );
}

#[test]
fn a_name_in_another_language_is_blamed_whole() {
    type Parser = fn(&[u8]) -> Option<Error>;
    let mail: Parser = |text| rfc2822::parse(text).err();
    let http: Parser = |text| http_date::parse(text).err();
    let cookie: Parser = |text| cookie_date::parse(text).err();
    for (parse, input, word) in [
        (mail, "13 déc. 2024 12:55 GMT", "déc"),
        (mail, "13 de\u{301}c. 2024 12:55 GMT", "de\u{301}c"),
        (mail, "13 março 2024 12:55 GMT", "março"),
        (mail, "13 Okt 2024 12:55 GMT", "Okt"),
        (mail, "13 декабря 2024 12:55 GMT", "декабря"),
        (mail, "ven., 13 déc. 2024 12:55 GMT", "ven"),
        (mail, "Fr, 13 Dez 2024 12:55 GMT", "Fr"),
        (http, "Fri, 13 déc. 2024 12:55:00 GMT", "déc"),
        (http, "Fri Dez 13 12:55:00 2024", "Dez"),
        (http, "Freitag, 13-Dez-24 12:55:00 GMT", "Freitag"),
        (cookie, "ven., 13-déc.-2024 12:55:00 GMT", "déc"),
    ] {
        let error = parse(input.as_bytes()).unwrap();
        assert_eq!(&input[error.span().unwrap()], word, "{error}");
        assert!(error.message().contains("(names are English), found \""), "{error}");
    }
    let latin1 = mail(b"13 d\xe9c. 2024 12:55 GMT").unwrap();
    assert!(latin1.message().ends_with(r#"(names are English), found "d\xe9c""#), "{latin1}");
    // No word is at fault here.
    let no_break = mail("13 Sep\u{a0}2024 12:55 GMT".as_bytes()).unwrap();
    assert_eq!(no_break.span(), Some(6..8));
}

#[test]
fn uuids_and_numbers() {
    check_messages(
        "invalid UUID",
        |text| uuid::parse(text),
        &[
            ("67e55044-10b1x426f-9247-bb680e5fe0c8", "expected '-' after group 2, found 'x'"),
            (
                "67e55044-10b",
                "expected 4 hexadecimal digits in group 2, found the end of the input",
            ),
            ("hello", "expected hexadecimal digit 1 of 32, found 'h'"),
            ("urn:guid:", r#"expected the prefix "urn:uuid:", found 'g'"#),
        ],
    );
    check_messages(
        "invalid u8",
        |text| number::parse::<u8>(text),
        &[
            ("256", "expected a value from 0 to 255, found a greater one"),
            ("-1", "expected a digit, as the type has no negative values, found '-'"),
        ],
    );
    check_messages(
        "invalid f64",
        |text| number::parse::<f64>(text),
        &[("1e", "expected a digit in the exponent, found the end of the input")],
    );
}
