//! What the input has said so far about its zone.

use chrono::FixedOffset;
use fallible_core::{Error, ErrorKind, ensure, fallible};

use crate::date::field::Part;
use crate::date::zones::Zone;
use crate::input;
use crate::lenient::explain::{Cited, unexpected};
use crate::lenient::legend::Slot;
use crate::lenient::offset::Signed;
use crate::lenient::options::Options;
use crate::lenient::sentence::Sentence;
use crate::lenient::token::{Kind, Token, Tokens};

/// What the zones and remarks of a date come to.
pub(in crate::lenient) struct Zoning {
    pub(in crate::lenient) offset: Option<FixedOffset>,
    /// The name of an IANA zone.
    pub(in crate::lenient) region: Option<Part>,
    /// The time's own `AM` or `PM`, or else one in brackets.
    pub(in crate::lenient) meridiem: Token,
}

/// RFC 9557 refuses two calendars if one is critical.
#[derive(Default)]
pub(super) struct Calendar {
    pub(super) is_critical: bool,
    pub(super) is_foreign: bool,
}

/// Something that is judged once it is known whether an offset is written.
#[derive(Clone, Copy)]
pub(super) struct Mention {
    pub(super) what: What,
    pub(super) place: Part,
    pub(super) standing: Standing,
}

#[derive(Clone, Copy)]
pub(super) enum What {
    Known(Zone),
    /// A name that the options give.
    Given(FixedOffset),
    UnknownName,
    /// Words in brackets.
    Prose,
    /// The time again, in another zone: the minute of the day in UTC.
    Time(i32),
}

/// How closely a name must fit a written offset.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Standing {
    /// Not at all: a mail date's offset wins over its comment.
    Bracketed,
    /// Within an hour, since zones move.
    Bare,
    /// Exactly: the offset is right after it.
    BeforeOffset,
    /// Exactly, and it must be known: it is marked critical, or has hours after it, as in `CET+1`.
    Exact,
}

pub(super) struct Clues<'a> {
    pub(super) sentence: &'a Sentence<'a>,
    pub(super) options: &'a Options,
    pub(super) year: i32,
    pub(super) zoning: Zoning,
    mentions: [Option<Mention>; 4],
    pub(super) calendar: Calendar,
}

#[fallible(deep, strict)]
impl<'a> Clues<'a> {
    pub(super) fn new(sentence: &'a Sentence<'a>, options: &'a Options, year: i32) -> Self {
        let zoning = Zoning { offset: None, region: None, meridiem: sentence.get(Slot::Meridiem) };
        Self { sentence, options, year, zoning, mentions: [None; _], calendar: Calendar::default() }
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

    /// Takes in the token at `index`, which is the sentence's own if `standing` is `Bare`.
    pub(super) fn add(
        &mut self,
        tokens: &Tokens<'_>,
        index: usize,
        standing: Standing,
    ) -> Result<(), Error> {
        let token = tokens.get(index);
        match token.kind {
            Kind::ZoneName => self.add_name(tokens, index, standing),
            Kind::Region => self.add_region(token.part),
            Kind::Meridiem => {
                let is_first = self.sentence.time.is_some() && !self.zoning.meridiem.is_present();
                ensure!(is_first, self.unexpected(token.part, "one AM or PM, after a time"));
                self.zoning.meridiem = token;
                Ok(())
            }
            _ => match Signed::at(tokens, index) {
                Some(number) => self.add_offset(&number, standing),
                None => Ok(()),
            },
        }
    }

    fn add_offset(&mut self, number: &Signed, standing: Standing) -> Result<(), Error> {
        let offset = match standing {
            Standing::Bare => number.offset_in(self.sentence)?,
            _ => number.offset()?,
        };
        // Go writes the offset again for a zone without a name.
        let earlier = *self.zoning.offset.get_or_insert(offset);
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
        standing: Standing,
    ) -> Result<(), Error> {
        let (place, hours) = (tokens.get(index).part, Signed::at(tokens, index + 1));
        if standing == Standing::Bracketed && hours.is_none() && self.zoning.offset.is_some() {
            return Ok(());
        }
        let cursor = input::cursor_at(&tokens.input[..place.span().end], place.span().start);
        let (given, known) =
            (self.options.zones.eat(&mut cursor.clone()), Zone::eat(&mut cursor.clone()));

        if hours.is_some() && known.is_some_and(Zone::is_origin) {
            return Ok(());
        }
        let what = match (given, known) {
            (Some(offset), _) => What::Given(offset),
            (None, Some(zone)) => What::Known(zone),
            (None, None) => What::UnknownName,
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
                || standing != Standing::Bare,
            self.unexpected(place, "a time or the end of the input")
        );
        let standing = match hours {
            Some(hours) if hours.is_full() => Standing::BeforeOffset,
            Some(_) => Standing::Exact,
            None => standing,
        };
        self.mention(what, place, standing)
    }

    pub(super) fn mention(
        &mut self,
        what: What,
        place: Part,
        standing: Standing,
    ) -> Result<(), Error> {
        let count = self.mentions().count();
        ensure!(count < self.mentions.len(), self.unexpected(place, "the end of the input"));
        self.mentions[count] = Some(Mention { what, place, standing });
        Ok(())
    }

    pub(super) fn add_region(&mut self, place: Part) -> Result<(), Error> {
        let earlier = *self.zoning.region.get_or_insert(place);
        ensure!(self.text(earlier) == self.text(place), self.unexpected(place, "one zone only"));
        if self.sentence.tokens.input[place.span().start - 1] == b'!' {
            self.zoning.region = Some(place);
        }
        Ok(())
    }

    #[cold]
    pub(super) fn meaningful(&self, remark: Part) -> Error {
        let text = Cited(self.text(remark));
        let message = format_args!("ambiguous: the remark {text} may change the time or the zone");
        Error::new(ErrorKind::Ambiguous, message).at(remark.span())
    }
}
