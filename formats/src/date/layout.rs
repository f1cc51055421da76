//! Fixed-width stretches of a date, checked and converted all at once.
//!
//! ```text
//! 2024-09-13T12:55:00
//! └─────head─────┘        two sixteen-byte checks that overlap,
//!    └─────tail─────┘     and one branch on both
//! ```

use fallible_core::{Cursor, Error, ensure, fallible, plain};

use super::calendar::{DateParts, TimeParts};
use super::field::{Field, Part};
use super::names::Names;
use crate::input::{cursor_at, letters};
use crate::wide::{self, ALL_FIT, Class, Classes, word};

/// Under 32, so that any two neighbours lie together in the head or in the tail.
pub(crate) const MAX_WIDTH: usize = 31;

/// What one byte of a layout is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Slot {
    Digit(Field),
    Letter(Field),
    Sign,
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
            b'z' => Self::Letter(Field::Offset),
            b'o' => Self::Digit(Field::OffsetHours),
            b'p' => Self::Digit(Field::OffsetMinutes),
            b'+' => Self::Sign,
            b'?' => Self::Any,
            byte => Self::Byte(byte),
        }
    }

    const fn class(self) -> Class {
        match self {
            Self::Digit(_) => Class::DIGIT,
            Self::Letter(_) => Class::LETTER,
            Self::Sign => Class::SIGN,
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

#[derive(Clone, Copy, Debug)]
struct Place {
    start: u8,
    width: u8,
    /// Where in `Overlay::pairs` the first two digits are, and the next two.
    pairs: [u8; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    head: Classes,
    tail: Classes,
    width: u8,
    places: [Place; Field::COUNT],
    slots: [Slot; MAX_WIDTH],
    /// The field before the layout, for messages.
    previous: Option<Field>,
}

#[fallible(strict)]
impl Layout {
    /// `Y M D h m s` are digits, `b w z` letters of the month, the weekday and a zone, `+oopp` an
    /// offset, and `?` any byte. All else stands for itself.
    pub(crate) const fn sketch(sketch: &str) -> Self {
        let mut slots = [Slot::Any; MAX_WIDTH];
        let mut index = 0;
        while index < sketch.len() {
            slots[index] = Slot::from_sketch(sketch.as_bytes()[index]);
            index += 1;
        }
        Self::new(slots.split_at(sketch.len()).0)
    }

    /// Makes minutes and seconds over 59 misfits, which spares a shortcut their checks.
    pub(crate) const fn under_sixty(mut self) -> Self {
        let mut fields: &[Field] = &[Field::Minute, Field::Second, Field::OffsetMinutes];
        while let [field, rest @ ..] = fields {
            if let Place { start: tens, width: 2, .. } = self.places[*field as usize] {
                self.set_class(tens as usize, self.width as usize, Class::range(b'0', b'5'));
            }
            fields = rest;
        }
        self
    }

    const fn set_class(&mut self, index: usize, width: usize, class: Class) {
        if index < 16 {
            self.head.set(index, class);
        }
        if let Some(index) = index.checked_sub(width.saturating_sub(16)) {
            self.tail.set(index, class);
        }
    }

    pub(crate) const fn after(self, field: Field) -> Self {
        Self { previous: Some(field), ..self }
    }

    /// Takes at most `MAX_WIDTH` slots, with each field in one piece.
    pub(crate) const fn new(slots: &[Slot]) -> Self {
        let mut layout = Self {
            head: Classes::all(Class::ANY),
            tail: Classes::all(Class::ANY),
            width: 0,
            places: [Place { start: 0, width: 0, pairs: [0; 2] }; Field::COUNT],
            slots: [Slot::Any; MAX_WIDTH],
            previous: None,
        };
        while (layout.width as usize) < slots.len() {
            let (index, slot) = (layout.width as usize, slots[layout.width as usize]);
            layout.slots[index] = slot;
            layout.set_class(index, slots.len(), slot.class());
            if let Some(field) = slot.field() {
                let place = &mut layout.places[field as usize];
                place.start = layout.width - place.width;
                place.width += 1;
                place.pairs = [
                    pair_index(place.start, slots.len()),
                    pair_index(place.start + 2, slots.len()),
                ];
            }
            layout.width += 1;
        }
        layout
    }

    /// Lays the layout on the input at `cursor`, if enough is left, without a branch on the fit.
    #[inline(always)]
    pub(crate) fn lay<'a>(&'a self, cursor: &Cursor<'a>) -> Option<Overlay<'a>> {
        let text = cursor.rest().get(..self.width.into())?;
        let (head, tail) = if let (Some(head), Some(tail)) = (text.first_chunk(), text.last_chunk())
        {
            (wide::classify(head, &self.head), wide::classify(tail, &self.tail))
        } else {
            let all = wide::classify(&word::load_two(text).to_le_bytes(), &self.head);
            (all, all)
        };
        let (input, start) = (cursor.input(), cursor.position());
        Some(Overlay {
            layout: self,
            input,
            start,
            text,
            fits: [head.fits, tail.fits],
            pairs: [head.pairs, tail.pairs],
        })
    }

    /// Consumes the layout if it fits.
    #[fallible(skip)]
    #[inline(always)]
    pub(crate) fn fit<'a>(&'a self, cursor: &mut Cursor<'a>) -> Result<Overlay<'a>, Misfit> {
        let overlay = self.lay(cursor).ok_or(Misfit(None))?;
        if overlay.all_fits() != ALL_FIT {
            return Err(Misfit(
                overlay.text.get(overlay.misfits().trailing_zeros() as usize).copied(),
            ));
        }
        cursor.advance(overlay.text.len());
        Ok(overlay)
    }

    #[inline(always)]
    fn tail_start(&self) -> usize {
        usize::from(self.width).saturating_sub(16)
    }

    /// Consumes the layout, where the grammar allows nothing else.
    #[inline(always)]
    pub(crate) fn read<'a>(&'a self, cursor: &mut Cursor<'a>) -> Result<Overlay<'a>, Error> {
        plain!(self.fit(cursor))
            .map_err(|_| self.unknown_name(cursor).unwrap_or_else(|| self.explain(cursor)))
    }

    /// A fault before the misfit: letters that fit the layout, but are no weekday or month.
    #[cold]
    fn unknown_name(&self, cursor: &Cursor<'_>) -> Option<Error> {
        let fitting_len = self.fitting_len(cursor);
        [Field::Weekday, Field::Month].into_iter().find_map(|field| {
            let (names, start) = (Names::of(field), usize::from(self.places[field as usize].start));
            let name = cursor_at(cursor.input(), cursor.position() + start);
            let has_fitted = self.slots[start] == Slot::Letter(field) && start + 3 <= fitting_len;
            (has_fitted && names.find(name.rest()).is_none()).then(|| names.expected_short(&name))
        })
    }

    /// How many bytes from the cursor on fit.
    pub(crate) fn fitting_len(&self, cursor: &Cursor<'_>) -> usize {
        let (rest, tail_start) = (cursor.rest(), self.tail_start());
        let misfits = |start: usize, classes| {
            let text = word::load_two(rest.get(start..).unwrap_or_default()).to_le_bytes();
            (wide::classify(&text, classes).fits ^ ALL_FIT) << start
        };
        let first = (misfits(0, &self.head) | misfits(tail_start, &self.tail)).trailing_zeros();
        rest.len().min(first as usize)
    }

    /// Says what the layout has where the input at `cursor` first departs from it.
    #[cold]
    pub(crate) fn explain(&self, cursor: &Cursor<'_>) -> Error {
        let offset = self.fitting_len(cursor).min(MAX_WIDTH - 1);
        let misfit = cursor.position() + offset;
        let culprit = cursor_at(cursor.input(), misfit);
        let (before, rest) = self.slots.split_at(offset);
        match (before.last(), rest[0]) {
            (_, Slot::Letter(Field::Offset)) => culprit.unexpected("a zone"),
            (_, Slot::Letter(field)) => culprit.unexpected(Names::of(field).short_description()),
            (Some(&Slot::Letter(field)), _) if !letters(&mut culprit.clone()).is_empty() => {
                Names::of(field).expected_short(&cursor_at(cursor.input(), misfit - 3))
            }
            (_, Slot::Digit(field)) => {
                let width = self.places[field as usize].width.into();
                field.expected_digits(&culprit, width, width)
            }
            (_, Slot::Byte(byte)) => {
                match before.iter().rev().find_map(|slot| slot.field()).or(self.previous) {
                    Some(previous) => previous.expected_after(&culprit, byte),
                    None => culprit.unexpected(format_args!("{:?}", char::from(byte))),
                }
            }
            (_, Slot::Sign) => culprit.unexpected("an offset"),
            (_, Slot::Any) => culprit.unexpected("any byte"),
        }
    }
}

#[allow(clippy::cast_possible_truncation, reason = "a width is at most `MAX_WIDTH`")]
const fn pair_index(offset: u8, width: usize) -> u8 {
    if offset < 15 { offset } else { 16 + offset - width.saturating_sub(16) as u8 }
}

/// The first byte that does not fit, unless the input is too short for the layout.
#[derive(Clone, Copy)]
pub(crate) struct Misfit(pub(crate) Option<u8>);

/// A layout laid on input. Its fields mean something only if all of it fits.
pub(crate) struct Overlay<'a> {
    layout: &'a Layout,
    input: &'a [u8],
    start: usize,
    text: &'a [u8],
    /// Of the head and of the tail, like `pairs`.
    fits: [u32; 2],
    pairs: [[u8; 16]; 2],
}

#[fallible(strict)]
impl Overlay<'_> {
    /// `ALL_FIT` if it fits.
    #[inline(always)]
    pub(crate) fn all_fits(&self) -> u32 {
        self.fits[0] & self.fits[1]
    }

    /// A bit for each byte that does not fit.
    #[inline(always)]
    fn misfits(&self) -> u32 {
        (self.fits[0] ^ ALL_FIT) | (self.fits[1] ^ ALL_FIT) << self.layout.tail_start()
    }

    #[inline(always)]
    fn pair(&self, field: Field, which: usize) -> i32 {
        self.pairs.as_flattened()[usize::from(self.layout.places[field as usize].pairs[which]) % 32]
            .into()
    }

    #[inline(always)]
    fn place(&self, field: Field) -> (usize, usize) {
        let Place { start, width, .. } = self.layout.places[field as usize];
        (start.into(), width.into())
    }

    /// The byte at `offset` in the layout.
    #[inline(always)]
    fn byte(&self, offset: usize) -> u8 {
        self.text[offset]
    }

    #[inline(always)]
    pub(crate) fn number(&self, field: Field) -> Part {
        let (offset, width) = self.place(field);
        let value = match width {
            2 => self.pair(field, 0),
            4 => self.pair(field, 0) * 100 + self.pair(field, 1),
            _ => any_digits(&self.text[offset..offset + width]),
        };
        Part::new(value, self.start + offset..self.start + offset + width)
    }

    #[inline(always)]
    pub(crate) fn name(&self, field: Field) -> Result<Part, Error> {
        let offset = self.place(field).0;
        let (names, start) = (Names::of(field), self.start + offset);
        let number = names.find(&self.text[offset..]);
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
    pub(crate) fn text_from(&self, offset: usize) -> &[u8] {
        &self.text[offset..]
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

#[inline]
fn any_digits(digits: &[u8]) -> i32 {
    digits.iter().fold(0, |sum, digit| sum * 10 + i32::from(digit - b'0'))
}
