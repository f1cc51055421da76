//! Fixed-width stretches of a date, checked and converted all at once.
//!
//! ```text
//! 2024-09-13T12:55:00
//! └─────head─────┘        two sixteen-byte checks that overlap,
//!    └─────tail─────┘     and one branch on both
//! ```

use fallible_core::{Cursor, Error, ensure, fallible};

use super::calendar::{DateParts, TimeParts};
use super::field::{Field, Part};
use super::names::{Names, ShortName};
use crate::input::{cursor_at, letters};
use crate::wide::{self, Class, Classes, word};

/// Under 32, so that any two neighbours lie together in the head or in the tail.
pub(crate) const MAX_WIDTH: usize = 31;

/// What one byte of a layout is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Slot {
    Digit(Field),
    Letter(Field),
    Byte(u8),
    /// Left for the caller to check.
    Any,
}

impl Slot {
    const fn from_sketch(letter: u8) -> Self {
        match letter {
            b'Y' => Self::Digit(Field::Year),
            b'M' => Self::Digit(Field::Month),
            b'D' => Self::Digit(Field::Day),
            b'h' => Self::Digit(Field::Hour),
            b'm' => Self::Digit(Field::Minute),
            b's' => Self::Digit(Field::Second),
            b'b' => Self::Letter(Field::Month),
            b'w' => Self::Letter(Field::Weekday),
            b'?' => Self::Any,
            byte => Self::Byte(byte),
        }
    }

    const fn class(self) -> Class {
        match self {
            Self::Digit(_) => Class::DIGIT,
            Self::Letter(_) => Class::LETTER,
            Self::Byte(byte) => Class::exactly(byte),
            Self::Any => Class::ANY,
        }
    }

    const fn field(self) -> Option<Field> {
        match self {
            Self::Digit(field) | Self::Letter(field) => Some(field),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    head: Classes,
    tail: Classes,
    width: u8,
    /// Where each field starts, and how wide it is.
    places: [(u8, u8); Field::COUNT],
    slots: [Slot; MAX_WIDTH],
}

#[fallible(strict)]
impl Layout {
    /// `Y M D h m s` are digits, `b` and `w` letters of the month and the weekday, and `?` is
    /// any byte. All else stands for itself.
    pub(crate) const fn sketch(sketch: &str) -> Self {
        let mut slots = [Slot::Any; MAX_WIDTH];
        let mut index = 0;
        while index < sketch.len() {
            slots[index] = Slot::from_sketch(sketch.as_bytes()[index]);
            index += 1;
        }
        Self::new(slots.split_at(sketch.len()).0)
    }

    /// Takes at most `MAX_WIDTH` slots, with each field in one piece.
    pub(crate) const fn new(slots: &[Slot]) -> Self {
        let mut layout = Self {
            head: Classes::ANY,
            tail: Classes::ANY,
            width: 0,
            places: [(0, 0); Field::COUNT],
            slots: [Slot::Any; MAX_WIDTH],
        };
        let tail_start = slots.len().saturating_sub(16);
        while (layout.width as usize) < slots.len() {
            let (index, slot) = (layout.width as usize, slots[layout.width as usize]);
            layout.slots[index] = slot;
            if index < 16 {
                layout.head.set(index, slot.class());
            }
            if index >= tail_start {
                layout.tail.set(index - tail_start, slot.class());
            }
            if let Some(field) = slot.field() {
                let width = layout.places[field as usize].1;
                layout.places[field as usize] = (layout.width - width, width + 1);
            }
            layout.width += 1;
        }
        layout
    }

    /// Consumes the layout if it fits. If not, gives the position of the first misfit.
    #[fallible(skip)]
    #[inline(always)]
    pub(crate) fn fit<'a>(&'a self, cursor: &mut Cursor<'a>) -> Result<Fitted<'a>, usize> {
        let (input, start) = (cursor.input(), cursor.position());
        let tail_start = usize::from(self.width).saturating_sub(16) % 16;
        let whole = cursor.rest().get(..tail_start + 16);
        let (head, tail) = match whole.map(|whole| (whole.first_chunk(), whole.last_chunk())) {
            Some((Some(head), Some(tail))) => (*head, *tail),
            // No slot but `Any` takes the zeros that stand in for missing bytes.
            _ => (word::load_two(input, start), word::load_two(input, start + tail_start)),
        };
        let (head, tail) = (wide::classify(&head, &self.head), wide::classify(&tail, &self.tail));
        if head.fits & tail.fits != 0xffff {
            let misfits = (head.fits ^ 0xffff) | (tail.fits ^ 0xffff) << tail_start;
            return Err(start + misfits.trailing_zeros() as usize);
        }
        let mut pairs = [0; 32];
        pairs[..16].copy_from_slice(&head.pairs);
        pairs[tail_start..][..16].copy_from_slice(&tail.pairs);
        cursor.advance(self.width.into());
        Ok(Fitted { layout: self, input, start, pairs })
    }

    /// Consumes the layout, where the grammar allows nothing else.
    #[inline(always)]
    pub(crate) fn read<'a>(&'a self, cursor: &mut Cursor<'a>) -> Result<Fitted<'a>, Error> {
        fallible_core::plain!(self.fit(cursor)).map_err(|misfit| self.explain(cursor, misfit))
    }

    /// Says what the layout, laid at `cursor`, has in the place of `misfit`.
    #[cold]
    pub(crate) fn explain(&self, cursor: &Cursor<'_>, misfit: usize) -> Error {
        let culprit = cursor_at(cursor.input(), misfit);
        let (before, rest) = self.slots.split_at(misfit - cursor.position());
        let previous = before.iter().rev().find_map(|slot| slot.field());
        match (before.last(), rest[0], previous) {
            (Some(&Slot::Letter(field)), _, _) if !letters(&mut culprit.clone()).is_empty() => {
                Names::of(field).expected_short(&cursor_at(cursor.input(), misfit - 3))
            }
            (_, Slot::Letter(field), _) => culprit.unexpected(ShortName(Names::of(field))),
            (_, Slot::Digit(field), _) => {
                let width = self.places[field as usize].1.into();
                field.expected_digits(&culprit, width, width)
            }
            (_, Slot::Byte(byte), Some(previous)) => previous.expected_after(&culprit, byte),
            (_, Slot::Byte(byte), None) => {
                culprit.unexpected(format_args!("{:?}", char::from(byte)))
            }
            (_, Slot::Any, _) => culprit.unexpected("any byte"),
        }
    }
}

/// Input that fits a layout.
pub(crate) struct Fitted<'a> {
    layout: &'a Layout,
    input: &'a [u8],
    start: usize,
    pairs: [u8; 32],
}

#[fallible(strict)]
impl Fitted<'_> {
    #[inline(always)]
    fn pair(&self, offset: usize) -> i32 {
        self.pairs[offset % 32].into()
    }

