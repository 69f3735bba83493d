"""Variables, field and order, and perhaps a free module."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Protocol, TypeAlias

from ._free_module import FreeModule, native_module
from ._native import Handle, c_string, create, lib, unsigned


class SymPyObject(Protocol):
    """A SymPy expression, symbol or `Poly`, recognised without importing SymPy."""

    @property
    def free_symbols(self) -> object: ...


Variable: TypeAlias = str | SymPyObject


def is_sympy(value: object) -> bool:
    return hasattr(value, "free_symbols")


def listed(variables: Iterable[Variable]) -> tuple[Variable, ...]:
    if isinstance(variables, str) or is_sympy(variables):
        raise TypeError("variables must be a list, such as ['x', 'y']")
    variables = tuple(variables)
    for variable in variables:
        if not (isinstance(variable, str) or is_sympy(variable)):
            raise TypeError(f"a variable must be a name or a SymPy symbol, not {type(variable).__name__}")
    return variables


def native_order(order: str) -> Handle:
    return create("order", lib.f5c_order_parse, c_string(order))


class Ring:
    def __init__(
        self, variables: Iterable[Variable], modulus: int, order: str, module: FreeModule | None = None
    ) -> None:
        if isinstance(variables, set | frozenset):
            raise TypeError("variables must be a list, not a set: the basis depends on their order")
        # The caller's own symbols are kept, because SymPy tells them apart by their assumptions.
        self.variables = listed(variables)
        self.names = tuple(map(str, self.variables))
        self.modulus = unsigned("modulus", modulus)
        self.order = str(order)
        order_handle = native_order(self.order)
        names = [c_string(name) for name in self.names]
        self.handle = create("ring", lib.f5c_ring_new, names, len(names), self.modulus, order_handle)
        self.module = module
        if module is not None:
            if not isinstance(module, FreeModule):
                raise TypeError(f"module must be a FreeModule, not {type(module).__name__}")
            self.handle = native_module(self.handle, module)

    def with_module(self, module: FreeModule | None) -> Ring:
        return self if module == self.module else Ring(self.variables, self.modulus, self.order, module)

    @cached_property
    def scalars(self) -> Ring:
        return Ring(self.variables, self.modulus, self.order)

    def with_order(self, order: str) -> Ring:
        return Ring(self.variables, self.modulus, order, self.module)

    def indices_of(self, variables: Iterable[Variable]) -> list[int]:
        names = [str(variable) for variable in listed(variables)]
        if unknown := [name for name in names if name not in self.names]:
            raise ValueError(f"{unknown[0]} is not among the variables {', '.join(self.names)}")
        return [self.names.index(name) for name in names]

    def __reduce__(self) -> tuple[type[Ring], tuple[object, ...]]:
        module = () if self.module is None else (self.module,)
        return Ring, (self.variables, self.modulus, self.order, *module)
