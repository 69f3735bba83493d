"""The examples of Singular's own libraries give the same ideals with the takeover as without it."""

import re
import unittest
from functools import cache
from pathlib import Path

from driver import run

FINGERPRINTS = Path(__file__).with_name("fingerprints.sing")


@cache
def library_text(library):
    loaded = run(f'option(loadLib); LIB "{library}";', prelude="")
    return Path(re.search(rf"loaded (\S*/{library})", loaded)[1]).read_text(errors="replace")


def examples(library):
    """Each public procedure's name and example, in which a result that was only printed gets a name."""
    for section in re.split(r"(?m)^(?=(?:static +)?proc )", library_text(library)):
        found = re.match(r"(?s)proc +(\w+).*?\nexample\s*\{(.*?)\n\}", section)
        if found:
            name, body = found.groups()
            first, *rest = re.split(rf"(?m)(?:^|(?<=;))\s*(?={name}\s*\()", re.sub(r"//.*", "", body))
            named = first + "".join(f"\nlist shown{k} = {part}" for k, part in enumerate(rest))
            yield name, re.sub(r"echo\s*=\s*\d;", "", named)


def outcome(library, body, switch):
    """The errors, each variable's fingerprint with the entries of lists in any order, and the calls taken."""
    output = run(
        f'{switch}\n{body}\nf5c_takeover(0); "TAKEN", f5c_takeover(); print_all_fingerprints(names(Top));',
        prelude=f'LIB "f5cgb.lib"; LIB "general.lib"; LIB "{library}"; < "{FINGERPRINTS}";\n',
    )
    values = {
        name: sorted(value.split("|")) for name, value in re.findall(r"(?m)^FINGERPRINT (\S+) (.*)", output)
    }
    return re.findall(r"(?m)^   \? .*", output), values, int(re.search(r"TAKEN (\d+)", output)[1])


class Libraries(unittest.TestCase):
    def compare(self, library):
        compared = taken = 0
        for name, body in examples(library):
            errors, expected, untaken = outcome(library, body, "")
            # A few examples fail anyway, or use the last printed value.
            if errors:
                continue
            with self.subTest(name):
                errors, found, calls = outcome(library, body, 'f5c_takeover(1, "threshold", 0);')
                self.assertEqual((errors, untaken), ([], 0))
                self.assertEqual(found, expected)
                compared += len(expected)
                taken += calls
        self.assertGreater(compared, 15)
        self.assertGreater(taken, 15)

    def test_elim(self):
        self.compare("elim.lib")

    def test_homolog(self):
        self.compare("homolog.lib")

    def test_normal(self):
        self.compare("normal.lib")

    def test_primdec(self):
        self.compare("primdec.lib")

    def test_solve(self):
        self.compare("solve.lib")
