"""What the adapters share: a host's field, and a basis from and to dicts of the host's own coefficients."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any, TypeAlias

from ._arrays import Arrays, all_of
from ._field import FieldKeywords, ring_over
from ._native import Function, Handle, create, lib
from ._numbers import Number
from ._options import SolvingOptions
from ._ring import Ring
from ._run import Run

Monomial: TypeAlias = tuple[int, ...]
Terms: TypeAlias = dict[Monomial, Any]


@dataclass(frozen=True)
class HostField:
    """A host's rationals or prime field."""

    modulus: int
    to_number: Callable[[Any], Number]
    # It takes a residue, or else a numerator and a denominator.
    from_integers: Callable[..., Any]


@dataclass(frozen=True)
class HostExtension:
    """A host's field with parameters or a root. All terms here have coefficients in `ground`."""

    ground: HostField
    parameter_count: int
    minimal_polynomial: Terms | None
    to_parts: Callable[[Any], tuple[Terms, Terms]]
    from_parts: Callable[[Terms, Terms], Any]


@dataclass(frozen=True)
class HostRing:
    field: HostField | HostExtension
    variable_count: int
    order: str


@dataclass(frozen=True)
class HostBasis:
    # By decreasing leading monomial, as both hosts list them.
    polynomials: list[Terms]
    proved: bool


def check_options(options: SolvingOptions) -> None:
    """Raises now what every later call with these options would."""
    quiet: SolvingOptions = {**options, "progress": False}
    Run(quiet, SolvingOptions)


def reduced_basis(
    generators: Iterable[Mapping[Any, Any]], host: HostRing, options: SolvingOptions
) -> HostBasis | None:
    """None if the library refuses the field, the order or a degree, so that the host should compute."""
    with Run(options, SolvingOptions) as run:
        try:
            ring, basis = _compute("basis", lib.f5c_basis_compute, generators, host, run)
        except (ValueError, OverflowError):
            return None
        polynomials = _written(create("ideal", lib.f5c_basis_ideal, basis), ring, host.field, run)
        return HostBasis(polynomials[::-1], bool(lib.f5c_basis_is_proved(basis)))


def finite_points(
    generators: Iterable[Mapping[Any, Any]], host: HostRing, options: SolvingOptions
) -> list[list[Any]] | None:
    """The solutions in a finite field. None if the library refuses, as it does in positive dimension."""
    with Run(options, SolvingOptions) as run:
        try:
            ring, basis = _compute("basis", lib.f5c_basis_compute, generators, host, run)
            points = run.create("points", lib.f5c_basis_points, basis)
        except (ValueError, OverflowError):
            return None
        constants = _written(run.create("ideal", lib.f5c_points_coordinates, points), ring, host.field, run)
    width = host.variable_count
    coordinates = [constant.get((0,) * width, 0) for constant in constants]
    return [coordinates[start : start + width] for start in range(0, len(coordinates), width)]


def representations(
    generators: Iterable[Mapping[Any, Any]], host: HostRing, options: SolvingOptions
) -> list[list[Terms]] | None:
    """The solutions in the algebraic closure, in parts. None if the library refuses.

    A part is an eliminant, a denominator and a numerator for each variable, all in one variable.
    """
    with Run(options, SolvingOptions) as run:
        try:
            ring, solutions = _compute("solutions", lib.f5c_ideal_solve, generators, host, run)
        except (ValueError, OverflowError):
            return None
        line = ring.with_variables(["t"], run)
        indices = range(lib.f5c_solutions_part_count(solutions))
        parts = (create("ideal", lib.f5c_solutions_polynomials, solutions, index) for index in indices)
        return [_written(part, line, host.field, run) for part in parts]


def _compute(
    kind: str, function: Function, generators: Iterable[Mapping[Any, Any]], host: HostRing, run: Run
) -> tuple[Ring, Handle]:
    ring = _native_ring(host, run)
    arrays = Arrays.empty(ring)
    for generator in generators:
        arrays.extend(_read(generator, ring, host.field))
    # One job, because starting a worker costs as much as a small basis.
    return ring, run.interruptibly(lambda: run.create(kind, function, arrays.to_ideal(ring, run)))


def _native_ring(host: HostRing, run: Run) -> Ring:
    """Its names are made up, because a host's may be anything."""
    variables = [f"x{index}" for index in range(host.variable_count)]
    field = host.field
    if isinstance(field, HostField):
        return Ring(variables, field.modulus, host.order)
    parameters = [f"t{index}" for index in range(field.parameter_count)]
    keywords = FieldKeywords(modulus=field.ground.modulus, parameters=parameters)
    if field.minimal_polynomial is not None:
        keywords["minimal_polynomial"] = numbers_of(field.minimal_polynomial, field.ground)
    return ring_over(keywords, variables, host.order, None, run)


def numbers_of(terms: Mapping[Any, Any], field: HostField) -> dict[Monomial, Number]:
    return {tuple(monomial): field.to_number(value) for monomial, value in terms.items()}


def _read(terms: Mapping[Any, Any], ring: Ring, field: HostField | HostExtension) -> Arrays:
    if isinstance(field, HostField):
        return Arrays.from_terms(numbers_of(terms, field).items(), ring)
    assert ring.extension is not None
    fractions = []
    for monomial, value in terms.items():
        parts = Arrays()
        for part in field.to_parts(value):
            parts.extend(_read(part, ring.extension.parameters, field.ground))
        fractions.append((tuple(monomial), parts))
    return Arrays.from_terms(fractions, ring)


def _written(ideal: Handle, ring: Ring, field: HostField | HostExtension, run: Run) -> list[Terms]:
    arrays = run.interruptibly(lambda: Arrays.from_ideal(ideal, ring, all_of(ideal), run))
    return list(_polynomials(arrays, len(ring.names), field))


def _polynomials(arrays: Arrays, width: int, field: HostField | HostExtension) -> Iterator[Terms]:
    terms = zip(arrays.monomials(width), _coefficients(arrays, field), strict=True)
    for count in arrays.term_counts:
        yield dict(islice(terms, count))


def _coefficients(arrays: Arrays, field: HostField | HostExtension) -> Iterator[Any]:
    if isinstance(field, HostExtension):
        assert arrays.fractions is not None
        parts = _polynomials(arrays.fractions, field.parameter_count, field.ground)
        return map(field.from_parts, parts, parts)
    integers = arrays.integers()
    if field.modulus:
        return map(field.from_integers, integers[::2])
    return map(field.from_integers, integers[::2], integers[1::2])


def dense(terms: Terms, zero: Any) -> list[Any]:
    """The coefficients of a polynomial in one variable, from the constant up."""
    [degree] = max(terms, default=(0,))
    return [terms.get((exponent,), zero) for exponent in range(degree + 1)]


def sparse(coefficients: Iterable[Any]) -> Terms:
    """The inverse of `dense`."""
    return {(exponent,): value for exponent, value in enumerate(coefficients) if value}
