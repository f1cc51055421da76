//! A shortcut for up to nine digits of fraction.
//!
//! The length and the last byte fix where everything after the seconds stands, so the whole
//! input is checked with one branch.
//!
//! ```text
//! 2024-09-13T12:55:00.123456+01:00
//! └──────START──────┘
//!                 └───an Ending──┘
//! ```

use fallible_core::{Cursor, Error, ensure, fallible};

use super::{SEPARATOR_AT, SEPARATORS, UP_TO_SECONDS};
use crate::Moment;
use crate::date::calendar::TimeParts;
use crate::date::field::Field;
use crate::date::layout::{Layout, Overlay};
use crate::date::offset;
use crate::date::stamp::{FromStamp, Usual};
use crate::wide::{self, ALL_FIT, Class, Classes, word};

const START: Layout = UP_TO_SECONDS.under_sixty();
const SECONDS_END: usize = "YYYY-MM-DD?hh:mm:ss".len();
const SHORTEST: usize = SECONDS_END + "Z".len();

/// No class holds just those three bytes.
static IS_SEPARATOR: [bool; 256] = {
    let mut table = [false; 256];
    let mut index = 0;
    while index < SEPARATORS.len() {
        table[SEPARATORS[index] as usize] = true;
        index += 1;
    }
    table
};

/// The last sixteen bytes of one length of timestamp.
#[derive(Clone, Copy)]
struct Ending {
    classes: Classes,
    /// Keeps the fraction's digits among the eight bytes before the zone.
    fraction_mask: u64,
    /// Nanoseconds for each unit of those digits, and of a ninth before them.
    scale: u32,
    ninth_scale: u32,
}

/// By the length over `SHORTEST`: with an offset, and with `Z`.
static ENDINGS: [[Ending; 2]; 16] = {
    const NONE: Ending = Ending {
        classes: Classes::all(Class::exactly(0xff)),
        fraction_mask: 0,
        scale: 0,
        ninth_scale: 0,
    };
    let mut endings = [[NONE; 2]; 16];
    let mut digits = 0;
    while digits <= 9 {
        let (sign, digit, colon) = (Class::SIGN, Class::DIGIT, Class::exactly(b':'));
        let len = digits + (digits > 0) as usize;
        endings[len + 5][0] =
            Ending::new(digits, &[sign, digit, digit, colon, Class::range(b'0', b'5'), digit]);
        endings[len][1] = Ending::new(digits, &[Class::ANY]);
        digits += 1;
    }
    endings
};

impl Ending {
    const fn new(digits: usize, zone: &[Class]) -> Self {
        let mut classes = Classes::all(Class::ANY);
        let zone_start = 16 - zone.len();
        let mut index = 0;
        while index < 16 {
            if index >= zone_start {
                classes.set(index, zone[index - zone_start]);
            } else if index + digits >= zone_start {
                classes.set(index, Class::DIGIT);
            } else if index + digits + 1 == zone_start && digits > 0 {
                classes.set(index, Class::exactly(b'.'));
            }
            index += 1;
        }
        let fraction_mask = if digits >= 8 { u64::MAX } else { !(u64::MAX >> (digits * 8)) };
        let scale = if digits == 0 { 0 } else { word::POWERS_OF_TEN[9 - digits] };
        Self {
            classes,
            fraction_mask,
            scale,
            ninth_scale: if digits == 9 { 100_000_000 } else { 0 },
        }
    }

    /// `before_zone` is the input up to its zone.
    #[inline(always)]
    fn nanos(&self, before_zone: &[u8]) -> i32 {
        let (Some(last), Some(first)) =
            (before_zone.last_chunk(), before_zone.get(SECONDS_END + 1))
        else {
            return 0;
        };
        let last = word::eight_digits(u64::from_le_bytes(*last) & self.fraction_mask);
        (u32::from(first & 0x0f) * self.ninth_scale + last * self.scale).cast_signed()
    }
}

/// `None` is for input that only the grammar can judge.
#[fallible(strict)]
#[inline(always)]
pub(super) fn date_time<T: FromStamp>(input: &[u8]) -> Result<Option<T>, Error> {
    let len = input.len();
    if !(SHORTEST..SHORTEST + ENDINGS.len()).contains(&len) {
        return Ok(None);
    }
    let (Some(last), Some(start)) = (input.last_chunk::<16>(), START.lay(&Cursor::new(input)))
    else {
        return Ok(None);
    };
    let is_utc = last[15] | 0x20 == b'z';
    let ending = &ENDINGS[len - SHORTEST][usize::from(is_utc)];
    let end = wide::classify(last, &ending.classes);
    if start.all_fits() & end.fits != ALL_FIT {
        ensure!(!has_foreign_byte(input, last), misfit(input));
        return Ok(None);
    }
    ensure!(IS_SEPARATOR[usize::from(input[SEPARATOR_AT])], super::bad_start(input));
    if is_utc {
        return Ok(finish(&start, ending.nanos(&input[..len - 1]), 0));
    }
    let offset = offset::seconds(last[10], end.pairs[11].into(), end.pairs[14].into());
    Ok(finish(&start, ending.nanos(&input[..len - 6]), offset))
}

#[inline(always)]
fn finish<T: FromStamp>(start: &Overlay<'_>, nanos: i32, offset: i32) -> Option<T> {
    let (date, time) =
        (start.date(start.number(Field::Month)), TimeParts { nanos, ..start.time() });
    T::from_usual(Usual::new(None, date, time, offset)?)
}

/// Whether some byte is wrong under any reading. It does not look for the first misfit, since
/// keeping that at hand would slow the valid path.
#[inline(always)]
fn has_foreign_byte(input: &[u8], last: &[u8; 16]) -> bool {
    // Every byte of a timestamp but the separator and a last `Z`.
    const CLASSES: Classes = Classes::all(Class::range(b'+', b':'));
    let foreign = |text| u64::from(wide::classify(text, &CLASSES).fits ^ ALL_FIT);
    let in_start = input.first_chunk().map_or(0, foreign);
    (in_start | (foreign(last) & 0x7fff) << (input.len() - 16)) & !(1 << SEPARATOR_AT) != 0
}

/// The grammar words the error, so that the shortcut cannot be told from it.
#[cold]
fn misfit(input: &[u8]) -> Error {
    super::any_date_time::<Moment>(input).err().unwrap_or_else(|| super::bad_start(input))
}

#[cfg(test)]
mod tests {
    use alloc::format;

    use super::super::{any_date_time, any_date_time_opt, date_time};
    use crate::Moment;

    #[test]
    fn agrees_with_the_grammar() {
        for (len, zone) in
            (0..=10).filter(|&len| len != 1).flat_map(|len| [(len, "Z"), (len, "-01:30")])
        {
            let sample = format!("2024-09-13T12:55:07{}{zone}", &".123456789"[..len]);
            assert!(
                matches!(super::date_time_opt::<Moment>(sample.as_bytes()), Some(Some(_))),
                "{sample}"
            );
            for input in crate::neighbours(&sample) {
                assert_eq!(
                    date_time::<Moment>(&input).map_err(|e| (e.kind(), e.span())),
                    any_date_time(&input).map_err(|e| (e.kind(), e.span())),
                    "{}",
                    input.escape_ascii()
                );
                assert_eq!(
                    super::super::parse_opt(&input),
                    any_date_time_opt(&input),
                    "{}",
                    input.escape_ascii()
                );
            }
        }
    }
}
