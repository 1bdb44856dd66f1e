#!/usr/bin/env bash
# The program as a user runs it: program.sh FOLDER_OF_BINARIES
source "$(dirname "$0")/support/program.sh"

{ square 01 10 x 0 1; square 02 20 y 1 2; square 03 50 x 2 3; square 04 7 '' 5 6; } >row.json
{ square a 1 x 0 1; square b 1 x 0 1; square c 1 x 1.0001 2; } >dirty.json
printf '01,03\n' >link.csv
printf 'name,x,y\nin,1.5,0.5\nout,4,0.5\n' >points.csv

expect 0 '^geograph [0-9]+\.[0-9]+\.[0-9]+~$' geograph --version
expect 0 'dissolve' geograph --help
expect 2 'name a command' geograph
expect 2 'give a distance' geograph info row.json --snap 3furlongs
expect 2 'give a distance' geograph info row.json --fill-gaps 0x10m
expect 2 'name a plan' geograph score row.json
expect 2 'must end in' geograph convert row.json -o row.shp
expect 2 'only convert' geograph dissolve row.json --by D -o districts.shp
expect 0 'is in degrees' geograph info row.json --snap 0.1
expect 0 '0.001 is in degrees, about 111 m. For metres, give it with its unit' geograph info row.json --snap 0.001
expect 0 '0.001 is in degrees' geograph info row.json --fill-gaps 0.001
expect 0 '^a,b[^g]*$' geograph graph row.json --snap 0.00001
expect 1 'missing.shp: cannot be read' geograph info missing.shp

expect 0 '^\{"units":4,"rook_pairs":2,"queen_pairs":2,"components":2,"gaps":0,"area_m2":4,"bounds":\[0,0,6,1\]' geograph info row.json --planar --json
expect 0 '^id,area_m2,perimeter_m,exterior_m,centroid_x,centroid_y,neighbors~01,1,4,3,0.5,0.5,1~' geograph units row.json --planar
expect 0 '^a,b,shared_m~01,02,1~01,03,0~02,03,1~$' geograph graph row.json --planar --link link.csv
expect 0 '^name,x,y,unit~in,1.5,0.5,02~out,4,0.5,~.*1 of 2 points' geograph locate row.json points.csv

expect 0 '^district,units,area_m2,perimeter_m,polsby_popper,schwartzberg,reock,convex_hull,components,polygons,enclaves,cut_edges,POP,POP_deviation,POP_deviation_pct,bounding_box,rotated_box,length_width,narrowest_box~x,2,2,8,0.3926990816987[0-9]*,[^~]*,2,2,0,2,60,20,50,0.6666[0-9]*,0.6666[0-9]*,0.3333[0-9]*,0.6666[0-9]*~' \
  geograph score row.json --planar --by D --sum POP
expect 0 '1 district is not contiguous: x \(2 pieces\).~1 unit is unassigned' geograph score row.json --by D --format table
expect 0 'Every district is contiguous' geograph score row.json --by D --format table --link link.csv
expect 1 'row.json: unit 01 has "x"' geograph score row.json --by D --sum D
expect 0 '"district":"x".*"MultiPolygon".*"district":"y"' geograph dissolve row.json --by D --simplify 5m
expect 0 '^<svg.*>A &#38; B<.*</svg>~$' geograph draw "$iowa/counties.geojson" "$iowa/plan.csv" --title 'A & B'

expect 1 'unit 1 is GEOID "b"' geograph info dirty.json
expect 0 'repaired \(1 overlap, 1 covered_unit\); near misses may hide 1' geograph info dirty.json --planar --overlaps force
expect 3 '^dirty: 3 units, 2 faults left after 2 repairs~components: 2~pairs that may be missing: 1~repair with: --snap auto --fill-gaps auto --overlaps force~.*units b, a at ' \
  geograph check dirty.json --planar -o faults.geojson
