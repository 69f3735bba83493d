"""Large primes, extensions, parameters and traces."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest
import sympy

import f5c

XY = ["x", "y"]
BN254 = 21888242871839275222246405745257275088548364400416034343698204186575808495617
GF4 = {"modulus": 2, "parameters": ["a"], "minimal_polynomial": "a^2+a+1"}
ROOT_OF_TWO = {"parameters": ["a"], "minimal_polynomial": "a^2-2"}
FIELDS = {
    "GF(4)": GF4,
    "GF(p^2)": {"modulus": BN254, "parameters": ["a"], "minimal_polynomial": "a^2-5"},
    "Q(a)": ROOT_OF_TWO,
    "Q(a,b)": {"parameters": ["a", "b"]},
    "GF(p)(t,a)": {"modulus": 32003, "parameters": ["t", "a"]},
}
SYSTEM = ["(a+1)*x^2+y/3", "a*x*y-1"]


@pytest.fixture(params=FIELDS)
def field(request):
    return FIELDS[request.param]


def texts(values):
    return [str(value) for value in values]


def copied(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("prime", [2**64 + 13, BN254, 2**1024 - 105], ids=int.bit_length)
def test_a_large_prime(prime):
    basis = f5c.groebner(["x^2-4", "3*y-x-2"], XY, modulus=prime)
    third = pow(3, -1, prime)
    assert basis == f5c.groebner(f5c.groebner(["x^2-4", "3*y-x-2"], XY), XY, modulus=prime) == copied(basis)
    assert basis.proved and basis.modulus == prime and basis[0].terms()[0, 1] == prime - 3
    assert basis.points() == [(2, 4 * third % prime), (prime - 2, 0)]
    assert f5c.solve(basis, XY, modulus=prime).points() == basis.points()


def test_every_form_of_a_result_goes_back_in(field):
    basis = f5c.groebner(SYSTEM, XY, **field)
    for form in (str, f5c.Polynomial.terms, f5c.Polynomial.to_sympy, copied):
        assert f5c.groebner(map(form, basis), XY, **field) == basis
    assert basis.parameters == basis[0].parameters == tuple(field["parameters"])
    assert f5c.is_groebner(basis, XY, **field)
    assert basis.convert("lex").convert("grevlex") == basis


def test_results_pickle(field):
    results = [f5c.groebner(SYSTEM, XY, **field), f5c.solve(SYSTEM, XY, **field)]
    results += [f5c.groebner([SYSTEM, ["y", "a"]], XY, **field), f5c.syzygies(SYSTEM, XY, **field)]
    results += [results[0][0], tuple(results[0][0].terms().values())]
    for result in results:
        assert (copied(result), hash(copied(result)), repr(copied(result))) == (
            result,
            hash(result),
            repr(result),
        )


def test_operations(field):
    def basis(*generators):
        return f5c.groebner(generators, XY, **field)

    assert f5c.quotient(["x*(x-a)"], ["x"], XY, **field) == basis("x-a")
    assert f5c.saturation(["x^2*(a*y-1)"], ["x"], XY, **field) == basis("y-1/a")
    assert f5c.intersection(["x-a"], ["y"], XY, **field) == basis("y*(x-a)")
    assert f5c.eliminate(["x-a", "y-x^2"], XY, ["x"], **field) == basis("y-a^2")
    assert f5c.kernel(["u", "a*u"], ["u"], XY, **field) == basis("y-a*x")
    assert f5c.radical_contains(["(x-a)^2"], "x-a", XY, **field)
    [(first, second)] = f5c.cofactors(["a*x", "y"], ["x+a*y"], XY, **field)
    assert [first, second] == basis().normal_forms(["1/a", "a"])
    assert basis("x-a").contains("x^2-a^2", certify=True)


def test_proved_or_probable(field):
    is_finite = "modulus" in field and "minimal_polynomial" in field
    assert f5c.groebner(SYSTEM, XY, **field).proved == is_finite
    assert f5c.groebner(SYSTEM, XY, certify=True, **field).proved


def test_against_sympy():
    x, y, a, b = sympy.symbols("x y a b")
    system = [x**2 / (a + b) - y / 2, (a - 1 / b) * x * y - 1]
    ours = f5c.groebner(system, [x, y], parameters=[a, b], order="lex").to_sympy()
    theirs = sympy.groebner(system, x, y, order="lex", domain=sympy.QQ.frac_field(a, b))
    assert [sympy.cancel(f - g) for f, g in zip(ours[::-1], theirs.exprs, strict=True)] == [0, 0]
    assert f5c.groebner(theirs.polys, [x, y], parameters=[a, b], order="lex").to_sympy() == ours


def test_coefficients_and_denominators():
    basis = f5c.groebner(["2*a*b*x+a*b*y+b+1"], XY, parameters=["a", "b"])
    one, half, function = basis[0].terms().values()
    assert (one, half) == (1, Fraction(1, 2)) and type(one) is int
    assert (function.numerator.terms(), str(function.denominator)) == ({(0, 1): 1, (0, 0): 1}, "2*a*b")
    assert texts(basis.denominators()) == ["a*b"]
    assert texts(basis.normal_forms([function])) == ["(b+1)/(2*a*b)"]


def test_fields_compare_by_value():
    basis = f5c.groebner(["x"], XY, **ROOT_OF_TWO)
    assert basis == f5c.groebner(
        ["x"], XY, parameters=["a"], minimal_polynomial={(2,): Fraction(1, 2), (0,): -1}
    )
    assert basis == f5c.groebner(["x"], XY, parameters=["a"], minimal_polynomial=basis.minimal_polynomial)
    for other in ({}, {"parameters": ["a"]}, {"parameters": ["a"], "minimal_polynomial": "a^2-3"}):
        different = f5c.groebner(["x"], XY, **other)
        assert basis != different and basis[0] != different[0]


def test_points_and_solutions():
    points = f5c.groebner(["x^4+x", "y"], XY, **GF4).points()
    assert repr(points) == "[(0, 0), (1, 0), (a, 0), (a+1, 0)]"
    assert f5c.solve(["x^4+x", "y"], XY, **GF4).points() == points
    solutions = f5c.solve(["x^2-t"], ["x"], parameters=["t"])
    assert solutions.parts[0].eliminant.variables == ("t_",)
    for question in (solutions.real, solutions.points):
        with pytest.raises(ValueError, match="only over"):
            question()


@pytest.mark.parametrize(
    ("keywords", "error", "words"),
    [
        ({"parameters": "a"}, TypeError, "parameters must be a list"),
        ({"parameters": ["x"]}, ValueError, "both a variable and a parameter"),
        ({"minimal_polynomial": "a^2-2"}, ValueError, "exactly one name"),
        ({"parameters": ["a"], "minimal_polynomial": "a^2-1"}, ValueError, "reducible"),
        ({"parameters": ["a"], "minimal_polynomial": 0}, ValueError, "positive degree"),
        ({"parameters": ["a"], "minimal_polynomial": "a+x"}, ValueError, "minimal_polynomial: line 1"),
        ({"parameters": ["a"], "executor": ThreadPoolExecutor(1)}, ValueError, "no parameters"),
    ],
)
def test_a_bad_field(keywords, error, words):
    with pytest.raises(error, match=words):
        f5c.groebner(["x"], XY, **keywords)


def test_nothing_of_a_field_is_forgotten():
    [element] = f5c.groebner(["x-a"], XY, **ROOT_OF_TWO)
    with pytest.raises(ValueError, match="its minimal polynomial"):
        f5c.groebner([element], XY, parameters=["a"])
    with pytest.raises(ValueError, match="in the parameters"):
        f5c.groebner([element.terms()], XY, parameters=["b"])
    with pytest.raises(ValueError, match="no parameters"):
        f5c.groebner(["x"], XY).denominators()


@pytest.mark.parametrize("pruned", [False, True])
def test_a_trace(pruned):
    def system(c):
        return [f"x^2+{c}*y+1", f"x*y-{c}"]

    basis, trace = f5c.learn(system(3), XY, modulus=32003, pruned=pruned)
    assert basis == f5c.groebner(system(3), XY, modulus=32003) and trace.pruned == pruned
    for used in (trace, copied(trace)):
        with ThreadPoolExecutor(2) as pool:
            bases = list(pool.map(used.replay, map(system, range(5, 9))))
        assert bases == [f5c.groebner(system(c), XY, modulus=32003) for c in range(5, 9)]
        assert bases[0].proved != pruned
        assert used.replay(system(5), modulus=BN254) == f5c.groebner(system(5), XY, modulus=BN254)
        assert used.replay(system("a"), **GF4) == f5c.groebner(system("a"), XY, **GF4)
        assert used.replay(system(0)) is None
    with pytest.raises(ValueError, match="prime field"):
        f5c.learn(system(3), XY)


def test_a_trace_of_vectors():
    _, trace = f5c.learn([["x", "y"], ["y", "1"]], XY, modulus=7)
    assert trace.replay([["2*x", "y"], ["y", "3"]]) == f5c.groebner([["2*x", "y"], ["y", "3"]], XY, modulus=7)
