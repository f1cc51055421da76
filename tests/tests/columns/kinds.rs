//! `detect`: what it takes a column for, and what it leaves as text.

use fallible_formats::ErrorKind;
use fallible_formats::chrono::FixedOffset;
use fallible_formats::column::{self, Assumption, Epoch, Kind, Options, Survey};
use fallible_formats::lenient::DateOrder;
use fallible_formats::number::DecimalMark;
use fallible_tests::allocations;

/// The kind's text, and what the twins agree that each value is, or "-". The kind must be the same
/// in any order and partition of the rows, and must read back.
#[track_caller]
fn typed(column: &str, options: &Options) -> (String, String) {
    let mut values: Vec<&str> = column.split('|').collect();
    let kind = column::detect_with(&values, options).unwrap();
    let stored: Kind = kind.to_string().parse().unwrap();
    assert_eq!(stored, kind);
    let read = |text: &&str| {
        let value = kind.parse_opt(text);
        assert_eq!(value, kind.parse(text).ok(), "{text:?} by {kind}");
        assert_eq!(value, stored.parse_opt(text), "{text:?} by the stored {kind}");
        value.map_or_else(|| "-".to_owned(), |value| value.to_string())
    };
    let read = values.iter().map(read).collect::<Vec<_>>().join("|");

    for seed in 0..8 {
        let mut random = fastrand::Rng::with_seed(seed);
        random.shuffle(&mut values);
        let (front, back) = values.split_at(random.usize(..=values.len()));
        let [mut one, mut other] = [(); 2].map(|()| Survey::new(options));
        one.extend(front);
        other.extend(back);
        if seed % 2 == 0 {
            one.merge(&other).unwrap();
        } else {
            one.merge_state(&other.state()).unwrap();
        }
        assert_eq!(one.detect().unwrap(), kind, "{front:?} and {back:?}");
    }
    (kind.to_string(), read)
}

#[track_caller]
pub(super) fn check_with(options: &Options, cases: &[(&str, &str, &str)]) {
    for &(column, kind, values) in cases {
        assert_eq!(typed(column, options), (kind.to_owned(), values.to_owned()), "{column}");
    }
}

#[track_caller]
pub(super) fn check(cases: &[(&str, &str, &str)]) {
    check_with(&Options::new(), cases);
}

/// Why the column is text.
#[track_caller]
pub(super) fn doubt(column: &str) -> String {
    assert_eq!(typed(column, &Options::new()), ("text".to_owned(), column.to_owned()));
    let Kind::Text { doubt } = column::detect(column.split('|')) else { unreachable!() };
    doubt.unwrap_or_default()
}

#[test]
fn each_kind_is_found() {
    check(&[
        ("01/02/2024|25/12/2023|", "dates: %d/%m/%Y (day first)", "2024-02-01|2023-12-25|-"),
        ("2024-09|2024-10|N/A", "months: %Y-%m", "2024-09|2024-10|-"),
        ("14:05|09:30", "times: %H:%M", "14:05:00|09:30:00"),
        ("2024.9.1|2024.3.15", "dates: %Y.%m.%d", "2024-09-01|2024-03-15"),
        ("31/12/9999", "dates: %d/%m/%Y (day first)", "9999-12-31"),
        ("12|-3|0", "integers", "12|-3|0"),
        ("YES| no|True|fAlSe", "booleans", "true|false|true|false"),
        ("pear|12 Elm St| plum ", "text", "pear|12 Elm St| plum "),
        ("|N/A", "text", "|N/A"),
        (
            "{67E55044-10B1-426F-9247-BB680E5FE0C8} |soon",
            "UUIDs",
            "67e55044-10b1-426f-9247-bb680e5fe0c8|-",
        ),
    ]);
    assert!(matches!(column::detect(["1,5", "2"]), Kind::Decimals(_)));
    assert_eq!(column::detect([""; 0]), Kind::Text { doubt: None });
}

#[test]
fn months_have_no_day() {
    check(&[
        ("January-2005|May-2003", "months: %B-%Y", "2005-01|2003-05"),
        ("Sep 2024|SEP 2023|Total", "months: %b %Y", "2024-09|2023-09|-"),
        ("9/2024|10/2024", "months: %m/%Y", "2024-09|2024-10"),
        ("2024M01|2024M12", "months: %YM%m", "2024-01|2024-12"),
        ("2024年9月|2024年10月", "months: %Y年%m月", "2024-09|2024-10"),
        ("Sep '24|Oct '24", "months: %b '%y", "2024-09|2024-10"),
        ("Jul-75|Nov-88|Jan-03", "months: %b-%y", "1975-07|1988-11|2003-01"),
        ("2011-10|2011-11|2011-12", "months: %Y-%m", "2011-10|2011-11|2011-12"),
        ("Sep 2024|Oct 2024|1 Nov 2024", "months: %b %Y", "2024-09|2024-10|-"),
    ]);
    assert_eq!(column::detect(["Jul-75"]).assumptions(), [Assumption::Century { first: 1969 }]);
    let Kind::Months(format) = column::detect(["Sep 2024"]) else { panic!() };
    let month = format.parse("Feb 2023").unwrap();
    assert_eq!((month.year(), month.month()), (2023, 2));
    assert_eq!(month.first_day().to_string(), "2023-02-01");
}

