//! The value of a signed number, as an offset.

use core::ops::Range;

use chrono::FixedOffset;
use fallible_core::{Error, fallible};

use super::legend::Slot;
use super::sentence::Sentence;
use super::shapes::OFFSETS;
use super::table::Rows;
use super::token::{Joint, Kind, Token, Tokens};
use crate::date::field::{Field, Part};
use crate::date::offset::east;

/// A signed number as it is written.
pub(super) struct Signed {
    pub(super) tokens: Range<usize>,
    /// With the sign.
    pub(super) span: Range<usize>,
    pub(super) first: Token,
    /// What stands before the minutes: `Tight` for `0530`, and `None` if there are none.
    pub(super) separator: Option<Joint>,
    pub(super) hours: Part,
    pub(super) minutes: Part,
    pub(super) seconds: Part,
}

#[fallible(deep, strict)]
impl Signed {
    /// The number that starts at the token `start`, if one does.
    #[inline(always)]
    pub(super) fn at(tokens: &Tokens<'_>, start: usize) -> Option<Self> {
        let (_, len) = OFFSETS.find(Rows::MAX, tokens, start).longest?;
        let [first, second, third] = [0, 1, 2]
            .map(|index| if index < len { tokens.get(start + index) } else { Token::default() });
        let (separator, (hours, minutes)) = match first.len() {
            len @ 3.. => (Some(Joint::Tight), first.part.split(len - 2)),
            _ => ((len > 1).then_some(second.joint), (first.part, second.part)),
        };
        let before = &tokens.input[..first.span().start];
        let sign = before.iter().rposition(|byte| byte & 0xc0 != 0x80)?;
        let span = sign..tokens.get(start + len - 1).span().end;
        Some(Self {
            tokens: start..start + len,
            span,
            first,
            separator,
            hours,
            minutes,
            seconds: third.part,
        })
    }

    pub(super) fn offset(&self) -> Result<FixedOffset, Error> {
        let seconds = Field::OffsetHours.check(self.hours)? * 3600
            + Field::OffsetMinutes.check(self.minutes)? * 60
            + Field::OffsetSeconds.check(self.seconds)?;
        Ok(east(self.sign() * seconds))
    }

    /// The offset that the number is in `sentence`.
    pub(super) fn offset_in(&self, sentence: &Sentence<'_>) -> Result<FixedOffset, Error> {
        if self.is_wmi(sentence) {
            return Ok(east(self.as_minutes() * 60));
        }
        self.offset()
    }

    pub(super) fn as_minutes(&self) -> i32 {
        self.sign() * self.first.value()
    }

    fn sign(&self) -> i32 {
        if self.first.joint == Joint::Plus { 1 } else { -1 }
    }

    /// `hhmm` or `hh:mm`, which is how programs write an offset.
    pub(super) fn is_full(&self) -> bool {
        self.hours.len() == 2 && self.separator.is_some()
    }

    pub(super) fn is_one_digit(&self) -> bool {
        self.hours.len() == 1 && self.separator.is_none()
    }

    pub(super) fn total_minutes(&self) -> i32 {
        self.hours.value * 60 + self.minutes.value
    }

    pub(super) fn is_in_use(&self) -> bool {
        self.minutes.value < 60
            && self.seconds.value == 0
            && is_in_use(self.sign() * self.total_minutes())
    }

    /// `20240913140500.000000-420`, where the three digits are minutes.
    pub(super) fn is_wmi(&self, sentence: &Sentence<'_>) -> bool {
        self.first.kind == Kind::Digits3
            && self.tokens.start == sentence.time_tokens.end
            && sentence.time_joint() == Joint::Tight
            && sentence.get(Slot::Hour).kind == Kind::Digits6
            && sentence.get(Slot::Fraction).len() == 6
    }
}

/// Whether clocks anywhere are so many minutes east of UTC, or lately were.
pub(super) fn is_in_use(minutes: i32) -> bool {
    match minutes {
        0..=840 => minutes % 15 == 0,
        -720..0 => minutes % 60 == 0 || matches!(-minutes, 150 | 210 | 270 | 570),
        _ => false,
    }
}
