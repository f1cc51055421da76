//! What brackets after a time hold: RFC 9557's annotations, zones, `AM` or `PM`, or a remark.

use core::ops::Range;

use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

use super::clues::{Clues, MentionKind, Strictness};
use crate::date::field::Part;
use crate::date::offset;
use crate::date::zones::Zone;
use crate::lenient::grammar::sentence::Sentence;
use crate::lenient::grammar::tokenize;
use crate::lenient::lex::token::{Joint, Token, TokenKind, Tokens};
use crate::lenient::message::Quoted;
use crate::lenient::value::offset::SignedNumber;
use crate::lenient::value::remark;

#[fallible(deep, strict)]
impl Clues<'_> {
    pub(super) fn add_brackets(&mut self, brackets: Token) -> Result<(), Error> {
        let input = self.sentence.tokens.input;
        let Range { start, end } = brackets.span();
        let is_square = input[start] == b'[';
        let is_critical = is_square && input[start + 1] == b'!';
        let inside = Part::new(0, start + 1 + usize::from(is_critical)..end - 1);
        if is_square && is_tag(self.text(inside)) {
            return self.add_tag(inside, is_critical);
        }

        let mut tokens = Tokens::empty(input);
        tokenize::in_one_language(&mut tokens, inside.span(), self.options);
        let is_annotation = is_critical || is_square && brackets.joint == Joint::Tight;
        if is_annotation && self.is_region(&tokens, inside) {
            return self.add_region(inside);
        }
        let Some(zones) = zone_tokens(&tokens).filter(|&zones| zones != 0 || !is_critical) else {
            ensure!(!is_critical, self.unsupported_annotation(inside));
            if let Some(minutes) = self.time_in_utc(&tokens) {
                return self.mention(MentionKind::Time(minutes), inside, Strictness::Bracketed);
            }
            return self.add_prose(inside);
        };
        // After `Z` or `-00:00` the local offset is unknown, so no annotation can contradict it.
        if is_annotation
            && offset::ends_in_unknown(&input[..start])
            && !remark::has_time_word(self.text(inside))
        {
            return Ok(());
        }
        let strictness = if is_critical { Strictness::Exact } else { Strictness::Bracketed };
        for index in (0..Tokens::CAPACITY).filter(|index| zones & 1 << index != 0) {
            self.add(&tokens, index, strictness)?;
        }
        Ok(())
    }

    /// Whether an annotation names an IANA zone. Any name without a fixed offset does, and so do
    /// `CET` and its like, which IANA has as zones with a summer time.
    fn is_region(&self, tokens: &Tokens<'_>, inside: Part) -> bool {
        let (text, first) = (self.text(inside), tokens.get(Tokens::FIRST));
        let cursor = Cursor::new(text);
        let is_fixed = self.options.zones.eat(&mut cursor.clone()).is_some()
            || first.kind == TokenKind::ZoneName
                && zone_tokens(tokens).is_some()
                && Zone::eat(&mut cursor.clone()).is_some()
                && !matches!(text, b"CET" | b"EET" | b"MET" | b"WET");
        text.first().is_some_and(u8::is_ascii_alphabetic)
            && text.iter().all(|byte| byte.is_ascii_alphanumeric() || b"/_+-.".contains(byte))
            && (text.contains(&b'/') || !remark::has_time_word(text) && !remark::has_offset(text))
            && !is_fixed
    }

    /// Adds a `[key=value]`. A calendar tag only says how to show the date, which is always written
    /// in the ISO calendar.
    fn add_tag(&mut self, tag: Part, is_critical: bool) -> Result<(), Error> {
        let calendar = self.text(tag).strip_prefix(b"u-ca=");
        let is_foreign = calendar.map(|name| !matches!(name, b"iso8601" | b"gregory"));
        if let Some(is_foreign) = is_foreign {
            self.calendar.is_critical |= is_critical;
            self.calendar.is_foreign |= is_foreign;
        }
        let is_honoured = match is_foreign {
            Some(_) => !(self.calendar.is_critical && self.calendar.is_foreign),
            None => !is_critical,
        };
        ensure!(is_honoured, self.unsupported_annotation(tag));
        Ok(())
    }

    #[cold]
    fn unsupported_annotation(&self, inside: Part) -> Error {
        let text = Quoted(self.text(inside));
        let message = format_args!("the critical annotation {text} cannot be honoured");
        Error::new(ErrorKind::Unsupported, message).at(inside.span())
    }

    /// The minute of the day in UTC, if the tokens are a time and a zone.
    fn time_in_utc(&self, tokens: &Tokens<'_>) -> Option<i32> {
        let sentence = Sentence::of_time(tokens)?;
        let mut clues = Clues::new(&sentence, self.options, self.year);
        for index in sentence.zones() {
            let is_zone = tokens.get(index).kind != TokenKind::Remark;
            is_zone.then(|| clues.add_opt(tokens, index, Strictness::Bare))??;
        }
        clues.minutes_in_utc(clues.offset_opt()??)
    }

    fn add_prose(&mut self, inside: Part) -> Result<(), Error> {
        let text = self.text(inside);
        ensure!(
            !remark::has_offset(text) && !remark::has_time_word(text),
            self.ambiguous_remark(inside)
        );
        self.check_words(inside)?;
        self.mention(MentionKind::Prose, inside, Strictness::Bracketed)
    }
}

/// Whether `text` is a `key=value` of RFC 9557 §4.1.
fn is_tag(text: &[u8]) -> bool {
    let mut halves = text.splitn(2, |&byte| byte == b'=');
    let is_word = |half: &[u8]| {
        !half.is_empty()
            && half.iter().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(byte))
    };
    halves.next().is_some_and(is_word) && halves.next().is_some_and(is_word)
}

/// If the tokens are only names of zones, offsets, `AM` and `PM`, returns a bit for the index at
/// which each starts.
fn zone_tokens(tokens: &Tokens<'_>) -> Option<u32> {
    let (mut found, mut index) = (0, Tokens::FIRST);
    loop {
        let token = tokens.get(index);
        let is_apart = matches!(
            token.joint,
            Joint::Tight
                | Joint::Space
                | Joint::Comma
                | Joint::Dot
                | Joint::DotSpace
                | Joint::Slash
        );
        let next = tokens.get(index + 1);
        let is_before_name = (next.joint, next.kind) == (Joint::Colon, TokenKind::ZoneName);
        let len = match token.kind {
            TokenKind::End if is_apart => return Some(found),
            TokenKind::ZoneName | TokenKind::Region | TokenKind::Meridiem if is_apart => 1,
            // OFX has `[-5:EST]` and `[0:GMT]`.
            TokenKind::ZoneName if token.joint == Joint::Colon && index > Tokens::FIRST => 1,
            TokenKind::Digits1 if token.value() == 0 && is_before_name => 1,
            // A lone `(+1)` means the next day, and is no offset.
            _ => SignedNumber::at(tokens, index)
                .filter(|number| index > Tokens::FIRST || is_before_name || !number.is_one_digit())?
                .tokens
                .len(),
        };
        found |= 1 << index;
        index += len;
    }
}