#[test]
fn times_have_no_date() {
    check(&[
        ("9pm|12am|12pm", "times: %I%p", "21:00:00|00:00:00|12:00:00"),
        ("0:44:00|13:13:00.25", "times: %H:%M:%S%.f", "00:44:00|13:13:00.250"),
        ("18:01:47,978", "times: %H:%M:%S,%f", "18:01:47.978"),
        ("14h30|9h05", "times: %Hh%M", "14:30:00|09:05:00"),
        ("9:30 p.m.|6:05 a.m.|soon", "times: free-form text", "21:30:00|06:05:00|-"),
        ("下午3:05|上午9:00", "times: free-form text", "15:05:00|09:00:00"),
        ("9:30|14:05|NA:NA", "times: %H:%M", "09:30:00|14:05:00|-"),
    ]);
    let free_form: Kind = "times: free-form text".parse().unwrap();
    for other in ["2024-09-13 14:05", "14:05 UTC", "14:05+02:00", "24:00", "-3:30", "14.05"] {
        assert_eq!(free_form.parse_opt(other), None, "{other}");
    }
}

#[test]
fn codes_and_categories_are_text() {
    for column in [
        "19.2.8|19.1.9|16.14.0",
        "1.10.17|1.10.16|1.9.9",
        "19.2.14|18.3.14",
        "2023.3.4|2024.1.2|2024.1.0",
        "3-2|0-2|1-1",
        "2:1|3:0",
        "1h30m|2h15m",
        "13/2/11|15/7/14|2/14/20|21/6/9",
        "13/2/11|5/7/14|15/3/10|21/6/9",
        "50|$20|dunno|20-30|7",
        "2021.3.15|2022.3.21|2020.3.30",
        "20.04.6|22.04.3",
        "10.15.30|10.16.05|10.17.45",
        "5.1.2600|6.1.7601|10.13.2600",
        "1100.01.01|4000.02.01",
        "13/09/2567",
        "R10.13|R07.89|R53.83",
        "SDG 1|SDG 13",
        "(1,2)|(3,4)|(10,25)",
        "$100|$250|$1M|$2.5M|$900|$500",
        "00501|72756|72601",
        "18-29|30-44",
        "1998-99|2000-01|2001-02",
        "12:10:00|23:59:00|25:10:00",
        "14:05Z|15:10Z",
        "Yes|No|Maybe",
        "Y|N",
        "d41d8cd98f00b204e9800998ecf8427e",
        "536365|536366|C536379",
        "2021-02-02|pear|plum",
    ] {
        doubt(column);
    }
    assert!(column::infer(["19.2.14", "18.3.14"]).is_ok());
}

#[test]
fn two_readings_name_the_option_that_settles_them() {
    let india = FixedOffset::east_opt(19_800).unwrap();
    let new = Options::new;
    for (column, option, options, values) in [
        ("01/02/2024", "order", new().order(DateOrder::DayFirst), "2024-02-01"),
        ("19.2.18", "order", new().order(DateOrder::DayFirst), "2018-02-19"),
        ("1,234", "decimal", new().decimal(DecimalMark::Comma), "1.234"),
        ("2024-001|2024-032", "pattern", new().pattern("%Y-%j"), "2024-01-01|2024-02-01"),
        ("2010-11|2011-12", "pattern", new().pattern("%Y-%m"), "2010-11|2011-12"),
        ("Jan-24|Feb-24", "pattern", new().pattern("%b-%y"), "2024-01|2024-02"),
        ("Jan-24|Feb-24", "year", new().year(2020), "2020-01-24|2020-02-24"),
        ("3:45|4:02", "pattern", new().pattern("%H:%M"), "03:45:00|04:02:00"),
        ("Jun 14 15:16:01", "year", new().year(2024), "2024-06-14T15:16:01"),
        ("2024-09-13 14:05 IST", "zone", new().zone("IST", india), "2024-09-13T14:05:00+05:30"),
        (
            "May-45|May-50|May-60|May-70|May-80",
            "two_digit_years_from",
            new().two_digit_years_from(2000),
            "2045-05|2050-05|2060-05|2070-05|2080-05",
        ),
    ] {
        let doubt = doubt(column);
        assert!(doubt.contains(&format!("`Options::{option}`")), "{column}: {doubt}");
        assert_eq!(typed(column, &options).1, values);
    }
}

