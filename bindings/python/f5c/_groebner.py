"""The functions that start from generators."""

from __future__ import annotations

from collections.abc import Iterable
from concurrent.futures import Executor
from typing import TYPE_CHECKING, overload

from ._basis import Basis, ModuleBasis, basis_in
from ._field import FieldKeywords, ring_over
from ._free_module import FreeModule
from ._generators import locate, read_modulo
from ._input import PolynomialLike, VectorLike, read_ideal
from ._lifting import check_liftable, lift
from ._native import lib
from ._options import Controls, Options
from ._ring import Variable, native_order
from ._run import Run

if TYPE_CHECKING:
    from typing_extensions import Unpack


@overload
def groebner(  # type: ignore[overload-overlap]
    polynomials: Iterable[PolynomialLike],
    variables: Iterable[Variable],
    *,
    modulus: int = 0,
    parameters: Iterable[Variable] = (),
    minimal_polynomial: PolynomialLike | None = None,
    order: str = "grevlex",
    module: None = None,
    relations: Iterable[PolynomialLike] | None = None,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Basis: ...
@overload
def groebner(
    polynomials: Iterable[VectorLike],
    variables: Iterable[Variable],
    *,
    modulus: int = 0,
    parameters: Iterable[Variable] = (),
    minimal_polynomial: PolynomialLike | None = None,
    order: str = "grevlex",
    module: FreeModule | None = None,
    relations: Iterable[PolynomialLike] | None = None,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> ModuleBasis: ...
def groebner(
    polynomials: Iterable[PolynomialLike] | Iterable[VectorLike],
    variables: Iterable[Variable],
    *,
    modulus: int = 0,
    parameters: Iterable[Variable] = (),
    minimal_polynomial: PolynomialLike | None = None,
    order: str = "grevlex",
    module: FreeModule | None = None,
    relations: Iterable[PolynomialLike] | None = None,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Basis | ModuleBasis:
    """The reduced Gröbner basis: monic, by increasing leading monomial, and empty for the zero ideal.

    Args:
        polynomials: Strings, dicts from exponents to coefficients, earlier results, or those of SymPy, Sage
            or python-flint. Lists or tuples of them are vectors, and give the basis of a submodule.
        variables: Names or SymPy symbols, largest first.
        modulus: A prime of up to 1,024 bits, or 0 for the rationals.
        parameters: Names or SymPy symbols. The coefficients are then rational functions in them.
        minimal_polynomial: Makes the only parameter a root of this irreducible polynomial.
        order: "grevlex", "lex", "deglex", or as in "weight:1,2,3", "block:2,3" and "matrix:1,1;0,-1".
        module: The free module of vectors, if their length does not say all.
        relations: Polynomials to work modulo. They join the generators, in every component.
        executor: Computes the bases modulo primes that a basis over the rationals is lifted from.
        algorithm: "auto", "f5c", "signature", "f4", "buchberger", "paper-f5", "paper-f5r" or "paper-f5c".
        certify: Proves a basis over an infinite field, which is otherwise probable.
        seed: Decides the primes.
        max_degree: Truncates the basis of homogeneous generators.
        raw: Gives a paper variant's basis as it leaves it, with signatures.
        threads: 1 by default; 0 means one per core.
        timeout: Seconds until `TimeoutError`.
        memory_limit: Bytes until `MemoryError`.
        progress: Draws a progress bar.
    """
    generators, module = locate(polynomials, module)
    field = FieldKeywords(modulus=modulus, parameters=parameters, minimal_polynomial=minimal_polynomial)
    with Run(options, Options) as run:
        ring = ring_over(field, variables, order, module, run)
        if executor is not None:
            check_liftable(ring, executor, options)
        ideal = read_modulo(generators, relations, ring, run)
        if executor is not None:
            return basis_in(ring, lift(ideal, ring, executor, options, run))
        return basis_in(ring, run.create("basis", lib.f5c_basis_compute, ideal))


@overload
def eliminate(  # type: ignore[overload-overlap]
    polynomials: Iterable[PolynomialLike],
    variables: Iterable[Variable],
    eliminated: Iterable[Variable],
    *,
    modulus: int = 0,
    parameters: Iterable[Variable] = (),
    minimal_polynomial: PolynomialLike | None = None,
    order: str = "grevlex",
    module: None = None,
    relations: Iterable[PolynomialLike] | None = None,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Basis: ...
@overload
def eliminate(
    polynomials: Iterable[VectorLike],
    variables: Iterable[Variable],
    eliminated: Iterable[Variable],
    *,
    modulus: int = 0,
    parameters: Iterable[Variable] = (),
    minimal_polynomial: PolynomialLike | None = None,
    order: str = "grevlex",
    module: FreeModule | None = None,
    relations: Iterable[PolynomialLike] | None = None,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> ModuleBasis: ...
def eliminate(
    polynomials: Iterable[PolynomialLike] | Iterable[VectorLike],
    variables: Iterable[Variable],
    eliminated: Iterable[Variable],
    *,
    modulus: int = 0,
    parameters: Iterable[Variable] = (),
    minimal_polynomial: PolynomialLike | None = None,
    order: str = "grevlex",
    module: FreeModule | None = None,
    relations: Iterable[PolynomialLike] | None = None,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Basis | ModuleBasis:
    """The reduced basis of the members of the ideal in which none of `eliminated` occurs.

    `variables` lists all the variables, and the result keeps them. The other arguments are those of
    `groebner`. Unlike `groebner(...).eliminate(...)`, this needs no basis of the whole ideal in `order`.
    """
    generators, module = locate(polynomials, module)
    field = FieldKeywords(modulus=modulus, parameters=parameters, minimal_polynomial=minimal_polynomial)
    with Run(options, Options) as run:
        ring = ring_over(field, variables, order, module, run)
        indices = ring.indices_of(eliminated)
        if executor is None:
            ideal = read_modulo(generators, relations, ring, run)
            return basis_in(ring, run.create("basis", lib.f5c_ideal_eliminate, ideal, indices, len(indices)))
        check_liftable(ring, executor, options)
        # A lifter takes whole bases, so the tasks work in an order whose basis contains the answer.
        task_ring = ring.with_order(_elimination_order(indices, len(ring.names)), run)
        whole = lift(read_modulo(generators, relations, task_ring, run), task_ring, executor, options, run)
        part = run.create("basis", lib.f5c_basis_eliminate, whole, indices, len(indices))
        return basis_in(ring, run.create("basis", lib.f5c_basis_convert, part, native_order(ring.order)))


def _elimination_order(indices: list[int], count: int) -> str:
    """The degree in the variables at `indices`, and then grevlex."""
    columns = range(count)
    rows = [[int(column in indices) for column in columns], [1] * count]
    rows += [[-int(column == last) for column in columns] for last in reversed(range(1, count))]
    return "matrix:" + ";".join(",".join(map(str, row)) for row in rows)


def is_groebner(
    polynomials: Iterable[PolynomialLike] | Iterable[VectorLike],
    variables: Iterable[Variable],
    *,
    modulus: int = 0,
    parameters: Iterable[Variable] = (),
    minimal_polynomial: PolynomialLike | None = None,
    order: str = "grevlex",
    module: FreeModule | None = None,
    **controls: Unpack[Controls],
) -> bool:
    """Whether the polynomials are a Gröbner basis, reduced or not. The answer is exact over any field."""
    generators, module = locate(polynomials, module)
    field = FieldKeywords(modulus=modulus, parameters=parameters, minimal_polynomial=minimal_polynomial)
    with Run(controls) as run:
        ring = ring_over(field, variables, order, module, run)
        return bool(run.integer("int32_t", lib.f5c_ideal_is_groebner, read_ideal(generators, ring, run)))
