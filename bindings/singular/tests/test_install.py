"""Loading the module, from the build folder and once installed."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from driver import BUILD, ROOT, SingularTest, run

SCRIPT = "ring r = 0,(x,y),dp; ideal G = f5c(ideal(x+y, x-y)); string(G); dim(G);"


def make(*arguments):
    # The module is built already, and other tests may be using it.
    subprocess.run(["make", "-o", "singular", *arguments], cwd=ROOT, check=True, stdout=subprocess.DEVNULL)


class Install(SingularTest):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def assert_loads(self, prelude, **keywords):
        self.assertEqual(self.lines(SCRIPT, prelude=prelude, **keywords), ["y,x", "0"])

    def installed_files(self):
        return sorted(path for path in self.folder.rglob("*") if path.is_file())

    def test_loads_by_path(self):
        self.assert_loads('LIB "./target/singular/f5c.so";', cwd=ROOT, SINGULARPATH="")

    def test_loads_twice(self):
        self.assert_loads('LIB "f5c.so"; LIB "f5c.so";')

    def test_loads_through_its_help_file(self):
        self.assert_loads('LIB "f5c.lib";')

    def test_loads_without_its_help_file(self):
        shutil.copy(BUILD / "f5c.so", self.folder)
        self.assert_loads('LIB "./f5c.so";', cwd=self.folder, SINGULARPATH="")

    def test_takes_sums_without_its_help_file(self):
        shutil.copy(BUILD / "f5c.so", self.folder)
        lines = self.lines(
            "ring r = 0,(x,y),dp; string(f5c(x+y)); string(f5c_extend(x+y, x-y));"
            "f5c_reduce(x+y+1, x-y); string(f5c(x+y-x-y));",
            SINGULARPATH=str(self.folder),
        )
        self.assertEqual(lines, ["x+y", "y,x", "2y+1", "0"])

    def test_installs_on_the_search_path_and_uninstalls(self):
        make("install-singular", f"DESTDIR={self.folder}")
        help_file, module = self.installed_files()
        self.assertEqual((help_file.name, module.name), ("f5c.lib", "f5c.so"))
        search_path = run('system("SingularLib");', prelude="", SINGULARPATH="").strip().split(":")
        self.assertIn(f"/{module.parent.relative_to(self.folder)}", search_path)
        make("uninstall-singular", f"DESTDIR={self.folder}")
        self.assertEqual(self.installed_files(), [])

    def test_installs_under_a_given_prefix(self):
        make("install-singular", f"PREFIX={self.folder}")
        self.assert_loads('LIB "f5c.so";', SINGULARPATH=str(self.folder / "lib/singular/MOD"))
