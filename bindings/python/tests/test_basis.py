import pickle

import pytest
from systems import MANY_PRIMES, SMALL, cyclic

import f5c

FORMS = ["x^2+y^2", "x*y"], ["x", "y"]


def test_a_basis_is_a_sequence():
    basis = f5c.groebner(*SMALL, modulus=7)
    assert (len(basis), basis.variables, basis.modulus, basis.order) == (3, ("x", "y"), 7, "grevlex")
    assert str(basis[-1]) == "x^2+y"
    assert basis[::-1] == list(reversed(basis)) and basis.index(basis[1]) == 1
    with pytest.raises(IndexError):
        basis[3]


def test_results_compare_by_value():
    first, second, other = (f5c.groebner(*SMALL, modulus=modulus) for modulus in (7, 7, 11))
    assert len({first, second, other}) == 2
    assert len({first[0], second[0], other[0], first[1]}) == 3
    assert f5c.groebner(["x"], ["x"]) != f5c.groebner(["x+1"], ["x"])


def test_the_zero_and_unit_ideals():
    zero, unit = f5c.groebner(["0"], ["x", "y"]), f5c.groebner(["x", "x+1"], ["x", "y"])
    assert (list(zero), zero.dimension(), zero.leading_ideal()) == ([], 2, [])
    assert (str(unit[0]), unit.dimension(), unit.degree(), unit.standard_monomials()) == ("1", -1, 0, [])
    assert not unit.hilbert_numerator()
    with pytest.raises(ValueError, match="not zero-dimensional"):
        zero.standard_monomials()


def test_questions_about_the_cyclic_5_roots():
    basis = f5c.groebner(*cyclic(5), modulus=32003)
    assert (basis.dimension(), basis.degree(), len(basis.standard_monomials())) == (0, 70, 70)
    assert [list(m.terms()) for m in basis.leading_ideal()] == [list(p.terms())[:1] for p in basis]
    assert not any(basis.normal_forms(cyclic(5)[0])) and not basis.contains("x0")
    assert f5c.is_groebner(basis, basis.variables, modulus=32003)
    (eliminant,) = basis.eliminate(["x0", "x1", "x2", "x3"])
    assert str(eliminant) == "x4^15+122*x4^10+31881*x4^5+32002"


def test_the_hilbert_numerator_of_a_complete_intersection():
    numerator = f5c.groebner(["x^2+y*z", "y^3"], ["x", "y", "z"], modulus=7).hilbert_numerator()
    assert (str(numerator), numerator.variables, numerator.modulus) == ("t^5-t^3-t^2+1", ("t",), 0)


def test_a_degree_past_64_bits():
    assert f5c.groebner([f"{v}^{2**30}" for v in "xyz"], list("xyz"), modulus=7).degree() == 2**90


def test_extending_equals_starting_over():
    polynomials, variables = cyclic(5)
    assert f5c.groebner(polynomials[:3], variables).extend(polynomials[3:]) == f5c.groebner(*cyclic(5))


def test_questions_refuse_what_does_not_apply():
    basis = f5c.groebner(*SMALL)
    with pytest.raises(ValueError, match="z is not among"):
        basis.eliminate(["z"])
    with pytest.raises(TypeError, match="unknown option 'certify'"):
        basis.degree(certify=True)
    with pytest.raises(ValueError, match="raw"):
        basis.signatures()


@pytest.mark.parametrize(
    "algorithm", ["f5c", "signature", "f4", "buchberger", "paper-f5", "paper-f5r", "paper-f5c"]
)
def test_every_algorithm(algorithm):
    basis = f5c.groebner(*cyclic(4), modulus=32003, algorithm=algorithm, threads=2)
    assert basis == f5c.groebner(*cyclic(4), modulus=32003)
    statistics = basis.statistics
    assert statistics.algorithm == algorithm
    assert statistics.totals["pairs"] == sum(step["pairs"] for step in statistics.steps) > 0


def test_proved_and_probable():
    probable, proved = f5c.groebner(*MANY_PRIMES, seed=1), f5c.groebner(*MANY_PRIMES, certify=True)
    assert probable == proved and proved.proved and not probable.proved
    assert probable.statistics.primes > 1


def test_truncation():
    whole, truncated = f5c.groebner(*FORMS), f5c.groebner(*FORMS, max_degree=2)
    assert (whole.truncation, truncated.truncation) == (None, 2)
    assert len(whole) == 3 and list(truncated) == whole[:2]
    with pytest.raises(ValueError, match="truncated"):
        truncated.dimension()
    with pytest.raises(TypeError, match="truncated"):
        pickle.dumps(truncated)


@pytest.mark.parametrize("modulus", [0, 7])
def test_pickling(modulus):
    basis = f5c.groebner(*SMALL, modulus=modulus, order="lex")
    copy, element = pickle.loads(pickle.dumps((basis, basis[1])))
    assert (copy, copy.proved, copy.statistics) == (basis, basis.proved, basis.statistics)
    assert copy.degree() == 3 and str(element) == "x+y^2"
