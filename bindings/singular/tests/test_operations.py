"""Every operation against Singular's own, on seeded random cases. F5C_CASES sets their number."""

import os
import random
from pathlib import Path

from driver import SingularTest, run

CASES = int(os.environ.get("F5C_CASES", 300))
CASES_PER_PROCESS = 100
FIELDS = [0, 0, 2, 3, 7, 32003, 536870909, 2147483647]
ORDERINGS = ["(dp,C)", "(dp,c)", "(C,dp)", "(c,dp)", "(lp,C)", "(c,lp)", "(Dp,c)", "(wp(1,2,3),C)"]
ORDERINGS += ["(C,dp(1),dp(2))", "(a(1,0,1),dp,c)"]
PROCEDURES = Path(__file__).with_name("operations.sing").read_text()


class Case:
    def __init__(self, number):
        self.number = number
        self.random = random.Random(number)

    def term(self, variables, degree):
        factors = self.random.choices(variables, k=self.random.randint(0, degree))
        return "*".join([f"({self.random.choice([1, 1, -1, 2, 3, -5])})", *factors])

    def polynomial(self, variables="xyz", degree=2):
        count = self.random.choice([0, 1, 1, 1, 2, 2, 2, 2])
        return "+".join(self.term(variables, degree) for _ in range(count)) or "0"

    def polynomials(self, count, **keywords):
        return ", ".join(self.polynomial(**keywords) for _ in range(count))

    def ideal(self, most):
        special = {0: "0", 1: "1", 2: "x, 0, x-1"}
        return special.get(self.random.randrange(30)) or self.polynomials(self.random.randint(1, most))

    def module(self, name, rank, most):
        count = self.random.randint(1, most)
        # Quadrics in every component would make Singular slow.
        degree = 2 if rank * count <= 4 else 1
        is_zero = self.random.randrange(20) == 0
        entries = "0" if is_zero else self.polynomials(rank * count, degree=degree)
        return f"matrix {name}0[{rank}][{count}] = {entries}; module {name} = {name}0;"

    def script(self):
        field = self.random.choice(FIELDS)
        rank = self.random.choice([1, 2, 2, 3])
        relations = self.random.choice(["0", "0", "x*y", "z^2", "x^2-y*z", "y^2-x, z^2", "x*z-1"])
        settings = f'list("certify", {self.random.randrange(2)})'
        product = self.random.choice(["x", "y", "x*z"])
        quotient = "def target = cover;" if relations == "0" else "qring target = std(relations);"
        return f"""
            case_number = {self.number};
            ring source = {field},(u,v),{self.random.choice(["dp", "lp"])};
            ring graded = {field},(x,y,z),dp; ideal relations = {relations};
            ring cover = {field},(x,y,z),{self.random.choice(ORDERINGS)};
            ideal relations = {relations};
            {quotient} setring target;
            ideal I = {self.ideal(3)}; ideal J = {self.ideal(2)}; ideal K = {self.ideal(2)};
            {self.module("M", rank, 3)} {self.module("N", rank, 2)}
            matrix CI[ncols(I)][2] = {self.polynomials(2, degree=1)};
            matrix CM[ncols(M)][2] = {self.polynomials(2, degree=1)};
            compare(I, K, J, CI, {product}, {settings});
            compare(M, N, J, CM, {product}, {settings});
            compare_radicals(I, {self.polynomial()}, {settings});
            map phi = source, {self.polynomials(2)}; ideal zero;
            setring source;
            same_basis("preimage", f5c_preimage(target, "phi", "J", {settings}), preimage(target, phi, J));
            same_basis("kernel", f5c_preimage(target, "phi", {settings}), preimage(target, phi, zero));
            kill source, graded, cover, target;
        """


class Operations(SingularTest):
    def test_random_cases(self):
        for start in range(0, CASES, CASES_PER_PROCESS):
            numbers = range(start, min(start + CASES_PER_PROCESS, CASES))
            cases = "".join(Case(number).script() for number in numbers)
            with self.subTest(numbers):
                output = run(f"{PROCEDURES} int case_number; {cases} case_number;")
                self.assertEqual(output, f"{numbers[-1]}\n", output[:2000])

    def test_bases_of_modules_print_as_those_of_std(self):
        for ordering in ORDERINGS:
            for field in ("0", "32003"):
                setup = f"ring r = {field},(x,y,z),{ordering}; option(redTail);"
                setup += "module M = [2x,y,1], [y,3z,x], 0, [z,0,y];"
                self.assert_same(setup, [("f5c(M)", "std(M)"), ("f5c(matrix(M))", "std(M)")])

    def test_types_ranks_and_attributes(self):
        setup = """ring r = 0,(x,y,z),dp; ideal I = x2,0,y3; module M = [x,1],[y2,y],[z3,z2];
            attrib(M, "rank", 3); module Z; attrib(Z, "rank", 2);"""
        calls = ["f5c(M)", "f5c(Z)", "f5c([x,y])", "f5c_syz(I)", "f5c_syz(Z)", "f5c_syz(ideal(x))"]
        calls += ["f5c_lift(I, ideal(0))", "f5c_lift(M, module([x,1]))", "f5c_quotient(M, I)"]
        calls += ["f5c_intersect(M, Z)", "f5c_eliminate(M, x)", "f5c_reduce(M, std(I))"]
        for ours in calls:
            theirs = ours.replace("f5c_", "").replace("f5c", "std")
            shapes = [(f"{figure}({ours})", f"{figure}({theirs})") for figure in ("typeof", "nrows")]
            self.assert_same(setup, shapes)
        setup = """ring r = 0,(x,y,z),dp; ideal I = x2,yz,y3; module M = [x,1],[y2,y],[z3,z2];
            def G = f5c(M); def H = std(M); def S = f5c_syz(I); def T = syz(I);
            def U = f5c_syz(M);"""
        pairs = [(f'attrib({a}, "isHomog")', f'attrib({b}, "isHomog")') for a, b in ("GH", "ST")]
        pairs += [('attrib(U, "isHomog")', "intvec(1,2,3)")]
        pairs += [("hilb(G, 1)", "hilb(H, 1)"), ("mult(G)", "mult(H)"), ("kbase(G, 2)", "kbase(H, 2)")]
        pairs += [("f5c_reduce([x2,y], G)", "reduce([x2,y], H)")]
        self.assert_same(setup, pairs)

    def test_a_prime_of_64_bits(self):
        setup = """ring r = (integer,18446744073709551557),(x,y),dp;
            module M = [2x,y], [y,3x+1], [x2,5]; list L = f5c_liftstd(M);"""
        pairs = [("matrix(M) * L[2]", "matrix(f5c(M))"), ("size(ideal(matrix(M) * matrix(f5c_syz(M))))", "0")]
        self.assert_same(setup, pairs)

    def test_division_by_a_basis_with_zeros(self):
        setup = 'ring r = 0,(x,y),dp; ideal G = 0, 3y2-1, 2x; attrib(G, "isSB", 1);'
        self.assert_same(setup, [("f5c_division(x+y2, G)", '"0,1/3,1/2,1/3,1"')])

    def test_a_preimage_in_a_qring_inside_a_procedure(self):
        script = """proc f() { ring r = 0,(u,v),dp; qring q = std(u3-v2); ring s = 0,t,dp;
            map phi = q, t2, t3; ideal J = t3; setring q;
            string(f5c_preimage(s, "phi")); string(f5c_preimage(s, "phi", "J")); } f();"""
        self.assertEqual(self.lines(script), ["0", "v,u2"])
