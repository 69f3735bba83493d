import shutil

import pytest
from support import CYCLIC_4, ROOT, VERSION, attempt, documented, require, run, run_installed


@pytest.fixture
def project(tmp_path):
    shutil.copy(ROOT / "examples/basis.c", tmp_path)
    (tmp_path / "CMakeLists.txt").write_text(documented("CMake", "cmake"))
    return tmp_path


def check_programs(folder, **variables):
    assert "[libf5c.so.0]" in run("readelf -d basis-shared", folder)
    assert "libf5c" not in run("readelf -d basis-static", folder)
    assert CYCLIC_4.fullmatch(run("./basis-shared", folder, **variables))
    assert CYCLIC_4.fullmatch(run("./basis-static", folder))


def test_pkg_config(project, prefix):
    require("pkg-config")
    assert run_installed("pkg-config --modversion f5c", project, prefix).strip() == VERSION
    run_installed(documented("pkg-config"), project, prefix)
    check_programs(project, LD_LIBRARY_PATH=prefix / "lib")


def test_cmake(project, prefix):
    run_installed(documented("CMake"), project, prefix)
    check_programs(project / "build")


def test_cmake_finds_a_tree_that_has_moved(project):
    run(f"make install DESTDIR='{project}' PREFIX=/moved INCLUDEDIR=/moved/include/f5c", ROOT)
    run(documented("CMake"), project, CMAKE_PREFIX_PATH=project / "moved")
    check_programs(project / "build")


@pytest.mark.parametrize(
    ("wanted", "found"),
    [
        ("", True),
        (f"{VERSION} EXACT", True),
        ("0.0.1", True),
        (f"0.0.1...{VERSION}", True),
        (f"0.0.1...<{VERSION}", False),
        ("0.999", False),
        ("999", False),
    ],
)
def test_cmake_versions(tmp_path, prefix, wanted, found):
    lists = f"cmake_minimum_required(VERSION 3.19)\nproject(p NONE)\nfind_package(f5c {wanted} REQUIRED)\n"
    (tmp_path / "CMakeLists.txt").write_text(lists)
    result = attempt("cmake -S . -B build", tmp_path, CMAKE_PREFIX_PATH=prefix)
    assert (result.returncode == 0) == found, result.stderr
    assert found or f"version: {VERSION}" in result.stderr
