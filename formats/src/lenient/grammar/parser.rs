//! Fills a [`Sentence`] from its tokens, and accounts for every one of them.
//!
//! A token is either part of a [`Phrase`], or an *aside*: a weekday, an era, a zone or a remark,
//! which may stand before, between or after the phrases.

use super::legend::{Family, Slot};
use super::phrase::{Phrase, SEQUENCES, Stuck};
use super::sentence::Sentence;
use super::shapes::{DATES, MONTHS, OFFSETS, TIMES};
use super::table::{RowSet, ShapeMatch, Table};
use crate::date::extent::Extent;
use crate::lenient::lex::token::{Joint, Token, TokenKind, Tokens, YearHint};

impl<'a> Sentence<'a> {
    /// Puts each token in its slot, or else says where that failed.
    #[inline(always)]
    pub(crate) fn read(&mut self, is_year_known: bool) -> Result<(), Stuck> {
        let mut furthest = Stuck::default();
        for sequence in &SEQUENCES[..if is_year_known { 6 } else { 4 }] {
            let Err(stuck) = Parser::new(self).follow(sequence) else { return Ok(()) };
            if stuck.index > furthest.index {
                furthest = stuck;
            }
            *self = Self::new(self.tokens);
        }
        Err(furthest)
    }

    /// Reads the tokens as a time and its zone.
    pub(crate) fn of_time(tokens: &'a Tokens<'a>) -> Option<Self> {
        let mut sentence = Self::new(tokens);
        Parser::new(&mut sentence).follow(&[Phrase::Time]).ok().map(|()| sentence)
    }

    /// Reads the tokens as a month or as a time of day, with nothing beside it.
    pub(crate) fn of_part(tokens: &'a Tokens<'a>, extent: Extent) -> Option<Self> {
        let mut sentence = Self::new(tokens);
        let mut parser = Parser::new(&mut sentence);
        let is_read =
            if extent == Extent::Month { parser.lone_month() } else { parser.lone_time() };
        (is_read && parser.is_at_end()).then_some(sentence)
    }
}

/// One attempt to fill a sentence, from its first token on.
struct Parser<'s, 'a> {
    sentence: &'s mut Sentence<'a>,
    tokens: &'a Tokens<'a>,
    next: usize,
    has_whole_date: bool,
    /// Where a shape failed after it had matched more tokens than the shape that was taken. That
    /// is the better place for an error.
    near_miss: Stuck,
}

impl<'s, 'a> Parser<'s, 'a> {
    #[inline(always)]
    fn new(sentence: &'s mut Sentence<'a>) -> Self {
        let tokens = sentence.tokens;
        Self {
            sentence,
            tokens,
            next: Tokens::FIRST,
            has_whole_date: false,
            near_miss: Stuck::default(),
        }
    }

    /// Consumes a month and its year, and says whether it did.
    fn lone_month(&mut self) -> bool {
        self.sentence.date = self.shape(Phrase::Date, &MONTHS, RowSet::MAX);
        self.next += usize::from(self.peek().kind == TokenKind::YearWord);
        self.sentence.date.is_some()
    }

    /// Consumes a time that is plainly one without a date, and says whether it did.
    fn lone_time(&mut self) -> bool {
        // No date is to come, so a comma starts a fraction.
        self.has_whole_date = true;
        let is_time = self.peek().joint == Joint::Tight && self.time();
        // `2:1` is a score, and `1h30m` a length of time.
        let is_other = |token: &Token| {
            token.kind == TokenKind::MinuteLetter || token.joint == Joint::Colon && token.len() != 2
        };
        is_time
            && self.sentence.time == Some(Family::Clock)
            && !self.tokens.before(self.next).iter().any(is_other)
    }

    fn peek(&self) -> Token {
        self.tokens.get(self.next)
    }

    #[inline(always)]
    fn take(&mut self, slot: Slot) {
        self.sentence.slots[slot as usize] = index_byte(self.next);
        self.next += 1;
    }

    /// Consumes the phrases of `sequence`, with any asides around them. The input may end early
    /// once the date is whole.
    #[inline(always)]
    fn follow(&mut self, sequence: &[Phrase]) -> Result<(), Stuck> {
        for &phrase in sequence {
            while !self.phrase(phrase) {
                if self.has_whole_date && self.is_at_end() {
                    return Ok(());
                }
                self.aside_before(phrase)?;
            }
        }
        while !self.is_at_end() {
            self.aside_before(Phrase::End)?;
        }
        Ok(())
    }

    /// Consumes `phrase`, and says whether it did.
    #[inline(always)]
    fn phrase(&mut self, phrase: Phrase) -> bool {
        if phrase == Phrase::Time { self.time() } else { self.date(phrase) }
    }

    /// Consumes an aside. If there is none, parsing is stuck where it wanted a phrase.
    fn aside_before(&mut self, wanted: Phrase) -> Result<(), Stuck> {
        if self.aside() {
            Ok(())
        } else if self.near_miss.index > self.next {
            Err(self.near_miss)
        } else {
            Err(self.stuck(self.next, wanted))
        }
    }

