//! `lenient`, by example.

use fallible_formats::lenient::{self, DateOrder, Options};

fn check(table: &[(&str, &str)]) {
    crate::check_table(|text| Ok(lenient::parse(text)?.to_string()), table);
}

fn all_mean(expected: &str, inputs: &[&str]) {
    check(&inputs.iter().map(|&input| (input, expected)).collect::<Vec<_>>());
}

#[test]
fn dates() {
    all_mean(
        "2024-09-13",
        &[
            "13 Sep 2024",
            "13 SEPTEMBER 2024",
            "Sept. 13, 2024",
            "Sep.13,2024",
            "13th of September, 2024",
            "Friday the 13th of September 2024",
            "Mon., Sep 13th 2024",
            "Fr 09/13/2024",
            "13-Sep-24",
            "13-SEP-2024",
            "13Sep2024",
            "13. Sep 2024",
            "2024 Sep 13",
            "2024-Sep-13",
            "Sep-13-24",
            "Sep 13 '24",
            "Sep 13, 24",
            "2024/09/13",
            "2024/9/13",
            "2024.09.13",
            "2024. 9. 13.",
            "2024-9-13",
            "13/09/2024",
            "9/13/24",
            "13.9.24",
            "13. 9. 2024",
            "09-13-2024",
            "13 09 2024",
            "20240913",
            "2024年9月13日",
            "2024년 9월 13일",
            "2024-09-13 (Fri)",
            "Friday, 13 September 2024.",
            "\u{feff} 2024-09-13\r\n",
            "\"13 Sep 2024\"",
            "\u{200e}9/\u{200e}13/\u{200e}2024",
            "13\u{a0}Sep\u{a0}2024\u{a0}",
        ],
    );
    check(&[
        ("05/05/2024", "2024-05-05"),
        ("1 Jan 68", "2068-01-01"),
        ("1 Jan 69", "1969-01-01"),
        ("99-12-31", "1999-12-31"),
    ]);
}

#[test]
fn times() {
    all_mean(
        "2024-09-13T14:05:00",
        &[
            "9/13/2024 2:05 PM",
            "9/13/2024 2:05:00\u{202f}pm",
            "13 Sep 2024 2:05p.m.",
            "13/09/2024 2:05 p. m.",
            "Sep 13,2024,14:05",
            "Sep 13, 2024 at 14:05 PM",
            "14:05 13 Sep 2024",
            "2.05pm on 13 Sep 2024",
            "Fri, 09/13/2024 - 14:05",
            "Sep 13, 2024 @ 14:05:00.000",
            "13 Sep 2024 14:5:0",
            "13.09.2024 14.05",
            "13/09/2024 14h05",
            "2024:09:13 14:05:00",
            "13SEP2024:14:05:00",
            "2024-09-13-14.05.00.000000",
            "13-SEP-24 02.05.00.000000 PM",
            "2024-09-13_14-05-00",
            "20240913_140500",
            "20240913-140500",
            "20240913T14:05",
            "2024-09-13T1405",
            "2024-09-13  14:05",
            "Sep 13 2024  2:05:00:000PM",
            "Fri Sep 13 14:05:00 2024 ,",
            "2:05 PM \u{b7} Sep 13, 2024",
        ],
    );
    check(&[
        ("Sep 13 2024 12 AM", "2024-09-13T00:00:00"),
        ("Sep 13 2024 12:30pm", "2024-09-13T12:30:00"),
        ("Sep 13 2024 0:30 am", "2024-09-13T00:30:00"),
        ("Sep 13 2024 12:00 noon", "2024-09-13T12:00:00"),
        ("noon on Sep 13 2024", "2024-09-13T12:00:00"),
        ("Sep 13 2024 24:00", "2024-09-14T00:00:00"),
        ("2024/09/13 14:05:00,25", "2024-09-13T14:05:00.250"),
        ("14:05:00,13 Sep 2024", "2024-09-13T14:05:00"),
    ]);
}

