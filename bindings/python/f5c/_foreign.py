"""Reading the polynomials of python-flint and Sage, whose variables are matched by name."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Protocol

from ._arrays import Arrays
from ._numbers import check_modulus, exact_number, library_of
from ._ring import Ring

_FLINT_POLYNOMIALS = ("fmpz_mpoly", "fmpq_mpoly", "nmod_mpoly", "fmpz_mod_mpoly")
_FLINT_UNIVARIATES = ("fmpz_poly", "fmpq_poly", "nmod_poly", "fmpz_mod_poly")


class ForeignPolynomial(Protocol):
    """A polynomial of python-flint or Sage."""

    def derivative(self, *arguments: Any, **keywords: Any) -> Any: ...


def is_foreign_polynomial(value: object) -> bool:
    library = library_of(value)
    if library == "sage":
        from ._sage_rings import is_polynomial

        return is_polynomial(value)
    return library == "flint" and type(value).__name__ in _FLINT_POLYNOMIALS + _FLINT_UNIVARIATES


def read_foreign(polynomial: Any, ring: Ring) -> Arrays:
    if library_of(polynomial) == "sage":
        return _read_sage(polynomial, ring)
    if type(polynomial).__name__ in _FLINT_UNIVARIATES:
        if len(ring.names) != 1:
            raise ValueError(f"{type(polynomial).__name__} does not name its variable, so there must be one")
        terms = (((exponent,), value) for exponent, value in enumerate(polynomial.coeffs()))
        return Arrays.from_terms(terms, ring)
    context = polynomial.context()
    if hasattr(context, "modulus"):
        check_modulus(int(context.modulus()), ring.modulus)
    return Arrays.from_terms(_placed(polynomial.to_dict(), context.names(), ring), ring)


def _read_sage(polynomial: Any, ring: Ring) -> Arrays:
    from ._host import HostExtension, numbers_of
    from ._sage_rings import field_of, terms_of

    base = polynomial.base_ring()
    field = field_of(base)
    if field is None:
        raise ValueError(f"its coefficients are in {base}, which is no field of the library's")
    ground = field.ground if isinstance(field, HostExtension) else field
    check_modulus(ground.modulus, ring.modulus)
    names = polynomial.parent().variable_names()
    if not isinstance(field, HostExtension):
        return Arrays.from_terms(_placed(numbers_of(terms_of(polynomial), field), names, ring), ring)
    if ring.extension is None:
        raise ValueError(f"its coefficients are in {base}, and no parameters are given")
    if field.minimal_polynomial is not None:
        _check_root(field.minimal_polynomial, base, ring)
    parameters = ring.extension.parameters
    fractions = {}
    for monomial, value in terms_of(polynomial).items():
        fractions[monomial] = Arrays()
        for part in field.to_parts(value):
            terms = _placed(part, base.variable_names(), parameters)
            fractions[monomial].extend(Arrays.from_terms(terms, parameters))
    return Arrays.from_terms(_placed(fractions, names, ring), ring)


def _check_root(minimal: Mapping[tuple[int, ...], Any], base: Any, ring: Ring) -> None:
    """Refuses a ring whose minimal polynomial is no multiple of this one."""
    wanted = ring.minimal_polynomial._numbers() if ring.minimal_polynomial else {}
    if wanted.keys() == minimal.keys():
        top = max(wanted)
        # The library's polynomial has whole coefficients, which multiply with any of Sage's.
        differences = (minimal[key] * wanted[top] - minimal[top] * wanted[key] for key in wanted)
        if all(exact_number(difference, ring.modulus) == 0 for difference in differences):
            return
    raise ValueError(
        f"its coefficients are in {base}, but the minimal polynomial is {ring.minimal_polynomial}"
    )


def _placed(
    terms: Mapping[Any, Any], names: Sequence[str], ring: Ring
) -> Iterator[tuple[Sequence[int], Any]]:
    """The terms, with the exponents of `names` moved to the places of those names in the ring."""
    if tuple(names) == ring.names:
        yield from ((tuple(monomial), value) for monomial, value in terms.items())
        return
    if len(set(names)) != len(names):
        raise ValueError(f"its variables {', '.join(names)} repeat a name")
    places = {name: place for place, name in enumerate(ring.names)}
    for monomial, value in terms.items():
        exponents = [0] * len(places)
        for name, exponent in zip(names, monomial, strict=True):
            if exponent and name not in places:
                raise ValueError(f"{name} is not among {', '.join(ring.names)}")
            if exponent:
                exponents[places[name]] = exponent
        yield exponents, value
