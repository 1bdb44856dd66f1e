#!/usr/bin/env bash
# Runs clang-tidy on every source file, and compiles each public header on its own:
#   tidy.sh JOBS [--all-headers]
# A file that has passed is not checked again until it changes, or something that it includes does.
set -euo pipefail
flags=(-std=c++20 -I. -Iinclude -Isrc -Itests -Wall -Wextra -Wconversion -DGEOGRAPH_SOURCE_DIR='""' -DGEOGRAPH_WITH_GEOS -DGEOGRAPH_WITH_EXPAT -DGEOGRAPH_WITH_LZMA -DGEOGRAPH_WITH_LIBDEFLATE)
python=build/python/bin/python
flags+=(-isystem "$(echo build/python/lib/python*/site-packages/nanobind/include)" -isystem "$($python -c 'import sysconfig; print(sysconfig.get_path("include"))')")
passed=${XDG_CACHE_HOME:-$HOME/.cache}/geograph/lint

check() {
  case $1 in
    *.cpp) clang-tidy-19 --quiet "$1" -- "${flags[@]}" -fno-caret-diagnostics ;;
    *) clang++-19 "${flags[@]}" -Werror -fsyntax-only -x c++-header "$1" ;;
  esac
}

# Everything that the verdict on a file depends on.
fingerprint() {
  {
    clang-tidy-19 --version
    clang++-19 "${flags[@]}" -w -M -MT '' -x c++ "$1" | tr -d ':\\' | xargs sha256sum .clang-tidy cmake/tidy.sh
  } | sha256sum | cut -d ' ' -f 1
}

if [[ $1 == --file ]]; then
  key=$(fingerprint "$2")
  [[ -e $passed/$key ]] || check "$2"
  touch "$passed/$key"
  exit
fi

mkdir -p "$passed"
find "$passed" -type f -mtime +30 -delete

# Most of clang-tidy's time goes on the standard headers, so files are checked in groups.
rm -rf build/tidy
mkdir -p build/tidy
include() { echo "#include \"$1\"  // NOLINT(bugprone-suspicious-include)"; }

# Every fuzz target defines fuzz::run, so in their group each gets a name of its own.
include_fuzz_target() {
  local name=run_$(basename "$1" .cpp)
  grep '^#include' "$1" | sed 's|"support.hpp"|"fuzz/support.hpp"|'
  echo "namespace geograph::fuzz { void $name(std::string_view bytes); }"
  echo "#define run $name"
  include "$1"
  echo "#undef run"
}

for file in $(find src tests benchmarks docs -name '*.cpp' | sort); do
  case $file in
    tests/consumer/one_file.cpp) group=src/core ;;  # It includes the whole core.
    docs/* | tests/consumer/* | tests/support/main.cpp) group=${file%.cpp} ;;
    *) group=$(dirname "$file" | cut -d / -f 1,2) ;;
  esac
  case $file in
    tests/fuzz/support.cpp) include "$file" ;;
    tests/fuzz/*) include_fuzz_target "$file" ;;
    *) include "$file" ;;
  esac >>"build/tidy/${group//\//-}.cpp"
done

# clang-tidy has seen the private headers. To compile each of them alone takes minutes more.
headers=(find include -name '*.hpp' ! -name implementation.hpp)
[[ ${2:-} == --all-headers ]] || headers+=(! -path '*/detail/*')
{ ls -S build/tidy/*.cpp; "${headers[@]}"; } | xargs -P "$1" -n 1 "$0" --file
