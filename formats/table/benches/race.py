"""race.py PROGRAM: fallible-table with a schema, against DuckDB with its columns given.

Each has one thread. They take turns, and each one's least processor time counts.
"""

import csv
import filecmp
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from datetime import datetime, timedelta
from string import ascii_lowercase

import duckdb

ROWS = 1_000_000
ROUNDS = 9
PLACES = ["Leeds", "Portland, OR", "São Paulo", "12 Mill Lane", "New York"]


def moment() -> datetime:
    return datetime(1970, 1, 1) + timedelta(seconds=random.randrange(2_140_000_000))


# DuckDB's type, and a random cell.
COLUMNS: dict[str, tuple[str, Callable[[], object]]] = {
    "id": ("BIGINT", lambda: random.randrange(ROWS)),
    "created": ("TIMESTAMP", moment),
    "due": ("DATE", lambda: moment().date()),
    "quantity": ("BIGINT", lambda: random.randrange(500)),
    "price": ("DECIMAL(18, 2)", lambda: f"{random.randrange(200_000) / 100:.2f}"),
    "paid": ("BOOLEAN", lambda: random.choice(["true", "false"])),
    "customer": (
        "VARCHAR",
        lambda: "".join(random.choices(ascii_lowercase, k=random.randint(8, 18))),
    ),
    "place": ("VARCHAR", lambda: random.choice(PLACES)),
}

program = os.path.abspath(sys.argv[1])
folder = tempfile.TemporaryDirectory()
os.chdir(folder.name)
database = duckdb.connect(config={"threads": 1})
types = {name: kind for name, (kind, _) in COLUMNS.items()}


def read_csv(path: str) -> str:
    return f"FROM read_csv('{path}', auto_detect = false, header = true, columns = {types})"


def ours(*flags: str) -> float:
    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    start = spent()
    subprocess.run(
        [program, "in.csv", *flags],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        check=True,
    )
    return spent() - start


def theirs(query: str) -> float:
    start = time.process_time()
    database.execute(query)
    return time.process_time() - start


random.seed(2024)
with open("in.csv", "w", newline="", encoding="utf-8") as file:
    writer = csv.writer(file)
    writer.writerow(COLUMNS)
    for _ in range(ROWS):
        writer.writerow("" if random.random() < 0.02 else cell() for _, cell in COLUMNS.values())
ours("--write-schema", "s.toml")

TO_MEMORY = f"CREATE OR REPLACE TEMPORARY TABLE typed AS {read_csv('in.csv')}"
RACES = {
    "CSV to `/dev/null`, against reading alone": ([], TO_MEMORY),
    "CSV to a file": (["-o", "ours.csv"], f"COPY ({read_csv('in.csv')}) TO 'theirs.csv'"),
    "Parquet to a file": (
        ["-o", "ours.parquet", "--to", "parquet"],
        f"COPY ({read_csv('in.csv')}) TO 'theirs.parquet'",
    ),
}
print("| writing | ours, ms | DuckDB, ms | times as fast |\n|---|--:|--:|--:|")
for name, (flags, query) in RACES.items():
    rounds = [(ours("--schema", "s.toml", *flags), theirs(query)) for _ in range(ROUNDS)]
    own, other = map(min, zip(*rounds, strict=True))
    print(f"| {name} | {own * 1000:.0f} | {other * 1000:.0f} | {other / own:.2f} |")

for written in read_csv("ours.csv"), "FROM 'ours.parquet'":
    database.execute(f"COPY ({written}) TO 'again.csv'")
    if not filecmp.cmp("again.csv", "theirs.csv", shallow=False):
        sys.exit(f"the values differ: {written}")
