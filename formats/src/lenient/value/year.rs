//! The value of a year: its century, its sign and its era.

use chrono::Datelike;
use fallible_core::{Error, ErrorKind, bail, ensure, fallible};

use super::mail_or_http;
use crate::date::calendar;
use crate::date::field::{Field, Part};
use crate::lenient::grammar::legend::{Family, Slot};
use crate::lenient::grammar::sentence::Sentence;
use crate::lenient::lex::token::{Joint, Token, TokenKind};
use crate::lenient::message::unexpected;
use crate::lenient::options::Options;

#[fallible(deep, strict)]
pub(super) fn check_era(sentence: &Sentence<'_>) -> Result<(), Error> {
    let (era, year) = (sentence.get(Slot::Era), sentence.get(Slot::Year));
    ensure!(
        era.value() == 1,
        at = era.span(),
        kind = ErrorKind::Unsupported,
        "years before the common era are read only with a sign, as in -0043-03-15 for 44 BC"
    );
    ensure!(
        !(year.is_present() && year.value() == 0
            || year.joint == Joint::Hyphen && sentence.date == Some(Family::SignedYear)),
        at = year.span().start.min(era.span().start)..year.span().end.max(era.span().end),
        kind = ErrorKind::Inconsistent,
        "expected a year from 1 on in the common era"
    );
    ensure!(
        year.len() > 2 || !year.is_present() || sentence.get(Slot::Month).kind == TokenKind::Month,
        at = year.span(),
        kind = ErrorKind::Ambiguous,
        "ambiguous: the year {0} of the era, or a later one that ends in {0:02}",
        year.value()
    );
    Ok(())
}

#[fallible(deep, strict)]
#[inline(always)]
pub(super) fn resolve(sentence: &Sentence<'_>, options: &Options) -> Result<Part, Error> {
    let year = sentence.get(Slot::Year);
    if year.kind == TokenKind::Digits4 && sentence.date != Some(Family::SignedYear) {
        return Ok(year.part);
    }
    unusual_year(sentence, options, year)
}

#[fallible(deep, strict)]
fn unusual_year(sentence: &Sentence<'_>, options: &Options, year: Token) -> Result<Part, Error> {
    if sentence.date == Some(Family::SignedYear) {
        let sign = if year.joint == Joint::Plus { 1 } else { -1 };
        let year = Part::new(sign * year.value(), year.span());
        return Ok(year.with_value(Field::Year.check(year)?));
    }
    let is_like_mail = sentence.has(Slot::Minute) && sentence.zone_tokens != 0;
    Ok(match year.kind {
        TokenKind::Digits1 | TokenKind::Digits2 | TokenKind::Digits3 if sentence.has(Slot::Era) => {
            year.part
        }
        TokenKind::Digits2 | TokenKind::ShortYear | TokenKind::End => {
            // Mail and HTTP have their own rules for the century of these years. On all others the
            // standards agree.
            let is_open = options.latest_year.is_none() && (50..=69).contains(&year.value());
            let standard = is_open.then(|| mail_or_http::date(sentence));
            standard
                .flatten()
                .map_or(in_full(year, options), |date| year.part.with_value(date.year()))
        }
        // Some mailers write the years since 1900, as C counts them.
        TokenKind::Digits3 if is_like_mail && (100..200).contains(&year.value()) => {
            year.part.with_value(year.value() + 1900)
        }
        _ => bail!(unexpected(sentence.tokens, year.span(), YEAR)),
    })
}

pub(super) const YEAR: &str = "a year of 2 or 4 digits";

/// Gives a year of two digits its century, and takes a missing year from the options.
#[inline]
pub(crate) fn in_full(year: Token, options: &Options) -> Part {
    match year.kind {
        TokenKind::Digits2 | TokenKind::ShortYear => {
            calendar::expand_year(year.part, options.latest_year())
        }
        TokenKind::End => Part::implied(options.year.map_or(0, i32::from)),
        _ => year.part,
    }
}
