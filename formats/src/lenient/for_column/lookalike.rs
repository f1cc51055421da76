//! What else a text that is a date, a month or a time could be, for a caller who does not know
//! that there are any.

use chrono::{Datelike, NaiveDate};

use crate::date::extent::Extent;
use crate::lenient::grammar::legend::{Family, Slot};
use crate::lenient::grammar::sentence::Sentence;
use crate::lenient::lex::token::{Joint, TokenKind};
use crate::lenient::order::Separator;

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Lookalike {
    /// Nothing else is written so.
    #[default]
    Nothing,
    /// `13/09/2024`, which is sure unless its year is far off.
    Numbers,
    /// Scores and codes are written so too, but few columns of those fit in nearly every row.
    Loose,
    /// `19.2.18`
    Version,
    /// `2024.1.2`, which is a version if its second number is as small as a release's.
    Release,
    /// `2024-001`, `5100-01`
    Code,
    /// `2011-12`
    Season,
    /// `Jan-24`
    DayOrYear,
    /// `3:45`
    Duration,
    /// `12 h`, `2 em`, which are times in other languages.
    Measure,
}

impl Lookalike {
    pub(crate) const ALL: [Self; 10] = [
        Self::Nothing,
        Self::Numbers,
        Self::Loose,
        Self::Version,
        Self::Release,
        Self::Code,
        Self::Season,
        Self::DayOrYear,
        Self::Duration,
        Self::Measure,
    ];

    /// The lookalike of a layout. It does not depend on the digits.
    pub(super) fn of(sentence: &Sentence<'_>) -> Self {
        let [year, month, hour] = [Slot::Year, Slot::Month, Slot::Hour].map(|it| sentence.get(it));
        match sentence.extent() {
            Extent::Time if is_like_measure(sentence) => Self::Measure,
            Extent::Time if sentence.has(Slot::Meridiem) => Self::Nothing,
            Extent::Time if hour.len() == 1 && !sentence.has_seconds() => Self::Duration,
            Extent::Month if year.kind == TokenKind::Digits2 => Self::DayOrYear,
            Extent::Month if month.kind == TokenKind::Month => Self::Nothing,
            Extent::Time | Extent::Month => Self::Loose,
            Extent::Date if sentence.time.is_some() || sentence.has(Slot::Weekday) => Self::Nothing,
            Extent::Date => Self::of_bare_date(sentence),
        }
    }

    fn of_bare_date(sentence: &Sentence<'_>) -> Self {
        let numbers = sentence.date_tokens.clone().map(|index| sentence.tokens.get(index));
        let is_dotted = sentence.tokens.get(sentence.date_tokens.start + 1).joint == Joint::Dot;
        let is_like_version = is_dotted && numbers.into_iter().any(|number| number.len() == 1);
        let year = sentence.get(Slot::Year).kind;
        match sentence.date {
            Some(Family::Iso) if sentence.has(Slot::DayOfYear) => Self::Code,
            Some(Family::PackedDate) if sentence.get(Slot::Packed).len() > 3 => Self::Code,
            Some(Family::YearFirst) if is_like_version => Self::Release,
            Some(Family::YearFirst | Family::Undecided) if year == TokenKind::Digits4 => {
                Self::Numbers
            }
            Some(Family::Undecided) if is_like_version => Self::Version,
            Some(Family::Undecided) if sentence.separator() == Separator::Other => Self::Version,
            Some(Family::Undecided) => Self::Loose,
            // `Feb-24`, which among `Jan-75` is a month.
            _ if year == TokenKind::End && !sentence.has(Slot::Packed) => Self::Loose,
            _ => Self::Nothing,
        }
    }

    /// The lookalike of one value, with its digits taken into account. It is never `Numbers` or
    /// `Release`.
    #[inline(always)]
    pub(super) fn with_value(self, extent: Extent, date: NaiveDate) -> Self {
        let (year, is_month) = (date.year(), extent == Extent::Month);
        // The year 9999 stands for "no end".
        let is_far = !(1500..2200).contains(&year) && year != 9999;
        match self {
            Self::Numbers | Self::Release if is_far => Self::Code,
            Self::Numbers => Self::Nothing,
            Self::Release if date.month() <= 4 => Self::Version,
            Self::Release => Self::Loose,
            _ if !is_month => self,
            Self::DayOrYear if !(1..=31).contains(&(year % 100)) => Self::Loose,
            Self::Nothing | Self::Loose if is_far => Self::Code,
            Self::Loose if (year + 1) % 100 == date.month().cast_signed() => Self::Season,
            _ => self,
        }
    }
}

/// Whether a time is one number, with a word after it that is not English.
fn is_like_measure(sentence: &Sentence<'_>) -> bool {
    let word = sentence.tokens.get(sentence.time_tokens.end - 1);
    let is_foreign = match (word.kind, sentence.tokens.text(word)) {
        (TokenKind::Meridiem, [b'a' | b'A' | b'p' | b'P', .., b'm' | b'M' | b'.']) => false,
        (kind, _) => matches!(kind, TokenKind::Meridiem | TokenKind::HourWord),
    };
    is_foreign && sentence.get(Slot::Minute).joint != Joint::Colon
}
