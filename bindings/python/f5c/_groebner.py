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
from ._ring import Ring, Variable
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
