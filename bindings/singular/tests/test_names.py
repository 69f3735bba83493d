"""The names that each way of loading takes, and those that it leaves alone."""

import shutil
import tempfile
from itertools import product
from pathlib import Path

from driver import BUILD, SingularTest, run

WITH_PAPER = ["f5c.so", "f5c.lib"]
FILES = ["f5cgb.lib", *WITH_PAPER]
RING = "ring r = 0,(x,y),dp; printlevel = -1;"
USE = f'{RING} string(f5c(x+y)); string(basis(x-y)); f5c_statistics("algorithm");'
USED = ["x+y", "x-y", "paper-f5"]


class Names(SingularTest):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def assert_prints(self, script, expected, **keywords):
        self.assertEqual(self.lines(script, prelude="", cwd=self.folder, **keywords), expected)

    def test_f5cgb_exports_only_its_own_names(self):
        (before,) = self.lines("string(names(Top));", prelude="")
        (after,) = self.lines('LIB "f5cgb.lib"; string(names(Top));', prelude="")
        self.assertCountEqual(
            set(after.split(",")) - set(before.split(",")),
            ["f5c", "f5c_extend", "f5c_reduce", "f5c_eliminate", "f5c_points", "f5c_statistics"]
            + ["f5c_solve", "f5c_real", "f5c_convert", "f5c_takeover", "F5cgb", "F5ckernel"]
            + ["f5c_syz", "f5c_lift", "f5c_liftstd", "f5c_division", "f5c_quotient", "f5c_sat"]
            + ["f5c_intersect", "f5c_in_radical", "f5c_preimage", "f5c_denominators"],
        )

    def test_basis_is_free_after_f5cgb(self):
        self.assert_prints(f'LIB "f5cgb.lib"; {RING} ideal basis = f5c(x+y); string(basis);', ["x+y"])

    def test_a_name_in_use_is_left_alone(self):
        shutil.copy(BUILD / "f5c.so", self.folder)
        uses = [
            ('proc basis { return("mine"); }', "basis();", "mine"),
            ("int basis = 5;", "basis;", "5"),
            ("ring s = 0,z,dp; poly basis = z2;", "basis;", "z2"),
            ("ring s = 0,z,dp; poly basis = z2; ring t = 0,z,dp;", "setring s; basis;", "z2"),
            ("ring s = 0,basis,dp;", "basis^2;", "basis^2"),
        ]
        files = [BUILD / "f5c.so", BUILD / "f5c.lib", self.folder / "f5c.so"]
        for file, (definition, use, value) in product(files, uses):
            with self.subTest(definition, file=file):
                self.assert_prints(
                    f'{definition} LIB "{file}"; {use} {RING} string(basis_c(x)); string(F5c::basis(y));',
                    [value, "x", "y"],
                )

    def test_the_name_f5c_is_left_alone_too(self):
        for definition in ("int f5c = 5;", "poly f5c = 5;"):
            with self.subTest(definition):
                script = f'{RING} {definition} LIB "f5c.so"; f5c; string(F5c::f5c(x+y));'
                self.assert_prints(script, ["5", "x+y"])

    def test_any_two_ways_of_loading_combine(self):
        for first, second in product(FILES, FILES):
            with self.subTest(first=first, second=second):
                loads = f'option(noredefine); LIB "{first}"; LIB "{second}";'
                if first in WITH_PAPER or second in WITH_PAPER:
                    self.assert_prints(loads + USE, USED)
                else:
                    self.assert_prints(f"{loads} {RING} string(f5c(x));", ["x"])

    def test_in_the_header_of_a_library(self):
        for file, earlier in product(("f5cgb.lib", "f5c.lib"), ("", *(f'LIB "{file}";' for file in FILES))):
            with self.subTest(file, earlier=earlier):
                (self.folder / "mine.lib").write_text(
                    f'version="1";\ninfo="";\nLIB "{file}";\nLIB "polylib.lib";\n'
                    "proc mine() { ideal basis = f5c(cyclic(2)); return(basis); }\n"
                )
                self.assert_prints(
                    f'option(noredefine); {earlier} LIB "mine.lib"; {RING} string(mine());', ["x+y,y2+1"]
                )

    def test_packages_declared_before_loading(self):
        for file in WITH_PAPER:
            with self.subTest(file):
                self.assert_prints(
                    f'package F5c; package F5cgb; package F5ckernel; LIB "{file}"; {USE}', USED
                )

    def test_dump_and_getdump(self):
        for file, link, search_path in product(FILES, ("ASCII", "ssi"), (str(BUILD), "")):
            with self.subTest(file, link=link, search_path=search_path):
                load = f'LIB "{file if search_path else BUILD / file}";'
                save = f'{load} {RING} ideal G = f5c(x2+y); dump("{link}:w saved");'
                self.assert_prints(save, [], SINGULARPATH=search_path)
                other = "basis(y)" if file in WITH_PAPER else "f5c(y)"
                restore = f'getdump("{link}:r saved"); printlevel = -1; string(f5c(G)); string({other});'
                for earlier in ("", load):
                    output = run(restore, prelude=earlier, cwd=self.folder, SINGULARPATH=search_path)
                    # An ssi dump loads every library again, and Singular warns of that.
                    lines = [line for line in output.splitlines() if "** redefining" not in line]
                    self.assertEqual(lines, ["x2+y", "y"])
