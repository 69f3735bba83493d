"""Runs scripts in the real Singular, with the module that `make singular` built."""

import os
import re
import subprocess
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
BUILD = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "singular"
COMMAND = ["Singular", "-q", "--no-rc", "--random=1"]
PRELUDE = 'LIB "f5c.so"; LIB "polylib.lib"; option(redSB);\n'
# Only there to end a hang.
TIMEOUT = 120


def environment(**extra):
    inherited = {name: value for name, value in os.environ.items() if name != "LD_LIBRARY_PATH"}
    return {**inherited, "SINGULARPATH": str(BUILD), **extra}


def run(script, prelude=PRELUDE, cwd=None, **variables):
    """Everything that Singular prints, errors included."""
    return subprocess.run(
        COMMAND,
        input=f"{prelude}{script}\nquit;\n",
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        cwd=cwd,
        env=environment(**variables),
        timeout=TIMEOUT,
        check=True,
    ).stdout


def process_status(text, field):
    """A number from the text of /proc/PID/status."""
    return int(re.search(rf"^{field}:\s*(\d+)", text, re.MULTILINE)[1])


class SingularTest(unittest.TestCase):
    def lines(self, script, **keywords):
        """The output of a script that must give no error and no warning."""
        output = run(script, **keywords)
        self.assertNotRegex(output, r"(?m)^(   \? |// \*\* )")
        return output.splitlines()

    def assert_same(self, setup, pairs):
        """After `setup`, the two expressions of every pair print alike."""
        script = "".join(f"string({ours});\nstring({theirs});\n" for ours, theirs in pairs)
        lines = self.lines(f"{setup}\n{script}")
        self.assertEqual(len(lines), 2 * len(pairs))
        for pair, ours, theirs in zip(pairs, lines[::2], lines[1::2], strict=True):
            self.assertEqual(ours, theirs, f"{pair} after {setup}")

    def assert_refused(self, setup, call, cause):
        """The call is an error that names the cause, and the next one works."""
        afterwards = "degBound = 0; ring next = 7,(u,v),dp; string(f5c(ideal(u+v, u-v)));"
        output = run(f"{setup}\n{call};\n{afterwards}")
        procedure = call.split("(")[0]
        self.assertRegex(output, rf"(?m)^   \? {procedure}: .*{re.escape(cause)}")
        self.assertEqual(output.splitlines()[-1], "v,u")
