#!/usr/bin/env bash
# Every command, flag, column and exit code of release 0.1. Claims are added here, never changed; the
# patterns leave room for new columns at the right.
source "$(dirname "$0")/../support/program.sh"

mkdir layers
{ square 01 10 x 0 1; square 02 30 y 1 2; square 03 20 y 4 5; } | tee layers/row.geojson >row.json
square 09 1 x 0 1 >layers/other.geojson
{ square a 1 x 0 2; square b 1 x 1.5 3; } >overlap.json
{ square a 1 x 0 1; square b 1 x 1.00001 2; } >crack.json
echo '{"type":"Polygon","coordinates":[[[0,0],[3,0],[3,3],[0,3]],[[1,1],[2,1],[2,1.1],[1,1.1]]]}' >pond.json
square $'\xe9' 1 x 0 1 >latin.json
printf 'GEOID,A,B\n01,p,r\n02,q,r\n03,q,r\n' >plans.csv
printf '01,p\n02,q\n03,q\n' >plan.csv
printf '02,03\n' >link.csv
printf '01,02\n' >unlink.csv
printf 'name,u,v\nin,0.5,1.5\n' >points.csv
more='[^~]*~'
scores=district,units,area_m2,perimeter_m,polsby_popper,schwartzberg,reock,convex_hull,components,polygons,enclaves,cut_edges

expect 0 '^geograph [0-9.]+~$' geograph --version
for flag in -h --help; do expect 0 'info.*units.*graph' geograph $flag; done
expect 1 error geograph info missing.json
expect 2 error geograph info row.json --no-such-flag

# Each command takes each of the flags for every map.
for command in info units graph check 'score --by D' 'dissolve --by D' draw 'locate points.csv' convert; do
  read -r name rest <<<"$command"
  for flags in '--id GEOID -q -o out.geojson' '--row-ids --quiet --output out.geojson'; do
    [[ $flags == --id* ]] && links='--link link.csv --unlink unlink.csv' || links=
    expect 0 '' geograph "$name" layers $rest $flags $links --layer row --encoding UTF-8 --crs EPSG:4326 \
      --planar --threads 1 --snap 0 --fill-gaps 0 --overlaps refuse --full-sweep
    expect 0 '' test -s out.geojson
    rm -f out.geojson
  done
done

expect 0 '^units +3~rook_pairs +1~queen_pairs +1~components +2~gaps +0~area_m2 +3~bounds +\[0,0,5,1\]~crs +none~metric +planar~id_column +GEOID~' \
  geograph info row.json --planar
expect 0 '^\{"units":3,"rook_pairs":1,"queen_pairs":1,"components":2,"gaps":0,"area_m2":3,"bounds":\[0,0,5,1\],"crs":"","metric":"planar","id_column":"GEOID"[,}]' \
  geograph info row.json --planar --json
expect 0 "^id,area_m2,perimeter_m,exterior_m,centroid_x,centroid_y,neighbors${more}01,1,4,3,0.5,0.5,1[,~]" geograph units row.json --planar
expect 0 "^id,${more}10," geograph units row.json --id POP
expect 0 "^id,${more}0," geograph units row.json --row-ids
expect 0 "^id,${more}09," geograph units layers --layer other
expect 0 "^id,${more}й," geograph units latin.json --encoding 1251
expect 0 '"area_m2":2\.9[0-9]*,.*"crs":"EPSG:3857"' geograph info row.json --crs EPSG:3857 --json

for format in '' '--format csv' --queen; do expect 0 "^a,b,shared_m${more}01,02,1[,~]" geograph graph row.json --planar $format; done
expect 0 '"nodes":\[~\{"id":0,"area":1,"boundary_node":true,"boundary_perim":3,.*"adjacency":\[~\[\{"id":1,"shared_perim":1' \
  geograph graph row.json --planar --format gerrychain
expect 0 '^0 3 row GEOID~01 1~02~02 1~01~03 0~~$' geograph graph row.json --format gal
expect 0 '^3 1 001~2 1~1 1~~$' geograph graph row.json --planar --format metis
expect 0 "^a,b,shared_m${more}02,03,0$more\$" geograph graph row.json --link link.csv --link link.csv --unlink unlink.csv

for distance in 0.00002 2000mm 200cm 2m 0.002km 7ft; do expect 0 '~a,b,' geograph graph crack.json --snap $distance; done
expect 0 '"gaps":1' geograph info pond.json --planar --json
expect 0 '"gaps":0' geograph info pond.json --planar --json --fill-gaps 0.2
for policy in resolve force; do expect 0 '~a,1.5,' geograph units overlap.json --planar --overlaps $policy; done
expect 1 overlap geograph units overlap.json --overlaps refuse
expect 3 'overlap: 1' geograph check overlap.json --planar -o faults.geojson
expect 0 '"kind":"overlap","units":\["b","a"\],"size":0.5' cat faults.geojson

for plan in plan.csv 'plans.csv --plan-column A' 'plans.csv --plan-column 2'; do
  expect 0 "^$scores${more}p,1,1,4,0.785[0-9]*,1.128[0-9]*,0.636[0-9]*,1,1,1,0,1[,~]" geograph score row.json $plan --planar
done
expect 0 "^$scores,POP,POP_deviation,POP_deviation_pct,GEOID,GEOID_deviation,GEOID_deviation_pct${more}x,1,1,4,[0-9.]+,[0-9.]+,[0-9.]+,1,1,1,0,1,10,-20,-66.6" \
  geograph score row.json --by D --planar --sum POP --sum GEOID --format csv
members="\"${scores//,/\":[^,]+,\"}\":"
expect 0 "^\[~\{$members" geograph score row.json --by D --format json
expect 0 '' geograph score row.json --by D -o scores.json
expect 0 "^\[~\{$members" cat scores.json
expect 0 '^district +units +area_km2 +perimeter_km +polsby_popper +schwartzberg +reock +convex_hull +components +polygons +enclaves +cut_edges' \
  geograph score row.json --by D --format table
expect 0 "$members.*\"POP\":10,\"POP_deviation\":-20,\"POP_deviation_pct\":.*\"Polygon\"" \
  geograph dissolve row.json plans.csv --plan-column A --sum POP --simplify 1m
for plan in '' plan.csv '--by D' 'plans.csv --plan-column B'; do expect 0 '^<svg.*>Row<' geograph draw row.json $plan --title Row; done
expect 0 "^name,u,v,unit${more}in,0.5,1.5,02[,~]" geograph locate row.json points.csv --x-column v --y-column 2

for name in map.ggr map.region map.region.gz map.geojson map.json; do
  expect 0 '' geograph convert row.json -o $name --simplify 1m
  expect 0 '"units":3,"rook_pairs":1' geograph info $name --json
done
expect 0 '^\{"type":"FeatureCollection"' geograph convert row.json -o -
((failures == 0))
