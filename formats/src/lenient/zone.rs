//! Gathers all that the input says about its zone, in brackets too, and makes one offset of it.

use core::ops::Range;

use chrono::FixedOffset;
use fallible_core::{Error, ErrorKind, bail, ensure, fallible, shadow};

use super::explain::{Shown, unexpected};
use super::offset::Signed;
use super::sentence::Sentence;
use super::shapes::Slot;
use super::token::{Joint, Kind, Token, Tokens};
use super::{Options, lexer, remark};
use crate::date::calendar::UTC;
use crate::date::field::Part;
use crate::date::zones::Zone;
use crate::input;

const KNOWN_ZONE: &str = "a known zone, an offset or the end of the input";

/// What the zones and remarks of a date come to.
pub(super) struct Zoning {
    pub(super) offset: Option<FixedOffset>,
    /// The name of an IANA zone.
    pub(super) region: Option<Part>,
    /// The time's own `AM` or `PM`, or else one in brackets.
    pub(super) meridiem: Token,
}

#[fallible(strict)]
#[inline(never)]
pub(super) fn resolve(
    sentence: &Sentence<'_>,
    options: &Options,
    year: i32,
) -> Result<Zoning, Error> {
    let mut evidence = Evidence {
        sentence,
        options,
        year,
        zoning: Zoning { offset: None, region: None, meridiem: sentence.get(Slot::Meridiem) },
        mentions: [None; _],
        calendar: Calendar::default(),
    };
    let mut rest = sentence.zone_tokens;
    while rest != 0 {
        shadow!(evidence.add(sentence.tokens, rest.trailing_zeros() as usize, Standing::Bare))?;
        rest &= rest - 1;
    }
    match evidence.zoning.offset {
        Some(written) => shadow!(evidence.check_names(written))?,
        None => evidence.zoning.offset = shadow!(evidence.offset_by_name())?,
    }
    Ok(evidence.zoning)
}

/// Something that is judged once it is known whether an offset is written.
#[derive(Clone, Copy)]
struct Mention {
    what: What,
    place: Part,
    standing: Standing,
}

#[derive(Clone, Copy)]
enum What {
    Known(Zone),
    /// A name that the options give.
    Given(FixedOffset),
    UnknownName,
    /// Words in brackets.
    Prose,
}

/// How closely a name must fit a written offset.
#[derive(Clone, Copy, PartialEq)]
enum Standing {
    /// Not at all: a mail date's offset wins over its comment.
    Bracketed,
    /// Within an hour, since zones move.
    Bare,
    /// Exactly: the offset is right after it.
    BeforeOffset,
    /// Exactly, and it must be known: it is marked critical, or has hours after it, as in `CET+1`.
    Exact,
}

/// RFC 9557 refuses two calendars if one is critical.
#[derive(Default)]
struct Calendar {
    is_critical: bool,
    is_foreign: bool,
}

struct Evidence<'a> {
    sentence: &'a Sentence<'a>,
    options: &'a Options,
    year: i32,
    zoning: Zoning,
    mentions: [Option<Mention>; 4],
    calendar: Calendar,
}

