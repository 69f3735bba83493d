import inspect
import json
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest
import sympy
from sympy import GF, QQ, I, Poly, cos, sin, sqrt
from sympy.polys import groebnertools
from sympy.polys.orderings import ProductOrder
from systems import ENDLESS

import f5c

x, y, z, a, b = sympy.symbols("x y z a b")
SYSTEM = [3 * x**2 + y - 1, 2 * x * y - z, z**2 - 5 * x]
ODD = sympy.Symbol("a b+c"), sympy.Dummy("x"), sympy.Symbol("x", positive=True), x


@pytest.fixture
def answers(monkeypatch):
    """What the library gave for each call that reached it; None where it refused."""
    seen = []
    compute = f5c.sympy.reduced_basis

    def watched(*arguments):
        seen.append(compute(*arguments))
        return seen[-1]

    monkeypatch.setattr(f5c.sympy, "reduced_basis", watched)
    yield seen
    f5c.sympy.uninstall()


def assert_both_ways_agree(system, gens, keywords):
    expected = sympy.groebner(system, *gens, **keywords)
    direct = f5c.sympy.groebner(system, *gens, **keywords)
    f5c.sympy.install()
    installed = sympy.groebner(system, *gens, **keywords)
    f5c.sympy.uninstall()
    for basis in direct, installed:
        assert type(basis) is type(expected)
        assert (basis, list(basis), repr(basis)) == (expected, list(expected), repr(expected))


@pytest.mark.parametrize(
    ("system", "gens", "keywords"),
    [
        (SYSTEM, (), {}),
        (SYSTEM, (z, x, y), {"order": "grlex"}),
        (SYSTEM, ([y, x, z],), {"order": sympy.grevlex, "domain": QQ, "method": "f5b"}),
        (SYSTEM, (), {"wrt": z, "polys": True, "field": True}),
        (SYSTEM, (), {"modulus": 7}),
        (SYSTEM, (), {"modulus": 7, "symmetric": False}),
        (SYSTEM, (), {"domain": GF(2**127 - 1)}),
        ([Poly(f, x, y, z) for f in SYSTEM], (), {}),
        ([sympy.Eq(x**2, y / 3), "x*y - 1", 0], (), {}),
        ([0], (x,), {}),
        ([], (x,), {}),
        ([x, x + 2], (), {}),
        ([sin(x) ** 2 + cos(x) ** 2 - 1, 2 * sin(x) - y], (), {}),
        ([ODD[0] * ODD[1] - 1, ODD[2] ** 2 - ODD[3], ODD[1] - 2 * ODD[2]], ODD, {}),
        ([2 * a * x**2 + y / b, (a - b) * x * y - 3], (x, y), {}),
        ([2 * a * x**2 + 4 * y, (b - a) * x * y - 6], (x, y), {}),
        ([a * x**2 / 2 + y, (b - a) * x * y / 3 - 1], (x, y), {"order": "grevlex"}),
        ([a * x**2 / 2 + y, (b - a) * x * y / 3 - 1], (x, y), {"field": True}),
        ([a * x**2 + y, (a + 1) * x * y - 1], (x, y), {"domain": GF(7).frac_field(a)}),
        ([sympy.pi * x**2 + y, sin(a) * x * y - 1], (x, y), {}),
        ([2 * I * x**2 + y, 3 * x * y - 1 - I], (x, y), {}),
        ([I * x**2 / 2 + y, 3 * x * y - 1], (x, y), {"gaussian": True}),
        ([sqrt(2) * x**2 + y, 3 * x * y - sqrt(3)], (x, y), {"extension": True}),
        ([x**2 - y, x * y - sqrt(6) / 3], (x, y), {"extension": sqrt(6) / 3}),
    ],
)
def test_the_library_gives_sympys_answer(answers, system, gens, keywords):
    assert_both_ways_agree(system, gens, keywords)
    assert [answer.proved for answer in answers] == [True, True]


@pytest.mark.parametrize("order", ["lex", "grlex", "grevlex"])
@pytest.mark.parametrize("domain", ["ZZ", "QQ", "GF(2)", "ZZ[a]", "QQ[a]", "ZZ(a)", "QQ(a)", "ZZ_I"])
def test_random_systems(answers, domain, order):
    source = random.Random(domain + order)
    factors = [1, x, y, a if "a" in domain else I if "I" in domain else 1]
    for _ in range(3):
        terms = [source.randint(-6, 6) * sympy.prod(source.choices(factors, k=2)) for _ in range(8)]
        assert_both_ways_agree([sum(terms[:4]), sum(terms[4:])], (x, y), {"domain": domain, "order": order})
    assert len(answers) == 6 and all(answers)


