#!/usr/bin/env bash
# instructions.sh [--only CONTENDER] [FILTER]..: instructions for one value, for each contender.
#
# It counts with callgrind. To count for another processor, name the benchmark's binary and qemu:
#   BINARY=target/aarch64-.../formats-1234 QEMU='qemu-aarch64 -L /usr/aarch64-linux-gnu' instructions.sh uuid
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

if [ -z "${BINARY:-}" ]; then
  cd "$(dirname "$0")/../../.."
  BINARY=$(cargo bench -p fallible-benches --bench formats --no-run 2>&1 | sed -n 's/.*Executable.*(\(.*\))/\1/p')
fi

[ -x "$BINARY" ] || { echo "the benchmark is not built: $BINARY" >&2; exit 1; }

if [ -n "${QEMU:-}" ]; then
  # The trace has a line for each instruction, which ends in the name of its function. A pass
  # lies between two stays in `counted_pass`.
  one_by_one=$($QEMU -h | grep -o -m 1 -e -one-insn-per-tb || echo -singlestep)
  $QEMU "$one_by_one" -d exec,nochain "$BINARY" --count --values 100 "$@" 2>&1 >"$scratch/passes" |
    awk '/counted_pass/ { if (!here && ++stays % 2 == 0) print count; here = 1; count = 0; next }
         { here = 0; count++ }' >"$scratch/counts"
else
  valgrind --quiet --tool=callgrind --callgrind-out-file="$scratch/out" --combine-dumps=yes \
    --toggle-collect='*counted_pass*' --dump-after='formats::race::counted_pass' \
    "$BINARY" --count --values 1000 "$@" >"$scratch/passes"
  awk '/^totals:/ && $2 > 0 { print $2 }' "$scratch/out" >"$scratch/counts"
fi

paste "$scratch/passes" "$scratch/counts" | awk -F '\t' '
  $1 != race { printf "%s%s:", (NR > 1 ? "\n" : ""), $1; race = $1 }
  { printf "  %s %.0f", $2, $4 / $3 }
  END { print "" }'
