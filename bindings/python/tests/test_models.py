"""Real receivers, the uplink and antennas, against closed forms and a separate program's allocations."""

import json
import math
import os
import pickle
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from pytest import approx

import noma
from reference import PAIR, expected, keywords, named, problem

CELL = dict(total_power_w=100, noise_w=1, subcarrier_bandwidth_hz=1, max_users_per_subcarrier=2)
TWO_USERS = np.exp(1j * np.outer([0, np.pi / 9], np.arange(4)))[:, None, :]
SMALL_CASES = [(path, line) for path, line in expected("models") if line["feasible"] and len(line["allocation"].get(
    "powerW", line["allocation"].get("beams"))) <= 8]


@pytest.mark.parametrize("path, line", SMALL_CASES, ids=named)
def test_audit_of_a_separate_programs_allocation(path: Path, line: dict[str, Any]) -> None:
    report = noma.audit(**problem(path), **keywords(line["allocation"]))
    assert (report.verdict, report.objective_value) == ("valid", approx(line["reached"], rel=1e-9))


@pytest.mark.parametrize("scheme, sum_rate", [("sdma", 9.8684), ("dpc", 12.5852), ("noma", 8.6475)])
def test_published_sum_rates(scheme: str, sum_rate: float) -> None:
    assert noma.solve(channels=TWO_USERS, scheme=scheme, **CELL).weighted_sum_rate == approx(sum_rate, abs=1e-4)


def test_beams_give_the_rates_with_no_conjugate() -> None:
    drop = noma.draw(users=3, subcarriers=2, antennas=5, scheme="sdma", weights="equal")
    best = noma.solve(**drop, gap=1e-6)
    received = np.abs(np.einsum("jna,kna->jkn", drop["channels"], best.beams)) ** 2
    own = np.einsum("kkn->kn", received)
    sinr = own / (drop["noise_w"] + received.sum(axis=1) - own)
    assert best.user_rates_bps == approx(drop["subcarrier_bandwidth_hz"] * np.log2(1 + sinr).sum(axis=1))
    assert (np.abs(best.beams) ** 2).sum(axis=2) == approx(best.power_w)
    assert best.decoding_order is None and not pickle.loads(pickle.dumps(best)).beams.flags.writeable
    assert noma.audit(power_w=best, **drop).weighted_sum_rate == approx(best.weighted_sum_rate)


def test_channels_of_any_layout_and_type() -> None:
    channels = np.arange(12).reshape(2, 2, 3) * [1, 1j, -1] + 1
    forms = [np.asfortranarray(channels), channels.astype(np.complex64), channels.tolist(), channels.astype(">c16")]
    beams = noma.solve(channels=channels, **CELL).beams
    assert all((noma.solve(channels=form, **CELL).beams == beams).all() for form in forms)


def test_a_batch_of_channels_is_its_drops() -> None:
    drops = noma.draw(3, users=3, subcarriers=2, antennas=2, rician_factor=4, scheme="hybrid")
    last = noma.draw(drop=2, users=3, subcarriers=2, antennas=2, rician_factor=4, scheme="hybrid")
    best, single = noma.solve(**drops, gap=1e-4), noma.solve(**last, gap=1e-4)
    assert (best.beams[2] == single.beams).all() and best.decoding_order[2] == single.decoding_order
    assert noma.audit(power_w=best, **drops).weighted_sum_rate == approx(best.weighted_sum_rate)


def test_draw_gives_the_channels_of_generate() -> None:
    if "NOMA" not in os.environ:
        pytest.skip("NOMA does not name the command.")
    options = "generate --users 3 --subcarriers 2 --antennas 4 --rician-factor 4 --mcs cqi-256qam".split()
    written = keywords(json.loads(subprocess.check_output([os.environ["NOMA"], *options])))
    drawn = noma.draw(users=3, subcarriers=2, antennas=4, rician_factor=4, mcs="cqi-256qam")
    assert drawn.keys() == written.keys() and drawn["mcs_bits_per_hz"] == written["mcs_bits_per_hz"]
    assert drawn["channels"] == approx(written["channels"], rel=1e-12, abs=0)


