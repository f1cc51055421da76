//! The awkward columns, one at a time.

use std::iter::repeat_n;

use fallible_formats::ErrorKind::{
    Ambiguous, Empty, Inconsistent, OutOfRange, TooLong, Unexpected,
};
use fallible_formats::column::{self, Format};
use fallible_formats::lenient::DateOrder;
use fallible_tests::allocations::without_allocating;

use crate::{infer, read, refusal};

/// Infers from the texts, in their order and reversed, and checks how each is then read.
#[track_caller]
fn check(rows: &[(&str, &str)]) -> Format {
    let mut texts: Vec<&str> = rows.iter().map(|(text, _)| *text).collect();
    let forwards = infer(&texts);
    texts.reverse();
    for format in [&forwards, &infer(&texts)] {
        for (text, value) in rows {
            assert_eq!(read(format, text), *value, "{text:?} by {format}");
        }
    }
    forwards
}

#[test]
fn displays_what_it_found() {
    let columns: &[(&[&str], &str)] = &[
        (&["2024-09-13T12:55:00Z", "2024-09-13 12:55:00.5+02:00"], "RFC 3339"),
        (&["2024-09-13T12:55:00Z", "2024-09-13"], "ISO 8601"),
        (&["2024-09-13 12:55:00", "2024-W37-5"], "ISO 8601"),
        (&["Fri, 13 Sep 2024 12:55:00 GMT"], "HTTP"),
        (&["Fri, 13 Sep 2024 12:55:00 GMT", "13 Sep 2024 12:55 +0200"], "RFC 2822"),
        (&["Friday, 13-Sep-24 12:55:00 GMT"], "RFC 850"),
        (&["13.09.2024"], "%d.%m.%Y (day first)"),
        (&["09/13/2024 02:05 PM"], "%m/%d/%Y %I:%M %p (month first)"),
        (
            &["13/09/2024", "13/09/2024 14:05", "14/09/2024 14:05"],
            "%d/%m/%Y %H:%M or %d/%m/%Y (day first)",
        ),
        (&["13/Sep/2024:14:05:00 +0200"], "%d/%b/%Y:%H:%M:%S%.f %z"),
        (&["20240913"], "%Y%m%d"),
        (&["the 3rd of March 2024"], "free-form text"),
    ];
    for (values, name) in columns {
        assert_eq!(infer(values).to_string(), *name);
    }
}

#[test]
fn takes_any_iterable_of_bytes() {
    let formats = [
        column::infer("25/12/2023,01/02/2024".split(',')),
        column::infer(vec![b"25/12/2023".to_vec(), b"\xff\xfe".to_vec()]),
        column::infer((1..=13).map(|day| format!("{day:02}/02/2024"))),
    ];
    for format in formats {
        assert_eq!(format.unwrap().order(), Some(DateOrder::DayFirst));
    }
}

#[test]
fn the_last_of_a_million_rows_settles_the_order() {
    let format = column::infer(repeat_n("01/02/2024", 999_999).chain(["25/12/2023"])).unwrap();
    assert_eq!(read(&format, "01/02/2024"), "2024-02-01");
}

#[test]
fn evidence_counts_in_any_form_with_the_same_separator() {
    for (evidence, value) in [
        ("12/25/2023 2:05 PM", "2023-12-25T14:05:00"),
        ("1/13/2023", "2023-01-13"),
        ("12/25/23", "2023-12-25"),
        ("12/25/2023 at noon", "2023-12-25T12:00:00"),
    ] {
        check(&[("01/02/2024", "2024-01-02"), ("03/04/2024", "2024-03-04"), (evidence, value)]);
    }
}

#[test]
fn no_evidence_is_ambiguous() {
    let error = refusal(&["N/A", "01/02/2024", "03/04/2024"], Ambiguous);
    assert_eq!(
        error,
        "ambiguous column: row 1 (\"01/02/2024\") may be day first or month first, and no row \
         settles which; give `Options::order`"
    );
    refusal(&["01/01/2024", "02/02/2024"], Ambiguous);
    refusal(&["1.2.2024 14:05"], Ambiguous);
    refusal(&["01/02/2024 at noon"], Ambiguous);
    refusal(&["2024-09-13", "01/02/2024"], Ambiguous);
}

