"""A heuristic to audit: equal power on each subcarrier, all of it for the one user who makes the most of it.

Reads JSON Lines of noma-instance/1 on standard input, and writes a solution for each line.
It expects one noise power, one bandwidth and no caps, as `noma generate` gives.
"""
import json
import math
import sys


def allocate(instance):
    gains, weights = instance["gains"], instance["weights"]
    users, subcarriers = range(len(gains)), range(len(gains[0]))
    share = instance["totalPowerW"] / len(subcarriers)
    power = [[0.0 for _ in subcarriers] for _ in users]
    value = 0.0
    for n in subcarriers:
        worth = [weights[k] * math.log2(1 + share * gains[k][n] / instance["noiseW"]) for k in users]
        best = worth.index(max(worth))
        power[best][n] = share
        value += instance["subcarrierBandwidthHz"] * worth[best]
    # Only powerW is required. The audit checks whatever else is claimed.
    return {"powerW": power, "weightedSumRate": value}


for line in sys.stdin:
    print(json.dumps(allocate(json.loads(line))))
