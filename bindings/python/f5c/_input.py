"""Reading a caller's polynomials and vectors, in whichever form each comes."""

import sys
from collections import Counter, OrderedDict, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TypeAlias

from ._arrays import Arrays, all_of
from ._foreign import ForeignPolynomial, is_foreign_polynomial, read_foreign
from ._native import Handle, lib
from ._numbers import NumberLike, check_modulus, exact_number
from ._polynomial import Polynomial, RationalFunction, polynomial_at
from ._ring import Ring, SymPyObject, is_sympy
from ._run import Run

CoefficientLike: TypeAlias = NumberLike | RationalFunction
PolynomialLike: TypeAlias = (
    str
    | CoefficientLike
    | Mapping[tuple[int, ...], CoefficientLike]
    | Polynomial
    | SymPyObject
    | ForeignPolynomial
)
# A list or a tuple. A string is a sequence too, but it is a polynomial.
VectorLike: TypeAlias = Sequence[PolynomialLike]

# Any other subclass of dict may be a polynomial whose exponents belong to variables of its own.
_PLAIN_DICTS = (dict, OrderedDict, defaultdict, Counter)


def as_list(polynomials: Iterable[object]) -> list[object]:
    # Each of these is one polynomial, though it can be iterated over.
    is_single = isinstance(polynomials, str | bytes | Mapping) or is_foreign_polynomial(polynomials)
    if is_single or not isinstance(polynomials, Iterable):
        raise TypeError("polynomials must be a list, such as ['x^2+y', 'x*y-1']")
    return list(polynomials)


def read_ideal(polynomials: Iterable[object], ring: Ring, run: Run) -> Handle:
    """Reads vectors if the ring is a free module."""
    elements = as_list(polynomials)
    scalars = ring.scalars if ring.module else ring
    # Python's share of the work stays on the calling thread, where Ctrl-C can stop it.
    items = []
    for place, polynomial in _entries(elements, ring):
        with _blaming(place):
            items.append((place, _text_or_arrays(polynomial, scalars)))

    def join() -> Handle:
        arrays = Arrays.empty(ring)
        for place, item in items:
            with _blaming(place):
                arrays.extend(_parse(item, scalars, run) if isinstance(item, str) else item)
        if ring.module:
            arrays.group_entries(ring.module.rank, len(elements))
        return arrays.to_ideal(ring, run)

    return run.interruptibly(join)


def read_polynomial(polynomial: object, place: str, ring: Ring, run: Run) -> Polynomial:
    with _blaming(place):
        item = _text_or_arrays(polynomial, ring)
        arrays = _parse(item, ring, run) if isinstance(item, str) else item
        return polynomial_at(arrays.to_ideal(ring, run), ring, 0, run)


def _entries(elements: list[object], ring: Ring) -> Iterator[tuple[str, object]]:
    """Each polynomial, or each entry of each vector, after its place."""
    for index, element in enumerate(elements):
        if ring.module is None:
            yield f"polynomials[{index}]", element
        elif not isinstance(element, list | tuple):
            raise TypeError(f"vectors[{index}]: a vector is a list or a tuple, not {type(element).__name__}")
        elif len(element) != ring.module.rank:
            raise ValueError(
                f"vectors[{index}]: it has {len(element)} entries, and the rank is {ring.module.rank}"
            )
        else:
            yield from ((f"vectors[{index}][{place}]", entry) for place, entry in enumerate(element))


@contextmanager
def _blaming(place: str) -> Iterator[None]:
    try:
        yield
    except (TypeError, ValueError, OverflowError) as error:
        error.args = (f"{place}: {error}",)
        raise


def _text_or_arrays(polynomial: object, ring: Ring) -> str | Arrays:
    if isinstance(polynomial, str):
        return polynomial
    if isinstance(polynomial, Polynomial):
        _check_field(polynomial, ring)
        has_same_names = (polynomial.variables, polynomial.parameters) == (ring.names, ring.parameters)
        return polynomial._arrays if has_same_names else str(polynomial)
    if isinstance(polynomial, RationalFunction) or exact_number(polynomial, ring.modulus) is not None:
        return Arrays.from_terms([((0,) * len(ring.names), _coefficient(polynomial, ring))], ring)
    if is_sympy(polynomial) or _is_sympy_ring_element(polynomial):
        from ._sympy import terms_of

        return Arrays.from_terms(terms_of(polynomial, ring), ring)
    if is_foreign_polynomial(polynomial):
        return read_foreign(polynomial, ring)
    kind = type(polynomial)
    if isinstance(polynomial, dict) and kind not in _PLAIN_DICTS:
        raise TypeError(
            f"{kind.__name__} is an unknown subclass of dict: "
            f"if its keys are exponents of {', '.join(ring.names)}, convert it with dict()"
        )
    if isinstance(polynomial, Mapping):
        terms = ((exponents, _coefficient(value, ring)) for exponents, value in polynomial.items())
        return Arrays.from_terms(terms, ring)
    raise TypeError(f"{kind.__name__} is not text, an exact number, a dict of terms or a known polynomial")


def _check_field(polynomial: Polynomial, ring: Ring) -> None:
    """Refuses a modulus or a relation that the ring would forget."""
    check_modulus(polynomial.modulus, ring.modulus)
    if polynomial.minimal_polynomial not in (None, ring.minimal_polynomial):
        own = polynomial.minimal_polynomial
        raise ValueError(f"its minimal polynomial is {own}, not {ring.minimal_polynomial}")


def _coefficient(value: object, ring: Ring) -> object:
    """As `Arrays.from_terms` takes it."""
    if not isinstance(value, RationalFunction):
        return value
    arrays = Arrays()
    for part in value.numerator, value.denominator:
        if not isinstance(part, Polynomial) or part.parameters or part.variables != ring.parameters:
            raise ValueError(f"a coefficient is not made of polynomials in the parameters {ring.parameters}")
        _check_field(part, ring)
        arrays.extend(part._arrays)
    return arrays


def _is_sympy_ring_element(value: object) -> bool:
    # Whoever has one has imported SymPy, and nobody else should wait for that.
    rings = sys.modules.get("sympy.polys.rings")
    return rings is not None and isinstance(value, rings.PolyElement)


def _parse(text: str, ring: Ring, run: Run) -> Arrays:
    encoded = text.encode()
    ideal = run.create("ideal", lib.f5c_ideal_parse, ring.handle, encoded, len(encoded))
    indices = all_of(ideal)
    if len(indices) != 1:
        raise ValueError(f"a string must hold one polynomial, and this one holds {len(indices)}")
    return Arrays.from_ideal(ideal, ring, indices, run)
