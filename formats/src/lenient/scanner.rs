//! One pass over free-form text, which sorts what it meets into a date, a time and a zone.

use chrono::FixedOffset;
use fallible_core::{Cursor, Error, ErrorKind, bail, ensure, fallible, shadow};

use super::date::Pieces;
use super::trim::skip_blanks;
use super::{DateOrder, time};
use crate::Moment;
use crate::date::calendar::TimeParts;
use crate::date::comment;
use crate::date::field::{Part, unexpected};
use crate::date::names::{MONTHS, WEEKDAYS};
use crate::date::offset::{self, Style};
use crate::date::zones::Zone;
use crate::input::{self, letters};

/// Words and signs that stand between parts and add nothing.
const LINKING_WORDS: [&str; 4] = ["at", "of", "on", "the"];
const LINKING_SIGNS: [&str; 4] = ["-", "\u{2013}", "@", "\u{b7}"];

const TIME_OR_OFFSET: &str = "ambiguous: a time after a dash, or an offset without a time";

/// The token before the cursor, where it bears on the next one.
#[derive(Clone, Copy, PartialEq)]
enum Previous {
    Other,
    /// `YYYYMMDD`, or the `T` or `_` after a date: `hhmmss` may follow.
    BeforeCompactTime,
    Time,
    /// `GMT`, `UTC` or `UT`: an offset may follow.
    Origin,
}

pub(super) struct Scanner<'a> {
    cursor: Cursor<'a>,
    previous: Previous,
    date: Pieces,
    time: Option<TimeParts>,
    meridiem: Option<Part>,
    offset: Option<FixedOffset>,
    zone: Option<Zone>,
    has_weekday: bool,
    in_parentheses: bool,
}