#[test]
fn a_misfit_is_a_reject_only_where_the_kind_is_beyond_doubt() {
    let column = |value: &str, rows: usize, last: &str| format!("{value}|").repeat(rows) + last;
    for (value, rows, last) in
        [("7", 99, "n/k"), ("no", 99, "?!"), ("0.5", 9, "n/k"), ("$5", 1, "5x")]
    {
        assert!(typed(&column(value, rows, last), &Options::new()).1.ends_with("|-"), "{value}");
    }
    assert_eq!(
        doubt(&column("7", 98, "n/k")),
        r#"mixed column: 1 of 99 values are no number, such as row 98 ("n/k")"#
    );
    let comma = Options::new().decimal(DecimalMark::Comma);
    assert_eq!(typed("1,5|2,5|3.5", &comma).1, "1.5|2.5|-");
    assert_eq!(typed("1.25|2.50|3|4", &comma).0, "text");
    assert_eq!(typed("Jan-75|Feb-24|Mar-25|Apr-80|Apr-12", &Options::new().year(2024)).0, "text");
    assert!(doubt(&column("2.2", 20, "2-3")).starts_with("mixed column: 1 of 21"));
}

#[test]
fn bare_dates_are_numbers_without_a_pattern() {
    let kind = column::detect(["20240913", "20240914"]);
    assert_eq!(kind.to_string(), "integers");
    assert_eq!(kind.assumptions(), [Assumption::NumbersAreNoDates]);
    assert_eq!(column::detect(["20240913", "20244577", "20119034"]).assumptions(), []);
    assert_eq!(column::infer(["20240913", "20240914"]).unwrap().to_string(), "%Y%m%d");
}

#[test]
fn a_pattern_holds_where_it_reads_half_of_the_values() {
    let options =
        Options::new().pattern("%Y%m%d").pattern("%d%m%Y.0").pattern("%H.%M").pattern("%Y%m%d");
    check_with(
        &options,
        &[
            ("20240913|0|20240914", "dates: %Y%m%d", "2024-09-13|-|2024-09-14"),
            ("20240913|13092024.0", "dates: %Y%m%d or %d%m%Y.0", "2024-09-13|2024-09-13"),
            ("14.05|09.30", "times: %H.%M", "14:05:00|09:30:00"),
            ("20240913|x|y", "text", "20240913|x|y"),
            ("20240913|7|8", "integers", "20240913|7|8"),
            ("2024-09-13", "dates: ISO 8601", "2024-09-13"),
        ],
    );
    assert_eq!(column::infer_with(["13092024.0"], &options).unwrap().to_string(), "%d%m%Y.0");
    let kind =
        column::detect_with(["Aug-62", "Oct-74", "Jul-03"], &Options::new().pattern("%b-%y"));
    assert_eq!(kind.unwrap().parse("Aug-62").unwrap().to_string(), "1962-08");
}

#[test]
fn a_pattern_that_would_invent_a_part_is_refused() {
    for pattern in ["%Y", "%Y %d", "%Y-%m %H", "%H:%M%z", "%d/%m", "%Q", "%F or %T", ""] {
        let options = Options::new().pattern(pattern);
        assert!(column::detect_with(["1"], &options).is_err(), "{pattern}");
    }
    for text in ["dates: %Y-%m", "months: %F", "times: ISO 8601", "%F", "booleans ", "dates"] {
        assert!(text.parse::<Kind>().is_err(), "{text}");
    }
}

#[test]
fn epochs_need_the_option() {
    assert_eq!(typed("1726232100", &Options::new()).0, "integers");
    for (epoch, column, values) in [
        (Epoch::Seconds, "1726232100|0", "2024-09-13T12:55:00+00:00|1970-01-01T00:00:00+00:00"),
        (Epoch::Seconds, "-86400000.25|1e9", "1967-04-06T23:59:59.750+00:00|-"),
        (Epoch::Seconds, "1726232100.0|1726232100000", "2024-09-13T12:55:00+00:00|-"),
        (Epoch::Milliseconds, "1726232100123.5", "2024-09-13T12:55:00.123500+00:00"),
        (Epoch::Microseconds, "1726232100000001", "2024-09-13T12:55:00.000001+00:00"),
        (Epoch::Nanoseconds, "1726232100000000001", "2024-09-13T12:55:00.000000001+00:00"),
        (Epoch::SpreadsheetDays, "45548|2958465|2958466|-1", "2024-09-13|9999-12-31|-|-"),
        (
            Epoch::SpreadsheetDays,
            "45548.53819|45548,538194444",
            "2024-09-13T12:55:00|2024-09-13T12:55:00",
        ),
        (Epoch::SpreadsheetDays, "45548.999999999|45,548", "2024-09-14T00:00:00|-"),
        (
            Epoch::SpreadsheetDays,
            "59|60|61|9000|9000|9000",
            "1900-02-28|-|1900-03-01|1924-08-21|1924-08-21|1924-08-21",
        ),
    ] {
        assert_eq!(typed(column, &Options::new().epoch(epoch)).1, values);
    }
    let later = Options::new().epoch(Epoch::Milliseconds).epoch(Epoch::Seconds);
    assert_eq!(typed("1726232100|1726232101|1726232100000", &later).0, "dates: Unix seconds");
    let kind = column::detect_with(["1", "2", "3"], &Options::new().epoch(Epoch::Seconds)).unwrap();
    assert_eq!(kind.assumptions(), [Assumption::NumbersAreNoEpochs]);
}

