//! Takes a sentence, and gives a [`Doubt`] if a reader could also take its text for something else.
//!
//! `parse` refuses a text that is in doubt. A column may settle the doubt by its other rows.
//!
//! ```text
//! 2024-09-13 09:00-17:00    →    an offset, or the end of a range
//! ```

mod date_or_time;
mod doubt;
mod offset;

use self::date_or_time::{has_unusual_form, of_date_or_time};
use self::doubt::Doubt;
use self::offset::{of_offset, unusual_offsets};
use super::grammar::sentence::Sentence;

#[inline(always)]
pub(super) fn find(sentence: &Sentence<'_>) -> Option<Doubt> {
    let doubt = has_unusual_form(sentence).then(|| of_date_or_time(sentence)).flatten();
    doubt.or_else(|| (sentence.zone_tokens != 0).then(|| of_offset(sentence))?)
}

/// Whether a text of this form could be in doubt with some digits. If not, [`find`] finds nothing
/// whatever the digits are, so a column need not ask again.
pub(super) fn may_arise(sentence: &Sentence<'_>) -> bool {
    has_unusual_form(sentence) || unusual_offsets(sentence).next().is_some()
}