#[test]
fn evidence_both_ways_names_a_row_for_each() {
    let error =
        refusal(&["01/02/2024", "25/12/2023", "", "26/12/2023", "12/25/2023"], Inconsistent);
    assert_eq!(
        error,
        "inconsistent column: row 1 (\"25/12/2023\") is day first, but row 4 (\"12/25/2023\") is \
         month first; give `Options::order`"
    );
    let late = column::infer(repeat_n("12/25/2023", 10_000).chain(["25/12/23 14:05"])).unwrap_err();
    assert_eq!(late.kind(), Inconsistent);
    assert!(late.message().contains("row 0 ") && late.message().contains("row 10000 "), "{late}");

    let apart = refusal(&["25.12.2023", "12/25/2023"], Inconsistent);
    assert!(apart.contains("row 0 ") && apart.contains("row 1 "), "{apart}");
}

#[test]
fn junk_is_no_evidence() {
    for junk in [
        "31/02/2024",
        "29/02/2023",
        "13/13/2024",
        "25/00/2024",
        "99/99/9999",
        "25/12",
        "25/12/202",
        "25/12/20234",
        "25/12/2023/1",
        "25/12/2023 or so",
        "25/12/2023 25:61",
        "ref 25/12/2023",
        "25/12-2023",
        "13.1.2",
        "25122023",
    ] {
        refusal(&["01/02/2024", "03/04/2024", junk], Ambiguous);
        check(&[("01/02/2024", "2024-01-02"), ("12/25/2023", "2023-12-25"), (junk, "-")]);
    }
}

#[test]
fn a_date_in_another_layout_is_no_evidence() {
    for other in ["25.12.2023", "25-12-2023", "2023-12-25", "25 Dec 2023", "2023/12/25"] {
        refusal(&["01/02/2024", "03/04/2024", other], Ambiguous);
    }
    check(&[
        ("01/02/2024", "2024-01-02"),
        ("12/25/2023", "2023-12-25"),
        ("12/26/2023", "2023-12-26"),
        ("12/27/2023", "2023-12-27"),
        ("25.12.2023", "-"),
        ("01-02-2024", "-"),
    ]);
    check(&[
        ("25/12/2023", "2023-12-25"),
        ("01/02/2024", "2024-02-01"),
        ("25.12.2023", "2023-12-25"),
        ("01.02.2024", "2024-02-01"),
    ]);
}

#[test]
fn a_column_with_words_reads_a_row_of_any_order_that_has_one_reading() {
    let gulf = ("3/14/2024 13:49 Gulf Standard Time", "2024-03-14T13:49:00+04:00");
    let friday = ("Fri 9/13/2024", "2024-09-13");
    for usual in [gulf, friday, ("9/13/2024 14h05", "2024-09-13T14:05:00")] {
        check(&[usual, usual, ("23.07.2024", "2024-07-23")]);
        check(&[usual, usual, usual, ("23.07.24", "2024-07-23"), ("01.02.24", "-")]);
        check(&[usual, usual, ("04-04-2024", "2024-04-04")]);
        // These speak for the year first, which `lenient` would not see.
        check(&[usual, usual, usual, ("24.09.13", "-"), ("24.09.14", "-")]);
    }
    let given = column::Options::new().order(DateOrder::MonthFirst);
    let format = column::infer_with([friday.0, friday.0, "23.07.2024"], &given).unwrap();
    assert_eq!(read(&format, "23.07.2024"), "-");
}

