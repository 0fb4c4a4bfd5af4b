#!/bin/bash
# How the files beside this script were written, by commit 0b0908d: make.sh PATH_TO_THAT_NOMA
# They stand for what users have stored, so never write them again with a later program.
set -euo pipefail
noma=$1
cd "$(dirname "$0")"
cases=../../cases

# store NAME [options of solve]: the problem on standard input, its solution and the audit of that.
store() {
  "$noma" convert - -o "$1.instance.json"
  "$noma" solve "$1.instance.json" "${@:2}" -o "$1.solution.json"
  "$noma" audit "$1.instance.json" "$1.solution.json" -o "$1.audit.json"
}
# The last of the drops that these options generate.
last() { "$noma" generate "$@" | tail -n 1; }
tight=(--users 4 --subcarriers 5 --max-users 1 --min-rate 4Mbps)

store pieces-on-subcarriers --certificate <$cases/price-bound-is-loose.json
store pieces-on-a-grid --certificate --step 100mW <$cases/caps-bind.json
last --users 8 --subcarriers 8 --max-users 1 --weights fair --fading-depth 0 | store pieces-on-counts --certificate
store pairs --certificate <$cases/demands/pairs-10-rate.json
store flat-fading --certificate <$cases/demands/small-flat-fading.json
store min-power --certificate <$cases/demands/orthogonal-10-power.json
store max-min-rate --certificate <$cases/demands/small-fairest-weighted.json
store energy-efficiency --certificate <$cases/demands/spread-10-efficiency.json
"$noma" convert $cases/demands/small-rate.json --cap 2W | store subcarrier-caps --certificate
store too-little-power --certificate <$cases/demands/small-too-little-power.json
store too-few-links --certificate <$cases/demands/small-too-few-seats.json
last "${tight[@]}" --count 18 | store infeasible-on-counts --certificate
last "${tight[@]}" --count 18 | store unknown --work-limit 0
last "${tight[@]}" --count 14 | store bounded --work-limit 0
store near-far --algorithm near-far <$cases/demands/pairs-10-power.json
store estimate --certificate <$cases/channels/estimate-outage-0.json
store statistics <$cases/channels/statistics-outage-0.json
store expected-rates <$cases/channels/statistics-expected-0.json
store user-caps <$cases/channels/user-limits-0.json

for form in csv mat npz; do
  for name in pairs min-power max-min-rate energy-efficiency too-little-power estimate expected-rates user-caps; do
    "$noma" solve "$name.instance.json" -o "$name.solution.$form"
  done
  "$noma" solve unknown.instance.json --work-limit 0 -o "unknown.solution.$form"
done

"$noma" generate "${tight[@]}" --count 18 | tail -n 3 >batch.jsonl
for form in jsonl mat npz; do "$noma" solve batch.jsonl -o "batch.solutions.$form"; done

# Each line of sweeps.txt is a name and its options. A half is as a kill leaves it: five whole rows and a part of the sixth.
while read -r name options; do
  rm -f "$name.csv"
  # shellcheck disable=SC2086
  "$noma" sweep $options -o "$name.csv" </dev/null
  head -n 7 "$name.csv" | head -c -20 >"$name-half.csv"
done <sweeps.txt
