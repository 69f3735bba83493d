"""Polynomials in the C API's flat layout, which is also how they are pickled."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from numbers import Rational

from ._native import Handle, call, ffi, lib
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
        call(lib.f5c_ideal_measure, *selection, terms, words)
        arrays = Arrays(len(indices), terms[0], len(ring.names), words[0])
        if ring.module:
            arrays.components = array("I", [0]) * terms[0]
        shape = (_view(arrays.term_counts), terms[0], _view(arrays.exponents), _view(arrays.components))
        arguments = (*selection, *shape, _view(arrays.sizes), words[0], _view(arrays.words))
        if run:
            run.call(lib.f5c_ideal_to_vector_rationals, *arguments)
        else:
            call(lib.f5c_ideal_to_vector_rationals, *arguments, ffi.NULL)
        return arrays

    @staticmethod
    def from_terms(terms: Iterable[tuple[Sequence[int], object]], ring: Ring) -> Arrays:
        """One polynomial."""
        arrays = Arrays(polynomials=1)
        for exponents, coefficient in terms:
            if len(exponents) != len(ring.names) or min(exponents) < 0:
                raise ValueError(f"{exponents} is not {len(ring.names)} exponents from 0, one per variable")
            if not isinstance(coefficient, Rational):
                raise TypeError(
                    f"a coefficient must be an int or a Fraction, not {type(coefficient).__name__}"
                )
            arrays.term_counts[0] += 1
            arrays.exponents.extend(exponents)
            arrays._append_integer(int(coefficient.numerator))
            arrays._append_integer(int(coefficient.denominator))
        return arrays

    def _append_integer(self, value: int) -> None:
        size = (value.bit_length() + 63) // 64
        self.sizes.append(-size if value < 0 else size)
        self.words.extend(_little_endian(array("Q", abs(value).to_bytes(8 * size, "little"))))

    def extend(self, other: Arrays) -> None:
        self.term_counts += other.term_counts
        self.exponents += other.exponents
        self.sizes += other.sizes
        self.words += other.words

    def group_entries(self, rank: int, count: int) -> None:
        """Turns these polynomials, which are the entries of one vector after another, into the vectors."""
        entry_counts = self.term_counts
        self.term_counts = array("Q", (sum(entry_counts[k * rank : (k + 1) * rank]) for k in range(count)))
        self.components = array("I")
        for entry, terms in enumerate(entry_counts):
            self.components += array("I", [entry % rank]) * terms

    def entries(self, rank: int, width: int) -> list[Arrays]:
        """The polynomials of one vector in `width` variables."""
        entries = [Arrays(polynomials=1) for _ in range(rank)]
        start = 0
        for term, component in enumerate(self.components):
            sizes = self.sizes[2 * term : 2 * term + 2]
            end = start + abs(sizes[0]) + sizes[1]
            entry = entries[component]
            entry.term_counts[0] += 1
            entry.exponents += self.exponents[term * width : (term + 1) * width]
            entry.sizes += sizes
            entry.words += self.words[start:end]
            start = end
        return entries

    def to_ideal(self, ring: Ring, run: Run) -> Handle:
        shape = (len(self.term_counts), _view(self.term_counts), len(self.sizes) // 2, _view(self.exponents))
        coefficients = (_view(self.sizes), len(self.words), _view(self.words))
        return run.create(
            "ideal",
            lib.f5c_ideal_from_vector_rationals,
            ring.handle,
            *shape,
            _view(self.components),
            *coefficients,
        )

    def terms(self, ring: Ring) -> Iterator[tuple[tuple[int, ...], int | Fraction]]:
        width, integers = len(ring.names), self._integers()
        for start in range(0, len(self.exponents), width):
            numerator, denominator = next(integers), next(integers)
            coefficient = numerator if denominator == 1 else Fraction(numerator, denominator)
            yield tuple(self.exponents[start : start + width]), coefficient

    def _integers(self) -> Iterator[int]:
        words, start = _little_endian(self.words), 0
        for size in self.sizes:
            magnitude = int.from_bytes(words[start : start + abs(size)], "little")
            start += abs(size)
            yield -magnitude if size < 0 else magnitude


def all_of(ideal: Handle) -> range:
    return range(lib.f5c_ideal_polynomial_count(ideal))