#[fallible(strict)]
impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a [u8]) -> Self {
        Self {
            cursor: Cursor::new(text),
            previous: Previous::Other,
            date: Pieces::default(),
            time: None,
            meridiem: None,
            offset: None,
            zone: None,
            has_weekday: false,
            in_parentheses: false,
        }
    }

    pub(super) fn moment(mut self, order: Option<DateOrder>) -> Result<Moment, Error> {
        loop {
            let token_end = self.cursor.position();
            skip_blanks(&mut self.cursor);
            while self.cursor.eat(b',') {
                skip_blanks(&mut self.cursor);
            }
            let Some(next) = self.cursor.peek() else { break };
            self.previous = self.token(next, self.cursor.position() == token_end)?;
        }
        ensure!(!self.in_parentheses, self.cursor.unexpected("')'"));

        let date = shadow!(self.date.resolve(&self.cursor, order))?;
        let offset =
            self.zone.map(|zone| shadow!(zone.offset(self.offset))).transpose()?.or(self.offset);
        let Some(mut time) = self.time else { return Ok(Moment { date, time: None, offset }) };
        if let Some(meridiem) = self.meridiem {
            time.hour = shadow!(time::apply_meridiem(time.hour, meridiem))?;
        }
        shadow!(time.on(date, offset))
    }

    /// Consumes the token that starts with `first`. It `is_attached` if no blank is before it.
    fn token(&mut self, first: u8, is_attached: bool) -> Result<Previous, Error> {
        if self.eat_linking_sign() {
            return Ok(Previous::Other);
        }
        let is_digit_second = self.cursor.rest().get(1).is_some_and(u8::is_ascii_digit);
        match first {
            b'0'..=b'9' => return self.number(),
            b'a'..=b'z' | b'A'..=b'Z' => return self.word(),
            b'\'' if is_digit_second => shadow!(self.date.read(&mut self.cursor))?,
            b'-' if is_attached && self.awaits_time() && self.previous != Previous::Origin => {
                return self.hyphen_after_date();
            }
            _ if offset::is_next(&self.cursor, Style::Any)
                && (self.time.is_some() || self.date.is_complete()) =>
            {
                self.offset(is_attached)?;
            }
            // Apache's `2024:12:55:00`, and file names.
            b':' | b'_' if is_attached && is_digit_second && self.awaits_time() => {
                self.cursor.advance(1);
                return Ok(Previous::BeforeCompactTime);
            }
            b'.' if is_attached && self.date.is_complete() && !is_digit_second => {
                self.cursor.advance(1);
            }
            // Without a zone, what is in parentheses may be one, so it is read and not skipped.
            b'(' if self.has_zone() => shadow!(comment::skip_comment(&mut self.cursor))?,
            b'(' | b')' if self.in_parentheses == (first == b')') => {
                self.in_parentheses = !self.in_parentheses;
                self.cursor.advance(1);
            }
            b'[' if self.offset.is_some() || self.has_zone() && self.time.is_some() => {
                self.annotation()?;
            }
            _ => bail!(self.cursor.unexpected(self.wanted())),
        }
        Ok(Previous::Other)
    }

    fn has_zone(&self) -> bool {
        self.offset.is_some() || self.zone.is_some()
    }

    fn awaits_time(&self) -> bool {
        self.date.is_complete() && self.time.is_none()
    }

    fn wanted(&self) -> &'static str {
        match (self.date.is_complete(), self.time, self.has_zone()) {
            (false, ..) => "a day, a month or a year",
            (true, None, _) => "a time or the end of the input",
            (true, Some(_), false) => "a known zone, an offset or the end of the input",
            (true, Some(_), true) => "the end of the input",
        }
    }

    /// Consumes a sign with a blank after it, as in `13 Sep 2024 - 12:55`.
    fn eat_linking_sign(&mut self) -> bool {
        let mut after = self.cursor.clone();
        let is_link = after.position() > 0
            && !(self.date.is_complete() && self.time.is_some())
            && LINKING_SIGNS.iter().any(|sign| after.eat_prefix(sign))
            && after.eat(b' ');
        if is_link {
            self.cursor = after;
        }
        is_link
    }

    fn number(&mut self) -> Result<Previous, Error> {
        let mut after = self.cursor.clone();
        let digits = input::digits(&mut after).len();
        let is_first = self.date.is_empty();
        if is_first && digits == 8 {
            shadow!(self.date.read_compact(&mut self.cursor))?;
            return Ok(Previous::BeforeCompactTime);
        }
        // `20240913125500Z`, as in certificates. Without a zone it is a bare number.
        let is_generalized_time = is_first && digits == 14 && self.time.is_none() && {
            after.take_while(|byte| byte == b'.' || byte.is_ascii_digit());
            matches!(after.peek(), Some(b'Z' | b'+' | b'-'))
        };
        if is_generalized_time {
            shadow!(self.date.read_compact(&mut self.cursor))?;
        }
        let may_be_compact =
            self.previous == Previous::BeforeCompactTime && matches!(digits, 4 | 6);
        self.time = Some(if is_generalized_time || may_be_compact && self.time.is_none() {
            shadow!(time::read_compact(&mut self.cursor))?
        } else if self.time.is_none() && digits <= 2 && self.is_hour_before(after) {
            shadow!(time::read(&mut self.cursor, self.date.is_complete()))?
        } else {
            let number = Part::new(0, self.cursor.position()..self.cursor.position() + digits);
            ensure!(!self.date.is_complete(), unexpected(&self.cursor, number, self.wanted()));
            shadow!(self.date.read(&mut self.cursor))?;
            return Ok(Previous::Other);
        });
        Ok(Previous::Time)
    }

    /// Whether what is at `after` makes the number before it an hour.
    fn is_hour_before(&self, mut after: Cursor<'_>) -> bool {
        let has_date = self.date.is_complete();
        match *after.rest() {
            [b':', ..] => return true,
            [b'h', b'0'..=b'9', ..] => return has_date,
            [first @ (b'.' | b'-'), _, _, second, b'0'..=b'9', ..]
                if first == second && has_date =>
            {
                return true;
            }
            // After an ISO date, `12.55` would be a fraction of an hour.
            [b'.', b'0'..=b'9', ..] if has_date && !self.date.starts_with_year() => return true,
            [b'.', b'0'..=b'9', b'0'..=b'9', ..] => after.advance(3),
            _ => {}
        }
        skip_blanks(&mut after);
        time::eat_meridiem(&mut after).is_some()
            || letters(&mut after).eq_ignore_ascii_case(b"noon")
    }

    /// `2024-09-13-12:55:00` has a time, but `2024-09-13-05:00` may have an offset instead.
    fn hyphen_after_date(&mut self) -> Result<Previous, Error> {
        let start = self.cursor.position();
        self.cursor.advance(1);
        let mut after = self.cursor.clone();
        let text = after.take_while(|byte| byte.is_ascii_digit() || b":.-".contains(&byte));
        ensure!(!text.is_empty(), self.cursor.unexpected("a time"));
        ensure!(
            text.len() >= "hhmmss".len(),
            at = start..after.position(),
            kind = ErrorKind::Ambiguous,
            "{TIME_OR_OFFSET}"
        );
        Ok(Previous::BeforeCompactTime)
    }

    fn offset(&mut self, is_attached: bool) -> Result<(), Error> {
        let start = self.cursor.position();
        let offset = shadow!(offset::read(&mut self.cursor, Style::Any))?;
        let span = start..self.cursor.position();
        self.expect_no_digit("the end of the offset")?;
        let is_like_dash_and_time =
            matches!(self.cursor.input()[span.clone()], [b'-', .., b':', _, _]);
        ensure!(
            !is_like_dash_and_time || self.time.is_some() || self.previous == Previous::Origin,
            at = span,
            kind = ErrorKind::Ambiguous,
            "{TIME_OR_OFFSET}"
        );
        if let (Previous::Time, Some(time)) = (self.previous, self.time) {
            let minutes_west = -offset.local_minus_utc() / 60;
            let may_be_range = is_attached
                && time.second.len() == 0
                && is_like_dash_and_time
                && minutes_west > time.hour.value * 60 + time.minute.value;
            ensure!(
                !may_be_range,
                at = span,
                kind = ErrorKind::Ambiguous,
                "ambiguous without a space after the time: an offset or the end of a range"
            );
        }
        if let Some(earlier) = self.offset.replace(offset) {
            // Go writes the offset again for a zone without a name.
            ensure!(
                earlier == offset,
                at = span,
                kind = ErrorKind::Inconsistent,
                "expected the offset {earlier} again, found {offset}"
            );
        } else if self.previous == Previous::Origin {
            self.zone = None;
        }
        Ok(())
    }

    fn expect_no_digit(&self, expected: &str) -> Result<(), Error> {
        ensure!(!input::is_digit_next(&self.cursor), self.cursor.unexpected(expected));
        Ok(())
    }

    /// `[Europe/Paris]`, RFC 9557. The offset before it has fixed the instant.
    fn annotation(&mut self) -> Result<(), Error> {
        self.cursor.advance(1);
        self.cursor.take_while(|byte| byte.is_ascii_alphanumeric() || b"/_+-:=!.".contains(&byte));
        Ok(self.cursor.expect(b']')?)
    }

    fn word(&mut self) -> Result<Previous, Error> {
        if self.previous == Previous::Time
            && let Some(meridiem) = time::eat_meridiem(&mut self.cursor)
        {
            self.meridiem = Some(meridiem);
            return Ok(Previous::Other);
        }
        let mut after = self.cursor.clone();
        let word = letters(&mut after);
        let span = self.cursor.position()..after.position();
        let is = |name: &str| word.eq_ignore_ascii_case(name.as_bytes());
        if MONTHS.find_abbreviation(word).is_some() {
            shadow!(self.date.read(&mut self.cursor))?;
            return Ok(Previous::Other);
        }
        // "eat" and "west" are zones only where a zone is due.
        let may_be_zone = self.time.is_some()
            || self.date.is_complete() && word.iter().all(u8::is_ascii_uppercase);
        if self.zone.is_none()
            && may_be_zone
            && let Some(zone) = Zone::eat(&mut self.cursor)
        {
            self.zone = Some(zone);
            self.expect_no_digit("the end of the zone's name")?;
            return Ok(if zone.is_origin() { Previous::Origin } else { Previous::Other });
        }

        let mut token = Previous::Other;
        if !self.has_weekday && is_weekday(word) {
            self.has_weekday = true;
            after.eat(b'.');
        } else if is("T") && self.awaits_time() && !after.is_at_end() {
            token = Previous::BeforeCompactTime;
        } else if is("noon") && self.meridiem.is_none() && self.time.is_none_or(is_twelve) {
            self.time = Some(TimeParts { hour: Part::new(12, span), ..TimeParts::default() });
        } else if is("midnight") {
            bail!(
                at = span,
                kind = ErrorKind::Ambiguous,
                "ambiguous: midnight is the day's start (00:00) or its end (24:00)"
            );
        } else if is("m") && self.offset.is_some() && after.eat(b'=') {
            // Go's reading of its monotonic clock.
            after.take_while(|byte| byte.is_ascii_digit() || b"+-.".contains(&byte));
        } else if !LINKING_WORDS.into_iter().any(is) || after.is_at_end() {
            bail!(unexpected(&self.cursor, Part::new(0, span), self.wanted()));
        }
        self.cursor = after;
        Ok(token)
    }
}

fn is_weekday(word: &[u8]) -> bool {
    let two_letters =
        |number| WEEKDAYS.full_name(number).as_bytes()[..2].eq_ignore_ascii_case(word);
    WEEKDAYS.find_abbreviation(word).is_some()
        || (1..=7).any(two_letters)
        || word.eq_ignore_ascii_case(b"weds")
}

fn is_twelve(time: TimeParts) -> bool {
    [time.hour.value, time.minute.value, time.second.value, time.nanos] == [12, 0, 0, 0]
}
