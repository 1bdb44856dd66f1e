# Writes a town of 36 blocks, and plans, joins and ensembles of it as people save them, into the
# current folder. Block i is in street i / 6, counted from the west, and at place i % 6 in it.

# each ORDER HEADER AWK: a line for each block, in the order of their ids or of the map's rows. The
# program has the block's id and its parts, its population, and its district in three plans a, b and c.
# The powers of 13 modulo 37 shuffle the rows.
each() {
  [[ -z $2 ]] || echo "$2"
  awk -v order="$1" 'BEGIN { for (n = 0; n < 36; ++n) {
    power = n == 0 ? 5 : power * 13 % 37; i = order == "rows" ? power - 1 : n; x = int(i / 6); y = i % 6
    county = x < 3 ? "001" : "003"; tract = sprintf("%04d00", x % 3 + 1); block = 1000 + y
    id = "19" county tract block; pop = 100 + 10 * x + y; name = x < 3 ? "Ash" : "Elm"
    a = int(x / 2) + 1; b = int(y / 2) + 1; c = x < 2 ? 1 : y < 3 ? 2 : 3
    '"$3"' } }'
}

# shape ID PROPERTIES WEST EAST [SOUTH NORTH]: a feature, in blocks from the town's south-west corner.
shape() {
  awk -v id="$1" -v p="$2" -v w="$3" -v e="$4" -v s="${5:-0}" -v n="${6:-6}" -v size="${size:-0.01}" 'BEGIN {
    w = -93 + size * w; e = -93 + size * e; s = 42 + size * s; n = 42 + size * n
    printf "{\"type\":\"Feature\",%s\"properties\":{%s},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":", id == "" ? "" : "\"id\":" id ",", p
    printf "[[[%.6f,%.6f],[%.6f,%.6f],[%.6f,%.6f],[%.6f,%.6f]]]}}\n", w, s, e, s, e, n, w, n }'
}
district() { shape '' "\"DISTRICT\":$1" "${@:2}"; }
blocks() { while IFS='|' read -r id properties x y; do shape "$id" "$properties" "$x" $((x + 1)) "$y" $((y + 1)); done; }
list() { paste -sd, -; }

# cells [FIRST_ROW FIRST_COLUMN]: CSV as a worksheet's rows. A short number is stored as one.
cells() {
  awk -F, -v row="${1:-1}" -v column="${2:-1}" '{ printf "<row r=\"%d\">", row
    for (k = 1; k <= NF; ++k) if ($k != "")
      printf $k ~ /^[1-9][0-9]?$/ ? "<c r=\"%c%d\"><v>%s</v></c>" : "<c r=\"%c%d\" t=\"inlineStr\"><is><t>%s</t></is></c>", 63 + column + k, row, $k
    print "</row>"; ++row }'
}

