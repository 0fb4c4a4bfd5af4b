"""Checks `exact` against SCIP on tiny uplink problems, in the direct formulation: powers, SINRs and their logarithms.

Usage: scip_uplink.py PATH/TO/noma [TEXT]. With TEXT, only the rows whose name holds it. It needs pyscipopt.
"""

import itertools
import json
import math
import random
import subprocess
import sys
from typing import Any, NamedTuple

from pyscipopt import Model, log, quicksum

DROPS, LIMIT_S = 5, 20
# SCIP's feasibility tolerance holds for each constraint, so it adds up.
SCIP_GAP, TOLERANCE = 1e-6, 2e-5
ROWS: dict[str, tuple[int, int, dict[str, Any]]] = {
    "3×1, M 3": (3, 1, {"maxUsersPerSubcarrier": 3}),
    "3×1, M 3, best order": (3, 1, {"maxUsersPerSubcarrier": 3, "scheme": "noma-best-order"}),
    "2×2": (2, 2, {}),
    "3×2": (3, 2, {}),
    "3×2, residual 5%": (3, 2, {"sicResidual": 0.05}),
    "3×2, gap 2, a budget below the caps": (3, 2, {"snrGap": 2, "totalPowerW": 1.5}),
    "3×2, minimum rates": (3, 2, {"minRateBps": 1.5}),
    "4×2, pairs, minimum rates": (4, 2, {"minRateBps": 0.8, "maxSubcarriersPerUser": 1}),
    "2×2, best order, residual 5%": (2, 2, {"scheme": "noma-best-order", "sicResidual": 0.05}),
}


class Run(NamedTuple):
    """Where there is no allocation the value is −∞, and so is the bound once that is proven."""
    value: float
    bound: float

    @property
    def is_closed(self) -> bool:
        return self.bound <= self.value * (1 + TOLERANCE)


def draw(users: int, subcarriers: int, keys: dict[str, Any], seed: int) -> dict[str, Any]:
    """SNRs from 0 to 20 dB at a user's cap, in units of 1, since SCIP's tolerances are absolute."""
    source = random.Random(seed)
    return {
        "format": "noma-instance/1", "direction": "uplink", "userPowerCapW": 1, "totalPowerW": users, "noiseW": 1,
        "subcarrierBandwidthHz": 1, "maxUsersPerSubcarrier": 2,
        "weights": [source.uniform(0.3, 1) for _ in range(users)],
        "gains": [[10 ** source.uniform(0, 2) for _ in range(subcarriers)] for _ in range(users)], **keys}


def run_exact(drop: dict[str, Any]) -> Run:
    command = [sys.argv[1], "solve", "-", "--algorithm", "exact", "--format", "json"]
    ended = subprocess.run(command, input=json.dumps(drop), text=True, capture_output=True, check=False)
    assert ended.stdout, ended.stderr
    solution = json.loads(ended.stdout)
    value, bound = solution.get("weightedSumRate"), solution.get("upperBound")
    no_bound = -math.inf if solution["status"] == "infeasible" else math.inf
    return Run(-math.inf if value is None else value, no_bound if bound is None else bound)


def direct_model(drop: dict[str, Any], orders: tuple[tuple[int, ...], ...]) -> Any:
    """The problem with a decoding order for each subcarrier. Rates are in bit/s."""
    model, gains, cap = Model(), drop["gains"], drop["userPowerCapW"]
    users, subcarriers = range(len(gains)), range(len(orders))
    links = list(itertools.product(users, subcarriers))
    power = {link: model.addVar(ub=cap) for link in links}
    assigned = {link: model.addVar(vtype="B") for link in links}
    rate = {link: model.addVar() for link in links}
    for n, order in enumerate(orders):
        received = [gains[k][n] * power[k, n] for k in order]
        for place, k in enumerate(order):
            sinr = model.addVar(ub=gains[k][n] * cap)
            interference = quicksum(received[place + 1:]) + drop.get("sicResidual", 0) * quicksum(received[:place])
            model.addCons(sinr * (1 + interference) <= received[place])
            model.addCons(math.log(2) * rate[k, n] <= log(1 + sinr / drop.get("snrGap", 1)))
            model.addCons(power[k, n] <= cap * assigned[k, n])
        model.addCons(quicksum(assigned[k, n] for k in users) <= drop["maxUsersPerSubcarrier"])
    for k in users:
        model.addCons(quicksum(power[k, n] for n in subcarriers) <= cap)
        model.addCons(quicksum(rate[k, n] for n in subcarriers) >= drop.get("minRateBps", 0))
        model.addCons(quicksum(assigned[k, n] for n in subcarriers) <= drop.get("maxSubcarriersPerUser", len(orders)))
    model.addCons(quicksum(power.values()) <= drop["totalPowerW"])
    model.setObjective(quicksum(drop["weights"][k] * rate[k, n] for k, n in links), "maximize")
    return model


def solve(model: Any) -> Run:
    model.hideOutput()
    model.setParams({"limits/time": LIMIT_S, "limits/gap": SCIP_GAP, "lp/threads": 1})
    model.optimize()
    status = model.getStatus()
    assert status in ("optimal", "gaplimit", "timelimit", "infeasible"), f"SCIP ends with {status}"
    value = model.getObjVal() if model.getNSols() else -math.inf
    return Run(value, -math.inf if status == "infeasible" else model.getDualbound())


def run_scip(drop: dict[str, Any]) -> Run:
    """The best over the orders that the scheme allows: every one, or the strongest first."""
    users = range(len(drop["gains"]))
    allowed = [
        list(itertools.permutations(users)) if drop.get("scheme") == "noma-best-order"
        else [tuple(sorted(users, key=column.__getitem__, reverse=True))]
        for column in zip(*drop["gains"])]
    runs = [solve(direct_model(drop, orders)) for orders in itertools.product(*allowed)]
    return Run(max(run.value for run in runs), max(run.bound for run in runs))


def compare(drop: dict[str, Any]) -> tuple[Run, Run]:
    ours, theirs = run_exact(drop), run_scip(drop)
    found = f"{ours}, {theirs}, {json.dumps(drop)}"
    assert theirs.value <= ours.bound * (1 + TOLERANCE), f"SCIP passes the bound of exact: {found}"
    assert ours.value <= theirs.bound * (1 + TOLERANCE), f"exact passes the bound of SCIP: {found}"
    return ours, theirs


def main() -> None:
    print(f"SCIP {Model().version()}, to a gap of {SCIP_GAP} in at most {LIMIT_S} s. Closed is within {TOLERANCE}.\n")
    print("| uplink | drops | infeasible | `exact` closed | SCIP closed | values differ by |")
    print("|---|--:|--:|--:|--:|--:|")
    for name, (users, subcarriers, keys) in ROWS.items():
        if "".join(sys.argv[2:]) in name:
            pairs = [compare(draw(users, subcarriers, keys, seed)) for seed in range(DROPS)]
            solved = [(exact, scip) for exact, scip in pairs if min(exact.value, scip.value) > 0]
            difference = max((abs(scip.value / exact.value - 1) for exact, scip in solved), default=0)
            cells = [
                name, len(pairs), sum(exact.bound < 0 for exact, _ in pairs),
                sum(exact.is_closed for exact, _ in pairs), sum(scip.is_closed for _, scip in pairs),
                f"{difference:.0e}"]
            print(f"| {' | '.join(map(str, cells))} |", flush=True)


main()
