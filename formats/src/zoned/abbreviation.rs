//! What an abbreviation means beside an IANA name, as in `BST (Europe/London)`.

use core::ops::Range;

use chrono::FixedOffset;
use fallible_core::{Cursor, Error, ErrorKind, bail, fallible};
use fallible_standards::__private::to_jiff;
use jiff::ZonedDateTime;
use jiff::civil::DateTime;
use jiff::tz::{AmbiguousOffset, Offset, TimeZone};

use super::database::find;
use crate::date::offset::east;
use crate::date::zones::Zone;
use crate::lenient::{self, Options};
use crate::{Moment, input, moment_of};

/// No zone has this offset, so a moment that has it got it from the word that was given it.
const TRACER: FixedOffset = east(1);

/// A local time with an abbreviation and an IANA zone, and no written offset.
pub(super) struct Abbreviated<'a> {
    local: Moment,
    abbreviation: &'a str,
    pub(super) place: Range<usize>,
    zone: TimeZone,
}

#[fallible(deep, strict)]
impl<'a> Abbreviated<'a> {
    /// Offers `lenient` a meaning for each word that may be an abbreviation, until it takes one.
    pub(super) fn find(input: &'a [u8], options: Options) -> Option<Self> {
        (0..input.len().min(input::LIMIT)).find_map(|start| {
            let place = abbreviation_at(input, start)?;
            let abbreviation = str::from_utf8(&input[place.clone()]).ok()?;
            let options = options.zone(abbreviation, TRACER);
            let (moment, name) = lenient::parse_with_zone_name_opt(input, &options)?;
            let local = (moment.offset() == Some(TRACER)).then_some(moment_of(
                moment.date(),
                moment.time(),
                None,
            ))?;
            Some(Self { local, abbreviation, place, zone: find(&input[name?])? })
        })
    }

    pub(super) fn resolve(&self) -> Result<ZonedDateTime, Error> {
        let local = to_jiff::civil_datetime(&self.local)?;
        let offsets = match self.zone.to_ambiguous_timestamp(local).offset() {
            AmbiguousOffset::Unambiguous { offset } => [offset; 2],
            AmbiguousOffset::Fold { before, after } => [before, after],
            AmbiguousOffset::Gap { .. } => return self.local.in_zone(&self.zone),
        };
        let meant = match offsets.map(|offset| self.can_mean(local, offset)) {
            [true, true] => self.local,
            [true, false] => self.local.with_offset(east(offsets[0].seconds())),
            [false, true] => self.local.with_offset(east(offsets[1].seconds())),
            [false, false] => bail!(
                kind = ErrorKind::Inconsistent,
                "expected a name that {} has at {local}, found {}",
                self.zone.iana_name().unwrap_or("the zone"),
                self.abbreviation,
            ),
        };
        meant.in_zone(&self.zone)
    }

    /// The database must use the abbreviation then, unless it is a shared one with that meaning,
    /// such as `GST` or `PT`, which the database may not use at all.
    fn can_mean(&self, local: DateTime, offset: Offset) -> bool {
        let is_used = offset.to_timestamp(local).is_ok_and(|instant| {
            self.zone.to_offset_info(instant).abbreviation().eq_ignore_ascii_case(self.abbreviation)
        });
        is_used
            || Zone::eat(&mut Cursor::new(self.abbreviation)).is_some_and(|shared| {
                shared.offset_opt(None).is_none()
                    && shared.meanings().any(|meant| meant.local_minus_utc() == offset.seconds())
            })
    }
}

/// A name that `lenient` knows, or capitals that end in `T` as the database's other names do.
fn abbreviation_at(input: &[u8], start: usize) -> Option<Range<usize>> {
    if input[..start].last().is_some_and(u8::is_ascii_alphabetic) {
        return None;
    }
    let mut cursor = input::cursor_at(input, start);
    let is_name = Zone::eat(&mut cursor).is_some()
        || matches!(cursor.take_while(|byte| byte.is_ascii_uppercase()), [_, _, .., b'T']);
    is_name.then(|| start..cursor.position())
}
