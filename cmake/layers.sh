#!/usr/bin/env bash
# Checks that includes run one way between the layers of a checkout: layers.sh ROOT
set -euo pipefail
cd "$1"
faults=0

# forbid REASON PATTERN PATH...: no file under the paths may include a header that matches.
forbid() {
  local reason=$1 pattern=$2
  shift 2
  grep -rHnE "^#\s*include\s*[\"<]($pattern)" "$@" || return 0
  echo "^ $reason"
  faults=$((faults + 1))
}

# in_order FOLDER PREFIX LAYER...: each layer of the folder may include only those before it.
in_order() {
  local folder=$1 prefix=$2 layer
  shift 2
  if ! diff <(ls "$folder" | sort) <(printf '%s\n' "$@" | sort); then
    echo "^ the folders of $folder differ from the layers that $0 lists"
    faults=$((faults + 1))
  fi
  while (($# > 1)); do
    layer=$1
    shift
    forbid "$folder/$layer may include only the layers before it" "$prefix/($(IFS='|'; echo "$*"))/" "$folder/$layer"
  done
}

in_order include/geograph/detail geograph/detail \
  base geometry dcel pipeline repair builder subsets search plan overlay io members
in_order src/formats formats common tables coordinates maps matching plans ensembles writers pictures
in_order src/formats/matching formats/matching readings candidates evidence rules search result

forbid "the core must not include the formats" '(geograph/)?formats|geograph/geograph.hpp' \
  --exclude={formats,geograph,implementation}.hpp --exclude-dir=formats include/geograph src/core
forbid "tables know nothing of maps" 'geograph/(region|plan|shapes|formats/(map|layer|assignment|scores)).hpp' \
  src/formats/common src/formats/tables
forbid "the program uses only the public interface" 'geograph/detail/|formats/' src/cli
forbid "the Python module uses only the core's public interface" 'geograph/(detail/|formats|geograph.hpp)|formats/' src/python

((faults == 0))
