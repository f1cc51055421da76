//! `Pattern::parse_prefix`.

use fallible_formats::chrono::NaiveTime;
use fallible_formats::pattern::Pattern;
use fallible_formats::{ErrorKind, Moment};
use fallible_tests::allocations::without_allocating;
use fallible_tests::samples::{self, PATTERNS};
use fastrand::Rng;

use crate::{check_messages, kind};

fn pattern(text: &str) -> Pattern<Moment> {
    Pattern::new(text).unwrap()
}

/// Each line has a `|` where the pattern stops.
#[test]
fn it_leaves_the_rest() {
    for (layout, marked) in [
        ("%F %T", "2024-09-13 12:55:00|"),
        ("%F %T", "2024-09-13 12:55:00| 42"),
        ("%F %T", "2024-09-13 12:55:00|: up"),
        ("%F %T", "2024-09-13 12:55:00|. Up"),
        ("%F %T", "2024-09-13 12:55:00|,up"),
        ("%F %T ", "2024-09-13 12:55:00 \t|42"),
        ("%F %T,", "2024-09-13 12:55:00,|42"),
        ("%F %T%.f", "2024-09-13 12:55:00.1234567891|,42"),
        ("%F %T%.f", "2024-09-13 12:55:00|... up"),
        ("%F %T%#z", "2024-09-13 12:55:00+02:00|: up"),
        ("%F %T %Z", "2024-09-13 12:55:00 +02|: up"),
        ("%F %T %Z", "2024-09-13 12:55:00 GMT\u{2212}2|:"),
        ("%F %T%.f ", "2024-09-13 12:55:00|. Up"),
        ("%F %T %Z ", "2024-09-13 12:55:00 +02:00|: up"),
        ("%F %T,%3f", "2024-09-13 12:55:00,250| up"),
        ("[%F %T]", "[2024-09-13 12:55:00]|42"),
        ("%F", "2024-09-13|,42"),
        ("%F", "2024-09-13|T12:55"),
        ("%d/%b/%Y", "13/Sep/2024|:12:55"),
        ("%Y %d %b", "2024 13 March| on"),
        ("%+", "2024-09-13T12:55:00Z|,42"),
        ("%F %R %Z", "2024-09-13 12:55 GMT+2| up"),
        ("%Y年%m月%d日", "2024年9月13日|日志"),
    ] {
        let (date, line) = (marked.split('|').next().unwrap(), marked.replace('|', ""));
        let expected = (pattern(layout).parse(date).unwrap(), date.len());
        assert_eq!(pattern(layout).parse_prefix(&line).unwrap(), expected, "{marked}");
    }
}

#[test]
fn a_colon_of_the_pattern_is_not_taken_for_part_of_the_offset() {
    for layout in ["%F %T %Z: ", "%F %T %#z: "] {
        let line = "2024-09-13 12:55:00 +02:00: up";
        let (moment, len) = pattern(layout).parse_prefix(line).unwrap();
        assert_eq!((&*moment.to_string(), &line[len..]), ("2024-09-13T12:55:00+02:00", "up"));
    }
}

/// Each line has a `|` where the error starts.
#[test]
fn it_never_splits_a_number_or_a_word() {
    for (layout, marked) in [
        ("%F", "2024-09-13|1"),
        ("%F %T", "2024-09-13 12:55:00|1"),
        ("%F %T ", "2024-09-13 12:55:00|1"),
        ("%F %T", "2024-09-13 12:55:00|.250"),
        ("%F %T ", "2024-09-13 12:55:00|,250"),
        ("%F %T.", "2024-09-13 12:55:00.|250"),
        ("%F %T%.f", "2024-09-13 12:55:00|,250"),
        ("%F %T%.3f", "2024-09-13 12:55:00.250|1"),
        ("%F %R", "2024-09-13 12:55|:00"),
        ("%F %R:00", "2024-09-13 12:55:00|1"),
        ("%F %R:00", "2024-09-13 12:55:00|.5"),
        ("%d.%m.%y", "13.09.20|24"),
        ("%s", "1726232100|.5"),
        ("%s", "1726232100|,5"),
        ("%F %R%z", "2024-09-13 12:55+0200|1"),
        ("%F %R%z", "2024-09-13 12:55+02:00|:30"),
        ("%F %R %z", "2024-09-13 12:55 UTC|+2"),
        ("%F %R %z ", "2024-09-13 12:55 UTC|\u{2212}05:00"),
        ("%F", "2024-09-1|３"),
        ("%F %T", "2024-09-13 12:55:07|.５"),
        ("%F %T%#z ", "2024-09-13 12:55:07+02|:３０"),
        ("%F %R %Z", "2024-09-13 12:55 EST|5EDT"),
        ("%F %R %z", "2024-09-13 12:55 Z|ebra"),
        ("%FT%TZ", "2024-09-13T12:55:00Z|ebra"),
        ("%F %I:%M %p", "2024-09-13 12:55 AM|QP"),
        ("%Y %d %B", "2024 13 |Marching"),
        ("%Y %d %b ", "2024 13 |Marženka"),
        ("%F г", "2024-09-13 г|ода"),
    ] {
        let line = marked.replace('|', "");
        let error = pattern(layout).parse_prefix(&line).expect_err(marked);
        assert_eq!(error.span().map(|span| span.start), marked.find('|'), "{error}");
        assert_eq!(pattern(layout).parse_prefix_opt(&line), None);
    }
}

#[test]
fn messages() {
    check_messages(
        r#"invalid date for "%I:%M %p%z""#,
        |line| Pattern::<NaiveTime>::new("%I:%M %p%z")?.parse_prefix(line),
        &[
            ("1:05 PM+01001", "expected the date to end where a number does, found '1'"),
            ("1:05 PMZoo", "expected the date to end where a word does, found 'o'"),
            (&" ".repeat(5000), "expected the date to end within 4096 bytes, found a longer one"),
        ],
    );
}

#[test]
fn only_the_date_must_be_within_the_limit() {
    let (date, tail) = (pattern("%F"), " x".repeat(50_000));
    let after = |spaces| date.parse_prefix(format!("{}2024-09-13{tail}", " ".repeat(spaces)));
    assert_eq!((after(0).unwrap().1, after(4086).unwrap().1), (10, 4096));
    for spaces in [4087, 4096, 8183, 8190, 70_000] {
        assert_eq!(kind(after(spaces)), ErrorKind::TooLong, "{spaces}");
    }
    let error = date.parse_prefix(format!("2024-02-30{tail}")).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::OutOfRange, Some(8..10)));
}

#[test]
fn what_chrono_formats_is_read_at_the_start_of_a_line() {
    let mut rng = Rng::with_seed(1);
    for layout in PATTERNS {
        let pattern = pattern(layout);
        for _ in 0..200 {
            let date = samples::any_datetime(&mut rng).format(layout).to_string();
            let line = format!("{date} 200 OK");
            let read = without_allocating(|| pattern.parse_prefix_opt(&line));
            assert_eq!(read, Some((pattern.parse(&date).unwrap(), date.len())), "{line}");
        }
    }
}
