//! The value of a signed number, as an offset.

use core::ops::Range;

use chrono::FixedOffset;
use fallible_core::{Error, fallible};

use crate::date::field::{Field, Part};
use crate::date::offset::east;
use crate::lenient::grammar::legend::Slot;
use crate::lenient::grammar::sentence::Sentence;
use crate::lenient::grammar::shapes::OFFSETS;
use crate::lenient::grammar::table::RowSet;
use crate::lenient::lex::token::{Joint, Token, TokenKind, Tokens};

/// A number with a sign, such as `+02:00` or `-5`, as it is written. `doubts` decides whether it
/// could be something other than an offset.
pub(crate) struct SignedNumber {
    pub(crate) tokens: Range<usize>,
    /// Its place in the input, with the sign.
    pub(crate) span: Range<usize>,
    pub(crate) first: Token,
    /// What stands before the minutes: `Tight` for `0530`, and `None` if there are none.
    pub(crate) separator: Option<Joint>,
    pub(crate) hours: Part,
    pub(crate) minutes: Part,
    pub(crate) seconds: Part,
}

#[fallible(deep, strict)]
impl SignedNumber {
    /// The number that starts at the token `start`, if one does.
    #[inline(always)]
    pub(crate) fn at(tokens: &Tokens<'_>, start: usize) -> Option<Self> {
        let (_, len) = OFFSETS.find(RowSet::MAX, tokens, start).longest?;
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

    pub(crate) fn offset(&self) -> Result<FixedOffset, Error> {
        let seconds = Field::OffsetHours.check(self.hours)? * 3600
            + Field::OffsetMinutes.check(self.minutes)? * 60
            + Field::OffsetSeconds.check(self.seconds)?;
        Ok(east(self.sign() * seconds))
    }

    /// Like [`offset`](Self::offset), but reads the three digits of a WMI date as minutes.
    pub(crate) fn offset_in(&self, sentence: &Sentence<'_>) -> Result<FixedOffset, Error> {
        if self.is_wmi(sentence) {
            return Ok(east(self.as_minutes() * 60));
        }
        self.offset()
    }

    pub(crate) fn as_minutes(&self) -> i32 {
        self.sign() * self.first.value()
    }

    fn sign(&self) -> i32 {
        if self.first.joint == Joint::Plus { 1 } else { -1 }
    }

    /// Whether it is written `hhmm` or `hh:mm`, as programs write an offset.
    pub(crate) fn is_full(&self) -> bool {
        self.hours.len() == 2 && self.separator.is_some()
    }

    pub(crate) fn is_one_digit(&self) -> bool {
        self.hours.len() == 1 && self.separator.is_none()
    }

    pub(crate) fn total_minutes(&self) -> i32 {
        self.hours.value * 60 + self.minutes.value
    }

    pub(crate) fn is_in_use(&self) -> bool {
        self.minutes.value < 60
            && self.seconds.value == 0
            && is_in_use(self.sign() * self.total_minutes())
    }

    /// Whether it ends a date of Windows Management Instrumentation, such as
    /// `20240913140500.000000-420`. There the three digits are minutes.
    pub(crate) fn is_wmi(&self, sentence: &Sentence<'_>) -> bool {
        self.first.kind == TokenKind::Digits3
            && self.tokens.start == sentence.time_tokens.end
            && sentence.time_joint() == Joint::Tight
            && sentence.get(Slot::Hour).kind == TokenKind::Digits6
            && sentence.get(Slot::Fraction).len() == 6
    }
}

/// Whether some zone has, or recently had, an offset of this many minutes east of UTC.
pub(crate) fn is_in_use(minutes: i32) -> bool {
    match minutes {
        0..=840 => minutes % 15 == 0,
        -720..0 => minutes % 60 == 0 || matches!(-minutes, 150 | 210 | 270 | 570),
        _ => false,
    }
}
