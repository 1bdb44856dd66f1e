#!/usr/bin/env bash
# The flag that a message advises must work: advice.sh FOLDER_OF_BINARIES
source "$(dirname "$0")/support/program.sh"
source "$root/tests/support/plan_files.sh"

# follow PATTERN VALUES COMMAND...: runs the command, and takes the flags that come after the pattern in
# its messages, one for each of the values, which are parted by commas and may be empty. They replace any
# that the command has already. It must then succeed, and lose the message.
# The flags in $without are what the message advises to leave out.
follow() {
  local pattern=$1 values flags advice command flag k
  IFS=, read -ra values <<<"$2,"
  shift 2
  advice=$(geograph "$@" 2>&1 >/dev/null | sed -nE "s/.*$pattern//p" | head -n 1)
  command="$* "
  for flag in ${without:-}; do
    [[ $advice == *"$flag"* ]] && command=$(sed -E "s/ $flag( [^-][^ ]*)?//" <<<"$command")
    advice=${advice//$flag/}
  done
  mapfile -t flags < <(grep -oE -- '--[a-z-]+' <<<"$advice" | head -n "${#values[@]}")
  for k in "${!flags[@]}"; do
    command="$(sed -E "s/ ${flags[k]} [^ ]+//" <<<"$command") ${flags[k]} ${values[k]}"
    echo "${flags[k]}" >>followed
  done
  if [[ $command != "$* " ]] && geograph $command >out 2>err && ! grep -qE "$pattern" err; then return; fi
  echo "FAILED: geograph $*, and then: $command"
  cat err
  failures=$((failures + 1))
}

# shapefile NAME: the unit square, without a CRS. Its DISTRICT is in a code page that nothing names.
shapefile() {
  local o='\x00\x00\x00\x00\x00\x00\x00\x00' i='\x00\x00\x00\x00\x00\x00\xf0\x3f' high='\x00\x00\x00'
  local start="\x00\x00\x27\x0a$o$o$high\x00$high" rest="\xe8\x03\x00\x00\x05$high$o$o$i$i$o$o$o$o"
  printf %b "$start\x76$rest$high\x01$high\x40\x05$high$o$o$i$i\x01$high\x05$high\x00$high" "$o$o$o$i$i$i$i$o$o$o" >"$1.shp"
  printf %b "$start\x36$rest$high\x32$high\x40" >"$1.shx"
  printf %b "\x03\x7c\x01\x01\x01$high\x41\x00\x05\x00$o$o\x00${high}DISTRICT${high}C\x00$high\x04$o$high$high\x00" '\r Pe\xf1o' >"$1.dbf"
}

# polygon PROPERTIES POINTS: a feature on a line.
polygon() { echo "{\"properties\":{$1},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[$2]]}}"; }

B=blocks.geojson
workbook plans.xlsx House "$(cells <plan.csv)" Senate "$(cut -d, -f1,3 two-plans.csv | cells)"
workbook counts.xlsx Old "$(cells <negative-codes.csv)" New "$(cells <bad-cell.csv)"
each ids a,b 'if (y == 0 && x < 5) print id ",190030003001005"' >links.csv
workbook links.xlsx Ferries "$(cells <links.csv)" Bridges "$(cells <links.csv)"
cmake -E tar cf books.zip --format=zip plans.xlsx counts.xlsx
cp districts.geojson wards.geojson
cp sliver.geojson zones.geojson
cmake -E tar cf other-layers.zip --format=zip wards.geojson zones.geojson

# The order of an ensemble
echo "[$(each ids '' 'print a' | list)]" >by-id.jsonl
each ids GEOID20 'print id' >order.csv
follow 'scattered, and far from contiguous' order.csv ensemble $B by-id.jsonl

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
follow 'several layers' house info two-layers.zip
follow 'has no sheet' House score $B one-sheet.xlsx --sheet Senate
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
sed '2,$s/$/.0/' zero.csv >zero-as-float.csv
for plan in zero.csv zero.geojson zero-as-float.csv; do follow 'left over' 0 score $B $plan; done

each ids GEOID20,n 'print id "," i' >counts.csv
follow 'may be no plan' n score $B counts.csv
each ids GEOID20,COUNTYFP,DISTRICT 'print id "," county "," b' >restarts.csv
follow 'were taken from' COUNTYFP+DISTRICT score $B restarts.csv
follow 'has a column' SEATS score $B seats.csv --plan-column DISTRICT --seats MEMBERS --sum POP
workbook amended.xlsx Plan "$(cells <plan.csv)" Changes "$(head -n 4 plan.csv | cells)"
workbook lookup.xlsx Lookup "$(cells <two-plans.csv)" Plan "$(head -n 9 plan.csv | cells)"
follow 'in the table "Lookup"' Plan score $B lookup.xlsx
workbook listed.xlsx Blocks "$(sed '2,$s/,.*//' plan.csv | cells)" Plan "$(head -n 9 plan.csv | cells)"
expect 0 '^district[^~]*~1,8,' geograph score $B listed.xlsx
follow 'are also in' Changes score $B amended.xlsx
printf 'name,a,b,n\nx,-92.99,42.01,7\n' >unnamed-points.csv
follow 'which columns hold' a,b locate $B unnamed-points.csv
printf '42.01,-92.99\n' >swapped-points.csv
follow 'If they are swapped' 2,1 locate $B swapped-points.csv
square 1 1 a 5 6 >far-square.geojson
printf '0.5,5.5\n' >swapped-nearby.csv
follow 'look swapped' 2,1 locate far-square.geojson swapped-nearby.csv
printf 'x,y\n9500,9500\n' >projected-points.csv
follow "own projection" '' locate projected.geojson projected-points.csv

# Keys
follow 'would fit too' PRECINCT score precincts.geojson precinct-numbers.csv
follow 'were matched with' COUNTY+LOCAL score precincts.geojson county-and-precinct.csv
each ids unit,d 'print i "," a' >rows-from-zero.csv
follow 'taken for the map' '' score no-ids.geojson rows-from-zero.csv
head -n 20 precinct-numbers.csv | sed 's/^\([0-9]\)/x\1/' >few.csv
sed 's/"PRECINCT":\([1-9]\),/"PRECINCT":"x\1",/' precincts.geojson >renamed.geojson
follow 'no row matches' PRECINCT score renamed.geojson few.csv
sed 's/"DISTRICT":\(.\)/"GEOID":"\1"/' several-rows.geojson >repeated.geojson
for way in 'column with [^ ]*' 'that repeat'; do
  follow "are missing.*$way" '' assign $B repeated.geojson
  follow "are missing.*$way" '' info repeated.geojson
done
follow 'are missing.*or use' '' info split.geojson --id PRECINCT
follow 'are missing' POP info no-ids.geojson --id POP:1
geograph convert split.geojson -o split.ggr
expect 1 'merge the rows in the source' geograph info split.ggr --id PRECINCT --merge-rows
printf 'PRECINCT,N\nA,1\nB,1\nC,2\nD,2\n' >by-precinct.csv
follow 'on several of' PRECINCT, score split.geojson by-precinct.csv
follow 'Make one unit' PRECINCT, score split.geojson --by CD --join by-precinct.csv
for unit in 0 1 2 3; do
  polygon "\"WARD\":$((1 + unit / 2)),\"PCT\":\"$((1 + unit / 2))-$((1 + unit % 2))\"" \
    "[$unit,0],[$((unit + 1)),0],[$((unit + 1)),1],[$unit,1],[$unit,0]"
done >wards.geojsonl
printf 'Ward,Precinct,VAP\n1,1,5\n1,2,6\n2,1,7\n2,2,8\n' >ward-and-precinct.csv
follow 'are both for' PCT score wards.geojsonl --by WARD --join ward-and-precinct.csv --sum VAP
follow 'no ids to merge' PRECINCT info split.geojson --merge-rows
without='--merge-rows --id' follow 'rows apart' '' score split.geojson --by CD --id PRECINCT --merge-rows
without=--row-ids follow 'counted from 1' PRECINCT score precincts.geojson precinct-numbers.csv --row-ids
without=--row-ids follow 'no row matches' GEOID20 score $B plan.csv --row-ids
follow 'is scattered' PRECINCT score precincts.geojson precinct-numbers.csv --id id
each ids unit,COUNTY,N 'print i + 1 "," name ",1"' >by-number.csv
follow "differs from the map's" PRECINCT score precincts.geojson --by COUNTY --join by-number.csv --id id
sed 's/"GEOID20":"19/&  /' $B >spaced.geojson
follow 'GAL parts' POP graph spaced.geojson --format gal
follow 'GAL parts.*or use' '' graph spaced.geojson --format gal
printf 'lon,lat\n-92.99,42.01\n' >points.csv
follow 'it has no ids' POP locate no-ids.geojson points.csv

# Coordinates and code pages
shapefile square
square 1 1 a 0 1 >square.geojson
follow 'name the code page' 1252 info square.shp
follow 'is unknown' 1252 info square.shp --encoding Latin
follow 'taken for lon.lat' EPSG:4269 info square.shp
follow 'taken for lon.lat.*own units' '' info square.shp
size=1000 district 1 0 20 0 20 >no-crs.geojson
follow 'For metres' EPSG:3857 info no-crs.geojson
crs() { echo "{\"crs\":\"$1\",\"features\":[$(list)]}"; }
crs EPSG:26915 <districts.geojson >mislabelled.geojson
follow 'look like it' EPSG:4326 info mislabelled.geojson
crs EPSG:4978 <no-crs.geojson >geocentric.geojson
follow 'is geocentric' EPSG:3857 info geocentric.geojson
follow 'is geocentric.*in the plane' '' info geocentric.geojson
crs EPSG:4326 <no-crs.geojson >not-degrees.geojson
follow 'if they are projected' '' info not-degrees.geojson
follow 'if they are projected.*name their' EPSG:3857 info not-degrees.geojson
size=1e7 district 1 0 20 0 20 | crs EPSG:26915 >off-the-earth.geojson
follow 'cannot turn into.*or use' '' info off-the-earth.geojson
follow 'Web Mercator' '' graph projected.geojson --format redist
crs EPSG:4277 <districts.geojson >british.geojson
follow 'area of use' EPSG:4326 info british.geojson
{ polygon '' '[-900,-900],[900,-900],[900,900],[-900,900]'; polygon '' '[2000,0],[3000,0],[3000,900]'; } | crs EPSG:3031 >pole.geojson
follow 'south pole' '' info pole.geojson
follow 'south pole.*leave the unit' '' info pole.geojson
polygon '"DISTRICT":1' '[0,0],[1,0],[1,1],[0,1]' >around-projected.geojson
without=--planar follow 'share no area.*differ, leave out' '' score projected.geojson around-projected.geojson --planar
crs EPSG:3395 <no-crs.geojson >other-mercator.geojson
without=--planar follow 'does not seem to be the map' '' assign projected.geojson other-mercator.geojson --planar

# Repair
{ cat districts.geojson; polygon '"DISTRICT":4' '[0,0],[1e200,0],[0,1]'; } >huge.geojson
follow 'must be finite' '' info huge.geojson --planar
{ district 1 0 3.1; district 2 3 6; } >overlap.geojson
follow 'overlap \(' resolve info overlap.geojson --overlaps refuse
{ square 1 1 a 0 1; square 2 1 b 1.000001 2; } >cracked.geojson
follow 'near misses may hide' auto info cracked.geojson
expect 0 'in degrees.*as in 2m' geograph info cracked.geojson --snap 2
expect 0 '^\{"units":2,"rook_pairs":1' geograph info cracked.geojson --snap 2m --json
{ polygon '"D":1' '[0,0],[1,0],[0.999999,0.5],[1,1],[0,1]'; polygon '"D":2' '[1,0],[2,0],[2,1],[1,1]'; } >gap.geojson
follow 'outline takes in' auto info gap.geojson
sed 's/"D":2/"D":1/' gap.geojson >inner-gap.geojson
follow 'over 1%' auto score inner-gap.geojson --by D
{ cat districts.geojson; polygon '"DISTRICT":4' ''; } >empty-unit.geojson
printf '2,3\n' >to-empty.csv
expect 0 '~2,3,0~.*--link gives' geograph graph empty-unit.geojson --link to-empty.csv

# The second map's own flags
{ cat districts.geojson; district 4 4 6; } >twice.geojson
follow 'go on with' force score $B twice.geojson
follow 'If one has no CRS' EPSG:3857 score projected.geojson no-crs.geojson
for command in score assign 'compare --other-by D'; do
  follow 'name the code page' 1252 $command square.geojson square.shp
  follow 'taken for lon.lat' EPSG:4269 $command square.geojson square.shp
done
follow 'must be finite' '' score $B huge.geojson --planar

# A warning names the map whose ids it lists, and gives five.
expect 0 '~geograph: warning: blocks.geojson: 6 units in no target, left unassigned: ("[0-9]{15}",? ){5}and 1 more~' \
  geograph assign $B sliver.geojson --target-id DISTRICT
expect 0 'warning: blocks.geojson: 12 units in no district' geograph score $B sliver.geojson
expect 0 '^district[^~]*~1,12,[^~]*~2,12,[^~]*~3,12,[^~]*~$' geograph score $B <(cat districts.json.gz)

# Each flag that the library's messages can name has been followed.
expect 1 '^$' grep -vxFf followed <(grep -oE '"--[a-z-]+' "$root/src/cli/option_names.cpp" | tr -d '"')

((failures == 0))
