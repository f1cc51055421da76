//! What else a text that is a date, a month or a time could be, for a caller who does not know
//! that there are any.

use chrono::{Datelike, NaiveDate};

use super::legend::{Family, Slot};
use super::order::Separator;
use super::sentence::Sentence;
use super::token::{Joint, Kind};
use crate::date::extent::Extent;

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Look {
    /// Nothing else is written so.
    #[default]
    Sure,
    /// Scores and codes are written so too, but few columns of those fit in nearly every row.
    Loose,
    /// `19.2.18`
    Version,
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

impl Look {
    pub(crate) const ALL: [Self; 8] = [
        Self::Sure,
        Self::Loose,
        Self::Version,
        Self::Code,
        Self::Season,
        Self::DayOrYear,
        Self::Duration,
        Self::Measure,
    ];

    /// It looks at no digit.
    pub(super) fn of(sentence: &Sentence<'_>) -> Self {
        let [year, month, hour] = [Slot::Year, Slot::Month, Slot::Hour].map(|it| sentence.get(it));
        match sentence.extent() {
            Extent::Time if is_like_measure(sentence) => Self::Measure,
            Extent::Time if sentence.has(Slot::Meridiem) => Self::Sure,
            Extent::Time if hour.len() == 1 && !sentence.has_seconds() => Self::Duration,
            Extent::Month if year.kind == Kind::Digits2 => Self::DayOrYear,
            Extent::Month if month.kind == Kind::Month => Self::Sure,
            Extent::Time | Extent::Month => Self::Loose,
            Extent::Date if sentence.time.is_some() || sentence.has(Slot::Weekday) => Self::Sure,
            Extent::Date => Self::of_bare_date(sentence),
        }
    }

    fn of_bare_date(sentence: &Sentence<'_>) -> Self {
        let [first, second] = [Slot::A, Slot::B].map(|slot| sentence.get(slot));
        match sentence.date {
            Some(Family::Iso) if sentence.has(Slot::DayOfYear) => Self::Code,
            Some(Family::PackedDate) if sentence.get(Slot::Packed).len() > 3 => Self::Code,
            Some(Family::YearFirst) if sentence.get(Slot::Day).joint == Joint::Dot => Self::Loose,
            Some(Family::Undecided) if sentence.get(Slot::Year).kind != Kind::Digits4 => {
                let is_unpadded = second.joint == Joint::Dot && first.len() + second.len() < 4;
                let is_list = sentence.separator() == Separator::Other;
                if is_unpadded || is_list { Self::Version } else { Self::Loose }
            }
            _ => Self::Sure,
        }
    }

    /// The look of one month, which its digits bear on.
    pub(super) fn of_month(self, month: NaiveDate) -> Self {
        let year = month.year();
        match self {
            Self::DayOrYear if !(1..=31).contains(&(year % 100)) => Self::Loose,
            Self::Sure | Self::Loose if !(1500..2200).contains(&year) => Self::Code,
            Self::Loose if (year + 1) % 100 == month.month().cast_signed() => Self::Season,
            _ => self,
        }
    }
}

/// Whether a time is one number, with a word after it that is not English.
fn is_like_measure(sentence: &Sentence<'_>) -> bool {
    let word = sentence.tokens.get(sentence.time_tokens.end - 1);
    let is_foreign = match (word.kind, sentence.tokens.text(word)) {
        (Kind::Meridiem, [b'a' | b'A' | b'p' | b'P', .., b'm' | b'M' | b'.']) => false,
        (kind, _) => matches!(kind, Kind::Meridiem | Kind::HourWord),
    };
    is_foreign && sentence.get(Slot::Minute).joint != Joint::Colon
}
