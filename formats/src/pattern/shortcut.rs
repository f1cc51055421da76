//! Sends patterns such as `%F %T` and `%+` to the shortcut that the ISO formats share.
//!
//! That takes several layouts, so this keeps it to the one that the pattern has. It only accepts.

use core::ops::Range;

use chrono::FixedOffset;

use super::item::{CLOCK, Item, after_three};
use crate::date::field::Field;
use crate::date::shortcut;
use crate::{Moment, moment_of};

const DATE_LEN: usize = "2024-09-13".len();
const SECOND_END: usize = "2024-09-13T12:55:00".len();

#[derive(Clone)]
pub(super) struct Shortcut {
    /// The byte after the date.
    separator: u8,
    /// The lengths of the input less its ending.
    lens: Range<usize>,
    ending: Ending,
}

#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Nothing,
    /// A `Z` in the pattern is only a letter.
    LiteralZ,
    Offset,
}

impl Shortcut {
    pub(super) fn new(items: &[Item]) -> Option<Self> {
        let exactly = |len| len..len + 1;
        let (separator, rest) =
            match after_three(items, [Field::Year, Field::Month, Field::Day], '-')? {
                [Item::Space, rest @ ..] => (b' ', rest),
                [Item::Literal('T', _) | Item::DateTimeSeparator, rest @ ..] => (b'T', rest),
                _ => return None,
            };
        let with_digits = |digits: u8| SECOND_END + 1 + usize::from(digits);
        let (lens, rest) = match after_three(rest, CLOCK, ':')? {
            [Item::Fraction { dot: true, digits: None }, rest @ ..] => {
                (SECOND_END..usize::MAX, rest)
            }
            [Item::Literal('.', _), Item::Fraction { dot: false, digits: None }, rest @ ..] => {
                (with_digits(1)..usize::MAX, rest)
            }
            [Item::Fraction { dot: true, digits: Some(digits) }, rest @ ..]
            | [
                Item::Literal('.', _),
                Item::Fraction { dot: false, digits: Some(digits) },
                rest @ ..,
            ] => (exactly(with_digits(*digits)), rest),
            rest => (exactly(SECOND_END), rest),
        };
        let ending = match rest {
            [] => Ending::Nothing,
            [Item::Literal('Z', _)] => Ending::LiteralZ,
            [Item::Offset(_)] => Ending::Offset,
            _ => return None,
        };
        Some(Self { separator, lens, ending })
    }

    #[inline(always)]
    pub(super) fn read(&self, input: &[u8], default: Option<FixedOffset>) -> Option<Moment> {
        if input.get(DATE_LEN).copied() != Some(self.separator) {
            return None;
        }
        let moment = shortcut::moment(input)?;
        let ending_len = match (self.ending, moment.offset(), input.last()) {
            (Ending::Nothing, None, _) => 0,
            (Ending::LiteralZ | Ending::Offset, _, Some(b'Z')) => 1,
            (Ending::Offset, Some(_), _) => "+01:00".len(),
            _ => return None,
        };
        let offset = if self.ending == Ending::Offset { moment.offset() } else { default };
        self.lens.contains(&(input.len() - ending_len)).then_some(moment_of(
            moment.date(),
            moment.time(),
            offset,
        ))
    }
}

#[cfg(test)]
mod tests {
    use chrono::FixedOffset;

    use crate::Moment;
    use crate::pattern::{Defaults, Pattern};
    use crate::samples::{neighbours, samples};

    #[test]
    fn agrees_with_the_grammar() {
        let defaults = Defaults::new().offset(FixedOffset::east_opt(60).unwrap());
        for (pattern, sample) in [
            ("%F", "2024-09-30"),
            ("%d/%m/%Y", "29/02/2024"),
            ("%m.%e.%y", "09.30.68"),
            ("%y%m%d", "240930"),
            ("%F %T", "2024-09-30 12:55:07"),
            ("%-Y-%-m-%eT%k:%M:%SZ", "2024-09-30T12:55:07Z"),
            ("%FT%T.%f", "2024-09-30T12:55:07.1"),
            ("%FT%T%.3f%z", "2024-09-30T12:55:07.123Z"),
            ("%FT%T.%6N%::z", "2024-09-30T12:55:07.123456-01:30"),
            ("%FT%T%.fZ", "2024-09-30T12:55:07.12Z"),
            ("%+", "2024-09-30T12:55:07+01:30"),
        ] {
            let program = Pattern::<Moment>::with_defaults(pattern, defaults).unwrap().program;
            let (fixed, iso) = (program.fixed_date.as_ref(), program.shortcut.as_ref());
            let is_read = fixed.is_some_and(|fixed| fixed.read(sample.as_bytes()).is_some())
                || iso.is_some_and(|iso| iso.read(sample.as_bytes(), None).is_some());
            assert!(is_read, "{pattern}");
            for input in neighbours(sample).chain(samples().map(Into::into)) {
                let text = input.escape_ascii();
                assert_eq!(
                    program.run_opt::<false>(&input),
                    program.read_opt::<false>(&input),
                    "{text}"
                );
                assert_eq!(
                    program.run_opt::<true>(&input),
                    program.read_opt::<true>(&input),
                    "{text}"
                );
            }
        }
    }
}
