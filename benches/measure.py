"""Running a program once, for its time, its peak memory and its output."""

import os
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

TARGET = Path(__file__).resolve().parent.parent / os.environ.get("CARGO_TARGET_DIR", "target")
PROGRAM = str(TARGET / "release/f5c-gb")


@dataclass(frozen=True)
class Run:
    seconds: float
    mebibytes: float


def measure(command: list[str], limit: float) -> Run | None:
    """The whole process, printing to a file. It is None if the limit passes first."""
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output)
        timer = threading.Timer(limit, child.kill)
        timer.start()
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        timer.cancel()
    if status != 0 and seconds < limit:
        raise SystemExit(f"failed: {' '.join(command)}")
    return Run(seconds, usage.ru_maxrss / 1024) if status == 0 else None


def fastest(command: list[str], limit: float, runs: int = 3) -> Run | None:
    """The best of a few runs, or the only one if it takes more than five seconds."""
    best = measure(command, limit)
    for _ in range(runs - 1):
        if best and best.seconds < 5 and (again := measure(command, limit)) and again.seconds < best.seconds:
            best = again
    return best


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    print("|---" + "|--:" * (len(cells) - 1) + "|")
