#!/bin/bash
# Loads 50 million gains from each main format in a 1 GiB heap, and checks the optimum.
# Usage: large-inputs.sh PATH/TO/noma. Debian packages: python3-numpy, python3-scipy. It needs 1 GB of temporary disk.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
/usr/bin/python3 - "$(realpath "$1")" "$work/input" <<'PYTHON'
import csv, io, os, subprocess, sys
import numpy as np
import scipy.io

noma, path = sys.argv[1:]
users, subcarriers, best = 10_000, 5_000, 7_777
# One user has a gain of 3 and the others 1. At 1 W of power and of noise on each subcarrier, it alone is served, with 2 bit/s on each.
gains = np.ones((users, subcarriers), dtype="u1")
gains[best] = 3
rows = {value: ",".join([str(value)] * subcarriers) for value in (1, 3)}
writers = {
    "npy": lambda file: np.save(file, np.asfortranarray(gains)),
    "mat": lambda file: scipy.io.savemat(file, {"G": gains}, do_compression=True),
    "csv": lambda file: file.writelines(f"{rows[row[0]]}\n".encode() for row in gains),
    "json": lambda file: file.write(('{"format":"noma-instance/1","gains":[[' + "],[".join(rows[row[0]] for row in gains) + f']],"weights":{[1] * users}}}').encode()),
}
for name, write in writers.items():
    with open(path, "wb") as file:
        write(file)
    options = f"--values power --power {subcarriers} --noise 1 --bandwidth {subcarriers} --max-users 2 --format csv".split()
    run = subprocess.run([noma, "solve", path, *options], env={**os.environ, "DOTNET_GCHeapHardLimit": "40000000"}, stdout=subprocess.PIPE, text=True, check=True)
    links = list(csv.DictReader(io.StringIO(run.stdout)))
    assert {link["user"] for link in links} == {str(best)}, name
    np.testing.assert_allclose(sum(float(link["rateBps"]) for link in links), 2 * subcarriers, rtol=1e-9)
    print(name, "ok")
PYTHON
