"""Vectors, and the operations on ideals and submodules."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest
import sympy

import f5c

XY = ["x", "y"]
VECTORS = [["2*x", "y"], ("y^2", {(1, 0): Fraction(-(3**50), 7)}), [0, 0], ["x*y", 1]]


def matrix(columns):
    return sympy.Matrix([[sympy.sympify(entry) for entry in column] for column in columns]).T


def generators():
    return matrix(f5c.groebner([], XY, module=f5c.FreeModule(2)).normal_forms(VECTORS))


@pytest.mark.parametrize("module", [None, f5c.FreeModule(2, "pot"), f5c.FreeModule(2, shifts=[0, 3])])
def test_identities(module):
    basis, cofactors = f5c.groebner_with_cofactors(VECTORS, XY, module=module)
    assert basis == f5c.groebner(VECTORS, XY, module=module) == f5c.groebner(basis, XY)
    assert f5c.is_groebner(basis, XY) and all(basis.contains(vector) for vector in VECTORS)
    assert (generators() * matrix(cofactors)).expand() == matrix(basis)
    assert (generators() * matrix(f5c.cofactors(VECTORS, basis, XY))).expand() == matrix(basis)
    assert (generators() * matrix(f5c.syzygies(VECTORS, XY, module=module))).expand().is_zero_matrix
    ((quotients, remainder),) = basis.divide([["x^3", "y^4+1"]])
    assert (matrix(basis) * matrix([quotients]) + matrix([remainder])).expand() == matrix([["x^3", "y^4+1"]])


def test_questions():
    basis = f5c.groebner([["x", 0], [0, "y"]], XY, relations=["x^2", "y^2"], modulus=7)
    assert (basis.dimension(), basis.degree(), basis.module) == (0, 4, f5c.FreeModule(2, shifts=[0, 0]))
    assert str(basis.standard_monomials()) == "[(0, 1), (1, 0), (y, 0), (0, x)]"
    assert basis.convert("lex").module == basis.module
    assert basis.extend([[1, 0]]).degree() == 2
    assert str(list(f5c.eliminate([["x", 1], ["x", "y"]], XY, ["x"]))) == "[(0, y-1)]"


def test_operations_modulo_relations():
    assert str(list(f5c.quotient([], ["x"], XY, relations=["x*y"]))) == "[y]"
    assert str(list(f5c.saturation([["y", 0]], ["x"], XY, relations=["x^2*y"]))) == "[(0, y), (y, 0)]"
    assert str(list(f5c.intersection(["x"], ["y"], XY, relations=iter(["x-y"])))) == "[y, x]"
    assert str(list(f5c.syzygies(["x"], XY, relations=["x*y"]))) == "[(y,)]"
    assert str(f5c.cofactors(["x"], ["y"], XY, relations=["x^2-y"])) == "[(x,)]"
    assert f5c.radical_contains([], "x", XY, relations=["x^3"])
    assert str(list(f5c.kernel(["t"], ["t"], ["x"], relations=["t^2"]))) == "[x^2]"


def test_results_say_whether_they_are_proved():
    for keywords, proved in [({}, False), ({"certify": True}, True), ({"modulus": 7}, True)]:
        assert f5c.syzygies(["x^2+y", "x*y"], XY, **keywords).proved == proved
        assert f5c.radical_contains(["x^2+y"], "y", XY, **keywords) == f5c.Verdict(False, proved)
        assert f5c.quotient(["x^2+y", "x*y"], ["x"], XY, **keywords).proved == proved


def test_no_generators():
    assert f5c.syzygies([], XY).module.rank == 0
    assert len(f5c.syzygies(f5c.syzygies(["x"], XY), XY)) == 0
    assert f5c.cofactors([], [0], XY) == [()]


def test_pickles_and_executors():
    basis = f5c.groebner(VECTORS, XY, module=f5c.FreeModule(2, "pot", [1, 0]))
    for value in (basis, basis[0], f5c.syzygies(VECTORS, XY), f5c.radical_contains([], "x", XY)):
        copy = pickle.loads(pickle.dumps(value))
        assert (type(copy), copy, hash(copy)) == (type(value), value, hash(value))
    with ThreadPoolExecutor(1) as pool:
        assert f5c.groebner(VECTORS, XY, module=basis.module, executor=pool) == basis
        assert f5c.eliminate(basis, XY, ["x"], executor=pool) == basis.eliminate(["x"])


@pytest.mark.parametrize(
    ("call", "kind", "cause"),
    [
        (lambda: f5c.groebner([["x", "y"], ["x"]], XY), ValueError, "1 entries, and the rank is 2"),
        (lambda: f5c.groebner([["x", "y"], "xy"], XY), TypeError, "a list or a tuple, not str"),
        (lambda: f5c.groebner([["x", "w"]], XY), ValueError, r"vectors\[0\]\[1\]"),
        (lambda: f5c.groebner([["x"]], XY, module=1), TypeError, "FreeModule"),
        (lambda: f5c.intersection([["x", "y"]], [["x"]], XY), ValueError, "the rank is 2"),
        (lambda: f5c.quotient(["x"], [["x"]], XY), TypeError, "list is not"),
        (lambda: f5c.cofactors(["x"], ["y"], XY), ValueError, "not a member"),
        (lambda: f5c.kernel(["x"], XY, ["u", "v"]), ValueError, "1 images for 2"),
        (lambda: f5c.syzygies(["x"], XY, max_degree=2), TypeError, "unknown option"),
        (lambda: f5c.syzygies(["x"], XY, timeout=0), TimeoutError, "time limit"),
        (lambda: f5c.FreeModule(2, "up"), ValueError, "unknown module order"),
        (lambda: f5c.FreeModule(2, shifts=[1]), ValueError, "1 shifts"),
    ],
)
def test_errors(call, kind, cause):
    with pytest.raises(kind, match=cause):
        call()
