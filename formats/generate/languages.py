#!/usr/bin/env python3
"""Writes formats/src/language/table.rs.

A language's words are those of all its regions in CLDR's Gregorian calendar: the names, and the
literals of the formats. Three or more letters of a name stand for it if they start no other. It
also has CLDR's abbreviations of zones.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import Any

import currencies
import remarks
import sources
import zones

# A column that several languages read alike is said to be in the first.
LANGUAGES = {
    "en": "English", "de": "German", "fr": "French", "es": "Spanish", "it": "Italian",
    "pt": "Portuguese", "nl": "Dutch", "sv": "Swedish", "da": "Danish", "nb": "Norwegian",
    "fi": "Finnish", "pl": "Polish", "cs": "Czech", "ru": "Russian", "uk": "Ukrainian",
    "tr": "Turkish", "id": "Indonesian", "ro": "Romanian", "hu": "Hungarian", "el": "Greek",
    "bg": "Bulgarian", "sk": "Slovak", "hr": "Croatian", "sl": "Slovenian", "ca": "Catalan",
}  # fmt: skip

# What people, spreadsheets and older locale data write besides. `M`, `W` and `H` are a month, a
# weekday and a half of the day.
GIVEN = {
    "en": {"W(3)": "weds"},
    "de": {"M(2)": "Feber", "M(3)": "Mrz,Maerz", "W(6)": "Sonnabend", "W(7)": "Son",
           "H(0)": "vorm", "H(1)": "nachm", "Link": "den,der,dem", "Hour": "Uhr", "OnOrAm": "am"},
    "fr": {"M(6)": "jun", "M(7)": "jul", "Link": "le,er", "Hour": "heure,heures"},
    "es": {"Link": "del,el,º,ro", "At": "a la", "Hour": "h,hs,horas"},
    "it": {"Link": "il,º", "At": "alle,ore"},
    "pt": {"Link": "º", "At": "à", "Hour": "h,horas"},
    "nl": {"Link": "e,de,ste", "Hour": "u,uur"},
    "sv": {"H(0)": "förm", "Link": "den"},
    "da": {"Link": "d"},
    "nb": {"H(0)": "form", "Link": "den"},
    "fi": {"At": "kello"},
    "pl": {"W(1)": "pn", "W(4)": "cz", "W(6)": "so,sb", "W(7)": "n,nd", "Link": "dnia",
           "At": "o,godz,o godz,o godzinie", "Year": "r,roku"},
    "cs": {"M(6)": "čen", "M(7)": "čec"},
    "ru": {"Year": "год,года"},
    "uk": {"At": "об", "Year": "року"},
    "tr": {"W(3)": "Çrş", "W(4)": "Prş", "W(6)": "Cts", "At": "saat"},
    "id": {"M(2)": "Pebruari", "M(8)": "Ags,Agt", "M(11)": "Nopember", "W(5)": "Jum'at",
           "W(7)": "Ahad", "At": "jam"},
    "ro": {"W(6)": "Sb"},
    "el": {"H(0)": "πμ", "H(1)": "μμ"},
    "bg": {"Year": "година"},
    "sk": {"W(4)": "stvrtok"},
    "hr": {"M(11)": "studenog", "Year": "godine"},
    "sl": {f"M({number})": name for number, name in enumerate(
        "januarja februarja marca aprila maja junija julija avgusta septembra oktobra novembra "
        "decembra".split(), 1)},
    "ca": {"Link": "de", "At": "a la"},
}  # fmt: skip

# Abbreviations that CLDR lacks, or has for all seasons, with the zone's English name.
GIVEN_ZONES = {
    "ru": {"МСК": "Moscow Standard Time"},
    "tr": {"TSİ": "Türkiye Standard Time"},
    "bg": {"Гринуич": "GMT"},
}

# Morocco's June is Canada's July.
LEFT_OUT = {("fr", "jui")}

# The start of "marraskuu", which is November, or else English.
UNSURE = {("fi", "mar")}

# Letters that have no accent to take off, or that CLDR does not use. Slovak has "st" and "št".
PLAIN = dict(zip("øłıςº°ţϊš", "oliσootιš", strict=True))

TEMPLATE = """\
//! The words of dates in each language.
//!
//! Written by `formats/generate/languages.py` from Unicode CLDR {cldr}, which is by Unicode, Inc.,
//! under the Unicode License v3. The script adds some spellings of its own.

use super::Meaning::{{
    self, At, Half as H, Hour, Link, Month as M, MonthOrWeekday as MW, OnOrAm, Unsure,
    Weekday as W, Year, Zone as Z,
}};

languages! {{
{languages}
}}

/// Letters outside ASCII, each with the one that stands for it in `WORDS`.
#[rustfmt::skip]
pub(super) const LETTERS: &[(char, char)] = &[
{letters}
];

/// The English names of the zones in `WORDS`.
#[rustfmt::skip]
pub(super) static ZONES: &[&str] = &[
{zones}
];

