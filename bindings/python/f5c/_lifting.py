"""A basis over the rationals from bases modulo primes that an executor computes."""

from __future__ import annotations

from concurrent.futures import Executor, Future
from queue import Empty, SimpleQueue

from ._arrays import Arrays, all_of
from ._native import Handle, create, lib
from ._options import Options
from ._ring import Ring
from ._run import POLL_SECONDS, Run

# Neither the number of workers nor that of the primes needed is known. Keeping as many tasks open as have
# finished fills a cluster in a few rounds, and at most doubles the work.
_FEWEST_OPEN_TASKS = 8
_MOST_OPEN_TASKS = 1024


def basis_modulo_prime(ring: Ring, generators: Arrays, options: Options) -> tuple[Ring, Arrays]:
    """The task that workers run."""
    with Run(options, Options) as run:
        basis = run.create("basis", lib.f5c_basis_compute, generators.to_ideal(ring, run))
        elements = create("ideal", lib.f5c_basis_ideal, basis)
        return ring, Arrays.from_ideal(elements, ring, all_of(elements), run)


def check_liftable(ring: Ring, executor: Executor, options: Options) -> None:
    if not isinstance(executor, Executor):
        raise TypeError(
            "executor must be a concurrent.futures.Executor, such as Dask's client.get_executor()"
        )
    if ring.modulus:
        raise ValueError("an executor splits work over the rationals by prime, so modulus must be 0")
    if ring.extension:
        raise ValueError("an executor splits work over the rationals by prime, so it takes no parameters")
    if options.get("raw") or options.get("max_degree") is not None:
        raise ValueError("an executor gives the whole reduced basis, so it takes neither raw nor max_degree")


def lift(ideal: Handle, ring: Ring, executor: Executor, options: Options, run: Run) -> Handle:
    lifter = run.create("lifter", lib.f5c_lifter_new, ideal)
    open_tasks: set[Future[tuple[Ring, Arrays]]] = set()
    # Unlike `concurrent.futures.wait`, a callback also hears of tasks that a shutdown cancels.
    finished: SimpleQueue[Future[tuple[Ring, Arrays]]] = SimpleQueue()
    primes = 0

    def submit() -> None:
        image = run.create("ideal", lib.f5c_lifter_next_image, lifter)
        prime = lib.f5c_ring_characteristic(create("ring", lib.f5c_ideal_ring, image))
        generators = Arrays.from_ideal(image, ring, all_of(image), run)
        remote: Options = {**options, "progress": False, "timeout": run.seconds_left()}
        task = executor.submit(
            basis_modulo_prime, Ring(ring.names, prime, ring.order, ring.module), generators, remote
        )
        open_tasks.add(task)
        task.add_done_callback(finished.put)

    try:
        while True:
            while len(open_tasks) < min(max(primes, _FEWEST_OPEN_TASKS), _MOST_OPEN_TASKS):
                submit()
            if run.bar:
                run.bar.show_primes(primes)
            try:
                task = finished.get(timeout=min(POLL_SECONDS, run.seconds_left()))
            except Empty:
                continue
            open_tasks.remove(task)
            image_ring, image = task.result()
            run.call(lib.f5c_lifter_add, lifter, image.to_ideal(image_ring, run))
            primes += 1
            if basis := run.create("basis", lib.f5c_lifter_basis, lifter):
                return basis
    finally:
        for task in open_tasks:
            task.cancel()
