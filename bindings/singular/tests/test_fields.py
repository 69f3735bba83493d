"""Large primes, extensions and parameters against Singular's own. F5C_CASES sets the ideals for each kind."""

import os
import random

from driver import SingularTest, run
from test_operations import PROCEDURES

CASES = int(os.environ.get("F5C_CASES", 300))
CASES_PER_RING = 10
CASES_PER_PROCESS = 500
BN254 = 21888242871839275222246405745257275088548364400416034343698204186575808495617

INTEGERS = ["1", "1", "-1", "2", "3", "-5", "bigint(3)^90"]
ROOTS = ["1", "1", "-1", "a", "a+1", "a^5", "1/a"]
ONE_PARAMETER = ["1", "1", "1", "-1", "a", "a+1", "a^2", "1/a", "a/(a+1)"]
TWO_PARAMETERS = ["1", "1", "1", "-1", "a", "b", "a+b", "a*b-1", "1/(a+1)", "a/b"]
RATIONALS = ["2", "3/number(5)"]


def prime(p):
    return f"(integer,{p})", "", INTEGERS


def root(p, minimal):
    return f"({p},a)", f"minpoly = {minimal};", ROOTS + (RATIONALS if p == 0 else [])


def table(size):
    return f"({size},a)", "", ROOTS


def functions(*primes):
    shapes = ("a", ONE_PARAMETER), ("a,b", TWO_PARAMETERS)
    return [
        (f"({p},{names})", "", values + (RATIONALS if p == 0 else []))
        for p in primes
        for names, values in shapes
    ]


# Each field is what stands in a ring's definition, what follows that, and some coefficients.
KINDS = {
    "word primes": [prime(p) for p in (2**32 - 5, 2**32 + 15, 2**50 - 27, 2**61 - 1, 2**64 - 59)],
    "large primes": [prime(p) for p in (2**64 + 13, 2**127 - 1, BN254, 2**521 - 1, 2**1024 - 105)],
    "finite extensions": [root(2, "a8+a4+a3+a+1"), root(3, "a2+1"), root(32003, "a2+1"), root(7, "a3-2")]
    + [table(size) for size in (4, 9, 256, 343, 63001)],
    "number fields": [root(0, minimal) for minimal in ("a2-2", "a2+a+1", "3a2-5", "a3-a-1", "a4+1")],
    "parameters over Q": functions(0),
    "parameters modulo a small prime": functions(2, 3, 7),
    "parameters modulo a larger prime": functions(32003, 536870909),
}
ORDERINGS = ["dp", "dp", "lp", "Dp", "wp(1,2,3)", "(dp(1),dp(2))"]

# Singular leaves a basis over (integer,p) with tails that are not reduced, so those are reduced here.
COMPARE = """
proc expected_basis(ideal I)
{
  ideal G = std(I);
  if (attrib(basering, "ring_cf") && size(G) > 0)
  {
    for (int k = 1; k <= ncols(G); k++) { G[k] = G[k] * (1 / leadcoef(G[k])); }
    attrib(G, "isSB", 1);
    ideal H = G;
    for (k = 1; k <= ncols(G); k++) { H[k] = lead(G[k]) + reduce(G[k] - lead(G[k]), G); }
    return(sort(H)[1]);
  }
  return(G);
}
proc compare_basis(int case_number, ideal I, int certify)
{
  option(redTail);
  ideal ours = f5c(I, "certify", certify);
  ideal theirs = expected_basis(I);
  // std can leave a fraction that prints as -1*z the first time, and as -z from then on.
  string first_printing = string(theirs);
  if (string(ours) != string(theirs) || matrix(ours) != matrix(theirs))
  {
    "FAILED", case_number, string(basering), string(minpoly); string(I); string(ours); string(theirs);
  }
}
"""


def polynomial(chance, coefficients, variables, degree=2):
    def term():
        factors = chance.choices(variables, k=chance.randint(0, degree))
        return "*".join([f"({chance.choice(coefficients)})", *factors])

    return "+".join(term() for _ in range(chance.randint(2, 3)))


