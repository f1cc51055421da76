//! What the user knows about a column, and what is assumed otherwise.

use chrono::FixedOffset;
use fallible_formats::arrow::arrow_array::StringArray;
use fallible_formats::column::{self, Assumption, Format, Options};
use fallible_formats::lenient::DateOrder::{DayFirst, MonthFirst, YearFirst};
use fallible_formats::{ErrorKind, arrow};

use crate::{infer, read, refusal};

/// Checks the format's text, and how each row is read by it and by what that text is read as.
#[track_caller]
fn check(options: &Options, text: &str, rows: &[(&str, &str)]) -> Format {
    let format = column::infer_with(rows.iter().map(|(text, _)| text), options).unwrap();
    assert_eq!(format.to_string(), text);
    for format in [&format, &text.parse().unwrap()] {
        for (text, value) in rows {
            assert_eq!(read(format, text), *value, "{text:?} by {format}");
        }
    }
    format
}

fn east(minutes: i32) -> FixedOffset {
    FixedOffset::east_opt(minutes * 60).unwrap()
}

#[test]
fn an_order_cures_an_ambiguous_or_inconsistent_column() {
    let order = |order| Options::new().order(order);
    check(&order(MonthFirst), "%m/%d/%Y (month first)", &[("01/02/2024", "2024-01-02")]);
    check(&order(YearFirst), "%y/%m/%d (year first)", &[("17/06/09", "2017-06-09")]);
    check(&order(DayFirst), "ISO 8601", &[("2024-01-02", "2024-01-02")]);
    let mixed = [("25/12/2023", "2023-12-25"), ("12/25/2023", "-"), ("1.2.2024", "2024-02-01")];
    check(&order(DayFirst), "%d/%m/%Y or %d.%m.%Y (day first)", &mixed);

    let error = column::infer_with(["12/25/2023"], &order(DayFirst)).unwrap_err();
    assert_eq!(
        error.to_string(),
        "inconsistent column: row 0 (\"12/25/2023\") is month first, but `Options::order` says day first"
    );
}

#[test]
fn a_century_holds_for_every_form() {
    let options = Options::new().two_digit_years_from(1930);
    for (name, row, value) in [
        ("%d-%b-%y", "12-AUG-45", "1945-08-12"),
        ("free-form text", "12th Aug '45", "1945-08-12"),
        ("RFC 2822", "12 Aug 45 14:05 +0000", "1945-08-12T14:05:00+00:00"),
        ("RFC 850", "Sunday, 12-Aug-45 14:05:00 GMT", "1945-08-12T14:05:00+00:00"),
    ] {
        let text = format!("{name} (two-digit years from 1930)");
        let format = check(&options, &text, &[(row, value)]);
        assert_eq!(format.assumptions(), []);
    }
}

#[test]
fn a_zone_holds_for_every_form() {
    let options = Options::new().zone("CST", east(480));
    for (name, row) in [
        ("%Y-%m-%d %H:%M %Z", "2024-09-13 14:05 CST"),
        ("RFC 2822", "13 Sep 2024 14:05 CST"),
        ("free-form text", "2024年9月13日 14:05 CST"),
    ] {
        let text = format!("{name} (zone \"CST\" +08:00)");
        let format = check(&options, &text, &[(row, "2024-09-13T14:05:00+08:00")]);
        assert_eq!(format.assumptions(), []);
    }
    let london = [
        ("2024-03-30 09:00 GMT", "2024-03-30T09:00:00+00:00"),
        ("2024-04-02 09:00 BST", "2024-04-02T09:00:00+01:00"),
    ];
    check(
        &Options::new().zone("BST", east(60)),
        "%Y-%m-%d %H:%M %Z (zone \"BST\" +01:00)",
        &london,
    );
    assert!(refusal(&[london[1].0], ErrorKind::Unexpected).contains("`Options::zone`"));
}

