//! How often an error allocates.

use std::hint::black_box;

use fallible_core::{Context, Cursor, Error, bail};
use fallible_tests::allocations;

fn allocations_of(make: impl FnOnce() -> Error) -> usize {
    let start = allocations::count();
    drop(black_box(make()));
    allocations::count() - start
}

#[test]
fn an_error_with_context_and_input_takes_one_allocation() {
    fn formatted(text: &str) -> Result<(), Error> {
        bail!(at = 0..1, "no field {text}")
    }
    let causes: [fn(&str) -> Error; 3] = [
        |text| formatted(text).unwrap_err(),
        |text| Cursor::new(text).unexpected("a name"),
        |text| Cursor::new(text).digits(2).context("in the hour").unwrap_err(),
    ];
    for field in ["", "x", "漢字", "\x1b[2J", "\u{202e}", "a\r\nb", &"long\t".repeat(1000)] {
        let file = format!("first line\n{field}");
        let field = &file["first line\n".len()..];
        for cause in causes {
            let nested = |error: Error, depth| error.context(format_args!("at depth {depth}"));
            let make = || (0..40).fold(cause(field).with_input(field), nested).with_input(&file);
            assert_eq!(allocations_of(make), 1, "{}", make());
        }
    }
}

#[test]
fn a_source_takes_one_more() {
    assert_eq!(allocations_of(|| "x".parse::<u8>().context("bad port").unwrap_err()), 2);
}

#[test]
#[cfg_attr(fallible_check, ignore = "the check runs both twins")]
fn a_strict_date_parser_allocates_once() {
    use fallible_formats::{iso8601, rfc2822, rfc3339};

    for text in ["", "N/A", "31 Feb 2024 12:55 GMT", "2024-02-31T12:55:00Z", "2024-09-\u{fffd}"] {
        assert_eq!(allocations_of(|| rfc2822::parse(text).unwrap_err()), 1, "{text}");
        assert_eq!(allocations_of(|| rfc3339::parse(text).unwrap_err()), 1, "{text}");
        assert_eq!(allocations_of(|| iso8601::parse(text).unwrap_err()), 1, "{text}");
    }
}