#[test]
fn a_reject_names_its_cause_and_place() {
    for (kind, text, message) in [
        (
            "months: %Y-%m",
            "2024-13",
            r#"invalid month for "%Y-%m": expected the month to be 1 to 12, found 13 at byte 5"#,
        ),
        (
            "times: %H:%M",
            " 25:10",
            r#"invalid time for "%H:%M": expected the hour to be 0 to 23, found 25 at byte 1"#,
        ),
        (
            "times: free-form text",
            "soon",
            r#"invalid time: expected a time such as 14:05, found "soon" at byte 0"#,
        ),
        (
            "booleans",
            " maybe",
            r#"invalid boolean: expected true, false, yes or no, found "maybe" at byte 1"#,
        ),
        ("booleans", "yes!", "invalid boolean: expected the end of the input, found '!' at byte 3"),
        (
            "dates: Unix seconds",
            "12x",
            "invalid date for Unix seconds: expected the end of the input, found 'x' at byte 2",
        ),
    ] {
        let error = kind.parse::<Kind>().unwrap().parse(text).unwrap_err();
        assert_eq!(error.to_string(), format!("{message} in {text:?}"));
    }
    let error = Kind::Text { doubt: None }.parse(b"a\xff").unwrap_err();
    assert_eq!(error.span(), Some(1..2));
}

#[test]
fn no_shadow_allocates() {
    let kinds = [
        "months: %b %Y or free-form text",
        "times: %H:%M",
        "dates: Unix seconds",
        "integers",
        "booleans",
        "UUIDs",
        "text",
    ];
    for kind in kinds.map(|kind| kind.parse::<Kind>().unwrap()) {
        for text in [&b"Sep 2024"[..], b"25:10", b"1726232100", b" maybe", b"\xff", b""] {
            allocations::without_allocating(|| kind.parse_opt(text));
        }
    }
}

#[test]
fn a_state_carries_all_that_a_survey_knows() {
    for column in [
        "2024-01-15 09:30-05:00|2024-01-15 14:05-05:00|soon",
        "15. Jan. 2024|15. März 2024",
        "2 lis 2010|3 lip 2011",
        "7/13/62|3/1/69|11/1/85|1/31/06 9:00 CST",
        "1.234 €|5,5 €|$5",
    ] {
        let [mut own, mut other] = [(); 2].map(|()| Survey::new(&Options::new()));
        own.extend(column.split('|'));
        let state = own.state();
        other.merge_state(&state).unwrap();
        let said = |survey: &Survey| {
            let kind = survey.detect().unwrap();
            format!(
                "{kind:?} {:?} {:?}",
                kind.assumptions(),
                survey.finish().map_err(|e| e.to_string())
            )
        };
        assert_eq!(said(&other), said(&own));

        for place in (0..state.len()).step_by(37) {
            let mut damaged = state.clone();
            damaged[place] ^= 1;
            assert!(
                other.merge_state(&damaged).is_err() && other.merge_state(&state[..place]).is_err()
            );
        }
    }
}

#[test]
fn a_count_that_may_have_thousands_is_refused() {
    for name in ["spreadsheet days", "Unix seconds", "Unix milliseconds"] {
        let format: column::Format = name.parse().unwrap();
        for count in ["45.548", "45,548", "-123,456", "-1.234"] {
            assert_eq!(format.parse(count).unwrap_err().kind(), ErrorKind::Ambiguous, "{count}");
        }
        for count in ["45548.125", "45548,125", "45.54", "45.5480"] {
            assert!(format.parse_opt(count).is_some(), "{count} as {name}");
        }
    }
    let seconds: column::Format = "Unix seconds".parse().unwrap();
    assert_eq!(seconds.parse("0.250").unwrap().to_string(), "1970-01-01T00:00:00.250+00:00");
}
