"""Columns of dates in mixed layouts, each cell with the value that it was printed from."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from random import Random

# In these, D, M and Y stand for the day, the month and the year, and _ for the separator.
ORDERS = ["D_M_Y", "M_D_Y", "Y_M_D"]
SEPARATORS = ["/", "/", "/", "-", "-", ".", ".", ". ", " "]
NAMED_DATES = [
    "%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%Y%m%d", "%d %b %Y", "%-d %B %Y", "%b %-d, %Y", "%B %d %Y",
    "%d-%b-%Y", "%d-%b-%y", "%d %b %y", "%d%b%Y", "%b. %-d, %Y", "%-d %b '%y", "%Y %b %d",
    "%B {ordinal}, %Y", "the {ordinal} of %B %Y", "%d/%b/%Y", "%Y年%-m月%-d日",
]  # fmt: skip
WEEKDAYS = ["%a ", "%a, ", "%A, "]
JOINTS = [" ", " ", " ", " ", ", ", " at ", "T", " - ", "_", " @ ", " | "]
TIMES = [
    "%H:%M", "%H:%M", "%H:%M:%S", "%H:%M:%S", "%-H:%M", "%-I:%M %p", "%I:%M:%S %p", "%-I:%M%P",
    "%H.%M.%S", "%Hh%M", "%H:%M hrs", "%H:%M:%S,000", "%H:%M:%S.000",
]  # fmt: skip
# Each with its minutes east of Greenwich.
ZONES = {
    "Z": 0, " UTC": 0, " GMT": 0, " +0200": 120, "+05:30": 330, "-05:00": -300, " -0800": -480,
    " EST": -300, " PDT": -420, " CET": 60, " CEST": 120, " JST": 540, " MSK": 180, " GMT+2": 120,
    " +0100 (CET)": 60, " (UTC)": 0, " Gulf Standard Time": 240, " Eastern Standard Time": -300,
    " +0300 MSK": 180,
}  # fmt: skip
NO_DATES = ["", "N/A", "-", "unknown", "see above", "0", "31/31/2024", "Date"]


@dataclass(frozen=True)
class Cell:
    text: str
    value: str
    """As a `Moment` displays. It is empty for a cell that is no date."""


@dataclass(frozen=True)
class Layout:
    pattern: str
    zone: str

    def cell(self, instant: datetime) -> Cell:
        suffix = {1: "st", 2: "nd", 3: "rd", 21: "st", 22: "nd", 23: "rd", 31: "st"}
        ordinal = f"{instant.day}{suffix.get(instant.day, 'th')}"
        text = instant.strftime(self.pattern.format(ordinal=ordinal)) + self.zone
        value = "%Y-%m-%d"
        if "%M" in self.pattern:
            value += "T%H:%M:%S" if "%S" in self.pattern else "T%H:%M:00"
        return Cell(text, instant.strftime(value) + self.offset(instant))

    def offset(self, instant: datetime) -> str:
        if not self.zone:
            return ""
        minutes = ZONES[self.zone]
        if self.zone == " MSK" and datetime(2011, 3, 27) <= instant < datetime(2014, 10, 26):
            minutes += 60
        return f"{'-' if minutes < 0 else '+'}{abs(minutes) // 60:02}:{abs(minutes) % 60:02}"


def numeric_date(random: Random, order: str) -> str:
    flag = random.choice(["", "", "-"])
    parts = {
        "D": f"%{flag}d",
        "M": f"%{flag}m",
        "Y": random.choice(["%Y", "%Y", "%Y", "%y", "%y", "'%y"]),
        "_": random.choice(SEPARATORS),
    }
    return "".join(parts[letter] for letter in order)


def layout(random: Random, order: str) -> Layout:
    if random.random() < 0.1:
        return Layout(random.choice(["%Y-%m-%dT%H:%M:%S", "%a, %d %b %Y %H:%M:%S"]), " GMT")
    pattern = numeric_date(random, order) if random.random() < 0.6 else random.choice(NAMED_DATES)
    if random.random() < 0.12:
        pattern = random.choice(WEEKDAYS) + pattern
    if random.random() < 0.02:
        return Layout(random.choice(["[%s]", '"%s"', "%s."]).replace("%s", pattern), "")
    if random.random() < 0.4:
        return Layout(pattern, "")
    if re.search("[dm] %-?[dm]", pattern):
        # 80960b4 took the signs in the time of such a date for its separator, and so guessed.
        return Layout(pattern + " %H:%M", "")
    if random.random() < 0.08:
        return Layout(random.choice(TIMES) + random.choice([" ", ", ", " on "]) + pattern, "")
    zone = random.choice(list(ZONES)) if random.random() < 0.5 else ""
    return Layout(pattern + random.choice(JOINTS) + random.choice(TIMES), zone)


def column(random: Random) -> list[Cell]:
    """Up to six layouts, mostly of one order, and perhaps a few cells that are no dates."""
    usual = random.choices(ORDERS, weights=[5, 4, 1])[0]
    layouts = [
        layout(random, usual if random.random() < 0.8 else random.choice(ORDERS))
        for _ in range(random.choice([1, 1, 2, 2, 3, 3, 6]))
    ]
    first = datetime(random.randrange(1990, 2026), 1, 1)
    seconds = random.choice([1, 3, 15]) * 365 * 86_400

    def cell() -> Cell:
        if random.random() < 0.04:
            return Cell(random.choice(NO_DATES), "")
        return random.choice(layouts).cell(first + timedelta(seconds=random.randrange(seconds)))

    return [cell() for _ in range(random.choice([1, 2, 3, 3, 4, 6, 10, 20]))]
