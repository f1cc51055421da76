#!/usr/bin/env bash
# Races a column against polars and DuckDB, which it installs under target/.
set -euo pipefail
cd "$(dirname "$0")/../../.."
export FALLIBLE_PYTHON=$PWD/target/engines/bin/python RUST_BACKTRACE=1

[ -x "$FALLIBLE_PYTHON" ] || python3 -m venv target/engines
"$FALLIBLE_PYTHON" -m pip install --quiet polars==2.2.0 duckdb==2.0.1
cargo bench -p fallible-tests --bench columns -- engines
