import random

import pytest
import sympy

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
