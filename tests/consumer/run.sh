#!/usr/bin/env bash
# Builds and runs a user's project outside the checkout, in each supported way:
#   run.sh BUILD_FOLDER [--main-ways]
# The main ways are an installed package and a submodule.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
root=$here/../..
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CCACHE_BASEDIR=$scratch
git() { command git -c user.name=test -c user.email=test@example.invalid -c protocol.file.allow=always "$@"; }

consume() {
  local name=$1 expected=$2
  shift 2
  cmake -S "$scratch/project" -B "$scratch/$name" -G Ninja "$@" >"$scratch/$name.log"
  cmake --build "$scratch/$name" >>"$scratch/$name.log" || { cat "$scratch/$name.log"; exit 1; }
  [[ $("$scratch/$name/consumer") == "$expected" ]] || { echo "$name: wrong output"; exit 1; }
  if grep '"command".*consumer.dir' "$scratch/$name/compile_commands.json" | grep -E -- ' -(W|f)'; then
    echo "$name: flags leak into the user's project"
    exit 1
  fi
  echo "$name: works"
}

# A package must work after it has been moved, and after its build has gone.
consume_installed() {
  cmake --install "$2" --prefix "$scratch/first" >/dev/null
  mv "$scratch/first" "$scratch/$1-prefix"
  [[ $2 != "$scratch"/* ]] || rm -rf "$2"
  consume "$1" "14 1 1" -DWAY=package -DCMAKE_PREFIX_PATH="$scratch/$1-prefix" "${@:3}"
}

consume_by_pkg_config() {
  local flags
  flags=$(PKG_CONFIG_PATH=$(dirname "$(find "$1" -name geograph.pc)") pkg-config --cflags --libs geograph)
  g++ -std=c++20 -DWITH_FORMATS -MD -MF "$scratch/headers" "$here/main.cpp" $flags -o "$scratch/by-pkg-config"
  [[ $("$scratch/by-pkg-config") == "14 1 1" ]]
  if grep -m 1 /boost/ "$scratch/headers"; then echo "geograph.hpp includes Boost"; exit 1; fi
  echo "pkg-config: works"
}

mkdir "$scratch/project" "$scratch/geograph"
cp "$here"/{CMakeLists.txt,main.cpp} "$scratch/project"
cp -r "$root"/{CMakeLists.txt,README.md,LICENSE,cmake,include,src,tests,docs,benchmarks} "$scratch/geograph"
(cd "$scratch/geograph" && git init -qb main && git add . && git commit -qm copy)
(cd "$scratch/project" && git init -q && git submodule -q add "$scratch/geograph" extern/geograph)

consume_installed static "$1" -DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON
"$scratch/static-prefix/bin/geograph" --version

consume submodule "14 1 1" -DWAY=submodule -DBUILD_SHARED_LIBS=ON -DGEOGRAPH_INSTALL=ON
[[ ${2:-} != --main-ways ]] || exit 0

consume_by_pkg_config "$scratch/static-prefix"
consume_installed shared "$scratch/submodule" -DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON

# As on a machine without shapelib.
consume fetched "14 1" -DWAY=fetch -DREPOSITORY="file://$scratch/geograph" -DGEOGRAPH_shapelib_LIBRARY=OFF
grep "building the core alone" "$scratch/fetched.log"
if cmake --build "$scratch/fetched" --target needs_formats >"$scratch/needs.log"; then exit 1; fi
grep -m 1 -o "needs geograph::formats.*libshp-dev" "$scratch/needs.log"

"$here/by_hand.sh"