expect 3 'missing: 0~no further flag.*chosen is --snap 0.0002~' geograph check dirty.json --planar --snap auto --fill-gaps auto --overlaps force
sed 's/GEOID/WardName/' dirty.json >named.json
expect 3 'units 1 \(b\), 0 \(a\) at' geograph check named.json --planar -o faults.svg
sed 's/"GEOID"/"name0":"Germany","name1"/; 3s/Germany/Austria/' dirty.json >states.json
expect 3 'units 1 \(b\), 0 \(a\) at' geograph check states.json --planar
expect 0 '<circle.*near_miss: 1<' cat faults.svg
expect 0 '^a,b,shared_m~[^0].*splits the map, from 2 components into 4' geograph graph row.json --planar --min-border 2
expect 0 '^a,b,shared_m~01,02,1~' geograph graph row.json --planar --min-border 2 --queen
expect 0 '"kind":"covered_unit","units":\["b","a"\]' cat faults.geojson
expect 0 '^a,b,shared_m~a,c,1~$' geograph graph dirty.json --planar --overlaps force --snap 0.0002 --quiet
expect 0 '99 units, no faults' geograph check "$iowa/counties.geojson"

for name in row.ggr row.region row.region.gz; do
  expect 0 '^$' geograph convert row.json -o "$name" --link link.csv --simplify 1m --quiet
  expect 0 '^a,b,shared_m~0,1,[0-9.]+~0,2,0~1,2,[0-9.]+~$' geograph graph "$name" --row-ids
done
expect 0 '^a,b,shared_m~01,02,[0-9.]+~02,03' geograph graph row.ggr --unlink link.csv
expect 0 '^$' geograph convert row.ggr -o again.geojson
expect 0 '^id,[^~]*~01,' geograph units again.geojson
expect 1 'OMRP cannot hold' geograph convert row.json --planar -o planar.region
expect 1 '^$' test -e planar.region

printf 'GEOID,VAP\n01,1\n02,\n03,4\n04,8\n' >vap.csv
expect 0 '' geograph convert row.json --join vap.csv -o joined.ggr
expect 0 '~x,[^~]*,5,2.5,100[,~].*1 empty cell' geograph score joined.ggr --by D --sum VAP
printf 'GEOID,EST,HOMES\n01,1,5\n02,(X),6\n03,4,-666666666\n04,8,1\n' >survey.csv
expect 1 'error: survey.csv: unit 02 has "\(X\)"' geograph score row.json --join vap.csv --join survey.csv --by D --sum est
expect 0 '~x,[^~]*,5,-0.5,.*survey.csv: the column "HOMES" has 1 cell [^~]*-666666666' geograph score row.json --join survey.csv --by D --sum HOMES
expect 0 '~0,4,' geograph score joined.ggr --by GEOID:1
expect 0 '^district[^~]*~y,[^~]*~geograph' geograph score row.json --by D --unassigned x
head -n 3 row.json >three.json
expect 0 '^id[^~]*~x,2,.*added up: "POP"' geograph units three.json --planar --id D --merge-rows
expect 0 '~10,1,[^~]*~20,1,.*"x" is in both "10" and "50"' geograph score three.json --id D --merge-rows --by POP
expect 0 '"id":"x".*"id":"y"' geograph dissolve row.json --by D
expect 0 'row numbers' geograph locate named.json points.csv --overlaps force
geograph graph row.json -o row.gal
expect 0 '^0 4 row GEOID~' cat row.gal
echo first >log
geograph units row.json -o /dev/stdout >>log
geograph units row.json -o /dev/fd/3 3>>log
expect 0 '^first~id,.*~id,' cat log
ln -s target.csv dangling.csv
expect 0 '' geograph units row.json -o dangling.csv
expect 0 '^id,' cat target.csv
chmod 444 target.csv
expect 1 'read-only' geograph units row.json -o dangling.csv
expect 1 'proj.db' env PROJ_DATA=/nowhere PROJ_LIB=/nowhere geograph info row.json --crs EPSG:26915

[[ ! -w /dev/full ]] || expect 1 'standard output cannot be written' bash -c 'geograph units row.json >/dev/full'
echo old >kept.geojson
expect 1 'kept.geojson: cannot be written' bash -c 'ulimit -f 4; geograph convert "$0" -o kept.geojson' "$iowa/counties.geojson"
expect 0 '^old~$' cat kept.geojson

expect 0 '^district.*~4 +36 +[0-9 .]+ yes~The picture' score_plan "$iowa/counties.geojson" "$iowa/plan.csv" iowa.svg
expect 0 '^(district [0-3]: [-+][0-4]\.[0-9]% [^~]* contiguous~){4}$' flip_sampler "$iowa/counties.geojson" "$iowa/plan.csv"

