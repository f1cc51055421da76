//! Every shape that a date, a time and an offset can have. To read a new one, add a row.
//!
//! A row is written in the [`SYMBOLS`] and [`JOINTS`] at the end of this file. Two symbols with
//! no joint between them touch, and what is in square brackets may be left off the end. The
//! longest row that fits is taken.

#![allow(clippy::enum_glob_use, reason = "the tables are easier to read without prefixes")]

use super::table::Table;
use super::token::Joint::{self, *};
use super::token::Kind::{self, *};

/// What a group of rows has in common, as far as that bears on what may follow or on the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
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

#[rustfmt::skip]
pub(super) static DATES: Table<6> = Table::new(
    &[Tight, Space, Comma, TightComma, DotSpace, Dash, Bar, Link, On, Bracket],
    &[
        (Form::Iso, &["YYYY-MM-DD", "YYYY-DDD", "YYYY-Www-d"]),
        (Form::PackedDate, &["YYYYMMDD", "YYYYDDD", "YYYYWwwd"]),
        (Form::Signed, &["±YYYYY-MM-DD", "±YYYYY-DDD", "±YYYYY-Www-d"]),
        (Form::YearFirst, &[
            "YYYY-M-D", "YYYY/M/D", "YYYY. M. D", "YYYY:M:D", "YYYY M D", "YYYY - M - D",
        ]),
        (Form::Undecided, &["A-B-Y", "A/B/Y", "A. B. Y", "A B Y"]),
        (Form::Named, &[
            "D~Mon~YYYY", "Mon~D~YYYY", "YYYY~Mon~D", "YYYY, D*Mon", "YYYY-D-Mon", "YYYY/D/Mon",
            // A short year is joined like the day, or not at all: `Sep 13-15` is a range.
            "D*Mon*YY", "D-Mon-YY", "D/Mon/YY", "D - Mon - YY",
            "Mon*D, YY", "Mon-D-YY", "Mon/D/YY", "Mon. D. YY", "Mon*D'YY",
            "D*Mon*AD*Y", "Mon*D*AD*Y",
            "D*Wkd*Mon*Y", "D*Mon*Wkd*YYYY", "Mon*Wkd*D, Y", "Mon*D*Wkd*YYYY",
        ]),
        (Form::Cjk, &["Y*年*M*月*D[*日]", "M*月*D*日*YYYY[*年]"]),
        (Form::MonthAndDay, &["Mon~D", "D~Mon", "Mon*Wkd*D"]),
        (Form::YearAlone, &[", YYYY", "…YYYY", " YY"]),
        (Form::MonthAlone, &["Mon"]),
        (Form::DayAndYear, &[", D, YYYY"]),
    ],
);

/// A fraction and `AM` or `PM` may follow any of these.
#[rustfmt::skip]
pub(super) static TIMES: Table<7> = Table::new(
    &[
        Tight, Space, Comma, TightComma, DotSpace, Dash, Bar, Link, On, Bracket,
        At, T, Underscore, Colon, Hyphen, Minus,
    ],
    &[
        (Form::Clock, &[
            "h:m[:s]", "h:m*<h>", "h:m:s*<h>", "h*PM", "h.mm*PM", "noon",
            "h<h>mm[<m>[ss<s>]]",
            "h*时[*m[*分[*s[*秒]]]]", "下午*h*时[*m[*分[*s[*秒]]]]", "下午*h:m[:s]",
        ]),
        (Form::IsoHour, &["Thh[.f]", " hh[.f]"]),
        (Form::DateLike, &["h.mm[.ss]", "h-mm-ss", "_hh-mm"]),
        (Form::PackedTime, &["Thhmmss", "_hhmmss", "-hhmmss", ":hhmmss"]),
        (Form::BarePackedTime, &[", hhmmss", "=hhmmss", "=hh"]),
    ],
);

#[rustfmt::skip]
pub(super) static OFFSETS: Table<3> = Table::new(
    &[],
    &[(Form::Offset, &["±h[:mm[:ss]]", "±hmm", "±hh'mm['$]", "±hh'$"])],
);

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
    ("下午", (Slot::Meridiem, &[MeridiemMark, Meridiem])),
    ("<h>", (Slot::None, &[HourLetter])),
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
    // What sets off a year besides a comma.
    ("…", &[DotSpace, Link, Bracket]),
    ("±", &[Plus, Hyphen, Minus]),
    // A gap: anything but a dash or a slash, or nothing.
    ("*", &[Tight, Space, Comma, TightComma, Dot, DotSpace, Link]),
    // A gap, a dash, a slash or a bracket.
    ("~", &[Tight, Space, Comma, TightComma, Dot, DotSpace, Link, Hyphen, Dash, Slash, Bracket]),
];
