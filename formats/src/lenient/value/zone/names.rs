//! Weighs the names of zones against a written offset, and against each other.

use chrono::FixedOffset;
use fallible_core::{Error, ErrorKind, bail, ensure, fallible};

use super::clues::{Clues, Mention, MentionKind, Strictness};
use crate::date::calendar::UTC;
use crate::date::zones::Zone;
use crate::lenient::lex::words;
use crate::lenient::message::Quoted;
use crate::lenient::value::{remark, time};

const KNOWN_ZONE: &str = "a known zone, an offset or the end of the input";

#[fallible(deep, strict)]
impl Clues<'_> {
    pub(super) fn offset(&self) -> Result<Option<FixedOffset>, Error> {
        match self.facts.offset {
            Some(written) => self.check_names(written).map(|()| Some(written)),
            None => self.offset_by_name(),
        }
    }

    /// The sentence's time as a minute of the day in UTC, given its `offset`.
    pub(super) fn minutes_in_utc(&self, offset: FixedOffset) -> Option<i32> {
        let time = self
            .sentence
            .time
            .and_then(|_| time::resolve_opt(self.sentence, self.facts.meridiem))?;
        let minutes = time.hour.value * 60 + time.minute.value - offset.local_minus_utc() / 60;
        Some(minutes.rem_euclid(24 * 60))
    }

    /// The written offset is the value, so names only have to be compatible with it.
    fn check_names(&self, written: FixedOffset) -> Result<(), Error> {
        let mut has_unknown_name = false;
        for Mention { kind, place, strictness } in self.mentions() {
            if strictness == Strictness::Bracketed
                || matches!(kind, MentionKind::Given(_)) && strictness != Strictness::Exact
            {
                continue;
            }
            if let MentionKind::UnknownName = kind {
                let is_lone = !core::mem::replace(&mut has_unknown_name, true);
                ensure!(
                    is_lone && strictness != Strictness::Exact,
                    self.unexpected(place, KNOWN_ZONE)
                );
                continue;
            }
            let seconds = written.local_minus_utc();
            let slack = match kind {
                MentionKind::Known(zone) if zone.had_moved_in(self.year) => 3600,
                MentionKind::Known(zone) if zone.is_utc() => 0,
                // A name that several zones share may have meanings that we do not list, so any
                // offset can go with it.
                MentionKind::Known(zone)
                    if strictness == Strictness::Bare && zone.offset_opt(None).is_none() =>
                {
                    continue;
                }
                _ if strictness == Strictness::Bare => 3600,
                _ => 0,
            };
            ensure!(
                kind.can_mean(|meaning| (meaning - seconds).abs() <= slack),
                at = place.span(),
                kind = ErrorKind::Inconsistent,
                "expected a zone at the offset {written}, found {}",
                str::from_utf8(self.text(place)).unwrap_or_default()
            );
            ensure!(
                strictness != Strictness::Exact
                    || seconds <= 0
                    || !kind.can_mean(|meaning| meaning == -seconds),
                at = place.span(),
                kind = ErrorKind::Ambiguous,
                "ambiguous: the hours after this zone count east, or west as in POSIX"
            );
        }
        Ok(())
    }

    /// The usual offset of a name, if all other names can mean it too.
    fn offset_by_name(&self) -> Result<Option<FixedOffset>, Error> {
        let names = || {
            self.mentions()
                .filter(|name| matches!(name.kind, MentionKind::Known(_) | MentionKind::Given(_)))
        };
        let is_named = names().next().is_some();
        for Mention { kind, place, strictness } in self.mentions() {
            let is_harmless = match kind {
                MentionKind::UnknownName => {
                    is_named
                        && strictness == Strictness::Bracketed
                        && !remark::is_like_zone(self.text(place))
                }
                MentionKind::Prose if remark::has_number(self.text(place)) => {
                    bail!(self.ambiguous_remark(place))
                }
                // If nothing else gives a zone, the words may be one that we do not know.
                MentionKind::Prose => is_named || self.facts.region.is_some(),
                MentionKind::Time(_) => is_named,
                _ => true,
            };
            ensure!(is_harmless, self.unexpected(place, KNOWN_ZONE));
        }
        let Some(first) = names().next() else { return Ok(None) };
        let agreed = names().find_map(|name| {
            let shared = || match (first.kind, name.kind) {
                (MentionKind::Known(first), MentionKind::Known(zone)) => {
                    first.offset_shared_with(zone)
                }
                _ => None,
            };
            let offset = name.kind.usual_opt().or_else(shared)?;
            let is_meant =
                |other: Mention| other.kind.can_mean(|meaning| meaning == offset.local_minus_utc());
            names().all(is_meant).then_some((name, offset))
        });
        let Some((name, offset)) = agreed else {
            let (usual, last) = (first.kind.usual()?, names().last().unwrap_or(first));
            bail!(
                at = last.place.span(),
                kind = ErrorKind::Inconsistent,
                "expected a zone at the offset {usual}, found {}",
                Quoted(self.text(last.place))
            );
        };
        self.check_certain(name, offset, names().count() == 1)?;
        Ok(Some(offset))
    }

    /// Fails if anything suggests that `name` does not have its usual offset here.
    fn check_certain(
        &self,
        name: Mention,
        offset: FixedOffset,
        is_alone: bool,
    ) -> Result<(), Error> {
        let (text, span) = (self.text(name.place), name.place.span());
        let known = if let MentionKind::Known(zone) = name.kind { Some(zone) } else { None };
        let english = known.map_or(text, |zone| zone.name().as_bytes());
        for remark in self
            .mentions()
            .filter(|remark| matches!(remark.kind, MentionKind::Prose | MentionKind::UnknownName))
        {
            let words = self.text(remark.place);
            let is_us_name =
                is_alone && offset.local_minus_utc() < 0 && known.is_some_and(Zone::has_namesakes);
            let has_hint =
                remark::hints_at_other_zone(words, offset, remark::is_summer_name(english))
                    || is_us_name && remark::may_name_namesake(words, text, self.vocabulary());
            ensure!(!has_hint, self.ambiguous_remark(remark.place));
        }
        for Mention { kind, place, .. } in self.mentions() {
            let is_other_time = matches!(kind, MentionKind::Time(minutes) if Some(minutes) != self.minutes_in_utc(offset));
            ensure!(!is_other_time, self.ambiguous_remark(place));
        }
        let Some(zone) = known else { return Ok(()) };
        ensure!(
            !zone.had_moved_in(self.year),
            at = span,
            kind = ErrorKind::Unsupported,
            "{} is a zone that needs a database in {}, when its offset may not have been {offset}",
            Quoted(text),
            self.year
        );
        let is_chinese =
            text.eq_ignore_ascii_case(b"CST") && words::has_cjk(self.sentence.tokens.input);
        let is_abroad = zone.has_namesakes()
            && self.facts.region.is_some_and(|region| remark::is_namesake_place(self.text(region)));
        ensure!(
            !(is_alone && (is_chinese || is_abroad)),
            at = span,
            kind = ErrorKind::Ambiguous,
            "ambiguous without an offset or `Options::zone`: {} may not be the US zone here",
            Quoted(text)
        );
        Ok(())
    }
}

#[fallible(deep, strict)]
impl MentionKind {
    fn usual(self) -> Result<FixedOffset, Error> {
        match self {
            Self::Known(zone) => zone.offset(None),
            Self::Given(offset) => Ok(offset),
            Self::UnknownName | Self::Prose | Self::Time(_) => Ok(UTC),
        }
    }

    /// Whether `accept` holds for one of the offsets that the name can mean, in seconds east.
    fn can_mean(self, accept: impl Fn(i32) -> bool) -> bool {
        match self {
            Self::Known(zone) => zone.meanings().any(|offset| accept(offset.local_minus_utc())),
            Self::Given(offset) => accept(offset.local_minus_utc()),
            Self::UnknownName | Self::Prose | Self::Time(_) => false,
        }
    }
}
