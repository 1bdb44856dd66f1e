#!/usr/bin/env bash
# The guide's code runs on the files that it tells the reader to download, and prints what it shows.
source "$(dirname "$0")/support/program.sh"
[[ -n ${GEOGRAPH_TEST_DATA:-} ]] || exit 77
ln -s "$GEOGRAPH_TEST_DATA"/{clean/denver-blocks/DenverCo_blocks.zip,dirty/DenverCo_precincts2020_orig.zip} .

# blocks LANGUAGE: the guide's blocks of code in that language, joined.
blocks() { awk -v fence='```'"$1" '/^```/ { inside = $0 == fence; next } inside' "$root/docs/guide.md"; }

expect 0 '^$' diff <(blocks text) <(snippets guide)
mv block_precincts.csv from_the_library.csv
expect 0 'The file has faults' bash -euo pipefail <(blocks sh)
expect 0 '^$' diff <(tail -n +2 from_the_library.csv) <(tail -n +2 block_precincts.csv | cut -d , -f 1,2)
expect 0 '^101 ' wc -l scores.csv

((failures == 0))
