//! Which hundred years a column's two-digit years are in.
//!
//! Think of 00 to 99 as a ring, which has to be cut somewhere. POSIX cuts between 68 and 69. That
//! is kept unless the column has years close to it on both sides: 62, 68, 69, 99 and 06 are one
//! run. The ring is then cut in the middle of the widest gap between the column's years.

use alloc::format;
use alloc::vec::Vec;

use crate::column::doubt::{Cure, Doubt, doubt};
use crate::date::calendar::POSIX_LATEST_YEAR;

/// The lowest two-digit year that POSIX puts before 2000, which is 69.
const TURN: i32 = (POSIX_LATEST_YEAR + 1) % 100;

/// The years on the two sides of `TURN` are no run if they are this far apart, as 37 and 70 are.
const FAR: i32 = 30;

/// A gap of so many years may be where a run ends.
const WIDE: i32 = 10;

/// The first of the hundred years, unless POSIX's will do. `years` has a bit for each year seen.
pub(super) fn first_year(years: u128) -> Result<Option<i32>, Doubt> {
    let (low, high): (Vec<i32>, Vec<i32>) =
        (0..100).filter(|year| years >> year & 1 != 0).partition(|&year| year < TURN);
    let (Some(&before), Some(&after), Some(&last)) = (low.last(), high.first(), high.last()) else {
        return Ok(None);
    };
    // Each gap where the cut could be instead, and the year that ends it. The widest is last.
    let starts = [last - 100].into_iter().chain(low.iter().copied());
    let mut gaps: Vec<_> = starts.zip(&low).map(|(start, &end)| (end - start, end)).collect();
    gaps.sort_unstable();
    let (widest, end) = gaps.pop().unwrap_or_default();

    let across = after - before;
    if across >= FAR || across >= widest.max(WIDE) || across > 2 * widest {
        return Ok(None);
    }
    let rival = gaps.pop().map_or(0, |(gap, _)| gap).max(across);
    // A run that does not reach 00 may be in any century, unless half of it is from the turn on.
    let is_anchored = end != low[0] || high.len() >= low.len();
    if widest < WIDE.max(2 * rival) || !is_anchored {
        let words = format!(
            "ambiguous column: the two-digit years {before:02} and {after} may be in one century, \
             and the others do not show which; give "
        );
        return Err(doubt!(Ambiguous, words, Cure::TwoDigitYearsFrom));
    }
    Ok(Some(1900 + end - widest / 2))
}
