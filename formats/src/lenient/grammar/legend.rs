//! The symbols that the rows of `shapes` are written in, and what each stands for.

#![allow(clippy::enum_glob_use, reason = "the tables are easier to read without prefixes")]

use crate::lenient::lex::token::Joint::{self, *};
use crate::lenient::lex::token::TokenKind::{self, *};

/// A group of shapes that are treated alike: the same things may follow them, and their value is
/// found in the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Iso,
    /// ISO 8601 without hyphens.
    PackedDate,
    /// ISO 8601 with a sign before the year: `-0043-03-15`.
    SignedYear,
    YearFirst,
    /// Only the values can tell which of `A` and `B` is the month.
    Undecided,
    /// A date with the name of its month.
    Named,
    /// `2024年9月13日`
    Cjk,
    /// This and the next three are the halves of a date that has a time in its middle, as
    /// `Sep 13 14:05:00 2024` has.
    MonthAndDay,
    YearAlone,
    MonthAlone,
    DayAndYear,
    /// An `Undecided` date without its year.
    TwoNumbers,
    /// A `Cjk` date without its year.
    CjkMonthAndDay,
    /// A month alone, such as `2024-09`.
    YearAndMonth,

    /// A time that cannot be taken for anything else, such as `14:05` or `2 PM`.
    Clock,
    /// A time that is written like a date, such as `14.05.30`. It is read only after a date.
    DateLike,
    /// A time without colons, after a sign that sets it off: `T140530`.
    PackedTime,
    /// A time without colons or such a sign. It is read only after a packed date.
    BarePackedTime,
    /// An hour alone. It is read only after an ISO date.
    IsoHour,

    Offset,
}

/// What a token stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    /// A token that carries no value, such as `年`.
    None,
    Year,
    Month,
    Day,
    /// This and `B` are the first two numbers of an `Undecided` date. Its third is in `Year`,
    /// although it may turn out to be the day.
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
    pub(crate) const COUNT: usize = Self::Meridiem as usize + 1;
}

const ONE_OR_TWO: &[TokenKind] = &[Digits1, Digits2];

/// For each symbol, the slot that it fills and the kinds of token that it accepts.
#[rustfmt::skip]
pub(super) const SYMBOLS: &[(&str, (Slot, &[TokenKind]))] = &[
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

/// For each sign between two symbols, the joints that it accepts.
pub(super) const JOINTS: &[(&str, &[Joint])] = &[
    // At the start of a row: the shape touches the token before it.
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
    // What may stand before a year in place of a comma.
    ("…", &[DotSpace, Link, Bracket]),
    ("±", &[Plus, Hyphen, Minus]),
    // A gap: anything but a dash or a slash, or nothing.
    ("*", &[Tight, Space, Comma, TightComma, Dot, DotSpace, Link]),
    // A gap, a dash, a slash or a bracket.
    ("~", &[Tight, Space, Comma, TightComma, Dot, DotSpace, Link, Hyphen, Dash, Slash, Bracket]),
];
