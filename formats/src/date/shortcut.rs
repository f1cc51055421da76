//! The shortcut for the commonest layout of all, shared by every parser that reads it.
//!
//! ```text
//! 2024-09-13T12:55:00.123456+01:00
//! └─────START────┘          └zone┘    The zone is found from the end. The length of
//!           └───an Ending──┘          the rest then says where every byte stands.
//! ```
//!
//! It only accepts. `None` says nothing about the input, which the caller's grammar then reads.

use chrono::{FixedOffset, NaiveTime};

use super::calendar::{DateParts, UTC, time_of_day};
use super::template::{Digits, Template};
use super::{almanac, offset};
use crate::Moment;
use crate::wide::word;

const LONGEST: &[u8] = b"0000-00-00?00:50:50.000000000";
const DATE_LEN: usize = "2024-09-13".len();
const SECOND_END: usize = "2024-09-13T12:55:00".len();

/// All of `input`, if it is a real date in one of these layouts:
///
/// ```text
/// YYYY-MM-DD [ ("T" / " ") hh:mm:ss [ "." 1*9DIGIT ] [ "Z" / ±hh:mm ] ]
/// ```
///
/// Hour 24 and second 60 are left out, since formats differ on them.
#[inline(always)]
pub(crate) fn moment(input: &[u8]) -> Option<Moment> {
    const DATE: Template = Template::new(b"0000-00-00??????");
    if input.len() == DATE_LEN {
        let date = date(&DATE.fit(&word::load_two(input).to_le_bytes(), 0)?)?;
        return Some(Moment { date: date.resolve_opt()?, time: None, offset: None });
    }
    let (text, offset) = split_zone(input).map_or((input, None), |(text, zone)| (text, Some(zone)));
    let (date, time) = local(text)?;
    Some(Moment { date: date.resolve_opt()?, time: Some(time), offset })
}

/// An input that has all the parts of [`moment`]. Its date has yet to be looked up in the calendar.
#[inline(always)]
pub(crate) fn timestamp(input: &[u8]) -> Option<(DateParts, NaiveTime, FixedOffset)> {
    let (text, offset) = split_zone(input)?;
    let (date, time) = local(text)?;
    Some((date, time, offset))
}

/// What stands before a last `Z` or `±hh:mm`, and that offset.
#[inline(always)]
fn split_zone(input: &[u8]) -> Option<(&[u8], FixedOffset)> {
    const OFFSET: Template = Template::new(b"??????????+00:50");
    match input.get(SECOND_END..)? {
        [.., b'Z'] => Some((&input[..input.len() - 1], UTC)),
        [.., sign, _, _, b':', _, _] => {
            let digits = OFFSET.fit(input.last_chunk()?, 0)?;
            let offset = offset::new(*sign, digits.two(11), digits.two(14))?;
            Some((&input[..input.len() - "+01:00".len()], offset))
        }
        _ => None,
    }
}

/// A date and a time without a zone.
#[inline(always)]
fn local(text: &[u8]) -> Option<(DateParts, NaiveTime)> {
    const START: Template = Template::new(LONGEST.split_at(16).0);
    let fraction_len = text.len().checked_sub(SECOND_END)?;
    let ending = ENDINGS.get(fraction_len).filter(|_| matches!(text[DATE_LEN], b'T' | b' '))?;
    let second = ending.template.fit(text.last_chunk()?, 0)?.two(14 - fraction_len).value;
    let nanos = if fraction_len == 0 { 0 } else { ending.nanos(text)? };
    let start = START.fit(text.first_chunk()?, 0)?;
    let time = time_of_day(start.two(11).value * 3600 + start.two(14).value * 60 + second, nanos)?;
    Some((date(&start)?, time))
}

#[inline(always)]
fn date(digits: &Digits) -> Option<DateParts> {
    let date = DateParts { year: digits.four(0), month: digits.two(5), day: digits.two(8) };
    almanac::has(date.year.value).then_some(date)
}

/// The end of a time with one length of fraction. Inputs mix those lengths, so a table takes the
/// place of branches.
#[derive(Clone, Copy)]
struct Ending {
    template: Template,
    /// Keeps, of the last eight bytes, the digits of the fraction but its first.
    mask: u64,
    /// Nanoseconds for each unit of those.
    scale: u32,
}

/// By the number of bytes after the second.
static ENDINGS: [Ending; 11] = {
    let mut endings = [Ending::new(0); 11];
    let mut len = 1;
    while len < endings.len() {
        endings[len] = Ending::new(len);
        len += 1;
    }
    endings
};

impl Ending {
    const fn new(fraction_len: usize) -> Self {
        let digits = fraction_len.saturating_sub(".0".len());
        Self {
            template: Template::new(LONGEST.split_at(SECOND_END + fraction_len).0),
            // In two steps, since a shift by all 64 bits overflows.
            mask: !(u64::MAX >> (digits * 4) >> (digits * 4)),
            scale: word::POWERS_OF_TEN[8 - digits],
        }
    }

    /// `None` for a point without digits.
    #[inline(always)]
    fn nanos(&self, text: &[u8]) -> Option<i32> {
        let first = u32::from(text.get(SECOND_END + 1)? & 0x0f);
        let others = word::eight_digits(u64::from_le_bytes(*text.last_chunk()?) & self.mask);
        Some((first * 100_000_000 + others * self.scale).cast_signed())
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use alloc::format;
    use alloc::string::String;

    use fallible_core::Error;

    use crate::Moment;

    /// Each length of fraction with each kind of zone.
    pub(crate) fn samples() -> impl Iterator<Item = String> {
        let fractions = (0..=10).filter(|&len| len != 1).map(|len| &".123456789"[..len]);
        fractions.flat_map(|fraction| {
            ["", "Z", "-01:30"].map(|zone| format!("2024-09-30T12:55:07{fraction}{zone}"))
        })
    }

    /// Holds a whole parser against its bare grammar, with every byte in every place.
    pub(crate) fn assert_agree(
        sample: &str,
        parser: fn(&[u8]) -> Result<Moment, Error>,
        grammar: fn(&[u8]) -> Result<Moment, Error>,
    ) {
        for input in crate::neighbours(sample) {
            let outcomes =
                [parser, grammar].map(|parse| parse(&input).map_err(|e| (e.kind(), e.span())));
            assert_eq!(outcomes[0], outcomes[1], "{}", input.escape_ascii());
        }
    }

    #[test]
    fn takes_every_layout_that_it_names() {
        for sample in samples().chain(["2024-09-13", "2024-09-13 12:55:00"].map(String::from)) {
            assert!(super::moment(sample.as_bytes()).is_some(), "{sample}");
        }
    }
}
