"""The polynomials that the library gives back."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from ._arrays import Arrays, all_of
from ._display import latex, shortened
from ._native import Handle, ffi, lib, string
from ._ring import InRing, Ring
from ._run import Run


class Polynomial(InRing):
    """An immutable polynomial, as results hold them. It is false if zero, and `str` is its canonical text."""

    def __init__(self, _ring: Ring, _arrays: Arrays) -> None:
        self._ring = _ring
        self._arrays = _arrays

    def terms(self) -> dict[tuple[int, ...], Coefficient]:
        """The coefficient of each tuple of exponents, from the leading term down."""
        return dict(self._terms())

    def _terms(self) -> Iterator[tuple[tuple[int, ...], Coefficient]]:
        if self._ring.extension is None or self._arrays.fractions is None:
            yield from self._arrays.terms(self._ring)
            return
        parameters = self._ring.extension.parameters
        parts = (Polynomial(parameters, part) for part in self._arrays.fractions.split(len(parameters.names)))
        for monomial in self._arrays.monomials(len(self.variables)):
            yield monomial, _quotient(next(parts), next(parts))

    def _numbers(self) -> dict[tuple[int, ...], int | Fraction]:
        """The terms in a ring without parameters."""
        return dict(self._arrays.terms(self._ring))

    def to_sympy(self) -> Any:
        """A SymPy expression in the symbols that were given as variables, with residues around zero."""
        from ._sympy import ExpressionWriter

        return ExpressionWriter(self._ring).expression(self)

    # The hook of `sympy.sympify`.
    _sympy_ = to_sympy

    def __bool__(self) -> bool:
        return self._arrays.term_counts[0] > 0

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polynomial):
            return NotImplemented
        return self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> object:
        return self.variables, self._ring.field, frozenset(self._terms())

    def __repr__(self) -> str:
        return shortened(str(self))

    def _repr_latex_(self) -> str:
        return f"${latex(self)}$"

    def __str__(self) -> str:
        with Run({}) as run:
            return run.interruptibly(lambda: self._text(run))

    def _text(self, run: Run) -> str:
        out = ffi.new("char **")
        run.call(lib.f5c_ideal_to_text, self._arrays.to_ideal(self._ring, run), outputs=(out, ffi.NULL))
        *_header, line = string(ffi.gc(out[0], lib.f5c_text_free)).splitlines()
        return line


@dataclass(frozen=True)
class RationalFunction:
    """A coefficient in which a parameter or a root occurs: the quotient of two polynomials in those.

    In a result they are coprime, and over the rationals have integer coefficients. With a root, the
    denominator is a number.
    """

    numerator: Polynomial
    denominator: Polynomial

    def to_sympy(self) -> Any:
        """A SymPy expression in the symbols that were given as parameters."""
        return self.numerator.to_sympy() / self.denominator.to_sympy()

    # The hook of `sympy.sympify`.
    _sympy_ = to_sympy

    def __repr__(self) -> str:
        return shortened(str(self))

    def _repr_latex_(self) -> str:
        if str(self.denominator) == "1":
            return self.numerator._repr_latex_()
        return rf"$\frac{{{latex(self.numerator)}}}{{{latex(self.denominator)}}}$"

    def __str__(self) -> str:
        denominator = str(self.denominator)
        return str(self.numerator) if denominator == "1" else f"({self.numerator})/({denominator})"


Coefficient: TypeAlias = int | Fraction | RationalFunction


def _quotient(numerator: Polynomial, denominator: Polynomial) -> Coefficient:
    if any(numerator._arrays.exponents) or any(denominator._arrays.exponents):
        return RationalFunction(numerator, denominator)
    [above] = numerator._numbers().values()
    [below] = denominator._numbers().values()
    return above if below == 1 else Fraction(above, below)


def polynomial_at(ideal: Handle, ring: Ring, index: int, run: Run | None = None) -> Polynomial:
    return Polynomial(ring, Arrays.from_ideal(ideal, ring, range(index, index + 1), run))


def polynomials_of(ideal: Handle, ring: Ring, run: Run) -> list[Polynomial]:
    return run.interruptibly(lambda: [polynomial_at(ideal, ring, index, run) for index in all_of(ideal)])
