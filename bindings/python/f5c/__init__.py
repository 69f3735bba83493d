"""Exact Gröbner bases over prime fields and the rationals.

>>> import f5c
>>> list(f5c.groebner(["x^2+y", "x*y-1"], ["x", "y"], modulus=7))
[y^2+x, x*y+6, x^2+y]
"""

from . import _native
from ._basis import Basis
from ._groebner import eliminate, groebner, is_groebner
from ._polynomial import Polynomial
from ._solutions import RealSolution, Representation, Solutions, solve
from ._statistics import Statistics

__all__ = [
    "Basis",
    "Polynomial",
    "RealSolution",
    "Representation",
    "Solutions",
    "Statistics",
    "eliminate",
    "groebner",
    "is_groebner",
    "solve",
]
__version__: str = _native.string(_native.lib.f5c_version())
