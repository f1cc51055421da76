//! The shortcut for a date of three numbers, such as `%d/%m/%Y`, where each has all its digits.
//!
//! It only accepts.

use chrono::NaiveDate;

use super::item::Item;
use crate::date::calendar::{self, DateParts};
use crate::date::field::Field;
use crate::date::template::Template;
use crate::wide::word;

#[derive(Clone)]
pub(super) struct FixedDate {
    template: Template,
    len: usize,
    /// Where the year, the month and the day start.
    places: [u8; 3],
    /// For a year of two digits.
    latest_year: Option<i32>,
}

impl FixedDate {
    pub(super) fn new(items: &[Item], latest_year: i32) -> Option<Self> {
        let (mut sketch, mut len) = ([b'?'; 16], 0);
        let (mut places, mut is_short) = ([None; 3], false);
        for &item in items {
            let (index, text): (_, &[u8]) = match item {
                Item::Year { field: Field::Year, .. } => (Some(0), b"0000"),
                Item::Number { field: Field::YearOfCentury, .. } => (Some(0), b"00"),
                Item::Number { field: Field::Month, .. } => (Some(1), b"00"),
                Item::Number { field: Field::Day, .. } => (Some(2), b"00"),
                Item::Literal('/', _) => (None, b"/"),
                Item::Literal('-', _) => (None, b"-"),
                Item::Literal('.', _) => (None, b"."),
                _ => return None,
            };
            if index.is_some_and(|index: usize| places[index].replace(len).is_some()) {
                return None;
            }
            is_short |= item.field() == Some(Field::YearOfCentury);
            sketch.get_mut(len..len + text.len())?.copy_from_slice(text);
            len += text.len();
        }
        let [year, month, day] = places.map(|place| u8::try_from(place?).ok());
        Some(Self {
            template: Template::new(&sketch),
            len,
            places: [year?, month?, day?],
            latest_year: is_short.then_some(latest_year),
        })
    }

    #[inline(always)]
    pub(super) fn read(&self, input: &[u8]) -> Option<NaiveDate> {
        if input.len() != self.len {
            return None;
        }
        let digits = self.template.fit(&word::load_two(input).to_le_bytes(), 0)?;
        let [year, month, day] = self.places.map(usize::from);
        let year = match self.latest_year {
            Some(latest) => calendar::expand_year(digits.two(year), latest),
            None => digits.four(year),
        };
        DateParts { year, month: digits.two(month), day: digits.two(day) }.resolve_opt()
    }
}
