"""Sage's Gröbner bases, computed by the library. Sage itself computes what the library cannot."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any, cast

from sage.rings.polynomial.multi_polynomial_ideal import MPolynomialIdeal
from sage.rings.polynomial.multi_polynomial_sequence import PolynomialSequence
from sage.structure.proof.proof import get_flag

from ._host import check_options, reduced_basis
from ._options import SolvingOptions
from ._sage_rings import host_ring, terms_of
from ._sage_variety import variety_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["groebner_basis", "install", "uninstall"]

# What `install` displaced from the class of ideals; None for what the class only inherited.
_replaced: dict[str, Any] = {}


def groebner_basis(ideal: Any, *, proof: bool | None = None, **options: Unpack[SolvingOptions]) -> Any:
    """What `ideal.groebner_basis()` returns. It stays in the ideal's cache, where Sage's methods find it.

    Over an infinite field the basis is certified if `proof` is true, which by default is Sage's
    `proof.polynomial()`. The other keywords are those of `install`.
    """
    check_options(options)
    basis = _cached_basis(ideal, _with_proof(options, proof))
    return ideal.groebner_basis() if basis is None else basis


def install(*, default: bool = False, **options: Unpack[SolvingOptions]) -> None:
    """Adds `algorithm="f5c"` to the methods `groebner_basis` and `variety` of Sage's ideals.

    With `default=True` it also serves the calls that name no algorithm, Sage's own among them.
    The other keywords are those of `f5c.groebner`: `algorithm`, `seed`, `threads`, `timeout`, `memory_limit`,
    `progress`, and `certify`, which overrides Sage's flag. A second call replaces the keywords of the first.
    """
    check_options(options)
    uninstall()
    for name in "groebner_basis", "variety":
        _replaced[name] = vars(MPolynomialIdeal).get(name)
    MPolynomialIdeal.groebner_basis = _BasisAttribute(_replaced["groebner_basis"], default, options)
    MPolynomialIdeal.variety = _variety_method(default, options)


def uninstall() -> None:
    """Undoes `install`, if that was called."""
    while _replaced:
        name, own = _replaced.popitem()
        if own is None:
            delattr(MPolynomialIdeal, name)
        else:
            setattr(MPolynomialIdeal, name, own)


def _with_proof(options: SolvingOptions, proof: bool | None) -> SolvingOptions:
    if proof is None and "certify" in options:
        return options
    return {**options, "certify": bool(get_flag(proof, "polynomial"))}


def _cached_basis(ideal: Any, options: SolvingOptions) -> Any:
    """None if it is Sage's to compute."""
    ring = ideal.ring()
    host = host_ring(ring)
    if host is None:
        return None
    method = ideal.groebner_basis
    if method.is_in_cache():
        cached = method.cache[method.get_key()]
        if not options["certify"] or getattr(cached, "_f5c_proved", True):
            return cached
    found = reduced_basis(map(terms_of, ideal.gens()), host, options)
    if found is None:
        return None
    # For Sage the basis of the zero ideal is [0].
    elements = [ring(terms) for terms in found.polynomials] or [ring.zero()]
    basis = PolynomialSequence(ring, elements, immutable=True)
    basis._f5c_proved = found.proved
    method.set_cache(basis)
    return basis


class _BasisAttribute:
    """Stands in for the class's `groebner_basis`.

    Sage stores a cached method in each ideal that has used it. Having `__set__` puts this attribute before
    those, so that it also serves ideals from before `install`, and leaves nothing in them afterwards.
    """

    def __init__(self, own: Any, default: bool, options: SolvingOptions) -> None:
        self._own = own
        self._default = default
        self._options = options

    def __get__(self, ideal: Any, owner: type) -> Any:
        if ideal is None:
            return self._own.__get__(None, owner)
        own = vars(ideal).get("groebner_basis")
        if own is None:
            own = self._own.__get__(ideal, owner)
        return _BasisMethod(ideal, own, self._default, self._options)

    def __set__(self, ideal: Any, method: Any) -> None:
        vars(ideal)["groebner_basis"] = method

    def __delete__(self, ideal: Any) -> None:
        del vars(ideal)["groebner_basis"]


class _BasisMethod:
    """One ideal's `groebner_basis`. Its cache and all its other attributes are those of Sage's method."""

    def __init__(self, ideal: Any, own: Any, default: bool, options: SolvingOptions) -> None:
        self._ideal = ideal
        self._own = own
        self._default = default
        self._options = options

    def __getattr__(self, name: str) -> Any:
        return getattr(self._own, name)

    @property
    def __doc__(self) -> Any:  # type: ignore[override]
        return self._own.__doc__

    def __call__(self, algorithm: str | None = "", *bounds: Any, **keywords: Any) -> Any:
        if algorithm != "f5c" and (algorithm or not self._default):
            return self._own(algorithm, *bounds, **keywords)
        options = _take_options(keywords, self._options)
        # What is left asks for a bound or a protocol, which are Singular's.
        is_plain = all(value is None or value is False for value in (*bounds, *keywords.values()))
        basis = _cached_basis(self._ideal, options) if is_plain else None
        return self._own("", *bounds, **keywords) if basis is None else basis


def _take_options(keywords: dict[str, Any], installed: SolvingOptions) -> SolvingOptions:
    """Removes the library's keywords from those of a call."""
    given = {name: keywords.pop(name) for name in SolvingOptions.__annotations__ if name in keywords}
    return _with_proof(cast(SolvingOptions, {**installed, **given}), keywords.pop("proof", None))


def _variety_method(default: bool, installed: SolvingOptions) -> Callable[..., Any]:
    inherited = next(vars(base)["variety"] for base in MPolynomialIdeal.__mro__ if "variety" in vars(base))

    def own(ideal: Any, *arguments: Any, **keywords: Any) -> Any:
        return inherited.__get__(ideal, type(ideal))(*arguments, **keywords)

    @wraps(inherited, assigned=["__doc__"], updated=[])
    def variety(ideal: Any, ring: Any = None, **keywords: Any) -> Any:
        if keywords.get("algorithm", "f5c" if default else None) != "f5c":
            return own(ideal, ring, **keywords)
        keywords.pop("algorithm", None)
        options = _take_options(keywords, installed)
        points = None if keywords else variety_of(ideal, ring, options)
        return own(ideal, ring, **keywords) if points is None else points

    return variety
