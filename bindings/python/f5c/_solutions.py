"""Finitely many solutions: their representation, the real ones, and those in a finite field."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from numbers import Real
from typing import TYPE_CHECKING, Any, cast

from ._arrays import Arrays, all_of
from ._basis import Basis
from ._field import FieldKeywords, ring_over
from ._input import PolynomialLike, read_ideal
from ._native import Function, Handle, call, create, ffi, lib, string
from ._numbers import exact_number
from ._options import Controls, SolvingOptions, check_keywords
from ._polynomial import Coefficient, Polynomial, polynomials_of
from ._ring import InRing, Ring, Variable
from ._run import Run

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Representation:
    """Some solutions of one multiplicity, as a rational univariate representation.

    Each root t of `eliminant`, which is monic and has no repeated root, gives one solution. Its coordinates
    are `numerators[i](t) / denominator(t)`, and `separator` has the value t there.
    """

    multiplicity: int
    separator: Polynomial
    eliminant: Polynomial
    denominator: Polynomial
    numerators: tuple[Polynomial, ...]


@dataclass(frozen=True)
class RealSolution:
    """A closed box that holds one real solution: a lower and an upper bound for each variable."""

    intervals: tuple[tuple[Fraction, Fraction], ...]
    multiplicity: int


class Solutions(InRing):
    """All solutions of an ideal over the algebraic closure of its field, as `solve` returns them."""

    def __init__(self, _ring: Ring, _generators: Handle, _seed: int, _run: Run) -> None:
        handle = _run.create("solutions", lib.f5c_ideal_solve, _generators)
        indices = range(lib.f5c_solutions_part_count(handle))
        self._ring = _ring
        self._parts = _run.interruptibly(lambda: tuple(_part(handle, k, _ring, _run) for k in indices))
        self._proved = bool(lib.f5c_solutions_is_proved(handle))
        # The library makes solutions only from generators, so these stand in for the handle in a pickle.
        self._generators = Arrays.from_ideal(_generators, _ring, all_of(_generators), _run)
        self._seed = _seed
        self._handle = handle

    @property
    def parts(self) -> tuple[Representation, ...]:
        """Each solution is in exactly one. Over Q there is one for each multiplicity, increasing."""
        return self._parts

    @property
    def proved(self) -> bool:
        """False if the parts are only probable: lifted from primes, and not certified."""
        return self._proved

    def real(self, width: Fraction | float = 2**-53, **controls: Unpack[Controls]) -> list[RealSolution]:
        """A box around each real solution, with sides of at most `width`. `ValueError` unless over Q.

        The boxes do not meet, are sorted by their lower corners, and are proved if the parts are.
        """
        bits = _bits_for(width)
        check_keywords(controls, Controls)
        if self.modulus or self.parameters:
            raise ValueError("real solutions are found only over the rationals")
        options = cast(SolvingOptions, {**controls, "certify": self._proved, "seed": self._seed})
        with Run(options, SolvingOptions) as run:
            if self._handle is None:
                generators = self._generators.to_ideal(self._ring, run)
                self._handle = run.create("solutions", lib.f5c_ideal_solve, generators)
            boxes = run.create("boxes", lib.f5c_solutions_real, self._handle, bits)
            return _real_solutions(boxes, self._ring, run)

    def points(self, **controls: Unpack[Controls]) -> list[tuple[Coefficient, ...]]:
        """The solutions in the field, increasing. `ValueError` if that is infinite."""
        if not self._ring.is_finite:
            raise ValueError("points are found only over a prime field or its finite extension")
        with Run(controls) as run:
            if not self.parameters:
                return [*sorted(point for part in self._parts for point in _points(part, run))]
            # Python has no arithmetic in an extension to evaluate the parts with.
            basis = run.create("basis", lib.f5c_basis_compute, self._generators.to_ideal(self._ring, run))
            return Basis(self._ring, basis)._points(run)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Solutions):
            return NotImplemented
        return self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> object:
        return self.variables, self._ring.field, self._parts

    def __repr__(self) -> str:
        return f"Solutions({list(self._parts)}, variables={self.variables}, {self._ring.describe_field()})"

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_handle": None}


def solve(
    polynomials: Iterable[PolynomialLike],
    variables: Iterable[Variable],
    *,
    modulus: int = 0,
    parameters: Iterable[Variable] = (),
    minimal_polynomial: PolynomialLike | None = None,
    order: str = "grevlex",
    **options: Unpack[SolvingOptions],
) -> Solutions:
    """The solutions, with their multiplicities. `ValueError` if they are infinitely many.

    The arguments are those of `groebner`, without `executor`, `max_degree`, `raw` and the paper's variants.
    `order` is that of the basis that the solutions are found from.
    """
    field = FieldKeywords(modulus=modulus, parameters=parameters, minimal_polynomial=minimal_polynomial)
    with Run(options, SolvingOptions) as run:
        ring = ring_over(field, variables, order, None, run)
        return Solutions(ring, read_ideal(polynomials, ring, run), options.get("seed", 0), run)


def _multiplicity(function: Function, handle: Handle, index: int) -> int:
    out = ffi.new("uint64_t *")
    call(function, handle, index, out)
    return int(out[0])


def _part(solutions: Handle, index: int, ring: Ring, run: Run) -> Representation:
    multiplicity = _multiplicity(lib.f5c_solutions_multiplicity, solutions, index)
    [separator] = polynomials_of(create("ideal", lib.f5c_solutions_separator, solutions, index), ring, run)
    polynomials = create("ideal", lib.f5c_solutions_polynomials, solutions, index)
    # The variable is t, unless a parameter has that name.
    handle = create("ring", lib.f5c_ideal_ring, polynomials)
    name = string(lib.f5c_ring_variable_name(handle, 0))
    univariate = Ring([name], ring.modulus, "grevlex", None, ring.extension, scalars=handle)
    eliminant, denominator, *numerators = polynomials_of(polynomials, univariate, run)
    return Representation(multiplicity, separator, eliminant, denominator, tuple(numerators))


def _bits_for(width: object) -> int:
    """The least number from 0 for which 2^-bits is at most the width."""
    if (number := exact_number(width, modulus=0)) is not None:
        exact = Fraction(number)
    elif isinstance(width, Real):
        exact = Fraction(float(width)) if math.isfinite(width) else Fraction(0)
    else:
        raise TypeError(f"width must be a number such as a Fraction or a float, not {type(width).__name__}")
    if exact <= 0:
        raise ValueError("width must be positive and finite")
    return (math.ceil(1 / exact) - 1).bit_length()


def _real_solutions(boxes: Handle, ring: Ring, run: Run) -> list[RealSolution]:
    constants = polynomials_of(create("ideal", lib.f5c_boxes_bounds, boxes), ring, run)
    bounds = (Fraction(next(iter(constant._numbers().values()), 0)) for constant in constants)
    solutions = []
    for index in range(lib.f5c_boxes_count(boxes)):
        run.seconds_left()
        intervals = tuple((next(bounds), next(bounds)) for _ in ring.names)
        solutions.append(RealSolution(intervals, _multiplicity(lib.f5c_boxes_multiplicity, boxes, index)))
    return solutions


def _points(part: Representation, run: Run) -> list[tuple[int, ...]]:
    ring = part.eliminant._ring
    eliminant = run.create("basis", lib.f5c_basis_assume, part.eliminant._arrays.to_ideal(ring, run))
    roots = cast("list[tuple[int]]", Basis(ring, eliminant)._points(run))
    polynomials = [_coefficients(polynomial) for polynomial in (part.denominator, *part.numerators)]
    points = []
    for (root,) in roots:
        run.seconds_left()
        denominator, *numerators = (_value(polynomial, root, ring.modulus) for polynomial in polynomials)
        inverse = pow(denominator, -1, ring.modulus)
        points.append(tuple(numerator * inverse % ring.modulus for numerator in numerators))
    return points


def _coefficients(polynomial: Polynomial) -> list[int]:
    """The residues of a polynomial in one variable, from the highest power down, zeros included."""
    terms = polynomial._numbers()
    (degree,) = max(terms, default=(0,))
    return [int(terms.get((power,), 0)) for power in range(degree, -1, -1)]


def _value(coefficients: list[int], at: int, modulus: int) -> int:
    value = 0
    for coefficient in coefficients:
        value = (value * at + coefficient) % modulus
    return value
