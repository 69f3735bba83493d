"""Conversion from and to SymPy's expressions."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cmp_to_key
from operator import itemgetter
from typing import Any, TypeAlias

import sympy
from sympy.polys.domains.quotientring import QuotientRing
from sympy.polys.polyutils import dict_from_expr
from sympy.polys.rings import PolyElement

from ._arrays import Arrays
from ._numbers import Number, check_modulus, exact_number
from ._polynomial import Coefficient, Polynomial, RationalFunction
from ._ring import Ring

Terms: TypeAlias = Iterator[tuple[Sequence[int], Number | Arrays]]


def _symbols(ring: Ring) -> list[Any]:
    return [sympy.Symbol(variable) if isinstance(variable, str) else variable for variable in ring.variables]


def terms_of(polynomial: Any, ring: Ring) -> Terms:
    """The terms of an expression, equation, `Poly` or ring element, whose symbols are matched by name."""
    if isinstance(polynomial, PolyElement):
        _check_domain(polynomial.ring.domain, ring)
        return _terms_of_element(polynomial, polynomial.ring.symbols, polynomial.ring.domain, ring)
    if isinstance(polynomial, sympy.Poly):
        _check_domain(polynomial.domain, ring)
        return _terms_of_element(polynomial, polynomial.gens, polynomial.domain, ring)
    if isinstance(polynomial, sympy.Equality):
        return _terms_of_expression(polynomial.lhs - polynomial.rhs, ring)
    return _terms_of_expression(polynomial, ring)


def _check_domain(domain: Any, ring: Ring) -> None:
    """Refuses a domain with a modulus or a relation that the ring would forget."""
    binds_a_variable = domain.is_FiniteExtension and str(domain.symbol) in ring.names + ring.parameters
    if binds_a_variable or isinstance(domain, QuotientRing):
        raise ValueError(f"its domain {domain} has a relation: give that as a polynomial instead")
    if domain.is_Composite or domain.is_FiniteExtension:
        _check_domain(domain.domain, ring)
    else:
        check_modulus(domain.characteristic(), ring.modulus)


def _terms_of_element(element: Any, symbols: Sequence[Any], domain: Any, ring: Ring) -> Terms:
    """Those of a ring element or a `Poly`."""
    names = [_name(symbol) for symbol in symbols]
    places = [ring.names.index(name) for name in names if name in ring.names]
    each_has_its_own_place = len(set(places)) == len(names)
    # An expression is far slower to read, but finds the symbols that occur, in coefficients too.
    if not (each_has_its_own_place and domain.is_Numerical):
        yield from _terms_of_expression(element.as_expr(), ring)
        return
    terms: Mapping[tuple[int, ...], Any] = (
        element.as_dict(native=True) if isinstance(element, sympy.Poly) else element
    )
    for monomial, coefficient in terms.items():
        exponents = [0] * len(ring.names)
        for place, exponent in zip(places, monomial, strict=True):
            exponents[place] = exponent
        number = exact_number(coefficient, ring.modulus)
        yield exponents, _fraction(domain.to_sympy(coefficient)) if number is None else number


def _name(symbol: Any) -> str:
    # SymPy's printer is slow to start.
    return str(symbol.name if type(symbol) is sympy.Symbol else symbol)


def _terms_of_expression(expression: Any, ring: Ring) -> Terms:
    if not isinstance(expression, sympy.Expr):
        raise TypeError(f"{type(expression).__name__} is not a SymPy expression")
    expanded = _terms_of_sum(expression, ring)
    if expanded is not None:
        yield from expanded
        return
    try:
        terms, _ = dict_from_expr(expression, gens=_symbols_in(expression, ring))
    except sympy.PolynomialError as error:
        raise ValueError(f"not a polynomial in {', '.join(ring.names)}: {error}") from None
    for exponents, coefficient in terms.items():
        yield exponents, _coefficient(coefficient, ring)


def _terms_of_sum(expression: Any, ring: Ring) -> list[tuple[list[int], Number]] | None:
    """The terms of a sum of rational multiples of monomials. None if it takes SymPy's slow `expand`."""
    powers: dict[Any, tuple[int, int]] = {}
    symbol_at: dict[int, Any] = {}
    terms = []
    for term in sympy.Add.make_args(expression):
        coefficient: Number = 1
        exponents = [0] * len(ring.names)
        for factor in sympy.Mul.make_args(term):
            if factor.is_Rational:
                coefficient *= factor.p if factor.q == 1 else _fraction(factor)
                continue
            if factor not in powers:
                base, power = factor.as_base_exp()
                if not (base.is_Symbol and power.is_Integer and power.p > 0 and _name(base) in ring.names):
                    return None
                place = ring.names.index(_name(base))
                if symbol_at.setdefault(place, base) != base or not base.is_commutative:
                    return None
                powers[factor] = place, power.p
            place, exponent = powers[factor]
            exponents[place] += exponent
        terms.append((exponents, coefficient))
    return terms


