"""The vectors that the library gives back."""

from typing import TypeAlias

from ._arrays import Arrays, all_of
from ._free_module import module_of
from ._native import Handle
from ._polynomial import Polynomial
from ._ring import Ring
from ._run import Run

Vector: TypeAlias = tuple[Polynomial, ...]


def vector_at(ideal: Handle, ring: Ring, index: int) -> Vector:
    assert ring.module is not None
    arrays = Arrays.from_ideal(ideal, ring, range(index, index + 1))
    entries = arrays.entries(ring.module.rank, ring)
    return tuple(Polynomial(ring.scalars, entry) for entry in entries)


def vectors_of(ideal: Handle, ring: Ring, run: Run) -> list[Vector]:
    """The vectors may be in any free module over the polynomials of `ring`."""
    ring = ring.with_module(module_of(ideal))
    # Splitting into entries is Python's work, so it stays on the calling thread, where Ctrl-C can stop it.
    vectors = []
    for index in all_of(ideal):
        run.seconds_left()
        vectors.append(vector_at(ideal, ring, index))
    return vectors
