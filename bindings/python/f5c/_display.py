"""Results as a person sees them: shortened text, and LaTeX for notebooks."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

T = TypeVar("T")

_MOST_CHARACTERS = 400
_MOST_ELEMENTS = 20
_ELEMENTS_AT_EACH_END = 5

_NAME = r"[^\W\d][\w']*(?:\(\d+(?:,\d+)*\)|\[\d+(?:,\d+)*\])*"
_TOKEN = re.compile(rf"(?P<name>{_NAME})|\^(?P<exponent>\d+)|(?P<above>\d+)/(?P<below>\d+)|\*")


def shortened(text: str) -> str:
    """A long polynomial keeps its first and last terms. The gap keeps it from being read as a polynomial."""
    if len(text) <= _MOST_CHARACTERS:
        return text
    head = text[: _MOST_CHARACTERS // 2]
    tail = text[-_MOST_CHARACTERS // 4 :]
    # The cuts fall between terms, unless a single term is too long for that.
    head = re.sub(r"(?<=.)([+-])[^+-]*$", r"\1", head)
    tail = re.sub(r"^[^+-]*(?=[+-])", "", tail)
    return f"{head} ... {tail}"


def shown(elements: Sequence[T], show: Callable[[T], str], gap: str) -> list[str]:
    """Each element, or those at both ends of a long sequence. `gap` is a format for the number left out."""
    if len(elements) <= _MOST_ELEMENTS:
        return [show(element) for element in elements]
    first = map(show, elements[:_ELEMENTS_AT_EACH_END])
    last = map(show, elements[-_ELEMENTS_AT_EACH_END:])
    return [*first, gap.format(len(elements) - 2 * _ELEMENTS_AT_EACH_END), *last]


def listing(elements: Sequence[object]) -> str:
    return "[" + ", ".join(shown(elements, repr, "... {} more ...")) + "]"


def latex(value: object) -> str:
    """A polynomial or a vector, shortened as its `repr` is. It has no braces that a cut could leave open."""
    return _TOKEN.sub(_latex_token, repr(value)).replace("...", r"\cdots")


def latex_column(elements: Sequence[object]) -> str:
    rows: Iterable[str] = shown(elements, latex, r"\vdots \quad \text{{{} more}}")
    return r"$\left[\begin{array}{l}" + r" \\ ".join(rows) + r"\end{array}\right]$"


def _latex_token(token: re.Match[str]) -> str:
    if token["name"]:
        return _latex_name(token["name"])
    if token["exponent"]:
        return f"^{{{token['exponent']}}}"
    if token["above"]:
        return rf"\frac{{{token['above']}}}{{{token['below']}}}"
    return " "


def _latex_name(name: str) -> str:
    """x1, x_1, x(1) and x[1] all get a subscript."""
    indexed = re.fullmatch(r"(.+?)_?[(\[]?(\d+(?:,\d+)*)[)\]]?", name)
    stem = indexed[1] if indexed else name
    if len(stem) > 1 or stem == "_":
        stem = r"\mathit{" + stem.replace("_", r"\_") + "}"
    return f"{stem}_{{{indexed[2]}}}" if indexed else stem
