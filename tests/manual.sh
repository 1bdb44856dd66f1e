#!/usr/bin/env bash
# The manual agrees with the code: in the matcher's rules, in its guarantees, in the files that it
# names and in its figures. Its links work, and its tables have short cells.
source "$(dirname "$0")/support/program.sh"
formats=$root/src/formats

# rows_under HEADING: the second and third cells of the rows of that section's tables, as A=B.
rows_under() {
  awk -F ' *[|] *' -v heading="## $1" '/^#/ { inside = $0 == heading } inside && /^[|] / { print $3 "=" $4 }' \
    "$root/docs/matching.md" | sed 's/−/-/'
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

pages=("$root/README.md" "$root"/docs/*.md)
prose_of() { awk '/^```/ { in_code = !in_code } !in_code' "$1"; }
anchors_of() { prose_of "$1" | sed -nE 's/^#+ //p' | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'; }
broken_links() {
  local page link file
  for page; do
    for link in $(prose_of "$page" | grep -oE '\]\([^):]+\)' | sed 's/^..//; s/.$//'); do
      file=$(dirname "$page")/${link%#*}
      [[ $link != \#* ]] || file=$page
      [[ -e $file && ($link != *#* || $'\n'$(anchors_of "$file")$'\n' == *$'\n'${link#*#}$'\n'*) ]] || echo "$page: $link"
    done
  done
}
expect 0 '^$' broken_links "${pages[@]}"
printf '# Here\n[a](#here) [b](#there) [c](gone.md)\n' >page.md
expect 0 '^page.md: #there~page.md: gone.md~$' broken_links page.md

# A cell is too long with a second sentence, or with over 150 bytes besides its links' targets.
long_cells() { sed -E 's/\]\([^)]*\)/]/g' "$@" | LC_ALL=C awk -F ' [|]' '/^[|]/ { for (i = 1; i <= NF; ++i) if (length($i) > 150 || $i ~ /[a-z`)]\. [A-Z`]/) print $i }'; }
expect 0 '^$' long_cells "${pages[@]}"
expect 0 'Two' long_cells <(echo '| a | One. Two. |')

# Each guarantee links just the files with a test that is named after it.
linked_tests() {
  awk '/^#/ { inside = $0 == "## Guarantees" } inside && /^[0-9]+\./ { number = $1 + 0 }
       inside { while (match($0, /tests\/[^)]+\.cpp/)) { print number, substr($0, RSTART, RLENGTH); $0 = substr($0, RSTART + RLENGTH) } }' \
    "$root/docs/repair.md" | sort
}
named_tests() { (cd "$root" && grep -roE '"guarantee [0-9]+:' tests/core) | sed -E 's/(.*):"guarantee ([0-9]+):/\2 \1/' | sort -u; }
expect 0 '^$' diff <(linked_tests) <(named_tests)
expect 0 '~11 tests/core/repair/unfinished.cpp~' named_tests

# If this fails, `./dev figures` draws them again.
mkdir figures
expect 0 '^$' geograph_manual_figures figures
expect 0 '^$' diff -r figures "$root/docs/figures"
expect 0 '' score_plan "$iowa/counties.geojson" "$iowa/plan.csv" iowa.svg
expect 0 '^$' cmp iowa.svg "$root/docs/iowa.svg"

((failures == 0))
