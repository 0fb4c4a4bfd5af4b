#!/bin/sh
# Runs examples/python-heuristic as docs/audit.md does, and checks the gate and its summary against Python's own statistics.
# Usage: python-heuristic.sh PATH_TO_NOMA. Needs the Debian package python3.
set -eu
NOMA=$(realpath "$1")
export NOMA
root=$(realpath "$(dirname "$0")/../..")
gate=$root/examples/python-heuristic/gate.sh
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

"$gate" 0.5 > /dev/null
status=0
"$gate" 0.1 > table.txt || status=$?
[ "$status" = 1 ] || { echo "The gate at 10% should fail with status 1, but gave $status." >&2; exit 1; }

if tail -n 7 table.txt | grep -vxFf "$root/docs/audit.md"; then echo "docs/audit.md lacks those lines of the summary." >&2; exit 1; fi

"$NOMA" solve drops.jsonl --format json > best.jsonl
python3 - <<'END'
import json
import re

values = {name: [json.loads(line)["weightedSumRate"] for line in open(name + ".jsonl")] for name in ("mine", "best")}
losses = [1 - mine / best for mine, best in zip(values["mine"], values["best"])]
table = open("table.txt", encoding="utf-8").read()
for label, expected in {
    "Feasible": "100 of 100 (100%)",
    "Refuted": f"{sum(loss > 0.1 for loss in losses)} of 100",
    "Mean loss": f"{sum(losses):.4g}%",
    "90th percentile": f"{100 * sorted(losses)[89]:.4g}%",
    "Worst loss": f"{100 * max(losses):.4g}%, on line {losses.index(max(losses)) + 1}",
}.items():
    assert re.search(f"^{label} +{re.escape(expected)}", table, re.MULTILINE), f"{label} should be {expected}:\n{table}"
END
