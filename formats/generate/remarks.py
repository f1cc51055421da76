"""Writes formats/src/language/remark_table.rs, for languages.py.

These words tell what a remark in brackets is about. They are not kept apart by language, since a
remark is often in another language than its date.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import sources

Fold = Callable[[str], str]

EAST_ASIAN = ["zh", "zh-Hant", "ja", "ko"]
US_ZONES = ["America_Eastern", "America_Central", "America_Mountain", "America_Pacific"]
CITIES = """New_York Chicago Denver Los_Angeles Phoenix Detroit Toronto Winnipeg Edmonton Vancouver
    Mexico_City Monterrey Tijuana Cancun Guatemala Costa_Rica El_Salvador Managua Panama""".split()

# Places that have no zone of their own, and small words that say nothing against America.
GIVEN_AMERICAN = """Atlanta Austin Boston California Californie Canada Dallas EEUU Florida Floride
    Houston Kalifornien Kanada Miami Montreal NYC Ottawa Quebec San Francisco Seattle Texas USA
    Washington Вашингтон США centro din este for local locale normal часово
    Antonio Baltimore Belice Bogota Calgary CDMX Colombia Diego Ecuador Estados Etats Filadelfia
    Guadalajara Honduras Jose Lima Merida Minneapolis Nashville Nicaragua Ontario Orlando Orleans
    Peru Philadelphia Portland Puebla Queretaro Quito Tegucigalpa Unidos Unis Uniti Stati Vegas"""
GIVEN_TIME = "aika aikaa ido tid tijd zeit времени часом"
# CLDR has "tomorrow" and "next week", but no "the next day". It takes one of these words, or a
# word for "day" and one for "next" or "previous".
GIVEN_OTHER_DAY = """Folgetag Vortag lendemain veille indomani endema nazajutrz nazajutri nazitri
    sutradan masnap ertesi keesokan esoknya назавтра накануне напередодні επομένη"""
GIVEN_DAY = """dag dagen dan dana day den dia dne dnia dnu dzien giorno gun hari jour nap napon
    paiva paivana tag tages ziua ден день дня μέρα ημέρα"""
GIVEN_NEXT = """anterior berikutnya dalsi danach darauf davor despues dopo edellinen edellisena
    efter elozo erna etter folgenden following foregaende forrige kovetkezo naechsten nachsten
    nachster naeste naslednji nasledujici nasledujuci nasta nastepnego nastepny neste onceki
    poprzedniego precedent precedente predchozi seguent seguente seguinte seuraava seuraavana
    siguiente sljedeci sljedeceg sonraki spater successivo suivant urmatoare volgende vorherigen
    vorige следващия следующего следующий предыдущего предыдущий наступний наступного επόμενη
    προηγούμενη"""
UNSPACED_OTHER_DAY = "翌日 翌朝 前日 次日 隔天 第二天 前一天 익일 다음날 전날"
# "Updated", "published", "about" and "universal": the usual remarks that name no place.
GIVEN_NOTES = """aktualisiert geandert bearbeitet veroffentlicht voraussichtlich geplant circa etwa
    mis modifie publie environ prevu actualizado actualizada modificado editado publicado aprox
    aproximadamente previsto atualizado aggiornato modificato pubblicato actualitzat actualizat
    bijgewerkt gewijzigd ongeveer uppdaterad opdateret oppdatert paivitetty aktualizacja około
    aktualizovano aktualizovane azurirano posodobljeno frissitve guncellendi diperbarui обновлено
    изменено примерно оновлено обновено ενημερώθηκε universel universale universal"""
# Everyday forms of a part of the day, by the form that CLDR has.
GIVEN_FORMS = {
    "вечер": "вечером", "ночь": "ночью", "утро": "утром", "полдень": "днем", "вечір": "ввечері",
    "ніч": "вночі", "sera": "serata", "soir": "soiree",
}  # fmt: skip

# Short forms, and the last words of phrases, which alone mean something else.
LEFT_OUT = {"form", "hari", "once", "sonra", "sore", "день", "дня"}

TEMPLATE = """\
//! Words of any language that tell what a remark is about.
//!
//! Written by `formats/generate/languages.py` from Unicode CLDR {cldr}, which is by Unicode, Inc.,
//! under the Unicode License v3. The script adds some words of its own.

use super::topic::Topic::{{
    self, America as A, Day, Next, Note, OtherDay, PartOfDay as P, Summer as S, Time as T,
}};

/// In order.
#[rustfmt::skip]
pub(super) static TOPICS: &[(&str, Topic)] = &[
{words}
];

