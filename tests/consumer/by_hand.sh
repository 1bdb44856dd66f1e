#!/usr/bin/env bash
# What a user who calls the compiler sees: by_hand.sh
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
flags=(-std=c++20 -DFMT_HEADER_ONLY -I"$here/../../include")

# fails PATTERN COMMAND...
fails() {
  local pattern=$1
  shift
  if "$@" 2>log; then echo "accepted: $*"; exit 1; fi
  grep -qE -- "$pattern" log || { echo "no \"$pattern\" from: $*"; head -n 20 log; exit 1; }
}

g++ "${flags[@]}" -O2 -march=native -ffp-contract=fast "$here/one_file.cpp" -o one_file &
building=$!

# The check is the first thing that implementation.hpp includes.
echo '#include <geograph/implementation.hpp>' >whole.cpp
echo '#include <geograph/detail/base/strict_math.hpp>' >check.cpp
fails 'geograph needs IEEE' g++ "${flags[@]}" -ffast-math -fsyntax-only -Wfatal-errors whole.cpp
for compiler in g++ clang++-19; do
  $compiler "${flags[@]}" -Werror -Ofast -fno-fast-math -Wno-deprecated -fsyntax-only check.cpp
  for flag in -ffast-math -ffinite-math-only -funsafe-math-optimizations -freciprocal-math -fno-signed-zeros; do
    fails 'geograph needs IEEE' $compiler "${flags[@]}" $flag -fsyntax-only check.cpp
  done
done
fails 'geograph needs IEEE' clang++-19 "${flags[@]}" -fno-honor-nans -fsyntax-only check.cpp
fails 'geograph needs IEEE' g++ "${flags[@]}" -fsingle-precision-constant -fsyntax-only check.cpp
[[ $(uname -m) != x86_64 ]] || fails 'geograph needs IEEE' g++ "${flags[@]}" -mfpmath=387 -fsyntax-only check.cpp
echo "flags that break exactness: refused"

cat >dangling.cpp <<END
#include <geograph/geograph.hpp>
using namespace geograph;
void walk(const Region& region, const Plan& plan, const Table& table, UnitId u, DistrictId d) {
  for (auto v : region.with_forced_adjacencies({{u, u}}).neighbors(u)) (void)v;
  for (auto v : region.without_adjacencies({{u, u}}).touching().targets()) (void)v;
  for (auto f : region.dissolve({d}).report()) (void)f;
  for (auto v : Plan(plan).units(d)) (void)v;
  for (auto e : Plan(plan).cut_edges()) (void)e;
  for (auto c : Table(table).columns()) (void)c;
  for (auto v : region.neighbors(u)) (void)Region(region).neighbors(v).size();
}
END
[[ $(clang++-19 "${flags[@]}" -fsyntax-only dangling.cpp 2>&1 | grep -c -- -Wdangling) == 6 ]]
echo "dangling views: warned of"

printf '#include <geograph/geograph.hpp>\nint main() { (void)geograph::open_map("x"); }\n' >formats.cpp
fails 'open_map.*geograph_formats_with_shapelib' g++ "${flags[@]}" formats.cpp
echo "a missing geograph::formats: named"

if g++ "${flags[@]}" -M -x c++ "$here/../../include/geograph/plan.hpp" | grep -E 'boost/|predicates|detail/(pipeline|repair)/'; then
  echo "plan.hpp includes more than its inline calls need"
  exit 1
fi

sed -n '/^#include <geograph.implementation/,/^}/p' "$here/../../docs/building.md" >main.cpp
g++ "${flags[@]}" main.cpp
[[ $(./a.out) == 14 ]]

wait $building
[[ $(./one_file) == "true true" ]]
echo "one file: works"
