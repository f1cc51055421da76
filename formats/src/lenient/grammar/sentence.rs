//! The result of this stage: which token stands for what.

use core::ops::Range;

use super::legend::{Family, Slot};
use crate::date::extent::Extent;
use crate::lenient::lex::token::{Joint, Token, TokenKind, Tokens};
use crate::lenient::order::Separator;

/// The tokens of a date and a time, each in its slot.
pub(crate) struct Sentence<'a> {
    pub(crate) tokens: &'a Tokens<'a>,
    /// The index of the token in each slot, or 0 if it is empty.
    pub(super) slots: [u8; Slot::COUNT],
    /// The families of the shapes that matched the date and the time.
    pub(crate) date: Option<Family>,
    pub(crate) time: Option<Family>,
    pub(crate) date_tokens: Range<usize>,
    pub(crate) time_tokens: Range<usize>,
    /// A set of token indices, with a bit for the first token of each offset, name of a zone and
    /// remark.
    pub(crate) zone_tokens: u32,
}

impl<'a> Sentence<'a> {
    #[inline(always)]
    pub(crate) fn new(tokens: &'a Tokens<'a>) -> Self {
        Self {
            tokens,
            slots: [0; _],
            date: None,
            time: None,
            date_tokens: 0..0,
            time_tokens: 0..0,
            zone_tokens: 0,
        }
    }

    pub(crate) fn extent(&self) -> Extent {
        match self.date {
            None => Extent::Time,
            Some(Family::YearAndMonth) => Extent::Month,
            Some(_) => Extent::Date,
        }
    }

    /// The token in `slot`, or an `End` with the value 0.
    #[inline(always)]
    pub(crate) fn get(&self, slot: Slot) -> Token {
        self.tokens.get(self.slots[slot as usize].into())
    }

    /// The slot of the token at `index`. Only the slots that a pattern has a specifier for are
    /// searched.
    pub(crate) fn slot_of(&self, index: usize) -> Slot {
        use Slot::{
            A, B, Day, Fraction, Hour, Meridiem, Minute, Month, Packed, Second, Weekday, Year,
        };
        [Year, Month, Day, A, B, Packed, Weekday, Hour, Minute, Second, Fraction, Meridiem]
            .into_iter()
            .find(|&slot| usize::from(self.slots[slot as usize]) == index)
            .unwrap_or(Slot::None)
    }

    pub(crate) fn has(&self, slot: Slot) -> bool {
        self.slots[slot as usize] != 0
    }

    pub(crate) fn span(&self, tokens: &Range<usize>) -> Range<usize> {
        self.tokens.get(tokens.start).span().start..self.tokens.get(tokens.end - 1).span().end
    }

    /// The index of the first token of each offset, name of a zone and remark.
    pub(crate) fn zones(&self) -> impl Iterator<Item = usize> {
        let mut rest = self.zone_tokens;
        core::iter::from_fn(move || {
            let index = rest.trailing_zeros() as usize;
            rest &= rest.checked_sub(1)?;
            Some(index)
        })
    }

    /// What stands between the numbers of an `Undecided` date.
    #[inline]
    pub(crate) fn separator(&self) -> Separator {
        match self.get(Slot::B).joint {
            Joint::Slash => Separator::Slash,
            Joint::Hyphen => Separator::Hyphen,
            Joint::Dot | Joint::DotSpace => Separator::Dot,
            _ => Separator::Other,
        }
    }

    /// What stands before the time.
    pub(crate) fn time_joint(&self) -> Joint {
        self.tokens.get(self.time_tokens.start).joint
    }

    /// Whether seconds are written. A packed time has them in the hour's token.
    pub(crate) fn has_seconds(&self) -> bool {
        self.has(Slot::Second) || self.get(Slot::Hour).kind == TokenKind::Digits6
    }

    /// Whether the date is in a form of ISO 8601, and comes first.
    pub(crate) fn is_iso(&self) -> bool {
        matches!(self.date, Some(Family::Iso | Family::PackedDate | Family::SignedYear))
            && (self.time.is_none() || self.date_tokens.start < self.time_tokens.start)
    }
}
