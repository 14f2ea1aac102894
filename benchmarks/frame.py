"""Time and memory of the command on a frame of 5 million rows, and of half a million. Linux only.

python -m benchmarks.frame
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory


def measure(rows: int) -> tuple[int, float, int]:
    """The file's bytes, the seconds taken, and the peak bytes of memory."""
    rng = Random(1)
    with TemporaryDirectory() as folder:
        with (path := Path(folder) / "frame.csv").open("w") as file:
            file.write("id,region,y\n")
            file.writelines(f"{i},r{i % 50},{rng.expovariate(1e-4):.2f}\n" for i in range(rows))
        command = [
            sys.executable,
            "-m",
            "stratallo_edu",
            "allocate",
            str(path),
            "--n=3000",
            "--stratum=region",
            "--y=y",
        ]
        start = time.perf_counter()
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
        assert status == 0
        return path.stat().st_size, time.perf_counter() - start, 1024 * usage.ru_maxrss


if __name__ == "__main__":
    (small, small_time, small_memory), (large, large_time, large_memory) = measure(500_000), measure(5_000_000)
    print(f"time for ten times the rows: {large_time / small_time:.1f} times ({large_time:.0f} s)")
    print(f"growth of memory / growth of the file: {(large_memory - small_memory) / (large - small):.2f}")
