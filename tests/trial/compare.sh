#!/usr/bin/env bash
# Reads the same random tables with release 0.2 and with this checkout, and counts the results:
# compare.sh BUILD_FOLDER FIRST_SEED LAST_SEED. The build must have geograph_trial.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
release_0_2=f2b2e16
work=$1/trial

mkdir -p "$work/0.2"
[[ -e $work/0.2/CMakeLists.txt ]] || git -C "$root" archive $release_0_2 | tar -x -C "$work/0.2"
cmake -S "$root/tests/trial" -B "$work/build" -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=Release -DRELEASE="$work/0.2" >&2
cmake --build "$work/build" --target old_trial >&2

"$work/build/old_trial" "$2" "$3" "$work" >"$work/old.tsv"
"$1/bin/geograph_trial" "$2" "$3" "$work" >"$work/new.tsv"
awk -F '\t' '$2 != "right" { print $1 }' "$work/old.tsv" >"$work/missed-by-0.2.txt"

echo "Read right by 0.2, and not now:"
paste "$work/old.tsv" "$work/new.tsv" | awk -F '\t' '
  function count(release, verdict, messages) {
    tables[release, verdict]++
    if (verdict == "wrong" && messages == "") tables[release, "silent"]++
  }
  { count("0.2", $2, $5); count("now", $7, $10) }
  $2 == "right" && $7 != "right" { lost++; print $6, $8, $9, $10 }
  END {
    print lost + 0, "of", NR
    printf "\n%-4s %8s %8s %8s %18s\n", "", "right", "refused", "wrong", "and with no message"
    split("0.2 now", releases, " ")
    for (r = 1; r <= 2; r++) {
      name = releases[r]
      printf "%-4s %8d %8d %8d %18d\n", name, tables[name, "right"], tables[name, "refused"], tables[name, "wrong"], tables[name, "silent"]
    }
  }'
