#!/usr/bin/env bash
# arm.sh [FILTER]..: instructions for one value on aarch64, for each contender of the formats'
# benchmark. Time under qemu means nothing, so its trace is counted instead.
#
# For the portable path: RUSTFLAGS='--cfg fallible_portable' arm.sh
set -euo pipefail
cd "$(dirname "$0")/../.."
[ -n "${QEMU:-}" ] || exec .ci/arm tests/benches/arm.sh "$@"

[ $# -gt 0 ] || set -- 'rfc2822/valid/changelogs' 'rfc3339/valid/mixed' 'iso8601/valid' \
  'pattern,valid/Apache' 'uuid/valid/hyphenated' 'uuid/valid/simple' 'u64/valid' 'f64/valid/prices'
BINARY=$(cargo bench -p fallible-benches --bench formats --no-run --message-format json-render-diagnostics |
  sed -n '/"kind":\["bench"\]/s/.*"executable":"\([^"]*\)".*/\1/p')
BINARY=$BINARY tests/benches/formats/instructions.sh "$@"
