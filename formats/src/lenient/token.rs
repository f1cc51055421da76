//! What the input is cut into: numbers and words, each with the punctuation before it.
//!
//! ```text
//! Sep 13, 2024     (Tight, Month) (Space, Digits2) (Comma, Digits4) (Tight, End)
//! ```

use core::ops::Range;

use crate::date::field::Part;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u16)]
pub(super) enum Kind {
    #[default]
    End,
    /// What no shape takes. Nothing after it is cut into tokens.
    Unknown,
    Digits1,
    Digits2,
    Digits3,
    Digits4,
    Digits5,
    Digits6,
    Digits7,
    Digits8,
    /// More digits than that; the value is not kept.
    ManyDigits,
    /// `13th`
    Ordinal,
    /// `'24`
    ShortYear,
    Month,
    Weekday,
    /// `AM` is 0 and `PM` is 1, here and in the next three.
    Meridiem,
    /// `a`, `p`
    MeridiemLetter,
    /// `上午`, `午後`
    MeridiemMark,
    /// `晚上`, which lasts past midnight.
    EveningMark,
    Noon,
    Midnight,
    /// `BC` is 0 and `AD` is 1.
    Era,
    WeekLetter,
    HourLetter,
    MinuteLetter,
    SecondLetter,
    /// `г.` and `Uhr`, in a language other than English.
    YearWord,
    HourWord,
    /// `年`, and so on in Chinese, Japanese and Korean.
    YearMark,
    MonthMark,
    DayMark,
    HourMark,
    MinuteMark,
    SecondMark,
    /// What is written like the name of a zone, known or not.
    ZoneName,
    /// `Europe/Paris`
    Region,
    /// Brackets and what they hold, unless that is a part of the date or the time.
    Remark,
    /// `D:`, before a date in PDF.
    PdfPrefix,
    /// `m=+0.01`, Go's reading of its monotonic clock.
    Monotonic,
}

impl Kind {
    pub(super) const COUNT: usize = Self::Monotonic as usize + 1;

    /// Whether it names the unit of the number before it.
    pub(super) fn is_unit(self) -> bool {
        (Self::HourLetter as u8..=Self::SecondMark as u8).contains(&(self as u8))
    }

    pub(super) fn is_digits(self) -> bool {
        (Self::Digits1 as u8..=Self::ManyDigits as u8).contains(&(self as u8))
    }
}

/// All that stands between two tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u16)]
pub(super) enum Joint {
    /// Nothing.
    #[default]
    Tight,
    Space,
    /// A comma with blanks.
    Comma,
    TightComma,
    Dot,
    /// A dot, then blanks.
    DotSpace,
    /// `-` without blanks.
    Hyphen,
    /// `-` with blanks only before it.
    Minus,
    /// `-` with blanks after it, or a longer dash.
    Dash,
    Plus,
    Slash,
    Colon,
    Underscore,
    Apostrophe,
    /// A bracket around a part of the date or the time.
    Bracket,
    /// `of`, `the`
    Link,
    /// `on`, `on the`
    On,
    /// `at`, `@`
    At,
    /// `|`, `;`, `·`
    Bar,
    /// The `T` of ISO 8601.
    T,
}

impl Joint {
    pub(super) const COUNT: usize = Self::T as usize + 1;

    /// The joint that this one and `next` make together, if they make one.
    #[inline(always)]
    pub(super) fn then(self, next: Self) -> Option<Self> {
        use Joint::{
            At, Bar, Bracket, Comma, Dash, Dot, DotSpace, Hyphen, Link, Minus, On, Plus, Slash,
            Space, T, Tight, TightComma,
        };
        // The two commonest, without a jump through a table.
        if self == Tight {
            return Some(next);
        }
        if (self, next) == (TightComma, Space) {
            return Some(Comma);
        }
        Some(match (self, next) {
            (
                Space | Comma | DotSpace | Dash | Slash | Bracket | Link | On | At | Bar | T,
                Space,
            )
            | (Bracket | Link | On | At | Bar, TightComma)
            | (On | At | Dash, Link | On | Bracket)
            | (Bracket, Dot) => self,
            (Space | Comma | TightComma | Dot | DotSpace, TightComma) => Comma,
            (Dot, Space) => DotSpace,
            (Hyphen | Minus, Space) => Dash,
            (Space | Comma | TightComma | DotSpace | Bracket, Hyphen) => Minus,
            (Space, Slash) => Slash,
            (
                Space | Comma | TightComma | Dot | DotSpace | Bracket | Link,
                Plus | Dash | Bracket | Link | On | At | Bar | T,
            )
            | (Dash | Bar, At)
            | (Dot, Self::Underscore)
            | (Bar, Link | On | Bracket) => next,
            _ => return None,
        })
    }
}

/// It has no padding, so an array of them is cleared in a few wide stores.
#[derive(Clone, Copy, Default)]
pub(super) struct Token {
    /// The value and the bytes, which do not include the joint.
    pub(super) part: Part,
    pub(super) kind: Kind,
    pub(super) joint: Joint,
}

impl Token {
    pub(super) fn value(self) -> i32 {
        self.part.value
    }

    pub(super) fn span(self) -> Range<usize> {
        self.part.span()
    }

    pub(super) fn len(self) -> usize {
        self.part.len()
    }

    /// False for the token that stands for a part that the input lacks.
    pub(super) fn is_present(self) -> bool {
        self.kind != Kind::End
    }
}

/// The tokens of one input, from index [`FIRST`](Self::FIRST) on. All other places hold an `End`.
pub(super) struct Tokens<'a> {
    pub(super) input: &'a [u8],
    all: [Token; Tokens::CAPACITY],
}

impl<'a> Tokens<'a> {
    /// No date needs as many. A set of indices fits in a `u32`.
    pub(super) const CAPACITY: usize = 32;
    pub(super) const FIRST: usize = 1;

    #[inline(always)]
    pub(super) fn empty(input: &'a [u8]) -> Self {
        Self { input, all: [Token::default(); Tokens::CAPACITY] }
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> Token {
        self.all[index % Self::CAPACITY]
    }

    #[inline(always)]
    pub(super) fn set(&mut self, index: usize, token: Token) {
        self.all[index % Self::CAPACITY] = token;
    }

    pub(super) fn before(&self, index: usize) -> &[Token] {
        &self.all[Self::FIRST..index]
    }

    pub(super) fn text(&self, token: Token) -> &'a [u8] {
        &self.input[token.span()]
    }
}
