#!/usr/bin/env bash
# clang-tidy on every source file, and each public header compiled on its own: tidy.sh JOBS
set -euo pipefail
flags=(-std=c++20 -Iinclude -Isrc -Itests -Wall -Wextra -Wconversion -DGEOGRAPH_SOURCE_DIR='""' -DGEOGRAPH_WITH_GEOS)

find include -name '*.hpp' | xargs -P "$1" -n 1 clang++-19 "${flags[@]}" -Werror -fsyntax-only -x c++-header
find src tests benchmarks docs -name '*.cpp' | xargs -P "$1" -I @ clang-tidy-19 --quiet @ -- "${flags[@]}" -fno-caret-diagnostics
