//! The items that give an offset from UTC.

use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

use super::plan::Plan;
use super::spaces::skip_spaces;
use super::values::Values;
use crate::date::field::{self, Field, Part};
use crate::date::offset::{self, Style};
use crate::date::zones::Zone;
use crate::input::{self, eat_ignoring_case};
use crate::language::Vocabulary;

/// Consumes any spaces unless `EXACT`, and then an offset, `Z` or `UTC`.
#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn offset<const EXACT: bool>(
    cursor: &mut Cursor<'_>,
    style: Style,
) -> Result<Part, Error> {
    if !EXACT {
        skip_spaces(cursor);
    }
    let start = cursor.position();
    let seconds = if offset::is_next(cursor, style) {
        offset::read(cursor, style)?.local_minus_utc()
    } else {
        let is_utc = eat_ignoring_case(cursor, b"Z") || eat_ignoring_case(cursor, b"UTC");
        ensure!(is_utc, unknown(cursor, "'Z' or an offset such as +0100"));
        0
    };
    let part = Part::new(seconds, start..cursor.position());
    ensure!(
        !EXACT || seconds >= offset::WESTMOST,
        field::unexpected(cursor, part, "an offset from -12:00 on")
    );
    if EXACT && style == Style::Any {
        // `+053` may be 0:53, or `+0530` cut short.
        let digits =
            cursor.input()[part.span()].iter().rev().take_while(|byte| byte.is_ascii_digit());
        ensure!(
            digits.count() != 3,
            field::unexpected(cursor, part, "an offset such as +01 or +0100")
        );
    }
    Ok(part)
}

/// Reads a name, an offset, or both as in `GMT+2`, and gives the cursor after them.
#[fallible(deep, strict)]
#[inline(never)]
pub(super) fn read<'a, const EXACT: bool>(
    mut cursor: Cursor<'a>,
    takes_offset: bool,
    values: &mut Values,
    plan: &Plan,
) -> Result<Cursor<'a>, Error> {
    let start = cursor.position();
    if let Some(offset) = plan.zones.as_deref().and_then(|given| given.eat(&mut cursor)) {
        values.set(Field::Offset, Part::new(offset.local_minus_utc(), start..cursor.position()))?;
        return Ok(cursor);
    }
    let wants_offset = offset::is_next(&cursor, Style::Any)
        || (name(&mut cursor, values, plan.defaults.vocabulary)?.is_origin() && takes_offset);
    if wants_offset && offset::is_next(&cursor, Style::Any) {
        values.set(Field::Offset, offset::<EXACT>(&mut cursor, Style::Any)?)?;
    }
    Ok(cursor)
}

#[fallible(deep, strict)]
fn name(
    cursor: &mut Cursor<'_>,
    values: &mut Values,
    vocabulary: Option<Vocabulary>,
) -> Result<Zone, Error> {
    let zone = Zone::eat(cursor).or_else(|| vocabulary?.eat_zone(cursor));
    let zone = zone.ok_or_else(|| unknown(cursor, "a known zone such as UTC"))?;
    let text = |zone: Zone| &cursor.input()[zone.place.span()];
    let other = values.zone.replace(zone);
    if let Some(other) = other.filter(|&other| !text(other).eq_ignore_ascii_case(text(zone))) {
        // Of two names, one that is unique gives the offset, and the other is held against it.
        let (giver, held) =
            if other.offset_opt(None).is_some() { (other, zone) } else { (zone, other) };
        let stated = values.get(Field::Offset).map(|part| offset::east(part.value));
        let seconds = giver.offset(stated.or(giver.offset_shared_with(held)))?.local_minus_utc();
        values.set(Field::Offset, giver.place.with_value(seconds))?;
        values.zone = Some(held);
    }
    Ok(zone)
}

/// The error for what stands in place of a zone, which may be a name such as `America/Los_Angeles`.
#[cold]
fn unknown(cursor: &Cursor<'_>, expected: &str) -> Error {
    let mut after = cursor.clone();
    let has_area = input::letters(&mut after).len() > 1 && after.eat(b'/');
    if !has_area || input::letters(&mut after).is_empty() {
        return input::unexpected_word(cursor, expected);
    }
    after.take_while(|byte| byte.is_ascii_alphabetic() || b"/_-".contains(&byte));
    let span = cursor.position()..after.position();
    let name = cursor.input()[span.start..span.end.min(span.start + 40)].escape_ascii();
    let message = format_args!("expected {expected}, found {name}, a zone that needs a database");
    Error::new(ErrorKind::Unsupported, message).at(span)
}
