//! Names of time zones.

use chrono::FixedOffset;
use fallible_core::{Cursor, Error, ErrorKind, bail, ensure, fallible};

use super::field::Part;
use super::name_table::NameTable;
use super::offset::east;
use crate::input::{eat_ignoring_case, letters};

/// The zones of RFC 5322 §4.3 that have three letters, and UTC, with their hours east.
const MAIL_NAMES: [&str; 10] =
    ["GMT", "UTC", "EST", "EDT", "CST", "CDT", "MST", "MDT", "PST", "PDT"];
const MAIL_HOURS: [i8; 10] = [0, 0, -5, -4, -6, -5, -7, -6, -8, -7];
const MAIL_TABLE: NameTable = NameTable::new(&MAIL_NAMES);

/// Other uses of those names, as `hhmm` east. Only a numeric offset beside the name selects one.
const MAIL_NAMESAKES: &[(&str, i32)] = &[
    ("CST", 800),
    ("CST", -500),
    ("CST", 930),
    ("CDT", -400),
    ("EST", 1000),
    ("EST", 1100),
    ("MST", 800),
    ("PST", 800),
];

/// Names with one meaning, as `hhmm` east. A space matches one space.
#[rustfmt::skip]
const CERTAIN: &[(&str, i32)] = &[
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
    // As Windows and browsers spell them out
    ("Coordinated Universal Time", 0), ("Greenwich Mean Time", 0), ("British Summer Time", 100),
    ("Central European Time", 100), ("Central European Standard Time", 100),
    ("Central European Summer Time", 200), ("Eastern European Standard Time", 200),
    ("Eastern European Summer Time", 300), ("India Standard Time", 530),
    ("China Standard Time", 800), ("Japan Standard Time", 900),
    ("Eastern Standard Time", -500), ("Eastern Daylight Time", -400),
    ("Central Standard Time", -600), ("Central Daylight Time", -500),
    ("Mountain Standard Time", -700), ("Mountain Daylight Time", -600),
    ("Pacific Standard Time", -800), ("Pacific Daylight Time", -700),
];

type Reading = (&'static str, i32);

const AMBIGUOUS: &[(&str, &[Reading])] = &[
    ("IST", &[("India", 530), ("Ireland", 100), ("Israel", 200)]),
    ("BST", &[("Britain", 100), ("Bangladesh", 600)]),
    ("AST", &[("Atlantic", -400), ("Arabia", 300)]),
    ("GST", &[("Gulf", 400), ("South Georgia", -200)]),
    ("SST", &[("Samoa", -1100), ("Singapore", 800)]),
    ("AMT", &[("Amazon", -400), ("Armenia", 400)]),
    ("ACT", &[("Acre", -500), ("central Australia", 930)]),
    ("ECT", &[("Ecuador", -500), ("central Europe", 100)]),
];

const fn from_hhmm(hhmm: i32) -> FixedOffset {
    east((hhmm / 100 * 60 + hhmm % 100) * 60)
}

/// Seconds east for the zone of mail whose three letters start `text`.
#[inline(always)]
pub(crate) fn of_mail(text: &[u8]) -> Option<i32> {
    let hours = MAIL_HOURS.get(usize::from(MAIL_TABLE.find(text)?))?;
    Some(i32::from(*hours) * 3600)
}

/// A name found in the input.
#[derive(Clone, Copy)]
pub(crate) struct Zone {
    name: &'static str,
    meaning: Meaning,
    pub(crate) place: Part,
}

#[derive(Clone, Copy)]
enum Meaning {
    One(FixedOffset),
    Several(&'static [Reading]),
}

#[fallible(strict)]
impl Zone {
    /// Consumes a name, in any letter case, if one is next.
    pub(crate) fn eat(cursor: &mut Cursor<'_>) -> Option<Self> {
        let word = letters(&mut cursor.clone());
        let is_next = |name: &str| {
            let mut after = cursor.clone();
            name.as_bytes().get(word.len()).is_none_or(|&byte| byte == b' ')
                && eat_ignoring_case(&mut after, name.as_bytes())
                && letters(&mut after).is_empty()
        };
        let (name, meaning) = if let (3, Some(index)) = (word.len(), MAIL_TABLE.find(word)) {
            (MAIL_NAMES[usize::from(index)], Meaning::One(east(of_mail(word)?)))
        } else if let Some(&(name, hhmm)) = CERTAIN.iter().find(|(name, _)| is_next(name)) {
            (name, Meaning::One(from_hhmm(hhmm)))
        } else {
            let &(name, readings) = AMBIGUOUS.iter().find(|(name, _)| is_next(name))?;
            (name, Meaning::Several(readings))
        };
        let start = cursor.position();
        cursor.advance(name.len());
        Some(Self { name, meaning, place: Part::new(0, start..cursor.position()) })
    }

    /// Whether an offset right after the name counts from it, as in `GMT+2`.
    pub(crate) fn is_origin(self) -> bool {
        matches!(self.name, "GMT" | "UTC" | "UT")
    }

    /// The offset that the name stands for. It must fit `stated`, if the input has that too.
    pub(crate) fn offset(self, stated: Option<FixedOffset>) -> Result<FixedOffset, Error> {
        let (name, span) = (self.name, self.place.span());
        match (self.meaning, stated) {
            (_, Some(stated)) => {
                ensure!(
                    self.can_mean(stated),
                    at = span,
                    kind = ErrorKind::Inconsistent,
                    "expected a zone at the offset {stated}, found {name}"
                );
                Ok(stated)
            }
            (Meaning::One(offset), None) => Ok(offset),
            (Meaning::Several(readings), None) => bail!(
                at = span,
                kind = ErrorKind::Ambiguous,
                "ambiguous without an offset: the zone {name} is {}",
                Readings(readings)
            ),
        }
    }

    fn can_mean(self, offset: FixedOffset) -> bool {
        let is_offset = |&(_, hhmm): &Reading| from_hhmm(hhmm) == offset;
        match self.meaning {
            Meaning::One(usual) => {
                usual == offset
                    || MAIL_NAMESAKES.iter().any(|zone| zone.0 == self.name && is_offset(zone))
            }
            Meaning::Several(readings) => readings.iter().any(is_offset),
        }
    }
}

struct Readings(&'static [Reading]);

impl core::fmt::Display for Readings {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.iter().enumerate().try_for_each(|(index, &(place, hhmm))| {
            write!(f, "{}{} ({place})", if index == 0 { "" } else { " or " }, from_hhmm(hhmm))
        })
    }
}
