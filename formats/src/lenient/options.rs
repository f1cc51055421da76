//! What a caller knows about the source of its dates.

use core::fmt;

use chrono::FixedOffset;

use super::order::{BySeparator, DateOrder};
use crate::date::calendar::POSIX_LATEST_YEAR;
use crate::date::given_zones::GivenZones;
use crate::language::{Language, Vocabulary};

/// What is known about the source of a date, for [`parse_with`](super::parse_with).
#[derive(Clone, Copy, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(crate) orders: BySeparator<Option<DateOrder>>,
    pub(crate) zones: GivenZones,
    /// The words of the language, or `None` for English.
    pub(crate) vocabulary: Option<Vocabulary>,
    /// The latest year that two digits can mean. Only a column sets it.
    pub(crate) latest_year: Option<i16>,
    /// The year of a date that has none. Only a column sets it.
    pub(crate) year: Option<i16>,
}

impl Options {
    /// Nothing is known.
    pub const fn new() -> Self {
        Self {
            orders: [None; _],
            zones: GivenZones::NONE,
            vocabulary: None,
            latest_year: None,
            year: None,
        }
    }

    /// Reads dates of three numbers in this order, and refuses one that does not fit it, such
    /// as `09/13/2024` with the day first. A date that starts with four digits is always year,
    /// month, day, and one with a month's name is read as without an order.
    pub const fn order(mut self, order: DateOrder) -> Self {
        self.orders = [Some(order); _];
        self
    }

    /// Says what the name of a zone means, in any letter case: a name that is unknown, one that
    /// is ambiguous, or one that usually means something else. An offset in the input still wins.
    ///
    /// ```
    /// use fallible_formats::chrono::FixedOffset;
    /// use fallible_formats::lenient::{self, Options};
    ///
    /// let east = |minutes: i32| FixedOffset::east_opt(minutes * 60).unwrap();
    /// let asia = Options::new().zone("CST", east(480)).zone("IST", east(330));
    /// let moment = lenient::parse_with("Fri Sep 13 14:05:00 CST 2024", asia)?;
    /// assert_eq!(moment.to_string(), "2024-09-13T14:05:00+08:00");
    /// # Ok::<(), fallible_formats::Error>(())
    /// ```
    ///
    /// Of two meanings for one name, the later holds. There is room for 16 names of 160 bytes in
    /// all; after more than that, every date with a zone's name is refused as
    /// [`TooLong`](crate::ErrorKind::TooLong).
    pub const fn zone(mut self, name: &str, offset: FixedOffset) -> Self {
        self.zones = self.zones.with(name, offset);
        self
    }

    /// Reads the months, weekdays and small words of this language, beside the English ones. It
    /// does not give the [order](Self::order) of three numbers.
    ///
    /// ```
    /// use fallible_formats::Language;
    /// use fallible_formats::lenient::{self, Options};
    ///
    /// let german = Options::new().language(Language::German);
    /// let moment = lenient::parse_with("Freitag, 8. März 2024 um 14:05 Uhr", german)?;
    /// assert_eq!(moment.to_string(), "2024-03-08T14:05:00");
    /// # Ok::<(), fallible_formats::Error>(())
    /// ```
    pub const fn language(mut self, language: Language) -> Self {
        self.vocabulary = Vocabulary::of(language);
        self
    }

    pub(crate) fn latest_year(&self) -> i32 {
        self.latest_year.map_or(POSIX_LATEST_YEAR, i32::from)
    }

    pub(super) fn is_hungarian(&self) -> bool {
        Vocabulary::language(self.vocabulary) == Language::Hungarian
    }

    /// The order that is set for some separator. Separators never have different orders.
    pub(crate) fn any_order(&self) -> Option<DateOrder> {
        self.orders.into_iter().flatten().next()
    }
}

// Above this size, clippy warns callers who pass the options by value.
const _: () = assert!(size_of::<Options>() <= 256);

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut options = f.debug_struct("Options");
        options.field("order", &self.any_order());
        if let Some(language) = &self.vocabulary {
            options.field("language", language);
        }
        for (name, offset) in self.zones.iter() {
            options.field("zone", &(str::from_utf8(name).unwrap_or_default(), offset));
        }
        for (name, year) in [("latest_year", self.latest_year), ("year", self.year)] {
            if let Some(year) = year {
                options.field(name, &year);
            }
        }
        options.finish_non_exhaustive()
    }
}
