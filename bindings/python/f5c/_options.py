"""The keyword options, and their translation to an `f5c_options`."""

from typing import TypedDict

from ._native import Handle, call, create, lib, names, unsigned


class Controls(TypedDict, total=False):
    """What every call takes."""

    threads: int
    timeout: float | None
    memory_limit: int | None
    progress: bool


class ProvingOptions(Controls, total=False):
    """What the calls take whose answer may be probable."""

    certify: bool
    seed: int


class SolvingOptions(ProvingOptions, total=False):
    """What `solve` takes."""

    algorithm: str


class Options(SolvingOptions, total=False):
    """What the calls that compute a basis take."""

    max_degree: int | None
    raw: bool


_ALGORITHMS = names(lib.f5c_algorithm_name)


def check_keywords(options: Controls, allowed: type) -> None:
    if unknown := [name for name in options if name not in allowed.__annotations__]:
        raise TypeError(f"unknown option {unknown[0]!r}: use {', '.join(allowed.__annotations__)}")


def native_options(options: Options) -> Handle:
    """All but `timeout` and `progress`, which span several calls of the library."""
    algorithm = options.get("algorithm", "auto")
    if algorithm not in _ALGORITHMS:
        raise ValueError(f"unknown algorithm {algorithm!r}: use {', '.join(_ALGORITHMS)}")
    handle = create("options", lib.f5c_options_new)
    call(lib.f5c_options_set_algorithm, handle, _ALGORITHMS.index(algorithm))
    call(lib.f5c_options_set_threads, handle, unsigned("threads", options.get("threads", 1), 32))
    call(lib.f5c_options_set_seed, handle, unsigned("seed", options.get("seed", 0)))
    call(lib.f5c_options_set_certify, handle, bool(options.get("certify")))
    call(lib.f5c_options_set_raw, handle, bool(options.get("raw")))
    if (degree := options.get("max_degree")) is not None:
        call(lib.f5c_options_set_max_degree, handle, unsigned("max_degree", degree, 31))
    if (size := options.get("memory_limit")) is not None:
        call(lib.f5c_options_set_memory_limit, handle, unsigned("memory_limit", size))
    return handle
