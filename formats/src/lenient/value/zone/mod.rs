//! Takes a sentence's offsets, names of zones and remarks, and gives one offset.
//!
//! `clues` collects them, and `brackets` looks inside the remarks. Then `names` decides. A written
//! offset is the value, and the names only have to be compatible with it. Without one, the names
//! must agree on an offset, and no remark may cast doubt on it.
//!
//! ```text
//! 14:05 +0200 (CEST)     →    +02:00
//! 14:05 CST              →    -06:00
//! 14:05 CST (Beijing)    →    refused, since this may be China's CST
//! ```

mod brackets;
mod clues;
mod names;

use fallible_core::{Error, fallible};

pub(super) use self::clues::ZoneFacts;
use self::clues::{Clues, Strictness};
use crate::lenient::grammar::sentence::Sentence;
use crate::lenient::lex::token::TokenKind;
use crate::lenient::options::Options;

#[fallible(deep, strict)]
#[inline(never)]
pub(super) fn resolve(
    sentence: &Sentence<'_>,
    options: &Options,
    year: i32,
) -> Result<ZoneFacts, Error> {
    let mut clues = Clues::new(sentence, options, year);
    for index in sentence.zones() {
        match sentence.tokens.get(index) {
            token if token.kind == TokenKind::Remark => clues.add_brackets(token)?,
            _ => clues.add(sentence.tokens, index, Strictness::Bare)?,
        }
    }
    clues.facts.offset = clues.offset()?;
    Ok(clues.facts)
}
