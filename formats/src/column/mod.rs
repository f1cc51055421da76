//! What a whole column holds, and how it is written.
//!
//! A column settles what one value cannot. [`detect`] reads all of it and says what [`Kind`] it
//! is. If you know that it has dates, [`infer`] gives a [`Format`] that parses each value.
//!
//! ```
//! use fallible_formats::{ErrorKind, column};
//!
//! let format = column::infer(["01/02/2024", "N/A", "soon", "25/12/2023"])?;
//! assert_eq!(format.to_string(), "%d/%m/%Y (day first)");
//! assert_eq!(format.parse("01/02/2024")?.to_string(), "2024-02-01");
//! assert_eq!(format.parse_opt("12/25/2023"), None);
//!
//! let error = column::infer(["01/02/2024", "03/04/2024"]).unwrap_err();
//! assert_eq!(error.kind(), ErrorKind::Ambiguous);
//! # Ok::<(), fallible_formats::Error>(())
//! ```

// A `Survey` runs the stages: `scan` adds each row to the `counts`, and `decide` turns those into a
// `format`. The other files hold what the stages share, such as the options.
mod assumption;
mod cell;
mod counts;
mod decide;
mod doubt;
mod epoch;
mod format;
mod options;
mod scan;
mod survey;

use fallible_core::Error;

pub use self::assumption::Assumption;
#[cfg(feature = "arrow")]
pub(crate) use self::cell::Blanks;
pub use self::cell::is_blank;
pub use self::doubt::{Cure, Doubt};
pub use self::epoch::Epoch;
pub use self::format::boolean::{parse_boolean, parse_boolean_opt};
pub use self::format::date::Format;
pub use self::format::kind::{Kind, Value};
#[cfg(feature = "arrow")]
pub(crate) use self::format::kind::{parse_uuid, parse_uuid_opt};
pub use self::format::month_time::{Month, MonthFormat, TimeFormat};
pub use self::format::number::NumberFormat;
pub use self::options::Options;
pub use self::survey::Survey;

/// Says what a column holds, in one pass and constant memory.
///
/// It is more cautious than [`infer`]. Versions, scores and codes are text, and so is a column
/// with two readings, whose `doubt` names the option that settles them.
///
/// ```
/// use fallible_formats::column::{self, Kind};
///
/// let kind = column::detect(["Sep 2024", "N/A", "Oct 2024"]);
/// assert_eq!(kind.to_string(), "months: %b %Y");
/// assert_eq!(kind.parse("Nov 2024")?.to_string(), "2024-11");
///
/// assert!(matches!(column::detect(["19.2.18", "19.2.17"]), Kind::Text { doubt: Some(_) }));
/// # Ok::<(), fallible_formats::Error>(())
/// ```
pub fn detect(values: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Kind {
    // Only options can be at fault.
    detect_with(values, &Options::new()).unwrap_or(Kind::Text { doubt: None })
}

/// Like [`detect`], with what you know about the column.
///
/// # Errors
///
/// Only for bad options: a malformed pattern, a year of over four digits, or too many zones.
pub fn detect_with(
    values: impl IntoIterator<Item = impl AsRef<[u8]>>,
    options: &Options,
) -> Result<Kind, Error> {
    let mut survey = Survey::new(options);
    survey.extend(values);
    survey.detect()
}

/// Finds the format of a column, in one pass and constant memory.
///
/// A date is whatever [`lenient`](crate::lenient) reads, and a column may mix several forms.
/// [Blanks](is_blank) and a minority of junk are passed over. A bare number is a date only as
/// `YYYYMMDD[hhmm[ss]]`, and only where most of the column is so.
///
/// One row that fits a single order, such as `25/12/2023`, settles the order for all rows with
/// the same separator. A row that is no date in any order settles nothing. What could not be
/// proved is among the format's [assumptions](Format::assumptions). The order of the rows makes no
/// difference.
///
/// # Errors
///
/// Messages count rows from 0.
///
/// | kind | when |
/// |---|---|
/// | [`Ambiguous`](crate::ErrorKind::Ambiguous) | no row settles the order of day, month and year, or two-digit years have no clear start |
/// | [`Inconsistent`](crate::ErrorKind::Inconsistent) | two rows need different orders; it names both |
/// | [`Unexpected`](crate::ErrorKind::Unexpected) | most values are not dates; it names the first |
/// | [`Empty`](crate::ErrorKind::Empty) | there are only blanks, or no rows |
pub fn infer(values: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<Format, Error> {
    infer_with(values, &Options::new())
}

/// Like [`infer`], with what you know about the column.
///
/// ```
/// use fallible_formats::column::{self, Options};
/// use fallible_formats::lenient::DateOrder;
///
/// let born = Options::new().order(DateOrder::DayFirst).two_digit_years_from(1930);
/// let format = column::infer_with(["01/02/47", "01/03/47"], &born)?;
/// assert_eq!(format.parse("01/02/47")?.to_string(), "1947-02-01");
/// # Ok::<(), fallible_formats::Error>(())
/// ```
///
/// # Errors
///
/// As for [`infer`]. It is `Inconsistent` if most dates do not fit the order that is given,
/// `OutOfRange` for a year of over four digits in the options, and `TooLong` for too many zones.
/// A malformed pattern gives its own error.
pub fn infer_with(
    values: impl IntoIterator<Item = impl AsRef<[u8]>>,
    options: &Options,
) -> Result<Format, Error> {
    let mut survey = Survey::new(options);
    survey.extend(values);
    survey.finish()
}
