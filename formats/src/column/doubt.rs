//! Why a column has no format, in words that a program can put in its own terms.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use fallible_core::{Error, ErrorKind};

/// The one of the [`Options`](super::Options) that bears on a [`Doubt`] or an
/// [`Assumption`](super::Assumption). It displays as in their messages: `` `Options::order` ``.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is named for its method")]
pub enum Cure {
    Order,
    TwoDigitYearsFrom,
    Zone,
    Year,
    Pattern,
    Epoch,
    Decimal,
    Language,
}

impl Cure {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Order => "`Options::order`",
            Self::TwoDigitYearsFrom => "`Options::two_digit_years_from`",
            Self::Zone => "`Options::zone`",
            Self::Year => "`Options::year`",
            Self::Pattern => "`Options::pattern`",
            Self::Epoch => "`Options::epoch`",
            Self::Decimal => "`Options::decimal`",
            Self::Language => "`Options::language`",
        }
    }
}

impl fmt::Display for Cure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Why a column that is much like another kind is text, from
/// [`Survey::doubt`](super::Survey::doubt). It displays as the `doubt` of
/// [`Kind::Text`](super::Kind::Text).
///
/// ```
/// use fallible_formats::column::{Cure, Options, Survey};
///
/// let mut survey = Survey::new(&Options::new());
/// survey.add("01/02/2024");
/// let doubt = survey.doubt().unwrap();
/// assert!(doubt.cures().eq([Cure::Order]));
/// assert_eq!(
///     doubt.in_terms("record", |_| "--dmy or --mdy"),
///     r#"ambiguous column: record 0 ("01/02/2024") may be day first or month first, and no row settles which; give --dmy or --mdy"#
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Doubt {
    kind: ErrorKind,
    phrases: Vec<Phrase>,
    unsettled: Option<Cure>,
    /// A span in a cell, for when this becomes an error.
    place: Option<(Range<usize>, Box<[u8]>)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Phrase {
    Words(String),
    /// Its number, and perhaps its text as [`cited`].
    Row(usize, Option<String>),
    Cure(Cure),
}

/// A [`Doubt`] of an `ErrorKind`, from words, `Rows`s of rows and cures.
macro_rules! doubt {
    ($kind:ident, $($phrase:expr),+ $(,)?) => {
        $crate::column::doubt::Doubt::new(fallible_core::ErrorKind::$kind)$(.and($phrase))+
    };
}
pub(super) use doubt;

impl Doubt {
    /// The options that would settle it, or that are at odds with the column. There may be none.
    pub fn cures(&self) -> impl Iterator<Item = Cure> {
        self.phrases.iter().filter_map(|phrase| match phrase {
            Phrase::Cure(cure) => Some(*cure),
            _ => None,
        })
    }

    /// [`Cure::Order`] if the column has dates and no row shows their order, or [`Cure::Decimal`]
    /// if it has numbers and no row shows their decimal mark. Another column of the same file may
    /// show it. A column that may be something else, such as versions, gives `None`.
    ///
    /// ```
    /// use fallible_formats::column::{Cure, Options, Survey};
    ///
    /// let unsettled = |value| {
    ///     let mut survey = Survey::new(&Options::new());
    ///     survey.add(value);
    ///     survey.doubt().unwrap().unsettled()
    /// };
    /// assert_eq!(unsettled("01/02/2024"), Some(Cure::Order));
    /// assert_eq!(unsettled("1,234"), Some(Cure::Decimal));
    /// assert_eq!(unsettled("19.2.18"), None);
    /// ```
    #[must_use]
    pub fn unsettled(&self) -> Option<Cure> {
        self.unsettled
    }

    /// The message, with your word for a `row` that it cites by number, and your `name` for each
    /// cure.
    pub fn in_terms<Name: fmt::Display>(&self, row: &str, name: impl Fn(Cure) -> Name) -> String {
        let words = |phrase: &Phrase| match phrase {
            Phrase::Words(words) => words.clone(),
            Phrase::Row(number, Some(text)) => format!("{row} {number} ({text})"),
            Phrase::Row(number, None) => format!("{row} {number}"),
            Phrase::Cure(cure) => format!("{}", name(*cure)),
        };
        self.phrases.iter().map(words).collect()
    }

    pub(super) fn new(kind: ErrorKind) -> Self {
        Self { kind, phrases: Vec::new(), unsettled: None, place: None }
    }

    pub(super) fn and(mut self, phrase: impl Into<Phrase>) -> Self {
        self.phrases.push(phrase.into());
        self
    }

    pub(super) fn for_lack_of(self, cure: Cure) -> Self {
        Self { unsettled: Some(cure), ..self }
    }

    pub(super) fn at(self, span: Range<usize>, cell: &[u8]) -> Self {
        Self { place: Some((span, cell.into())), ..self }
    }

    pub(super) fn into_error(self) -> Error {
        let error = Error::new(self.kind, &self);
        match self.place {
            Some((span, cell)) => error.at(span).with_input(&cell),
            None => error,
        }
    }

    pub(super) fn of_error(error: &Error) -> Self {
        Self::new(error.kind()).and(error.message())
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.in_terms("row", Cure::name))
    }
}

/// The start of a cell in quotes, and safe to print.
pub(super) fn cited(cell: &[u8]) -> String {
    let start = format!("{:.40}", String::from_utf8_lossy(cell));
    // An error's message is escaped.
    format!("\"{}\"", Error::msg(start).message())
}

impl From<&str> for Phrase {
    fn from(words: &str) -> Self {
        Self::Words(words.into())
    }
}

impl From<String> for Phrase {
    fn from(words: String) -> Self {
        Self::Words(words)
    }
}

impl From<Cure> for Phrase {
    fn from(cure: Cure) -> Self {
        Self::Cure(cure)
    }
}