def test_uplink_by_hand() -> None:
    cell = {**PAIR, "total_power_w": None, "weights": None, "direction": "uplink", "user_power_cap_w": 10}
    best = noma.solve(**cell)
    assert (best.weighted_sum_rate, best.decoding_order) == (approx(math.log2(12)), ((0, 1),))
    swapped = noma.audit(power_w=[[10], [10]], decoding_order=[[1, 0]], scheme="noma-best-order", **cell)
    assert swapped.user_rates_bps == approx(np.log2([11, 12 / 11]))
    refuted = noma.audit(power_w=[[10], [10]], decoding_order=np.array([[1, 0]]), **cell)
    assert [violation.constraint for violation in refuted.violations] == ["order"]
    assert noma.draw(users=3, direction="uplink", user_power_cap_w=0.25)["total_power_w"] == 0.75


@pytest.mark.parametrize("keys, rate", [
    (dict(snr_gap=2), math.log2(11)),
    (dict(mcs="cqi-64qam"), 3.9023),
    (dict(mcs_bits_per_hz=[1, 4, 5]), 4),
    (dict(mcs_bits_per_hz=[1, 4], mcs_sinr=[1, 21]), 1),
])
def test_one_link_at_an_snr_of_20(keys: dict[str, Any], rate: float) -> None:
    assert noma.solve(**{**PAIR, "gains": [[1]], "weights": [1]}, **keys).weighted_sum_rate == approx(rate)


def test_each_drop_may_have_its_own_receiver() -> None:
    batch = {**PAIR, "gains": [PAIR["gains"]] * 2}
    report = noma.audit(power_w=[[[10], [10]]] * 2, **batch, sic_residual=[0, 0.1], decoding_order=[[1, 0]])
    assert report.user_rates_bps[:, 0] == approx(np.log2([11, 6]))
    assert noma.solve(**batch, mcs_bits_per_hz=[[0.25], [0.5]]).weighted_sum_rate == approx([0.75, 1.5])


def test_an_infeasible_problem_has_no_beams() -> None:
    best = noma.solve(channels=TWO_USERS, min_rate_bps=99, **CELL)
    assert (best.status, best.beams, best.decoding_order) == ("infeasible", None, None)


@pytest.mark.parametrize("keys, message", [
    (dict(), "gains: it is missing"),
    (dict(channels=TWO_USERS, gains=[[1], [1]]), "channels: gains is given too"),
    (dict(channels=TWO_USERS[:, 0]), "channels: its shape is"),
    (dict(channels=np.ones((2, 1, 4, 2))), "channels: its last axis may be"),
    (dict(channels="h.npy"), "channels: it does not hold numbers"),
    (dict(channels=TWO_USERS * np.nan), r"channels\[0\]\[0\]"),
    (dict(channels=TWO_USERS, sic_residual=0.1), "sic_residual: .* antennas"),
    (dict(channels=TWO_USERS, antennas=2), "antennas: "),
    (dict(gains=[[1]], scheme="sdma"), "scheme: sdma needs antennas"),
    (dict(gains=[[1]], mcs="cqi-16qam"), "mcs: .*cqi-64qam"),
    (dict(gains=[[1]], mcs="cqi-64qam", mcs_bits_per_hz=[1, 2]), "mcs: it stands for mcs_bits_per_hz"),
])
def test_solve_refuses(keys: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        noma.solve(**CELL, **keys)


@pytest.mark.parametrize("keys, message", [
    (dict(channels=TWO_USERS, beams=TWO_USERS.reshape(2, 4, 1)), "beams: its shape is"),
    (dict(gains=[[1], [1]], beams=TWO_USERS), "beams: there are no channels"),
    (dict(gains=[[1], [1]], power_w=[[1], [1]], decoding_order=[[0, 2]]), "decoding_order.*not a user"),
    (dict(gains=[[1], [1]], power_w=[[1], [1]], decoding_order=[0, 1]), "decoding_order: it is not lists"),
    (dict(gains=[[1], [1]]), "power_w: it is missing"),
])
def test_audit_refuses(keys: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        noma.audit(**CELL, **keys)
