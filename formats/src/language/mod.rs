//! The languages that dates are written in.

/// Declares `Language` from the list in `table`.
macro_rules! languages {
    ($($name:ident $code:literal,)*) => {
        /// A language whose months, weekdays and small words can be read, with those of all its
        /// regions.
        ///
        /// It displays as its code in ISO 639-1. `FromStr` reads that in any letter case, and
        /// passes over a region.
        ///
        /// ```
        /// use fallible_formats::Language;
        ///
        /// assert_eq!("pt-BR".parse::<Language>()?, Language::Portuguese);
        /// assert_eq!(Language::Portuguese.to_string(), "pt");
        /// # Ok::<(), fallible_formats::Error>(())
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Language {
            $(#[doc = concat!("`", $code, "`")] $name,)*
        }

        impl Language {
            /// Every language, English first.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            pub(super) const CODES: &[&str] = &[$($code),*];

            pub(crate) fn name(self) -> &'static str {
                [$(stringify!($name)),*][self as usize]
            }
        }
    };
}

mod context;
mod likeness;
mod lookup;
mod meaning;
mod remark_table;
mod sense;
mod set;
mod table;
mod topic;

use core::fmt;
use core::str::FromStr;

use fallible_core::{Error, ErrorKind};

pub(crate) use self::context::dotted_number;
pub(crate) use self::lookup::Vocabulary;
pub(crate) use self::meaning::Meaning;
#[cfg(test)]
pub(crate) use self::sense::all_words;
pub(crate) use self::sense::{Sense, sense};
pub(crate) use self::set::Languages;
pub use self::table::Language;
pub(crate) use self::topic::Topic;
use crate::input::Quoted;

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::CODES[*self as usize])
    }
}

impl FromStr for Language {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let code = text.split(['-', '_']).next().unwrap_or(text);
        let code = if code.eq_ignore_ascii_case("no") { "nb" } else { code };
        let index = Self::CODES.iter().position(|known| known.eq_ignore_ascii_case(code));
        index.map(|index| Self::ALL[index]).ok_or_else(|| {
            let (codes, found) = (Self::CODES.join(", "), Quoted(text.as_bytes()));
            let message = format_args!("invalid language: expected one of {codes}, found {found}");
            Error::new(ErrorKind::Unsupported, message).at(0..code.len()).with_input(text)
        })
    }
}
