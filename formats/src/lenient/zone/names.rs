//! Weighs the names of zones against a written offset, and against each other.

use chrono::FixedOffset;
use fallible_core::{Error, ErrorKind, bail, ensure, fallible};

use super::clues::{Clues, Mention, Standing, What};
use crate::date::calendar::UTC;
use crate::lenient::explain::Cited;
use crate::lenient::{remark, time};

const KNOWN_ZONE: &str = "a known zone, an offset or the end of the input";

#[fallible(deep, strict)]
impl Clues<'_> {
    pub(super) fn offset(&self) -> Result<Option<FixedOffset>, Error> {
        match self.zoning.offset {
            Some(written) => self.check_names(written).map(|()| Some(written)),
            None => self.offset_by_name(),
        }
    }

    /// The minute of the day in UTC, if the sentence's time is at `offset`.
    pub(super) fn minutes_in_utc(&self, offset: FixedOffset) -> Option<i32> {
        let time = self
            .sentence
            .time
            .and_then(|_| time::resolve_opt(self.sentence, self.zoning.meridiem))?;
        let minutes = time.hour.value * 60 + time.minute.value - offset.local_minus_utc() / 60;
        Some(minutes.rem_euclid(24 * 60))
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
                // A name that several zones share has had still more meanings.
                What::Known(zone)
                    if standing == Standing::Bare && zone.offset_opt(None).is_none() =>
                {
                    continue;
                }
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
                What::Prose if remark::has_number(self.text(place)) => {
                    bail!(self.meaningful(place))
                }
                // With no zone yet, the words may be one.
                What::Prose => is_named || self.zoning.region.is_some(),
                What::Time(_) => is_named,
                _ => true,
            };
            ensure!(is_harmless, self.unexpected(place, KNOWN_ZONE));
        }
        let Some(first) = names().next() else { return Ok(None) };
        let agreed = names().find_map(|name| {
            let shared = || match (first.what, name.what) {
                (What::Known(first), What::Known(zone)) => first.offset_shared_with(zone),
                _ => None,
            };
            let offset = name.what.usual_opt().or_else(shared)?;
            let is_meant =
                |other: Mention| other.what.can_mean(|meaning| meaning == offset.local_minus_utc());
            names().all(is_meant).then_some((name, offset))
        });
        let Some((name, offset)) = agreed else {
            let (usual, last) = (first.what.usual()?, names().last().unwrap_or(first));
            bail!(
                at = last.place.span(),
                kind = ErrorKind::Inconsistent,
                "expected a zone at the offset {usual}, found {}",
                Cited(self.text(last.place))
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
        for Mention { what, place, .. } in self.mentions() {
            let is_other_time =
                matches!(what, What::Time(minutes) if Some(minutes) != self.minutes_in_utc(offset));
            ensure!(!is_other_time, self.meaningful(place));
        }
        let What::Known(zone) = name.what else { return Ok(()) };
        ensure!(
            !zone.had_moved_in(self.year),
            at = span,
            kind = ErrorKind::Unsupported,
            "{} is a zone that needs a database in {}, when its offset may not have been {offset}",
            Cited(text),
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
            Cited(text)
        );
        Ok(())
    }
}

#[fallible(deep, strict)]
impl What {
    fn usual(self) -> Result<FixedOffset, Error> {
        match self {
            Self::Known(zone) => zone.offset(None),
            Self::Given(offset) => Ok(offset),
            Self::UnknownName | Self::Prose | Self::Time(_) => Ok(UTC),
        }
    }

    /// Whether `accept` likes one of the name's offsets, in seconds east.
    fn can_mean(self, accept: impl Fn(i32) -> bool) -> bool {
        match self {
            Self::Known(zone) => zone.meanings().any(|offset| accept(offset.local_minus_utc())),
            Self::Given(offset) => accept(offset.local_minus_utc()),
            Self::UnknownName | Self::Prose | Self::Time(_) => false,
        }
    }
}
