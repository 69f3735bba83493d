"""Times f5c-gb on structured systems beside Singular, and on large sparse ones beside grobx."""

import argparse
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

import singular
from measure import PROGRAM, Run, fastest, heading, row
from structured import generate, text


@dataclass(frozen=True)
class Case:
    family: str
    size: int
    order: str = "grevlex"
    characteristic: int = 32003


STRUCTURED = [
    Case("mimc", 8, "lex"),
    Case("partial_rounds", 6, "lex"),
    Case("multiplier", 5, "lex"),
    Case("symbolic_linear", 6, "lex"),
    Case("discriminant", 6, "block"),
    Case("plane_curve", 19, "block"),
    Case("coins", 10000, "block"),
    Case("roots_in_field", 10, "grevlex", 1000003),
    Case("high_degree", 30000, "lex"),
    Case("shape_position", 128),
    Case("layers", 3, "lex"),
    Case("partial_rounds", 6, "lex", 0),
    Case("substitution", 40, "lex", 0),
]
SPARSE = [
    Case("satisfiability", 50),
    Case("colouring", 50),
    Case("subset_sum", 14),
    Case("adjacent_minors", 11),
]


def cell(run: Run | None, limit: float) -> str:
    return f"{run.seconds:.2f} ({run.mebibytes:.0f})" if run else f"> {limit:g}"


def table(cases: list[Case], peer: str, folder: Path, limit: float) -> None:
    if not (shutil.which(peer) and shutil.which("Singular")):
        print(f"\nThe table for {peer} is left out: it needs that and Singular on the PATH.")
        return
    heading("Family", "Size", "Order", "Field", "auto", peer, "Ratio")
    source, script = folder / "system.ms", folder / "system.sing"
    ratios = []
    for case in cases:
        system = generate(case.family, case.size, case.characteristic)
        if peer != "Singular":
            system = singular.expanded(system, case.characteristic)
        our_order, their_order = singular.order_names(case.order, len(system[0]))
        source.write_text(text(system, case.characteristic))
        script.write_text(singular.script(system, case.characteristic, their_order))
        command = [*singular.COMMAND, str(script)] if peer == "Singular" else [peer, str(source)]
        runs = [
            fastest([PROGRAM, "--threads", "1", "--order", our_order, str(source)], limit),
            fastest(command, limit),
        ]
        ours, theirs = (run.seconds if run else limit for run in runs)
        ratios.append(ours / theirs)
        cells = [cell(run, limit) for run in runs]
        row(case.family, case.size, case.order, case.characteristic or "Q", *cells, f"{ratios[-1]:.2f}")
    print(f"\nAgainst {peer}: geometric mean {geometric_mean(ratios):.2f}, worst {max(ratios):.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=10, help="seconds for one run")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        table(STRUCTURED, "Singular", Path(folder), arguments.limit)
        table(SPARSE, "grobx", Path(folder), arguments.limit)


if __name__ == "__main__":
    main()
