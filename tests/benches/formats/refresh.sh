#!/usr/bin/env bash
# Runs the benchmark of the formats, and rewrites its tables and its chart in docs/.
set -euo pipefail
cd "$(dirname "$0")/../../.."
export RUST_BACKTRACE=1

cargo bench -p fallible-benches --bench formats -- --write
RUSTFLAGS='--cfg fallible_portable' CARGO_TARGET_DIR=target/portable \
  cargo bench -p fallible-benches --bench formats -- --write {rfc2822,rfc3339,iso8601,http_date,widths,uuid}/valid
