"""The other forms of std that f5c takes, and the options for time, memory and seed."""

from driver import SingularTest

SETUP = """ring r = 0,(x,y,z),dp; ideal H = 2x2-yz, 3xy-z2, x3+y3; ideal G = std(H); def series = hilb(G, 1);
module M = [x,y], [y,z], [z2,x2]; module B = std(M); intvec w = 1,1,1;"""
ENDLESS = "ring r = 32003,x(1..11),dp; ideal I = cyclic(11);"


class Options(SingularTest):
    def test_forms_of_std(self):
        pairs = [
            ("f5c(G, z3)", "std(H + z3)"),
            ("f5c(G, x+y)", "std(H + (x+y))"),
            ('f5c(G, ideal(z3, y2), "certify", 1)', "std(H + ideal(z3, y2))"),
            ("f5c(B, [z3,0])", "std(M + module([z3,0]))"),
            ("f5c(B, module([0,y], [z,0]))", "std(M + module([0,y], [z,0]))"),
            ("f5c(H, series)", "G"),
            ("f5c(H, intvec(1,-1))", "G"),
            ('f5c(H, series, w, "threads", 2)', "G"),
            ("f5c(G, z3, series, w)", "std(H + z3)"),
        ]
        self.assert_same(SETUP, pairs)

    def test_generous_limits_and_a_seed_change_nothing(self):
        options = '"seed", bigint(2)^63, "time_limit", 100000, "memory_limit", bigint(2)^33'
        self.assert_same(SETUP, [(f"f5c(H, {options})", "G")])

    def test_limits_end_a_call(self):
        self.assert_refused(ENDLESS, 'f5c(I, "time_limit", 50)', "time limit")
        self.assert_refused(ENDLESS, 'f5c_syz(I, "memory_limit", 1000000)', "memory limit")
