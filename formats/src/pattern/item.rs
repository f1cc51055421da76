//! The steps of a pattern, and how each reads its piece of the input.

use chrono::{DateTime, Utc};
use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible, shadow};

use crate::date::field::{Field, Part};
use crate::date::fraction;
use crate::date::names::Names;
use crate::date::offset::{self, Style};
use crate::date::zones::Zone;
use crate::input::{self, eat_ignoring_case, skip_spaces};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Item {
    /// With the field before it, for messages.
    Literal(char, Option<Field>),
    Space,
    /// The `T` of `%+`.
    DateTimeSeparator,
    /// `is_padded` only predicts the width; fewer digits are accepted either way.
    Number {
        field: Field,
        width: u8,
        is_padded: bool,
    },
    WeekdayFromSunday,
    ShortName(Field),
    Name(Field),
    Meridiem,
    Fraction {
        dot: bool,
        digits: Option<u8>,
    },
    Offset(Style),
    /// Unless what follows in the pattern takes the sign, `GMT+2` is read whole.
    Zone {
        takes_offset: bool,
    },
    /// In units of 10 to the minus `digits` seconds.
    Timestamp {
        digits: u8,
    },
}

/// A set of fields.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Fields(u32);

impl Fields {
    pub(super) const fn of(fields: &[Field]) -> Self {
        match fields {
            [] => Self(0),
            [first, rest @ ..] => Self(1 << *first as u32 | Self::of(rest).0),
        }
    }

    #[inline(always)]
    pub(super) fn has(self, field: Field) -> bool {
        self.0 >> field as u32 & 1 != 0
    }

    #[inline(always)]
    pub(super) fn add(&mut self, field: Field) {
        self.0 |= 1 << field as u32;
    }

    pub(super) fn is_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }
}

/// What has been read.
#[derive(Default)]
pub(super) struct Values {
    parts: [Part; Field::COUNT],
    seen: Fields,
    pub(super) zone: Option<Zone>,
    pub(super) timestamp: Option<(DateTime<Utc>, Part)>,
}

#[fallible(strict)]
impl Values {
    #[inline(always)]
    pub(super) fn get(&self, field: Field) -> Option<Part> {
        self.seen.has(field).then(|| self.or_zero(field))
    }

    #[inline(always)]
    pub(super) fn or_zero(&self, field: Field) -> Part {
        self.parts[field as usize]
    }

    /// For a field that is known to be new.
    #[inline(always)]
    pub(super) fn put(&mut self, field: Field, part: Part) {
        self.parts[field as usize] = part;
        self.seen.add(field);
    }

    #[inline(always)]
    fn set(&mut self, field: Field, part: Part) -> Result<(), Error> {
        if let Some(earlier) = self.get(field) {
            ensure!(
                earlier.value == part.value,
                at = part.span(),
                kind = ErrorKind::Inconsistent,
                "expected the {field} from byte {} again, found a different one",
                earlier.span().start,
            );
        }
        self.put(field, part);
        Ok(())
    }
}

#[fallible(strict)]
impl Item {
    pub(super) fn field(self) -> Option<Field> {
        match self {
            Self::Number { field, .. } | Self::ShortName(field) | Self::Name(field) => Some(field),
            Self::WeekdayFromSunday => Some(Field::Weekday),
            Self::Meridiem => Some(Field::Meridiem),
            Self::Fraction { .. } => Some(Field::Fraction),
            Self::Offset(_) | Self::Zone { .. } => Some(Field::Offset),
            Self::Literal(..) | Self::Space | Self::DateTimeSeparator | Self::Timestamp { .. } => {
                None
            }
        }
    }

    #[inline(always)]
    pub(super) fn read(self, cursor: &mut Cursor<'_>, values: &mut Values) -> Result<(), Error> {
        let (field, part) = match self {
            Self::Literal(literal, after) => return read_literal(cursor, literal, after),
            Self::Space => {
                skip_spaces(cursor);
                return Ok(());
            }
            Self::DateTimeSeparator => {
                let separator = cursor.eat_if(|byte| matches!(byte, b'T' | b't' | b' '));
                return separator.map(drop).ok_or_else(|| Field::Day.expected_after(cursor, b'T'));
            }
            Self::Number { field, width, .. } => (field, number(cursor, field, width.into())?),
            Self::WeekdayFromSunday => {
                let day = number(cursor, Field::Weekday, 1)?;
                ensure!(day.value <= 6, Field::Weekday.out_of_range(day, 0, 6, ""));
                (Field::Weekday, day.with_value((day.value + 6) % 7 + 1))
            }
            Self::ShortName(field) => (field, shadow!(Names::of(field).read_prefix(cursor))?),
            Self::Name(field) => (field, shadow!(Names::of(field).read_either(cursor))?),
            Self::Meridiem => (Field::Meridiem, meridiem(cursor)?),
            Self::Fraction { dot: true, .. } if !cursor.eat(b'.') => return Ok(()),
            Self::Fraction { digits, .. } => (Field::Fraction, fraction(cursor, digits)?),
            Self::Offset(style) => (Field::Offset, offset(cursor, style)?),
            Self::Zone { .. } if offset::is_next(cursor, Style::Any) => {
                (Field::Offset, offset(cursor, Style::Any)?)
            }
            Self::Zone { takes_offset } => {
                let is_origin = zone(cursor, values)?.is_origin();
                if !(takes_offset && is_origin && offset::is_next(cursor, Style::Any)) {
                    return Ok(());
                }
                (Field::Offset, offset(cursor, Style::Any)?)
            }
            Self::Timestamp { digits } => return timestamp(cursor, digits, values),
        };
        shadow!(values.set(field, part))
    }
}

