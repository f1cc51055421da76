//! Collects the three pieces of a date and works out which is which.

use core::fmt;
use core::ops::Range;

use chrono::NaiveDate;
use fallible_core::{Cursor, Error, ErrorKind, bail, ensure, fallible, shadow};

use super::DateOrder;
use super::trim::{skip_blanks, skip_direction_marks};
use crate::date::calendar::{self, DateParts, POSIX_LATEST_YEAR};
use crate::date::field::{Field, Part, unexpected};
use crate::date::names::MONTHS;
use crate::input::{self, Quoted, eat_ignoring_case};

/// What after a number says which field it is.
const SUFFIXES: &[(&str, Field)] = &[
    ("st", Field::Day),
    ("nd", Field::Day),
    ("rd", Field::Day),
    ("th", Field::Day),
    ("年", Field::Year),
    ("月", Field::Month),
    ("日", Field::Day),
    ("년", Field::Year),
    ("월", Field::Month),
    ("일", Field::Day),
];

#[derive(Clone, Copy, Default)]
struct Piece {
    part: Part,
    /// Known from a name, a suffix, an apostrophe or four digits.
    field: Option<Field>,
    /// What ties it to the next piece: `/`, `-`, `.`, `:`, or a space for blanks alone.
    joint: Option<u8>,
}

#[derive(Default)]
pub(super) struct Pieces {
    all: [Piece; 3],
    count: usize,
}

#[fallible(strict)]
impl Pieces {
    pub(super) fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub(super) fn is_complete(&self) -> bool {
        self.count == self.all.len()
    }

    pub(super) fn starts_with_year(&self) -> bool {
        self.all[0].field == Some(Field::Year)
    }

    fn has(&self, field: Field) -> bool {
        self.all.iter().any(|piece| piece.field == Some(field))
    }

    fn span(&self) -> Range<usize> {
        self.all[0].part.span().start..self.all[2].part.span().end
    }

