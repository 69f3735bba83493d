"""Ctrl-C, at the prompt of a pseudo-terminal and in scripts."""

import os
import pty
import re
import select
import signal
import subprocess
import tempfile
import time
import unittest
from itertools import pairwise
from pathlib import Path
from statistics import median

from driver import COMMAND, PRELUDE, TIMEOUT, environment, process_status

# Far beyond what any of the algorithms finishes.
ENDLESS = "ring r = {field},(x(1..11)),dp; ideal I = cyclic(11); ideal G; option(prot);"
LARGE_MATRIX = r"matrix \d{4,} x"


class Terminal:
    def __init__(self):
        self.unread = ""
        # The allocator then gives back most of what is freed, so that a leak shows in the resident size.
        variables = environment(TERM="dumb", MALLOC_TRIM_THRESHOLD_="0", MALLOC_MMAP_THRESHOLD_="16384")
        self.pid, self.descriptor = pty.fork()
        if self.pid == 0:
            try:
                os.execvpe(COMMAND[0], COMMAND, variables)
            finally:
                os._exit(127)

    def close(self):
        os.kill(self.pid, signal.SIGKILL)
        os.waitpid(self.pid, 0)
        os.close(self.descriptor)

    def type(self, keys):
        os.write(self.descriptor, keys.encode())

    def expect(self, pattern):
        while not (match := re.search(pattern, self.unread)):
            if not select.select([self.descriptor], [], [], TIMEOUT)[0]:
                raise AssertionError(f"no {pattern!r} in {self.unread!r}")
            self.unread += os.read(self.descriptor, 65536).decode()
        self.unread = self.unread[match.end() :]
        return match

    def evaluate(self, expression):
        self.type(f'"=" + string({expression}) + "=";\n')
        return self.expect(r'=([^="\s]+)=\r\n')[1]

    def status(self, field):
        return process_status(Path(f"/proc/{self.pid}/status").read_text(), field)

    def processor_seconds(self):
        """Unlike the clock, this does not depend on what else the machine is doing."""
        fields = Path(f"/proc/{self.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


class Interrupt(unittest.TestCase):
    def start(self, field=32003):
        terminal = Terminal()
        self.addCleanup(terminal.close)
        terminal.expect("> ")
        terminal.type(PRELUDE + ENDLESS.format(field=field) + "\n")
        return terminal

    def interrupt(self, terminal, call, under_way):
        terminal.type(f"G = {call};\n")
        terminal.expect(under_way)
        before = terminal.processor_seconds()
        terminal.type("\x03")
        terminal.expect(r"(?s)\? \w+: interrupted.*\n> ")
        self.assertLess(terminal.processor_seconds() - before, 1)

    def test_returns_to_the_prompt(self):
        cases = [
            (32003, "f5c(I)", LARGE_MATRIX),
            (32003, 'f5c(I, "threads", 2)', LARGE_MATRIX),
            (0, 'f5c(I, "threads", 2)', LARGE_MATRIX),
            (32003, "f5c_reduce(1, I)", LARGE_MATRIX),
            (32003, "basis_c(I)", "Iteration 5"),
        ]
        for field, call, under_way in cases:
            with self.subTest(call, field=field):
                terminal = self.start(field)
                self.interrupt(terminal, call, under_way)
                self.assertEqual(terminal.status("Threads"), 1)
                self.assertEqual(terminal.evaluate("size(G)"), "0")
                self.assertEqual(terminal.evaluate("f5c(ideal(x(1)+x(2), x(1)-x(2)))"), "x(2),x(1)")

    def test_a_command_that_was_taken_over(self):
        terminal = self.start()
        # Under option(prot) the call would stay with Singular, so only the time shows that it is under way.
        terminal.type("option(noprot); f5c_takeover(1);\n")
        self.assertEqual(terminal.evaluate("f5c_takeover()"), "0")
        before = terminal.processor_seconds()
        terminal.type("G = std(I);\n")
        deadline = time.monotonic() + TIMEOUT
        while terminal.processor_seconds() < before + 0.2 and time.monotonic() < deadline:
            time.sleep(0.05)
        terminal.type("\x03")
        terminal.expect(r"(?s)\? f5c_takeover: interrupted.*\n> ")
        self.assertEqual(terminal.evaluate("vdim(std(katsura(11) + maxideal(2)))"), "0")
        self.assertEqual(terminal.evaluate("f5c_takeover()"), "1")

    def test_leaks_nothing(self):
        terminal = self.start()
        heap, resident = [], []
        for _ in range(24):
            self.interrupt(terminal, "f5c(I)", LARGE_MATRIX)
            heap.append(int(terminal.evaluate("memory(0)")))
            resident.append(terminal.status("VmRSS"))
        self.assertEqual(heap[-1], heap[1])
        # A leak adds to every run. The allocator adds only to one that got further than those before.
        self.assertLess(median(later - earlier for earlier, later in pairwise(resident)), 128)

    def test_singular_gets_its_handler_back(self):
        terminal = self.start()
        self.interrupt(terminal, "f5c(I)", LARGE_MATRIX)
        terminal.type('"under" + "way"; while (1) { G = 0; }\n')
        terminal.expect("underway")
        terminal.type("\x03")
        self.assertTrue(terminal.expect("Interrupt at cmd"))


class InterruptedScript(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.script = Path(folder.name) / "script.sing"
        self.script.write_text(f'{PRELUDE}{ENDLESS.format(field=32003)}\nG = f5c(I);\n"next line";\nquit;\n')

    def start(self, *options):
        process = subprocess.Popen(
            ["timeout", "--foreground", str(TIMEOUT), *COMMAND, *options, self.script],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            env=environment(),
        )
        self.addCleanup(process.communicate)
        self.addCleanup(process.terminate)
        self.assertTrue(any(re.search(LARGE_MATRIX, line) for line in process.stdout))
        process.send_signal(signal.SIGINT)
        return process

    def test_ends_as_in_std(self):
        for options in ([], ["--cntrlc=q"]):
            with self.subTest(options):
                process = self.start(*options)
                self.assertNotIn("next line", process.stdout.read())
                self.assertEqual(process.wait(), 2)

    def test_automatic_abort_ends_only_the_call(self):
        process = self.start("--cntrlc=a")
        self.assertRegex(process.stdout.read(), r"(?s)\? f5c: interrupted.*\nnext line\n")
        self.assertEqual(process.wait(), 0)

    def test_automatic_restart_drops_the_script(self):
        output = self.start("--cntrlc=r").stdout.read()
        self.assertIn("should be restarted", output)
        self.assertNotIn("next line", output)

    def test_automatic_continue_goes_on(self):
        process = self.start("--cntrlc=c")
        steps = [process.stdout.readline() for _ in range(3)]
        for step in steps:
            self.assertRegex(step, r"degree \d+: ")

    def test_singular_asks_at_a_terminal(self):
        terminal = Terminal()
        self.addCleanup(terminal.close)
        terminal.expect("> ")
        terminal.type(f'< "{self.script}";\n')
        for answer, outcome in (("c", LARGE_MATRIX), ("a", "f5c: interrupted")):
            terminal.expect(LARGE_MATRIX)
            terminal.type("\x03")
            terminal.expect(r"quit Singular\(q\) \?")
            terminal.type(f"{answer}\n")
            self.assertTrue(terminal.expect(outcome))
