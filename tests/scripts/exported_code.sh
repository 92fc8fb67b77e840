#!/usr/bin/env bash
# Exported code compiles without a warning and gives the right values. C runs as it is; the shaders are respelled as
# C++ and run in floats. GLSL and HLSL are validated where glslangValidator is installed, and WGSL in naga.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
flags=(-Wall -Wextra -Wpedantic -Werror -ffp-contract=off -Itests/scripts -I"$work")

$CXX -std=c++17 "${flags[@]}" -Idist/include tests/scripts/exported_code.cpp -Ldist/lib -lsymintegration -o "$work/export"
"$work/export" "$work"

status=0
$CC -std=c99 "${flags[@]}" -DFORMULAS='"formulas.c"' -DCHECKS='"doubles.inc"' tests/scripts/exported_values.c -lm -o "$work/c"
"$work/c" C || status=1

for language in glsl hlsl wgsl; do
    sed -E -e 's/([ (,-])([0-9]+\.[0-9]+(e-?[0-9]+)?|[0-9]+e-?[0-9]+)/\1\2f/g' -e 's/out float/float/' \
        -e 's/^fn /auto /' -e 's/(let |var )?([A-Za-z0-9_]+): (f32|array<[^>]*>)/\3 \2/g' \
        "$work/formulas.$language" >"$work/$language.inc"
    $CXX -std=c++17 "${flags[@]}" -Wdouble-promotion -Wno-unused-parameter -DSHADER -D"IN_$language" \
        -DFORMULAS="\"$language.inc\"" -DCHECKS='"floats.inc"' -x c++ tests/scripts/exported_values.c -o "$work/$language"
    "$work/$language" "$language" || status=1
done

if command -v glslangValidator >/dev/null; then
    for version in 130 '300 es'; do
        printf '#version %s\nprecision highp float;\n%s\nvoid main() {}\n' "$version" "$(<"$work/formulas.glsl")" >"$work/all.frag"
        glslangValidator "$work/all.frag"
    done
    echo 'float4 main() : SV_Target { return 0; }' >>"$work/formulas.hlsl"
    glslangValidator -D -V -S frag -e main --keep-uncalled -o "$work/all.spv" "$work/formulas.hlsl"
fi
cargo run --quiet --locked --manifest-path tests/wgsl/Cargo.toml --target-dir "${CARGO_TARGET_DIR:-target}/wgsl" <"$work/formulas.wgsl"
exit $status
