"""Times SymPy and Sage with and without their adapters, conversions included.

It needs `f5c` installed, and measures whichever hosts are. `hosts.py --help` lists the options.
"""

import argparse
import importlib
import importlib.util
import math
import signal
import time
from collections.abc import Callable
from typing import Any

from families import generate

REPEATS = 5
# By name, because the benchmarks are type-checked where the package is not installed.
f5c: Any = importlib.import_module("f5c")


def seconds(job: Callable[[], object], before: Callable[[], object] = lambda: None) -> float:
    """Processor time, of all threads: the best of a few runs, or of fewer if they are long."""
    times: list[float] = []
    while len(times) < REPEATS and sum(times) < 10:
        before()
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def seconds_within(limit: int, job: Callable[[], object]) -> float:
    """One run of Python code; infinite if it passes the limit."""

    def stop(*_signal: object) -> None:
        raise TimeoutError

    previous = signal.signal(signal.SIGPROF, stop)
    signal.setitimer(signal.ITIMER_PROF, limit)
    start = time.process_time()
    try:
        job()
    except TimeoutError:
        return math.inf
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, previous)
    return time.process_time() - start


def report(name: str, own: float, ours: float, limit: float = math.inf) -> None:
    bound = ">" if own > limit else ""
    own = min(own, limit)
    print(f"{name}: own {bound}{own:.3f} s, adapter {ours:.3f} s, ratio {bound}{own / ours:.0f}", flush=True)


def time_sympy(names: list[str], texts: list[str], modulus: int, limit: int) -> None:
    import sympy
    from sympy.core.cache import clear_cache
    from sympy.external.gmpy import GROUND_TYPES

    print(f"SymPy {sympy.__version__}, ground types {GROUND_TYPES}")
    symbols = sympy.symbols(names)
    system = [sympy.sympify(text) for text in texts]
    keywords = {"order": "grevlex", **({"modulus": modulus} if modulus else {})}

    basis = f5c.groebner(texts, symbols, modulus=modulus)
    print(f"to_sympy(): {seconds(basis.to_sympy, clear_cache):.3f} s")
    expressions = basis.to_sympy()
    zero_ideal = f5c.groebner([], symbols, modulus=modulus)
    print(f"reading that back: {seconds(lambda: zero_ideal.normal_forms(expressions), clear_cache):.3f} s")

    def ours() -> Any:
        return f5c.sympy.groebner(system, *symbols, **keywords)

    own = seconds_within(limit, lambda: sympy.groebner(system, *symbols, **keywords))
    report("groebner", own, seconds(ours, clear_cache), limit)
    result = ours()
    print(f"SymPy's .exprs, after either: {seconds(lambda: result.exprs, clear_cache):.3f} s")


def time_sage(names: list[str], texts: list[str], modulus: int) -> None:
    import passagemath_singular as sage

    ring = sage.PolynomialRing(sage.GF(modulus) if modulus else sage.QQ, names, order="degrevlex")
    system = [ring(text) for text in texts]
    # Each run has a new ideal, so none finds a basis in the cache.
    own = seconds(lambda: ring.ideal(system).groebner_basis())
    report("Sage's groebner_basis", own, seconds(lambda: f5c.sage.groebner_basis(ring.ideal(system))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("system", nargs="?", default="katsura8")
    parser.add_argument("--modulus", type=int, default=32003, help="0 for the rationals")
    parser.add_argument("--limit", type=int, default=100, help="seconds for SymPy's own run")
    parser.add_argument("--host", choices=["sympy", "sage"], help="only this one")
    arguments = parser.parse_args()
    header, _, *lines = generate(arguments.system, arguments.modulus).splitlines()
    names = header.split(",")
    texts = [line.rstrip(",") for line in lines]
    for host in [arguments.host] if arguments.host else ["sympy", "sage"]:
        if importlib.util.find_spec(host) is None:
            print(f"{host} is not installed")
        elif host == "sympy":
            time_sympy(names, texts, arguments.modulus, arguments.limit)
        else:
            time_sage(names, texts, arguments.modulus)


if __name__ == "__main__":
    main()
