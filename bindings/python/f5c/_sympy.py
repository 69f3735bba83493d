"""Conversion from and to SymPy, which only this module imports."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

import sympy
from sympy.polys.domains.quotientring import QuotientRing
from sympy.polys.polyutils import dict_from_expr
from sympy.polys.rings import PolyElement

from ._arrays import Arrays
from ._polynomial import Coefficient, RationalFunction
from ._ring import Ring

Terms: TypeAlias = Iterator[tuple[tuple[int, ...], Fraction | Arrays]]


def _symbols(ring: Ring) -> list[Any]:
    return [sympy.Symbol(variable) if isinstance(variable, str) else variable for variable in ring.variables]


def terms_of(polynomial: Any, ring: Ring) -> Terms:
    """The terms of an expression, equation, `Poly` or ring element, whose symbols are matched by name."""
    if isinstance(polynomial, PolyElement):
        _check_domain(polynomial.ring.domain, ring)
        return _terms_of_element(polynomial, ring)
    if isinstance(polynomial, sympy.Poly):
        _check_domain(polynomial.domain, ring)
        return _terms_of_expression(polynomial.as_expr(), ring)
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
    elif (modulus := domain.characteristic()) not in (0, ring.modulus):
        raise ValueError(f"its modulus is {modulus}, not {ring.modulus}")


def _terms_of_element(element: Any, ring: Ring) -> Terms:
    domain = element.ring.domain
    names = [str(symbol) for symbol in element.ring.symbols]
    places = [ring.names.index(name) for name in names if name in ring.names]
    each_has_its_own_place = len(set(places)) == len(names)
    # An expression is far slower to read, but finds the symbols that occur, in coefficients too.
    if not (each_has_its_own_place and domain.is_Numerical):
        yield from _terms_of_expression(element.as_expr(), ring)
        return
    for monomial, coefficient in element.items():
        exponents = [0] * len(ring.names)
        for place, exponent in zip(places, monomial, strict=True):
            exponents[place] = exponent
        yield tuple(exponents), _fraction(domain.to_sympy(coefficient))


def _terms_of_expression(expression: Any, ring: Ring) -> Terms:
    if not isinstance(expression, sympy.Expr):
        raise TypeError(f"{type(expression).__name__} is not a SymPy expression")
    try:
        terms, _ = dict_from_expr(expression, gens=_symbols_in(expression, ring))
    except sympy.PolynomialError as error:
        raise ValueError(f"not a polynomial in {', '.join(ring.names)}: {error}") from None
    for exponents, coefficient in terms.items():
        yield exponents, _coefficient(coefficient, ring)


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


def _factor(coefficient: Coefficient, modulus: int) -> Any:
    if isinstance(coefficient, RationalFunction):
        return coefficient.to_sympy()
    # SymPy writes residues around zero.
    if modulus and coefficient > modulus // 2:
        coefficient -= modulus
    return sympy.Rational(coefficient.numerator, coefficient.denominator)


def expression_of(terms: Mapping[tuple[int, ...], Coefficient], ring: Ring) -> Any:
    symbols, summands = _symbols(ring), []
    for exponents, coefficient in terms.items():
        powers = (symbol**exponent for symbol, exponent in zip(symbols, exponents, strict=True) if exponent)
        summands.append(sympy.Mul(_factor(coefficient, ring.modulus), *powers))
    return sympy.Add(*summands)
