#!/usr/bin/env bash
# engines.sh [dates] [tables] [program] [answers]: against polars and DuckDB, which it installs under target/.
# The first three are races. `answers` counts right and wrong columns of ../shared/columns.
set -euo pipefail
cd "$(dirname "$0")/../../.."
target=$(realpath -m "${CARGO_TARGET_DIR:-target}")
export FALLIBLE_PYTHON=$target/engines/bin/python PATH=$target/engines/bin:$PATH RUST_BACKTRACE=1

[ -x "$FALLIBLE_PYTHON" ] || python3 -m venv "$target/engines"
"$FALLIBLE_PYTHON" -m pip install --quiet polars==2.2.0 duckdb==2.0.1 pytz

# The judge fails unless every column is right.
count() {
  { ../shared/columns/run ../shared/columns/*.jsonl || true; } | awk -v name="$1" '
    /^(unread|misread|failed):/ { count[$1]++ }
    / columns right; / { print "| " name, $1, count["unread:"] + 0, count["misread:"] + 0, count["failed:"] + 0 " |" }
  ' OFS=' | ' | grep .
}

answers() {
  cargo build --quiet --example table
  printf '| | right | unread | misread | failed |\n|---|--:|--:|--:|--:|\n'
  count 'ours, with the flags'
  export TABLE=tests/benches/columns/stand_in.py
  ENGINE=$target/debug/examples/table count 'ours, told nothing'
  ENGINE=DuckDB count DuckDB
  ENGINE=polars count polars
}

(($#)) || set -- dates tables program
for part; do
  case $part in
    dates) cargo bench -p fallible-benches --bench columns -- engines ;;
    tables) cargo bench -p fallible-benches --bench columns -- tables ;;
    program)
      cargo build --quiet --release -p fallible-table --features parquet
      "$FALLIBLE_PYTHON" formats/table/benches/race.py "$target/release/fallible-table"
      ;;
    answers) (answers) ;;
    *) echo "expected dates, tables, program or answers, found $part" >&2 && exit 2 ;;
  esac
done