#[test]
fn no_order_is_taken_in_which_the_zone_of_every_row_is_unknown() {
    // Moscow was an hour further east from 2011 to 2014.
    let error = refusal(&["17.03.13 10:00 MSK", "18.03.13 11:00 MSK"], Ambiguous);
    assert!(error.contains("may be day first or year first"), "{error}");

    let format = check(&[
        ("22/03/13 17:27 MSK", "2022-03-13T17:27:00+03:00"),
        ("22/04/15 16:48 MSK", "2022-04-15T16:48:00+03:00"),
        ("22/04/20 03:46 MSK", "2022-04-20T03:46:00+03:00"),
    ]);
    let order = DateOrder::YearFirst;
    assert!(format.assumptions().contains(&column::Assumption::OrderFromZone { order }));
    check(&[("17.03.13 10:00 MSK", "-"), ("18.03.16 11:00 MSK", "2016-03-18T11:00:00+03:00")]);
}

#[test]
fn a_few_dates_in_doubt_are_rejects() {
    let iso = ("2024-09-13", "2024-09-13");
    check(&[iso, iso, ("01/02/2024", "-")]);
    check(&[iso, iso, ("45/01/02", "-")]);
}

#[test]
fn a_two_digit_year_stands_last_by_custom() {
    check(&[("01/02/24", "2024-02-01"), ("25/12/23", "2023-12-25")]);
    check(&[("1/2/69", "1969-01-02"), ("12/25/38", "2038-12-25"), ("45/01/02", "-")]);
    check(&[("12/12/12", "2012-12-12"), ("25/12/99", "1999-12-25"), ("1/2/", "-")]);
    check(&[("13-SEP-24", "2024-09-13"), ("01-FEB-99", "1999-02-01")]);
    refusal(&["01/02/24", "03/04/24"], Ambiguous);
}

#[test]
fn between_hyphens_the_year_may_be_first() {
    let error = refusal(&["24-09-13", "25-12-23"], Ambiguous);
    assert!(error.contains("day first or year first"), "{error}");
    check(&[("24-09-13", "2013-09-24"), ("25-12-99", "1999-12-25")]);
    check(&[("24-09-13", "2024-09-13"), ("99-12-25", "1999-12-25")]);
    check(&[("01-02-03", "2003-01-02"), ("12-25-23", "2023-12-25")]);
    refusal(&["25-12-99", "26-12-99", "99-12-25"], Inconsistent);
}

#[test]
fn the_custom_gives_way_to_the_column() {
    check(&[("99/12/31", "1999-12-31"), ("00/01/01", "2000-01-01"), ("01/02/03", "2001-02-03")]);
    // As day first, these would be the 24th of September in three years.
    refusal(&["24/09/13", "24/09/14", "24/09/15"], Ambiguous);
    refusal(&["25/12/99", "99/12/25"], Inconsistent);

    let slip = refusal(&["29/01/24", "30/01/24", "31/01/24", "32/01/24"], Ambiguous);
    assert!(slip.contains("row 3 (\"32/01/24\")"), "{slip}");
}

#[test]
fn a_weekday_is_evidence_unless_it_is_wrong_either_way() {
    check(&[("Tue 02/01/2024", "2024-01-02"), ("Wed 03/01/2024", "2024-01-03")]);
    check(&[("Thu 02/01/2024", "2024-02-01"), ("Sun 03/01/2024", "2024-03-01")]);
    refusal(&["Sun 02/01/2024"], Ambiguous);
}

#[test]
fn years_across_the_turn_are_one_run_or_ambiguous() {
    let years = |years: &[u32]| {
        let rows: Vec<_> = years.iter().map(|year| format!("13 Sep {year:02}")).collect();
        let format = column::infer(&rows)
            .map_err(|error| (error.kind(), error.message().contains("two_digit_years_from")))?;
        Ok(rows.iter().map(|row| read(&format, row)[..4].parse().unwrap()).collect::<Vec<u32>>())
    };
    for run in [
        vec![1962, 1968, 1969, 1985, 1999, 2006],
        vec![1950, 1960, 1970, 1980, 1990, 2000],
        (1930..2006).collect(),
        vec![1955, 1968, 1969, 1977],
        // These do not cross it.
        vec![1970, 2037],
        vec![2047, 2052],
        (1969..2050).collect(),
        (1970..2066).collect(),
    ] {
        assert_eq!(years(&run.iter().map(|year| year % 100).collect::<Vec<_>>()), Ok(run));
    }
    assert_eq!(years(&(0..100).collect::<Vec<_>>()), Err((Ambiguous, true)));
    assert_eq!(years(&[45, 50, 60, 70, 80]), Err((Ambiguous, true)));
    assert_eq!(years(&[6, 35, 62, 68, 69, 99]), Err((Ambiguous, true)));
    check(&[("68-12-25", "1968-12-25"), ("25 Dec 69", "1969-12-25"), ("00-01-02", "2000-01-02")]);
}

