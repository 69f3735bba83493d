"""What a release pickled opens whole, although it names private modules, functions and attributes."""

import pickle

import pytest
from pickled import FOLDER, PROTOCOLS, record, samples

import f5c

RELEASES = ["0.1.0"]


@pytest.fixture(params=[f"{release}-protocol-{protocol}" for release in RELEASES for protocol in PROTOCOLS])
def released(request):
    return pickle.loads((FOLDER / f"{request.param}.pickle").read_bytes())


def records(values):
    return {name: record(value) for name, value in values.items()}


def public_attributes(value):
    return {name for name in dir(value) if not name.startswith("_") and hasattr(value, name)}


def test_values_hold_what_they_held(released):
    assert records(released["values"]) == released["records"]


def test_values_pickle_again(released):
    assert records(pickle.loads(pickle.dumps(released["values"]))) == released["records"]


def test_values_are_as_good_as_new(released):
    fresh = samples()
    for name, old in released["values"].items():
        assert public_attributes(old) == public_attributes(fresh[name]), name
        # No two runs take the same time.
        if not isinstance(old, f5c.Statistics):
            assert (old, hash(old)) == (fresh[name], hash(fresh[name])), name


def test_functions_and_classes_are_found(released):
    assert released["exports"] == {name: getattr(f5c, name) for name in released["exports"]}