# workbook FILE NAME ROWS [NAME ROWS]...: it lists shared strings that it lacks. Style 1 is `000`.
workbook() {
  local file=$PWD/$1 sheets='' parts='' number=0 folder
  folder=$(mktemp -d -p .)
  mkdir -p "$folder"/{_rels,xl/_rels}
  for ((; $# > 1; ++number)); do
    sheets+="<sheet name=\"$2\" id=\"s$number\"/>"
    parts+="<Relationship Id=\"s$number\" Type=\"x/worksheet\" Target=\"$number.xml\"/>"
    echo "<worksheet><sheetData>$3</sheetData></worksheet>" >"$folder/xl/$number.xml"
    shift 2
  done
  (
    cd "$folder" || exit
    echo '<Types/>' >'[Content_Types].xml'
    echo '<R><Relationship Id="b" Type="x/officeDocument" Target="xl/book.xml"/></R>' >_rels/.rels
    echo "<workbook>$sheets</workbook>" >xl/book.xml
    echo '<s><numFmt numFmtId="164" formatCode="000"/><cellXfs><xf/><xf numFmtId="164"/></cellXfs></s>' >xl/styles.xml
    echo "<R>$parts<Relationship Id=\"t\" Type=\"x/styles\" Target=\"styles.xml\"/><Relationship Id=\"u\" Type=\"x/sharedStrings\" Target=\"absent.xml\"/></R>" >xl/_rels/book.xml.rels
    cmake -E tar cf "$file" --format=zip '[Content_Types].xml' _rels xl
  )
}

# Maps
each rows '' 'printf "|\"GEOID20\":\"%s\",\"POP\":%d|%d|%d\n", id, pop, x, y' | blocks >blocks.geojson
each rows '' 'printf "%d|\"PRECINCT\":%d,\"COUNTY\":\"%s\",\"LOCAL\":%d,\"POP\":%d|%d|%d\n", n + 1, i + 1, name, i % 18 + 1, pop, x, y' | blocks >precincts.geojson
each ids '' 'printf "|\"POP\":%d|%d|%d\n", pop, x, y' | blocks >no-ids.geojson
echo "{\"crs\":\"EPSG:3857\",\"features\":[$(each ids '' 'printf "|\"POP\":%d|%d|%d\n", pop, x + 9, y + 9' | size=1000 blocks | list)]}" >projected.geojson
printf '|"PRECINCT":"%s","CD":%s|%s|0\n' A 1 0 B 1 1 B 2 2 C 2 3 C 2 4 D 1 5 | blocks >split.geojson
printf '|"CODE":"%s","POP":%s|%s|0\n' 001 10 0 01 20 1 002 30 2 02 40 3 | blocks >padded.geojson

# Plans in tables
each ids GEOID20,DISTRICT 'print id "," a' >plan.csv
each ids Pct,District 'print i + 1 "," a' >precinct-numbers.csv
each ids '"","district"' 'print "\"" i + 1 "\"," a' >rows-from-one.csv
each ids STATE,COUNTY,TRACT,BLOCK,DISTRICT 'print "19," county "," tract "," block "," a' >key-in-parts.csv
each ids COUNTY,LOCAL,DISTRICT 'print name "," i % 18 + 1 "," a' >county-and-precinct.csv
each ids GEOID20,DISTRICT 'print id "," (x < 2 ? x + 1 : 0)' >zero.csv
each ids GEOID20,DISTRICT,SEATS 'print id (y < 2 ? ",1,1" : ",2,2")' >seats.csv
each ids GEOID20,OLD,NEW 'print id "," a "," b' >two-plans.csv
echo "{\"assignment\":{$(each ids '' 'printf "\"%s\":[%d]\n", id, a - 1' | list)},\"idColumn\":{\"key\":\"GEOID20\"},
  \"place\":{\"landmarks\":{\"data\":{\"type\":\"FeatureCollection\",\"features\":[$(district 1 0 1)]}}}}" >districtr.json

# Plans as shapes
{ district 1 0 2; district 2 2 4; district 3 4 6; } >districts.geojson
gzip <districts.geojson >districts.json.gz
{ shape 1 '"OBJECTID":1,"WARD":3' 4 6; shape 2 '"OBJECTID":2,"WARD":1' 0 2; shape 3 '"OBJECTID":3,"WARD":2' 2 4; } >wrong-label.geojson
sed 's/"DISTRICT"/"DISTRICT_TYPE":"Council","WARD"/' districts.geojson >merged.geojson
{ shape '' '"GEOID20":"1901"' 0 2; shape '' '"GEOID20":"1902"' 2 4; shape '' '"GEOID20":"19ZZ"' 4 6; } >water.geojson
{ district 1 0 2.3; district 1 2.3 2.6; district 2 2.6 6; } >several-rows.geojson
{ district 1 0 2; district 2 2 4.002; } >sliver.geojson
{ district 1 0 3 0 5; district 2 3 6 0 5; district 0 0 6 5 6; } >zero.geojson
{ district 1 0 2.1; district 7 2.1 2.2; district 2 2.2 6; } >lost-district.geojson
cp districts.geojson house.geojson
cp sliver.geojson senate.geojson
cmake -E tar cf two-layers.zip --format=zip house.geojson senate.geojson

# Joins
each ids GISJOIN,YEAR,U7B001 'print "G190" county "0" tract block ",2020," pop' >gisjoin.csv
each ids GEOID20,EST 'print id "," (i == 35 ? "(X)" : 10)' >bad-cell.csv
each ids GEOID20,HOMES 'print id "," (i == 0 ? "-666666666" : 10)' >negative-codes.csv
each ids GEOID20,VOTES 'printf "%s,\"%d,%d00\"\n", id, pop / 10, pop % 10' >thousands.csv
each ids $'"GEO_ID","NAME","P1_001N",\n"id","Geographic Area Name"," !!Total:",' \
  'printf "\"1000000US%s\",\"Block %d, Tract %d\",\"%d\",\n", id, block, x, pop' >two-headers.csv
echo "[$(each ids '["P1_001N","state","county","tract","block"]' \
  'printf "[\"%d\",\"19\",\"%s\",\"%s\",\"%d\"]\n", pop, county, tract, block' | list)]" >census-api.json

# Ensembles
for plan in a b c; do
  echo "{\"assignment\":[$(each rows '' "print $plan" | list)]}" >>ensemble.jsonl
  echo "{\"assignment\":[$(each ids '' "print $plan" | list)]}" >>other-order.jsonl
  echo "{\"assignment\":{$(each ids '' "print \"\\\"\" id \"\\\":\" $plan" | list)}}" >>keyed.jsonl
done
{ each ids step 'print id' | list; each ids 1 'print a' | list; each ids 2 'print b' | list; each ids 3 'print c' | list; } >row-a-plan.csv
each rows 0,1,2 'print a "," b "," c' >numbered-header.csv
each ids ,0,1,2 'print id "," a "," b "," c' >numbered-header-ids.csv
each rows '"cd_2020","",""' 'print a "," b "," c' >redist.csv

# Workbooks
workbook doubled.xlsx Homes "$(each ids GEOID20,HOMES 'print id ",30"' | cells | sed 's|><v>30</v>| t="inlineStr"&<is><t>30</t></is>|')"
workbook read-me.xlsx 'Read me' "$(printf 'A first draft\nSee the next sheet\n' | cells)" Plan "$(cells <plan.csv)"
workbook note-beside.xlsx Plan "$(sed '4s/$/,,Moved in May/' plan.csv | cells)"
workbook starts-at-c4.xlsx Plans "$(each ids GEOID20,a,b,c 'print id "," a "," b "," c' | cells 4 3)"
workbook one-sheet.xlsx House "$(cells <plan.csv)"
workbook no-shared-strings.xlsx Plan "$(cells <plan.csv)"
workbook padded.xlsx Plan "$(printf 'CODE,DISTRICT\n1,1\n01,1\n2,2\n02,2\n' | cells | sed -E 's|(<c r="A.")><v>|\1 s="1"><v>|')"
