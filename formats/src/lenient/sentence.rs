//! Accounts for every token: as a part of a date or a time, in one of a few orders, or as an
//! aside between them, such as a weekday or a zone.

use core::ops::Range;

use super::shapes::{DATES, Form, OFFSETS, Slot, TIMES};
use super::table::{Rows, Table};
use super::token::{Joint, Kind, Token, Tokens};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Phrase {
    #[default]
    Date,
    Time,
    MonthAndDay,
    Year,
    Month,
    DayAndYear,
    /// Nothing more is needed.
    End,
}

/// The first order that takes every token is the reading. A date may also stand alone.
static ORDERS: [&[Phrase]; 4] = [
    &[Phrase::Date, Phrase::Time],
    &[Phrase::MonthAndDay, Phrase::Time, Phrase::Year],
    &[Phrase::Time, Phrase::Date],
    &[Phrase::Month, Phrase::Time, Phrase::DayAndYear],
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
    pub(super) date: Option<Form>,
    pub(super) time: Option<Form>,
    pub(super) date_tokens: Range<usize>,
    pub(super) time_tokens: Range<usize>,
    /// A bit for the first token of each offset, name of a zone and remark.
    pub(super) zone_tokens: u32,
    has_whole_date: bool,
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
        }
    }

    /// Gives each token its place, or else says where that failed.
    #[inline(always)]
    pub(super) fn read(&mut self) -> Result<(), Stuck> {
        let mut furthest = Stuck::default();
        for order in &ORDERS {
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

    pub(super) fn has(&self, slot: Slot) -> bool {
        self.slots[slot as usize] != 0
    }

    pub(super) fn span(&self, tokens: &Range<usize>) -> Range<usize> {
        self.tokens.get(tokens.start).span().start..self.tokens.get(tokens.end - 1).span().end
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
        matches!(self.date, Some(Form::Iso | Form::PackedDate | Form::Signed))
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

    #[inline(always)]
    fn follow(&mut self, order: &[Phrase]) -> Result<(), Stuck> {
        let mut longer = Stuck::default();
        for &phrase in order {
            loop {
                let (start, has_whole_date) = (self.next, self.has_whole_date);
                let reach = if phrase == Phrase::Time { self.time() } else { self.date(phrase) };
                // One number is too little to say that a time has begun in the middle of a date.
                let least = usize::from(phrase == Phrase::Time && !has_whole_date);
                if reach > least && start + reach > self.next {
                    longer = Stuck {
                        index: start + reach,
                        wanted: phrase,
                        is_inside: true,
                        has_whole_date,
                    };
                }
                if self.next > start {
                    break;
                }
                if self.has_whole_date && self.is_at_end() {
                    return Ok(());
                }
                if !self.aside() {
                    return Err(self.stuck(phrase, longer));
                }
            }
        }
        while !self.is_at_end() {
            if !self.aside() {
                return Err(self.stuck(Phrase::End, longer));
            }
        }
        Ok(())
    }

    /// `longer` is where a shape failed that had come further than the one that was taken.
    fn stuck(&self, wanted: Phrase, longer: Stuck) -> Stuck {
        if longer.index > self.next {
            return longer;
        }
        Stuck { index: self.next, wanted, is_inside: false, has_whole_date: self.has_whole_date }
    }

    fn is_at_end(&self) -> bool {
        use Joint::{Bracket, Comma, Dot, DotSpace, Tight, TightComma};
        let Token { kind, joint, .. } = self.peek();
        kind == Kind::End && matches!(joint, Tight | Comma | TightComma | Dot | DotSpace | Bracket)
    }

    /// Consumes the longest of `rows`, if any fits. Gives its form, and how far any row came.
    #[inline(always)]
    fn shape<const LEN: usize>(&mut self, table: &Table<LEN>, rows: Rows) -> (Option<Form>, usize) {
        let found = table.find(rows, self.tokens, self.next);
        let form = found.longest.map(|(shape, len)| {
            let indices = (self.next..self.next + len).map(index_byte);
            shape
                .slots
                .iter()
                .zip(indices)
                .for_each(|(&slot, index)| self.slots[slot as usize] = index);
            self.next += len;
            shape.form
        });
        (form, found.reach)
    }

    /// Consumes a date or a piece of one, if that is next. Gives how far any row came.
    #[inline(always)]
    fn date(&mut self, phrase: Phrase) -> usize {
        use Form::{Cjk, Iso, Named, PackedDate, Signed, Undecided, YearFirst};
        const WHOLE: Rows = DATES.rows_of(&[Iso, PackedDate, YearFirst, Undecided, Named, Cjk]);
        let start = self.next;
        let rows = match phrase {
            Phrase::MonthAndDay => const { DATES.rows_of(&[Form::MonthAndDay]) },
            Phrase::Year => const { DATES.rows_of(&[Form::YearAlone]) },
            Phrase::Month => const { DATES.rows_of(&[Form::MonthAlone]) },
            Phrase::DayAndYear => const { DATES.rows_of(&[Form::DayAndYear]) },
            // After anything else, a sign is a dash.
            _ if start == Tokens::FIRST => WHOLE | const { DATES.rows_of(&[Signed]) },
            _ => WHOLE,
        };
        let (form, reach) = self.shape(&DATES, rows);
        if form.is_some() {
            self.date = if phrase == Phrase::Date { form } else { Some(Named) };
            self.date_tokens = start..self.next;
            self.has_whole_date = !matches!(phrase, Phrase::MonthAndDay | Phrase::Month);
        }
        reach
    }

    /// Consumes a time with its fraction and its `AM` or `PM`. Gives how far any row came.
    #[inline(always)]
    fn time(&mut self) -> usize {
        use Form::{BarePackedTime, Clock, DateLike, IsoHour, PackedTime};
        const AFTER_DATE: Rows = TIMES.rows_of(&[Clock, DateLike, PackedTime]);
        let rows = match self.date {
            _ if !self.has_whole_date => const { TIMES.rows_of(&[Clock]) },
            Some(Form::PackedDate) => {
                AFTER_DATE | const { TIMES.rows_of(&[IsoHour, BarePackedTime]) }
            }
            Some(Form::Iso | Form::Signed) => AFTER_DATE | const { TIMES.rows_of(&[IsoHour]) },
            _ => AFTER_DATE,
        };
        if !self.may_start_time() {
            return 0;
        }
        let start = self.next;
        let (form, reach) = self.shape(&TIMES, rows);
        if form.is_none() {
            return reach;
        }
        if self.is_fraction_next() {
            self.take(Slot::Fraction);
        }
        if self.is_meridiem_next() {
            self.take(Slot::Meridiem);
        }
        (self.time, self.time_tokens) = (form, start..self.next);
        reach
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
