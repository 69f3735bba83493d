"""Running commands, and the code of docs/install.md."""

import os
import re
import shlex
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
SNAPSHOT_URL = (TARGET / "snapshot").as_uri()
VERSION = re.search(r'^version = "(.*)"', (ROOT / "Cargo.toml").read_text("utf-8"), re.MULTILINE)[1]
SYSTEM = "x,y\n7\nx^2+y, x*y-1"
BASIS = "x,y\n7\ny^2+x,\nx*y+6,\nx^2+y\n"
# The first and last elements of the basis that examples/basis.c prints.
CYCLIC_4 = re.compile(r"a,b,c,d\n0\na\+b\+c\+d,\n(.*,\n){5}c\^2\*d\^4\+b\*c-b\*d\+c\*d-2\*d\^2\n")

# What an outer make, or an installed libf5c, would slip into the commands.
_INHERITED = ("MAKEFLAGS", "MFLAGS", "DESTDIR", "PREFIX", "BINDIR", "LIBDIR", "INCLUDEDIR", "LD_LIBRARY_PATH")
# cmake comes from requirements.txt, so it is among this Python's scripts.
PATH = f"{sysconfig.get_path('scripts')}:{os.environ['PATH']}"


def attempt(script, folder, stdin="", **variables):
    environment = {name: value for name, value in os.environ.items() if name not in _INHERITED}
    environment["PATH"] = PATH
    environment |= {name: str(value) for name, value in variables.items()}
    command = ["sh", "-ec", script]
    return subprocess.run(command, cwd=folder, env=environment, input=stdin, capture_output=True, text=True)


def run(script, folder, stdin="", **variables):
    result = attempt(script, folder, stdin, **variables)
    assert result.returncode == 0, f"{script}\n{result.stdout}\n{result.stderr}"
    return result.stdout


def require(*commands):
    for command in commands:
        if not shutil.which(shlex.split(command)[0]):
            (pytest.fail if "CI" in os.environ else pytest.skip)(f"{command} is not installed")


def documented(heading, language="sh"):
    section = (ROOT / "docs/install.md").read_text("utf-8").split(f"\n## {heading}\n")[1].split("\n## ")[0]
    (block,) = re.findall(f"```{language}\n(.*?)```", section, re.DOTALL)
    return block


def run_installed(script, folder, prefix):
    return run(documented("Environment") + script, folder, prefix=prefix)
