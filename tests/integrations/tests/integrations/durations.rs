//! From a duration to jiff's `Span`.

use fallible_formats::{ErrorKind, duration};
use jiff::Span;

#[test]
fn a_span_is_what_jiff_reads_from_the_printed_duration() {
    for text in ["0s", "14mo 2w", "-1y 2mo 3d 4h 5m 6.007008009s", "90m", "-1ns", "19998y"] {
        let value = duration::parse(text).unwrap();
        let expected: Span = value.to_string().parse().unwrap();
        assert_eq!(Span::try_from(value).unwrap().fieldwise(), expected, "{text}");
    }
}

#[test]
fn what_a_span_cannot_hold_is_an_error() {
    for text in ["19999y", "-4294967295d", "18446744073709551615s"] {
        let error = Span::try_from(duration::parse(text).unwrap()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfRange, "{text}");
        assert!(error.message().starts_with("expected a duration that fits jiff's Span"));
    }
}