def ring_of_cases(kind, start):
    chance = random.Random(f"{kind} {start}")
    field, minimal, coefficients = chance.choice(KINDS[kind])
    strategy = chance.choice(["intStrategy", "nointStrategy"])
    script = f"ring r = {field},(x,y,z),{chance.choice(ORDERINGS)}; {minimal} option({strategy});\n"
    for number in range(start, min(start + CASES_PER_RING, CASES)):
        variables = chance.choice(["xy", "yz", "xyz"])
        count = chance.choice([2, 2, 2, 3])
        generators = ", ".join(polynomial(chance, coefficients, variables) for _ in range(count))
        script += f"compare_basis({number}, ideal({generators}), {int(number % 5 == 0)});\n"
    return f"{script} kill r;\n"


def script_of_cases(kind, start):
    starts = range(start, min(start + CASES_PER_PROCESS, CASES), CASES_PER_RING)
    return COMPARE + "".join(ring_of_cases(kind, first) for first in starts) + '"done";'


class Fields(SingularTest):
    def test_random_bases(self):
        for kind in KINDS:
            for start in range(0, CASES, CASES_PER_PROCESS):
                with self.subTest(kind, start=start):
                    output = run(script_of_cases(kind, start))
                    self.assertEqual(output, "done\n", output[:2000])

    def test_every_operation(self):
        fields = [root(2, "a8+a4+a3+a+1"), table(9), root(0, "3a2-5"), *functions(0, 7)]
        for number, (field, minimal, coefficients) in enumerate(3 * fields):
            chance = random.Random(number)
            f = [polynomial(chance, coefficients, "xyz", 1) for _ in range(6)]
            relations = ["0", "0", "z^2-a"][number // len(fields)]
            script = f"""{PROCEDURES} int case_number = {number};
                ring graded = {field},(x,y,z),dp; {minimal} ideal relations = {relations};
                ring cover = {field},(x,y,z),dp; {minimal} ideal relations = {relations};
                {"" if relations == "0" else "qring target = std(relations);"}
                option(redTail); option({["intStrategy", "nointStrategy"][number % 2]});
                ideal I = x*({f[0]}), y*({f[1]}); ideal J = x; ideal K = {f[2]}, y2/a;
                module M = [{f[3]}, x], [y, a*z]; module N = [{f[4]}, x2];
                matrix C[2][2] = a, x, 1/a, y; list settings = "certify", {number % 2};
                compare(I, K, J, C, x, settings); compare(M, N, J, C, x, settings);
                compare_radicals(I, {f[5]}, settings);"""
            with self.subTest(field, number=number):
                self.assertEqual(run(script), "")

    def test_operations_modulo_a_large_prime(self):
        setup = f"""ring r = (integer,{BN254}),(x,y),dp;
            module M = [2x,y], [y,3x+1], [x2,5]; list L = f5c_liftstd(M);"""
        pairs = [("matrix(M) * L[2]", "matrix(f5c(M))"), ("size(ideal(matrix(M) * matrix(f5c_syz(M))))", "0")]
        pairs += [("f5c_reduce(x3, ideal(x-2))", "8"), ("f5c_sat(ideal(2x2y+x), x)", "xy+1/number(2)")]
        pairs += [("f5c_points(ideal(x2-4, y))", f'"2,0,{BN254 - 2},0"')]
        self.assert_same(setup, pairs)

    def test_points_and_solutions(self):
        self.assert_same("ring r = (4,a),x,dp;", [("f5c_points(x4+x)", '"0,1,a,a2"')])
        setup = "ring r = (3,a),(x,y),dp; minpoly = a2+1;"
        self.assert_same(setup, [("f5c_points(ideal(x2+1, y))", "list(a, 0, -a, 0)")])
        setup = "ring r = (0,t),(x,y),dp;"
        self.assert_same(setup, [("f5c_solve(ideal(x2-t, y-x/t))[1][1]", "x2-1/t")])
        self.assert_refused(setup, "f5c_real(ideal(x, y), 5)", "only over the rationals")
        self.assert_refused("ring r = (7,t),x,dp;", "f5c_points(x)", "only over a prime field")

    def test_denominators(self):
        for strategy in ("intStrategy", "nointStrategy"):
            setup = f"ring r = (0,a,b),(x,y),dp; option({strategy});"
            pairs = [("f5c_denominators(f5c(ideal(2a*x+y-1, x+b*y)))", "2a*b-1")]
            pairs += [("f5c_denominators(ideal(0, 3x+a))", "0"), ("f5c_denominators([a*x, 1])", "a")]
            self.assert_same(setup, pairs)

    def test_parameters_under_another_ordering_and_name(self):
        for p in (0, 7):
            setup = f"""ring s = ({p},x1,@b),(x,y),dp; list L = ringlist(s); L[1][3][1][1] = "dp";
                def r = ring(L); setring r; option(nointStrategy); number n = (@b^3+x1)/(2*x1-3*@b^2);"""
            self.assert_same(setup, [("f5c(x+n)", "x+n"), ("f5c(x+n)[1] == x+n", "1")])

    def test_clearing_denominators_modulo_the_largest_prime(self):
        setup = "ring r = (536870909,a,b),(x,y),dp; option(intStrategy);"
        self.assert_same(setup, [("f5c(x+y/(a2-b2)+1/(a+b))", "(a2-b2)*x+y+(a-b)")])

    def test_two_rings(self):
        rings = """ring r = (0,a),(x,y),dp; minpoly = a2-2; ideal G = f5c(ideal(x2+a*y, xy-1));
            ring line = (0,a),t,dp; minpoly = a2-2; ideal images = t2, a*t3;"""
        setup = f"{rings} ring s = (0,a),(x,y),lp; minpoly = a2-2; option(redTail);"
        pairs = [('f5c_convert(r, "G")', "std(imap(r, G))"), ('f5c_preimage(line, "images")', "2x3-y2")]
        self.assert_same(setup, pairs)
        for other, cause in (
            ("(0,a),(x,y),lp; minpoly = a2-3", "same"),
            ("(0,b),(x,y),lp", "same parameters"),
        ):
            self.assert_refused(f"{rings} ring s = {other};", 'f5c_convert(r, "G")', cause)
            self.assert_refused(f"{rings} ring s = {other};", 'f5c_preimage(line, "images")', cause)
        rings = f"ring r = (integer,{BN254}),x,dp; ideal I = x; ring s = (integer,{2**127 - 1}),x,dp;"
        self.assert_refused(rings, 'f5c_convert(r, "I")', "same characteristic")

    def test_constants_degree_bounds_and_the_paper(self):
        for field, minimal, _ in (root(0, "3a2-5"), root(7, "a3-2"), table(9), *functions(0, 7)):
            setup = f"""ring r = {field},(x,y),dp; {minimal} option(redTail); printlevel = -1;
                ideal I = (a+1)*x2+y2/2, a*y5+x*y4/(a+1);"""
            pairs = [("f5c(a)", "1"), ("f5c(bigint(2)^70)", "1"), ("std(basis_c(I))", "std(I)")]
            self.assert_same(setup, pairs)
            self.assert_same(f"{setup} degBound = 3;", [("f5c(I)", "std(I)")])

    def test_syzygies_and_radicals_say_whether_they_are_proved(self):
        for field, plain in (("0", "0"), ("7", "1"), ("(7,a)", "0")):
            for call in ("f5c_syz(I", "f5c_in_radical(x, I"):
                script = f"""ring r = {field},(x,y),dp; ideal I = x2+y, 3y2; ideal G = f5c(I, "certify", 1);
                    def A = {call}); f5c_statistics("proved");
                    def B = {call}, "certify", 1); string(f5c_statistics());"""
                self.assertEqual(self.lines(script), [plain, "proved,1"])
