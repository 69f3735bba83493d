"""Elimination and points."""

from itertools import product

from driver import SingularTest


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
