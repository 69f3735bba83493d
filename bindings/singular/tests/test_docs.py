"""The manual's code, and each procedure's help and example."""

import re
import tempfile

from driver import ROOT, SingularTest

PROCEDURES = ["f5c", "f5c_extend", "f5c_reduce", "f5c_eliminate", "f5c_points", "f5c_statistics"]
PROCEDURES += ["f5c_solve", "f5c_real", "f5c_convert", "basis", "basis_r", "basis_c"]
PROCEDURES += ["f5c_syz", "f5c_lift", "f5c_liftstd", "f5c_division", "f5c_quotient", "f5c_sat"]
PROCEDURES += ["f5c_intersect", "f5c_in_radical", "f5c_preimage", "f5c_denominators", "f5c_takeover"]


class Docs(SingularTest):
    def test_manual_prints_what_it_says(self):
        pages = ("singular.md", "modules.md", "fields.md")
        manual = "".join((ROOT / "docs" / page).read_text() for page in pages)
        examples = re.findall(r"```singular\n([^`]*)```\n\n```text\n([^`]*)```", manual)
        self.assertTrue(examples)
        self.assertEqual(len(examples), manual.count("```singular"))
        for script, output in examples:
            with self.subTest(script):
                self.assertEqual(self.lines(script, prelude=""), output.splitlines())

    def test_readme_prints_a_basis(self):
        (script,) = re.findall(r"```singular\n([^`]*)```", (ROOT / "README.md").read_text())
        self.assertEqual(self.lines(script, prelude=""), ["_[1]=y2+x", "_[2]=xy-1", "_[3]=x2+y"])

    def test_help(self):
        # Without an index of its manual, even an empty one, Singular shows no help at all.
        with tempfile.NamedTemporaryFile() as index:
            for name in PROCEDURES:
                with self.subTest(name):
                    text = "\n".join(self.lines(f"help {name};", SINGULAR_IDX_FILE=index.name))
                    self.assertIn(f"USAGE:   {name}(", text)

    def test_examples(self):
        for name in PROCEDURES:
            with self.subTest(name):
                self.assertIn(f"{name}(", "\n".join(self.lines(f"example {name};")))
