"""Hunts for inputs on which f5c-gb is far slower than Singular's std, and checks that the two agree.

Each family of structured.py grows, in each order and field, until Singular passes the limit. Times are
those of the whole process, in processor time. A cliff is a run of over three times Singular's time and over
0.2 s.
"""

import argparse
import os
import re
import resource
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from statistics import geometric_mean

import singular
from measure import PROGRAM
from structured import FAMILIES, System, generate, text

CLIFF_RATIO = 3
CLIFF_SECONDS = 0.2
# Shorter runs measure the start of a process.
FLOOR = 0.05


@dataclass(frozen=True)
class Case:
    family: str
    size: int
    characteristic: int
    seed: int
    order: str


@dataclass(frozen=True)
class Output:
    seconds: float
    # None if the program failed or passed its limit.
    text: str | None


@dataclass(frozen=True)
class Result:
    case: Case
    ours: Output
    theirs: Output
    agree: bool

    @property
    def ratio(self) -> float:
        return max(self.ours.seconds, FLOOR) / max(self.theirs.seconds, FLOOR)

    @property
    def is_cliff(self) -> bool:
        return self.ours.seconds > max(CLIFF_SECONDS, CLIFF_RATIO * self.theirs.seconds)


def run(command: list[str], given: str, limit: int) -> Output:
    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as sink:
        source.write(given)
        source.seek(0)
        child = subprocess.Popen(command, stdin=source, stdout=sink, stderr=subprocess.DEVNULL)
        resource.prlimit(child.pid, resource.RLIMIT_CPU, (limit, limit))
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = status
        sink.seek(0)
        return Output(usage.ru_utime + usage.ru_stime, None if status else sink.read())


class Hunt:
    def __init__(self, program: str, limit: int) -> None:
        self.program, self.limit = program, limit

    def ours(self, system: System, characteristic: int, order: str, *options: str) -> Output:
        command = [self.program, "--threads", "1", "--order", order, *options, "-"]
        return run(command, text(system, characteristic), CLIFF_RATIO * self.limit + 1)

    def compare(self, case: Case) -> Result | None:
        """None if Singular does not finish."""
        system = generate(case.family, case.size, case.characteristic, case.seed)
        our_order, their_order = singular.order_names(case.order, len(system[0]))
        script = singular.script(system, case.characteristic, their_order)
        theirs = run(singular.COMMAND, script, self.limit)
        if theirs.text is None or "?" in theirs.text:
            return None
        ours = self.ours(system, case.characteristic, our_order)
        # Their basis is put in canonical form by computing its basis, which changes nothing if it is right.
        canonical = self.ours((system[0], [theirs.text]), case.characteristic, our_order).text
        agree = ours.text is None or (
            canonical in (None, ours.text) and ours.text.count(",\n") == theirs.text.count(",")
        )
        return Result(case, ours, theirs, agree)

    def grow(self, start: Case) -> list[Result]:
        results = []
        for size in FAMILIES[start.family][1]:
            result = self.compare(Case(start.family, size, start.characteristic, start.seed, start.order))
            if result is None:
                break
            results.append(result)
            if result.is_cliff or not result.agree:
                word = "cliff" if result.agree else "WRONG"
                times = f"{result.ours.seconds:.2f} s against {result.theirs.seconds:.2f} s"
                print(word, *vars(result.case).values(), times, flush=True)
            # The next size would mostly pass the limit, and waiting for that is most of a hunt's time.
            if result.ours.text is None or result.theirs.seconds > self.limit / 3:
                break
        return results


def starts(pattern: str, fields: list[int], seeds: list[int]) -> Iterator[Case]:
    for seed, name, characteristic, order in product(seeds, FAMILIES, fields, singular.ORDERS):
        if re.search(pattern, f"{name} {order}"):
            yield Case(name, 0, characteristic, seed, order)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=PROGRAM)
    parser.add_argument("--name", default="", help="a regular expression on the family and the order")
    parser.add_argument("--fields", type=int, nargs="+", default=[32003, 0])
    parser.add_argument("--seeds", type=int, nargs="+", default=[0])
    parser.add_argument("--limit", type=int, default=1, help="seconds for one run of Singular")
    parser.add_argument("--jobs", type=int, default=1)
    arguments = parser.parse_args()
    hunt = Hunt(str(arguments.program), arguments.limit)
    with ThreadPoolExecutor(arguments.jobs) as pool:
        grown = pool.map(hunt.grow, starts(arguments.name, arguments.fields, arguments.seeds))
        results = [result for series in grown for result in series]
    cliffs = sum(result.is_cliff for result in results)
    wrong = sum(not result.agree for result in results)
    long = [result.ratio for result in results if max(result.ours.seconds, result.theirs.seconds) > FLOOR]
    print(f"{len(results)} systems, {cliffs} cliffs, {wrong} wrong")
    if long:
        mean = geometric_mean(long)
        print(f"On the {len(long)} that take either over {FLOOR} s: {mean:.2f} of Singular's time")
    sys.exit(1 if wrong else 0)


if __name__ == "__main__":
    main()
