"""Telling an ideal's generators from a submodule's, and adding the relations of a quotient ring."""

from collections.abc import Iterable

from ._basis import ModuleBasis
from ._free_module import FreeModule
from ._input import as_list, read_ideal
from ._native import Handle, ffi, lib
from ._results import Syzygies
from ._ring import Ring
from ._run import Run


def locate(generators: Iterable[object], module: FreeModule | None) -> tuple[list[object], FreeModule | None]:
    """The generators, and their free module: the given one, or what they show. Polynomials have none."""
    elements = as_list(generators)
    if module is None and isinstance(generators, ModuleBasis | Syzygies):
        return elements, generators.module
    if module is None and elements and isinstance(elements[0], list | tuple):
        return elements, FreeModule(len(elements[0]))
    return elements, module


def read_relations(relations: Iterable[object] | None, ring: Ring, run: Run) -> Handle:
    return ffi.NULL if relations is None else read_ideal(relations, ring.with_module(None), run)


def read_modulo(
    generators: Iterable[object], relations: Iterable[object] | None, ring: Ring, run: Run
) -> Handle:
    """The generators, and then any relations in every component."""
    ideal = read_ideal(generators, ring, run)
    if relations is None:
        return ideal
    return run.create("ideal", lib.f5c_ideal_sum, ideal, read_relations(relations, ring, run))