    fn stuck(&self, index: usize, wanted: Phrase) -> Stuck {
        Stuck { index, wanted, is_inside: index > self.next, has_whole_date: self.has_whole_date }
    }

    fn is_at_end(&self) -> bool {
        use Joint::{Bracket, Comma, Dot, DotSpace, Tight, TightComma};
        let Token { kind, joint, .. } = self.peek();
        kind == TokenKind::End
            && matches!(joint, Tight | Comma | TightComma | Dot | DotSpace | Bracket)
    }

    /// Consumes the longest of `rows`, if any fits.
    #[inline(always)]
    fn shape<const LEN: usize>(
        &mut self,
        phrase: Phrase,
        table: &Table<LEN>,
        rows: RowSet,
    ) -> Option<Family> {
        let ShapeMatch { longest, reach } = table.find(rows, self.tokens, self.next);
        // In the middle of a date, one number is not enough to count as the start of a time.
        let least = usize::from(phrase == Phrase::Time && !self.has_whole_date);
        if reach > longest.map_or(least, |(_, len)| len) {
            self.near_miss = self.stuck(self.next + reach, phrase);
        }
        let (shape, len) = longest?;
        shape.slots.iter().take(len).for_each(|&slot| self.take(slot));
        Some(shape.family)
    }

    /// Consumes a date or a piece of one, and says whether it did.
    #[inline(always)]
    fn date(&mut self, phrase: Phrase) -> bool {
        use Family::{Cjk, Iso, Named, PackedDate, SignedYear, Undecided, YearFirst};
        const WHOLE: RowSet = DATES.rows_of(&[Iso, PackedDate, YearFirst, Undecided, Named, Cjk]);
        let start = self.next;
        let rows = match phrase {
            Phrase::MonthAndDay => const { DATES.rows_of(&[Family::MonthAndDay]) },
            Phrase::Year => const { DATES.rows_of(&[Family::YearAlone]) },
            Phrase::Month => const { DATES.rows_of(&[Family::MonthAlone]) },
            Phrase::DayAndYear => const { DATES.rows_of(&[Family::DayAndYear]) },
            Phrase::Yearless => {
                const {
                    DATES.rows_of(&[
                        Family::MonthAndDay,
                        Family::TwoNumbers,
                        Family::CjkMonthAndDay,
                    ])
                }
            }
            // A year has a sign only at the very start. Further on, that would be a dash.
            _ if start == Tokens::FIRST => WHOLE | const { DATES.rows_of(&[SignedYear]) },
            _ => WHOLE,
        };
        let Some(family) = self.shape(phrase, &DATES, rows) else { return false };
        self.sentence.date = Some(match (phrase, family) {
            (Phrase::Date, _) => family,
            (_, Family::TwoNumbers) => Undecided,
            _ => Named,
        });
        if self.tokens.year_hint == YearHint::MonthAfterYear {
            self.put_year_first(start);
        }
        self.sentence.date_tokens = start..self.next;
        self.has_whole_date = !matches!(phrase, Phrase::MonthAndDay | Phrase::Month);
        true
    }

    /// Swaps the day and the year of `25. márc. 17.`, which matched the shape of a day, a month and
    /// a year.
    #[cold]
    fn put_year_first(&mut self, start: usize) {
        let [first, month] = [start, start + 1].map(|index| self.tokens.get(index));
        if self.sentence.slot_of(start) == Slot::Day
            && self.sentence.slot_of(start + 2) == Slot::Year
            && first.kind == TokenKind::Digits2
            && matches!(month.joint, Joint::Dot | Joint::DotSpace)
        {
            self.sentence.slots.swap(Slot::Day as usize, Slot::Year as usize);
        }
    }

    /// Consumes a time with its fraction and its `AM` or `PM`, and says whether it did.
    #[inline(always)]
    fn time(&mut self) -> bool {
        use Family::{BarePackedTime, Clock, DateLike, IsoHour, PackedTime};
        const AFTER_DATE: RowSet = TIMES.rows_of(&[Clock, DateLike, PackedTime]);
        let rows = match self.sentence.date {
            _ if !self.has_whole_date => const { TIMES.rows_of(&[Clock]) },
            Some(Family::PackedDate) => {
                AFTER_DATE | const { TIMES.rows_of(&[IsoHour, BarePackedTime]) }
            }
            Some(Family::Iso | Family::SignedYear) => {
                AFTER_DATE | const { TIMES.rows_of(&[IsoHour]) }
            }
            _ => AFTER_DATE,
        };
        if !self.may_start_time() {
            return false;
        }
        let start = self.next;
        let Some(family) = self.shape(Phrase::Time, &TIMES, rows) else { return false };
        if self.is_fraction_next() {
            self.take(Slot::Fraction);
        }
        if self.is_meridiem_next() {
            self.take(Slot::Meridiem);
        }
        (self.sentence.time, self.sentence.time_tokens) = (Some(family), start..self.next);
        true
    }

