#!/bin/sh
# A CI step that fails if heuristic.py breaks a constraint, misstates its value, or loses more than a given fraction on any drop.
# Usage: gate.sh MAX_LOSS. It writes drops.jsonl and mine.jsonl in the current folder. Set NOMA if noma is not on the PATH.
set -eu
noma=${NOMA:-noma}

"$noma" generate --users 10 --subcarriers 20 --max-users 2 --seed 1 --count 100 > drops.jsonl
python3 "$(dirname "$0")/heuristic.py" < drops.jsonl > mine.jsonl
"$noma" audit drops.jsonl mine.jsonl --max-loss "$1"
