"""polars and DuckDB on one thread, driven by python.rs.

    engines.py dates PATTERN ROWS    reads ROWS lines, and answers in microseconds since 1970
    engines.py table FILE            infers a CSV file's types, and answers with its rows and types

It prints a line of answers for each engine. Then it takes an engine's name from each further line,
runs that engine, and prints the seconds of processor time that it took.
"""

import os
import sys
import time
from collections.abc import Callable

os.environ["POLARS_MAX_THREADS"] = "1"

import duckdb
import polars

Engines = dict[str, Callable[[], object]]

database = duckdb.connect(config={"threads": 1})


def dates(pattern: str, rows: str) -> Engines:
    pattern = pattern.replace("%F", "%Y-%m-%d").replace("%T", "%H:%M:%S")
    texts = [sys.stdin.readline().removesuffix("\n") for _ in range(int(rows))]
    series = polars.Series(texts)
    target = polars.Datetime("us") if "%M" in pattern else polars.Date()
    create = "CREATE TABLE rows AS SELECT unnest(string_split(?, chr(10))) AS text"
    database.execute(create, ["\n".join(texts)])
    parsed = f"try_strptime(text, '{pattern}')"

    def by_polars(cache: bool) -> polars.Series:
        return series.str.strptime(target, pattern, strict=False, cache=cache)

    for cache in False, True:
        print(*by_polars(cache).dt.epoch("us"))
    answers = database.execute(f"SELECT epoch_us({parsed}) FROM rows").fetchall()
    print(*(answer for (answer,) in answers))
    return {
        "polars": lambda: by_polars(cache=False),
        "polars with its cache": lambda: by_polars(cache=True),
        # An aggregate, so that handing the values to Python is not timed.
        "DuckDB": lambda: database.execute(f"SELECT max({parsed}) FROM rows").fetchall(),
    }


def table(path: str) -> Engines:
    def by_polars(**options: None) -> tuple[int, int]:
        frame = polars.read_csv(path, try_parse_dates=True, **options)
        return frame.height, sum(kind != polars.String for kind in frame.dtypes)

    def by_duckdb(options: str) -> tuple[int, int]:
        query = f"CREATE TEMPORARY TABLE typed AS FROM read_csv(?{options})"
        [(rows,)] = database.execute(query, [path]).fetchall()
        columns = database.execute("DESCRIBE typed").fetchall()
        typed = sum(column[1] != "VARCHAR" for column in columns)
        database.execute("DROP TABLE typed")
        return rows, typed

    print(*by_polars())
    print(*by_duckdb(""))
    return {
        "polars": lambda: by_polars(),
        "polars, all rows": lambda: by_polars(infer_schema_length=None),
        "DuckDB": lambda: by_duckdb(""),
        "DuckDB, all rows": lambda: by_duckdb(", sample_size = -1"),
    }


engines = {"dates": dates, "table": table}[sys.argv[1]](*sys.argv[2:])
sys.stdout.flush()
for name in sys.stdin:
    start = time.process_time()
    engines[name.strip()]()
    print(time.process_time() - start, flush=True)
