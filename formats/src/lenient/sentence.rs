//! Accounts for every token: as a part of a date or a time, in one of a few orders, or as an
//! aside between them, such as a weekday or a zone.

use core::ops::Range;

use super::legend::{Family, Slot};
use super::order::Separator;
use super::shapes::{DATES, MONTHS, OFFSETS, TIMES};
use super::table::{Match, Rows, Table};
use super::token::{Joint, Kind, Token, Tokens};
use crate::date::extent::Extent;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Phrase {
    #[default]
    Date,
    Time,
    MonthAndDay,
    Year,
    Month,
    DayAndYear,
    /// A whole date but for its year.
    Yearless,
    /// Nothing more is needed.
    End,
}

/// The first order that takes every token is the reading. A date may also stand alone. The last
/// two are for when the year is known.
static ORDERS: [&[Phrase]; 6] = [
    &[Phrase::Date, Phrase::Time],
    &[Phrase::MonthAndDay, Phrase::Time, Phrase::Year],
    &[Phrase::Time, Phrase::Date],
    &[Phrase::Month, Phrase::Time, Phrase::DayAndYear],
    &[Phrase::Yearless, Phrase::Time],
    &[Phrase::Time, Phrase::Yearless],
];

/// The furthest token that any order came to, and what it wanted there.
#[derive(Clone, Copy, Default)]
pub(super) struct Stuck {
    pub(super) index: usize,
    pub(super) wanted: Phrase,
    /// Whether a shape had begun before that token.
    pub(super) is_inside: bool,
    pub(super) has_whole_date: bool,
}

/// Which token stands for what.
pub(super) struct Sentence<'a> {
    pub(super) tokens: &'a Tokens<'a>,
    slots: [u8; Slot::COUNT],
    next: usize,
    pub(super) date: Option<Family>,
    pub(super) time: Option<Family>,
    pub(super) date_tokens: Range<usize>,
    pub(super) time_tokens: Range<usize>,
    /// A bit for the first token of each offset, name of a zone and remark.
    pub(super) zone_tokens: u32,
    has_whole_date: bool,
    /// Where the last shape failed that had come further than the one that was taken.
    near_miss: Stuck,
}

impl<'a> Sentence<'a> {
    #[inline(always)]
    pub(super) fn new(tokens: &'a Tokens<'a>) -> Self {
        Self {
            tokens,
            slots: [0; _],
            next: Tokens::FIRST,
            date: None,
            time: None,
            date_tokens: 0..0,
            time_tokens: 0..0,
            zone_tokens: 0,
            has_whole_date: false,
            near_miss: Stuck::default(),
        }
    }

    /// The tokens as a time and its zone, if they are.
    pub(super) fn of_time(tokens: &'a Tokens<'a>) -> Option<Self> {
        let mut sentence = Self::new(tokens);
        sentence.follow(&[Phrase::Time]).ok().map(|()| sentence)
    }

    /// The tokens as a month or as a time of day, with nothing beside it, if they are.
    pub(super) fn of_part(tokens: &'a Tokens<'a>, extent: Extent) -> Option<Self> {
        let mut sentence = Self::new(tokens);
        if extent == Extent::Month {
            sentence.date = Some(sentence.shape(Phrase::Date, &MONTHS, Rows::MAX)?);
            sentence.next += usize::from(sentence.peek().kind == Kind::YearWord);
            return sentence.is_at_end().then_some(sentence);
        }
        // No date is to come, so a comma starts a fraction.
        sentence.has_whole_date = true;
        let is_time = sentence.peek().joint == Joint::Tight && sentence.time();
        // `2:1` is a score, and `1h30m` a length of time.
        let is_other = |token: &Token| {
            token.kind == Kind::MinuteLetter || token.joint == Joint::Colon && token.len() != 2
        };
        let is_clock = is_time
            && sentence.time == Some(Family::Clock)
            && !tokens.before(sentence.next).iter().any(is_other);
        (is_clock && sentence.is_at_end()).then_some(sentence)
    }

    pub(super) fn extent(&self) -> Extent {
        match self.date {
            None => Extent::Time,
            Some(Family::YearAndMonth) => Extent::Month,
            Some(_) => Extent::Date,
        }
    }

    /// Gives each token its place, or else says where that failed.
    #[inline(always)]
    pub(super) fn read(&mut self, is_year_known: bool) -> Result<(), Stuck> {
        let mut furthest = Stuck::default();
        for order in &ORDERS[..if is_year_known { 6 } else { 4 }] {
            let Err(stuck) = self.follow(order) else { return Ok(()) };
            if stuck.index > furthest.index {
                furthest = stuck;
            }
            *self = Self::new(self.tokens);
        }
        Err(furthest)
    }

