#!/usr/bin/env bash
# text.sh: the instructions that `column::detect` takes for a cell of text with digits in it.
#
# It counts with callgrind. BINARY names the program, if it is already built.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

if [ -z "${BINARY:-}" ]; then
  cd "$(dirname "$0")/../../.."
  BINARY=$(cargo bench -p fallible-benches --bench text --no-run 2>&1 | sed -n 's/.*Executable.*(\(.*\))/\1/p')
fi

[ -x "$BINARY" ] || { echo "the benchmark is not built: $BINARY" >&2; exit 1; }

"$BINARY" | while read -r kind; do
  cells=$(valgrind --quiet --tool=callgrind --callgrind-out-file="$scratch/out" \
    --toggle-collect='*counted_pass*' "$BINARY" "$kind")
  awk -v kind="$kind" -v cells="$cells" '/^totals:/ { printf "%s: %.0f\n", kind, $2 / cells }' "$scratch/out"
done
