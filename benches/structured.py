"""Families of the structured systems that people bring, at any size. `structured.py mimc 5` prints one.

A family takes a size, a source of randomness and the characteristic. It gives the variables, largest first,
and the polynomials as text.
"""

import sys
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, combinations_with_replacement, permutations, product
from random import Random

System = tuple[list[str], list[str]]
Family = Callable[[int, Random, int], System]

# By name, each family and the sizes that are worth trying.
FAMILIES: dict[str, tuple[Family, Sequence[int]]] = {}


def family(sizes: Sequence[int]) -> Callable[[Family], Family]:
    def register(function: Family) -> Family:
        FAMILIES[function.__name__] = (function, sizes)
        return function

    return register


def names(prefix: str, count: int) -> list[str]:
    return [f"{prefix}{index}" for index in range(count)]


def combination(terms: Iterable[str], random: Random, largest: int = 99) -> str:
    return "+".join(f"{random.randint(1, largest)}*{term}" for term in terms)


def monomials(variables: Sequence[str], degree: int) -> list[str]:
    """Those up to a degree."""
    return ["*".join(factors) for factors in combinations_with_replacement(["1", *variables], degree)]


def sparse(variables: Sequence[str], terms: int, degree: int, random: Random) -> str:
    def monomial() -> str:
        return "*".join(random.choices(["1", *variables], k=degree))

    return combination((monomial() for _ in range(terms)), random, 9)


# Ciphers and hashes


@family(range(2, 9))
def mimc(rounds: int, random: Random, _: int) -> System:
    states = [str(random.randint(1, 99)), *names("u", rounds - 1), str(random.randint(1, 99))]
    polynomials = [f"({states[r]}+k+{random.randint(1, 999)})^3-{states[r + 1]}" for r in range(rounds)]
    return [*reversed(states[1:-1]), "k"], polynomials


@family(range(2, 7))
def mimc_in_field(rounds: int, random: Random, characteristic: int) -> System:
    variables, polynomials = mimc(rounds, random, characteristic)
    return variables, [*polynomials, f"k^{min(characteristic, 32003) or 3}-k"]


@family(range(2, 9))
def feistel(rounds: int, random: Random, _: int) -> System:
    states = ["1", "2", *names("u", rounds), "5"]
    polynomials = [
        f"{states[r]}+({states[r + 1]}+k+{random.randint(1, 999)})^3-{states[r + 2]}"
        for r in range(rounds + 1)
    ]
    return [*reversed(states[2:-1]), "k"], polynomials


@family(range(1, 7))
def partial_rounds(rounds: int, random: Random, _: int) -> System:
    state = ["a", "1", "2"]
    polynomials = []
    for name in names("s", rounds):
        polynomials.append(f"({state[0]}+{random.randint(1, 99)})^3-{name}")
        state = [f"({combination([name, *state[1:]], random, 9)})" for _ in state]
    return [*reversed(names("s", rounds)), "a"], [*polynomials, state[0]]


@family(range(1, 6))
def inverse_rounds(rounds: int, random: Random, _: int) -> System:
    states = [*names("u", rounds), "7"]
    polynomials = ["u0-k-3"]
    for before, after in zip(states, states[1:], strict=False):
        polynomials.append(f"({before}+k+{random.randint(1, 99)})^3-({after}+{random.randint(1, 99)})^3-k")
    return [*reversed(states[:-1]), "k"], polynomials


@family(range(3, 13))
def squaring_chain(length: int, random: Random, _: int) -> System:
    x = names("x", length)
    links = [f"{after}-{before}^2-{random.randint(1, 9)}" for before, after in zip(x, x[1:], strict=False)]
    return x[::-1], [*links, f"{x[-1]}^2-x0"]


# Circuits, logic and graphs