printf '01,p\n02,p\n03,q\n04,q\n' >halves.csv
expect 0 '^group,district,units,POP~x,p,1,10~x,q,1,50~.*divided: 1, cuts: 1, pieces: 3~' geograph splits row.json halves.csv --of D --sum POP
expect 1 'its column 2 has none of the map.s ids, but values such as "[1-4]"' geograph info "$iowa/counties.geojson" --link "$iowa/plan.csv"
echo '[1,2]' >short.jsonl
expect 1 '^geograph: error: short.jsonl: ' geograph ensemble "$iowa/counties.geojson" short.jsonl -o scores.csv
expect 0 '^group,district,units,POP~x,p,1,10~' geograph splits --of D --sum POP row.json halves.csv
expect 0 '^\{"kept_share":0.80459[0-9]*,"moved_units":2,"variation_of_information":[0-9.]+,"districts":\[~\{"district":"p","match":"y","share":0.6666' \
  geograph compare row.json halves.csv --other-by D --weight POP --format json
expect 0 '^origin,touching,edge~1,2,1~-1,1,3~2,1,1~2,3,1~-1,2,2~' geograph graph row.json --planar --format redist
printf '01,02\n' >unlink.csv
expect 0 '^origin,touching,edge~1,2,1~-1,1,3~2,1,1~' geograph graph row.json --planar --format redist --unlink unlink.csv
expect 0 'Web Mercator.*epsg.*--planar' geograph graph row.json --format redist
recom_sampler "$iowa/counties.geojson" <(awk -F, 'NR > 1 { print $1 "," ($2 < 3) }' "$iowa/plan.csv") 30 >chain.jsonl
expect 0 '^plan,[^~]*~([0-9]+,2,true,[^~]*~){30}$' geograph ensemble "$iowa/counties.geojson" chain.jsonl
recom_sampler "$iowa/counties.geojson" 5 30 >drawn.jsonl
expect 0 '^The best plan in drawn.ben has .* 0\.[3-7][0-9]+~$' recom_sampler "$iowa/counties.geojson" 5 30 -o drawn.ben
expect 0 '^TWODELTA BEN FILE' head -c 17 drawn.ben
expect 0 '^$' cmp <(geograph ensemble "$iowa/counties.geojson" drawn.jsonl) <(geograph ensemble "$iowa/counties.geojson" drawn.ben)
expect 0 '^plan,[^~]*~([0-9]+,5,true,[^~]*~){30}$' geograph ensemble "$iowa/counties.geojson" <(cat drawn.ben)
# Of 99 counties, 19 or 20 are within 5% of a fifth.
expect 0 '^plan,[^~]*~([0-9]+,[0-4],(19|20),[^~]*~){150}$' geograph ensemble "$iowa/counties.geojson" drawn.ben --by-district
expect 1 '^usage' recom_sampler "$iowa/counties.geojson" 4 x
expect 1 'write a .ben file' recom_sampler "$iowa/counties.geojson" 4 1 -o chain.xben
expect 1 'NAME' flip_sampler "$iowa/counties.geojson" "$iowa/plan.csv" NAME
expect 1 'fewer districts' recom_sampler "$iowa/counties.geojson" 60 1
expect 0 '^(district [0-3]: [^~]* contiguous~){4}$' flip_sampler "$iowa/counties.geojson" "$iowa/plan.csv" GEOID GEOID:4

{ square 01 1 x 0 1; square 02 1 x 1 2; square 03 1 y 2 3; square 04 1 y 3 4; echo '{"properties":{"GEOID":"05","POP":0},"geometry":null}'; } >null.json
printf '01,x\n02,x\n03,y\n04,y\n05,x\n' >null.csv
expect 0 '^(\{"assignment"[^~]*~){3}$' recom_sampler null.json null.csv 3 POP
expect 3 '~components: 1~' geograph check null.json
expect 0 'has 1 unit without area' geograph graph null.json

