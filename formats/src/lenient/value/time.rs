//! The value of a time of day.

use fallible_core::{Error, ErrorKind, bail, ensure, fallible};

use crate::date::calendar::{NANOS_PER_SECOND, TimeParts};
use crate::date::field::{Field, Part};
use crate::date::fraction;
use crate::input;
use crate::lenient::grammar::legend::Slot;
use crate::lenient::grammar::sentence::Sentence;
use crate::lenient::lex::token::{Joint, Token, TokenKind};
use crate::lenient::message::unexpected;

/// The hour, the minute and the second as they are written.
#[inline(always)]
pub(crate) fn written(sentence: &Sentence<'_>) -> TimeParts {
    let [hour, minute, second] =
        [Slot::Hour, Slot::Minute, Slot::Second].map(|slot| sentence.get(slot).part);
    if !matches!(sentence.get(Slot::Hour).kind, TokenKind::Digits4 | TokenKind::Digits6) {
        return TimeParts { hour, minute, second, nanos: 0 };
    }
    let (hour, rest) = hour.split(2);
    let (minute, second) = rest.split(2);
    TimeParts { hour, minute, second, nanos: 0 }
}

/// `meridiem` is the `AM` or `PM`, which may also have stood in brackets further on.
#[fallible(deep, strict)]
#[inline(always)]
pub(crate) fn resolve(sentence: &Sentence<'_>, meridiem: Token) -> Result<TimeParts, Error> {
    let mut time = written(sentence);
    if sentence.has(Slot::Fraction) {
        add_fraction(sentence, &mut time)?;
    }
    let hour = sentence.get(Slot::Hour);
    ensure!(hour.kind != TokenKind::Midnight, midnight(hour));
    if meridiem.is_present() {
        time.hour = on_24_hour_clock(sentence, time, meridiem)?;
    }
    Ok(time)
}

/// Adds the fraction, which is of the last unit written: the hour, the minute or the second.
#[fallible(deep, strict)]
fn add_fraction(sentence: &Sentence<'_>, time: &mut TimeParts) -> Result<(), Error> {
    let start = sentence.get(Slot::Fraction).span().start;
    let nanos = fraction::read(&mut input::cursor_at(sentence.tokens.input, start))?;
    let seconds_per_unit = match (time.minute.len(), time.second.len()) {
        (0, _) => 3600,
        (_, 0) => 60,
        _ => 1,
    };
    let nanos = i64::from(nanos) * seconds_per_unit;
    let seconds = i32::try_from(nanos / i64::from(NANOS_PER_SECOND))?;
    time.nanos = i32::try_from(nanos % i64::from(NANOS_PER_SECOND))?;
    time.minute.value += seconds / 60;
    time.second.value += seconds % 60;
    Ok(())
}

#[fallible(deep, strict)]
#[inline(always)]
fn on_24_hour_clock(
    sentence: &Sentence<'_>,
    time: TimeParts,
    meridiem: Token,
) -> Result<Part, Error> {
    let hour = time.hour;
    if meridiem.kind == TokenKind::Meridiem && (1..=12).contains(&hour.value) {
        return Ok(hour.with_value(hour.value % 12 + 12 * meridiem.value()));
    }
    unusual_hour(sentence, time, meridiem)
}

/// The hour on the 24-hour clock, where it is not simply 1 to 12 with `AM` or `PM`.
#[fallible(deep, strict)]
fn unusual_hour(sentence: &Sentence<'_>, time: TimeParts, meridiem: Token) -> Result<Part, Error> {
    let (hour, is_pm) = (time.hour, meridiem.value() == 1);
    let least = match meridiem.kind {
        TokenKind::Midnight => bail!(midnight(meridiem)),
        TokenKind::Noon => {
            let is_twelve =
                [hour.value, time.minute.value, time.second.value, time.nanos] == [12, 0, 0, 0];
            ensure!(
                is_twelve,
                unexpected(
                    sentence.tokens,
                    hour.span().start..meridiem.span().end,
                    "12:00 with \"noon\""
                )
            );
            return Ok(hour);
        }
        TokenKind::MeridiemLetter => {
            ensure!(
                meridiem.joint == Joint::Tight
                    && (1..=12).contains(&hour.value)
                    && sentence.has(Slot::Minute),
                at = meridiem.span(),
                kind = ErrorKind::Ambiguous,
                "ambiguous: a lone letter is {} or a military zone",
                if is_pm { "PM" } else { "AM" }
            );
            1
        }
        TokenKind::EveningMark => {
            ensure!(
                (5..=11).contains(&(hour.value % 12)),
                at = meridiem.span().start..hour.span().end,
                kind = ErrorKind::Ambiguous,
                "ambiguous: an hour of the night may be on this date or the next"
            );
            1
        }
        // In Japanese the afternoon starts at 0.
        TokenKind::MeridiemMark => 0,
        _ => 1,
    };
    if (least..=12).contains(&hour.value) {
        return Ok(hour.with_value(hour.value % 12 + 12 * meridiem.value()));
    }
    // In `16:45 PM` and `0:30 AM`, the hour and the word agree, so the time is certain.
    let (start, end) =
        (hour.span().start.min(meridiem.span().start), hour.span().end.max(meridiem.span().end));
    ensure!(
        is_pm == (Field::Hour.check(hour)? > 12),
        at = start..end,
        kind = ErrorKind::Inconsistent,
        "expected an hour from 1 to 12 before {}, found {}",
        if is_pm { "PM" } else { "AM" },
        hour.value,
    );
    Ok(hour)
}

#[cold]
fn midnight(word: Token) -> Error {
    let message = "ambiguous: midnight is the day's start (00:00) or its end (24:00)";
    Error::new(ErrorKind::Ambiguous, message).at(word.span())
}
