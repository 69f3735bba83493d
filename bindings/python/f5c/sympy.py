"""SymPy's Gröbner bases, computed by the library. SymPy itself computes what the library cannot."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, cast

import sympy
from sympy.polys import groebnertools, polyoptions
from sympy.polys.rings import PolyRing

from ._host import HostRing, check_options, reduced_basis
from ._options import SolvingOptions
from ._sympy_fields import field_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["groebner", "install", "uninstall"]

_ORDERS = {sympy.lex: "lex", sympy.grlex: "deglex", sympy.grevlex: "grevlex"}

# SymPy looks these up at each call, so replacing them also reaches whoever has imported `groebner` already.
_METHODS = ("_buchberger", "_f5b")
_replaced: dict[str, Callable[..., list[Any]]] = {}


def groebner(F: Any, *gens: Any, **args: Any) -> Any:
    """What `sympy.groebner` returns for the same arguments: a `GroebnerBasis`.

    It also takes the keywords of `install`, and so certifies unless it is given `certify=False`.
    """
    ours = {name: args.pop(name) for name in SolvingOptions.__annotations__ if name in args}
    options = cast(SolvingOptions, ours)
    check_options(options)
    polyoptions.allowed_flags(args, ["polys", "method"])
    try:
        polys, settings = sympy.parallel_poly_from_expr(F, *gens, **args)
    except sympy.PolificationFailed as failure:
        raise sympy.ComputationFailed("groebner", len(F), failure) from failure
    ring = PolyRing(settings.gens, settings.domain, settings.order)
    generators = [ring.from_dict(poly.as_dict(native=True)) for poly in polys if poly]
    basis = None
    # An unknown method is SymPy's to refuse.
    if settings.method is None or f"_{settings.method}" in _METHODS:
        basis = _basis_over_any_domain(generators, ring, options)
    if basis is None:
        basis = groebnertools.groebner(generators, ring, method=settings.method)
    return sympy.GroebnerBasis._new([sympy.Poly._from_dict(element, settings) for element in basis], settings)


def install(**options: Unpack[SolvingOptions]) -> None:
    """Makes `sympy.groebner` use the library, and with it `solve`, `minimal_polynomial` and the like.

    The keywords are those of `f5c.groebner`: `certify`, `algorithm`, `seed`, `threads`, `timeout`,
    `memory_limit` and `progress`. SymPy's answers are exact, so here `certify` is true by default.
    A second call replaces the keywords of the first.
    """
    check_options(options)
    uninstall()
    for name in _METHODS:
        _replaced[name] = getattr(groebnertools, name)
        setattr(groebnertools, name, _in_place_of(_replaced[name], options))


def uninstall() -> None:
    """Undoes `install`, if that was called."""
    while _replaced:
        setattr(groebnertools, *_replaced.popitem())


def _in_place_of(own: Callable[..., list[Any]], options: SolvingOptions) -> Callable[..., list[Any]]:
    def method(generators: list[Any], ring: Any) -> list[Any]:
        basis = _basis_over_field(generators, ring, options)
        return own(generators, ring) if basis is None else basis

    return method


def _basis_over_any_domain(generators: list[Any], ring: Any, options: SolvingOptions) -> list[Any] | None:
    """Over a ring such as ZZ, SymPy's basis is that over its fractions, without denominators."""
    if ring.domain.is_Field:
        return _basis_over_field(generators, ring, options)
    if not ring.domain.has_assoc_Field:
        return None
    wider = ring.clone(domain=ring.domain.get_field())
    basis = _basis_over_field([generator.set_ring(wider) for generator in generators], wider, options)
    if basis is None:
        return None
    return [element.clear_denoms()[1].set_ring(ring) for element in basis]


def _basis_over_field(generators: list[Any], ring: Any, options: SolvingOptions) -> list[Any] | None:
    field = field_of(ring.domain)
    # Any function may be an order, so it need not have a hash.
    order = next((name for known, name in _ORDERS.items() if known == ring.order), None)
    if field is None or order is None:
        return None
    basis = reduced_basis(generators, HostRing(field, ring.ngens, order), {"certify": True, **options})
    if basis is None:
        return None
    return [ring.dtype(terms) for terms in basis.polynomials]
