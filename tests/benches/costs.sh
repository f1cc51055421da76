#!/usr/bin/env bash
# What the macro costs: instructions, code size and compile time. Needs valgrind and nm.
# With the argument `calculator`, it stops after the table for that example.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$root"

twins=$(cargo bench --bench twins --no-run 2>&1 | sed -n 's/.*Executable.*(\(.*\))/\1/p')

instructions() { # parser, number of inputs, way, column, RUST_BACKTRACE
  RUST_BACKTRACE=$5 valgrind --tool=callgrind --callgrind-out-file=/dev/null \
    --toggle-collect='*counted_pass*' "$twins" --count "$1" "$3" "$4" 2>&1 |
    awk -v inputs="$2" '/Collected/ { printf "%.1f", $NF / inputs }'
}

# This run checks that every way gives the same answers.
RUST_BACKTRACE=0 "$twins" --test >/dev/null

echo '| calculator | RUST_BACKTRACE | instructions, valid | invalid |'
for backtrace in 0 1; do
  for way in without_option with_option by_hand shadow; do
    echo "| $way | $backtrace | $(instructions calculator 1000 $way valid $backtrace)" \
      "| $(instructions calculator 1000 $way invalid $backtrace) |"
  done
done
[ "${1:-}" != calculator ] || exit 0
echo

code_bytes() { # a regular expression for the functions
  nm --demangle --print-size --radix=d "$twins" |
    awk -v names="$1" '$3 ~ /^[tT]$/ && $4 ~ names { sum += $2 } END { print sum + 0 }'
}

echo '| way | RUST_BACKTRACE | instructions, valid | invalid | code bytes |'
while read -r way backtrace functions; do
  echo "| $way | $backtrace | $(instructions url 10000 "$way" valid "$backtrace")" \
    "| $(instructions url 10000 "$way" invalid "$backtrace") | $(code_bytes "$functions") |"
done <<'WAYS'
shadow 0 annotated::.*_opt
by_hand 0 by_hand::
copy_enum 0 with_enum::
string 0 with_string::
anyhow 0 with_anyhow::
anyhow 1 with_anyhow::
rich_twin 0 annotated::(parse|host_and_port|segments|query_sum|word|number)$
WAYS

new_crate() { # name, dependency
  mkdir -p "$scratch/$1/src"
  printf '[package]\nname = "%s"\nedition = "2024"\n[dependencies]\n%s\n' "$1" "$2" >"$scratch/$1/Cargo.toml"
  cat >"$scratch/$1/src/lib.rs"
}

seconds() { # crate, preparation, command
  (cd "$scratch/$1" && eval "$2" && TIMEFORMAT=%R && time eval "$3") 2>&1 | tail -n 1
}

unset CARGO_TARGET_DIR
export CARGO_INCREMENTAL=0
core="fallible-core = { path = \"$root/fallible-core\" }"
new_crate with_fallible "$core" <<'RUST'
#[fallible_core::fallible]
pub fn port(text: &str) -> Result<u16, fallible_core::Error> { Ok(text.parse()?) }
RUST
new_crate with_thiserror 'thiserror = "2"' <<'RUST'
#[derive(Debug, thiserror::Error)]
pub enum Error { #[error("bad port")] Port(#[from] std::num::ParseIntError) }
pub fn port(text: &str) -> Result<u16, Error> { Ok(text.parse()?) }
RUST
echo
# In turns, so that a slow spell of the machine falls on both.
for _ in 1 2 3 4 5; do
  for crate in with_fallible with_thiserror; do
    echo "clean build $crate: $(seconds $crate 'cargo fetch -q && rm -rf target' 'cargo build -q') s"
  done
done | sort -k3,3 -k4,4n | awk '!seen[$3]++'

functions() { # count, attribute
  echo 'use fallible_core::{Context, Error, bail};'
  echo "$2 pub fn f0(text: &str) -> Result<u32, Error> { Ok(text.parse()?) }"
  for index in $(seq "$1"); do
    echo "$2
pub fn f$index(text: &str) -> Result<u32, Error> {
    let (head, tail) = text.split_once(',').context(\"no comma\")?;
    if tail.len() > $index { bail!(\"{tail} is too long\"); }
    Ok(f0(head)? + tail.parse::<u32>()?)
}"
  done
}

for count in 200 2000; do
  for attribute in '' '#[fallible_core::fallible]'; do
    functions $count "$attribute" | new_crate many "$core"
    best=$(for _ in 1 2 3; do
      seconds many 'cargo check -q && touch src/lib.rs' 'cargo check -q'
    done | sort -n | sed -n 1p)
    echo "cargo check of $count ${attribute:-plain} functions: $best s"
  done
done
