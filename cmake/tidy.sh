#!/usr/bin/env bash
# Runs clang-tidy on every source file, and compiles each header on its own: tidy.sh JOBS
# A file that has passed is not checked again until it changes, or something that it includes does.
set -euo pipefail
flags=(-std=c++20 -I. -Iinclude -Isrc -Itests -Wall -Wextra -Wconversion -DGEOGRAPH_SOURCE_DIR='""' -DGEOGRAPH_WITH_GEOS -DGEOGRAPH_WITH_EXPAT -DGEOGRAPH_WITH_LIBDEFLATE)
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
for file in $(find src tests benchmarks docs -name '*.cpp' | sort); do
  case $file in
    docs/* | src/core/builder.cpp | tests/consumer/* | tests/fuzz/* | tests/support/main.cpp) group=${file%.cpp} ;;
    *) group=$(dirname "$file" | cut -d / -f 1,2) ;;
  esac
  echo "#include \"$file\"  // NOLINT(bugprone-suspicious-include)" >>"build/tidy/${group//\//-}.cpp"
done
{ ls -S build/tidy/*.cpp; find include -name '*.hpp' ! -name implementation.hpp; } | xargs -P "$1" -n 1 "$0" --file
