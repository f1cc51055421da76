//! A format as text, and back.
//!
//! ```text
//! text = form *( " or " form ) [ " (" note *( ", " note ) ")" ]
//! note = order [ " with " quoted ] / "two-digit years from " year / "year " year
//!      / "zone " quoted " " offset / "blank " quoted / "language " code
//! ```

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use fallible_core::{Cursor, Error, ErrorKind, bail, ensure};

use super::parser::DateParser;
use crate::column::options::Options;
use crate::date::field::Field;
use crate::date::offset::{self, Style};
use crate::input;
use crate::lenient::for_column::layout::Layout;
use crate::lenient::{BySeparator, DateOrder};

pub(crate) const FREE_FORM: &str = "free-form text";

const SIGNS: BySeparator<char> = ['/', '-', '.', ' '];

const YEARS_FROM: &str = "two-digit years from ";
const YEAR: &str = "year ";
const ZONE: &str = "zone ";
pub(super) const BLANK: &str = "blank ";
const LANGUAGE: &str = "language ";

/// What the text of a `Kind` has before that of a `Format`.
pub(super) const DATES: &str = "dates: ";

/// The name of a form as the text has it. A pattern that would not read back, since a part of it
/// looks like a label, a note or the word between two forms, has `%t` for its spaces.
pub(super) fn spelled(name: &str) -> String {
    let twice = format!("{name} or {name}");
    let reads_back = read(&twice).is_ok_and(|(names, _)| names == [name; 2]);
    if reads_back && !name.starts_with(DATES) || !name.contains('%') {
        return name.into();
    }
    name.replace(' ', "%t")
}

pub(super) fn write(names: &[&str], options: &Options) -> String {
    let dates = &options.dates;
    let separators = dates.orders.map(|order| order.is_some());
    let order = dates.any_order().map(|order| {
        if !names.contains(&FREE_FORM) || separators == implied_separators(names) {
            return order.name().into();
        }
        let signs = SIGNS.into_iter().zip(separators).filter_map(|(sign, is)| is.then_some(sign));
        format!("{} with {}", order.name(), quote(&signs.collect::<String>()))
    });
    let zone = |(name, offset)| format!("{ZONE}{} {offset}", quote(&String::from_utf8_lossy(name)));
    let notes: Vec<String> = (order.into_iter())
        .chain(dates.vocabulary.and(options.language).map(|code| format!("{LANGUAGE}{code}")))
        .chain(options.first_year().map(|first| format!("{YEARS_FROM}{first}")))
        .chain(dates.year.map(|year| format!("{YEAR}{year}")))
        .chain(dates.zones.iter().map(zone))
        .chain(options.blanks.iter().map(|blank| format!("{BLANK}{}", quote(blank))))
        .collect();
    let forms = names.join(" or ");
    if notes.is_empty() { forms } else { format!("{forms} ({})", notes.join(", ")) }
}

/// The names of the forms, and the options that the notes come to.
pub(crate) fn read(text: &str) -> Result<(Vec<&str>, Options), Error> {
    // A pattern may have brackets too, as in `%H:%M (%Z)`. The notes start at the first bracket
    // that a note's first words follow, or after which there is no specifier.
    let is_note = |rest: &str| {
        let mut starts = DateOrder::ALL
            .map(DateOrder::name)
            .into_iter()
            .chain([YEARS_FROM, YEAR, ZONE, BLANK, LANGUAGE]);
        starts.any(|start| rest.starts_with(start)) || !rest.contains('%')
    };
    let end = text.match_indices(" (").map(|(at, _)| at).find(|at| is_note(&text[at + 2..]));
    let names: Vec<&str> = text[..end.unwrap_or(text.len())].split(" or ").collect();
    let mut options = Options::new();
    if let Some(end) = end {
        let cursor = &mut input::cursor_at(text.as_bytes(), end + 2);
        options = note(cursor, &names, options)?;
        while cursor.eat_prefix(", ") {
            options = note(cursor, &names, options)?;
        }
        cursor.expect(b')')?;
        cursor.end()?;
    }
    let mut start = 0;
    for &name in &names {
        ensure!(
            name.contains('%') || name == FREE_FORM || DateParser::named(name).is_some(),
            at = start..start + name.len(),
            kind = ErrorKind::Unexpected,
            "expected a strftime pattern, a standard such as \"RFC 3339\" or \"{FREE_FORM}\", found {name:?}"
        );
        start += name.len() + " or ".len();
    }
    // A pattern has its own order, which the note only repeats. A note that differs would be
    // ignored, so it is refused.
    if let Some(noted) = options.dates.any_order()
        && let Some(name) = names.iter().find(|name| {
            let layout = Layout::of_text(name);
            !layout.has_marked_numbers()
                && order_and_separator(&layout).is_some_and(|(own, _)| own != noted)
        })
    {
        bail!(kind = ErrorKind::Inconsistent, "{name} is not {}", noted.name());
    }
    Ok((names, options))
}