#[test]
fn the_rows_that_are_sure_settle_a_doubt_for_their_layout() {
    let sure = ("2024-01-15 14:05-05:00", "2024-01-15T14:05:00-05:00");
    let (morning, range) = ("2024-01-15 09:30-05:00", "2024-01-15 09:00-17:00");
    check(&[(morning, "2024-01-15T09:30:00-05:00"), sure, sure, (range, "-")]);
    check(&[(morning, "-"), sure, sure, (range, "-"), (range, "-"), ("2024-01-15", "2024-01-15")]);
    assert!(refusal(&[morning, morning], Unexpected).contains("or the end of a range"));
    refusal(&["2024-01-15T09:00-10:30"], Unexpected);

    let (time, dates) = (("13.09.24 - 15.45.00", "2024-09-13T15:45:00"), "13.09.24 - 15.09.24");
    check(&[time, (dates, "-")]);
    check(&[time, time, (dates, "2024-09-13T15:09:24")]);

    // Only `Options::zone` can say what this name means.
    let tokyo = ("2024年9月13日 14:05 JST", "2024-09-13T14:05:00+09:00");
    check(&[tokyo, tokyo, ("2024年9月13日 14:05 CST", "-")]);
    let paris = ("2024-01-13 14:05 CET", "2024-01-13T14:05:00+01:00");
    check(&[paris, paris, ("2024-01-13 14:05 Arabian Standard Time", "-")]);
}

#[test]
fn an_apostrophe_is_a_spreadsheets_in_all_rows_if_in_one() {
    check(&[
        ("'13-Sep-24", "2024-09-13"),
        ("'14-Sep-24", "2024-09-14"),
        ("'5-Oct-24", "2024-10-05"),
    ]);
    check(&[("'10/11/24", "2024-10-11"), ("'11/12/24", "2024-11-12"), ("'9/13/24", "2024-09-13")]);
    check(&[("'99/5/2", "1999-05-02"), ("'01/5/2", "2001-05-02")]);
}

#[test]
fn dates_and_times_may_be_mixed() {
    check(&[
        ("25/12/2023", "2023-12-25"),
        ("01/02/2024 14:05", "2024-02-01T14:05:00"),
        ("1/2/2024 9:05:07", "2024-02-01T09:05:07"),
        ("1/2/2024 9:05 PM", "2024-02-01T21:05:00"),
        ("01/02/2024 14:05:07 +0200", "2024-02-01T14:05:07+02:00"),
        ("01/02/2024 14:05 CET", "2024-02-01T14:05:00+01:00"),
    ]);
    check(&[
        ("2024-09-13T12:55:00Z", "2024-09-13T12:55:00+00:00"),
        ("2024-09-13 12:55:00", "2024-09-13T12:55:00"),
        ("2024-09-13 12:55:00+02", "2024-09-13T12:55:00+02:00"),
        ("2024-09-13 12:55", "2024-09-13T12:55:00"),
        ("2024-09-13", "2024-09-13"),
    ]);
}

