"""The loaded library, and the C API's conventions for errors, ownership and names."""

import itertools
import operator
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias

from ._abi import ffi

__all__ = [
    "Function",
    "Handle",
    "OtherCourseError",
    "c_string",
    "call",
    "create",
    "create_both",
    "ffi",
    "lib",
    "names",
    "string",
    "unsigned",
]

Handle: TypeAlias = Any
Function: TypeAlias = Callable[..., int]

lib = ffi.dlopen(str(Path(__file__).with_name("libf5c.so")))


class OtherCourseError(Exception):
    """A system does not follow a trace. It never reaches the caller."""


_EXCEPTIONS: dict[int, type[Exception]] = {
    lib.F5C_INVALID_ARGUMENT: ValueError,
    lib.F5C_PARSE_ERROR: ValueError,
    lib.F5C_OVERFLOW: OverflowError,
    lib.F5C_TIME_LIMIT: TimeoutError,
    lib.F5C_MEMORY_LIMIT: MemoryError,
    lib.F5C_OUT_OF_MEMORY: MemoryError,
    lib.F5C_OTHER_COURSE: OtherCourseError,
}


def string(pointer: Handle) -> str:
    return str(ffi.string(pointer), "utf-8")


def c_string(text: str) -> Handle:
    if "\0" in text:
        raise ValueError(f"{text!r} contains a NUL")
    return ffi.new("char[]", text.encode())


def unsigned(name: str, value: int, bits: int = 64) -> int:
    if not 0 <= operator.index(value) < 1 << bits:
        raise ValueError(f"{name} must be from 0 to 2^{bits}-1")
    return operator.index(value)


def names(name_of: Callable[[int], Handle]) -> list[str]:
    """The names of an enumeration's constants, which count up from 0."""
    return [string(name) for name in itertools.takewhile(bool, map(name_of, itertools.count()))]


def call(function: Function, *arguments: object) -> None:
    """Calls a function whose last parameter is `error`, and raises what it reports."""
    out = ffi.new("f5c_error **")
    status = function(*arguments, out)
    if status == lib.F5C_OK:
        return
    error = ffi.gc(out[0], lib.f5c_error_free)
    message = string(lib.f5c_error_message(error))
    if line := lib.f5c_error_line(error):
        message = f"line {line}, column {lib.f5c_error_column(error)}: {message}"
    raise _EXCEPTIONS.get(status, RuntimeError)(message)


def create(kind: str, function: Function, *arguments: object) -> Handle:
    """The `f5c_<kind>` that a function stores through `out`. The garbage collector frees it."""
    out = ffi.new(f"f5c_{kind} **")
    call(function, *arguments, out)
    return ffi.gc(out[0], getattr(lib, f"f5c_{kind}_free"))


def create_both(kinds: tuple[str, str], function: Function, *arguments: object) -> list[Handle]:
    """The same for a function that stores two handles."""
    outs = [ffi.new(f"f5c_{kind} **") for kind in kinds]
    call(function, *arguments, *outs)
    return [ffi.gc(out[0], getattr(lib, f"f5c_{kind}_free")) for kind, out in zip(kinds, outs, strict=True)]
