#!/usr/bin/env bash
# The check of the layers accepts this checkout, and names each kind of wrong include.
source "$(dirname "$0")/support/program.sh"

cp -r "$root"/{include,src} .
expect 0 '^$' "$root/cmake/layers.sh" .

# refused FILE HEADER PATTERN
refused() {
  echo "#include \"$2\"" >"$1"
  expect 1 "$3" "$root/cmake/layers.sh" .
  rm "$1"
}
refused include/geograph/detail/geometry/new.hpp geograph/detail/dcel/dcel.hpp 'geometry may include only'
refused src/formats/tables/new.cpp formats/maps/open.hpp 'tables may include only'
refused src/formats/tables/new.cpp geograph/formats/map.hpp 'know nothing of maps'
refused include/geograph/new.hpp geograph/formats/table.hpp 'the core must not'
refused src/cli/new.cpp geograph/detail/base/id.hpp 'only the public interface'
refused src/python/new.cpp geograph/detail/base/id.hpp "only the core's public interface"
refused src/python/new.cpp geograph/formats.hpp "only the core's public interface"
refused src/formats/new.cpp geograph/io.hpp 'differ from the layers'

((failures == 0))
