"""Rational univariate representations, real solutions, and the points that come from them."""

import pickle
from fractions import Fraction

import pytest
import sympy
from systems import SMALL

import f5c

MIXED = ["(x+3)*x^2*(3*x-1)*(x^2+1)", "y-x-1"], ["x", "y"]


def test_the_parts_give_solutions():
    x, y, t = sympy.symbols("x y t")
    system = [(x**2 - 2) * (x - y) ** 2, y**2 - 3]
    solutions = f5c.solve(system, [x, y])
    assert (solutions.variables, solutions.modulus, solutions.proved) == (("x", "y"), 0, False)
    assert [part.multiplicity for part in solutions.parts] == [1, 2]
    for part, count in zip(solutions.parts, [4, 2], strict=True):
        f, denominator = part.eliminant.to_sympy(), part.denominator.to_sympy()
        assert sympy.degree(f) == count and f.diff(t) == denominator
        point = {v: top.to_sympy() / denominator for v, top in zip([x, y], part.numerators, strict=True)}
        for equation in [*system, part.separator.to_sympy() - t]:
            assert sympy.rem(sympy.numer(sympy.together(equation.subs(point))), f, t) == 0


@pytest.mark.parametrize("width", [5, 1, 0.3, 1e-30, Fraction(1, 3**200), sympy.Rational(1, 1000)])
def test_boxes_hold_the_real_solutions(width):
    boxes = f5c.solve(*MIXED, certify=True).real(width=width)
    assert [box.multiplicity for box in boxes] == [1, 2, 1]
    for box, x in zip(boxes, [-3, 0, Fraction(1, 3)], strict=True):
        for (low, high), coordinate in zip(box.intervals, [x, x + 1], strict=True):
            assert type(low) is type(high) is Fraction
            assert low <= coordinate <= high and high - low <= width


def test_no_solutions():
    assert f5c.solve(["1"], ["x"]).parts == ()
    assert f5c.solve(["1"], ["x"]).real() == f5c.solve(["x^2+1"], ["x"]).real() == []
    assert f5c.solve(["x^2+1"], ["x"], modulus=7).points() == []


@pytest.mark.parametrize("modulus", [2, 3, 7, 2**64 - 59])
@pytest.mark.parametrize("system", [SMALL, MIXED, (["x^2-x", "y^3-y^2", "z^2-z"], ["x", "y", "z"])])
def test_points_are_those_of_the_basis(system, modulus):
    solutions = f5c.solve(*system, modulus=modulus)
    assert solutions.proved and solutions.points() == f5c.groebner(*system, modulus=modulus).points()


@pytest.mark.parametrize("protocol", [2, 5])
@pytest.mark.parametrize("certify", [False, True])
def test_pickles(protocol, certify):
    rational, modular = f5c.solve(*MIXED, certify=certify, seed=5), f5c.solve(*SMALL, modulus=7)
    values = rational, modular, rational.real()
    copies = pickle.loads(pickle.dumps(values, protocol))
    assert copies == values and hash(copies[0]) == hash(rational) and copies[0].proved == certify
    assert copies[0].real() == rational.real() and copies[1].points() == modular.points()


def test_refusals():
    solutions = f5c.solve(*MIXED)
    for width in (0, -1, float("nan"), float("inf")):
        with pytest.raises(ValueError, match="positive"):
            solutions.real(width)
    with pytest.raises(TypeError, match="not str"):
        solutions.real("0.1")
    with pytest.raises(TypeError, match="unknown option 'certify'"):
        solutions.real(certify=True)
    with pytest.raises(TimeoutError):
        solutions.real(timeout=0)
    with pytest.raises(ValueError, match="prime field"):
        solutions.points()
    with pytest.raises(ValueError, match="rationals"):
        f5c.solve(*SMALL, modulus=7).real()
    with pytest.raises(ValueError, match="dimension 1"):
        f5c.solve(["x*y"], ["x", "y"])
    with pytest.raises(TypeError, match="unknown option 'max_degree'"):
        f5c.solve(*SMALL, max_degree=2)
