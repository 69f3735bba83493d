"""Learning the course of one computation, to repeat it on other systems with the same terms."""

# To a type checker a string is also a sequence of strings, so the overloads for polynomials come first.
# mypy: disable-error-code="overload-overlap"

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast, overload

from ._arrays import Arrays, all_of
from ._basis import Basis, ModuleBasis, basis_in
from ._field import FieldKeywords, ring_over
from ._free_module import FreeModule
from ._generators import locate
from ._input import PolynomialLike, VectorLike, read_ideal
from ._native import Handle, OtherCourseError, lib
from ._options import Controls, SolvingOptions, check_keywords
from ._ring import Ring, Variable
from ._run import Run

if TYPE_CHECKING:
    from typing_extensions import Unpack

Result = TypeVar("Result", Basis, ModuleBasis)


class ReplayKeywords(Controls, FieldKeywords, total=False):
    """What `Trace.replay` takes."""


class LearningKeywords(ReplayKeywords, total=False):
    """What `learn` takes."""

    order: str
    module: FreeModule | None
    algorithm: str
    seed: int
    pruned: bool


def _learn(generators: Handle, pruned: bool, run: Run) -> list[Handle]:
    replay = lib.F5C_REPLAY_PRUNED if pruned else lib.F5C_REPLAY_WHOLE
    return run.create_both(("basis", "trace"), lib.f5c_trace_learn, generators, replay)


class Trace(Generic[Result]):
    """The course of a computation without its numbers, as `learn` returns it. Threads may share it."""

    def __init__(
        self, _ring: Ring, _generators: Arrays, _keywords: LearningKeywords, _handle: Handle
    ) -> None:
        self._ring = _ring
        self._pruned = bool(_keywords.get("pruned"))
        # The library makes a trace only from generators, so these stand in for the handle in a pickle.
        self._generators = _generators
        self._algorithm = _keywords.get("algorithm", "auto")
        self._seed = _keywords.get("seed", 0)
        self._handle = _handle

    @property
    def pruned(self) -> bool:
        """Whether a replay skips what reduced to zero, and so gives a basis that is only probable."""
        return self._pruned

    def replay(
        self, polynomials: Iterable[PolynomialLike] | Iterable[VectorLike], **keywords: Unpack[ReplayKeywords]
    ) -> Result | None:
        """The basis of another system in the same variables, or None if that takes another course.

        The field is the one that was learned over, unless `modulus`, `parameters` or `minimal_polynomial`
        is given. Those then describe the whole field, as they do for `groebner`.
        """
        check_keywords(keywords, ReplayKeywords)
        options = cast(SolvingOptions, {**keywords, "algorithm": self._algorithm, "seed": self._seed})
        with Run(options, LearningKeywords) as run:
            ring = self._ring
            if keywords.keys() & FieldKeywords.__annotations__.keys():
                ring = ring_over(keywords, ring.variables, ring.order, ring.module, run)
            ideal = read_ideal(polynomials, ring, run)
            if self._handle is None:
                _, self._handle = _learn(self._generators.to_ideal(self._ring, run), self._pruned, run)
            try:
                basis = run.create("basis", lib.f5c_trace_replay, self._handle, ideal)
            except OtherCourseError:
                return None
            return cast(Result, basis_in(ring, basis))

    def __repr__(self) -> str:
        return f"Trace(variables={self._ring.names}, order={self._ring.order!r}, pruned={self._pruned})"

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_handle": None}


@overload
def learn(
    polynomials: Iterable[PolynomialLike], variables: Iterable[Variable], **keywords: Unpack[LearningKeywords]
) -> tuple[Basis, Trace[Basis]]: ...
@overload
def learn(
    polynomials: Iterable[VectorLike], variables: Iterable[Variable], **keywords: Unpack[LearningKeywords]
) -> tuple[ModuleBasis, Trace[ModuleBasis]]: ...
def learn(
    polynomials: Iterable[PolynomialLike] | Iterable[VectorLike],
    variables: Iterable[Variable],
    **keywords: Unpack[LearningKeywords],
) -> tuple[Basis | ModuleBasis, Trace[Any]]:
    """The reduced basis over a finite field, and the trace of its computation.

    With `pruned`, a replay skips what reduced to zero, which can be most of the work. Its basis is then wrong
    if this system was special in a way that the new one is not. `groebner` explains the other keywords.
    """
    generators, module = locate(polynomials, keywords.get("module"))
    with Run(keywords, LearningKeywords) as run:
        ring = ring_over(keywords, variables, keywords.get("order", "grevlex"), module, run)
        ideal = read_ideal(generators, ring, run)
        basis, trace = _learn(ideal, bool(keywords.get("pruned")), run)
        return basis_in(ring, basis), Trace(
            ring, Arrays.from_ideal(ideal, ring, all_of(ideal), run), keywords, trace
        )