#[fallible(strict)]
impl Evidence<'_> {
    fn text(&self, place: Part) -> &[u8] {
        &self.sentence.tokens.input[place.span()]
    }

    fn mentions(&self) -> impl Iterator<Item = Mention> {
        self.mentions.iter().map_while(|mention| *mention)
    }

    #[cold]
    fn unexpected(&self, place: Part, expected: &str) -> Error {
        unexpected(self.sentence.tokens, place.span(), expected)
    }

    /// Takes in the token at `index`, which is the sentence's own if `standing` is `Bare`.
    fn add(&mut self, tokens: &Tokens<'_>, index: usize, standing: Standing) -> Result<(), Error> {
        let token = tokens.get(index);
        match token.kind {
            Kind::ZoneName => self.add_name(tokens, index, standing),
            Kind::Region => self.add_region(token.part),
            Kind::Remark => self.add_brackets(token),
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
            Standing::Bare => shadow!(number.offset_in(self.sentence))?,
            _ => shadow!(number.offset())?,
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
        let place = tokens.get(index).part;
        let cursor = input::cursor_at(&tokens.input[..place.span().end], place.span().start);
        let (given, known) =
            (self.options.eat_zone(&mut cursor.clone()), Zone::eat(&mut cursor.clone()));
        let hours = Signed::at(tokens, index + 1);
        if hours.is_some() && known.is_some_and(Zone::is_origin) {
            return Ok(());
        }
        let what = match (given, known) {
            (Some(offset), _) => What::Given(offset),
            (None, Some(zone)) => What::Known(zone),
            (None, None) => What::UnknownName,
        };
        ensure!(
            !self.options.has_lost_a_zone(),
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

    fn mention(&mut self, what: What, place: Part, standing: Standing) -> Result<(), Error> {
        let count = self.mentions().count();
        ensure!(count < self.mentions.len(), self.unexpected(place, "the end of the input"));
        self.mentions[count] = Some(Mention { what, place, standing });
        Ok(())
    }

    fn add_region(&mut self, place: Part) -> Result<(), Error> {
        let earlier = *self.zoning.region.get_or_insert(place);
        ensure!(self.text(earlier) == self.text(place), self.unexpected(place, "one zone only"));
        if self.sentence.tokens.input[place.span().start - 1] == b'!' {
            self.zoning.region = Some(place);
        }
        Ok(())
    }

    /// Brackets hold a tag of RFC 9557, zones and `AM` or `PM`, or words.
    fn add_brackets(&mut self, brackets: Token) -> Result<(), Error> {
        let input = self.sentence.tokens.input;
        let Range { start, end } = brackets.span();
        let is_square = input[start] == b'[';
        let is_critical = is_square && input[start + 1] == b'!';
        let inside = Part::new(0, start + 1 + usize::from(is_critical)..end - 1);
        if is_square && is_tag(self.text(inside)) {
            return self.add_tag(inside, is_critical);
        }

        let mut tokens = Tokens::empty(input);
        lexer::cut(&mut tokens, inside.span(), self.options);
        let is_annotation = is_critical || is_square && brackets.joint == Joint::Tight;
        if is_annotation && self.is_region(&tokens, inside) {
            return self.add_region(inside);
        }
        let Some(zones) = zone_tokens(&tokens) else {
            ensure!(!is_critical, self.unsupported_annotation(inside));
            return self.add_prose(inside);
        };
        // `Z` says that the local offset is not given, so an annotation may give any.
        if is_annotation
            && matches!(input[start - 1], b'Z' | b'z')
            && tokens.get(Tokens::FIRST).kind != Kind::Meridiem
        {
            return Ok(());
        }
        let standing = if is_critical { Standing::Exact } else { Standing::Bracketed };
        for index in (0..Tokens::CAPACITY).filter(|index| zones & 1 << index != 0) {
            self.add(&tokens, index, standing)?;
        }
        Ok(())
    }

    /// In an annotation, any name that has no fixed offset is IANA's, and so is `CET`.
    fn is_region(&self, tokens: &Tokens<'_>, inside: Part) -> bool {
        let (text, first) = (self.text(inside), tokens.get(Tokens::FIRST));
        let cursor = fallible_core::Cursor::new(text);
        let is_fixed = self.options.eat_zone(&mut cursor.clone()).is_some()
            || first.kind == Kind::ZoneName
                && Zone::eat(&mut cursor.clone()).is_some()
                && !matches!(text, b"CET" | b"EET" | b"MET" | b"WET");
        text.first().is_some_and(u8::is_ascii_alphabetic)
            && text.iter().all(|byte| byte.is_ascii_alphanumeric() || b"/_+-.".contains(byte))
            && (first.kind == Kind::Region
                || !remark::has_number(text) && !remark::has_time_word(text)
                || text.contains(&b'/'))
            && !is_fixed
    }

    /// `[key=value]`. The date is in the ISO calendar whichever one a tag asks to show it in.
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
        let text = Shown(self.text(inside));
        let message = format_args!("the critical annotation {text} cannot be honoured");
        Error::new(ErrorKind::Unsupported, message).at(inside.span())
    }

    fn add_prose(&mut self, inside: Part) -> Result<(), Error> {
        let text = self.text(inside);
        ensure!(!remark::has_number(text) && !remark::has_time_word(text), self.meaningful(inside));
        self.mention(What::Prose, inside, Standing::Bracketed)
    }

    #[cold]
    fn meaningful(&self, remark: Part) -> Error {
        let text = Shown(self.text(remark));
        let message = format_args!("ambiguous: the remark {text} may change the time or the zone");
        Error::new(ErrorKind::Ambiguous, message).at(remark.span())
    }

    /// The written offset is the value, so names only have to be compatible with it.
    fn check_names(&self, written: FixedOffset) -> Result<(), Error> {
        let mut has_unknown_name = false;
        for Mention { what, place, standing } in self.mentions() {
            if standing == Standing::Bracketed
                || matches!(what, What::Given(_)) && standing != Standing::Exact
            {
                continue;
            }
            if let What::UnknownName = what {
                let is_lone = !core::mem::replace(&mut has_unknown_name, true);
                ensure!(is_lone && standing != Standing::Exact, self.unexpected(place, KNOWN_ZONE));
                continue;
            }
            let seconds = written.local_minus_utc();
            let slack = match what {
                What::Known(zone) if zone.had_moved_in(self.year) => 3600,
                What::Known(zone) if zone.is_utc() => 0,
                _ if standing == Standing::Bare => 3600,
                _ => 0,
            };
            ensure!(
                what.can_mean(|meaning| (meaning - seconds).abs() <= slack),
                at = place.span(),
                kind = ErrorKind::Inconsistent,
                "expected a zone at the offset {written}, found {}",
                self.text(place).escape_ascii()
            );
            ensure!(
                standing != Standing::Exact
                    || seconds <= 0
                    || !what.can_mean(|meaning| meaning == -seconds),
                at = place.span(),
                kind = ErrorKind::Ambiguous,
                "ambiguous: the hours after this zone count east, or west as in POSIX"
            );
        }
        Ok(())
    }

    /// The usual offset of a name, if all other names can mean it too.
    fn offset_by_name(&self) -> Result<Option<FixedOffset>, Error> {
        let names =
            || self.mentions().filter(|name| matches!(name.what, What::Known(_) | What::Given(_)));
        let is_named = names().next().is_some();
        for Mention { what, place, standing } in self.mentions() {
            let is_harmless = match what {
                What::UnknownName => {
                    is_named
                        && standing == Standing::Bracketed
                        && !remark::is_like_zone(self.text(place))
                }
                // With no zone yet, the words may be one.
                What::Prose => is_named || self.zoning.region.is_some(),
                _ => true,
            };
            ensure!(is_harmless, self.unexpected(place, KNOWN_ZONE));
        }
        let Some(first) = names().next() else { return Ok(None) };
        let agreed = names().find_map(|name| {
            let offset = name.what.usual_opt()?;
            let is_meant =
                |other: Mention| other.what.can_mean(|meaning| meaning == offset.local_minus_utc());
            names().all(is_meant).then_some((name, offset))
        });
        let Some((name, offset)) = agreed else {
            let (usual, last) = (shadow!(first.what.usual())?, names().last().unwrap_or(first));
            bail!(
                at = last.place.span(),
                kind = ErrorKind::Inconsistent,
                "expected a zone at the offset {usual}, found {}",
                Shown(self.text(last.place))
            );
        };
        self.check_certain(name, offset, names().count() == 1)?;
        Ok(Some(offset))
    }

    /// Looks for a sign that `name` does not have its usual offset here.
    fn check_certain(
        &self,
        name: Mention,
        offset: FixedOffset,
        is_alone: bool,
    ) -> Result<(), Error> {
        let (text, span) = (self.text(name.place), name.place.span());
        let is_summer = remark::is_summer_name(text);
        for remark in
            self.mentions().filter(|remark| matches!(remark.what, What::Prose | What::UnknownName))
        {
            let has_hint = remark::hints_at_other_zone(self.text(remark.place), offset, is_summer);
            ensure!(!has_hint, self.meaningful(remark.place));
        }
        let What::Known(zone) = name.what else { return Ok(()) };
        ensure!(
            !zone.had_moved_in(self.year),
            at = span,
            kind = ErrorKind::Unsupported,
            "{} is a zone that needs a database in {}, when its offset may not have been {offset}",
            Shown(text),
            self.year
        );
        let is_chinese =
            text.eq_ignore_ascii_case(b"CST") && remark::has_cjk(self.sentence.tokens.input);
        let is_abroad = zone.has_namesakes()
            && self
                .zoning
                .region
                .is_some_and(|region| remark::is_namesake_place(self.text(region)));
        ensure!(
            !(is_alone && (is_chinese || is_abroad)),
            at = span,
            kind = ErrorKind::Ambiguous,
            "ambiguous without an offset or `Options::zone`: {} may not be the US zone here",
            Shown(text)
        );
        Ok(())
    }
}

#[fallible(strict)]
impl What {
    fn usual(self) -> Result<FixedOffset, Error> {
        match self {
            Self::Known(zone) => shadow!(zone.offset(None)),
            Self::Given(offset) => Ok(offset),
            Self::UnknownName | Self::Prose => Ok(UTC),
        }
    }

    /// Whether `accept` likes one of the name's offsets, in seconds east.
    fn can_mean(self, accept: impl Fn(i32) -> bool) -> bool {
        match self {
            Self::Known(zone) => zone.meanings().any(|offset| accept(offset.local_minus_utc())),
            Self::Given(offset) => accept(offset.local_minus_utc()),
            Self::UnknownName | Self::Prose => false,
        }
    }
}

/// `key=value`, as RFC 9557 §4.1 spells them.
fn is_tag(text: &[u8]) -> bool {
    let mut halves = text.splitn(2, |&byte| byte == b'=');
    let is_word = |half: &[u8]| {
        !half.is_empty()
            && half.iter().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(byte))
    };
    halves.next().is_some_and(is_word) && halves.next().is_some_and(is_word)
}

/// A bit for each name, offset, `AM` and `PM`, if there is nothing else.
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
        let len = match token.kind {
            Kind::End if is_apart => return Some(found),
            Kind::ZoneName | Kind::Region | Kind::Meridiem if is_apart => 1,
            // A lone `(+1)` is the next day.
            _ => Signed::at(tokens, index)
                .filter(|number| index > Tokens::FIRST || !number.is_one_digit())?
                .tokens
                .len(),
        };
        found |= 1 << index;
        index += len;
    }
}
