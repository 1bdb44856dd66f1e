#!/usr/bin/env bash
# Every flag and column that release 0.3 added. Claims are added here, never changed.
source "$(dirname "$0")/../support/program.sh"

{ square 01 10 x 0 1; square 02 30 y 1 2; square 03 20 y 2 3; } >row.json
printf 'GEOID,D,S\n01,p,1\n02,q,5\n03,q,5\n' >plan.csv
printf '[1,1,2]\n' >plans.jsonl
printf '03\n02\n01\n' >order.txt
printf '01,03\n' >links.csv

expect 0 ',narrowest_box,seats~p,[^~]*,10,0,0,[^~]*,1~' geograph score row.json plan.csv --plan-column D --sum POP --seats S --fill-gaps auto
expect 0 '"seats": ?5' geograph dissolve row.json plan.csv --plan-column D --seats S
expect 0 '~1,1,2,[^~]*,50,' geograph ensemble row.json plans.jsonl --order order.txt --by-district --sum POP
for command in info units graph check; do expect 0 '' geograph $command row.json --link links.csv --link-sheet ''; done
for command in score dissolve draw; do expect 0 '' geograph $command row.json row.json --plan-column D --target-encoding UTF-8; done
expect 0 '' geograph splits row.json row.json --plan-column D --of D --target-encoding UTF-8
expect 0 '^district,match,share' geograph compare row.json row.json row.json --plan-column D --other-column D --other-sheet '' --other-layer ''
expect 0 '^id,assignment,share~01,x,1~02,y,1~03,y,1~' geograph assign row.json row.json --target-id D --target-merge-rows --target-encoding UTF-8

((failures == 0))
