//! `lenient`, by example.

mod standards;
mod truth;
mod zones;

use fallible_formats::lenient::{self, DateOrder, Options};

fn check(table: &[(&str, &str)]) {
    crate::check_table(|text| Ok(lenient::parse(text)?.to_string()), table);
}

fn all_mean(expected: &str, inputs: &[&str]) {
    check(&inputs.iter().map(|&input| (input, expected)).collect::<Vec<_>>());
}

#[track_caller]
fn all_refused(inputs: &[&str]) {
    let read: Vec<_> = inputs
        .iter()
        .filter_map(|&input| Some((input, lenient::parse(input).ok()?.to_string())))
        .collect();
    assert!(read.is_empty(), "{read:#?}");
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
            "Fri.13.09.2024",
            "(13 Sep 2024)",
            "September 13 (2024)",
            "2024 13 Sep",
            "2024–09–13",
            "13 / 09 / 2024",
            "on the 13th of September of 2024",
            "Fri 2024-W37-5",
            "2024257",
            "+002024-09-13",
            "D:20240913",
            "2024 年 9 月 13 日",
            "2024年9月13日（金）",
            "September 13, 2024 AD",
            "13 Sep A.D. 2024",
            "AD 2024-09-13",
            "2024-09-13 C.E.",
            "2024_09_13",
            "13_09_2024",
            "'2024-09-13",
            "'13/09/2024",
            "'13 Sep 2024",
            "'Sep 13, 2024",
            "'24 Sep 13",
            "=\"13/09/2024\"",
            "２０２４／０９／１３",
            "２０２４年９月１３日（金）",
        ],
    );
    check(&[
        ("05/05/2024", "2024-05-05"),
        ("1 Jan 68", "2068-01-01"),
        ("1 Jan 69", "1969-01-01"),
        ("99-12-31", "1999-12-31"),
        ("24 August 79 AD", "0079-08-24"),
        ("September 4, AD 476", "0476-09-04"),
        ("-0043-03-15", "-0043-03-15"),
        ("+12345-09-13", "+12345-09-13"),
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
            "Fri Sep 13 14:05:00 2024",
            "202409131405",
            "20240913140500",
            "D:20240913140500",
            "13SEP24:14:05:00",
            "13 Sep 2024 2:05p",
            "13 Sep 2024 14:05 h",
            "13 Sep 2024 14h05m00s",
            "13 Sep 2024 (14:05)",
            "14:05 (13 Sep 2024)",
            "13 Sep 2024 2:05 (PM)",
            "2024-09-13 at 14.05.00",
            "2024-09-13 2.05 pm",
            "2024/09/13 14.05",
            "2024-09-13_14-05",
            "2024年9月13日 14时05分00秒",
            "2024年9月13日金曜日14時05分",
            "2024年9月13日 星期五 下午2:05",
            "2024/9/13 午後2時5分",
            "２０２４／９／１３　１４：０５",
            "20240913;140500",
            "2024-09-13; 14:05",
            "2024_09_13_14_05_00",
            "13.09.2024 - 14.05",
            "13.09.24 - 14.05.00",
            "13 Sep 24 - 14:05",
            "2024. 9. 13. 오후 2:05:00",
            "2024년 9월 13일 금요일 PM 2:05",
            "2024년 9월 13일 (금) 오후 2시 5분",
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
        ("09.13.2024 - 10.05", "2024-09-13T10:05:00"),
        ("4 Jul 11 - 20:41", "2011-07-04T20:41:00"),
        ("4 Jul 11 - 09:41", "2011-07-04T09:41:00"),
        ("14 Oct 03 - 10:50", "2003-10-14T10:50:00"),
        ("13.09.2024 - 11.45", "2024-09-13T11:45:00"),
        ("Sep 13 10 PM 2024", "2024-09-13T22:00:00"),
        ("2024-09-13T14.5", "2024-09-13T14:30:00"),
        ("2024-09-13T14,25", "2024-09-13T14:15:00"),
        ("2024-09-13T14:05.50", "2024-09-13T14:05:30"),
        ("2024年9月13日 午後0時30分", "2024-09-13T12:30:00"),
        ("2024年9月13日 晚上8:05", "2024-09-13T20:05:00"),
        ("2024年9月13日 凌晨1:05", "2024-09-13T01:05:00"),
        ("25 Nov 21 - 22:15", "2021-11-25T22:15:00"),
        ("2024年9月13日 上午12:30", "2024-09-13T00:30:00"),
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
        ("97/02/10", "Ambiguous 97/02/10"),
        ("2024-09-13 14.30", "Ambiguous 14.30"),
        ("2024-09-13T14.30Z", "Ambiguous 14.30"),
        ("2024-W37-5 14,30", "Ambiguous 14,30"),
        ("2024-09-13 14:05.30", "Ambiguous 14:05.30"),
        ("6 Jan 2020 10:00 P", "Ambiguous P"),
        ("6 Jan 2020 22:00a", "Ambiguous a"),
        ("6 Jan 2020 10:00 B", "Ambiguous B"),
        ("200109131405Z", "Ambiguous 200109131405"),
        ("2024113 2:05 PM", "Ambiguous 2024113"),
        ("9/13/24 AD", "Ambiguous 24"),
        ("2024年9月13日 晚上12:05", "Ambiguous 晚上12"),
        ("０１／０２／２０２４ 14:05", "Ambiguous ０１／０２／２０２４"),
    ]);
}

