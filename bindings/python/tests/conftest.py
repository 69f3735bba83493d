import pytest


@pytest.fixture(scope="session")
def cluster():
    from distributed import LocalCluster

    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    ) as local:
        yield local


def pytest_ignore_collect(collection_path):
    """Sage's tests run only when their folder is named, as `make test-sage` does."""
    return True if collection_path.name == "sage_host" else None
