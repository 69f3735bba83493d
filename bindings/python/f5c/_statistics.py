"""What a computation took."""

from dataclasses import dataclass, field

from ._native import Function, Handle, call, create, ffi, lib, names, string


@dataclass(frozen=True)
class Statistics:
    """What the computation of a basis took. Over the rationals the counters are those of the first prime."""

    algorithm: str
    seconds: float
    primes: int
    totals: dict[str, int]
    steps: list[dict[str, int]] = field(repr=False)


_COUNTERS = names(lib.f5c_counter_name)


def _counters(function: Function, *arguments: object) -> dict[str, int]:
    value, counters = ffi.new("uint64_t *"), {}
    for counter, name in enumerate(_COUNTERS):
        call(function, *arguments, counter, value)
        counters[name] = value[0]
    return counters


def statistics_of(basis: Handle) -> Statistics:
    handle = create("statistics", lib.f5c_basis_statistics, basis)
    steps = range(lib.f5c_statistics_step_count(handle))
    return Statistics(
        algorithm=string(lib.f5c_algorithm_name(lib.f5c_statistics_algorithm(handle))),
        seconds=lib.f5c_statistics_nanoseconds(handle) / 1e9,
        primes=lib.f5c_statistics_prime_count(handle),
        totals=_counters(lib.f5c_statistics_total, handle),
        steps=[_counters(lib.f5c_statistics_step, handle, step) for step in steps],
    )
