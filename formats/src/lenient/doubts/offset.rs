//! Whether a signed number is an offset at all: after a time it may also be the end of a range
//! or a file's counter.

use super::doubt::Doubt;
use crate::lenient::grammar::legend::{Family, Slot};
use crate::lenient::grammar::sentence::Sentence;
use crate::lenient::lex::token::{Joint, TokenKind};
use crate::lenient::value::offset::{SignedNumber, is_in_use};
use crate::lenient::value::time;

pub(super) const TIME_OR_OFFSET: &str = "a time after a dash, or an offset without a time";

/// The signed numbers that may be something other than an offset, depending on their digits.
pub(super) fn unusual_offsets(sentence: &Sentence<'_>) -> impl Iterator<Item = SignedNumber> {
    let numbers = sentence.zones().filter_map(|index| SignedNumber::at(sentence.tokens, index));
    numbers.filter(|number| !number.is_plainly_offset(sentence))
}

#[inline(never)]
pub(super) fn of_offset(sentence: &Sentence<'_>) -> Option<Doubt> {
    unusual_offsets(sentence)
        .find_map(|number| Some(Doubt::new(number.span.clone(), number.doubt(sentence)?)))
}

impl SignedNumber {
    /// Whether the number is an offset whatever its digits are.
    fn is_plainly_offset(&self, sentence: &Sentence<'_>) -> bool {
        let is_standard = || self.is_standard(sentence) && !self.stands_like_counter(sentence);
        self.follows_time(sentence)
            && self.first.kind != TokenKind::Digits3
            && (self.first.joint == Joint::Plus || is_standard())
    }

    /// Names the two readings, if the number could be something other than an offset.
    fn doubt(&self, sentence: &Sentence<'_>) -> Option<&'static str> {
        let has_time = self.follows_time(sentence);
        if self.first.kind == TokenKind::Digits3 {
            let is_like_minutes = is_in_use(self.as_minutes());
            let is_in_doubt = match sentence.time {
                _ if self.is_wmi(sentence) && is_like_minutes => return None,
                _ if self.is_wmi(sentence) || !self.is_in_use() => true,
                Some(Family::BarePackedTime) => is_like_minutes && self.first.value() != 0,
                _ => false,
            };
            if is_in_doubt {
                return Some(
                    "three digits after a sign are hours and minutes, minutes alone, or a counter",
                );
            }
        }
        if self.separator == Some(Joint::Apostrophe) || self.follows_name(sentence) && !has_time {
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
            self.may_end_range(sentence).then_some("an offset, or the end of a range")
        }
    }

    fn follows_time(&self, sentence: &Sentence<'_>) -> bool {
        sentence.time.is_some() && sentence.time_tokens.start < self.tokens.start
    }

    fn follows_name(&self, sentence: &Sentence<'_>) -> bool {
        matches!(
            sentence.tokens.get(self.tokens.start - 1).kind,
            TokenKind::ZoneName | TokenKind::Region
        )
    }

    fn is_written_unlike_time(&self, sentence: &Sentence<'_>) -> bool {
        sentence.has_seconds() && self.seconds.len() == 0
            || self.separator == Some(Joint::Tight) && sentence.get(Slot::Hour).len() <= 2
    }

    /// Whether it is written as in mail, RFC 3339 or JavaScript's `GMT-0500`, which allow any
    /// offset.
    fn is_standard(&self, sentence: &Sentence<'_>) -> bool {
        let is_set_off = self.first.joint == Joint::Minus || self.follows_name(sentence);
        (is_set_off || sentence.is_iso() && sentence.has_seconds())
            && self.is_full()
            && self.is_written_unlike_time(sentence)
    }

    fn stands_like_counter(&self, sentence: &Sentence<'_>) -> bool {
        self.first.joint == Joint::Hyphen
            && self.separator != Some(Joint::Colon)
            && (sentence.time != Some(Family::Clock)
                || sentence.time_joint() == Joint::Underscore
                || sentence.date_tokens.end == self.tokens.start)
    }

    /// Whether it may be the counter in a file's name, as in `20240913_140500-2`. Such names have a
    /// time without colons, or one that is tied to the date.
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
            // Here ISO 8601 allows `-08` and any four digits. But `-0001` is more likely a counter,
            // since no zone is only minutes from UTC.
            (Some(Family::PackedTime | Family::BarePackedTime), _) => {
                self.hours.value == 0 && self.minutes.value > 0
                    || self.is_one_digit() && sentence.date == Some(Family::PackedDate)
            }
            _ => false,
        };
        is_counter && !is_usual && self.separator != Some(Joint::Colon)
    }

    /// Whether it may end a range, as in `09:00-17:00`. The more it is written like the time before
    /// it, the more evidence it needs to count as an offset.
    fn may_end_range(&self, sentence: &Sentence<'_>) -> bool {
        let time = time::written(sentence);
        let (start, end) = (time.hour.value * 60 + time.minute.value, self.total_minutes());
        let has_seconds = self.seconds.len() > 0;
        let is_after_t = sentence.time_joint() == Joint::T;
        let is_spaced = self.first.joint == Joint::Minus;

        let is_mean_time =
            self.seconds.value != 0 && (is_after_t || may_be_mean_time(sentence, end));
        let is_annotated =
            sentence.tokens.input.get(self.span.end) == Some(&b'[') && end <= 12 * 60;
        if is_mean_time || is_annotated || self.follows_name(sentence) && end <= start {
            return false;
        }
        if self.is_written_unlike_time(sentence) {
            return !(self.is_in_use() || self.is_standard(sentence));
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

/// Whether the year is early enough for a local mean time, whose offset has seconds. West of
/// Greenwich those ended by 1945, except for Liberia's -00:44:30.
fn may_be_mean_time(sentence: &Sentence<'_>, minutes_west: i32) -> bool {
    let year = sentence.get(Slot::Year);
    year.kind == TokenKind::Digits4 && year.value() <= if minutes_west == 44 { 1972 } else { 1945 }
}