    #[inline(always)]
    fn place(&self, field: Field) -> (usize, usize) {
        let (offset, width) = self.layout.places[field as usize];
        (offset.into(), width.into())
    }

    /// The byte at `offset` in the layout.
    #[inline(always)]
    pub(crate) fn byte(&self, offset: usize) -> u8 {
        self.input[self.start + offset]
    }

    #[inline(always)]
    pub(crate) fn number(&self, field: Field) -> Part {
        let (offset, width) = self.place(field);
        let value = match width {
            2 => self.pair(offset),
            4 => self.pair(offset) * 100 + self.pair(offset + 2),
            _ => (offset..offset + width)
                .fold(0, |sum, at| sum * 10 + i32::from(self.byte(at) - b'0')),
        };
        Part::new(value, self.start + offset..self.start + offset + width)
    }

    #[inline(always)]
    pub(crate) fn name(&self, field: Field) -> Result<Part, Error> {
        let start = self.start + self.place(field).0;
        let names = Names::of(field);
        let number = names.find(&self.input[start..]);
        let number = number.ok_or_else(|| names.expected_short(&cursor_at(self.input, start)))?;
        Ok(Part::new(number, start..start + 3))
    }

    /// Like `name`, where the case must be as in `Jan`.
    #[inline(always)]
    pub(crate) fn capitalized_name(&self, field: Field) -> Result<Part, Error> {
        let (name, offset) = (self.name(field)?, self.place(field).0);
        let is_capitalized =
            (!self.byte(offset) & self.byte(offset + 1) & self.byte(offset + 2) & 0x20) != 0;
        ensure!(is_capitalized, {
            let expected = &Names::of(field).full_name(name.value)[..3];
            let cursor = cursor_at(self.input, name.span().start);
            crate::input::unexpected_word(
                &cursor,
                format_args!("the {field} in the letter case of \"{expected}\""),
            )
        });
        Ok(name)
    }

    /// The year and the day, with a month that was read in one way or the other.
    #[inline(always)]
    pub(crate) fn date(&self, month: Part) -> DateParts {
        DateParts { year: self.number(Field::Year), month, day: self.number(Field::Day) }
    }

    #[inline(always)]
    pub(crate) fn time(&self) -> TimeParts {
        TimeParts {
            hour: self.number(Field::Hour),
            minute: self.number(Field::Minute),
            second: self.number(Field::Second),
            nanos: 0,
        }
    }
}
