//! Seeded columns, written from instants that are known.

use std::fmt::Write;

use chrono::{DateTime, Datelike, FixedOffset, SubsecRound, Timelike};
use fallible_formats::{ErrorKind, column};
use fastrand::Rng;

use crate::read;

/// In chrono's `strftime`. `%.f` writes a fraction only in some rows.
pub(crate) const LAYOUTS: &[&str] = &[
    // The standards
    "%Y-%m-%dT%H:%M:%S%.f%:z",
    "%Y-%m-%dT%H:%M:%S%.f",
    "%Y-%m-%dT%H:%M",
    "%Y-%m-%d",
    "%G-W%V-%u",
    "%Y-%j",
    "%Y%m%dT%H%M%S%z",
    "%a, %d %b %Y %H:%M:%S %z",
    "%-d %b %Y %H:%M %z",
    // Databases and logs
    "%Y-%m-%d %H:%M:%S%.f",
    "%Y-%m-%d %H:%M:%S%.f%:z",
    "%Y-%m-%d %H:%M:%S%.6f %:z",
    "%Y-%m-%d %H:%M:%S,%3f",
    "%Y-%m-%d %H:%M %z",
    "%Y-%m-%d %I:%M:%S %p",
    "%Y-%m-%d-%H.%M.%S%.6f",
    "%Y/%m/%d %H:%M:%S%.f",
    "%Y.%m.%d",
    "%Y:%m:%d %H:%M:%S",
    "%Y%m%d",
    "%Y%m%d_%H%M%S",
    "%Y%m%d %H:%M:%S",
    "%d-%b-%y %I.%M.%S%.6f %p",
    "%d%b%Y:%H:%M:%S",
    "%b %e %Y %l:%M%p",
    "%b %e %Y %l:%M:%S:%3f%p",
    "[%d/%b/%Y:%H:%M:%S %z]",
    "%a %b %d %H:%M:%S %z %Y",
    "%a %b %e %H:%M:%S %Y",
    // Spreadsheets
    "%d/%m/%Y",
    "%m/%d/%Y",
    "%-d/%-m/%Y",
    "%-m/%-d/%Y %-H:%M",
    "%-m/%-d/%Y %-I:%M:%S %p",
    "%-m/%-d/%y %-I:%M %p",
    "%d/%m/%y",
    "%d/%m/%Y %H:%M:%S%.f",
    "%m/%d/%Y, %H:%M:%S",
    "%H:%M %d/%m/%Y",
    "%d.%m.%Y %H:%M",
    "%d.%m.%y",
    "%d-%m-%Y",
    "%m-%d-%y",
    "%y-%m-%d",
    "%y/%m/%d",
    "%d %m %Y",
    "%Y/%-m/%-d",
    "%-d-%b-%y",
    "%d %B %Y",
    "%B %-d, %Y",
    "%b %-d, %Y, %-I:%M:%S %p",
    "%A, %B %-d, %Y",
    "\"%d/%m/%Y\"",
    "%Y年%-m月%-d日",
];

pub(crate) const NO_DATES: &[&str] = &[
    "",
    "N/A",
    "null",
    "TBD",
    "see notes",
    "31/02/2024",
    "2024-13-45",
    "12345",
    "1.5",
    "13/13/13",
];

/// From 1970 to 2037, with a fraction in half of them.
pub(crate) fn instant(rng: &mut Rng) -> DateTime<FixedOffset> {
    let nanos = if rng.bool() { 0 } else { rng.u32(..1000) * 1_000_000 };
    let offset = FixedOffset::east_opt(rng.i32(-48..=56) * 900).unwrap();
    DateTime::from_timestamp(rng.i64(86_400..2_140_000_000), nanos).unwrap().with_timezone(&offset)
}

/// What `layout` keeps of `instant`, as a `Moment` displays it.
fn truth(layout: &str, instant: DateTime<FixedOffset>) -> String {
    let mut text = instant.date_naive().to_string();
    let time = match instant.time() {
        time if layout.contains('f') => time,
        time if layout.contains("%S") => time.trunc_subsecs(0),
        time => time.trunc_subsecs(0).with_second(0).unwrap(),
    };
    if layout.contains("%M") {
        write!(text, "T{time}").unwrap();
    }
    if layout.contains('z') {
        write!(text, "{}", instant.offset()).unwrap();
    }
    text
}

fn row(layout: &str, instant: DateTime<FixedOffset>) -> (String, String) {
    (instant.format(layout).to_string(), truth(layout, instant))
}

