//! The numbers in a date: their names, their limits, and reading them.

use core::fmt;
use core::hint::select_unpredictable;
use core::ops::Range;

use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

use crate::input::{Quoted, cursor_at, digits_ahead};

/// One year inside chrono's limits, so that no offset can move a date past them.
pub const MAX_YEAR: i32 = 262_141;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Year,
    Century,
    YearOfCentury,
    IsoYear,
    IsoYearOfCentury,
    Month,
    Day,
    DayOfYear,
    IsoWeek,
    SundayWeek,
    MondayWeek,
    /// Monday is 1.
    Weekday,
    Hour,
    Hour12,
    /// 1 for PM.
    Meridiem,
    Minute,
    Second,
    /// In nanoseconds.
    Fraction,
    /// In seconds.
    Offset,
    OffsetHours,
    OffsetMinutes,
    OffsetSeconds,
}

impl Field {
    pub const COUNT: usize = Self::OffsetSeconds as usize + 1;

    /// The least and the greatest value, whatever the other fields are.
    #[inline(always)]
    const fn limits(self) -> (i32, i32) {
        match self {
            Self::Year | Self::IsoYear => (-MAX_YEAR, MAX_YEAR),
            Self::Century | Self::YearOfCentury | Self::IsoYearOfCentury => (0, 99),
            Self::Month | Self::Hour12 => (1, 12),
            Self::Day => (1, 31),
            Self::DayOfYear => (1, 366),
            Self::IsoWeek => (1, 53),
            Self::SundayWeek | Self::MondayWeek => (0, 53),
            Self::Weekday => (1, 7),
            Self::Hour | Self::OffsetHours => (0, 23),
            Self::Meridiem => (0, 1),
            Self::Minute | Self::OffsetMinutes | Self::OffsetSeconds => (0, 59),
            Self::Second => (0, 60),
            Self::Fraction => (0, 999_999_999),
            Self::Offset => (-86_399, 86_399),
        }
    }

    /// Consumes `least` to `most` digits. A value too great for the type is its maximum.
    #[fallible(deep, strict)]
    #[inline(always)]
    pub fn read(self, cursor: &mut Cursor<'_>, least: usize, most: usize) -> Result<Part, Error> {
        let start = cursor.position();
        let (mut count, mut value) = (0, 0_u64);
        while count < most
            && let Some(digit) = cursor.eat_if(|byte| byte.is_ascii_digit())
        {
            value = (value * 10 + u64::from(digit - b'0')).min(u32::MAX.into());
            count += 1;
        }
        let value = i32::try_from(value).unwrap_or(i32::MAX);
        ensure!(count >= least, self.expected_digits(cursor, least, most));
        Ok(Part::new(value, start..start + count))
    }

    /// Consumes a whole run of digits, which must be `least` to two long.
    #[fallible(deep, strict)]
    #[inline(always)]
    pub(crate) fn read_up_to_two(
        self,
        cursor: &mut Cursor<'_>,
        least: usize,
    ) -> Result<Part, Error> {
        let start = cursor.position();
        let digit =
            |index| cursor.rest().get(index).map_or(10, |byte: &u8| byte.wrapping_sub(b'0'));
        // No branch on the second digit, since a third of all days lack it.
        let (first, second) = (i32::from(digit(0)), i32::from(digit(1)));
        let len = 1 + usize::from(second < 10);
        ensure!(first < 10 && len >= least, {
            self.expected_digits(
                &cursor_at(cursor.input(), start + usize::from(first < 10)),
                least,
                2,
            )
        });
        ensure!(digit(len) >= 10, {
            let end = start + digits_ahead(cursor);
            unexpected(
                cursor,
                Part::new(0, start..end),
                format_args!("at most 2 digits for the {self}"),
            )
        });
        cursor.advance(len);
        Ok(Part::new(
            select_unpredictable(second < 10, first * 10 + second, first),
            start..start + len,
        ))
    }

    /// `read(cursor, N, N)`, with one look at the length.
    #[fallible(deep, strict)]
    #[inline(always)]
    pub fn read_exactly<const N: usize>(self, cursor: &mut Cursor<'_>) -> Result<Part, Error> {
        let append = |value, &byte: &u8| {
            let digit = u32::from(byte).wrapping_sub(b'0'.into());
            (digit < 10).then(|| value * 10 + digit.cast_signed())
        };
        let start = cursor.position();
        let value =
            cursor.rest().first_chunk::<N>().and_then(|digits| digits.iter().try_fold(0, append));
        let value = value.ok_or_else(|| {
            self.expected_digits(&cursor_at(cursor.input(), start + digits_ahead(cursor)), N, N)
        })?;
        cursor.advance(N);
        Ok(Part::new(value, start..start + N))
    }

    #[fallible(deep, strict)]
    #[inline(always)]
    pub fn read_two(self, cursor: &mut Cursor<'_>) -> Result<Part, Error> {
        self.read_exactly::<2>(cursor)
    }

