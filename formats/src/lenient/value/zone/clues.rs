//! Collects what the input says about its zone, one token at a time.

use chrono::FixedOffset;
use fallible_core::{Cursor, Error, ErrorKind, ensure, fallible};

use crate::date::field::Part;
use crate::date::zones::Zone;
use crate::input;
use crate::language::Vocabulary;
use crate::lenient::grammar::legend::Slot;
use crate::lenient::grammar::sentence::Sentence;
use crate::lenient::lex::token::{Token, TokenKind, Tokens};
use crate::lenient::message::{Quoted, unexpected};
use crate::lenient::options::Options;
use crate::lenient::value::offset::SignedNumber;
use crate::lenient::value::{mail_or_http, remark, time};

/// What the zones and remarks of a date add to its value.
pub(crate) struct ZoneFacts {
    pub(crate) offset: Option<FixedOffset>,
    /// The name of an IANA zone.
    pub(crate) region: Option<Part>,
    /// The time's own `AM` or `PM`, or else one in brackets.
    pub(crate) meridiem: Token,
}

/// What the `[u-ca=…]` tags have said so far. RFC 9557 refuses a second calendar if one is
/// critical.
#[derive(Default)]
pub(super) struct CalendarTags {
    pub(super) is_critical: bool,
    pub(super) is_foreign: bool,
}

/// A name or a remark. It can only be judged at the end, when it is known whether an offset is
/// written too.
#[derive(Clone, Copy)]
pub(super) struct Mention {
    pub(super) kind: MentionKind,
    pub(super) place: Part,
    pub(super) strictness: Strictness,
}

#[derive(Clone, Copy)]
pub(super) enum MentionKind {
    Known(Zone),
    /// A name that the options give.
    Given(FixedOffset),
    UnknownName,
    /// Words in brackets.
    Prose,
    /// The same time in another zone, as in `14:05 CEST (12:05 UTC)`. It holds the minute of the
    /// day in UTC.
    Time(i32),
}

/// How closely a name must fit a written offset.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Strictness {
    /// The name is in brackets, and need not fit: in mail, the offset wins over a comment.
    Bracketed,
    /// The name stands by itself, and must fit within an hour, since zones change their offsets.
    Bare,
    /// The offset is right after the name, as in `CET+0100`, and must fit exactly.
    BeforeOffset,
    /// The name is marked critical or has hours after it, as in `CET+1`. It must be known, and fit
    /// exactly.
    Exact,
}

pub(super) struct Clues<'a> {
    pub(super) sentence: &'a Sentence<'a>,
    pub(super) options: &'a Options,
    pub(super) year: i32,
    pub(super) facts: ZoneFacts,
    mentions: [Option<Mention>; 4],
    pub(super) calendar: CalendarTags,
}

#[fallible(deep, strict)]
impl<'a> Clues<'a> {
    pub(super) fn new(sentence: &'a Sentence<'a>, options: &'a Options, year: i32) -> Self {
        let facts =
            ZoneFacts { offset: None, region: None, meridiem: sentence.get(Slot::Meridiem) };
        Self {
            sentence,
            options,
            year,
            facts,
            mentions: [None; _],
            calendar: CalendarTags::default(),
        }
    }

    pub(super) fn text(&self, place: Part) -> &[u8] {
        &self.sentence.tokens.input[place.span()]
    }

    pub(super) fn mentions(&self) -> impl Iterator<Item = Mention> {
        self.mentions.iter().map_while(|mention| *mention)
    }

    #[cold]
    pub(super) fn unexpected(&self, place: Part, expected: &str) -> Error {
        unexpected(self.sentence.tokens, place.span(), expected)
    }

    /// Adds the token at `index`. `tokens` are the sentence's own if `strictness` is `Bare`, and
    /// otherwise those inside a pair of brackets.
    pub(super) fn add(
        &mut self,
        tokens: &Tokens<'_>,
        index: usize,
        strictness: Strictness,
    ) -> Result<(), Error> {
        let token = tokens.get(index);
        match token.kind {
            TokenKind::ZoneName => self.add_name(tokens, index, strictness),
            TokenKind::Region => self.add_region(token.part),
            TokenKind::Meridiem => {
                let is_first = self.sentence.time.is_some() && !self.facts.meridiem.is_present();
                ensure!(is_first, self.unexpected(token.part, "one AM or PM, after a time"));
                self.facts.meridiem = token;
                Ok(())
            }
            _ => match SignedNumber::at(tokens, index) {
                Some(number) => self.add_offset(&number, strictness),
                None => Ok(()),
            },
        }
    }

    fn add_offset(&mut self, number: &SignedNumber, strictness: Strictness) -> Result<(), Error> {
        let offset = match strictness {
            Strictness::Bare => number.offset_in(self.sentence)?,
            _ => number.offset()?,
        };
        // Go writes the offset again for a zone without a name.
        let earlier = *self.facts.offset.get_or_insert(offset);
        ensure!(
            earlier == offset,
            at = number.span.clone(),
            kind = ErrorKind::Inconsistent,
            "expected the offset {earlier} again, found {offset}"
        );
        Ok(())
    }

