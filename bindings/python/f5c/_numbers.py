"""Exact numbers from any library, recognised without importing it."""

import operator
from fractions import Fraction
from typing import Any, Protocol, SupportsIndex, TypeAlias

Number: TypeAlias = int | Fraction


class Ratio(Protocol):
    """A rational number of any library. Sage's parts are methods, and the others' are attributes."""

    @property
    def numerator(self) -> object: ...
    @property
    def denominator(self) -> object: ...


NumberLike: TypeAlias = SupportsIndex | Ratio


def library_of(value: object) -> str:
    """The top-level package that defines the value's type."""
    return type(value).__module__.partition(".")[0]


def check_modulus(own: int, wanted: int) -> None:
    if own not in (0, wanted):
        raise ValueError(f"its modulus is {own}, not {wanted}")


def exact_number(value: Any, modulus: int) -> Number | None:
    """An integer, a fraction, or a residue modulo `modulus`. None for anything else, floats included."""
    if type(value) is int or type(value) is Fraction:
        return value
    if (own := _modulus_of(value)) is not None:
        check_modulus(own, modulus)
        return int(value)
    try:
        if library_of(value) == "sage":
            return _sage_number(value)
        if hasattr(value, "denominator"):
            return Fraction(operator.index(value.numerator), operator.index(value.denominator))
        return operator.index(value)
    except (TypeError, AttributeError):
        return None


def _sage_number(value: Any) -> Fraction | None:
    # Much else in Sage has a numerator, or passes for an index when it happens to be whole.
    if type(value).__module__ not in ("sage.rings.integer", "sage.rings.rational"):
        return None
    return Fraction(int(value.numerator()), int(value.denominator()))


def _modulus_of(value: Any) -> int | None:
    """That of a residue."""
    library = library_of(value)
    kind = type(value)
    if kind.__module__ == "sage.rings.finite_rings.integer_mod" or (library, kind.__name__) == (
        "flint",
        "nmod",
    ):
        return int(value.modulus())
    if (library, kind.__name__) == ("flint", "fmpz_mod"):
        # It does not tell its modulus, but its -1 lifts to the number below that.
        return int(value - value - 1) + 1
    if library == "sympy" and hasattr(value, "mod") and hasattr(value, "val"):
        return int(value.mod)
    return None
