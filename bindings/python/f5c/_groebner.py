"""The functions that start from generators."""

from __future__ import annotations

from collections.abc import Iterable
from concurrent.futures import Executor
from typing import TYPE_CHECKING

from ._basis import Basis
from ._input import PolynomialLike, read_ideal
from ._lifting import check_liftable, lift
from ._native import lib
from ._options import Controls, Options
from ._ring import Ring, Variable, native_order
from ._run import Run

if TYPE_CHECKING:
    from typing_extensions import Unpack


def groebner(
    polynomials: Iterable[PolynomialLike],
    variables: Iterable[Variable],
    *,
    modulus: int = 0,
    order: str = "grevlex",
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Basis:
    """The reduced Gröbner basis: monic, by increasing leading monomial, and empty for the zero ideal.

    Args:
        polynomials: Strings, SymPy expressions, dicts from exponents to coefficients, or earlier results.
        variables: Names or SymPy symbols, largest first.
        modulus: A prime below 2^64, or 0 for the rationals.
        order: "grevlex", "lex", "deglex", or as in "weight:1,2,3", "block:2,3" and "matrix:1,1;0,-1".
        executor: Computes the bases modulo primes that a basis over the rationals is lifted from.
        algorithm: "auto", "f5c", "signature", "f4", "buchberger", "paper-f5", "paper-f5r" or "paper-f5c".
        certify: Proves a basis over the rationals, which is otherwise probable.
        seed: Decides the primes.
        max_degree: Truncates the basis of homogeneous generators.
        raw: Gives a paper variant's basis as it leaves it, with signatures.
        threads: 1 by default; 0 means one per core.
        timeout: Seconds until `TimeoutError`.
        memory_limit: Bytes until `MemoryError`.
        progress: Draws a progress bar.
    """
    ring = Ring(variables, modulus, order)
    if executor is not None:
        check_liftable(ring, executor, options)
    with Run(options, Options) as run:
        ideal = read_ideal(polynomials, ring, run)
        if executor is not None:
            return Basis(ring, lift(ideal, ring, executor, options, run))
        return Basis(ring, run.create("basis", lib.f5c_basis_compute, ideal))


def eliminate(
    polynomials: Iterable[PolynomialLike],
    variables: Iterable[Variable],
    eliminated: Iterable[Variable],
    *,
    modulus: int = 0,
    order: str = "grevlex",
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Basis:
    """The reduced basis of the members of the ideal in which none of `eliminated` occurs.

    `variables` lists all the variables, and the result keeps them. The other arguments are those of
    `groebner`. Unlike `groebner(...).eliminate(...)`, this needs no basis of the whole ideal in `order`.
    """
    ring = Ring(variables, modulus, order)
    indices = ring.indices_of(eliminated)
    if executor is not None:
        check_liftable(ring, executor, options)
    with Run(options, Options) as run:
        if executor is None:
            ideal = read_ideal(polynomials, ring, run)
            return Basis(ring, run.create("basis", lib.f5c_ideal_eliminate, ideal, indices, len(indices)))
        # A lifter takes whole bases, so the tasks work in an order whose basis contains the answer.
        task_ring = ring.with_order(_elimination_order(indices, len(ring.names)))
        whole = lift(read_ideal(polynomials, task_ring, run), task_ring, executor, options, run)
        part = run.create("basis", lib.f5c_basis_eliminate, whole, indices, len(indices))
        return Basis(ring, run.create("basis", lib.f5c_basis_convert, part, native_order(ring.order)))


def _elimination_order(indices: list[int], count: int) -> str:
    """The degree in the variables at `indices`, and then grevlex."""
    columns = range(count)
    rows = [[int(column in indices) for column in columns], [1] * count]
    rows += [[-int(column == last) for column in columns] for last in reversed(range(1, count))]
    return "matrix:" + ";".join(",".join(map(str, row)) for row in rows)


def is_groebner(
    polynomials: Iterable[PolynomialLike],
    variables: Iterable[Variable],
    *,
    modulus: int = 0,
    order: str = "grevlex",
    **controls: Unpack[Controls],
) -> bool:
    """Whether the polynomials are a Gröbner basis, reduced or not. The answer is exact over any field."""
    ring = Ring(variables, modulus, order)
    with Run(controls) as run:
        return bool(run.integer("int32_t", lib.f5c_ideal_is_groebner, read_ideal(polynomials, ring, run)))
