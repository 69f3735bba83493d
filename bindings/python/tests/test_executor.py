import os
import signal
from concurrent.futures import CancelledError, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import pytest
from distributed import Client
from systems import MANY_PRIMES, SMALL, cyclic

import f5c


class Scripted(Executor):
    """Lets `settle(number, future, task)` decide what becomes of each task."""

    def __init__(self, settle):
        self.settle, self.futures = settle, []

    def submit(self, function, *arguments):
        self.futures.append(Future())
        self.settle(len(self.futures), self.futures[-1], lambda: function(*arguments))
        return self.futures[-1]


@pytest.mark.parametrize("system", [MANY_PRIMES, cyclic(5), ([], ["x"]), (["x", "x+1"], ["x"])])
@pytest.mark.parametrize("certify", [False, True])
def test_threads_give_the_local_answer(system, certify):
    with ThreadPoolExecutor(2) as pool:
        basis = f5c.groebner(*system, executor=pool, certify=certify)
    assert basis == f5c.groebner(*system)
    assert basis.proved == certify and basis.statistics.primes > 1


def test_fresh_processes_give_the_local_answer():
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        basis = f5c.groebner(*MANY_PRIMES, order="lex", executor=pool)
    assert basis == f5c.groebner(*MANY_PRIMES, order="lex")


def test_stragglers_are_not_waited_for_and_are_cancelled():
    executor = Scripted(lambda number, future, task: number > 3 and future.set_result(task()))
    assert f5c.groebner(*MANY_PRIMES, executor=executor, timeout=20) == f5c.groebner(*MANY_PRIMES)
    assert all(future.cancelled() for future in executor.futures[:3])


def test_a_failed_task_ends_the_call():
    executor = Scripted(lambda number, future, task: number == 2 and future.set_exception(OSError("lost")))
    with pytest.raises(OSError, match="lost"):
        f5c.groebner(*SMALL, executor=executor, timeout=20)
    assert executor.futures[0].cancelled()


def test_a_task_cancelled_from_outside_ends_the_call():
    with pytest.raises(CancelledError):
        f5c.groebner(*SMALL, executor=Scripted(lambda number, future, task: future.cancel()), timeout=20)


def test_the_timeout_and_the_progress_bar_cover_waiting(capfd):
    with pytest.raises(TimeoutError):
        f5c.groebner(*SMALL, executor=Scripted(lambda number, future, task: None), timeout=1, progress=True)
    assert "primes" in capfd.readouterr().err


@pytest.mark.parametrize("options", [{"modulus": 7}, {"raw": True}, {"max_degree": 2}], ids=str)
def test_what_does_not_split_by_prime_is_refused(options):
    with ThreadPoolExecutor(1) as pool, pytest.raises(ValueError, match="an executor"):
        f5c.groebner(*SMALL, executor=pool, **options)


def test_a_dask_client_is_pointed_to_its_executor(cluster):
    with Client(cluster) as client, pytest.raises(TypeError, match="get_executor"):
        f5c.groebner(*SMALL, executor=client)


def test_a_dask_cluster_survives_a_killed_worker(cluster, tmp_path):
    victim_file, deaths_seen = tmp_path / "victim", []

    def die_once(function, *arguments):
        if not victim_file.exists():
            victim_file.write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return function(*arguments)

    with Client(cluster) as client:
        dask = client.get_executor()
        workers = set(client.run(os.getpid).values())

        class KillsMidway(Executor):
            def submit(self, function, *arguments):
                deaths_seen.append(victim_file.exists())
                if len(deaths_seen) == 20:
                    return dask.submit(die_once, function, *arguments)
                return dask.submit(function, *arguments)

        basis = f5c.groebner(*MANY_PRIMES, order="lex", executor=KillsMidway(), timeout=120)

    assert basis == f5c.groebner(*MANY_PRIMES, order="lex")
    assert int(victim_file.read_text()) in workers
    # The answer took more primes than had been submitted when the worker died.
    assert basis.statistics.primes > deaths_seen.count(False)