    fn add_name(
        &mut self,
        tokens: &Tokens<'_>,
        index: usize,
        strictness: Strictness,
    ) -> Result<(), Error> {
        let (place, hours) = (tokens.get(index).part, SignedNumber::at(tokens, index + 1));
        if strictness == Strictness::Bracketed && self.may_be_word(place) {
            self.check_words(place)?;
        }
        if strictness == Strictness::Bracketed && hours.is_none() && self.facts.offset.is_some() {
            return Ok(());
        }
        let cursor = input::cursor_at(&tokens.input[..place.span().end], place.span().start);
        let given = self.options.zones.eat(&mut cursor.clone());
        let known = Zone::eat(&mut cursor.clone())
            .or_else(|| self.options.vocabulary?.eat_zone(&mut cursor.clone()));

        if hours.is_some() && known.is_some_and(Zone::is_origin) {
            return Ok(());
        }
        let kind = match (given, known) {
            (Some(offset), _) => MentionKind::Given(offset),
            (None, Some(zone)) => MentionKind::Known(zone),
            (None, None) => MentionKind::UnknownName,
        };
        ensure!(
            !self.options.zones.has_lost_one(),
            at = place.span(),
            kind = ErrorKind::TooLong,
            "the `Options` were given more names of zones than they hold"
        );
        // Without a time, "eat" and "west" are only words.
        let text = self.text(place);
        let is_word = text.iter().all(u8::is_ascii_alphabetic)
            && text.len() > 1
            && !text.iter().all(u8::is_ascii_uppercase);
        ensure!(
            !is_word
                || given.is_some()
                || self.sentence.time.is_some()
                || strictness != Strictness::Bare,
            self.unexpected(place, "a time or the end of the input")
        );
        let strictness = match hours {
            Some(hours) if hours.is_full() => Strictness::BeforeOffset,
            Some(_) => Strictness::Exact,
            None => strictness,
        };
        self.mention(kind, place, strictness)
    }

    pub(super) fn mention(
        &mut self,
        kind: MentionKind,
        place: Part,
        strictness: Strictness,
    ) -> Result<(), Error> {
        let count = self.mentions().count();
        ensure!(count < self.mentions.len(), self.unexpected(place, "the end of the input"));
        self.mentions[count] = Some(Mention { kind, place, strictness });
        Ok(())
    }

    pub(super) fn add_region(&mut self, place: Part) -> Result<(), Error> {
        let earlier = *self.facts.region.get_or_insert(place);
        ensure!(self.text(earlier) == self.text(place), self.unexpected(place, "one zone only"));
        if self.sentence.tokens.input[place.span().start - 1] == b'!' {
            self.facts.region = Some(place);
        }
        Ok(())
    }

    /// Whether capitals that are written like a zone's name are more likely a word: `ABENDS`.
    fn may_be_word(&self, place: Part) -> bool {
        let (text, options) = (self.text(place), self.options);
        let cursor = || Cursor::new(text);
        text.len() > 3
            && text.iter().all(u8::is_ascii_uppercase)
            && Zone::eat(&mut cursor()).is_none()
            && options.zones.eat(&mut cursor()).is_none()
            && options.vocabulary.is_none_or(|own| own.eat_zone(&mut cursor()).is_none())
    }

    /// The language that a remark is likely in. A whole mail date is English, whatever the options
    /// say.
    pub(super) fn vocabulary(&self) -> Option<Vocabulary> {
        let is_mail =
            || self.sentence.has(Slot::Weekday) && mail_or_http::date(self.sentence).is_some();
        self.options.vocabulary.filter(|_| !is_mail())
    }

    /// Refuses a remark whose words, in whichever language, may move the day or the hour.
    pub(super) fn check_words(&self, place: Part) -> Result<(), Error> {
        ensure!(!remark::names_other_day(self.text(place)), self.ambiguous_remark(place));
        self.check_hour(place)
    }

    /// Refuses a remark that may put the hour in the other half of the day.
    fn check_hour(&self, place: Part) -> Result<(), Error> {
        let (sentence, text) = (self.sentence, self.text(place));
        let hour = time::written(sentence).hour;
        if self.facts.meridiem.is_present() || hour.len() == 0 || hour.value > 12 {
            return Ok(());
        }
        // `0:40`, `07:40`, `10:15:00` and `10:15 +0100` are how programs write the 24-hour clock.
        let is_by_program = hour.value == 0
            || hour.len() == 2
                && (hour.value < 10 || sentence.has_seconds() || self.facts.offset.is_some());
        let vocabulary = self.vocabulary();
        // Only for English do we know every word for a half of the day. In another language, it
        // takes some other sign that the remark is harmless.
        let is_harmless =
            remark::confirms_hour(text, hour.value, vocabulary).unwrap_or_else(|| {
                is_by_program
                    || vocabulary.is_none()
                    || remark::is_name(text)
                    || remark::is_note(text)
            });
        ensure!(is_harmless, self.ambiguous_remark(place));
        Ok(())
    }

    #[cold]
    pub(super) fn ambiguous_remark(&self, remark: Part) -> Error {
        let text = Quoted(self.text(remark));
        let message = format_args!("ambiguous: the remark {text} may change the time or the zone");
        Error::new(ErrorKind::Ambiguous, message).at(remark.span())
    }
}
