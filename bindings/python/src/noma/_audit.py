"""noma.audit."""

from dataclasses import fields
from typing import Any, Optional, Union

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Arguments
from ._library import AUDIT, call_on_threads, describe_array
from ._results import Audit, CertificateCheck, LossParts, SeatLossParts, Solution, Violation, column, frozen, read_line

_NUMBERS = ("weighted_sum_rate", "optimum", "optimum_upper_bound", "relative_loss", "price_bound", "power_price",
            "certified_bound", "suggested_ignore_below_w", "objective_value", "optimum_bound", "optimum_step_w",
            "least_power_w", "relative_loss_bound")


def audit(
    gains: Optional[ArrayLike] = None,
    power_w: Union[ArrayLike, Solution, None] = None,
    *,
    channels: Optional[ArrayLike] = None,
    beams: Optional[ArrayLike] = None,
    decoding_order: Any = None,
    tolerance: Optional[float] = None,
    claim_tolerance: Optional[float] = None,
    max_loss: Optional[float] = None,
    ignore_below_w: Optional[float] = None,
    work_limit: Optional[int] = None,
    threads: Optional[int] = None,
    **problem: Any,
) -> Audit:
    """Judges anyone's allocation: whether it is feasible, and how far it is from the optimum.

    Args:
        gains: As for solve. Three-dimensional gains are a batch, and each field gains a first axis of drops.
        power_w: K x N watts, or drops x K x N. Of a Solution, only its powers, beams and decoding order are taken.
        channels: As for solve, in place of gains.
        beams: With channels, the K x N x A complex beams, or drops first. Then power_w may be left out.
        decoding_order: For each subcarrier, a list of its users with power, the first decoded first; in a batch, one
            such order, or one for each drop. By default it is the order of the gains.
        tolerance: The relative amount by which a constraint may be passed; 1e-9 by default.
        claim_tolerance: The relative amount by which a claim may be wrong; 1e-9 by default.
        max_loss: The largest share of the optimum that may be lost; any by default.
        ignore_below_w: A smaller power is taken as 0.
        work_limit: That of the search for the optimum.
        threads: How many audit a batch; by default, one for each core.
        **problem: The keywords of solve that describe the problem. Claims to be checked go here too, by the names of
            a Solution's fields, such as weighted_sum_rate=4.64 or status="optimal".

    Raises:
        ValueError: An argument is not valid. An allocation that breaks a constraint is no error: see the verdict.
    """
    if isinstance(power_w, Solution):
        beams = power_w.beams if beams is None else beams
        decoding_order = _stated(power_w.decoding_order) if decoding_order is None else decoding_order
        power_w = power_w.power_w
    arguments = Arguments({
        "gains": gains, "channels": channels, "power_w": power_w, "beams": beams, "decoding_order": decoding_order,
        "tolerance": tolerance, "claim_tolerance": claim_tolerance, "max_loss": max_loss,
        "ignore_below_w": ignore_below_w, "work_limit": work_limit, **problem})
    drops, users, _ = arguments.shape()
    batch = () if drops is None else (drops,)
    arrays = {keyword: np.empty(batch) for keyword in _NUMBERS}
    arrays["user_rates_bps"] = np.empty((*batch, users))
    outputs = [describe_array(keyword, array) for keyword, array in arrays.items()]
    lines = call_on_threads(AUDIT, arguments.settings, arguments.inputs, outputs, drops, threads, (arguments, arrays))

    reports = [_report(line) for line in lines]
    others = [field.name for field in fields(Audit) if field.name not in arrays]
    found: dict[str, Any] = {keyword: _single(array) if drops is None else array for keyword, array in arrays.items()}
    for keyword in others:
        values = [report[keyword] for report in reports]
        found[keyword] = values[0] if drops is None else column(values)
    return Audit(**{keyword: frozen(value) for keyword, value in found.items()})


def _stated(order: Any) -> Any:
    """A batch with no orders has a None for each drop."""
    return None if isinstance(order, np.ndarray) and all(each is None for each in order) else order


def _single(array: Any) -> Any:
    return None if np.isnan(array).all() else array if array.ndim else float(array)


def _report(line: bytes) -> dict[str, Any]:
    report = read_line(line)
    report["violations"] = tuple(Violation(**violation) for violation in report["violations"])
    report["loss_parts"] = report["loss_parts"] and LossParts(**report["loss_parts"])
    report["seat_loss_parts"] = report["seat_loss_parts"] and SeatLossParts(**report["seat_loss_parts"])
    report["certificate"] = CertificateCheck(**report["certificate"])
    report["undecided"] = tuple(report["undecided"])
    report["notes"] = tuple(report["notes"])
    return report