    /// Consumes `YYYYMMDD`.
    pub(super) fn read_compact(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Error> {
        for (field, width) in [(Field::Year, 4), (Field::Month, 2), (Field::Day, 2)] {
            let part = shadow!(field.read(cursor, width, width))?;
            self.push(cursor, part, Some(field))?;
        }
        Ok(())
    }

    /// Consumes a piece and all that are tied to it, as in `13-Sep-2024`.
    pub(super) fn read(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Error> {
        loop {
            let (part, field) = piece(cursor)?;
            self.push(cursor, part, field)?;
            if self.is_complete() {
                return Ok(());
            }
            // Cameras write `2024:09:13`.
            let joints: &[u8] = if self.starts_with_year() { b"/-.:" } else { b"/-." };
            let mut after = cursor.clone();
            let Some(joint) = after.eat_if(|byte| joints.contains(&byte)) else { break };
            skip_direction_marks(&mut after);
            if !after.peek().is_some_and(|next| next.is_ascii_alphanumeric()) {
                ensure!(joint == b'.', after.unexpected("a number or the name of a month"));
                break;
            }
            *cursor = after;
            self.all[self.count - 1].joint = Some(joint);
        }
        let joint = if cursor.eat(b'.') { b'.' } else { b' ' };
        let mut ahead = cursor.clone();
        skip_blanks(&mut ahead);
        let is_number_next = !input::digits(&mut ahead).is_empty();
        self.all[self.count - 1].joint =
            (is_number_next && ahead.peek() != Some(b':')).then_some(joint);
        Ok(())
    }

    fn push(&mut self, cursor: &Cursor<'_>, part: Part, field: Option<Field>) -> Result<(), Error> {
        if let Some(field) = field {
            ensure!(!self.has(field), unexpected(cursor, part, format_args!("one {field} only")));
        }
        let free = self.all.get_mut(self.count).ok_or_else(|| {
            unexpected(cursor, part, "a time, a zone or nothing more, as the date is complete")
        })?;
        *free = Piece { part, field, joint: None };
        self.count += 1;
        Ok(())
    }

    /// `end` is the cursor at the end of the input.
    pub(super) fn resolve(
        &self,
        end: &Cursor<'_>,
        order: Option<DateOrder>,
    ) -> Result<NaiveDate, Error> {
        ensure!(self.is_complete(), self.incomplete(end));
        let [first, second, third] = self.all;
        let orders: &[DateOrder] = if self.has(Field::Month) {
            self.check_no_range(end)?;
            match order {
                Some(DateOrder::YearFirst) if third.field.is_none() && first.field.is_none() => {
                    &[DateOrder::YearFirst]
                }
                _ if self.starts_with_year() => &[DateOrder::YearFirst],
                _ if first.field == Some(Field::Month) => &[DateOrder::MonthFirst],
                _ => &[DateOrder::DayFirst],
            }
        } else {
            ensure!(
                first.joint.is_some() && first.joint == second.joint,
                at = self.span(),
                kind = ErrorKind::Unexpected,
                "expected three numbers with the same separator twice, found {}",
                Quoted(&end.input()[self.span()])
            );
            match &order {
                _ if self.starts_with_year() => &[DateOrder::YearFirst],
                Some(order) => core::slice::from_ref(order),
                // `24-09-13` is as often year first as not; with other separators that is rare.
                None if first.joint == Some(b'-') && third.field.is_none() => {
                    &[DateOrder::DayFirst, DateOrder::MonthFirst, DateOrder::YearFirst]
                }
                None => &[DateOrder::DayFirst, DateOrder::MonthFirst],
            }
        };
        let order = self.choose(orders)?;
        for (piece, field) in self.all.iter().zip(order.fields()) {
            ensure!(
                piece.can_be(field),
                unexpected(
                    end,
                    piece.part,
                    match field {
                        Field::Year => "a year of 2 or 4 digits",
                        Field::Month => "a month",
                        _ => "a day",
                    }
                )
            );
        }
        shadow!(self.parts(order).resolve())
    }

    /// In `Sep 10-15` the last number is no year.
    fn check_no_range(&self, end: &Cursor<'_>) -> Result<(), Error> {
        let [first, second, third] = self.all;
        let is_range = matches!(second.joint, Some(b'-' | b'/' | b'.'))
            && second.field.is_none()
            && third.field.is_none()
            && first.joint != second.joint;
        ensure!(!is_range, unexpected(end, third.part, "a year of 4 digits"));
        Ok(())
    }

    /// The one order that gives a month and a day, or else the one that comes nearest.
    fn choose(&self, orders: &[DateOrder]) -> Result<DateOrder, Error> {
        let has_month =
            |order: &DateOrder| Field::Month.check_opt(self.parts(*order).month).is_some();
        let mut readings = orders.iter().copied().filter(|order| {
            has_month(order)
                && Field::Day.check_opt(self.parts(*order).day).is_some()
                && self.all.iter().zip(order.fields()).all(|(piece, field)| piece.can_be(field))
        });
        let Some(chosen) = readings.next() else {
            return Ok(orders.iter().copied().find(has_month).unwrap_or(orders[0]));
        };
        if let Some(other) =
            readings.find(|&other| self.reading(other).date != self.reading(chosen).date)
        {
            bail!(
                at = self.span(),
                kind = ErrorKind::Ambiguous,
                "ambiguous without a `DateOrder`: {} or {}",
                self.reading(chosen),
                self.reading(other),
            );
        }
        Ok(chosen)
    }

    fn parts(&self, order: DateOrder) -> DateParts {
        let [first, second, third] = self.all.map(|piece| piece.part);
        let (year, month, day) = match order {
            DateOrder::DayFirst => (third, second, first),
            DateOrder::MonthFirst => (third, first, second),
            DateOrder::YearFirst => (first, second, third),
        };
        let year =
            if year.len() == 2 { calendar::expand_year(year, POSIX_LATEST_YEAR) } else { year };
        DateParts { year, month, day }
    }

    fn reading(&self, order: DateOrder) -> Reading {
        let DateParts { year, month, day } = self.parts(order);
        Reading { date: [year.value, month.value, day.value], order }
    }

    #[cold]
    fn incomplete(&self, end: &Cursor<'_>) -> Error {
        end.unexpected(match (self.count, self.has(Field::Year), self.has(Field::Month)) {
            (0, ..) => "a date",
            (2, true, true) => "a day",
            (2, false, _) => "a year (a `Pattern` can supply one)",
            _ => "a day, a month and a year",
        })
    }
}

impl Piece {
    fn can_be(self, field: Field) -> bool {
        match self.field {
            Some(known) => known == field && (field != Field::Year || self.part.len() > 1),
            None => field != Field::Year || self.part.len() == 2,
        }
    }
}

impl DateOrder {
    fn fields(self) -> [Field; 3] {
        match self {
            Self::DayFirst => [Field::Day, Field::Month, Field::Year],
            Self::MonthFirst => [Field::Month, Field::Day, Field::Year],
            Self::YearFirst => [Field::Year, Field::Month, Field::Day],
        }
    }
}

struct Reading {
    date: [i32; 3],
    order: DateOrder,
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [year, month, day] = self.date;
        write!(f, "{year:04}-{month:02}-{day:02} ({} first)", self.order.fields()[0])
    }
}

/// Consumes a number with its suffix, a year such as `'24`, or the name of a month.
#[fallible(strict)]
fn piece(cursor: &mut Cursor<'_>) -> Result<(Part, Option<Field>), Error> {
    if cursor.eat(b'\'') {
        let year = shadow!(Field::Year.read(cursor, 2, usize::MAX))?;
        ensure!(year.len() == 2, unexpected(cursor, year, "2 digits after the apostrophe"));
        return Ok((year, Some(Field::Year)));
    }
    let start = cursor.clone();
    let Some(number) = Field::Day.read_opt(cursor, 1, usize::MAX) else {
        let month = MONTHS.find_abbreviation(input::letters(cursor));
        let month = month.ok_or_else(|| input::unexpected_word(&start, "the name of a month"))?;
        return Ok((Part::new(month, start.position()..cursor.position()), Some(Field::Month)));
    };
    if !matches!(number.len(), 1 | 2 | 4) {
        bail!(unexpected(cursor, number, "a day, a month, a year or YYYYMMDD"));
    }
    if number.len() == 4 {
        SUFFIXES.iter().any(|&(suffix, field)| field == Field::Year && cursor.eat_prefix(suffix));
        return Ok((number, Some(Field::Year)));
    }
    for &(suffix, field) in SUFFIXES {
        let mut after = cursor.clone();
        // `13thu` has no suffix.
        if eat_ignoring_case(&mut after, suffix.as_bytes())
            && input::letters(&mut after.clone()).is_empty()
        {
            *cursor = after;
            return Ok((number, Some(field)));
        }
    }
    Ok((number, None))
}
