#!/usr/bin/env bash
# Shows what each threshold of repair is good for: vary.sh FOLDER JOBS [PATTERN]
#
# It builds a copy of the library that reads its thresholds from the environment. For each value in
# variations.txt whose name matches, it prints the neighbours measure (missed/false for each row of
# its table in docs/repair.md), how many of those builds changed at all, and the tests
# that fail.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
folder=$1
header=include/geograph/detail/repair/thresholds.hpp

# The test files that repair bears on, and the quick cases on real files.
core_tests='[auto_fill],[auto_snap],[local_repair],[unfinished],[corners],[gaps],[repair],[ring_roles],[snapping],[validation],[building],[hard_shapes],[stored]'
format_tests='[places],[shapefile],[real_faults],faults cut from*,the small faulty maps*'

failing_cases() {
  local status=0
  timeout 60 "$folder/bin/$1" "$2" --reporter xml >"$3" 2>&1 || status=$?
  awk -F '"' '/<TestCase / { name = $2 } /<OverallResult success="false"/ { printf "[%s] ", name }' "$3"
  ((status != 124)) || printf '[%s takes over a minute] ' "$1"
}

# try NAME VALUE
try() {
  local out=$folder/results/$1=$2 changed
  export "GEOGRAPH_THRESHOLD_$1=$2"
  timeout 120 "$folder/bin/geograph_neighbour_measure" >"$out" 2>/dev/null || echo failed >"$out"
  changed=$(paste <(xargs -n 1 <"$folder/baseline") <(xargs -n 1 <"$out") | awk '$1 !~ /\// && $1 "" != $2 ""' | wc -l)
  echo "$1 = $2: $(cut -d ' ' -f 1 "$out" | xargs); $changed changed;" \
    "$(failing_cases geograph_core_tests "$core_tests" "$out.core")$(failing_cases geograph_format_tests "$format_tests" "$out.formats")"
}

build() {
  mkdir -p "$folder"/{source,results}
  cp -pr "$here"/../../{CMakeLists.txt,cmake,include,src,tests,benchmarks} "$folder/source"
  sed -E -e 's|^#include <array>|#include "../../../../tests/thresholds/from_environment.hpp"|' \
    -e 's/^inline constexpr std::array<double, [0-9]+> (\w+)(\{.*\});/inline const auto \1 = varied_list("\1", \2);/' \
    -e 's/^inline constexpr (\S+) (\w+) = (.*);/inline const auto \2 = varied<\1>("\2", \3);/' \
    "$here/../../$header" >"$folder/source/$header"
  cmake -S "$folder/source" -B "$folder" -G Ninja --log-level=WARNING -DGEOGRAPH_PROGRAM=OFF >&2
  cmake --build "$folder" -j "$1" --target geograph_{core_tests,format_tests,neighbour_measure} >&2
}

if [[ $2 == --try ]]; then
  try "$3" "$4"
  exit
fi

if ! diff <(sed -nE 's/^inline constexpr .* (\w+)( =|\{).*/\1/p' "$here/../../$header" | sort) <(awk '/^[a-z]/ { print $1 }' "$here/variations.txt" | sort); then
  echo "variations.txt must have a line for each threshold" >&2
  exit 1
fi
build "$2"
"$folder/bin/geograph_neighbour_measure" >"$folder/baseline"
try nothing varied
awk -v wanted="${3:-.}" '/^[a-z]/ && $1 ~ wanted { for (i = 2; i <= NF; ++i) print $1, $i }' "$here/variations.txt" |
  xargs -P "$2" -n 2 "$0" "$folder" --try
