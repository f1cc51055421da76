//! The symbols that the rows of `shapes` are written in, and what each stands for.

#![allow(clippy::enum_glob_use, reason = "the tables are easier to read without prefixes")]

use super::token::Joint::{self, *};
use super::token::Kind::{self, *};

/// What a group of rows has in common, as far as that bears on what may follow or on the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    Iso,
    /// ISO 8601 without hyphens.
    PackedDate,
    Signed,
    YearFirst,
    /// Only the values can tell which of `A` and `B` is the month.
    Undecided,
    Named,
    Cjk,
    /// These four are what stands before and after a time in the middle of a date.
    MonthAndDay,
    YearAlone,
    MonthAlone,
    DayAndYear,
    /// An `Undecided` or a `Cjk` date without its year.
    TwoNumbers,
    CjkMonthAndDay,
    /// A month, which has no day.
    YearAndMonth,

    /// A time that nothing else looks like.
    Clock,
    /// Written like a date, so it is a time only after one.
    DateLike,
    PackedTime,
    /// Only after a packed date.
    BarePackedTime,
    /// Only after an ISO date.
    IsoHour,

    Offset,
}

/// What a token stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slot {
    None,
    Year,
    Month,
    Day,
    A,
    B,
    /// Several fields of a date in one number.
    Packed,
    DayOfYear,
    Week,
    DayOfWeek,
    Weekday,
    Era,
    Hour,
    Minute,
    Second,
    Fraction,
    Meridiem,
}

impl Slot {
    pub(super) const COUNT: usize = Self::Meridiem as usize + 1;
}

const ONE_OR_TWO: &[Kind] = &[Digits1, Digits2];

#[rustfmt::skip]
pub(super) const SYMBOLS: &[(&str, (Slot, &[Kind]))] = &[
    ("YYYY", (Slot::Year, &[Digits4, ShortYear])),
    ("YY", (Slot::Year, &[Digits1, Digits2, Digits3])),
    ("yy", (Slot::Year, &[Digits2])),
    ("Y", (Slot::Year, &[Digits1, Digits2, Digits3, Digits4, ShortYear])),
    ("YYYYY", (Slot::Year, &[Digits4, Digits5, Digits6])),
    ("AD", (Slot::Era, &[Era])),
    ("M", (Slot::Month, ONE_OR_TWO)),
    ("MM", (Slot::Month, &[Digits2])),
    ("Mon", (Slot::Month, &[Month])),
    ("D", (Slot::Day, &[Digits1, Digits2, Ordinal])),
    ("DD", (Slot::Day, &[Digits2])),
    ("A", (Slot::A, &[Digits1, Digits2, Ordinal])),
    ("B", (Slot::B, &[Digits1, Digits2, Ordinal])),
    ("Wkd", (Slot::Weekday, &[Weekday])),
    ("DDD", (Slot::DayOfYear, &[Digits3])),
    ("W", (Slot::None, &[WeekLetter])),
    ("ww", (Slot::Week, &[Digits2])),
    ("d", (Slot::DayOfWeek, &[Digits1])),
    ("YYYYMMDD", (Slot::Packed, &[Digits8])),
    ("YYYYDDD", (Slot::Packed, &[Digits7])),
    ("wwd", (Slot::Packed, &[Digits3])),
    ("年", (Slot::None, &[YearMark])),
    ("月", (Slot::None, &[MonthMark])),
    ("日", (Slot::None, &[DayMark])),

    ("h", (Slot::Hour, ONE_OR_TWO)),
    ("hh", (Slot::Hour, &[Digits2])),
    ("hmm", (Slot::Hour, &[Digits3, Digits4])),
    ("hhmmss", (Slot::Hour, &[Digits4, Digits6])),
    ("noon", (Slot::Hour, &[Noon, Midnight])),
    ("m", (Slot::Minute, ONE_OR_TWO)),
    ("mm", (Slot::Minute, &[Digits2])),
    ("s", (Slot::Second, ONE_OR_TWO)),
    ("ss", (Slot::Second, &[Digits2])),
    ("f", (Slot::Fraction, &[Digits2])),
    ("PM", (Slot::Meridiem, &[Meridiem, Noon, Midnight])),
    ("下午", (Slot::Meridiem, &[MeridiemMark, EveningMark, Meridiem])),
    ("<h>", (Slot::None, &[HourLetter, HourWord])),
    ("Uhr", (Slot::None, &[HourWord])),
    ("<m>", (Slot::None, &[MinuteLetter])),
    ("<s>", (Slot::None, &[SecondLetter])),
    ("时", (Slot::None, &[HourMark])),
    ("分", (Slot::None, &[MinuteMark])),
    ("秒", (Slot::None, &[SecondMark])),
    ("$", (Slot::None, &[End])),
];

pub(super) const JOINTS: &[(&str, &[Joint])] = &[
    // At the start of a row: it touches what stands before it.
    ("=", &[Tight]),
    (" ", &[Space]),
    (", ", &[Space, Comma, TightComma]),
    (".", &[Dot]),
    (". ", &[Dot, DotSpace]),
    ("-", &[Hyphen]),
    (" - ", &[Dash]),
    ("/", &[Slash]),
    (":", &[Colon]),
    ("_", &[Underscore]),
    ("'", &[Apostrophe]),
    ("T", &[T]),
    ("|", &[Bar]),
    // What sets off a year besides a comma.
    ("…", &[DotSpace, Link, Bracket]),
    ("±", &[Plus, Hyphen, Minus]),
    // A gap: anything but a dash or a slash, or nothing.
    ("*", &[Tight, Space, Comma, TightComma, Dot, DotSpace, Link]),
    // A gap, a dash, a slash or a bracket.
    ("~", &[Tight, Space, Comma, TightComma, Dot, DotSpace, Link, Hyphen, Dash, Slash, Bracket]),
];
