"""Singular's commands after f5c_takeover(1), against the same commands before it."""

import re
import shutil
import tempfile
from pathlib import Path

from driver import BUILD, SingularTest, run

ALWAYS = 'f5c_takeover(1, "threshold", 0);'
DATA = """ideal H = 2x2-yz, 3xy-z2, 0, x3+y3; ideal I = 2x2-y, 3xy-z; matrix T, U; module S;
module M = [x,y], [y,z], [z2,x2]; module N = [x,y+1], [y,z2+x]; module Wide = M; attrib(Wide, "rank", 4);
module W = M; attrib(W, "isHomog", intvec(2,2)); ideal V = H; attrib(V, "isHomog", intvec(2));
ideal G = std(H); module B = std(M); intvec w = 1,1,1; list L = I, M;"""
# What may not differ: type, rank, attributes, and the ideal or module. One generator always has isSB.
DESCRIBE = """proc describe(def A) {
  string about = typeof(A) + " " + string(nrows(matrix(A))) + " " + string(attrib(A, "isHomog"));
  intvec saved = option(get); option(redSB); option(redTail);
  def reduced = simplify(std(A), 1);
  option(set, saved);
  if (size(reduced) > 1) { about = about + " " + string(attrib(A, "isSB")); }
  return(about + " " + string(reduced)); }
proc vanishes(matrix A) { return(size(reduce(ideal(A), std(0))) == 0); }
"""
BASES = [
    "std(H)",
    "std(I)",
    "std(M)",
    "std(N)",
    "std(W)",
    "std(V)",
    "std(Wide)",
    "std(matrix(M))",
    "std(L[1])",
]
BASES += ["std(G, z3)", "std(G, x+z3)", "std(G, I)", "std(B, [z3,0])", "std(B, N)"]
OPERATIONS = ["quotient(H, x)", "quotient(I, ideal(x,y))", "quotient(M, N)", "quotient(W, ideal(x))"]
OPERATIONS += ["intersect(H, I)", "intersect(M, N)", "intersect(H, I, ideal(x))", "intersect(Wide, Wide)"]
SYZYGIES = ["syz(H)", "syz(I)", "syz(M)", "syz(W)", "syz(Wide)", "syz(matrix(H))"]
NOT_IN_QRINGS = [
    "slimgb(H)",
    "slimgb(M)",
    "slimgb(W)",
    "eliminate(H, x)",
    "eliminate(M, x)",
    "eliminate(V, xy)",
]
ALL = BASES + OPERATIONS + SYZYGIES + NOT_IN_QRINGS
RING = "ring r = 0,(x,y,z),dp;"


