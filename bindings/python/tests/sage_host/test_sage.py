import doctest
import importlib.util
import os
import pickle
from pathlib import Path

import pytest

import f5c

if importlib.util.find_spec("passagemath_singular") is None:
    MISSING = "Sage is missing: `make test-sage` installs passagemath-singular"
    if os.environ.get("CI"):
        pytest.fail(MISSING, pytrace=False)
    pytest.skip(MISSING, allow_module_level=True)

from passagemath_singular import (
    AA,
    GF,
    QQ,
    RR,
    ZZ,
    NumberField,
    PolynomialRing,
    QQbar,
    TermOrder,
    Zmod,
    matrix,
    polygen,
    proof,
)
from sage.rings.polynomial.multi_polynomial_ideal import MPolynomialIdeal

t = polygen(QQ, "t")
FIELDS = [
    QQ,
    GF(2),
    GF(32003),
    GF(2**127 - 1),
    Zmod(11),
    GF(49, "a"),
    GF(2**20, "a"),
    GF(101**5, "a"),
    NumberField(t**3 - 2, "a"),
    NumberField(2 * t**2 - QQ(3) / 5, "a"),
    QQ["a"].fraction_field(),
    QQ["a,b"].fraction_field(),
    ZZ["a"].fraction_field(),
    ZZ["a,b"].fraction_field(),
    GF(11)["a"].fraction_field(),
    GF(11)["a,b"].fraction_field(),
]
ORDERS = [
    "lex",
    "deglex",
    "degrevlex",
    "invlex",
    "degneglex",
    "lex(1),degrevlex(2)",
    "deglex(2),degrevlex(1)",
    "degrevlex(1),invlex(2)",
    TermOrder("wdegrevlex", (1, 2, 3)),
    TermOrder("wdeglex", (1, 2, 3)),
    TermOrder("wdegrevlex", (2, 1)) + TermOrder("lex", 1),
    TermOrder(matrix([[1, 2, 3], [0, 0, -1], [0, 1, 0]])),
    TermOrder("lex", 1) + TermOrder(matrix([[1, 1], [0, 1]])),
]


def system(field=QQ, order="degrevlex"):
    """A new ideal, whose cache is empty."""
    ring = PolynomialRing(field, "x,y,z", order=order)
    x, y, z = ring.gens()
    a, b = field.gens()[0], field.gens()[-1]
    return ring.ideal([3 * a * x * y - z, (b + 2) * y**2 + x - 1, 0, z**2 - 5 * x + y * z])


@pytest.fixture(autouse=True)
def answers(monkeypatch):
    """What the library gave for each call that reached it; None where it refused."""
    seen = []

    def watch(compute):
        def watched(*arguments):
            seen.append(compute(*arguments))
            return seen[-1]

        return watched

    monkeypatch.setattr(f5c.sage, "reduced_basis", watch(f5c.sage.reduced_basis))
    monkeypatch.setattr(f5c.sage, "variety_of", watch(f5c.sage.variety_of))
    yield seen
    f5c.sage.uninstall()


def assert_same(basis, expected):
    assert (type(basis), basis.ring(), basis.is_immutable()) == (type(expected), expected.ring(), True)
    assert list(basis) == list(expected)
    assert repr(basis) == repr(expected)


@pytest.mark.parametrize("field", FIELDS, ids=str)
@pytest.mark.parametrize("order", ["lex", "degrevlex"])
def test_fields(answers, field, order):
    assert_same(f5c.sage.groebner_basis(system(field, order)), system(field, order).groebner_basis())
    assert answers[0].proved


@pytest.mark.parametrize("order", ORDERS, ids=lambda order: TermOrder(order, 3).singular_str())
def test_orders(answers, order):
    assert_same(f5c.sage.groebner_basis(system(QQ, order)), system(QQ, order).groebner_basis())
    assert answers[0].proved


@pytest.mark.parametrize("generators", [[], [0], [3], ["2*x"]])
@pytest.mark.parametrize("names", ["x", "x,y"])
def test_trivial_ideals(answers, generators, names):
    ring = PolynomialRing(QQ, len(names.split(",")), names)
    generators = list(map(ring, generators))
    assert_same(f5c.sage.groebner_basis(ring.ideal(generators)), ring.ideal(generators).groebner_basis())
    assert answers[0].proved


@pytest.mark.parametrize(
    ("field", "order"),
    [
        (QQ, "negdegrevlex"),
        (QQ, "lex(1),neglex(2)"),
        (QQ, TermOrder(matrix([[-1, -1, -1], [0, 0, -1], [0, -1, 0]]))),
        (ZZ, "degrevlex"),
        (Zmod(8), "degrevlex"),
        (QQbar, "degrevlex"),
    ],
)
def test_sage_computes_what_the_library_cannot(answers, field, order):
    expected = system(field, order).groebner_basis()
    assert f5c.sage.groebner_basis(system(field, order)) == expected
    f5c.sage.install()
    assert system(field, order).groebner_basis("f5c") == expected
    assert not any(answers)


def test_an_ideal_in_one_variable_falls_back():
    ideal = t.parent().ideal([t**2 - 1, t**3 - 1])
    assert f5c.sage.groebner_basis(ideal) == ideal.groebner_basis()


def test_the_cache_is_seeded(answers):
    ideal = system()
    basis = f5c.sage.groebner_basis(ideal)
    assert ideal.groebner_basis() is basis and f5c.sage.groebner_basis(ideal) is basis
    assert len(answers) == 1


def test_the_proof_flag_decides_and_a_probable_basis_is_not_taken_for_proved(answers):
    f5c.sage.install()
    ideal = system()
    with proof.WithProof("polynomial", False):
        ideal.groebner_basis("f5c")
        system().groebner_basis("f5c", proof=True)
    ideal.groebner_basis("f5c")
    f5c.sage.groebner_basis(system(), proof=False)
    assert [answer.proved for answer in answers] == [False, True, True, False]


