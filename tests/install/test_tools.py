"""Getting the tools of the tests, on a PATH of stand-ins."""

import shutil

import pytest
from support import ROOT, attempt, require, run

SCRIPT = f"{shutil.which('sh')} '{ROOT}/packaging/test-tools.sh'"


def stand_in(folder, name, script=""):
    (folder / name).write_text(f"#!/bin/sh\n{script}\n")
    (folder / name).chmod(0o755)


@pytest.fixture
def machine(tmp_path):
    """It lacks valgrind and npm. Its apt only prints its arguments."""
    for name in ("c++", "pkg-config", "node"):
        stand_in(tmp_path, name)
    stand_in(tmp_path, "apt-get", 'echo "$@"')
    stand_in(tmp_path, "id", "echo 0")
    (tmp_path / "env").symlink_to(shutil.which("env"))
    return tmp_path


def test_only_what_is_missing_is_installed(machine):
    output = run(f"PATH='{machine}' {SCRIPT}", machine)
    assert output == "update\ninstall -y --no-install-recommends valgrind npm\n"


def test_without_the_right_to_install_it_names_what_is_missing(machine):
    stand_in(machine, "id", "echo 1000")
    stand_in(machine, "sudo", "exit 1")
    result = attempt(f"PATH='{machine}' {SCRIPT}", machine)
    assert (result.returncode, result.stdout) == (0, "")
    assert result.stderr.endswith("sudo apt-get install valgrind npm\n")


def test_a_missing_tool_is_a_skip_but_in_ci_a_failure(monkeypatch):
    monkeypatch.delenv("CI", raising=False)
    with pytest.raises(pytest.skip.Exception, match="no-such-tool is not installed"):
        require("no-such-tool")
    monkeypatch.setenv("CI", "true")
    with pytest.raises(pytest.fail.Exception, match="no-such-tool is not installed"):
        require("no-such-tool")
