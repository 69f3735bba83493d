"""Conversion from and to SymPy, which only this module imports."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

import sympy
from sympy.polys.polyutils import dict_from_expr

from ._ring import Ring


def _symbols(ring: Ring) -> list[Any]:
    return [sympy.Symbol(variable) if isinstance(variable, str) else variable for variable in ring.variables]


def terms_of(expression: Any, ring: Ring) -> Iterator[tuple[tuple[int, ...], Fraction]]:
    if isinstance(expression, sympy.Equality):
        expression = expression.lhs - expression.rhs
    if isinstance(expression, sympy.Poly):
        if (modulus := expression.domain.characteristic()) not in (0, ring.modulus):
            raise ValueError(f"its modulus is {modulus}, not {ring.modulus}")
        expression = expression.as_expr()
    if not isinstance(expression, sympy.Expr):
        raise TypeError(f"{type(expression).__name__} is not a SymPy expression")
    # A variable that was given by name stands for the symbol of that name, whatever its assumptions.
    by_name = {str(symbol): symbol for symbol in expression.free_symbols}
    symbols = [by_name.get(v, sympy.Symbol(v)) if isinstance(v, str) else v for v in ring.variables]
    try:
        terms, _ = dict_from_expr(expression, gens=symbols)
    except sympy.PolynomialError as error:
        raise ValueError(f"not a polynomial in {', '.join(ring.names)}: {error}") from None
    for exponents, coefficient in terms.items():
        if not coefficient.is_Rational:
            raise ValueError(f"the coefficient {coefficient} is not an exact rational number")
        yield exponents, Fraction(int(coefficient.p), int(coefficient.q))


def expression_of(terms: Mapping[tuple[int, ...], int | Fraction], ring: Ring) -> Any:
    symbols, summands = _symbols(ring), []
    for exponents, coefficient in terms.items():
        # SymPy writes residues around zero.
        if ring.modulus and coefficient > ring.modulus // 2:
            coefficient -= ring.modulus
        powers = (symbol**exponent for symbol, exponent in zip(symbols, exponents, strict=True) if exponent)
        summands.append(sympy.Mul(sympy.Rational(coefficient.numerator, coefficient.denominator), *powers))
    return sympy.Add(*summands)
