import os

import pytest
from support import BASIS, ROOT, SYSTEM, VERSION, attempt, require, run

LIBRARY_FILES = [
    "libf5c.a",
    "libf5c.so",
    "libf5c.so.0",
    f"libf5c.so.{VERSION}",
    "pkgconfig/f5c.pc",
    "cmake/f5c/f5cConfig.cmake",
    "cmake/f5c/f5cConfigVersion.cmake",
]


def files(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


def test_the_soname_leads_to_the_versioned_library(prefix):
    assert os.readlink(prefix / "lib/libf5c.so") == "libf5c.so.0"
    assert os.readlink(prefix / "lib/libf5c.so.0") == f"libf5c.so.{VERSION}"
    assert "soname: [libf5c.so.0]" in run("readelf -d lib/libf5c.so", prefix, LC_ALL="C")


def test_the_command_computes(prefix):
    assert run("bin/f5c-gb -", prefix, SYSTEM) == BASIS


def test_a_staged_install_is_complete_and_uninstall_removes_only_it(tmp_path):
    stage = tmp_path / "a stage"
    variables = f"DESTDIR='{stage}' PREFIX=/opt/f5c LIBDIR=/opt/f5c/lib64"
    run(f"umask 077; make install {variables}; make -o library install {variables}", ROOT)

    expected = ["bin/f5c-gb", "include/f5c.h", "include/f5c.hpp", "include/f5c_base.hpp"]
    expected += ["include/f5c_ideal.hpp"]
    expected += [f"lib64/{f}" for f in LIBRARY_FILES]
    assert files(stage) == {f"opt/f5c/{name}" for name in expected}
    for name in files(stage):
        assert (stage / name).stat().st_mode & 0o044 == 0o044
        assert bytes(stage) not in (stage / name).read_bytes()

    (stage / "opt/f5c/lib64/libother.so").touch()
    run(f"make uninstall {variables}; make uninstall {variables}", ROOT)
    assert files(stage) == {"opt/f5c/lib64/libother.so"}


def test_a_staged_install_tells_pkg_config_its_final_place(tmp_path):
    require("pkg-config")
    run(f"make install DESTDIR='{tmp_path}' PREFIX=/opt/f5c LIBDIR=/opt/f5c/lib64", ROOT)
    folder = tmp_path / "opt/f5c/lib64/pkgconfig"
    flags = run("pkg-config --cflags --libs f5c", tmp_path, PKG_CONFIG_PATH=folder)
    assert flags.split() == ["-I/opt/f5c/include", "-L/opt/f5c/lib64", "-lf5c"]


@pytest.mark.parametrize("folder", ["relative", "/with space", "/with /space"])
def test_an_unusable_prefix_is_refused(tmp_path, folder):
    result = attempt(f"make install DESTDIR='{tmp_path}/' PREFIX='{folder}'", ROOT)
    assert result.returncode != 0 and "absolute paths without spaces" in result.stderr
    assert not files(tmp_path)
