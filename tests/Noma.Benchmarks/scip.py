"""Times `exact` against SCIP on the weighted sum-rate with minimum rates, on one thread, and checks that they agree.

Usage: scip.py PATH/TO/noma [TEXT]. With TEXT, only the rows whose name holds it. It needs pyscipopt.
"""

import json
import math
import statistics
import subprocess
import sys
import time
from typing import Any, NamedTuple

from pyscipopt import Model, exp, quicksum

DROPS, LIMIT_S, WHOLE_RUN_S, BENCH_S = 3, 30, 175, 0.5
# SCIP may stop at this gap, which is its own feasibility tolerance. That holds for each constraint, so it adds up.
SCIP_GAP, TOLERANCE = 1e-6, 1e-5
PAIRS = "--max-subcarriers-per-user 1"
SIZES = {
    "4×2, pairs, 1 Mbit/s": f"--users 4 --subcarriers 2 --min-rate 1Mbps {PAIRS}",
    "8×4, pairs, 1 Mbit/s": f"--users 8 --subcarriers 4 --min-rate 1Mbps {PAIRS}",
    "6×6, 1 Mbit/s": "--users 6 --subcarriers 6 --min-rate 1Mbps",
    "10×20, 1 Mbit/s": "--users 10 --subcarriers 20 --min-rate 1Mbps",
    "20×10, pairs, 300 kbit/s": f"--users 20 --subcarriers 10 --min-rate 300kbps {PAIRS}",
}


class Run(NamedTuple):
    value: float
    bound: float
    seconds: float
    is_finished: bool


def noma(arguments: str, text: str = "") -> str:
    command = [sys.argv[1], *arguments.split()]
    return subprocess.run(command, input=text, text=True, capture_output=True, check=True).stdout


def feasible_drops(options: str) -> list[tuple[str, dict[str, Any]]]:
    """The first drops of seed 1 that are not proven infeasible, with their solutions."""
    drops = noma(f"generate --seed 1 --count {10 * DROPS} --max-users 2 {options}")
    solutions = map(json.loads, noma("solve - --format json", drops).splitlines())
    return [pair for pair in zip(drops.splitlines(), solutions) if pair[1]["status"] != "infeasible"][:DROPS]


def run_exact(drop: str, solution: dict[str, Any]) -> Run:
    timing = json.loads(noma(f"bench - --seconds {BENCH_S} --format json", drop))
    if not timing["warmedUp"]:
        print("A time of exact was taken before the end of its warm-up, and may be too long.", file=sys.stderr)
    is_optimal = solution["status"] == "optimal"
    return Run(solution["weightedSumRate"], solution["upperBound"], timing["medianSeconds"], is_optimal)


def convex_model(drop: dict[str, Any]) -> Any:
    """The convex form of docs/demand-solver.md. Rates are in nats per hertz, and powers are shares of the budget."""
    model = Model()
    users, subcarriers = range(len(drop["gains"])), range(len(drop["gains"][0]))
    need = drop["minRateBps"] * math.log(2) / drop["subcarrierBandwidthHz"]
    is_paired = drop.get("maxSubcarriersPerUser") == 1
    rate, assigned, powers = {}, {}, []
    for n in subcarriers:
        eta = {k: drop["noiseW"] / drop["gains"][k][n] / drop["totalPowerW"] for k in users}
        order = sorted(users, key=eta.__getitem__)
        load = 0
        for k, stronger_eta in reversed(list(zip(order, [0, *sorted(eta.values())]))):
            top, step = math.log1p(1 / eta[k]), eta[k] - stronger_eta
            rate[k, n], assigned[k, n] = model.addVar(ub=top), model.addVar(vtype="B")
            model.addCons(rate[k, n] <= top * assigned[k, n])
            if is_paired:
                model.addCons(rate[k, n] >= need * assigned[k, n])
            # A variable for each sum of rates leaves every nonlinear constraint with one exponential of one variable.
            weaker_load, load, power = load, model.addVar(ub=top), model.addVar(ub=1)
            model.addCons(load == weaker_load + rate[k, n])
            model.addCons(exp(load + math.log(step)) - step <= power)
            powers.append(power)
        model.addCons(quicksum(assigned[k, n] for k in users) <= drop["maxUsersPerSubcarrier"])
    for k in users:
        links = quicksum(assigned[k, n] for n in subcarriers)
        model.addCons(links == 1 if is_paired else links >= 1)
        model.addCons(quicksum(rate[k, n] for n in subcarriers) >= need)
    model.addCons(quicksum(powers) <= 1)
    model.setObjective(quicksum(drop["weights"][k] * rate[k, n] for k, n in rate), "maximize")
    return model


