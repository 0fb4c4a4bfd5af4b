#!/bin/sh
# Runs examples/baseline/check.py on the real program, and on one that answers 0 to everything.
# Usage: baseline.sh PATH_TO_NOMA. Needs the Debian package python3.
set -eu
check="$(dirname "$0")/../../examples/baseline/check.py"

python3 "$check" opt,eps "$1" solve --format json
python3 "$check" --problems near-far,lddp "$1" solve --format json
python3 "$check" --models exact "$1" solve --format json
if wrong=$(python3 "$check" opt,eps sh -c 'echo "{\"weightedSumRate\": 0}"'); then
  echo "A wrong solver passed." >&2
  exit 1
fi
# Only no-signal has an optimum of 0.
echo "$wrong" | grep '^2 of .* results agree' > /dev/null
