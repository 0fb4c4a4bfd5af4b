#!/bin/bash
# One sweep as four shards under GNU parallel, into the current folder. If it is stopped, run it again: each shard goes on.
set -euo pipefail

parallel noma sweep --users 5:60:5 --max-users 1,2,3 --algorithms exact,ftpc --drops 200 --seed 1 --shard {}/4 --jobs 1 -o shard-{}.csv ::: 1 2 3 4
noma report shard-*.csv -o report
