"""A Gröbner basis, and the questions that it answers."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Generic, TypeVar, overload

from ._arrays import Arrays, all_of
from ._display import latex_column, listing
from ._free_module import FreeModule
from ._input import PolynomialLike, VectorLike, read_ideal
from ._native import Function, Handle, create, ffi, lib
from ._options import Controls, Options, ProvingOptions
from ._polynomial import Coefficient, Polynomial, polynomial_at, polynomials_of
from ._ring import InRing, Ring, Variable, native_order
from ._run import Run
from ._statistics import Statistics, statistics_of
from ._vector import Vector, vector_at, vectors_of

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

Element = TypeVar("Element")
Input = TypeVar("Input")


class AnyBasis(InRing, Sequence[Element], Generic[Element, Input]):
    """What the bases of ideals and of submodules share. For the latter, read vector for polynomial."""

    def __init__(self, _ring: Ring, _handle: Handle) -> None:
        self._ring = _ring
        self._handle = _handle
        self._elements = create("ideal", lib.f5c_basis_ideal, _handle)
        self._proved = bool(lib.f5c_basis_is_proved(_handle))
        self._statistics: Statistics | None = None

    @property
    def order(self) -> str:
        """The monomial order."""
        return self._ring.order

    @property
    def proved(self) -> bool:
        """False if the basis is only probable: lifted and not certified, or from a pruned trace."""
        return self._proved

    @property
    def truncation(self) -> int | None:
        """The `max_degree` that the basis was computed under."""
        degree: int = lib.f5c_basis_truncation(self._handle)
        return None if degree == lib.F5C_NO_LIMIT else degree

    @property
    def statistics(self) -> Statistics:
        """What the computation took."""
        self._statistics = self._statistics or statistics_of(self._handle)
        return self._statistics

    def normal_forms(self, polynomials: Iterable[Input], **options: Unpack[ProvingOptions]) -> list[Element]:
        """The remainder of each polynomial on division by the basis.

        Over Q(a) and with parameters it is probable unless it is certified.
        """
        with Run(options, ProvingOptions) as run:
            dividends = read_ideal(polynomials, self._ring, run)
            remainders = run.create("ideal", lib.f5c_basis_normal_forms, self._handle, dividends)
            return self._read(remainders, run)

    def divide(
        self, polynomials: Iterable[Input], **controls: Unpack[Controls]
    ) -> list[tuple[Vector, Element]]:
        """For each polynomial, its quotient by each element of the basis, and its remainder."""
        with Run(controls) as run:
            dividends = read_ideal(polynomials, self._ring, run)
            quotients, remainders = run.create_both(
                ("ideal", "ideal"), lib.f5c_basis_divide, self._handle, dividends
            )
            return list(zip(vectors_of(quotients, self._ring, run), self._read(remainders, run), strict=True))

    def contains(self, polynomial: Input, **options: Unpack[ProvingOptions]) -> bool:
        """Whether the polynomial's normal form is zero. (`in` only looks among the elements.)"""
        with Run(options, ProvingOptions) as run:
            candidate = read_ideal([polynomial], self._ring, run)
            return bool(run.integer("int32_t", lib.f5c_basis_contains, self._handle, candidate))

    def leading_ideal(self, **controls: Unpack[Controls]) -> list[Element]:
        """The minimal generators of the leading ideal, increasing."""
        return self._ask(lib.f5c_basis_leading_ideal, controls)

    def standard_monomials(self, **controls: Unpack[Controls]) -> list[Element]:
        """The monomials outside the leading ideal, increasing. `ValueError` if they are infinitely many."""
        return self._ask(lib.f5c_basis_standard_monomials, controls)

    def dimension(self, **controls: Unpack[Controls]) -> int:
        """The Krull dimension of the quotient ring; -1 for the unit ideal."""
        with Run(controls) as run:
            return run.integer("int64_t", lib.f5c_basis_dimension, self._handle)

    def degree(self, **controls: Unpack[Controls]) -> int:
        """The degree of the leading ideal: in dimension 0, the number of solutions with multiplicity."""
        words = ffi.new("uint64_t[]", len(self.variables))
        with Run(controls) as run:
            run.call(lib.f5c_basis_degree, self._handle, outputs=(words, len(words)))
        return sum(int(word) << 64 * place for place, word in enumerate(words))

    def hilbert_numerator(self, **controls: Unpack[Controls]) -> Polynomial:
        """The N in Q[t] for which N/(1-t)^n is the Hilbert series of the quotient by the leading ideal."""
        with Run(controls) as run:
            numerator = run.create("ideal", lib.f5c_basis_hilbert_numerator, self._handle)
            return polynomials_of(numerator, Ring(["t"], 0, "grevlex"), run)[0]

    def denominators(self, **controls: Unpack[Controls]) -> list[Polynomial]:
        """The different denominators in which a parameter occurs, as polynomials in the parameters.

        The elements have a value wherever none of them vanishes. `ValueError` if there are no parameters.
        """
        if self._ring.extension is None:
            raise ValueError("the ring has no parameters")
        with Run(controls) as run:
            found = run.create("ideal", lib.f5c_ideal_denominators, self._elements)
            return polynomials_of(found, self._ring.extension.parameters, run)

    def _ask(self, question: Function, controls: Controls) -> list[Element]:
        with Run(controls) as run:
            return self._read(run.create("ideal", question, self._handle), run)

    @abstractmethod
    def _read(self, ideal: Handle, run: Run) -> list[Element]: ...

    @abstractmethod
    def _element_at(self, index: int) -> Element: ...

    def extend(self, polynomials: Iterable[Input], **options: Unpack[Options]) -> Self:
        """The basis of this ideal and further generators, without redoing the work on this one."""
        with Run(options, Options) as run:
            generators = read_ideal(polynomials, self._ring, run)
            return type(self)(self._ring, run.create("basis", lib.f5c_basis_extend, self._handle, generators))

    def eliminate(self, variables: Iterable[Variable], **options: Unpack[Options]) -> Self:
        """The basis, in the same ring, of the members in which none of the variables occurs."""
        indices = self._ring.indices_of(variables)
        with Run(options, Options) as run:
            handle = run.create("basis", lib.f5c_basis_eliminate, self._handle, indices, len(indices))
            return type(self)(self._ring, handle)

    def convert(self, order: str, **options: Unpack[Options]) -> Self:
        """The basis of the same ideal in another order."""
        with Run(options, Options) as run:
            ring = self._ring.with_order(order, run)
            handle = run.create("basis", lib.f5c_basis_convert, self._handle, native_order(ring.order))
            return type(self)(ring, handle)

    def __len__(self) -> int:
        return len(all_of(self._elements))

    @overload
    def __getitem__(self, index: int) -> Element: ...
    @overload
    def __getitem__(self, index: slice) -> list[Element]: ...
    def __getitem__(self, index: int | slice) -> Element | list[Element]:
        try:
            chosen = all_of(self._elements)[index]
        except IndexError:
            raise IndexError("basis index out of range") from None
        if isinstance(chosen, range):
            return [self[position] for position in chosen]
        return self._element_at(chosen)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, AnyBasis):
            return NotImplemented
        return self._outline() == other._outline() and all(a == b for a, b in zip(self, other, strict=True))

    def __hash__(self) -> int:
        return hash(self._outline())

    def _outline(self) -> object:
        return self.variables, self._ring.field, self.order, self._ring.module, self.truncation, len(self)

    def _repr_latex_(self) -> str:
        return latex_column(self)

    def __reduce__(self) -> tuple[object, ...]:
        if self.truncation is not None:
            raise TypeError("a truncated basis cannot be pickled, but list(basis) can")
        arrays = Arrays.from_ideal(self._elements, self._ring, all_of(self._elements))
        return _assume, (self._ring, arrays), {"_proved": self._proved, "_statistics": self.statistics}


