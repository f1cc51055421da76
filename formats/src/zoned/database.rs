//! Zones by their IANA names.

use fallible_core::{Error, ErrorKind, fallible};
use jiff::tz::{self, TimeZone};

#[fallible(deep, strict)]
pub(super) fn look_up(name: &[u8]) -> Result<TimeZone, Error> {
    find(name).ok_or_else(|| {
        let name = name.escape_ascii();
        if tz::db().is_definitively_empty() {
            let message = format_args!("found no time zone database to look up \"{name}\" in");
            return Error::new(ErrorKind::Unsupported, message);
        }
        let message = format_args!("expected a zone of the time zone database, found \"{name}\"");
        Error::new(ErrorKind::Unexpected, message)
    })
}

pub(super) fn find(name: &[u8]) -> Option<TimeZone> {
    // jiff answers to `Etc/Unknown` with a zone that acts as UTC.
    tz::db().get(str::from_utf8(name).ok()?).ok().filter(|zone| !zone.is_unknown())
}