#[test]
fn the_end_of_a_range_is_no_offset_year_or_time() {
    all_refused(&[
        "Sep 13 - 15",
        "Sep 13–15",
        "Sep 13-15",
        "Sep 13/15",
        "13 Sep - 15",
        "13 Sep-15",
        "Sep 13th - 15",
        "13-15 Sep",
        "13 - Sep 15",
        "Sep 13 - Sun 15",
        "Sep 13 - 15, 2024",
        "Sep 13, 10-11am",
        "13 Sep 10 - 11:30",
        "Sep 13 - 1700",
        "Sep 13 09:00 - 1700",
        "Sep 13 09:00-1700",
        "Sep 13 9:00 - 11",
        "13 Sep 2024-2025",
        "2024-09-13 -15",
        "13.09.24 - 15.09.24",
        "13.09.2024 - 15.09",
        "Sep 13, 10 - 11:30",
        "Sep 13, 10 - noon",
        "28.12.2024 - 02.01",
        "01.01.99 - 01.01.04",
        "2024.09.13 - 12.15",
        "2024.09.13-09.15",
        "2024-09-13 09:00-17:00",
        "2024-09-13T09:00-17:00",
        "2024-09-13T09:00-10:30",
        "2024-09-13 09:00-11:00",
        "2024-09-13 09:00-05:00",
        "2024-09-13 22:00-06:00",
        "2024-09-13 17:00-08:00",
        "2024-09-13 09:00 -17:00",
        "2024-09-13 09:00\u{2212}11:00",
        "2024-09-13 09-11",
        "20240913 0900-1100",
        "2024-09-13 09:00:00-11:00:00",
        "2024-09-13 09:00:00 -11:00:00",
        "2024-09-13T09:00:00-17:00:00",
        "13 Sep 2024 09:00:00-17:00",
        "13 Sep 2024 2:00pm-3:00",
        "13 Sep 2024 2pm -3",
        "13 Sep 2024 9:00-5:00 EST",
        "13 Sep 2024 05:00 EST-06:00",
        "13 Sep 2024 14:00 UTC-16:00",
        "9:00-11:00, 13 Sep 2024",
        "2024-09-13 09:00-11:00 Europe/Paris",
        "2024-W37-5 09:00-17:00",
    ]);
}

#[test]
fn a_time_is_refused_only_if_it_would_be_a_date_soon_after() {
    let times = (0..24).flat_map(|hour| (0..60).map(move |minute| (hour, minute)));
    let refused = times.filter(|(hour, minute)| {
        lenient::parse_opt(format!("25.11.2024 - {hour:02}.{minute:02}")).is_none()
    });
    assert!(refused.eq((1..24).map(|day| (day, 12))));
}

#[test]
fn a_counter_is_no_offset() {
    all_refused(&[
        "2024-09-13_14-05-30-123",
        "2024-09-13_14-05-30-1",
        "2024-09-13_14-05-30-05",
        "2024-09-13 at 14.05.30-2",
        "20240913_140530-01",
        "20240913_140530-0001",
        "20240913-140530-500",
        "20240913T140530-1",
        "20240913T140530-0002",
        "20240913 140530-002",
        "20240913140530-3",
        "20240913140530-300",
        "20240913_140530 (1)",
        "20240913_140530_1",
        "2024-09-13-01",
    ]);
}

#[test]
fn an_hour_is_no_year() {
    all_refused(&[
        "September 13th at 10",
        "13 Sep at 10",
        "Sep 13 @ 10",
        "Sep 13, at 1430",
        "Sep 13 (10)",
        "10 on Sep 13",
        "at 10, Sep 13",
        "Sep 13 10 pm",
        "Sep 13 14:05:00",
        "2024 Sep 14:05:30",
        "13/09/14:05:30",
        "Sep 13 1405 UTC",
    ]);
}

