//! How a date, a month or a time is written, apart from its digits and names.
//!
//! ```text
//! 13 Sep '24              Day, ' ', ShortMonthName, ' ', '\'', ShortYear    prints as %d %b '%y
//! 2024-09-13T14:05:00Z    Standard::Rfc3339                                 prints as RFC 3339
//! ```

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use self::Element::{Field, Literal};
use self::Specifier::{
    AnyOffset, ColonOffset, Day, Hour, Minute, Month, MonthName, Offset, Second, ShortMonthName,
    ShortWeekday, ShortYear, Weekday, Year, ZoneName,
};
use crate::lenient::order::DateOrder;

/// A layout whose three numbers could be in several orders is kept with the day first.
/// [`in_order`](Self::in_order) gives the others.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Layout {
    Standard(Standard),
    Pattern(Box<[Element]>),
}

/// A layout that has a strict parser of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Standard {
    Rfc3339,
    Iso8601,
    /// The usual form of an HTTP date.
    ImfFixdate,
    /// The obsolete form of an HTTP date.
    Rfc850,
    Rfc2822,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Element {
    Field(Specifier),
    /// A byte of UTF-8. A survey keeps many layouts, and a `char` would double their size.
    Literal(u8),
}

/// The specifiers of [`pattern`](crate::pattern) that a layout can have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Specifier {
    Year,
    ShortYear,
    Month,
    ShortMonthName,
    MonthName,
    Day,
    ShortWeekday,
    Weekday,
    Hour,
    Hour12,
    Minute,
    Second,
    /// A fraction of a second with its dot, or nothing.
    DotFraction,
    Fraction,
    Meridiem,
    Offset,
    ColonOffset,
    /// An offset that may lack its minutes, or have seconds.
    AnyOffset,
    ZoneName,
}

const APOSTROPHE: Element = Literal(b'\'');

impl Layout {
    /// Reads what `Display` writes. A specifier that no layout has, as in a pattern that a user
    /// wrote, is taken as literals.
    pub(crate) fn of_text(text: &str) -> Self {
        if let Some(standard) = Standard::ALL.into_iter().find(|it| it.name() == text) {
            return Self::Standard(standard);
        }
        let (mut elements, mut rest) = (Vec::new(), text.as_bytes());
        while let Some(&next) = rest.first() {
            let specifier = rest.strip_prefix(b"%").and_then(Specifier::at_start_of);
            let element = specifier.map_or(Literal(next), Field);
            elements.push(element);
            rest = &rest[element.printed_len()..];
        }
        Self::Pattern(elements.into())
    }

    /// A standard has none.
    pub(crate) fn elements(&self) -> &[Element] {
        match self {
            Self::Standard(_) => &[],
            Self::Pattern(elements) => elements,
        }
    }

    pub(crate) fn has(&self, specifier: Specifier) -> bool {
        self.elements().contains(&Field(specifier))
    }

    /// Whether an apostrophe marks its year, as in `13/09/'24`.
    fn has_marked_year(&self) -> bool {
        self.elements().windows(2).any(|pair| pair == [APOSTROPHE, Field(ShortYear)])
    }

    /// Whether the year could change places with the day, which only two unmarked digits can.
    pub(crate) fn has_movable_year(&self) -> bool {
        self.has(ShortYear) && !self.has_marked_year()
    }

    /// Whether it is `YYYYMMDD[hhmm[ss]]`, which may also be a code or an amount.
    pub(crate) fn is_bare_number(&self) -> bool {
        const LONGEST: [Element; 6] =
            [Field(Year), Field(Month), Field(Day), Field(Hour), Field(Minute), Field(Second)];
        matches!(self, Self::Pattern(elements) if LONGEST.starts_with(elements))
    }

    /// Whether it has more than numbers, the signs between them, and AM or PM.
    pub(crate) fn has_words(&self) -> bool {
        match self {
            Self::Standard(standard) => !matches!(standard, Standard::Rfc3339 | Standard::Iso8601),
            Self::Pattern(elements) => {
                let names = [ShortMonthName, MonthName, ShortWeekday, Weekday, ZoneName];
                let literals = elements.iter().filter(|it| matches!(it, Literal(_)));
                names.into_iter().any(|name| self.has(name))
                    || printed(literals).contains(|sign: char| sign.is_alphabetic() || sign == '\'')
            }
        }
    }

