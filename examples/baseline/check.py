"""Tests a solver against Noma's regression baseline.

Usage: check.py ALGORITHM[,ALGORITHM...] COMMAND...
COMMAND gets an instance's path and the options of `noma solve`, and prints a JSON object with weightedSumRate.
"""
import json
import pathlib
import subprocess
import sys

BASELINE = pathlib.Path(__file__).resolve().parents[2] / "snapshots" / "baseline"
OPTIONS = {"stepW": "--step", "epsilon": "--epsilon", "decay": "--decay", "toleranceW": "--tolerance"}


def solve(command, instance, result):
    settings = {"stepW": result["stepW"], **result["settings"]}
    options = [text for key, value in settings.items() if value is not None for text in (OPTIONS[key], repr(value))]
    run = subprocess.run([*command, instance, "--algorithm", result["algorithm"], *options], capture_output=True, encoding="utf-8")
    if run.returncode != 0:
        sys.exit(f"{instance}: {result['algorithm']} failed:\n{run.stderr}")
    return json.loads(run.stdout)["weightedSumRate"]


def main(algorithms, command):
    checked = wrong = 0
    for path in sorted(BASELINE.glob("*.results.verified.json")):
        baseline = json.loads(path.read_text(encoding="utf-8"))
        for result in baseline["results"]:
            if result["algorithm"] in algorithms:
                value = solve(command, BASELINE / baseline["instance"], result)
                least = result.get("least", result["weightedSumRate"]) * (1 - result["tolerance"])
                most = result.get("most", result["weightedSumRate"]) * (1 + result["tolerance"])
                checked += 1
                if not least <= value <= most:
                    wrong += 1
                    print(f"{baseline['instance']}: {result['algorithm']}, step {result['stepW']}: {value} is not from {least} to {most}")
    print(f"{checked - wrong} of {checked} results agree.")
    return 1 if wrong or not checked else 0


if len(sys.argv) < 3:
    sys.exit(__doc__)
sys.exit(main(sys.argv[1].split(","), sys.argv[2:]))
