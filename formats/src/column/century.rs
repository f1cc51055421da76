//! Which hundred years a column's two-digit years are in.
//!
//! The years lie on a ring, which has to be cut somewhere. POSIX cuts between 68 and 69. That
//! stands unless years lie close to it on both sides: 62, 68, 69, 99 and 06 are one run.

use alloc::vec::Vec;

use fallible_core::{Error, ErrorKind, ensure};

use crate::date::calendar::POSIX_LATEST_YEAR;

/// The first two digits that POSIX puts before 2000.
const TURN: i32 = (POSIX_LATEST_YEAR + 1) % 100;

/// Years so far apart across the turn, as 37 and 70 are, make no run.
const FAR: i32 = 30;

/// A gap of so many years may be where a run ends.
const WIDE: i32 = 10;

/// The first of the hundred years, unless POSIX's will do. `years` has a bit for each year seen.
pub(super) fn first_year(years: u128) -> Result<Option<i32>, Error> {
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
    ensure!(
        widest >= WIDE.max(2 * rival) && is_anchored,
        kind = ErrorKind::Ambiguous,
        "ambiguous column: the two-digit years {before:02} and {after} may be in one century, and \
         the others do not show which; give `Options::two_digit_years_from`"
    );
    Ok(Some(1900 + end - widest / 2))
}
