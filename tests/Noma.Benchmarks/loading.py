"""Measures loading a matrix of 1000 × 3276 gains, and of ten times the users, from each format.

Usage: loading.py PATH/TO/noma [RUNS]. It needs NumPy, SciPy, h5py and 1 GB of temporary disk.
The times are of a whole `noma solve` process, so they include start-up and the solve. Each is the best of its runs.
"""
import multiprocessing
import os
import subprocess
import sys
import tempfile
import time

USERS, SUBCARRIERS = 1000, 3276
FORMATS = ["text", "npy", "mat", "mat, compressed", "mat 7.3"]
OPTIONS = "--values power --power 40W --noise -174dBm/Hz --bandwidth 98.28MHz --max-users 2 --format csv".split()


def save(path, form, users):
    import h5py
    import numpy as np
    import scipy.io

    gains = np.random.default_rng(1).exponential(1e-12, size=(users, SUBCARRIERS))
    with open(path, "w+b") as file:
        if form == "text":
            np.savetxt(file, gains, delimiter=",")
        elif form == "npy":
            np.save(file, gains)
        elif form == "mat 7.3":
            # As MATLAB saves it: the axes reversed, in deflated chunks of about 64 kB, behind a header of 512 bytes.
            with h5py.File(file, "w", userblock_size=512) as hdf5:
                chunks = (max(1, 8192 // users), min(users, 8192))
                hdf5.create_dataset("G", data=gains.T, chunks=chunks, compression="gzip", compression_opts=3).attrs["MATLAB_class"] = np.bytes_("double")
            file.seek(0)
            file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
        else:
            scipy.io.savemat(file, {"G": gains}, do_compression=form != "mat")


def measure(noma, path):
    """Seconds, processor seconds and peak megabytes of one run."""
    start = time.perf_counter()
    process = subprocess.Popen([noma, "solve", path, *OPTIONS], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"noma failed on {path}")
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def best_of(runs, noma, form, users):
    with tempfile.NamedTemporaryFile() as file:
        # In another process, since a child's peak memory starts from its parent's.
        saver = multiprocessing.Process(target=save, args=(file.name, form, users))
        saver.start()
        saver.join()
        return min(measure(noma, file.name) for _ in range(runs))


def main(noma, runs="3"):
    print(f"{'format':16} {'seconds':>8} {'CPU s':>6} {'MB':>5}   ten times the cells: time, memory")
    for form in FORMATS:
        small, large = (best_of(int(runs), noma, form, users) for users in (USERS, 10 * USERS))
        print(f"{form:16} {small[0]:8.2f} {small[1]:6.2f} {small[2]:5.0f}   {large[0] / small[0]:.1f}×, {large[2] / small[2]:.1f}×", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
