//! The names of zones that mail has.

use super::name_table::NameTable;

/// The zones of RFC 5322 §4.3 that have three letters, and UTC, with their hours east.
pub const MAIL_NAMES: [&str; 10] =
    ["GMT", "UTC", "EST", "EDT", "CST", "CDT", "MST", "MDT", "PST", "PDT"];
const MAIL_HOURS: [i8; 10] = [0, 0, -5, -4, -6, -5, -7, -6, -8, -7];
pub const MAIL_TABLE: NameTable = NameTable::new(&MAIL_NAMES);

/// Seconds east for the zone of mail whose three letters start `text`.
#[inline(always)]
pub fn of_mail(text: &[u8]) -> Option<i32> {
    let hours = MAIL_HOURS.get(usize::from(MAIL_TABLE.find(text)?))?;
    Some(i32::from(*hours) * 3600)
}
