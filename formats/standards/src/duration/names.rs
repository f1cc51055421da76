//! Finds a unit by its letter or its name. Both are looked up in tables, since which unit comes
//! next is too hard for a processor to predict.

use fallible_core::Cursor;

use super::unit::Unit;

const DATE_LETTERS: [Option<Unit>; 256] =
    by_letter(&[(b'Y', Unit::Year), (b'M', Unit::Month), (b'W', Unit::Week), (b'D', Unit::Day)]);
const TIME_LETTERS: [Option<Unit>; 256] =
    by_letter(&[(b'H', Unit::Hour), (b'M', Unit::Minute), (b'S', Unit::Second)]);

const NAMES: [(Unit, &[&str]); 10] = [
    (Unit::Year, &["y", "yr", "yrs", "year", "years"]),
    (Unit::Month, &["mo", "mos", "month", "months"]),
    (Unit::Week, &["w", "wk", "wks", "week", "weeks"]),
    (Unit::Day, &["d", "day", "days"]),
    (Unit::Hour, &["h", "hr", "hrs", "hour", "hours"]),
    (Unit::Minute, &["m", "min", "mins", "minute", "minutes"]),
    (Unit::Second, &["s", "sec", "secs", "second", "seconds"]),
    (Unit::Millisecond, &["ms", "msec", "msecs", "milli", "millis", "millisecond", "milliseconds"]),
    (Unit::Microsecond, &["us", "usec", "usecs", "micro", "micros", "microsecond", "microseconds"]),
    (Unit::Nanosecond, &["ns", "nsec", "nsecs", "nano", "nanos", "nanosecond", "nanoseconds"]),
];

/// The unit of a letter of ISO 8601, before or after the `T`.
#[inline(always)]
pub(super) fn of_letter(letter: u8, is_time: bool) -> Option<Unit> {
    (if is_time { &TIME_LETTERS } else { &DATE_LETTERS })[usize::from(letter)]
}

const fn by_letter(mut letters: &[(u8, Unit)]) -> [Option<Unit>; 256] {
    let mut table = [None; 256];
    while let [(letter, unit), rest @ ..] = letters {
        table[*letter as usize] = Some(*unit);
        table[letter.to_ascii_lowercase() as usize] = Some(*unit);
        letters = rest;
    }
    table
}

/// A word in any letter case, as five bits for each letter. Only the last twelve letters fit.
#[derive(Clone, Copy, PartialEq)]
struct Word(u64);

/// Each name and its unit, in the name's slot.
static BY_SLOT: [(Word, Option<Unit>); 128] = {
    let mut table = [(Word::EMPTY, None); 128];
    let mut units = NAMES.as_slice();
    while let [(unit, names), other_units @ ..] = units {
        let mut names = *names;
        while let [name, other_names @ ..] = names {
            let word = Word::of(name);
            assert!(table[word.slot()].1.is_none(), "`slot` needs another multiplier");
            table[word.slot()] = (word, Some(*unit));
            names = other_names;
        }
        units = other_units;
    }
    table
};

/// Consumes a word, and gives the unit that it names. The micro sign, or the Greek letter that
/// looks the same, stands for a first `u`.
#[inline(always)]
pub(super) fn read(cursor: &mut Cursor<'_>) -> Option<Unit> {
    let len = cursor.rest().len();
    let mut word = match cursor.eat_if(|byte| byte.is_ascii_alphabetic()) {
        Some(letter) => Word::EMPTY.then(letter),
        None if cursor.eat_prefix("\u{b5}") || cursor.eat_prefix("\u{3bc}") => {
            Word::EMPTY.then(b'u')
        }
        None => return None,
    };
    while let Some(letter) = cursor.eat_if(|byte| byte.is_ascii_alphabetic()) {
        word = word.then(letter);
    }
    let (name, unit) = BY_SLOT[word.slot()];
    if name == word && len - cursor.rest().len() <= Word::MAX_LEN { unit } else { None }
}

impl Word {
    const EMPTY: Self = Self(0);
    const MAX_LEN: usize = 12;

    const fn of(name: &str) -> Self {
        let (mut word, mut letters) = (Self::EMPTY, name.as_bytes());
        while let [letter, rest @ ..] = letters {
            (word, letters) = (word.then(*letter), rest);
        }
        word
    }

    #[inline(always)]
    const fn then(self, letter: u8) -> Self {
        Self(self.0 << 5 | (letter & 31) as u64)
    }

    /// Any multiplier will do that gives each name a slot of its own.
    #[inline(always)]
    const fn slot(self) -> usize {
        (self.0.wrapping_mul(0x86a7_18c0_8639_c607) >> 57) as usize
    }
}
