"""read_back.py PROGRAM: writes Parquet with fallible-table, and reads it back with DuckDB."""

import csv
import subprocess
import sys
import tempfile
from datetime import UTC, date, datetime, time
from decimal import Decimal
from pathlib import Path
from uuid import UUID

import duckdb

KEY = "67e55044-10b1-426f-9247-bb680e5fe0c8"
# A name, a cell, and the type and the value that DuckDB should find.
COLUMNS: list[tuple[str, str, str, object]] = [
    ("day", "25/12/2023", "DATE", date(2023, 12, 25)),
    ("local", "2024-09-13 12:55", "TIMESTAMP", datetime(2024, 9, 13, 12, 55)),
    (
        "instant",
        "2024-09-13T12:55:00+02:00",
        "TIMESTAMP WITH TIME ZONE",
        datetime(2024, 9, 13, 10, 55, tzinfo=UTC),
    ),
    ("month", "Sep 1969", "DATE", date(1969, 9, 1)),
    ("time", "2:05 PM", "TIME", time(14, 5)),
    ("count", "-1,200,000", "BIGINT", -1_200_000),
    ("total", "(1.200,50 €)", "DECIMAL(38,2)", Decimal("-1200.50")),
    ("paid", "Yes", "BOOLEAN", True),
    ("key", KEY, "UUID", UUID(KEY)),
    ("note", ' a "b",\nc ', "VARCHAR", ' a "b",\nc '),
]

folder = tempfile.TemporaryDirectory()
source, table, schema = (str(Path(folder.name, name)) for name in ("in.csv", "t.parquet", "s.toml"))


def convert(rows: list[list[str]], *flags: str) -> tuple[int, str]:
    """The status and the report."""
    with open(source, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    command = [sys.argv[1], source, "--to", "parquet", "--output", table, *flags]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done.returncode, done.stderr


def select(what: str = "*") -> duckdb.DuckDBPyRelation:
    return duckdb.sql(f"SELECT {what} FROM '{table}'")


def expect(found: object, right: object) -> None:
    if found != right:
        sys.exit(f"expected {right!r:.400}, found {found!r:.400}")


def each_kind_has_its_type() -> None:
    names, cells, types, values = zip(*COLUMNS, strict=True)
    # Several batches.
    rows = [list(names), *[list(cells)] * 20_000, [""] * (len(names) - 1) + ["x"]]
    expect(convert(rows)[0], 0)
    expect((select().columns, [str(it) for it in select().types]), (list(names), list(types)))
    expect(select().fetchall(), [values] * 20_000 + [(None,) * (len(names) - 1) + ("x",)])


def a_reject_is_null() -> None:
    status, report = convert([["day"], ["2024-02-28"], ["2024-02-30"], ["N/A"], ["2024-02-29"]])
    expect((status, "rejects are null (1 of 3" in report), (1, True))
    expect(select("day(day)").fetchall(), [(28,), (None,), (None,), (29,)])


def a_late_value_widens_the_type() -> None:
    last = ["2024-02-28 10:00", "2024-02-28 10:00:00.123456789", "1" + "0" * 19]
    rows = [["a", "b", "c"], *[["2024-02-28", "2024-02-28 10:00:00", "1"]] * 10_000, last]
    expect(convert(rows)[0], 0)
    found = select("max(COLUMNS(*))::VARCHAR").fetchall()
    expect(found, [("2024-02-28 10:00:00", last[1], last[2])])


def a_schema_keeps_the_types_and_rounds_nothing() -> None:
    names, first = ["day", "total"], ["2024-02-28", "1.25"]
    expect(convert([names, first], "--write-schema", schema)[0], 0)
    status, report = convert([names, first, ["2024-02-28T10:00", "1.255"]], "--schema", schema)
    expect((status, report.count("cannot hold this")), (1, 2))
    expect(select().fetchall(), [(date(2024, 2, 28), Decimal("1.25")), (None, None)])
    expect(convert([names], "--schema", schema)[0], 0)
    expect(([str(it) for it in select().types], len(select())), (["DATE", "DECIMAL(38,2)"], 0))


def printed_floats_stay_floats() -> None:
    cells = ["12.5", "0.30000000000000004", "1.2345678901234567e-22"]
    expect(convert([["x"], *([cell] for cell in cells)])[0], 0)
    expect(select().fetchall(), [(float(cell),) for cell in cells])


def names_are_unique() -> None:
    expect(convert([["a", "a", "", "a_2"], ["1", "2", "3", "4"]])[0], 0)
    expect(select().columns, ["a", "a_2_2", "3", "a_2"])


for test in (
    each_kind_has_its_type,
    a_reject_is_null,
    a_late_value_widens_the_type,
    a_schema_keeps_the_types_and_rounds_nothing,
    printed_floats_stay_floats,
    names_are_unique,
):
    test()
    print(f"{test.__name__} ... ok")
