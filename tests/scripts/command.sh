#!/usr/bin/env bash
# The command: its verbs, its statuses, files as editors save them, and the arguments of `./build.sh run`.
set -euo pipefail
$CXX -std=c++11 -Wall -Wextra -Werror -Idist/include -fsyntax-only command/main.cpp
si=dist/bin/symintegrate

# usage: expect STATUS OUTPUT COMMAND..
expect() {
    local output status=0
    output=$("${@:3}" 2>&1) || status=$?
    [[ $status == "$1" && $output == "$2" ]] || { printf '%s\ngives status %s and\n%s\n' "${*:3}" "$status" "$output" && exit 1; }
}

expect 0 '-x^3/3' $si -x^2
expect 0 'ln(abs(t))' $si --real integrate 1/t
expect 0 '12*x*y' $si diff 'x^3*y^2' x 2 y
expect 0 '9' $si 'Integrate[x^2, {x, 0, 3}]'
expect 0 '-Inf' $si limit 1/x x 0 -
expect 0 'x^3/3 + x' $si series 'tan(x)' x 0 5
expect 0 'sin(2*t)/2' $si inverse-laplace '1/(s^2+4)'
expect 0 'pi*e^(-abs(k))' $si fourier '1/(1+x^2)'
expect 0 'x = 2, y = 1' $si solve x+y=3 x-y=1
expect 0 'x[t] = cos(t), y[t] = -sin(t)' $si ode "x' = y" "y' = -x" 'x(0) = 1' 'y(0) = 0'
expect 0 'r[s] = e^s' $si ode "r' = r" 'r(0) = 1' 'r(s)'
expect 0 '0.739085133215' $si roots 'cos(x) = x' x 0 inf
expect 0 '1.41421356237' $si value 'sqrt(a)' a=2
expect 1 "error: sinn(x): column 1: unknown function 'sinn': did you mean sin?" $si 'sinn(x)'
expect 1 'error: the variable is ambiguous: name it after the formula' $si diff 'a*b'
expect 2 'error: unknown option --step; see --help' $si --step x
expect 2 'error: unknown verb: did you mean integrate?' $si integrat x
expect 3 'int(x^x, x)' $si x^x
expect 3 $'x = 1\nnote: there may be more solutions' $si solve '(x-1)*(x^5+a*x+3)'
$si --help | grep -c inverse-laplace >/dev/null
$si export --language wgsl --name=g 'a*x' | grep -c '^fn g(in_a: f32, in_x: f32)' >/dev/null
status=0 && $si inverse-laplace 'tan(s)' 2>/dev/null || status=$?
[[ $status == 4 ]]

expect 0 $'x^2/2\n2*x\n1' $si < <(printf '\xef\xbb\xbfx\r\n\r\n# a comment\r\ndiff x^2\r\n"cos(t)";t;0;pi/2')
expect 0 $'2*x\n1' $si diff < <(printf '\xff\xfex\0\xb2\0\r\0x\0\r\0')
expect 1 $'error: line 1: 5 is not a variable; a decimal point is \'.\'\n?\nx' $si < <(printf '1,5\n1\n')

export PREBUILT=1
expect 0 '\frac{1}{3}' ./build.sh run --latex t^2 t 0 1
expect 0 'int(x^x, x)' ./build.sh run x^x
