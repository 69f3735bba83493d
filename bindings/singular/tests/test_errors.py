"""What the module cannot do is an error that names the cause, and Singular goes on."""

from driver import SingularTest

PLAIN = "ring r = 0,(x,y),dp;"
RINGS = [
    ("ring r = 0,(x,y),ds;", "local and mixed"),
    ("ring r = 0,(x,y),(dp(1),ls(1));", "local and mixed"),
    ("ring r = 0,(x,y),(a(-1,1),dp);", "local and mixed"),
    ("ring r = 0,(x,y),M(1,-1,0,1);", "local and mixed"),
    ("ring r = 0,(x,y),(a(1,1),ds);", "ordering ds"),
    ("ring r = 0,(x,y),wp(1,0);", "must be positive"),
    ("ring r = 0,(x,y),Wp(0,1);", "must be positive"),
    ("ring r = (0,t),(x,y),dp; minpoly = t2-1;", "reducible"),
    ("ring r = (2,t),(x,y),dp; minpoly = t2+1;", "reducible"),
    ("ring r = (2147483647,t),(x,y),dp;", "below 2^29"),
    ("ring r = integer,(x,y),dp;", "integer coefficients"),
    ("ring r = (integer,6),(x,y),dp;", "not a prime"),
    ("ring r = (integer,7,2),(x,y),dp;", "residue rings"),
    ("ring r = (integer,2,8),(x,y),dp;", "residue rings"),
    (f"ring r = (integer,{2**128 + 1}),(x,y),dp;", "not a prime"),
    (f"ring r = (integer,{2**1279 - 1}),(x,y),dp;", "1024 bits"),
    ("ring r = real,(x,y),dp;", "floating-point"),
    ("ring r = (real,30),(x,y),dp;", "floating-point"),
    ("ring r = complex,(x,y),dp;", "floating-point"),
    (f"{PLAIN} def weyl = nc_algebra(1,1); setring weyl;", "noncommutative"),
    (f'LIB "freegb.lib"; {PLAIN} def free = freeAlgebra(r,4); setring free;', "noncommutative"),
]
CALLS = [
    ("f5c_solve(module([x,y]))", "expected an ideal, not module"),
    ("basis([x,y])", "expected an ideal, not vector"),
    ("f5c_points(matrix(x))", "expected an ideal, not matrix"),
    ("f5c_sat(module([x,y]), module([x,y]))", "expected an ideal, not module"),
    ("f5c_in_radical(x, module([x,y]))", "expected an ideal, not module"),
    ("f5c_reduce(x, module([x,y]))", "the ranks differ: a module of rank 2 and an ideal"),
    ("f5c_lift(module([x,y]), [x,y,1])", "the ranks differ: a module of rank 2 and a module of rank 3"),
    ("f5c_intersect(ideal(x), module([x,y]))", "the ranks differ"),
    ("f5c_quotient(module([x,y]), matrix(x))", "the ranks differ"),
    ("f5c_lift(ideal(x), ideal(x2, y))", "index 1 is not a member"),
    ('f5c_preimage(basering, "none")', 'no map or ideal named "none"'),
    ('f5c("x")', "expected an ideal, not string"),
    ("f5c()", "an ideal is missing"),
    ("f5c_extend(x)", "an ideal is missing"),
    ("f5c(x, intvec(1), intvec(1))", "one weight for each variable"),
    ('f5c(x, "seed", -1)', "must be from 0"),
    ('f5c(x, "memory_limit", bigint(2)^64)', "from 0 to 2^64-1"),
    ("f5c(x, y, x)", "the name of an option must be of type string, not poly"),
    ('f5c(x, "speed", 1)', 'unknown option "speed"'),
    ('f5c(x, "algorithm", "f6")', 'unknown algorithm "f6"'),
    ('f5c(x, "threads")', 'the value of "threads" is missing'),
    ('f5c(x, "threads", "2")', "must be of type int, not string"),
    ('f5c(x, "threads", -1)', "from 0 to 1024"),
    ('f5c(x, "certify", 2)', "from 0 to 1"),
    ("f5c_eliminate(x)", "a product of variables is missing"),
    ("f5c_eliminate(x, x+y)", "expected a product of variables"),
    ("f5c_eliminate(x, ideal(x,y))", "expected a product of variables"),
    ("f5c_eliminate(x, 0)", "expected a product of variables"),
    ("f5c_eliminate(x, 2)", "expected a product of variables"),
    ("f5c_points(ideal(x,y))", "only over a prime field"),
    ("f5c_denominators(x)", "must have parameters"),
    ("f5c_solve(xy)", "only in dimension 0"),
    ("f5c_real(x)", "the number of bits is missing"),
    ("f5c_real(x, -1)", "the number of bits must be from 0"),
    ("f5c_convert(x)", "the source ring must be of type ring"),
    ('f5c_convert(basering, "none")', 'no ideal named "none"'),
    ("basis(x, y)", "too many arguments"),
    ("f5c_statistics()", "no basis has been computed"),
]


class Errors(SingularTest):
    def test_unsupported_rings(self):
        for ring, cause in RINGS:
            with self.subTest(ring):
                self.assert_refused(ring, "f5c(ideal(x, y))", cause)

    def test_no_active_ring(self):
        for call in ("f5c(1)", "f5c_extend(1, 1)", "f5c_reduce(1, 1)", "basis(1)"):
            with self.subTest(call):
                self.assert_refused("", call, "no ring is active")

    def test_bad_arguments(self):
        for call, cause in CALLS:
            with self.subTest(call):
                self.assert_refused(PLAIN, call, cause)

    def test_maps_between_the_wrong_rings(self):
        rings = "ring other = 0,u,dp; ring s = 0,t,dp; map phi = other, t; ideal few = t;"
        rings += f"ring modular = 7,t,dp; ideal images = t, t; {PLAIN}"
        self.assert_refused(rings, 'f5c_preimage(s, "phi")', "starts from the ring other")
        self.assert_refused(rings, 'f5c_preimage(s, "few")', "1 images for 2 variables")
        self.assert_refused(rings, 'f5c_preimage(modular, "images")', "the same field")
        self.assert_refused(rings, 'f5c_preimage(s, "few", "none")', 'no ideal named "none"')

    def test_what_modules_cannot_have(self):
        self.assert_refused("ring r = 0,(x,y),(dp(1),C,dp(1));", "f5c([x,y])", "at the start or at the end")
        self.assert_refused(f"{PLAIN} degBound = 3;", "f5c([x,y])", "not supported for modules")

    def test_unknown_figure(self):
        self.assert_refused(f"{PLAIN} ideal G = f5c(x);", 'f5c_statistics("luck")', 'unknown figure "luck"')

    def test_result_past_the_exponent_bound(self):
        call = "f5c(ideal(x-y^300, y-z^300))"
        self.assert_refused("ring r = 7,(a(1..5),x,y,z),lp;", call, "exponent 90000, past the ring's")
        self.assert_same("ring r = 7,(a(1..5),x,y,z),(lp,L(100000));", [(call, "ideal(y-z^300, x-z^90000)")])

    def test_degree_bounds_that_cannot_be_honoured(self):
        self.assert_refused(f"{PLAIN} degBound = 3;", "f5c(x2-y)", "degBound needs homogeneous")
        self.assert_refused("ring r = 0,(x,y),wp(1,2); degBound = 3;", "f5c(x-y)", "has degree 1")
        self.assert_refused(f"{PLAIN} degBound = -1;", "f5c(x)", "degBound is negative")
