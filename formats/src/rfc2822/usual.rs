//! A shortcut for the layouts of nearly all real mail.
//!
//! ```text
//! Fri, 13 Sep 2024 12:55:00 +0100 (CET)
//! └opt┘└┘└─────one layout───────┘└─opt─┘
//! ```

use fallible_core::{Cursor, Error, bail, fallible};

use crate::date::calendar::DateParts;
use crate::date::field::{Field, Part};
use crate::date::layout::{Layout, Misfit, Overlay};
use crate::date::names::WEEKDAYS;
use crate::date::stamp::{FromStamp, Usual};
use crate::date::{offset, zones};
use crate::input::LIMIT;

const WITH_OFFSET: Layout =
    Layout::sketch(" bbb YYYY hh:mm:ss +oopp").under_sixty().after(Field::Day);
const WITH_NAME: Layout = Layout::sketch(" bbb YYYY hh:mm:ss zzz").under_sixty().after(Field::Day);
const ZONE_AT: usize = " bbb YYYY hh:mm:ss ".len();

/// `None` is for input that only the grammar can judge.
#[fallible(strict)]
#[inline(always)]
pub(super) fn date_time<T: FromStamp>(input: &[u8]) -> Result<Option<T>, Error> {
    let mut cursor = Cursor::new(input);
    let Some((weekday, day)) = weekday_and_day(&mut cursor) else { return Ok(None) };
    if cursor.rest().len() == ZONE_AT + "GMT".len() {
        after_day(cursor, weekday, day, &WITH_NAME)
    } else {
        after_day(cursor, weekday, day, &WITH_OFFSET)
    }
}

#[inline(always)]
fn weekday_and_day(cursor: &mut Cursor<'_>) -> Option<(Option<Part>, Part)> {
    if !(ZONE_AT..=LIMIT).contains(&cursor.rest().len()) {
        return None;
    }
    let mut weekday = None;
    if cursor.rest()[3..5] == *b", " {
        weekday = Some(WEEKDAYS.read_prefix_opt(cursor)?);
        cursor.advance(2);
    }
    Some((weekday, Field::Day.read_up_to_two_opt(cursor, 1)?))
}

#[fallible(strict)]
#[inline(always)]
fn after_day<'a, T: FromStamp>(
    mut cursor: Cursor<'a>,
    weekday: Option<Part>,
    day: Part,
    layout: &'a Layout,
) -> Result<Option<T>, Error> {
    let fitted = match layout.fit(&mut cursor) {
        Ok(fitted) => fitted,
        // What fitted holds no comment, so no other layout could take this byte either.
        Err(Misfit(Some(byte))) if is_foreign(byte) => bail!(layout.explain(&cursor)),
        Err(_) => return Ok(None),
    };
    let (Some(offset), Some(month)) = (zone(&fitted), fitted.name_opt(Field::Month)) else {
        return Ok(None);
    };
    let date = DateParts { year: fitted.number(Field::Year), month, day };
    let value = Usual::new(weekday, date, fitted.time(), offset).and_then(T::from_usual);
    Ok(value.filter(|_| is_usual_ending(cursor.rest())))
}

/// Seconds east.
#[inline(always)]
fn zone(fitted: &Overlay<'_>) -> Option<i32> {
    let [sign, _, _, _, _] = *fitted.text_from(ZONE_AT) else {
        return zones::of_mail(fitted.text_from(ZONE_AT));
    };
    Some(offset::seconds(
        sign,
        fitted.number(Field::OffsetHours).value,
        fitted.number(Field::OffsetMinutes).value,
    ))
}

/// Nothing, or a comment such as ` (CET)`.
#[inline(always)]
fn is_usual_ending(text: &[u8]) -> bool {
    match text {
        [] => true,
        [b' ', b'(', name @ .., b')'] => name.iter().all(u8::is_ascii_alphabetic),
        _ => false,
    }
}

/// Whether the grammar has no use for `byte` outside a comment.
#[inline(always)]
fn is_foreign(byte: u8) -> bool {
    !(byte.is_ascii_alphanumeric() || b" \t\r\n(,:+-".contains(&byte))
}

#[cfg(test)]
mod tests {
    use super::super::{any_date_time_opt, date_time_opt};
    use crate::Moment;

    #[test]
    fn agrees_with_the_grammar() {
        for sample in [
            "Fri, 13 Sep 2024 12:55:00 +0130",
            "Sun, 1 Jan 2017 00:59:50 -0100 (x)",
            "29 Feb 2024 23:59:59 EST",
            "1 Mar 1900 01:02:03 -0000",
        ] {
            assert!(
                matches!(super::date_time_opt::<Moment>(sample.as_bytes()), Some(Some(_))),
                "{sample}"
            );
            for input in crate::neighbours(sample) {
                assert_eq!(
                    date_time_opt::<Moment>(&input),
                    any_date_time_opt(&input),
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
