from collections import ChainMap, Counter, OrderedDict, UserDict, defaultdict
from fractions import Fraction
from functools import partial
from types import MappingProxyType

import pytest
from systems import SMALL

import f5c

XY = ["x", "y"]


def texts(polynomials):
    return list(map(str, polynomials))


def test_every_form_of_polynomial():
    (earlier,) = f5c.groebner(["y^2-1/7"], ["y"])
    forms = ["x - y # a comment", {(0, 1): Fraction(-3, 4), (2, 0): 2**64}, 0, Fraction(1, 2), {}, earlier]
    expected = ["x-y", "18446744073709551616*x^2-3/4*y", "0", "1/2", "0", "y^2-1/7"]
    assert texts(f5c.groebner([], XY).normal_forms(iter(forms))) == expected


@pytest.mark.parametrize(
    "mapping", [OrderedDict, partial(defaultdict, int), Counter, ChainMap, UserDict, MappingProxyType]
)
def test_the_standard_mappings_are_terms(mapping):
    assert texts(f5c.groebner([mapping({(2, 0): 1, (0, 1): -1})], XY)) == ["x^2-y"]


@pytest.mark.parametrize("base", [dict, OrderedDict, Counter])
def test_an_unknown_subclass_of_dict_is_refused(base):
    class Foreign(base):
        pass

    with pytest.raises(TypeError, match=r"polynomials\[0\]: Foreign is an unknown subclass of dict"):
        f5c.groebner([Foreign({(2, 0): 1})], XY)


@pytest.mark.parametrize(
    "number", [1, -1, 2**63, -(2**64), 2**64 - 1, Fraction(-(3**20000), 2**128)], ids=hash
)
def test_coefficients_cross_exactly(number):
    terms = {(1, 0): 1, (0, 2**31 - 1): number}
    (polynomial,) = f5c.groebner([], XY).normal_forms([terms])
    assert polynomial.terms() == terms
    assert f5c.groebner([], XY).normal_forms([str(polynomial)]) == [polynomial]


def test_the_largest_prime():
    prime = 2**64 - 59
    assert f5c.groebner(["x-1"], ["x"], modulus=prime)[0].terms() == {(1,): 1, (0,): prime - 1}


def test_a_result_goes_in_under_another_order_or_modulo_a_prime():
    rational = f5c.groebner(*SMALL)
    assert texts(f5c.groebner(rational, XY, order="lex", modulus=7)) == ["y^3+1", "x+y^2"]
    assert texts(f5c.groebner(rational, ["y", "x"], order="lex")) == ["x^3+1", "y+x^2"]
    with pytest.raises(ValueError, match="its modulus is 7, not 0"):
        f5c.groebner(f5c.groebner(*SMALL, modulus=7), XY)


@pytest.mark.parametrize(
    ("order", "leading"),
    [
        ("grevlex", (0, 3, 0)),
        ("deglex", (1, 0, 2)),
        ("lex", (2, 0, 0)),
        ("block:1,2", (2, 0, 0)),
        ("weight:1,1,5", (1, 0, 2)),
        ("matrix:0,1,0;1,0,0;0,0,1", (0, 3, 0)),
    ],
)
def test_orders(order, leading):
    (polynomial,) = f5c.groebner(["x^2 + y^3 + x*z^2"], ["x", "y", "z"], order=order)
    assert next(iter(polynomial.terms())) == leading


@pytest.mark.parametrize(
    ("polynomials", "kind", "message"),
    [
        (["x", "x +\n 2 y"], ValueError, r"polynomials\[1\]: line 2, column 4"),
        (["x, y"], ValueError, "holds 2"),
        ([""], ValueError, r"polynomials\[0\]"),
        (["x/7"], ValueError, r"polynomials\[0\]"),
        ([{(1, 0): Fraction(1, 7)}], ValueError, "denominator"),
        ([{(1,): 1}], ValueError, "one per variable"),
        ([{(1, -1): 1}], ValueError, "from 0"),
        ([{(2**31, 0): 1}], OverflowError, "degree"),
        ([{(2**32, 0): 1}], OverflowError, r"polynomials\[0\]"),
        ([{(1, 0): 0.5}], TypeError, "not float"),
        ([0.5], TypeError, "float is not"),
        ("xy", TypeError, "must be a list"),
    ],
)
def test_bad_polynomials(polynomials, kind, message):
    with pytest.raises(kind, match=message):
        f5c.groebner(polynomials, XY, modulus=7)


@pytest.mark.parametrize(
    ("arguments", "kind", "message"),
    [
        ({"variables": "xy"}, TypeError, "must be a list"),
        ({"variables": {"x", "y"}}, TypeError, "not a set"),
        ({"variables": [1]}, TypeError, "not int"),
        ({"variables": []}, ValueError, "variable"),
        ({"variables": ["x", "x"]}, ValueError, "x"),
        ({"variables": ["x\0y"]}, ValueError, "NUL"),
        ({"modulus": 8}, ValueError, "not a prime"),
        ({"modulus": -7}, ValueError, "modulus"),
        ({"modulus": 2**64 + 1}, ValueError, "not a prime"),
        ({"modulus": 2**1279 - 1}, ValueError, "modulus"),
        ({"order": "weight:1,-1"}, ValueError, "well-order"),
        ({"algorithm": "f6"}, ValueError, "paper-f5c"),
        ({"threads": -1}, ValueError, "threads"),
        ({"timeout": float("nan")}, ValueError, "timeout"),
        ({"max_degree": 3}, ValueError, "homogeneous"),
        ({"modulo": 7}, TypeError, "unknown option 'modulo'"),
    ],
)
def test_bad_arguments(arguments, kind, message):
    with pytest.raises(kind, match=message):
        f5c.groebner(["x+1"], **{"variables": XY, **arguments})
