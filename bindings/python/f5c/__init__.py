"""Exact Gröbner bases over prime fields, the rationals and their extensions.

>>> import f5c
>>> list(f5c.groebner(["x^2+y", "x*y-1"], ["x", "y"], modulus=7))
[y^2+x, x*y+6, x^2+y]
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from . import _native
from ._basis import Basis, ModuleBasis
from ._free_module import FreeModule
from ._groebner import eliminate, groebner, is_groebner
from ._operations import (
    cofactors,
    groebner_with_cofactors,
    intersection,
    kernel,
    quotient,
    radical_contains,
    saturation,
    syzygies,
)
from ._polynomial import Polynomial, RationalFunction
from ._results import Syzygies, Verdict
from ._solutions import RealSolution, Representation, Solutions, solve
from ._statistics import Statistics
from ._trace import Trace, learn

__all__ = [
    "Basis",
    "FreeModule",
    "ModuleBasis",
    "Polynomial",
    "RationalFunction",
    "RealSolution",
    "Representation",
    "Solutions",
    "Statistics",
    "Syzygies",
    "Trace",
    "Verdict",
    "cofactors",
    "eliminate",
    "groebner",
    "groebner_with_cofactors",
    "intersection",
    "is_groebner",
    "kernel",
    "learn",
    "quotient",
    "radical_contains",
    "saturation",
    "solve",
    "syzygies",
]
__version__: str = _native.string(_native.lib.f5c_version())

if TYPE_CHECKING:
    from . import sage as sage
    from . import sympy as sympy
else:

    def __getattr__(name: str) -> object:
        # An adapter imports its host, which takes long and need not be installed.
        if name in ("sage", "sympy"):
            return _import_module(f"{__name__}.{name}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