#[test]
fn zones() {
    all_mean(
        "2024-09-13T14:05:00+02:00",
        &[
            "Fri Sep 13 14:05:00 CEST 2024",
            "Fri Sep 13 02:05:00 PM MEST 2024",
            "Fri 13 Sep 2024 02:05:00 PM +02",
            "Fri Sep 13 14:05:00 2024 +0200",
            "Fri Sep 13 14:05:00 +0200 2024",
            "2024-09-13 14:05:00 +0200",
            "2024-09-13 14:05:00 +0200 CEST m=+0.000012",
            "2024-09-13 14:05:00 +0200 +02",
            "2024-09-13 14:05:00 +0200 IST",
            "13 Sep 2024 14:05 GMT+2",
            "13 Sep 2024 14:05 GMT +02:00",
            "13 Sep 2024 14:05 utc+200",
            "2024-09-13 14:05:00 (GMT+2:00)",
            "13 September 2024 14:05 (CEST)",
            "13 Sept 2024 14:05 +0200 (GMT+02:00)",
            "13 Sep 2024 14:05 Central European Summer Time",
            "2024-09-13T14:05:00+02:00[Europe/Paris][u-ca=iso8601]",
            "20240913140500+0200",
            "9/13/2024 2:05:00 PM +02:00",
            "13 Sep 2024 14:05+0200",
            "2024-09-13 14:05:00+02:00:00",
        ],
    );
    check(&[
        ("Mon, 13 Sep 2024 14:05:00 Pacific Daylight Time", "2024-09-13T14:05:00-07:00"),
        ("2024/09/13 14:05 +0800 CST", "2024-09-13T14:05:00+08:00"),
        ("2024/09/13 14:05 nst", "2024-09-13T14:05:00-03:30"),
        ("2024/09/13 14:05 UTC\u{2212}0:30", "2024-09-13T14:05:00-00:30"),
        ("2024/09/13 14:05-05:00", "2024-09-13T14:05:00-05:00"),
        ("20240913140500.5Z", "2024-09-13T14:05:00.500+00:00"),
        ("Sep 13 2024 GMT-5", "2024-09-13-05:00"),
        ("1(a1-) Sep 60 14:05 GMT", "1960-09-01T14:05:00+00:00"),
        ("2024-09-13Z", "2024-09-13+00:00"),
        ("13 Sep 60 14:05 GMT\n", "1960-09-13T14:05:00+00:00"),
    ]);
}

#[test]
fn what_has_two_readings() {
    check(&[
        ("01/02/2024", "Ambiguous 01/02/2024"),
        (" 1.2.24 12:00", "Ambiguous 1.2.24"),
        ("24-09-13", "Ambiguous 24-09-13"),
        ("13 Sep 2024 14:05 BST", "Ambiguous BST"),
        ("13 Sep 2024 midnight", "Ambiguous midnight"),
        ("2024-09-13-05:00", "Ambiguous -05:00"),
        ("13 Sep 2024 -12:55", "Ambiguous -12:55"),
        ("Sep 13 2024 9:00-11:00", "Ambiguous -11:00"),
    ]);
}

