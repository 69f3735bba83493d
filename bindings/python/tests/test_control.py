import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from systems import ENDLESS, SMALL, cyclic

import f5c


@pytest.fixture
def ctrl_c_soon():
    """Interrupts the main thread in half a second, and gives a list that gets the time of that."""
    sent = []

    def interrupt():
        sent.append(time.monotonic())
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    # A shell starts its background jobs with SIGINT ignored.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.5, interrupt)
    timer.start()
    yield sent
    timer.cancel()
    timer.join()
    signal.signal(signal.SIGINT, previous)


@pytest.mark.parametrize(
    "options", [{"modulus": 32003}, {"threads": 2}, {"algorithm": "paper-f5c"}, {"progress": True}], ids=str
)
def test_ctrl_c_stops_the_computation_within_a_second(ctrl_c_soon, options):
    with pytest.raises(KeyboardInterrupt):
        f5c.groebner(*ENDLESS, timeout=20, **options)
    assert time.monotonic() - ctrl_c_soon[0] < 1
    assert "f5c" not in [thread.name for thread in threading.enumerate()]
    assert f5c.groebner(*SMALL).degree() == 3


def test_ctrl_c_stops_the_wait_for_an_executor(ctrl_c_soon):
    release = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        pool.submit(release.wait, 20)
        with pytest.raises(KeyboardInterrupt):
            f5c.groebner(*SMALL, executor=pool)
        release.set()
        assert time.monotonic() - ctrl_c_soon[0] < 1


def test_python_runs_while_the_library_computes():
    with ThreadPoolExecutor(1) as pool:
        computation = pool.submit(f5c.groebner, *ENDLESS, modulus=32003, timeout=1.5)
        # If the GIL were held, this sleep could not end before the computation does.
        start = time.monotonic()
        time.sleep(0.3)
        assert time.monotonic() - start < 1.2 and not computation.done()
        assert isinstance(computation.exception(), TimeoutError)


def test_threads_share_a_basis():
    basis = f5c.groebner(*cyclic(5), modulus=32003)
    dividends = [[f"x0^{power}"] for power in range(16)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(basis.normal_forms, dividends)) == list(map(basis.normal_forms, dividends))


def test_limits():
    with pytest.raises(TimeoutError):
        f5c.groebner(*ENDLESS, timeout=0.1)
    with pytest.raises(MemoryError):
        f5c.groebner(*ENDLESS, memory_limit=2**20, timeout=20)


def test_the_progress_bar_is_drawn_only_on_request(capfd):
    f5c.groebner(*cyclic(5), modulus=32003)
    assert capfd.readouterr() == ("", "")
    f5c.groebner(*cyclic(5), modulus=32003, algorithm="f5c", progress=True)
    output, errors = capfd.readouterr()
    assert output == "" and "basis: 100%" in errors and "degree" in errors


def test_the_progress_bar_moves_during_a_call_from_another_thread(capfd):
    with ThreadPoolExecutor(1) as pool, pytest.raises(TimeoutError):
        pool.submit(f5c.groebner, *ENDLESS, modulus=32003, progress=True, timeout=1).result()
    assert capfd.readouterr().err.count("basis") > 2
