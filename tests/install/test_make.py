"""The variables that tell make where to build, and what is built already."""

import os
import re
import shutil
import zipfile

import pytest
from support import BASIS, CYCLIC_4, SNAPSHOT_URL, SYSTEM, TARGET, attempt, run


@pytest.fixture
def clone(tmp_path):
    run(f"git clone --quiet '{SNAPSHOT_URL}' clone", tmp_path)
    return tmp_path / "clone"


def path_with_cargo(folder, script):
    """A PATH on which cargo is a script, since a real build would take minutes."""
    cargo = folder / "cargo"
    cargo.write_text(f"#!/bin/sh -e\n{script}\n")
    cargo.chmod(0o755)
    return f"{folder}:{os.environ['PATH']}"


@pytest.mark.parametrize("where", ["absolute", "relative"])
def test_building_and_installing_from_another_folder(tmp_path, clone, where):
    built = " ".join(f"'{TARGET}/release/{name}'" for name in ("f5c-gb", "libf5c.a", "libf5c.so"))
    copy_built = f'mkdir -p "$CARGO_TARGET_DIR/release"; cp {built} "$CARGO_TARGET_DIR/release"'
    output = run(
        f"make --silent example; make --silent install snapshot PREFIX='{tmp_path}'",
        clone,
        CARGO_TARGET_DIR=tmp_path / "build" if where == "absolute" else "build",
        PATH=path_with_cargo(tmp_path, copy_built),
    )
    assert CYCLIC_4.fullmatch(output)
    assert run("bin/f5c-gb -", tmp_path, SYSTEM) == BASIS
    assert not (clone / "target").exists()

    snapshot = (tmp_path if where == "absolute" else clone) / "build/snapshot"
    assert run("git ls-files", snapshot) == run("git ls-files", clone)


def test_no_rule_or_command_names_the_default_folder(clone):
    # The Singular tests are left out because a recipe that calls make runs even in a dry run.
    goals = "test lint example install singular bench bench-library bench-singular paper-tables"
    commands = run(f"make --dry-run -o test-singular {goals}", clone, CARGO_TARGET_DIR="/elsewhere")
    assert "/elsewhere/singular/f5c.so" in commands
    assert not re.findall(r"\btarget/\S*", commands)


def test_the_benchmarks_find_the_command(clone):
    script = "python3 -B -c 'import measure; print(measure.PROGRAM)'"
    assert run(script, clone / "benches", CARGO_TARGET_DIR="/elsewhere") == "/elsewhere/release/f5c-gb\n"


def test_a_build_folder_with_a_space_is_refused(clone):
    result = attempt("make snapshot", clone, CARGO_TARGET_DIR="two words")
    assert result.returncode != 0 and "a path without spaces" in result.stderr


def test_the_wheel_takes_a_given_library_without_cargo(tmp_path, clone):
    library = tmp_path / "a library.so"
    shutil.copy(TARGET / "release/libf5c.so", library)
    with library.open("ab") as file:
        file.write(b"unlike any other build")
    without_cargo = path_with_cargo(tmp_path, "exit 1")
    run("make wheel", clone, CARGO_TARGET_DIR=tmp_path / "build", F5C_LIBRARY=library, PATH=without_cargo)

    (wheel,) = (tmp_path / "build/wheels").iterdir()
    with zipfile.ZipFile(wheel) as archive:
        assert archive.read("f5c/libf5c.so") == library.read_bytes()
