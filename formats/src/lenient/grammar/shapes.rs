//! Every shape that a date, a time and an offset can have. To read a new one, add a row.
//!
//! A row is written in the symbols and joints of the [`legend`](super::legend). Two symbols with
//! no joint between them touch, and what is in square brackets may be left off the end. The
//! longest row that fits is taken.

#![allow(clippy::enum_glob_use, reason = "the tables are easier to read without prefixes")]

use super::legend::Family;
use super::table::Table;
use crate::lenient::lex::token::Joint::*;

#[rustfmt::skip]
pub(super) static DATES: Table<6> = Table::new(
    &[Tight, Space, Comma, TightComma, DotSpace, Dash, Bar, Link, On, Bracket],
    &[
        (Family::Iso, &["YYYY-MM-DD", "YYYY-DDD", "YYYY-Www-d"]),
        (Family::PackedDate, &["YYYYMMDD", "YYYYDDD", "YYYYWwwd"]),
        (Family::SignedYear, &["±YYYYY-MM-DD", "±YYYYY-DDD", "±YYYYY-Www-d"]),
        (Family::YearFirst, &[
            "YYYY-M-D", "YYYY/M/D", "YYYY. M. D", "YYYY:M:D", "YYYY M D", "YYYY - M - D",
            "YYYY_M_D",
        ]),
        (Family::Undecided, &["A-B-Y", "A/B/Y", "A. B. Y", "A B Y", "A_B_YYYY"]),
        (Family::Named, &[
            "D~Mon~YYYY", "Mon~D~YYYY", "YYYY~Mon~D", "YYYY, D*Mon", "YYYY-D-Mon", "YYYY/D/Mon",
            // A short year is joined like the day, or not at all: `Sep 13-15` is a range.
            "D*Mon*YY", "D-Mon-YY", "D/Mon/YY", "D - Mon - YY",
            "Mon*D, YY", "Mon-D-YY", "Mon/D/YY", "Mon. D. YY", "Mon*D'YY",
            "D*Mon*AD*Y", "Mon*D*AD*Y",
            "D*Wkd*Mon*Y", "D*Mon*Wkd*YYYY", "Mon*Wkd*D, Y", "Mon*D*Wkd*YYYY",
        ]),
        (Family::Cjk, &["Y*年*M*月*D[*日]", "M*月*D*日*YYYY[*年]"]),
        (Family::MonthAndDay, &["Mon~D", "D~Mon", "Mon*Wkd*D"]),
        (Family::YearAlone, &[", YYYY", "…YYYY", " YY"]),
        (Family::MonthAlone, &["Mon"]),
        (Family::DayAndYear, &[", D, YYYY"]),
        (Family::TwoNumbers, &["A-B", "A/B", "A. B"]),
        (Family::CjkMonthAndDay, &["M*月*D*日"]),
    ],
);

#[rustfmt::skip]
pub(crate) static MONTHS: Table<4> = Table::new(
    &[Tight],
    &[(Family::YearAndMonth, &[
        "YYYY-MM", "YYYY/MM", "YYYY<m>M", "M/YYYY", "MM-YYYY",
        "Mon~YYYY", "Mon~yy", "YYYY~Mon", "YYYY*年*M*月",
    ])],
);

/// A fraction and `AM` or `PM` may follow any of these.
#[rustfmt::skip]
pub(super) static TIMES: Table<7> = Table::new(
    &[
        Tight, Space, Comma, TightComma, DotSpace, Dash, Bar, Link, On, Bracket,
        At, T, Underscore, Colon, Hyphen, Minus,
    ],
    &[
        (Family::Clock, &[
            "h:m[:s]", "h:m*<h>", "h:m:s*<h>", "h*PM", "h.mm*PM", "noon",
            "h<h>mm[<m>[ss<s>]]", "h*Uhr[*mm[*<m>[*ss*<s>]]]", "h.mm*Uhr", "h.mm.ss*Uhr",
            "h*时[*m[*分[*s[*秒]]]]", "下午*h*时[*m[*分[*s[*秒]]]]", "下午*h:m[:s]",
        ]),
        (Family::IsoHour, &["Thh[.f]", " hh[.f]"]),
        (Family::DateLike, &["h.mm[.ss]", "h-mm-ss", "_hh-mm", "_hh_mm_ss"]),
        (Family::PackedTime, &["Thhmmss", "_hhmmss", "-hhmmss", ":hhmmss"]),
        (Family::BarePackedTime, &[", hhmmss", "=hhmmss", "=hh", "|hhmmss"]),
    ],
);

#[rustfmt::skip]
pub(crate) static OFFSETS: Table<3> = Table::new(
    &[],
    &[(Family::Offset, &["±h[:mm[:ss]]", "±hmm", "±hh'mm['$]", "±hh'$"])],
);
