//! The tokens that the lexer makes, and the joints between them.

use core::ops::Range;

use crate::date::field::Part;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u16)]
pub(crate) enum TokenKind {
    #[default]
    End,
    /// A word or a sign that is not known. The lexer stops here.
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
    /// `AM` has the value 0 and `PM` the value 1. The next three kinds use the same values.
    Meridiem,
    /// `a`, `p`
    MeridiemLetter,
    /// `上午`, `午後`
    MeridiemMark,
    /// `晚上`, which lasts past midnight.
    EveningMark,
    Noon,
    Midnight,
    /// `BC` has the value 0 and `AD` the value 1.
    Era,
    /// The `W` of `2024-W37-5`.
    WeekLetter,
    /// This and the next two are the letters of `14h05m30s`.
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
    /// Anything written like the name of a zone, whether it is known or not.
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

impl TokenKind {
    pub(crate) const COUNT: usize = Self::Monotonic as usize + 1;

    /// Whether it names the unit of the number before it.
    pub(crate) fn is_unit(self) -> bool {
        (Self::HourLetter as u8..=Self::SecondMark as u8).contains(&(self as u8))
    }

    pub(crate) fn is_digits(self) -> bool {
        (Self::Digits1 as u8..=Self::ManyDigits as u8).contains(&(self as u8))
    }
}

/// The punctuation and the small words between two tokens, taken together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u16)]
pub(crate) enum Joint {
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
    pub(crate) const COUNT: usize = Self::T as usize + 1;

    /// Combines this joint with the one that follows it: a `Dot` and then a `Space` make a
    /// `DotSpace`. `None` if the two cannot stand together.
    #[inline(always)]
    pub(crate) fn then(self, next: Self) -> Option<Self> {
        use Joint::{
            At, Bar, Bracket, Comma, Dash, Dot, DotSpace, Hyphen, Link, Minus, On, Plus, Slash,
            Space, T, Tight, TightComma,
        };
        // The two commonest cases come first, which saves a jump through a table.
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

/// A number or a word. It has no padding, so that an array of tokens is quick to clear.
#[derive(Clone, Copy, Default)]
pub(crate) struct Token {
    /// Its value and its place in the input, without the joint.
    pub(crate) part: Part,
    pub(crate) kind: TokenKind,
    /// What stands before it.
    pub(crate) joint: Joint,
}

impl Token {
    pub(crate) fn value(self) -> i32 {
        self.part.value
    }

    pub(crate) fn span(self) -> Range<usize> {
        self.part.span()
    }

    pub(crate) fn len(self) -> usize {
        self.part.len()
    }

    /// False for the `End` token that a sentence gives for an empty slot.
    pub(crate) fn is_present(self) -> bool {
        self.kind != TokenKind::End
    }
}

/// What the words of a date say about where a year of two digits stands.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum YearHint {
    /// Nothing suggests that the year is first.
    YearLast,
    /// The words are Chinese, Japanese, Korean or Hungarian, whose writers mostly put the year
    /// first.
    YearFirst,
    /// The date is written like `25. márc. 17.`, where the year is certainly first.
    MonthAfterYear,
}

/// The tokens of one input, from index [`FIRST`](Self::FIRST) on. All other places hold an `End`.
pub(crate) struct Tokens<'a> {
    pub(crate) input: &'a [u8],
    pub(crate) year_hint: YearHint,
    /// Whether a word might have meant something else if the numbers had other values.
    pub(crate) depends_on_digits: bool,
    all: [Token; Tokens::CAPACITY],
}

impl<'a> Tokens<'a> {
    /// More than any date needs, and few enough that a set of indices fits in a `u32`.
    pub(crate) const CAPACITY: usize = 32;
    /// Index 0 stays an `End`, so that it can stand for "no token".
    pub(crate) const FIRST: usize = 1;

    #[inline(always)]
    pub(crate) fn empty(input: &'a [u8]) -> Self {
        Self {
            input,
            year_hint: YearHint::YearLast,
            depends_on_digits: false,
            all: [Token::default(); Tokens::CAPACITY],
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Token {
        self.all[index % Self::CAPACITY]
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, index: usize, token: Token) {
        self.all[index % Self::CAPACITY] = token;
    }

    pub(crate) fn before(&self, index: usize) -> &[Token] {
        &self.all[Self::FIRST..index]
    }

    pub(crate) fn text(&self, token: Token) -> &'a [u8] {
        &self.input[token.span()]
    }
}
