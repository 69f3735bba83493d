"""The module leaves its host as it found it: no growth, and free to fork."""

from driver import SingularTest, process_status, run

STATUS = 'system("sh", "grep VmRSS /proc/" + string(system("pid")) + "/status");'


class Process(SingularTest):
    def assert_no_growth(self, setup, repeat):
        """`repeat(n)` is a script that makes n calls."""
        measure = f'"in use", memory(0); {STATUS}\n'
        output = run(f"{setup}\n{repeat(1000)}\n{measure}{repeat(10000)}\n{measure}")
        lines = output.splitlines()
        heap = [int(line.split()[-1]) for line in lines if line.startswith("in use")]
        resident = [process_status(line, "VmRSS") for line in lines if line.startswith("VmRSS")]
        # The smallest leak per call would be 80 kB in Singular's allocator, and 320 kB in malloc.
        self.assertLess(heap[1] - heap[0], 8000)
        self.assertLess(resident[1] - resident[0], 256)
        return output

    def test_ten_thousand_calls_do_not_grow_the_process(self):
        calls = "G = f5c(I); G = f5c_extend(G, z2-3); f = f5c_reduce(x3/7, G); L = f5c_statistics();"
        for field in (0, 32003):
            with self.subTest(field=field):
                output = self.assert_no_growth(
                    f"ring r = {field},(x,y,z),dp; ideal I = x2-number(3)^45*y, xy-z;"
                    "ideal G; poly f; list L; int k;",
                    lambda count: f"for (k = 0; k < {count}; k++) {{ {calls} }}",
                )
                self.assertNotIn("?", output)

    def test_failed_calls_do_not_grow_the_process(self):
        output = self.assert_no_growth(
            "ring r = 7,(a(1..5),x,y,z),lp; ideal I = x-y^300, y-z^300;",
            lambda count: "f5c(I);\n" * count,
        )
        self.assertEqual(output.count("past the ring's exponent bound"), 11000)

    def test_forked_tasks_after_a_threaded_call(self):
        self.assert_same(
            'LIB "parallel.lib"; ring r = 32003,(x(1..8)),dp; ideal I = katsura(8); ideal J = cyclic(5);'
            'ideal G = f5c(I, "threads", 2);'
            'list results = parallelWaitAll("f5c", list(list(I, "threads", 2), list(J)));',
            [("results[1]", "G"), ("results[2]", "std(J)")],
        )

    def test_a_forked_task_can_be_killed_while_it_computes(self):
        lines = self.lines(
            'ring r = 32003,(x(1..11)),dp; link task = "ssi:fork"; open(task);'
            'write(task, quote(system("pid"))); string pid = string(read(task));'
            "write(task, quote(f5c(eval(cyclic(11)))));"
            'status(task, "read", "ready", 300000);'
            'int failed = system("sh", "kill " + pid + "; for try in $(seq 200); do '
            "grep -qs '^State:.[RSD]' /proc/\" + pid + \"/status || exit 0; sleep 0.1; done; "
            'kill -9 " + pid + "; exit 1"); failed;'
        )
        self.assertEqual(lines, ["0", "0"])
