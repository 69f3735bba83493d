import os

from support import ROOT, documented, require, run_installed

CXX = os.environ.get("CXX", "c++")
FLAGS = "-std=c++17 -Wpedantic -Wshadow -Wconversion " + os.environ.get("WARNINGS", "")


def output_of(source, folder, prefix, flags=""):
    require(CXX)
    build = f"{CXX} {FLAGS} {flags} '{ROOT / source}' -I{prefix}/include -L{prefix}/lib -lf5c -o program"
    return run_installed(f"{build}; ./program", folder, prefix)


def test_the_wrapper_under_sanitizers(tmp_path, prefix):
    flags = "-fsanitize=address,undefined -fno-sanitize-recover=all"
    assert output_of("tests/install/wrapper.cpp", tmp_path, prefix, flags) == "all checks passed\n"


def test_the_example(tmp_path, prefix):
    expected = "1*(0,2) 1*(1,0) = 0\n1*(1,1) 6*(0,0) = 0\n1*(2,0) 1*(0,1) = 0\n3 solutions\n"
    assert output_of("examples/terms.cpp", tmp_path, prefix) == expected


def test_the_manual(tmp_path, prefix):
    require("c++", "pkg-config")
    (tmp_path / "main.cpp").write_text(documented("C++", "cpp"))
    assert run_installed(documented("C++"), tmp_path, prefix) == documented("C++", "text")
