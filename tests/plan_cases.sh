#!/usr/bin/env bash
# Plans, joins and ensembles with the faults that users of other tools have reported:
#   plan_cases.sh FOLDER_OF_BINARIES [real]
# With `real` it reads the files of the same names in GEOGRAPH_TEST_DATA, which were written apart
# from these tests.
source "$(dirname "$0")/support/program.sh"
if (($# > 1)); then
  [[ -n ${GEOGRAPH_TEST_DATA:-} ]] || exit 77
  cp "$GEOGRAPH_TEST_DATA"/faults/plans/* .
else
  source "$root/tests/support/plan_files.sh"
fi

# sums ARGUMENTS...: each district's label, units, pieces, sum and deviation in percent.
sums() { geograph score "$@" | awk -F, 'NR > 1 { printf "%s:%s:%s:%s:%.2f\n", $1, $2, $9, $13, $15 }'; }
# cuts ARGUMENTS...: each plan's name, districts, contiguity and cut edges.
cuts() { geograph ensemble "$@" | tail -n +2 | cut -d, -f1-4; }
B=blocks.geojson
the_plan='^1:12:1:1290:-15.69~2:12:1:1530:0.00~3:12:1:1770:15.69~'
ensemble_as() { echo "^$1,3,true,12~$2,3,true,12~$3,3,true,10~"; }
warns='geograph: warning: [^~]*'

# Tidy files get no warning.
for plan in plan.csv districts.geojson; do expect 0 "$the_plan$" sums $B $plan --sum POP; done
expect 0 "$(ensemble_as 1 2 3)$" cuts $B ensemble.jsonl
awk -F, -v OFS=, 'NR > 1 { --$2 } 1' plan.csv >from-zero.csv
expect 0 '^0:12[^g]*$' sums $B from-zero.csv --sum POP

# Keys
expect 0 "$the_plan$warns\"PRECINCT\"[^~]*\"id\"[^~]*~$" sums precincts.geojson precinct-numbers.csv --sum POP
expect 0 "$the_plan${warns}counted from 1[^~]*~$" sums no-ids.geojson rows-from-one.csv --sum POP
expect 0 "$the_plan$" sums $B key-in-parts.csv --sum POP
expect 0 "$the_plan$" sums precincts.geojson county-and-precinct.csv --id COUNTY+LOCAL --sum POP
expect 0 "$the_plan$" sums $B plan.csv --join gisjoin.csv --sum U7B001

# Labels
expect 0 "${warns}district 0 has 24 units[^~]*--unassigned 0" sums $B zero.csv --sum POP
expect 0 "^1:[^~]*~2:[^~]*~geograph.*\"B\" is in both \"1\" and \"2\"" sums split.geojson --id PRECINCT --merge-rows --by CD
expect 0 '"id":"C"[^~]*"CD":2' geograph convert split.geojson --id PRECINCT --merge-rows -o -
expect 0 "$warns\"SEATS\"[^~]*deviations leave out" sums $B seats.csv --plan-column DISTRICT --sum POP
expect 0 '^1:12:1:1506:-1.57~2:24:1:3084:0.78~$' sums $B seats.csv --seats SEATS --sum POP

# Districts as shapes
for plan in wrong-label.geojson merged.geojson districts.json.gz districtr.json; do
  expect 0 "$the_plan$" sums $B $plan --sum POP
done
expect 0 '^1901:12:1:1290:[^~]*~1902:12:1:1530:[^~]*~geograph.*12 units are unassigned' sums $B water.geojson --sum POP
expect 0 '^1:18:1:2025:[^~]*~2:18:1:2565:[^~]*~$' sums $B several-rows.geojson --sum POP
expect 0 '^1:12:1:1290:[^~]*~2:12:1:1530:[^~]*~geograph.*12 units are unassigned' sums $B sliver.geojson --sum POP
expect 0 "${warns}district 0 has 6 units[^~]*--unassigned 0" sums $B zero.geojson --sum POP
expect 0 'lost-district.geojson: 1 district without a unit: "7"' sums $B lost-district.geojson
expect 1 'leave out --planar' sums projected.geojson districts.geojson --planar --sum POP

# Advice
expect 1 'Choose one with --target-layer' sums $B two-layers.zip
expect 1 'Choose one with --other-column' geograph compare $B plan.csv two-plans.csv
expect 1 'error: bad-cell.csv: [^~]*"\(X\)"' sums $B plan.csv --join bad-cell.csv --sum EST

# Joins
expect 0 "^1:12:1:110:[^~]*~2:12:1:120:[^~]*~3:12:1:120:[^~]*~$warns-666666666" sums $B plan.csv --join negative-codes.csv --sum HOMES
expect 0 '^1:12:1:129000:[^~]*~2:12:1:153000:[^~]*~3:12:1:177000:' sums $B plan.csv --join thousands.csv --sum VOTES
for table in two-headers.csv census-api.json; do expect 0 "$the_plan$" sums $B plan.csv --join $table --sum P1_001N; done

# Ensembles
for plans in row-a-plan.csv keyed.jsonl; do expect 0 "$(ensemble_as 1 2 3)$" cuts $B $plans; done
expect 0 "${warns}3 of 3 plans are scattered[^~]*another order" cuts $B other-order.jsonl
expect 0 "$(ensemble_as 0 1 2)${warns}in order~$" cuts $B numbered-header.csv
expect 0 "$(ensemble_as 0 1 2)$" cuts $B numbered-header-ids.csv
expect 0 "$(ensemble_as cd_2020 2 3)${warns}in order~$" cuts $B redist.csv

# Workbooks
expect 0 '^(.:12:1:360:0.00~){3}$' sums $B plan.csv --join doubled.xlsx --sum HOMES
for plan in read-me.xlsx note-beside.xlsx no-shared-strings.xlsx; do expect 0 "$the_plan$" sums $B $plan --sum POP; done
expect 0 "$(ensemble_as a b c)$" cuts $B starts-at-c4.xlsx
expect 1 'no sheet "Senate". Choose one with --sheet: "House"' sums $B one-sheet.xlsx --sheet Senate
expect 0 '^1:2:1:30:[^~]*~2:2:1:70:[^~]*~$' sums padded.geojson padded.xlsx --id CODE --sum POP

((failures == 0))
