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
        for file in ("f5cgb.lib", "f5c.lib", "f5c.so"):
            with self.subTest(file):
                self.assert_loads(f'LIB "./singular/{file}";', cwd=BUILD.parent, SINGULARPATH="")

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
        files = self.installed_files()
        self.assertEqual([file.name for file in files], ["f5c.lib", "f5c.so", "f5cgb.lib", "f5ckernel.so"])
        search_path = run('system("SingularLib");', prelude="", SINGULARPATH="").strip().split(":")
        self.assertIn(f"/{files[0].parent.relative_to(self.folder)}", search_path)
        make("uninstall-singular", f"DESTDIR={self.folder}")
        self.assertEqual(self.installed_files(), [])

    def test_installs_under_a_given_prefix(self):
        make("install-singular", f"PREFIX={self.folder}")
        self.assert_loads('LIB "f5cgb.lib";', SINGULARPATH=str(self.folder / "lib/singular/MOD"))

    def test_refuses_another_version_of_singular(self):
        source = self.folder / "other.cc"
        source.write_text('const char *versionString() { return "Singular version 9.8.7 (9876, 64 bit)"; }')
        other = self.folder / "other.so"
        subprocess.run(["c++", "-shared", "-fPIC", source, "-o", other], check=True)
        for file in ("f5cgb.lib", "f5c.lib", "f5c.so"):
            with self.subTest(file):
                output = run('ring r = 0,x,dp;\nf5c(x);\n"alive";', f'LIB "{file}";\n', LD_PRELOAD=str(other))
                self.assertRegex(output, r"built for Singular \d+, and this is Singular 9876; rebuild it")
                self.assertNotIn("_[1]=x", output)
                self.assertEqual(output.splitlines()[-1], "alive")
