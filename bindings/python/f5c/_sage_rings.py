"""Sage's fields, term orders and polynomial rings as the library's."""

from fractions import Fraction
from typing import Any

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.rings.polynomial.multi_polynomial_ring import MPolynomialRing_polydict
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ

from ._host import HostExtension, HostField, HostRing, Terms, dense, sparse

_NAMED_ORDERS = {"lex": "lex", "deglex": "deglex", "degrevlex": "grevlex"}


def host_ring(ring: Any) -> HostRing | None:
    """None unless it is a multivariate polynomial ring whose field and order the library can describe."""
    if not _is_multivariate(ring) or ring.ngens() == 0 or ring.base_ring() is ZZ:
        return None
    field = field_of(ring.base_ring())
    order = _order_text(ring.term_order())
    if field is None or order is None:
        return None
    return HostRing(field, ring.ngens(), order)


def _is_multivariate(ring: Any) -> bool:
    # Their common base class also takes in Boolean rings, which have relations.
    return isinstance(ring, MPolynomialRing_libsingular | MPolynomialRing_polydict)


def is_polynomial(value: Any) -> bool:
    return isinstance(value, Polynomial) or (hasattr(value, "parent") and _is_multivariate(value.parent()))


def terms_of(polynomial: Any) -> Terms:
    terms: dict[Any, Any] = polynomial.dict()
    if isinstance(polynomial, Polynomial):
        return {(exponent,): value for exponent, value in terms.items()}
    return terms


def field_of(field: Any) -> HostField | HostExtension | None:
    """ZZ counts as the rationals."""
    if ground := _ground(field):
        return ground
    if isinstance(field, FiniteField):
        return _with_root(field, field.modulus())
    if isinstance(field, NumberField) and field.is_absolute():
        return _with_root(field, field.polynomial())
    if isinstance(field, FractionField_generic):
        return _with_parameters(field)
    return None


def _ground(field: Any) -> HostField | None:
    if field is QQ or field is ZZ:
        return HostField(0, _fraction, lambda numerator, denominator: ZZ(numerator) / ZZ(denominator))
    if isinstance(field, IntegerModRing_generic):
        # Sage builds a polynomial from Python's integers faster than from residues.
        return HostField(int(field.characteristic()), int, int)
    return None


def _fraction(value: Any) -> Fraction:
    return Fraction(int(value.numerator()), int(value.denominator()))


def _with_root(field: Any, minimal: Any) -> HostExtension | None:
    polynomials = minimal.parent()
    ground = _ground(polynomials.base_ring())
    if ground is None:
        return None

    def to_parts(value: Any) -> tuple[Terms, Terms]:
        return terms_of(value.polynomial()), {(0,): ZZ.one()}

    def from_parts(numerator: Terms, denominator: Terms) -> Any:
        return field(polynomials(dense(numerator, 0))) / denominator[0,]

    return HostExtension(ground, 1, sparse(minimal.list()), to_parts, from_parts)


def _with_parameters(field: Any) -> HostExtension | None:
    polynomials = field.ring()
    ground = _ground(polynomials.base_ring())
    if ground is None or not is_polynomial(polynomials.one()):
        return None

    def to_parts(value: Any) -> tuple[Terms, Terms]:
        return terms_of(value.numerator()), terms_of(value.denominator())

    def element(terms: Terms) -> Any:
        return field(polynomials(terms if _is_multivariate(polynomials) else dense(terms, 0)))

    def from_parts(numerator: Terms, denominator: Terms) -> Any:
        return element(numerator) / element(denominator)

    return HostExtension(ground, polynomials.ngens(), None, to_parts, from_parts)


def _order_text(order: Any) -> str | None:
    """None for a named local order. The library itself refuses a matrix that is one."""
    blocks = order.blocks()
    if order.name() in _NAMED_ORDERS:
        return _NAMED_ORDERS[order.name()]
    if order.name() == "wdegrevlex":
        return "weight:" + ",".join(map(str, order.weights()))
    if all(block.name() in _NAMED_ORDERS for block in blocks):
        return "block:" + ",".join(f"{_NAMED_ORDERS[block.name()]}{len(block)}" for block in blocks)
    matrix = []
    before = 0
    for block in blocks:
        rows = _rows(block)
        if rows is None:
            return None
        after = len(order) - before - len(block)
        matrix += [[0] * before + row + [0] * after for row in rows]
        before += len(block)
    return "matrix:" + ";".join(",".join(map(str, row)) for row in matrix)


def _rows(block: Any) -> list[list[int]] | None:
    if block.name() == "matrix":
        return [list(row) for row in block.matrix().rows()]
    size = len(block)
    degree = list(block.weights() or [1] * size)
    lex = [[int(column == row) for column in range(size)] for row in range(size)]
    negated = [[-entry for entry in row] for row in lex]
    deglex = [degree, *lex[:-1]]
    degrevlex = [degree, *reversed(negated[1:])]
    rows = {
        "lex": lex,
        "invlex": lex[::-1],
        "deglex": deglex,
        "wdeglex": deglex,
        "degrevlex": degrevlex,
        "wdegrevlex": degrevlex,
        "degneglex": [degree, *negated[:-1]],
    }
    return rows.get(block.name())