class Results(SingularTest):
    def assert_taken(self, ring, calls):
        script = f"{DESCRIBE} {ring} {DATA} int before;\n"
        for call in calls:
            script += f"describe({call}); before = f5c_takeover(); {ALWAYS} def A = {call}; f5c_takeover(0);"
            script += "describe(A); f5c_takeover() - before; kill A;\n"
        lines = self.lines(script)
        for call, theirs, ours, taken in zip(calls, lines[::3], lines[1::3], lines[2::3], strict=True):
            with self.subTest(call, ring=ring):
                self.assertEqual((ours, taken), (theirs, "1"))

    def test_fields(self):
        for field in ("0", "32003", "(9,a)", "(0,a)"):
            self.assert_taken(f"ring r = {field},(x,y,z),dp;", ALL)
        self.assert_taken("ring r = (0,a),(x,y,z),dp; minpoly = a2+1;", ALL)

    def test_orderings(self):
        for ordering in ("lp", "(c,dp)", "(C,Dp)", "wp(1,2,3)", "(dp(1),dp(2))", "(a(1,0,2),dp)"):
            self.assert_taken(
                f"ring r = 32003,(x,y,z),{ordering};", [c for c in ALL if not re.search(r"\b[VW]\b", c)]
            )

    def test_qring(self):
        self.assert_taken(f"{RING} qring q = std(xz2-y3);", BASES + OPERATIONS + SYZYGIES)

    def test_return_sb(self):
        self.assert_taken(f"{RING} option(returnSB);", BASES + OPERATIONS + NOT_IN_QRINGS)

    def test_hilbert_series(self):
        calls = ["std(H, h)", "std(H, h, w)", "std(G, z3, k, w)", "eliminate(H, x, h)"]
        series = "def h = hilb(std(ideal(2x2-yz, 3xy-z2, x3+y3)), 1);"
        series += "def k = hilb(std(ideal(2x2-yz, 3xy-z2, x3+y3, z3)), 1);"
        self.assert_taken(RING + series, calls)

    def test_scaling(self):
        for option in ("intStrategy", "nointStrategy"):
            script = (
                f"{RING} {DATA} option({option}); string(std(H)); {ALWAYS} string(std(H)); f5c_takeover();"
            )
            theirs, ours, taken = self.lines(script)
            self.assertEqual((ours, taken), (theirs, "1"))

    def test_matrices(self):
        checks = [
            "T = lift(H, x*G); vanishes(matrix(H)*T - matrix(x*G));",
            "T = lift(M, B, U); vanishes(matrix(M)*T - matrix(B)*U) && U == matrix(freemodule(ncols(B)));",
            'ideal A = liftstd(H, T); vanishes(matrix(H)*T - matrix(A)) && attrib(A, "isSB");',
            "module C = liftstd(M, T, S); vanishes(matrix(M)*T - matrix(C));",
            "size(S) > 0 && nrows(S) == 3 && vanishes(matrix(M)*matrix(S));",
            "T = matrix(M); C = liftstd(T, T); vanishes(matrix(M)*T - matrix(C));",
            "proc f { matrix T; def K = liftstd(I, T); return(vanishes(matrix(I)*T - matrix(K))); } f();",
        ]
        # vanishes calls std only on 0, which stays with Singular.
        for ring in (RING, f"{RING} qring q = std(xz2-y3);"):
            script = f"{DESCRIBE} {ring} {DATA} {ALWAYS}" + "\n".join(checks)
            self.assertEqual(self.lines(f"{script} f5c_takeover();"), ["1"] * len(checks) + ["6"])

    def test_proved_unless_probable_is_allowed(self):
        call = 'ideal G = std(cyclic(6)); f5c_statistics("proved"); kill G;'
        script = f'ring r = 0,x(1..6),dp; f5c_takeover(1); {call} f5c_takeover(1, "probable"); {call}'
        self.assertEqual(self.lines(script), ["1", "0"])


class Fallbacks(SingularTest):
    def assert_left(self, setup, calls, switch=ALWAYS):
        """Singular prints the same, errors and warnings too."""
        script = "".join(f"{call};\n" for call in calls) + "f5c_takeover();"
        theirs, ours = (run(f"{setup} {line}\n{script}") for line in ("", switch))
        self.assertEqual(ours, theirs, setup)

    def test_rings(self):
        rings = [
            f"ring r = {ring};" for ring in ("0,(x,y,z),ds", "0,(x,y,z),(dp(1),ds(2))", "real,(x,y,z),dp")
        ]
        rings += ["ring r = integer,(x,y,z),dp;", "ring r = (integer,7),(x,y,z),dp;"]
        rings += [f"{RING} def s = nc_algebra(-1, 0); setring s;"]
        for ring in rings:
            self.assert_left(ring + DATA, ["std(I)", "syz(I)", "quotient(I, x)", "lift(I, x*I)"])

    def test_options(self):
        for option in ("degBound = 2;", "multBound = 9;", "option(prot);"):
            self.assert_left(RING + DATA + option, ["std(H)", "syz(H)", "intersect(H, I)"])
        self.assert_left(f"{RING} {DATA} option(returnSB);", ["syz(H)", "liftstd(H, T, S)", "S"])

    def test_other_forms(self):
        calls = [
            'syz(H, "slimgb")',
            'intersect(H, I, "std")',
            'liftstd(H, T, "std")',
            "eliminate(H, intvec(1))",
        ]
        calls += ["std(0)", "quotient(I, 0)", "syz(module(0))", "lift(G, H)", "intersect(I, M)", "std(I, x)"]
        self.assert_left(RING + DATA, calls)

    def test_errors_and_warnings(self):
        calls = [
            "lift(I, x)",
            "std(L)",
            'std("x")',
            "std(nothing)",
            "liftstd(I, matrix(I))",
            "std(H, w, 1..2)",
        ]
        calls += ["quotient(I, r)", 'attrib(N, "isHomog", intvec(0,0)); std(N)']
        self.assert_left(RING + DATA, calls)
        self.assert_left(f"{RING} qring q = std(xz2-y3); {DATA}", ["slimgb(I)", "eliminate(I, x)"])

    def test_what_singular_does_quicker(self):
        long = "(x+y+z+1)^4"
        calls = ["std(I)", "std(maxideal(6))", f"std(ideal({long}, y5-z))", f"std(ideal({long}, x2-y, 1))"]
        calls += ["size(std(I + (x+y+z+1)^18))"]
        self.assert_left(f"ring r = 32003,(x,y,z),dp; {DATA}", calls, "f5c_takeover(1);")
        lex = f"ring r = 0,(x,y,z),lp; ideal G = std(ideal({long}, x-y2));"
        self.assert_left(lex, ["quotient(G, z)", "std(G, z)"], "f5c_takeover(1);")
        self.assert_left("ring r = 0,x(1..5),dp;", ["std(katsura(5))"], "f5c_takeover(1);")
        self.assert_left("ring r = (0,a),x(1..5),dp;", ["std(cyclic(5) + a*x(1))"], "f5c_takeover(1);")


