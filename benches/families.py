"""The classical families of polynomial systems, as text. `families.py katsura9 32003` prints one."""

import random
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import combinations_with_replacement

# A term is a coefficient and the indices of its variables, with repetition.
Term = tuple[int, Iterable[int]]
System = tuple[int, list[list[Term]]]


def katsura(n: int) -> System:
    indices = range(-n, n + 1)
    linear: list[Term] = [*((1, [abs(i)]) for i in indices), (-1, [])]
    quadrics: list[list[Term]] = [
        [*((1, [abs(i), abs(m - i)]) for i in indices if abs(m - i) <= n), (-1, [m])] for m in range(n)
    ]
    return n + 1, [linear, *quadrics]


def cyclic(n: int) -> System:
    sums: list[list[Term]] = [[(1, [(i + j) % n for j in range(k)]) for i in range(n)] for k in range(1, n)]
    return n, [*sums, [(1, range(n)), (-1, [])]]


def eco(n: int) -> System:
    last = n - 1
    cubics: list[list[Term]] = [
        [(1, [k, last]), *((1, [i, i + k + 1, last]) for i in range(last - k - 1)), (-k - 1, [])]
        for k in range(last)
    ]
    return n, [*cubics, [*((1, [i]) for i in range(last)), (1, [])]]


def noon(n: int) -> System:
    return n, [[*((10, [i, j, j]) for j in range(n) if j != i), (-11, [i]), (10, [])] for i in range(n)]


def reimer(n: int) -> System:
    return n, [[*((2 * (-1) ** i, [i] * k) for i in range(n)), (-1, [])] for k in range(2, n + 2)]


def dense(variables: int, equations: int, degree: int) -> list[list[Term]]:
    generator = random.Random(variables)
    monomials = [m for d in range(degree + 1) for m in combinations_with_replacement(range(variables), d)]
    return [[(generator.randrange(1, 32003), m) for m in monomials] for _ in range(equations)]


def quadrics(n: int) -> System:
    return n, dense(n, n, 2)


def overdetermined(n: int) -> System:
    """Twice as many quadrics as variables, all of which vanish where every variable is 1."""
    return n, [[*terms, (-sum(term[0] for term in terms), [])] for terms in dense(n, 2 * n, 2)]


FAMILIES: dict[str, Callable[[int], System]] = {
    family.__name__: family for family in (katsura, cyclic, eco, noon, reimer, quadrics, overdetermined)
}


def polynomial(terms: list[Term], characteristic: int) -> str:
    """Like terms are added and factors merged, since not every engine reads them otherwise."""
    collected: Counter[tuple[int, ...]] = Counter()
    for coefficient, variables in terms:
        collected[tuple(sorted(variables))] += coefficient
    text = ""
    for monomial, coefficient in collected.items():
        powers = "".join(f"*x{v}" + (f"^{e}" if e > 1 else "") for v, e in Counter(monomial).items())
        text += f"{coefficient % characteristic if characteristic else coefficient:+}{powers}"
    return text.removeprefix("+")


def generate(name: str, characteristic: int) -> str:
    """The system called, for instance, `cyclic7`."""
    match = re.fullmatch(r"([a-z]+)(\d+)", name)
    if not match or match[1] not in FAMILIES:
        raise SystemExit(f"{name}: expected one of {', '.join(FAMILIES)}, followed by a size")
    variables, polynomials = FAMILIES[match[1]](int(match[2]))
    header = ",".join(f"x{index}" for index in range(variables))
    return (
        f"{header}\n{characteristic}\n"
        + ",\n".join(polynomial(f, characteristic) for f in polynomials)
        + "\n"
    )


if __name__ == "__main__":
    print(generate(sys.argv[1], int(sys.argv[2])), end="")