#[test]
fn fractions_come_and_go_even_after_the_sample() {
    for (whole, with_fraction) in [
        ("2024-09-13 12:55:07", "2024-09-13 12:55:07.25"),
        ("13/09/2024 12:55:07", "13/09/2024 12:55:07.250000"),
        ("9/13/2024 12:55:07 PM", "9/13/2024 12:55:07.250 PM"),
        ("13-SEP-24 12.55.07 PM", "13-SEP-24 12.55.07.250000000 PM"),
    ] {
        for sample in [whole, with_fraction] {
            let format = infer(&[sample]);
            assert_eq!(read(&format, whole), "2024-09-13T12:55:07");
            assert_eq!(read(&format, with_fraction), "2024-09-13T12:55:07.250");
        }
    }
}

#[test]
fn a_byte_order_mark_and_padding_are_passed_over() {
    let format = check(&[
        ("\u{feff}25/12/2023", "2023-12-25"),
        ("  01/02/2024   ", "2024-02-01"),
        ("01/02/2024\r", "2024-02-01"),
        ("\u{a0}01/02/2024\t\u{3000}", "2024-02-01"),
    ]);
    assert_eq!(format.to_string(), "%d/%m/%Y (day first)");
    assert_eq!(infer(&["\u{feff} 2024-09-13T12:55:00Z\r\n"]).to_string(), "RFC 3339");
    assert_eq!(format.parse("\u{feff}  31/02/2024 ").unwrap_err().span(), Some(5..7));
    assert_eq!(format.parse(" ".repeat(5000) + "01/02/2024").unwrap_err().kind(), TooLong);
}

#[test]
fn blanks_count_for_nothing() {
    let blanks = ["", " ", "N/A", "n/a", "NULL", "null", "NaT", "-", r"\N", "0000-00-00 00:00:00"];
    let placeholders = [
        "00.00.0000",
        "00/00/00",
        "00000000",
        "1/0/1900",
        "1/0/1900 0:00",
        "00.01.1900",
        "1900-01-00",
        "0-Jan-00",
        "0000:00:00 00:00:00",
        "1/0/1900 12:00:00 AM",
        "—",
        "–",
        "-----",
        ".",
        "tbd",
    ];
    let blanks = [&blanks[..], &placeholders].concat();
    refusal(&[], Empty);
    refusal(&blanks, Empty);
    let format = infer(&[&blanks[..], &["2024-09-13"], &blanks].concat());
    assert!(blanks.iter().all(|blank| read(&format, blank) == "-"));
    for value in ["0", "0000", "nullify", "00:00:00", "1.0.0", "1/1/1900", "1/0/1900 14:05", "-1"] {
        assert!(!column::is_blank(value), "{value}");
    }
}

#[test]
fn a_column_of_other_things_is_an_error() {
    let error = refusal(&["2024-09-13", "", "apple", "pear"], Unexpected);
    let start = "not a column of dates: 2 of 3 values are no date, such as row 2: ";
    assert!(error.starts_with(start), "{error}");
    assert!(error.ends_with("in \"apple\""), "{error}");

    refusal(&["01/02/2024", "apple", "pear"], Unexpected);
    refusal(&["12:55:00", "13:05:00"], Unexpected);
    refusal(&["1.2.3", "1.10.0", "10.0.0.1"], Unexpected);
    refusal(&["Sep 2024", "Oct 2024"], Unexpected);
    refusal(&[&"9".repeat(100_000)], Unexpected);
    infer(&["shipped", "2024-09-13"]);
}

#[test]
fn bare_numbers_are_dates_only_as_a_column_of_them() {
    check(&[("20240913", "2024-09-13"), ("00010101", "0001-01-01"), ("2024111", "-")]);
    let iso = ("2024-09-13", "2024-09-13");
    check(&[iso, iso, iso, ("20240913", "-"), ("2024257", "-")]);
    for numbers in [["1726232100", "1726232101"], ["45548", "45549"], ["2024001", "2024002"]] {
        assert!(refusal(&numbers, Unexpected).contains("bare number"));
    }
}

