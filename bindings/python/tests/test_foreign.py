"""Other libraries' numbers and polynomials."""

from decimal import Decimal
from fractions import Fraction

import flint
import gmpy2
import numpy
import pytest
import sympy
from sympy.external.pythonmpq import PythonMPQ
from sympy.polys.domains.modularinteger import ModularIntegerFactory

import f5c


def read(polynomial, variables=("x", "y"), **field):
    return str(f5c.groebner([], variables, **field).normal_forms([polynomial])[0])


@pytest.mark.parametrize("make", [gmpy2.mpz, flint.fmpz, numpy.int8, numpy.int64, sympy.Integer, sympy.ZZ])
def test_integers(make):
    assert read(make(-128)) == "-128"
    assert read({(make(2), 0): make(-128)}) == "-128*x^2"


@pytest.mark.parametrize("make", [gmpy2.mpq, flint.fmpq, sympy.Rational, sympy.QQ, PythonMPQ])
def test_fractions(make):
    assert read(make(-(2**70), 3)) == f"-{2**70}/3"
    assert read({(1, 0): make(1, 3)}, parameters=["a"]) == "1/3*x"
    boxes = f5c.solve(["x^2-2"], ["x"]).real(make(1, 2**80))
    assert all(high - low <= Fraction(1, 2**80) for box in boxes for low, high in box.intervals)


@pytest.mark.parametrize(
    "residue",
    [
        flint.nmod(5, 7),
        flint.fmpz_mod_ctx(7)(5),
        sympy.GF(7)(5),
        ModularIntegerFactory(7, sympy.ZZ, True, None)(5),
    ],
)
def test_a_residue_keeps_its_modulus(residue):
    assert read({(1, 0): residue}, modulus=7) == "5*x"
    for modulus in 0, 11:
        with pytest.raises(ValueError, match=f"its modulus is 7, not {modulus}"):
            read(residue, modulus=modulus)


@pytest.mark.parametrize(
    "number",
    [2.0, 2j, Decimal(2), numpy.float32(2), numpy.float64(2), gmpy2.mpfr(2), flint.arb(2), sympy.Float(2)],
)
def test_floats_are_refused_even_when_whole(number):
    with pytest.raises(TypeError, match="exact number"):
        read({(1, 0): number})
    with pytest.raises((TypeError, ValueError), match="exact"):
        read(number)


@pytest.mark.parametrize(
    ("context", "modulus"),
    [
        (flint.fmpz_mpoly_ctx.get(("x", "y")), 0),
        (flint.fmpq_mpoly_ctx.get(("y", "w", "x")), 0),
        (flint.fmpz_mpoly_ctx.get(("y", "x")), 7),
        (flint.nmod_mpoly_ctx.get(("y", "x"), modulus=7), 7),
        (flint.fmpz_mod_mpoly_ctx.get(("x", "y"), modulus=2**127 - 1), 2**127 - 1),
    ],
)
def test_flints_polynomials_are_matched_by_name(context, modulus):
    named = dict(zip(context.names(), context.gens(), strict=True))
    x, y = named["x"], named["y"]
    assert read(3 * x**2 - y + 1, [x, y], modulus=modulus) == read("3*x^2-y+1", modulus=modulus)
    assert read(x - x, modulus=modulus) == "0"


def test_flints_polynomials_in_one_variable():
    assert read(flint.fmpq_poly([1, 0, 3], 2), ["t"]) == "3/2*t^2+1/2"
    assert read(flint.nmod_poly([1, -1], 7), ["t"], modulus=7) == "6*t+1"
    assert read(flint.fmpz_mod_poly_ctx(7)([1, -1]), ["t"], modulus=7) == "6*t+1"


@pytest.mark.parametrize(
    ("polynomial", "message"),
    [
        (flint.nmod_mpoly_ctx.get(("x", "y"), modulus=7).gen(0), "its modulus is 7, not 0"),
        (flint.fmpz_mpoly_ctx.get(("x", "w")).gen(1), "w is not among x, y"),
        (flint.fmpz_poly([1, 2]), "does not name its variable"),
    ],
)
def test_what_the_ring_cannot_hold_is_refused(polynomial, message):
    with pytest.raises(ValueError, match=message):
        read(polynomial)


def test_one_polynomial_is_not_a_list():
    with pytest.raises(TypeError, match="must be a list"):
        f5c.groebner(flint.fmpz_poly([1, 2]), ["x"])
