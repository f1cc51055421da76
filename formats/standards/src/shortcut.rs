//! The shortcut for the commonest layout of all, shared by every parser that reads it.
//!
//! ```text
//! 2024-09-13T12:55:00.123456+01:00
//! └────a Start───┘          └zone┘    The zone is found from the end. The length of
//!           └───an Ending──┘          the rest then says where every byte stands.
//! ```
//!
//! A shortcut never refuses input. `None` means only that the caller's grammar must read it.

use chrono::{FixedOffset, NaiveDate, NaiveTime};

use crate::Moment;
use crate::date::calendar::{DateParts, UTC, time_of_day};
use crate::date::template::{Digits, Template};
use crate::date::{almanac, offset};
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
/// Hour 24 and second 60 are left out, since formats differ on them, and so are the years that the
/// almanac lacks.
#[inline(always)]
pub fn moment(input: &[u8]) -> Option<Moment> {
    if input.len() == DATE_LEN {
        return date_alone(input);
    }
    let start = Start::fit(input)?;
    start.moment(input, start.date.resolve_opt()?)
}

/// Like [`moment`], for `YYYY-MM-DD` only.
#[inline(always)]
pub(crate) fn date_alone(input: &[u8]) -> Option<Moment> {
    const DATE: Template = Template::new(b"0000-00-00??????");
    let text = word::load_two(<&[u8; DATE_LEN]>::try_from(input).ok()?).to_le_bytes();
    Some(Moment { date: date(&DATE.fit(&text, 0)?)?.resolve_opt()?, time: None, offset: None })
}

/// What stands before a last `±hh:mm`, and that offset.
#[inline(always)]
pub(crate) fn split_offset(input: &[u8]) -> Option<(&[u8], FixedOffset)> {
    let (text, &[sign, h, hh, b':', m, mm]) = input.split_last_chunk()? else { return None };
    Some((text, offset::from_bytes(sign, [h, hh, m, mm])?))
}

/// Whether `text`, a timestamp without its zone, may have second 60 or over nine digits of a
/// fraction. [`Start::time`] declines no other valid `hh:mm:ss` before hour 24.
#[inline(always)]
pub(crate) fn has_rare_second(text: &[u8]) -> bool {
    text.len() > LONGEST.len() || text.get(SECOND_END - 2) == Some(&b'6')
}

/// The input up to its minute.
pub struct Start {
    /// Not yet checked: it may be 30 February.
    pub date: DateParts,
    seconds: i32,
}

impl Start {
    #[inline(always)]
    pub fn fit(input: &[u8]) -> Option<Self> {
        let digits = Self::digits(input)?;
        let seconds = digits.two(11).value * 3600 + digits.two(14).value * 60;
        let start = Self { date: date(&digits)?, seconds };
        // This comes last, so that most damage leaves by one branch, which is then predictable.
        matches!(input[DATE_LEN], b'T' | b' ').then_some(start)
    }

    /// The digits of `YYYY-MM-DD?hh:mm`, whatever the year and the separator are.
    #[inline(always)]
    pub(crate) fn digits(input: &[u8]) -> Option<Digits> {
        const START: Template = Template::new(LONGEST.split_at(16).0);
        START.fit(input.first_chunk()?, 0)
    }

    /// Reads the rest of the same `input`. `date` is `self.date`, once it is checked.
    #[inline(always)]
    pub fn moment(&self, input: &[u8], date: NaiveDate) -> Option<Moment> {
        let (text, offset) = match input {
            [text @ .., b'Z'] => (text, Some(UTC)),
            [.., b':', _, _] if input.len() != SECOND_END => {
                split_offset(input).map(|(text, offset)| (text, Some(offset)))?
            }
            _ => (input, None),
        };
        Some(Moment { date, time: Some(self.time(text)?), offset })
    }

    /// `text` is the same input without its zone.
    #[inline(always)]
    pub fn time(&self, text: &[u8]) -> Option<NaiveTime> {
        let fraction_len = text.len().checked_sub(SECOND_END)?;
        let ending = ENDINGS.get(fraction_len)?;
        let end = ending.template.fit(text.last_chunk()?, 0)?;
        let nanos = match fraction_len {
            0 => 0,
            _ => (0..5).map(|pair| end.two(14 - 2 * pair).value * ending.nanos[pair]).sum(),
        };
        time_of_day(self.seconds + end.two(14 - fraction_len).value, nanos)
    }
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
    /// What each of the last five pairs of digits is worth, from the last. The point counts as a 0.
    nanos: [i32; 5],
}

/// Indexed by the length of the fraction, with its point.
static ENDINGS: [Ending; 11] = {
    let mut endings = [Ending::new(0); 11];
    // A point without digits keeps the first template, which nothing of its length fits.
    let mut len = 2;
    while len < endings.len() {
        endings[len] = Ending::new(len);
        len += 1;
    }
    endings
};

impl Ending {
    const fn new(fraction_len: usize) -> Self {
        let (mut nanos, mut pair) = ([0; 5], 0);
        while 2 * pair + 1 < fraction_len {
            nanos[pair] = word::POWERS_OF_TEN[10 - fraction_len + 2 * pair].cast_signed();
            pair += 1;
        }
        Self { template: Template::new(LONGEST.split_at(SECOND_END + fraction_len).0), nanos }
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use alloc::string::String;

    use fallible_core::Error;

    use crate::Moment;
    use crate::samples::{neighbours, samples};

    /// Compares a parser with its grammar alone, on every change of one byte to `sample`.
    pub(crate) fn assert_agree(
        sample: &str,
        parser: fn(&[u8]) -> Result<Moment, Error>,
        grammar: fn(&[u8]) -> Result<Moment, Error>,
    ) {
        for input in neighbours(sample) {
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
