//! Names of time zones.

mod spelled;

use core::fmt;

use chrono::FixedOffset;
use fallible_core::{Cursor, Error, ErrorKind, bail, ensure, fallible};

use self::spelled::{MOVED, SPELLED};
use super::field::Part;
pub(crate) use super::mail_zones::of_mail;
use super::mail_zones::{MAIL_NAMES, MAIL_TABLE};
use super::offset::east;
use crate::input::{letters, peek_char};

/// Other uses of names that have a usual one, as `hhmm` east. Only something beside the name selects one.
const NAMESAKES: &[(&str, i16)] = &[
    ("CST", 800),
    ("CST", -500),
    ("CST", 930),
    ("CST", 1030),
    ("CDT", -400),
    ("CDT", 900),
    ("EST", 1000),
    ("EST", 1100),
    ("MST", 800),
    ("PST", 800),
    ("Central European", 200),
];

/// Abbreviations with one meaning, as `hhmm` east.
#[rustfmt::skip]
const ABBREVIATIONS: &[(&str, i16)] = &[
    ("Z", 0), ("UT", 0), ("Zulu", 0),
    // Europe and Africa
    ("WET", 0), ("WEST", 100), ("CET", 100), ("CEST", 200), ("MET", 100), ("MEST", 200),
    ("MEZ", 100), ("MESZ", 200), ("EET", 200), ("EEST", 300), ("MSK", 300), ("MSD", 400),
    ("TRT", 300), ("WAT", 100), ("CAT", 200), ("SAST", 200), ("EAT", 300),
    // Asia
    ("IDT", 300), ("IRST", 330), ("IRDT", 430), ("PKT", 500), ("NPT", 545), ("ICT", 700),
    ("WIB", 700), ("WITA", 800), ("WIT", 900), ("HKT", 800), ("SGT", 800), ("MYT", 800),
    ("PHT", 800), ("JST", 900), ("KST", 900),
    // Oceania
    ("AWST", 800), ("ACST", 930), ("ACDT", 1030), ("AEST", 1000), ("AEDT", 1100), ("ChST", 1000),
    ("NZST", 1200), ("NZDT", 1300),
    // The Americas
    ("NST", -330), ("NDT", -230), ("ADT", -300), ("AKST", -900), ("AKDT", -800), ("HST", -1000),
    ("HDT", -900), ("BRT", -300), ("BRST", -200), ("ART", -300), ("UYT", -300), ("CLT", -400),
    ("CLST", -300), ("COT", -500), ("PET", -500),
];

static ABBREVIATION_KEYS: [u64; ABBREVIATIONS.len()] = {
    let (mut keys, mut index) = ([0; _], 0);
    while index < keys.len() {
        keys[index] = key(ABBREVIATIONS[index].0.as_bytes());
        index += 1;
    }
    keys
};

/// The last eight letters of `word` as one number, in lower case.
const fn key(mut word: &[u8]) -> u64 {
    let mut key = 0;
    while let [letter, rest @ ..] = word {
        (key, word) = (key << 8 | (*letter | 0x20) as u64, rest);
    }
    key
}

/// Names of several words that do not end in "Time".
#[rustfmt::skip]
const COMPOUNDS: &[(&str, i16)] = &[
    ("WET DST", 100), ("CET DST", 200), ("MET DST", 200), ("EET DST", 300),
    ("Etc/UTC", 0), ("Etc/UCT", 0), ("Etc/Universal", 0), ("Etc/Zulu", 0), ("Etc/Greenwich", 0),
];