{ square west 0 x 0 1.75; square east 0 y 1.75 3; } >wards.json
expect 0 '^id,assignment,share~01,west,1~02,west,0.75~03,east,1~04,,0~.*1 unit in no target' geograph assign row.json wards.json --planar
expect 0 '~02,west,0.75,0.75~02,east,0.25,0.25~03,east,1,1~04,,1,1~' geograph assign row.json wards.json --planar --pieces
expect 0 '~02,,0~' geograph assign row.json wards.json --min-share 0.8
geograph assign row.json wards.json -q -o wards.csv
for plan in wards.csv wards.json; do expect 0 '~east,1,[^~]*~west,2,' geograph score row.json $plan; done
expect 0 '' geograph dissolve row.json wards.json --simplify 1m -o wards.topojson
expect 0 '^a,b,shared_m~east,west,1~$' geograph graph wards.topojson --planar
expect 0 'stroke="#fff" stroke-width="22".*>east<' geograph draw row.json wards.csv --zoom east --lines D
expect 2 'give districts' geograph draw row.json wards.csv --zoom north
expect 1 'holds none of the map' geograph draw row.json --zoom 10,10,11,11
{ square in 5 x 1 2; square out 7 y 0 3 | sed 's/,0\]/,-1]/g; s/,1\]/,2]/g'; } >nest.json
expect 0 'merged 1 enclave' geograph convert nest.json --merge-enclaves --sum POP -o merged.geojson
expect 0 '\[~[^~]*"GEOID":"out","POP":12,"D":"y"[^~]*~\]' cat merged.geojson
{ square 01 1 x 0 1; square 02 1 x 1 2; } >twins.json
expect 1 'with --target-id' geograph assign twins.json twins.json --target-id D
expect 1 'Save the table to a file' geograph ensemble twins.json <(printf 'GEOID,A\n01,1\n02,2\n')

# Two copies of a border that cross each other ten times, 270 apart at the most.
{
  echo '{"properties":{"D":1},"geometry":{"type":"Polygon","coordinates":[[[0,0],[100000,0],[100000,50000],[0,50000]]]}}'
  printf '{"properties":{"D":1},"geometry":{"type":"Polygon","coordinates":[[[100000,0],[100000,-50000],[0,-50000],[0,0]'
  for i in {0..9}; do printf ',[%d,%d],[%d,0]' $((10000 * i + 5000)) $((i % 2 * 540 - 270)) $((10000 * i + 10000)); done
  echo ']]}}'
} >crossed.json
expect 3 '5 faults left after 1 repair~.*repair with: --snap auto --fill-gaps auto~.*narrow_gap: 5 ' geograph check crossed.json --planar
expect 3 '^crossed: 2 units, no faults left after 1 repair~.*chosen is --fill-gaps 540~' geograph check crossed.json --planar --snap auto --fill-gaps auto
expect 3 'no faults left' geograph check crossed.json --planar --fill-gaps 100 --snap 1 --snap auto --fill-gaps 410
expect 3 'repair with: --snap auto --fill-gaps 540~  that also fills any lake' geograph check crossed.json --planar --fill-gaps 100
expect 0 'repaired \(1 overlap\); its outline takes in 5 slivers' geograph info crossed.json --planar
echo '{"assignment":[1,1]}' >one.jsonl
for command in 'score crossed.json --by D' 'dissolve crossed.json --by D' 'ensemble crossed.json one.jsonl'; do
  expect 0 'slivers [^~]*over 1% [^~]* with --fill-gaps auto~' geograph $command --planar
  expect 1 '^$' grep 'over 1%' <(geograph $command --planar --fill-gaps auto 2>&1)
done
expect 1 '^$' grep 'over 1%' <(geograph score crossed.json --planar <(printf 'id,D\n0,a\n1,b\n') 2>&1)

# Each option that a message of the library names has a flag in the program, and none names a flag.
messages() { grep -rhv '^ *//' "$root/include" "$root/src/formats" | grep -oE '"[^"]*"'; }
expect 1 '^$' grep -E '[" (]--[a-z]' <(messages)
while read -r option; do
  expect 0 '' grep -qF "{\"$option\"" "$root/src/cli/option_names.cpp"
done < <(messages | grep -oE '([A-Za-z]+Options|Metric|Overlaps|LengthUnit)::[a-z_]+|`[a-z]+_column`' | sort -u)
expect 1 'go on with --overlaps force\. ' geograph info dirty.json
echo '{"type":"Polygon","coordinates":[[[500,500],[900,500],[500,900]]]}' >far.json
expect 1 'far.json: [^~]* with --target-crs~' geograph assign row.json far.json

((failures == 0))
