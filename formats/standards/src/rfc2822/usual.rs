//! A shortcut for the layouts of nearly all real mail.
//!
//! ```text
//! Fri, 13 Sep 2024 12:55:00 +0100 (CET)
//! └opt┘ └─UP_TO_MINUTE─┘opt└zone┘└─opt┘
//! ```
//!
//! It reads from the end, so that no position depends on whether the day has one digit or two.
//! It never refuses input: `None` means only that the grammar must read it.

use core::hint::select_unpredictable;

use chrono::{FixedOffset, NaiveTime};

use crate::date::calendar::{DateParts, time_of_day};
use crate::date::field::Part;
use crate::date::names::{MONTHS, WEEKDAYS};
use crate::date::template::Template;
use crate::date::{almanac, mail_zones, offset};

/// What the shortcut has read. The caller checks that the date exists and has that weekday.
pub(super) struct Usual {
    pub(super) weekday: Option<Part>,
    pub(super) date: DateParts,
    pub(super) time: NaiveTime,
    pub(super) offset: FixedOffset,
}

#[inline(always)]
pub(super) fn date_time(input: &[u8]) -> Option<Usual> {
    const UP_TO_MINUTE: Template = Template::new(b"0 aaa 0000 00:50");
    let (text, offset) = split_zone(strip_comment(input)?)?;
    let (text, second) = split_second(text);
    let (front, middle) = text.split_last_chunk::<16>()?;
    let digits = UP_TO_MINUTE.fit(middle, front.len())?;
    let month = Part::implied(MONTHS.find(&middle[2..])?);
    let year = Some(digits.four(6)).filter(|year| almanac::has(year.value))?;
    let time = time_of_day(digits.two(11).value * 3600 + digits.two(14).value * 60 + second, 0)?;
    let (weekday, day) = weekday_and_day(input, front.len())?;
    Some(Usual { weekday, date: DateParts { year, month, day }, time, offset })
}

/// The input without a last comment such as ` (CET)`.
#[inline(always)]
fn strip_comment(input: &[u8]) -> Option<&[u8]> {
    let [text @ .., b')'] = input else { return Some(input) };
    let name_len = text.iter().rev().take(8).take_while(|byte| byte.is_ascii_alphabetic()).count();
    text[..text.len() - name_len].strip_suffix(b" (")
}

/// What stands before a last ` +0100` or ` GMT`, and that offset.
#[inline(always)]
fn split_zone(text: &[u8]) -> Option<(&[u8], FixedOffset)> {
    let (zone_len, offset) = match *text {
        [.., b' ', sign, h, hh, m, mm] if sign < b'0' => {
            (6, offset::from_bytes(sign, [h, hh, m, mm])?)
        }
        [.., b' ', a, b, c] => (4, FixedOffset::east_opt(mail_zones::of_mail(&[a, b, c])?)?),
        _ => return None,
    };
    Some((&text[..text.len() - zone_len], offset))
}

/// The text up to the minute, and the second, which is 0 if it is left out.
#[inline(always)]
fn split_second(text: &[u8]) -> (&[u8], i32) {
    match *text {
        [.., b':', _, _, b':', tens @ b'0'..=b'5', ones @ b'0'..=b'9'] => {
            (&text[..text.len() - ":00".len()], ((tens - b'0') * 10 + (ones - b'0')).into())
        }
        _ => (text, 0),
    }
}

/// `ones_at` is the position of the day's last digit.
#[inline(always)]
fn weekday_and_day(input: &[u8], ones_at: usize) -> Option<(Option<Part>, Part)> {
    let (weekday, start) = match input {
        [_, _, _, b',', b' ', ..] => (Some(Part::new(WEEKDAYS.find(input)?, 0..3)), 5),
        _ => (None, 0),
    };
    let (first, ones) = (*input.get(start)?, *input.get(ones_at)?);
    // No branch on the width or the padding, since a third of all days have one digit.
    let before_ones = ones_at.wrapping_sub(start);
    let tens = select_unpredictable(before_ones == 0, b' ', first);
    let (is_one_digit, tens) = (tens == b' ', tens.wrapping_sub(b'0'));
    let tens = select_unpredictable(is_one_digit, 0, tens);
    if before_ones > 1 || tens > 9 {
        return None;
    }
    let span = ones_at - usize::from(!is_one_digit)..ones_at + 1;
    Some((weekday, Part::new(i32::from(tens) * 10 + i32::from(ones & 0x0f), span)))
}

#[cfg(test)]
mod tests {
    use super::super::{any_date_time, date_time};
    use crate::shortcut::tests::assert_agree;

    #[test]
    fn agrees_with_the_grammar() {
        for sample in [
            "Fri, 13 Sep 2024 12:55:00 +0130",
            "Sun, 1 Jan 2017 00:59:50 -0100 (x)",
            "Sun,  1 Jan 2017 00:59 -0100",
            "29 Feb 2024 23:59:59 EST",
            " 9 Feb 2024 23:59 gmt",
            "1 Mar 1900 01:02:03 -0000",
        ] {
            assert!(super::date_time(sample.as_bytes()).is_some(), "{sample}");
            assert_agree(sample, date_time, any_date_time);
        }
    }
}
