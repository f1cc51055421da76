//! Prints a value as its `Display` does. Going through that would take a third of the program's
//! time, so the commonest values have shortcuts.

use std::io::Write;

use fallible_formats::Moment;
use fallible_formats::chrono::{Datelike, Timelike};
use fallible_formats::column::Value;
use fallible_formats::number::Amount;

/// `value` is what `cell` was read as.
#[inline]
pub(super) fn print(buffer: &mut Vec<u8>, cell: &str, value: &Value<'_>) {
    match value {
        Value::Number(amount) if is_plain(cell.as_bytes(), amount) => {
            buffer.extend(cell.as_bytes());
        }
        Value::Date(moment) if is_usual(moment) => print_usual(buffer, moment),
        Value::Boolean(value) => buffer.extend(if *value { "true" } else { "false" }.as_bytes()),
        // A key keeps its letter case, so that it still matches other files.
        Value::Uuid(_) => buffer.extend(cell.trim().as_bytes()),
        value => write!(buffer, "{value}").unwrap_or_default(),
    }
}

/// Whether `cell` has only digits, with no zero to spare, but for a minus and a decimal point.
#[inline]
fn is_plain(cell: &[u8], amount: &Amount) -> bool {
    let is_digits = |digits: &[u8]| !digits.is_empty() && digits.iter().all(u8::is_ascii_digit);
    let is_whole = |digits: &[u8]| is_digits(digits) && !matches!(digits, [b'0', _, ..]);
    let unsigned = cell.strip_prefix(b"-").unwrap_or(cell);
    match unsigned.split_at(unsigned.len().saturating_sub(amount.places().into())) {
        (whole, []) => is_whole(whole),
        ([whole @ .., b'.'], places) => is_whole(whole) && is_digits(places),
        _ => false,
    }
}

/// A year of four digits, whole seconds and no offset.
#[inline]
fn is_usual(moment: &Moment) -> bool {
    (0..=9999).contains(&moment.date().year())
        && moment.time().is_none_or(|time| time.nanosecond() == 0)
        && moment.offset().is_none()
}

#[inline]
fn print_usual(buffer: &mut Vec<u8>, moment: &Moment) {
    let pair = |number: u32| [b'0' + (number / 10 % 10) as u8, b'0' + (number % 10) as u8];
    let after = |sign: u8, number: u32| [sign, pair(number)[0], pair(number)[1]];
    let (date, year) = (moment.date(), moment.date().year().cast_unsigned());
    buffer.extend([pair(year / 100), pair(year)].as_flattened());
    buffer.extend([after(b'-', date.month()), after(b'-', date.day())].as_flattened());
    if let Some(time) = moment.time() {
        let fields =
            [after(b'T', time.hour()), after(b':', time.minute()), after(b':', time.second())];
        buffer.extend(fields.as_flattened());
    }
}
