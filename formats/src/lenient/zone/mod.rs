//! Gathers all that the input says about its zone, in brackets too, and makes one offset of it.

mod brackets;
mod clues;
mod names;

use fallible_core::{Error, fallible};

pub(super) use self::clues::Zoning;
use self::clues::{Clues, Standing};
use super::options::Options;
use super::sentence::Sentence;
use super::token::Kind;

#[fallible(deep, strict)]
#[inline(never)]
pub(super) fn resolve(
    sentence: &Sentence<'_>,
    options: &Options,
    year: i32,
) -> Result<Zoning, Error> {
    let mut clues = Clues::new(sentence, options, year);
    for index in sentence.zones() {
        match sentence.tokens.get(index) {
            token if token.kind == Kind::Remark => clues.add_brackets(token)?,
            _ => clues.add(sentence.tokens, index, Standing::Bare)?,
        }
    }
    clues.zoning.offset = clues.offset()?;
    Ok(clues.zoning)
}
