"""The polynomials that the library gives back."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from ._arrays import Arrays, all_of
from ._native import Handle, ffi, lib, string
from ._ring import Ring
from ._run import Run


class Polynomial:
    """An immutable polynomial, as results hold them. It is false if zero, and `str` is its canonical text."""

    def __init__(self, _ring: Ring, _arrays: Arrays) -> None:
        self._ring = _ring
        self._arrays = _arrays

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, largest first."""
        return self._ring.names

    @property
    def modulus(self) -> int:
        """The characteristic; 0 for the rationals."""
        return self._ring.modulus

    def terms(self) -> dict[tuple[int, ...], int | Fraction]:
        """The coefficient of each tuple of exponents, from the leading term down."""
        return dict(self._arrays.terms(self._ring))

    def to_sympy(self) -> Any:
        """A SymPy expression in the symbols that were given as variables, with residues around zero."""
        from ._sympy import expression_of

        return expression_of(self.terms(), self._ring)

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
        return self.variables, self.modulus, frozenset(self._arrays.terms(self._ring))

    def __repr__(self) -> str:
        with Run({}) as run:
            return run.interruptibly(lambda: self._text(run))

    def _text(self, run: Run) -> str:
        out = ffi.new("char **")
        run.call(lib.f5c_ideal_to_text, self._arrays.to_ideal(self._ring, run), outputs=(out, ffi.NULL))
        _variables, _characteristic, line = string(ffi.gc(out[0], lib.f5c_text_free)).splitlines()
        return line


def polynomial_at(ideal: Handle, ring: Ring, index: int, run: Run | None = None) -> Polynomial:
    return Polynomial(ring, Arrays.from_ideal(ideal, ring, range(index, index + 1), run))


def polynomials_of(ideal: Handle, ring: Ring, run: Run) -> list[Polynomial]:
    return run.interruptibly(lambda: [polynomial_at(ideal, ring, index, run) for index in all_of(ideal)])
