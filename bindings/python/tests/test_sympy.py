import random

import pytest
import sympy
from sympy import GF, QQ, RR, ZZ
from sympy.polys.agca.extensions import FiniteExtension

import f5c

x, y, z = sympy.symbols("x y z")


def random_polynomial(source):
    factors = [1, x, y, z]
    terms = (source.randint(-9, 9) * source.choice(factors) * source.choice(factors) for _ in range(4))
    return sympy.Add(*terms)


@pytest.mark.parametrize("modulus", [0, 2, 32003, 2**61 - 1])
@pytest.mark.parametrize(("order", "theirs"), [("grevlex", "grevlex"), ("lex", "lex"), ("deglex", "grlex")])
def test_random_ideals_agree_with_sympy(modulus, order, theirs):
    source = random.Random(f"{modulus} {order}")
    field = {"modulus": modulus} if modulus else {"domain": "QQ"}
    for _ in range(8):
        system = [random_polynomial(source) for _ in range(source.randint(2, 3))]
        basis = f5c.groebner(system, [x, y, z], modulus=modulus, order=order)
        expected = sympy.groebner(system, x, y, z, order=theirs, **field)
        assert basis.to_sympy()[::-1] == expected.exprs, system

        dividend = random_polynomial(source) * random_polynomial(source)
        assert basis.normal_forms([dividend])[0].to_sympy() == expected.reduce(dividend)[1], system


def test_symbols_come_back_with_their_assumptions():
    positive = sympy.Symbol("x", positive=True)
    assert f5c.groebner([2 * positive - 1], [positive]).to_sympy() == [positive - sympy.Rational(1, 2)]
    assert f5c.groebner([positive**2], ["x"]).to_sympy() == [x**2]


def test_polys_equations_and_numbers_go_in():
    system = [sympy.Poly(x**2 + y, x), sympy.Eq(x * y, 1), sympy.Integer(0), sympy.Poly(7 * x, modulus=7)]
    assert f5c.groebner(system, [x, y], modulus=7) == f5c.groebner(["x^2+y", "x*y-1"], [x, y], modulus=7)


def test_sympy_takes_a_polynomial_directly():
    (polynomial,) = f5c.groebner([x**2 - y**2], [x, y])
    assert sympy.factor(polynomial) == (x - y) * (x + y)


def test_a_huge_degree_stays_sparse():
    assert f5c.groebner([x**10**9 - y], [x, y]).to_sympy() == [x**10**9 - y]


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        (1 / x, "not a polynomial in x, y"),
        (sympy.sin(x), "not a polynomial in x, y"),
        (x + z, "coefficient z"),
        (sympy.sqrt(2) * x, r"coefficient sqrt\(2\)"),
        (0.5 * x, "not an exact rational"),
        (sympy.Poly(x + 1, modulus=7), "its modulus is 7"),
    ],
)
def test_what_is_not_a_rational_polynomial_is_refused(expression, message):
    with pytest.raises(ValueError, match=message):
        f5c.groebner([expression], [x, y])


def element(expression, symbols, domain):
    return sympy.ring(symbols, domain)[0](expression)


def poly(expression, symbols, domain):
    return sympy.Poly(expression, *symbols, domain=domain)


@pytest.mark.parametrize("make", [element, poly])
@pytest.mark.parametrize("variables", [[x, y], ["x", "y"], ["w", "x", "y"]], ids=str)
@pytest.mark.parametrize(
    ("symbols", "domain", "modulus", "expected"),
    [
        ([x, y], ZZ, 0, "3*x^2-y"),
        ([y, x], ZZ, 0, "3*x^2-y"),
        ([y, x], QQ, 7, "3*x^2+6*y"),
        ([y, x], GF(7), 7, "3*x^2+6*y"),
        ([y, x], QQ.algebraic_field(sympy.sqrt(2)), 0, "3*x^2-y"),
        ([y, z, x], QQ, 0, "3*x^2-y"),
        ([y], QQ[x], 0, "3*x^2-y"),
        ([y], GF(7)[x], 7, "3*x^2+6*y"),
    ],
    ids=str,
)
def test_generators_are_matched_by_name(make, variables, symbols, domain, modulus, expected):
    polynomial = make(3 * x**2 - y, symbols, domain)
    (read,) = f5c.groebner([], variables, modulus=modulus).normal_forms([polynomial])
    assert str(read) == expected


