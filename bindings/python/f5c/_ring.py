"""Variables, field and order, and perhaps a free module."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Protocol, TypeAlias

from ._free_module import FreeModule, native_module
from ._native import Handle, c_string, create, lib
from ._numbers import library_of
from ._run import Run

if TYPE_CHECKING:
    from ._polynomial import Polynomial

_MOST_MODULUS_BITS = 1024


class SymPyObject(Protocol):
    """A SymPy expression, symbol or `Poly`, recognised without importing SymPy."""

    @property
    def free_symbols(self) -> object: ...


Variable: TypeAlias = str | SymPyObject


def is_sympy(value: object) -> bool:
    return hasattr(value, "free_symbols")


def listed(variables: Iterable[Variable], role: str = "variables") -> tuple[Variable, ...]:
    if isinstance(variables, str) or is_sympy(variables):
        raise TypeError(f"{role} must be a list, such as ['x', 'y']")
    # The generators of Sage's and python-flint's rings print as their names.
    variables = tuple(str(item) if library_of(item) in ("sage", "flint") else item for item in variables)
    for variable in variables:
        if not (isinstance(variable, str) or is_sympy(variable)):
            raise TypeError(f"a variable must be a name or a SymPy symbol, not {type(variable).__name__}")
    return variables


def ordered(variables: Iterable[Variable], role: str) -> tuple[Variable, ...]:
    """The caller's own symbols are kept, because SymPy tells them apart by their assumptions."""
    if isinstance(variables, set | frozenset):
        raise TypeError(f"{role} must be a list, not a set: the basis depends on their order")
    return listed(variables, role)


def native_order(order: str) -> Handle:
    return create("order", lib.f5c_order_parse, c_string(order))


@dataclass(frozen=True)
class Extension:
    """What is adjoined to the rationals or a prime field: parameters, or one root."""

    parameters: Ring
    minimal_polynomial: Polynomial | None


def _words(modulus: int) -> list[int]:
    return [modulus >> shift & (2**64 - 1) for shift in range(0, modulus.bit_length(), 64)]


class Ring:
    def __init__(
        self,
        variables: Iterable[Variable],
        modulus: int,
        order: str,
        module: FreeModule | None = None,
        extension: Extension | None = None,
        *,
        run: Run | None = None,
        scalars: Handle = None,
    ) -> None:
        """Testing a minimal polynomial can be long. `run` limits that, and the handle `scalars` spares it."""
        self.variables = ordered(variables, "variables")
        self.names = tuple(map(str, self.variables))
        self.modulus = operator.index(modulus)
        if self.modulus < 0 or self.modulus.bit_length() > _MOST_MODULUS_BITS:
            raise ValueError(f"modulus must be 0 or a prime of at most {_MOST_MODULUS_BITS} bits")
        self.order = str(order)
        self.extension = extension
        self._scalars_handle = scalars or self._native_scalars(run)
        self.handle = self._scalars_handle
        self.module = module
        if module is not None:
            if not isinstance(module, FreeModule):
                raise TypeError(f"module must be a FreeModule, not {type(module).__name__}")
            self.handle = native_module(self.handle, module)

    def _native_scalars(self, run: Run | None) -> Handle:
        order = native_order(self.order)
        names = [c_string(name) for name in self.names]
        if self.extension is None:
            words = _words(self.modulus)
            function = lib.f5c_ring_new_with_characteristic
            return create("ring", function, names, len(names), words, len(words), order)
        parameters = self.extension.parameters
        if self.minimal_polynomial is None:
            return create(
                "ring", lib.f5c_ring_new_with_parameters, names, len(names), parameters.handle, order
            )
        run = run or Run({})
        minimal = self.minimal_polynomial._arrays.to_ideal(parameters, run)
        return run.create("ring", lib.f5c_ring_new_with_root, names, len(names), minimal, order)

    @property
    def parameters(self) -> tuple[str, ...]:
        return self.extension.parameters.names if self.extension else ()

    @property
    def minimal_polynomial(self) -> Polynomial | None:
        return self.extension.minimal_polynomial if self.extension else None

    @property
    def field(self) -> object:
        """It is equal for rings over one field."""
        return self.modulus, self.parameters, self.minimal_polynomial

    @property
    def is_finite(self) -> bool:
        return self.modulus != 0 and (self.extension is None or self.minimal_polynomial is not None)

    def describe_field(self) -> str:
        """As keyword arguments."""
        text = f"modulus={self.modulus}"
        if self.parameters:
            text += f", parameters={self.parameters}"
        if self.minimal_polynomial:
            text += f", minimal_polynomial={self.minimal_polynomial}"
        return text

    def with_module(self, module: FreeModule | None) -> Ring:
        if module == self.module:
            return self
        handle = self._scalars_handle
        return Ring(self.variables, self.modulus, self.order, module, self.extension, scalars=handle)

    @cached_property
    def scalars(self) -> Ring:
        # Never the ring itself, which would then hold a cycle and outlive its last use.
        return Ring(
            self.variables, self.modulus, self.order, None, self.extension, scalars=self._scalars_handle
        )

    def with_order(self, order: str, run: Run) -> Ring:
        return Ring(self.variables, self.modulus, order, self.module, self.extension, run=run)

    def with_variables(self, variables: Iterable[Variable], run: Run) -> Ring:
        """The polynomials over the same field in these, under grevlex."""
        return Ring(variables, self.modulus, "grevlex", None, self.extension, run=run)

    def indices_of(self, variables: Iterable[Variable]) -> list[int]:
        names = [str(variable) for variable in listed(variables)]
        if unknown := [name for name in names if name not in self.names]:
            raise ValueError(f"{unknown[0]} is not among the variables {', '.join(self.names)}")
        return [self.names.index(name) for name in names]

    def __reduce__(self) -> tuple[type[Ring], tuple[object, ...]]:
        return Ring, (self.variables, self.modulus, self.order, self.module, self.extension)


class InRing:
    """What every result tells of its ring."""

    _ring: Ring

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, largest first."""
        return self._ring.names

    @property
    def modulus(self) -> int:
        """The characteristic; 0 for the rationals."""
        return self._ring.modulus

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the field's parameters, or that of its root."""
        return self._ring.parameters

    @property
    def minimal_polynomial(self) -> Polynomial | None:
        """That of the field's root, if it has one."""
        return self._ring.minimal_polynomial
