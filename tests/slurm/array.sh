#!/bin/bash
# Runs examples/cluster/sweep.sbatch on a real Slurm, and checks that its shards are the unsharded sweep.
# Usage, as root: array.sh PATH_OF_NOMA. Debian packages: slurm-wlm munge iproute2.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
if [ "${2:-}" != --inside ]; then
  exec "$here/with-slurm.sh" "$here/array.sh" "$1" --inside
fi

PATH=$(dirname "$(realpath "$1")"):$PATH
script=$here/../../examples/cluster/sweep.sbatch
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

timeout 300 sbatch --wait "$script"

# Task 3 is cut off in the middle of a row, and is submitted again alone, with the report waiting for it.
truncate --size 100000 shard-3.csv
job=$(sbatch --parsable --array=3 "$script")
timeout 300 sbatch --wait --dependency="afterok:$job" --wrap 'noma report shard-*.csv -o report'
grep 'going on after' shard-3.log

noma sweep --users 5:60:5 --max-users 1,2,3 --algorithms exact,ftpc --drops 200 --seed 1 -o whole.csv
cmp whole.csv report/rows.csv
echo "The Slurm array gave the rows of the whole sweep."