fn texts(rows: &[(String, String)]) -> impl Iterator<Item = &String> {
    rows.iter().map(|(text, _)| text)
}

#[test]
fn every_layout_is_read_rightly_among_blanks_junk_and_padding() {
    let mut rng = Rng::with_seed(1);
    for layout in LAYOUTS {
        let mut make = |_| match (rng.u8(..10), row(layout, instant(&mut rng))) {
            (0 | 1, _) => (rng.choice(NO_DATES).unwrap().to_string(), "-".to_owned()),
            (2, (text, truth)) => (format!("\u{feff} {text}  \r"), truth),
            (_, row) => row,
        };
        let rows: Vec<_> = (0..400).map(&mut make).collect();
        let format = column::infer(texts(&rows)).unwrap_or_else(|e| panic!("{layout}: {e}"));
        for (text, truth) in &rows {
            assert_eq!(read(&format, text), *truth, "{text:?} by {format}");
        }
    }
}

/// Free-form text is read several times more slowly.
#[test]
fn nearly_every_layout_gets_a_parser_of_its_own() {
    let mut rng = Rng::with_seed(2);
    let is_free_form = |layout: &&str| {
        let texts = (0..200).map(|_| instant(&mut rng).format(layout).to_string());
        let found = column::infer(texts).unwrap().to_string();
        found.contains("free-form") || found.contains(" or ")
    };
    let free_form: Vec<&str> = LAYOUTS.iter().copied().filter(is_free_form).collect();
    assert_eq!(free_form, ["%b %e %Y %l:%M:%S:%3f%p"]);
}

#[test]
fn a_short_column_is_read_rightly_or_is_ambiguous() {
    let mut rng = Rng::with_seed(3);
    let mut ambiguous = 0;
    // With too few rows to speak against it, the custom puts a year after slashes last.
    for layout in LAYOUTS.iter().filter(|layout| **layout != "%y/%m/%d") {
        for len in (1..=4).cycle().take(60) {
            let rows: Vec<_> = (0..len).map(|_| row(layout, instant(&mut rng))).collect();
            match column::infer(texts(&rows)) {
                Ok(format) => {
                    for (text, truth) in &rows {
                        assert_eq!(read(&format, text), *truth, "{text:?} by {format}");
                    }
                }
                Err(error) => {
                    assert_eq!(error.kind(), ErrorKind::Ambiguous, "{error}, in {rows:?}");
                    ambiguous += 1;
                }
            }
        }
    }
    assert!((1..400).contains(&ambiguous), "{ambiguous}");
}

#[test]
fn one_row_anywhere_settles_a_column() {
    let mut rng = Rng::with_seed(4);
    let has_order = |layout: &&&str| layout.contains("m/%Y") || layout.contains("d/%Y");
    for layout in LAYOUTS.iter().filter(has_order) {
        let on_day = |day, rng: &mut Rng| row(layout, instant(rng).with_day(day).unwrap());
        let mut rows: Vec<_> = (0..200).map(|_| on_day(rng.u32(1..=12), &mut rng)).collect();
        assert_eq!(column::infer(texts(&rows)).unwrap_err().kind(), ErrorKind::Ambiguous);

        rows.insert(rng.usize(..=rows.len()), on_day(13, &mut rng));
        let format = column::infer(texts(&rows)).unwrap();
        for (text, truth) in &rows {
            assert_eq!(read(&format, text), *truth, "{text:?} by {format}");
        }
    }
}

#[test]
fn a_mixture_of_layouts_is_never_misread() {
    let mut rng = Rng::with_seed(5);
    // Two-digit years in two orders at once can look like one order.
    let layouts: Vec<&str> = LAYOUTS.iter().copied().filter(|l| !l.starts_with("%y")).collect();
    let mut read_whole = 0;
    for _ in 0..300 {
        let mixture = rng.choose_multiple(layouts.iter(), 3);
        let rows: Vec<_> = (0..120).map(|i| row(mixture[i % 3], instant(&mut rng))).collect();
        let Ok(format) = column::infer(texts(&rows)) else { continue };
        let values: Vec<String> = texts(&rows).map(|text| read(&format, text)).collect();
        for ((text, truth), value) in rows.iter().zip(&values) {
            assert!(value == truth || value == "-", "{text:?} is {value} by {format}");
        }
        read_whole += usize::from(values.iter().all(|value| value != "-"));
    }
    assert!(read_whole > 200, "{read_whole}");
}
