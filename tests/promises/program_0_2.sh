#!/usr/bin/env bash
# Every command, flag and column that release 0.2 added. Claims are added here, never changed.
source "$(dirname "$0")/../support/program.sh"

{ square 01 10 x 0 1; square 02 30 y 1 2; square 03 20 y 2 3; } >row.json
printf 'GEOID,A,B\n01,p,r\n02,q,r\n03,q,s\n' >plans.csv
printf '[1,2,2]\n' >plans.jsonl
more='[^~]*~'

expect 0 ',cut_edges,bounding_box,rotated_box,length_width,narrowest_box' geograph score row.json --by A --unassigned q \
  --join plans.csv --join-sheet '' --sheet '' --merge-rows --snap auto --skip-invalid --min-border 1m
expect 0 "^plan,districts,contiguous,cut_edges,polsby_popper_mean,polsby_popper_min,reock_mean,reock_min,convex_hull_mean,convex_hull_min,D_divided,D_cuts,D_pieces,POP_max_deviation_pct${more}1,2,true" \
  geograph ensemble row.json plans.jsonl --splits D --sum POP
expect 0 '^plan,district,units,area_m2' geograph ensemble row.json plans.csv --by-district
expect 0 '^group,district,units,POP.*divided.*cuts.*pieces' geograph splits row.json plans.csv --plan-column B --of D --sum POP
expect 0 '^district,match,share.*kept_share.*moved_units.*variation_of_information' \
  geograph compare row.json plans.csv plans.csv --plan-column A --other-column B --weight POP
expect 0 '^district,match,share' geograph compare row.json --by D --other-by GEOID
expect 0 "^id,assignment,share${more}01,10,1" geograph assign row.json row.json --target-id POP --min-share 0.5 --target-crs EPSG:4326
expect 0 "^id,assignment,area_m2,share${more}01,0," geograph assign row.json row.json --pieces --target-row-ids --target-layer ''
expect 0 '' geograph convert row.json -o row.topojson --merge-enclaves --sum POP
expect 0 '^3 2 001' geograph graph row.topojson --format metis
expect 0 '^origin,touching,edge' geograph graph row.json --format redist
expect 0 '<svg' geograph draw row.json --by D --zoom x --lines GEOID:1
expect 0 '' geograph check row.json -o faults.svg

((failures == 0))