@pytest.mark.parametrize(
    ("system", "keywords"),
    [
        ([0.5 * x**2 + y, x * y - 1], {}),
        ([sqrt(2) * x**2 + y, x * y - 1], {}),
        ([I * a * x**2 + y, x * y - 1], {}),
        ([x**2 + y, x * y - 1], {"modulus": 2**1279 - 1}),
        ([x**2 + y, x * y - 1], {"order": ProductOrder((sympy.lex, lambda monomial: monomial[::-1]))}),
    ],
)
def test_sympy_computes_what_the_library_cannot(answers, system, keywords):
    assert_both_ways_agree(system, (x, y), keywords)
    assert not any(answers)


@pytest.mark.parametrize(
    ("system", "keywords"),
    [([1], {}), ([x], {"method": "none"}), ([x], {"order": "none"}), ([x], {"frac": True}), ([x], {"no": 1})],
)
def test_errors_are_sympys(system, keywords):
    with pytest.raises(Exception) as expected:
        sympy.groebner(system, **keywords)
    with pytest.raises(expected.type, match=re.escape(str(expected.value))):
        f5c.sympy.groebner(system, **keywords)


def test_the_signature_is_sympys():
    assert list(inspect.signature(f5c.sympy.groebner).parameters) == ["F", "gens", "args"]
    assert list(inspect.signature(sympy.groebner).parameters) == ["F", "gens", "args"]


def test_certifying_can_be_declined(answers):
    f5c.sympy.groebner(SYSTEM, certify=False)
    f5c.sympy.install(certify=False)
    sympy.groebner(SYSTEM)
    assert [answer.proved for answer in answers] == [False, False]


def test_limits_and_bad_options_do_not_fall_back(answers):
    with pytest.raises(TimeoutError):
        f5c.sympy.groebner(ENDLESS[0], modulus=32003, timeout=0.1)
    with pytest.raises(ValueError, match="unknown algorithm"):
        f5c.sympy.install(algorithm="f6")
    with pytest.raises(TypeError, match="unknown option"):
        f5c.sympy.install(max_degree=2)


@pytest.mark.parametrize(
    "call",
    [
        lambda: sympy.solve([x**2 + y**2 - 5, x * y - 2, z - x]),
        lambda: sympy.nonlinsolve([x**2 + y**2 - 5, x * y - 2], [x, y]),
        lambda: sympy.minimal_polynomial(sympy.cbrt(2) + sqrt(3), x, compose=False),
    ],
)
def test_installing_reaches_sympys_other_functions(answers, call):
    expected = call()
    f5c.sympy.install()
    assert call() == expected
    assert answers and all(answers)


def test_uninstalling_restores_sympy(answers):
    before = dict(vars(groebnertools))
    f5c.sympy.install()
    f5c.sympy.install(certify=False)
    f5c.sympy.uninstall()
    f5c.sympy.uninstall()
    sympy.groebner(SYSTEM)
    assert vars(groebnertools) == before and not answers


def test_the_hosts_are_imported_only_on_use():
    script = """
import sys, f5c
f5c.groebner(["x", 1, {(1,): 2}], ["x"])
assert not {"sympy", "sage", "flint", "numpy", "gmpy2"} & set(sys.modules) and not hasattr(f5c, "maple")
print(f5c.sympy.groebner(["2*x - 1"]).exprs)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[2*x - 1]\n"


SYMPYS_TESTS = [
    "polys/tests/test_groebnertools.py",
    "polys/tests/test_polytools.py::test_groebner",
    "polys/tests/test_polytools.py::test_fglm",
    "polys/tests/test_polytools.py::test_is_zero_dimensional",
    "polys/tests/test_polytools.py::test_GroebnerBasis",
    "polys/numberfields/tests/test_minpoly.py::test_minimal_polynomial",
    "solvers/tests/test_polysys.py",
]


def test_sympys_own_tests_pass_through_the_library(tmp_path):
    tests = [Path(sympy.__file__).parent / name for name in SYMPYS_TESTS]
    command = [sys.executable, Path(__file__).with_name("run_installed.py"), *tests]
    run = subprocess.run(command, cwd=tmp_path, text=True, capture_output=True)
    assert run.returncode == 0, run.stdout + run.stderr
    answered = json.loads(run.stdout.splitlines()[-1])
    assert answered.keys() == {
        "test_groebnertools.py",
        "test_polytools.py",
        "test_minpoly.py",
        "test_polysys.py",
    }
    assert sum(answered.values()) > 100