class Basis(AnyBasis[Polynomial, PolynomialLike]):
    """An immutable Gröbner basis, as `groebner` returns it: a sequence by increasing leading monomial."""

    def points(self, **controls: Unpack[Controls]) -> list[tuple[Coefficient, ...]]:
        """The solutions in the field, increasing. `ValueError` unless that is finite and the dimension 0."""
        with Run(controls) as run:
            return self._points(run)

    def _points(self, run: Run) -> list[tuple[Coefficient, ...]]:
        width = len(self.variables)
        points = run.create("points", lib.f5c_basis_points, self._handle)
        total = lib.f5c_points_count(points) * width
        if self.parameters or self.modulus >> 64:
            constants = polynomials_of(
                run.create("ideal", lib.f5c_points_coordinates, points), self._ring, run
            )
            coordinates = [next(iter(constant.terms().values()), 0) for constant in constants]
        else:
            coordinates = ffi.new("uint64_t[]", total)
            run.call(lib.f5c_points_to_residues, points, coordinates, total)
        return [tuple(coordinates[start : start + width]) for start in range(0, total, width)]

    def signatures(self) -> list[tuple[Polynomial, int]]:
        """For each element of a `raw` basis, its signature's monomial and module generator, from 1."""
        indices = ffi.new("uint32_t[]", len(self))
        monomials = create("ideal", lib.f5c_basis_signatures, self._handle, indices, len(self))
        return [(polynomial_at(monomials, self._ring, k), index) for k, index in enumerate(indices)]

    def to_sympy(self) -> list[Any]:
        """The elements as SymPy expressions."""
        from ._sympy import ExpressionWriter

        return list(map(ExpressionWriter(self._ring).expression, self))

    def _read(self, ideal: Handle, run: Run) -> list[Polynomial]:
        return polynomials_of(ideal, self._ring, run)

    def _element_at(self, index: int) -> Polynomial:
        return polynomial_at(self._elements, self._ring, index)

    def __repr__(self) -> str:
        ring = f"variables={self.variables}, {self._ring.describe_field()}, order={self.order!r}"
        return f"Basis({listing(self)}, {ring})"


class ModuleBasis(AnyBasis[Vector, VectorLike]):
    """An immutable Gröbner basis of a submodule: a sequence of tuples of polynomials."""

    @property
    def module(self) -> FreeModule:
        """The free module that the vectors are in."""
        assert self._ring.module is not None
        return self._ring.module

    def _read(self, ideal: Handle, run: Run) -> list[Vector]:
        return vectors_of(ideal, self._ring, run)

    def _element_at(self, index: int) -> Vector:
        return vector_at(self._elements, self._ring, index)

    def __repr__(self) -> str:
        ring = f"variables={self.variables}, {self._ring.describe_field()}, order={self.order!r}"
        return f"ModuleBasis({listing(self)}, {ring}, module={self.module})"


def basis_in(ring: Ring, handle: Handle) -> Basis | ModuleBasis:
    return ModuleBasis(ring, handle) if ring.module else Basis(ring, handle)


def _assume(ring: Ring, arrays: Arrays) -> Basis | ModuleBasis:
    with Run({}) as run:
        return basis_in(ring, run.create("basis", lib.f5c_basis_assume, arrays.to_ideal(ring, run)))