    /// Consumes `separator`, which follows this field.
    #[fallible(deep, strict)]
    #[inline(always)]
    pub fn then(self, cursor: &mut Cursor<'_>, separator: u8) -> Result<(), Error> {
        ensure!(cursor.eat(separator), self.expected_after(cursor, separator));
        Ok(())
    }

    #[fallible(deep, strict)]
    #[inline(always)]
    pub fn check(self, part: Part) -> Result<i32, Error> {
        let (least, most) = self.limits();
        ensure!((least..=most).contains(&part.value), self.out_of_range(part, least, most, ""));
        Ok(part.value)
    }

    #[cold]
    pub fn expected_digits(self, cursor: &Cursor<'_>, least: usize, most: usize) -> Error {
        match (least, most) {
            (1, 1) => cursor.unexpected(Phrase("a digit for the ", self)),
            (1, _) => cursor.unexpected(Phrase("digits for the ", self)),
            (2, 2) => cursor.unexpected(Phrase("2 digits for the ", self)),
            (4, 4) => cursor.unexpected(Phrase("4 digits for the ", self)),
            _ if least == most => cursor.unexpected(format_args!("{least} digits for the {self}")),
            _ => cursor.unexpected(format_args!("at least {least} digits for the {self}")),
        }
    }

    #[cold]
    pub(crate) fn expected_after(self, cursor: &Cursor<'_>, separator: u8) -> Error {
        match char::from(separator) {
            ' ' => cursor.unexpected(Phrase("a space after the ", self)),
            ':' => cursor.unexpected(Phrase("':' after the ", self)),
            '-' => cursor.unexpected(Phrase("'-' after the ", self)),
            other => cursor.unexpected(format_args!("'{other}' after the {self}")),
        }
    }

    /// `scope` says what narrows the limits, as in " in February 2023".
    #[cold]
    pub fn out_of_range(
        self,
        part: Part,
        least: i32,
        most: i32,
        scope: impl fmt::Display,
    ) -> Error {
        let found: &dyn fmt::Display = if part.value.unsigned_abs() >= i32::MAX.unsigned_abs() {
            &"far more"
        } else {
            &part.value
        };
        let message =
            format_args!("expected the {self} to be {least} to {most}{scope}, found {found}");
        Error::new(ErrorKind::OutOfRange, message).at(part.span())
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Year => "year",
            Self::Century => "century",
            Self::YearOfCentury => "two-digit year",
            Self::IsoYear => "week-based year",
            Self::IsoYearOfCentury => "two-digit week-based year",
            Self::Month => "month",
            Self::Day => "day",
            Self::DayOfYear => "day of the year",
            Self::IsoWeek | Self::SundayWeek | Self::MondayWeek => "week",
            Self::Weekday => "weekday",
            Self::Hour => "hour",
            Self::Hour12 => "12-hour clock's hour",
            Self::Meridiem => "half of the day",
            Self::Minute => "minute",
            Self::Second => "second",
            Self::Fraction => "fraction",
            Self::Offset => "offset",
            Self::OffsetHours => "offset's hours",
            Self::OffsetMinutes => "offset's minutes",
            Self::OffsetSeconds => "offset's seconds",
        }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Words and then a field's name, for the commonest errors. It is quicker than a format string.
struct Phrase(&'static str, Field);

impl fmt::Display for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)?;
        f.write_str(self.1.name())
    }
}

/// A field's value and the bytes it came from. A field that the input omits has no bytes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Part {
    pub value: i32,
    start: u16,
    end: u16,
}

impl Part {
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "input is at most `input::LIMIT` bytes")]
    pub const fn new(value: i32, span: Range<usize>) -> Self {
        Self { value, start: span.start as u16, end: span.end as u16 }
    }

    #[inline(always)]
    pub const fn implied(value: i32) -> Self {
        Self::new(value, 0..0)
    }

    #[inline(always)]
    #[must_use]
    pub const fn with_value(self, value: i32) -> Self {
        Self { value, ..self }
    }

    /// Splits the number after its first `len` digits.
    #[inline]
    pub fn split(self, len: usize) -> (Self, Self) {
        let (span, middle) = (self.span(), self.span().start + len);
        let unit = (middle..span.end).fold(1, |unit, _| unit * 10);
        (
            Self::new(self.value / unit, span.start..middle),
            Self::new(self.value % unit, middle..span.end),
        )
    }

    #[inline]
    pub fn span(self) -> Range<usize> {
        self.start.into()..self.end.into()
    }

    #[inline(always)]
    #[expect(clippy::len_without_is_empty, reason = "a part is no collection")]
    pub fn len(self) -> usize {
        (self.end - self.start).into()
    }
}

/// The error for a part of the cursor's input that is wrong as a whole.
#[cold]
pub fn unexpected(cursor: &Cursor<'_>, culprit: Part, expected: impl fmt::Display) -> Error {
    let found = Quoted(&cursor.input()[culprit.span()]);
    Error::new(ErrorKind::Unexpected, format_args!("expected {expected}, found {found}"))
        .at(culprit.span())
}
