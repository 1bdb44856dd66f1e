#!/usr/bin/env bash
# Installs the Python module as users do, outside the checkout, and tests it: wheels.sh PROGRAM
# The last commit is installed from a folder, from a repository, and as a wheel built from the sdist.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export GEOGRAPH_PROGRAM=$1 PIP_DISABLE_PIP_VERSION_CHECK=1
[[ -z ${GEOGRAPH_TEST_DATA:-} ]] || GEOGRAPH_TEST_DATA=$(realpath "$GEOGRAPH_TEST_DATA")
unset CMAKE_CXX_COMPILER_LAUNCHER
cd "$scratch"
git clone -q "$root" clone
python3 -m venv env

# The module must work with only what it asks for, and must not have used the system's Boost or fmt.
try() {
  local name=$1
  shift
  CXXFLAGS=-H "$@" >"$scratch/log" 2>&1 || { grep -v '^ *\.\.* /' "$scratch/log"; exit 1; }
  grep -q 'cmeel.prefix/include/boost/' "$scratch/log"
  if grep -m 1 -E '/usr/(local/)?include/(boost|fmt)/' "$scratch/log"; then exit 1; fi
  "$scratch/env/bin/python" -c 'import pygeograph, shapely; assert pygeograph.Region([shapely.box(0, 0, 2, 3)]).units().area[0] == 6'
  echo "$name: works"
}

from_sdist() {
  "$root/build/python/bin/python" -m build --outdir dist clone && env/bin/pip install dist/*.whl
}

(cd clone && try "pip install ." ../env/bin/pip install -v .)
env/bin/pip uninstall -qy pygeograph
try "pip install git+file://" env/bin/pip install -v "git+file://$scratch/clone"
env/bin/pip uninstall -qy pygeograph
try "a wheel from the sdist" from_sdist
env/bin/pip install -q -r clone/tests/python/requirements.txt
env/bin/python -m pytest -q clone/tests/python clone/tests/promises
