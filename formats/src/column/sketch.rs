//! Writes a pattern that looks like a sample.
//!
//! ```text
//! Sep 13, 2024 2:05:00 PM
//! %b  %d, %Y  %I:%M:%S%.f %p
//! ```
//!
//! This judges nothing. A sketch is only a proposal, kept if it reads the sample as `lenient` does.

use alloc::string::String;
use alloc::vec::Vec;

use super::form::Form;
use crate::date::names::{MONTHS, WEEKDAYS};
use crate::lenient::DateOrder;
use crate::pattern::Pattern;

/// Without an `order`, the sample must show its own: by a month's name or by a leading year.
pub(super) fn sketch(sample: &[u8], order: Option<DateOrder>) -> Option<Form> {
    let mut sketch = Sketch::new(str::from_utf8(sample).ok()?, order)?;
    while let Some(next) = sketch.rest.chars().next() {
        match next {
            '0'..='9' => sketch.numbers()?,
            'A'..='Z' | 'a'..='z' => sketch.word()?,
            '+' | '-' if sketch.is_offset_due() => sketch.offset(),
            _ => sketch.literal(next),
        }
    }
    Some(Form::Pattern(Pattern::new_opt(&sketch.pattern)?))
}

struct Sketch<'a> {
    rest: &'a str,
    pattern: String,
    /// The letters of the specifiers that numbers have yet to fill.
    date: &'static str,
    time: &'static str,
}

impl<'a> Sketch<'a> {
    fn new(sample: &'a str, order: Option<DateOrder>) -> Option<Self> {
        let words = || sample.split(|c: char| !c.is_ascii_alphabetic());
        let has_month = words().any(|word| MONTHS.find_abbreviation(word.as_bytes()).is_some());
        let first_number = sample.split(|c: char| !c.is_ascii_digit()).find(|run| !run.is_empty());
        let date = match (order, has_month, first_number?.len() >= 4) {
            (None, true, true) => "Yd",
            (None, true, false) => "dY",
            (None, false, true) | (Some(DateOrder::YearFirst), false, false) => "Ymd",
            (Some(DateOrder::DayFirst), false, false) => "dmY",
            (Some(DateOrder::MonthFirst), false, false) => "mdY",
            _ => return None,
        };
        let time = if words().any(is_meridiem) { "IMSf" } else { "HMSf" };
        Some(Self { rest: sample, pattern: String::new(), date, time })
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let len = self.rest.find(|c| !is_wanted(c)).unwrap_or(self.rest.len());
        let taken;
        (taken, self.rest) = self.rest.split_at(len);
        taken
    }

    fn ends_with(&self, endings: &[&str]) -> bool {
        endings.iter().any(|ending| self.pattern.ends_with(ending))
    }

    fn has_time(&self) -> bool {
        !self.time.starts_with(['H', 'I'])
    }

    /// Consumes a run of digits, which holds several numbers in `YYYYMMDD` and `hhmmss`.
    fn numbers(&mut self) -> Option<()> {
        let mut digits = self.take_while(|c| c.is_ascii_digit()).len();
        let starts_time = digits <= 2 && self.rest.starts_with(':') && !self.ends_with(&[":"]);
        let is_time = starts_time || self.ends_with(&["%H:", "%I:", "%M:"]);
        digits -= self.number(digits, is_time)?;
        if digits > 0 && !self.ends_with(&["%Y", "%H"]) {
            return None;
        }
        while digits > 0 {
            digits -= self.number(digits, is_time).filter(|&width| width > 1)?;
        }
        // A column may have fractions in some rows only.
        if self.ends_with(&["%S"]) && (self.rest.starts_with('.') || !self.ends_with(&["%M%S"])) {
            self.pattern.push_str("%.f");
            if let Some(fraction) = self.rest.strip_prefix('.') {
                self.rest = fraction.trim_start_matches(|c: char| c.is_ascii_digit());
            }
        }
        Some(())
    }

    /// Writes the specifier that is due, and says how many of the `digits` it takes.
    fn number(&mut self, digits: usize, is_time: bool) -> Option<usize> {
        let due = if is_time || self.date.is_empty() { &mut self.time } else { &mut self.date };
        let letter;
        (letter, *due) = due.split_at_checked(1)?;
        let (letter, width) = match letter {
            "Y" if digits >= 4 => ("Y", 4),
            "Y" => ("y", 2),
            "f" if self.ends_with(&["%S%.f,"]) => {
                self.pattern = self.pattern.replace("%.f", "");
                ("f", digits)
            }
            "f" => return None,
            _ => (letter, digits.min(2)),
        };
        self.pattern.extend(["%", letter]);
        Some(width).filter(|&width| width <= digits)
    }

    fn word(&mut self) -> Option<()> {
        let word = self.take_while(|c| c.is_ascii_alphabetic());
        let by_length = |short, full| if word.len() > 3 { full } else { short };
        let specifier = match word {
            _ if MONTHS.find_abbreviation(word.as_bytes()).is_some() => by_length("%b", "%B"),
            _ if WEEKDAYS.find_abbreviation(word.as_bytes()).is_some() => by_length("%a", "%A"),
            _ if is_meridiem(word) => "%p",
            "Z" => "%z",
            _ if self.has_time() => "%Z",
            "T" | "at" => word,
            _ => return None,
        };
        self.pattern.push_str(specifier);
        Some(())
    }

    fn is_offset_due(&self) -> bool {
        self.has_time() && (self.date.is_empty() || self.ends_with(&[" ", "%Z"]))
    }

    fn offset(&mut self) {
        self.rest = &self.rest[1..];
        let offset = self.take_while(|c| c.is_ascii_digit() || c == ':');
        let parts: Vec<usize> = offset.split(':').map(str::len).collect();
        self.pattern.push_str(match parts[..] {
            [4] => "%z",
            [2, 2] => "%:z",
            _ => "%#z",
        });
    }

    fn literal(&mut self, next: char) {
        if next.is_whitespace() {
            self.take_while(char::is_whitespace);
            self.pattern.push(' ');
        } else {
            self.rest = &self.rest[next.len_utf8()..];
            self.pattern.push(next);
        }
    }
}

fn is_meridiem(word: &str) -> bool {
    word.eq_ignore_ascii_case("AM") || word.eq_ignore_ascii_case("PM")
}
