//! The value of an offset, and whether a signed number is one at all: after a time it may also
//! be the end of a range or a file's counter.

use core::ops::Range;

use chrono::FixedOffset;
use fallible_core::{Error, ErrorKind, bail, fallible};

use super::doubts::TIME_OR_OFFSET;
use super::legend::{Family, Slot};
use super::sentence::Sentence;
use super::shapes::OFFSETS;
use super::table::Rows;
use super::time;
use super::token::{Joint, Kind, Token, Tokens};
use crate::date::field::{Field, Part};
use crate::date::offset::east;

/// A signed number as it is written.
pub(super) struct Signed {
    pub(super) tokens: Range<usize>,
    /// With the sign.
    pub(super) span: Range<usize>,
    first: Token,
    /// What stands before the minutes: `Tight` for `0530`, and `None` if there are none.
    separator: Option<Joint>,
    hours: Part,
    minutes: Part,
    seconds: Part,
}

#[fallible(deep, strict)]
impl Signed {
    /// The number that starts at the token `start`, if one does.
    pub(super) fn at(tokens: &Tokens<'_>, start: usize) -> Option<Self> {
        let (_, len) = OFFSETS.find(Rows::MAX, tokens, start).longest?;
        let [first, second, third] = [0, 1, 2]
            .map(|index| if index < len { tokens.get(start + index) } else { Token::default() });
        let (separator, (hours, minutes)) = match first.len() {
            len @ 3.. => (Some(Joint::Tight), first.part.split(len - 2)),
            _ => ((len > 1).then_some(second.joint), (first.part, second.part)),
        };
        let before = &tokens.input[..first.span().start];
        let sign = before.iter().rposition(|byte| byte & 0xc0 != 0x80)?;
        let span = sign..tokens.get(start + len - 1).span().end;
        Some(Self {
            tokens: start..start + len,
            span,
            first,
            separator,
            hours,
            minutes,
            seconds: third.part,
        })
    }

    pub(super) fn offset(&self) -> Result<FixedOffset, Error> {
        let seconds = Field::OffsetHours.check(self.hours)? * 3600
            + Field::OffsetMinutes.check(self.minutes)? * 60
            + Field::OffsetSeconds.check(self.seconds)?;
        Ok(east(self.sign() * seconds))
    }

    /// The offset that the number is in `sentence`, unless it could be something else.
    pub(super) fn offset_in(&self, sentence: &Sentence<'_>) -> Result<FixedOffset, Error> {
        let minutes = self.sign() * self.first.value();
        if self.is_wmi(sentence) && is_in_use(minutes) {
            return Ok(east(minutes * 60));
        }
        if let Some(readings) = self.doubt(sentence) {
            bail!(at = self.span.clone(), kind = ErrorKind::Ambiguous, "ambiguous: {readings}");
        }
        self.offset()
    }

    fn sign(&self) -> i32 {
        if self.first.joint == Joint::Plus { 1 } else { -1 }
    }

    /// `hhmm` or `hh:mm`, which is how programs write an offset.
    pub(super) fn is_full(&self) -> bool {
        self.hours.len() == 2 && self.separator.is_some()
    }

    pub(super) fn is_one_digit(&self) -> bool {
        self.hours.len() == 1 && self.separator.is_none()
    }

    fn total_minutes(&self) -> i32 {
        self.hours.value * 60 + self.minutes.value
    }

    fn is_in_use(&self) -> bool {
        self.minutes.value < 60
            && self.seconds.value == 0
            && is_in_use(self.sign() * self.total_minutes())
    }

    /// `20240913140500.000000-420`, where the three digits are minutes.
    fn is_wmi(&self, sentence: &Sentence<'_>) -> bool {
        self.first.kind == Kind::Digits3
            && self.tokens.start == sentence.time_tokens.end
            && sentence.time_joint() == Joint::Tight
            && sentence.get(Slot::Hour).kind == Kind::Digits6
            && sentence.get(Slot::Fraction).len() == 6
    }