    /// Sorts the more usual layouts first, without regard to any rows: standards and bare numbers,
    /// then the shorter patterns. No two layouts have the same rank.
    pub(crate) fn rank(&self) -> impl Ord {
        match self {
            Self::Standard(standard) => {
                (false, standard.name().len(), Some(standard.name()), &[][..])
            }
            Self::Pattern(elements) => {
                let len = elements.iter().map(|it| it.printed_len()).sum();
                (!self.is_bare_number(), len, None, &elements[..])
            }
        }
    }

    /// The same with another field in the day's place: `%d/%m/%y` becomes `%m/%d/%y` or `%y/%m/%d`.
    pub(crate) fn in_order(&self, order: DateOrder) -> Self {
        let Self::Pattern(elements) = self else { return self.clone() };
        let first = match order {
            DateOrder::DayFirst => Day,
            DateOrder::MonthFirst => Month,
            DateOrder::YearFirst => ShortYear,
        };
        let swapped = elements.iter().map(|&element| match element {
            Field(Day) => Field(first),
            Field(own) if own == first => Field(Day),
            other => other,
        });
        Self::Pattern(swapped.collect())
    }

    /// The order of a date that starts with two short numbers, and the sign after the first.
    pub(crate) fn order_and_sign(&self) -> Option<(DateOrder, char)> {
        let is_of_date =
            |element: &Element| matches!(element, Field(Day | Month | ShortYear | Year));
        let start = self.elements().iter().position(is_of_date)?;
        let [first, Literal(sign), ref rest @ ..] = self.elements()[start..] else { return None };
        let order = match (first, *rest.iter().find(|it| is_of_date(it))?) {
            (Field(Day), Field(Month)) => DateOrder::DayFirst,
            (Field(Month), Field(Day)) => DateOrder::MonthFirst,
            (Field(ShortYear), Field(Month)) => DateOrder::YearFirst,
            _ => return None,
        };
        Some((order, sign.into()))
    }

    /// Whether a mark may say which number is which, as in `'24/09/13` and `24年9月13日`.
    pub(crate) fn has_marked_numbers(&self) -> bool {
        let is_foreign = |element: &Element| matches!(element, Literal(sign) if !sign.is_ascii());
        self.has_marked_year() || self.elements().iter().any(is_foreign)
    }

    /// Whether this is `'%y/%m/%d` and `other` is `'%d/%m/%y`, or the like. Alone, `'13/09/24`
    /// seems to have its year marked. Beside `'5/09/24`, the apostrophe is one that a spreadsheet
    /// left.
    pub(crate) fn is_misreading_of(&self, other: &Self) -> bool {
        other.elements().starts_with(&[APOSTROPHE, Field(Day)])
            && self.elements().starts_with(&[APOSTROPHE, Field(ShortYear)])
            && *self == other.in_order(DateOrder::YearFirst)
    }

    /// Whether this layout's parser reads all that the parser of `narrow` does. Outside English,
    /// `%b` also reads the dot after a month's name, which `month_takes_dot` says.
    pub(crate) fn covers(&self, narrow: &Self, month_takes_dot: bool) -> bool {
        let (wide, narrow) = match (self, narrow) {
            (Self::Pattern(wide), Self::Pattern(narrow)) => (as_parsed(wide), as_parsed(narrow)),
            (Self::Standard(Standard::Iso8601), Self::Standard(Standard::Rfc3339))
            | (Self::Standard(Standard::Rfc2822), Self::Standard(Standard::ImfFixdate)) => {
                return true;
            }
            _ => return self == narrow,
        };
        let with_any_offset =
            narrow.clone().map(|it| if it == Field(Offset) { Field(AnyOffset) } else { it });
        let mut previous = None;
        let without_dot = narrow.clone().filter(|&it| {
            (previous.replace(it), it) != (Some(Field(ShortMonthName)), Literal(b'.'))
        });
        narrow.eq(wide.clone())
            || with_any_offset.eq(wide.clone())
            || month_takes_dot && without_dot.eq(wide)
    }
}

/// The elements, with one specifier for each pair that parse alike and only print differently.
fn as_parsed(elements: &[Element]) -> impl Iterator<Item = Element> + Clone {
    elements.iter().map(|&element| match element {
        Field(MonthName) => Field(ShortMonthName),
        Field(Weekday) => Field(ShortWeekday),
        Field(ColonOffset) => Field(Offset),
        other => other,
    })
}

