"""One call from Python: its options, its deadline, and stopping it on Ctrl-C."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TYPE_CHECKING, TypeVar, cast

from . import _native
from ._native import Function, Handle, lib
from ._options import Controls, Options, check_keywords, native_options

if TYPE_CHECKING:
    from ._progress import ProgressBar

T = TypeVar("T")

# A signal that lands on another thread does not wake the main one, so every wait is this short.
POLL_SECONDS = 0.05


class Run:
    def __init__(self, options: Controls, allowed: type = Controls) -> None:
        check_keywords(options, allowed)
        timeout = options.get("timeout")
        if timeout is not None and not timeout >= 0:
            raise ValueError("timeout must be a number of seconds, from 0")
        self._deadline = math.inf if timeout is None else time.monotonic() + timeout
        self._options = native_options(cast(Options, options))
        self._cancel = _native.create("cancel", lib.f5c_cancel_new)
        _native.call(lib.f5c_options_set_cancel, self._options, self._cancel)
        self._worker: threading.Thread | None = None
        self.bar: ProgressBar | None = None
        if options.get("progress"):
            from . import _progress  # Importing tqdm takes longer than most small bases.

            self.bar = _progress.ProgressBar(self._options)

    def __enter__(self) -> Run:
        return self

    def __exit__(self, kind: type | None, *_details: object) -> None:
        if self.bar:
            self.bar.close(finished=kind is None)

    def seconds_left(self) -> float:
        """Raises `TimeoutError` if there are none."""
        seconds = self._deadline - time.monotonic()
        if seconds <= 0:
            raise TimeoutError("the time limit was reached")
        return seconds

    def options(self) -> Handle:
        """The options for the next call of the library, which gets the time that is left."""
        milliseconds = math.ceil(min(self.seconds_left() * 1000, lib.F5C_NO_LIMIT))
        _native.call(lib.f5c_options_set_time_limit, self._options, milliseconds)
        return self._options

    def call(self, function: Function, *inputs: object, outputs: tuple[object, ...] = ()) -> None:
        self.interruptibly(lambda: _native.call(function, *inputs, self.options(), *outputs))

    def create(self, kind: str, function: Function, *inputs: object) -> Handle:
        return self.interruptibly(lambda: _native.create(kind, function, *inputs, self.options()))

    def create_both(self, kinds: tuple[str, str], function: Function, *inputs: object) -> list[Handle]:
        return self.interruptibly(lambda: _native.create_both(kinds, function, *inputs, self.options()))

    def integer(self, c_type: str, function: Function, *inputs: object) -> int:
        answer = _native.ffi.new(f"{c_type} *")
        self.call(function, *inputs, outputs=(answer,))
        return int(answer[0])

    def interruptibly(self, job: Callable[[], T]) -> T:
        """Runs the job on a worker if this thread has to stay in Python, to handle signals or to draw."""
        current = threading.current_thread()
        if current is self._worker or not (current is threading.main_thread() or self.bar):
            return job()
        outcome: Future[T] = Future()

        def work() -> None:
            try:
                outcome.set_result(job())
            except BaseException as failure:
                outcome.set_exception(failure)

        worker = self._worker = threading.Thread(target=work, name="f5c")
        try:
            worker.start()
            while not wait([outcome], POLL_SECONDS).done:
                if self.bar:
                    self.bar.draw()
        except BaseException:
            lib.f5c_cancel_request(self._cancel)
            raise
        finally:
            if worker.is_alive():
                worker.join()
        return outcome.result()
