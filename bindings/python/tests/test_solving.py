"""Changes of order, elimination from generators, and points."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
import sympy
from systems import SMALL

import f5c

CURVE = ["x-t^2", "3*y-t^3", "z-t*x-1"], ["x", "t", "y", "z"]


@pytest.mark.parametrize("modulus", [0, 7])
@pytest.mark.parametrize("order", ["grevlex", "lex", "weight:3,1", "block:1,1", "matrix:0,1;1,0"])
def test_a_converted_basis_is_that_of_its_order(modulus, order):
    converted = f5c.groebner(*SMALL, modulus=modulus).convert(order)
    expected = f5c.groebner(*SMALL, modulus=modulus, order=order)
    for basis in (converted, pickle.loads(pickle.dumps(converted))):
        assert basis == expected and basis.order == order
        assert basis.normal_forms(["x^2", "y^2"]) == expected.normal_forms(["x^2", "y^2"])


def test_converting_keeps_the_symbols():
    x, y = sympy.symbols("x y", positive=True)
    assert f5c.groebner([x - y**2], [x, y]).convert("lex").to_sympy() == [x - y**2]


@pytest.mark.parametrize("modulus", [0, 7])
@pytest.mark.parametrize("order", ["grevlex", "lex"])
def test_eliminating_from_generators(modulus, order):
    basis = f5c.eliminate(*CURVE, ["t"], modulus=modulus, order=order)
    assert basis == f5c.groebner(*CURVE, modulus=modulus, order=order).eliminate(["t"])
    assert len(basis) == 2 and pickle.loads(pickle.dumps(basis)) == basis


@pytest.mark.parametrize("eliminated", [[], ["t"], ["z", "t"], CURVE[1]])
@pytest.mark.parametrize("certify", [False, True])
def test_eliminating_with_an_executor(eliminated, certify):
    with ThreadPoolExecutor(1) as pool:
        basis = f5c.eliminate(*CURVE, eliminated, order="lex", executor=pool, certify=certify)
    assert basis == f5c.eliminate(*CURVE, eliminated, order="lex")
    assert basis.proved == certify


def test_points():
    assert f5c.groebner(*SMALL, modulus=7).points() == [(3, 5), (5, 3), (6, 6)]
    assert f5c.groebner(["x^2+1"], ["x"], modulus=7).points() == []
    assert f5c.groebner(["1"], ["x"], modulus=7).points() == []
    prime = 2**64 - 59
    assert f5c.groebner(["x^2-1"], ["x"], modulus=prime).points() == [(1,), (prime - 1,)]


def test_refusals():
    with pytest.raises(ValueError, match="prime field"):
        f5c.groebner(*SMALL).points()
    with pytest.raises(ValueError, match="dimension 1"):
        f5c.groebner(*CURVE, modulus=7).points()
    with pytest.raises(ValueError, match="unknown order"):
        f5c.groebner(*SMALL).convert("sideways")
    with pytest.raises(ValueError, match="truncated"):
        f5c.groebner(["x*y"], ["x", "y"], max_degree=2).convert("lex")
    with pytest.raises(ValueError, match="w is not among"):
        f5c.eliminate(*CURVE, ["w"])
    with pytest.raises(TypeError, match="must be a list"):
        f5c.eliminate(*CURVE, "t")
