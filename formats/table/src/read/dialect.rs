//! How a file marks its cells.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    pub(crate) separator: Separator,
    pub(crate) quotes: Quotes,
    pub(crate) spaces: Spaces,
}

/// How a quoted cell holds a quote.
#[derive(Clone, Copy, Default, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Quotes {
    /// `"a ""b"" c"`
    #[default]
    Doubled,
    /// `"a \"b\" c"`
    Backslash,
    /// `"a "b" c"`: only a quote before a separator or a line break ends the cell.
    Bare,
    /// No cell is quoted, and a quote is text like any other.
    None,
}

/// What becomes of the spaces after a separator.
#[derive(Clone, Copy, Default, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Spaces {
    #[default]
    Keep,
    Skip,
}

/// An ASCII character.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Separator(pub(crate) u8);

impl Separator {
    /// For a table of one column. No text has this byte, since the decoder refuses it.
    pub(crate) const NONE: Self = Self(0);
}

impl FromStr for Separator {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.as_bytes() {
            b"none" => Ok(Self::NONE),
            b"tab" | br"\t" => Ok(Self(b'\t')),
            b"\r" | b"\n" => Err("a line break cannot be the separator"),
            &[byte] => Ok(Self(byte)),
            _ => Err("expected one ASCII character, or tab, or none"),
        }
    }
}

impl fmt::Display for Separator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            0 => f.write_str("none"),
            b'\t' => f.write_str("tab"),
            byte => char::from(byte).fmt(f),
        }
    }
}
