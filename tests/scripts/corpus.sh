#!/usr/bin/env bash
# The corpus benchmark reads each kind of file, and gives each verdict.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
$CXX -std=c++17 -Wall -Wextra -Werror benches/corpus.cpp -Idist/include -Ldist/lib -lsymintegration -o "$work/corpus"
cd "$work"
printf '%s\r\n' id,integrand,variable,reference 1,2*x,x,x^2 2,x^x,x,- '3,sinn(x),x,-' | tr , '\t' >antiderivatives
printf '%s\n' id,integrand,variable,lower,upper,parameters,reference 1,a*x,x,0,1,a=2,1 2,1/x,x,-1,1,,diverges 3,x,x,0,1,,0.51 \
    4,x,x,0,1,, | tr , '\t' >integrals
printf '%s\n' id,expression,variable,point,side,parameters,reference 1,1/x,x,0,-,,-Inf 2,1/x,x,0,,,undefined | tr , '\t' >limits
printf '%s\n' id,equation 1,y2+y | tr , '\t' >equations
if ./corpus antiderivatives integrals limits equations >report; then echo "a contradiction went unnoticed" && exit 1; fi
grep -v -e microseconds -e $'\t' report | diff -u - <(cat <<'END'
antiderivatives: 3 problems, 33.3% solved, 100.0% short
  1 confirmed, 0 unconfirmed, 1 unsolved, 0 contradicted, 1 unreadable
integrals: 4 problems, 75.0% solved
  2 confirmed, 1 unconfirmed, 0 unsolved, 1 contradicted, 0 unreadable
limits: 2 problems, 100.0% solved
  2 confirmed, 0 unconfirmed, 0 unsolved, 0 contradicted, 0 unreadable
equations: 1 problems, 100.0% solved
  1 confirmed, 0 unconfirmed, 0 unsolved, 0 contradicted, 0 unreadable
END
)