    /// The token in `slot`, or an `End` with the value 0.
    #[inline(always)]
    pub(super) fn get(&self, slot: Slot) -> Token {
        self.tokens.get(self.slots[slot as usize].into())
    }

    /// What the token at `index` stands for, if it is a field that a pattern has too.
    pub(super) fn slot_of(&self, index: usize) -> Slot {
        use Slot::{
            A, B, Day, Fraction, Hour, Meridiem, Minute, Month, Packed, Second, Weekday, Year,
        };
        [Year, Month, Day, A, B, Packed, Weekday, Hour, Minute, Second, Fraction, Meridiem]
            .into_iter()
            .find(|&slot| usize::from(self.slots[slot as usize]) == index)
            .unwrap_or(Slot::None)
    }

    pub(super) fn has(&self, slot: Slot) -> bool {
        self.slots[slot as usize] != 0
    }

    pub(super) fn span(&self, tokens: &Range<usize>) -> Range<usize> {
        self.tokens.get(tokens.start).span().start..self.tokens.get(tokens.end - 1).span().end
    }

    /// The indices in `zone_tokens`.
    pub(super) fn zones(&self) -> impl Iterator<Item = usize> {
        let mut rest = self.zone_tokens;
        core::iter::from_fn(move || {
            let index = rest.trailing_zeros() as usize;
            rest &= rest.checked_sub(1)?;
            Some(index)
        })
    }

    /// What stands between the numbers of an `Undecided` date.
    pub(super) fn separator(&self) -> Separator {
        Separator::of(self.get(Slot::B).joint)
    }

    /// What stands before the time.
    pub(super) fn time_joint(&self) -> Joint {
        self.tokens.get(self.time_tokens.start).joint
    }

    /// A packed time has its seconds in the hour's token.
    pub(super) fn has_seconds(&self) -> bool {
        self.has(Slot::Second) || self.get(Slot::Hour).kind == Kind::Digits6
    }

    /// Whether the date is in a form of ISO 8601, and comes first.
    pub(super) fn is_iso(&self) -> bool {
        matches!(self.date, Some(Family::Iso | Family::PackedDate | Family::Signed))
            && (self.time.is_none() || self.date_tokens.start < self.time_tokens.start)
    }

    fn peek(&self) -> Token {
        self.tokens.get(self.next)
    }

    #[inline(always)]
    fn take(&mut self, slot: Slot) {
        self.slots[slot as usize] = index_byte(self.next);
        self.next += 1;
    }

    /// `*( *aside phrase ) *aside`, where a whole date may be the last phrase.
    #[inline(always)]
    fn follow(&mut self, order: &[Phrase]) -> Result<(), Stuck> {
        for &phrase in order {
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

    /// Consumes an aside, or else is stuck.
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
        kind == Kind::End && matches!(joint, Tight | Comma | TightComma | Dot | DotSpace | Bracket)
    }

    /// Consumes the longest of `rows`, if any fits.
    #[inline(always)]
    fn shape<const LEN: usize>(
        &mut self,
        phrase: Phrase,
        table: &Table<LEN>,
        rows: Rows,
    ) -> Option<Family> {
        let Match { longest, reach } = table.find(rows, self.tokens, self.next);
        // One number is too little to say that a time has begun in the middle of a date.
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
        use Family::{Cjk, Iso, Named, PackedDate, Signed, Undecided, YearFirst};
        const WHOLE: Rows = DATES.rows_of(&[Iso, PackedDate, YearFirst, Undecided, Named, Cjk]);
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
            // After anything else, a sign is a dash.
            _ if start == Tokens::FIRST => WHOLE | const { DATES.rows_of(&[Signed]) },
            _ => WHOLE,
        };
        let Some(family) = self.shape(phrase, &DATES, rows) else { return false };
        self.date = Some(match (phrase, family) {
            (Phrase::Date, _) => family,
            (_, Family::TwoNumbers) => Undecided,
            _ => Named,
        });
        self.date_tokens = start..self.next;
        self.has_whole_date = !matches!(phrase, Phrase::MonthAndDay | Phrase::Month);
        true
    }

