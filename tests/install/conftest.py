import pytest
from support import ROOT, documented, run


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    run(documented("Install"), ROOT, prefix=folder)
    return folder
