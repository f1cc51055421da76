#!/usr/bin/env python3
"""Writes formats/src/date/zones/spelled.rs.

CLDR names groups of zones ("metazones"), and says which zone stands for each group and when it
belonged to it. A name's offsets are those of that zone on each such day since 1970.
"""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

import sources

FIRST_DAY = datetime(1970, 1, 1, 12, tzinfo=UTC)
LAST_DAY = datetime(2025, 12, 31, 12, tzinfo=UTC)
EVER, FOREVER = 0, 9999


class Meaning(NamedTuple):
    """The latest offset as `hhmm` east, and the first and last year in which there was another."""

    offset: int
    moved: tuple[int, int] | None = None


# zones.rs has two as ambiguous: Windows uses Arabia's name for the Gulf, and Samoa's is also
# American Samoa's. The places of the other two have gone back to an offset that CLDR gives another
# name.
LEFT_OUT = {"Arabian Standard", "Samoa Standard", "Casey", "Lanka"}

GIVEN = {
    # CLDR names these for one zone, or did so in an earlier release.
    "British Summer": Meaning(100),
    "Coordinated Universal": Meaning(0),
    "Irish Standard": Meaning(100),
    "Northwest Mexico Daylight": Meaning(-700),
    "Northwest Mexico Standard": Meaning(-800),
    "West Africa Summer": Meaning(200),
    # Their zones have had no summer time since 1970.
    "Arabian Daylight": Meaning(400),
    "Japan Daylight": Meaning(1000),
    # People use these of the place, also in years in which CLDR puts it in another group.
    "East Greenland Standard": Meaning(-100, (2024, FOREVER)),
    "East Greenland Summer": Meaning(0, (2024, FOREVER)),
    "East Kazakhstan": Meaning(600, (2024, FOREVER)),
    "Novosibirsk Standard": Meaning(700, (EVER, 2016)),
    "Türkiye Standard": Meaning(300, (EVER, 2016)),
    "Volgograd Standard": Meaning(300, (EVER, 2020)),
    "West Greenland Summer": Meaning(-200, (2024, FOREVER)),
}

# Names of earlier releases, and one for all seasons, with the name that they mean the same as.
SYNONYMS = {
    "Apia Daylight": "Samoa Daylight",
    "Apia Standard": "Samoa Standard",
    "Brunei Darussalam": "Brunei",
    "Central European": "Central European Standard",
    "Dumont-d’Urville": "Dumont d’Urville",
    "East Timor": "Timor-Leste",
    "Hovd Standard": "Khovd Standard",
    "Hovd Summer": "Khovd Summer",
    "Petropavlovsk-Kamchatski Standard": "Kamchatka Standard",
    "Ponape": "Pohnpei",
    "Taipei Standard": "Taiwan Standard",
    "Turkey": "Türkiye Standard",
    "West Africa Standard": "West Africa",
}

# The abbreviations in zones.rs whose offset has moved, with a name that moved with them.
ABBREVIATIONS = {
    "IRDT": "Iran Daylight",
    "IRST": "Iran Standard",
    "MSK": "Moscow Standard",
    "MYT": "Singapore Standard",
    "NDT": "Newfoundland Daylight",
    "NPT": "Nepal",
    "SGT": "Singapore Standard",
}

TEMPLATE = """\
//! Zones as English spells them out, less the last word, "Time".
//!
//! Written by `formats/generate/zones.py`. The names are those of Unicode CLDR {cldr} that have
//! been in use since 1970, and some from earlier releases. The offsets and years are from the IANA
//! time zone database, {tzdata}.

/// In order, each with its latest offset, as `hhmm` east.
#[rustfmt::skip]
pub(super) const SPELLED: &[(&str, i16)] = &[
{spelled}
];

/// Names, short ones too, that had another offset at some time between two years. In order.
#[rustfmt::skip]
pub(super) const MOVED: &[(&str, i16, i16)] = &[
{moved}
];
"""


def local_days(zone: str, periods: list[dict[str, str]]) -> Iterator[datetime]:
    """The zone's time on each day of the periods, whose ends CLDR gives in UTC."""
    for count in range((LAST_DAY - FIRST_DAY).days + 1):
        day = FIRST_DAY + timedelta(days=count)
        text = str(day)
        if any(period.get("_from", "0") <= text < period.get("_to", "9") for period in periods):
            yield day.astimezone(sources.zone(zone))


def meaning_on(days: list[datetime]) -> Meaning:
    latest = days[-1]
    years = [day.year for day in days if day.utcoffset() != latest.utcoffset()]
    moved = (years[0] if years[0] > FIRST_DAY.year else EVER, years[-1]) if years else None
    return Meaning(int(f"{latest:%z}"[:5]), moved)


def cldr_names() -> Iterator[tuple[str, Meaning]]:
    groups = sources.cldr("cldr-core", "supplemental/metaZones.json")["supplemental"]["metaZones"]
    english = sources.cldr("cldr-dates-full", "main/en/timeZoneNames.json")["main"]["en"]
    names = english["dates"]["timeZoneNames"]["metazone"]
    for entry in (entry["mapZone"] for entry in groups["metazones"]):
        group, zone = entry["_other"], entry["_type"]
        if entry["_territory"] != "001" or group not in names:
            continue
        history = groups["metazoneInfo"]["timezone"]
        for part in zone.split("/"):
            history = history[part]
        periods = [use["usesMetazone"] for use in history]
        days = list(local_days(zone, [period for period in periods if period["_mzone"] == group]))
        for season, is_summer in ("standard", False), ("daylight", True):
            name = names[group]["long"].get(season)
            in_season = [day for day in days if bool(day.dst()) == is_summer]
            if name and in_season:
                yield name.removesuffix(" Time"), meaning_on(in_season)


def main() -> None:
    names = dict(cldr_names()) | GIVEN
    names |= {synonym: names[name] for synonym, name in SYNONYMS.items()}
    names = {name: meaning for name, meaning in names.items() if name not in LEFT_OUT}
    with_short = names | {short: names[name] for short, name in ABBREVIATIONS.items()}
    # The first name that fits is taken, so "Brunei Darussalam" stands before "Brunei".
    spelled = [f'("{name}", {names[name].offset})' for name in sorted(names, key="{}~".format)]
    moved = [
        f'("{name}", {years[0]}, {years[1]})'
        for name, (_, years) in sorted(with_short.items())
        if years
    ]
    text = TEMPLATE.format(
        cldr=sources.CLDR,
        tzdata=sources.TZDATA,
        spelled=sources.rows(spelled),
        moved=sources.rows(moved),
    )
    (sources.ROOT / "formats/src/date/zones/spelled.rs").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