    /// Consumes a time with its fraction and its `AM` or `PM`, and says whether it did.
    #[inline(always)]
    fn time(&mut self) -> bool {
        use Family::{BarePackedTime, Clock, DateLike, IsoHour, PackedTime};
        const AFTER_DATE: Rows = TIMES.rows_of(&[Clock, DateLike, PackedTime]);
        let rows = match self.date {
            _ if !self.has_whole_date => const { TIMES.rows_of(&[Clock]) },
            Some(Family::PackedDate) => {
                AFTER_DATE | const { TIMES.rows_of(&[IsoHour, BarePackedTime]) }
            }
            Some(Family::Iso | Family::Signed) => AFTER_DATE | const { TIMES.rows_of(&[IsoHour]) },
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
        (self.time, self.time_tokens) = (Some(family), start..self.next);
        true
    }

    /// A time is tied by a sign only to a whole date, and in `Sep 13 14:05:00` the 14 is no year.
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
                    && (has_seconds || self.peek().len() > 2 || self.get(Slot::Year).len() == 4)
            }
            Joint::Colon | Joint::Hyphen | Joint::Minus | Joint::Underscore | Joint::T => {
                self.has_whole_date && last.kind != Kind::ZoneName
            }
            _ => true,
        }
    }

    /// Before the date is whole, a comma or a colon may lead to more of it. Only ISO 8601 has
    /// fractions of an hour or a minute.
    #[inline(always)]
    fn is_fraction_next(&self) -> bool {
        let next = self.peek();
        let is_mark = match next.joint {
            Joint::Dot => true,
            Joint::TightComma => self.has_whole_date,
            // SQL Server writes milliseconds so.
            Joint::Colon => self.has_whole_date && self.has_seconds() && next.len() == 3,
            _ => false,
        };
        let last = self.tokens.get(self.next - 1);
        is_mark
            && next.kind.is_digits()
            && last.kind.is_digits()
            && !self.has(Slot::Fraction)
            && (self.has_seconds() || self.is_iso() && last.len() > 1 && last.joint != Joint::Dot)
    }

    #[inline(always)]
    fn is_meridiem_next(&self) -> bool {
        let next = self.peek();
        matches!(
            next.kind,
            Kind::Meridiem
                | Kind::MeridiemLetter
                | Kind::MeridiemMark
                | Kind::Noon
                | Kind::Midnight
        ) && matches!(next.joint, Joint::Tight | Joint::Space | Joint::Comma)
            && !self.has(Slot::Meridiem)
            && (self.has(Slot::Minute) || self.get(Slot::Hour).len() > 2)
    }

    /// Consumes something that may stand between the phrases, and says whether it did.
    #[inline(never)]
    fn aside(&mut self) -> bool {
        use Joint::{Bar, Bracket, Comma, Dash, Dot, DotSpace, Link, On, Space, Tight, TightComma};
        let token = self.peek();
        let is_zone_due = self.has_whole_date || self.time.is_some();
        if token.kind.is_digits() {
            let offset = OFFSETS.find(Rows::MAX, self.tokens, self.next).longest;
            return offset.filter(|_| is_zone_due).map(|(_, len)| self.take_zone(len)).is_some();
        }
        let is_apart = match token.joint {
            Tight | Space | Comma | TightComma | Dot | DotSpace | Link | On | Bar | Bracket => true,
            // After a date and a time it would start the other end of a range.
            Dash => self.date.is_none() || self.time.is_none() || token.kind == Kind::ZoneName,
            _ => false,
        };
        let weekday = self.get(Slot::Weekday);
        match token.kind {
            _ if !is_apart => return false,
            Kind::Weekday if !weekday.is_present() || weekday.value() == token.value() => {
                self.take(Slot::Weekday);
            }
            Kind::Era if !self.has(Slot::Era) => self.take(Slot::Era),
            Kind::YearWord if self.slot_of(self.next - 1) == Slot::Year => self.next += 1,
            Kind::PdfPrefix if self.next == Tokens::FIRST => self.next += 1,
            Kind::Monotonic if self.zone_tokens != 0 => self.next += 1,
            Kind::ZoneName | Kind::Region | Kind::Remark if is_zone_due => {
                self.take_zone(1);
                // In `UTC5:30` there is no time.
                let next = self.peek();
                return next.joint != Tight || matches!(next.kind, Kind::End | Kind::Remark);
            }
            _ => return false,
        }
        true
    }

    fn take_zone(&mut self, len: usize) {
        self.zone_tokens |= 1 << self.next;
        self.next += len;
    }
}

#[allow(clippy::cast_possible_truncation, reason = "there are at most 32 tokens")]
const fn index_byte(index: usize) -> u8 {
    index as u8
}
