#!/usr/bin/env python3
"""stand_in.py [FLAG..] FILE: takes the place of the `table` example, but ignores the flags.

ENGINE is `polars`, `DuckDB` or the path of the example. It types the file's columns by its own
inference, and the values are written as the example writes them.
"""

import csv
import os
import sys
from datetime import date, time
from decimal import Decimal

engine, path = os.environ["ENGINE"], sys.argv[-1]


def written(value: object) -> object:
    match value:
        case bool():
            return str(value).lower()
        case float():
            return format(Decimal(repr(value)), "f")
        case date() | time():
            return value.isoformat()
    return value


if engine == "polars":
    import polars

    rows = polars.read_csv(path, try_parse_dates=True).rows()
elif engine == "DuckDB":
    import duckdb

    rows = duckdb.execute("FROM read_csv(?, header = true, delim = ',')", [path]).fetchall()
else:
    os.execv(engine, [engine, path])

csv.writer(sys.stdout).writerows([("row", "value"), *(map(written, row) for row in rows)])
