//! A format gives a damaged row the value that `lenient` gives it, or none.

use fallible_formats::column::{self, Format};
use fallible_formats::{Error, Moment, lenient};
use fastrand::Rng;

use crate::infer;
use crate::known_truth::{LAYOUTS, instant};

const DATES: &[&str] = &[
    "%m/%d/%y",
    "%-d/%-m/%Y",
    "%d.%m.%y",
    "%d-%m-%Y",
    "%y-%m-%d",
    "%Y/%m/%d",
    "%Y-%m-%d",
    "%Y%m%d",
    "%d %m %Y",
    "%b %-d %y",
    "%d%b%y",
    "%e %b %Y",
    "%a %-d %B %Y",
    "%Y %b %d",
];

const TIMES: &[&str] = &[
    "",
    " %H:%M",
    " %-H:%M:%S%.f",
    "T%H%M%S",
    " %-I:%M %p",
    " %I:%M:%S%p",
    " %-I %p",
    " %H.%M.%S",
    " %H:%M%:z",
    " %H:%M:%S %z",
    " %H:%M:%S%:::z",
    " %H:%M UTC",
    " %H:%M:%S GMT%z",
];

pub(crate) fn layouts() -> Vec<String> {
    let joined =
        DATES.iter().flat_map(|date| TIMES.iter().map(move |time| format!("{date}{time}")));
    LAYOUTS.iter().map(ToString::to_string).chain(joined).collect()
}

/// Makes one slip.
pub(crate) fn damage(text: &mut Vec<u8>, rng: &mut Rng) {
    let place = rng.usize(..text.len());
    let byte = *rng.choice(b"01234567890123456789  /-+.,:TZap").unwrap();
    match rng.u8(..8) {
        0 => text.truncate(place + 1),
        1 | 2 if text.len() > 1 => drop(text.remove(place)),
        3 | 4 => text.insert(place + rng.usize(..2), byte),
        5 if place > 0 => text.swap(place - 1, place),
        _ => text[place] = byte,
    }
}

fn by_lenient(text: &str, format: &Format) -> Result<Moment, Error> {
    let options = lenient::Options::new();
    lenient::parse_with(text, format.order().map_or(options, |order| options.order(order)))
}

/// The one kind that only a format reads: `09:00-05:00`, which alone may be a range or a file's
/// counter. It is an offset where the column's pattern has one, or where ISO 8601 says so.
fn is_offset_after_minus(ours: Moment, refusal: &Error) -> bool {
    ours.offset().is_some_and(|offset| offset.local_minus_utc() <= 0)
        && refusal.message().contains("ambiguous: an offset, or ")
}

#[test]
fn what_a_format_accepts_is_what_lenient_reads() {
    let mut rng = Rng::with_seed(6);
    let layouts = layouts();
    let mut accepted = 0;
    for layout in &layouts {
        let column = (0..300).map(|_| instant(&mut rng).format(layout).to_string());
        let format = column::infer(column).unwrap();
        for _ in 0..500 {
            let source = if rng.u8(..10) == 0 { rng.choice(&layouts).unwrap() } else { layout };
            let mut text = instant(&mut rng).format(source).to_string().into_bytes();
            (0..rng.u8(1..=2)).for_each(|_| damage(&mut text, &mut rng));
            let text = String::from_utf8_lossy(&text);
            let ours = format.parse_opt(&*text);
            assert_eq!(ours, format.parse(&*text).ok(), "{text:?} by {format}");
            let Some(ours) = ours else { continue };
            accepted += 1;
            match by_lenient(&text, &format) {
                Ok(theirs) => assert_eq!(ours, theirs, "{text:?} by {format}"),
                Err(refusal) => assert!(
                    is_offset_after_minus(ours, &refusal),
                    "{ours} by {format}, but {refusal}"
                ),
            }
        }
    }
    assert!(accepted > 10_000, "{accepted}");
}

#[test]
fn the_error_points_at_the_damage() {
    for (sample, text, fault, place) in [
        ("08/17/24 17:00", "08/17/4 17:00", "2 digits for the two-digit year", 7),
        ("08/17/24 17:00", "08/17/2417:00", "a space", 8),
        ("08/17/24 17:00", "08/ 7/24 17:00", "digits for the day", 3),
        ("08/17/24 17:00:00", "08/17/24 17:0:00", "2 digits for the minute", 13),
        ("08/17/24 17:00:00", "08/17/24 17:00:60", "60 only at 23:59 UTC", 15),
        ("17.08.2024", "17.08.202", "4 digits for the year", 9),
        ("20240817_170000", "2024087_170000", "2 digits for the day", 7),
        ("17.08.2024 17:00+05", "17.08.2024 17:00+053", "an offset such as", 16),
        ("2024-08-17T17:10", "2024-08-17T17.10", "minutes, or a decimal fraction", 11),
        ("17 Aug 2024 17:00 EST", "17 Aug 204 17:00 EST", "2 or 4 digits", 7),
        ("17 Aug 2024 17:00 EST", "17 Aug 2024 17:00 E", "a lone letter", 18),
    ] {
        let error = infer(&[sample]).parse(text).unwrap_err();
        assert!(error.message().contains(fault), "{error}");
        assert_eq!(error.span().map(|span| span.start), Some(place), "{error}");
    }
}
