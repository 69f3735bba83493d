"""Polynomials in the C API's flat layout, which is also how they are pickled."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from ._native import Handle, call, create, ffi, lib
from ._numbers import exact_number
from ._ring import Ring
from ._run import Run

_C_TYPES = {"Q": "uint64_t[]", "q": "int64_t[]", "I": "uint32_t[]"}


def _view(values: array[int]) -> Handle:
    return ffi.from_buffer(_C_TYPES[values.typecode], values) if values else ffi.NULL


def _little_endian(words: array[int]) -> array[int]:
    if sys.byteorder == "big":
        words = words[:]
        words.byteswap()
    return words


class Arrays:
    # Only vectors have their own. Polynomials, pickled ones too, share this one, which stays empty.
    components: array[int] = array("I")
    # With parameters, a numerator and a denominator for each term stand in for `sizes` and `words`.
    fractions: Arrays | None = None

    def __init__(self, polynomials: int = 0, terms: int = 0, variables: int = 0, words: int = 0) -> None:
        self.term_counts = array("Q", [0]) * polynomials
        self.exponents = array("I", [0]) * (terms * variables)
        self.sizes = array("q", [0]) * (2 * terms)
        self.words = array("Q", [0]) * words

    @staticmethod
    def from_ideal(ideal: Handle, ring: Ring, indices: range, run: Run | None = None) -> Arrays:
        """Consecutive polynomials of an `f5c_ideal`. A run makes a long copy interruptible."""
        selection = (ideal, indices.start, len(indices))
        terms, words = ffi.new("uint64_t *"), ffi.new("uint64_t *")
        call(lib.f5c_ideal_measure, *selection, terms, ffi.NULL if ring.extension else words)
        arrays = Arrays(len(indices), terms[0], len(ring.names), words[0])
        if ring.module:
            arrays.components = array("I", [0]) * terms[0]
        shape = (_view(arrays.term_counts), terms[0], _view(arrays.exponents), _view(arrays.components))
        if ring.extension:
            arrays.sizes = array("q")
            inputs = (lib.f5c_ideal_to_fractions, *selection, *shape)
            fractions = run.create("ideal", *inputs) if run else create("ideal", *inputs, ffi.NULL)
            arrays.fractions = Arrays.from_ideal(fractions, ring.extension.parameters, all_of(fractions), run)
            return arrays
        arguments = (*selection, *shape, _view(arrays.sizes), words[0], _view(arrays.words))
        if run:
            run.call(lib.f5c_ideal_to_vector_rationals, *arguments)
        else:
            call(lib.f5c_ideal_to_vector_rationals, *arguments, ffi.NULL)
        return arrays

    @staticmethod
    def empty(ring: Ring, polynomials: int = 0) -> Arrays:
        """So many zeros."""
        arrays = Arrays(polynomials)
        if ring.extension:
            arrays.fractions = Arrays()
        return arrays

    @staticmethod
    def from_terms(terms: Iterable[tuple[Sequence[int], object]], ring: Ring) -> Arrays:
        """One polynomial. With parameters, a coefficient may be `Arrays` of its two parts."""
        arrays = Arrays.empty(ring, polynomials=1)
        for exponents, coefficient in terms:
            if len(exponents) != len(ring.names) or min(exponents) < 0:
                raise ValueError(f"{exponents} is not {len(ring.names)} exponents from 0, one per variable")
            arrays.term_counts[0] += 1
            arrays.exponents.extend(exponents)
            arrays._append_coefficient(coefficient, ring)
        return arrays

    def _append_coefficient(self, coefficient: object, ring: Ring) -> None:
        if self.fractions is not None and isinstance(coefficient, Arrays):
            self.fractions.extend(coefficient)
            return
        number = exact_number(coefficient, ring.modulus)
        if number is None:
            kind = type(coefficient).__name__
            raise TypeError(f"a coefficient must be an exact number such as an int or a Fraction, not {kind}")
        for part in int(number.numerator), int(number.denominator):
            if self.fractions is None:
                self._append_integer(part)
            else:
                self.fractions._append_constant(part, len(ring.parameters))

    def _append_constant(self, value: int, width: int) -> None:
        self.term_counts.append(1)
        self.exponents.extend([0] * width)
        self._append_integer(value)
        self._append_integer(1)

    def _append_integer(self, value: int) -> None:
        size = (value.bit_length() + 63) // 64
        self.sizes.append(-size if value < 0 else size)
        if size == 1:
            self.words.append(abs(value))
        else:
            self.words.extend(_little_endian(array("Q", abs(value).to_bytes(8 * size, "little"))))

    def extend(self, other: Arrays) -> None:
        self.term_counts += other.term_counts
        self.exponents += other.exponents
        self.sizes += other.sizes
        self.words += other.words
        if self.fractions is not None and other.fractions is not None:
            self.fractions.extend(other.fractions)

    def group_entries(self, rank: int, count: int) -> None:
        """Turns these polynomials, which are the entries of one vector after another, into the vectors."""
        entry_counts = self.term_counts
        self.term_counts = array("Q", (sum(entry_counts[k * rank : (k + 1) * rank]) for k in range(count)))
        self.components = array("I")
        for entry, terms in enumerate(entry_counts):
            self.components += array("I", [entry % rank]) * terms

    def split(self, width: int) -> Iterator[Arrays]:
        """Each of these polynomials in `width` variables, whose coefficients are numbers."""
        term = 0
        word = 0
        for count in self.term_counts:
            single = Arrays()
            single.term_counts.append(count)
            single.exponents = self.exponents[term * width : (term + count) * width]
            single.sizes = self.sizes[2 * term : 2 * (term + count)]
            single.words = self.words[word : word + sum(map(abs, single.sizes))]
            term += count
            word += len(single.words)
            yield single

    def entries(self, rank: int, ring: Ring) -> list[Arrays]:
        """The polynomials of one vector."""
        width = len(ring.names)
        entries = [Arrays.empty(ring, polynomials=1) for _ in range(rank)]
        parts = (self.fractions or Arrays()).split(len(ring.parameters))
        start = 0
        for term, component in enumerate(self.components):
            entry = entries[component]
            entry.term_counts[0] += 1
            entry.exponents += self.exponents[term * width : (term + 1) * width]
            if entry.fractions is not None:
                entry.fractions.extend(next(parts))
                entry.fractions.extend(next(parts))
                continue
            sizes = self.sizes[2 * term : 2 * term + 2]
            end = start + abs(sizes[0]) + sizes[1]
            entry.sizes += sizes
            entry.words += self.words[start:end]
            start = end
        return entries

    def to_ideal(self, ring: Ring, run: Run) -> Handle:
        counts = (len(self.term_counts), _view(self.term_counts), len(self.exponents) // len(ring.names))
        monomials = (ring.handle, *counts, _view(self.exponents), _view(self.components))
        if ring.extension and self.fractions is not None:
            fractions = self.fractions.to_ideal(ring.extension.parameters, run)
            return run.create("ideal", lib.f5c_ideal_from_fractions, *monomials, fractions)
        coefficients = (_view(self.sizes), len(self.words), _view(self.words))
        return run.create("ideal", lib.f5c_ideal_from_vector_rationals, *monomials, *coefficients)

    def monomials(self, width: int) -> Iterator[tuple[int, ...]]:
        # One iterator in every place, so that each tuple takes the next `width` exponents.
        return zip(*[iter(self.exponents)] * width, strict=True)

    def terms(self, ring: Ring) -> Iterator[tuple[tuple[int, ...], int | Fraction]]:
        """Those of polynomials whose coefficients are numbers."""
        integers = iter(self.integers())
        for monomial in self.monomials(len(ring.names)):
            numerator, denominator = next(integers), next(integers)
            coefficient = numerator if denominator == 1 else Fraction(numerator, denominator)
            yield monomial, coefficient

    def integers(self) -> list[int]:
        """The numerator and the denominator of each term in turn."""
        if self.sizes.count(1) == len(self.sizes):
            return self.words.tolist()
        octets = _little_endian(self.words).tobytes()
        integers = []
        start = 0
        for size in self.sizes:
            end = start + 8 * abs(size)
            magnitude = int.from_bytes(octets[start:end], "little")
            integers.append(-magnitude if size < 0 else magnitude)
            start = end
        return integers


def all_of(ideal: Handle) -> range:
    return range(lib.f5c_ideal_polynomial_count(ideal))