#[test]
fn what_is_no_date() {
    check(&[
        ("", "Empty"),
        (" \r\n", "Empty"),
        ("not a date", "Unexpected not"),
        ("1726232100", "Unexpected 1726232100"),
        ("1726232100123", "Unexpected 1726232100123"),
        ("240101120000", "Unexpected 240101120000"),
        ("N/A", "Unexpected N"),
        ("15 March 44 BC", "Unsupported BC"),
        ("13 Sep 124", "Unexpected 124"),
        ("45548.5", "Unexpected 45548"),
        ("2024", "UnexpectedEnd"),
        ("Sep 2024", "UnexpectedEnd"),
        ("Sep 13 14:05:00", "UnexpectedEnd"),
        ("14:05", "UnexpectedEnd"),
        ("Sep 10-15", "Unexpected 15"),
        ("1.13.3", "Unexpected 3"),
        ("13/09-2024", "Unexpected 2024"),
        ("13 14:05 09 2024", "Unexpected 05"),
        ("13 Sep Oct 2024", "Unexpected Oct"),
        ("13 Sep 2024 or so", "Unexpected or"),
        ("13 Sep 2024 eat", "Unexpected eat"),
        ("13 Sep 2024 at", "UnexpectedEnd"),
        ("13 Sep 2024 1405", "Unexpected 1405"),
        ("13 Sep 2024 14:05 15:05", "Unexpected 15"),
        ("13 Sep 2024 14:055", "Unexpected 055"),
        ("13 Sep 2024 14:05 XYZ", "Unexpected XYZ"),
        ("13 Sep 2024 14:05 (Mars time)", "Unexpected Mars time"),
        ("13 Sep 2024 14:05 EST5EDT", "Unsupported EST5EDT"),
        ("13 Sep 2024 14:05 +02001", "Unexpected 02001"),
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
        &[
            ("01/02/03", "2001-02-03"),
            ("24-Sep-13", "2013-09-24"),
            ("13 Sep 24", "2024-09-13"),
            ("13 Sep 2024", "2024-09-13"),
        ],
    );
}

#[test]
fn messages() {
    crate::check_messages(
        "invalid date",
        |text| lenient::parse(text),
        &[
            (
                "mar., 01 déc. 2020",
                r#"expected a day, a month or a year (names are English), found "déc.""#,
            ),
            (
                "13 Mär 2024",
                r#"expected a day, a month or a year (names are English), found "Mär""#,
            ),
            (
                "13 OKT 2024",
                r#"expected a day, a month or a year (names are English), found "OKT""#,
            ),
            (
                "13 décembre 2024 14:05",
                r#"expected a day, a month or a year (names are English), found "décembre""#,
            ),
            (
                "13 сентября 2024",
                r#"expected a day, a month or a year (names are English), found "сентября""#,
            ),
            (
                "01/02/03",
                "ambiguous without a `DateOrder`: 2003-02-01 (day first) or 2003-01-02 (month first) or 2001-02-03 (year first)",
            ),
            ("Sep 13 - 15", r#"expected a year of 4 digits, and no range, found "15""#),
            ("September 13th at 10", r#"expected a year before "at", found "10""#),
            ("Sep 2024", "expected a day, found the end of the input"),
            (
                "13 Sep 2024 14:05 +02001",
                r#"expected an offset such as +02, +0200 or +02:00, found "02001""#,
            ),
            ("13/09-2024", r#"expected three numbers with the same separator twice, found "2024""#),
            ("2024-09-13 09:00 - 17:00", r#"expected one date and time, and no range, found "17""#),
            ("2024-09-13 09:00-17:00", "ambiguous: an offset, or the end of a range"),
            (
                "2024-09-13 14:05 America/Los_Angeles",
                r#""America/Los_Angeles" is a zone that needs a database; write an offset, or give one with `Options::zone`"#,
            ),
            (
                "2024-09-13 14:05 UTC (or 15:05)",
                r#"ambiguous: the remark "or 15:05" may change the time or the zone"#,
            ),
            ("2024-09-13 14:05 UTC (late", r#"expected a bracket that is closed, found "(""#),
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
fn rarer_layouts_are_read() {
    for (text, value) in [
        ("+012024-09-13", "+12024-09-13"),
        ("25.11.2024 - 14.05", "2024-11-25T14:05:00"),
        ("2024年9月13日 14时05分07秒", "2024-09-13T14:05:07"),
        ("13 Sep 2024 14:05 Etc/UTC", "2024-09-13T14:05:00+00:00"),
        ("2024-09-13 14:05:00 -0400 VET m=+0.01", "2024-09-13T14:05:00-04:00"),
        ("2024-09-13-14.05.00", "2024-09-13T14:05:00"),
        ("20240913140500Z", "2024-09-13T14:05:00+00:00"),
        ("20240913140500.000000-420", "2024-09-13T14:05:00-07:00"),
    ] {
        assert_eq!(lenient::parse(text).unwrap().to_string(), value, "{text}");
    }
}

#[test]
fn the_examples_of_lenient_are_read_or_refused_as_shown() {
    let page = include_str!("../../../../docs/lenient-dates.md").replace("\r\n", "\n");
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
