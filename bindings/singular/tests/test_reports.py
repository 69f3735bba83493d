"""option(prot) and f5c_statistics."""

from driver import SingularTest

SETUP = "ring r = 0,(w,x,y,z),dp; ideal I = katsura(4); ideal G;"


class Reports(SingularTest):
    def test_protocol_follows_the_option(self):
        call = 'G = f5c(I, "algorithm", "f5c");'
        self.assertEqual(self.lines(SETUP + call), [])
        protocol = "\n".join(self.lines(f"{SETUP} option(prot); {call}"))
        self.assertRegex(protocol, r"generator 4, degree \d: \d+ pairs, 0 zero reductions, matrix \d+ x \d+")

    def test_statistics_are_those_of_the_last_basis(self):
        lines = self.lines(
            f'{SETUP} G = f5c(I, "algorithm", "f4");'
            'f5c_statistics("algorithm"); f5c_statistics("proved"); f5c_statistics("primes") > 1;'
            'G = f5c(I, "algorithm", "f5c", "certify", 1); poly f = f5c_reduce(x3, cyclic(4));'
            'f5c_statistics("algorithm"); f5c_statistics("proved"); f5c_statistics("generator");'
        )
        self.assertEqual(lines, ["f4", "0", "1", "f5c", "1", "4"])

    def test_list_has_every_figure_by_name(self):
        lines = self.lines(
            f"{SETUP} G = f5c(I); list all = f5c_statistics();"
            "for (int k = 1; k <= size(all); k++) { all[k][1]; all[k][2]; f5c_statistics(all[k][1]); }"
        )
        self.assertLessEqual({"algorithm", "milliseconds", "zero_reductions"}, set(lines[::3]))
        self.assertEqual(lines[1::3], lines[2::3])