def test_installing_adds_an_algorithm_also_to_older_ideals(answers):
    older = system()
    older.groebner_basis.is_in_cache()
    f5c.sage.install()
    expected = system().groebner_basis()
    assert not answers
    assert older.groebner_basis(algorithm="f5c") == expected and len(answers) == 1
    assert "Groebner basis" in older.groebner_basis.__doc__
    with pytest.raises(TimeoutError):
        system().groebner_basis("f5c", timeout=0)


def test_as_the_default_it_serves_sages_other_methods(answers):
    def questions():
        x = system().ring().gen()
        return system().dimension(), system().reduce(x**5), x in system(), system().vector_space_dimension()

    expected = questions()
    f5c.sage.install(default=True)
    assert questions() == expected and len(answers) == 4


def test_bounds_and_other_algorithms_stay_with_sage(answers):
    expected = system().groebner_basis(deg_bound=2)
    f5c.sage.install(default=True)
    assert system().groebner_basis(deg_bound=2) == system().groebner_basis("f5c", 2) == expected
    system().groebner_basis("libsingular:slimgb")
    assert not answers


def test_uninstalling_restores_sage(answers):
    before = dict(vars(MPolynomialIdeal))
    f5c.sage.install()
    f5c.sage.install(default=True)
    ideal = system()
    basis = ideal.groebner_basis()
    pickled = pickle.dumps(ideal)
    assert pickle.loads(pickled).groebner_basis() == basis
    f5c.sage.uninstall()
    assert dict(vars(MPolynomialIdeal)) == before
    assert ideal.groebner_basis() is basis and pickle.loads(pickled).groebner_basis() == basis
    assert b"f5c.sage" not in pickled


@pytest.mark.parametrize(
    ("field", "target"),
    [
        (GF(7), None),
        (GF(49, "a"), None),
        (GF(7), GF(49, "a")),
        (QQ, None),
        (QQ, AA),
        (QQ, QQbar),
        (NumberField(t**2 - 3, "a"), None),
    ],
    ids=str,
)
@pytest.mark.parametrize("order", ["lex", "degrevlex"])
def test_varieties(answers, field, target, order):
    ring = PolynomialRing(field, "x,y,z", order=order)
    x, y, z = ring.gens()
    generators = [x * (x**2 - 3) * (x - 1) ** 2, y**2 - x**2, 2 * z - x * y]
    expected = ring.ideal(generators).variety(target)
    f5c.sage.install()
    found = ring.ideal(generators).variety(target, algorithm="f5c")
    assert answers and all(answers)
    assert len(found) == len(expected) and all(point in expected for point in found)
    for point, model in zip(found, expected, strict=True):
        assert type(point) is type(model) and list(point) == list(model)
        assert [key.parent() for key in point] == [key.parent() for key in model]
        assert point[x].parent() is model[x].parent()


def test_a_variety_in_floats_is_sages(answers):
    expected = system().variety(RR)
    f5c.sage.install()
    assert system().variety(RR, algorithm="f5c") == expected and answers == [None]


@pytest.mark.parametrize("field", [QQ, GF(7)], ids=str)
def test_an_empty_and_an_infinite_variety(field):
    f5c.sage.install(default=True)
    ring = PolynomialRing(field, "x,y")
    assert ring.ideal([1]).variety() == []
    with pytest.raises(ValueError, match="dimension"):
        ring.ideal([ring.gen()]).variety()


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_sages_polynomials_go_into_the_plain_functions(field):
    ideal = system(field)
    keywords = {"modulus": field.characteristic()}
    if field.gen() != 1:
        keywords["parameters"] = field.gens()
    if field.gen() != 1 and hasattr(field, "polynomial"):
        keywords["minimal_polynomial"] = field.polynomial().change_variable_name("a")
    variables = ["w", *ideal.ring().gens()[::-1]]
    texts = list(map(str, ideal.gens()))
    assert f5c.groebner(ideal.gens(), variables, **keywords) == f5c.groebner(texts, variables, **keywords)


def test_sages_numbers():
    terms = {(ZZ(2),): ZZ(3), (1,): QQ(1) / 2, (0,): GF(7)(5)}
    assert str(f5c.groebner([], ["x"], modulus=ZZ(7)).normal_forms([terms])) == "[3*x^2+4*x+5]"


@pytest.mark.parametrize(
    ("polynomials", "field", "message"),
    [
        ([RR(2)], {}, "not text, an exact number"),
        ([{(1,): RR(2)}], {}, "exact number"),
        ([{(1,): t}], {}, "exact number"),
        ([GF(7)(2)], {}, "its modulus is 7"),
        ([polygen(GF(7))], {}, "its modulus is 7"),
        ([polygen(RR)], {}, "no field of the library's"),
        ([t], {}, "t is not among x"),
        ([polygen(GF(49, "a"))], {"modulus": 7}, "no parameters"),
        ([polygen(GF(49, "a"))], {"modulus": 7, "parameters": ["a"]}, "minimal polynomial"),
        (
            [polygen(NumberField(t**2 - 2, "a"))],
            {"parameters": ["a"], "minimal_polynomial": "a^2-3"},
            "minimal",
        ),
        (QQ["x,y"].gen(), {}, "must be a list"),
    ],
)
def test_what_the_ring_cannot_hold_is_refused(polynomials, field, message):
    with pytest.raises((TypeError, ValueError), match=message):
        f5c.groebner(polynomials, ["x"], **field)


def test_the_manual():
    page = Path(__file__).resolve().parents[4] / "docs/sage.md"
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert attempted > 0 and failed == 0
