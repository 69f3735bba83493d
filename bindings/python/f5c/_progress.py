"""The progress bar."""

from typing import NamedTuple

from tqdm.auto import tqdm

from ._native import Handle, call, ffi, lib, string


class Report(NamedTuple):
    phase: str
    done: int = 0
    total: int = 0
    degree: int = 0


class ProgressBar:
    """The library's callback only notes its report. The caller's thread draws, where exceptions can pass."""

    def __init__(self, options: Handle) -> None:
        self._report = Report("reading")
        self._bar = tqdm(desc=self._report.phase, miniters=0)
        self._callback = ffi.callback("f5c_progress_callback", self._note)
        call(lib.f5c_options_set_progress, options, self._callback, ffi.NULL)

    def _note(self, progress: Handle, _context: Handle) -> int:
        phase = string(lib.f5c_phase_name(lib.f5c_progress_phase(progress)))
        step_degree = ffi.new("uint64_t *")
        if lib.f5c_progress_has_step(progress):
            call(lib.f5c_progress_step, progress, lib.F5C_COUNTER_DEGREE, step_degree)
        degree = step_degree[0] or (self._report.degree if phase == self._report.phase else 0)
        self._report = Report(
            phase, lib.f5c_progress_done(progress), lib.f5c_progress_total(progress), degree
        )
        return 0

    def show_primes(self, count: int) -> None:
        self._report = Report("primes", count)
        self.draw()

    def draw(self) -> None:
        phase, done, total, degree = self._report
        self._bar.total = total or None
        self._bar.set_description_str(phase, refresh=False)
        self._bar.set_postfix_str(f"degree {degree}" if degree else "", refresh=False)
        self._bar.update(done - self._bar.n)

    def close(self, finished: bool) -> None:
        if finished and self._report.total:
            self._report = self._report._replace(done=self._report.total)
        self.draw()
        self._bar.close()
