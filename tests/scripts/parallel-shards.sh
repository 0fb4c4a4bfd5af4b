#!/bin/bash
# Runs examples/cluster/parallel.sh, checks that its shards are the unsharded sweep, and that a sweep survives Ctrl-C and a failed write.
# Usage: parallel-shards.sh PATH_OF_NOMA. Debian packages: parallel.
set -euo pipefail
example=$(dirname "$(realpath "$0")")/../../examples/cluster/parallel.sh
PATH=$(dirname "$(realpath "$1")"):$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
sweep=(noma sweep --users 5:60:5 --max-users 1,2,3 --algorithms exact,ftpc --drops 200 --seed 1)

PARALLEL_HOME=$work "$example"
"${sweep[@]}" -o whole.csv
cmp whole.csv report/rows.csv

# A limit on the size of a file stands in for a full disk. The runtime's W^X mapping is a file too, hence the variable.
status=0
(trap '' XFSZ; ulimit -f 500; DOTNET_EnableWriteXorExecute=0 "${sweep[@]}" -o broken.csv) || status=$?
[ $status = 2 ]
[ -s broken.csv ]
[ -z "$(tail -c 1 broken.csv)" ]

# With job control on, a command in the background still hears Ctrl-C.
set -m
size=$(stat --format %s broken.csv)
"${sweep[@]}" --jobs 1 -o broken.csv &
while [ "$(stat --format %s broken.csv)" = "$size" ] && kill -0 $!; do sleep 0.01; done
kill -INT $!
status=0
wait $! || status=$?
[ $status = 130 ]

"${sweep[@]}" -o broken.csv
cmp whole.csv broken.csv
echo "Shards under GNU parallel, and a sweep that was broken twice, gave the rows of the whole sweep."
