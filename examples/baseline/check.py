"""Tests a solver against Noma's regression baseline.

Usage: check.py [--problems | --models] ALGORITHM[,ALGORITHM...] COMMAND...
COMMAND gets an instance's path and the options of `noma solve`, and prints a JSON object with weightedSumRate.
--problems takes the instances with minimum rates, objectives, uncertain channels or users' caps instead.
--models takes those with real receivers, OMA, the uplink or antennas.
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
    if run.returncode != 0 and not run.stdout.lstrip().startswith("{"):
        sys.exit(f"{instance}: {result['algorithm']} failed:\n{run.stderr}")
    return json.loads(run.stdout)


def fault(result, answer):
    key = "objectiveValue" if "objectiveValue" in result else "weightedSumRate"
    if result[key] is None:
        return None if answer.get("status") == result["status"] else f"{answer.get('status')} is not {result['status']}"
    value = answer.get(key, answer.get("weightedSumRate"))
    least = result.get("least", result[key]) * (1 - result["tolerance"])
    most = result.get("most", result[key]) * (1 + result["tolerance"])
    return None if value is not None and least <= value <= most else f"{value} is not from {least} to {most}"


def main(folder, algorithms, command):
    checked = wrong = 0
    for path in sorted(folder.glob("*.results.verified.json")):
        baseline = json.loads(path.read_text(encoding="utf-8"))
        for result in baseline["results"]:
            if result["algorithm"] in algorithms:
                checked += 1
                if found := fault(result, solve(command, folder / baseline["instance"], result)):
                    wrong += 1
                    print(f"{baseline['instance']}: {result['algorithm']}, step {result['stepW']}: {found}")
    print(f"{checked - wrong} of {checked} results agree.")
    return 1 if wrong or not checked else 0


part = sys.argv[1][2:] if sys.argv[1:2] in (["--problems"], ["--models"]) else ""
arguments = sys.argv[2:] if part else sys.argv[1:]
if len(arguments) < 2:
    sys.exit(__doc__)
sys.exit(main(BASELINE / part, arguments[0].split(","), arguments[1:]))
