//! What a pattern gives without making anything up.

use fallible_core::{Error, ErrorKind};

use super::compile;
use super::item::Item;
use crate::date::extent::Extent;
use crate::date::field::Field;
use crate::input;

/// The extent of `pattern`, and whether it leaves the century open.
pub(crate) fn extent(pattern: &str) -> Result<(Extent, bool), Error> {
    use Field::{Century, Day, DayOfYear, Hour, Hour12, IsoWeek, MondayWeek, Month, Offset};
    use Field::{IsoYearOfCentury, SundayWeek, Year, YearOfCentury};

    let reject = |error| input::reject(error, "invalid pattern", pattern.as_bytes());
    let items = compile::items(pattern).map_err(reject)?;
    let has = |any: &[Field]| {
        items.iter().any(|(item, _)| item.field().is_some_and(|field| any.contains(&field)))
    };
    let is_counted = has(&[DayOfYear, IsoWeek, SundayWeek, MondayWeek])
        || items.iter().any(|(item, _)| matches!(item, Item::Timestamp { .. }));
    let extent = if is_counted || has(&[Month]) && has(&[Day]) {
        Extent::Date
    } else if has(&[Month]) && !has(&[Hour, Hour12, Offset]) {
        Extent::Month
    } else if has(&[Hour, Hour12]) && !has(&[Year, YearOfCentury, Month, Day, Offset]) {
        Extent::Time
    } else {
        let message = "expected a date, a month alone, or a time alone and without a zone";
        return Err(reject(Error::new(ErrorKind::Unsupported, message).at(0..pattern.len())));
    };
    Ok((extent, has(&[YearOfCentury, IsoYearOfCentury]) && !has(&[Year, Century])))
}
