#!/usr/bin/env bash
# Each random table that release 0.2 read right is still read right. `./dev trial` tries more of
# them, and writes the record that this reads.
source "$(dirname "$0")/../support/program.sh"

# The record has a line for each seed from 0 to 9999 that 0.2 misread or refused.
geograph_trial 0 9999 . >now
lost() { awk -F '\t' 'NR == FNR { missed[$1]; next } !($1 in missed) && $2 != "right" { print $1, $4, $5 }' "$1" now; }

# In 6128 the column "Pct" has the map's OBJECTID, and all its cells are the map's precincts too.
expect 0 '^6128 OBJECTID under "Pct"[^~]*"OBJECTID" would fit too[^~]*~$' lost "$root/tests/trial/missed-by-0.2.txt"
expect 0 '~.*~' lost <(echo 0)

((failures == 0))
