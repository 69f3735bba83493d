"""Operations on the generators of ideals and submodules."""

# To a type checker a string is also a sequence of strings, so the overloads for polynomials come first.
# mypy: disable-error-code="overload-overlap"

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, TypeAlias, overload

from ._basis import Basis, ModuleBasis, basis_in
from ._field import FieldKeywords, ring_over
from ._free_module import FreeModule, module_of
from ._generators import locate, read_modulo, read_relations
from ._input import PolynomialLike, VectorLike, as_list, read_ideal
from ._native import ffi, lib
from ._options import SolvingOptions
from ._results import Syzygies, Verdict
from ._ring import Ring, Variable
from ._run import Run
from ._vector import Vector, vectors_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

Polynomials: TypeAlias = Iterable[PolynomialLike]
Vectors: TypeAlias = Iterable[VectorLike]


class RingKeywords(SolvingOptions, FieldKeywords, total=False):
    """What the operations on polynomials alone take. `groebner` explains them."""

    order: str
    relations: Polynomials | None


class Keywords(RingKeywords, total=False):
    """What the operations that also serve vectors take."""

    module: FreeModule | None


def _ring(
    variables: Iterable[Variable], keywords: RingKeywords, run: Run, module: FreeModule | None = None
) -> Ring:
    return ring_over(keywords, variables, keywords.get("order", "grevlex"), module, run)


def _place(
    generators: Iterable[object], variables: Iterable[Variable], keywords: Keywords, run: Run
) -> tuple[list[object], Ring]:
    elements, module = locate(generators, keywords.get("module"))
    return elements, _ring(variables, keywords, run, module)


def syzygies(
    generators: Polynomials | Vectors, variables: Iterable[Variable], **keywords: Unpack[Keywords]
) -> Syzygies:
    """Generators of the vectors s with sum(s[i] * generators[i]) = 0. For homogeneous input, minimal."""
    with Run(keywords, Keywords) as run:
        elements, ring = _place(generators, variables, keywords, run)
        inputs = read_ideal(elements, ring, run), read_relations(keywords.get("relations"), ring, run)
        out = ffi.new("f5c_ideal **")
        proved = ffi.new("int32_t *")
        try:
            run.call(lib.f5c_ideal_syzygies, *inputs, outputs=(out, proved))
            return Syzygies(tuple(vectors_of(out[0], ring, run)), module_of(out[0]), bool(proved[0]))
        finally:
            lib.f5c_ideal_free(out[0])


def cofactors(
    generators: Polynomials | Vectors,
    members: Polynomials | Vectors,
    variables: Iterable[Variable],
    **keywords: Unpack[Keywords],
) -> list[Vector]:
    """For each member, a vector t with member = sum(t[i] * generators[i]). `ValueError` if there is none."""
    with Run(keywords, Keywords) as run:
        elements, ring = _place(generators, variables, keywords, run)
        inputs = read_ideal(elements, ring, run), read_ideal(members, ring, run)
        relations = read_relations(keywords.get("relations"), ring, run)
        return vectors_of(run.create("ideal", lib.f5c_ideal_cofactors, *inputs, relations), ring, run)


@overload
def groebner_with_cofactors(
    generators: Polynomials, variables: Iterable[Variable], **keywords: Unpack[Keywords]
) -> tuple[Basis, list[Vector]]: ...
@overload
def groebner_with_cofactors(
    generators: Vectors, variables: Iterable[Variable], **keywords: Unpack[Keywords]
) -> tuple[ModuleBasis, list[Vector]]: ...
def groebner_with_cofactors(
    generators: Polynomials | Vectors, variables: Iterable[Variable], **keywords: Unpack[Keywords]
) -> tuple[Basis | ModuleBasis, list[Vector]]:
    """The reduced basis, and the `cofactors` of its elements."""
    with Run(keywords, Keywords) as run:
        elements, ring = _place(generators, variables, keywords, run)
        inputs = read_ideal(elements, ring, run), read_relations(keywords.get("relations"), ring, run)
        basis, vectors = run.create_both(("basis", "ideal"), lib.f5c_basis_compute_with_cofactors, *inputs)
        return basis_in(ring, basis), vectors_of(vectors, ring, run)


