import doctest
from pathlib import Path

import pytest

import f5c


def test_the_manual(cluster):
    page = Path(__file__).resolve().parents[3] / "docs/python.md"
    names = {"address": cluster.scheduler_address}
    failed, attempted = doctest.testfile(
        str(page), module_relative=False, globs=names, optionflags=doctest.ELLIPSIS, encoding="utf-8"
    )
    assert attempted > 0 and failed == 0


@pytest.mark.parametrize("name", ["README.md", "docs/modules.md", "docs/fields.md"])
def test_another_page(name):
    page = Path(__file__).resolve().parents[3] / name
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert attempted > 0 and failed == 0


def test_the_docstring():
    failed, attempted = doctest.testmod(f5c)
    assert attempted > 0 and failed == 0