/// In order: a word, how many of its bytes are enough, its meaning, and a bit for each language.
#[rustfmt::skip]
#[allow(clippy::unreadable_literal, reason = "generated")]
pub(super) static WORDS: &[(&str, u8, Meaning, u32)] = &[
{words}
];
"""

letters = dict(PLAIN)


def fold(text: str) -> str:
    """In lower case, without accents, and with one space for the signs between letters."""
    words = " ".join(re.findall(r"[^\W\d_ʼ]+", text.lower()))
    for letter in words:
        letters.setdefault(letter, unicodedata.normalize("NFD", letter)[0])
    return "".join(letters[letter] for letter in words)


def names(calendar: Any) -> Iterator[tuple[str, str]]:
    for context in "format", "stand-alone":
        for width in "wide", "abbreviated":
            for number, name in calendar["months"][context][width].items():
                yield name, f"M({number})"
        for width in "wide", "abbreviated", "short":
            for number, day in enumerate("mon tue wed thu fri sat sun".split(), 1):
                yield calendar["days"][context][width][day], f"W({number})"


def small_words(calendar: Any) -> Iterator[tuple[str, str]]:
    for context in calendar["dayPeriods"].values():
        for width in "wide", "abbreviated":
            yield from ((context[width]["am"], "H(0)"), (context[width]["pm"], "H(1)"))
    for style in "full", "long", "medium", "short":
        date, time = calendar["dateFormats"][style], calendar["timeFormats"][style]
        for literal in re.finditer("'(.+?)'", str(date)):
            yield literal[1], "Year" if "y" in date[: literal.start()] else "Link"
        yield from ((word, "Hour") for word in re.findall("'(.+?)'", time)[:1])
        yield calendar["dateTimeFormats-atTime"]["standard"][style], "At"


def regions(code: str) -> list[str]:
    locales = sources.cldr("cldr-core", "availableLocales.json")["availableLocales"]["full"]
    return [own for own in locales if own.split("-")[0] == code and own != "el-polyton"]


@cache
def local_zones() -> dict[str, dict[str, str]]:
    """By language, the abbreviations that have one offset and that English lacks."""
    files = ("formats/src/date/zones.rs", "formats/standards/src/date/mail_zones.rs")
    source = "".join((sources.ROOT / file).read_text(encoding="utf-8") for file in files)
    english = set(re.findall(r'"([A-Z]+)"', source))
    known = {f"{name} Time" for name, _ in zones.cldr_names() if name not in zones.LEFT_OUT}
    spelled = remarks.dates("en", "timeZoneNames")["timeZoneNames"]["metazone"]
    found = {code: dict(GIVEN_ZONES.get(code, {})) for code in LANGUAGES}
    for code, locale in ((it, own) for it in LANGUAGES if it != "en" for own in regions(it)):
        groups = remarks.dates(locale, "timeZoneNames")["timeZoneNames"]["metazone"]
        for group, season in ((it, season) for it in groups for season in ("standard", "daylight")):
            short = groups[group].get("short", {}).get(season, "")
            name = spelled.get(group, {}).get("long", {}).get(season)
            if short.isalpha() and short not in english and name in known:
                found[code].setdefault(short, name)
    return found


def zone_names() -> list[str]:
    return sorted({name for own in local_zones().values() for name in own.values()})


def spellings(code: str) -> dict[str, set[str]]:
    """Every way to write a word of the language, with what it can mean."""
    written = [
        (word, is_) for is_, words in GIVEN.get(code, {}).items() for word in words.split(",")
    ]
    written += [
        (short, f"Z({zone_names().index(it)})") for short, it in local_zones()[code].items()
    ]
    # `lenient` reads English by itself. Its names are here to tell which languages share them.
    for locale in [code] if code == "en" else regions(code):
        calendar = remarks.dates(locale, "ca-gregorian")["calendars"]["gregorian"]
        written += [*names(calendar), *(small_words(calendar) if code != "en" else [])]
    whole: dict[str, set[str]] = defaultdict(set)
    for text, meaning in written:
        # Every language has AM and PM.
        if (word := fold(text)) not in ("", "am", "pm") or meaning == "OnOrAm":
            whole[word].add(meaning)
    found: dict[str, set[str]] = defaultdict(set, {word: set(whole[word]) for word in whole})
    for word, meanings in whole.items():
        for meaning in (own for own in meanings if own[:2] in ("M(", "W(") and " " not in word):
            for start in (word[:end] for end in range(3, len(word))):
                # "červen" is June, though July is "červenec".
                if all({own[0], meaning[0]} == {"M", "W"} for own in whole.get(start, ())):
                    found[start].add(meaning)
    found |= {word: {"Unsure"} for own, word in UNSURE if own == code}
    return {word: meanings for word, meanings in found.items() if (code, word) not in LEFT_OUT}


def entries(code: str) -> Iterator[tuple[str, int, str]]:
    """The words that have one meaning, or are a month and a weekday, with their shortest start."""
    sure = {}
    for word, meanings in spellings(code).items():
        text = "".join(sorted(meanings))
        if len(meanings) == 1 or re.fullmatch(r"M\(\d+\)W\(\d\)", text):
            sure[word] = re.sub(r"M\((\d+)\)W\(", r"MW(\1, ", text)
    for word in sorted(sure, key=lambda word: (-len(word), word)):
        if meaning := sure.pop(word, None):
            start = word
            while sure.get(start[:-1]) == meaning:
                start = start[:-1]
                del sure[start]
            yield word, len(start.encode()), meaning


def main() -> None:
    bits: dict[tuple[str, int, str], int] = defaultdict(int)
    for index, code in enumerate(LANGUAGES):
        for entry in entries(code):
            bits[entry] |= 1 << index
    words = [f'("{w}", {least}, {is_}, {own:#x})' for (w, least, is_), own in sorted(bits.items())]
    # Before the letters are listed, since its words have some more.
    remarks.write({code: regions(code) for code in LANGUAGES}, fold)
    cases = (
        letters | {it.upper(): letters[it] for it in letters if len(it.upper()) == 1} | {"İ": "i"}
    )
    text = TEMPLATE.format(
        cldr=sources.CLDR,
        languages=sources.rows([f'{name} "{code}"' for code, name in LANGUAGES.items()]),
        letters=sources.rows(
            [repr(it) for it in sorted(cases.items()) if "\x7f" < it[0] < "\u0500"]
        ),
        zones=sources.rows([f'"{name}"' for name in zone_names()]),
        words=sources.rows(words),
    )
    (sources.ROOT / "formats/src/language/table.rs").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
    currencies.write()