@overload
def quotient(
    generators: Polynomials, divisor: Polynomials, variables: Iterable[Variable], **keywords: Unpack[Keywords]
) -> Basis: ...
@overload
def quotient(
    generators: Vectors, divisor: Polynomials, variables: Iterable[Variable], **keywords: Unpack[Keywords]
) -> ModuleBasis: ...
@overload
def quotient(
    generators: Vectors, divisor: Vectors, variables: Iterable[Variable], **keywords: Unpack[Keywords]
) -> Basis: ...
def quotient(
    generators: Polynomials | Vectors,
    divisor: Polynomials | Vectors,
    variables: Iterable[Variable],
    **keywords: Unpack[Keywords],
) -> Basis | ModuleBasis:
    """The basis of all that the divisor multiplies into the ideal or submodule.

    Vectors divided by polynomials give a submodule, and vectors divided by vectors an ideal.
    """
    with Run(keywords, Keywords) as run:
        elements, ring = _place(generators, variables, keywords, run)
        divisors, divisor_module = locate(divisor, None)
        scalars = ring.with_module(None)
        divisor_ring, result_ring = (ring, scalars) if divisor_module else (scalars, ring)
        inputs = (
            read_modulo(elements, keywords.get("relations"), ring, run),
            read_ideal(divisors, divisor_ring, run),
        )
        return basis_in(result_ring, run.create("basis", lib.f5c_ideal_quotient, *inputs))


@overload
def saturation(
    generators: Polynomials, divisor: Polynomials, variables: Iterable[Variable], **keywords: Unpack[Keywords]
) -> Basis: ...
@overload
def saturation(
    generators: Vectors, divisor: Polynomials, variables: Iterable[Variable], **keywords: Unpack[Keywords]
) -> ModuleBasis: ...
def saturation(
    generators: Polynomials | Vectors,
    divisor: Polynomials,
    variables: Iterable[Variable],
    **keywords: Unpack[Keywords],
) -> Basis | ModuleBasis:
    """The basis of all that some power of the ideal `divisor` multiplies into the ideal or submodule."""
    with Run(keywords, Keywords) as run:
        elements, ring = _place(generators, variables, keywords, run)
        ideal = read_modulo(elements, keywords.get("relations"), ring, run)
        divisors = read_ideal(divisor, ring.with_module(None), run)
        return basis_in(ring, run.create("basis", lib.f5c_ideal_saturation, ideal, divisors))


@overload
def intersection(
    first: Polynomials, second: Polynomials, variables: Iterable[Variable], **keywords: Unpack[Keywords]
) -> Basis: ...
@overload
def intersection(
    first: Vectors, second: Vectors, variables: Iterable[Variable], **keywords: Unpack[Keywords]
) -> ModuleBasis: ...
def intersection(
    first: Polynomials | Vectors,
    second: Polynomials | Vectors,
    variables: Iterable[Variable],
    **keywords: Unpack[Keywords],
) -> Basis | ModuleBasis:
    """The basis of the intersection of two ideals, or of two submodules."""
    with Run(keywords, Keywords) as run:
        elements, ring = _place(first, variables, keywords, run)
        relations = keywords.get("relations")
        # They are read twice, and may be an iterator.
        listed = None if relations is None else as_list(relations)
        inputs = read_modulo(elements, listed, ring, run), read_modulo(second, listed, ring, run)
        return basis_in(ring, run.create("basis", lib.f5c_ideal_intersection, *inputs))


def radical_contains(
    generators: Polynomials,
    polynomial: PolynomialLike,
    variables: Iterable[Variable],
    **keywords: Unpack[RingKeywords],
) -> Verdict:
    """Whether some power of the polynomial is in the ideal."""
    with Run(keywords, RingKeywords) as run:
        ring = _ring(variables, keywords, run)
        inputs = (
            read_modulo(generators, keywords.get("relations"), ring, run),
            read_ideal([polynomial], ring, run),
        )
        holds = ffi.new("int32_t *")
        proved = ffi.new("int32_t *")
        run.call(lib.f5c_ideal_radical_contains, *inputs, outputs=(holds, proved))
        return Verdict(bool(holds[0]), bool(proved[0]))


def kernel(
    images: Polynomials,
    variables: Iterable[Variable],
    source: Iterable[Variable],
    **keywords: Unpack[RingKeywords],
) -> Basis:
    """The basis of the kernel of the map that takes each variable of `source` to one of the images.

    The images and any `relations` are in `variables`; relations make the result their ideal's preimage.
    It is in the variables `source`, and `order` is for those.
    """
    with Run(keywords, RingKeywords) as run:
        source_ring = _ring(source, keywords, run)
        target = source_ring.with_variables(variables, run)
        inputs = read_ideal(images, target, run), source_ring.handle
        relations = read_relations(keywords.get("relations"), target, run)
        return Basis(source_ring, run.create("basis", lib.f5c_ideal_kernel, *inputs, relations))
