"""Times f5c-gb beside the peers on the PATH: msolve, and grobx as a command that takes a file."""

import argparse
import json
import shutil
import tempfile
from pathlib import Path
from statistics import geometric_mean, median

from families import generate
from measure import PROGRAM, TARGET, Run, fastest, heading, measure, row
from plot import growth_chart

WORD = 2**31 - 1
SYSTEMS = {
    32003: "katsura11 cyclic8 eco12 noon9 reimer7 quadrics11",
    WORD: "katsura11 katsura12 cyclic8 eco13 noon9 reimer7 quadrics11 overdetermined16",
    0: "katsura9 cyclic7 eco11 noon8 reimer6",
}
GROWTH = {"katsura": range(8, 13), "cyclic": range(6, 9), "eco": range(9, 14), "noon": range(6, 10)}
FIELDS = {32003: "32003", WORD: "2^31-1", 0: "Q"}
OURS = {"auto": [PROGRAM, "--threads", "1"], "f5c": [PROGRAM, "--threads", "1", "--algorithm", "f5c"]}
PEERS = {"grobx": ["grobx"], "msolve": ["msolve", "-g", "2", "-l", "44", "-t", "1", "-f"]}


class Bench:
    def __init__(self, folder: Path, limit: float) -> None:
        self.folder, self.limit = folder, limit
        self.peers = {name: command for name, command in PEERS.items() if shutil.which(command[0])}
        self.engines = OURS | self.peers | {"2 threads": [PROGRAM, "--threads", "2"]}
        self.runs: dict[tuple[str, str, int], Run | None] = {}

    def run(self, engine: str, system: str, characteristic: int) -> Run | None:
        key = (engine, system, characteristic)
        if key not in self.runs:
            path = self.folder / "system.ms"
            path.write_text(generate(system, characteristic))
            self.runs[key] = fastest([*self.engines[engine], str(path)], self.limit)
        return self.runs[key]

    def table(self) -> None:
        heading("System", "Field", *self.engines, "auto / best peer")
        ratios: dict[str, list[float]] = {"prime fields": [], "Q": []}
        for characteristic, systems in SYSTEMS.items():
            for system in systems.split():
                runs = {engine: self.run(engine, system, characteristic) for engine in self.engines}
                rivals = [run.seconds for peer in self.peers if (run := runs[peer])]
                ratio = runs["auto"].seconds / min(rivals) if runs["auto"] and rivals else None
                ratios["prime fields" if characteristic else "Q"] += [ratio] if ratio else []
                cells = [
                    f"{r.seconds:.2f} ({r.mebibytes:.0f})" if r else f"> {self.limit:g}"
                    for r in runs.values()
                ]
                row(system, FIELDS[characteristic], *cells, f"{ratio:.2f}" if ratio else "")
        print("\nSeconds (peak MiB). Peers found:", ", ".join(self.peers) or "none")
        for fields, values in ratios.items():
            if values:
                print(f"Over {fields}: geometric mean {geometric_mean(values):.2f}, worst {max(values):.2f}")

    def threads(self, system: str = "katsura12", rounds: int = 25) -> None:
        """By the program's own clock, which leaves out printing. One and two threads take turns."""
        path, statistics = self.folder / "system.ms", self.folder / "statistics.json"
        path.write_text(generate(system, WORD))
        seconds: dict[str, list[float]] = {"1": [], "2": []}
        for threads in [*seconds] * rounds:
            if not measure(
                [PROGRAM, "--threads", threads, "--stats", str(statistics), str(path)], self.limit
            ):
                print(f"Threads on {system}: over the limit")
                return
            seconds[threads].append(json.loads(statistics.read_text())["seconds"])
        one, two = map(median, seconds.values())
        print(f"Threads on {system}: {one:.2f} s with one, {two:.2f} s with two, ratio {one / two:.2f}")

    def growth(self) -> str:
        def curve(engine: str, family: str) -> dict[int, float]:
            return {n: run.seconds for n in GROWTH[family] if (run := self.run(engine, f"{family}{n}", WORD))}

        return growth_chart(
            {f: {engine: curve(engine, f) for engine in [*OURS, *self.peers]} for f in GROWTH}
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", type=Path, default=TARGET / "growth.svg")
    parser.add_argument("--limit", type=float, default=15, help="seconds for one run")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), arguments.limit)
        bench.table()
        bench.threads()
        arguments.plot.write_text(bench.growth())
    print("Growth by size:", arguments.plot)


if __name__ == "__main__":
    main()
