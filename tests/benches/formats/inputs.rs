//! What columns hold: values, and the things that stand in their place.

use std::rc::Rc;

use chrono::{DateTime, FixedOffset, NaiveTime, SubsecRound, TimeZone, Timelike};
use fallible_formats::Uuid;
use fallible_tests::samples::{self, pick};
use fastrand::Rng;

use crate::race::Answer;

/// Makes a text and its right answer.
pub(crate) type Sample = Rc<dyn Fn(&mut Rng) -> (String, Option<Answer>)>;

#[allow(clippy::needless_pass_by_value, reason = "it is given to `map`")]
pub(crate) fn nanos(date: DateTime<impl TimeZone>) -> Answer {
    date.timestamp_nanos_opt().map_or(0, Answer::from)
}

pub(crate) fn bits(id: Uuid) -> Answer {
    id.as_u128().cast_signed()
}

/// A random date in one of `layouts`, where `ZONE` stands for a random zone of mail.
pub(crate) fn dates(layouts: &[&'static str]) -> Sample {
    const ZONES: [(&str, i32); 6] =
        [("GMT", 0), ("EST", -5), ("EDT", -4), ("CST", -6), ("MDT", -6), ("PST", -8)];
    let layouts = layouts.to_vec();
    Rc::new(move |rng| {
        let (layout, mut date) = (pick(rng, &layouts), samples::datetime(rng));
        let (zone, hours) = pick(rng, &ZONES);
        if !layout.contains('z') {
            date = date.with_timezone(&east(if layout.contains("ZONE") { hours } else { 0 }));
        }
        if layout.contains("%y") {
            date = DateTime::from_timestamp(date.timestamp() % 3_000_000_000, 0).unwrap().into();
        }
        written(date, &layout.replace("ZONE", zone))
    })
}

/// Dates like those of Debian's changelogs: their layouts, in the shares found on Debian 12, and
/// a few offsets of whole hours.
pub(crate) fn changelog_dates() -> Sample {
    Rc::new(|rng| {
        let layout = match rng.u16(..1000) {
            0 => "%a,  %d %b %Y %T %z",
            1..15 => "%a, %-d %b %Y %T %z",
            15..120 => "%a, %e %b %Y %T %z",
            _ => "%a, %d %b %Y %T %z",
        };
        let date = DateTime::from_timestamp(rng.i64(850_000_000..1_750_000_000), 0).unwrap();
        let hours = pick(rng, &[2, 2, 2, 2, 1, 1, 1, 1, 0, 0, -4, -5, -7, 9]);
        written(date.with_timezone(&east(hours)), layout)
    })
}

fn east(hours: i32) -> FixedOffset {
    FixedOffset::east_opt(hours * 3600).unwrap()
}

/// The text, and as much of the date as it keeps.
fn written(date: DateTime<FixedOffset>, layout: &str) -> (String, Option<Answer>) {
    let digits = [3, 6, 9].into_iter().find(|digits| layout.contains(&format!("{digits}f")));
    let has = |specifiers: [&str; 2]| specifiers.iter().any(|one| layout.contains(one));
    let mut kept = date.trunc_subsecs(digits.unwrap_or(0));
    if !has(["%T", "%S"]) {
        let minutes = kept.with_second(0).unwrap();
        kept = if has(["%R", "%M"]) { minutes } else { kept.with_time(NaiveTime::MIN).unwrap() };
    }
    (date.format(layout).to_string(), Some(nanos(kept)))
}

/// UUIDs in some of the forms 0 to 3: hyphenated, simple, braced and URN.
pub(crate) fn uuids(forms: std::ops::Range<usize>) -> Sample {
    Rc::new(move |rng| {
        let form = rng.usize(forms.clone());
        let text = samples::uuid_text(rng, form);
        let answer = bits(Uuid::parse_str(&text).unwrap());
        (text, Some(answer))
    })
}

/// Each length from 1 to 15 digits is as likely.
pub(crate) fn integers() -> Sample {
    Rc::new(|rng| {
        let least = 10_u64.pow(rng.u32(0..15));
        let value = rng.u64(least..least * 10);
        (value.to_string(), Some(value.into()))
    })
}

pub(crate) fn floats(text: fn(&mut Rng) -> String) -> Sample {
    Rc::new(move |rng| {
        let text = text(rng);
        let answer = text.parse::<f64>().unwrap().to_bits();
        (text, Some(answer.into()))
    })
}

/// One to four digits, and two decimals.
pub(crate) fn price(rng: &mut Rng) -> String {
    let limit = 10_u32.pow(rng.u32(1..=4));
    format!("{}.{:02}", rng.u32(..limit), rng.u32(..100))
}

pub(crate) fn blanks() -> Sample {
    Rc::new(|rng| (pick(rng, &["", "N/A", "null", "-"]).into(), None))
}

/// What people write where they have no date.
pub(crate) fn blanks_and_words() -> Sample {
    const TEXTS: &[&str] = &["", "-", "N/A", "TBD", "null", "None", "unknown", "pending"];
    Rc::new(|rng| (pick(rng, TEXTS).into(), None))
}

/// The same texts, for a parser that must refuse them.
pub(crate) fn refused(sample: Sample) -> Sample {
    Rc::new(move |rng| (sample(rng).0, None))
}

/// One to three pieces are replaced, inserted, removed or cut off.
pub(crate) fn damaged(sample: Sample) -> Sample {
    Rc::new(move |rng| {
        let text = sample(rng).0;
        (String::from_utf8_lossy(&samples::damaged(rng, &text)).into(), None)
    })
}

/// Of ten values, eight are valid, one is a blank and one is from `stray`.
pub(crate) fn mixture(valid: Sample, stray: Sample) -> Sample {
    let blanks = blanks();
    Rc::new(move |rng| match rng.u8(..10) {
        0 => blanks(rng),
        1 => (stray(rng).0, None),
        _ => valid(rng),
    })
}
