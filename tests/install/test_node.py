import shutil

from support import ROOT, attempt, documented, require, run_installed


def test_the_example_computes_and_reports_errors(tmp_path, prefix):
    require("node", "npm")
    folder = tmp_path / "node"
    shutil.copytree(ROOT / "examples/node", folder, ignore=shutil.ignore_patterns("node_modules"))
    assert run_installed(documented("Node.js"), folder, prefix) == documented("Node.js", "text")

    refused = attempt("node basis.js x 8 x", folder, LD_LIBRARY_PATH=prefix / "lib")
    assert (refused.returncode, refused.stdout) == (1, "")
    assert "not a prime" in refused.stderr