#[test]
fn an_inferred_parser_is_not_believed_blindly() {
    let iso = infer(&["2024-09-13"]);
    for text in ["2024-09-13 14.30", "2024-09-13 09:00-17:00"] {
        assert_eq!(read(&iso, text), "-");
    }
    check(&[("2024-09-13", "2024-09-13"), ("2024-09-13 14.30.15", "2024-09-13T14:30:15")]);
    assert_eq!(read(&infer(&["Fri, 13 Sep 2024 12:55:00 GMT"]), "Fri Sep 13 12:55:00 2024"), "-");
    check(&[
        ("6 Jan 2020 10:00 GMT", "2020-01-06T10:00:00+00:00"),
        ("6 Jan 2020 10:00p", "2020-01-06T22:00:00"),
    ]);
    assert_eq!(read(&infer(&["20240913"]), " 2024111"), "-");
    let format = infer(&["31/12/2016 23:59:59"]);
    assert_eq!(read(&format, "31/12/2016 23:59:60"), "2016-12-31T23:59:60");
    assert_eq!(read(&format, "31/12/2016 12:30:60"), "-");
    assert_eq!(read(&format, "31/12/201 12:30:00"), "-");
    assert_eq!(read(&format, "01/01/0001 00:00:00"), "0001-01-01T00:00:00");
    assert_eq!(read(&infer(&["25/12/23"]), "25/12/2"), "-");
    assert_eq!(read(&infer(&["Sep 13 24"]), "Sep 2024"), "-");
    assert_eq!(
        read(&infer(&["Fri Sep 13 12:55:00 2024"]), "Fri Sep 13 12:55:00 2024"),
        "2024-09-13T12:55:00"
    );
}

#[test]
fn no_date_is_lost_among_many_forms() {
    let mut texts = Vec::new();
    for date in ["13/09/2024", "13.09.2024", "13 Sep 2024", "Sep 13, 2024", "13th Sep 2024"] {
        for time in ["14:05", "14:05:00", "2:05 PM", "2:05:00 PM", "at 14:05"] {
            for zone in ["UTC", "+0000", "+00:00"] {
                texts.push(format!("{date} {time} {zone}"));
            }
        }
    }
    let rows: Vec<_> = texts.iter().map(|text| (&**text, "2024-09-13T14:05:00+00:00")).collect();
    assert_eq!(read(&check(&rows), "01/02/2024"), "2024-02-01");
}

#[test]
fn the_error_is_that_of_the_nearest_form() {
    let format = infer(&["25/12/2023", "25/12/2023", "25/12/2023 14:05"]);
    let fault =
        |text| format.parse(text).map_err(|error| (error.kind(), error.span())).unwrap_err();
    assert_eq!(fault("31/02/2024 14:05"), (OutOfRange, Some(0..2)));
    assert_eq!(fault("12/25/2023"), (OutOfRange, Some(3..5)));
    assert_eq!(fault("25/12/2023 14:x5"), (Unexpected, Some(14..15)));
    let error = infer(&["2024-09-13T12:55:00Z"]).parse("2024-09-13").unwrap_err();
    assert!(error.message().starts_with("invalid date for RFC 3339: "), "{error}");
}

#[test]
fn the_shadow_allocates_nothing() {
    for sample in ["2024-09-13T12:55:00Z", "25/12/2023 14:05", "the 3rd of March 2024"] {
        let format = infer(&[sample]);
        let texts = [sample, "", " junk ", "31/02/2024 14:05", "25/12/202 14:05", "20240913"];
        let read = without_allocating(|| texts.map(|text| format.parse_opt(text).is_some()));
        assert_eq!(read, [true, false, false, false, false, false]);
    }
}

/// Nothing is allocated for a row after the first few hundred, so memory is constant.
#[test]
fn later_rows_allocate_nothing() {
    let kinds = ["25/12/2023", "01/02/2024 14:05", "2024-09-13", "", "junk", "20240913", "2024257"];
    let allocations = |rows| {
        let before = fallible_tests::allocations::count();
        column::infer(kinds.iter().cycle().take(rows)).unwrap();
        fallible_tests::allocations::count() - before
    };
    assert_eq!(allocations(7_000), allocations(70_000));
}