    /// Whether a time may start at the next token. A sign such as `-`, `_` or `T` ties a time only
    /// to a whole date. A colon needs more care: in `Sep 13 14:05:00`, the 14 is not a year with a
    /// time tied to it.
    #[inline(always)]
    fn may_start_time(&self) -> bool {
        let last = self.tokens.get(self.next - 1);
        match self.peek().joint {
            Joint::Colon if last.len() <= 2 => {
                let has_seconds = self.tokens.get(self.next + 2).joint == Joint::Colon;
                self.has_whole_date
                    && matches!(
                        last.joint,
                        Joint::Tight | Joint::Hyphen | Joint::Slash | Joint::Dot | Joint::Colon
                    )
                    && (has_seconds
                        || self.peek().len() > 2
                        || self.sentence.get(Slot::Year).len() == 4)
            }
            Joint::Colon | Joint::Hyphen | Joint::Minus | Joint::Underscore | Joint::T => {
                self.has_whole_date && last.kind != TokenKind::ZoneName
            }
            _ => true,
        }
    }

    /// Whether the next token is a fraction of the time. A comma or a colon starts one only once
    /// the date is whole, since it may otherwise lead to the rest of the date. Only ISO 8601 has
    /// fractions of an hour or a minute.
    #[inline(always)]
    fn is_fraction_next(&self) -> bool {
        let next = self.peek();
        let is_mark = match next.joint {
            Joint::Dot => true,
            Joint::TightComma => self.has_whole_date,
            // SQL Server writes milliseconds after a colon.
            Joint::Colon => self.has_whole_date && self.sentence.has_seconds() && next.len() == 3,
            _ => false,
        };
        let last = self.tokens.get(self.next - 1);
        is_mark
            && next.kind.is_digits()
            && last.kind.is_digits()
            && !self.sentence.has(Slot::Fraction)
            && (self.sentence.has_seconds()
                || self.sentence.is_iso() && last.len() > 1 && last.joint != Joint::Dot)
    }

    #[inline(always)]
    fn is_meridiem_next(&self) -> bool {
        let next = self.peek();
        matches!(
            next.kind,
            TokenKind::Meridiem
                | TokenKind::MeridiemLetter
                | TokenKind::MeridiemMark
                | TokenKind::Noon
                | TokenKind::Midnight
        ) && matches!(next.joint, Joint::Tight | Joint::Space | Joint::Comma)
            && !self.sentence.has(Slot::Meridiem)
            && (self.sentence.has(Slot::Minute) || self.sentence.get(Slot::Hour).len() > 2)
    }

    /// Consumes something that may stand between the phrases, and says whether it did.
    #[inline(never)]
    fn aside(&mut self) -> bool {
        use Joint::{Bar, Bracket, Comma, Dash, Dot, DotSpace, Link, On, Space, Tight, TightComma};
        let token = self.peek();
        let is_zone_due = self.has_whole_date || self.sentence.time.is_some();
        if token.kind.is_digits() {
            let offset = OFFSETS.find(RowSet::MAX, self.tokens, self.next).longest;
            return offset.filter(|_| is_zone_due).map(|(_, len)| self.take_zone(len)).is_some();
        }
        let is_apart = match token.joint {
            Tight | Space | Comma | TightComma | Dot | DotSpace | Link | On | Bar | Bracket => true,
            // After both a date and a time, a dash would start the other end of a range.
            Dash => {
                self.sentence.date.is_none()
                    || self.sentence.time.is_none()
                    || token.kind == TokenKind::ZoneName
            }
            _ => false,
        };
        let weekday = self.sentence.get(Slot::Weekday);
        match token.kind {
            _ if !is_apart => return false,
            TokenKind::Weekday if !weekday.is_present() || weekday.value() == token.value() => {
                self.take(Slot::Weekday);
            }
            TokenKind::Era if !self.sentence.has(Slot::Era) => self.take(Slot::Era),
            TokenKind::YearWord if self.sentence.slot_of(self.next - 1) == Slot::Year => {
                self.next += 1;
            }
            TokenKind::PdfPrefix if self.next == Tokens::FIRST => self.next += 1,
            TokenKind::Monotonic if self.sentence.zone_tokens != 0 => self.next += 1,
            TokenKind::ZoneName | TokenKind::Region | TokenKind::Remark if is_zone_due => {
                self.take_zone(1);
                // A number must not touch the name, or the `5:30` of `UTC5:30` would be read as a
                // time.
                let next = self.peek();
                return next.joint != Tight
                    || matches!(next.kind, TokenKind::End | TokenKind::Remark);
            }
            _ => return false,
        }
        true
    }

    fn take_zone(&mut self, len: usize) {
        self.sentence.zone_tokens |= 1 << self.next;
        self.next += len;
    }
}

#[allow(clippy::cast_possible_truncation, reason = "there are at most 32 tokens")]
const fn index_byte(index: usize) -> u8 {
    index as u8
}
