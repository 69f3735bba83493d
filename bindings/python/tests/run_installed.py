"""Runs pytest with the SymPy adapter installed, and prints how many bases the library gave to each file."""

import json
import os
import sys
from collections import Counter
from pathlib import Path

import pytest

import f5c

answered = Counter()
compute = f5c.sympy.reduced_basis


def counted(*arguments):
    basis = compute(*arguments)
    if basis is not None:
        answered[Path(os.environ["PYTEST_CURRENT_TEST"].partition("::")[0]).name] += 1
    return basis


f5c.sympy.reduced_basis = counted
f5c.sympy.install()
status = pytest.main(["-q", "-p", "no:cacheprovider", "--assert=plain", "-W", "ignore", *sys.argv[1:]])
print(json.dumps(answered))
sys.exit(status)
