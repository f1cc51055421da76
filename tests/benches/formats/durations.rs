//! The inputs and the contenders of the races on durations.

use std::rc::Rc;

use fallible_formats::duration;
use fallible_tests::samples::pick;
use jiff::SignedDuration;
use jiff::fmt::{friendly, temporal};

use crate::inputs::Sample;
use crate::race::{Answer, Race};

/// Clock time in one of `layouts`, with random numbers for its fields. `{f}` is a fraction.
pub(crate) fn written(layouts: &'static [&'static str]) -> Sample {
    // The field, its bound, its least width, and its milliseconds.
    const FIELDS: [(&str, i128, usize, i128); 5] = [
        ("{h}", 24, 1, 3_600_000),
        ("{m}", 60, 1, 60_000),
        ("{s}", 60, 1, 1000),
        ("{f}", 1000, 3, 1),
        ("{ms}", 1000, 1, 1),
    ];
    Rc::new(move |rng| {
        let (mut text, mut millis) = (pick(rng, layouts).to_owned(), 0);
        for (field, bound, width, size) in FIELDS {
            if text.contains(field) {
                let count = rng.i128(1..bound);
                text = text.replace(field, &format!("{count:0width$}"));
                millis += count * size;
            }
        }
        (text, Some(millis * 1_000_000))
    })
}

fn ours(race: &mut Race) {
    race.enter(
        "fallible",
        |text| duration::parse_opt(text),
        |value| Some(value?.clock_nanoseconds()),
    );
}

fn jiff_nanos(value: Result<SignedDuration, jiff::Error>) -> Option<Answer> {
    value.ok().map(|value| value.as_nanos())
}

pub(crate) fn iso(race: &mut Race) {
    static JIFF: temporal::SpanParser = temporal::SpanParser::new();
    ours(race);
    race.enter("jiff", |text| JIFF.parse_duration(text), jiff_nanos);
    race.enter("speedate", speedate::Duration::parse_str, |value| {
        let value = value.ok()?;
        let micros = Answer::from(value.signed_total_seconds()) * 1_000_000;
        Some((micros + Answer::from(value.signed_microseconds())) * 1000)
    });
}

pub(crate) fn with_names(race: &mut Race) {
    static JIFF: friendly::SpanParser = friendly::SpanParser::new();
    ours(race);
    race.enter("jiff", |text| JIFF.parse_duration(text), jiff_nanos);
    race.enter("humantime", humantime::parse_duration, |value| {
        value.ok()?.as_nanos().try_into().ok()
    });
}