class Circuit:
    def __init__(self, inputs: list[str]) -> None:
        self.wires = list(inputs)
        self.polynomials = [f"{wire}^2-{wire}" for wire in inputs]

    def gate(self, value: str) -> str:
        self.wires.append(f"g{len(self.wires)}")
        self.polynomials.append(f"{self.wires[-1]}-({value})")
        return self.wires[-1]

    def exclusive(self, a: str, b: str) -> str:
        return self.gate(f"{a}+{b}-2*{a}*{b}")

    def add(self, left: list[str], right: list[str]) -> list[str]:
        bits = []
        carry = "0"
        for a, b in zip(left, right, strict=False):
            half = self.exclusive(a, b)
            bits.append(self.exclusive(half, carry))
            carry = self.gate(f"{self.gate(f'{a}*{b}')}+{self.gate(f'{half}*{carry}')}")
        return [*bits, carry]

    def refuting(self, specification: str) -> System:
        return ["z", *reversed(self.wires)], [*self.polynomials, f"z*({specification})-1"]


def number(bits: list[str]) -> str:
    return "(" + "+".join(f"{2**place}*{bit}" for place, bit in enumerate(bits)) + ")"


@family(range(2, 13))
def adder(width: int, _random: Random, _: int) -> System:
    a, b = names("a", width), names("b", width)
    circuit = Circuit(a + b)
    return circuit.refuting(f"{number(circuit.add(a, b))}-{number(a)}-{number(b)}")


@family(range(2, 7))
def multiplier(width: int, _random: Random, _: int) -> System:
    a, b = names("a", width), names("b", width)
    circuit = Circuit(a + b)
    rows = [[circuit.gate(f"{x}*{y}") for x in a] for y in b]
    bits, partial = [], [*rows[0], "0"]
    for row in rows[1:]:
        bits.append(partial[0])
        partial = circuit.add(partial[1:], row)
    return circuit.refuting(f"{number(bits + partial)}-{number(a)}*{number(b)}")


@family(range(6, 17))
def subset_sum(count: int, random: Random, _: int) -> System:
    x = names("x", count)
    weights = [random.randint(1, 2 * count) for _ in x]
    total = "+".join(f"{weight}*{bit}" for weight, bit in zip(weights, x, strict=False))
    return x, [*(f"{bit}^2-{bit}" for bit in x), f"{total}-{sum(weights[::2])}"]