#[test]
fn what_is_no_date() {
    check(&[
        ("", "Empty"),
        (" \r\n", "Empty"),
        ("not a date", "Unexpected not"),
        ("1726232100", "Unexpected 1726232100"),
        ("20240913140500", "Unexpected 20240913140500"),
        ("45548.5", "Unexpected 45548"),
        ("2024", "UnexpectedEnd"),
        ("Sep 2024", "UnexpectedEnd"),
        ("Sep 13 14:05:00", "UnexpectedEnd"),
        ("14:05", "UnexpectedEnd"),
        ("Sep 10-15", "Unexpected 15"),
        ("1.13.3", "Unexpected 3"),
        ("13/09-2024", "Unexpected 13/09-2024"),
        ("13 14:05 09 2024", "Unexpected 13 14:05 09 2024"),
        ("13 Sep Oct 2024", "Unexpected Oct"),
        ("13 Sep 2024 or so", "Unexpected or"),
        ("13 Sep 2024 eat", "Unexpected eat"),
        ("13 Sep 2024 at", "Unexpected at"),
        ("13 Sep 2024 1405", "Unexpected 1405"),
        ("13 Sep 2024 14:05 15:05", "Unexpected 15"),
        ("Sep 2024 14:055", "Unexpected 055"),
        ("13 Sep 2024 14:05 XYZ", "Unexpected XYZ"),
        ("13 Sep 2024 14:05 (Mars time)", "Unexpected Mars"),
        ("13 Sep 2024 14:05 EST5EDT", "Unexpected 5"),
        ("13 Sep 2024 14:05 +02001", "Unexpected 1"),
        ("2024-09-13 14.05 CET", "Unexpected 14"),
        ("32 Sep 24", "OutOfRange 32"),
        ("31/02/2024", "OutOfRange 31"),
        ("13/14/2024", "OutOfRange 14"),
        ("2024/13/09", "OutOfRange 13"),
        (" 2021-W53-1", "OutOfRange 53"),
        ("Sep 13 2024 14:05:60", "OutOfRange 60"),
        ("Sep 13 2024 13:00 AM", "Inconsistent 13:00 AM"),
        ("Sep 13 2024 14:05 +0200 EST", "Inconsistent EST"),
        ("Sep 13 2024 14:05 +0200 +0300", "Inconsistent +0300"),
    ]);
}

#[test]
fn an_order_settles_three_numbers() {
    let check = |order, table: &[(&str, &str)]| {
        let options = Options::new().order(order);
        crate::check_table(|text| Ok(lenient::parse_with(text, options)?.to_string()), table);
    };
    check(
        DateOrder::DayFirst,
        &[
            ("01/02/03", "2003-02-01"),
            ("09/13/2024", "OutOfRange 13"),
            ("2024/01/02", "2024-01-02"),
            ("Jan 2 03", "2003-01-02"),
        ],
    );
    check(
        DateOrder::MonthFirst,
        &[("01-02-03", "2003-01-02"), ("13/09/2024", "OutOfRange 13"), ("2 Jan 03", "2003-01-02")],
    );
    check(
        DateOrder::YearFirst,
        &[("01/02/03", "2001-02-03"), ("24-Sep-13", "2024-09-13"), ("13 Sep 2024", "2024-09-13")],
    );
}

#[test]
fn messages() {
    crate::check_messages(
        "invalid date",
        |text| lenient::parse(text),
        &[
            ("not a date", r#"expected a day, a month or a year, found "not""#),
            ("12345", r#"expected a day, a month, a year or YYYYMMDD, found "12345""#),
            (
                "01/02/2024",
                "ambiguous without a `DateOrder`: 2024-02-01 (day first) or 2024-01-02 (month first)",
            ),
            (
                "13 Sep 2024 12:55 IST",
                "ambiguous without an offset: the zone IST is +05:30 (India) or +01:00 (Ireland) or +02:00 (Israel)",
            ),
            (
                "Sep 13 12:55",
                "expected a year (a `Pattern` can supply one), found the end of the input",
            ),
            (
                "13 Sep 2024 12:55 XYZ",
                r#"expected a known zone, an offset or the end of the input, found "XYZ""#,
            ),
            ("Sep 13 2024 13:00 AM", "expected an hour from 1 to 12 before AM, found 13"),
            ("Sep 13 2024 1:00 +0200 EST", "expected a zone at the offset +02:00, found EST"),
        ],
    );
}

#[test]
fn the_examples_of_lenient_are_read_or_refused_as_shown() {
    let page = include_str!("../../../docs/lenient.md").replace("\r\n", "\n");
    for (header, column, is_read) in
        [("| kind | examples |", 2, true), ("| input | why |", 1, false)]
    {
        let rows =
            page.split_once(header).unwrap().1.lines().skip(2).take_while(|row| !row.is_empty());
        let inputs: Vec<&str> = rows
            .flat_map(|row| row.split('|').nth(column).unwrap().split('`').skip(1).step_by(2))
            .collect();
        assert!(inputs.len() > 10);
        for input in inputs {
            assert_eq!(lenient::parse_opt(input).is_some(), is_read, "{input}");
        }
    }
}