fn note(cursor: &mut Cursor<'_>, names: &[&str], mut options: Options) -> Result<Options, Error> {
    let start = cursor.position();
    if let Some(order) = DateOrder::ALL.into_iter().find(|order| cursor.eat_prefix(order.name())) {
        let mut separators = implied_separators(names);
        if cursor.eat_prefix(" with ") {
            let signs = quoted(cursor)?;
            separators = SIGNS.map(|sign| signs.contains(sign));
        }
        ensure!(
            options.dates.any_order().is_none() && separators.contains(&true),
            at = start..cursor.position(),
            kind = ErrorKind::Unexpected,
            "expected one order, with some of the separators \"/-. \""
        );
        options.dates.orders = separators.map(|holds| holds.then_some(order));
        Ok(options)
    } else if cursor.eat_prefix(YEARS_FROM) {
        Ok(options.two_digit_years_from(year(cursor)?))
    } else if cursor.eat_prefix(YEAR) {
        Ok(options.year(year(cursor)?))
    } else if cursor.eat_prefix(ZONE) {
        let name = quoted(cursor)?;
        cursor.expect(b' ')?;
        Ok(options.zone(&name, offset::read(cursor, Style::Seconds)?))
    } else if cursor.eat_prefix(LANGUAGE) {
        let code = String::from_utf8_lossy(input::letters(cursor));
        let span = start + LANGUAGE.len()..cursor.position();
        let in_text = |error: Error| Error::new(error.kind(), error.message()).at(span);
        Ok(options.language(code.parse().map_err(in_text)?))
    } else if cursor.eat_prefix(BLANK) {
        Ok(options.blanks([quoted(cursor)?]))
    } else {
        bail!(cursor.unexpected("a note such as \"day first\" or \"year 2024\""))
    }
}

fn year(cursor: &mut Cursor<'_>) -> Result<i32, Error> {
    let sign = if cursor.eat(b'-') { -1 } else { 1 };
    Ok(sign * Field::Year.read(cursor, 1, 6)?.value)
}

pub(super) fn quote(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// Consumes text in quotes, in which a quote is doubled.
pub(super) fn quoted(cursor: &mut Cursor<'_>) -> Result<String, Error> {
    let mut pieces = Vec::new();
    while pieces.is_empty() || cursor.peek() == Some(b'"') {
        cursor.expect(b'"')?;
        pieces.push(String::from_utf8_lossy(cursor.take_while(|byte| byte != b'"')));
        cursor.expect(b'"')?;
    }
    Ok(pieces.join("\""))
}

/// The separators that an order holds for in free-form text, unless the note lists them: those of
/// the patterns, or else the slash.
fn implied_separators(names: &[&str]) -> BySeparator<bool> {
    let signs: Vec<char> = names
        .iter()
        .filter_map(|name| Some(order_and_separator(&Layout::of_text(name))?.1))
        .collect();
    SIGNS.map(|sign| signs.contains(&sign) || signs.is_empty() && sign == '/')
}

/// The order of a layout whose date starts with two short numbers, and the separator after the
/// first.
fn order_and_separator(layout: &Layout) -> Option<(DateOrder, char)> {
    layout.order_and_sign().filter(|(_, sign)| SIGNS.contains(sign))
}
