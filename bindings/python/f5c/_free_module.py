"""Where vectors live."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ._native import Handle, create, ffi, lib, unsigned

_ORDERS = {"top": lib.F5C_MODULE_TERM_OVER_POSITION, "pot": lib.F5C_MODULE_POSITION_OVER_TERM}


@dataclass(frozen=True)
class FreeModule:
    """The rank of vectors, and how their terms compare. The first component is the largest.

    Attributes:
        rank: The number of components.
        order: "top" compares monomials first, and "pot" components.
        shifts: The degree of each component's generator, or empty if all are 0.
    """

    rank: int
    order: str = "top"
    shifts: Sequence[int] = ()

    def __post_init__(self) -> None:
        unsigned("rank", self.rank)
        if self.order not in _ORDERS:
            raise ValueError(f"unknown module order {self.order!r}: use {', '.join(_ORDERS)}")
        shifts = tuple(unsigned("a shift", shift, 32) for shift in self.shifts)
        if shifts and len(shifts) != self.rank:
            raise ValueError(f"there are {len(shifts)} shifts for the rank {self.rank}")
        # Equal modules must compare equal.
        object.__setattr__(self, "shifts", shifts if any(shifts) else ())


def native_module(scalars: Handle, module: FreeModule) -> Handle:
    shifts = module.shifts or ffi.NULL
    return create("ring", lib.f5c_ring_new_module, scalars, module.rank, shifts, _ORDERS[module.order])


def module_of(ideal: Handle) -> FreeModule:
    """That of an `f5c_ideal` of vectors."""
    ring = create("ring", lib.f5c_ideal_ring, ideal)
    rank = lib.f5c_ring_rank(ring)
    order = next(name for name, code in _ORDERS.items() if code == lib.f5c_ring_module_order(ring))
    return FreeModule(rank, order, [lib.f5c_ring_shift(ring, component) for component in range(rank)])