type Sense = (&'static str, i16);

const EASTERN: &[Sense] = &[("winter", -500), ("summer", -400)];
const CENTRAL: &[Sense] = &[("winter", -600), ("summer", -500)];
const MOUNTAIN: &[Sense] = &[("winter", -700), ("summer", -600)];
const PACIFIC: &[Sense] = &[("winter", -800), ("summer", -700)];

const AMBIGUOUS: &[(&str, &[Sense])] = &[
    ("IST", &[("India", 530), ("Ireland", 100), ("Israel", 200)]),
    ("BST", &[("Britain", 100), ("Bangladesh", 600)]),
    ("AST", &[("Atlantic", -400), ("Arabia", 300)]),
    ("GST", &[("Gulf", 400), ("South Georgia", -200)]),
    ("SST", &[("Samoa", -1100), ("Singapore", 800)]),
    ("AMT", &[("Amazon", -400), ("Armenia", 400)]),
    ("ACT", &[("Acre", -500), ("central Australia", 930)]),
    ("ECT", &[("Ecuador", -500), ("central Europe", 100)]),
    ("Arabian Standard Time", &[("Arabia", 300), ("Gulf", 400)]),
    ("Samoa Standard Time", &[("Samoa", 1300), ("American Samoa", -1100)]),
    ("ET", EASTERN),
    ("CT", CENTRAL),
    ("MT", MOUNTAIN),
    ("PT", PACIFIC),
    ("Eastern Time", EASTERN),
    ("Central Time", CENTRAL),
    ("Mountain Time", MOUNTAIN),
    ("Pacific Time", PACIFIC),
];

const fn from_hhmm(hhmm: i16) -> FixedOffset {
    east((hhmm / 100 * 60 + hhmm % 100) as i32 * 60)
}

/// Consumes `phrase` in any letter case, unless it ends in the middle of a word. A space matches
/// one character of white space.
pub(crate) fn eat_phrase(cursor: &mut Cursor<'_>, phrase: &[u8]) -> bool {
    let mut after = cursor.clone();
    for &expected in phrase {
        if after.eat_if(|byte| byte == expected || byte.eq_ignore_ascii_case(&expected)).is_none() {
            match (expected == b' ').then(|| peek_char(&after)).flatten() {
                Some(space) if space.is_whitespace() => {
                    after.advance(space.len_utf8());
                }
                _ => return false,
            }
        }
    }
    let is_whole = !phrase.last().is_some_and(u8::is_ascii_alphabetic)
        || !after.peek().is_some_and(|next| next.is_ascii_alphabetic());
    if is_whole {
        *cursor = after;
    }
    is_whole
}

/// The spelled-out names that start with the same three bytes as `text`.
fn spelled_like(text: &[u8]) -> &'static [(&'static str, i16)] {
    let start = |text: &[u8]| text.first_chunk::<3>().map_or(0, |start| key(start));
    let wanted = start(text);
    let first = SPELLED.partition_point(|(name, _)| start(name.as_bytes()) < wanted);
    let alike = SPELLED[first..].iter().take_while(|(name, _)| start(name.as_bytes()) == wanted);
    &SPELLED[first..][..alike.count()]
}

