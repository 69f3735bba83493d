"""A ring from the keywords that describe its field."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypedDict

from ._free_module import FreeModule
from ._input import PolynomialLike, read_polynomial
from ._native import lib
from ._polynomial import polynomial_at
from ._ring import Extension, Ring, Variable, ordered
from ._run import Run


class FieldKeywords(TypedDict, total=False):
    """`groebner` explains them."""

    modulus: int
    parameters: Iterable[Variable]
    minimal_polynomial: PolynomialLike | None


def ring_over(
    field: FieldKeywords, variables: Iterable[Variable], order: str, module: FreeModule | None, run: Run
) -> Ring:
    modulus = field.get("modulus", 0)
    names = ordered(field.get("parameters", ()), "parameters")
    minimal = field.get("minimal_polynomial")
    if minimal is not None and len(names) != 1:
        raise ValueError("a minimal polynomial needs exactly one name in parameters, for its root")
    if not names:
        return Ring(variables, modulus, order, module)
    parameters = Ring(names, modulus, "lex")
    if minimal is None:
        return Ring(variables, modulus, order, module, Extension(parameters, None))
    given = read_polynomial(minimal, "minimal_polynomial", parameters, run)
    ring = Ring(variables, modulus, order, module, Extension(parameters, given), run=run)
    # Multiples of one polynomial make one field, and must compare equal.
    canonical = run.create("ideal", lib.f5c_ring_minimal_polynomial, ring.handle)
    ring.extension = Extension(parameters, polynomial_at(canonical, parameters, 0, run))
    return ring
