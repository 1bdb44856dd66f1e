#!/usr/bin/env bash
# The flag that a message advises must work: advice.sh FOLDER_OF_BINARIES
source "$(dirname "$0")/support/program.sh"
source "$root/tests/support/plan_files.sh"

# follow PATTERN VALUE COMMAND...: runs the command, and takes the first flag after the pattern in its
# messages. With that flag, and the value if there is one, it must succeed and lose the message.
follow() {
  local pattern=$1 value=$2 flag
  shift 2
  flag=$(geograph "$@" 2>&1 >/dev/null | sed -nE "s/.*$pattern//p" | grep -oE -m1 -- '--[a-z-]+' | head -n 1)
  if [[ -n $flag ]] && geograph "$@" "$flag" ${value:+"$value"} >out 2>err && ! grep -qE "$pattern" err; then return; fi
  echo "FAILED: geograph $* ${flag:-(no advice)} $value"
  cat err
  failures=$((failures + 1))
}
B=blocks.geojson
workbook plans.xlsx House "$(cells <plan.csv)" Senate "$(cut -d, -f1,3 two-plans.csv | cells)"
workbook counts.xlsx Old "$(cells <negative-codes.csv)" New "$(cells <bad-cell.csv)"
each ids a,b 'if (y == 0 && x < 5) print id ",190030003001005"' >links.csv
workbook links.xlsx Ferries "$(cells <links.csv)" Bridges "$(cells <links.csv)"
cmake -E tar cf books.zip --format=zip plans.xlsx counts.xlsx
cp districts.geojson wards.geojson
cp sliver.geojson zones.geojson
cmake -E tar cf other-layers.zip --format=zip wards.geojson zones.geojson

# Sheets and layers
follow 'several of its tables' Senate score $B plans.xlsx
follow 'several of its tables' plans.xlsx/Senate score $B books.zip
follow 'several of its tables' House ensemble $B plans.xlsx
follow 'several of its tables' New score $B plans.xlsx --sheet House --join counts.xlsx
follow 'several of its tables' Ferries graph $B --link links.xlsx
follow 'several of its tables' Ferries score $B plans.xlsx --sheet House --link links.xlsx
follow 'several of its tables' Old compare $B plans.xlsx counts.xlsx --sheet House
follow 'several layers' house score $B two-layers.zip
follow 'several layers' house assign $B two-layers.zip
follow 'has no layer' zones compare $B two-layers.zip other-layers.zip --target-layer house
expect 0 '^district' geograph score $B plans.xlsx --sheet House --join doubled.xlsx
expect 0 '^district' geograph score $B one-sheet.xlsx --sheet Old --join counts.xlsx

# Columns
follow 'several columns' NEW score $B two-plans.csv
follow 'several columns' NEW compare $B plan.csv two-plans.csv
follow 'were taken from' DISTRICT compare $B plan.csv seats.csv
sed 's/WARD/W/' wrong-label.geojson >unnamed.geojson
follow "features' ids" W score $B unnamed.geojson
sed 's/DISTRICT/D/' districts.geojson >no-labels.geojson
follow 'row numbers' D score $B no-labels.geojson
follow 'row numbers' D assign $B no-labels.geojson
for command in score dissolve; do follow 'seems to give' SEATS $command $B seats.csv --sum POP; done
expect 0 ' seats .* -1.57 .* \+0.78 ' geograph score $B seats.csv --sum POP --seats SEATS --format table
for plan in zero.csv zero.geojson; do follow 'left over' 0 score $B $plan; done

# Keys
follow 'would fit too' PRECINCT score precincts.geojson precinct-numbers.csv
follow 'were matched with' COUNTY+LOCAL score precincts.geojson county-and-precinct.csv
each ids unit,d 'print i "," a' >rows-from-zero.csv
follow 'taken for the map' '' score no-ids.geojson rows-from-zero.csv
head -n 20 precinct-numbers.csv | sed 's/^\([0-9]\)/x\1/' >few.csv
sed 's/"PRECINCT":\([1-9]\),/"PRECINCT":"x\1",/' precincts.geojson >renamed.geojson
follow 'no row matches' PRECINCT score renamed.geojson few.csv
sed 's/"DISTRICT":\(.\)/"GEOID":"\1"/' several-rows.geojson >repeated.geojson
follow 'repeat or are missing.*or use' '' assign $B repeated.geojson

# The second map's own flags
{ cat districts.geojson; district 4 4 6; } >twice.geojson
follow 'go on with' force score $B twice.geojson
size=1000 district 1 0 20 0 20 >no-crs.geojson
follow 'If one has no CRS' EPSG:3857 score projected.geojson no-crs.geojson

# A warning names the map whose ids it lists, and gives five.
expect 0 '~geograph: warning: blocks.geojson: 6 units in no target, left unassigned: ("[0-9]{15}",? ){5}and 1 more~' \
  geograph assign $B sliver.geojson --target-id DISTRICT
expect 0 'warning: blocks.geojson: 12 units in no district' geograph score $B sliver.geojson
expect 0 '^district[^~]*~1,12,[^~]*~2,12,[^~]*~3,12,[^~]*~$' geograph score $B <(cat districts.json.gz)

((failures == 0))
