"""Elimination, points, solutions and changes of order."""

import shutil
import tempfile
from fractions import Fraction
from itertools import product

from driver import BUILD, SingularTest


class Elimination(SingularTest):
    def test_agrees_with_eliminate(self):
        for field, order in product(("0", "32003"), ("dp", "lp", "(wp(2,3),dp(2))")):
            with self.subTest(field=field, order=order):
                self.assert_same(
                    f"ring r = {field},(x,t,y,z),{order}; ideal I = x-t2, 3y-t3, z-tx-y2;",
                    [(f"f5c_eliminate(I, {m})", f"std(eliminate(I, {m}))") for m in ("t", "t*z", "xtyz")]
                    + [("f5c_eliminate(I, 1)", "std(I)"), ('attrib(f5c_eliminate(I, t), "isSB")', "1")],
                )

    def test_in_a_qring(self):
        setup = "ring r = 32003,(t,x,y),dp; qring q = std(x-t2); ideal I = y-t3;"
        self.assert_same(setup, [("f5c_eliminate(I, t)", "std(x3-y2)")])

    def test_degree_bound_is_ignored(self):
        setup = "ring r = 0,(t,x,y),dp; degBound = 1;"
        self.assert_same(setup, [('f5c_eliminate(ideal(x-t2, y-t3), t, "certify", 1)', "x3-y2")])


class Points(SingularTest):
    def test_a_list_of_lists_of_numbers(self):
        script = """ring r = 7,(x,y),dp; list P = f5c_points(ideal(x2+y, xy-1));
            size(P); size(P[1]); typeof(P[1]); typeof(P[1][1]); string(P);"""
        self.assertEqual(self.lines(script), ["3", "2", "list", "number", "3,-2,-2,3,-1,-1"])

    def test_from_a_standard_basis(self):
        for order in ("dp", "lp"):
            setup = f"""ring r = 7,(x,y),{order}; ideal I = x2+y, xy-1;
                ideal G = 0, 3*std(I), x*std(I); attrib(G, "isSB", 1);"""
            self.assert_same(setup, [("f5c_points(G)", "f5c_points(I)")])

    def test_none(self):
        calls = ("size(f5c_points(1))", "size(f5c_points(x2+1))")
        self.assert_same("ring r = 7,x,dp;", [(call, "0") for call in calls])

    def test_in_a_qring(self):
        setup = "ring r = 7,(x,y),dp; qring q = std(x2+y);"
        self.assert_same(setup, [("f5c_points(xy-1)", '"3,-2,-2,3,-1,-1"')])

    def test_large_prime(self):
        setup = "ring r = (integer,18446744073709551557),x,dp;"
        self.assert_same(setup, [("f5c_points(x2-1)", '"1,18446744073709551556"')])

    def test_positive_dimension(self):
        self.assert_refused("ring r = 7,(x,y),dp;", "f5c_points(xy)", "dimension 1")


class Solutions(SingularTest):
    def test_the_parts_give_all_solutions(self):
        for field, order in product(("0", "3", "32003", "(integer,4294967311)"), ("dp", "lp")):
            with self.subTest(field=field, order=order):
                setup = f"""ring r = {field},(x,y,z),{order}; ideal I = (x2-2)*(x-y)^2, y2-5, z;
                    list S = f5c_solve(I); int k, total, wrong; list P; ideal J; map at;
                    for (k = 1; k <= size(S); k++) {{
                        P = S[k]; total = total + deg(P[1]) * P[5];
                        J = P[1], P[2]*y - 1; at = r, P[3]*y;
                        wrong = wrong + size(f5c_reduce(at(I), J));
                        J = P[4]; J = at(J);
                        wrong = wrong + size(f5c_reduce(J[1] - x, ideal(P[1], P[2]*y - 1)));
                    }}"""
                self.assert_same(setup, [("total", "8"), ("wrong", "0"), ("ncols(P[3])", "3")])

    def test_none(self):
        calls = ("size(f5c_solve(1))", "size(f5c_real(1, 5))", "size(f5c_real(x2+1, 5))")
        self.assert_same("ring r = 0,x,dp;", [(call, "0") for call in calls])

    def test_in_a_qring(self):
        setup = "ring r = 0,(x,y),dp; qring q = std(x-y);"
        self.assert_same(setup, [("f5c_solve(x2+y2-1)", '"x2-1/2,2x,1,1,y,1"')])

    def test_boxes(self):
        script = """ring r = 0,(x,y),dp; list B = f5c_real(ideal((x+3)*x2*(3x-1), y-x-1), 100, "certify", 1);
            typeof(B[1][1][2][1]); for (int k = 1; k <= size(B); k++) { B[k][2]; string(B[k][1]); }"""
        kind, *lines = self.lines(script)
        self.assertEqual((kind, lines[::2]), ("number", ["1", "2", "1"]))
        for line, x in zip(lines[1::2], (-3, 0, Fraction(1, 3)), strict=True):
            bounds = [Fraction(bound) for bound in line.split(",")]
            for low, high, coordinate in zip(bounds[::2], bounds[1::2], (x, x + 1), strict=True):
                self.assertTrue(low <= coordinate <= high <= low + Fraction(1, 2**100))

    def test_real_needs_the_rationals(self):
        self.assert_refused("ring r = 7,x,dp;", "f5c_real(x, 5)", "only over the rationals")


class Conversion(SingularTest):
    def test_agrees_with_std(self):
        targets = ("(x,y,z),lp", "(z,x,y),lp", "(x,y,z),(dp(1),wp(2,3))")
        for field, target, last in product(("0", "32003"), targets, ("z2-x-3", "0")):
            with self.subTest(field=field, target=target, last=last):
                setup = f"""ring r = {field},(x,y,z),dp; ideal I = x2+2y-z, xy-1, {last}; ideal G = std(I);
                    ring s = {field},{target};"""
                calls = ('f5c_convert(r, "G")', 'f5c_convert(r, "I")', 'f5c_convert(r, "G", "certify", 1)')
                pairs = [(call, "std(imap(r, I))") for call in calls]
                self.assert_same(setup, [*pairs, ('attrib(f5c_convert(r, "G"), "isSB")', "1")])

    def test_between_qrings(self):
        setup = """ring r = 7,(x,y),dp; qring q = std(x2+y); ideal G = std(xy-1);
            ring s = 7,(x,y),lp; qring u = std(y+1);"""
        self.assert_same(setup, [('f5c_convert(q, "G")', "x+1")])

    def test_the_name_is_the_callers(self):
        script = """ring r = 7,(x,y),dp; ideal G = x;
            proc callee() { return(string(f5c_convert(r, "G"))); }
            proc caller() { ideal G = y; ring s = 7,(x,y),lp; string(f5c_convert(r, "G")); callee(); }
            caller();"""
        self.assertEqual(self.lines(script), ["y", "x"])
        with tempfile.TemporaryDirectory() as folder:
            alone = shutil.copy(BUILD / "f5c.so", folder)
            self.assertEqual(self.lines(script, prelude=f'LIB "{alone}";'), ["y", "x"])

    def test_rings_that_differ(self):
        cases = [("5,(x,y)", "characteristic"), ("7,(x,z)", "variables"), ("7,(x,y,z)", "variables")]
        for target, cause in cases:
            setup = f"ring r = 7,(x,y),dp; ideal G = x; ring s = {target},lp;"
            self.assert_refused(setup, 'f5c_convert(r, "G")', f"the same {cause}")
