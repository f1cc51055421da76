//! Dates as people and programs really write them.
//!
//! It reads the standards, and whatever else a reader of English could be sure of:
//!
//! ```
//! use fallible_formats::lenient;
//!
//! for text in [
//!     "Friday, September 13th, 2024 at 2:55 PM CEST",
//!     "Fri Sep 13 2024 14:55:00 GMT+0200 (Central European Summer Time)",
//!     "[13/Sep/2024:14:55:00 +0200]",
//!     "13.09.2024 14:55 UTC+2\r\n",
//! ] {
//!     assert_eq!(lenient::parse(text)?.to_string(), "2024-09-13T14:55:00+02:00");
//! }
//! # Ok::<(), fallible_formats::Error>(())
//! ```
//!
//! It does not guess. A missing time or zone stays missing in the [`Moment`]; `01/02/2024`, `IST`
//! and `09:00-17:00` are [`Ambiguous`](crate::ErrorKind::Ambiguous); leftover words are errors. A
//! weekday is not checked. Names are English, unless [`Options::language`] says otherwise. Where
//! no standard fits, years 00 to 68 are 20xx.

// The stages are `lex`, `grammar`, `value` and `doubts`, and each imports only from those before
// it. `read` below runs them, but asks `doubts` before `value`, since a text in doubt needs no
// value. `for_column` runs them for a column. `standards` lets a strict parser answer in their
// place.
mod doubts;
pub(crate) mod for_column;
mod grammar;
mod lex;
mod message;
mod options;
mod order;
pub(crate) mod standards;
mod value;

use fallible_core::{Error, bail, ensure, fallible};

use self::grammar::sentence::Sentence;
use self::grammar::{explain, tokenize};
use self::lex::full_width::AsciiCopy;
use self::lex::token::Tokens;
use self::lex::{digits, trim};
pub use self::options::Options;
pub use self::order::DateOrder;
pub(crate) use self::order::{BySeparator, Orders, Separator};
use self::value::MomentAndRegion;
use crate::date::shortcut;
use crate::{Moment, input};

const CONTEXT: &str = "invalid date";

/// Parses a date in any common form, or says why it cannot be sure of it. [`parse_opt`] only
/// says whether.
///
/// # Errors
///
/// If the input is no complete date, is an impossible one, or has more than one reading.
#[fallible(deep, strict)]
#[inline]
pub fn parse(input: impl AsRef<[u8]>) -> Result<Moment, Error> {
    moment(input.as_ref(), &const { Options::new() })
}

/// Like [`parse`], with what you know about the source.
///
/// ```
/// use fallible_formats::lenient::{self, DateOrder, Options};
///
/// assert!(lenient::parse("01/02/2024").is_err());
/// let british = Options::new().order(DateOrder::DayFirst);
/// assert_eq!(lenient::parse_with("01/02/2024", british)?.to_string(), "2024-02-01");
/// # Ok::<(), fallible_formats::Error>(())
/// ```
///
/// # Errors
///
/// As for [`parse`].
#[fallible(deep, strict)]
#[inline]
pub fn parse_with(input: impl AsRef<[u8]>, options: Options) -> Result<Moment, Error> {
    moment(input.as_ref(), &options)
}

/// Tries the cheapest ways first: a shortcut for ISO 8601, then one for mail, then the stages.
#[fallible(deep, strict)]
#[inline(always)]
fn moment(input: &[u8], options: &Options) -> Result<Moment, Error> {
    if input.len() < "2024-09-13".len() {
        let may_be_date = digits::may_be_short_date(input) || options.year.is_some();
        ensure!(may_be_date, input::first_fault(by_stages(input, options)));
        return by_stages(input, options);
    }
    match shortcut::moment(input) {
        Some(moment) => Ok(moment),
        None => mail_or_other(input, options),
    }
}

#[fallible(deep, strict)]
#[inline(never)]
fn mail_or_other(input: &[u8], options: &Options) -> Result<Moment, Error> {
    if let Some(moment) = standards::plain_mail(input, options) {
        return Ok(moment);
    }
    let may_be_date = input.len() <= input::LIMIT && digits::may_have_digit(input);
    ensure!(may_be_date, input::first_fault(by_stages(input, options)));
    by_stages(input, options)
}

/// Reads the input in full, and refuses it if only a database of zones could give its offset.
#[fallible(deep, strict)]
#[inline(never)]
fn by_stages(input: &[u8], options: &Options) -> Result<Moment, Error> {
    let dated = parse_with_zone_name(input, options)?;
    value::without_region(input, dated).map_err(|error| input::reject(error, CONTEXT, input))
}

/// Like [`parse_with`], but also returns where the input names an IANA zone, for the caller to look
/// up. The moment keeps any offset that the input gives beside that name. After a `Z` the offset is
/// 0, which in RFC 9557 fixes the instant and fits any zone.
#[fallible(deep, strict)]
#[inline(always)]
pub(crate) fn parse_with_zone_name(
    input: &[u8],
    options: &Options,
) -> Result<MomentAndRegion, Error> {
    read(input, options).map_err(|error| input::reject(error, CONTEXT, input))
}

/// Runs the stages. Its error does not yet quote the input.
#[fallible(deep, strict)]
#[inline(never)]
pub(crate) fn read(input: &[u8], options: &Options) -> Result<MomentAndRegion, Error> {
    input::start(input)?;
    let range = trim::trim(input);
    let text = &input[range.clone()];
    if let Some(moment) = standards::usual(text, options) {
        return Ok((moment, None));
    }
    let mut tokens = Tokens::empty(input);
    tokenize::with_english(&mut tokens, range, options);
    let mut sentence = Sentence::new(&tokens);
    if let Err(stuck) = sentence.read(options.year.is_some()) {
        if let Some(copy) = AsciiCopy::of(input) {
            return read_ascii_copy(&copy, options);
        }
        let moment = standards::irregular_mail(text, options);
        return Ok((moment.ok_or_else(|| explain::stuck(&tokens, stuck, options))?, None));
    }
    if let Some(doubt) = doubts::find(&sentence) {
        bail!(doubt.error());
    }
    value::resolve(&sentence, options, options.orders[sentence.separator() as usize])
}

/// Reads the copy, and turns places in it back into places in the input.
#[fallible(deep, strict)]
#[cold]
fn read_ascii_copy(copy: &AsciiCopy, options: &Options) -> Result<MomentAndRegion, Error> {
    let (moment, name) = read(copy.text(), options).map_err(|error| {
        let span = error.span().unwrap_or_default();
        error.at(copy.origin(span))
    })?;
    Ok((moment, name.map(|name| copy.origin(name))))
}