@family(range(8, 44, 4))
def satisfiability(count: int, random: Random, _: int) -> System:
    x = names("x", count)

    def clause() -> str:
        return "*".join(random.choice([bit, f"(1-{bit})"]) for bit in random.sample(x, 3))

    return x, [*(f"{bit}^2-{bit}" for bit in x), *(clause() for _ in range(9 * count // 2))]


@family(range(6, 46, 4))
def colouring(count: int, random: Random, _: int) -> System:
    x = names("x", count)
    edges = random.sample(list(combinations(x, 2)), 2 * count)
    return x, [*(f"{v}^3-1" for v in x), *(f"{a}^2+{a}*{b}+{b}^2" for a, b in edges)]


# Linear systems with symbolic coefficients, and other eliminations


@family(range(2, 7))
def symbolic_linear(count: int, random: Random, _: int) -> System:
    x, t = names("x", count), names("t", 3)
    rows = ["+".join(f"({sparse(t, 2, 1, random)})*{v}" for v in random.sample(x, min(3, count))) for _ in x]
    return x + t, [f"{row}-1" for row in rows]


@family(range(2, 15))
def ladder(count: int, _random: Random, _: int) -> System:
    v, r = names("v", count), names("r", count)
    nodes = ["1", *v, "0"]
    return v + r, [f"{r[i]}*({nodes[i]}-{v[i]})-{v[i]}-({v[i]}-{nodes[i + 2]})" for i in range(count)]


@family(range(1, 6))
def layers(count: int, _random: Random, _: int) -> System:
    u = names("u", 4 * count + 1)
    m = names("m", count)
    polynomials = ["u0-1"]
    for layer in range(count):
        a, b, c, d, e = u[4 * layer : 4 * layer + 5]
        polynomials += [f"r0*{a}+r1*{c}-{b}", f"r2*{a}+r3*{c}-{d}", f"{m[layer]}*{d}+{e}-{c}"]
        polynomials.append(f"{d}+{u[min(4 * layer + 5, 4 * count)]}*{m[layer]}-{e}")
    return u + names("r", 4) + m, polynomials


@family(range(3, 40, 4))
def plane_curve(degree: int, random: Random, _: int) -> System:
    return ["t", "x", "y"], [f"{v}-({combination(monomials(['t'], degree), random)})" for v in "xy"]


@family(range(2, 6))
def surface(degree: int, random: Random, _: int) -> System:
    return ["s", "t", "x", "y", "z"], [f"{v}-({sparse(['s', 't'], 4, degree, random)})" for v in "xyz"]


@family(range(2, 7))
def discriminant(degree: int, _random: Random, _: int) -> System:
    c = names("c", degree)
    polynomial = f"x^{degree}+" + "+".join(f"{c[k]}*x^{k}" for k in range(degree))
    derivative = f"{degree}*x^{degree - 1}+" + "+".join(f"{k}*{c[k]}*x^{k - 1}" for k in range(1, degree))
    return ["x", *c], [polynomial, derivative]


@family(range(2, 8))
def power_sums(count: int, _random: Random, _: int) -> System:
    x, p = names("x", count), names("p", count)
    return x + p, ["+".join(f"{v}^{k + 1}" for v in x) + f"-{p[k]}" for k in range(count)]


@family(range(3, 9))
def splitting_field(degree: int, random: Random, _: int) -> System:
    x = names("x", degree)
    sums = ["+".join("*".join(factors) for factors in combinations(x, k + 1)) for k in range(degree)]
    return x, [f"{total}-{random.randint(0, 3)}" for total in sums]


@family(range(2, 7))
def lagrange(count: int, random: Random, _: int) -> System:
    x = names("x", count)
    gradient = [f"{sparse(x, 3, 2, random)}-2*l*{v}" for v in x]
    return ["l", *x], [*gradient, "+".join(f"{v}^2" for v in x) + "-1"]


@family(range(1, 5))
def robot_arm(joints: int, random: Random, _: int) -> System:
    c, s = names("c", joints), names("s", joints)
    x, y = "0", "0"
    for cosine, sine in zip(c, s, strict=False):
        reach = f"({x}+{random.randint(1, 9)})"
        x, y = f"({cosine}*{reach}-{sine}*{y})", f"({sine}*{reach}+{cosine}*{y})"
    return [*c, *s, "x", "y"], [*(f"{a}^2+{b}^2-1" for a, b in zip(c, s, strict=False)), f"{x}-x", f"{y}-y"]


# Binomials and determinants


@family([30, 100, 300, 1000, 3000, 10000])
def coins(largest: int, random: Random, _: int) -> System:
    x = names("x", random.randint(3, 4))
    return ["t", *x], [f"{v}-t^{random.randint(largest // 5, largest)}" for v in x]


@family(range(4, 11))
def toric(count: int, random: Random, _: int) -> System:
    t, x = names("t", 3), names("x", count)
    return t + x, [f"{v}-" + "*".join(f"{u}^{random.randint(0, 4)}" for u in t) for v in x]


@family(range(3, 9))
def lattice(count: int, random: Random, _: int) -> System:
    x = names("x", count)

    def binomial() -> str:
        steps = [(v, random.randint(-4, 4)) for v in x]
        sides = ["*".join(["1", *(f"{v}^{sign * e}" for v, e in steps if sign * e > 0)]) for sign in (1, -1)]
        return "-".join(sides)

    return ["t", *x], [*(binomial() for _ in range(count - 2)), "*".join(["t", *x]) + "-1"]


def determinant(rows: Sequence[Sequence[str]]) -> str:
    def term(columns: tuple[int, ...]) -> str:
        sign = "+-"[sum(a > b for a, b in combinations(columns, 2)) % 2]
        return sign + "*".join(row[column] for row, column in zip(rows, columns, strict=False))

    return "0" + "".join(map(term, permutations(range(len(rows)))))


@family(range(3, 9))
def minors(width: int, random: Random, _: int) -> System:
    size = random.randint(2, 3)
    matrix = [names(f"x{row}_", width) for row in range(size + 1)]
    choices = product(combinations(matrix, size), combinations(range(width), size))
    polynomials = [determinant([[row[c] for c in columns] for row in rows]) for rows, columns in choices]
    return [entry for row in matrix for entry in row], polynomials


@family(range(3, 12))
def adjacent_minors(width: int, _random: Random, _: int) -> System:
    rows = [names(f"x{row}_", width) for row in range(3)]
    polynomials = [
        f"{a[c]}*{b[c + 1]}-{a[c + 1]}*{b[c]}"
        for a, b in zip(rows, rows[1:], strict=False)
        for c in range(width - 1)
    ]
    return [entry for row in rows for entry in row], polynomials


# High powers, and sparse systems with no shape of their own


@family([10, 100, 1000, 3000, 10000, 30000])
def high_degree(degree: int, random: Random, _: int) -> System:
    return ["x", "y"], [
        f"x^2-y^{degree}-{sparse(['y'], 2, 2, random)}",
        f"x*y^3-{sparse(['y'], 2, 2, random)}",
    ]


@family([5, 10, 20, 40, 80])
def substitution(degree: int, random: Random, _: int) -> System:
    return ["x", "y"], [f"x-(y+{random.randint(1, 9)})^{degree}", f"(x+2)^{degree}-y"]


@family([3, 10, 30, 100, 300])
def roots_in_field(degree: int, random: Random, characteristic: int) -> System:
    power = min(characteristic, 100003) or 101
    return ["x"], [combination(monomials(["x"], degree), random), f"x^{power}-x"]


@family([8, 16, 27, 49, 81, 125, 243])
def frobenius_power(power: int, random: Random, _: int) -> System:
    x = ["x", "y", "z"]
    return x, [sparse(x, 3, 4, random) + "+x*y*z", *(f"{v}^{power}" for v in x)]


@family([4, 8, 12, 16, 24, 32])
def equal_sums(degree: int, random: Random, _: int) -> System:
    rest = names("a", 5)
    first, second = random.sample("xy", 2)
    total = "+".join(rest)
    return ["x", "y", *rest], [
        f"x-({total})",
        f"y-({total})",
        f"{first}^{degree}-{first}^{degree - 1}*{second}+a0",
    ]


@family([2, 3, 4, 6, 8, 12, 16, 24])
def trinomials(degree: int, random: Random, _: int) -> System:
    x = names("x", 3)
    return x, [sparse(x, 3, degree, random) for _ in range(random.randint(2, 3))]


@family([4, 6, 8, 12, 16, 24, 32, 64])
def sparse_quadrics(count: int, random: Random, _: int) -> System:
    x = names("x", count)
    return x, [sparse(x, random.randint(2, 3), 2, random) for _ in range(count * 2 // 3)]


@family([20, 50, 100, 200, 400, 800])
def linear_forms(count: int, random: Random, _: int) -> System:
    x = names("x", count)
    forms = [combination(["1", *random.sample(x, 3)], random, 9) for _ in range(count - 3)]
    return x, [*forms, sparse(x, 3, 2, random), sparse(x, 3, 2, random)]


@family([4, 8, 16, 32, 64, 128])
def shape_position(degree: int, random: Random, _: int) -> System:
    x = names("x", 4)
    powers = [f"t^{k}" for k in range(degree)]
    return [*x, "t"], [f"{lead}+{combination(powers, random)}" for lead in [f"t^{degree}", *x]]


def text(system: System, characteristic: int) -> str:
    variables, polynomials = system
    return f"{','.join(variables)}\n{characteristic}\n" + ",\n".join(polynomials) + "\n"


def generate(name: str, size: int, characteristic: int, seed: int = 0) -> System:
    return FAMILIES[name][0](size, Random(f"{name} {size} {seed}"), characteristic)


if __name__ == "__main__":
    field = int(sys.argv[3]) if len(sys.argv) > 3 else 32003
    chosen_seed = int(sys.argv[4]) if len(sys.argv) > 4 else 0
    print(text(generate(sys.argv[1], int(sys.argv[2]), field, chosen_seed), field), end="")