fn printed<'a>(elements: impl Iterator<Item = &'a Element>) -> String {
    let mut bytes = Vec::with_capacity(elements.size_hint().0 * 2);
    for (first, rest) in elements.map(|it| it.printed()) {
        bytes.push(first);
        bytes.extend_from_slice(rest.as_bytes());
    }
    // The literals come from whole characters.
    String::from_utf8(bytes).unwrap_or_default()
}

impl Default for Layout {
    fn default() -> Self {
        Self::Pattern(Box::default())
    }
}

/// The name of the standard, or the pattern.
impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Standard(standard) => f.write_str(standard.name()),
            Self::Pattern(elements) => f.write_str(&printed(elements.iter())),
        }
    }
}

impl Standard {
    const ALL: [Self; 5] =
        [Self::Rfc3339, Self::Iso8601, Self::ImfFixdate, Self::Rfc850, Self::Rfc2822];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Rfc3339 => "RFC 3339",
            Self::Iso8601 => "ISO 8601",
            Self::ImfFixdate => "HTTP",
            Self::Rfc850 => "RFC 850",
            Self::Rfc2822 => "RFC 2822",
        }
    }
}

impl Element {
    /// The first byte that it prints as, and the rest.
    fn printed(self) -> (u8, &'static str) {
        match self {
            Field(specifier) => (b'%', specifier.letters()),
            Literal(sign) => (sign, ""),
        }
    }

    fn printed_len(self) -> usize {
        1 + self.printed().1.len()
    }
}

/// In the order of their texts.
impl Ord for Element {
    fn cmp(&self, other: &Self) -> Ordering {
        self.printed().cmp(&other.printed())
    }
}

impl PartialOrd for Element {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Specifier {
    /// Each with what follows its `%`, in the order of their declaration.
    const ALL: [(Self, &'static str); 19] = [
        (Self::Year, "Y"),
        (Self::ShortYear, "y"),
        (Self::Month, "m"),
        (Self::ShortMonthName, "b"),
        (Self::MonthName, "B"),
        (Self::Day, "d"),
        (Self::ShortWeekday, "a"),
        (Self::Weekday, "A"),
        (Self::Hour, "H"),
        (Self::Hour12, "I"),
        (Self::Minute, "M"),
        (Self::Second, "S"),
        (Self::DotFraction, ".f"),
        (Self::Fraction, "f"),
        (Self::Meridiem, "p"),
        (Self::Offset, "z"),
        (Self::ColonOffset, ":z"),
        (Self::AnyOffset, "#z"),
        (Self::ZoneName, "Z"),
    ];

    fn letters(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    fn at_start_of(text: &[u8]) -> Option<Self> {
        Self::ALL.iter().find(|(_, letters)| text.starts_with(letters.as_bytes())).map(|it| it.0)
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use super::{Layout, Specifier};

    #[test]
    fn a_layout_prints_as_the_text_that_it_was_read_from() {
        for (specifier, letters) in Specifier::ALL {
            assert_eq!(specifier.letters(), letters);
        }
        for text in ["RFC 850", "%d %b '%y", "%Y年%m月%d日", "%H:%M:%S%.f%:z (%Z)", "%-d%%%"] {
            assert_eq!(Layout::of_text(text).to_string(), text);
        }
    }

    #[test]
    fn standards_and_bare_numbers_rank_first_and_then_short_patterns() {
        let ranked =
            ["HTTP", "%Y%m%d", "ISO 8601", "RFC 3339", "%H:%M", "%b %Y", "%b-%Y", "%d/%m/%Y"];
        assert!(ranked.map(Layout::of_text).iter().is_sorted_by(|a, b| a.rank() < b.rank()));
    }

    #[test]
    fn a_layout_covers_those_that_its_parser_reads() {
        let covers =
            |wide, narrow, dot| Layout::of_text(wide).covers(&Layout::of_text(narrow), dot);
        assert!(covers("%d %b %Y", "%d %B %Y", false) && covers("%d %B %Y", "%d %b %Y", false));
        assert!(covers("%H%#z", "%H%:z", false) && !covers("%H%:z", "%H%#z", false));
        assert!(covers("%b %Y", "%b. %Y", true) && !covers("%b %Y", "%b. %Y", false));
        assert!(covers("RFC 2822", "HTTP", false) && !covers("HTTP", "RFC 2822", false));
    }
}
