import os
import subprocess
import sys
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
FIRST_USE = """
import importlib.metadata, importlib.util, pathlib, f5c
assert importlib.util.find_spec("sympy") is None
assert f5c.__version__ == importlib.metadata.version("f5c")
assert pathlib.Path(f5c.__file__).with_name("py.typed").exists()
print(list(f5c.groebner(["x^2+y", "x*y-1"], ["x", "y"], modulus=7, progress=True)))
"""


@pytest.mark.parametrize("source", ["wheel", "git URL"])
def test_a_clean_environment(tmp_path, source):
    (wheel,) = (TARGET / "wheels").glob("f5c-*.whl")
    requirement = wheel if source == "wheel" else f"git+{(TARGET / 'snapshot').as_uri()}"
    # The build only shows that the route works, so it shares its dependencies and is not optimised.
    quick_build = {"CARGO_TARGET_DIR": str(TARGET / "routes"), "CARGO_PROFILE_RELEASE_OPT_LEVEL": "0"}
    environment = {**os.environ, **quick_build, "F5C_LIBRARY": "", "PYTHONPATH": ""}

    venv.create(tmp_path, symlinks=True)
    python = tmp_path / "bin/python"
    install = [sys.executable, "-m", "pip", "--python", python, "install", "--quiet", requirement]
    subprocess.run(install, env=environment, check=True)
    output = subprocess.check_output([python, "-I", "-c", FIRST_USE], cwd=tmp_path, text=True)
    assert output == "[y^2+x, x*y+6, x^2+y]\n"


def test_the_wheel_is_for_any_linux():
    if os.environ.get("F5C_LIBRARY"):
        pytest.skip("a given library goes into the wheel as it is")
    (wheel,) = (TARGET / "wheels").glob("f5c-*.whl")
    assert "manylinux_2_17" in wheel.name
