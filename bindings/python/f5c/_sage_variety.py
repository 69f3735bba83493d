"""The points of a Sage ideal, from the library's solutions."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from sage.misc.converting_dict import KeyConvertingDict
from sage.rings.fraction_field import FractionField_generic

from ._host import Terms, dense, finite_points, representations
from ._options import SolvingOptions
from ._sage_rings import host_ring, terms_of


def variety_of(ideal: Any, target: Any, options: SolvingOptions) -> list[Any] | None:
    """The points over `target`, or over the ideal's own field. None if they are Sage's to find or refuse."""
    ring = ideal.ring()
    host = host_ring(ring)
    # Under a local order the ideal is another one, so only a global order may be dropped below.
    if host is None or not all((variable + 1).lm() == variable for variable in ring.gens()):
        return None
    field = ring.base_ring()
    target = field if target is None else target
    if isinstance(field, FractionField_generic) or not _is_exact_extension(target, field):
        return None
    # The points do not depend on the order, so the cheapest one serves.
    host = replace(host, order="grevlex")
    generators = map(terms_of, ideal.gens())
    if target is field and field.is_finite():
        points = finite_points(generators, host, options)
    else:
        parts = representations(generators, host, options)
        points = None if parts is None else [point for part in parts for point in _roots(part, field, target)]
    if points is None:
        return None
    return [_point(ring.change_ring(target), coordinates) for coordinates in points]


def _is_exact_extension(target: Any, field: Any) -> bool:
    return bool(target.is_exact() and target.is_field() and target.has_coerce_map_from(field))


def _roots(part: list[Terms], field: Any, target: Any) -> Iterator[list[Any]]:
    """The coordinates of a part's solutions in `target`."""
    line = field["t"]
    eliminant, *fractions = (line(dense(terms, 0)) for terms in part)
    # Modulo a factor the degrees drop, and a rational coordinate comes out as a plain number.
    for factor, _ in eliminant.factor():
        roots = factor.roots(target, multiplicities=False)
        if not roots:
            continue
        denominator, *numerators = (polynomial % factor for polynomial in fractions)
        for root in roots:
            below = denominator(root)
            yield [numerator(root) / below for numerator in numerators]


def _point(ring: Any, coordinates: list[Any]) -> Any:
    """As Sage gives one: the last variable comes first, and whatever converts to a variable is a key."""
    pairs = list(zip(ring.gens(), map(ring.base_ring(), coordinates), strict=True))
    return KeyConvertingDict(ring, pairs[::-1])