#[test]
fn a_year_is_for_dates_without_one() {
    let options = Options::new().year(2024);
    let syslog = [
        ("Feb 29 15:16:01", "2024-02-29T15:16:01"),
        ("Jul  1 09:00:55", "2024-07-01T09:00:55"),
        ("1 Jul 2019", "2019-07-01"),
    ];
    check(&options, "%b %d %H:%M:%S%.f or %d %b %Y (year 2024)", &syslog);
    check(&options, "%d-%b (year 2024)", &[("14-Nov", "2024-11-14")]);
    check(&options, "%m月%d日 (year 2024)", &[("9月13日", "2024-09-13")]);
    check(&options, "free-form text (year 2024)", &[("noon on Nov 14th", "2024-11-14T12:00:00")]);
    let numbers = [("03-17 16:13", "2024-03-17T16:13:00"), ("04-01 09:00", "2024-04-01T09:00:00")];
    check(&options, "%m-%d %H:%M (month first, year 2024)", &numbers);
    assert_eq!(column::infer_with(["01/02"], &options).unwrap_err().kind(), ErrorKind::Ambiguous);
    assert!(refusal(&[syslog[0].0], ErrorKind::Unexpected).contains("`Options::year`"));
}

#[test]
fn a_blank_may_look_like_a_date() {
    let options = Options::new().blanks(["9999-12-31", "open"]);
    let rows = [("2024-09-13", "2024-09-13"), ("9999-12-31", "-"), (" OPEN", "-"), ("open", "-")];
    let format = check(&options, r#"ISO 8601 (blank "9999-12-31", blank "open")"#, &rows);

    let array = StringArray::from_iter_values(rows.map(|(text, _)| text));
    assert_eq!(arrow::infer_with(&array, &options).unwrap(), format);
    let parsed = arrow::dates(&array, &format).unwrap();
    assert_eq!(parsed.rejects().filter(arrow::Reject::is_blank).count(), 3);
}

#[test]
fn impossible_options_are_errors() {
    let kind = |options| column::infer_with(["13 Sep 24"], &options).unwrap_err().kind();
    for year in [i32::MIN, 300_000, i32::MAX] {
        assert_eq!(kind(Options::new().year(year)), ErrorKind::OutOfRange);
        assert_eq!(kind(Options::new().two_digit_years_from(year)), ErrorKind::OutOfRange);
    }
    assert_eq!(kind(Options::new().zone(&"X".repeat(200), east(0))), ErrorKind::TooLong);
}

#[test]
fn what_is_taken_on_trust_is_listed() {
    use Assumption::{Century, LikeOtherRows, OrderFromOneRow, ShortYearLast, UsZone};
    let posix = || Century { first: 1969 };
    let columns: &[(&[&str], &[Assumption])] = &[
        (&["25/12/2023", "26/12/2023", "01/02/2024"], &[]),
        (
            &["25/12/2023", "01/02/2024"],
            &[OrderFromOneRow { order: DayFirst, text: "25/12/2023".into() }],
        ),
        (&["25/12/99", "26/12/99"], &[posix()]),
        (&["25/12/23", "26/12/23"], &[ShortYearLast, posix()]),
        (&["24-Jan-03", "24-Jan-10"], &[ShortYearLast, posix()]),
        (&["Jan 24, 03"], &[posix()]),
        (&["1 Jan 68", "1 Jan 69", "1 Jan 00"], &[Century { first: 1934 }]),
        (&["13 Sep 2024 14:05 GMT", "13 Sep 2024 14:05 CST"], &[UsZone]),
        (&["2024-09-13 14:05 CET", "2024-09-13 14:05 EST"], &[UsZone]),
        (&["13 Sep 2024 14:05 -0600 (CST)", "2024-09-13 14:05 +0800 CST"], &[]),
        (
            &["2024-01-15 09:30-05:00", "2024-01-15 14:05-05:00"],
            &[LikeOtherRows { readings: "an offset, or the end of a range".into() }],
        ),
    ];
    for (rows, assumptions) in columns {
        assert_eq!(infer(rows).assumptions(), *assumptions, "{rows:?}");
    }
}

#[test]
fn a_kind_knows_the_blanks_that_it_was_given() {
    let options = Options::new().blanks(["closed"]);
    for value in ["2024-09-13", "Sep 2024", "14:05", "12", "1.5"] {
        let kind = column::detect_with([value, "closed"], &options).unwrap();
        for kind in [kind.to_string().parse().unwrap(), kind] {
            assert!(kind.is_blank(" Closed ") && kind.is_blank("N/A"), "{kind}");
            assert!(!kind.is_blank(value) && !kind.is_blank("soon"), "{kind}");
        }
    }
    assert!(column::Kind::Booleans.is_blank("N/A") && !column::Kind::Uuids.is_blank("closed"));
}
