"""engines.py PATTERN ROWS: polars and DuckDB on one thread, driven by engines.rs.

It reads ROWS lines of text. For each engine it prints a line of answers, in microseconds since
1970. Then it takes an engine's name from each further line, parses the column with that engine,
and prints an empty line.
"""

import os
import sys
from collections.abc import Callable

os.environ["POLARS_MAX_THREADS"] = "1"

import duckdb
import polars

pattern = sys.argv[1].replace("%F", "%Y-%m-%d").replace("%T", "%H:%M:%S")
texts = [sys.stdin.readline().removesuffix("\n") for _ in range(int(sys.argv[2]))]

series = polars.Series(texts)
target = polars.Datetime("us") if "%M" in pattern else polars.Date()

database = duckdb.connect(config={"threads": 1})
database.execute("CREATE TABLE rows AS SELECT unnest(string_split(?, chr(10))) AS text", ["\n".join(texts)])
parsed = f"try_strptime(text, '{pattern}')"


def by_polars(cache: bool) -> polars.Series:
    return series.str.strptime(target, pattern, strict=False, cache=cache)


ENGINES: dict[str, Callable[[], object]] = {
    "polars": lambda: by_polars(cache=False),
    "polars with its cache": lambda: by_polars(cache=True),
    # An aggregate, so that handing the values to Python is not timed.
    "DuckDB": lambda: database.execute(f"SELECT max({parsed}) FROM rows").fetchall(),
}

for cache in False, True:
    print(*by_polars(cache).dt.epoch("us"))
answers = database.execute(f"SELECT epoch_us({parsed}) FROM rows").fetchall()
print(*(answer for (answer,) in answers), flush=True)

for name in sys.stdin:
    ENGINES[name.strip()]()
    print(flush=True)
