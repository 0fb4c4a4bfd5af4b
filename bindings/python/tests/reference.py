"""The repository's cases and schemas, as keywords."""

import json
import re
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[3]
CASE_FOLDERS = [folder for folder in (ROOT / "tests/cases", ROOT.parent / "shared/cases") if folder.is_dir()]

# The strong user gets 8 W and the weak one 12 W, for log2(9) + 2 log2(1 + 1.2 / 1.8) = log2(25).
PAIR = dict(gains=[[1], [0.1]], total_power_w=20, noise_w=1, subcarrier_bandwidth_hz=1, max_users_per_subcarrier=2,
            weights=[1, 2])


def snake(key):
    return re.sub("([A-Z])", r"_\1", key).lower()


def keywords(fields):
    unread = ("format", "name", "userNames", "metadata")
    return {snake(key): np.dot(value, [1, 1j]) if key in ("channels", "beams") else value
            for key, value in fields.items() if key not in unread}


def keyword_names(properties: dict[str, object]) -> set[str]:
    return set(keywords(dict.fromkeys(properties, [0, 0])))


def problem(path):
    return keywords(json.loads(path.read_text()))


def schema(name, part=None):
    whole = json.loads((ROOT / f"schemas/noma-{name}-1.schema.json").read_text())
    return (whole["$defs"][part] if part else whole)["properties"]


def expected(subfolder):
    """Each case's path, and its line of values from a separate program."""
    cases = {}
    for folder in reversed(CASE_FOLDERS):
        for line in map(json.loads, (folder / subfolder / "expected.jsonl").read_text().splitlines()):
            name = line.get("case", line.get("name"))
            cases[name] = (folder / subfolder / f"{name}.json", line)
    return list(cases.values())


def named(value):
    return value.name.split(".")[0] if isinstance(value, Path) else ""