/// Consumes the first name of `table` that is next, with `ending` after it.
fn eat_listed<T: Copy>(
    cursor: &mut Cursor<'_>,
    table: &[(&'static str, T)],
    ending: &str,
) -> Option<(&'static str, T)> {
    let initial = cursor.peek()?.to_ascii_uppercase();
    table.iter().copied().filter(|(name, _)| name.as_bytes()[0] == initial).find(|(name, _)| {
        let mut after = cursor.clone();
        let is_next =
            eat_phrase(&mut after, name.as_bytes()) && eat_phrase(&mut after, ending.as_bytes());
        if is_next {
            *cursor = after;
        }
        is_next
    })
}

/// Consumes `Etc/GMT`, or `Etc/GMT+5` and its like, whose sign counts hours to the west.
fn eat_etc_gmt(cursor: &mut Cursor<'_>) -> Option<(&'static str, i16)> {
    let mut after = cursor.clone();
    if !eat_phrase(&mut after, b"Etc/GMT") {
        return None;
    }
    let mut hhmm = 0;
    if let Some(sign) = after.eat_if(|byte| matches!(byte, b'+' | b'-')) {
        let hours = after.digits_between(1, 2).ok().filter(|&hours| hours <= 14)?;
        hhmm = i16::try_from(hours).ok()? * if sign == b'+' { -100 } else { 100 };
    }
    *cursor = after;
    Some(("Etc/GMT", hhmm))
}

/// A name found in the input.
#[derive(Clone, Copy)]
pub(crate) struct Zone {
    /// As the tables have it.
    name: &'static str,
    meaning: Meaning,
    pub(crate) place: Part,
}

#[derive(Clone, Copy)]
enum Meaning {
    One(FixedOffset),
    Several(&'static [Sense]),
}

#[fallible(deep, strict)]
impl Zone {
    /// Consumes the longest name, in any letter case, if one is next.
    pub(crate) fn eat(cursor: &mut Cursor<'_>) -> Option<Self> {
        let start = cursor.position();
        let mut after = cursor.clone();
        let word = letters(&mut after);
        let (name, meaning) = if let (3, Some(index)) = (word.len(), MAIL_TABLE.find(word)) {
            *cursor = after;
            (MAIL_NAMES[usize::from(index)], Meaning::One(east(of_mail(word)?)))
        } else if let Some((name, hhmm)) = Self::eat_certain(cursor, &after) {
            (name, Meaning::One(from_hhmm(hhmm)))
        } else {
            let (name, senses) = eat_listed(cursor, AMBIGUOUS, "")?;
            (name, Meaning::Several(senses))
        };
        Some(Self { name, meaning, place: Part::new(0, start..cursor.position()) })
    }

    /// Longer names go first, as "West Africa Time" starts with "WEST".
    fn eat_certain(
        cursor: &mut Cursor<'_>,
        after_first_word: &Cursor<'_>,
    ) -> Option<(&'static str, i16)> {
        let longer = match after_first_word.rest() {
            [] | [_] | [_, b'0'..=b'9' | b'(' | b'+' | b'-', ..] => None,
            _ => eat_listed(cursor, spelled_like(cursor.rest()), " Time")
                .or_else(|| eat_listed(cursor, COMPOUNDS, ""))
                .or_else(|| eat_etc_gmt(cursor)),
        };
        longer.or_else(|| {
            let word = &cursor.rest()[..after_first_word.position() - cursor.position()];
            let wanted = key(word);
            let index = ABBREVIATION_KEYS.iter().position(|&listed| listed == wanted)?;
            cursor.advance(word.len());
            Some(ABBREVIATIONS[index])
        })
    }

    /// Whether an offset right after the name counts from it, as in `GMT+2`.
    pub(crate) fn is_origin(self) -> bool {
        matches!(self.name, "GMT" | "UTC" | "UT")
    }

    pub(crate) fn is_utc(self) -> bool {
        self.is_origin() || matches!(self.name, "Z" | "Zulu") || self.name.starts_with("Etc/")
    }

    /// The name as the tables have it, which is English.
    pub(crate) fn name(self) -> &'static str {
        self.name
    }

    /// Whether the name has other uses than its usual one, as `CST` has.
    pub(crate) fn has_namesakes(self) -> bool {
        NAMESAKES.iter().any(|&(name, _)| name == self.name)
    }

    /// Whether the name may have meant another offset in `year` than it does now.
    pub(crate) fn had_moved_in(self, year: i32) -> bool {
        let index = MOVED.binary_search_by(|(name, ..)| name.bytes().cmp(self.name.bytes()));
        index.is_ok_and(|index| (MOVED[index].1.into()..=MOVED[index].2.into()).contains(&year))
    }

    /// Every offset that the name is used for.
    pub(crate) fn meanings(self) -> impl Iterator<Item = FixedOffset> {
        let (usual, senses) = match self.meaning {
            Meaning::One(offset) => (Some(offset), &[][..]),
            Meaning::Several(senses) => (None, senses),
        };
        let namesakes = NAMESAKES.iter().filter(move |(name, _)| *name == self.name);
        usual.into_iter().chain(senses.iter().chain(namesakes).map(|&(_, hhmm)| from_hhmm(hhmm)))
    }

    /// The one sense that two ambiguous names have in common, as in `AST (Arabian Standard Time)`.
    pub(crate) fn offset_shared_with(self, other: Self) -> Option<FixedOffset> {
        let (Meaning::Several(own), Meaning::Several(others)) = (self.meaning, other.meaning)
        else {
            return None;
        };
        let mut shared = own.iter().filter(|sense| others.contains(sense));
        shared.next().filter(|_| shared.next().is_none()).map(|&(_, hhmm)| from_hhmm(hhmm))
    }

    /// The offset that the name stands for. It must fit `stated`, if the input has that too.
    pub(crate) fn offset(self, stated: Option<FixedOffset>) -> Result<FixedOffset, Error> {
        let (name, span) = (self.name, self.place.span());
        match (self.meaning, stated) {
            (_, Some(stated)) => {
                ensure!(
                    self.meanings().any(|offset| offset == stated),
                    at = span,
                    kind = ErrorKind::Inconsistent,
                    "expected a zone at the offset {stated}, found {name}"
                );
                Ok(stated)
            }
            (Meaning::One(offset), None) => Ok(offset),
            (Meaning::Several(senses), None) => bail!(
                at = span,
                kind = ErrorKind::Ambiguous,
                "ambiguous without an offset: the zone {name} is {}",
                Senses(senses)
            ),
        }
    }
}

struct Senses(&'static [Sense]);

impl fmt::Display for Senses {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().enumerate().try_for_each(|(index, &(place, hhmm))| {
            write!(f, "{}{} ({place})", if index == 0 { "" } else { " or " }, from_hhmm(hhmm))
        })
    }
}

#[cfg(test)]
mod tests {
    use alloc::format;

    use super::{ABBREVIATIONS, Cursor, MOVED, SPELLED, Zone, from_hhmm};

    #[test]
    fn every_listed_name_is_found() {
        let spelled = SPELLED.iter().map(|&(name, hhmm)| (format!("{name} Time"), hhmm));
        for (name, hhmm) in
            spelled.chain(ABBREVIATIONS.iter().map(|&(name, hhmm)| (name.into(), hhmm)))
        {
            for text in [name.to_ascii_uppercase(), name] {
                let cursor = &mut Cursor::new(&text);
                let offset = Zone::eat(cursor).and_then(|zone| zone.offset_opt(None));
                assert_eq!((offset, cursor.is_at_end()), (Some(from_hhmm(hhmm)), true), "{text}");
            }
        }
    }

    #[test]
    fn every_name_that_moved_is_listed_in_order() {
        assert!(MOVED.is_sorted());
        for (moved, ..) in MOVED {
            assert!(SPELLED.iter().chain(ABBREVIATIONS).any(|(name, _)| name == moved), "{moved}");
        }
    }
}
