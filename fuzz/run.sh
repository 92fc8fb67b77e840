#!/usr/bin/env bash
# usage: fuzz/run.sh parse|integrate|operations [SECONDS] [libFuzzer options]
# Fuzzes from the integrands of the tests, with overflow checks on. Needs cargo-fuzz. Faults land in fuzz/artifacts/.
# MEGABYTES (1024) is the memory at which an input counts as a fault; the system refuses the fuzzer twice that.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
target=$1 corpus=fuzz/corpus/$1 artifacts=fuzz/artifacts/$1/ megabytes=${MEGABYTES:-1024}
if ! cargo fuzz --version >/dev/null 2>&1; then
    echo "fuzz/run.sh: cargo-fuzz is missing: run: cargo install --locked cargo-fuzz" >&2
    exit 1
fi
mkdir -p "$corpus" "$artifacts"
# The first byte of an input to `operations` chooses the operation.
tail -qn +2 tests/data/{core,definite_more}.tsv |
    awk -F'\t' -v to="$corpus" -v choose="$([[ $target != operations ]] || echo 1)" \
    '{ printf "%s%s", (choose ? sprintf("%c", 65 + NR % 14) : ""), $2 > (to "/seed" NR); close(to "/seed" NR) }'
{
    sed -n 's/^ *[A-Z][A-Za-z0-9]* *\("[A-Za-z_0-9]*\)".*/\1("/p' src/expr/function/table.rs
    printf '"%s"\n' 'sqrt(' 'exp(' 'e^' pi Inf '^(1/3)' '^(-3/2)' '(a+b*x)' '(1-x^2)' '[x]' '==' 1e300 32767 9223372036854775807
} >"$corpus.dict"
# The mathematics is safe Rust, so a sanitizer would only slow the search.
host=$(rustc -vV | sed -n 's/^host: //p')
cargo fuzz build --sanitizer none --target "$host" --target-dir "$PWD/fuzz/target" "$target"
# libFuzzer looks at the memory only once a second. The hard limit comes after the build, which needs more.
ulimit -v $((2 * 1024 * megabytes))
exec "fuzz/target/$host/release/$target" -dict="$corpus.dict" -artifact_prefix="$artifacts" -max_len=120 -timeout=5 \
    -rss_limit_mb="$megabytes" -max_total_time="${2:-900}" "${@:3}" "$corpus"