#[fallible(strict)]
#[inline]
fn read_literal(cursor: &mut Cursor<'_>, literal: char, after: Option<Field>) -> Result<(), Error> {
    let is_next = match u8::try_from(literal) {
        Ok(ascii @ ..0x80) => cursor.eat(ascii),
        _ => cursor.eat_prefix(literal.encode_utf8(&mut [0; 4])),
    };
    ensure!(
        is_next,
        match after {
            Some(field) => cursor.unexpected(format_args!("{literal:?} after the {field}")),
            None => cursor.unexpected(format_args!("{literal:?}")),
        }
    );
    Ok(())
}

#[fallible(strict)]
#[inline]
fn number(cursor: &mut Cursor<'_>, field: Field, width: usize) -> Result<Part, Error> {
    skip_spaces(cursor);
    let start = cursor.position();
    let is_year = matches!(field, Field::Year | Field::IsoYear);
    let Some(sign) = cursor.eat_if(|byte| is_year && matches!(byte, b'+' | b'-')) else {
        return shadow!(field.read(cursor, 1, width));
    };
    let magnitude = shadow!(field.read(cursor, 1, usize::MAX))?.value;
    let year = Part::new(offset::sign_of(sign) * magnitude, start..cursor.position());
    shadow!(field.check(year))?;
    Ok(year)
}

#[fallible(strict)]
fn meridiem(cursor: &mut Cursor<'_>) -> Result<Part, Error> {
    let start = cursor.position();
    let is_pm = eat_ignoring_case(cursor, b"pm");
    ensure!(is_pm || eat_ignoring_case(cursor, b"am"), input::unexpected_word(cursor, "AM or PM"));
    Ok(Part::new(is_pm.into(), start..start + 2))
}

#[fallible(strict)]
fn fraction(cursor: &mut Cursor<'_>, digits: Option<u8>) -> Result<Part, Error> {
    let start = cursor.position();
    if let Some(digits) = digits.map(usize::from) {
        return Ok(in_nanoseconds(shadow!(Field::Fraction.read(cursor, digits, digits))?));
    }
    Ok(Part::new(shadow!(fraction::read(cursor))?, start..cursor.position()))
}

/// Scales one to nine digits of a fraction.
#[inline]
pub(super) fn in_nanoseconds(digits: Part) -> Part {
    digits
        .with_value(digits.value * crate::wide::word::POWERS_OF_TEN[9 - digits.len()].cast_signed())
}

#[fallible(strict)]
#[inline(always)]
fn offset(cursor: &mut Cursor<'_>, style: Style) -> Result<Part, Error> {
    skip_spaces(cursor);
    let start = cursor.position();
    let seconds = if offset::is_next(cursor, style) {
        shadow!(offset::read(cursor, style))?.local_minus_utc()
    } else {
        let is_utc = eat_ignoring_case(cursor, b"Z") || eat_ignoring_case(cursor, b"UTC");
        ensure!(is_utc, input::unexpected_word(cursor, "'Z' or an offset such as +0100"));
        0
    };
    Ok(Part::new(seconds, start..cursor.position()))
}

#[fallible(strict)]
fn zone(cursor: &mut Cursor<'_>, values: &mut Values) -> Result<Zone, Error> {
    let zone = Zone::eat(cursor)
        .ok_or_else(|| input::unexpected_word(cursor, "a known zone such as UTC"))?;
    if let Some(earlier) = values.zone.replace(zone) {
        let offset = shadow!(
            earlier.offset(values.get(Field::Offset).map(|part| offset::east(part.value)))
        )?;
        shadow!(values.set(Field::Offset, earlier.place.with_value(offset.local_minus_utc())))?;
    }
    Ok(zone)
}

#[fallible(strict)]
fn timestamp(cursor: &mut Cursor<'_>, digits: u8, values: &mut Values) -> Result<(), Error> {
    skip_spaces(cursor);
    let start = cursor.position();
    cursor.eat(b'-');
    let is_number = !input::digits(cursor).is_empty();
    ensure!(is_number, cursor.unexpected("digits for the time since 1970"));

    let place = Part::new(0, start..cursor.position());
    let per_second = 10_i128.pow(digits.into());
    let instant =
        crate::number::parse_opt::<i128>(&cursor.input()[place.span()]).and_then(|count| {
            let nanos = count.rem_euclid(per_second) * (1_000_000_000 / per_second);
            DateTime::from_timestamp(
                count.div_euclid(per_second).try_into().ok()?,
                nanos.try_into().ok()?,
            )
        });
    let is_in_range = |instant: &DateTime<Utc>| {
        Field::Year.check_opt(Part::implied(chrono::Datelike::year(instant))).is_some()
    };
    let instant = instant.filter(is_in_range).ok_or_else(|| {
        let message = "expected a time within 260,000 years of 1970, found one further off";
        Error::new(ErrorKind::OutOfRange, message).at(place.span())
    })?;
    if let Some((earlier, _)) = values.timestamp.replace((instant, place)) {
        ensure!(
            earlier == instant,
            at = place.span(),
            kind = ErrorKind::Inconsistent,
            "expected the time {earlier} again, found {instant}"
        );
    }
    Ok(())
}
