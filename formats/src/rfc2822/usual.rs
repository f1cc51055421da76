//! A shortcut for the layouts of nearly all real mail.
//!
//! ```text
//! Fri, 13 Sep 2024 12:55:00 +0100 (CET)
//! └opt┘└┘└─────one layout───────┘└─opt─┘
//! ```

use fallible_core::{Cursor, Error, bail, fallible, shadow};

use crate::date::calendar::{DateParts, Stamp};
use crate::date::comment::skip_cfws_opt;
use crate::date::field::{Field, Part};
use crate::date::layout::{Layout, Misfit, Overlay};
use crate::date::names::WEEKDAYS;
use crate::date::zones;
use crate::input::LIMIT;

const WITH_OFFSET: Layout = Layout::sketch(" bbb YYYY hh:mm:ss +oopp").after(Field::Day);
const WITH_NAME: Layout = Layout::sketch(" bbb YYYY hh:mm:ss ???").after(Field::Day);
const ZONE_AT: usize = " bbb YYYY hh:mm:ss ".len();

/// `None` is for input that only the grammar can judge.
#[fallible(strict)]
#[inline(always)]
pub(super) fn date_time(input: &[u8]) -> Result<Option<Stamp>, Error> {
    let mut cursor = Cursor::new(input);
    let Some((weekday, day)) = weekday_and_day(&mut cursor) else { return Ok(None) };
    if cursor.rest().len() == ZONE_AT + "GMT".len() {
        after_day(cursor, weekday, day, &WITH_NAME, |fitted| zones::of_mail(fitted.text_from(ZONE_AT)))
    } else {
        after_day(cursor, weekday, day, &WITH_OFFSET, |fitted| fitted.offset(ZONE_AT))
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
fn after_day<'a>(
    mut cursor: Cursor<'a>,
    weekday: Option<Part>,
    day: Part,
    layout: &'a Layout,
    zone: impl FnOnce(&Overlay<'_>) -> Option<i32>,
) -> Result<Option<Stamp>, Error> {
    let fitted = match layout.fit(&mut cursor) {
        Ok(fitted) => fitted,
        // What fitted holds no comment, so no other layout could take this byte either.
        Err(Misfit(Some(byte))) if is_foreign(byte) => bail!(layout.explain(&cursor)),
        Err(_) => return Ok(None),
    };
    if !cursor.is_at_end() && !is_cfws(cursor.rest()) {
        return Ok(None);
    }
    let Some(offset) = zone(&fitted) else { return Ok(None) };
    let (year, month) = (fitted.number(Field::Year), shadow!(fitted.name(Field::Month))?);
    super::resolve(weekday, DateParts { year, month, day }, fitted.time(), offset).map(Some)
}

/// Whether the grammar has no use for `byte` outside a comment.
#[inline(always)]
fn is_foreign(byte: u8) -> bool {
    !(byte.is_ascii_alphanumeric() || b" \t\r\n(,:+-".contains(&byte))
}

#[cold]
#[inline(never)]
fn is_cfws(text: &[u8]) -> bool {
    let mut cursor = Cursor::new(text);
    skip_cfws_opt(&mut cursor).is_some() && cursor.is_at_end()
}

#[cfg(test)]
mod tests {
    use super::super::{any_date_time_opt, date_time_opt};
    use super::Stamp;

    #[test]
    fn agrees_with_the_grammar() {
        for sample in [
            "Fri, 13 Sep 2024 12:55:00 +0130",
            "Sun, 1 Jan 2017 00:59:60 +0100 (x)",
            "29 Feb 2024 23:59:59 EST",
            "1 Mar 1899 01:02:03 -0000",
        ] {
            assert!(matches!(super::date_time_opt(sample.as_bytes()), Some(Some(_))), "{sample}");
            for input in crate::neighbours(sample) {
                let [quick, general] = [date_time_opt, any_date_time_opt].map(|read| read(&input).map(Stamp::to_moment));
                assert_eq!(quick, general, "{}", input.escape_ascii());
            }
        }
    }
}