    /// The two readings, if there is another.
    fn doubt(&self, sentence: &Sentence<'_>) -> Option<&'static str> {
        let previous = sentence.tokens.get(self.tokens.start - 1);
        let follows_zone = sentence.zone_tokens & ((1 << self.tokens.start) - 1) != 0;
        let follows_name = follows_zone && matches!(previous.kind, Kind::ZoneName | Kind::Region);
        let has_time = sentence.time.is_some() && sentence.time_tokens.start < self.tokens.start;
        if self.first.kind == Kind::Digits3 {
            let is_like_minutes = sentence.time == Some(Family::BarePackedTime)
                && self.first.value() != 0
                && is_in_use(self.sign() * self.first.value());
            if is_like_minutes || self.is_wmi(sentence) || !self.is_in_use() {
                return Some(
                    "three digits after a sign are hours and minutes, minutes alone, or a counter",
                );
            }
        }
        if self.separator == Some(Joint::Apostrophe) || follows_name && !has_time {
            None
        } else if self.first.joint == Joint::Plus {
            (!has_time && self.is_one_digit())
                .then_some("an offset without a time, or a number of days")
        } else if !has_time {
            let is_sure = self.first.joint == Joint::Minus && self.is_full() && self.is_in_use();
            (!is_sure).then_some(TIME_OR_OFFSET)
        } else if self.may_be_counter(sentence) {
            Some("an offset, or a counter in a file's name")
        } else {
            self.may_end_range(sentence, follows_name).then_some("an offset, or the end of a range")
        }
    }

    /// A time with no colon, or one that is tied to its date, is how files are named.
    fn may_be_counter(&self, sentence: &Sentence<'_>) -> bool {
        let is_tight = self.first.joint == Joint::Hyphen;
        let is_usual =
            if is_tight { self.is_full() && self.is_in_use() } else { self.hours.len() == 2 };
        let is_after_time = self.tokens.start == sentence.time_tokens.end;
        let is_counter = match (sentence.time, sentence.time_joint()) {
            _ if !is_after_time => is_tight && sentence.date_tokens.end == self.tokens.start,
            (Some(Family::DateLike), _)
            | (_, Joint::Underscore)
            | (Some(Family::PackedTime), Joint::Hyphen) => true,
            (Some(Family::BarePackedTime), Joint::Tight) if !sentence.has(Slot::Fraction) => true,
            // Here ISO 8601 has `-08` and any four digits, but no zone is minutes from UTC.
            (Some(Family::PackedTime | Family::BarePackedTime), _) => {
                self.hours.value == 0 && self.minutes.value > 0
                    || self.is_one_digit() && sentence.date == Some(Family::PackedDate)
            }
            _ => false,
        };
        is_counter && !is_usual && self.separator != Some(Joint::Colon)
    }

    /// The more a number looks like the time before it, the more it takes to be an offset.
    fn may_end_range(&self, sentence: &Sentence<'_>, follows_name: bool) -> bool {
        let time = time::written(sentence);
        let (start, end) = (time.hour.value * 60 + time.minute.value, self.total_minutes());
        let has_seconds = self.seconds.len() > 0;
        let is_after_t = sentence.time_joint() == Joint::T;
        let is_spaced = self.first.joint == Joint::Minus;

        let is_mean_time =
            self.seconds.value != 0 && (is_after_t || may_be_mean_time(sentence, end));
        let is_annotated =
            sentence.tokens.input.get(self.span.end) == Some(&b'[') && end <= 12 * 60;
        if is_mean_time || is_annotated || follows_name && end <= start {
            return false;
        }
        let is_written_unlike = sentence.has_seconds() && !has_seconds
            || self.separator == Some(Joint::Tight) && sentence.get(Slot::Hour).len() <= 2;
        if is_written_unlike {
            // Mail, RFC 3339 and JavaScript's `GMT-0500` allow any offset.
            let is_standard =
                is_spaced || follows_name || sentence.is_iso() && sentence.has_seconds();
            return !(self.is_in_use() || self.is_full() && is_standard);
        }
        let stands_like_offset = self.tokens.start != sentence.time_tokens.end
            || !has_seconds && (is_after_t || is_spaced && self.hours.len() == 2);
        // Few ranges start at an odd minute of the afternoon and last for over half a day.
        let is_unlikely_range = !sentence.has(Slot::Meridiem)
            && (self.hours.len() == 2 || is_spaced)
            && time.hour.value > 12
            && (time.minute.value % 30 != 0 || time.second.value != 0)
            && (end - start).rem_euclid(24 * 60) > 12 * 60;
        !(self.is_in_use() && (stands_like_offset || is_unlikely_range))
    }
}

/// Whether clocks anywhere are so many minutes east of UTC, or lately were.
fn is_in_use(minutes: i32) -> bool {
    match minutes {
        0..=840 => minutes % 15 == 0,
        -720..0 => minutes % 60 == 0 || matches!(-minutes, 150 | 210 | 270 | 570),
        _ => false,
    }
}

/// Local mean times have offsets with seconds. West of Greenwich they ended by 1945, but for
/// Liberia's -00:44:30.
fn may_be_mean_time(sentence: &Sentence<'_>, minutes_west: i32) -> bool {
    let year = sentence.get(Slot::Year);
    year.kind == Kind::Digits4 && year.value() <= if minutes_west == 44 { 1972 } else { 1945 }
}