class Switch(SingularTest):
    USE = "ring r = 32003,(x,y,z),dp; ideal I = x2-y, xy-z;"

    def test_each_way_of_loading(self):
        with tempfile.TemporaryDirectory() as folder:
            alone = shutil.copy(BUILD / "f5c.so", folder)
            for file in ("f5c.so", "f5cgb.lib", alone):
                script = f'LIB "{file}"; {self.USE} {ALWAYS} size(std(I)); f5c_takeover();'
                self.assertEqual(self.lines(script, prelude=""), ["3", "1"])

    def test_twice_on_and_twice_off(self):
        state = "string(names(Top)); string(reservedNameList());"
        use = "size(std(I)) + 10 * f5c_takeover();"
        off = "f5c_takeover(0);"
        script = f"{self.USE} {state} {off} {ALWAYS} {ALWAYS} {use} {off} {off} {use} {state} {ALWAYS} {use}"
        lines = self.lines(script)
        self.assertEqual(lines[2:], ["13", "13", *lines[:2], "23"])

    def test_other_ways_to_call(self):
        calls = ['execute("size(std(I));")', "size(eval(quote(std(I))))", "size(apply(list(I), std))"]
        calls += [
            "proc p = std; size(p(I))",
            "proc f { f5c_takeover(0); return(I); } size(std(f()))",
            "size(p(I))",
        ]
        script = self.USE + ALWAYS + ";\n".join(calls) + "; f5c_takeover();"
        self.assertEqual(self.lines(script), ["3"] * len(calls) + ["4"])

    def test_libraries_loaded_before_and_after(self):
        with tempfile.TemporaryDirectory() as folder:
            for name in ("early", "late"):
                text = f'version="1";\ninfo="";\nproc {name}(ideal J) {{ return(size(std(J))); }}\n'
                Path(folder, f"{name}.lib").write_text(text)
            script = f'{self.USE} LIB "early.lib"; early(I); proc on {{ {ALWAYS} }} on();\n'
            script += 'LIB "late.lib"; early(I); late(I); f5c_takeover();'
            self.assertEqual(self.lines(script, cwd=folder), ["3", "3", "3", "2"])

    def test_a_killed_name_comes_back(self):
        script = (
            f"{self.USE} {ALWAYS} kill std; {ALWAYS} size(std(I)); kill std; f5c_takeover(0); size(std(I));"
        )
        self.assertEqual(self.lines(script), ["3", "3"])

    def test_commands_of_a_users_type(self):
        script = f"""{self.USE} {ALWAYS} newstruct("mine", "int n"); proc own(mine m) {{ return("own"); }}
            system("install", "mine", "std", own, 4); system("install", "mine", "syz", own, 1);
            mine m; std(m); syz(m); size(std(I)); f5c_takeover();"""
        self.assertEqual(self.lines(script), ["own", "own", "3", "1"])

    def test_parallel_tasks(self):
        script = f"""LIB "modstd.lib"; ring r = 0,x(1..4),dp; ideal I = katsura(4);
            string(simplify(std(I), 1)); {ALWAYS} string(modStd(I));"""
        theirs, ours = self.lines(script)
        self.assertEqual(ours, theirs)

    def test_dump(self):
        with tempfile.TemporaryDirectory() as folder:
            for link in ("ASCII", "ssi"):
                self.lines(
                    f'{self.USE} {ALWAYS} dump("{link}:w saved");', prelude='LIB "f5cgb.lib";', cwd=folder
                )
                output = run(f'getdump("{link}:r saved"); size(std(I));', prelude="", cwd=folder)
                self.assertEqual([line for line in output.splitlines() if "** redefining" not in line], ["3"])

    def test_bad_arguments(self):
        self.assert_refused("", "f5c_takeover(2)", "from 0 to 1")
        self.assert_refused("", 'f5c_takeover(1, "fast")', 'unknown option "fast"')
