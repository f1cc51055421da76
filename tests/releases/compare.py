"""Fails if a generated column that a release read rightly has lost or changed a value today."""

import argparse
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from random import Random

from generate import Cell, column

SHOWN = 10

# A date such as 17.10.14 has several readings. 80960b4 chose one by signs that later releases do
# not trust, and was sometimes right by luck: column/decide has the rules on two-digit years,
# zones that have moved, and ranges. Such a column may differ, if no more than one in 5,000 does.
HAS_GUESSED = "80960b4"
SHORT_DATE = re.compile(r"\D*\d\d?([-/. ]+)\d\d?\1\d\d?(?!\d)")
RARITY = 5_000


@dataclass(frozen=True)
class Answer:
    format: str
    values: list[str]

    def misreads(self, cells: list[Cell]) -> bool:
        both = zip(self.values, cells, strict=True)
        return any(value not in ("", cell.value) for value, cell in both)

    def is_right(self, cells: list[Cell], may_be_partial: bool) -> bool:
        is_whole = self.values == [cell.value for cell in cells]
        return any(self.values) and (is_whole or may_be_partial and not self.misreads(cells))

    def keeps(self, earlier: "Answer") -> bool:
        return all(old in ("", new) for old, new in zip(earlier.values, self.values, strict=True))


def answers(reader: Path, columns: list[list[Cell]]) -> list[Answer]:
    lines = "".join("\t".join(cell.text for cell in cells) + "\n" for cells in columns)
    output = subprocess.check_output([reader], input=lines, encoding="utf-8")
    fields = (line.split("\t") for line in output.splitlines())
    return [Answer(first, rest) for first, *rest in fields]


def show(cells: list[Cell], old: Answer, new: Answer) -> None:
    print(f"\n  was {old.format}\n  is  {new.format}")
    for cell, before, after in zip(cells, old.values, new.values, strict=True):
        change = "" if before == after else f": was {before or 'refused'}, is {after or 'refused'}"
        print(f"    {cell.text!r}{change}")


def compare(release: Path, columns: list[list[Cell]], today: list[Answer]) -> bool:
    """Prints what has changed since `release`, and says whether it is as good as nothing."""
    has_guessed = release.name == HAS_GUESSED
    # Rows that it could not read have since become evidence, so only whole columns are held to it.
    both = zip(columns, answers(release, columns), today, strict=True)
    right = [(cells, old, new) for cells, old, new in both if old.is_right(cells, not has_guessed)]
    changed = [(cells, old, new) for cells, old, new in right if not new.keeps(old)]
    print(f"{release.name}: {len(changed)} of {len(right)} columns that it read rightly changed")

    if has_guessed and len(changed) <= 1 + len(right) // RARITY:
        changed = [case for case in changed if not any(SHORT_DATE.match(it.text) for it in case[0])]
        print(f"  {len(changed)} of them without a date that it had to guess")
    for case in sorted(changed, key=lambda case: len(case[0]))[:SHOWN]:
        show(*case)
    return bool(right) and not changed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--columns", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("today", type=Path, help="reader.rs, built against today's code")
    parser.add_argument("releases", type=Path, nargs="+", help="the same, against each release")
    arguments = parser.parse_args()

    random = Random(arguments.seed)
    columns = [column(random) for _ in range(arguments.columns)]
    today = answers(arguments.today, columns)
    verdicts = [compare(release, columns, today) for release in arguments.releases]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
