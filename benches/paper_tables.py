"""Reruns the tables of Eder and Perry's paper over Z/32003, with the tuned F5C as a fourth column."""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from families import generate
from measure import PROGRAM, heading, row

VARIANTS = {"F5": "paper-f5", "F5R": "paper-f5r", "F5C": "paper-f5c", "tuned": "f5c"}
SYSTEMS = [*(f"katsura{n}" for n in range(4, 10)), *(f"cyclic{n}" for n in range(5, 9))]
TIME_LIMIT_STATUS = 3
Statistics = dict[str, Any] | None


def statistics(system: str, algorithm: str, limit: float) -> Statistics:
    with tempfile.NamedTemporaryFile("r") as file:
        options = ["--threads", "1", "--algorithm", algorithm, "--timeout", str(limit), "--stats", file.name]
        run = subprocess.run([PROGRAM, *options, "-"], input=system, capture_output=True, text=True)
        if run.returncode not in (0, TIME_LIMIT_STATUS):
            raise SystemExit(run.stderr)
        return json.load(file) if run.returncode == 0 else None


def internal_data(run: Statistics, generator: int) -> str:
    """The basis before any interreduction, the highest degree, and the most pairs of one degree."""
    steps = [step for step in (run["steps"] if run else []) if step["generator"] == generator]
    if not steps:
        return "-"
    return " / ".join(str(max(step[key] for step in steps)) for key in ("basis_size", "degree", "pairs"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="further systems, each over its own field")
    parser.add_argument("--systems", nargs="*", default=SYSTEMS, help="generated systems, such as cyclic6")
    parser.add_argument("--limit", type=float, default=600, help="seconds for one run")
    arguments = parser.parse_args()
    systems = {name: generate(name, 32003) for name in arguments.systems}
    systems |= {path.stem: path.read_text() for path in arguments.files}
    runs: dict[str, list[Statistics]] = {}
    heading("Seconds", *VARIANTS)
    for name, system in systems.items():
        runs[name] = [statistics(system, algorithm, arguments.limit) for algorithm in VARIANTS.values()]
        row(name, *(f"{run['seconds']:.3f}" if run else f"> {arguments.limit:g}" for run in runs[name]))
    heading("Reductions (+ in interreduction)", *VARIANTS)
    for name, results in runs.items():
        row(name, *(f"{run['reductions']} (+{run['interreductions']})" if run else "-" for run in results))
    if "katsura9" in runs:
        heading("Katsura-9, generator: size / degree / pairs", *VARIANTS)
        for generator in range(2, 11):
            row(generator, *(internal_data(run, generator) for run in runs["katsura9"]))


if __name__ == "__main__":
    main()