/// Chinese, Japanese and Korean, which put no spaces around them.
#[rustfmt::skip]
pub(super) static UNSPACED: &[(&str, Topic)] = &[
{unspaced}
];
"""


def dates(locale: str, file: str) -> Any:
    return sources.cldr("cldr-dates-full", f"main/{locale}/{file}.json")["main"][locale]["dates"]


def periods(locale: str) -> Iterator[tuple[str, set[int]]]:
    """Each name of a part of the day, with its hours."""
    all_rules = sources.cldr("cldr-core", "supplemental/dayPeriods.json")["supplemental"]
    rules = all_rules["dayPeriodRuleSet"][locale.split("-")[0]]
    for context in dates(locale, "ca-gregorian")["calendars"]["gregorian"]["dayPeriods"].values():
        for period in rules.keys() & context["wide"].keys():
            rule = {key: int(time[:2]) for key, time in rules[period].items()}
            start = rule["_at"] if "_at" in rule else rule["_from"]
            length = (rule.get("_before", start + 1) - start) % 24
            hours = {(start + hour) % 24 for hour in range(length)}
            yield from ((context[width][period], hours) for width in ("wide", "abbreviated"))


def confirmed(hours: set[int]) -> int:
    """A bit for each hour from 0 to 12 that such a part of the day leaves as it is written."""
    # People stretch a part of the day, but "12 in the morning" is no noon.
    near = {(hour + step) % 24 for hour in hours for step in range(-2, 3)}
    sure = {it for own in (hours, near) for it in range(1, 12) if it in own and it + 12 not in own}
    is_noon = 12 in hours or 12 in near and 11 not in hours
    is_after_midnight = 0 in near or max(hours) < 12
    return sum(1 << hour for hour in sure) | is_noon << 12 | is_after_midnight


def parts_of_day(codes: Iterable[str], word_of: Fold) -> dict[str, str]:
    bits: dict[str, int] = defaultdict(lambda: -1)
    for code in codes:
        hours: dict[str, set[int]] = defaultdict(set)
        for name, own in periods(code):
            hours[word_of(name)] |= own
        for word, own in hours.items():
            bits[word] &= confirmed(own)
    return {word: f"P({own:#x})" for word, own in bits.items()}


def zone_words(locales: list[str], fold: Fold) -> dict[str, str]:
    texts: dict[str, list[str]] = defaultdict(list)
    for locale in locales:
        names = dates(locale, "timeZoneNames")["timeZoneNames"]
        texts["time"] += [names["regionFormat"], names["regionFormat-type-standard"]]
        texts["summer"] += [names["regionFormat-type-daylight"]]
        for zone in US_ZONES:
            spelled = names["metazone"][zone]["long"]
            texts["english" if locale == "en" else "america"] += [spelled["generic"]]
            texts["english" if locale == "en" else "america"] += [spelled["standard"]]
        cities = names["zone"]["America"]
        texts["america"] += [cities.get(city, {}).get("exemplarCity", city) for city in CITIES]
    texts["english"] += [GIVEN_AMERICAN]
    texts["time"] += [GIVEN_TIME]
    # A word has the last of these topics that it is found under. English words are no sign of
    # another language.
    topics = {"summer": "S", "america": "A", "time": "T", "english": "A"}
    return {word: it for key, it in topics.items() for word in fold(" ".join(texts[key])).split()}


def write(regions: dict[str, list[str]], fold: Fold) -> None:
    """`regions` has the locales of each language, and `fold` spells a word as the tables do."""
    foreign = [code for code in regions if code != "en"]
    words = parts_of_day(foreign, lambda name: fold(name).split()[-1])
    words |= {fold(form): words[fold(word)] for word, form in GIVEN_FORMS.items()}
    words = {word: it for word, it in words.items() if len(word) > 3 and word not in LEFT_OUT}
    words |= zone_words(["en", *(own for code in foreign for own in regions[code])], fold)
    given = {"Day": GIVEN_DAY, "Next": GIVEN_NEXT, "OtherDay": GIVEN_OTHER_DAY, "Note": GIVEN_NOTES}
    words |= {fold(word): topic for topic, own in given.items() for word in own.split()}
    unspaced = parts_of_day(EAST_ASIAN, str) | dict.fromkeys(UNSPACED_OTHER_DAY.split(), "OtherDay")
    # CLDR ends this night before midnight, but it is also the end of 深夜, the small hours.
    unspaced["夜"] = unspaced["夜中"]
    text = TEMPLATE.format(
        cldr=sources.CLDR,
        words=sources.rows([f'("{w}", {words[w]})' for w in sorted(words) if len(w) > 2]),
        unspaced=sources.rows([f'("{word}", {it})' for word, it in sorted(unspaced.items())]),
    )
    (sources.ROOT / "formats/src/language/remark_table.rs").write_text(text, encoding="utf-8")