def run_scip(drop: dict[str, Any]) -> Run:
    model = convex_model(drop)
    model.hideOutput()
    # The heuristics that call a nonlinear solver cost more than they save here, so this is faster than the default.
    model.setParams({"limits/time": LIMIT_S, "limits/gap": SCIP_GAP, "lp/threads": 1, "nlp/disable": True})
    model.optimize()
    assert model.getStatus() in ("optimal", "gaplimit", "timelimit"), f"SCIP ends with {model.getStatus()}"
    bps = drop["subcarrierBandwidthHz"] / math.log(2)
    value = bps * model.getObjVal() if model.getNSols() else 0
    return Run(value, bps * model.getDualbound(), model.getSolvingTime(), model.getStatus() != "timelimit")


def compare(drop: str, solution: dict[str, Any]) -> tuple[Run, Run]:
    ours, theirs = run_exact(drop, solution), run_scip(json.loads(drop))
    assert theirs.value <= ours.bound * (1 + TOLERANCE), f"SCIP passes the bound of exact: {ours}, {theirs}"
    assert ours.value <= theirs.bound * (1 + TOLERANCE), f"exact passes the bound of SCIP: {ours}, {theirs}"
    if ours.is_finished and theirs.is_finished:
        assert math.isclose(ours.value, theirs.value, rel_tol=TOLERANCE), f"the optima differ: {ours}, {theirs}"
    return ours, theirs


def row(name: str, pairs: list[tuple[Run, Run]]) -> str:
    ours, theirs = zip(*pairs)
    ratio = statistics.median(scip.seconds / exact.seconds for exact, scip in pairs)
    at_least = "" if all(run.is_finished for run in theirs) else "≥ "
    cells = [
        name, len(pairs), sum(run.is_finished for run in ours), sum(run.is_finished for run in theirs),
        f"{1e3 * statistics.median(run.seconds for run in ours):.2f}",
        f"{at_least}{1e3 * statistics.median(run.seconds for run in theirs):,.0f}", f"{at_least}{ratio:,.0f}",
        f"{max(abs(scip.value / exact.value - 1) for exact, scip in pairs):.0e}"]
    return f"| {' | '.join(map(str, cells))} |"


def main() -> None:
    last_start = time.monotonic() + WHOLE_RUN_S - LIMIT_S - 12 * BENCH_S
    drops = {name: feasible_drops(options) for name, options in SIZES.items() if "".join(sys.argv[2:]) in name}
    runs: dict[str, list[tuple[Run, Run]]] = {}
    # In rounds, so that every size has a drop before the time is up.
    for turn in range(DROPS):
        for name, feasible in drops.items():
            if turn < len(feasible) and time.monotonic() < last_start:
                runs.setdefault(name, []).append(compare(*feasible[turn]))
    print(f"SCIP {Model().version()}, to a gap of {SCIP_GAP} in at most {LIMIT_S} s. Times and ratios are medians.\n")
    print("| problem, M = 2 | drops | `exact` optimal | SCIP optimal | `exact`, ms | SCIP, ms | ratio "
          "| values differ by |\n|---|--:|--:|--:|--:|--:|--:|--:|")
    print("\n".join(row(name, pairs) for name, pairs in runs.items()))


main()
