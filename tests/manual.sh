#!/usr/bin/env bash
# The manual has the matcher's signs and needs as the code has them, and names no file that is gone.
source "$(dirname "$0")/support/program.sh"
formats=$root/src/formats

# rows_under HEADING: the second and third cells of the rows of that section's tables, as A=B.
rows_under() {
  awk -F ' *[|] *' -v heading="#### $1" '/^#/ { inside = $0 == heading } inside && /^[|] / { print $3 "=" $4 }' \
    "$root/docs/formats.md" | sed 's/−/-/'
}

# A sign that has no fixed points is compared by its name alone.
signs_in_manual() { rows_under "$1" | grep -v '^sign=' | sed -E 's/=.*[a-z].*/=/' | sort; }
signs_in_code() {
  grep -oE '\{(For::[a-z]+, )?"[^"]+", [^,}]+' "$formats/$1" | sed -E 's/[^"]*"([^"]+)", /\1=/; s/=.*[a-z].*/=/' | sort
}
expect 0 '^$' diff <(signs_in_manual 'Points for the keys') <(signs_in_code matching/rules/score.cpp)
expect 0 '^$' diff <(signs_in_manual 'Points for the header') <(signs_in_code tables/layouts.cpp)
expect 0 'broken=-35' signs_in_code matching/rules/score.cpp

# The needs count in their order, so they are not sorted.
needs_in_manual() { rows_under 'What a candidate needs' | cut -d = -f 1 | tail -n +2; }
needs_in_code() { grep -oE '\{"[^"]+",' "$formats/matching/rules/needs.cpp" | cut -d '"' -f 2; }
expect 0 '^$' diff <(needs_in_manual) <(needs_in_code)
expect 0 'the last unit' needs_in_code

missing_files() {
  find "$root"/{include,src,tests,cmake,benchmarks} -type f >files
  grep -oE '`[a-z_0-9/]+\.([chi]pp|sh|cmake|py)`' "$root/docs/internals.md" | tr -d '`' | sort -u |
    while read -r name; do grep -q "/$name\$" files || echo "$name"; done
}
expect 0 '^$' missing_files

# If this fails, `./dev figures` draws them again.
mkdir figures
expect 0 '^$' geograph_manual_figures figures
expect 0 '^$' diff -r figures "$root/docs/figures"
expect 0 '' score_plan "$iowa/counties.geojson" "$iowa/plan.csv" iowa.svg
expect 0 '^$' cmp iowa.svg "$root/docs/iowa.svg"

((failures == 0))