def test_fractions_and_zero_in_a_ring():
    ring, v, u = sympy.ring("y,x", QQ)
    assert f5c.groebner([u / 3 - v / 2, ring.zero], [x, y]).to_sympy() == [x - 3 * y / 2]


@pytest.mark.parametrize("make", [element, poly])
@pytest.mark.parametrize(
    ("expression", "symbols", "domain", "message"),
    [
        (x + z, [x, z], ZZ, "coefficient z"),
        (x + z, [x], QQ[z], "coefficient z"),
        (x + 1 / y, [x], QQ.frac_field(y), "not a polynomial"),
        (x / 2, [x, y], RR, "not an exact rational"),
        (x + 1, [x, y], GF(7), "its modulus is 7, not 5"),
        (x + y, [x], GF(7)[y], "its modulus is 7, not 5"),
        (x + 1, [x], FiniteExtension(sympy.Poly(y**2 + 1)), "has a relation"),
    ],
    ids=str,
)
def test_what_the_ring_cannot_hold_is_refused(make, expression, symbols, domain, message):
    polynomial = make(expression, symbols, domain)
    with pytest.raises(ValueError, match=message):
        f5c.groebner([polynomial], [x, y], modulus=5)


def test_a_quotient_ring_is_refused():
    polynomial = sympy.Poly(x + y, x, domain=QQ.old_poly_ring(y) / [y**2])
    with pytest.raises(ValueError, match="has a relation"):
        f5c.groebner([polynomial], [x, y])


def test_assumptions_do_not_hide_a_name():
    positive = sympy.Symbol("x", positive=True)
    system = [positive**2 - y, element(positive * y, [y, positive], ZZ)]
    assert f5c.groebner(system, [x, y]) == f5c.groebner(["x^2-y", "x*y"], [x, y])


def test_two_symbols_of_one_name_are_not_merged():
    positive = sympy.Symbol("x", positive=True)
    for polynomial in (x - positive, element(x - positive, [x, positive], ZZ)):
        with pytest.raises(ValueError, match="coefficient"):
            f5c.groebner([polynomial], [x, y])


@pytest.mark.parametrize("modulus", [0, 5, 2**127 - 1])
def test_expressions_are_in_sympys_canonical_form(modulus):
    source = random.Random(modulus)
    symbols = [z, sympy.Symbol("x", positive=True), sympy.Dummy("w"), y]
    numbers = [1, -1, 2, -3, 2**70, *(sympy.Rational(p, q) for p, q in [(1, 2), (-1, 2), (7, 3)])]
    zero_ideal = f5c.groebner([], symbols, modulus=modulus)
    for size in range(40):
        terms = {tuple(source.choices(range(3), k=4)): source.choice(numbers) for _ in range(size)}
        (polynomial,) = zero_ideal.normal_forms([terms])
        field = {"modulus": modulus} if modulus else {"domain": QQ}
        expected = sympy.Poly.from_dict(polynomial.terms(), symbols, **field).as_expr()
        assert polynomial.to_sympy() == expected
        assert zero_ideal.normal_forms([expected]) == [polynomial]


def test_unevaluated_expressions_are_read_whole():
    product = sympy.Mul(2, x, 3, x**2, evaluate=False)
    (read,) = f5c.groebner([], [x]).normal_forms([sympy.Add(product, x, x, evaluate=False)])
    assert str(read) == "6*x^3+2*x"
