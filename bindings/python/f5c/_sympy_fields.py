"""SymPy's domains as the library's fields."""

from fractions import Fraction
from typing import Any

import sympy
from sympy.polys.domains.fractionfield import FractionField

from ._host import HostExtension, HostField, Terms, dense, sparse


def field_of(domain: Any) -> HostField | HostExtension | None:
    """None for a domain that the library lacks, such as RR, EX, or parameters together with a root."""
    if domain.is_QQ or domain.is_FiniteField:
        return _ground(domain)
    if domain.is_GaussianField:
        return _gaussian(domain)
    if domain.is_AlgebraicField and domain.dom.is_QQ:
        return _algebraic(domain)
    if isinstance(domain, FractionField):
        ground = domain.domain
        if ground.is_ZZ or ground.is_QQ or ground.is_FiniteField:
            return _fractions(domain)
    return None


def _ground(domain: Any) -> HostField:
    if domain.is_FiniteField:
        return HostField(int(domain.characteristic()), int, domain.dtype)
    if domain.is_ZZ:
        # Only the parts of fractions are over ZZ, and the library gives those with whole coefficients.
        return HostField(0, int, lambda numerator, _one: domain.dtype(numerator))
    return HostField(0, lambda value: Fraction(int(value.numerator), int(value.denominator)), domain.dtype)


def _gaussian(domain: Any) -> HostExtension:
    rationals = domain.dom

    def to_parts(value: Any) -> tuple[Terms, Terms]:
        return sparse([value.x, value.y]), {(0,): rationals.one}

    def from_parts(numerator: Terms, denominator: Terms) -> Any:
        return domain(*(value / denominator[0,] for value in dense(numerator, rationals.zero)))

    return HostExtension(_ground(rationals), 1, sparse([1, 0, 1]), to_parts, from_parts)


def _algebraic(domain: Any) -> HostExtension:
    rationals = domain.dom

    def to_parts(value: Any) -> tuple[Terms, Terms]:
        return sparse(reversed(value.to_list())), {(0,): rationals.one}

    def from_parts(numerator: Terms, denominator: Terms) -> Any:
        return domain.new([value / denominator[0,] for value in reversed(dense(numerator, rationals.zero))])

    minimal = sparse(reversed(domain.mod.to_list()))
    return HostExtension(_ground(rationals), 1, minimal, to_parts, from_parts)


def _fractions(domain: Any) -> HostExtension:
    field = domain.field
    # Under lex the library's fractions are already in SymPy's normal form, which spares a gcd for each.
    divide = field.raw_new if field.order == sympy.lex else field.new

    def from_parts(numerator: Terms, denominator: Terms) -> Any:
        return divide(field.ring.from_dict(numerator), field.ring.from_dict(denominator))

    return HostExtension(
        _ground(domain.domain), field.ngens, None, lambda value: (value.numer, value.denom), from_parts
    )
