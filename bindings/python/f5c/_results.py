"""Results that are not bases, and say whether they are proved."""

from collections.abc import Iterator
from dataclasses import dataclass

from ._free_module import FreeModule
from ._vector import Vector


@dataclass(frozen=True)
class Syzygies:
    """Generators of the relations among some generators. Iterating gives the vectors.

    Attributes:
        vectors: Each has an entry per generator.
        module: Their free module. For homogeneous generators, its shifts are their degrees.
        proved: False if the vectors are only probable: lifted from primes, and not certified.
    """

    vectors: tuple[Vector, ...]
    module: FreeModule
    proved: bool

    def __iter__(self) -> Iterator[Vector]:
        return iter(self.vectors)

    def __len__(self) -> int:
        return len(self.vectors)


@dataclass(frozen=True)
class Verdict:
    """A yes or no, which is true if it `holds`. Over an infinite field it is `proved` only if certified."""

    holds: bool
    proved: bool

    def __bool__(self) -> bool:
        return self.holds