def _coefficient(coefficient: Any, ring: Ring) -> Fraction | Arrays:
    """As `Arrays.from_terms` takes it."""
    if ring.extension is None or coefficient.is_Rational:
        return _fraction(coefficient)
    parameters = ring.extension.parameters
    arrays = Arrays()
    for part in sympy.together(coefficient).as_numer_denom():
        arrays.extend(Arrays.from_terms(_terms_of_expression(part, parameters), parameters))
    return arrays


def _symbols_in(expression: Any, ring: Ring) -> list[Any]:
    """For each variable, its own symbol if that occurs, or else one of its name with other assumptions."""
    present = expression.free_symbols
    by_name = {str(symbol): symbol for symbol in present}
    return [own if own in present else by_name.get(str(own), own) for own in _symbols(ring)]


def _fraction(coefficient: Any) -> Fraction:
    if not coefficient.is_Rational:
        raise ValueError(f"the coefficient {coefficient} is not an exact rational number")
    return Fraction(int(coefficient.p), int(coefficient.q))


def _around_zero(coefficient: Number, modulus: int) -> Number:
    """As SymPy writes residues."""
    return coefficient - modulus if modulus and coefficient > modulus // 2 else coefficient


class ExpressionWriter:
    """Builds the expressions of one ring's polynomials, which share their monomials.

    `Add` and `Mul` spend nearly all their time looking for like terms and factors. A polynomial has none,
    so where its coefficients are numbers, its sum is put together directly, in SymPy's canonical order.
    """

    def __init__(self, ring: Ring) -> None:
        self._modulus = ring.modulus
        self._symbols = _symbols(ring)
        self._is_plain = all(symbol.is_Symbol and symbol.is_commutative for symbol in self._symbols)
        self._known_powers: dict[tuple[int, ...], tuple[Any, ...]] = {}

    def expression(self, polynomial: Polynomial) -> Any:
        if polynomial.parameters or not self._is_plain:
            terms = polynomial.terms().items()
            return sympy.Add(*(sympy.Mul(self._factor(value), *self._powers(key)) for key, value in terms))
        constant = []
        placed = []
        for exponents, coefficient in polynomial._numbers().items():
            number = _around_zero(coefficient, self._modulus)
            powers = self._powers(exponents)
            if not powers:
                constant.append(_rational(number))
                continue
            factors = powers if number == 1 else (_rational(number), *powers)
            likely_place = (len(factors), number.denominator != 1, number.numerator, number.denominator)
            placed.append((likely_place, sympy.Mul._from_args(factors, True)))
        # SymPy's comparison decides the order. It is slow, but a nearly sorted list needs few calls.
        placed.sort(key=itemgetter(0))
        products = sorted(map(itemgetter(1), placed), key=cmp_to_key(sympy.Basic.compare))
        return sympy.Add._from_args(constant + products, True)

    def _factor(self, coefficient: Coefficient) -> Any:
        if isinstance(coefficient, RationalFunction):
            return coefficient.to_sympy()
        return _rational(_around_zero(coefficient, self._modulus))

    def _powers(self, exponents: tuple[int, ...]) -> tuple[Any, ...]:
        """The factors of a monomial, in SymPy's order."""
        powers = self._known_powers.get(exponents)
        if powers is None:
            pairs = zip(self._symbols, exponents, strict=True)
            monomial = sympy.Mul(*(symbol**exponent for symbol, exponent in pairs if exponent))
            powers = self._known_powers[exponents] = sympy.Mul.make_args(monomial) if any(exponents) else ()
        return powers


def _rational(number: Number) -> Any:
    if isinstance(number, int):
        return sympy.Integer(number)
    return sympy.Rational(number.numerator, number.denominator)
