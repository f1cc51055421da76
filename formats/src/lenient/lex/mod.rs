//! Takes text, and gives tokens: its numbers and words, each with the punctuation before it.
//!
//! That punctuation is the token's *joint*. This stage knows which words are months, weekdays and
//! zones, but not which number is the day. It never fails: what it does not know becomes an
//! `Unknown` token, and it stops there.
//!
//! ```text
//! Sep 13, 2024    →    (Tight, Month) (Space, Digits2) (Comma, Digits4) (Tight, End)
//! ```

pub(super) mod digits;
pub(super) mod full_width;
pub(super) mod lexer;
pub(super) mod token;
pub(super) mod trim;
pub(super) mod words;
pub(super) mod zone_name;
